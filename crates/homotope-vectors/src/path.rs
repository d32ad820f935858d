//! Choosing the instructions when the program runs.

use std::sync::LazyLock;

use crate::Portable;

/// The environment variable that forces a path.
pub const VARIABLE: &str = "HOMOTOPE_VECTORS";

/// A set of instructions that this processor has.
#[derive(Clone, Copy, Debug)]
pub enum Path {
    /// Those that every processor of its family has.
    Portable(Portable),
    /// AVX2, with BMI2.
    Avx2(crate::Avx2),
    /// AVX-512, with VBMI2.
    Avx512(crate::Avx512),
}

impl Path {
    /// All that this processor has, the fastest last.
    pub fn all() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        let wide = [crate::Avx2::detect().map(Self::Avx2), crate::Avx512::detect().map(Self::Avx512)];
        #[cfg(not(target_arch = "x86_64"))]
        let wide: [Option<Self>; 0] = [];
        [Self::Portable(Portable)].into_iter().chain(wide.into_iter().flatten()).collect()
    }

    /// The one that [`VARIABLE`] names, or else the fastest. The error says why the variable cannot be obeyed.
    pub fn asked_for() -> Result<Self, &'static str> {
        static PATH: LazyLock<Result<Path, String>> =
            LazyLock::new(|| Path::named(&std::env::var_os(VARIABLE).unwrap_or_default().to_string_lossy()));
        PATH.as_ref().copied().map_err(String::as_str)
    }

    /// The same for work that has no way to refuse. It is portable if the variable cannot be obeyed.
    #[inline]
    pub fn chosen() -> Self {
        Self::asked_for().unwrap_or(Self::Portable(Portable))
    }

    pub(crate) fn named(name: &str) -> Result<Self, String> {
        let all = Self::all();
        all.iter().copied().rfind(|path| name.is_empty() || path.name() == name).ok_or_else(|| {
            let names = Vec::from_iter(all.iter().map(|path| path.name())).join(", ");
            format!("{VARIABLE} is {name:?}, but this processor has only: {names}")
        })
    }

    /// What [`VARIABLE`] calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable(_) => "portable",
            Self::Avx2(_) => "avx2",
            Self::Avx512(_) => "avx512",
        }
    }
}

/// `dispatch!(path, vectors => kernel(vectors))` runs a kernel on a [`Path`].
///
/// Moving bytes between places is slow on the portable path. So a kernel that does that is followed by
/// `, else other()`, which is run there in its place.
#[macro_export]
macro_rules! dispatch {
    ($path:expr, $vectors:ident => $kernel:expr) => {
        $crate::dispatch!($path, $vectors => $kernel, else { let $vectors = $crate::Portable; $kernel })
    };
    ($path:expr, $vectors:ident => $kernel:expr, else $other:expr) => {
        match $path {
            $crate::Path::Portable(_) => $other,
            $crate::Path::Avx2($vectors) => $crate::Vectors::enabled($vectors, #[inline(always)] || $kernel),
            $crate::Path::Avx512($vectors) => $crate::Vectors::enabled($vectors, #[inline(always)] || $kernel),
        }
    };
}
