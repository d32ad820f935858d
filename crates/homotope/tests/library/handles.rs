//! The shortest loops round handles, against trying every cycle; and their kinds, against solids of cubes.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::f64::consts::TAU;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use homotope::{Control, ErrorKind, LoopKind, Measure, Mesh, Surface};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::common::ball::Weighted;
use crate::common::gluing::Gluing;
use crate::common::{for_seeds, grid};

/// Sums mod 2 of some sets of edges. Each set that is kept has a greatest edge of its own.
#[derive(Clone)]
struct Span<E>(BTreeMap<E, BTreeSet<E>>);

impl<E: Ord + Copy> Span<E> {
    fn of<S: IntoIterator<Item = E>>(sets: impl IntoIterator<Item = S>) -> Self {
        let mut span = Self(BTreeMap::new());
        sets.into_iter().for_each(|set| _ = span.add(set));
        span
    }

    /// Tells whether the set was no sum of the others.
    fn add(&mut self, edges: impl IntoIterator<Item = E>) -> bool {
        let mut set = BTreeSet::new();
        edges.into_iter().for_each(|edge| _ = set.remove(&edge) || set.insert(edge));
        while let Some(other) = set.last().and_then(|top| self.0.get(top)) {
            set = &set ^ other;
        }
        set.last().copied().is_some_and(|top| self.0.insert(top, set).is_none())
    }
}

fn steps(walk: &[u32]) -> Vec<[u32; 2]> {
    walk.iter()
        .zip(walk.iter().cycle().skip(1))
        .filter(|(a, b)| a != b)
        .map(|(&a, &b)| [a.min(b), a.max(b)])
        .collect()
}

#[test]
fn the_basis_is_the_greedy_choice_among_all_cycles() {
    let loops = AtomicUsize::new(0);
    for_seeds(600, |rng| {
        let gluing = Gluing::random(rng, 10);
        let weighted @ Weighted { gluing, surface, metric, .. } = &Weighted::random(rng, gluing);
        let (tails, edges) =
            (gluing.tails(), |word: &[u32]| Vec::from_iter(word.iter().map(|letter| letter / 2)));
        let is_cycle = |word: &Vec<u32>| {
            word.iter().fold(0, |odd, &l| odd ^ 1 << tails[l as usize] ^ 1 << tails[l as usize ^ 1]) == 0u32
        };
        let subset =
            |bits: u32| Vec::from_iter((0..gluing.edges).filter(|e| bits >> e & 1 == 1).map(|e| 2 * e));
        let mut cycles = Vec::from_iter((0..1 << gluing.edges).map(subset).filter(is_cycle));
        cycles.sort_by_key(|cycle| weighted.length(cycle));
        let is_rim =
            |&letter: &u32| gluing.faces.iter().flatten().filter(|&&l| l / 2 == letter / 2).count() == 1;
        let rims = cycles.iter().filter(|cycle| cycle.iter().all(is_rim));
        let bounding = Span::of(gluing.faces.iter().chain(rims).map(|word| edges(word)));
        let mut span = bounding.clone();
        let wanted =
            Vec::from_iter(cycles.iter().filter(|c| span.add(edges(c))).map(|c| weighted.length(c) as f64));

        let (found, mut span) = (metric.handles(None).unwrap().loops, bounding);
        assert_eq!(Vec::from_iter(found.iter().map(|found| found.length)), wanted);
        for found in &found {
            let word = Gluing::word(surface, &found.walk);
            assert!(span.add(edges(&word)) && weighted.length(&word) as f64 == found.length);
            assert_eq!(surface.is_contractible(&found.walk), Ok(false));
        }
        let below = wanted.choose(rng).copied().unwrap_or(1.0);
        assert_eq!(
            metric.handles(Some(below)).unwrap().loops,
            found[..wanted.partition_point(|&l| l < below)]
        );
        loops.fetch_add(found.len(), Relaxed);
    });
    assert!(loops.into_inner() > 1200);
}

/// Horton's method: every lasso of every vertex, taken greedily.
fn plain_lengths(surface: &Surface, weights: &HashMap<[u32; 2], u64>) -> Vec<f64> {
    let mut lassos = BTreeSet::new();
    for root in BTreeSet::from_iter(weights.keys().flatten().copied()) {
        let (mut paths, mut waiting) = (HashMap::new(), BTreeSet::from([(0, vec![root])]));
        while let Some((length, path)) = waiting.pop_first() {
            let here = path[path.len() - 1];
            if let std::collections::hash_map::Entry::Vacant(entry) = paths.entry(here) {
                let onward = weights.iter().filter(|(ends, _)| ends.contains(&here));
                waiting.extend(onward.map(|([a, b], w)| (length + w, [&path[..], &[a ^ b ^ here]].concat())));
                entry.insert(BTreeSet::from_iter(path.windows(2).flat_map(|ends| steps(ends).pop())));
            }
        }
        for &edge @ [a, b] in weights.keys().filter(|[a, _]| paths.contains_key(a)) {
            let cycle = &(&paths[&a] ^ &paths[&b]) ^ &BTreeSet::from([edge]);
            lassos.insert((cycle.iter().map(|edge| weights[edge]).sum::<u64>(), cycle));
        }
    }
    let rims = surface
        .mesh()
        .unwrap()
        .faces()
        .map(steps)
        .chain(surface.boundaries().into_iter().map(|rim| steps(&rim)));
    let mut span = Span::of(rims);
    lassos.into_iter().filter(|(_, cycle)| span.add(cycle.clone())).map(|(length, _)| length as f64).collect()
}

