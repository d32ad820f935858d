//! Polygons glued along edges, and the walks along those edges.
//!
//! A [`Mesh`] or a [`Schema`] is what the user wrote. Either is glued into a [`Complex`], which
//! knows which sides of which faces are the same edge. A curve is checked against the complex, and
//! becomes a [`Walk`].
//!
//! An edge has two *darts*, one for each direction. The faces round a vertex, joined along the edges
//! there, form a *fan*. A mesh may have several fans at one vertex. The complex gives each its own.
//!
//! ```text
//!      \   /
//!       \ /        Two fans meet at v, which is *pinched*. A curve cannot
//!        v         pass from one to the other, so v becomes two vertices.
//!       / \
//!      /   \
//! ```

mod boundaries;
mod climbs;
mod copies;
mod corners;
mod cotree;
mod cutting;
mod forest;
mod gluing;
mod incidence;
mod indices;
mod mesh;
mod numbering;
mod pairing;
mod polygons;
mod renaming;
mod schema;
mod slips;
mod steps;
mod walk;
mod winding;

pub(crate) use boundaries::boundaries;
pub(crate) use climbs::Climbs;
pub(crate) use corners::{beside, between, next};
pub(crate) use cotree::{Stop, Tour, peel};
pub(crate) use cutting::Copies;
pub(crate) use forest::Forest;
pub(crate) use gluing::{Defects, Gluing};
pub(crate) use incidence::{Complex, accumulate};
pub(crate) use indices::{Dart, Edge, Face, Side, Vertex};
pub use mesh::{Mesh, Polyline};
pub(crate) use numbering::Numbering;
pub(crate) use polygons::Polygons;
pub(crate) use schema::{Schema, spell};
pub(crate) use slips::misshapen_array;
pub(crate) use steps::{backwards, extend_reduced, reduce_ends};
pub(crate) use walk::{Ends, Walk};
pub(crate) use winding::turned_faces;
