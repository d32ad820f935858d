//! The long table of tracks: a row for each point, with an id, x and y among other columns.

use csv::{ReaderBuilder, StringRecord};
use foldhash::HashMap;
use homotope::{Cure, Error, Result, Warning, WarningKind};

use super::track::Track;

/// The titles of the two axes, likeliest first.
const AXES: [[&str; 2]; 6] = [
    ["x", "y"],
    ["easting", "northing"],
    ["lon", "lat"],
    ["longitude", "latitude"],
    ["lng", "lat"],
    ["long", "lat"],
];

/// The titles of a column of ids, likeliest first, with no `_` or space.
const IDS: [&str; 10] =
    ["trackid", "trajectoryid", "trajid", "tripid", "voyageid", "track", "trajectory", "mmsi", "id", "name"];

/// Where the id, x and y of a table are.
pub(super) struct LongTable {
    delimiter: u8,
    has_header: bool,
    id: Option<usize>,
    axes: [usize; 2],
    /// If the column of ids was not plain to see.
    pub doubt: Option<Warning>,
}

impl LongTable {
    /// `None` if no columns are named, and the first row has no titles of an id and two axes.
    pub fn find(text: &str, column: Option<&str>, header: Option<bool>) -> Result<Option<Self>> {
        let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
        let plain =
            Self::under(lines().find(|line| !line.starts_with('#')).unwrap_or_default(), column, header);
        // numpy and others write the titles as the last comment before the rows.
        let comment =
            lines().map_while(|line| line.strip_prefix('#')).last().filter(|_| !matches!(plain, Ok(Some(_))));
        match comment.map(|titles| Self::under(titles.trim(), column, header)) {
            Some(Ok(Some(table))) => Ok(Some(Self { has_header: false, ..table })),
            _ => plain,
        }
    }

    /// The same for a given first row.
    fn under(first: &str, column: Option<&str>, header: Option<bool>) -> Result<Option<Self>> {
        let delimiter =
            [b',', b';', b'\t'].into_iter().max_by_key(|&byte| first.matches(char::from(byte)).count());
        let delimiter = delimiter.filter(|&byte| first.contains(char::from(byte))).unwrap_or(b' ');
        let row = records(first, delimiter).next().and_then(Result::ok).unwrap_or_default();
        let cells = Vec::from_iter(cells(&row, delimiter));
        let stem = |title: &str| {
            title.split(['[', '(']).next().unwrap_or_default().replace(['_', ' '], "").to_lowercase()
        };
        let titled =
            |title: &str| cells.iter().position(|cell| stem(cell) == title).filter(|_| header != Some(false));
        let Some(column) = column else {
            let axes = AXES.iter().find_map(|[x, y]| Some([titled(x)?, titled(y)?]));
            let is_id =
                |&place: &usize| [" id", "_id"].iter().any(|end| cells[place].to_lowercase().ends_with(end));
            let ids = || IDS.into_iter().filter_map(titled).chain((0..cells.len()).filter(is_id));
            let id = ids().next();
            let doubt = match (id, ids().find(|&other| Some(other) != id && stem(cells[other]) != "name")) {
                (Some(id), Some(other)) => {
                    Some(format!("the ids are in `{:.40}`, and not in `{:.40}`", cells[id], cells[other]))
                }
                (None, _) if cells.len() > 2 => {
                    Some("no column is titled as ids are, so all rows are one track".into())
                }
                _ => None,
            };
            let doubt = doubt.map(|doubt| {
                Warning::new(WarningKind::Ambiguous, doubt)
                    .with_cure(Cure::Column, "{} names the columns, as `ID=X,Y`")
            });
            // With no id, blank rows may part the tracks, and the library reads those that have the titles x and y.
            let axes = axes.filter(|_| id.is_some() || titled("x").is_none());
            return Ok(axes.map(|axes| Self { delimiter, has_header: true, id, axes, doubt }));
        };
        let place = |name: &str| {
            let found = cells
                .iter()
                .position(|cell| cell.eq_ignore_ascii_case(name.trim()))
                .filter(|_| name.parse::<usize>().is_err());
            found
                .or(name.trim().parse().ok())
                .ok_or_else(|| refusal!(Argument, "no column is titled `{name:.40}`"))
        };
        let (id, axes) = column.split_once('=').map_or((None, column), |(id, axes)| (Some(id), axes));
        let Some((x, y)) = axes.split_once(',').filter(|(_, y)| !y.contains(',')) else {
            return Err(refusal!(
                Argument,
                "tracks have the columns `X,Y` or `ID=X,Y`, and not `{column:.80}`"
            ));
        };
        let (id, axes) = (id.map(place).transpose()?, [place(x)?, place(y)?]);
        let has_header =
            header.unwrap_or_else(|| cells.get(axes[0]).is_some_and(|cell| cell.parse::<f64>().is_err()));
        Ok(Some(Self { delimiter, has_header, id, axes, doubt: None }))
    }

