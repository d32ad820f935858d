//! The sphere, disc, projective plane, torus and Klein bottle, whose groups have normal forms aᵘbᵛ.

use super::Corners;
use crate::limits::MAX_WORD;
use crate::quads::{Letter, Polygon};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Group {
    Trivial,
    /// ⟨b | b²⟩
    Projective,
    /// ⟨a, b | a b a⁻¹ b⁻¹⟩
    Torus,
    /// ⟨a, b | a b a b⁻¹⟩
    Klein,
}

/// The group element aᵘbᵛ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Monomial {
    pub u: i64,
    pub v: i64,
}

const ONE: Monomial = Monomial { u: 0, v: 0 };
const A: Monomial = Monomial { u: 1, v: 0 };
const B: Monomial = Monomial { u: 0, v: 1 };

impl Monomial {
    pub fn write(self, form: &mut Vec<u8>) {
        if self != ONE {
            form.extend([self.u, self.v].map(i64::to_le_bytes).as_flattened());
        }
    }

    /// Reads what [`write`](Self::write) wrote, if a word could spell it.
    pub fn read(form: &[u8]) -> Option<Self> {
        let [u, v] = match form.as_chunks() {
            ([], []) => [0; 2],
            (&[u, v], []) => [u, v].map(i64::from_le_bytes),
            _ => return None,
        };
        (u.unsigned_abs().max(v.unsigned_abs()) <= 4 * MAX_WORD as u64).then_some(Self { u, v })
    }

    /// The greatest common divisor of the exponents.
    pub fn content(self) -> u64 {
        let (mut m, mut n) = (self.u.unsigned_abs(), self.v.unsigned_abs());
        while n != 0 {
            (m, n) = (n, m % n);
        }
        m
    }
}

impl Group {
    #[inline]
    fn product(self, x: Monomial, y: Monomial) -> Monomial {
        match self {
            Self::Trivial => ONE,
            Self::Projective => Monomial { u: 0, v: (x.v + y.v) & 1 },
            Self::Torus => Monomial { u: x.u + y.u, v: x.v + y.v },
            Self::Klein => Monomial { u: x.u + y.u * (1 - 2 * (x.v & 1)), v: x.v + y.v },
        }
    }

    fn inverse(self, x: Monomial) -> Monomial {
        self.product(Monomial { u: 0, v: -x.v }, Monomial { u: -x.u, v: 0 })
    }
}

/// One of these groups, with the element of each of a polygon's letters.
pub(crate) struct Flat {
    group: Group,
    letters: Vec<Monomial>,
    /// Paths for a and b.
    generators: [Corners; 2],
}

impl Flat {
    /// `None` for every other surface.
    pub fn new(polygon: &Polygon) -> Option<Self> {
        let (group, sides) = match (polygon.sides.len(), polygon.boundaries) {
            (0 | 1, _) => {
                return Some(Self {
                    group: Group::Trivial,
                    letters: Vec::new(),
                    generators: Default::default(),
                });
            }
            (2, 0) => (Group::Projective, vec![B, B]),
            (4, 0) => {
                let group = if polygon.is_orientable() { Group::Torus } else { Group::Klein };
                (group, sides_of_square(group, polygon))
            }
            _ => return None,
        };
        let corner = |index: u32| sides[..index as usize].iter().fold(ONE, |x, &y| group.product(x, y));
        let chord = |[from, to]: [u32; 2]| group.product(group.inverse(corner(from)), corner(to));
        let letters =
            polygon.chords.iter().flat_map(|&([from, to], _)| [chord([from, to]), chord([to, from])]);
        // Each generator is a side or a diagonal, or else the product of two sides.
        let r = sides.len() as u32;
        let chords = (1..r).flat_map(|span| (0..r).map(move |from| [from, (from + span) % r]));
        let path = |wanted: Monomial| {
            let single = chords.clone().find(|&x| chord(x) == wanted).map(Vec::from);
            let mut pairs = chords.clone().flat_map(|x| chords.clone().map(move |y| [x, y]));
            single.or_else(|| {
                pairs.find(|&[x, y]| group.product(chord(x), chord(y)) == wanted).map(|pair| pair.concat())
            })
        };
        Some(Self {
            group,
            letters: letters.collect(),
            generators: [A, B].map(|x| path(x).unwrap_or_default()),
        })
    }

