//! The radial graph H of a polygon: its vertex s, its centre t, and an edge from t to each corner.
//!
//! Both vertices have degree r and every face is a quad. An edge is named by its corner, so a path
//! from s is a list of corners. Left and right make sense on the orientation cover, where
//! [`Flag`]s live; on an orientable surface one sheet of it is enough.
//!
//! ```text
//!     s ----- s         Every corner is the one vertex s.          s
//!     | \   / |         Two sides that are glued have a          / : \
//!     |   t   |         triangle of H on each hand, and         t  :  t   (: is the side)
//!     | /   \ |         those make up a quad.                    \ : /
//!     s ----- s                                                    s
//! ```

use homotope_vectors::{Path, dispatch};

use super::{ChordTables, Letter, Polygon};

/// An end of an edge of H, with a choice of which way is clockwise there.
///
/// ```text
///            f+1
///             |                 A path arrives at v along the edge whose flag there is f.
///      f ---- v ---- f+2        If it leaves by f+n, its turn is n: it has n quads on its left.
///            / \                Turn 0 goes back. Turns are taken mod r, so f+r−1 is f−1.
///         f−1   ...
///
///      v ----------- w          `across` goes from one end of an edge to the other,
///       g    across(g)          and keeps the sense of clockwise.
/// ```
///
/// The two low bits are the vertex (0 for s) and the sheet. The others count the edges clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Flag(pub u32);

impl Flag {
    #[inline]
    pub fn is_at_centre(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub fn sheet(self) -> bool {
        self.0 & 2 == 2
    }

    /// The edge's place clockwise round its vertex.
    #[inline]
    pub fn place(self) -> u32 {
        self.0 >> 2
    }

    /// The flag `turn` places further clockwise round a vertex of degree `r`.
    #[inline]
    pub fn turned(self, turn: u32, r: u32) -> Self {
        let sum = self.0 + 4 * turn;
        Self(sum.min(sum.wrapping_sub(4 * r)))
    }

    /// How many places further clockwise another flag is, round a vertex of degree `r`.
    #[inline]
    pub fn turn_to(self, other: Self, r: u32) -> u32 {
        let difference = other.0.wrapping_sub(self.0 & !3);
        difference.min(difference.wrapping_add(4 * r)) / 4
    }

    #[inline]
    pub fn at_s(sheet: bool, place: u32) -> Self {
        Self::new(false, sheet, place)
    }

    fn new(at_centre: bool, sheet: bool, place: u32) -> Self {
        Self(place << 2 | u32::from(sheet) << 1 | u32::from(at_centre))
    }
}

/// A letter as two edges of H, on one sheet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chord {
    /// How it leaves s.
    pub out: Flag,
    /// Its turn at t.
    pub turn: u32,
    /// How it would leave s again to go back.
    pub back: Flag,
}

/// The system of quads of a polygon with r ≥ 6 sides.
///
/// A path's *turn* at a vertex is the number of quads on its left there, mod r: 0 goes back, 1 is
/// the sharpest left and −1 the sharpest right.
pub(crate) struct Quads {
    r: u32,
    is_orientable: bool,
    /// For each flag, the flag at the other end of its edge.
    across: Vec<Flag>,
    /// The chord of each letter, for each sheet that it may start on.
    chords: [Vec<Chord>; 2],
    tables: Option<Box<ChordTables>>,
    /// The instructions that its curves are worked on with.
    pub vectors: Path,
}

impl Quads {
    pub fn new(polygon: &Polygon) -> Self {
        let r = polygon.partners.len() as u32;
        let mirrored = |place: u32, sheet: bool| if sheet { (r - place) % r } else { place };
        let mut across = vec![Flag::default(); 4 * r as usize];
        for (place, (corner, opposed)) in polygon.corners_round_vertex().enumerate() {
            for sheet in [false, true] {
                let at_vertex = Flag::new(false, sheet, mirrored(place as u32, sheet));
                let at_centre = Flag::new(true, sheet != opposed, mirrored(corner, sheet != opposed));
                across[at_vertex.0 as usize] = at_centre;
                across[at_centre.0 as usize] = at_vertex;
            }
        }
        let (is_orientable, chords) = (polygon.is_orientable(), [Vec::new(), Vec::new()]);
        let mut quads = Self { r, is_orientable, across, chords, tables: None, vectors: Path::chosen() };
        for sheet in [false, true].into_iter().take(if quads.is_orientable { 1 } else { 2 }) {
            let letters = polygon.chords.iter().flat_map(|&([from, to], _)| [(from, to), (to, from)]);
            quads.chords[usize::from(sheet)] =
                letters.map(|(from, to)| quads.chord_between(from, to, sheet)).collect();
        }
        quads.tables = ChordTables::new(r, &quads.chords).map(Box::new);
        quads
    }

