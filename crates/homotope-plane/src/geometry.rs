//! Points, and the one exact predicate that every class rests on.

/// The coordinates x and y.
pub type Point = [f64; 2];

/// Positive if c is to the left of the line from a to b, and zero if it is on it. The sign is exact.
#[inline]
pub(crate) fn side(a: Point, b: Point, c: Point) -> f64 {
    let (side, is_sure) = rough_side([a, b, c]);
    if is_sure { side } else { exact_side(a, b, c) }
}

/// [`side`] three times, with one branch.
#[inline(always)]
pub(crate) fn sides_of(triples @ [a, b, c]: [[Point; 3]; 3]) -> [f64; 3] {
    let (a, b, c) = (rough_side(a), rough_side(b), rough_side(c));
    if a.1 & b.1 & c.1 { [a.0, b.0, c.0] } else { triples.map(|[a, b, c]| exact_side(a, b, c)) }
}

/// The same with rounding, and whether that is too little to change the sign.
#[inline(always)]
fn rough_side([a, b, c]: [Point; 3]) -> (f64, bool) {
    let (left, right) = ((a[0] - c[0]) * (b[1] - c[1]), (a[1] - c[1]) * (b[0] - c[0]));
    (left - right, (left - right).abs() > 4e-16 * (left.abs() + right.abs()))
}

#[cold]
fn exact_side(a: Point, b: Point, c: Point) -> f64 {
    let coord = |[x, y]: Point| robust::Coord { x, y };
    robust::orient2d(coord(a), coord(b), coord(c))
}

/// Whether a point is on a segment, its ends included.
pub(crate) fn is_on_segment(point: Point, [a, b]: [Point; 2]) -> bool {
    (0..2).all(|i| a[i].min(b[i]) <= point[i] && point[i] <= a[i].max(b[i])) && side(a, b, point) == 0.0
}

/// Whether two segments cross at a point that is no end of either.
pub(crate) fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let are_opposite = |x: f64, y: f64| (x < 0.0 && y > 0.0) || (x > 0.0 && y < 0.0);
    are_opposite(side(a, b, c), side(a, b, d)) && are_opposite(side(c, d, a), side(c, d, b))
}

/// About where a segment meets the line of another that crosses it. It keeps to either if that is along an axis.
pub(crate) fn meeting([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Point {
    let (before, after) = (side(c, d, a), side(c, d, b));
    let point = between(a, b, before / (before - after));
    [0, 1].map(|i| point[i].clamp(c[i].min(d[i]), c[i].max(d[i])))
}

pub(crate) fn between(a: Point, b: Point, part: f64) -> Point {
    [0, 1].map(|i| a[i] + part * (b[i] - a[i]))
}

#[inline]
pub(crate) fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub(crate) fn length(points: &[Point]) -> f64 {
    points.windows(2).fold(0.0, |sum, ends| sum + distance(ends[0], ends[1]))
}

pub(crate) fn nearest_on_segment(point: Point, [a, b]: [Point; 2]) -> Point {
    let along = (0..2).map(|i| (point[i] - a[i]) * (b[i] - a[i])).sum::<f64>() / distance(a, b).powi(2);
    if along >= 1.0 { b } else { between(a, b, along.max(0.0)) }
}

/// Each side of a ring, whose first point is not repeated.
pub(crate) fn sides(ring: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}

/// Positive if a ring runs anticlockwise.
pub(crate) fn area(ring: &[Point]) -> f64 {
    sides(ring).map(|[a, b]| side(ring[0], a, b)).sum::<f64>() / 2.0
}

/// Whether a ring goes round a point that is not on it an odd number of times.
pub(crate) fn encloses(ring: &[Point], point: Point) -> bool {
    let is_to_right = |&[a, b]: &[Point; 2]| {
        (a[1] > point[1]) != (b[1] > point[1]) && (side(a, b, point) > 0.0) == (b[1] > a[1])
    };
    sides(ring).filter(is_to_right).count() % 2 == 1
}

/// The lowest and the highest coordinates.
pub(crate) fn bounds(points: impl IntoIterator<Item = Point>) -> [Point; 2] {
    points.into_iter().fold([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]], |[low, high], point| {
        [[0, 1].map(|i| low[i].min(point[i])), [0, 1].map(|i| high[i].max(point[i]))]
    })
}

pub(crate) fn extent([low, high]: [Point; 2]) -> f64 {
    f64::max(high[0] - low[0], high[1] - low[1])
}

/// The corners of a box that is wider by a margin, anticlockwise.
pub(crate) fn rectangle([low, high]: [Point; 2], margin: f64) -> [Point; 4] {
    let ([left, bottom], [right, top]) = (low.map(|x| x - margin), high.map(|x| x + margin));
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}

/// The same for equal points, as a key.
pub(crate) fn bits(point: Point) -> [u64; 2] {
    point.map(|x| (x + 0.0).to_bits())
}

/// Within these bounds no product in [`side`] overflows or vanishes.
pub(crate) fn is_usable(point: Point) -> bool {
    point.iter().all(|&x| x == 0.0 || (1e-40..=1e40).contains(&x.abs()))
}

pub(crate) fn shown([x, y]: Point) -> String {
    format!("({x}, {y})")
}
