//! Small random grids, against a visibility graph. Tracks run along walls and through corners all the time.

use std::collections::HashMap;
use std::hash::Hash;

use homotope::{Cure, Homotopy, Surface};
use homotope_plane::{Joining, Point, TightTrack};
use rand::Rng;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

use crate::oracle::{Grid, Word, cyclic, distance, word};
use crate::{assert_near, for_seeds};

/// A grid with an obstacle to go round. In half the cases, those of one cell are ignored.
fn grid(rng: &mut SmallRng) -> Grid {
    let ignore_below = *[0.0, 1.5].choose(rng).unwrap();
    std::iter::repeat_with(|| Grid::random(rng, ignore_below))
        .find(|grid| grid.rays.len() + grid.ignored > 0)
        .unwrap()
}

fn numbered<T: Eq + Hash>(keys: impl IntoIterator<Item = T>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    let number = |key| {
        let count = numbers.len();
        *numbers.entry(key).or_insert(count)
    };
    keys.into_iter().map(number).collect()
}

/// Tracks from one point to another.
fn tracks(rng: &mut SmallRng, grid: &Grid, [start, goal]: [Point; 2], count: usize) -> Vec<Vec<Point>> {
    let mut tracks = Vec::from_iter((0..count).map(|i| grid.track(rng, start, 1 + i % 20)));
    tracks.retain(|track| grid.sees(track[track.len() - 1], goal));
    tracks.iter_mut().for_each(|track| track.push(goal));
    tracks
}

#[track_caller]
fn assert_free(grid: &Grid, TightTrack { length, points, .. }: &TightTrack) {
    assert!(points.windows(2).all(|ends| grid.sees(ends[0], ends[1])), "{points:?}");
    assert_near(points.windows(2).map(|ends| distance(ends[0], ends[1])).sum::<f64>().abs(), *length);
}

#[test]
fn pieces_have_their_areas_and_obstacles() {
    for_seeds(200, |rng| {
        let grid = grid(rng);
        let (pieces, wanted) =
            (grid.plane().pieces(), (grid.piece.len() as f64, grid.rays.len(), grid.ignored));
        assert!(pieces.iter().any(|piece| (piece.area, piece.obstacles, piece.ignored) == wanted));
        assert_eq!(
            pieces.iter().map(|piece| piece.area as usize).sum::<usize>(),
            grid.is_free.iter().filter(|&&free| free).count()
        );
        0
    });
}

#[test]
fn a_segment_is_refused_exactly_when_it_is_not_free() {
    let refused = for_seeds(200, |rng| {
        let (grid, mut refused) = (grid(rng), 0);
        let plane = grid.plane();
        for _ in 0..100 {
            let ends = [0; 2].map(|_| grid.point(rng));
            let outcome = plane.homotopy_class(&ends, Homotopy::Fixed);
            assert_eq!(outcome.is_ok(), grid.sees(ends[0], ends[1]), "{ends:?}");
            refused += usize::from(outcome.is_err_and(|error| error.cures().eq([Cure::LeadRound])));
        }
        refused
    });
    assert!((5000..15000).contains(&refused), "{refused}");
}

#[test]
fn classes_are_the_words_of_rays() {
    let classes = for_seeds(80, |rng| {
        let grid = grid(rng);
        let (plane, [a, b]) = (grid.plane(), [0; 2].map(|_| grid.point(rng)));
        let paths =
            [tracks(rng, &grid, [a, b], 60), tracks(rng, &grid, [a, a], 30), tracks(rng, &grid, [b, b], 30)]
                .concat();
        let key = |track: &Vec<Point>| {
            ([track[0], track[track.len() - 1]].map(|end| end.map(f64::to_bits)), grid.word(track))
        };
        let wanted = numbered(paths.iter().map(key));
        assert_eq!(numbered(plane.classify(&paths, Homotopy::Fixed).into_iter().map(Result::unwrap)), wanted);
        assert_eq!(
            numbered(paths.iter().map(|path| plane.homotopy_class(path, Homotopy::Fixed).unwrap().key())),
            wanted
        );
        let mut cover = plane.cover();
        let lifted = |path: &Vec<Point>| {
            path[1..].iter().try_fold(cover.start(path[0])?, |here, &to| cover.step(here, to))
        };
        assert_eq!(numbered(paths.iter().map(lifted).map(Result::unwrap)), wanted);

        let loops = Vec::from_iter(paths.iter().filter(|track| track.first() == track.last()));
        let found = plane.classify(&loops, Homotopy::Free).into_iter().map(Result::unwrap);
        assert_eq!(Vec::from_iter(found), numbered(loops.iter().map(|track| cyclic(&grid.word(track)))));
        loops
            .iter()
            .for_each(|track| assert_eq!(plane.is_contractible(track), Ok(grid.word(track).is_empty())));
        wanted.into_iter().max().unwrap_or(0)
    });
    assert!(classes > 500, "{classes}");
}

