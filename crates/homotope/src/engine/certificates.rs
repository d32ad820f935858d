//! Representatives, conjugators and roots on hyperbolic surfaces, each in linear time.
//!
//! All come from the trail that a loop's base point slides along to its canonical cycle.

use super::rotation::RightmostCycle;
use super::turns::RightmostPath;
use super::{Corners, QuadCycle};
use crate::quads::{Letter, Quads};

/// The rightmost cycle of a loop from a sheet, or of its square if it is one-sided, unless it is contractible.
pub(crate) fn closed_geodesic(quads: &Quads, letters: &[Letter], sheet: bool) -> Option<QuadCycle> {
    let (mut cells, laps) = (Vec::<u32>::new(), 1 + usize::from(quads.is_one_sided(letters)));
    let RightmostCycle { first, span, .. } =
        RightmostPath::of_letters(quads, letters, laps, sheet, &mut cells)?.into_cycle(None);
    Some(QuadCycle::new(quads, first, cells[span].to_vec()).0)
}

/// The rightmost path with the same ends.
pub(super) fn geodesic(quads: &Quads, path: &[u32]) -> Corners {
    let mut cells: Vec<u32> = Vec::new();
    let rightmost = RightmostPath::of_corners(quads, path, false, &mut cells).map(RightmostPath::into_path);
    let flags =
        rightmost.into_iter().flat_map(|(first, span)| quads.path(first, cells[span].iter().copied()));
    flags.map(|flag| quads.corner(flag)).collect()
}

/// The rightmost cycle γ of a two-sided loop c from a sheet, and a trail u with c u = u γ.
fn cycle_and_trail(quads: &Quads, path: &[u32], sheet: bool) -> Option<(QuadCycle, Corners)> {
    let (mut cells, mut trail) = (Vec::<u32>::new(), Vec::new());
    let rightmost = RightmostPath::of_corners(quads, path, sheet, &mut cells)?;
    let RightmostCycle { first, span, .. } = rightmost.into_cycle(Some(&mut trail));
    let mut trail: Corners = trail.into_iter().map(|flag| quads.corner(flag)).collect();
    let (cycle, offset) = QuadCycle::new(quads, first, cells[span].to_vec());
    // The shorter way round to the start gives the shorter trail.
    let corners = cycle.corners(quads, cycle.period);
    let (after, before) = corners.split_at(cycle.period - offset % cycle.period);
    if before.len() <= after.len() {
        trail.extend(before)
    } else {
        trail.extend(after.iter().rev())
    }
    Some((cycle, trail))
}

/// A loop's canonical cycle, which for a one-sided loop is its square's, and the trail there.
struct Axis {
    cycle: QuadCycle,
    trail: Corners,
    /// An element that commutes with the loop and changes sheet, if there is one.
    glide: Option<Corners>,
    is_one_sided: bool,
}

fn axis(quads: &Quads, letters: &[Letter]) -> Option<Axis> {
    let (path, is_one_sided) = (quads.corners(letters), quads.is_one_sided(letters));
    let (cycle, trail) = cycle_and_trail(quads, &path.repeat(1 + usize::from(is_one_sided)), false)?;
    if quads.is_orientable() || is_one_sided {
        return Some(Axis { cycle, trail, glide: is_one_sided.then_some(path), is_one_sided });
    }
    let (other, other_trail) = cycle_and_trail(quads, &path, true)?;
    let glide = (cycle == other).then(|| [trail.clone(), inverse(&other_trail)].concat());
    let (cycle, trail) = if cycle <= other { (cycle, trail) } else { (other, other_trail) };
    Some(Axis { cycle, trail, glide, is_one_sided })
}

/// The way from a loop's start to its canonical cycle, and that cycle, unless the loop is contractible.
pub(crate) fn trail_and_cycle(quads: &Quads, letters: &[Letter]) -> Option<[Corners; 2]> {
    axis(quads, letters).map(|Axis { cycle, trail, .. }| [trail, cycle.corners(quads, cycle.turns.len())])
}

fn inverse(path: &[u32]) -> Corners {
    path.iter().rev().copied().collect()
}

/// u⁻¹ c u
fn conjugated(quads: &Quads, c: &[u32], u: &[u32]) -> Corners {
    geodesic(quads, &[&inverse(u), c, u].concat())
}

pub(super) fn representative(quads: &Quads, letters: &[Letter]) -> Corners {
    match axis(quads, letters) {
        None => Corners::new(),
        // This is the only square root of the canonical cycle, so it depends on the class alone.
        Some(Axis { trail, is_one_sided: true, .. }) => conjugated(quads, &quads.corners(letters), &trail),
        Some(Axis { cycle, .. }) => cycle.corners(quads, cycle.turns.len()),
    }
}

/// What conjugates c² to d² conjugates c to d, as roots are unique.
pub(super) fn conjugator(quads: &Quads, c: &[Letter], d: &[Letter]) -> Corners {
    let trail = |letters| axis(quads, letters).map(|axis| axis.trail).unwrap_or_default();
    let (c, u) = (quads.corners(c), [trail(c), inverse(&trail(d))].concat());
    // The trails may go once round the loop between them, which a lap of c undoes.
    let laps = [Corners::new(), inverse(&c), c];
    laps.into_iter()
        .map(|lap| geodesic(quads, &[&lap[..], &u].concat()))
        .min_by_key(Vec::len)
        .unwrap_or_default()
}

pub(super) fn root(quads: &Quads, letters: &[Letter]) -> (Corners, usize) {
    let Some(Axis { cycle, trail, glide, is_one_sided }) = axis(quads, letters) else {
        return (Corners::new(), 0);
    };
    // δ generates the two-sided elements that commute with the loop.
    let (delta, repeats) = (cycle.corners(quads, cycle.period), cycle.power());
    let Some(glide) = glide else {
        return (conjugated(quads, &delta, &inverse(&trail)), repeats);
    };
    // The root ρ is one-sided, with ρ² = δ, and the glide is an odd power ρʲ. Seen from the axis its
    // square is δʲ, whose length gives j up to a sign.
    let glide = conjugated(quads, &glide, &trail);
    let square = geodesic(quads, &glide.repeat(2));
    let j = square.len() / delta.len();
    let is_forward = geodesic(quads, &[square, inverse(&delta)].concat()).len() < j * delta.len();
    let correction = if is_forward { inverse(&delta).repeat(j / 2) } else { delta.repeat(j.div_ceil(2)) };
    let rho = [glide, correction].concat();
    (conjugated(quads, &rho, &inverse(&trail)), if is_one_sided { repeats } else { 2 * repeats })
}
