//! `contractible`, `homotopic`, `canonical` and `root`.

use std::fmt;

use homotope::Homotopy;
use serde::Serialize;

use super::{answer_each, answer_pairs};
use crate::Outcome;
use crate::options::{PairQuery, Query};
use crate::rows::{Writing, Written};
use crate::run::{Needs, Run};
use crate::stage::{Stage, needs_for};

#[derive(Serialize)]
pub struct Contractible {
    pub contractible: bool,
}

impl fmt::Display for Contractible {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.contractible { "contractible" } else { "not contractible" })
    }
}

pub fn contractible(run: &Run, query: &Query) -> Outcome {
    let stage = Stage::new(run, query, Homotopy::Free, Needs::Faces)?;
    let surface = &stage.surface;
    answer_each(&stage, |curve| Ok(Contractible { contractible: surface.is_contractible(curve)? }))
}

#[derive(Serialize)]
pub struct Homotopic<'a> {
    homotopic: bool,
    /// With `--fixed`, and only if they do.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    ends_differ: bool,
    #[serde(flatten)]
    proof: Option<Box<Proof<'a>>>,
}

#[derive(Serialize)]
struct Proof<'a> {
    witness: Written<'a>,
    /// With `--unoriented`: whether the witness is for the partner run backwards.
    #[serde(skip_serializing_if = "Option::is_none")]
    reversed: Option<bool>,
}

impl Homotopic<'_> {
    pub fn new(homotopic: bool, ends_differ: bool) -> Self {
        Self { homotopic, ends_differ, proof: None }
    }
}

impl fmt::Display for Homotopic<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.homotopic { "homotopic" } else { "not homotopic" })?;
        match self.proof.as_deref() {
            Some(Proof { witness, reversed: Some(true) }) => {
                write!(f, " once its partner is reversed, along {witness}")
            }
            Some(Proof { witness, .. }) => write!(f, ", along {witness}"),
            None if self.ends_differ => f.write_str(": their ends differ"),
            None => Ok(()),
        }
    }
}

pub fn homotopic(run: &Run, query: &PairQuery, homotopy: Homotopy, with_witness: bool) -> Outcome {
    let stage = Stage::new(run, &query.query, homotopy, needs_for(query.others.as_deref(), Needs::Faces))?;
    let (surface, writing) = (&stage.surface, Writing::new(run, &stage.surface));
    answer_pairs(&stage, query, |c, d| {
        let witness = if with_witness { surface.homotopy_witness(c, d, homotopy)? } else { None };
        let homotopic =
            if with_witness { witness.is_some() } else { surface.are_homotopic(c, d, homotopy)? };
        let ends_differ = !homotopic && homotopy == Homotopy::Fixed && !surface.have_same_ends(c, d)?;
        let proof = witness.map(|witness| {
            let reversed = (homotopy == Homotopy::Unoriented).then_some(witness.reversed);
            Box::new(Proof { witness: writing.curve(witness.path), reversed })
        });
        Ok(Homotopic { homotopic, ends_differ, proof })
    })
}

#[derive(Serialize)]
struct Canonical<'a> {
    key: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    walk: Option<Written<'a>>,
}

impl fmt::Display for Canonical<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.key)?;
        self.walk.iter().try_for_each(|walk| write!(f, ", the class of {walk}"))
    }
}

pub fn canonical(run: &Run, query: &Query, homotopy: Homotopy, with_walk: bool) -> Outcome {
    let stage = Stage::new(run, query, homotopy, Needs::Faces)?;
    let (surface, writing) = (&stage.surface, Writing::new(run, &stage.surface));
    answer_each(&stage, |curve| {
        let key = surface.homotopy_class(curve, homotopy)?.key().to_string();
        let walk = with_walk.then(|| surface.canonical_curve(curve, homotopy)).transpose()?;
        Ok(Canonical { key, walk: walk.map(|walk| writing.curve(walk)) })
    })
}

#[derive(Serialize)]
struct Root<'a> {
    power: usize,
    root: Written<'a>,
}

impl fmt::Display for Root<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.power {
            0 => f.write_str("contractible"),
            1 => f.write_str("primitive"),
            power => write!(f, "power {power} of {}", self.root),
        }
    }
}

pub fn root(run: &Run, query: &Query) -> Outcome {
    let stage = Stage::new(run, query, Homotopy::Free, Needs::Faces)?;
    let (surface, writing) = (&stage.surface, Writing::new(run, &stage.surface));
    answer_each(&stage, |curve| {
        surface.root(curve).map(|root| Root { power: root.power, root: writing.curve(root.curve) })
    })
}
