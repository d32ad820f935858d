//! `elements` and `apply`, which take a surface as a group.

use std::fmt;

use homotope::{Element, Homomorphism, Homotopy, Result, SurfaceGroup};
use serde::Serialize;

use super::answer_each;
use crate::options::{Mapping, Memory, Query, SurfaceArgs};
use crate::run::{Needs, Run};
use crate::stage::Stage;
use crate::{Outcome, misuse};

/// An element, as a shortest word.
#[derive(Serialize)]
struct Spelled {
    length: usize,
    word: Letters,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Letters {
    Labels(Vec<String>),
    Signed(Vec<i64>),
}

impl Spelled {
    fn new(element: &Element, is_signed: bool) -> Result<Self> {
        let word = match is_signed {
            true => Letters::Signed(element.group().surface().signed_numbers(element)?),
            false => Letters::Labels(element.to_string().split(' ').map(str::to_owned).collect()),
        };
        Ok(Self { length: element.length()?, word })
    }
}

impl fmt::Display for Spelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.word {
            Letters::Labels(labels) => f.write_str(&labels.join(" ")),
            Letters::Signed(numbers) => write!(f, "{numbers:?}"),
        }
    }
}

fn group(args: &SurfaceArgs) -> Outcome<SurfaceGroup> {
    match args.surface.to_str() {
        Some(text) if !args.surface.is_file() => Ok(SurfaceGroup::new(text)?),
        _ => {
            Err(misuse("this command takes no file: give a name such as genus-2, or a presentation such as '<a,b | abAB>'")
                .into())
        }
    }
}

pub fn elements(
    run: &Run,
    args: &SurfaceArgs,
    up_to: usize,
    [classes, is_signed]: [bool; 2],
    memory: Memory,
) -> Outcome {
    let (group, list) =
        (group(args)?, if classes { SurfaceGroup::conjugacy_classes } else { SurfaceGroup::elements });
    run.console.warn_of("", group.surface().warnings());
    let elements = run.timings.query.time(|| list(&group, up_to, &run.control(memory)))?;
    elements.chunks(1 << 12).try_for_each(|some| {
        run.print(some.iter().map(|element| Spelled::new(element, is_signed)).collect::<Result<Vec<_>>>()?)
    })
}

pub fn apply(run: &Run, query: &Query, mapping: &Mapping, is_signed: bool) -> Outcome {
    let group = group(&query.surface)?;
    let target = mapping.into.as_deref().map_or(Ok(group.clone()), SurfaceGroup::new)?;
    let images = (!mapping.image.is_empty()).then(|| group.homomorphism(&mapping.image, &target));
    let twist = |text: &String| -> Result<Homomorphism> {
        let (curve, power) = text.split_once(':').unwrap_or((text, "1"));
        let power =
            power.trim().parse().map_err(|_| misuse(format!("in `{text:.40}` the power is no whole number")));
        target.dehn_twist(curve, power?)
    };
    let maps = images.into_iter().chain(mapping.twist.iter().map(twist)).collect::<Result<Vec<_>>>()?;
    answer_each(&Stage::new(run, query, Homotopy::Fixed, Needs::Faces)?, |word| {
        Spelled::new(
            &maps.iter().try_fold(group.element(word)?, |element, map| map.apply(element))?,
            is_signed,
        )
    })
}
