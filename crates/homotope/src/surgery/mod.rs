//! New meshes from old: opened along seams, or cut along loops and capped.

mod caps;
mod opening;
mod seams;

pub(crate) use caps::capped_mesh;
pub(crate) use opening::opened_mesh;
pub(crate) use seams::seams;
