//! The universal cover, one step at a time.

use std::fmt;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::prefixes::{Prefix, Prefixes};
use crate::complex::{Dart, Vertex, spell};
use crate::control::Control;
use crate::error::{Result, refusal};
use crate::homotopy::{Homotopy, HomotopyClass};
use crate::surface::Surface;

/// The universal cover of a surface, from [`Surface::cover`]: the surface unrolled, so that paths which
/// are not homotopic end at different places.
///
/// It is for searches and planners that must tell the ways to a vertex apart. Each step takes O(1)
/// expected time and memory, from any vertex reached before.
///
/// ```
/// let torus = homotope::Surface::named("torus")?;
/// let (a, b) = (0, 2);
/// let mut cover = torus.cover();
/// let start = cover.start(0)?;
/// let (right, up) = (cover.step(start, a)?, cover.step(start, b)?);
/// assert_ne!(right, up);
/// assert_eq!(cover.step(right, b)?, cover.step(up, a)?);
/// # Ok::<(), homotope::Error>(())
/// ```
pub struct Cover {
    number: u32,
    surface: Surface,
    prefixes: Prefixes,
    control: Control,
}

/// A vertex of a [`Cover`], which is a class of paths. Two from one cover are equal exactly when their
/// paths have the same ends, and are homotopic with those ends fixed. Their order means nothing, and is for queues.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CoverVertex {
    cover: u32,
    start: Vertex,
    end: Vertex,
    class: Prefix,
}

/// How many covers have been made. Each takes a number, so that it knows its own vertices.
static COVERS: AtomicU32 = AtomicU32::new(0);

impl Surface {
    /// An empty [`Cover`], which grows as it is explored. O(1).
    pub fn cover(&self) -> Cover {
        let (number, prefixes) = (COVERS.fetch_add(1, Relaxed), Prefixes::new(self));
        Cover { number, surface: self.clone(), prefixes, control: Control::new() }
    }

    /// A cover in which some holes count as filled in, so that it makes no difference on which side a
    /// path passes them. They are given by their places in [`boundaries`](Self::boundaries). O(n).
    pub fn cover_filling(&self, boundaries: &[usize]) -> Result<Cover> {
        Ok(if boundaries.is_empty() { self.cover() } else { self.filled(boundaries)?.cover() })
    }
}

impl Cover {
    /// Limits the cover's memory as a [`Control`] says. A step past that is refused.
    #[must_use]
    pub fn with_control(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }

    /// The constant path at a vertex. On a schema, vertices are numbered as in [`Surface::edges`].
    ///
    /// A vertex where the mesh is pinched is refused, as a path could leave it on several sides. There,
    /// use [`start_before`](Self::start_before).
    pub fn start(&self, vertex: u32) -> Result<CoverVertex> {
        match self.surface.fans(vertex)?[..] {
            [fan] => Ok(self.constant(fan)),
            _ => Err(refusal!(
                Argument,
                "several fans of faces meet at vertex {vertex}, so a path there is ambiguous; start before a dart"
            )),
        }
    }

    /// The constant path at the vertex that a [dart](Self::step_along) leaves.
    pub fn start_before(&self, dart: u32) -> Result<CoverVertex> {
        Ok(self.constant(self.surface.complex().tail(self.dart(dart)?)))
    }

    /// A path with one more item, as a [`Curve`](crate::Curve) has them: a neighbouring vertex on a mesh,
    /// and a letter on a schema. On a mesh, a step to the same vertex stands still.
    #[inline]
    pub fn step(&mut self, from: CoverVertex, to: u32) -> Result<CoverVertex> {
        let Some(numbering) = self.surface.numbering() else { return self.step_along(from, to) };
        let end = self.own(from)?.end;
        let (darts, here) = (numbering.darts_to(self.surface.complex(), end, to), || numbering.number(end));
        match darts.fold([None; 2], |[first, _], dart| [Some(dart), first]) {
            [Some(dart), None] => self.follow(from, dart),
            [None, _] if numbering.names(to, end) => Ok(from),
            [None, _] => Err(refusal!(Curve, "no edge leads from vertex {} to {to}", here())),
            _ => Err(refusal!(
                Curve,
                "the step from vertex {} to {to} could be on either side of a cut; step along a dart",
                here()
            )),
        }
    }

