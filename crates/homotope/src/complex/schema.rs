//! Faces as words, glued where their labels agree.

use super::{Complex, Dart, Ends, Polygons, Side, Vertex, Walk, backwards, extend_reduced};
use crate::error::{Error, Result, refusal};

/// Faces spelled in letters: letter `2e` runs along edge `e`, and `2e + 1` runs back.
///
/// There is a face, no face is empty, and every edge occurs once or twice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Schema {
    /// The label of each edge that curves can use. They are the first edges.
    pub labels: Vec<String>,
    /// For each further edge, the word in the labelled ones that is written in its place. A free
    /// group needs such edges, as its generators alone do not bound a face.
    pub unlabelled: Vec<Vec<u32>>,
    pub faces: Polygons,
}

/// A letter as it is written: `a` or `-a`, or `?` if there is no such label.
pub(crate) fn spell(labels: &[String], letter: u32) -> String {
    match labels.get(Dart(letter).edge().index()) {
        Some(label) if Dart(letter).is_backward() => format!("-{label}"),
        Some(label) => label.clone(),
        None => "?".into(),
    }
}

impl Schema {
    pub fn glue(&self) -> Complex {
        let darts: Vec<Dart> = self.faces.items.iter().copied().map(Dart).collect();
        let mut sides = vec![[Side::NONE; 2]; self.labels.len() + self.unlabelled.len()];
        for (side, dart) in darts.iter().enumerate() {
            let pair = &mut sides[dart.edge().index()];
            debug_assert_eq!(pair[1], Side::NONE);
            pair[usize::from(pair[0] != Side::NONE)] = Side(side as u32);
        }
        // With all corners at one vertex, separating its fans finds the true vertices.
        let tails = vec![Vertex(0); 2 * sides.len()];
        let mut complex = Complex::new(&self.faces.starts, darts, sides, tails, 1);
        complex.separate_fans();
        complex
    }

    /// Whether every number is a letter.
    #[inline(always)]
    pub fn has_letters(&self, word: &[u32]) -> bool {
        // There are fewer than 2³¹ letters. So a number that is none has its top bit set, or takes the last below 0.
        let last = (2 * self.labels.len() as u32).wrapping_sub(1);
        word.iter().fold(0, |any, &letter| any | letter | last.wrapping_sub(letter)) >> 31 == 0
    }

    /// Checks a word. The empty word stands at vertex 0, where the first label starts.
    #[inline]
    pub fn trace<'a>(&self, complex: &Complex, word: &'a [u32], ends: Ends) -> Result<Walk<'a>> {
        let letters = 2 * self.labels.len() as u32;
        if !self.has_letters(word) {
            let step = word.iter().take_while(|&&letter| letter < letters).count();
            return Err(refusal!(
                Curve,
                "step {step} is letter {}, but there are {letters} letters",
                word[step]
            ));
        }
        let darts: &[Dart] = bytemuck::cast_slice(word);
        let (Some(&first), Some(&last)) = (darts.first(), darts.last()) else {
            return Ok(Walk { start: Vertex(0), end: Vertex(0), darts });
        };
        if let Some(step) = darts.windows(2).position(|pair| complex.head(pair[0]) != complex.tail(pair[1])) {
            let (before, after) = (spell(&self.labels, word[step]), spell(&self.labels, word[step + 1]));
            return Err(refusal!(Curve, "step {}: `{after}` does not start where `{before}` ends", step + 1));
        }
        let walk = Walk { start: complex.tail(first), end: complex.head(last), darts };
        if ends == Ends::Closed && walk.start != walk.end {
            let (first, last) = (spell(&self.labels, first.0), spell(&self.labels, last.0));
            return Err(Error::not_a_loop(format_args!("`{last}` does not end where `{first}` starts")));
        }
        Ok(walk)
    }

    /// The word that `trace` reads as this walk, or as one homotopic to it.
    pub fn word(&self, complex: &Complex, start: Vertex, darts: &[Dart]) -> Vec<u32> {
        if self.unlabelled.is_empty() {
            if darts.is_empty() && start != Vertex(0) {
                // The empty word would stand at another vertex, so go out and back.
                let out = complex.star(start)[0];
                return vec![out.0, out.reversed().0];
            }
            return darts.iter().map(|dart| dart.0).collect();
        }
        let mut word = Vec::new();
        for dart in darts {
            match dart.edge().index().checked_sub(self.labels.len()).map(|i| &self.unlabelled[i]) {
                None => extend_reduced(&mut word, [dart.0]),
                Some(letters) if dart.is_backward() => extend_reduced(&mut word, backwards(letters)),
                Some(letters) => extend_reduced(&mut word, letters.iter().copied()),
            }
        }
        word
    }
}
