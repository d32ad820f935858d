//! Tracks and routes among obstacles in the plane.
//!
//! A [`Plane`] is the free space of a map. Two *tracks*, which are lists of points, are in one *class* if one
//! can be dragged onto the other without crossing an obstacle. A plane tells that exactly, pulls tracks tight,
//! and lists the shortest routes that are in different classes.
//!
//! ```
//! use homotope::Homotopy;
//! use homotope_plane::{Plane, PlaneOptions};
//!
//! let room = "POLYGON ((0 0, 9 0, 9 6, 0 6, 0 0), (4 2, 5 2, 5 5, 4 5, 4 2))";
//! let plane = Plane::from_wkt(room, &PlaneOptions::new())?;
//! let (below, above) = ([[0., 5.], [4., 1.], [9., 1.], [9., 5.]], [[0., 5.], [0., 6.], [9., 6.], [9., 5.]]);
//! assert!(!plane.are_homotopic(&below, &above, Homotopy::Fixed)?);
//! assert_eq!(plane.tighten(&below, Homotopy::Fixed)?.length, 11.0);
//!
//! let shortest = plane.routes([0., 5.], [9., 5.])?.next().unwrap()?;
//! assert_eq!(shortest.points, [[0., 5.], [9., 5.]]);
//! # Ok::<(), homotope::Error>(())
//! ```

/// `refusal!(Curve, "point {place} …")` is an error of that kind.
macro_rules! refusal {
    ($kind:ident, $($message:tt)+) => {
        homotope::Error::new(homotope::ErrorKind::$kind, format!($($message)+))
    };
}

mod domain;
mod formats;
mod geometry;
mod pictures;
mod plane;
mod shortest;
mod triangles;

pub use domain::{Piece, PlaneOptions};
pub use formats::{Track, Tracks};
pub use geometry::Point;
pub use pictures::{Picture, PictureClass};
pub use plane::{Joining, Plane, PlaneCover, PlaneRoutes, PlaneVertex, Repaired, TightTrack, TrackClass};

/// Runs the Rust examples of the manual's page as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/planes.md")]
struct PlanesPage;
