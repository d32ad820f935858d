//! The classes of tracks. Each track becomes a walk on the mesh of free triangles, and the library does the rest.

use std::hash::Hash;

use foldhash::HashMap;
use homotope::{Homotopy, HomotopyClass, Result};
use rayon::prelude::*;
use xxhash_rust::xxh3::xxh3_128;

use super::following::Followed;
use super::loading::Plane;
use crate::geometry::{Point, bits};
use crate::triangles::{Detail, Sleeve};

/// Changes whenever keys do.
const SCHEME: u8 = 1;

/// The most tracks that one thread follows at a time.
const SHARE: usize = 4096;

/// The class of a track, to compare, sort or hash. Two are equal exactly when their tracks are homotopic, in
/// the same sense and on the same plane.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TrackClass {
    plane: [u8; 16],
    ends: PathEnds,
    class: HomotopyClass,
}

/// The bits of a path's ends. A free loop has none.
type PathEnds = Option<[[u64; 2]; 2]>;

impl TrackClass {
    /// Whether this is the class of a loop that shrinks to a point.
    pub fn is_contractible(&self) -> bool {
        self.class.is_contractible() && self.ends.is_none_or(|[start, end]| start == end)
    }

    /// A digest for joining results across processes: `p`, a scheme number, a dash and 32 hex digits. A later
    /// release may bring a new scheme, so for the long term keep tracks rather than keys.
    pub fn key(&self) -> String {
        let ends = self.ends.iter().flatten().flatten().flat_map(|bits| bits.to_le_bytes());
        let bytes = Vec::from_iter(self.plane.into_iter().chain(ends).chain(self.class.to_bytes()));
        format!("p{SCHEME}-{:032x}", xxh3_128(&bytes))
    }
}

impl Plane {
    /// Whether a loop can be shrunk to a point. A loop ends with its first point.
    pub fn is_contractible(&self, track: &[Point]) -> Result<bool> {
        self.domain().surface().0.is_contractible(self.walk(&self.follow(track, Homotopy::Free)?.sleeve))
    }

    /// Whether one track can be dragged onto another. Paths with different ends never can:
    /// [`repair`](Self::repair) joins them to the same.
    pub fn are_homotopic(&self, c: &[Point], d: &[Point], homotopy: Homotopy) -> Result<bool> {
        Ok(self.homotopy_class(c, homotopy)?
            == self.homotopy_class(d, homotopy).map_err(homotope::Error::in_second_curve)?)
    }

    /// The class of a track. It takes time linear in its points and in the triangles that it crosses.
    pub fn homotopy_class(&self, track: &[Point], homotopy: Homotopy) -> Result<TrackClass> {
        self.class_of(&self.follow(track, homotopy)?, homotopy)
    }

    /// Numbers the tracks' classes from 0, by first appearance, on all cores. A track that is refused gets its
    /// error, and the others their numbers.
    pub fn classify(&self, tracks: &[impl AsRef<[Point]> + Sync], homotopy: Homotopy) -> Vec<Result<usize>> {
        if homotopy != Homotopy::Fixed || self.pieces().iter().any(|piece| piece.ignored > 0) {
            return self
                .numbered(tracks, homotopy, Detail::Whole, |followed| self.class_of(&followed, homotopy));
        }
        // With no specks, a path's abridged sleeve is its class already.
        self.numbered(tracks, homotopy, Detail::Abridged, |Followed { sleeve, ends }| {
            Ok((ends.map(bits), sleeve.first, sleeve.last, sleeve.portals))
        })
    }

    fn numbered<C: Eq + Hash + Send>(
        &self,
        tracks: &[impl AsRef<[Point]> + Sync],
        homotopy: Homotopy,
        detail: Detail,
        class: impl Fn(Followed) -> Result<C> + Sync,
    ) -> Vec<Result<usize>> {
        let (mut numbers, mut classes) = (HashMap::default(), Vec::with_capacity(tracks.len()));
        let found = |share| {
            let followed = self.follow_all(share, homotopy, detail);
            followed.map(|followed| class(followed?)).collect::<Vec<_>>()
        };
        // Only the first track of each class keeps its class for longer than a chunk.
        let threads = rayon::current_num_threads();
        for chunk in tracks.chunks(SHARE * threads) {
            if let Err(error) = self.control.advance(0) {
                classes.resize(tracks.len(), Err(error));
                break;
            }
            let shares = chunk.par_chunks(chunk.len().div_ceil(threads));
            for class in shares.map(found).collect::<Vec<_>>().into_iter().flatten() {
                let count = numbers.len();
                classes.push(class.map(|class| *numbers.entry(class).or_insert(count)));
            }
        }
        classes
    }

    fn class_of(&self, Followed { sleeve, ends }: &Followed, homotopy: Homotopy) -> Result<TrackClass> {
        let (surface, plane) = self.domain().surface();
        let class = surface.homotopy_class(self.walk(sleeve), homotopy)?;
        Ok(TrackClass { plane: *plane, ends: (homotopy == Homotopy::Fixed).then(|| ends.map(bits)), class })
    }

    fn walk(&self, sleeve: &Sleeve) -> Vec<u32> {
        let (triangles, mut walk) = (&self.domain().triangles, Vec::with_capacity(sleeve.portals.len() + 2));
        walk.push(triangles.fan(3 * sleeve.first));
        sleeve.walk(triangles, |fan| walk.push(fan));
        walk
    }
}
