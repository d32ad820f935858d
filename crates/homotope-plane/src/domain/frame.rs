//! The user's coordinates, and those of the triangles.

use crate::geometry::Point;

/// A grid is worked on in cells, where its corners are whole numbers and its diagonals are straight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    origin: Point,
    /// The side of a cell.
    pub scale: f64,
    /// The sine and the cosine of the turn from the user's x axis to the grid's.
    turn: (f64, f64),
    /// Whether y runs down the page.
    pub is_y_down: bool,
}

impl Frame {
    pub const SAME: Self = Self { origin: [0.0; 2], scale: 1.0, turn: (0.0, 1.0), is_y_down: false };
    pub const IMAGE: Self = Self { is_y_down: true, ..Self::SAME };

    pub fn new(origin: Point, scale: f64, yaw: f64) -> Self {
        Self { origin, scale, turn: yaw.sin_cos(), is_y_down: false }
    }

    fn is_identity(&self) -> bool {
        self.origin == [0.0; 2] && self.scale == 1.0 && self.turn == (0.0, 1.0)
    }

    /// Decimals such as 0.15 are not quite on the lines that they mean, so what is within rounding of a simple
    /// fraction of a cell is put on it.
    #[inline]
    pub fn inward(&self, point: Point) -> Point {
        if self.is_identity() {
            return point;
        }
        let ([x, y], (sin, cos)) = ([0, 1].map(|i| (point[i] - self.origin[i]) / self.scale), self.turn);
        [x * cos + y * sin, y * cos - x * sin].map(|x| {
            // Adding this rounds to a multiple of 1/1024.
            const COARSE: f64 = (3u64 << 41) as f64;
            let snapped = (x + COARSE) - COARSE;
            if (snapped - x).abs() < 1e-7 { snapped } else { x }
        })
    }

    pub fn outward(&self, [x, y]: Point) -> Point {
        let (sin, cos) = self.turn;
        [self.origin[0] + self.scale * (x * cos - y * sin), self.origin[1] + self.scale * (x * sin + y * cos)]
    }
}
