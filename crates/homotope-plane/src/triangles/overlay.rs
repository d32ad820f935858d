//! From borders that may touch, overlap and cross to the triangles of the free space.
//!
//! Each border has a polygon on its left. Crossing it changes the count of the polygons that one is in, so
//! those counts spread from outside with no further arithmetic. A point is free if it is in some polygon of
//! free space, and in no obstacle.

use foldhash::{HashMap, HashMapExt};
use homotope::Result;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{RTree, RTreeObject};
use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use super::triangulation::{Corner, NONE, Triangles};
use crate::geometry::{
    Point, between, bits, bounds, cross, extent, is_on_segment, meeting, rectangle, shown,
};

/// Rounded crossings can make new ones, and seldom do twice.
const ROUNDS: usize = 20;

/// Most corners of all the polygons. Each makes six sides, and four times the number of a side must fit 32 bits.
const MAX_POINTS: usize = 1 << 27;

#[derive(Clone, Copy)]
pub(crate) struct Border {
    pub ends: [Point; 2],
    /// Whether the polygon on its left is an obstacle.
    pub is_obstacle: bool,
}

/// Corners with no fans yet, and for each triangle how many free polygons and obstacles it is in.
struct Counted {
    corners: Vec<Corner>,
    counts: Vec<[i32; 2]>,
}

/// The triangles of the free space. Where borders cross, a vertex is put at the nearest point that a double has.
pub(crate) fn overlay(mut borders: Vec<Border>) -> Result<Triangles> {
    for _ in 0..ROUNDS {
        let Some(counted) = Counted::new(&borders)? else {
            borders = split_at_crossings(&borders);
            continue;
        };
        let triangles = counted.into_triangles();
        if !triangles.has_inner_vertex() {
            return Ok(triangles);
        }
        // Free polygons that meet leave vertices in the open, round which a track would catch.
        let sides = triangles.corners().filter(|&side| triangles.is_border(side));
        borders = sides.map(|side| Border { ends: triangles.ends(side), is_obstacle: false }).collect();
    }
    Err(refusal!(Limit, "the polygons cross too closely to be told apart; merge them first"))
}

/// Refuses the borders of one polygon if they cross, or if its holes are not all within it and apart.
/// Returns its triangles.
pub(crate) fn check_polygon(borders: &[Border]) -> Result<Triangles> {
    let Some(counted) = Counted::new(borders)? else {
        let place =
            crossings(borders).next().map_or(String::new(), |(_, point)| format!(" at {}", shown(point)));
        return Err(refusal!(Format, "its rings cross{place}"));
    };
    let Some(triangle) =
        counted.counts.iter().position(|[free, blocked]| !(0..=1).contains(&(free + blocked)))
    else {
        return Ok(counted.into_triangles());
    };
    let [a, b, c] = [0, 1, 2].map(|k| counted.corners[3 * triangle + k].at);
    let place = shown(between(between(a, b, 0.5), c, 1.0 / 3.0));
    Err(refusal!(
        Format,
        "near {place} a ring crosses itself, or a hole is outside the polygon or in another hole"
    ))
}

impl Counted {
    /// `None` if some borders cross.
    fn new(borders: &[Border]) -> Result<Option<Self>> {
        let all = bounds(borders.iter().flat_map(|border| border.ends));
        let frame =
            if borders.is_empty() { rectangle([[0.0; 2]; 2], 1.0) } else { rectangle(all, extent(all)) };
        let (mut points, mut numbers) = (Vec::new(), HashMap::with_capacity(borders.len() + 4));
        let mut number = |point @ [x, y]: Point| {
            *numbers.entry(bits(point)).or_insert_with(|| {
                points.push(Point2::new(x + 0.0, y + 0.0));
                points.len() - 1
            })
        };
        let outside = frame.map(&mut number)[0];
        let edges: Vec<[usize; 2]> = borders.iter().map(|border| border.ends.map(&mut number)).collect();
        drop(numbers);
        if points.len() > MAX_POINTS + frame.len() {
            return Err(refusal!(Limit, "the map has more than {MAX_POINTS} corners, the limit"));
        }
        let mut has_crossing = false;
        let delaunay =
            ConstrainedDelaunayTriangulation::<Point2<f64>>::try_bulk_load_cdt(points, edges.clone(), |_| {
                has_crossing = true
            })
            .map_err(|cause| refusal!(Limit, "a coordinate cannot be used: {cause}"))?;
        if has_crossing {
            return Ok(None);
        }
        let mut corners = Vec::with_capacity(3 * delaunay.num_inner_faces());
        let mut sides = vec![NONE; delaunay.num_directed_edges()];
        for face in delaunay.inner_faces() {
            for edge in face.adjacent_edges() {
                let (Point2 { x, y }, side) = (edge.from().position(), corners.len() as u32);
                let twin = sides[edge.rev().index()];
                corners.get_mut(twin as usize).into_iter().for_each(|other: &mut Corner| other.twin = side);
                corners.push(Corner { at: [x, y], twin, fan: NONE });
                sides[edge.index()] = side;
            }
        }
        // What entering a triangle by each of its sides adds to the counts.
        let mut changes = vec![[0; 2]; corners.len()];
        for (&[mut from, to], border) in edges.iter().zip(borders) {
            // A border is several edges if vertices lie on it.
            while from != to {
                let vertex = delaunay.vertex(FixedVertexHandle::from_index(from));
                let rest = [[vertex.position().x, vertex.position().y], border.ends[1]];
                let is_along = |Point2 { x, y }| is_on_segment([x, y], rest);
                let whole = vertex.out_edges().find(|edge| edge.to().index() == to);
                let part = || vertex.out_edges().find(|edge| is_along(edge.to().position()));
                let edge = whole.or_else(part).expect("borders are made of edges");
                changes[sides[edge.index()] as usize][usize::from(border.is_obstacle)] += 1;
                changes[sides[edge.rev().index()] as usize][usize::from(border.is_obstacle)] -= 1;
                from = edge.to().index();
            }
        }
        let mut at_frame = delaunay.vertex(FixedVertexHandle::from_index(outside)).out_edges();
        let first = at_frame.find_map(|edge| Some(sides[edge.index()]).filter(|&side| side != NONE));
        let counts = spread(&corners, &changes, first.expect("the frame has an inside") / 3);
        Ok(Some(Self { corners, counts }))
    }

