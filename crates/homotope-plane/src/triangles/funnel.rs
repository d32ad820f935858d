//! The shortest curve in a sleeve, which is the shortest in its class (Hershberger and Snoeyink).

use std::collections::VecDeque;

use super::sleeve::Sleeve;
use super::triangulation::{Triangles, previous};
use crate::geometry::{Point, bits, is_on_segment, side};

/// A point, and how many portals come before the first that ends there.
type Bend = (Point, usize);

impl Sleeve {
    /// The shortest path from a point of the first triangle to a point of the last.
    pub fn shortest_path(&self, triangles: &Triangles, [start, end]: [Point; 2]) -> Vec<Point> {
        let passes = |point: Point| move |portal: &&u32| is_on_segment(point, triangles.ends(**portal));
        let portals = &self.portals[self.portals.iter().take_while(passes(start)).count()..];
        let portals = &portals[..portals.len() - portals.iter().rev().take_while(passes(end)).count()];
        let portals = portals.iter().map(|&portal| triangles.ends(portal));
        let mut points = Vec::from_iter(bends(start, portals, end).into_iter().map(|(point, _)| point));
        points.dedup();
        points
    }

    /// The shortest loop round a sleeve that ends where it starts, from its least point, which is repeated at
    /// the end. `None` if it is contractible.
    ///
    /// A straight line cannot pass a whole lap of portals. So the level line through the loop's lowest corner
    /// stays within a lap of it, and a path from further back to further on must bend at that corner. The
    /// middle lap of five is thus on the loop.
    pub fn shortest_loop(&self, triangles: &Triangles) -> Option<Vec<Point>> {
        let pairs = self.portals.iter().zip(self.portals.iter().rev());
        let stem = pairs.take_while(|&(&out, &back)| triangles.twin(out) == back).count();
        let lap =
            self.portals.get(stem..self.portals.len().checked_sub(stem)?).filter(|lap| !lap.is_empty())?;
        let outside = triangles.at(previous(lap[0]));
        let end = triangles.at(previous(triangles.twin(lap[lap.len() - 1])));
        let portals = lap.iter().cycle().take(5 * lap.len()).map(|&portal| triangles.ends(portal));
        let middle = bends(outside, portals, end).into_iter().filter(|(_, portal)| portal / lap.len() == 2);
        let mut points: Vec<Point> = middle.map(|(point, _)| point).collect();
        let rotation =
            |first: &usize| points[*first..].iter().chain(&points[..*first]).map(|&point| bits(point));
        let least = (0..points.len()).min_by(|a, b| rotation(a).cmp(rotation(b)))?;
        points.rotate_left(least);
        points.push(points[0]);
        Some(points)
    }
}

/// The shortest path through portals, each given by its right and its left end, with its own two ends.
///
/// The *funnel* is the shortest paths to both ends of the last portal from the *apex*, where they part. It is
/// kept as one row: the right end, back to the apex, and on to the left end.
fn bends(start: Point, portals: impl Iterator<Item = [Point; 2]>, end: Point) -> Vec<Bend> {
    let (mut funnel, mut apex, mut path) = (VecDeque::from([(start, 0)]), 0, vec![(start, 0)]);
    let mut last = [start; 2];
    for (index, [right, left]) in portals.map(|ends| ends.map(Some)).chain([[None, Some(end)]]).enumerate() {
        if let Some(new) = right.filter(|&new| new != std::mem::replace(&mut last[0], new)) {
            while funnel.len() > 1 {
                let turn = side(funnel[1].0, funnel[0].0, new);
                if if apex > 0 { turn < 0.0 } else { turn >= 0.0 } {
                    break;
                }
                funnel.pop_front();
                match apex {
                    0 => path.push(funnel[0]),
                    _ => apex -= 1,
                }
            }
            funnel.push_front((new, index));
            apex += 1;
        }
        if let Some(new) = left.filter(|&new| new != std::mem::replace(&mut last[1], new) || right.is_none())
        {
            while let top @ 1.. = funnel.len() - 1 {
                let turn = side(funnel[top - 1].0, funnel[top].0, new);
                if if apex < top { turn > 0.0 } else { turn <= 0.0 } {
                    break;
                }
                funnel.pop_back();
                if apex == top {
                    apex -= 1;
                    path.push(funnel[apex]);
                }
            }
            funnel.push_back((new, index));
        }
    }
    path.extend(funnel.range(apex + 1..));
    path
}
