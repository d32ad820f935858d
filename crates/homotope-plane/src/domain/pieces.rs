//! The free space: its triangles, its pieces, and the surface that classes are told on.

use std::sync::OnceLock;

use homotope::{Error, Result, Surface};
use xxhash_rust::xxh3::Xxh3;

use super::clearance::shrunk;
use super::frame::Frame;
use super::options::PlaneOptions;
use super::raster::Raster;
use super::shapes::Shapes;
use crate::geometry::{Point, area, bits, bounds, sides};
use crate::triangles::{Border, NONE, Tiles, Triangles, overlay};

/// A connected part of the free space. No track leads from one to another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    /// Its area.
    pub area: f64,
    /// The obstacles within it that tell classes apart. Those that touch count as one, and any that touches
    /// the outer wall is part of that.
    pub obstacles: usize,
    /// The obstacles within it that are [too small](crate::PlaneOptions::ignore_below) for that.
    pub ignored: usize,
}

pub(crate) struct Domain {
    pub triangles: Triangles,
    pub frame: Frame,
    /// The largest first.
    pub outlines: Vec<Outline>,
    /// The piece of each fan.
    pieces: Vec<u32>,
    /// The box round what the user gave, for pictures, in these coordinates.
    pub view: [Point; 2],
    /// The borders before they were grown by a clearance, if they were.
    pub bare_rings: Vec<Vec<Point>>,
    /// The obstacles that are points.
    pub dots: Vec<Point>,
    pub is_in_degrees: bool,
    /// The `crs` member of the GeoJSON that it came from.
    pub system: Option<String>,
    surface: OnceLock<(Surface, [u8; 16])>,
    tiles: OnceLock<Tiles>,
}

/// The borders of one piece, as fans.
#[derive(Default)]
pub(crate) struct Outline {
    /// The outer one, and then those of the obstacles that count.
    rings: Vec<Vec<u32>>,
    /// Those of the obstacles that do not: the *specks*.
    specks: Vec<Vec<u32>>,
    area: f64,
    /// The piece with its specks taken away.
    cleared: OnceLock<Result<Triangles>>,
}

impl Domain {
    pub fn of_raster(raster: &Raster, options: &PlaneOptions) -> Result<Self> {
        options.check()?;
        if options.obstacles {
            return Err(refusal!(Argument, "only polygons can be read as obstacles, and this map is a grid"));
        }
        let triangles = overlay(raster.borders()?)?;
        let view = bounds(triangles.fans.iter().map(|fan| fan.at));
        Self::new(triangles, Vec::new(), raster.frame, view, options)
    }

    pub fn of_shapes(shapes: &Shapes, options: &PlaneOptions) -> Result<Self> {
        options.check()?;
        let view @ [low, high] = options.bounds.unwrap_or_else(|| bounds(shapes.all_points()));
        if shapes.polygons.is_empty() && !(options.obstacles && low[0] <= high[0]) {
            let advice =
                if shapes.lines.is_empty() { "" } else { ", only lines; buffer those into polygons" };
            let error = refusal!(Format, "the map has no polygons{advice}");
            let cure = |error: Error| {
                error.with_cure(homotope::Cure::Obstacles, "{} takes its points as what to avoid")
            };
            return Err(if shapes.points.is_empty() { error } else { cure(error) });
        }
        let (triangles, points) = (shapes.triangles(options)?, shapes.point_borders(options.clearance));
        let is_in_degrees =
            shapes.claims_degrees && [low, high].iter().all(|&[x, y]| x.abs() <= 180.0 && y.abs() <= 90.0);
        Ok(Self {
            dots: shapes.points.clone(),
            is_in_degrees,
            system: shapes.system.clone(),
            ..Self::new(triangles, points, Frame::SAME, view, options)?
        })
    }

    fn new(
        mut triangles: Triangles,
        points: Vec<Border>,
        frame: Frame,
        view: [Point; 2],
        options: &PlaneOptions,
    ) -> Result<Self> {
        homotope_vectors::Path::asked_for().map_err(|cause| refusal!(Argument, "{cause}"))?;
        let mut bare_rings = Vec::new();
        if options.clearance > 0.0 {
            let rings = |outline: &Outline| outline.rings.iter().map(|ring| triangles.points(ring)).collect();
            let pieces: Vec<Vec<Vec<Point>>> = outlines(&triangles, 0.0).0.iter().map(rings).collect();
            triangles = overlay([shrunk(&pieces, options.clearance, frame), points].concat())?;
            bare_rings = pieces.concat();
        } else if !points.is_empty() {
            triangles = overlay([borders(&triangles, &triangles.rings()), points].concat())?;
        }
        if triangles.fans.is_empty() {
            let cause = if bare_rings.is_empty() { "" } else { " at that clearance" };
            return Err(refusal!(NotASurface, "the map has no free space{cause}"));
        }
        let (outlines, pieces) = outlines(&triangles, options.ignore_below / frame.scale.powi(2));
        Ok(Self {
            triangles,
            frame,
            outlines,
            pieces,
            view,
            bare_rings,
            dots: Vec::new(),
            is_in_degrees: false,
            system: None,
            surface: OnceLock::new(),
            tiles: OnceLock::new(),
        })
    }

