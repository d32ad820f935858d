"""Files as the field's own libraries write them, read with the numbering that they were given."""

import meshio
import nibabel
import numpy as np
import pytest
import trimesh

import homotope
from homotope import FormatError, HomotopeWarning, Surface
from large import pyvista
from shapes import LOOPS, torus, torus_arrays

QUADS, POINTS = torus_arrays()
POINTS = POINTS.astype(np.float32)
TRIANGLES = np.concatenate([QUADS[:, [0, 1, 2]], QUADS[:, [0, 2, 3]]]).astype(np.int32)


def assert_reads_as(path, faces, points=POINTS):
    surface = Surface.load(path)
    assert surface.faces().tolist() == faces.tolist()
    np.testing.assert_allclose(surface.vertices(), points, atol=1e-5)
    return surface


def decorated():
    """A mesh with the arrays that a reader has to pass over."""
    mesh = pyvista().PolyData.from_regular_faces(POINTS, QUADS)
    mesh.lines = [5, *LOOPS[0], 0]
    mesh.point_data["height"], mesh.cell_data["label"] = POINTS[:, 2], np.arange(17)
    mesh.field_data["TIME"], mesh.field_data["notes"] = [1.5], ["POLYGONS 1 4", "x" * 200]
    mesh.GetPoints().GetData().GetRange(-1)
    return mesh


@pytest.mark.parametrize("grid", [False, True])
@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize("version", [42, 51])
def test_legacy_vtk(tmp_path, grid, binary, version):
    pyvista()
    from vtkmodules.vtkIOLegacy import vtkDataSetWriter

    writer = vtkDataSetWriter()
    writer.SetInputData(decorated().cast_to_unstructured_grid() if grid else decorated())
    writer.SetFileName(str(tmp_path / "a.vtk"))
    writer.SetFileVersion(version)
    writer.SetFileType(2 if binary else 1)
    writer.Write()
    assert assert_reads_as(tmp_path / "a.vtk", QUADS).polylines()[0].tolist() == [*LOOPS[0], 0]


@pytest.mark.parametrize("grid", [False, True])
@pytest.mark.parametrize("mode", ["Ascii", "Binary", "Appended", "Raw"])
@pytest.mark.parametrize("compressor", ["None", "ZLib", "LZ4"])
def test_xml_vtk(tmp_path, grid, mode, compressor):
    pyvista()
    from vtkmodules import vtkIOXML

    for is_usual in [True, False]:
        writer = vtkIOXML.vtkXMLUnstructuredGridWriter() if grid else vtkIOXML.vtkXMLPolyDataWriter()
        writer.SetInputData(decorated().cast_to_unstructured_grid() if grid else decorated())
        writer.SetFileName(str(tmp_path / "a"))
        getattr(writer, f"SetDataModeTo{mode.replace('Raw', 'Appended')}")()
        getattr(writer, f"SetCompressorTypeTo{compressor}")()
        writer.SetEncodeAppendedData(mode != "Raw")
        if not is_usual:
            writer.SetByteOrderToBigEndian(), writer.SetHeaderTypeToUInt64(), writer.SetBlockSize(64)
        writer.Write()
        assert assert_reads_as(tmp_path / "a", QUADS).polylines()[0].tolist() == [*LOOPS[0], 0]


@pytest.mark.parametrize("name", ["a.vtk", "a.vtu"])
@pytest.mark.parametrize("binary", [False, True])
def test_vtk_from_meshio(tmp_path, name, binary):
    meshio.Mesh(POINTS, [("triangle", TRIANGLES)]).write(tmp_path / name, binary=binary)
    assert_reads_as(tmp_path / name, TRIANGLES)


def test_gltf(tmp_path):
    mesh = trimesh.Trimesh(POINTS, TRIANGLES, process=False)
    for name in ["a.glb", "a.gltf"]:
        mesh.export(tmp_path / name)
        assert_reads_as(tmp_path / name, TRIANGLES)
    scene, move = trimesh.Scene(mesh), trimesh.transformations.rotation_matrix(1, [1, 2, 3], [20, 0, 0])
    scene.add_geometry(mesh.copy(), transform=move)
    scene.export(tmp_path / "two.glb")
    points = np.concatenate([POINTS, trimesh.transform_points(POINTS, move)])
    with pytest.warns(HomotopeWarning, match="2 pieces"):
        assert_reads_as(tmp_path / "two.glb", np.concatenate([TRIANGLES, TRIANGLES + 16]), points)


