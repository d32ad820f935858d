//! The groups of options that commands share.

use std::path::PathBuf;
use std::str::FromStr;

use clap::{Args, ValueEnum};
use homotope::{CurveFormat, CurveOptions, Homotopy};
use homotope_plane::PlaneOptions;

#[derive(Args)]
pub struct SurfaceArgs {
    /// A mesh file (OFF, OBJ, PLY, STL, glTF, VTK, GIFTI, FreeSurfer), a .schema file, a presentation such as '<a,b | abAB>', or
    /// one of sphere, torus, projective-plane, klein, genus-N, crosscaps-N; or a map (GeoJSON, WKT, Moving AI, ROS, PGM, PNG)
    pub surface: PathBuf,
    /// Merge vertices with equal coordinates, or within a distance; curves keep the file's numbers
    #[arg(long, value_name = "TOLERANCE", num_args = 0..=1, require_equals = true, default_missing_value = "0", help_heading = "Mesh")]
    pub weld: Option<f64>,
    /// Cut along the edges that have three or more faces
    #[arg(long, help_heading = "Mesh")]
    pub split: bool,
    #[command(flatten)]
    pub map: MapArgs,
}

/// How a map is made into a plane.
#[derive(Args, Clone, Default, PartialEq)]
pub struct MapArgs {
    /// The polygons are what to avoid, and may overlap
    #[arg(long, help_heading = "Map")]
    obstacles: bool,
    /// The box that the obstacles lie in [default: room to go round them all]
    #[arg(long = "box", value_name = "X0,Y0,X1,Y1", value_parser = corners, allow_hyphen_values = true, requires = "obstacles", help_heading = "Map")]
    bounds: Option<[[f64; 2]; 2]>,
    /// Keep this far from every obstacle and wall
    #[arg(long, value_name = "RADIUS", allow_negative_numbers = true, help_heading = "Map")]
    clearance: Option<f64>,
    /// Obstacles with less area tell no classes apart, but are still avoided
    #[arg(long, value_name = "AREA", allow_negative_numbers = true, help_heading = "Map")]
    ignore_below: Option<f64>,
}

impl MapArgs {
    pub fn options(&self) -> PlaneOptions {
        let options = PlaneOptions::new().obstacles(self.obstacles).bounds(self.bounds);
        options.clearance(self.clearance.unwrap_or(0.0)).ignore_below(self.ignore_below.unwrap_or(0.0))
    }
}

fn corners(text: &str) -> Result<[[f64; 2]; 2], &'static str> {
    match numbers(text).as_deref() {
        Some(&[left, bottom, right, top]) => Ok([[left, bottom], [right, top]]),
        _ => Err("give the least x and y, and then the greatest, such as 0,0,20,10"),
    }
}

/// Numbers between commas or spaces, perhaps in brackets.
fn numbers(text: &str) -> Option<Vec<f64>> {
    let items =
        text.trim().trim_matches(['(', ')', '[', ']']).split([',', ' ']).filter(|item| !item.is_empty());
    items.map(|item| item.parse().ok()).collect()
}

#[derive(Args)]
pub struct Query {
    #[command(flatten)]
    pub surface: SurfaceArgs,
    /// A file with one curve a line, or - for standard input [default: the mesh file's own polylines]
    pub curves: Option<PathBuf>,
    /// A curve written in place; may be repeated
    #[arg(short, long, value_name = "CURVE", allow_hyphen_values = true, help_heading = "Curves")]
    pub curve: Vec<String>,
    /// Join the start of each track to this point by a shortest path, and keep the ends fixed
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, help_heading = "Map")]
    pub from: Option<Place>,
    /// The same for the end of each track
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, help_heading = "Map")]
    pub to: Option<Place>,
    #[command(flatten)]
    pub notation: Notation,
    #[command(flatten)]
    pub layout: Layout,
}

#[derive(Args)]
pub struct PairQuery {
    #[command(flatten)]
    pub query: Query,
    /// A file with the curves' partners, or - for standard input
    pub others: Option<PathBuf>,
    /// A partner written in place; may be repeated
    #[arg(
        long,
        value_name = "CURVE",
        allow_hyphen_values = true,
        conflicts_with = "others",
        help_heading = "Curves"
    )]
    pub with: Vec<String>,
}

/// What the items of a curve on a mesh are, if not neighbouring vertices.
#[derive(Args, Clone, Copy)]
pub struct Notation {
    /// Curves are strips of faces
    #[arg(long, conflicts_with_all = ["points", "waypoints"], help_heading = "Curves")]
    pub faces: bool,
    /// Curves are polylines in space that lie on the surface
    #[arg(long, help_heading = "Curves")]
    pub points: bool,
    /// Join the vertices, or the points, by shortest paths; the class depends on that choice. On a map, lead tracks round the obstacles that they clip
    #[arg(long, help_heading = "Curves")]
    pub waypoints: bool,
    /// How far points may be from the surface
    #[arg(long, value_name = "DISTANCE", requires = "points", help_heading = "Curves")]
    pub tolerance: Option<f64>,
}

