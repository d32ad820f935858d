//! The paper's picture: lifts in the Poincaré disc, as a page of discs with a key.

mod lift;
mod pen;
mod plane;
mod view;

use super::scene::{DrawnCurve, Scene};
use super::text::{put, xml};
use crate::error::{Result, refusal};
use crate::homotopy::Homotopy;
use crate::limits::MAX_DISCS;
use lift::Lift;

/// The room for one disc with its heading, and for the key, in pixels.
const WIDTH: usize = 680;
const HEIGHT: usize = 690;
const KEY: usize = 56;

/// Characters of a name that fit over a disc.
const NAME: usize = 40;

pub(super) fn write(scene: &Scene) -> Result<String> {
    let mut discs = Vec::new();
    for curve in &scene.curves {
        add_discs(&mut discs, scene, curve).map_err(|error| {
            error.with_context(format!("`{}` cannot be drawn in the disc: ", shortened(&curve.name)))
        })?;
    }
    if discs.is_empty() {
        return Err(refusal!(Argument, "an `.svg` picture needs a curve to lift"));
    }
    let columns = if discs.len() == 4 { 2 } else { discs.len().min(3) };
    let (width, height) = (columns * WIDTH, discs.len().div_ceil(columns) * HEIGHT + KEY);
    let mut out = String::from(r#"<svg xmlns="http://www.w3.org/2000/svg" "#);
    put!(
        out,
        r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" "#
    );
    put!(out, "font-size=\"14\" fill=\"#222\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n");
    put!(out, "<title>Lifts of curves to the Poincaré disc</title>\n");
    put!(out, "<rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"#fff\"/>\n");
    for (index, disc) in discs.iter().enumerate() {
        let (x, y) = (index % columns * WIDTH + WIDTH / 2, index / columns * HEIGHT + 375);
        put!(out, "<g transform=\"translate({x} {y})\" text-anchor=\"middle\">\n{disc}</g>\n");
    }
    put!(
        out,
        "<g transform=\"translate({} {})\">\n{}</g>\n</svg>\n",
        (width - WIDTH) / 2,
        height - KEY,
        key()
    );
    Ok(out)
}

fn add_discs(discs: &mut Vec<String>, scene: &Scene, curve: &DrawnCurve) -> Result<()> {
    let mut lift = Lift::new(scene, curve)?;
    let Some(views) = view::views(&mut lift, MAX_DISCS - discs.len()) else {
        return Err(refusal!(
            Limit,
            "tiles shrink so fast that a disc has room for only a few steps, and the picture would need more \
             than {MAX_DISCS} discs; draw fewer or shorter curves"
        ));
    };
    let verdict = match curve.homotopy {
        _ if scene.classes[curve.class].is_contractible => "contractible: the lift closes",
        Homotopy::Fixed => "ends fixed",
        _ if lift.is_one_sided => "not contractible, one-sided",
        _ => "not contractible",
    };
    for view in &views {
        let mut disc = String::new();
        put!(
            disc,
            "<text y=\"-345\" font-size=\"18\" font-weight=\"bold\">{}</text>\n",
            xml(&shortened(&curve.name))
        );
        put!(disc, "<text y=\"-324\">class {} · {verdict} · tiling {{{},4}}", curve.class, lift.quads.r());
        if views.len() > 1 {
            let [first, last] = [view.stretch.start, view.stretch.end].map(|edges| lift.numbers[edges / 2]);
            put!(disc, " · steps {first} to {last} of {}", curve.darts.len());
        }
        disc.push_str("</text>\n");
        pen::draw(&mut disc, &lift, view);
        discs.push(disc);
    }
    Ok(())
}

fn shortened(name: &str) -> String {
    if name.chars().count() > NAME { format!("{name:.0$}…", NAME - 1) } else { name.to_owned() }
}

fn key() -> String {
    let entries = [
        (pen::LIFT, "lift, by steps of the curve"),
        (pen::CANONICAL, "canonical form"),
        (pen::CROSSED, "lines the lift crosses"),
        (pen::LAPS, "its other laps"),
        (pen::REGION, "relevant region"),
        (pen::LINE, "other lines"),
    ];
    let mut out = String::new();
    for (index, (style, meaning)) in entries.into_iter().enumerate() {
        let (x, y) = ([36, 280, 470][index % 3], 10 + index / 3 * 24);
        let shape = if style == pen::REGION { "m0-7h28v14h-28z" } else { "h28" };
        put!(
            out,
            "<path {style} d=\"M{x} {y}{shape}\"/><text x=\"{}\" y=\"{}\">{meaning}</text>\n",
            x + 38,
            y + 5
        );
    }
    out
}
