//! An allocator for work on large arrays, where page faults take much of the time.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::null_mut;

use super::HUGE;

/// The system's allocator, but that each large array is mapped in huge pages from its start.
///
/// [Asking afterwards](super::ask_for_huge_pages) misses both ends of an array, and those that grow.
pub struct HugePages;

impl HugePages {
    /// Stops glibc from giving back small arrays' memory, which the next batch would fault in again.
    pub fn keep_freed_memory() {
        // SAFETY: these only set two thresholds.
        #[cfg(target_env = "gnu")]
        unsafe {
            libc::mallopt(libc::M_TRIM_THRESHOLD, 16 * HUGE as i32);
            libc::mallopt(libc::M_MMAP_THRESHOLD, HUGE as i32);
        }
    }
}

/// The length of an array's mapping, if it has one. Any page is aligned to 4096. A last huge page that would be
/// more than half empty is left to small ones.
fn mapping(size: usize, align: usize) -> Option<usize> {
    let unit = if size % HUGE < HUGE / 2 { PAGE } else { HUGE };
    (size >= HUGE / 2 && align <= 4096).then(|| size.next_multiple_of(unit))
}

/// A multiple of the size of a small page, on every processor.
const PAGE: usize = 1 << 16;

fn map(length: usize) -> *mut u8 {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // Since 6.7, Linux starts a mapping on a huge page if it is a whole number of them.
    let whole = length.next_multiple_of(HUGE);
    // SAFETY: the mapping is new, what is unmapped is its own end, and the advice changes only how it is backed.
    unsafe {
        let start = libc::mmap(null_mut(), whole, access, kind, -1, 0);
        if start == libc::MAP_FAILED {
            return null_mut();
        }
        if whole > length {
            libc::munmap(start.byte_add(length), whole - length);
        }
        libc::madvise(start, length, libc::MADV_HUGEPAGE);
        start.cast()
    }
}

// SAFETY: an array's layout alone tells whether it is the system's or a mapping, and how long that is. A mapping is
// aligned, long enough, and at first zeroed.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        mapping(layout.size(), layout.align()).map_or_else(|| unsafe { System.alloc(layout) }, map)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        mapping(layout.size(), layout.align()).map_or_else(|| unsafe { System.alloc_zeroed(layout) }, map)
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        match mapping(layout.size(), layout.align()) {
            Some(length) => _ = unsafe { libc::munmap(start.cast(), length) },
            None => unsafe { System.dealloc(start, layout) },
        }
    }

    unsafe fn realloc(&self, start: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match [layout.size(), size].map(|size| mapping(size, layout.align())) {
            [None, None] => unsafe { System.realloc(start, layout, size) },
            [Some(old), Some(new)] => {
                match unsafe { libc::mremap(start.cast(), old, new, libc::MREMAP_MAYMOVE) } {
                    libc::MAP_FAILED => null_mut(),
                    moved => moved.cast(),
                }
            }
            _ => unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(start, size.min(layout.size()));
                    self.dealloc(start, layout);
                }
                moved
            },
        }
    }
}
