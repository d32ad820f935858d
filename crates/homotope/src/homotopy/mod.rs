//! The questions about homotopy that a surface answers.
//!
//! Each curve is reduced to a *form*: a string of bytes that homotopic curves share and no others.
//! Tests compare forms, a [`HomotopyClass`] keeps one, and a [`Classifier`] numbers them.

mod batch;
mod catalogue;
mod class;
mod classifier;
mod members;
mod mixed;
mod queries;
mod witness;
mod workspace;

pub use class::{Homotopy, HomotopyClass, Key};
pub use classifier::Classifier;
pub use witness::{Root, Witness};
