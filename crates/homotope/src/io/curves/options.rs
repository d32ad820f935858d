//! What the user says about a file of curves, so that it need not be guessed.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, refusal};

/// How a file of curves is laid out. Formats that their first bytes give away, such as `.npy`, PLY and
/// VTK, need none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CurveFormat {
    /// A curve on each line, perhaps after a name that is not a number. Every number is part of it.
    Lines,
    /// A table as RFC 4180 has it: `#` starts no comment.
    Table,
    /// Bracketed lists, as JSON and Python write them. Each outermost list of numbers or labels is a curve.
    Lists,
    /// A vertex or a point in each row. They are one curve, or one for each run of rows with the same name.
    Vertices,
    /// An edge in each row, in any order. They are chained into curves.
    Edges,
    /// Lists of words, as GAP, Magma and Sage print them: `[ a, a^2 ]` is two curves.
    Words,
    /// Signed generator numbers: `[1, 2, -1]` is `a b -a`.
    Signed,
    /// CGAL's polylines: a count, and then that many points.
    Polylines,
    /// The `l` records of an OBJ file.
    Obj,
}

impl CurveFormat {
    const NAMES: [(Self, &str); 9] = [
        (Self::Lines, "lines"),
        (Self::Table, "table"),
        (Self::Lists, "lists"),
        (Self::Vertices, "vertices"),
        (Self::Edges, "edges"),
        (Self::Words, "words"),
        (Self::Signed, "signed"),
        (Self::Polylines, "polylines"),
        (Self::Obj, "obj"),
    ];

    /// Other names that people will try.
    const ALIASES: [(Self, &str); 5] = [
        (Self::Table, "csv"),
        (Self::Table, "tsv"),
        (Self::Lists, "json"),
        (Self::Words, "gap"),
        (Self::Signed, "tietze"),
    ];
}

/// Its name in lower case.
impl fmt::Display for CurveFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES.iter().find(|(format, _)| format == self).map_or("", |(_, name)| name))
    }
}

/// Reads its name, or one of `csv`, `tsv`, `json`, `gap` and `tietze`.
impl FromStr for CurveFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found =
            Self::NAMES.iter().chain(&Self::ALIASES).find(|(_, name)| name.eq_ignore_ascii_case(text));
        found.map(|&(format, _)| format).ok_or_else(|| {
            refusal!(
                Argument,
                "`{text:.40}` is none of the formats {}",
                Self::NAMES.map(|(_, name)| name).join(", ")
            )
        })
    }
}

/// How to read a file of curves. What is not set here is told from the file.
///
/// ```
/// use homotope::{CurveOptions, CurveReader, Surface};
///
/// let surface = Surface::from_faces([[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]])?;
/// let file = "before,after\n0 1 2,0 3 1\n";
/// let batch = CurveReader::new(file.as_bytes(), &surface, &CurveOptions::new().column("after"))?.next().unwrap()?;
/// assert_eq!(batch.iter().next().unwrap().curve, Ok(&[0, 3, 1][..]));
/// # Ok::<(), homotope::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CurveOptions {
    pub(super) one_based: bool,
    pub(super) format: Option<CurveFormat>,
    pub(super) column: Option<String>,
    pub(super) header: Option<bool>,
    pub(super) keeps_edges_apart: bool,
}

impl CurveOptions {
    /// The defaults: vertices are numbered from 0, and the layout is told from the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether the file numbers vertices from 1. Words and the curves of mesh files are not affected.
    #[must_use]
    pub fn one_based(mut self, one_based: bool) -> Self {
        self.one_based = one_based;
        self
    }

    /// The layout of the file.
    #[must_use]
    pub fn format(mut self, format: impl Into<Option<CurveFormat>>) -> Self {
        self.format = format.into();
        self
    }

    /// The columns of a table that hold the curve. A column is its title, or else its number from 0.
    ///
    /// `A` is one column, `A..B` those from A to B inclusive, and `A..` all from A on. For points give
    /// two or three, as `A..B` or as `X,Y,Z`, and after `NAME=` if that column tells the curves apart.
    #[must_use]
    pub fn column(mut self, columns: impl Into<String>) -> Self {
        self.column = Some(columns.into());
        self
    }

    /// Whether the first row of a table is a header.
    #[must_use]
    pub fn header(mut self, has_header: impl Into<Option<bool>>) -> Self {
        self.header = has_header.into();
        self
    }

    /// Whether loose edges and segments that touch are chained into curves, as they are by default.
    #[must_use]
    pub fn chain(mut self, chain: bool) -> Self {
        self.keeps_edges_apart = !chain;
        self
    }

    /// What [`column`](Self::column) was given.
    pub fn named_columns(&self) -> Option<&str> {
        self.column.as_deref()
    }

    /// What [`header`](Self::header) was given.
    pub fn stated_header(&self) -> Option<bool> {
        self.header
    }

    /// Whether the options themselves say that the file has rows and columns.
    pub(super) fn are_for_rows(&self) -> bool {
        self.column.is_some()
            || self.header == Some(true)
            || matches!(self.format, Some(CurveFormat::Table | CurveFormat::Lines))
    }
}
