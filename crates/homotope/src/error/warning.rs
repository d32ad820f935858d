//! Repairs and doubts.

use std::fmt;

use super::cure::{Advice, Cure};

/// What was repaired or noticed, for a program to branch on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// Faces with fewer than three distinct sides were dropped.
    DegenerateFaces,
    /// Vertices where several fans meet were split.
    PinchedVertices,
    /// The surface was cut along edges with three or more faces.
    SplitEdges,
    /// Vertices were merged by their coordinates.
    Welded,
    /// Boundary vertices nearly coincide, so the boundary may be a crack.
    Cracks,
    /// Loose edges were chained into curves, in an arbitrary direction.
    ChainedEdges,
    /// A file can be read in more than one way, and the message tells which was taken.
    Ambiguous,
    /// Part of a file was passed over.
    Ignored,
    /// Copies of faces were dropped, because they kept the mesh from being a surface.
    RepeatedFaces,
    /// The file has several pieces, whose vertices were numbered one after another.
    Pieces,
}

/// A repair made to the input, or a doubt about it, that can change the answers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    message: String,
    advice: Advice,
}

impl Warning {
    /// A warning with no cures.
    pub fn new(kind: WarningKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), advice: Advice::default() }
    }

    /// Adds a cure, as [`Error::with_cure`](super::Error::with_cure) does.
    #[must_use]
    pub fn with_cure(mut self, cure: Cure, clause: &'static str) -> Self {
        self.advice.add(cure, clause);
        self
    }

    /// The kind of repair or doubt.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// The options that would settle it, likeliest first.
    pub fn cures(&self) -> impl Iterator<Item = Cure> {
        self.advice.cures()
    }

    /// The warning as it is displayed, but with the caller's own name for each cure.
    pub fn worded(&self, name: impl Fn(Cure) -> String) -> String {
        self.message.clone() + &self.advice.worded(name)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Cure::in_rust))
    }
}