    fn into_triangles(mut self) -> Triangles {
        for (corners, [free, blocked]) in self.corners.chunks_mut(3).zip(self.counts) {
            corners.iter_mut().filter(|_| free > 0 && blocked <= 0).for_each(|corner| corner.fan = 0);
        }
        Triangles::new(self.corners)
    }
}

/// The counts of every triangle, from one that is in nothing.
fn spread(corners: &[Corner], changes: &[[i32; 2]], outside: u32) -> Vec<[i32; 2]> {
    let (mut counts, mut is_known) = (vec![[0; 2]; corners.len() / 3], vec![false; corners.len() / 3]);
    // Borders are closed, so every way to a triangle gives it the same counts. Writing them again takes no branch.
    let (mut queue, mut next, mut found) = (vec![outside as usize; counts.len() + 1], 0, 1);
    is_known[outside as usize] = true;
    while next < found {
        let (triangle, own) = (queue[next], counts[queue[next]]);
        for corner in corners[3 * triangle..][..3].iter().filter(|corner| corner.twin != NONE) {
            let (other, change) = (corner.twin as usize / 3, changes[corner.twin as usize]);
            (counts[other], queue[found]) = ([own[0] + change[0], own[1] + change[1]], other);
            found += usize::from(!std::mem::replace(&mut is_known[other], true));
        }
        next += 1;
    }
    counts
}

/// The places of each two borders that cross, and about where.
fn crossings(borders: &[Border]) -> impl Iterator<Item = ([usize; 2], Point)> {
    let boxed = |index: usize| {
        GeomWithData::new(Rectangle::from_corners(borders[index].ends[0], borders[index].ends[1]), index)
    };
    let index = RTree::bulk_load((0..borders.len()).map(boxed).collect());
    (0..borders.len()).flat_map(move |own| {
        let others = index.locate_in_envelope_intersecting(boxed(own).envelope()).map(|other| other.data);
        let crossing = others.filter(|&other| own < other && cross(borders[own].ends, borders[other].ends));
        // Copies of a border must be split at the same point, whichever way they run.
        let place = |pair: [usize; 2]| {
            let mut segments = pair.map(|index| borders[index].ends);
            segments.iter_mut().for_each(|ends| ends.sort_by_key(|&end| bits(end)));
            segments.sort_by_key(|ends| ends.map(bits));
            (pair, meeting(segments[0], segments[1]))
        };
        Vec::from_iter(crossing.map(|other| place([own, other])))
    })
}

fn split_at_crossings(borders: &[Border]) -> Vec<Border> {
    let mut stops: Vec<Vec<Point>> = vec![Vec::new(); borders.len()];
    crossings(borders).for_each(|(pair, point)| pair.into_iter().for_each(|index| stops[index].push(point)));
    let mut split = Vec::new();
    for (&Border { ends: [start, end], is_obstacle }, mut stops) in borders.iter().zip(stops) {
        let along = |point: &Point| (0..2).map(|i| (point[i] - start[i]) * (end[i] - start[i])).sum::<f64>();
        stops.sort_by(|a, b| along(a).total_cmp(&along(b)));
        let points = [&[start][..], &stops, &[end]].concat();
        let pieces = points.windows(2).filter(|ends| ends[0] != ends[1]);
        split.extend(pieces.map(|ends| Border { ends: [ends[0], ends[1]], is_obstacle }));
    }
    split
}
