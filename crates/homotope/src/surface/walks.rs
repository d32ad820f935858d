//! From curves as the user writes them to walks, and back.

use super::{Curve, Origin, Surface};
use crate::complex::{Dart, Ends, Mesh, Vertex, Walk, next};
use crate::error::{Cure, Error, Result, refusal};
use crate::word::{format_word, signed_letters};

impl Surface {
    /// Reads one curve: a word on a schema, or on a mesh, vertex numbers between spaces or commas.
    /// Whether it lies on the surface is checked when it is used.
    pub fn parse_curve(&self, text: &str) -> Result<Vec<u32>> {
        if let Some(alphabet) = self.alphabet() {
            return alphabet.read(text);
        }
        let items = text.split(|c: char| c == ',' || c.is_whitespace()).filter(|item| !item.is_empty());
        items
            .map(|item| item.parse().map_err(|_| refusal!(Format, "`{item:.24}` is not a vertex number")))
            .collect()
    }

    /// The word of signed generator numbers, as Sage's `Tietze` and GAP's `LetterRepAssocWord` give
    /// them: 1 is the first [label](Self::labels), and −1 its inverse.
    ///
    /// ```
    /// let surface = homotope::Surface::named("genus-2")?;
    /// assert_eq!(surface.format_curve(&surface.signed_word(&[1, 1, -2])?), "a a -b");
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn signed_word(&self, numbers: &[i64]) -> Result<Vec<u32>> {
        signed_letters(numbers, self.generator_count()?)
    }

    /// The signed generator numbers of a word, which [`signed_word`](Self::signed_word) reads back.
    pub fn signed_numbers(&self, word: impl Curve) -> Result<Vec<i64>> {
        let (count, word) = (self.generator_count()?, word.numbers(self)?);
        let number = |(place, &letter): (usize, &u32)| match i64::from(letter / 2 + 1) {
            size if size <= count as i64 => Ok(if letter & 1 == 0 { size } else { -size }),
            _ => Err(refusal!(Curve, "entry {place} is {letter}, but there are only {} letters", 2 * count)),
        };
        word.iter().enumerate().map(number).collect()
    }

    fn generator_count(&self) -> Result<usize> {
        self.labels()
            .map(<[String]>::len)
            .ok_or_else(|| refusal!(Unsupported, "a mesh has no generators to number"))
    }

    /// Writes a curve as [`parse_curve`](Self::parse_curve) reads it, with one space between
    /// items. The empty word is `1`, and a number that is no letter of the schema is `?`.
    pub fn format_curve(&self, curve: &[u32]) -> String {
        match self.labels() {
            Some(labels) => format_word(labels, curve),
            None => curve.iter().map(u32::to_string).collect::<Vec<_>>().join(" "),
        }
    }

