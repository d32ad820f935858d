//! Files of tracks.

use std::io::{Cursor, Read};
use std::path::Path;

use homotope::{Cure, CurveOptions, CurveReader, CurveRecord, Error, Result, Warning, WarningKind};
use serde_json::Value;

use super::geojson::read_geojson;
use super::table::LongTable;
use super::text::{read_all, read_file, text};
use super::track::Track;
use super::wkt::{is_wkt, read_wkt};
use crate::domain::Shapes;

/// The tracks of a file: GeoJSON or WKT lines, a table with an id, x and y in each row, or any file of points
/// that a [`CurveReader`] reads, such as lists and `.npy`.
///
/// ```
/// use homotope::CurveOptions;
/// use homotope_plane::Tracks;
///
/// let file = "time,id,x,y\n0,ann,0,0\n0,bo,5,5\n1,ann,1,0\n";
/// let read = Tracks::read(file.as_bytes(), &CurveOptions::new())?;
/// assert_eq!(read.tracks[0].name.as_deref(), Some("ann"));
/// assert_eq!(read.tracks[0].points, Ok(vec![[0., 0.], [1., 0.]]));
/// # Ok::<(), homotope::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tracks {
    /// In the order in which they first appear.
    pub tracks: Vec<Track>,
    /// Doubts about the file's layout, and what was passed over.
    pub warnings: Vec<Warning>,
}

impl Tracks {
    /// Reads a file. A track that cannot be read has its error, and costs the others nothing.
    pub fn load(path: impl AsRef<Path>, options: &CurveOptions) -> Result<Self> {
        let mut read =
            Self::parse(read_file(path.as_ref())?, options).map_err(|error| error.in_file(&path))?;
        for error in read.tracks.iter_mut().filter_map(|track| track.points.as_mut().err()) {
            *error = error.clone().in_file(&path);
        }
        Ok(read)
    }

    /// As [`load`](Self::load), from a stream.
    pub fn read(stream: impl Read + Send, options: &CurveOptions) -> Result<Self> {
        Self::parse(read_all(stream)?, options)
    }

    fn parse(bytes: Vec<u8>, options: &CurveOptions) -> Result<Self> {
        if !bytes.starts_with(b"\x93NUMPY") {
            let text = text(&bytes);
            let start = text.trim_start();
            if let Some(tracks) = answers(start) {
                return Ok(Self { tracks, warnings: Vec::new() });
            } else if start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
                return Self::of_shapes(read_geojson(&text)?);
            } else if is_wkt(start) {
                return Self::of_shapes(read_wkt(&text)?);
            } else if let Some(table) =
                LongTable::find(&text, options.named_columns(), options.stated_header())?
            {
                return Ok(Self { tracks: table.tracks(&text)?, warnings: Vec::from_iter(table.doubt) });
            }
        }
        // A straight track has two points, and is no loose edge.
        let mut reader = CurveReader::new_points_with(Cursor::new(bytes), &options.clone().chain(false))?;
        let mut tracks = Vec::new();
        for batch in reader.by_ref() {
            tracks.extend(batch?.iter().map(flat));
        }
        Ok(Self { tracks, warnings: reader.warnings().to_vec() })
    }

    fn of_shapes(Shapes { lines, polygons, points, .. }: Shapes) -> Result<Self> {
        let others = polygons.len() + points.len();
        if lines.is_empty() && others > 0 {
            return Err(refusal!(
                Format,
                "a track is a line string, and the file has only polygons and points"
            ));
        }
        let message = format!("a track is a line string; polygons and points left out: {others}");
        let warnings = Vec::from_iter((others > 0).then(|| Warning::new(WarningKind::Ignored, message)));
        Ok(Self {
            tracks: lines
                .into_iter()
                .map(|(name, points)| Track { name, line: None, points: Ok(points) })
                .collect(),
            warnings,
        })
    }
}

/// The tracks in the lines of JSON that the command prints, if that is what a text is.
fn answers(text: &str) -> Option<Vec<Track>> {
    let track = |(line, number): (&str, usize)| {
        let mut answer: Value = serde_json::from_str(line).ok()?;
        let points = match answer["error"].as_str() {
            Some(error) => Err(refusal!(Curve, "the track was refused before: {error:.200}").at_line(number)),
            None => Ok(serde_json::from_value(answer.get_mut("points")?.take()).ok()?),
        };
        Some(Track { name: answer["name"].as_str().map(str::to_owned), line: Some(number), points })
    };
    let is_answer = ["{\"route\":", "{\"curve\":"].iter().any(|start| text.starts_with(start));
    is_answer
        .then(|| text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()).map(track).collect())?
}

/// Three numbers in a row are as likely an id, x and y as x, y and z.
fn flat(CurveRecord { line, name, curve, .. }: CurveRecord<'_, [f64; 3]>) -> Track {
    let flat = |point @ &[x, y, z]: &[f64; 3]| match z == 0.0 {
        true => Ok([x, y]),
        false => Err(refusal!(Format, "the point {point:?} has a third coordinate")
            .with_cure(Cure::Column, "{} names the columns, as `X,Y` or `ID=X,Y`")),
    };
    let points = curve.map_err(Error::clone).and_then(|points| points.iter().map(flat).collect());
    Track {
        name: name.map(str::to_owned),
        line,
        points: points.map_err(|error| line.into_iter().fold(error, Error::at_line)),
    }
}
