//! Extending a class one segment at a time.

use homotope::{Cover, CoverVertex, Result};

use super::loading::Plane;
use crate::geometry::{Point, bits, shown};
use crate::triangles::Sleeve;

/// The plane unrolled, so that paths which pass the obstacles differently end at different places.
///
/// It is for planners. A step takes time linear in the triangles that it crosses, from any vertex reached before.
///
/// ```
/// use homotope_plane::{Plane, PlaneOptions};
///
/// let plane = Plane::from_polygons(&[], &[[0., 0.]], &PlaneOptions::new().obstacles(true))?;
/// let mut cover = plane.cover();
/// let start = cover.start([-1., 0.])?;
/// let [above, higher, below] = [1., 2., -1.].map(|y| {
///     cover.step(start, [0., y]).and_then(|middle| cover.step(middle, [1., 0.]))
/// });
/// assert!(above == higher && above != below);
/// # Ok::<(), homotope::Error>(())
/// ```
#[derive(Debug)]
pub struct PlaneCover {
    plane: Plane,
    cover: Cover,
}

/// A class of paths in a [`PlaneCover`]. Two from one cover are equal exactly when their paths have the same
/// ends, and are homotopic with those ends fixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PlaneVertex {
    /// The bits of the start and of the end, in the coordinates of the triangles.
    ends: [[u64; 2]; 2],
    /// The home of the end.
    triangle: u32,
    class: CoverVertex,
}

impl Plane {
    /// An empty [`PlaneCover`], which grows as it is explored.
    pub fn cover(&self) -> PlaneCover {
        PlaneCover {
            plane: self.clone(),
            cover: self.domain().surface().0.cover().with_control(&self.control),
        }
    }
}

impl PlaneCover {
    /// The constant path at a point.
    pub fn start(&self, point: Point) -> Result<PlaneVertex> {
        let spot = self.plane.spot(point, "the start")?;
        let class = self.cover.start(self.plane.domain().triangles.fan(3 * spot.triangle))?;
        Ok(PlaneVertex { ends: [bits(spot.at); 2], triangle: spot.triangle, class })
    }

    /// A path that goes straight on to a point. It is refused if that segment leaves the free space.
    pub fn step(&mut self, from: PlaneVertex, to: Point) -> Result<PlaneVertex> {
        let (start, end, domain) =
            (self.point(from)?, self.plane.inward(to, || "the point".into())?, self.plane.domain());
        let mut sleeve = Sleeve::new(from.triangle);
        sleeve.go(&domain.triangles, from.ends[1].map(f64::from_bits), end).map_err(|at| {
            let [start, to, at] = [start, to, domain.frame.outward(at)].map(shown);
            refusal!(Curve, "the segment from {start} to {to} leaves the free space at {at}")
        })?;
        sleeve.go_home(&domain.triangles, end);
        let mut class = Ok(from.class);
        sleeve.walk(&domain.triangles, |fan| {
            class = class.clone().and_then(|class| self.cover.step(class, fan))
        });
        Ok(PlaneVertex { ends: [from.ends[0], bits(end)], triangle: sleeve.last, class: class? })
    }

    /// The point where a path ends.
    pub fn point(&self, path: PlaneVertex) -> Result<Point> {
        // This refuses the vertex of another cover.
        self.cover.vertex(path.class)?;
        Ok(self.plane.domain().frame.outward(path.ends[1].map(f64::from_bits)))
    }
}
