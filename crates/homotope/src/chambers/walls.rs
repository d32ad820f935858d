//! Cutting a surface with shores into chambers.
//!
//! The greedy system of arcs (Erickson and Whittlesey's, with all shores as the base point) opens it to one
//! disc, and each of them is the shortest in its class. No shortest arc need cross them. So the shortest path
//! in the disc from one of its shores to another is shortest in its class as well, and may be cut along too.

use super::ribbon::{Left, Ribbon};
use crate::complex::{Dart, Forest};
use crate::control::Control;
use crate::error::Result;
use crate::paths::{Graph, Search, between};

/// One wall of a disc, and the shore that follows it round the disc.
pub(super) struct Stretch {
    pub wall: Vec<Dart>,
    /// It may be empty, or have only spokes.
    pub shore: Vec<Dart>,
}

impl Stretch {
    fn tips(&self, ribbon: &Ribbon) -> impl Iterator<Item = u32> {
        let darts = self.wall.iter().chain(&self.shore).map(|&dart| ribbon[dart]);
        darts.filter(|dart| dart.ends_at_tip()).map(|dart| dart.head)
    }
}

/// The walk round a disc, from the wall that has this dart.
pub(super) fn stretches(ribbon: &Ribbon, on_wall: Dart) -> Vec<Stretch> {
    let mut rim: Vec<Dart> = ribbon.rim(on_wall).collect();
    let skipped = rim.iter().rev().take_while(|&&dart| ribbon[dart].left == ribbon[on_wall].left).count();
    rim.rotate_right(skipped);
    let mut stretches: Vec<Stretch> = Vec::new();
    for run in rim.chunk_by(|&a, &b| ribbon[a].left == ribbon[b].left) {
        match stretches.last_mut().filter(|_| ribbon[run[0]].left == Left::SHORE) {
            Some(last) => last.shore = run.to_vec(),
            None => stretches.push(Stretch { wall: run.to_vec(), shore: Vec::new() }),
        }
    }
    stretches
}

/// What cutting needs.
pub(super) struct Mason<'a> {
    pub ribbon: &'a mut Ribbon,
    pub searches: &'a mut [Search; 2],
    pub control: &'a Control,
}

/// Two shores of a disc, by their places round it, the lower first.
type ShorePair = [u32; 2];

