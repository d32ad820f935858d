//! Whether a taut path crosses itself. It may touch itself, at corners and along the stretches between them.

use crate::geometry::{Point, cross, encloses, is_on_segment, side, sides};
use crate::triangles::NONE;

/// Whether the last stretch of a path makes a crossing, or makes one sure before the goal is reached.
/// The path is its points, each with its fan, and has no crossing before that.
pub(super) fn ends_in_crossing(path: &[(Point, u32)], goal: Point) -> bool {
    let (end, at) = (path.len() - 2, |place: usize| path[place].0);
    let is_crossed = |earlier: usize| cross([at(earlier), at(earlier + 1)], [at(end), at(end + 1)]);
    let shares = |a: usize, b: usize| path[a].1 != NONE && path[a].1 == path[b].1;
    // An earlier pass round the last corner, which runs with this one or against it.
    let parts_across = |earlier: usize| {
        if shares(earlier + 1, end + 1) {
            return is_trapped(path, earlier, goal);
        } else if shares(earlier - 1, end + 1) {
            return false;
        }
        let is_against = shares(earlier + 1, end - 1);
        let back = |steps: usize| if is_against { earlier + steps } else { earlier - steps };
        let common = (1..).take_while(|&steps| shares(back(steps), end - steps)).count();
        let onward = at(if is_against { earlier - 1 } else { earlier + 1 });
        if common == 0 {
            let is_between = |to: Point| is_anticlockwise(at(end), [at(earlier - 1), to, onward]);
            return is_between(at(end - 1)) != is_between(at(end + 1));
        }
        // Seen from within the common stretch, passes that do not cross are in opposite orders at its two ends.
        let first = end - common;
        is_anticlockwise(at(end), [at(end - 1), onward, at(end + 1)])
            == is_anticlockwise(at(first), [at(first + 1), at(back(common + 1)), at(first - 1)])
    };
    (0..end).any(|earlier| is_crossed(earlier) || (shares(earlier, end) && parts_across(earlier)))
}

/// Whether a path that has gone once round a simple ring, and goes on along it, is shut off from the goal.
/// It is then on the other side of its first lap from its start.
fn is_trapped(path: &[(Point, u32)], earlier: usize, goal: Point) -> bool {
    let lap = &path[earlier..path.len() - 2];
    let is_simple =
        lap.iter().enumerate().all(|(place, own)| lap[..place].iter().all(|other| other.1 != own.1));
    let ring = Vec::from_iter(lap.iter().map(|&(point, _)| point));
    let is_on_ring = |point: Point| sides(&ring).any(|ends| is_on_segment(point, ends));
    is_simple
        && !is_on_ring(path[0].0)
        && !is_on_ring(goal)
        && encloses(&ring, path[0].0) == encloses(&ring, goal)
}

/// Whether the ways from a centre to three points are in that order anticlockwise.
fn is_anticlockwise(centre: Point, [a, b, c]: [Point; 3]) -> bool {
    [(a, b), (b, c), (c, a)]
        .into_iter()
        .map(|(from, to)| side(centre, from, to))
        .map(|turn| i32::from(turn > 0.0) - i32::from(turn < 0.0))
        .sum::<i32>()
        > 0
}
