//! A grid with a visibility graph, and classes as the words of rays crossed. It shares nothing with the library.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use homotope_plane::{Plane, PlaneOptions, Point};
use rand::Rng;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

/// Ray `i` crossed rightwards is `2 * i`, and leftwards `2 * i + 1`.
pub type Word = Vec<usize>;

type Cell = [i32; 2];

pub struct Grid {
    pub size: i32,
    pub is_free: Vec<bool>,
    /// The cells of one piece.
    pub piece: Vec<Cell>,
    /// A point in each obstacle of the piece that counts, from the left. A ray goes down from each.
    pub rays: Vec<Point>,
    pub ignored: usize,
    ignore_below: f64,
}

pub fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn flood(start: Cell, with_corners: bool, is_in: impl Fn(Cell) -> bool) -> Vec<Cell> {
    let (mut cells, mut next) = (vec![start], 0);
    while let Some(&[x, y]) = cells.get(next) {
        for [dx, dy] in (0..9).map(|i| [i % 3 - 1, i / 3 - 1]).filter(|[dx, dy]| with_corners || dx * dy == 0)
        {
            if is_in([x + dx, y + dy]) && !cells.contains(&[x + dx, y + dy]) {
                cells.push([x + dx, y + dy]);
            }
        }
        next += 1;
    }
    cells
}

impl Grid {
    pub fn random(rng: &mut SmallRng, ignore_below: f64) -> Self {
        let (size, density) = (rng.random_range(4..10), *[0.08, 0.15, 0.3].choose(rng).unwrap());
        let mut is_free = Vec::from_iter((0..size * size).map(|_| !rng.random_bool(density)));
        let first = rng.random_range(0..size * size);
        is_free[first as usize] = true;
        let mut grid = Self { size, is_free, piece: Vec::new(), rays: Vec::new(), ignored: 0, ignore_below };
        grid.piece = flood([first % size, first / size], false, |cell| grid.has(cell));
        let is_rest =
            |cell: Cell| cell.iter().all(|x| (-1..=size).contains(x)) && !grid.piece.contains(&cell);
        let mut seen = flood([-1, -1], true, is_rest);
        for cell in (0..size * size).map(|i| [i / size, i % size]) {
            if is_rest(cell) && !seen.contains(&cell) {
                let obstacle = flood(cell, true, is_rest);
                match (obstacle.len() as f64) < ignore_below {
                    true => grid.ignored += 1,
                    false => grid.rays.push([
                        f64::from(cell[0]) + 0.301 + f64::from(cell[1]) / 997.0,
                        f64::from(cell[1]) + 0.5,
                    ]),
                }
                seen.extend(obstacle);
            }
        }
        grid
    }

    pub fn plane(&self) -> Plane {
        Plane::from_grid(
            &self.is_free,
            self.size as usize,
            &PlaneOptions::new().ignore_below(self.ignore_below),
        )
        .unwrap()
    }

    fn has(&self, [x, y]: Cell) -> bool {
        [x, y].iter().all(|x| (0..self.size).contains(x)) && self.is_free[(y * self.size + x) as usize]
    }

    /// Which of the cells round a point, or the one that it is in four times over, are free.
    fn round(&self, point: Point) -> [bool; 4] {
        [[-1e-9, -1e-9], [1e-9, -1e-9], [-1e-9, 1e-9], [1e-9, 1e-9]]
            .map(|d: Point| self.has([0, 1].map(|i| (point[i] + d[i]).floor() as i32)))
    }

    fn is_pinched(&self, point: Point) -> bool {
        matches!(self.round(point), [true, false, false, true] | [false, true, true, false])
    }

    /// A point of the piece where obstacles do not touch. It is often on a line of the grid, or at a corner.
    pub fn point(&self, rng: &mut SmallRng) -> Point {
        let mut points = std::iter::repeat_with(|| {
            self.piece
                .choose(rng)
                .unwrap()
                .map(|x| f64::from(x) + *[0.0, 0.5, 1.0, 0.25].choose(rng).unwrap())
        });
        points.find(|&point| !self.is_pinched(point)).unwrap()
    }

