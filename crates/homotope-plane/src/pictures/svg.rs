//! A picture as SVG: the map, thin tracks, thick tight tracks, and a legend beside it.

use std::cmp::Reverse;
use std::fmt::Write;

use super::picture::{Picture, PictureClass};
use crate::geometry::{Point, extent};

/// Pixels: the longer side of the map, the room round it, the width of the legend, and the height of a row there.
const SIZE: f64 = 800.0;
const MARGIN: f64 = 12.0;
const LEGEND: f64 = 230.0;
const ROW: f64 = 20.0;

/// Tight tracks share long stretches. Those on top are narrower, so that the ones under them still show.
const WIDTHS: [f64; 3] = [4.2, 3.0, 1.8];

pub(super) fn write(picture: &Picture) -> String {
    let (pad, [low, high]) = (extent(picture.bounds).max(1e-30) / 50.0, picture.bounds);
    let (low, high) = (low.map(|x| x - pad), high.map(|x| x + pad));
    let scale = SIZE / extent([low, high]);
    let [width, height] = [0, 1].map(|i| (scale * (high[i] - low[i])).ceil());
    // Coordinates in the millions would be too much for the single precision of a viewer.
    let pixel = |[x, y]: Point| {
        [scale * (x - low[0]), scale * if picture.is_y_down { y - low[1] } else { high[1] - y }]
    };
    let path = |points: &[Point], end: &str| {
        let mut pixels =
            Vec::from_iter(points.iter().map(|&point| pixel(point).map(|x| (x * 10.0).round() / 10.0)));
        pixels.dedup();
        let listed = Vec::from_iter(pixels.iter().map(|[x, y]| format!("{x} {y}")));
        format!("M{}{}", listed.join(" "), if listed.len() == 1 { "h0" } else { end })
    };
    let rings = |rings: &[Vec<Point>]| rings.iter().map(|ring| path(ring, "z")).collect::<String>();
    let (rows, mut out) = (legend(picture), String::new());
    let full = [
        width + 2.0 * MARGIN + if rows.is_empty() { 0.0 } else { LEGEND },
        height.max(ROW * rows.len() as f64) + 2.0 * MARGIN,
    ];
    let mut line = |text: String| _ = writeln!(out, "{text}");
    line(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="sans-serif" font-size="13">"#,
        full[0], full[1]
    ));
    line(r##"<rect width="100%" height="100%" fill="#fff"/>"##.into());
    line(format!(
        r#"<svg x="{MARGIN}" y="{MARGIN}" width="{width}" height="{height}" fill="none" stroke-linejoin="round" stroke-linecap="round">"#
    ));
    line(format!(
        r##"<rect width="{width}" height="{height}" fill="#C9C4B8"/><path d="{}" fill="#fff" fill-rule="evenodd"/>"##,
        rings(&picture.rings)
    ));
    line(format!(
        r##"<path d="{}" stroke="#A39E92" stroke-width="0.6" stroke-dasharray="2 2"/>"##,
        rings(&picture.margins)
    ));
    // The commonest classes go underneath, and those with no colour under them.
    let mut order = Vec::from_iter(&picture.classes);
    order.sort_by_key(|class| (!class.is_grey(), Reverse(class.tracks.len())));
    for class in order.iter().filter(|class| !class.tracks.is_empty()) {
        let opacity = if class.is_grey() { class.opacity().min(0.3) } else { class.opacity() };
        line(format!(r#"<g stroke="{}" stroke-opacity="{opacity:.2}" stroke-width="0.8">"#, class.hex()));
        class.tracks.iter().for_each(|(name, points)| {
            line(format!(r#"<path d="{}"><title>{}</title></path>"#, path(points, ""), escaped(name)))
        });
        line("</g>".into());
    }
    let is_thick = |class: &&&PictureClass| !class.is_grey() || class.tracks.is_empty();
    let thick =
        Vec::from_iter(order.iter().filter(is_thick).map(|class| (class, path(&class.tight.points, ""))));
    line(format!(
        r##"<path d="{}" stroke="#fff" stroke-width="6"/>"##,
        String::from_iter(thick.iter().map(|(_, path)| path.as_str()))
    ));
    for (place, (class, path)) in thick.iter().enumerate() {
        let width = if class.is_grey() { 1.0 } else { WIDTHS[place * WIDTHS.len() / thick.len()] };
        line(format!(
            r#"<path d="{path}" stroke="{}" stroke-width="{width}"><title>{}</title></path>"#,
            class.hex(),
            class.label
        ));
    }
    line(format!(
        r##"<path d="{}" stroke="#55524A" stroke-width="6"/></svg>"##,
        String::from_iter(picture.dots.iter().map(|&dot| path(&[dot], "")))
    ));
    for (row, (colour, label)) in rows.iter().enumerate() {
        let (x, y) = (width + 2.0 * MARGIN, MARGIN + ROW * (row as f64 + 0.5));
        line(format!(
            r#"<path d="M{x} {y}h22" stroke="{colour}" stroke-width="5"/><text x="{}" y="{}">{label}</text>"#,
            x + 30.0,
            y + 4.5
        ));
    }
    out + "</svg>\n"
}

/// The colour and the words of each row: the commonest classes first, and those that share grey as one.
fn legend(picture: &Picture) -> Vec<(String, String)> {
    let (grey, mut coloured): (Vec<_>, Vec<_>) = picture.classes.iter().partition(|class| class.is_grey());
    coloured.sort_by_key(|class| Reverse(class.tracks.len()));
    let mut rows = Vec::from_iter(coloured.iter().map(|class| (class.hex(), class.label.clone())));
    rows.extend(match (&grey[..], grey.iter().map(|class| class.tracks.len()).sum::<usize>()) {
        ([], _) => None,
        ([only], _) => Some((only.hex(), only.label.clone())),
        ([first, ..], 0) => Some((first.hex(), format!("{} more routes", grey.len()))),
        ([first, ..], tracks) => Some((first.hex(), format!("{} more classes: {tracks} tracks", grey.len()))),
    });
    rows
}

/// A name as the text of an element. XML has no way to write a control character.
fn escaped(name: &str) -> String {
    let plain = name
        .chars()
        .take(80)
        .map(|c| if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') { ' ' } else { c });
    String::from_iter(plain).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
