//! How a map is read.

use homotope::Result;

use crate::geometry::{Point, is_usable};

/// How a map is made into a [`Plane`](crate::Plane). Lengths and areas are in the map's own units.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PlaneOptions {
    pub(crate) obstacles: bool,
    pub(crate) bounds: Option<[Point; 2]>,
    pub(crate) clearance: f64,
    pub(crate) ignore_below: f64,
}

impl PlaneOptions {
    /// Polygons are the free space, routes may touch obstacles, and every obstacle tells classes apart.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the polygons as what to avoid. They may overlap.
    #[must_use]
    pub fn obstacles(self, obstacles: bool) -> Self {
        Self { obstacles, ..self }
    }

    /// The lowest and the highest corner of the box that [`obstacles`](Self::obstacles) lie in. Without one,
    /// there is room to go round them all.
    #[must_use]
    pub fn bounds(self, bounds: Option<[Point; 2]>) -> Self {
        Self { bounds, ..self }
    }

    /// Grows every obstacle and wall by this radius. Round corners are polygons, which add up to 0.5% to it.
    #[must_use]
    pub fn clearance(self, clearance: f64) -> Self {
        Self { clearance, ..self }
    }

    /// Obstacles that enclose less than this area, once grown, tell no classes apart. They are still avoided.
    #[must_use]
    pub fn ignore_below(self, ignore_below: f64) -> Self {
        Self { ignore_below, ..self }
    }

    pub(super) fn check(&self) -> Result<()> {
        for (name, value) in [("clearance", self.clearance), ("area to ignore", self.ignore_below)] {
            if !(0.0..=1e40).contains(&value) {
                return Err(refusal!(Argument, "the {name} is {value}, not a number from 0 to 1e40"));
            }
        }
        match self.bounds {
            Some(_) if !self.obstacles => {
                Err(refusal!(Argument, "a box is only for polygons that are read as obstacles"))
            }
            Some([low, high])
                if !(is_usable(low) && is_usable(high) && low[0] < high[0] && low[1] < high[1]) =>
            {
                Err(refusal!(
                    Argument,
                    "the box is empty or endless: give the least x and y, and then the greatest"
                ))
            }
            _ => Ok(()),
        }
    }
}
