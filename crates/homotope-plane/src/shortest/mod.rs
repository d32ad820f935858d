//! Searching for short paths. A shortest path of any class is straight but where it bends round a corner.

mod corners;
mod crossing;
mod distances;
mod routes;
mod specks;

pub(crate) use corners::{Sights, Spot, sees};
pub(crate) use routes::{Ground, RouteSearch};
pub(crate) use specks::SpeckSearch;
