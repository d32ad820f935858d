//! Hints about large arrays, none of which changes a result.
//!
//! The first touch of a 4 kB page costs more than the work done in it, and random access to a large
//! array misses the TLB. Where the system offers huge pages on request, these functions ask.

use bytemuck::Zeroable;
use homotope_vectors::ask_for_huge_pages;
pub(crate) use homotope_vectors::prefetch;

/// How many items ahead of a loop to `prefetch`.
pub(crate) const AHEAD: usize = 24;

pub(crate) fn zeroed<T: Zeroable>(length: usize) -> Vec<T> {
    let array = bytemuck::zeroed_vec(length);
    ask_for_huge_pages(&array);
    array
}

pub(crate) fn with_capacity<T>(capacity: usize) -> Vec<T> {
    let array = Vec::with_capacity(capacity);
    ask_for_huge_pages(&array);
    array
}

/// A copy with a little room to grow.
pub(crate) fn copied<T: Copy>(array: &[T]) -> Vec<T> {
    let mut copy = with_capacity(array.len() + array.len() / 16);
    copy.extend_from_slice(array);
    copy
}

/// Frees an array, and then makes room for `capacity` items if the system has it.
pub(crate) fn replace_with_room<T>(array: &mut Vec<T>, capacity: usize) -> bool {
    *array = Vec::new();
    let has_room = array.try_reserve(capacity).is_ok();
    ask_for_huge_pages(array);
    has_room
}

/// Makes room for `more` items.
#[inline]
pub(crate) fn reserve<T>(array: &mut Vec<T>, more: usize) {
    if array.capacity() - array.len() < more {
        array.reserve(more);
        ask_for_huge_pages(array);
    }
}

/// Each item with the one [`AHEAD`] of it, or with itself near the end.
#[inline]
pub(crate) fn with_upcoming<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items.iter().enumerate().map(|(place, item)| (*item, *items.get(place + AHEAD).unwrap_or(item)))
}
