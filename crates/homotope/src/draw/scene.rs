//! What every picture starts from: checked curves, each with its name, class and colour.

use foldhash::HashMap;
use rayon::prelude::*;

use super::palette::{self, Colour};
use crate::complex::{Dart, Mesh, Vertex};
use crate::error::{Error, Result, refusal};
use crate::geometry::Point;
use crate::homotopy::Homotopy;
use crate::metric::Metric;
use crate::surface::{Curve, Surface};

pub(super) struct Scene<'a> {
    pub surface: &'a Surface,
    pub curves: Vec<DrawnCurve>,
    pub classes: Vec<DrawnClass>,
}

pub(super) struct DrawnCurve {
    pub name: String,
    pub homotopy: Homotopy,
    pub class: usize,
    pub component: usize,
    pub start: Vertex,
    pub darts: Vec<Dart>,
    /// For a geodesic, the points that are drawn in place of the darts.
    pub points: Option<Vec<Point>>,
    /// Whether its tight form is drawn too, so that it should stand back.
    pub is_slack: bool,
}

/// Where the tight form of a curve runs, in a picture from [`Metric::draw`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Along {
    /// As [`Metric::tighten`] gives it.
    Edges,
    /// As [`Metric::geodesic`] gives it.
    Faces,
}

pub(super) struct DrawnClass {
    pub is_contractible: bool,
    pub colour: Colour,
}

impl<'a> Scene<'a> {
    pub fn new(
        surface: &'a Surface,
        curves: &[impl Curve],
        names: &[&str],
        homotopy: Homotopy,
    ) -> Result<Self> {
        if !names.is_empty() && names.len() != curves.len() {
            return Err(refusal!(Argument, "there are {} names for {} curves", names.len(), curves.len()));
        }
        let kinds = surface.kinds_of_homotopy(curves, homotopy);
        let (mut scene, mut numbers) =
            (Self { surface, curves: Vec::new(), classes: Vec::new() }, HashMap::default());
        let mut colours = palette::CLASSES.into_iter().cycle();
        for (index, (curve, homotopy)) in curves.iter().zip(kinds).enumerate() {
            let placed = |error: Error| error.with_context(format!("curve {index}: "));
            let (curve, mut buffer) = (curve.numbers(surface).map_err(placed)?, Vec::new());
            let (walk, component) = surface.trace(&curve, homotopy.ends(), &mut buffer).map_err(placed)?;
            let class = surface.homotopy_class(&curve[..], homotopy).map_err(placed)?;
            let class = *numbers.entry(class).or_insert_with_key(|class| {
                let is_contractible = class.is_contractible();
                let colour = if is_contractible { None } else { colours.next() };
                scene
                    .classes
                    .push(DrawnClass { is_contractible, colour: colour.unwrap_or(palette::CONTRACTIBLE) });
                scene.classes.len() - 1
            });
            let name = names.get(index).filter(|name| !name.is_empty());
            let name = name.map_or_else(|| format!("curve {index}"), |&name| name.to_owned());
            scene.curves.push(DrawnCurve {
                name,
                homotopy,
                class,
                component,
                start: walk.start,
                darts: walk.darts.to_vec(),
                points: None,
                is_slack: false,
            });
        }
        Ok(scene)
    }

    /// Adds the tight form of each curve, after all the curves.
    pub fn with_tight_forms(mut self, metric: &Metric, along: Along) -> Result<Self> {
        let tight_form = |(index, curve): (usize, &DrawnCurve)| {
            let placed = |error: Error| error.with_context(format!("curve {index}: "));
            let walk = self.surface.walk(curve.start, &curve.darts);
            let form = match along {
                Along::Edges => metric.tight_walk(walk, curve.homotopy).map(|tight| (tight, None)),
                Along::Faces => {
                    metric.geodesic_of(walk, curve.homotopy).map(|(tight, g)| (tight, Some(g.points)))
                }
            };
            let ((start, darts), points) = form.map_err(placed)?;
            Ok(DrawnCurve { name: format!("{}, tight", curve.name), start, darts, points, ..*curve })
        };
        let forms: Vec<Result<DrawnCurve>> = self.curves.par_iter().enumerate().map(tight_form).collect();
        self.curves.iter_mut().for_each(|curve| curve.is_slack = true);
        self.curves.extend(forms.into_iter().collect::<Result<Vec<_>>>()?);
        Ok(self)
    }

    /// The mesh and its positions, which are finite wherever a face uses them.
    pub fn space(&self) -> Result<(&'a Mesh, &'a [Point])> {
        let Some((mesh, positions)) = self.surface.mesh().and_then(|mesh| Some((mesh, mesh.positions()?)))
        else {
            return Err(refusal!(
                Unsupported,
                "the surface has no positions in space, so its only picture is `.svg`"
            ));
        };
        match mesh
            .faces()
            .flatten()
            .find(|&&vertex| !positions[vertex as usize].iter().all(|x| x.is_finite()))
        {
            Some(vertex) => {
                Err(refusal!(Unsupported, "vertex {vertex} has no finite position to be drawn at"))
            }
            None => Ok((mesh, positions)),
        }
    }

    /// The points along a curve, given the mesh's positions. A constant curve has its one point twice.
    pub fn points(&self, curve: &DrawnCurve, positions: &[Point]) -> Vec<Point> {
        let heads = curve.darts.iter().map(|&dart| self.surface.complex().head(dart));
        let vertices = [curve.start].into_iter().chain(heads);
        let along_edges = || vertices.map(|v| positions[self.surface.vertex_number(v) as usize]).collect();
        let points: Vec<Point> = curve.points.clone().unwrap_or_else(along_edges);
        if points.len() == 1 { points.repeat(2) } else { points }
    }
}
