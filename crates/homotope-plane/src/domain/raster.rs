//! Grids of cells that are free or not.

use homotope::Result;

use super::frame::Frame;
use crate::triangles::Border;

/// Most cells in a grid.
const MAX_CELLS: usize = 1 << 29;

/// Most corners that the obstacles of a grid may have. They take about 400 bytes each while it is prepared.
const MAX_CORNERS: usize = 1 << 24;

/// Cells that are compared at once.
const STRETCH: usize = 32;

/// Cell (x, y) spans x to x + 1 and y to y + 1.
pub(crate) struct Raster {
    pub width: usize,
    /// Row by row.
    pub is_free: Vec<bool>,
    pub frame: Frame,
}

impl Raster {
    /// The number of cells, unless there are none or too many.
    pub fn cells(width: usize, height: usize) -> Result<usize> {
        match width.saturating_mul(height) {
            0 => Err(refusal!(Format, "the grid is {width} by {height}, and has no cells")),
            cells @ ..=MAX_CELLS => Ok(cells),
            _ => Err(refusal!(
                Limit,
                "the grid is {width} by {height}, more than {MAX_CELLS} cells, the limit"
            )),
        }
    }

    /// The straight stretches between free cells and the others.
    pub(super) fn borders(&self) -> Result<Vec<Border>> {
        let (width, mut borders) = (self.width, Vec::new());
        let blocked = vec![false; width];
        let rows = || self.is_free.chunks(width);
        // For each line between columns, the row where its stretch began.
        let mut starts = vec![0; width + 1];
        let mut add = |from: [usize; 2], to: [usize; 2], is_forward: bool| {
            let ends = if is_forward { [from, to] } else { [to, from] };
            borders.push(Border { ends: ends.map(|end| end.map(|x| x as f64)), is_obstacle: false });
            borders.len()
        };
        for (y, (below, above)) in
            [&blocked[..]].into_iter().chain(rows()).zip(rows().chain([&blocked[..]])).enumerate()
        {
            // The four cells round a grid point are [[a, b], [c, d]], with a and b below it, and a and c before it.
            let (mut start, is_free) = (0, |row: &[bool], x: usize| row.get(x) == Some(&true));
            // There is no corner where the two rows agree.
            let differs = |&first: &usize| {
                let cells = first.saturating_sub(1)..width.min(first + STRETCH);
                below[cells.clone()] != above[cells]
            };
            for x in (0..=width).step_by(STRETCH).filter(differs).flat_map(|x| x..=width.min(x + STRETCH - 1))
            {
                let [[a, b], [c, d]] =
                    [below, above].map(|row| [x.wrapping_sub(1), x].map(|x| is_free(row, x)));
                if (a, c) != (b, d) && (a, b) != (c, d) {
                    let counts = [
                        (a != c).then(|| add([start, y], [x, y], c)),
                        (a != b).then(|| add([x, starts[x]], [x, y], a)),
                    ];
                    if counts.contains(&Some(MAX_CORNERS + 1)) {
                        return Err(refusal!(
                            Limit,
                            "the obstacles have more than {MAX_CORNERS} corners, the limit"
                        ));
                    }
                    (start, starts[x]) = (x, y);
                }
            }
        }
        Ok(borders)
    }
}
