//! From polygons or cells to the triangles of the free space, and its pieces.

mod clearance;
mod frame;
mod options;
mod pieces;
mod raster;
mod shapes;

pub(crate) use frame::Frame;
pub use options::PlaneOptions;
pub(crate) use pieces::Domain;
pub use pieces::Piece;
pub(crate) use raster::Raster;
pub(crate) use shapes::{Polygon, Shapes};
