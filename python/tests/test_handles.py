"""Handles and cuts, with the results read by programs that are not ours."""

import numpy as np
import pytest
import trimesh

import homotope
from large import pyvista
from shapes import GENUS2, torus


def slab():
    """Of triangles."""
    quads = homotope.Surface.load(GENUS2)
    return homotope.Surface(trimesh.geometry.triangulate_quads(np.array(quads.faces())), quads.vertices())


def test_a_ring_has_a_handle_loop_and_a_tunnel_loop():
    ring = torus()
    handle, tunnel = ring.handles()
    assert (handle.kind, tunnel.kind) == ("handle", "tunnel")
    assert [handle.length, tunnel.length] == pytest.approx([4 * 2**0.5, 8 * 2**0.5])
    assert tunnel.centre == pytest.approx((0, 0, 0)) and np.hypot(*handle.centre[:2]) == pytest.approx(3)
    assert len(ring.handles(below=6)) == 1 and not ring.is_contractible(handle)
    assert [trace.name for trace in ring.plot(ring.handles()).data[1:]] == [
        "class 0: loop 0, handle",
        "class 1: loop 1, tunnel",
    ]
    with pytest.warns(homotope.HomotopeWarning, match="has a boundary"):
        assert homotope.Surface(ring.faces()[1:], ring.vertices()).handles()[0].kind is None


@pytest.mark.parametrize("file", ["x.ply", "x.stl"])
def test_trimesh_finds_the_handles_gone(tmp_path, file):
    before = slab()
    solid, loops = trimesh.Trimesh(before.vertices(), before.faces()), before.handles()
    for options, euler, fills in [({}, 2, False), ({"loops": loops[2:3]}, 0, True)]:
        after, report = before.remove_handles(**options)
        after.save(tmp_path / file)
        mesh = trimesh.load(tmp_path / file)
        assert mesh.is_volume and mesh.euler_number == euler
        assert len(pyvista().make_tri_mesh(mesh.vertices, mesh.faces).split_bodies()) == 1
        # Capping a tunnel loop adds a wall, and capping a handle loop takes out a slice.
        assert (mesh.volume > solid.volume) == fills and len(report.removed) == 1 + euler // 2
        corners = np.array(after.faces())[: len(solid.faces)]
        moves = np.linalg.norm(after.vertices() - before.vertices()[report.origins], axis=1)[corners]
        assert 0 < moves.max() < solid.edges_unique_length.max() / 2
    with pytest.raises(homotope.ArgumentError, match="not both"):
        before.remove_handles(3, loops=loops)


def test_libigl_flattens_a_cut_mesh_with_no_flipped_triangle():
    igl = pytest.importorskip("igl", reason="it needs `LARGE=1 scripts/test-python`")
    sparse = pytest.importorskip("scipy.sparse")
    ball = trimesh.creation.icosphere(3)
    for surface in [
        slab(),
        homotope.Surface(ball),
        homotope.Surface(ball.faces[200:], ball.vertices),
    ]:
        disc, report = surface.cut()
        faces = np.array(disc.faces())
        assert np.array_equal(report.origins[faces], surface.faces())
        used, faces = np.unique(faces, return_inverse=True)
        faces = faces.reshape(-1, 3)
        rim = igl.boundary_loop(faces)
        turns = np.linspace(0, 2 * np.pi, len(rim), endpoint=False)
        links = igl.adjacency_matrix(faces).astype(float)
        uniform = (sparse.diags(links.sum(axis=1).A1) - links).tocsc()
        circle = np.column_stack([np.cos(turns), np.sin(turns)])
        # This is `igl.harmonic` with equal weights, which its Python binding does not offer.
        uv = igl.min_quad_with_fixed(uniform, np.zeros((len(used), 2)), rim, circle)
        (ax, ay), (bx, by) = ((uv[faces[:, i]] - uv[faces[:, 0]]).T for i in (1, 2))
        assert len(uv) == len(used) and (ax * by - ay * bx).min() > 1e-9


def test_cutting_along_curves_copies_their_vertices():
    ring = torus()
    tube, report = ring.cut([[0, 1, 2, 3]])
    assert tube.topology().components == (homotope.Component(True, 0, 2),)
    assert report.origins.tolist() == [*range(16), 0, 1, 2, 3] and not report.removed
    assert np.array_equal(tube.vertices(), ring.vertices()[report.origins])


def test_a_small_loop_gets_a_pin_that_sticks_out_of_a_see_through_mesh(tmp_path):
    ring = torus()
    vertices = ring.vertices()
    vertices[[0, 4, 8, 12]] = [3, 0, 0] + (vertices[[0, 4, 8, 12]] - [3, 0, 0]) / 100
    ring = homotope.Surface(ring.faces(), vertices)
    faces, pinned, plain = ring.plot(ring.handles()).data
    assert faces.opacity < 0.5 and max(pinned.x) > max(faces.x) + 0.5 > max(plain.x)
    assert ring.plot(ring.handles()[1:]).data[0].opacity == 1
    ring.draw(ring.handles(), tmp_path / "x.glb")
    assert trimesh.load(tmp_path / "x.glb").geometry["surface"].visual.material.alphaMode == "BLEND"
