//! The relevant region of a lifted path: the faces reached by crossing only lines that it crosses.

use super::gamma::Gamma;
use super::neighbour::{BASE, Crossing, Line, Neighbour, Node};
use crate::error::{Error, Result, refusal};
use crate::limits::MAX_REGION_BYTES;
use crate::quads::{Flag, Letter, Quads};

/// What a path's edge costs besides its faces: the tables of lines, and edges that overflow a vertex.
const BYTES_AN_EDGE: u64 = 24;

/// A relevant region, as the graph Γ of its faces.
#[derive(Default)]
pub(crate) struct Region {
    pub(super) gamma: Gamma,
    /// How many lines the path has crossed.
    pub(super) lines: Line,
}

/// The most faces and bytes that the region of a path of `edges` edges has, unless those are past the limit.
/// It has at most 2(r − 1)/(r − 4) faces an edge.
#[inline]
pub(super) fn bounds(quads: &Quads, edges: usize) -> Result<(usize, u64)> {
    let (r, edges) = (u64::from(quads.r()), edges.min(u32::MAX as usize) as u64);
    let faces = 2 * (r - 1) * edges / (r - 4) + 1;
    match faces * Gamma::BYTES_A_NODE as u64 + edges * BYTES_AN_EDGE {
        bytes @ ..=MAX_REGION_BYTES => Ok((faces as usize, bytes)),
        bytes => Err(too_large(bytes, &format!("its limit of {} GiB", MAX_REGION_BYTES >> 30))),
    }
}

#[cold]
fn too_large(bytes: u64, room: &str) -> Error {
    refusal!(
        Limit,
        "the `region` engine may need {:.1} GiB for this curve, more than {room}; the `turns` engine gives the same \
         answer in far less",
        bytes as f64 / f64::from(1 << 30)
    )
}

impl Region {
    /// Starts from the single face of the empty path, with room for the region of a path of `edges` edges.
    #[inline]
    pub(super) fn reset(&mut self, quads: &Quads, edges: usize) -> Result<()> {
        let (faces, bytes) = bounds(quads, edges)?;
        self.lines = 0;
        if self.gamma.reset(quads, faces) { Ok(()) } else { Err(too_large(bytes, "is free")) }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.gamma.bytes()
    }

    /// Becomes the relevant region of a path's lift from a sheet, and returns where the lift ends.
    #[inline]
    pub(super) fn lift(&mut self, quads: &Quads, letters: &[Letter], mut sheet: bool) -> Result<Node> {
        self.reset(quads, 2 * letters.len())?;
        // These are the edges of `Quads::flags`. Written out, each step is inlined.
        let mut node = BASE;
        for &letter in letters {
            let chord = quads.chords(sheet)[letter as usize];
            node = self.follow(quads, node, chord.out).to;
            node = self.follow(quads, node, quads.across(chord.back)).to;
            sheet = chord.back.sheet();
        }
        Ok(node)
    }

    /// The rightmost shortest path with the ends of a path's lift. The region is convex, so it holds
    /// that path: from the far end, always the leftmost edge that crosses a line towards the base.
    pub(in crate::engine) fn rightmost_path(
        &mut self,
        quads: &Quads,
        letters: &[Letter],
        sheet: bool,
    ) -> Result<Vec<Flag>> {
        let (mut node, mut flags) = (self.lift(quads, letters, sheet)?, Vec::new());
        while let Some((flag, edge)) =
            self.gamma.extreme_neighbour(quads, node, quads.r() - 1, |edge| !edge.leads_away())
        {
            flags.push(quads.across(flag));
            node = edge.to;
        }
        flags.reverse();
        Ok(flags)
    }

    /// Lifts one more edge of the path, which has reached `v`.
    #[inline(always)]
    pub(super) fn follow(&mut self, quads: &Quads, v: Node, e: Flag) -> Neighbour {
        match self.gamma.next(v, e) {
            Some(edge) => edge,
            None => self.mirror(quads, v, e),
        }
    }

    /// The mirror operation: `e` leaves the region across a new line, so the chain of faces along
    /// that line is reflected in it.
    ///
    /// ```text
    ///        w --e₂-- w₁ ----- w₂         new faces
    ///        |        |        |
    ///     ~~ e ~~~~~~ e₁ ~~~~~~|~~~~~     the new line
    ///        |        |        |
    ///        v --e₀-- v₁ ----- v₂         the chain, which goes on to both sides of v
    /// ```
    #[inline(always)]
    fn mirror(&mut self, quads: &Quads, v: Node, e: Flag) -> Neighbour {
        let gamma = &mut self.gamma;
        let crossing = Crossing::away_from_base(self.lines);
        self.lines += 1;
        let first = Neighbour { to: gamma.new_joined(quads, [(v, e, crossing)]), crossing };
        for (turn, opposite) in [(1, quads.r() - 1), (quads.r() - 1, 1)] {
            // Round each quad: e₀ from v to v₁, its sibling e₂ from w to w₁, and e's sibling e₁.
            let (mut v, mut w, mut e) = (v, first.to, e);
            while let e0 = quads.turned(e, turn)
                && let Some(to_v1) = gamma.next(v, e0)
            {
                let (e1, e2) = (quads.next(e0, turn), quads.next(e, opposite));
                let w1 = gamma.new_joined(quads, [(to_v1.to, e1, crossing), (w, e2, to_v1.crossing)]);
                (v, w, e) = (to_v1.to, w1, e1);
            }
        }
        first
    }

    /// Panics unless Γ is a convex part of the cover: every edge has its reverse, two adjacent edges
    /// at a face are sides of a whole quad, and every face but the base has a way towards it.
    #[cfg(test)]
    pub(super) fn validate(&self, quads: &Quads) {
        let gamma = &self.gamma;
        for v in 0..gamma.len() as Node {
            let mut ways_back = 0;
            gamma.for_each_neighbour(v, |e, edge| {
                assert!(
                    edge.line() < self.lines && gamma.next(v, e) == Some(edge),
                    "face {v} finds its edges"
                );
                let reverse = Neighbour { to: v, crossing: edge.crossing.reversed_if(true) };
                assert_eq!(gamma.next(edge.to, quads.across(e)), Some(reverse), "an edge has its reverse");
                ways_back += usize::from(!edge.leads_away());
                let e0 = quads.turned(e, 1);
                let Some(beside) = gamma.next(v, e0) else { return };
                let e1 = gamma.next(beside.to, quads.next(e0, 1)).expect("the quad has its third side");
                let e2 =
                    gamma.next(edge.to, quads.next(e, quads.r() - 1)).expect("the quad has its fourth side");
                assert_eq!(e1.to, e2.to, "the quad closes");
                assert_eq!([e1.crossing, e2.crossing], [edge.crossing, beside.crossing], "lines go straight");
            });
            assert!(if v == 0 { ways_back == 0 } else { matches!(ways_back, 1 | 2) }, "face {v} leads back");
        }
    }
}
