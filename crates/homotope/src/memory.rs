//! Hints about large arrays, none of which changes a result.
//!
//! The first touch of a 4 kB page costs more than the work done in it, and random access to a large
//! array misses the TLB. Where the system offers huge pages on request, these functions ask.

use bytemuck::Zeroable;

/// How many items ahead of a loop to `prefetch`.
pub(crate) const AHEAD: usize = 24;

/// Smaller arrays are left as they are.
const HUGE: usize = 2 << 20;

pub(crate) fn zeroed<T: Zeroable>(length: usize) -> Vec<T> {
    let array = bytemuck::zeroed_vec(length);
    advise(&array);
    array
}

pub(crate) fn with_capacity<T>(capacity: usize) -> Vec<T> {
    let array = Vec::with_capacity(capacity);
    advise(&array);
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
    advise(array);
    has_room
}

/// Makes room for `more` items.
#[inline]
pub(crate) fn reserve<T>(array: &mut Vec<T>, more: usize) {
    if array.capacity() - array.len() < more {
        array.reserve(more);
        advise(array);
    }
}

/// Asks for huge pages behind the capacity of an array.
#[allow(unsafe_code, reason = "one system call, which changes no contents")]
fn advise<T>(array: &Vec<T>) {
    let (start, bytes) = (array.as_ptr().addr(), array.capacity() * size_of::<T>());
    let (first, end) = (start.next_multiple_of(HUGE), (start + bytes) / HUGE * HUGE);
    if first < end {
        // SAFETY: the range is within the array's allocation, and this advice changes only how
        // pages are backed. If it is refused, nothing changes at all.
        #[cfg(all(target_os = "linux", not(miri)))]
        unsafe {
            libc::madvise(array.as_ptr().with_addr(first).cast_mut().cast(), end - first, libc::MADV_HUGEPAGE)
        };
    }
}

/// Asks for an item, if there is one, to be brought into cache. A loop that will soon reach far
/// into a large array need then not wait for it.
#[inline(always)]
#[allow(unsafe_code, reason = "one instruction, which reads and writes nothing")]
pub(crate) fn prefetch<T>(array: &[T], index: usize) {
    let _address = array.as_ptr().wrapping_add(index);
    // SAFETY: every x86-64 has the instruction, and it is harmless at any address.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address.cast());
    }
}
