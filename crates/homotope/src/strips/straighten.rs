//! Moving a strip over vertices until its shortest curve is locally shortest.

use std::f64::consts::PI;

use super::pull::{Pulled, pull_lap, pull_loop, pull_path};
use super::strip::{Bypass, Strip};
use super::triangulation::Triangulation;
use crate::complex::Dart;
use crate::control::Control;
use crate::error::Result;
use crate::geometry::Point;
use crate::surface::Surface;

/// An angle that is less than π by no more than this is straight.
const STRAIGHT: f64 = 1e-7;

/// So many rounds in a row may gain less than rounding hides.
const PATIENCE: usize = 3;

/// How many times a locally shortest curve is lifted over a vertex, in the hope of a shorter one.
const LEAPS: usize = 4;

/// The points of a locally shortest curve that a walk slides to. The walk is not empty, and if it is a loop
/// it is not contractible. A loop has its first point again at its end.
pub(crate) fn straighten(
    surface: &Surface,
    triangles: &Triangulation,
    darts: &[Dart],
    is_loop: bool,
    control: &Control,
) -> Result<Vec<Point>> {
    let mut strip = Strip::along(surface, triangles, darts, is_loop);
    let (mut length, mut passes) = settle(triangles, &mut strip, control)?;
    // A convex vertex has a locally shortest way on each side, and the curve may be on the longer.
    for _ in 0..LEAPS {
        let leaps = strip.bypasses(&passes, false).into_iter().map(|bypass| (gain(&bypass), bypass));
        let Some((_, leap)) = leaps.filter(|leap| leap.0 > 1e-9 * length).max_by(|a, b| a.0.total_cmp(&b.0))
        else {
            break;
        };
        let mut other = strip.clone();
        other.move_over(&passes, &[leap]);
        match settle(triangles, &mut other, control)? {
            pulled if pulled.0 < length => (strip, (length, passes)) = (other, pulled),
            _ => break,
        }
    }
    strip.points(surface, &passes)
}

/// How much shorter the way on the far side of a vertex is, if nothing is in that way.
fn gain(&Bypass { inside, outside, arms, .. }: &Bypass) -> f64 {
    let [a, b] = arms.map(|arm| arm.norm_sqr().sqrt());
    let across = |angle: f64| (a * a + b * b - 2.0 * a * b * angle.clamp(0.0, PI).cos()).sqrt();
    if outside < inside { across(inside) - across(outside) } else { 0.0 }
}

/// Moves a strip for as long as its curve can slip off a vertex.
fn settle(triangles: &Triangulation, strip: &mut Strip<'_>, control: &Control) -> Result<Pulled> {
    // While a loop keeps moving, it is enough to pull it with one of its points held.
    let (mut least, mut idle, mut is_held) = (f64::INFINITY, 0, strip.is_loop());
    loop {
        control.advance(strip.portals.len())?;
        control.hold(256 * strip.portals.len(), "the faces that the curve crosses")?;
        let mut pulled = match strip.is_loop() {
            true => pull_lap(triangles, &strip.portals, strip.held),
            false => pull_path(triangles, &strip.portals),
        };
        let mut slips = if is_held { slipping(strip, &pulled) } else { Vec::new() };
        if slips.is_empty() {
            if strip.is_loop() {
                pulled = pull_loop(triangles, &strip.portals, pulled);
            }
            slips = slipping(strip, &pulled);
        }
        (least, idle) = if pulled.0 < least { (pulled.0, 0) } else { (least, idle + 1) };
        if slips.is_empty() || idle == PATIENCE {
            return Ok(pulled);
        }
        is_held = strip.is_loop() && idle == 0;
        strip.move_over(&pulled.1, &slips);
    }
}

/// The vertices that a curve can slip off. Where a loop is held, the angle inside may be less than π too.
fn slipping(strip: &Strip<'_>, (_, passes): &Pulled) -> Vec<Bypass> {
    let mut bypasses = strip.bypasses(passes, true);
    bypasses.retain(|bypass| bypass.outside < bypass.inside.min(PI) - STRAIGHT);
    bypasses
}