def test_our_own_pictures_are_read_back(tmp_path):
    torus().draw(LOOPS, tmp_path / "a.vtk")
    lines = homotope.read_points(tmp_path / "a.vtk").curves
    np.testing.assert_allclose([line[:-1] for line in lines], POINTS[LOOPS], atol=1e-5)


def test_freesurfer(tmp_path):
    nibabel.freesurfer.write_geometry(tmp_path / "lh.white", POINTS, TRIANGLES, create_stamp="a torus")
    assert_reads_as(tmp_path / "lh.white", TRIANGLES)


@pytest.mark.parametrize("encoding", ["ASCII", "B64BIN", "B64GZ"])
@pytest.mark.parametrize("ordering", ["C", "F"])
def test_gifti(tmp_path, encoding, ordering):
    arrays = [
        nibabel.gifti.GiftiDataArray(data, intent, encoding=encoding, ordering=ordering)
        for data, intent in [(POINTS[:, 2], "shape"), (POINTS, "pointset"), (TRIANGLES, "triangle")]
    ]
    nibabel.save(nibabel.gifti.GiftiImage(darrays=arrays), tmp_path / "a.surf.gii")
    assert_reads_as(tmp_path / "a.surf.gii", TRIANGLES)


def test_the_conversions_that_messages_give_keep_the_numbering(tmp_path):
    pyvista()
    from vtkmodules.vtkIOMINC import vtkMNIObjectReader, vtkMNIObjectWriter

    meshio.Mesh(POINTS, [("triangle", TRIANGLES)]).write(tmp_path / "a.msh", file_format="gmsh")
    writer, reader = vtkMNIObjectWriter(), vtkMNIObjectReader()
    writer.SetInputData(pyvista().PolyData.from_regular_faces(POINTS, TRIANGLES))
    writer.SetFileName(str(tmp_path / "a.obj"))
    writer.Write()
    for name, conversion in [("a.msh", "meshio convert"), ("a.obj", "vtkMNIObjectReader")]:
        with pytest.raises(FormatError, match=conversion):
            Surface.load(tmp_path / name)
    meshio._cli.main(["convert", str(tmp_path / "a.msh"), str(tmp_path / "out.ply")])
    reader.SetFileName(str(tmp_path / "a.obj"))
    reader.Update()
    pyvista().wrap(reader.GetOutput()).save(tmp_path / "out.vtk")
    for name in ["out.ply", "out.vtk"]:
        assert_reads_as(tmp_path / name, TRIANGLES)


def test_a_plane_section_from_trimesh_is_two_loops(tmp_path):
    mesh = trimesh.creation.torus(3, 1)
    np.save(tmp_path / "cut.npy", trimesh.intersections.mesh_plane(mesh, [0, 0, 1], [0, 0, 0.3]))
    with pytest.warns(HomotopeWarning, match="chain=False"):
        loops = homotope.read_points(tmp_path / "cut.npy").curves
    surface = Surface(mesh)
    curves = [surface.embedding().polyline(points, closed=True) for points in loops]
    assert surface.is_contractible_batch(curves).tolist() == [False, False]
    assert len(homotope.read_points(tmp_path / "cut.npy", chain=False).curves) > 100


def test_options_settle_a_table_and_are_named_as_keywords(tmp_path):
    (path := tmp_path / "a.csv").write_text("before,after\n0 1 2 3,0 1 5 4\n")
    with pytest.raises(FormatError, match="`column=...`") as refusal:
        torus().read_curves(path)
    assert "column" in refusal.value.cures
    for column in ["after", 1, np.int64(1)]:
        assert torus().read_curves(path, column=column, header=True).curves[0].tolist() == [0, 1, 5, 4]

    path.write_text("0,1,2,3\n0,1,5,4\n")
    with pytest.warns(HomotopeWarning, match="`header=True`.*`header=False`"):
        torus().read_curves(path)
    assert [len(torus().read_curves(path, header=header).curves) for header in (True, False)] == [1, 2]

    path.write_text("#1,0,1,2,3\nx,0,1,5,4\n")
    with pytest.warns(HomotopeWarning) as doubts:
        torus().read_curves(path)
    assert torus().read_curves(path, **doubts[0].message.cures).names == ["#1", "x"]

    path.write_text("t,e,n\n0,1,2\n1,3,4\n")
    assert homotope.read_points(path, column=["e", "n"]).curves[0].tolist() == [[1, 2, 0], [3, 4, 0]]
    for options in [{"format": "xlsx"}, {"column": 1.5}, {"column": -1}, {"header": 0}]:
        with pytest.raises(homotope.ArgumentError):
            torus().read_curves(path, **options)
