//! All the project's `unsafe` code.
//!
//! An instruction is safe to run if the processor has it. Only `detect` makes an `Avx2` or an `Avx512`, and only
//! one of those makes a vector, so every method of either has that proof in hand. Any bits are a valid vector or
//! array, so transmuting between the two is safe. The few blocks that take a pointer say why they may.

#[cfg(target_os = "linux")]
mod allocator;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;

#[cfg(target_os = "linux")]
pub use allocator::HugePages;
#[cfg(target_arch = "x86_64")]
pub use {avx2::Avx2, avx512::Avx512};

/// The bytes in a huge page.
const HUGE: usize = 2 << 20;

/// Asks for huge pages behind as much of an array's capacity as can have them. No contents change.
pub fn ask_for_huge_pages<T>(array: &Vec<T>) {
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
pub fn prefetch<T>(array: &[T], index: usize) {
    let _address = array.as_ptr().wrapping_add(index);
    // SAFETY: every x86-64 has the instruction, and it is harmless at any address.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address.cast());
    }
}

/// Declares a set of instructions with the features that it needs, so that those detected are those enabled.
#[cfg(target_arch = "x86_64")]
macro_rules! instructions {
    ($name:ident: $($feature:tt),*) => {
        /// A set of instructions that this processor has.
        #[derive(Clone, Copy, Debug)]
        pub struct $name(());

        impl $name {
            pub(crate) fn detect() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&*).then_some(Self(()))
            }

            $(#[target_feature(enable = $feature)])*
            fn run<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
        }
    };
}
#[cfg(target_arch = "x86_64")]
use instructions;