/// How a file of curves is laid out, where its look leaves a doubt.
#[derive(Args)]
pub struct Layout {
    /// lines, table, lists, vertices, edges, words, signed, polylines or obj [default: told from the file]
    ///
    /// lines: a curve on each line, perhaps after a name. table (csv): as RFC 4180, with no comments. lists
    /// (json): bracketed lists. vertices: one curve, a vertex a row. edges: an edge a row, to be chained.
    /// words (gap): a list of words. signed: signed generator numbers. polylines: CGAL's. obj: `l` records.
    #[arg(long, value_name = "FORMAT", help_heading = "Curve files")]
    pub format: Option<CurveFormat>,
    /// The curve's column, by title or by number from 0; A..B or A.. for several; [NAME=]X,Y,Z for points
    #[arg(long, value_name = "COLUMNS", help_heading = "Curve files")]
    column: Option<String>,
    /// The first row is a header
    #[arg(long, conflicts_with = "no_header", help_heading = "Curve files")]
    header: bool,
    /// The first row is a curve
    #[arg(long, help_heading = "Curve files")]
    no_header: bool,
    /// Keep loose edges and segments apart, each as a curve
    #[arg(long, help_heading = "Curve files")]
    no_chain: bool,
}

impl Layout {
    /// The options for a curve that is written in place, and so is in no table.
    pub fn in_place(&self) -> CurveOptions {
        CurveOptions::new()
            .format(self.format.filter(|&format| format != CurveFormat::Table))
            .chain(!self.no_chain)
    }

    pub fn in_file(&self) -> CurveOptions {
        let options = self
            .in_place()
            .format(self.format)
            .header((self.header || self.no_header).then_some(self.header));
        self.column.iter().fold(options, CurveOptions::column)
    }
}

#[derive(Args, Clone, Copy)]
pub struct Kind {
    /// Keep the ends of the curves where they are, and take the curves as written
    #[arg(long, conflicts_with = "unoriented")]
    fixed: bool,
    /// Also let a loop be run backwards
    #[arg(long)]
    unoriented: bool,
}

impl Kind {
    pub fn homotopy(self) -> Homotopy {
        match (self.fixed, self.unoriented) {
            (true, _) => Homotopy::Fixed,
            (_, true) => Homotopy::Unoriented,
            _ => Homotopy::Free,
        }
    }
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Engine {
    /// Rewrites the curve's turns; the faster by far
    #[default]
    Turns,
    /// Lazarus and Rivaud's relevant region
    Region,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Measure {
    /// Edges followed: the edge width
    #[default]
    Edges,
    /// Faces crossed: the face width
    Faces,
    /// Euclidean length along edges
    Length,
}

/// How curves are measured where the shortest are wanted.
#[derive(Args, Clone, Copy)]
pub struct Lengths {
    /// What to count [default: length where there are coordinates, and edges elsewhere]
    #[arg(long, value_enum)]
    pub by: Option<EdgeMeasure>,
    #[command(flatten)]
    pub memory: Memory,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum EdgeMeasure {
    /// Edges followed
    Edges,
    /// Euclidean length along edges
    Length,
}

#[derive(Args, Clone, Copy)]
pub struct Memory {
    /// The memory that one search may hold, such as 500M or 8G [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = bytes, help_heading = "Running")]
    pub max_memory: Option<u64>,
}

fn bytes(text: &str) -> Result<u64, String> {
    let upper = text.to_ascii_uppercase();
    let size = upper.trim_end_matches("IB").trim_end_matches('B');
    let in_unit = |(unit, shift): (char, u32)| {
        Some(size.strip_suffix(unit)?.trim().parse::<f64>().ok()? * f64::from(1 << shift))
    };
    let bytes = [('K', 10), ('M', 20), ('G', 30)].into_iter().find_map(in_unit).filter(|&bytes| bytes >= 1.0);
    bytes.map(|bytes| bytes as u64).ok_or_else(|| "give a number and K, M or G, such as 500M".into())
}

#[derive(Args)]
pub struct Mapping {
    /// The image of a generator; give one for each, in order
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    pub image: Vec<String>,
    /// The group that the images are in [default: the same]
    #[arg(long, value_name = "GROUP", requires = "image")]
    pub into: Option<String>,
    /// Then twist about a generator, or about a curve like 'b -a -b c' that joins two handles; may be repeated
    #[arg(long, value_name = "CURVE[:POWER]", allow_hyphen_values = true)]
    pub twist: Vec<String>,
}

#[derive(Args)]
pub struct Removal {
    /// Write the mesh without its handles
    #[arg(long, requires = "output")]
    pub remove: bool,
    /// Cut along just these loops of the list, in this order
    #[arg(long, value_name = "LOOPS", value_delimiter = ',', requires = "remove")]
    pub only: Vec<usize>,
    /// Also write the old number of each vertex, one a line
    #[arg(long, value_name = "FILE", requires = "remove")]
    pub map: Option<PathBuf>,
}

#[derive(Args, Clone, Copy)]
pub struct Journey {
    /// Where the routes start: a vertex, or a point x,y,z that is moved to a vertex near it; on a map, a point x,y
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    pub from: Place,
    /// Where they end
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    pub to: Place,
    /// How many routes to find
    #[arg(short = 'k', long, value_name = "K", default_value_t = 5)]
    pub count: usize,
    /// Leave out the routes that cross themselves
    #[arg(long, help_heading = "Map")]
    pub simple: bool,
    /// How far points may be from the surface [default: a twentieth of its size]
    #[arg(long, value_name = "DISTANCE")]
    pub tolerance: Option<f64>,
}

#[derive(Clone, Copy)]
pub enum Place {
    Vertex(u32),
    Point([f64; 3]),
}

impl FromStr for Place {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match (text.trim().parse(), numbers(text).as_deref()) {
            (Ok(vertex), _) => Ok(Self::Vertex(vertex)),
            (_, Some(&[x, y])) => Ok(Self::Point([x, y, 0.0])),
            (_, Some(&[x, y, z])) => Ok(Self::Point([x, y, z])),
            _ => Err("give the number of a vertex, or a point as x,y,z or x,y"),
        }
    }
}
