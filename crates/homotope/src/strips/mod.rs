//! Pulling a curve straight across the faces.
//!
//! A *strip* is a row of triangles, and the edges between them are its *portals*. Laid flat, it has one
//! shortest path, which a funnel finds. That path bends only at vertices. Where the angle on the far side of
//! such a vertex is less than π, the strip moves to that side and the path gets shorter.
//!
//! A curve that no such move shortens is locally shortest. Another in its class may be shorter still.

mod funnel;
mod pull;
mod straighten;
mod strip;
mod triangulation;

pub(crate) use straighten::straighten;
pub(crate) use triangulation::Triangulation;
