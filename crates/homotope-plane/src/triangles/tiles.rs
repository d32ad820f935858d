//! The triangles as a [convoy](super::convoy) reads them, and the cuts among their sides.
//!
//! The free triangles of a piece are joined into a tree. The sides that the tree does not cross are the *cuts*, one
//! for each obstacle. A sleeve is *abridged* if it lists only the portals that are cuts. That is far shorter, and
//! with the first and the last triangle it still tells the sleeve from every other.

use super::sleeve::Sleeve;
use super::triangulation::{NONE, Triangles, next, previous};
use crate::geometry::{Point, bounds};

/// A triangle as it is seen by one who has come in by a side, and so knows two of its corners.
#[repr(align(32))]
pub(super) struct Tile {
    pub apex: Point,
    pub doors: Doors,
}

/// Four times the side by which a triangle is entered, plus each [`Detail`] that lists the crossing. It has 32 bits,
/// but is held in as many as a coordinate.
pub(super) type Door = u64;

/// The door to an obstacle. Every detail lists it.
pub(super) const NOWHERE: Door = NONE as Door;

/// The doors of a tile: one for each side from its own on, and last one for staying.
#[derive(Clone, Copy)]
pub(super) struct Doors([u64; 2]);

/// Which portals a sleeve lists.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    Whole = 1,
    Abridged = 2,
}

impl Doors {
    pub fn new([a, b, c, d]: [Door; 4]) -> Self {
        Self([a | b << 32, c | d << 32])
    }

    #[inline(always)]
    pub fn all(self) -> [Door; 4] {
        let Self([first, second]) = self;
        [first % (1 << 32), first >> 32, second % (1 << 32), second >> 32]
    }
}

#[inline(always)]
pub(super) fn side_of(door: Door) -> u32 {
    door as u32 / 4
}

/// The door of one who has come in by a side, and stays.
pub(super) fn staying(side: u32) -> Door {
    4 * Door::from(side)
}

pub(crate) struct Tiles {
    /// One for each side.
    pub(super) tiles: Vec<Tile>,
    pub(super) bounds: [Point; 2],
    is_cut: Vec<bool>,
}

impl Tiles {
    pub fn new(triangles: &Triangles) -> Self {
        let is_cut = cuts(triangles);
        let details =
            |side: u32| Detail::Whole as u32 + Detail::Abridged as u32 * u32::from(is_cut[side as usize]);
        let door =
            |side| triangles.beyond(side).map_or(NOWHERE, |twin| staying(twin) + Door::from(details(twin)));
        let tile = |side| Tile {
            apex: triangles.at(previous(side)),
            doors: Doors::new([door(side), door(next(side)), door(previous(side)), staying(side)]),
        };
        let bounds = bounds(triangles.corners().map(|corner| triangles.at(corner)));
        let mut tiles = Vec::with_capacity(is_cut.len());
        homotope_vectors::ask_for_huge_pages(&tiles);
        tiles.extend(triangles.corners().map(tile));
        Self { tiles, bounds, is_cut }
    }

    pub fn abridge(&self, sleeve: &mut Sleeve) {
        sleeve.portals.retain(|&portal| self.is_cut[portal as usize]);
    }
}

/// Whether each side is no edge of a forest that spans the free triangles.
fn cuts(triangles: &Triangles) -> Vec<bool> {
    let count = triangles.corners().len();
    let (mut is_cut, mut is_joined, mut waiting) = (vec![true; count], vec![false; count / 3], Vec::new());
    for root in triangles.corners().step_by(3).filter(|&corner| triangles.fan(corner) != NONE) {
        waiting.extend((!std::mem::replace(&mut is_joined[root as usize / 3], true)).then_some(root / 3));
        while let Some(triangle) = waiting.pop() {
            for side in triangles.corners_of(triangle) {
                if let Some(twin) = triangles.beyond(side)
                    && !std::mem::replace(&mut is_joined[twin as usize / 3], true)
                {
                    (is_cut[side as usize], is_cut[twin as usize]) = (false, false);
                    waiting.push(twin / 3);
                }
            }
        }
    }
    is_cut
}
