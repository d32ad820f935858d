//! A presentation as a schema whose labels are loops at one vertex.

use foldhash::HashSet;

use super::Alphabet;
use super::dialects::{bracketed, respelled};
use super::expansion::Expansion;
use super::grammar::{Bound, excerpt, is_name, is_short};
use crate::complex::{Polygons, Schema};
use crate::error::{Result, Warning, WarningKind, refusal};
use crate::limits::MAX_SIDES;

/// Reads `<a, b | relator>`. The relator may be an equation, or missing for a free group. The warning
/// is for a bar that seems to be lost.
pub(crate) fn read_presentation(text: &str) -> Result<(Schema, Option<Warning>)> {
    if text.len() > MAX_SIDES / 4 {
        return Err(refusal!(Limit, "the presentation is longer than {} bytes, the limit", MAX_SIDES / 4));
    }
    let text = respelled(text, &[]);
    let text = bracketed(&text);
    let inside = text.trim().strip_prefix(['<', '⟨']).and_then(|rest| rest.strip_suffix(['>', '⟩']));
    let inside =
        inside.ok_or_else(|| refusal!(Format, "a presentation is written `<generators | relator>`"))?;
    if inside.starts_with("fp group") {
        return Err(refusal!(
            Format,
            "GAP's view of a group leaves out its relators; give what `Display` prints"
        ));
    }
    if let Some((generators, relators)) = inside.split_once(['|', ';', '∣', ':']) {
        return Ok((with_relators(read_generators(generators)?, relators)?, None));
    }
    let labels = read_generators(inside)
        .map_err(|error| error.with_context("there is no bar `|` before a relator, and "))?;
    let doubt = lost_bar(&labels);
    Ok((free_group(labels), doubt))
}

/// A warning if some generator's name is a word in the others, as in `<a, b, abAB>`.
fn lost_bar(labels: &[String]) -> Option<Warning> {
    let (short, long): (Vec<String>, Vec<String>) = labels.iter().cloned().partition(|label| is_short(label));
    let alphabet = Alphabet::new(&short);
    let word = excerpt(long.iter().find(|label| alphabet.read(label).is_ok())?);
    let message = format!(
        "there is no bar `|`, so `{word}` is read as one more generator of a free group; if it is the relator, \
         put the bar before it, and if not, after it"
    );
    Some(Warning::new(WarningKind::Ambiguous, message))
}

fn with_relators(labels: Vec<String>, relators: &str) -> Result<Schema> {
    let alphabet = Alphabet::new(&labels);
    let relator = match split_relators(relators)[..] {
        [] => Vec::new(),
        [only] => read_relator(&alphabet, only)?,
        ref several => {
            return Err(refusal!(
                NotASurface,
                "there are {} relators, but a surface group has one",
                several.len()
            ));
        }
    };
    if relator.is_empty() {
        return Ok(free_group(labels));
    }
    let mut uses = vec![0; labels.len()];
    relator.iter().for_each(|&letter| uses[letter as usize / 2] += 1);
    if let Some((label, count)) = labels.iter().zip(uses).find(|&(_, count)| count != 2) {
        let times = if count == 1 { "once".into() } else { format!("{count} times") };
        return Err(refusal!(
            NotASurface,
            "`{}` occurs {times} in the relator, but twice in a surface's",
            excerpt(label)
        ));
    }
    let schema = one_face(labels, Vec::new(), &relator);
    match schema.glue().vertex_count() {
        1 => Ok(schema),
        vertices => Err(refusal!(
            NotASurface,
            "the relator's polygon glues up with {vertices} vertices rather than one, so the generators are not \
             loops and the group is not that surface's; as a schema the relator is fine"
        )),
    }
}

pub(super) fn one_face(labels: Vec<String>, unlabelled: Vec<Vec<u32>>, face: &[u32]) -> Schema {
    let mut faces = Polygons::default();
    faces.push(face);
    Schema { labels, unlabelled, faces }
}

/// `[a, b] [c, d] …` on the first `2 * genus` labels.
pub(super) fn commutators(genus: usize) -> Vec<u32> {
    (0..genus as u32).flat_map(|handle| [0, 2, 1, 3].map(|letter| 4 * handle + letter)).collect()
}

/// The orientable surface of greatest genus whose group is free on the labels: a handle for each
/// two of them, and a boundary for the one left over. One more boundary closes the face.
fn free_group(labels: Vec<String>) -> Schema {
    let rank = labels.len() as u32;
    let mut face = commutators(labels.len() / 2);
    face.extend((rank % 2 == 1).then(|| 2 * (rank - 1)));
    let mut rim = face.clone();
    rim.invert(0);
    let (boundary, bridge) = (2 * rank, 2 * rank + 2);
    if rank.is_multiple_of(2) {
        face.push(boundary);
        return one_face(labels, vec![rim], &face);
    }
    face.extend([bridge, boundary, bridge ^ 1]);
    one_face(labels, vec![rim, Vec::new()], &face)
}

fn read_generators(text: &str) -> Result<Vec<String>> {
    let mut seen = HashSet::default();
    let names = text.split(|c: char| c == ',' || c.is_whitespace()).filter(|name| !name.is_empty());
    let checked = names.map(|name| match (is_name(name), seen.insert(name)) {
        (false, _) => Err(refusal!(
            Format,
            "`{}` cannot name a generator: use letters, then digits or `_`",
            excerpt(name)
        )),
        (true, false) => Err(refusal!(Format, "the generator `{}` is listed twice", excerpt(name))),
        (true, true) => Ok(name.to_owned()),
    });
    checked.collect()
}

/// Splits at the commas that are not a commutator's.
fn split_relators(text: &str) -> Vec<&str> {
    let mut depth = 0i64;
    let is_separator = |c| {
        depth += i64::from(matches!(c, '[' | '(')) - i64::from(matches!(c, ']' | ')'));
        depth == 0 && matches!(c, ',' | ';')
    };
    text.split(is_separator).map(str::trim).filter(|relator| !relator.is_empty()).collect()
}

fn read_relator(alphabet: &Alphabet, text: &str) -> Result<Vec<u32>> {
    let (left, right) = text.split_once('=').unwrap_or((text, ""));
    let mut relator = alphabet.read_within(left, Bound::TwiceEach)?;
    let middle = relator.len();
    relator.extend(alphabet.read_within(right, Bound::TwiceEach)?);
    relator.invert(middle);
    Ok(relator)
}