    pub fn is_orientable(&self) -> bool {
        matches!(self.group, Group::Trivial | Group::Torus)
    }

    pub fn is_finite(&self) -> bool {
        matches!(self.group, Group::Trivial | Group::Projective)
    }

    #[inline]
    pub fn element(&self, letters: &[Letter]) -> Monomial {
        letters.iter().fold(ONE, |x, &letter| self.times(x, letter))
    }

    #[inline]
    pub fn times(&self, x: Monomial, letter: Letter) -> Monomial {
        if self.group == Group::Trivial { ONE } else { self.group.product(x, self.letters[letter as usize]) }
    }

    pub fn is_trivial(&self, letters: &[Letter]) -> bool {
        self.element(letters) == ONE
    }

    pub fn is_one_sided(&self, letters: &[Letter]) -> bool {
        !self.is_orientable() && self.element(letters).v & 1 == 1
    }

    /// The chosen element `w⁻¹ x w` of the conjugacy class, and `w`.
    pub fn representative(&self, x: Monomial) -> (Monomial, Monomial) {
        match self.group {
            // a⁻ᵏ · aᵘbᵛ · aᵏ = aᵘ⁻²ᵏbᵛ for odd v, and b⁻¹ a b = a⁻¹.
            Group::Klein if x.v & 1 == 1 => (Monomial { u: x.u & 1, ..x }, Monomial { u: x.u >> 1, v: 0 }),
            Group::Klein if x.u < 0 => (Monomial { u: -x.u, ..x }, B),
            _ => (x, ONE),
        }
    }

    pub fn conjugator(&self, c: Monomial, d: Monomial) -> Monomial {
        self.group.product(self.representative(c).1, self.group.inverse(self.representative(d).1))
    }

    /// On the projective plane b is every odd power of itself, and counts as its first.
    pub fn root(&self, x: Monomial) -> (Monomial, usize) {
        let divided =
            |power: u64| (Monomial { u: x.u / power as i64, v: x.v / power as i64 }, power as usize);
        match self.group {
            _ if x == ONE => (ONE, 0),
            // (aᵘb)² = b², so a one-sided root keeps its a's, and its even powers have none.
            Group::Klein if x.v & 1 == 1 || x.u == 0 => {
                (Monomial { v: x.v.signum(), ..x }, x.v.unsigned_abs() as usize)
            }
            Group::Klein => divided(Monomial { v: x.v / 2, ..x }.content()),
            _ => divided(x.content()),
        }
    }

    pub fn corners(&self, x: Monomial) -> Corners {
        let mut path = Corners::new();
        for (generator, exponent) in self.generators.iter().zip([x.u, x.v]) {
            let start = path.len();
            path.extend(generator.repeat(exponent.unsigned_abs() as usize));
            if exponent < 0 {
                path[start..].reverse();
            }
        }
        path
    }
}

/// The element of each side of a square. Any two of a, b and ab generate the group, so a choice
/// that satisfies the square's relation maps its group onto this one. The two are isomorphic and
/// Hopfian, so that map is one to one.
fn sides_of_square(group: Group, polygon: &Polygon) -> Vec<Monomial> {
    let bases = [A, B, group.product(A, B)];
    let signed = |base: usize| [bases[base], group.inverse(bases[base])];
    let pairs = [(0, 1), (1, 0), (2, 1)].into_iter();
    let mut choices =
        pairs.flat_map(|(i, j)| signed(i).into_iter().flat_map(move |x| signed(j).map(|y| [x, y])));
    let sides = |values: [Monomial; 2]| {
        let (mut sides, mut unused) = (Vec::new(), values.into_iter());
        for &(partner, twisted) in &polygon.partners {
            let repeated = sides.get(partner as usize).map(|&x| if twisted { x } else { group.inverse(x) });
            sides.push(repeated.or_else(|| unused.next())?);
        }
        (sides.iter().fold(ONE, |x, &y| group.product(x, y)) == ONE).then_some(sides)
    };
    choices.find_map(sides).expect("a square with one vertex is a torus or a Klein bottle")
}
