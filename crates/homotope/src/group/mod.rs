//! Surface groups: the word and conjugacy problems, in linear time whatever the genus, and maps between groups.

mod element;
mod homomorphism;
mod listing;
mod presented;
mod twists;

pub use element::Element;
pub use homomorphism::Homomorphism;
pub use presented::SurfaceGroup;
