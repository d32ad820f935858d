//! Curves as polylines, to lay over the mesh in another program.

use super::palette::fractions;
use super::scene::Scene;
use super::text::{self, put};
use crate::error::Result;

/// An object for each curve, a group for each class, and the colour after each position.
pub(super) fn obj(scene: &Scene) -> Result<String> {
    let (_, positions) = scene.space()?;
    let (mut out, mut count) = (String::from("# Curves by homotopy class, from homotope.\n"), 0);
    for curve in &scene.curves {
        let (class, points) = (&scene.classes[curve.class], scene.points(curve, positions));
        let ([red, green, blue], note) =
            (fractions(class.colour), if class.is_contractible { "_contractible" } else { "" });
        put!(out, "o {}\ng class_{}{note}\n", text::obj(&curve.name), curve.class);
        for [x, y, z] in &points {
            put!(out, "v {x:?} {y:?} {z:?} {red:.3} {green:.3} {blue:.3}\n");
        }
        out.push('l');
        (count + 1..=count + points.len()).for_each(|number| put!(out, " {number}"));
        out.push('\n');
        count += points.len();
    }
    Ok(out)
}

/// Legacy VTK polydata: a cell for each curve, with its class, colour and name.
pub(super) fn vtk(scene: &Scene) -> Result<String> {
    let (_, positions) = scene.space()?;
    let lines = Vec::from_iter(scene.curves.iter().map(|curve| scene.points(curve, positions)));
    let (cells, points) = (lines.len(), lines.iter().map(Vec::len).sum::<usize>());
    let mut out =
        String::from("# vtk DataFile Version 3.0\nCurves by homotopy class, from homotope.\nASCII\n");
    put!(out, "DATASET POLYDATA\nPOINTS {points} double\n");
    for [x, y, z] in lines.iter().flatten() {
        put!(out, "{x:?} {y:?} {z:?}\n");
    }
    if cells == 0 {
        return Ok(out);
    }
    put!(out, "LINES {cells} {}\n", cells + points);
    let mut numbers = 0usize..;
    for line in &lines {
        put!(out, "{}", line.len());
        numbers.by_ref().take(line.len()).for_each(|number| put!(out, " {number}"));
        out.push('\n');
    }
    let classes = || scene.curves.iter().map(|curve| &scene.classes[curve.class]);
    put!(out, "CELL_DATA {cells}\nCOLOR_SCALARS colour 3\n");
    classes()
        .map(|class| fractions(class.colour))
        .for_each(|[red, green, blue]| put!(out, "{red:.4} {green:.4} {blue:.4}\n"));
    put!(out, "FIELD curves 3\nclass 1 {cells} int\n");
    scene.curves.iter().for_each(|curve| put!(out, "{}\n", curve.class));
    put!(out, "contractible 1 {cells} int\n");
    classes().for_each(|class| put!(out, "{}\n", u8::from(class.is_contractible)));
    put!(out, "name 1 {cells} string\n");
    scene.curves.iter().for_each(|curve| put!(out, "{}\n", text::vtk(&curve.name)));
    Ok(out)
}
