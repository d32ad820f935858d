//! The stages that the shortest curve of a class goes through.
//!
//! Walls are finite, so each that must be crossed is a gate. A line of the ring is endless, and only a
//! *window* of it can be one. Its stage has all the chambers along that window.
//!
//! ```text
//!                         .
//!        |         |      . A|         |         |       The curve comes to the line's chambers at A,
//!     ~~~[~~~~~~~~~+~~~~~~~~~+~~~~~~~~~+~~~~]~~~~+~~     and leaves them at B. The window [ ] is from
//!             |         |    B    |         |            a lap below both to a lap above both.
//!                            .
//! ```
//!
//! A curve that crossed further out would run a whole lap between two copies of a wall on one bank, and a
//! whole lap back on the other. Walls are shortest paths to the line, so the way along the wall is no longer
//! than such a lap. Leaving out both laps moves the crossing one lap in.

use super::decomposition::{Bank, Chambers};
use super::passage::{Exit, Homes};
use super::reducer::Reducer;
use crate::complex::Dart;
use crate::control::{Control, STRIDE};
use crate::error::Result;

/// A row of nodes that every curve in the gallery passes.
#[derive(Clone, Copy, Debug)]
pub(super) enum Gate {
    /// An end of a path.
    Node(u32),
    Wall(u32),
    /// The places of a window, and the shore by which the stage's own chamber is on that line.
    Line {
        bank: u8,
        shore: i64,
        window: [i64; 2],
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Stage {
    pub chamber: u32,
    pub entry: Gate,
    pub exit: Gate,
}

impl Gate {
    pub fn width(self, chambers: &Chambers) -> usize {
        match self {
            Self::Node(_) => 1,
            Self::Wall(side) => chambers.sides[side as usize].nodes.len(),
            Self::Line { window: [low, high], .. } => (high - low + 1) as usize,
        }
    }
}

/// The stages of a walk that is not empty. Those of a loop, which must not be contractible, form a circle.
pub(super) fn gallery(
    chambers: &Chambers,
    homes: &Homes,
    darts: &[Dart],
    is_loop: bool,
    control: &Control,
) -> Result<Vec<Stage>> {
    let mut count = 0;
    let mut account = |stages: usize| {
        count += 1;
        control.hold((size_of::<Stage>() + 32) * stages, "the discs that the curve passes through")?;
        if count % STRIDE == 0 { control.advance(STRIDE) } else { Ok(()) }
    };
    if chambers.is_torus() {
        let mut offset = Offset::default();
        let ends = homes.trace(darts, is_loop, |exit| account(offset.take(chambers, exit)))?;
        return Ok(offset.stages(chambers, (!is_loop).then_some(ends)));
    }
    let mut reducer = Reducer::new(chambers);
    let ends = homes.trace(darts, is_loop, |exit| {
        reducer.push(exit);
        account(reducer.len())
    })?;
    if is_loop {
        reducer.close();
    }
    Ok(stages(chambers, &reducer.into_exits(), (!is_loop).then_some(ends)))
}

/// The stages of reduced exits, between the ends of a path or round a loop.
fn stages(chambers: &Chambers, exits: &[Exit], ends: Option<[u32; 2]>) -> Vec<Stage> {
    let first = match (ends, exits.last()) {
        (Some([start, _]), _) => Gate::Node(start),
        (None, Some(&last)) => gates(chambers, last)[1],
        (None, None) => unreachable!("a loop in one disc is contractible"),
    };
    let last = ends.map(|[_, end]| [Gate::Node(end); 2]);
    let (mut stages, mut entry): (Vec<Stage>, _) = (Vec::with_capacity(exits.len() + 1), first);
    for [exit, next] in exits.iter().map(|&exit| gates(chambers, exit)).chain(last) {
        let mut stage = Stage { chamber: chamber_at(chambers, entry), entry, exit };
        // A chamber beside the line just crossed, or beside the next, belongs to that line's stage.
        if let Some(moved) = along_line(chambers, entry, exit) {
            entry = moved;
            continue;
        }
        while let Some(moved) = along_line(chambers, stage.exit, stage.entry) {
            stage = Stage { exit: moved, ..stages.pop().expect("a wall has a stage before it") };
        }
        stages.push(stage);
        entry = next;
    }
    let count = stages.len();
    let reaches: Vec<_> = stages.iter().map(|stage| reaches(chambers, stage)).collect();
    for (before, after) in (0..count).map(|index| (index, (index + 1) % count)) {
        if let (Some([a, b]), Some([c, d])) = (reaches[before][1], reaches[after][0]) {
            let lap = chambers.banks[0].period;
            stages[before].exit.open([a.min(c) - lap, b.max(d) + lap]);
            stages[after].entry.open([a.min(c) - lap, b.max(d) + lap]);
        }
    }
    stages
}

impl Gate {
    fn open(&mut self, places: [i64; 2]) {
        if let Self::Line { window, .. } = self {
            *window = places;
        }
    }

    fn shore(self, chambers: &Chambers) -> Option<(&Bank, i64)> {
        let Self::Line { bank, shore, .. } = self else { return None };
        Some((&chambers.banks[usize::from(bank)], shore))
    }
}

/// The gate by which an exit leaves one chamber, and that by which it enters the next.
fn gates(chambers: &Chambers, exit: Exit) -> [Gate; 2] {
    match exit {
        Exit::Wall(side) => [side, chambers.mate(side)].map(Gate::Wall),
        Exit::Ring { bank, place } => [bank, 1 - bank].map(|bank| Gate::Line {
            bank,
            shore: chambers.banks[usize::from(bank)].index_at(place.into()),
            window: [0; 2],
        }),
    }
}

fn chamber_at(chambers: &Chambers, gate: Gate) -> u32 {
    match gate {
        Gate::Node(node) => chambers.chamber_of(node),
        Gate::Wall(side) => side / 3,
        Gate::Line { bank, shore, .. } => chambers.banks[usize::from(bank)].shore(shore).chamber(),
    }
}

/// A line's gate as the next chamber has it, if `wall` is a wall that leads along the line.
fn along_line(chambers: &Chambers, line: Gate, wall: Gate) -> Option<Gate> {
    let (Gate::Line { bank, shore, window }, Gate::Wall(side)) = (line, wall) else { return None };
    Some(Gate::Line { bank, shore: chambers.banks[usize::from(bank)].beyond(shore, side)?, window })
}

/// For the entry and the exit of a stage, if it is a line, the places of the chambers where the curve leaves
/// or reaches those along it. They are the stage's own, and the next if that is on both lines too.
fn reaches(chambers: &Chambers, stage: &Stage) -> [Option<[i64; 2]>; 2] {
    let [entry, exit] = [stage.entry, stage.exit].map(|gate| gate.shore(chambers));
    [(entry, exit), (exit, entry)].map(|(own, other)| {
        let (bank, index) = own?;
        let is_shared = |side: u32| other.is_some_and(|(bank, index)| bank.beyond(index, side).is_some());
        let [below, above] = bank.shore(index).walls.map(|side| i64::from(is_shared(side)));
        Some([bank.span(index - below)[0], bank.span(index + above)[1]])
    })
}

/// How far a curve on a torus has gone. The cover is a grid of one chamber, with lines between its rows.
#[derive(Default)]
struct Offset {
    /// Leaving by bank 0 counts as up.
    rows: i64,
    /// A chamber's column is the index of both its shores.
    columns: i64,
}

impl Offset {
    /// Returns the number of stages so far.
    fn take(&mut self, chambers: &Chambers, exit: Exit) -> usize {
        match exit {
            Exit::Wall(side) => self.columns += chambers.banks[0].beyond(0, side).expect("it has two walls"),
            Exit::Ring { bank, place } => {
                let index = |bank: u8| chambers.banks[usize::from(bank)].index_at(place.into());
                self.columns += index(1 - bank) - index(bank);
                self.rows += if bank == 0 { 1 } else { -1 };
            }
        }
        (if self.rows == 0 { self.columns } else { self.rows }).unsigned_abs() as usize
    }

    /// The tight loop of this slope does not cross its own translates, so it keeps within a lap of a straight
    /// line. It is a shortest path between any two of its points. Two translates of it fence in both ends of a
    /// path, and so the path. The windows have room for those.
    fn stages(&self, chambers: &Chambers, ends: Option<[u32; 2]>) -> Vec<Stage> {
        let (rows, columns, up) = (self.rows.abs(), self.columns, u8::from(self.rows < 0));
        if rows == 0 {
            let wall = chambers.banks[0].shore(0).walls[usize::from(columns > 0)];
            return stages(chambers, &vec![Exit::Wall(wall); columns.unsigned_abs() as usize], ends);
        }
        let column = |row: i64| (i128::from(row) * i128::from(columns)).div_euclid(rows.into()) as i64;
        // The line below a row.
        let window = |row: i64| {
            let (a, b) = (column(row - 1), column(row));
            [a.min(b) - 3, a.max(b) + 4].map(|laps| laps * chambers.banks[0].period)
        };
        let stage = |row: i64| Stage {
            chamber: 0,
            entry: Gate::Line { bank: 1 - up, shore: column(row), window: window(row) },
            exit: Gate::Line { bank: up, shore: column(row), window: window(row + 1) },
        };
        let mut stages: Vec<Stage> = (0..rows + i64::from(ends.is_some())).map(stage).collect();
        if let Some([start, end]) = ends {
            (stages[0].entry, stages[rows as usize].exit) = (Gate::Node(start), Gate::Node(end));
        }
        stages
    }
}
