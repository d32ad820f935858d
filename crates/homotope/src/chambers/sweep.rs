//! The shortest path through a row of stages, one stage at a time.
//!
//! It crosses each gate once, so the distances to one gate are all that the next stage needs. Only one stage
//! is in memory, with the paths to its entry. Those soon merge, so together they are little more than one.

use super::gallery::Stage;
use super::patch::Patch;
use crate::complex::Dart;
use crate::error::Result;

pub(super) struct Swept {
    pub darts: Vec<Dart>,
    /// Where in its exit the path leaves each stage.
    pub crossings: Vec<u32>,
}

/// The shortest path from a place in the first gate to a place in the last.
pub(super) fn sweep<'a>(
    patch: &mut Patch<'_>,
    stages: impl Iterator<Item = &'a Stage>,
    [from, to]: [usize; 2],
) -> Result<Swept> {
    let (mut trails, mut gates, mut known) = (Trails::default(), Default::default(), Vec::new());
    // For each place in the gate that is reached, its distance and its trail.
    let (mut front, held) = (vec![(from, 0.0, START)], patch.other_bytes);
    let mut stages = stages.peekable();
    while let Some(stage) = stages.next() {
        patch.clear();
        patch.other_bytes = held + trails.bytes();
        patch.add(stage, &mut gates)?;
        let [entry, exit] = &gates;
        let wanted = if stages.peek().is_some() { 0..exit.len() } else { to..to + 1 };
        patch.search(
            front.iter().map(|&(place, distance, _)| (entry[place], distance)),
            &exit[wanted.clone()],
            |_| true,
        )?;
        known.clear();
        known.resize(patch.len(), UNKNOWN);
        for &(place, _, trail) in front.iter().filter(|&&(place, ..)| patch.step_back(entry[place]).is_none())
        {
            known[entry[place] as usize] = trail;
        }
        // Only the differences matter, and small numbers round less.
        let least =
            exit[wanted.clone()].iter().map(|&spot| patch.distance(spot)).fold(f64::INFINITY, f64::min);
        front.clear();
        for place in wanted {
            let trail = trails.copy(patch, exit[place], &mut known);
            front.push((
                place,
                patch.distance(exit[place]) - least,
                trails.add(trail, Footstep::Gate(place as u32)),
            ));
        }
        trails.prune(&mut front);
    }
    patch.other_bytes = held;
    Ok(trails.path(front[0].2))
}

/// The trail with no step.
const START: u32 = u32::MAX;
const UNKNOWN: u32 = u32::MAX - 1;

#[derive(Clone, Copy)]
enum Footstep {
    Along(Dart),
    Gate(u32),
}

/// A tree of paths. Each *trail* is an earlier one and one more step.
#[derive(Default)]
struct Trails {
    steps: Vec<(u32, Footstep)>,
    /// How many there were after the last pruning.
    kept: usize,
    waiting: Vec<(u32, Option<Dart>)>,
}

impl Trails {
    fn bytes(&self) -> usize {
        size_of::<(u32, Footstep)>() * self.steps.capacity()
    }

    fn add(&mut self, trail: u32, step: Footstep) -> u32 {
        self.steps.push((trail, step));
        self.steps.len() as u32 - 1
    }

    /// The trail of the path to a spot. `known` has those of the sources, and of the spots copied so far.
    fn copy(&mut self, patch: &Patch<'_>, mut spot: u32, known: &mut [u32]) -> u32 {
        while known[spot as usize] == UNKNOWN {
            let (before, dart) = patch.step_back(spot).expect("a path starts at a source");
            self.waiting.push((std::mem::replace(&mut spot, before), dart));
        }
        let mut trail = known[spot as usize];
        while let Some((spot, dart)) = self.waiting.pop() {
            trail = dart.map_or(trail, |dart| self.add(trail, Footstep::Along(dart)));
            known[spot as usize] = trail;
        }
        trail
    }

    /// Drops the trails that lead to no place of the front, once there are enough to pay for that.
    fn prune(&mut self, front: &mut [(usize, f64, u32)]) {
        const FEW: usize = if cfg!(debug_assertions) { 1 << 6 } else { 1 << 16 };
        if self.steps.len() < 2 * self.kept + FEW {
            return;
        }
        let mut numbers = vec![UNKNOWN; self.steps.len()];
        for &mut (_, _, mut trail) in &mut *front {
            while numbers.get(trail as usize) == Some(&UNKNOWN) {
                (numbers[trail as usize], trail) = (0, self.steps[trail as usize].0);
            }
        }
        self.kept = 0;
        for old in 0..numbers.len() {
            if numbers[old] != UNKNOWN {
                let (before, step) = self.steps[old];
                self.steps[self.kept] = (numbers.get(before as usize).copied().unwrap_or(START), step);
                (numbers[old], self.kept) = (self.kept as u32, self.kept + 1);
            }
        }
        self.steps.truncate(self.kept);
        front.iter_mut().for_each(|(_, _, trail)| *trail = numbers[*trail as usize]);
    }

    fn path(&self, mut trail: u32) -> Swept {
        let (mut darts, mut crossings) = (Vec::new(), Vec::new());
        while let Some(&(before, step)) = self.steps.get(trail as usize) {
            match step {
                Footstep::Along(dart) => darts.push(dart),
                Footstep::Gate(place) => crossings.push(place),
            }
            trail = before;
        }
        darts.reverse();
        crossings.reverse();
        Swept { darts, crossings }
    }
}
