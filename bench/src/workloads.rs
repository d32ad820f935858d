//! The inputs, written to files that both programs read. Every yes-or-no answer is yes.

use std::fs::File;
use std::io::{BufWriter, Write};

use anyhow::Result;
use rand::SeedableRng;
use rand::rngs::SmallRng;

use crate::meshes::Triangles;
use crate::words::{Relator, Word, inverse, random, rotated};

/// The letters of `long`'s first word.
pub const LONG: usize = 2_000_000;

/// A command with its files.
pub struct Workload {
    pub arguments: Vec<String>,
    /// The letters or edges in all its curves.
    pub steps: usize,
}

pub fn path(name: &str) -> String {
    format!("target/bench/{name}")
}

/// Whether a file that must be fetched by hand is there. `bench/run` tells where to get each.
pub fn is_there(file: &str) -> bool {
    std::path::Path::new(file).exists() || {
        eprintln!("{file} is missing, and left out");
        false
    }
}

pub fn rng() -> SmallRng {
    SmallRng::seed_from_u64(2012)
}

fn create(name: &str) -> Result<BufWriter<File>> {
    Ok(BufWriter::new(File::create(path(name))?))
}

pub fn write_lines<T: std::fmt::Display>(
    name: &str,
    lines: &[Vec<u32>],
    item: impl Fn(u32) -> T,
) -> Result<String> {
    let mut file = create(name)?;
    for line in lines {
        line.iter()
            .enumerate()
            .try_for_each(|(i, &number)| write!(file, "{}{}", if i == 0 { "" } else { " " }, item(number)))?;
        writeln!(file)?;
    }
    file.flush()?;
    Ok(path(name))
}

impl Workload {
    pub fn of(arguments: &[&str]) -> Self {
        Self { arguments: arguments.iter().map(ToString::to_string).collect(), steps: 0 }
    }

    /// A command about one or two lists of words on a schema of one face.
    pub fn words(name: &str, command: &str, face: &[u32], lists: &[&[Word]]) -> Result<Self> {
        let labels = face.iter().max().map_or(0, |last| last / 2 + 1);
        let label = |index: u32| {
            if labels <= 26 { char::from(b'a' + index as u8).to_string() } else { format!("x{index}") }
        };
        let letters: Vec<String> =
            (0..labels).flat_map(|index| [label(index), format!("-{}", label(index))]).collect();
        let letter = |letter: u32| &letters[letter as usize];
        let mut arguments =
            vec![command.to_owned(), write_lines(&format!("{name}.schema"), &[face.to_vec()], letter)?];
        for (index, list) in lists.iter().enumerate() {
            arguments.push(write_lines(&format!("{name}-{index}.txt"), list, letter)?);
        }
        Ok(Self { arguments, steps: lists.iter().copied().flatten().map(Vec::len).sum() })
    }

    /// Each word against a deformed rotation of it.
    pub fn deformed(name: &str, relator: &Relator, words: &[Word]) -> Result<Self> {
        Self::words(name, "homotopic", &relator.0, &[words, &partners(relator, words)])
    }

    /// A word against a rotation of it. Pushing letters would break up its structure.
    pub fn rotated(name: &str, face: &[u32], word: Word) -> Result<Self> {
        let other = rotated(&mut rng(), &word);
        Self::words(name, "homotopic", face, &[&[word], &[other]])
    }

    /// `long`, and its like at other genera and lengths.
    pub fn long(genus: u32, length: usize) -> Result<Self> {
        let word = random(&mut rng(), 4 * genus, length);
        Self::deformed(&format!("long-{genus}-{length}"), &Relator::handles(genus), &[word])
    }

    pub fn short() -> Result<Self> {
        Self::deformed("short", &Relator::handles(2), &short_words(100_000))
    }

    /// `classify` on a million words like those of `short`.
    pub fn million() -> Result<Self> {
        Self::words("million", "classify", &Relator::handles(2).0, &[&short_words(1_000_000)])
    }

    /// Random words, each followed by the inverse of a deformed copy.
    pub fn trivial(genus: u32, count: usize, half: usize) -> Result<Self> {
        let (rng, relator) = (&mut rng(), Relator::handles(genus));
        let trivial = |_| {
            let word = random(rng, relator.letters(), half);
            [word.clone(), inverse(&relator.deformed(rng, &word))].concat()
        };
        let words: Vec<Word> = (0..count).map(trivial).collect();
        Self::words(&format!("trivial-{genus}-{half}"), "contractible", &relator.0, &[&words])
    }

    /// Loops on a mesh against their partners.
    pub fn loops(name: &str, mesh: &Triangles, mut lists: [Vec<Vec<u32>>; 2]) -> Result<Self> {
        let mut workload = Self::of(&["homotopic", &write_mesh(name, mesh)?]);
        for (index, list) in lists.iter_mut().enumerate() {
            workload.steps += list.iter().map(Vec::len).sum::<usize>();
            list.iter_mut().for_each(|tour| tour.push(tour[0]));
            workload.arguments.push(write_lines(&format!("{name}-{index}.txt"), list, |vertex| vertex)?);
        }
        Ok(workload)
    }

    /// `mesh`, and its like on other meshes.
    pub fn tours(name: &str, mesh: &Triangles) -> Result<Self> {
        let (rng, links) = (&mut rng(), mesh.links());
        let tours = links.tours(rng, 100, 20_000);
        let others = tours.iter().map(|tour| links.deformed(rng, tour)).collect();
        Self::loops(name, mesh, [tours, others])
    }
}

/// A deformed rotation of each word.
pub fn partners(relator: &Relator, words: &[Word]) -> Vec<Word> {
    let rng = &mut rng();
    let partner = |word: &Word| {
        let word = rotated(rng, word);
        relator.deformed(rng, &word)
    };
    words.iter().map(partner).collect()
}

pub fn short_words(count: usize) -> Vec<Word> {
    let rng = &mut rng();
    (0..count).map(|_| random(rng, 8, 20)).collect()
}

/// CGAL's cheese, of genus 133, with its edges cut by each factor in turn.
pub fn cheese(factors: &[u32]) -> Result<Triangles> {
    Ok(factors.iter().fold(Triangles::load(&path("cheese.off"))?, |mesh, &factor| mesh.subdivided(factor)))
}

pub fn write_mesh(name: &str, mesh: &Triangles) -> Result<String> {
    let name = format!("{name}.off");
    mesh.write(create(&name)?)?;
    Ok(path(&name))
}
