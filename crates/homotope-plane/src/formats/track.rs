//! One track of a file.

use homotope::Result;

use crate::geometry::Point;

/// One track of a file, or the reason why it could not be read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Track {
    /// The id or the name that the file gives it.
    pub name: Option<String>,
    /// The line where it starts, counted from 1, if the file has lines.
    pub line: Option<usize>,
    /// Its points, which are not yet checked against a plane.
    pub points: Result<Vec<Point>>,
}