    /// The rows of one id are one track, in their order, wherever they are in the table.
    pub fn tracks(&self, text: &str) -> Result<Vec<Track>> {
        let (mut tracks, mut places): (Vec<Track>, HashMap<String, usize>) = Default::default();
        let is_comment = |row: &StringRecord| {
            row.iter().all(|cell| cell.trim().is_empty())
                || (row[0].starts_with('#') && self.point(row).is_err())
        };
        let rows = records(text, self.delimiter).filter(|row| !row.as_ref().is_ok_and(is_comment));
        let mut place = 0;
        for row in rows.skip(usize::from(self.has_header)) {
            let row = row.map_err(|cause| refusal!(Format, "the table cannot be read: {cause}"))?;
            // A row's position is before the line ends that lead up to it.
            let line = row.position().map(|position| {
                let ends = text.as_bytes()[position.byte() as usize..]
                    .iter()
                    .take_while(|byte| b"\r\n".contains(byte));
                position.line() as usize + ends.filter(|&&byte| byte == b'\n').count()
            });
            let placed = |error: Error| line.into_iter().fold(error, Error::at_line);
            let id = self.id.map(|id| cells(&row, self.delimiter).nth(id).filter(|id| !id.is_empty()));
            let id = id
                .map(|id| {
                    id.ok_or_else(|| placed(refusal!(Format, "the row has no id, so its track is not known")))
                })
                .transpose()?;
            if tracks.get(place).is_none_or(|track| track.name.as_deref() != id) {
                if id.is_some_and(|id| id.contains(char::REPLACEMENT_CHARACTER)) {
                    let cause =
                        "the id is not UTF-8, so it cannot be told from others; save the file as UTF-8";
                    return Err(placed(refusal!(Format, "{cause}")));
                }
                place = *places.entry(id.unwrap_or_default().to_owned()).or_insert(tracks.len());
                tracks.extend((place == tracks.len()).then(|| Track {
                    name: id.map(str::to_owned),
                    line,
                    points: Ok(Vec::new()),
                }));
            }
            match (&mut tracks[place].points, self.point(&row)) {
                (Ok(points), Ok(point)) => points.push(point),
                (points @ Ok(_), Err(error)) => *points = Err(placed(error)),
                (Err(_), _) => {}
            }
        }
        // An id that never repeats numbers the points.
        if tracks.len() > 2
            && tracks.iter().all(|track| track.points.as_ref().is_ok_and(|points| points.len() == 1))
        {
            let error = refusal!(Format, "every row has an id of its own, so no track has two points");
            return Err(
                error.with_cure(Cure::Column, "{} names the columns, as `ID=X,Y`, or as `X,Y` for one track")
            );
        }
        Ok(tracks)
    }

    fn point(&self, row: &StringRecord) -> Result<[f64; 2]> {
        let coordinate = |column: usize| match cells(row, self.delimiter).nth(column) {
            None => Err(refusal!(Format, "the row has no column {column}")),
            Some(cell) => {
                let number = cell.parse().ok().filter(|number: &f64| number.is_finite());
                let hint = if cell.contains(',') { "; write decimals with a point" } else { "" };
                number.ok_or_else(|| refusal!(Format, "`{cell:.24}` is not a coordinate{hint}"))
            }
        };
        Ok([coordinate(self.axes[0])?, coordinate(self.axes[1])?])
    }
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = csv::Result<StringRecord>> {
    ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
        .into_records()
}

/// Spaces line columns up, so several of them are one delimiter.
fn cells(row: &StringRecord, delimiter: u8) -> impl Iterator<Item = &str> {
    row.iter().map(str::trim).filter(move |cell| delimiter != b' ' || !cell.is_empty())
}
