//! A set of byte strings that numbers them as they come.
//!
//! Each look-up in a large table misses the cache. This one is written out so that a caller who knows what it will
//! ask next can have that fetched.

use crate::memory;

/// Byte strings, end to end.
#[derive(Default)]
pub(super) struct Forms {
    pub bytes: Vec<u8>,
    pub ends: Vec<usize>,
}

/// A form's hash, and one more than its index. A blank card has 0 and 0.
type Card = [u32; 2];

/// A form is on the first blank card from its home on. Homes are in the order of hashes, so growing writes in order too.
pub(super) struct Catalogue {
    /// A power of two of them, at least half being blank.
    cards: Vec<Card>,
    forms: Forms,
}

impl Forms {
    #[inline]
    pub fn get(&self, index: usize) -> &[u8] {
        &self.bytes[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    #[inline]
    pub fn prefetch(&self, index: usize) {
        let form = self.get(index);
        memory::prefetch(form, 0);
        memory::prefetch(form, form.len());
    }
}

impl Default for Catalogue {
    fn default() -> Self {
        Self { cards: vec![[0; 2]; 4], forms: Forms::default() }
    }
}

impl Catalogue {
    pub fn len(&self) -> usize {
        self.forms.ends.len()
    }

    /// The index of a form, which is the next one if it is new.
    #[inline]
    pub fn index(&mut self, hash: u32, form: &[u8]) -> u32 {
        let place =
            self.search(hash, |[other, number]| other == hash && self.forms.get(number as usize - 1) == form);
        if let Some(index) = self.cards[place][1].checked_sub(1) {
            return index;
        }
        self.forms.bytes.extend_from_slice(form);
        self.forms.ends.push(self.forms.bytes.len());
        self.cards[place] = [hash, self.len() as u32];
        if 2 * self.len() > self.cards.len() {
            self.grow();
        }
        self.len() as u32 - 1
    }

    /// Readies the search for a hash.
    #[inline]
    pub fn prefetch(&self, hash: u32) {
        memory::prefetch(&self.cards, self.home(hash));
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.cards.len() as u64) >> 32) as usize
    }

    /// The first card from a hash's home on that is blank or wanted.
    #[inline]
    fn search(&self, hash: u32, is_wanted: impl Fn(Card) -> bool) -> usize {
        let mut place = self.home(hash);
        while self.cards[place][1] != 0 && !is_wanted(self.cards[place]) {
            place = (place + 1) & (self.cards.len() - 1);
        }
        place
    }

    #[cold]
    fn grow(&mut self) {
        // A fresh page that is read before it is written faults twice, and stops every other thread.
        let mut larger = memory::with_capacity(2 * self.cards.len());
        larger.resize(2 * self.cards.len(), [0; 2]);
        for card in std::mem::replace(&mut self.cards, larger).into_iter().filter(|card| card[1] != 0) {
            let place = self.search(card[0], |_| false);
            self.cards[place] = card;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;

    #[test]
    fn forms_are_numbered_as_by_a_list_however_their_hashes_collide() {
        let mut rng = SmallRng::seed_from_u64(1);
        for spread in [0, 1, 1 << 30, 0x9e37_79b9] {
            let (mut catalogue, mut list) = (Catalogue::default(), Vec::new());
            for _ in 0..500 {
                let form = Vec::from_iter((0..rng.random_range(0..4)).map(|_| rng.random_range(0..6u8)));
                let hash =
                    !form.iter().fold(0u32, |hash, &byte| 6 * hash + u32::from(byte)).wrapping_mul(spread);
                let index = list.iter().position(|other| *other == form).unwrap_or(list.len());
                assert_eq!(catalogue.index(hash, &form) as usize, index);
                list.extend((index == list.len()).then_some(form));
            }
        }
    }
}
