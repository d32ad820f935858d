//! The classes of many paths from one point, each as a small value.

use crate::complex::Dart;
use crate::engine::{Corners, PathTree, PlainPath};
use crate::surface::Surface;

/// The class of a path. Two paths with the same ends are homotopic exactly when theirs are equal.
pub(crate) type Prefix = PlainPath;

/// What the prefixes of one search refer to.
pub(crate) struct Prefixes {
    surface: Surface,
    tree: PathTree,
}

impl Prefixes {
    pub fn new(surface: &Surface) -> Self {
        Self { surface: surface.clone(), tree: PathTree::default() }
    }

    /// The class of a path once it has gone on along a dart. Few darts of a fine mesh have letters.
    #[inline]
    pub fn step(&mut self, path: Prefix, dart: Dart) -> Prefix {
        let Self { surface, tree } = self;
        surface.reduction().letter(dart).map_or(path, |letter| {
            let is_connected = surface.reduction().polygons.len() == 1;
            let component = if is_connected { 0 } else { surface.component_of(surface.complex().tail(dart)) };
            surface.model(component).multiply(tree, path, letter)
        })
    }

    #[inline]
    pub fn extend(&mut self, path: Prefix, darts: impl Iterator<Item = Dart>) -> Prefix {
        darts.fold(path, |path, dart| self.step(path, dart))
    }

    /// The normal form of a class on a component.
    pub fn corners(&self, component: usize, path: Prefix) -> Corners {
        self.surface.model(component).corners(&self.tree, path)
    }

    pub fn bytes(&self) -> usize {
        self.tree.bytes()
    }
}
