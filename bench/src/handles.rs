//! Finding and removing handles.

use anyhow::Result;

use crate::runner::{header, megabytes, ours, ratio, time};
use crate::workloads::{Workload, cheese, is_there, path, write_mesh};

pub fn handles() -> Result<()> {
    header(&["the whole process, all threads", "loops", "time", "of `info`", "peak memory", "of `info`"]);
    let brain = Some(("the brain", path("brain.off"))).filter(|(_, file)| is_there(file));
    for (name, mesh) in brain.into_iter().chain([("`mesh`", write_mesh("mesh", &cheese(&[2, 2, 2])?)?)]) {
        let output = path("cut.ply");
        let (below, info) =
            (if name == "the brain" { "10" } else { "0.015" }, Workload::of(&["info", &mesh]));
        for arguments in [
            &["handles", &mesh][..],
            &["handles", &mesh, "--below", below],
            &["handles", &mesh, "--remove", "-o", &output],
            &["cut", &mesh, "-o", &output],
        ] {
            // The machine's speed drifts, so `info` is timed again for each row.
            let (info, run) = (ours(&info, &[])?, ours(&Workload::of(arguments), &[])?);
            let words = arguments.iter().filter(|&&word| ![&mesh, &output, "-o"].contains(&word));
            let (command, lines) = (
                Vec::from_iter(words.copied()).join(" "),
                run.answers.iter().filter(|length| length.is_number()).count(),
            );
            let [slower, larger] = [ratio(run.total, info.total), ratio(run.memory, info.memory)];
            let (time, memory) = (time(run.total), megabytes(run.memory));
            println!("| `{command}` on {name} | {lines} | {time} | **{slower}** | {memory} | {larger} |");
        }
    }
    Ok(())
}
