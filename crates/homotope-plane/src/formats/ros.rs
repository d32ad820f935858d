//! The maps of ROS's map server: a YAML file that names an image.

use std::path::Path;

use homotope::Result;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::{Yaml, YamlLoader};

use super::images::{Image, Pixel};
use super::text::read_file;
use crate::domain::{Frame, Raster};

/// Most bytes in the YAML file, which has a few lines.
const MAX_YAML: usize = 1 << 16;

pub(super) fn read_ros(text: &str, path: &Path) -> Result<Raster> {
    let settings = &parse(text)?;
    let wrong = |key: &str, wanted: &str| match settings[key].is_badvalue() {
        true => refusal!(Format, "a ROS map needs `{key}`, {wanted}"),
        false => refusal!(Format, "`{key}` is not {wanted}"),
    };
    let threshold = |key: &str| number(&settings[key]).ok_or_else(|| wrong(key, "a number"));
    let name = settings["image"].as_str().ok_or_else(|| wrong("image", "the name of a file"))?;
    let resolution = number(&settings["resolution"]).filter(|size| (1e-20..1e20).contains(size));
    let resolution = resolution.ok_or_else(|| wrong("resolution", "the side of a cell, above 0"))?;
    let origin =
        settings["origin"].as_vec().and_then(|items| items.iter().map(number).collect::<Option<Vec<_>>>());
    let Some(&[x, y, yaw]) = origin.as_deref() else { return Err(wrong("origin", "a list of x, y and yaw")) };
    let is_negated = settings["negate"].as_bool().or(number(&settings["negate"]).map(|number| number != 0.0));
    let is_negated = is_negated.ok_or_else(|| wrong("negate", "0 or 1"))?;
    let (free, occupied) = (threshold("free_thresh")?, threshold("occupied_thresh")?);
    let occupancy = |pixel: Pixel| if is_negated { pixel.shade } else { 1.0 - pixel.shade };
    let mode = if settings["mode"].is_badvalue() { Some("trinary") } else { settings["mode"].as_str() };
    // A cell is free if the server gives it the value 0, of 100.
    let (is_raw, below) = match mode.map(str::to_ascii_lowercase).as_deref() {
        Some("trinary") => (false, free),
        Some("scale") => (false, free + (occupied - free).max(0.0) / 200.0),
        Some("raw") => (true, 0.0),
        _ => return Err(wrong("mode", "`trinary`, `scale` or `raw`")),
    };
    let is_free = |pixel: Pixel| match is_raw {
        true => pixel.shade * 255.0 < 0.5,
        false => pixel.is_opaque && occupancy(pixel) < below && occupancy(pixel) <= occupied,
    };
    let file = path.parent().unwrap_or(path).join(name);
    let bytes = read_file(&file)?;
    let image = Image::read(&bytes).map_err(|error| error.in_file(&file))?;
    // The last row of the image is the first of the map.
    let mut is_free = image.cells(is_free);
    let mut rows = is_free.chunks_mut(image.width);
    while let Some((top, bottom)) = rows.next().zip(rows.next_back()) {
        top.swap_with_slice(bottom);
    }
    Ok(Raster { width: image.width, is_free, frame: Frame::new([x, y], resolution, yaw) })
}

fn parse(text: &str) -> Result<Yaml> {
    if text.len() > MAX_YAML {
        return Err(refusal!(
            Limit,
            "the YAML file of a ROS map has a few lines, and this has over {MAX_YAML} bytes"
        ));
    }
    let invalid = |cause: yaml_rust2::ScanError| {
        refusal!(Format, "not valid YAML: {}", cause.info()).at_line(cause.marker().line())
    };
    // Aliases can multiply without end as they are loaded, and nesting is loaded by recursion.
    let (mut parser, mut lists) = (Parser::new_from_str(text), 0);
    loop {
        match parser.next_token().map_err(invalid)?.0 {
            Event::StreamEnd => break,
            Event::Alias(_) => {
                return Err(refusal!(Format, "the YAML file has an alias, which no ROS map needs"));
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => lists += 1,
            _ if lists > 100 => {
                return Err(refusal!(Limit, "the YAML file has more lists than a ROS map does"));
            }
            _ => {}
        }
    }
    Ok(YamlLoader::load_from_str(text).map_err(invalid)?.into_iter().next().unwrap_or(Yaml::Null))
}

fn number(value: &Yaml) -> Option<f64> {
    let number =
        value.as_f64().or(value.as_i64().map(|whole| whole as f64)).or_else(|| value.as_str()?.parse().ok());
    number.filter(|number| number.abs() < 1e20)
}
