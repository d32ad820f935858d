//! The public [`Metric`], which makes the shortest curves: tight ones, routes and the spectrum.

mod lengths;
mod routes;
mod spectrum;
mod tight;

pub use lengths::{Metric, TightCurve};
pub use routes::Routes;
