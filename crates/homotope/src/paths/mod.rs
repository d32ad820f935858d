//! Searching for paths along edges.
//!
//! A [`Search`] grows shortest paths in a [`Graph`], which is usually the [`Skeleton`] of a surface:
//! its vertices and its weighted edges. [`Prefixes`] keeps the homotopy class of each path that a
//! search finds, and [`Cover`] offers that to users. [`Ways`] lists the classes of paths by length.
//! On a presentation, a [`Relator`] finds shortest words with no search.

mod cover;
mod prefixes;
mod relator;
mod search;
mod skeleton;
mod ways;

pub use cover::{Cover, CoverVertex};
pub(crate) use prefixes::{Prefix, Prefixes};
pub(crate) use relator::Relator;
pub(crate) use search::{Graph, Search, between};
pub(crate) use skeleton::Skeleton;
pub(crate) use ways::{Terrain, Ways};
