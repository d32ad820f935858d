//! The public [`Plane`], and the questions that it answers.

mod classes;
mod cover;
mod doubts;
mod following;
mod loading;
mod repair;
mod tight;

pub use classes::TrackClass;
pub use cover::{PlaneCover, PlaneVertex};
pub use loading::Plane;
pub use repair::{Joining, Repaired};
pub use tight::{PlaneRoutes, TightTrack};
