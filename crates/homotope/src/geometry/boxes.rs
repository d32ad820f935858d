//! A tree of boxes, to find the shapes that are near each other.

use super::points::Point;

/// Most shapes in a leaf.
const LEAF: usize = 8;

/// Fewer shapes than this are left to one thread.
const SHARED: usize = 1 << 12;

/// Rounding keeps the order of coordinates, so boxes that meet still do in single precision.
#[derive(Clone, Copy)]
struct Hull {
    low: [f32; 3],
    high: [f32; 3],
}

impl Hull {
    const EMPTY: Self = Self { low: [f32::INFINITY; 3], high: [f32::NEG_INFINITY; 3] };

    fn of<const N: usize>(points: [Point; N]) -> Self {
        let singles = points.into_iter().map(|[x, y, z]| [x as f32, y as f32, z as f32]);
        singles.fold(Self::EMPTY, |hull, point| hull.with(Self { low: point, high: point }))
    }

    #[inline]
    fn with(mut self, other: Self) -> Self {
        for i in 0..3 {
            (self.low[i], self.high[i]) = (self.low[i].min(other.low[i]), self.high[i].max(other.high[i]));
        }
        self
    }

    #[inline]
    fn meets(&self, other: &Self) -> bool {
        (0..3).fold(true, |all, i| all & (self.low[i] <= other.high[i]) & (other.low[i] <= self.high[i]))
    }
}

struct Branch {
    hull: Hull,
    /// Its shapes, in the tree's list.
    span: std::ops::Range<usize>,
    halves: Option<Box<[Branch; 2]>>,
}

/// Each level takes an eighth of the shapes away at least, so recursion is shallow.
pub(crate) struct BoxTree {
    shapes: Vec<(Hull, u32)>,
    root: Branch,
}

impl BoxTree {
    /// Each shape is given by its corners, and known by its place.
    pub fn new<const N: usize>(shapes: impl Iterator<Item = [Point; N]>) -> Self {
        let mut shapes = Vec::from_iter(shapes.map(Hull::of).zip(0..));
        Self { root: grow(&mut shapes, 0), shapes }
    }

    /// Whether a test passes for any of the shapes whose boxes meet that of some points.
    pub fn any_meeting<const N: usize>(
        &self,
        points: [Point; N],
        test: &mut impl FnMut(usize) -> bool,
    ) -> bool {
        self.any_within(&self.root, &Hull::of(points), test)
    }

    fn any_within(&self, branch: &Branch, hull: &Hull, test: &mut impl FnMut(usize) -> bool) -> bool {
        branch.hull.meets(hull)
            && match &branch.halves {
                Some(halves) => halves.iter().any(|half| self.any_within(half, hull, test)),
                None => self.shapes[branch.span.clone()]
                    .iter()
                    .any(|(own, shape)| own.meets(hull) && test(*shape as usize)),
            }
    }

    /// Gives `test` the pairs of shapes whose boxes meet, some at a time, on all threads. Returns the least of
    /// its answers. It stops early once `goes_on` says no.
    pub fn least_of_pairs<T: Ord + Send>(
        &self,
        goes_on: &(impl Fn() -> bool + Sync),
        test: &(impl Fn(&[[usize; 2]]) -> Option<T> + Sync),
    ) -> Option<T> {
        self.least_between([&self.root; 2], goes_on, test)
    }

    fn least_between<T: Ord + Send>(
        &self,
        [a, b]: [&Branch; 2],
        goes_on: &(impl Fn() -> bool + Sync),
        test: &(impl Fn(&[[usize; 2]]) -> Option<T> + Sync),
    ) -> Option<T> {
        if !a.hull.meets(&b.hull) || !goes_on() {
            return None;
        }
        if a.span.len().max(b.span.len()) < SHARED / 16 {
            let mut pairs = Vec::new();
            self.add_pairs([a, b], &mut pairs);
            return test(&pairs);
        }
        let [first, second, third] =
            parted([a, b])?.map(|pair| move || self.least_between(pair?, goes_on, test));
        let (first, (second, third)) = rayon::join(first, || rayon::join(second, third));
        [first, second, third].into_iter().flatten().min()
    }

    fn add_pairs(&self, [a, b]: [&Branch; 2], pairs: &mut Vec<[usize; 2]>) {
        if let Some(parts) = parted([a, b]) {
            let near = parts.into_iter().flatten().filter(|[a, b]| a.hull.meets(&b.hull));
            return near.for_each(|part| self.add_pairs(part, pairs));
        }
        for (place, (hull, own)) in a.span.clone().zip(&self.shapes[a.span.clone()]) {
            if hull.meets(&b.hull) {
                // Whether two boxes meet is unpredictable, so every pair is written, and some are kept.
                let (mut met, mut count) = ([[0; 2]; LEAF], 0);
                for (near, other) in
                    &self.shapes[if a.span == b.span { place + 1 } else { b.span.start }..b.span.end]
                {
                    met[count] = [*own.min(other) as usize, *own.max(other) as usize];
                    count += usize::from(hull.meets(near));
                }
                pairs.extend_from_slice(&met[..count]);
            }
        }
    }
}

/// The pairs of smaller branches that stand for a pair, unless both are leaves.
fn parted([a, b]: [&Branch; 2]) -> Option<[Option<[&Branch; 2]>; 3]> {
    let [large, small] = if a.span.len() >= b.span.len() { [a, b] } else { [b, a] };
    let [left, right] = large.halves.as_deref()?;
    Some(match a.span == b.span {
        true => [Some([left, left]), Some([right, right]), Some([left, right])],
        false => [Some([left, small]), Some([right, small]), None],
    })
}

fn grow(shapes: &mut [(Hull, u32)], first: usize) -> Branch {
    let (count, span) = (shapes.len(), first..first + shapes.len());
    let hull_of =
        |step: usize| shapes.iter().step_by(step).fold(Hull::EMPTY, |all, &(hull, _)| all.with(hull));
    if count <= LEAF {
        return Branch { hull: hull_of(1), span, halves: None };
    }
    let Hull { low, high } = hull_of(1 + count / 16);
    let axis = (0..3).max_by(|&i, &j| (high[i] - low[i]).total_cmp(&(high[j] - low[j]))).unwrap_or(0);
    let middle = |(hull, _): &(Hull, u32)| hull.low[axis] + hull.high[axis];
    // Halving the box takes one pass. If that is lopsided, the shapes are halved.
    let mut half = 0;
    for place in 0..count {
        shapes.swap(half, place);
        half += usize::from(middle(&shapes[half]) < low[axis] + high[axis]);
    }
    if half.min(count - half) <= count / 8 {
        half = count / 2;
        shapes.select_nth_unstable_by(half, |a, b| middle(a).total_cmp(&middle(b)));
    }
    let (left, right) = shapes.split_at_mut(half);
    let (mut left, mut right) = (|| grow(left, first), || grow(right, first + half));
    let (left, right) = if count < SHARED { (left(), right()) } else { rayon::join(left, right) };
    Branch { hull: left.hull.with(right.hull), span, halves: Some(Box::new([left, right])) }
}
