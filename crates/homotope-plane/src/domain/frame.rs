//! The user's coordinates, and those of the triangles.

use crate::geometry::Point;

/// The simple fractions of a cell are the multiples of this.
pub(super) const FRACTION: f64 = 1.0 / 1024.0;

/// The nearest simple fraction.
#[inline]
pub(super) fn snapped(x: f64) -> f64 {
    // The last bit of a sum with this is worth one fraction.
    const COARSE: f64 = (3u64 << 51) as f64 * FRACTION;
    (x + COARSE) - COARSE
}

/// Decimals such as 0.15 are not quite on the lines that they mean, so what is within rounding of a simple fraction
/// of a cell is put on it.
#[inline(always)]
fn meant(x: f64) -> f64 {
    if (snapped(x) - x).abs() < 1e-7 { snapped(x) } else { x }
}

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

    #[inline]
    pub fn is_identity(&self) -> bool {
        self.origin == [0.0; 2] && self.scale == 1.0 && self.turn == (0.0, 1.0)
    }

    /// A point in the coordinates of the triangles.
    #[inline]
    pub fn inward(&self, point: Point) -> Point {
        if self.is_identity() { point } else { self.in_cells(point) }
    }

    /// The same for many, in a loop that can be done by vectors.
    #[inline(always)]
    pub fn move_inward(self, points: &mut [Point]) {
        if self.turn != Self::SAME.turn {
            for point in points {
                *point = self.in_cells(*point);
            }
        } else if !self.is_identity() {
            for point in points {
                let [x, y] = self.scaled(*point);
                *point = [meant(x), meant(y)];
            }
        }
    }

    #[inline(always)]
    fn scaled(&self, [x, y]: Point) -> Point {
        [(x - self.origin[0]) / self.scale, (y - self.origin[1]) / self.scale]
    }

    #[inline(always)]
    fn in_cells(&self, point: Point) -> Point {
        let [x, y] = self.scaled(point);
        let (sin, cos) = self.turn;
        [meant(x * cos + y * sin), meant(y * cos - x * sin)]
    }

    pub fn outward(&self, [x, y]: Point) -> Point {
        let (sin, cos) = self.turn;
        [self.origin[0] + self.scale * (x * cos - y * sin), self.origin[1] + self.scale * (x * sin + y * cos)]
    }
}
