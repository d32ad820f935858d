//! Grids of cells that are free or not.

use homotope::Result;

use super::frame::Frame;
use crate::triangles::Border;

/// Most cells in a grid.
const MAX_CELLS: usize = 1 << 29;

/// Most corners that the obstacles of a grid may have. They take about 400 bytes each while it is prepared.
const MAX_CORNERS: usize = 1 << 24;

/// Grid points that are passed over at once, if none is a corner.
const STRETCH: usize = 16;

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
        // The rows on either side of a grid line, a byte a cell, with blocked cells at both ends.
        let [mut below, mut above] = [0; 2].map(|_| vec![0; (width + 1).next_multiple_of(STRETCH) + 1]);
        // For each line between columns, the row where its stretch began.
        let mut starts = vec![0; width + 1];
        for (y, row) in self.is_free.chunks(width).chain([&vec![false; width][..]]).enumerate() {
            std::mem::swap(&mut below, &mut above);
            above[1..].iter_mut().zip(row).for_each(|(cell, &is_free)| *cell = is_free.into());
            let mut start = 0;
            for_each_corner(&below, &above, |x, [[a, b], [c, _]]| {
                borders.extend((a != c).then(|| border([start, y], [x, y], c)));
                borders.extend((a != b).then(|| border([x, starts[x]], [x, y], a)));
                (start, starts[x]) = (x, y);
                match borders.len() {
                    ..=MAX_CORNERS => Ok(()),
                    _ => {
                        Err(refusal!(Limit, "the obstacles have more than {MAX_CORNERS} corners, the limit"))
                    }
                }
            })?;
        }
        Ok(borders)
    }
}

/// Visits each grid point between two rows where borders turn or meet, with the four cells round it.
///
/// ```text
///     c | d      above
///     --x--
///     a | b      below
/// ```
fn for_each_corner(
    below: &[u8],
    above: &[u8],
    mut visit: impl FnMut(usize, [[bool; 2]; 2]) -> Result<()>,
) -> Result<()> {
    for first in (0..below.len() - 1).step_by(STRETCH) {
        let cells =
            |row: &[u8], x: usize| u128::from_le_bytes(*row[x..].first_chunk().expect("rows are padded"));
        let [a, b, c, d] =
            [cells(below, first), cells(below, first + 1), cells(above, first), cells(above, first + 1)];
        let mut corners = ((a ^ b) | (c ^ d)) & ((a ^ c) | (b ^ d));
        while corners != 0 {
            let x = first + corners.trailing_zeros() as usize / 8;
            visit(x, [below, above].map(|row| [row[x] == 1, row[x + 1] == 1]))?;
            corners &= corners - 1;
        }
    }
    Ok(())
}

fn border(from: [usize; 2], to: [usize; 2], is_forward: bool) -> Border {
    let ends = if is_forward { [from, to] } else { [to, from] };
    Border { ends: ends.map(|end| end.map(|x| x as f64)), is_obstacle: false }
}
