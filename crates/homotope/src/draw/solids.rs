//! Triangles for a mesh's faces, and for tubes along its edges. Lines would be lighter, but they sink
//! into the faces that they lie on.

use std::f64::consts::TAU;

use super::palette::{self, Colour};
use super::scene::{DrawnCurve, Scene};
use crate::complex::Mesh;
use crate::error::Result;
use crate::geometry::{Bounds, Point, advanced, cross, difference, distance, length, mean, unit};
use crate::homotopy::Homotopy;

/// The sides of a tube.
const SIDES: u32 = 8;

/// The radius of a tube, where the longest side of the mesh's box is 2.
const RADIUS: f64 = 0.011;

/// How thick a curve is beside its tight form.
const SLACK: f64 = 0.4;

/// A loop that is not contractible gets a *pin* if its box is smaller than this, in the same units. That is a line
/// from its middle out of the mesh, with a bead at the end.
const SMALL: f64 = 0.12;

/// How thick a pin's line is, beside a tube.
const NEEDLE: f64 = 0.15;

/// The opacity of the faces when there are pins, since small loops are often in folds.
const SEE_THROUGH: f64 = 0.3;

/// Triangles of one colour, for a viewer to show. [`Surface::solids`](crate::Surface::solids) makes them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solid {
    /// The coordinates of each vertex.
    pub positions: Vec<[f64; 3]>,
    /// The unit normal at each vertex, or none where the viewer should shade each triangle flat.
    pub normals: Vec<[f32; 3]>,
    /// The vertices of each triangle.
    pub triangles: Vec<[u32; 3]>,
    /// Red, green and blue in sRGB.
    pub colour: [u8; 3],
    /// 1, or less for faces that could hide a small loop.
    pub opacity: f64,
    /// The places in the list of the curves that it shows: none for the faces.
    pub curves: Vec<usize>,
    /// Whether those are contractible loops.
    pub is_contractible: bool,
}

/// Makes a scene's solids, in coordinates in which the mesh's box has its centre at the origin and a
/// longest side of 2. In single precision, a terrain far from the origin would lose its shape.
pub(super) struct Modeller<'a> {
    scene: &'a Scene<'a>,
    mesh: &'a Mesh,
    pub centre: Point,
    pub scale: f64,
    /// The mesh's own positions, and the same in these coordinates.
    given: &'a [Point],
    positions: Vec<Point>,
    /// Half the sides of the box.
    reach: Point,
}

impl<'a> Modeller<'a> {
    pub fn new(scene: &'a Scene<'a>) -> Result<Self> {
        let (mesh, positions) = scene.space()?;
        let Bounds { low, high } =
            Bounds::of(mesh.faces().flatten().map(|&vertex| positions[vertex as usize]));
        let centre = [0, 1, 2].map(|i| low[i].midpoint(high[i]));
        let scale = difference(high, centre).into_iter().fold(0.0, f64::max);
        let scale = if scale > 0.0 { scale } else { 1.0 };
        // Only a vertex in no face can be outside the box. It keeps its number, and is put in the middle.
        let place = |&point: &Point| {
            let is_inside = (0..3).all(|i| (low[i]..=high[i]).contains(&point[i]));
            if is_inside { difference(point, centre).map(|x| x / scale) } else { [0.0; 3] }
        };
        Ok(Self {
            scene,
            mesh,
            centre,
            scale,
            given: positions,
            reach: difference(high, centre).map(|x| x / scale),
            positions: positions.iter().map(place).collect(),
        })
    }

    pub fn faces(&self) -> Solid {
        Solid {
            positions: self.positions.clone(),
            triangles: self.mesh.triangles(),
            opacity: if self.scene.curves.iter().any(|curve| self.pin(curve).is_some()) {
                SEE_THROUGH
            } else {
                1.0
            },
            ..Solid::new(palette::FACES)
        }
    }

    /// Each segment that some of these curves run along, once, and whether only slack ones do.
    pub fn segments(&self, curves: &[&DrawnCurve]) -> Vec<([Point; 2], bool)> {
        let bits = |point: &Point| point.map(f64::to_bits);
        let mut segments = Vec::new();
        for curve in curves {
            segments.extend(self.scene.points(curve, self.given).windows(2).map(|ends| {
                let mut ends = [ends[0], ends[1]];
                ends.sort_by_key(bits);
                (ends, curve.is_slack)
            }));
        }
        segments.sort_unstable_by_key(|(ends, is_slack)| (ends.each_ref().map(bits), *is_slack));
        segments.dedup_by_key(|(ends, _)| *ends);
        segments
    }

    fn placed(&self, point: Point) -> Point {
        difference(point, self.centre).map(|x| x / self.scale)
    }