    /// The piece that a free triangle is in.
    pub fn piece(&self, triangle: u32) -> usize {
        self.pieces[self.triangles.fan(3 * triangle) as usize] as usize
    }

    pub fn summary(&self) -> Vec<Piece> {
        let piece = |outline: &Outline| Piece {
            area: outline.area * self.frame.scale.powi(2),
            obstacles: outline.rings.len() - 1,
            ignored: outline.specks.len(),
        };
        self.outlines.iter().map(piece).collect()
    }

    /// The triangles of a piece as if its specks were not there, if it has any.
    pub fn cleared(&self, piece: usize) -> Result<Option<&Triangles>> {
        let Outline { rings, specks, cleared, .. } = &self.outlines[piece];
        let cleared = || {
            cleared.get_or_init(|| overlay(borders(&self.triangles, rings))).as_ref().map_err(Error::clone)
        };
        (!specks.is_empty()).then(cleared).transpose()
    }

    pub fn fans(&self, piece: usize) -> impl Iterator<Item = u32> {
        self.outlines[piece].rings.iter().chain(&self.outlines[piece].specks).flatten().copied()
    }

    pub fn tiles(&self) -> &Tiles {
        self.tiles.get_or_init(|| Tiles::new(&self.triangles))
    }

    /// The free triangles and the specks as a mesh whose vertices are the fans, and a digest of where those are.
    pub fn surface(&self) -> &(Surface, [u8; 16]) {
        self.surface.get_or_init(|| {
            let fans = Vec::from_iter(
                self.triangles.corners().map(|c| self.triangles.fan(c)).filter(|&fan| fan != NONE),
            );
            let specks = self.outlines.iter().flat_map(|outline| &outline.specks).map(|ring| &ring[..]);
            let surface = Surface::from_faces(fans.chunks(3).chain(specks)).expect("fans are not pinched");
            let mut digest = Xxh3::new();
            for fan in &self.triangles.fans {
                digest.update(bits(self.frame.outward(fan.at)).map(u64::to_le_bytes).as_flattened());
            }
            (surface, digest.digest128().to_le_bytes())
        })
    }
}

fn borders(triangles: &Triangles, rings: &[Vec<u32>]) -> Vec<Border> {
    let sides = rings.iter().flat_map(|ring| Vec::from_iter(sides(&triangles.points(ring))));
    sides.map(|ends| Border { ends, is_obstacle: false }).collect()
}

/// The outline of each piece, and the piece of each fan.
fn outlines(triangles: &Triangles, least_area: f64) -> (Vec<Outline>, Vec<u32>) {
    let rings = triangles.rings().into_iter().map(|ring| (area(&triangles.points(&ring)), ring));
    let (mut outer, holes): (Vec<_>, Vec<_>) = rings.partition(|&(area, _)| area >= 0.0);
    outer.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (mut pieces, mut is_seen) =
        (vec![NONE; triangles.fans.len()], vec![false; triangles.corners().len() / 3]);
    let mut outlines = Vec::new();
    for (area, ring) in outer {
        let mut waiting = vec![triangles.fans[ring[0] as usize].corner / 3];
        while let Some(triangle) = waiting.pop() {
            for corner in triangles.corners_of(triangle) {
                pieces[triangles.fan(corner) as usize] = outlines.len() as u32;
                let beyond = triangles.beyond(corner).map(|twin| twin / 3);
                waiting
                    .extend(beyond.filter(|&other| !std::mem::replace(&mut is_seen[other as usize], true)));
            }
        }
        outlines.push(Outline { rings: vec![ring], area, ..Outline::default() });
    }
    for (area, ring) in holes {
        // Rounding can give a sliver of free space a negative area.
        let Some(outline) = outlines.get_mut(pieces[ring[0] as usize] as usize) else {
            ring.iter().for_each(|&fan| pieces[fan as usize] = outlines.len() as u32);
            outlines.push(Outline { rings: vec![ring], ..Outline::default() });
            continue;
        };
        outline.area += area;
        if -area < least_area { &mut outline.specks } else { &mut outline.rings }.push(ring);
    }
    (outlines, pieces)
}