#[test]
fn on_meshes_it_is_hortons_basis_with_any_number_of_threads() {
    let pools = [1, 5].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for_seeds(16, |rng| {
        let surface = Surface::from_faces(Gluing::random(rng, 6).triangulated().0).unwrap();
        let range = [1..=1, 0..=2, 1..=1000].choose(rng).unwrap();
        let weights = HashMap::from_iter(surface.edges().map(|edge| (edge, rng.random_range(range.clone()))));
        let in_order = Vec::from_iter(surface.edges().map(|edge| weights[&edge] as f64));
        let metric = surface.metric_by(Measure::Weights(&in_order)).unwrap();
        let [found, again] =
            pools.each_ref().map(|pool| pool.install(|| metric.handles(None).unwrap().loops));
        assert_eq!(Vec::from_iter(found.iter().map(|found| found.length)), plain_lengths(&surface, &weights));
        assert_eq!(found, again);
    });
}

/// Sums of loops with whole numbers as factors, worked out mod a large prime.
#[derive(Clone, Default)]
struct SignedSpan(BTreeMap<[u32; 2], BTreeMap<[u32; 2], i64>>);

impl SignedSpan {
    /// Tells whether a loop with no vertex twice was no sum of the others.
    fn add(&mut self, walk: &[u32]) -> bool {
        const PRIME: i64 = 1_000_003;
        let signs = walk.iter().zip(walk.iter().cycle().skip(1)).map(|(a, b)| a.cmp(b) as i64);
        let mut sum = BTreeMap::from_iter(steps(walk).into_iter().zip(signs));
        while let Some((top, &own)) = sum.last_key_value() {
            let Some(other) = self.0.get(top) else { return self.0.insert(*top, sum.clone()).is_none() };
            let theirs = other[top];
            sum.values_mut().for_each(|factor| *factor *= theirs);
            other.iter().for_each(|(&edge, factor)| *sum.entry(edge).or_default() -= own * factor);
            sum.retain(|_, factor| {
                *factor %= PRIME;
                *factor != 0
            });
        }
        false
    }
}

/// A loop bounds in a solid of cubes, or outside it, if it is a sum of the squares there.
#[test]
fn kinds_are_those_of_a_solid_of_cubes() {
    const SIDE: u32 = 7;
    let counts = [0; 3].map(AtomicUsize::new);
    for_seeds(40, |rng| {
        // Cubes at odd places are joined by some bars, so that no two meet at just an edge.
        let (axes, mut is_solid) = ([1, SIDE + 1, (SIDE + 1).pow(2)], HashMap::new());
        let digits = |cube: u32| axes.map(|step| cube / step % (SIDE + 1));
        let cubes =
            Vec::from_iter((0..(SIDE + 1).pow(3)).filter(|&cube| digits(cube).iter().all(|&x| x < SIDE)));
        for &cube in &cubes {
            let evens = digits(cube).iter().filter(|&&x| x % 2 == 0).count();
            let is_inner = digits(cube).iter().all(|x| (1..SIDE - 1).contains(x));
            is_solid.insert(cube, is_inner && (evens == 0 || (evens == 1 && rng.random_bool(0.65))));
        }
        let (mut faces, mut squares) = (Vec::new(), <[SignedSpan; 2]>::default());
        for (&cube, axis) in cubes.iter().flat_map(|cube| [(cube, 0), (cube, 1), (cube, 2)]) {
            let (u, v) = (axes[(axis + 1) % 3], axes[(axis + 2) % 3]);
            let square = vec![cube, cube + u, cube + u + v, cube + v];
            let sides = [cube, cube.wrapping_sub(axes[axis])].map(|cube| is_solid.get(&cube) == Some(&true));
            sides.iter().for_each(|&side| _ = squares[usize::from(side)].add(&square));
            faces.extend((sides[0] != sides[1]).then_some(square));
        }
        let scales = [0; 3].map(|_| rng.random_range(0.2..5.0) * if rng.random() { 1.0 } else { -1.0 });
        let place = |vertex: u32| [0, 1, 2].map(|i| f64::from(digits(vertex)[i]) * scales[i] + 1e3);
        let mesh = Mesh::new(faces).unwrap().with_positions((0..(SIDE + 1).pow(3)).map(place).collect());
        let surface = Surface::new(mesh.unwrap()).unwrap();
        if surface.topology().components.iter().filter(|component| component.genus > 0).count() > 1 {
            return;
        }
        let weights = Vec::from_iter(surface.edges().map(|_| rng.random::<f64>().powi(4)));
        let [outside, inside] = squares;
        for found in surface.metric_by(Measure::Weights(&weights)).unwrap().handles(None).unwrap().loops {
            let bounds = [&inside, &outside].map(|span| !span.clone().add(&found.walk));
            let kind = bounds.iter().position(|&bounds| bounds).unwrap_or(2);
            assert_eq!(found.kind, Some([LoopKind::Handle, LoopKind::Tunnel, LoopKind::Neither][kind]));
            counts[kind].fetch_add(1, Relaxed);
        }
    });
    assert!(counts.iter().all(|count| count.load(Relaxed) > 20), "{counts:?}");
}

