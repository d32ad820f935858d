//! The shortest loop round a circle of stages.
//!
//! It passes every gate, but at a place that is not known. Shortest paths across a disc need not cross, so
//! the path from one place fences in those from the places on either side:
//!
//! ```text
//!     0 ----.        .---- 0       If two fences touch, every path between them can be led
//!     1 - .  \      /  . - 1       through that spot, and one search from it finds them all.
//!     2 - - - z - - - - -  2       On a long loop, the two outermost paths soon do.
//!     3 -----'  `--------- 3
//! ```

use std::ops::Range;

use super::decomposition::Chambers;
use super::gallery::Stage;
use super::patch::Patch;
use super::sweep::sweep;
use crate::complex::{Dart, backwards};
use crate::error::Result;

pub(super) fn shortest_loop(
    chambers: &Chambers,
    patch: &mut Patch<'_>,
    stages: &[Stage],
) -> Result<Vec<Dart>> {
    let from = |first: usize| stages[first..].iter().chain(&stages[..first]);
    if let Some((stage, place)) = bottleneck(chambers, patch, stages)? {
        return Ok(sweep(patch, from(stage + 1), [place; 2])?.darts);
    }
    let narrowest = (0..stages.len()).min_by_key(|&stage| stages[stage].entry.width(chambers));
    Halving::new(patch, from(narrowest.unwrap_or_default()))?.shortest()
}

/// A stage, and a place in its exit that a shortest loop passes, if the outermost paths soon meet.
fn bottleneck(
    chambers: &Chambers,
    patch: &mut Patch<'_>,
    stages: &[Stage],
) -> Result<Option<(usize, usize)>> {
    let counts = std::iter::successors(Some(4), |count| Some(4 * count));
    for stretch in counts.map_while(|count| stages.get(..count).filter(|_| 4 * count <= stages.len())) {
        let far_ends =
            [stretch[0].entry, stretch[stretch.len() - 1].exit].map(|gate| gate.width(chambers) - 1);
        let near = sweep(patch, stretch.iter(), [0; 2])?.crossings;
        let far = sweep(patch, stretch.iter(), far_ends)?.crossings;
        if let Some(stage) = (0..stretch.len()).find(|&stage| near[stage] == far[stage]) {
            return Ok(Some((stage, near[stage] as usize)));
        }
    }
    Ok(None)
}

/// Reif's divide and conquer, on all the stages at once.
struct Halving<'a, 'b> {
    patch: &'a mut Patch<'b>,
    /// The spots of the first gate, and those of its copy after the last stage.
    gates: [Vec<u32>; 2],
    /// For each spot, the last set that it was put in.
    sets: Vec<u32>,
    set: u32,
    best: (f64, Vec<Dart>),
}

/// Places of the gate, the paths from those just outside, and spots that hold a shortest path from each.
struct Sector {
    places: Range<usize>,
    fences: [Vec<u32>; 2],
    spots: Vec<u32>,
}

impl<'a, 'b> Halving<'a, 'b> {
    fn new<'c>(patch: &'a mut Patch<'b>, stages: impl Iterator<Item = &'c Stage>) -> Result<Self> {
        let (mut gates, mut next): ([Vec<u32>; 2], [Vec<u32>; 2]) = Default::default();
        patch.clear();
        for stage in stages {
            patch.add(stage, &mut next)?;
            match gates[0].is_empty() {
                true => gates[0].clone_from(&next[0]),
                false => patch.sew(&gates[1], &next[0]),
            }
            gates[1].clone_from(&next[1]);
        }
        Ok(Self { sets: vec![0; patch.len()], set: 0, patch, gates, best: (f64::INFINITY, Vec::new()) })
    }

    fn shortest(mut self) -> Result<Vec<Dart>> {
        let spots = (0..self.patch.len() as u32).collect();
        let mut sectors = vec![Sector { places: 0..self.gates[0].len(), fences: Default::default(), spots }];
        while let Some(sector) = sectors.pop() {
            let [low, high] = &sector.fences;
            let on_low = self.mark([low]);
            let touch = high.iter().copied().find(|&spot| self.sets[spot as usize] == on_low);
            let inside = self.mark([low, high, &sector.spots]);
            [low, high, &sector.spots].into_iter().for_each(|spots| self.patch.forget(spots));
            match touch {
                Some(spot) => self.pass_through(spot, sector.places, inside)?,
                None => sectors.extend(self.halve(sector, inside)?),
            }
        }
        Ok(self.best.1)
    }

    /// Makes a new set of some spots.
    fn mark<const N: usize>(&mut self, lists: [&Vec<u32>; N]) -> u32 {
        self.set += 1;
        lists.into_iter().flatten().for_each(|&spot| self.sets[spot as usize] = self.set);
        self.set
    }

    fn search(&mut self, source: u32, goals: &[u32], inside: u32) -> Result<()> {
        self.patch.search([(source, 0.0)].into_iter(), goals, |spot| self.sets[spot as usize] == inside)
    }

    fn pass_through(&mut self, spot: u32, places: Range<usize>, inside: u32) -> Result<()> {
        self.search(spot, &self.ends(places.clone()), inside)?;
        let length = |ends: &[u32; 2]| self.patch.distance(ends[0]) + self.patch.distance(ends[1]);
        let ends = places.map(|place| self.gates.each_ref().map(|gate| gate[place]));
        if let Some(ends) = ends.min_by_key(|ends| length(ends).to_bits()).filter(|e| length(e) < self.best.0)
        {
            let [(_, from_start), (_, from_end)] = ends.map(|end| self.patch.way_back(end));
            self.best = (length(&ends), from_start.into_iter().chain(backwards(&from_end)).collect());
        }
        Ok(())
    }

    /// Finds the path from one place, and returns the sectors on each side of it. The outermost go first.
    fn halve(
        &mut self,
        Sector { places, fences: [low, high], .. }: Sector,
        inside: u32,
    ) -> Result<Vec<Sector>> {
        let place = match (low.is_empty(), high.is_empty()) {
            (true, _) => places.start,
            (false, true) => places.end - 1,
            (false, false) => places.start.midpoint(places.end),
        };
        let end = self.gates[1][place];
        self.search(self.gates[0][place], &[end], inside)?;
        let (fence, back) = self.patch.way_back(end);
        if self.patch.distance(end) < self.best.0 {
            self.best = (self.patch.distance(end), backwards(&back).collect());
        }
        // A path from another place need leave the fence only before it first meets it, and after it last does.
        self.mark([&fence]);
        let halves = [(places.start..place, [low, fence.clone()]), (place + 1..places.end, [fence, high])];
        let halves = halves.into_iter().filter(|(places, _)| !places.is_empty());
        Ok(halves
            .map(|(places, fences)| Sector { spots: self.flood(places.clone(), inside), places, fences })
            .collect())
    }

    /// Takes out of a set the spots that can be reached within it from some places of the gate.
    fn flood(&mut self, places: Range<usize>, inside: u32) -> Vec<u32> {
        let (mut spots, mut next) = (self.ends(places), 0);
        let mut take = |spot: u32| {
            self.sets[spot as usize] == inside && {
                self.sets[spot as usize] = 0;
                true
            }
        };
        spots.retain(|&spot| take(spot));
        while let Some(&spot) = spots.get(next) {
            self.patch.for_each_link(spot, |head, _, _| spots.extend(take(head).then_some(head)));
            next += 1;
        }
        spots
    }

    fn ends(&self, places: Range<usize>) -> Vec<u32> {
        self.gates.iter().flat_map(|gate| &gate[places.clone()]).copied().collect()
    }
}
