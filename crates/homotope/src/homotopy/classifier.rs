//! Numbering the classes of a stream of curves.
//!
//! Threads first reduce a share of the curves each, and sort the forms into shards by their hash.
//! Then they file a shard each. So no table is locked. One thread numbers the classes while the others go on
//! to the next curves.

use std::fmt;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use rayon::prelude::*;

use super::Homotopy;
use super::catalogue::{Catalogue, Forms};
use super::class::is_contractible;
use super::workspace::Workspace;
use crate::error::Result;
use crate::surface::{Curve, Surface};

/// Curves taken at once for each thread. Their forms are still in the cache when they are filed.
const BATCH: usize = 1 << 14;

/// Forms whose cache misses overlap as they are filed.
const AT_ONCE: usize = 128;

const UNNUMBERED: usize = usize::MAX;

/// Numbers classes from 0 by first appearance, over any number of batches of curves.
///
/// It compares whole canonical forms, so it is exact, and it keeps one for each class.
pub struct Classifier {
    sorter: Sorter,
    /// A power of two of them.
    shards: Vec<Shard>,
    /// Whether each class is contractible.
    contractible: Vec<bool>,
}

/// What makes the forms of curves, and tells their shards.
struct Sorter {
    surface: Surface,
    homotopy: Homotopy,
    hasher: RandomState,
}

/// What one thread made of consecutive curves.
struct Share {
    /// For each curve, its shard and whether it is contractible.
    curves: Vec<Result<(u16, bool)>>,
    forms: Forms,
    /// For each shard, the forms that fall there: the rest of each one's hash, and its index.
    shards: Vec<Vec<(u32, u32)>>,
}

/// On cache lines of its own.
#[derive(Default)]
#[repr(align(128))]
struct Shard {
    catalogue: Catalogue,
    /// The class of each form.
    classes: Vec<usize>,
    /// The index of each of the batch's forms that falls here, last first.
    found: Vec<u32>,
}

impl Classifier {
    /// A classifier that has seen no curve.
    pub fn new(surface: &Surface, homotopy: Homotopy) -> Self {
        let shard_count = (2 * rayon::current_num_threads()).next_power_of_two().min(256);
        Self {
            sorter: Sorter { surface: surface.clone(), homotopy, hasher: RandomState::default() },
            shards: (0..shard_count).map(|_| Shard::default()).collect(),
            contractible: Vec::new(),
        }
    }

    /// The class of each curve, found on all cores. A refused curve gets its error and takes no number.
    pub fn classify(&mut self, curves: &[impl Curve]) -> Vec<Result<usize>> {
        let Self { sorter, shards, contractible } = self;
        let shard_count = shards.len();
        let (mut classes, mut filed) = (Vec::with_capacity(curves.len()), Vec::new());
        for batch in curves.chunks(BATCH * rayon::current_num_threads()) {
            let parts = batch.par_chunks(batch.len().div_ceil(8 * shard_count)).with_max_len(1);
            ((), filed) = rayon::join(
                || number(filed, shards, contractible, &mut classes),
                || parts.map(|curves| sorter.reduce(curves, shard_count)).collect(),
            );
            shards
                .par_iter_mut()
                .enumerate()
                .with_max_len(1)
                .for_each(|(index, shard)| shard.file(&filed, index));
        }
        number(filed, shards, contractible, &mut classes);
        classes
    }

    /// How many classes have appeared.
    pub fn class_count(&self) -> usize {
        self.contractible.len()
    }

    /// Whether the curves of a class are contractible loops. A class that has not appeared has none.
    pub fn is_contractible(&self, class: usize) -> bool {
        self.contractible.get(class) == Some(&true)
    }
}

impl Sorter {
    fn reduce(&self, curves: &[impl Curve], shard_count: usize) -> Share {
        let expected = curves.len() * 3 / 2 / shard_count;
        let mut shards = Vec::from_iter((0..shard_count).map(|_| Vec::with_capacity(expected)));
        let mut forms =
            Forms { bytes: Vec::with_capacity(64 * curves.len()), ends: Vec::with_capacity(curves.len()) };
        let made: Vec<Result<()>> = Workspace::lend(|workspace| {
            // The forms are written straight into the share.
            std::mem::swap(&mut workspace.former.forms, &mut forms.bytes);
            let made = curves.iter().map(|curve| {
                let curve = curve.numbers(&self.surface);
                let made =
                    curve.and_then(|curve| workspace.append_form(&self.surface, &curve, self.homotopy));
                forms.ends.push(workspace.former.forms.len());
                made
            });
            let made = made.collect();
            std::mem::swap(&mut workspace.former.forms, &mut forms.bytes);
            made
        });
        // Reading a form at once would have to wait for the writing of it.
        let sort = |(index, made): (usize, Result<()>)| {
            let (form, hash) =
                made.map(|()| forms.get(index)).map(|form| (form, self.hasher.hash_one(form)))?;
            let shard = (hash >> 32) as usize & (shards.len() - 1);
            shards[shard].push((hash as u32, index as u32));
            Ok((shard as u16, is_contractible(form)))
        };
        let curves = made.into_iter().enumerate().map(sort).collect();
        Share { curves, forms, shards }
    }
}

/// Appends the classes of the curves of some shares, which the shards have just filed.
fn number(
    shares: Vec<Share>,
    shards: &mut [Shard],
    contractible: &mut Vec<bool>,
    classes: &mut Vec<Result<usize>>,
) {
    let mut class = |(shard, is_contractible): (u16, bool)| {
        let shard = &mut shards[usize::from(shard)];
        let index = shard.found.pop().expect("the shard has filed this curve") as usize;
        if shard.classes[index] == UNNUMBERED {
            shard.classes[index] = contractible.len();
            contractible.push(is_contractible);
        }
        shard.classes[index]
    };
    for share in shares {
        classes.extend(share.curves.into_iter().map(|curve| curve.map(&mut class)));
    }
}

impl Shard {
    /// Files the forms of some shares that fall in this shard, which has this number.
    fn file(&mut self, shares: &[Share], number: usize) {
        let Self { catalogue, found, classes } = self;
        for Share { forms, shards, .. } in shares {
            for some in shards[number].chunks(AT_ONCE) {
                for &(hash, index) in some {
                    catalogue.prefetch(hash);
                    forms.prefetch(index as usize);
                }
                found.extend(
                    some.iter().map(|&(hash, index)| catalogue.index(hash, forms.get(index as usize))),
                );
            }
        }
        found.reverse();
        // Numbering is the one step that threads do not share, so it is spared the page faults.
        classes.resize(catalogue.len(), UNNUMBERED);
    }
}

impl fmt::Debug for Classifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Classifier")
            .field("homotopy", &self.sorter.homotopy)
            .field("classes", &self.class_count())
            .finish_non_exhaustive()
    }
}
