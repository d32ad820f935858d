//! The shortest path through a row of segments in the plane, after Lee and Preparata.

use num_complex::Complex64;

/// The points where the path bends, with its two ends, as places in `points`.
///
/// Each portal is its left end and its right end, and shares one with the portal before it. The first has
/// neither end at the start, and the last has neither at the end.
///
/// ```text
///                  ,--o--o   left chain       The shortest paths to the two ends of the latest portal part
///     start --- apex     |                    at the apex. A new end shortens its own chain. If that leaves
///                  `--o--o   right chain      nothing, it may move the apex along the other.
/// ```
pub(super) fn funnel(points: &[Complex64], [start, end]: [u32; 2], portals: &[[u32; 2]]) -> Vec<u32> {
    let stack = || {
        let mut stack = Vec::with_capacity(portals.len() + 2);
        stack.push(start);
        stack
    };
    // Each chain starts at the apex, which is at its place in `apexes`.
    let (mut chains, mut apexes, mut path) = ([0; 2].map(|_| stack()), [0; 2], stack());
    for &portal in portals.iter().chain([&[end; 2]]) {
        for (own, sign) in [(0, 1.0), (1, -1.0)] {
            let (new, other) = (portal[own], 1 - own);
            if chains[own].last() == Some(&new) || (new == end && own == 1) {
                continue;
            }
            // Positive if the new point is on this chain's outer side of the line from a to b.
            let outward = |a: u32, b: u32| {
                let [a, b, new] = [a, b, new].map(|point| points[point as usize]);
                sign * cross(b - a, new - a)
            };
            while let [.., a, b] = chains[own][apexes[own]..]
                && outward(a, b) <= 0.0
            {
                chains[own].pop();
            }
            while let ([_], &[a, b, ..]) = (&chains[own][apexes[own]..], &chains[other][apexes[other]..])
                && outward(a, b) < 0.0
            {
                (apexes[other], chains[own][apexes[own]]) = (apexes[other] + 1, b);
                path.push(b);
            }
            chains[own].push(new);
        }
    }
    path.extend(&chains[0][apexes[0] + 1..]);
    path
}

pub(super) fn cross(a: Complex64, b: Complex64) -> f64 {
    a.re * b.im - a.im * b.re
}
