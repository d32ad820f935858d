//! The public [`Metric`], which makes the shortest curves: tight ones, geodesics, routes, the spectrum and
//! the loops round handles. It also cuts along them.

mod geodesic;
mod handles;
mod lengths;
mod routes;
mod spectrum;
mod surgery;
mod tight;

pub use geodesic::Geodesic;
pub use handles::{HandleLoop, Handles};
pub use lengths::{Metric, TightCurve};
pub use routes::Routes;
pub use surgery::Surgery;
