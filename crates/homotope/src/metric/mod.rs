//! The public [`Metric`], which makes the shortest curves: tight ones, geodesics, routes and the spectrum.

mod geodesic;
mod lengths;
mod routes;
mod spectrum;
mod tight;

pub use geodesic::Geodesic;
pub use lengths::{Metric, TightCurve};
pub use routes::Routes;
