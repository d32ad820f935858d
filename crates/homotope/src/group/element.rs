//! Elements of a surface group, held in normal form.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use super::presented::SurfaceGroup;
use crate::complex::backwards;
use crate::error::{Result, refusal};
use crate::homotopy::{Homotopy, HomotopyClass};
use crate::limits::MAX_WORD;
use crate::surface::{Curve, Sealed, Surface};

/// An element of a [`SurfaceGroup`]. Each operation takes time linear in the words it reads and writes.
///
/// Elements of one group are ordered by the length of their normal forms, then letter by letter. An element is a
/// [`Curve`] on its group's surface.
#[derive(Clone)]
pub struct Element {
    word: Vec<u32>,
    group: SurfaceGroup,
    shortest: OnceLock<Box<[u32]>>,
}

impl SurfaceGroup {
    /// The element that a word spells.
    pub fn element(&self, word: impl Curve) -> Result<Element> {
        Ok(Element {
            group: self.clone(),
            word: self.surface().canonical_curve(word, Homotopy::Fixed)?,
            shortest: OnceLock::new(),
        })
    }

    /// The element of the empty word.
    pub fn identity(&self) -> Element {
        Element { group: self.clone(), word: Vec::new(), shortest: OnceLock::new() }
    }
}

impl Element {
    /// The group that it belongs to.
    pub fn group(&self) -> &SurfaceGroup {
        &self.group
    }

    /// A word that depends on the element alone, as [letters](crate::Curve). It need not be a shortest one.
    pub fn normal_form(&self) -> &[u32] {
        &self.word
    }

    /// A shortest word, which also depends on the element alone. It is found once, in linear time.
    ///
    /// ```
    /// let element = homotope::SurfaceGroup::new("genus-2")?.element("a c d -c -c")?;
    /// assert_eq!((element.shortest_word()?.len(), element.normal_form().len()), (5, 7));
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn shortest_word(&self) -> Result<&[u32]> {
        if let Some(word) = self.shortest.get() {
            return Ok(word);
        }
        let word = self.group.metric()?.tighten(&self.word, Homotopy::Fixed)?.walk;
        Ok(self.shortest.get_or_init(|| word.into()))
    }

    /// The number of letters in a shortest word.
    pub fn length(&self) -> Result<usize> {
        self.shortest_word().map(<[u32]>::len)
    }

    /// The shortest word, if a surface is that of its group.
    pub fn word_on(&self, surface: &Surface) -> Result<&[u32]> {
        let is_own = std::ptr::eq(surface.complex(), self.group.surface().complex())
            || self.group.fingerprint() == (surface.digest(), surface.labels().unwrap_or_default());
        if is_own {
            self.shortest_word()
        } else {
            Err(refusal!(Curve, "the element is of another surface's group"))
        }
    }

    /// Whether it is the identity.
    pub fn is_identity(&self) -> bool {
        self.word.is_empty()
    }

    /// This element, then the other. They must be of one group.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.check_group(other)?;
        check_length(self.word.len().saturating_add(other.word.len()))?;
        self.group.element([&self.word[..], &other.word].concat())
    }

    /// The inverse.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let word: Vec<u32> = backwards(&self.word).collect();
        self.group.element(word).expect("the inverse of a word is a word")
    }

    /// A power, unless it would be longer than [`MAX_WORD`].
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let base = if exponent < 0 { self.inverse() } else { self.clone() };
        let mut times = exponent.unsigned_abs();
        if times > 1 && base.product(&base)?.is_identity() {
            times %= 2;
        }
        // A conjugating prefix is not repeated, so only the cyclic length counts.
        let cyclic = self.group.surface().canonical_curve(&self.word, Homotopy::Free)?.len();
        check_length(cyclic.saturating_mul(usize::try_from(times).unwrap_or(usize::MAX)))?;
        (0..u64::BITS - times.leading_zeros()).rev().try_fold(self.group.identity(), |power, bit| {
            let square = power.product(&power)?;
            if times >> bit & 1 == 1 { square.product(&base) } else { Ok(square) }
        })
    }

    /// Whether the two are conjugate. They must be of one group.
    pub fn is_conjugate(&self, other: &Self) -> Result<bool> {
        self.check_group(other)?;
        self.group.surface().are_homotopic(&self.word, &other.word, Homotopy::Free)
    }

    /// A `u` with `u⁻¹ · self · u = other`, if there is one. They must be of one group.
    pub fn conjugator(&self, other: &Self) -> Result<Option<Self>> {
        self.check_group(other)?;
        self.group
            .surface()
            .witness(&self.word, &other.word)?
            .map(|word| self.group.element(word))
            .transpose()
    }

    /// The conjugacy class, as a value to compare, sort or hash.
    pub fn conjugacy_class(&self) -> Result<HomotopyClass> {
        self.group.surface().homotopy_class(&self.word, Homotopy::Free)
    }

    /// The primitive root and the power, as [`Surface::root`](crate::Surface::root) has them.
    pub fn root(&self) -> Result<(Self, usize)> {
        let root = self.group.surface().root(&self.word)?;
        Ok((self.group.element(root.curve)?, root.power))
    }

    fn check_group(&self, other: &Self) -> Result<()> {
        if self.group == other.group {
            Ok(())
        } else {
            Err(refusal!(Argument, "the elements are of different groups"))
        }
    }
}

fn check_length(letters: usize) -> Result<()> {
    if letters <= MAX_WORD {
        Ok(())
    } else {
        Err(refusal!(Limit, "the result would have more than {MAX_WORD} letters, the limit"))
    }
}

impl Sealed for Element {
    fn numbers(&self, surface: &Surface) -> Result<Cow<'_, [u32]>> {
        self.word_on(surface).map(Cow::Borrowed)
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.word == other.word && self.group == other.group
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.word.hash(state);
    }
}

impl Ord for Element {
    fn cmp(&self, other: &Self) -> Ordering {
        let (ours, theirs) = (&self.group, &other.group);
        let groups =
            if ours == theirs { Ordering::Equal } else { ours.fingerprint().cmp(&theirs.fingerprint()) };
        groups.then_with(|| (self.word.len(), &self.word).cmp(&(other.word.len(), &other.word)))
    }
}

impl PartialOrd for Element {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The shortest word, as [`SurfaceGroup::element`] reads it.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.group.surface().format_curve(self.shortest_word().unwrap_or(&self.word)))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Element({self})")
    }
}
