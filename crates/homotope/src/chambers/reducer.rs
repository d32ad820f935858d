//! Taking away the exits that a curve need not take.
//!
//! The ring's lines cut the cover into a tree of pieces, and the walls cut each piece into a tree of chambers.
//! So an exit is needless only if the curve comes back by the same wall, or over the same line:
//!
//! ```text
//!        |   . . | . . . | . .   |                  |       |       |       |
//!     ~~~+~~.~~~~+~~~~+~~+~~~.~~~+~~    becomes  ~~~+~~~~~~~+~~~~+~~+~~~~~~~+~~
//!      . . .          |       . . .               . . . . . . . .|. . . . . . .
//! ```

use std::collections::VecDeque;

use super::decomposition::Chambers;
use super::passage::Exit;

/// Exits of which none is needless.
pub(super) struct Reducer<'a> {
    chambers: &'a Chambers,
    /// Each with the bank and the index of the shore that it leads to, if the curve has kept to the
    /// last line that it crossed.
    exits: VecDeque<(Exit, Option<(u8, i64)>)>,
    rings: usize,
}

impl<'a> Reducer<'a> {
    pub fn new(chambers: &'a Chambers) -> Self {
        Self { chambers, exits: VecDeque::new(), rings: 0 }
    }

    pub fn len(&self) -> usize {
        self.exits.len()
    }

    pub fn push(&mut self, exit: Exit) {
        let (banks, last) = (&self.chambers.banks, self.exits.back().copied());
        let on_line = last.and_then(|(_, shore)| shore).filter(|_| self.rings > 0);
        match exit {
            Exit::Wall(side)
                if last.is_some_and(|(last, _)| last == Exit::Wall(self.chambers.mate(side))) =>
            {
                self.exits.pop_back();
            }
            Exit::Wall(side) => {
                let beyond = |(bank, index)| Some((bank, banks[usize::from(bank)].beyond(index, side)?));
                self.exits.push_back((exit, on_line.and_then(beyond)));
            }
            Exit::Ring { bank, place } => {
                let (near, far) = (&banks[usize::from(bank)], &banks[usize::from(1 - bank)]);
                let shores_on =
                    on_line.filter(|&(own, _)| own == bank).map(|(_, i)| i - near.index_at(place.into()));
                match shores_on.filter(|shores| shores % near.shores_in_lap() == 0) {
                    Some(shores) => {
                        self.go_back(i64::from(place) + shores / near.shores_in_lap() * near.period)
                    }
                    None => {
                        self.exits.push_back((exit, Some((1 - bank, far.index_at(place.into())))));
                        self.rings += 1;
                    }
                }
            }
        }
    }

    /// Undoes the last crossing of the ring, and follows its line on the first bank to a place instead.
    fn go_back(&mut self, to: i64) {
        let (bank, from) = loop {
            if let (Exit::Ring { bank, place }, _) = self.exits.pop_back().expect("the ring was crossed") {
                break (&self.chambers.banks[usize::from(bank)], place);
            }
        };
        self.rings -= 1;
        let (mut index, last) = (bank.index_at(from.into()), bank.index_at(to));
        while index != last {
            self.push(Exit::Wall(bank.shore(index).walls[usize::from(index < last)]));
            index += (last - index).signum();
        }
    }

    /// Goes on round a loop for as long as that takes exits away. If any over the ring are left, one is last.
    pub fn close(&mut self) {
        while let Some(&(first, _)) = self.exits.front() {
            let (count, rings) = (self.exits.len(), self.rings);
            self.exits.pop_front();
            let is_ring = matches!(first, Exit::Ring { .. });
            self.rings -= usize::from(is_ring);
            self.push(first);
            let is_done = if rings == 0 { self.exits.len() == count } else { is_ring && self.rings == rings };
            if is_done {
                return;
            }
        }
    }

    pub fn into_exits(self) -> Vec<Exit> {
        self.exits.into_iter().map(|(exit, _)| exit).collect()
    }
}
