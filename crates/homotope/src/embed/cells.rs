//! The faces of a mesh as convex cells in space, with an index to find them by.

use foldhash::{HashMap, HashSet};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::complex::{Face, Side, next};
use crate::error::{Result, refusal};
use crate::geometry::{Outline, Point, distance, distance_to_hull, distance_to_segment};
use crate::surface::Surface;

/// Edges are looked for this many tolerances away. A point near a sharp crease is close to both
/// faces before it is close to their edge, and should not seem to be on two layers.
pub(super) const REACH: f64 = 2.0;

/// The convex hull of some corners of one face, in the face's order: a triangle, or a whole convex
/// quadrilateral. A warped one thus holds both of its triangulations, and the patch between them.
#[derive(Clone, Copy)]
struct Cell([Side; 4]);

impl Cell {
    fn corners(&self) -> &[Side] {
        &self.0[..if self.0[3] == Side::NONE { 3 } else { 4 }]
    }
}

/// A way from a cell to its neighbour.
pub(super) struct Door {
    pub cell: u32,
    pub ends: [Point; 2],
    /// The side of the face that is crossed and the one glued to it, or `None` for a diagonal.
    pub sides: Option<(Side, Side)>,
}

/// All points here are divided by `scale`, so that no product overflows.
pub(super) struct Cells {
    surface: Surface,
    /// The largest coordinate of the surface in absolute value, or 1 if all are 0.
    pub scale: f64,
    /// The diagonal of the bounding box.
    pub diagonal: f64,
    positions: Vec<Point>,
    cells: Vec<Cell>,
    /// The cell that has each side.
    owners: Vec<u32>,
    /// The cell that has a diagonal from one corner to another.
    diagonals: HashMap<(Side, Side), u32>,
    /// The faces whose inside is not known, as they could not be cut into cells. Each is a fan.
    tangled: HashSet<Face>,
    index: RTree<GeomWithData<Rectangle<Point>, u32>>,
}

impl Cells {
    pub fn new(surface: &Surface) -> Result<Self> {
        let ((positions, scale), complex) = (surface.scaled_positions()?, surface.complex());
        let mut cells = Self {
            surface: surface.clone(),
            scale,
            diagonal: 0.0,
            positions,
            cells: Vec::with_capacity(complex.face_count()),
            owners: vec![0; complex.faces().map(|face| complex.rim(face).len()).sum()],
            diagonals: HashMap::default(),
            tangled: HashSet::default(),
            index: RTree::new(),
        };
        complex.faces().for_each(|face| cells.add_face(face));
        let boxes = cells.cells.iter().zip(0..).map(|(cell, number)| {
            let corners = [0, 1, 2, cell.corners().len() - 1].map(|i| cells.position(cell.0[i]));
            GeomWithData::new(Rectangle::from_aabb(AABB::from_points(&corners)), number)
        });
        cells.index = RTree::bulk_load(boxes.collect());
        let bounds = cells.index.root().envelope();
        cells.diagonal = distance(bounds.lower(), bounds.upper());
        Ok(cells)
    }

    fn add_face(&mut self, face: Face) {
        let span = self.surface.complex().span(face);
        let side = |corner: usize| Side(span.start + corner as u32);
        let triangle = |[a, b, c]: [usize; 3]| Cell([side(a), side(b), side(c), Side::NONE]);
        if span.len() == 3 {
            return self.add_cell(triangle([0, 1, 2]));
        }
        let corners: Vec<Point> = span.clone().map(|corner| self.position(Side(corner))).collect();
        let outline = Outline::new(&corners);
        if outline.is_convex_quad() {
            return self.add_cell(Cell([0, 1, 2, 3].map(side)));
        }
        let triangles = outline.triangles().unwrap_or_else(|| {
            self.tangled.insert(face);
            (2..corners.len()).map(|last| [0, last - 1, last]).collect()
        });
        triangles.into_iter().for_each(|corners| self.add_cell(triangle(corners)));
    }

