//! The maps of the Moving AI benchmarks: a header, and a character for each cell.

use homotope::Result;

use crate::domain::{Frame, Raster};

pub(super) fn read_moving_ai(text: &str) -> Result<Raster> {
    let mut lines = (1..).zip(
        text.split_terminator(['\n', '\r'].into_iter().find(|&end| text.contains(end)).unwrap_or('\n'))
            .map(str::trim),
    );
    let (mut width, mut height) = (None, None);
    for (number, line) in lines.by_ref().take_while(|&(_, line)| line != "map") {
        let size = |value: &str| {
            value.parse().map_err(|_| refusal!(Format, "`{value:.24}` is not a size").at_line(number))
        };
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["width", value] => width = Some(size(value)?),
            ["height", value] => height = Some(size(value)?),
            ["type", _] | [] => {}
            _ => {
                return Err(refusal!(Format, "`{line:.24}` is none of `type`, `height`, `width` and `map`")
                    .at_line(number));
            }
        }
    }
    let (width, height) =
        width.zip(height).ok_or_else(|| refusal!(Format, "the header has no width or no height"))?;
    let (cells, mut is_free) = (Raster::cells(width, height)?, Vec::new());
    for (number, row) in lines.filter(|(_, row)| !row.is_empty()) {
        if let Some(cell) = row.chars().find(|&cell| !".GS@OTW".contains(cell)) {
            return Err(refusal!(Format, "`{}` is none of the cells . G S @ O T W", cell.escape_default())
                .at_line(number));
        } else if row.len() != width {
            return Err(
                refusal!(Format, "the row has {} cells, and the width is {width}", row.len()).at_line(number)
            );
        }
        is_free.extend(row.bytes().map(|cell| b".GS".contains(&cell)));
    }
    match is_free.len() == cells {
        true => Ok(Raster { width, is_free, frame: Frame::IMAGE }),
        false => {
            Err(refusal!(Format, "the map has {} rows, and the height is {height}", is_free.len() / width))
        }
    }
}
