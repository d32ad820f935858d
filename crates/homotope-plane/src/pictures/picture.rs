//! What every picture starts from: the borders, and the tracks by class.

use std::cmp::Reverse;

use homotope::{Error, Homotopy, Result};
use rayon::prelude::*;

use crate::geometry::{Point, bounds};
use crate::plane::{Plane, TightTrack};

/// Okabe and Ito's six darker colours, which colour-blind readers can tell apart, and then others that are far
/// from those and from each other.
const COLOURS: [u32; 20] = [
    0x0072B2, 0xD55E00, 0x009E73, 0xE69F00, 0xCC79A7, 0x56B4E9, 0x6A2C91, 0x8C510A, 0xC4004F, 0x7F9B00,
    0x00306B, 0xFF5FA2, 0x00C2B8, 0x8E7CF0, 0x1B5E20, 0xB8A46A, 0x7A0019, 0x39C400, 0xD400D4, 0x4F7F8F,
];

/// For contractible loops, and the classes that are too rare for a colour.
const GREY: u32 = 0x777777;

/// Whether a class is contractible, and the name and the points of each of its tracks.
type Members = (bool, Vec<(String, Vec<Point>)>);

/// A map with tracks on it, from [`Plane::picture`] or [`Plane::picture_of_routes`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// The borders of the free space, with no clearance. A point is free if an odd number of them go round it.
    pub rings: Vec<Vec<Point>>,
    /// The borders that tracks keep to, if a clearance makes those differ.
    pub margins: Vec<Vec<Point>>,
    /// The obstacles that are points.
    pub dots: Vec<Point>,
    /// The lowest and the highest corner of a box round the map and the tracks.
    pub bounds: [Point; 2],
    /// Whether y runs down the page, as in an image.
    pub is_y_down: bool,
    /// In the order of their numbers.
    pub classes: Vec<PictureClass>,
    /// The `crs` member of the map's GeoJSON.
    pub(super) system: Option<String>,
}

/// The tracks of one class in a [`Picture`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PictureClass {
    /// What a legend says: its number, and how many tracks it has or, for a route, its length.
    pub label: String,
    /// Red, green and blue in sRGB. The twenty classes with most tracks have colours of their own, and the rest are grey.
    pub colour: [u8; 3],
    /// The name and the points of each track. A route has none.
    pub tracks: Vec<(String, Vec<Point>)>,
    /// The shortest track of the class.
    pub tight: TightTrack,
}

impl Plane {
    /// The map, with the tracks coloured by class and the tight track of each class.
    ///
    /// `names` is empty, or has one name for each track. One whose name is empty goes by its number. A track that
    /// does not end where it starts is taken as a path, whatever the homotopy.
    pub fn picture(
        &self,
        tracks: &[impl AsRef<[Point]> + Sync],
        names: &[&str],
        homotopy: Homotopy,
    ) -> Result<Picture> {
        if !names.is_empty() && names.len() != tracks.len() {
            return Err(refusal!(Argument, "there are {} names for {} tracks", names.len(), tracks.len()));
        }
        let kind = |track: &[Point]| if track.first() == track.last() { homotopy } else { Homotopy::Fixed };
        let classes: Vec<_> = tracks
            .par_iter()
            .map(|track| self.homotopy_class(track.as_ref(), kind(track.as_ref())))
            .collect();
        let (mut numbers, mut members) = (foldhash::HashMap::default(), Vec::<Members>::new());
        for (index, (track, class)) in tracks.iter().zip(classes).enumerate() {
            let class = class.map_err(|error| error.with_context(format!("track {index}: ")))?;
            let number = *numbers.entry(class).or_insert_with_key(|class| {
                members.push((class.is_contractible(), Vec::new()));
                members.len() - 1
            });
            let name = names
                .get(index)
                .filter(|name| !name.is_empty())
                .map_or_else(|| format!("track {index}"), |&name| name.into());
            members[number].1.push((name, track.as_ref().to_vec()));
        }
        let mut colours = vec![GREY; members.len()];
        let mut ranked = Vec::from_iter((0..members.len()).filter(|&number| !members[number].0));
        ranked.sort_by_key(|&number| Reverse(members[number].1.len()));
        ranked.into_iter().zip(COLOURS).for_each(|(number, colour)| colours[number] = colour);
        let class = |(number, (is_contractible, tracks)): (usize, Members)| {
            let (count, note) = (tracks.len(), if is_contractible { " (contractible)" } else { "" });
            let label =
                format!("class {number}{note}: {count} {}", if count == 1 { "track" } else { "tracks" });
            let tight = self.tighten(&tracks[0].1, kind(&tracks[0].1))?;
            Ok::<_, Error>(PictureClass { label, colour: rgb(colours[number]), tracks, tight })
        };
        Ok(self.framed(members.into_par_iter().enumerate().map(class).collect::<Result<_>>()?))
    }

    /// The map with some [routes](Self::routes), each in its colour.
    pub fn picture_of_routes(&self, routes: &[TightTrack]) -> Picture {
        let class = |(number, route): (usize, &TightTrack)| PictureClass {
            label: format!("route {number}: length {}", route.length as f32),
            colour: rgb(COLOURS.get(number).copied().unwrap_or(GREY)),
            tracks: Vec::new(),
            tight: route.clone(),
        };
        self.framed(routes.iter().enumerate().map(class).collect())
    }

    fn framed(&self, classes: Vec<PictureClass>) -> Picture {
        let domain = self.domain();
        let outward = |ring: &Vec<Point>| ring.iter().map(|&point| domain.frame.outward(point)).collect();
        let own =
            domain.triangles.rings().iter().map(|ring| outward(&domain.triangles.points(ring))).collect();
        let (rings, margins) = match &domain.bare_rings[..] {
            [] => (own, Vec::new()),
            bare => (bare.iter().map(outward).collect(), own),
        };
        let tracks = classes
            .iter()
            .flat_map(|class| class.tracks.iter().map(|(_, points)| points).chain([&class.tight.points]));
        let bounds = bounds(tracks.flatten().copied().chain(self.bounds()));
        Picture {
            rings,
            margins,
            dots: domain.dots.clone(),
            bounds,
            is_y_down: domain.frame.is_y_down,
            classes,
            system: domain.system.clone(),
        }
    }
}

impl PictureClass {
    pub(super) fn hex(&self) -> String {
        let [red, green, blue] = self.colour;
        format!("#{red:02X}{green:02X}{blue:02X}")
    }

    /// How much of its colour one track gets, so that many together do not hide the rest of the picture.
    pub fn opacity(&self) -> f64 {
        (1.2 / (self.tracks.len() as f64).sqrt()).clamp(0.04, 0.7)
    }

    pub(super) fn is_grey(&self) -> bool {
        self.colour == rgb(GREY)
    }
}

fn rgb(colour: u32) -> [u8; 3] {
    let [_, red, green, blue] = colour.to_be_bytes();
    [red, green, blue]
}