    /// Whether a segment is free. Neither end is where obstacles touch.
    pub fn sees(&self, a: Point, b: Point) -> bool {
        let lines = (0..=self.size).flat_map(|line| [0, 1].map(|i| (f64::from(line) - a[i]) / (b[i] - a[i])));
        let mut parts = Vec::from_iter(lines.filter(|part| (0.0..1.0).contains(part)).chain([0.0, 1.0]));
        parts.sort_by(f64::total_cmp);
        let at = |part: f64| [0, 1].map(|i| a[i] + part * (b[i] - a[i]));
        parts.windows(2).all(|two| {
            self.round(at(two[0].midpoint(two[1]))).contains(&true) && !self.is_pinched(at(two[0]))
        })
    }

    /// A track of the piece with about so many points.
    pub fn track(&self, rng: &mut SmallRng, start: Point, count: usize) -> Vec<Point> {
        let mut track = vec![start];
        for _ in 0..3 * count {
            let next = self.point(rng);
            track.extend((track.len() < count && self.sees(track[track.len() - 1], next)).then_some(next));
        }
        track
    }

    pub fn corners(&self) -> Vec<Point> {
        let all = self.piece.iter().flat_map(|&[x, y]| [[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]]);
        let mut corners =
            Vec::from_iter(all.filter(|corner| {
                self.round(corner.map(f64::from)).iter().filter(|&&free| free).count() == 3
            }));
        corners.sort_unstable();
        corners.dedup();
        corners.into_iter().map(|corner| corner.map(f64::from)).collect()
    }

    pub fn word(&self, track: &[Point]) -> Word {
        word(&self.rays, track)
    }

    /// The shortest path of each class between two points, as far as a number of steps of the search reaches.
    /// Also returns the length below which none is missing.
    pub fn paths(&self, ends: [Point; 2], steps: usize) -> (Vec<(f64, Word)>, f64) {
        let nodes = [&ends[..], &self.corners()].concat();
        let sights = Vec::from_iter(
            nodes.iter().map(|&a| Vec::from_iter((1..nodes.len()).filter(|&b| self.sees(a, nodes[b])))),
        );
        let (mut heap, mut seen, mut paths) =
            (BinaryHeap::from([Reverse((0, 0, Word::new()))]), HashSet::new(), Vec::new());
        while let Some(Reverse((bits, node, so_far))) = heap.pop() {
            let length = f64::from_bits(bits);
            if seen.len() == steps {
                paths.retain(|&(other, _)| other < length - 1e-6);
                return (paths, length - 1e-6);
            } else if !seen.insert((node, so_far.clone())) {
                continue;
            } else if node == 1 {
                paths.push((length, so_far));
                continue;
            }
            for &next in &sights[node] {
                let word = reduced([&so_far[..], &self.word(&[nodes[node], nodes[next]])].concat());
                if !seen.contains(&(next, word.clone())) {
                    heap.push(Reverse(((length + distance(nodes[node], nodes[next])).to_bits(), next, word)));
                }
            }
        }
        (paths, f64::INFINITY)
    }
}

pub fn word(rays: &[Point], track: &[Point]) -> Word {
    let mut word = Word::new();
    for ends in track.windows(2) {
        let ([a, b], first) = ([ends[0], ends[1]], word.len());
        for (ray, &[x, y]) in rays.iter().enumerate() {
            if (a[0] < x) != (b[0] < x) && a[1] + (x - a[0]) / (b[0] - a[0]) * (b[1] - a[1]) < y {
                word.push(2 * ray + usize::from(b[0] < a[0]));
            }
        }
        if b[0] < a[0] {
            word[first..].reverse();
        }
    }
    reduced(word)
}

pub fn reduced(word: Word) -> Word {
    let mut kept = Word::new();
    for letter in word {
        if kept.pop_if(|last| *last == letter ^ 1).is_none() {
            kept.push(letter);
        }
    }
    kept
}

/// The same for conjugate words.
pub fn cyclic(mut word: &[usize]) -> Word {
    while let [first, inside @ .., last] = word
        && *first == last ^ 1
    {
        word = inside;
    }
    (0..word.len()).map(|first| [&word[first..], &word[..first]].concat()).min().unwrap_or_default()
}
