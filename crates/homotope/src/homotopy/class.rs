//! Homotopy classes as values.

use std::fmt;

use xxhash_rust::xxh3::Xxh3;

use crate::complex::Ends;
use crate::error::{Result, refusal};

/// Changes whenever canonical forms do, and with them all keys.
const SCHEME: u8 = 1;

/// The layout of a stored class.
const FORMAT: u8 = 1;

/// The bytes of a form before the group element: the kind of homotopy and two places.
pub(super) const HEAD: usize = 9;

/// Which deformations are allowed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Homotopy {
    /// Loops, which may move anywhere.
    #[default]
    Free,
    /// Paths or loops, taken as written, whose ends stay where they are.
    Fixed,
    /// Loops, which may move anywhere and be run backwards.
    Unoriented,
}

impl Homotopy {
    pub(crate) fn ends(self) -> Ends {
        if self == Self::Fixed { Ends::Open } else { Ends::Closed }
    }
}

/// The canonical form of a curve. Two are equal exactly when their curves are homotopic, in the
/// same sense and on the same surface. Their order is arbitrary, but total and reproducible.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HomotopyClass {
    scheme: u8,
    surface: [u8; 16],
    form: Box<[u8]>,
}

impl HomotopyClass {
    pub(super) fn new(surface: [u8; 16], form: Box<[u8]>) -> Self {
        Self { scheme: SCHEME, surface, form }
    }

    /// The kind of homotopy, the two places and the rest of the form, if it is of this surface and scheme.
    pub(super) fn parts(&self, surface: [u8; 16]) -> Option<(Homotopy, [u32; 2], &[u8])> {
        let (&[kind, a, b, c, d, e, f, g, h], rest) = self.form.split_first_chunk::<HEAD>()?;
        let homotopy =
            [Homotopy::Free, Homotopy::Fixed, Homotopy::Unoriented].into_iter().find(|&h| h as u8 == kind)?;
        let places = [[a, b, c, d], [e, f, g, h]].map(u32::from_le_bytes);
        ((self.scheme, self.surface) == (SCHEME, surface)).then_some((homotopy, places, rest))
    }

    /// Whether this is the class of a loop that shrinks to a point.
    pub fn is_contractible(&self) -> bool {
        is_contractible(&self.form)
    }

    /// A digest of the class, for joining results across processes.
    pub fn key(&self) -> Key {
        let mut digest = Xxh3::new();
        digest.update(&self.surface);
        digest.update(&self.form);
        Key { scheme: self.scheme, digest: digest.digest128() }
    }

    /// The class as bytes that this and every later release can read.
    ///
    /// Like a [`Key`], it equals the class of a homotopic curve only under the same scheme.
    pub fn to_bytes(&self) -> Vec<u8> {
        [&[FORMAT, self.scheme][..], &self.surface, &self.form].concat()
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        if let Some(format) = bytes.first().filter(|&&format| format > FORMAT) {
            return Err(refusal!(
                Format,
                "the class is stored in format {format}, which needs a later release"
            ));
        }
        if let &[FORMAT, scheme, ref rest @ ..] = bytes
            && let Some((&surface, form)) = rest.split_first_chunk()
            && form.len() >= HEAD
        {
            return Ok(Self { scheme, surface, form: form.into() });
        }
        Err(refusal!(Format, "the bytes are not a stored homotopy class"))
    }
}

/// The head of a form. A loop's two places are its component, and a path's are its ends.
pub(super) fn head(homotopy: Homotopy, places: [u32; 2]) -> [u8; HEAD] {
    let mut head = [homotopy as u8; HEAD];
    head[1..].copy_from_slice(places.map(u32::to_le_bytes).as_flattened());
    head
}

pub(super) fn is_contractible(form: &[u8]) -> bool {
    form.len() == HEAD && form[1..5] == form[5..]
}

impl fmt::Debug for HomotopyClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "HomotopyClass({})", self.key())
    }
}

/// A 128-bit digest of a [`HomotopyClass`], shown as a scheme number, a dash and 32 hex digits.
///
/// It covers the surface and the kind of homotopy. Under one scheme it is the same on every run,
/// thread count, engine and machine. A later release may bring a new scheme, so for the long term
/// keep curves rather than keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    scheme: u8,
    digest: u128,
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:032x}", self.scheme, self.digest)
    }
}
