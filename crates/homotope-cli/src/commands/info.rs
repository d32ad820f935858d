//! `info`.

use std::fmt;

use homotope::{ErrorKind, Mesh, Topology};
use serde::Serialize;

use crate::options::SurfaceArgs;
use crate::rows::counted;
use crate::run::{Needs, Run};
use crate::{Failure, Outcome};

#[derive(Default, Serialize)]
struct Info {
    vertices: usize,
    edges: usize,
    faces: usize,
    pinched_vertices: usize,
    nonmanifold_edges: usize,
    misoriented_edges: usize,
    degenerate_faces: usize,
    repeated_faces: usize,
    unused_vertices: usize,
    welded_vertices: usize,
    polylines: usize,
    components: Components,
}

#[derive(Default, Serialize)]
pub struct Components(Vec<Component>);

impl Components {
    pub fn new(topology: &Topology) -> Self {
        let all = topology.components.iter();
        Self(
            all.map(|c| Component { orientable: c.orientable, genus: c.genus, boundaries: c.boundaries })
                .collect(),
        )
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
struct Component {
    orientable: bool,
    genus: usize,
    boundaries: usize,
}

/// Always answers: edges with three or more faces are cut, and a mesh of no faces has no components.
pub fn info(run: &Run, args: &SurfaceArgs) -> Outcome {
    let options = args.options(Needs::Faces).split(true);
    let surface = match run.open(args, &options) {
        Err(Failure::Refused(error)) if error.kind() == ErrorKind::NotASurface => {
            let Ok(mesh) = Mesh::load_with(&args.surface, &options) else { return Err(error.into()) };
            run.console.warn(Failure::Refused(error));
            let (vertices, faces, polylines) =
                (mesh.vertex_count(), mesh.faces().len(), mesh.polylines().len());
            return run.print([Info {
                vertices,
                faces,
                polylines,
                unused_vertices: vertices,
                degenerate_faces: faces,
                ..Info::default()
            }]);
        }
        surface => surface?,
    };
    let topology = run.timings.query.time(|| surface.topology());
    run.print([Info {
        vertices: topology.vertices,
        edges: topology.edges,
        faces: topology.faces,
        pinched_vertices: topology.pinched_vertices,
        nonmanifold_edges: topology.nonmanifold_edges,
        misoriented_edges: topology.misoriented_edges,
        degenerate_faces: topology.degenerate_faces,
        repeated_faces: topology.repeated_faces,
        unused_vertices: topology.unused_vertices,
        welded_vertices: topology.welded_vertices,
        polylines: surface.mesh().map_or(0, |mesh| mesh.polylines().len()),
        components: Components::new(&topology),
    }])
}

/// The counts that are not zero, or else `otherwise`.
fn listed(counts: &[(usize, &str, &str)], otherwise: &str) -> String {
    let parts: Vec<String> = counts
        .iter()
        .filter(|(count, ..)| *count > 0)
        .map(|&(count, one, many)| counted(count, one, many))
        .collect();
    if parts.is_empty() { otherwise.to_owned() } else { parts.join(", ") }
}

impl fmt::Display for Info {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = [
            (self.vertices, "vertex", "vertices"),
            (self.edges, "edge", "edges"),
            (self.faces, "face", "faces"),
            (self.polylines, "polyline", "polylines"),
        ];
        writeln!(f, "size        {}", listed(&size, "empty"))?;
        let set_aside = [
            (self.unused_vertices, "unused vertex", "unused vertices"),
            (self.welded_vertices, "welded vertex", "welded vertices"),
            (self.degenerate_faces, "degenerate face", "degenerate faces"),
            (self.repeated_faces, "repeated face", "repeated faces"),
        ];
        if set_aside.iter().any(|&(count, ..)| count > 0) {
            writeln!(f, "among them  {}", listed(&set_aside, ""))?;
        }
        let faults = [
            (self.pinched_vertices, "pinched vertex", "pinched vertices"),
            (self.nonmanifold_edges, "edge with three or more faces", "edges with three or more faces"),
        ];
        let is_manifold = faults.iter().all(|&(count, ..)| count == 0);
        writeln!(
            f,
            "manifold    {}",
            if is_manifold {
                "yes".into()
            } else {
                format!("no: {}; split apart below", listed(&faults, ""))
            }
        )?;
        let winding = [(
            self.misoriented_edges,
            "edge between faces wound against each other",
            "edges between faces wound against each other",
        )];
        writeln!(f, "winding     {}", listed(&winding, "consistent"))?;
        writeln!(
            f,
            "orientable  {}",
            if self.components.0.iter().all(|c| c.orientable) { "yes" } else { "no" }
        )?;
        self.components.fmt(f)
    }
}

impl fmt::Display for Components {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "components  {}", self.0.len())?;
        let mut sorted = self.0.clone();
        sorted.sort_unstable_by(|a, b| b.cmp(a));
        sorted.chunk_by(|a, b| a == b).try_for_each(|alike| write!(f, "\n{:>8} ×  {}", alike.len(), alike[0]))
    }
}

impl fmt::Display for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.orientable {
            format!("genus {}", self.genus)
        } else {
            counted(self.genus, "cross-cap", "cross-caps")
        };
        write!(f, "{kind}, {}", listed(&[(self.boundaries, "boundary", "boundaries")], "closed"))?;
        f.write_str(match (self.orientable, self.genus, self.boundaries) {
            (true, 0, 0) => " (sphere)",
            (true, 0, 1) => " (disc)",
            (true, 0, 2) => " (annulus)",
            (true, 1, 0) => " (torus)",
            (false, 1, 0) => " (projective plane)",
            (false, 1, 1) => " (Möbius band)",
            (false, 2, 0) => " (Klein bottle)",
            _ => "",
        })
    }
}
