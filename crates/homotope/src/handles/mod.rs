//! The loops that go round handles.
//!
//! With its holes [capped](Capped), a loop either bounds some set of faces or does not. Two loops that bound one
//! together are in one *class of homology mod 2*. An *annotation* tells those classes, and a [`Hunt`] finds the
//! shortest loop whose class is no sum of those found before. [`Interiors`] tell which of them bound in space.

mod annotation;
mod capped;
mod hunt;
mod kinds;
mod seeker;
mod shadow;
mod touching;

pub(crate) use capped::Capped;
pub(crate) use hunt::Hunt;
pub(crate) use kinds::Interiors;
pub use kinds::LoopKind;
pub(crate) use touching::contact_beside;