    /// The size of a small loop, and the ends of its pin. The bead is just outside an ellipsoid round the box.
    fn pin(&self, curve: &DrawnCurve) -> Option<(f64, [Point; 2])> {
        let Bounds { low, high } =
            Bounds::of(self.scene.points(curve, self.given).into_iter().map(|p| self.placed(p)));
        let (size, middle) = (distance(low, high), mean([low, high].into_iter()));
        let is_caught = curve.homotopy != Homotopy::Fixed && !self.scene.classes[curve.class].is_contractible;
        let radii = self.reach.map(|half| half + 0.25);
        let within = [0, 1, 2].map(|i| middle[i] / radii[i]);
        let (way, far) = (unit(within).unwrap_or([0.0, 0.0, 1.0]), f64::max(1.0, length(within) + 0.15));
        (is_caught && size < SMALL).then(|| (size, [middle, [0, 1, 2].map(|i| far * way[i] * radii[i])]))
    }

    /// The tubes of some curves of one class, given their segments.
    pub fn tubes(&self, curves: &[&DrawnCurve], segments: &[([Point; 2], bool)]) -> Solid {
        let (class, pins) =
            (curves[0].class, Vec::from_iter(curves.iter().filter_map(|curve| self.pin(curve))));
        // Tubes of one radius would flicker where two classes share an edge, and a thick one fills a small loop.
        let radius = pins.iter().fold(RADIUS, |least, (size, _)| least.min(size / 10.0));
        let radius = radius * (1.0 + 0.02 * (class % 8) as f64);
        let mut solid = Solid::new(self.scene.classes[class].colour);
        for &(ends, is_slack) in segments {
            solid.add_tube(ends.map(|end| self.placed(end)), if is_slack { SLACK * radius } else { radius });
        }
        for (_, ends @ [_, bead]) in pins {
            solid.add_tube(ends, radius.min(NEEDLE * RADIUS));
            solid.add_tube([bead; 2], RADIUS);
        }
        solid
    }

    /// The faces, and then the tubes of each class, in the mesh's own coordinates.
    pub fn by_class(&self) -> Vec<Solid> {
        let mut members = vec![Vec::new(); self.scene.classes.len()];
        self.scene.curves.iter().enumerate().for_each(|(index, curve)| members[curve.class].push(index));
        let tubes = members.into_iter().enumerate().map(|(class, curves)| {
            let drawn = Vec::from_iter(curves.iter().map(|&index| &self.scene.curves[index]));
            // Tight forms are no part of the caller's list.
            let is_listed = |&index: &usize| self.scene.curves[index].is_slack == drawn[0].is_slack;
            Solid {
                curves: curves.into_iter().filter(is_listed).collect(),
                is_contractible: self.scene.classes[class].is_contractible,
                ..self.tubes(&drawn, &self.segments(&drawn))
            }
        });
        let mut solids: Vec<Solid> = std::iter::once(self.faces()).chain(tubes).collect();
        for position in solids.iter_mut().flat_map(|solid| &mut solid.positions) {
            *position = advanced(self.centre, self.scale, *position);
        }
        solids
    }
}

impl Solid {
    fn new(colour: Colour) -> Self {
        Self {
            positions: Vec::new(),
            normals: Vec::new(),
            triangles: Vec::new(),
            colour,
            opacity: 1.0,
            curves: Vec::new(),
            is_contractible: false,
        }
    }

    /// Adds a tube with blunt points, which fill the joints whichever way a curve turns or
    /// branches. Where the ends coincide it is a bead, twice as wide.
    fn add_tube(&mut self, [from, to]: [Point; 2], radius: f64) {
        let (axis, radius) =
            unit(difference(to, from)).map_or(([0.0, 0.0, 1.0], 2.0 * radius), |axis| (axis, radius));
        let other = if axis[0].abs() < 0.7 { [1.0, 0.0, 0.0] } else { [0.0, 1.0, 0.0] };
        let across = unit(cross(axis, other)).unwrap_or(other);
        let first = self.positions.len() as u32;
        let mut add = |centre: Point, normal: Point| {
            self.positions.push(advanced(centre, radius, normal));
            self.normals.push(normal.map(|x| x as f32));
        };
        for side in 0..SIDES {
            let (sin, cos) = (TAU * f64::from(side) / f64::from(SIDES)).sin_cos();
            let normal = advanced(across.map(|x| x * cos), sin, cross(axis, across));
            add(from, normal);
            add(to, normal);
        }
        add(from, axis.map(|x| -x));
        add(to, axis);
        let tip = first + 2 * SIDES;
        for side in 0..SIDES {
            let (a, b) = (first + 2 * side, first + 2 * ((side + 1) % SIDES));
            self.triangles.extend([[tip, b, a], [a, b, b + 1], [a, b + 1, a + 1], [a + 1, b + 1, tip + 1]]);
        }
    }
}
