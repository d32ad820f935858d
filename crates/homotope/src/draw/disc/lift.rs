//! A curve in the universal cover. Nothing here is a coordinate, so all of it is exact.

use crate::complex::backwards;
use crate::draw::scene::{DrawnCurve, Scene};
use crate::engine::{Atlas, Model, trail_and_cycle};
use crate::error::{Result, refusal};
use crate::homotopy::Homotopy;
use crate::limits::{MAX_LIFT, MAX_TILE};
use crate::quads::{Flag, Letter, Quads};

/// Laps of a loop, each way, that take its lift out of sight.
const LAPS: usize = 8;

/// An edge of the lifted radial graph.
#[derive(Clone, Copy, Debug)]
pub(super) struct LiftedEdge {
    pub from: u32,
    pub flag: Flag,
    pub to: u32,
}

pub(super) struct Lift<'a> {
    pub quads: &'a Quads,
    pub atlas: Atlas<'a>,
    /// Two edges for each letter.
    pub path: Vec<LiftedEdge>,
    /// How many steps of the curve are done at the start of each letter, and then in all.
    pub numbers: Vec<usize>,
    /// On a schema, each letter as the user writes it.
    pub labels: Vec<String>,
    /// The relevant region is the faces below the first count, and the path crosses the lines below the second.
    pub region: (u32, u32),
    /// The laps before and after the path, if it is a free loop that does not close.
    pub laps: Vec<LiftedEdge>,
    pub canonical: Vec<LiftedEdge>,
    pub is_one_sided: bool,
}

impl<'a> Lift<'a> {
    pub fn new(scene: &Scene<'a>, curve: &DrawnCurve) -> Result<Self> {
        let model = scene.surface.model(curve.component);
        let quads = drawable(model)?;
        let lettered = curve
            .darts
            .iter()
            .zip(1..)
            .filter_map(|(&dart, number)| Some((scene.surface.reduction().letter(dart)?, number)));
        let (letters, numbers): (Vec<Letter>, Vec<usize>) = lettered.unzip();
        if letters.len() > MAX_LIFT {
            return Err(refusal!(
                Limit,
                "its lift has {} steps, and more than {MAX_LIFT} cannot be followed by eye",
                letters.len()
            ));
        }
        let written = |&number: &usize| scene.surface.format_curve(&[curve.darts[number - 1].0]);
        let labels = numbers.iter().filter(|_| scene.surface.labels().is_some()).map(written).collect();
        let mut numbers = [vec![0], numbers].concat();
        numbers[letters.len()] = curve.darts.len();
        let (mut atlas, corners) = (Atlas::new(quads, 2 * letters.len())?, quads.corners(&letters));
        let path = walk(quads, &mut atlas, &corners);
        let region = atlas.counts();
        let (mut laps, mut canonical) = (Vec::new(), Vec::new());
        if curve.homotopy == Homotopy::Fixed {
            canonical = walk(quads, &mut atlas, &model.normal_form(&letters));
        } else {
            let reversed: Vec<Letter> = backwards(&letters).collect();
            let is_reversed = curve.homotopy == Homotopy::Unoriented
                && model.representative(&reversed) < model.representative(&letters);
            if let Some([trail, cycle]) =
                trail_and_cycle(quads, if is_reversed { &reversed } else { &letters })
            {
                laps = both_ways(quads, &mut atlas, &[], &corners);
                canonical = both_ways(quads, &mut atlas, &trail, &cycle);
            }
        }
        let is_one_sided = curve.homotopy != Homotopy::Fixed && quads.is_one_sided(&letters);
        Ok(Self { quads, atlas, path, numbers, labels, region, laps, canonical, is_one_sided })
    }

    /// The face reached after some edges of the path.
    pub fn face(&self, edges: usize) -> u32 {
        edges.checked_sub(1).map_or(Atlas::BASE, |last| self.path[last].to)
    }
}

fn drawable(model: &Model) -> Result<&Quads> {
    match model {
        Model::Flat(_) => Err(refusal!(
            Unsupported,
            "it is on a sphere, disc, projective plane, torus or Klein bottle, which the Poincaré disc does not \
             cover; a mesh can be drawn as `.glb`"
        )),
        Model::Hyperbolic(quads) if quads.r() as usize > MAX_TILE => Err(refusal!(
            Limit,
            "the tiles have {} sides, four for each handle or boundary and two for each cross-cap, and more \
             than {MAX_TILE} cannot be told apart",
            quads.r()
        )),
        Model::Hyperbolic(quads) => Ok(quads),
    }
}

/// Lifts a path of corners from the base.
fn walk(quads: &Quads, atlas: &mut Atlas, corners: &[u32]) -> Vec<LiftedEdge> {
    let (mut face, mut sheet) = (Atlas::BASE, false);
    let steps = corners.iter().enumerate().map(|(index, &corner)| {
        let flag = if index % 2 == 0 { quads.leaving(corner, sheet) } else { quads.at_centre(corner, sheet) };
        let step = LiftedEdge { from: face, flag, to: atlas.step(face, flag).0 };
        (face, sheet) = (step.to, quads.across(flag).sheet());
        step
    });
    steps.collect()
}

/// The laps of a cycle before and after the end of a trail, all directed as the cycle is.
fn both_ways(quads: &Quads, atlas: &mut Atlas, trail: &[u32], cycle: &[u32]) -> Vec<LiftedEdge> {
    let ahead = cycle.repeat(LAPS);
    let behind: Vec<u32> = ahead.iter().rev().copied().collect();
    let [behind, ahead] =
        [behind, ahead].map(|laps| walk(quads, atlas, &[trail, &laps].concat()).split_off(trail.len()));
    let turned = behind.iter().rev().map(|step| LiftedEdge {
        from: step.to,
        flag: quads.across(step.flag),
        to: step.from,
    });
    turned.chain(ahead).collect()
}