impl Mason<'_> {
    /// Cuts the ribbon into chambers, and returns a dart on a wall of each. A sphere or a disc has none.
    pub fn cut_into_chambers(&mut self) -> Result<Vec<Dart>> {
        let Some(on_wall) = self.open_to_disc()? else { return Ok(Vec::new()) };
        let (mut discs, mut chambers) = (vec![(on_wall, self.facing_shores(on_wall))], Vec::new());
        while let Some((on_wall, pairs)) = discs.pop() {
            let stretches = stretches(self.ribbon, on_wall);
            let count = stretches.len() as u32;
            if count <= 3 {
                chambers.push(on_wall);
                continue;
            }
            // Shores that face each other give short walls, and even halves give few rounds of searching.
            let lesser_half = |&[i, j]: &ShorePair| (j - i).min(count - (j - i));
            let even = pairs.iter().copied().filter(|pair| lesser_half(pair) >= (count / 4).max(2));
            let [i, j] = even.max_by_key(lesser_half).unwrap_or([0, count / 2]);
            let sides = self.cut_between(&stretches[i as usize], &stretches[j as usize])?;
            // After one side of the new wall come the shores from j round to i, and after the other, i to j.
            for (side, [first, last]) in sides.into_iter().zip([[j, i], [i, j]]) {
                let place = |shore: u32| (shore + count - first) % count;
                let renumbered = pairs.iter().map(|pair| pair.map(place)).map(|[a, b]| [a.min(b), a.max(b)]);
                discs.push((side, renumbered.filter(|&[_, b]| b <= place(last)).collect()));
            }
        }
        Ok(chambers)
    }

    /// Cuts along the greedy arcs, and returns a dart on one of them.
    fn open_to_disc(&mut self) -> Result<Option<Dart>> {
        let spokes = self.ribbon.add_spokes();
        if spokes.is_empty() {
            return Ok(None);
        }
        let ribbon = &mut *self.ribbon;
        self.searches[0].start(ribbon, spokes.iter().map(|&spoke| ribbon.tail(spoke)));
        while self.searches[0].advance(ribbon, |_| true, |_| ()).is_some() {}
        for node in 0..ribbon.node_count() as u32 {
            if let Some(link) = self.searches[0].arrival(node) {
                let shoreward = if ribbon[link].is_spoke() { link } else { ribbon[link].twin };
                ribbon[shoreward].is_shoreward = true;
            }
        }
        let mut on_wall = None;
        for middle in self.leftovers() {
            on_wall = Some(self.cut_arc(middle)?);
        }
        Ok(on_wall)
    }

    /// The middle edge of each greedy arc: what is left when the faces are joined across the longest arcs.
    fn leftovers(&self) -> Vec<Dart> {
        let ribbon = &*self.ribbon;
        let is_free = |dart: Dart| ribbon[dart].left == Left::FACE && !ribbon[dart].is_shoreward;
        let darts =
            ribbon.all_darts().filter(|&d| d < ribbon[d].twin && is_free(d) && is_free(ribbon[d].twin));
        let mut arcs: Vec<(u64, Dart)> =
            darts.map(|d| (self.searches[0].lasso_length(ribbon, d).to_bits(), d)).collect();
        arcs.sort_unstable();
        let mut faces = Forest::new(ribbon.all_darts().len());
        ribbon.all_darts().for_each(|dart| _ = faces.join(dart.0, ribbon[dart].next.0));
        arcs.into_iter().rev().map(|(_, dart)| dart).filter(|&d| !faces.join(d.0, ribbon[d].twin.0)).collect()
    }

    /// Cuts from the nearest shore to a dart, along it, and on to the nearest shore. The second half may
    /// run beside the first, so each step of it is chosen only once the step before is cut.
    fn cut_arc(&mut self, middle: Dart) -> Result<Dart> {
        let shoreward =
            |ribbon: &Ribbon, node: u32| ribbon.links(node).find(|&dart| ribbon[dart].is_shoreward);
        let ribbon = &mut *self.ribbon;
        let back =
            std::iter::successors(Some(ribbon[middle].twin), |&dart| shoreward(ribbon, ribbon.head(dart)));
        let mut first_half: Vec<Dart> = back.map(|dart| ribbon[dart].twin).collect();
        let (before, mut slit) = (ribbon.node_count(), ribbon.slit(first_half[first_half.len() - 1]));
        let mut end = 0;
        while let Some(dart) = first_half.pop().or_else(|| shoreward(ribbon, end)) {
            end = ribbon.extend(&mut slit, dart);
        }
        let [on_wall, _] = ribbon.finish(slit);
        self.account(self.ribbon.node_count() - before)?;
        Ok(on_wall)
    }

    /// The pairs of a disc's shores whose neighbourhoods meet, when each node goes to the nearest shore.
    fn facing_shores(&self, on_wall: Dart) -> Vec<ShorePair> {
        let (ribbon, mut way) = (&*self.ribbon, Vec::new());
        let mut nearest = vec![u32::MAX; ribbon.node_count()];
        for (shore, stretch) in (0..).zip(stretches(ribbon, on_wall)) {
            stretch.tips(ribbon).for_each(|tip| nearest[tip as usize] = shore);
        }
        let mut nexts = vec![0; ribbon.node_count()];
        for dart in ribbon.all_darts().filter(|&dart| ribbon[dart].is_shoreward) {
            nexts[ribbon.tail(dart) as usize] = ribbon.head(dart) as usize;
        }
        for mut node in 0..nearest.len() {
            while nearest[node] == u32::MAX {
                way.push(node);
                node = nexts[node];
            }
            way.drain(..).for_each(|passed| nearest[passed] = nearest[node]);
        }
        let ends =
            ribbon.all_darts().map(|d| [ribbon.tail(d), ribbon.head(d)].map(|end| nearest[end as usize]));
        let mut pairs: Vec<ShorePair> = ends.filter(|[i, j]| i < j).collect();
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    /// Cuts along the shortest path between two shores, and returns a dart on each side of it.
    fn cut_between(&mut self, from: &Stretch, to: &Stretch) -> Result<[Dart; 2]> {
        let ribbon = &mut *self.ribbon;
        // Searching from both keeps near the two shores. From one alone it would cover most of the disc.
        let (path, visits) = between(ribbon, self.searches, [from, to].map(|stretch| stretch.tips(ribbon)));
        let mut slit = ribbon.slit(path[0]);
        path.into_iter().for_each(|dart| _ = ribbon.extend(&mut slit, dart));
        let sides = ribbon.finish(slit);
        self.account(visits)?;
        Ok(sides)
    }

    fn account(&self, visits: usize) -> Result<()> {
        self.control.hold(self.ribbon.bytes(), "cutting the surface into discs")?;
        self.control.advance(visits)
    }
}
