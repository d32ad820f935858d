//! Every path of this processor against the portable one, and that against arithmetic on arrays.

use std::array::from_fn;

use rand::{Rng, SeedableRng, rngs::SmallRng};

use crate::{Bytes, LANES, Path, Portable, Vectors, dispatch, first};

#[inline(always)]
fn everything<V: Vectors>(vectors: V, rng: &mut SmallRng) -> (Vec<[u8; LANES]>, Vec<u64>) {
    let top = [1, 3, 127, 255][rng.random_range(0..4)];
    let [a, b] = [0; 2].map(|_| from_fn(|_| rng.random_range(0..=top)));
    let (count, mask) =
        (rng.random_range(0..=LANES), rng.random::<u64>() | first(rng.random_range(0..=LANES)));
    let words = [0; 4]
        .map(|_| vectors.load(&from_fn(|i| if i % 4 == 3 { rng.random_range(0..=top / 2) } else { 0 })));
    let (x, y) = (vectors.load(&a), vectors.load(&b));
    let mut room = [0; LANES];
    x.compress_into(mask, &mut room);
    let kept = mask.count_ones() as usize;
    let bytes = [
        x.plus(y),
        x.minus(y),
        x.min(y),
        x.xor(y),
        x.replaced(mask, y),
        x.plus_in(mask, y),
        x.at(y),
        vectors.load_first(&x.compressed(mask).to_array()[..kept]),
        vectors.load_first(&room[..kept]),
        vectors.load_doubled(&a.map(u32::from)[..count]),
    ];
    let expected: [u64; 2] = [|a, b| a == b, |a, b| a <= b]
        .map(|holds: fn(u8, u8) -> bool| (0..LANES).map(|i| u64::from(holds(a[i], b[i])) << i).sum());
    assert_eq!([x.equals(y), x.at_most(y)], expected);
    assert_eq!(u64::from(vectors.matches(&from_fn(|i| a[i].into()), 1)), x.is(1) & 255);
    (
        bytes.map(Bytes::to_array).to_vec(),
        vec![x.is(1), x.is_within(1, 200), Bytes::least_words(words).into()],
    )
}

#[test]
fn every_path_gives_the_same() {
    for path in Path::all() {
        let [ours, theirs] = &mut [0; 2].map(SmallRng::seed_from_u64);
        for _ in 0..300 {
            let found = dispatch!(path, vectors => everything(vectors, ours));
            assert_eq!(found, everything(Portable, theirs), "{path:?}");
        }
    }
}

#[test]
fn every_path_reads_decimals() {
    let mut rng = SmallRng::seed_from_u64(1);
    for path in Path::all().repeat(300) {
        let (mut text, mut numbers, widest) =
            (" ".repeat(rng.random_range(0..2)), Vec::new(), rng.random_range(1..=8));
        while let width = rng.random_range(1..=widest)
            && text.len() + width < LANES
        {
            numbers.push(rng.random_range(0..10u32.pow(width as u32)));
            text += &format!(
                "{:0width$}{}",
                numbers[numbers.len() - 1],
                [" ", ",", ", "][rng.random_range(0..3)]
            );
        }
        let (window, mut values) = (from_fn(|i| *text.as_bytes().get(i).unwrap_or(&b'x')), [0; LANES / 2]);
        let digits = Portable.load_first(&window).is_within(b'0', b'9');
        dispatch!(path, vectors => vectors.decimals(&window, digits, &mut values));
        assert_eq!(values[..numbers.len()], numbers, "{path:?}: {text}");
    }
}

#[test]
fn a_path_is_the_one_named_or_is_refused() {
    let names = Vec::from_iter(Path::all().into_iter().map(Path::name));
    assert!(names.iter().all(|name| Path::named(name).unwrap().name() == *name));
    assert_eq!(Path::named("").unwrap().name(), names[names.len() - 1]);
    assert!(Path::named("avx").unwrap_err().contains("has only: portable"));
}

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: crate::HugePages = crate::HugePages;

#[test]
fn an_array_keeps_its_contents_as_it_grows_and_shrinks_past_each_limit() {
    let (mut array, mut kept) = (vec![0u8; 1 << 20], 0);
    assert!(array.iter().all(|&byte| byte == 0));
    for size in [1 << 20, 100, 200, (1 << 20) + 1, 2 << 20, (2 << 20) + 1, 9 << 20, 3 << 20, (1 << 20) - 1] {
        array.reserve_exact(usize::saturating_sub(size, array.len()));
        array.resize(size, 0);
        array.shrink_to_fit();
        assert!((0..kept.min(size)).step_by(97).all(|place| array[place] == place as u8), "{size}");
        (0..size).step_by(97).for_each(|place| array[place] = place as u8);
        kept = size;
    }
    assert!(array.try_reserve(1 << 60).is_err() && array[97] == 97);
}
