//! Two streams of curves, paired line by line.

use std::rc::Rc;

use crate::batch::{Batch, Item};
use crate::curves::Curves;
use crate::options::PairQuery;
use crate::stage::Stage;
use crate::{Outcome, misuse};

type Pair<'a> = (Item<'a>, Item<'a>);

/// The list whose lines the answers follow, and so whose names they carry.
#[derive(Clone, Copy)]
pub enum Leader {
    First,
    Second,
}

impl Leader {
    pub fn name<'a>(self, (c, d): &Pair<'a>) -> Option<&'a str> {
        match self {
            Self::First => c.name,
            Self::Second => d.name,
        }
    }
}

impl PairQuery {
    /// Whether a second list was given: in a file, with `--with`, or with `-c` beside a file.
    pub fn has_others(&self) -> bool {
        self.others.is_some()
            || !self.with.is_empty()
            || (self.query.curves.is_some() && !self.query.curve.is_empty())
    }
}

/// Hands `visit` the pairs, some at a time. With one list, its first curve is paired with the rest.
pub fn for_each(
    stage: &Stage,
    args: &PairQuery,
    mut visit: impl FnMut(&[Pair], Leader) -> Outcome,
) -> Outcome {
    if !args.has_others() {
        let mut list = List::new(stage.curves()?)?;
        let first = list.first.clone();
        list.take(1);
        return match (first, list.fill()?) {
            (Some(first), true) => list.pair_rest_with(first.items()[0], Leader::Second, &mut visit),
            _ => Err(misuse("two curves are needed: name two files, or use `-c` twice").into()),
        };
    }
    let (mut ours, mut theirs) = match (&args.others, &args.with[..]) {
        (Some(path), _) if path.as_os_str() == "-" && args.query.curves.as_ref() == Some(path) => {
            return Err(misuse("only one of the two lists can come from standard input").into());
        }
        (Some(path), _) => (stage.curves()?, stage.file(path)?),
        (None, []) => (stage.first_list()?, stage.in_place(&args.query.curve)),
        (None, with) => (stage.curves()?, stage.in_place(with)),
    };
    ours.start_beside(&mut theirs);
    let mut lists = [List::new(ours)?, List::new(theirs)?];
    loop {
        let [ours, theirs] = &mut lists;
        let lengths = [ours.known_length(), theirs.known_length()];
        let is_longer = |list: &mut List, length: usize| list.least_length() > length;
        match lengths {
            [Some(1), _] if is_longer(theirs, 1) => {
                return theirs.pair_rest_with(ours.first().items()[0], Leader::Second, &mut visit);
            }
            [_, Some(1)] if is_longer(ours, 1) => {
                return ours.pair_rest_with(theirs.first().items()[0], Leader::First, &mut visit);
            }
            [Some(length), _] if is_longer(theirs, length) => return Err(unpaired("first", length, lists)),
            [_, Some(length)] if is_longer(ours, length) => return Err(unpaired("second", length, lists)),
            _ => {}
        }
        match (ours.at_hand().min(theirs.at_hand()), lengths) {
            (0, [Some(_), Some(_)]) if ours.at_hand() == theirs.at_hand() => return Ok(()),
            (0, _) => _ = (ours.fill()?, theirs.fill()?),
            (count, _) => {
                let [(c, from_c), (d, from_d)] =
                    [ours.take(count), theirs.take(count)].map(|taken| taken.expect("it is at hand"));
                let (c, d) = (c.items().split_off(from_c), d.items().split_off(from_d));
                visit(&c.into_iter().zip(d).take(count).collect::<Vec<_>>(), Leader::First)?;
            }
        }
    }
}

fn unpaired(which: &str, length: usize, lists: [List; 2]) -> crate::Failure {
    // A list that broke off has a cause of its own.
    let broken = lists.into_iter().find_map(|mut list| list.curves.peek()?.as_ref()?.as_ref().err().cloned());
    broken
        .unwrap_or_else(|| {
            misuse(format!(
                "the {which} list has {length} curves and the other has more, so they do not pair up"
            ))
        })
        .into()
}

/// One of the two lists, and how far the pairing has come in it.
struct List<'a> {
    curves: Curves<'a>,
    /// The first batch, as long as its first curve may turn out to be the only one.
    first: Option<Rc<Batch>>,
    /// The batch at hand, or `None` after the last.
    batch: Option<Rc<Batch>>,
    /// How many curves there are before that batch, and how many of its own are used.
    before: usize,
    used: usize,
}

impl<'a> List<'a> {
    fn new(mut curves: Curves<'a>) -> Outcome<Self> {
        let batch = curves.next().transpose()?.map(Rc::new);
        Ok(Self { curves, first: batch.clone(), batch, before: 0, used: 0 })
    }

    fn first(&self) -> &Batch {
        self.first.as_ref().expect("the list has a curve")
    }

    fn read(&self) -> usize {
        self.before + self.batch.as_ref().map_or(0, |batch| batch.len())
    }

    fn at_hand(&self) -> usize {
        self.read() - self.before - self.used
    }

    /// Its length, if its end is known without waiting.
    fn known_length(&mut self) -> Option<usize> {
        (self.batch.is_none() || matches!(self.curves.peek(), Some(None))).then(|| self.read())
    }

    /// What its length is at least, as far as is known without waiting.
    fn least_length(&mut self) -> usize {
        self.read() + usize::from(self.batch.is_some() && matches!(self.curves.peek(), Some(Some(_))))
    }

    /// Uses up to `count` curves, and returns their batch and the place of the first.
    fn take(&mut self, count: usize) -> Option<(Rc<Batch>, usize)> {
        let start = self.used;
        self.used += count.min(self.at_hand());
        Some((self.batch.clone()?, start))
    }

    /// Reads on if no curve is at hand, and tells whether one is.
    fn fill(&mut self) -> Outcome<bool> {
        if self.batch.is_some() && self.at_hand() == 0 {
            (self.before, self.used) = (self.read(), 0);
            // What is done with is let go before more is read.
            (self.batch, self.first) = (None, self.first.take().filter(|_| self.before == 1));
            self.batch = self.curves.next().transpose()?.map(Rc::new);
        }
        Ok(self.batch.is_some())
    }

    /// Pairs each curve that is not yet used with one partner. `leader` is the side of this list.
    fn pair_rest_with(
        &mut self,
        partner: Item,
        leader: Leader,
        visit: &mut impl FnMut(&[Pair], Leader) -> Outcome,
    ) -> Outcome {
        while self.fill()?
            && let Some((batch, start)) = self.take(usize::MAX)
        {
            let pair =
                |&item| if matches!(leader, Leader::First) { (item, partner) } else { (partner, item) };
            visit(&Vec::from_iter(batch.items()[start..].iter().map(pair)), leader)?;
        }
        Ok(())
    }
}
