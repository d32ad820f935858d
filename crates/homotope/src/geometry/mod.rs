//! Points in space, for welding, lengths and pictures. No answer about homotopy uses them.

mod boxes;
mod contact;
mod distances;
mod ears;
mod points;

pub(crate) use boxes::BoxTree;
pub(crate) use contact::{Contact, contact, seen_crossing};
pub(crate) use distances::{distance_to_hull, distance_to_segment, segments_meet};
pub(crate) use ears::Outline;
pub(crate) use points::{Bounds, Point, advanced, cross, difference, distance, dot, length, mean, unit};