    fn add_cell(&mut self, cell: Cell) {
        let number = self.cells.len() as u32;
        for (from, to) in pairs(cell.corners()) {
            if next(self.surface.complex(), from) == to {
                self.owners[from.index()] = number;
            } else {
                self.diagonals.insert((from, to), number);
            }
        }
        self.cells.push(cell);
    }

    fn position(&self, corner: Side) -> Point {
        let complex = self.surface.complex();
        self.positions[complex.tail(complex.dart(corner)).index()]
    }

    /// The user's points in the units used here.
    pub fn scaled(&self, points: &[Point]) -> Result<Vec<Point>> {
        if points.is_empty() {
            return Err(refusal!(Curve, "the curve has no points"));
        }
        let scaled = points.iter().enumerate().map(|(place, point)| match point.map(|x| x / self.scale) {
            scaled if scaled.iter().all(|x| x.abs() < 1e30) => Ok(scaled),
            _ => Err(refusal!(Curve, "point {place}, {point:?}, is nowhere near the surface")),
        });
        scaled.collect()
    }

    pub fn distance(&self, cell: u32, point: Point) -> f64 {
        let corners = self.cells[cell as usize].corners();
        let hull = [0, 1, 2, corners.len() - 1].map(|i| self.position(corners[i]));
        distance_to_hull(point, &hull[..corners.len()])
    }

    /// The first of a cell's corners that are nearest to a point.
    pub fn nearest_corner(&self, cell: u32, point: Point) -> Side {
        let gap = |corner| distance(self.position(corner), point);
        let corners = self.cells[cell as usize].corners();
        corners.iter().fold(corners[0], |best, &corner| if gap(corner) < gap(best) { corner } else { best })
    }

    /// The face of a cell, if its inside is not known.
    pub fn tangled_face(&self, cell: u32) -> Option<Face> {
        Some(self.surface.complex().face(self.cells[cell as usize].0[0])).filter(|f| self.tangled.contains(f))
    }

    pub fn doors(&self, cell: u32) -> impl Iterator<Item = Door> {
        let complex = self.surface.complex();
        pairs(self.cells[cell as usize].corners()).filter_map(move |(from, to)| {
            let ends = [self.position(from), self.position(to)];
            if next(complex, from) != to {
                return Some(Door { cell: self.diagonals[&(to, from)], ends, sides: None });
            }
            let opposite = complex.opposite(from)?;
            Some(Door { cell: self.owners[opposite.index()], ends, sides: Some((from, opposite)) })
        })
    }

    /// The distance from a point to the surface.
    pub fn gap(&self, point: Point) -> f64 {
        let mut least = f64::INFINITY;
        for (found, square) in self.index.nearest_neighbor_iter_with_distance_2(point) {
            if square.sqrt() >= least {
                break;
            }
            least = least.min(self.distance(found.data, point));
        }
        least
    }

    /// For each piece of the surface that passes within `tolerance` of a point, its nearest cell.
    pub fn layers(&self, point: Point, tolerance: f64) -> Vec<u32> {
        let boxes = self.index.locate_within_distance(point, (REACH * tolerance).powi(2));
        let mut near: Vec<(f64, u32)> =
            boxes.map(|found| (self.distance(found.data, point), found.data)).collect();
        near.retain(|&(gap, _)| gap <= tolerance);
        near.sort_unstable_by_key(|&(gap, cell)| (gap.to_bits(), cell));
        let (mut layers, mut seen) = (Vec::new(), HashSet::default());
        for (_, nearest) in near {
            if !seen.insert(nearest) {
                continue;
            }
            layers.push(nearest);
            let mut waiting = vec![nearest];
            while let Some(cell) = waiting.pop() {
                let doors = self
                    .doors(cell)
                    .filter(|door| distance_to_segment(point, door.ends) <= REACH * tolerance);
                waiting.extend(doors.map(|door| door.cell).filter(|&cell| seen.insert(cell)));
            }
        }
        layers
    }
}

/// Each corner with the next one round.
fn pairs(corners: &[Side]) -> impl Iterator<Item = (Side, Side)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}
