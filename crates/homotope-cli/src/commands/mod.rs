//! What each command does.

mod classify;
mod crossings;
mod draw;
mod groups;
mod handles;
mod homotopy;
mod info;
mod loops;
mod maps;
mod tight;
mod tracks;

use clap::CommandFactory;
use homotope::{Along, Error, Homotopy, Mesh, Result};

use crate::arguments::{Arguments, Command};
use crate::batch::placed;
use crate::options::{EdgeMeasure, Lengths, Measure, PairQuery};
use crate::rows::{Answer, counted};
use crate::run::{Needs, Run};
use crate::stage::Stage;
use crate::{Outcome, misuse, pairs};

/// Runs the command on its own threads, and returns how many curves were refused.
pub fn run(arguments: &Arguments) -> Outcome<usize> {
    homotope_vectors::Path::asked_for().map_err(misuse)?;
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, usize::from)).build()?;
    pool.install(|| {
        let run = Run::new(arguments);
        dispatch(&run)?;
        let refused = run.refused.into_inner();
        if refused > 0 {
            run.console.note(format_args!("{} refused", counted(refused, "curve was", "curves were")));
        }
        if arguments.timings {
            run.console.note(serde_json::to_string(&run.timings).map_err(std::io::Error::from)?);
        }
        Ok(refused)
    })
}

fn dispatch(run: &Run) -> Outcome {
    if maps::is_about_a_map(&run.arguments.command)? {
        return maps::dispatch(run);
    }
    match &run.arguments.command {
        Command::Info(surface) => info::info(run, surface),
        Command::Contractible(query) => homotopy::contractible(run, query),
        Command::Homotopic { query, kind, witness } => {
            homotopy::homotopic(run, query, kind.homotopy(), *witness)
        }
        Command::Classify { query, kind } => classify::classify(run, query, kind.homotopy()),
        Command::Canonical { query, kind, walk } => homotopy::canonical(run, query, kind.homotopy(), *walk),
        Command::Root(query) => homotopy::root(run, query),
        Command::Simple(query) => crossings::simple(run, query),
        Command::Intersections { query, matrix, algebraic } => {
            crossings::intersections(run, query, *matrix, *algebraic)
        }
        Command::Elements { surface, up_to, classes, signed, memory } => {
            groups::elements(run, surface, *up_to, [*classes, *signed], *memory)
        }
        Command::Apply { query, mapping, signed } => groups::apply(run, query, mapping, *signed),
        Command::Homology { query, through, word } => {
            loops::homology(run, query, run.vertex(*through)?, *word)
        }
        Command::Generators { surface, through, cut } => {
            loops::generators(run, surface, run.vertex(*through)?, *cut)
        }
        Command::Tighten { query, fixed, geodesic, lengths } => {
            tight::tighten(run, query, *fixed, *geodesic, *lengths)
        }
        Command::Routes { surface, journey, lengths, output } => {
            tight::routes(run, surface, *journey, *lengths, output.as_deref())
        }
        Command::Shortest { surface, by, through, count: None, up_to: None, .. } => {
            loops::shortest(run, surface, *by, run.vertex(*through)?)
        }
        Command::Shortest { surface, by, count, up_to, memory, .. } => {
            let by = Some(match by {
                Measure::Edges => EdgeMeasure::Edges,
                Measure::Length => EdgeMeasure::Length,
                Measure::Faces => return Err(misuse("`--by faces` finds only the one shortest cycle").into()),
            });
            tight::spectrum(run, surface, Lengths { by, memory: *memory }, *count, *up_to)
        }
        Command::Handles { surface, below, removal, lengths, output } => {
            handles::handles(run, surface, *below, removal, *lengths, output.as_ref())
        }
        Command::Cut { query, fixed, lengths, output, map } => {
            let homotopy = if *fixed { Homotopy::Fixed } else { Homotopy::Free };
            handles::cut(run, query, homotopy, *lengths, output, map.as_ref())
        }
        Command::Draw { query, kind, tight, geodesic, lengths, output } => {
            let along = geodesic.then_some(Along::Faces).or(tight.then_some(Along::Edges));
            draw::draw(run, query, kind.homotopy(), along, *lengths, output)
        }
        Command::Convert { surface, output } => {
            if surface.is_in_place() {
                let message = "`convert` needs a mesh file; a named surface or a presentation has no mesh";
                return Err(misuse(message).into());
            }
            let mesh = run
                .timings
                .read
                .time(|| Mesh::load_with(&surface.surface, &surface.options(Needs::Positions)))?;
            run.console.warn_of("", mesh.warnings());
            Ok(mesh.save(output)?)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "homotope", &mut script);
            Ok(run.console.print(&script)?)
        }
    }
}

/// Asks one question about each curve, a batch at a time and on all threads.
fn answer_each<A: Answer>(stage: &Stage, ask: impl Fn(&[u32]) -> Result<A> + Sync) -> Outcome {
    let (run, mut count) = (stage.run, 0);
    for batch in stage.curves()? {
        let batch = batch?;
        let items = run.timings.read.time(|| batch.items());
        let curves = run.timings.read.time(|| Vec::from_iter(items.iter().map(|item| item.curve)));
        let answers = run.timings.query.time(|| stage.surface.batch(&curves, &ask));
        let answers = placed(answers, |index, error| items[index].place(error));
        run.print_rows(count, &answers, |index| items[index].name)?;
        count += items.len();
    }
    if count == 0 {
        run.console.warn("there are no curves in the input");
    }
    Ok(())
}

/// Asks one question about each pair of curves.
fn answer_pairs<A: Answer>(
    stage: &Stage,
    query: &PairQuery,
    ask: impl Fn(&[u32], &[u32]) -> Result<A> + Sync,
) -> Outcome {
    let (run, surface, mut count) = (stage.run, &stage.surface, 0);
    pairs::for_each(stage, query, |pairs, leader| {
        let curves = run.timings.read.time(|| Vec::from_iter(pairs.iter().map(|(c, d)| (c.curve, d.curve))));
        let answers = run.timings.query.time(|| surface.batch_pairs(&curves, &ask));
        let answers = placed(answers, |index, error: Error| {
            let (c, d) = pairs[index];
            if error.is_about_second_curve() { d } else { c }.place(error)
        });
        run.print_rows(count, &answers, |index| leader.name(&pairs[index]))?;
        count += pairs.len();
        Ok(())
    })
}
