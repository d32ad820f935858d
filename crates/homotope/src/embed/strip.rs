//! Curves given by the faces that they cross.

use super::route::{self, Hop, hop};
use crate::complex::between;
use crate::complex::{Complex, Defects, Face, Side};
use crate::error::{Error, Result, refusal};
use crate::paths::{Prefix, Prefixes};
use crate::surface::Surface;

pub(super) fn follow_strip(surface: &Surface, numbers: &[u32], closed: bool) -> Result<Vec<u32>> {
    let complex = surface.complex();
    let faces = numbers.iter().enumerate().map(|(place, &number)| face(surface, place, number));
    let mut faces = faces.collect::<Result<Vec<Face>>>()?;
    let Some(&first) = faces.first() else { return Err(refusal!(Curve, "the strip has no faces")) };
    faces.extend(closed.then_some(first));
    let anchor = |face| Side(complex.span(face).start);
    let mut prefixes = Prefixes::new(surface);
    let mut hops: Vec<Hop> = Vec::new();
    for (step, pair) in faces.windows(2).enumerate().filter(|(_, pair)| pair[0] != pair[1]) {
        let (from, to) = (numbers[step], numbers[(step + 1) % numbers.len()]);
        let corner = hops.last().map_or(anchor(first), |&[_, entrance]| entrance);
        let mut ways = across_edges(complex, corner, pair[1]);
        if ways.is_empty() {
            ways = through_vertices(complex, pair[0], pair[1]);
        }
        let Some(&way) = ways.first() else {
            return Err(match step + 1 < numbers.len() {
                true => refusal!(Curve, "step {step}: faces {from} and {to} do not touch"),
                false => {
                    Error::not_a_loop(format_args!("its last face, {from}, does not touch its first, {to}"))
                }
            });
        };
        for two in ways.windows(2) {
            let [near, far] = [0, 1]
                .map(|face| prefixes.extend(Prefix::EMPTY, between(complex, two[0][face], two[1][face])));
            if near != far {
                return Err(refusal!(
                    Curve,
                    "step {step} is ambiguous: faces {from} and {to} touch in several places, \
                     and the ways through them are not homotopic"
                ));
            }
        }
        hops.push(way);
    }
    route::curve(surface, anchor(first), &hops, anchor(faces[faces.len() - 1]))
}

/// The face that has the mesh's number. A copy that was dropped stands for its original.
fn face(surface: &Surface, place: usize, number: u32) -> Result<Face> {
    let Defects { dropped_faces: dropped, repeated_faces: repeated, .. } = surface.defects();
    let last = surface.complex().face_count() + dropped.len() - 1;
    let original = repeated.binary_search_by_key(&number, |&[copy, _]| copy).map(|index| repeated[index][1]);
    let number = original.unwrap_or(number);
    match dropped.binary_search(&number) {
        Ok(_) => Err(refusal!(Curve, "entry {place} is face {number}, which is degenerate and was dropped")),
        Err(before) if number as usize <= last => Ok(Face(number - before as u32)),
        Err(_) => Err(refusal!(Curve, "entry {place} is face {number}, but the mesh's are 0 to {last}")),
    }
}

/// A hop across each edge between the face of `corner` and another.
fn across_edges(complex: &Complex, corner: Side, to: Face) -> Vec<Hop> {
    let sides = complex.span(complex.face(corner)).map(Side);
    let glued = sides.filter_map(|side| Some((side, complex.opposite(side)?)));
    let shared = glued.filter(|&(_, opposite)| complex.face(opposite) == to);
    shared.map(|sides| hop(complex, corner, sides)).collect()
}

/// Enough hops through common vertices to use every corner that is at one.
fn through_vertices(complex: &Complex, from: Face, to: Face) -> Vec<Hop> {
    let corners = |face| complex.span(face).map(|side| (complex.tail(complex.dart(Side(side))), Side(side)));
    let partners = |here, there| {
        let at: foldhash::HashMap<_, _> = corners(there).collect();
        corners(here).filter_map(move |(vertex, corner)| Some([corner, *at.get(&vertex)?]))
    };
    partners(from, to).chain(partners(to, from).map(|[entrance, exit]| [exit, entrance])).collect()
}
