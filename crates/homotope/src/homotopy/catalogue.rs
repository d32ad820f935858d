//! A set of byte strings that numbers them as they come.
//!
//! Each look-up in a large table misses the cache. This one is written out so that a caller who knows what it will
//! ask next can have that fetched.

use homotope_vectors::{Portable, Vectors};

use crate::memory;

/// Byte strings, end to end.
#[derive(Default)]
pub(super) struct Forms {
    pub bytes: Vec<u8>,
    pub ends: Vec<usize>,
}

/// The hashes and indices of some forms, on one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Drawer {
    /// One more than there is room for, to fill a vector.
    hashes: [u32; 8],
    indices: [u32; ROOM as usize],
    count: u32,
}

const ROOM: u32 = 7;

/// A form is in the first drawer from its home on that had room. Homes are in the order of hashes, so growing
/// writes in order too.
pub(super) struct Catalogue {
    /// A power of two of them, with at least a quarter of their room free.
    drawers: Vec<Drawer>,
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
        Self { drawers: vec![Drawer::default()], forms: Forms::default() }
    }
}

impl Catalogue {
    pub fn len(&self) -> usize {
        self.forms.ends.len()
    }

    /// The index of a form, which is the next one if it is new.
    #[inline]
    pub fn index(&mut self, hash: u32, form: &[u8]) -> u32 {
        let mut place = self.home(hash);
        loop {
            let Drawer { hashes, indices, count } = &self.drawers[place];
            let mut matches = Portable.matches(hashes, hash) & !(u32::MAX << count);
            while let Some(&index) = indices.get(matches.trailing_zeros() as usize) {
                if self.forms.get(index as usize) == form {
                    return index;
                }
                matches &= matches - 1;
            }
            if *count < ROOM {
                return self.add(hash, form);
            }
            place = self.after(place);
        }
    }

    /// Readies the search for a hash.
    #[inline]
    pub fn prefetch(&self, hash: u32) {
        memory::prefetch(&self.drawers, self.home(hash));
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.drawers.len() as u64) >> 32) as usize
    }

    #[inline]
    fn after(&self, place: usize) -> usize {
        (place + 1) & (self.drawers.len() - 1)
    }

    #[inline]
    fn add(&mut self, hash: u32, form: &[u8]) -> u32 {
        let index = self.len() as u32;
        self.forms.bytes.extend_from_slice(form);
        self.forms.ends.push(self.forms.bytes.len());
        self.put(hash, index);
        if 4 * self.len() > 3 * ROOM as usize * self.drawers.len() {
            self.grow();
        }
        index
    }

    #[inline]
    fn put(&mut self, hash: u32, index: u32) {
        let mut place = self.home(hash);
        while self.drawers[place].count == ROOM {
            place = self.after(place);
        }
        let Drawer { hashes, indices, count } = &mut self.drawers[place];
        (hashes[*count as usize], indices[*count as usize]) = (hash, index);
        *count += 1;
    }

    #[cold]
    fn grow(&mut self) {
        // A fresh page that is read before it is written faults twice, and stops every other thread.
        let mut larger = memory::with_capacity(2 * self.drawers.len());
        larger.resize(2 * self.drawers.len(), Drawer::default());
        for Drawer { hashes, indices, count } in &std::mem::replace(&mut self.drawers, larger) {
            (0..*count as usize).for_each(|slot| self.put(hashes[slot], indices[slot]));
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
