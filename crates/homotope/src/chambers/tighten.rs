//! Tight paths and loops on one component.

use super::annulus::shortest_loop;
use super::decomposition::Chambers;
use super::gallery::{Stage, gallery};
use super::passage::Homes;
use super::patch::Patch;
use super::ribbon::{HalfEdge, Ribbon};
use super::ring::tight_ring;
use super::sheets::{Parts, Sheets};
use super::sweep::sweep;
use super::walls::Mason;
use crate::complex::{Dart, backwards, extend_reduced, reduce_ends};
use crate::control::Control;
use crate::engine::Model;
use crate::error::Result;
use crate::paths::{Graph, Search, Skeleton};
use crate::quads::Letter;

/// Two lengths that differ by less than this part of them differ by rounding.
const ROUNDING: f64 = 1e-13;

/// One component, cut into chambers.
pub(crate) struct Tightener {
    component: usize,
    /// No edge counts as heavier than this.
    cap: f64,
    chambers: Chambers,
    homes: Homes,
}

/// A tightener at work.
struct Job<'a> {
    tightener: &'a Tightener,
    skeleton: &'a Skeleton,
    control: &'a Control,
}

impl Tightener {
    pub fn new(
        skeleton: &Skeleton,
        parts: &Parts,
        component: usize,
        cap: f64,
        control: &Control,
    ) -> Result<Self> {
        let sheets = Sheets::new(skeleton.surface(), parts, component);
        control.hold(size_of::<HalfEdge>() * sheets.dart_count(), "cutting the surface into discs")?;
        let mut ribbon = Ribbon::new(skeleton, &sheets, cap);
        let mut searches = [0; 2].map(|_| Search::new(&ribbon));
        let is_closed = skeleton.surface().reduction().polygons[component].boundaries == 0;
        let ring = if is_closed { tight_ring(&ribbon, &mut searches[0], control)? } else { None };
        let banks = ring.map(|ring| ribbon.cut_ring(&ring));
        let on_walls = Mason { ribbon: &mut ribbon, searches: &mut searches, control }.cut_into_chambers()?;
        let (chambers, numbers) = Chambers::new(&ribbon, &on_walls, banks);
        let homes = Homes::new(sheets, &ribbon, &chambers, &numbers);
        Ok(Self { component, cap, chambers, homes })
    }

    /// A shortest path with the same ends in the class of a walk.
    pub fn path(&self, skeleton: &Skeleton, darts: &[Dart], control: &Control) -> Result<Vec<Dart>> {
        Job { tightener: self, skeleton, control }.path(darts)
    }

    /// A shortest loop in the free class of one that is not contractible.
    pub fn cycle(&self, skeleton: &Skeleton, darts: &[Dart], control: &Control) -> Result<Vec<Dart>> {
        let job = Job { tightener: self, skeleton, control };
        let is_one_sided = job.model().is_one_sided(&job.letters(darts));
        let cycle = if is_one_sided { job.one_sided(darts)? } else { job.two_sided(darts)? };
        Ok(reduce_ends(&cycle).to_vec())
    }
}

impl Job<'_> {
    fn path(&self, darts: &[Dart]) -> Result<Vec<Dart>> {
        if darts.is_empty() {
            return Ok(Vec::new());
        }
        let (stages, mut patch) = self.gallery(darts, false)?;
        Ok(reduced(sweep(&mut patch, stages.iter(), [0; 2])?.darts))
    }

    fn two_sided(&self, darts: &[Dart]) -> Result<Vec<Dart>> {
        let (stages, mut patch) = self.gallery(darts, true)?;
        Ok(reduced(shortest_loop(&self.tightener.chambers, &mut patch, &stages)?))
    }

    /// Let τ be the glide of the cover that the loop stands for, and A the line of its tight square.
    /// A and τA are shortest paths throughout, so some tight loop keeps between them, and crosses every
    /// path from one to the other. Each vertex of one short such path is tried as the base.
    ///
    /// ```text
    ///     a ---------- m ---------- τ²a      A       If the two lines touch, half of A is a tight
    ///     . . . . . . .|. . . . . . .                loop, and the first base gives it.
    ///     ----------- τa -----------         τA
    /// ```
    fn one_sided(&self, darts: &[Dart]) -> Result<Vec<Dart>> {
        let (glide, square) = self.glide_and_square(darts)?;
        let (half, mut so_far) = (self.length(&square) / 2.0, 0.0);
        let to_middle = square.iter().copied().take_while(|&dart| {
            so_far += self.length(&[dart]);
            so_far <= half
        });
        let mut based = self.path(&glide)?;
        let across = self.path(&Vec::from_iter(backwards(&based).chain(to_middle)))?;
        let (mut best, mut moved) = (based.clone(), 0);
        let (mut least, mut bound) = (self.length(&best), self.length(&best));
        for (index, &dart) in across.iter().enumerate() {
            // Moving the base changes the length by at most twice as much.
            bound -= 2.0 * self.length(&[dart]);
            if bound.max(half) < least * (1.0 - ROUNDING) {
                let way = &across[std::mem::replace(&mut moved, index + 1)..=index];
                based = self.path(&Vec::from_iter(backwards(way).chain(based).chain(way.iter().copied())))?;
                bound = self.length(&based);
                if bound < least {
                    (best, least) = (based.clone(), bound);
                }
            }
        }
        Ok(best)
    }

    /// A loop in the class of a one-sided one, and a tight loop from the same start that is its square.
    fn glide_and_square(&self, darts: &[Dart]) -> Result<(Vec<Dart>, Vec<Dart>)> {
        let (surface, component, letters) =
            (self.skeleton.surface(), self.tightener.component, self.letters(darts));
        let square =
            if surface.has_finite_group(component) { Vec::new() } else { self.two_sided(&darts.repeat(2))? };
        let [old, new] =
            [darts[0], *square.first().unwrap_or(&darts[0])].map(|dart| surface.complex().tail(dart));
        let glide = match self.model() {
            // Every conjugate has the same square, and the representative's axis is near its start.
            model @ Model::Flat(_) => {
                surface.darts_along(component, new, &model.representative(&letters), new)
            }
            model => {
                let corners = model.conjugator(&letters.repeat(2), &self.letters(&square));
                let way = surface.darts_along(component, old, &corners, new);
                backwards(&way).chain(darts.iter().copied()).chain(way.iter().copied()).collect()
            }
        };
        Ok((glide, square))
    }

    fn gallery(&self, darts: &[Dart], is_loop: bool) -> Result<(Vec<Stage>, Patch<'_>)> {
        let Tightener { chambers, homes, .. } = self.tightener;
        let stages = gallery(chambers, homes, darts, is_loop, self.control)?;
        let mut patch = Patch::new(chambers, self.control);
        patch.other_bytes = size_of_val(&stages[..]);
        Ok((stages, patch))
    }

    fn model(&self) -> &Model {
        self.skeleton.surface().model(self.tightener.component)
    }

    fn letters(&self, darts: &[Dart]) -> Vec<Letter> {
        darts.iter().filter_map(|&dart| self.skeleton.surface().reduction().letter(dart)).collect()
    }

    fn length(&self, darts: &[Dart]) -> f64 {
        darts.iter().fold(0.0, |sum, &dart| sum + self.skeleton.weight(dart).min(self.tightener.cap))
    }
}

/// A step that weighs nothing may be undone by the next, in another stage.
fn reduced(darts: Vec<Dart>) -> Vec<Dart> {
    let mut reduced = Vec::with_capacity(darts.len());
    extend_reduced(&mut reduced, darts);
    reduced
}