    /// The chord between two corners, from a sheet.
    pub fn chord_between(&self, from: u32, to: u32, sheet: bool) -> Chord {
        let out = self.leaving(from, sheet);
        let arrival = self.across(out);
        let turn = self.turn_between(arrival, self.at_centre(to, arrival.sheet()));
        // A side of the polygon is the diagonal of a quad. Passing it on the right saves a rewrite.
        let (out, turn) = if turn == self.r - 1 { (self.turned(out, 1), 1) } else { (out, turn) };
        Chord { out, turn, back: self.across(self.next(out, turn)) }
    }

    /// The degree of both vertices.
    #[inline]
    pub fn r(&self) -> u32 {
        self.r
    }

    #[inline]
    pub fn is_orientable(&self) -> bool {
        self.is_orientable
    }

    /// The chords by letter, from one sheet. An orientable surface has only sheet `false`.
    #[inline]
    pub fn chords(&self, sheet: bool) -> &[Chord] {
        &self.chords[usize::from(sheet)]
    }

    /// The chords as bytes, if they are few.
    #[inline]
    pub fn tables(&self) -> Option<&ChordTables> {
        self.tables.as_deref()
    }

    /// Whether a loop ends on the other sheet than it starts on.
    #[inline]
    pub fn is_one_sided(&self, letters: &[Letter]) -> bool {
        let plainly = || letters.iter().fold(false, |odd, &l| odd != self.chords[0][l as usize].back.sheet());
        match self.tables() {
            _ if self.is_orientable => false,
            Some(tables) => {
                dispatch!(self.vectors, _vectors => tables.changes_sheet(letters), else plainly())
            }
            None => plainly(),
        }
    }

    #[inline]
    pub fn across(&self, flag: Flag) -> Flag {
        self.across[flag.0 as usize]
    }

    /// The flag `turn` places further clockwise, for `turn` in `0..=r`.
    #[inline]
    pub fn turned(&self, flag: Flag, turn: u32) -> Flag {
        flag.turned(turn, self.r)
    }

    /// The turn of a path that arrives through `back` and leaves through `out`.
    #[inline]
    pub fn turn_between(&self, back: Flag, out: Flag) -> u32 {
        back.turn_to(out, self.r)
    }

    /// Follows an edge, and turns at its far end.
    #[inline]
    pub fn next(&self, out: Flag, turn: u32) -> Flag {
        self.turned(self.across(out), turn)
    }

    /// Follows so many edges with a turn of 2 after each. The flags soon repeat, so that takes O(r) at most.
    pub fn along_line(&self, first: Flag, edges: usize) -> Flag {
        let flags = || std::iter::successors(Some(first), |&flag| Some(self.next(flag, 2)));
        let period = flags().skip(1).take(edges).position(|flag| flag == first);
        flags().nth(period.map_or(edges, |last| edges % (last + 1))).expect("a line has no end")
    }

    /// The flags by which a path leaves its vertices: `first`, then one for each turn.
    pub fn path(&self, first: Flag, turns: impl IntoIterator<Item = u32>) -> impl Iterator<Item = Flag> {
        let later = turns.into_iter().scan(first, |flag, turn| {
            *flag = self.next(*flag, turn);
            Some(*flag)
        });
        std::iter::once(first).chain(later)
    }

    /// The flags by which the path of some letters leaves its vertices, from a sheet.
    #[inline]
    pub fn flags(
        &self,
        letters: impl Iterator<Item = Letter>,
        mut sheet: bool,
    ) -> impl Iterator<Item = Flag> {
        letters.flat_map(move |letter| {
            let chord = self.chords(sheet)[letter as usize];
            sheet = chord.back.sheet();
            [chord.out, self.across(chord.back)]
        })
    }

    /// The corners along the path of some letters.
    pub fn corners(&self, letters: &[Letter]) -> Vec<u32> {
        self.flags(letters.iter().copied(), false).map(|flag| self.corner(flag)).collect()
    }

    /// The corner that names a flag's edge.
    pub fn corner(&self, flag: Flag) -> u32 {
        let flag = if flag.is_at_centre() { flag } else { self.across(flag) };
        if flag.sheet() { (self.r - flag.place()) % self.r } else { flag.place() }
    }

    /// The flag that leaves t for a corner.
    pub fn at_centre(&self, corner: u32, sheet: bool) -> Flag {
        Flag::new(true, sheet, if sheet { (self.r - corner) % self.r } else { corner })
    }

    /// The flag that leaves s by a corner.
    pub fn leaving(&self, corner: u32, sheet: bool) -> Flag {
        let flag = self.across(self.at_centre(corner, false));
        if flag.sheet() == sheet { flag } else { self.across(self.at_centre(corner, true)) }
    }
}