    /// Checks a curve. Returns its walk, which may use `buffer`, and the component that it is on.
    #[inline(always)]
    pub(crate) fn trace<'a>(
        &self,
        curve: &'a [u32],
        ends: Ends,
        buffer: &'a mut Vec<Dart>,
    ) -> Result<(Walk<'a>, usize)> {
        match &*self.prepared.origin {
            // On one vertex any letters are a loop.
            Origin::Schema(schema) if self.complex().vertex_count() == 1 && schema.has_letters(curve) => {
                Ok((Walk { start: Vertex(0), end: Vertex(0), darts: bytemuck::cast_slice(curve) }, 0))
            }
            _ => self.trace_steps(curve, ends, buffer),
        }
    }

    fn trace_steps<'a>(
        &self,
        curve: &'a [u32],
        ends: Ends,
        buffer: &'a mut Vec<Dart>,
    ) -> Result<(Walk<'a>, usize)> {
        let walk = match &*self.prepared.origin {
            Origin::Mesh(parts) => parts
                .1
                .trace(self.complex(), curve, ends, buffer)
                .map_err(|error| self.if_off_the_faces(curve, error))?,
            Origin::Schema(schema) => schema.trace(self.complex(), curve, ends)?,
        };
        let Some(component) = self.reduction().component(walk.start) else {
            return Err(refusal!(Curve, "vertex {} is in no face", curve[0]));
        };
        if let (Some(numbering), []) = (self.numbering(), walk.darts)
            && numbering.vertices(curve[0]).any(|fan| self.reduction().component(fan) != Some(component))
        {
            return Err(refusal!(
                Curve,
                "components touch at vertex {}, so a constant curve there is ambiguous",
                curve[0]
            ));
        }
        Ok((walk, component))
    }

    /// A better refusal for a curve none of whose vertices is in a face, such as a curve object of an OBJ file.
    #[cold]
    fn if_off_the_faces(&self, curve: &[u32], error: Error) -> Error {
        let is_loose = |&number: &u32| {
            (number as usize) < self.mesh().map_or(0, Mesh::vertex_count) && self.fans(number).is_err()
        };
        match curve {
            [first, ..] if curve.iter().all(is_loose) => {
                refusal!(Curve, "vertex {first} is in no face, nor is any other vertex of the curve")
                    .with_cure(Cure::Points, "if they lie on the faces, {} follows the curve by position")
            }
            _ => error,
        }
    }

    /// Darts that are known to follow one another from a start.
    pub(crate) fn walk<'a>(&self, start: Vertex, darts: &'a [Dart]) -> Walk<'a> {
        Walk { start, end: darts.last().map_or(start, |&dart| self.complex().head(dart)), darts }
    }

    /// A walk as the user writes curves.
    pub(crate) fn curve(&self, start: Vertex, darts: &[Dart]) -> Vec<u32> {
        match &*self.prepared.origin {
            Origin::Mesh(parts) => parts.1.curve(self.complex(), start, darts),
            Origin::Schema(schema) => schema.word(self.complex(), start, darts),
        }
    }

    /// A curve that reads back as this walk, or as one homotopic to it with the same ends.
    ///
    /// Vertex numbers alone name neither a fan of a split vertex nor a bank of a cut. So a
    /// constant curve there goes out and back, and a step along a cut may go round its face.
    pub(crate) fn unambiguous_curve(&self, start: Vertex, darts: &[Dart]) -> Result<Vec<u32>> {
        let (complex, cuts) = (self.complex(), &self.defects().nonmanifold_edges);
        let Some(numbering) = self.numbering() else { return Ok(self.curve(start, darts)) };
        if darts.is_empty() && numbering.vertices(numbering.number(start)).nth(1).is_some() {
            let out = complex.star(start)[0];
            return self.unambiguous_curve(start, &[out, out.reversed()]);
        }
        let write = |darts: &[Dart]| {
            let curve = self.curve(start, darts);
            let is_read =
                |curve| self.trace(curve, Ends::Open, &mut Vec::new()).is_ok_and(|(w, _)| w.darts == darts);
            (cuts.is_empty() || is_read(&curve)).then_some(curve)
        };
        if let Some(curve) = write(darts) {
            return Ok(curve);
        }
        let ends = |dart: Dart| {
            let forward = dart.edge().forward();
            [complex.tail(forward), complex.head(forward)].map(|end| numbering.number(end))
        };
        let is_cut = |dart: Dart| cuts.binary_search(&ends(dart)).is_ok();
        let mut detour = Vec::new();
        for &dart in darts {
            if is_cut(dart) { detour.extend(self.rest_of_face(dart)) } else { detour.push(dart) }
        }
        write(&detour).ok_or_else(|| {
            let [low, high] = darts.iter().copied().find(|&dart| is_cut(dart)).map_or([0; 2], ends);
            refusal!(
                Unsupported,
                "the answer runs along the cut between vertices {low} and {high}, where vertex numbers \
                 cannot tell its two sides apart"
            )
        })
    }

    /// The other way round the face of a boundary dart.
    fn rest_of_face(&self, dart: Dart) -> Vec<Dart> {
        let complex = self.complex();
        let (side, _) = complex.sides(dart.edge());
        let after = std::iter::successors(Some(next(complex, side)), |&side| Some(next(complex, side)));
        let mut rest: Vec<Dart> = after.take_while(|&s| s != side).map(|s| complex.dart(s)).collect();
        if complex.dart(side) == dart {
            rest.reverse();
            rest.iter_mut().for_each(|dart| *dart = dart.reversed());
        }
        rest
    }
}