#[test]
fn routes_and_tight_paths_are_those_of_the_visibility_graph() {
    let compared = for_seeds(80, |rng| {
        let grid = grid(rng);
        let (plane, ends) = (grid.plane(), [0; 2].map(|_| grid.point(rng)));
        let (wanted, radius) = grid.paths(ends, 400);
        let routes = Vec::from_iter(
            plane.routes(ends[0], ends[1]).unwrap().take(wanted.len() + 1).map(Result::unwrap),
        );
        assert!(
            routes.len() >= wanted.len()
                && routes.get(wanted.len()).is_none_or(|route| route.length >= radius)
        );
        let lengths: HashMap<&Word, f64> = wanted.iter().map(|(length, word)| (word, *length)).collect();
        for (route, (length, _)) in routes.iter().zip(&wanted) {
            assert_free(&grid, route);
            assert_near(route.length, *length);
            assert_near(route.length, lengths[&grid.word(&route.points)]);
        }
        assert!(
            numbered(routes.iter().map(|route| grid.word(&route.points))).into_iter().eq(0..routes.len())
        );
        for track in tracks(rng, &grid, ends, 30) {
            let tight = plane.tighten(&track, Homotopy::Fixed).unwrap();
            assert_free(&grid, &tight);
            assert_eq!(grid.word(&tight.points), grid.word(&track));
            match lengths.get(&grid.word(&track)) {
                Some(&length) => assert_near(tight.length, length),
                None => assert!(tight.length >= radius),
            }
        }
        wanted.len()
    });
    assert!(compared > 1000, "{compared}");
}

#[test]
fn tight_loops_are_the_shortest_through_any_corner() {
    let compared = for_seeds(30, |rng| {
        let (grid, mut radius, mut lengths) = (grid(rng), f64::INFINITY, HashMap::new());
        for corner in grid.corners() {
            let (loops, reach) = grid.paths([corner; 2], 150);
            radius = radius.min(reach);
            for (length, word) in loops {
                let least = lengths.entry(cyclic(&word)).or_insert(length);
                *least = length.min(*least);
            }
        }
        let (plane, start) = (grid.plane(), grid.point(rng));
        let is_compared = |track: &Vec<Point>| {
            let (tight, class) = (plane.tighten(track, Homotopy::Free).unwrap(), cyclic(&grid.word(track)));
            assert_free(&grid, &tight);
            assert_eq!(
                (cyclic(&grid.word(&tight.points)), tight.points.first()),
                (class.clone(), tight.points.last())
            );
            let wanted = if class.is_empty() {
                Some(0.0)
            } else {
                lengths.get(&class).copied().filter(|&l| l < radius)
            };
            wanted
                .map_or_else(|| assert!(tight.length >= radius), |length| assert_near(tight.length, length));
            wanted > Some(0.0)
        };
        tracks(rng, &grid, [start; 2], 100).into_iter().filter(is_compared).count()
    });
    assert!(compared > 100, "{compared}");
}

/// A path does not cross itself exactly when the loop that goes out along it, round its end, back, and round its
/// start is simple. That is asked of a disc with a hole for each ray, and for each end.
fn is_simple(grid: &Grid, path: &[Point]) -> bool {
    let ends = [path[0], path[path.len() - 1]].map(|[x, y]| [x + 1e-7, y + 1.3e-7]);
    let mut rays = [&grid.rays[..], &ends].concat();
    rays.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let letter =
        |letter: usize| format!("t{0} {1}h{0} -t{0} ", letter / 2, if letter % 2 == 1 { "-" } else { "" });
    let disc =
        Surface::from_schema(&((0..rays.len()).map(|ray| letter(2 * ray)).collect::<String>() + "rim"))
            .unwrap();
    let (out, [start, goal]) =
        (word(&rays, path), ends.map(|end| 2 * rays.iter().position(|&ray| ray == end).unwrap()));
    let round =
        out.iter().copied().chain([goal]).chain(out.iter().rev().map(|letter| letter ^ 1)).chain([start]);
    disc.is_simple(round.map(letter).collect::<String>()).unwrap()
}

#[test]
fn simple_routes_are_the_routes_that_do_not_cross_themselves() {
    let left_out = for_seeds(100, |rng| {
        let grid = Grid::random(rng, 0.0);
        let [start, goal] = [0; 2]
            .map(|_| grid.piece.choose(rng).unwrap().map(|x| f64::from(x) + rng.random_range(0.01..0.99)));
        let plane = grid.plane();
        let all = Vec::from_iter(plane.routes(start, goal).unwrap().take(60).map(Result::unwrap));
        let below = all.last().unwrap().length - if all.len() == 60 { 1e-6 } else { -1.0 };
        let words = |routes: &mut dyn Iterator<Item = TightTrack>| {
            let mut words = Vec::from_iter(
                routes.take_while(|route| route.length < below).map(|route| grid.word(&route.points)),
            );
            words.sort();
            words
        };
        let wanted = words(&mut all.iter().filter(|route| is_simple(&grid, &route.points)).cloned());
        assert_eq!(words(&mut plane.routes(start, goal).unwrap().simple().map(Result::unwrap)), wanted);
        all.len() - wanted.len()
    });
    assert!((1000..4000).contains(&left_out), "{left_out}");
}

#[test]
fn a_repaired_track_takes_the_shortest_ways() {
    let moved = for_seeds(60, |rng| {
        let grid = grid(rng);
        let (plane, [start, a, b, goal]) = (grid.plane(), [0; 4].map(|_| grid.point(rng)));
        let joining = Joining::new().start(Some(start)).goal(Some(goal));
        assert_eq!(plane.repair(&[a, b], &joining).is_ok(), grid.sees(a, b));
        let repaired = plane.repair(&[a, b], &joining.waypoints(true)).unwrap();
        let shortest = |ends| grid.paths(ends, 2000).0[0].0;
        let length = repaired.points.windows(2).map(|ends| distance(ends[0], ends[1])).sum::<f64>().abs();
        assert_near(length, shortest([start, a]) + shortest([a, b]) + shortest([b, goal]));
        assert!(repaired.points.windows(2).all(|ends| grid.sees(ends[0], ends[1])));
        assert_eq!(repaired.moved.is_some_and(|moved| moved > 0.0), !grid.sees(a, b));
        usize::from(repaired.moved.is_some())
    });
    assert!(moved > 20, "{moved}");
}
