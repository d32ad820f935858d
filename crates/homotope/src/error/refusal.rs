//! Refusals.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::cure::{Advice, Cure};

/// The result of anything here that can be refused.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What was wrong, for a program to branch on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// A file or a word breaks the rules of its format.
    Format,
    /// The faces, or the presentation, are not those of a surface.
    NotASurface,
    /// The curve does not lie on the surface, or is not closed where a loop is wanted.
    Curve,
    /// The input is past one of the [`limits`](crate::limits).
    Limit,
    /// The question does not apply to this surface.
    Unsupported,
    /// An argument is out of range, or does not go with another.
    Argument,
    /// The search was [cancelled](crate::Control::cancel).
    Cancelled,
}

/// A refusal: its kind, its cause in words, its place when it comes from a file, and its cures.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Refusal>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Refusal {
    kind: ErrorKind,
    message: String,
    file: Option<PathBuf>,
    line: Option<usize>,
    advice: Advice,
    io_kind: Option<io::ErrorKind>,
    is_about_second_curve: bool,
}

impl Error {
    /// An error with no place yet.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let (file, line, advice, io_kind, is_about_second_curve) = Default::default();
        let message = message.into();
        Self(Box::new(Refusal { kind, message, file, line, advice, io_kind, is_about_second_curve }))
    }

    /// A failure of the system while a file was `verb`: "read" or "written".
    #[cold]
    pub fn io(verb: &str, cause: &io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, format!("cannot be {verb}: {cause}"));
        error.0.io_kind = Some(cause.kind());
        error
    }

    /// Adds a cure. `clause` says what it does, with `{}` for its name: `"{} cuts along them"`.
    #[must_use]
    pub fn with_cure(mut self, cure: Cure, clause: &'static str) -> Self {
        self.0.advice.add(cure, clause);
        self
    }

    /// Names the file, unless one is named already.
    #[must_use]
    pub fn in_file(mut self, file: impl AsRef<Path>) -> Self {
        self.0.file.get_or_insert_with(|| file.as_ref().to_owned());
        self
    }

    /// Names the line, counted from 1, unless one is named already.
    #[must_use]
    pub fn at_line(mut self, line: usize) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// The refusal of a path where a loop is wanted.
    #[cold]
    pub(crate) fn not_a_loop(cause: fmt::Arguments<'_>) -> Self {
        Self::new(ErrorKind::Curve, format!("not a loop: {cause}"))
            .with_cure(Cure::Fixed, "paths are compared and classified with {}")
    }

    /// Forgets the file and the line.
    #[must_use]
    pub fn without_place(mut self) -> Self {
        (self.0.file, self.0.line) = (None, None);
        self
    }

    /// Puts some words before the cause.
    #[must_use]
    pub fn with_context(mut self, context: impl AsRef<str>) -> Self {
        self.0.message.insert_str(0, context.as_ref());
        self
    }

    /// Notes that of two curves, the second was refused.
    pub(crate) fn about_second_curve(mut self) -> Self {
        self.0.is_about_second_curve = true;
        self
    }

    /// Notes that [the second](Self::is_about_second_curve) of two curves was refused, and says so in the message.
    #[must_use]
    pub fn in_second_curve(self) -> Self {
        self.about_second_curve().with_context("in the second curve, ")
    }

    /// The kind of refusal.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, without the place and the cures.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file at fault.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The options that would put it right, likeliest first.
    pub fn cures(&self) -> impl Iterator<Item = Cure> {
        self.0.advice.cures()
    }

    /// What the system said, if a file could not be read or written.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.0.io_kind
    }

    /// Whether a question about two curves was refused because of the second.
    pub fn is_about_second_curve(&self) -> bool {
        self.0.is_about_second_curve
    }

    /// The error as it is displayed, but with the caller's own name for each cure.
    pub fn worded(&self, name: impl Fn(Cure) -> String) -> String {
        let place = match (self.file(), self.line()) {
            (Some(file), Some(line)) => format!("{}:{line}: ", file.display()),
            (Some(file), None) => format!("{}: ", file.display()),
            (None, Some(line)) => format!("line {line}: "),
            (None, None) => String::new(),
        };
        place + self.message() + &self.0.advice.worded(name)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Cure::in_rust))
    }
}

impl std::error::Error for Error {}

/// `refusal!(Curve, "step {step} …")` is an [`Error`] of that kind.
macro_rules! refusal {
    ($kind:ident, $($message:tt)+) => {
        $crate::Error::new($crate::ErrorKind::$kind, format!($($message)+))
    };
}
pub(crate) use refusal;