/// A tube of triangles round the z axis. `section` gives the radius and the height at each two angles.
fn ring(faces: Vec<Vec<u32>>, section: impl Fn(f64, f64) -> [f64; 2]) -> Surface {
    let place = |vertex: u32| {
        let (across, along) = (TAU * f64::from(vertex % 8) / 8.0, TAU * f64::from(vertex / 8) / 40.0);
        let [radius, height] = section(across, along);
        [radius * along.cos(), radius * along.sin(), height]
    };
    let triangles = faces.iter().flat_map(|f| [[f[0], f[1], f[2]], [f[0], f[2], f[3]]]);
    Surface::new(Mesh::new(triangles).unwrap().with_positions((0..320).map(place).collect()).unwrap())
        .unwrap()
}

#[test]
fn rings_have_their_kinds_or_the_reason_for_none() {
    use LoopKind::*;
    let twisted = |turns: f64| move |a: f64, b: f64| [4.0 + (a + turns * b).cos(), (a + turns * b).sin()];
    let (whole, kinds) = (grid(8, 40, false), |surface: &Surface| {
        let found = surface.handles(None).unwrap();
        (
            Vec::from_iter(found.loops.iter().map(|found| found.kind)),
            Vec::from_iter(found.warnings.iter().map(ToString::to_string)),
        )
    });
    assert_eq!(kinds(&ring(whole.clone(), twisted(0.0))), (vec![Some(Handle), Some(Tunnel)], vec![]));
    let first = &ring(whole.clone(), twisted(0.0)).handles(Some(7.0)).unwrap().loops[0];
    let [x, y, z] = first.centre.unwrap();
    assert!((x.hypot(y) - 4.0).abs() < 1e-9 && z.abs() < 1e-9 && first.walk.len() == 9);
    let columns = |surface: &Surface| {
        Vec::from_iter(surface.edges().map(|[a, b]| if a % 8 == b % 8 { 1.0 } else { 9.0 }))
    };
    // Two turns are none mod 2, and yet the loop bounds nothing.
    for turns in [1.0, 2.0] {
        let surface = ring(whole.clone(), twisted(turns));
        let found =
            surface.metric_by(Measure::Weights(&columns(&surface))).unwrap().handles(None).unwrap().loops;
        assert_eq!([found[0].kind, found[1].kind], [Some(Neither), Some(Handle)]);
    }
    for (surface, cause) in [
        (ring(whole[1..].to_vec(), twisted(0.0)), "has a boundary"),
        (ring(grid(8, 40, true), twisted(0.0)), "is not orientable"),
        (ring(whole.clone(), |a, _| [4.0 + (a + 0.1).sin(), (2.0 * a + 0.2).sin()]), "crosses itself"),
        (
            ring(whole.clone(), |a, _| [4.0 + a.sin(), (2.0 * a).sin()].map(|x| (8.0 * x).round())),
            "crosses itself",
        ),
    ] {
        let (kinds, warnings) = kinds(&surface);
        assert!(kinds == [None; 2] && warnings[0].contains(cause), "{kinds:?} {warnings:?}");
    }
}

#[test]
fn the_search_is_local_and_can_be_stopped() {
    let (surface, control) = (Surface::from_faces(grid(60, 60, false)).unwrap(), Control::new());
    let metric = surface.metric().unwrap().with_control(&control);
    assert_eq!(metric.handles(Some(4.0)).unwrap().loops, []);
    let local = control.progress();
    assert!(metric.handles(None).unwrap().loops.len() == 2 && control.progress() > 10 * local);
    assert_eq!(metric.handles(Some(f64::NAN)).unwrap_err().kind(), ErrorKind::Argument);
    let small = metric.with_control(&Control::new().with_memory(10));
    assert_eq!(small.handles(None).unwrap_err().kind(), ErrorKind::Limit);
    control.cancel();
    assert_eq!(metric.handles(None).unwrap_err().kind(), ErrorKind::Cancelled);
}
