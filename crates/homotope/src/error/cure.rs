//! Options that put a refusal or a doubt right.

/// An option that would put an [`Error`](crate::Error) or a [`Warning`](crate::Warning) right.
///
/// ```
/// use homotope::{Cure, Surface};
///
/// let error = Surface::from_faces([[0, 1, 2], [0, 1, 3], [0, 1, 4]]).unwrap_err();
/// assert!(error.cures().eq([Cure::Split]));
/// assert!(error.worded(|_| "the Split button".into()).ends_with("; the Split button cuts along them"));
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Cure {
    /// Cut along the edges that have three or more faces: [`Mesh::with_split`](crate::Mesh::with_split).
    Split,
    /// Weld the vertices within this distance: [`Mesh::weld`](crate::Mesh::weld).
    Weld(f64),
    /// Number the curves' vertices from 1: [`CurveOptions::one_based`](crate::CurveOptions::one_based).
    OneBased,
    /// Number them from 0, as by default.
    ZeroBased,
    /// Read the curves as points in space: [`CurveReader::open_points`](crate::CurveReader::open_points).
    Points,
    /// Join the points by shortest paths: [`Embedding::waypoints_near`](crate::Embedding::waypoints_near).
    Waypoints,
    /// Let points be this far from the surface: [`Embedding::polyline`](crate::Embedding::polyline).
    Tolerance(f64),
    /// Take the curves as paths: [`Homotopy::Fixed`](crate::Homotopy::Fixed).
    Fixed,
    /// Read the curves in the [`CurveFormat`](crate::CurveFormat) of this name.
    Format(&'static str),
    /// Say which columns hold the curve: [`CurveOptions::column`](crate::CurveOptions::column).
    Column,
    /// Say whether the first row is a header: [`CurveOptions::header`](crate::CurveOptions::header).
    Header(bool),
    /// Keep segments apart: [`CurveOptions::chain`](crate::CurveOptions::chain).
    NoChain,
    /// Let a search hold more memory: [`Control::with_memory`](crate::Control::with_memory).
    Memory,
    /// On a plane, take the polygons as what to avoid.
    Obstacles,
    /// On a plane, join every track to one start and one goal.
    Ends,
    /// On a plane, lead tracks round the obstacles that they clip.
    LeadRound,
}

/// Equality is reflexive, as errors need it to be, because distances are compared as bits.
impl PartialEq for Cure {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Weld(a), Self::Weld(b)) | (Self::Tolerance(a), Self::Tolerance(b)) => {
                a.to_bits() == b.to_bits()
            }
            (Self::Format(a), Self::Format(b)) => a == b,
            (Self::Header(a), Self::Header(b)) => a == b,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl Eq for Cure {}

impl Cure {
    /// What a Rust program calls it.
    pub(super) fn in_rust(self) -> String {
        match self {
            Self::Split => "`Mesh::with_split(true)`".into(),
            Self::Weld(tolerance) => format!("`Mesh::weld({tolerance:?})`"),
            Self::OneBased => "`CurveOptions::one_based(true)`".into(),
            Self::ZeroBased => "`CurveOptions::one_based(false)`".into(),
            Self::Points => "`CurveReader::open_points`".into(),
            Self::Waypoints => "`Embedding::waypoints_near`".into(),
            Self::Tolerance(distance) => format!("a tolerance of {distance:e}"),
            Self::Fixed => "`Homotopy::Fixed`".into(),
            Self::Format(name) => {
                let (initial, rest) = name.split_at_checked(1).unwrap_or_default();
                format!("`CurveFormat::{}{rest}`", initial.to_uppercase())
            }
            Self::Column => "`CurveOptions::column`".into(),
            Self::Header(has_header) => format!("`CurveOptions::header({has_header})`"),
            Self::NoChain => "`CurveOptions::chain(false)`".into(),
            Self::Memory => "`Control::with_memory`".into(),
            Self::Obstacles => "`PlaneOptions::obstacles(true)`".into(),
            Self::Ends => "`Joining::start` and `Joining::goal`".into(),
            Self::LeadRound => "`Joining::waypoints(true)`".into(),
        }
    }
}

/// Cures, each with a clause that says what it does. `{}` in a clause stands for the cure's name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Advice(Vec<(Cure, &'static str)>);

impl Advice {
    pub fn add(&mut self, cure: Cure, clause: &'static str) {
        debug_assert!(clause.contains("{}"));
        self.0.push((cure, clause));
    }

    pub fn cures(&self) -> impl Iterator<Item = Cure> {
        self.0.iter().map(|&(cure, _)| cure)
    }

    /// The clauses, each after a semicolon.
    pub fn worded(&self, name: impl Fn(Cure) -> String) -> String {
        self.0.iter().map(|&(cure, clause)| format!("; {}", clause.replace("{}", &name(cure)))).collect()
    }
}
