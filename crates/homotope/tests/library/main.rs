//! The library through its public API. All tests are one program, which is built once.

mod architecture;
mod batches;
mod common;
mod cover;
mod crossings;
mod curve_files;
mod cycles;
mod defects;
mod dialects;
#[cfg(all(feature = "gifti", feature = "gltf", feature = "vtk"))]
mod documents;
mod embed;
mod engines;
mod errors;
mod files;
mod generators;
mod geodesics;
mod groups;
mod handles;
mod homotopy;
mod keys;
mod meshes;
mod mutations;
mod pictures;
mod point_files;
mod routes;
mod signatures;
mod stored;
mod surgery;
mod tables;
mod tight;
mod welding;
mod witnesses;
mod words;