    /// A path with one more *dart*: `2 * i` runs along edge `i` of [`Surface::edges`], from its first
    /// vertex to its second, and `2 * i + 1` runs back. On a schema, darts are letters.
    #[inline]
    pub fn step_along(&mut self, from: CoverVertex, dart: u32) -> Result<CoverVertex> {
        let (end, dart, surface) = (self.own(from)?.end, self.dart(dart)?, &self.surface);
        if self.tail(dart) != end {
            let name = surface
                .labels()
                .map_or(format!("dart {}", dart.0), |all| format!("`{}`", spell(all, dart.0)));
            let here = surface.vertex_number(end);
            return Err(refusal!(Curve, "{name} does not start where the path ends, at vertex {here}"));
        }
        self.follow(from, dart)
    }

    /// The darts by which a path can go on.
    pub fn darts(&self, from: CoverVertex) -> Result<impl Iterator<Item = u32>> {
        let (star, count) = (self.surface.complex().star(self.own(from)?.end), self.dart_count());
        Ok(star.iter().map(|dart| dart.0).filter(move |&dart| dart < count))
    }

    /// The vertex of the surface where a path ends.
    pub fn vertex(&self, path: CoverVertex) -> Result<u32> {
        Ok(self.surface.vertex_number(self.own(path)?.end))
    }

    /// A curve in the class. It depends on the class alone, and not on the steps that were taken.
    /// It need not be short: [`Metric::tighten`](crate::Metric::tighten) makes it so.
    pub fn walk(&self, path: CoverVertex) -> Result<Vec<u32>> {
        self.surface.unambiguous_curve(path.start, &self.spelled(path)?)
    }

    /// The class with [fixed ends](Homotopy::Fixed). Unlike a [`CoverVertex`], it can be stored, and
    /// compared between covers that fill the same boundaries.
    pub fn homotopy_class(&self, path: CoverVertex) -> Result<HomotopyClass> {
        self.surface.class_of_walk(self.surface.walk(path.start, &self.spelled(path)?), Homotopy::Fixed)
    }

    fn spelled(&self, path: CoverVertex) -> Result<Vec<Dart>> {
        let CoverVertex { start, end, class, .. } = self.own(path)?;
        let component = self.surface.component_of(start);
        Ok(self.surface.darts_along(component, start, &self.prefixes.corners(component, class), end))
    }

    fn constant(&self, vertex: Vertex) -> CoverVertex {
        CoverVertex { cover: self.number, start: vertex, end: vertex, class: Prefix::EMPTY }
    }

    #[inline]
    fn follow(&mut self, from: CoverVertex, dart: Dart) -> Result<CoverVertex> {
        self.control.hold(self.prefixes.bytes(), "the explored part of the cover")?;
        let (end, class) = (self.tail(dart.reversed()), self.prefixes.step(from.class, dart));
        Ok(CoverVertex { end, class, ..from })
    }

    /// On a presentation of high genus, looking this up would miss the cache.
    #[inline]
    fn tail(&self, dart: Dart) -> Vertex {
        let complex = self.surface.complex();
        if complex.vertex_count() == 1 { Vertex(0) } else { complex.tail(dart) }
    }

    #[inline]
    fn own(&self, path: CoverVertex) -> Result<CoverVertex> {
        match path.cover == self.number {
            true => Ok(path),
            false => Err(refusal!(Argument, "the vertex belongs to another cover")),
        }
    }

    #[inline]
    fn dart(&self, number: u32) -> Result<Dart> {
        match self.dart_count() {
            count if number < count => Ok(Dart(number)),
            count => Err(refusal!(Argument, "there is no dart {number}: the darts are 0 to {}", count - 1)),
        }
    }

    #[inline]
    fn dart_count(&self) -> u32 {
        2 * self.surface.edges().len() as u32
    }
}

impl fmt::Debug for Cover {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cover").field("surface", &self.surface).finish_non_exhaustive()
    }
}
