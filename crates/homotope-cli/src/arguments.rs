//! The command line.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use crate::options::{
    Engine, Journey, Kind, Lengths, Mapping, Measure, Memory, PairQuery, Query, Removal, SurfaceArgs,
};

const OVERVIEW: &str = "\
Examples:
  homotope info scan.ply
  homotope classify scan.ply loops.txt
  homotope tighten scan.ply loops.txt
  homotope handles scan.ply --remove --below 10 -o clean.ply
  homotope routes depot.yaml --from 1,1 --to 28,14 --clearance 0.2 -o routes.svg
  homotope classify islands.geojson tracks.csv --obstacles --from 0,0 --to 90,60
  homotope homotopic genus-2 -c 'a b' -c 'b a' --witness
  homotope contractible '<a,b,c | aabbcc>' -c '(abbcca)^3'

Exit status: 0 when every question was answered, yes or no; 1 when some curves were refused;
2 when the command could not be carried out.";

/// Tells whether curves on a surface can be deformed into each other, and finds the shortest ones.
#[derive(Parser)]
#[command(name = "homotope", bin_name = "homotope", version, after_help = OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print one JSON object a line
    #[arg(long, global = true, help_heading = "Running")]
    pub json: bool,
    /// The algorithm; answers and keys are the same with either
    #[arg(long, global = true, value_enum, default_value_t, help_heading = "Running")]
    pub engine: Engine,
    /// How many threads to use [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Running")]
    pub threads: Option<u16>,
    /// End with the seconds spent reading, preparing and querying, on stderr
    #[arg(long, global = true, help_heading = "Running")]
    pub timings: bool,
    /// Number vertices and faces from 1, in curves read and in curves printed
    #[arg(long, global = true, help_heading = "Curves")]
    pub one_based: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Describe a surface: its counts, its defects and the type of each component
    #[command(
        after_help = "Examples:\n  homotope info scan.ply\n  homotope info part.stl --weld=1e-8 --json"
    )]
    Info(SurfaceArgs),
    /// Tell whether each loop can be shrunk to a point
    #[command(
        after_help = "Examples:\n  homotope contractible scan.ply loops.txt\n  homotope contractible torus -c '[a,b]'"
    )]
    Contractible(Query),
    /// Tell whether curves can be deformed into their partners
    ///
    /// Two lists pair up line by line, and a list of one pairs with every line of the other. Given
    /// only one list, its first curve is paired with each of the rest.
    #[command(
        after_help = "Examples:\n  homotope homotopic scan.ply before.txt after.txt --fixed\n  homotope homotopic klein -c a -c '-a' --witness"
    )]
    Homotopic {
        #[command(flatten)]
        query: PairQuery,
        #[command(flatten)]
        kind: Kind,
        /// Also print a path u such that c·u and u·d are homotopic with fixed ends
        #[arg(long)]
        witness: bool,
    },
    /// Group curves by homotopy class
    #[command(
        after_help = "Examples:\n  homotope classify mesh_with_lines.obj\n  homotope classify terrain.off routes.csv --fixed --json"
    )]
    Classify {
        #[command(flatten)]
        query: Query,
        #[command(flatten)]
        kind: Kind,
    },
    /// Print a key for each curve, equal for homotopic curves
    #[command(
        after_help = "Examples:\n  homotope canonical scan.ply loops.txt --json\n  homotope canonical genus-2 -c 'c a b -c' --walk"
    )]
    Canonical {
        #[command(flatten)]
        query: Query,
        #[command(flatten)]
        kind: Kind,
        /// Also print a curve that depends on the class alone
        #[arg(long)]
        walk: bool,
    },
    /// Write each loop as a power of a primitive one
    #[command(after_help = "Example:\n  homotope root crosscaps-3 -c '(b b c c)^-2'")]
    Root(Query),
    /// Tell whether each loop is homotopic to one that does not cross itself
    #[command(after_help = "Example:\n  homotope simple genus-2 -c '[a,b]' -c 'a a b b'")]
    Simple(Query),
    /// Count the fewest crossings of each loop with itself or, given OTHERS, with its partner
    #[command(
        after_help = "Examples:\n  homotope intersections genus-2 -c 'a a b b'\n  homotope intersections genus-2 -c '[a,b]' --with 'a c'\n  homotope intersections scan.ply loops.txt --matrix --algebraic"
    )]
    Intersections {
        #[command(flatten)]
        query: PairQuery,
        /// Count the crossings of each loop with each, itself included
        #[arg(long, conflicts_with_all = ["others", "with"])]
        matrix: bool,
        /// Add the crossings up with signs: 1 where the partner passes from right to left
        #[arg(long)]
        algebraic: bool,
    },
    /// List the elements of a surface group up to a length, each as a shortest word
    #[command(
        after_help = "Examples:\n  homotope elements genus-2 --up-to 3\n  homotope elements '<a,b | abaB>' --up-to 4 --classes --signed",
        mut_args = for_a_group
    )]
    Elements {
        #[command(flatten)]
        surface: SurfaceArgs,
        /// The most letters in a word
        #[arg(long, value_name = "LENGTH")]
        up_to: usize,
        /// List one element of each conjugacy class
        #[arg(long)]
        classes: bool,
        /// Print signed generator numbers, as GAP and Sage take them
        #[arg(long)]
        signed: bool,
        #[command(flatten)]
        memory: Memory,
    },
    /// Apply a homomorphism or Dehn twists to words, and print a shortest word for each image
    #[command(
        after_help = "Examples:\n  homotope apply genus-2 -c a --twist b:3 --twist 'b -a -b c'\n  homotope apply torus -c 'a b' --image b --image a",
        mut_args = for_a_group
    )]
    Apply {
        #[command(flatten)]
        query: Query,
        #[command(flatten)]
        mapping: Mapping,
        /// Print signed generator numbers, as GAP and Sage take them
        #[arg(long)]
        signed: bool,
    },
    /// Give each loop's homology class in the basis of `generators`, and whether it is one-sided
    #[command(after_help = "Example:\n  homotope homology genus-2 -c '[a,b]' -c 'a c a' --word")]
    Homology {
        #[command(flatten)]
        query: Query,
        /// The base vertex of the generators
        #[arg(long, value_name = "VERTEX")]
        through: Option<u32>,
        /// Also spell each loop as a word in the generators
        #[arg(long)]
        word: bool,
    },
    /// Find the shortest loops through a vertex that generate the fundamental group
    #[command(
        after_help = "Examples:\n  homotope generators scan.ply > loops.txt\n  homotope generators scan.ply --cut --json"
    )]
    Generators {
        #[command(flatten)]
        surface: SurfaceArgs,
        /// The base vertex
        #[arg(long, value_name = "VERTEX")]
        through: Option<u32>,
        /// Print instead the paths of a cut graph, which opens each component to a disc
        #[arg(long)]
        cut: bool,
    },
    /// Pull each curve tight: find the shortest that it can be deformed into
    #[command(
        after_help = "Examples:\n  homotope tighten scan.ply loops.txt > tight.txt\n  homotope tighten terrain.off paths.txt --fixed --geodesic\n  homotope tighten genus-2 -c 'a b -a -b c d' --fixed"
    )]
    Tighten {
        #[command(flatten)]
        query: Query,
        /// Keep the ends of the curves where they are, and take the curves as written
        #[arg(long)]
        fixed: bool,
        /// Go on to a locally shortest polyline across the faces, and print its points
        #[arg(long)]
        geodesic: bool,
        #[command(flatten)]
        lengths: Lengths,
    },
    /// Find the shortest really different ways from one place to another
    ///
    /// Each route is the shortest path of its class: none can be deformed into another.
    #[command(
        after_help = "Examples:\n  homotope routes terrain.off --from 0 --to 812 -k 10\n  homotope routes scan.ply --from 0.1,0.4,0 --to 2,1,0.5 -o routes.glb"
    )]
    Routes {
        #[command(flatten)]
        surface: SurfaceArgs,
        #[command(flatten)]
        journey: Journey,
        #[command(flatten)]
        lengths: Lengths,
        /// Also make a picture of them, as `draw` does
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Find a shortest loop that cannot be shrunk to a point, or the shortest classes of them
    #[command(
        after_help = "Examples:\n  homotope shortest scan.ply --by length\n  homotope shortest scan.ply --through 120\n  homotope shortest genus-2 --up-to 3"
    )]
    Shortest {
        #[command(flatten)]
        surface: SurfaceArgs,
        /// What to count
        #[arg(long, value_enum, default_value_t)]
        by: Measure,
        /// A vertex that the loop must pass through
        #[arg(long, value_name = "VERTEX", conflicts_with_all = ["count", "up_to"])]
        through: Option<u32>,
        /// List the shortest loop of each of the K shortest classes; powers count, and reverses do not
        #[arg(short = 'k', long, value_name = "K")]
        count: Option<usize>,
        /// List the classes up to this length
        #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
        up_to: Option<f64>,
        #[command(flatten)]
        memory: Memory,
    },
    /// Find the shortest loops round the handles of a mesh, or remove the handles
    ///
    /// There are two loops for each handle. A loop of the kind `handle` goes round a bridge, and one of the kind
    /// `tunnel` round a hole. `--remove` cuts along the shortest loop, caps it, and repeats.
    #[command(
        after_help = "Examples:\n  homotope handles scan.ply --below 10 -o loops.glb\n  homotope handles scan.ply --remove --below 10 -o clean.ply\n  homotope handles scan.ply --remove --only 0,3 -o clean.ply"
    )]
    Handles {
        #[command(flatten)]
        surface: SurfaceArgs,
        /// Only loops that are shorter than this
        #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
        below: Option<f64>,
        #[command(flatten)]
        removal: Removal,
        #[command(flatten)]
        lengths: Lengths,
        /// A picture of the loops, as `draw` makes; with --remove, the new mesh: .off, .obj, .ply or .stl
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Cut a mesh open along curves or, with none, to one disc for each component
    ///
    /// The mesh file's own polylines are cut along only if it is named again as CURVES.
    #[command(
        after_help = "Examples:\n  homotope cut scan.ply -o disc.obj --map origins.txt\n  homotope cut scan.ply seams.txt -o opened.ply"
    )]
    Cut {
        #[command(flatten)]
        query: Query,
        /// Take the curves as written, and close none into a loop
        #[arg(long)]
        fixed: bool,
        #[command(flatten)]
        lengths: Lengths,
        /// The file to write: .off, .obj or .ply
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        /// Also write the old number of each vertex, one a line
        #[arg(long, value_name = "FILE")]
        map: Option<PathBuf>,
    },
    /// Make a picture of curves, on their mesh or lifted to the Poincaré disc
    #[command(
        after_help = "Examples:\n  homotope draw scan.ply loops.txt -o loops.glb\n  homotope draw genus-2 -c '[a,b][c,d]' -o relator.svg"
    )]
    Draw {
        #[command(flatten)]
        query: Query,
        #[command(flatten)]
        kind: Kind,
        /// Also draw the tight form of each curve, as `tighten` finds it
        #[arg(long)]
        tight: bool,
        /// As --tight, and pulled straight across the faces
        #[arg(long)]
        geodesic: bool,
        #[command(flatten)]
        lengths: Lengths,
        /// The file to write: .glb for tubes on the mesh, .obj or .vtk for lines, .svg for the disc; for a map, .svg or .geojson
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
    /// Write a mesh as homotope numbers it
    #[command(after_help = "Example:\n  homotope convert part.stl --weld=1e-8 -o part.off")]
    Convert {
        #[command(flatten)]
        surface: SurfaceArgs,
        /// The file to write: .off, .obj or .ply; or .stl, which has no numbers
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
    /// Print the completion script for a shell
    #[command(after_help = "Example:\n  source <(homotope completions bash)")]
    Completions { shell: clap_complete::Shell },
}

impl Command {
    /// The curves that it asks about, if it takes any.
    pub fn query(&self) -> Option<&Query> {
        match self {
            Self::Contractible(query) | Self::Root(query) | Self::Simple(query) => Some(query),
            Self::Classify { query, .. }
            | Self::Canonical { query, .. }
            | Self::Homology { query, .. }
            | Self::Tighten { query, .. }
            | Self::Apply { query, .. }
            | Self::Cut { query, .. }
            | Self::Draw { query, .. } => Some(query),
            Self::Homotopic { query: pairs, .. } | Self::Intersections { query: pairs, .. } => {
                Some(&pairs.query)
            }
            _ => None,
        }
    }

    pub fn surface(&self) -> Option<&SurfaceArgs> {
        match self {
            Self::Info(surface)
            | Self::Generators { surface, .. }
            | Self::Routes { surface, .. }
            | Self::Shortest { surface, .. }
            | Self::Elements { surface, .. }
            | Self::Handles { surface, .. }
            | Self::Convert { surface, .. } => Some(surface),
            _ => self.query().map(|query| &query.surface),
        }
    }
}

/// Leaves meshes and maps out of the help of a command that takes neither.
fn for_a_group(argument: clap::Arg) -> clap::Arg {
    match argument.get_help_heading() {
        Some("Mesh" | "Map") => argument.hide(true),
        _ if argument.get_id() == "surface" => argument.value_name("GROUP").help(
            "A presentation such as '<a,b | abAB>', or one of sphere, torus, projective-plane, klein, genus-N, crosscaps-N",
        ),
        _ => argument,
    }
}
