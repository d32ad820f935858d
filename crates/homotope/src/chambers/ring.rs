//! A cycle of a closed surface that is shortest in its class.
//!
//! Take a curve through the faces that does not separate the surface. The shortest cycle that crosses it an
//! odd number of times is shortest in its class, since homotopic cycles cross it with the same parity. It
//! is a lasso from one end of a crossed edge, and only those few need be searched from.

use super::ribbon::Ribbon;
use crate::complex::{Dart, Forest};
use crate::control::Control;
use crate::error::Result;
use crate::paths::{Graph, Search};

/// A tight cycle with no node twice, unless the surface is a sphere. The ribbon is closed and uncut.
pub(super) fn tight_ring(
    ribbon: &Ribbon,
    search: &mut Search,
    control: &Control,
) -> Result<Option<Vec<Dart>>> {
    let crossed = short_crossing_curve(ribbon);
    let mut is_crossed = vec![false; ribbon.all_darts().len() / 2];
    crossed.iter().for_each(|dart| is_crossed[dart.edge().index()] ^= true);
    let (mut is_odd, mut is_done) = (vec![false; ribbon.node_count()], vec![false; ribbon.node_count()]);
    let (mut best, mut ring, mut closing) = (f64::INFINITY, None, Vec::new());
    for dart in crossed.into_iter().filter(|dart| is_crossed[dart.edge().index()]) {
        let (source, mut visits) = (ribbon.head(dart), 0);
        if is_done[source as usize] || is_done[ribbon.tail(dart) as usize] {
            continue;
        }
        search.start(ribbon, [source]);
        while let Some(node) =
            search.advance(ribbon, |node| !is_done[node as usize], |link| closing.push(link))
            && 2.0 * search.distance(node) < best
        {
            let after = |link: Dart, tail: u32| is_odd[tail as usize] != is_crossed[link.edge().index()];
            let parity = search.step_back(ribbon, node).is_some_and(|(link, tail)| after(link, tail));
            is_odd[node as usize] = parity;
            for link in closing.drain(..) {
                let is_odd = parity ^ is_crossed[link.edge().index()] ^ is_odd[ribbon.head(link) as usize];
                if is_odd && search.lasso_length(ribbon, link) < best {
                    (best, ring) = (search.lasso_length(ribbon, link), Some(search.noose(ribbon, link)));
                }
            }
            visits += 1;
        }
        closing.clear();
        is_done[source as usize] = true;
        control.advance(visits)?;
    }
    Ok(ring)
}

/// The edges that a closed curve through few faces crosses, some of them twice. The curve does not
/// separate the surface. On a sphere there are none.
fn short_crossing_curve(ribbon: &Ribbon) -> Vec<Dart> {
    // A breadth-first tree of faces. Each is entered by a dart of its own, whose twin is in its parent.
    let (mut faces, mut entrances) = (vec![u32::MAX; ribbon.all_darts().len()], vec![Dart(0)]);
    ribbon.rim(Dart(0)).for_each(|dart| faces[dart.index()] = 0);
    let mut next = 0;
    while let Some(&entrance) = entrances.get(next) {
        for door in ribbon.rim(entrance).map(Dart::reversed) {
            if faces[door.index()] == u32::MAX {
                ribbon.rim(door).for_each(|dart| faces[dart.index()] = entrances.len() as u32);
                entrances.push(door);
            }
        }
        next += 1;
    }
    // The other edges span the vertices, from the farthest on. Any that is not needed closes such a curve.
    let (mut joined, mut nearest) = (Forest::new(ribbon.node_count()), None);
    for (face, &entrance) in entrances.iter().enumerate().rev() {
        for dart in ribbon.rim(entrance).skip(usize::from(face > 0)) {
            let is_first_met = (faces[dart.reversed().index()], dart.reversed()) < (face as u32, dart);
            if is_first_met && !joined.join(ribbon.tail(dart), ribbon.head(dart)) {
                nearest = Some(dart);
            }
        }
    }
    let up =
        |dart: &Dart| Some(faces[dart.index()] as usize).filter(|&f| f > 0).map(|f| entrances[f].reversed());
    let climb = |dart: Dart| std::iter::successors(Some(dart), up);
    nearest.into_iter().flat_map(|dart| climb(dart).chain(climb(dart.reversed()).skip(1))).collect()
}
