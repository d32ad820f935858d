//! Routes and spectra, against a search of the whole cover.

use std::cell::Cell;
use std::collections::HashSet;

use homotope::{Control, ErrorKind, Homotopy, Measure, Surface, TightCurve};
use rand::Rng;

use crate::common::ball::Weighted;
use crate::common::gluing::Gluing;
use crate::common::{for_seeds, grid};

/// The lengths of some curves, which must be their own and in different classes.
fn lengths(weighted: &Weighted, curves: &[TightCurve], homotopy: Homotopy) -> Vec<u64> {
    let classes = curves.iter().map(|curve| weighted.surface.homotopy_class(&curve.walk, homotopy).unwrap());
    assert_eq!(HashSet::<_>::from_iter(classes).len(), curves.len());
    for curve in curves.iter().filter(|curve| curve.length > 0.0) {
        assert_eq!(weighted.length(&Gluing::word(&weighted.surface, &curve.walk)) as f64, curve.length);
    }
    curves.iter().map(|curve| curve.length as u64).collect()
}

#[test]
fn routes_are_those_that_a_search_of_the_cover_finds() {
    let compared = Cell::new(0);
    for_seeds(300, |rng| {
        let gluing = Gluing::random(rng, 7).remeshed(rng).0;
        let (tails, weighted) = (gluing.tails(), Weighted::random(rng, gluing));
        let [from, to] = [0; 2].map(|_| tails[rng.random_range(0..tails.len())]);
        let ball = weighted.ball(from, 300);
        let arriving = ball.paths.iter().filter(|(_, word)| tails[word[word.len() - 1] as usize ^ 1] == to);
        let constant = (from == to && ball.radius > 0).then_some(0);
        let wanted: Vec<u64> = constant.into_iter().chain(arriving.map(|&(length, _)| length)).collect();
        let routes = weighted.metric.routes(weighted.vertex(from), weighted.vertex(to)).unwrap();
        let routes: Vec<TightCurve> = routes.take(wanted.len() + 1).map(Result::unwrap).collect();
        let mut found = lengths(&weighted, &routes, Homotopy::Fixed);
        found.pop_if(|last| *last >= ball.radius);
        assert_eq!(found, wanted);
        assert!(routes.len() > wanted.len() || ball.radius == u64::MAX || routes.is_empty());
        compared.set(compared.get() + wanted.len());
    });
    assert!(compared.get() > 3000, "{compared:?}");
}

#[test]
fn spectra_are_those_that_a_search_of_the_cover_finds() {
    let compared = Cell::new(0);
    for_seeds(200, |rng| {
        let gluing = Gluing::random(rng, 6).remeshed(rng).0;
        let weighted = Weighted::random(rng, gluing);
        let (radius, loops) = weighted.short_loops(Homotopy::Unoriented, 150);
        let mut wanted: Vec<u64> = loops.into_values().map(|(length, _)| length).collect();
        wanted.sort_unstable();
        let spectrum = |count, up_to| {
            lengths(&weighted, &weighted.metric.spectrum(count, up_to).unwrap(), Homotopy::Unoriented)
        };
        if radius == 0 {
            return assert_eq!(spectrum(Some(5), None), [0; 5]);
        }
        assert_eq!(spectrum(None, Some(radius as f64 - 0.5)), wanted);
        let count = rng.random_range(0..=wanted.len());
        assert_eq!(spectrum(Some(count), None), wanted[..count]);
        compared.set(compared.get() + wanted.len());
    });
    assert!(compared.get() > 1000, "{compared:?}");
}

/// The growth series of the genus-2 group is OEIS A063812.
#[test]
fn routes_round_a_presentation_count_its_elements() {
    let routes = Surface::named("genus-2").unwrap().routes(0, 0).unwrap().map(Result::unwrap);
    let mut counts = [0; 5];
    routes.take_while(|route| route.length < 5.0).for_each(|route| counts[route.length as usize] += 1);
    assert_eq!(counts, [1, 8, 56, 392, 2736]);
}

#[test]
fn a_spectrum_does_not_depend_on_the_threads() {
    let metric = Surface::from_faces(grid(9, 7, true)).unwrap().metric().unwrap();
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| metric.spectrum(Some(12), None).unwrap())
    });
    assert!(one.len() == 12 && one == three);
}

#[test]
fn a_pinched_vertex_has_routes_from_each_of_its_fans() {
    // A strip of triangles whose two ends touch at vertex 0.
    let surface = Surface::from_faces([[0, 1, 2], [1, 3, 2], [2, 3, 4], [3, 5, 4], [4, 5, 0]]).unwrap();
    let routes: Vec<_> = surface.routes(0, 2).unwrap().map(|route| route.unwrap().walk).collect();
    assert_eq!(routes, [vec![0, 2], vec![0, 4, 2]]);
}

#[test]
fn endless_requests_are_refused() {
    let surface = Surface::named("genus-2").unwrap();
    let small = surface.metric().unwrap().with_control(&Control::new().with_memory(1 << 20));
    assert_eq!(small.spectrum(None, Some(50.0)).unwrap_err().kind(), ErrorKind::Limit);
    let routes: Vec<_> = small.routes(0, 0).unwrap().collect();
    assert!(
        routes.len() > 1000 && routes[routes.len() - 1].as_ref().is_err_and(|e| e.kind() == ErrorKind::Limit)
    );
    let weightless = surface.metric_by(Measure::Weights(&[1.0, -0.0, 1.0, 1.0])).unwrap();
    for (metric, up_to) in
        [(&small, None), (&small, Some(f64::NAN)), (&small, Some(-1.0)), (&weightless, Some(1.0))]
    {
        assert_eq!(metric.spectrum(None, up_to).unwrap_err().kind(), ErrorKind::Argument);
    }
    assert_eq!(surface.routes(0, 1).unwrap_err().kind(), ErrorKind::Argument);
    assert_eq!(surface.metric_by(Measure::Faces).unwrap_err().kind(), ErrorKind::Unsupported);
}
