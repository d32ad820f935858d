//! The ways to hand over a curve.

use std::borrow::{Borrow, Cow};

use super::Surface;
use crate::error::{Error, Result};

/// A curve, as numbers or as text.
///
/// On a mesh the numbers are vertices, from 0 in the mesh's own order. On a schema or a
/// presentation they are letters: `2 * i` is [label](Surface::labels) `i`, and `2 * i + 1` its
/// inverse. Text is read by [`Surface::parse_curve`]. Curves come back as numbers, which
/// [`Surface::format_curve`] turns into text.
///
/// An [`Element`](crate::Element) is a curve on the surface of its group.
///
/// A `Result` that holds a curve is that curve. One that holds an [`Error`] gets that error as the
/// answer to every question, so what a [`CurveReader`](crate::CurveReader) gives can be passed on as it is.
pub trait Curve: sealed::Sealed + Sync {}

impl<C: sealed::Sealed + Sync + ?Sized> Curve for C {}

impl Surface {
    /// The numbers of two curves.
    #[inline]
    pub(crate) fn pair<'a>(&self, c: &'a impl Curve, d: &'a impl Curve) -> Result<[Cow<'a, [u32]>; 2]> {
        Ok([c.numbers(self)?, d.numbers(self).map_err(Error::about_second_curve)?])
    }
}

pub(crate) mod sealed {
    use super::{Borrow, Cow, Error, Result, Surface};

    pub trait Sealed {
        fn numbers(&self, surface: &Surface) -> Result<Cow<'_, [u32]>>;
    }

    impl Sealed for [u32] {
        #[inline]
        fn numbers(&self, _: &Surface) -> Result<Cow<'_, [u32]>> {
            Ok(Cow::Borrowed(self))
        }
    }

    impl Sealed for str {
        fn numbers(&self, surface: &Surface) -> Result<Cow<'_, [u32]>> {
            surface.parse_curve(self).map(Cow::Owned)
        }
    }

    impl<const N: usize> Sealed for [u32; N] {
        fn numbers(&self, surface: &Surface) -> Result<Cow<'_, [u32]>> {
            self[..].numbers(surface)
        }
    }

    impl Sealed for Vec<u32> {
        #[inline]
        fn numbers(&self, surface: &Surface) -> Result<Cow<'_, [u32]>> {
            self[..].numbers(surface)
        }
    }

    impl Sealed for String {
        fn numbers(&self, surface: &Surface) -> Result<Cow<'_, [u32]>> {
            self[..].numbers(surface)
        }
    }

    impl<C: Sealed, E: Borrow<Error>> Sealed for Result<C, E> {
        #[inline]
        fn numbers(&self, surface: &Surface) -> Result<Cow<'_, [u32]>> {
            self.as_ref().map_err(|error| error.borrow().clone())?.numbers(surface)
        }
    }

    impl<C: Sealed + ?Sized> Sealed for &C {
        #[inline]
        fn numbers(&self, surface: &Surface) -> Result<Cow<'_, [u32]>> {
            (**self).numbers(surface)
        }
    }
}
