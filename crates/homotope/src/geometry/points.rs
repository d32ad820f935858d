//! Points, vectors and boxes.

pub(crate) type Point = [f64; 3];

pub(crate) fn difference(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

pub(crate) fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(crate) fn cross(a: Point, b: Point) -> Point {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub(crate) fn advanced(start: Point, times: f64, step: Point) -> Point {
    [start[0] + times * step[0], start[1] + times * step[1], start[2] + times * step[2]]
}

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    let gap = difference(a, b);
    dot(gap, gap).sqrt()
}

/// The length of a vector, even where its square would overflow or vanish.
#[inline]
pub(crate) fn length(vector @ [x, y, z]: Point) -> f64 {
    let square = dot(vector, vector);
    if square.is_normal() { square.sqrt() } else { x.hypot(y).hypot(z) }
}

pub(crate) fn unit(vector: Point) -> Option<Point> {
    let length = length(vector);
    (length > 1e-100).then(|| vector.map(|x| x / length))
}

pub(crate) fn mean(points: impl ExactSizeIterator<Item = Point>) -> Point {
    let share = 1.0 / points.len() as f64;
    points.fold([0.0; 3], |sum, point| advanced(sum, share, point))
}

/// A box with its sides along the axes.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    pub fn of(points: impl Iterator<Item = Point>) -> Self {
        let empty = Self { low: [f64::INFINITY; 3], high: [f64::NEG_INFINITY; 3] };
        points.fold(empty, |Self { low, high }, point| Self {
            low: [0, 1, 2].map(|axis| low[axis].min(point[axis])),
            high: [0, 1, 2].map(|axis| high[axis].max(point[axis])),
        })
    }

    pub fn extent(&self) -> Point {
        difference(self.high, self.low)
    }

    /// How far apart two boxes are along each axis.
    pub fn gap(&self, other: &Self) -> Point {
        [0, 1, 2].map(|i| (self.low[i] - other.high[i]).max(other.low[i] - self.high[i]).max(0.0))
    }
}
