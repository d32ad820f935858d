//! The sizes past which input is refused. A later release may raise them.

/// Most vertices in a mesh.
pub const MAX_VERTICES: usize = 1 << 28;

/// Most sides in all the faces of a surface together.
pub const MAX_SIDES: usize = 1 << 30;

/// Most sides of the one polygon that a component is reduced to, four for each handle and each
/// boundary and two for each cross-cap.
pub(crate) const MAX_POLYGON: usize = 1 << 28;

/// Most letters in a word once its powers and commutators are expanded.
pub const MAX_WORD: usize = 1 << 27;

/// Deepest nesting of brackets in a word.
pub const MAX_NESTING: usize = 64;

/// Largest `N` in the names `genus-N` and `crosscaps-N`.
pub const MAX_NAMED_GENUS: usize = 1_000_000;

/// Most bytes that [`Engine::Region`](crate::Engine::Region) may need for one curve, by the
/// paper's bound on the size of a region.
pub const MAX_REGION_BYTES: u64 = 6 << 30;

/// Most bytes that one search for tight curves, routes or a spectrum may hold, unless its
/// [`Control`](crate::Control) says otherwise. It applies to a [`Cover`](crate::Cover) too.
pub const MAX_SEARCH_BYTES: u64 = 2 << 30;

/// The most that a search can be allowed. Past it, some of its numbers could overflow.
pub(crate) const MAX_ALLOWED_BYTES: u64 = 16 << 30;

/// Most bytes in one line of a file, in one bracketed curve, or in a schema file.
pub const MAX_LINE: usize = 160 << 20;

/// Most bytes in the header of a PLY or `.npy` file.
pub(crate) const MAX_HEADER: usize = 1 << 20;

/// Most bytes in a glTF, VTK or GIFTI file, or in a file that one names. They are held whole.
#[cfg(any(feature = "gifti", feature = "gltf", feature = "vtk"))]
pub(crate) const MAX_DOCUMENT: usize = 2 << 30;

/// Bytes that a file may expand to, by compression or by repeating its parts, however small it is.
pub(crate) const EXPANSION_ALLOWANCE: u64 = 6 << 20;

/// Most bytes that each byte of a file may expand to, beyond [`EXPANSION_ALLOWANCE`].
pub(crate) const MAX_EXPANSION: u64 = 100;

/// Most steps in all the generators of a surface together.
pub(crate) const MAX_GENERATOR_STEPS: usize = 1 << 28;

/// Greatest length or weight of an edge, which leaves room to add them up.
pub const MAX_WEIGHT: f64 = 1e280;

/// Most triangles and quadrilaterals that a polyline comes near, counted again for each segment.
pub(crate) const MAX_POLYLINE_CELLS: usize = 1 << 26;

/// Most edges drawn as tubes in a `.glb` picture. An edge counts once for each curve along it.
pub(crate) const MAX_TUBES: usize = 1 << 20;

/// Most discs in an `.svg` picture.
pub const MAX_DISCS: usize = 36;

/// Most steps of one lift in an `.svg` picture. A step that stays in one tile is not counted.
pub(crate) const MAX_LIFT: usize = 256;

/// Most sides of a tile in an `.svg` picture, counted as for [`MAX_POLYGON`].
pub(crate) const MAX_TILE: usize = 128;

/// Most curves in a matrix of intersection numbers.
pub const MAX_MATRIX: usize = 1 << 13;
