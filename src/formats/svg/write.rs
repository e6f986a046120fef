//! Writes SVG with layers that Inkscape knows.

use std::io::Write;

use super::frame::Frame;
use super::{INKSCAPE_NAMESPACE, METADATA, OUTLINE_CLASS, SVG_NAMESPACE};
use crate::Rect;
use crate::batch::Polygon;
use crate::document::{Color, Drawing, Layer, Settings, YAxis};
use crate::formats::json::{Metadata, Placement};
use crate::formats::output::{Output, named_rects};
use crate::formats::{Error, Progress};
use crate::geometry::Coord;

/// The longer side of the picture as viewers first show it.
const PICTURE_PIXELS: f64 = 1000.0;
/// The margin is the longer side divided by this.
const MARGIN_DIVISOR: Coord = 50;
const END: &str = "</g>\n</svg>\n";

pub fn write(writer: &mut dyn Write, drawing: &Drawing, progress: &Progress) -> Result<(), Error> {
    let settings = &drawing.settings;
    let mut out = Output::new(writer, settings.grid, drawing.rects().count(), progress);
    let hull = drawing.rects().reduce(Rect::hull).unwrap_or_default();
    let (frame, pixel) = start(&mut out, hull, settings, &drawing.layers);
    for layer in &drawing.layers {
        let (name, color) = (escaped(&layer.style.name), layer.style.color);
        out.text(&format!(
            "<g inkscape:groupmode=\"layer\" inkscape:label=\"{name}\" fill=\"{color}\" \
             stroke=\"{color}\" stroke-width=\"{pixel:.2e}\">\n"
        ));
        for (rect, name) in named_rects(layer) {
            let [x, y] = frame.place([rect.x0, rect.y0]);
            out.text("<rect x=\"").number(x).text("\" y=\"").number(y);
            out.text("\" width=\"").number(rect.x1 - rect.x0);
            out.text("\" height=\"").number(rect.y1 - rect.y0);
            match name {
                Some(name) => out.text(&format!("\"><title>{}</title></rect>\n", escaped(name))),
                None => out.text("\"/>\n"),
            };
            out.advance()?;
        }
        out.text("</g>\n");
    }
    out.text(END);
    out.finish()
}

/// What another program will find otherwise than the drawing has it.
pub fn notices(drawing: &Drawing) -> Vec<String> {
    let hull = drawing.rects().reduce(Rect::hull).unwrap_or_default();
    let grid = drawing.settings.grid;
    let sentence = |Placement {
                        origin: [x, y],
                        scale,
                    }| {
        format!(
            "so that viewers can draw it, the SVG's origin is at ({x}, {y}) and its user unit is \
             {scale}; rectunion reads the true coordinates back"
        )
    };
    Vec::from_iter(Frame::new(hull, grid).placement(grid).map(sentence))
}

pub fn write_outline(
    out: &mut Output<'_>,
    polygons: &[Polygon],
    settings: &Settings,
) -> Result<(), Error> {
    let vertices = polygons
        .iter()
        .flat_map(|polygon| polygon.exterior().vertices());
    let hull = vertices
        .filter_map(|&[x, y]| Rect::new(x, y, x, y).ok())
        .reduce(Rect::hull);
    let (frame, pixel) = start(out, hull.unwrap_or_default(), settings, &[]);
    let color = Color::for_layer(0);
    out.text(&format!(
        "<g fill=\"{color}\" stroke=\"{color}\" stroke-width=\"{pixel:.2e}\">\n"
    ));
    for polygon in polygons {
        out.text("<path class=\"")
            .text(OUTLINE_CLASS)
            .text("\" d=\"");
        for ring in polygon.rings() {
            out.text("M").numbers(&frame.place(ring.vertices()[0]), " ");
            for &[from, to] in ring.vertices().array_windows() {
                let [x, y] = frame.place(to);
                if from[1] == to[1] {
                    out.text(" H").number(x);
                } else {
                    out.text(" V").number(y);
                }
            }
            out.text(" Z").advance()?;
        }
        out.text("\"/>\n");
    }
    out.text("</g>\n").text(END);
    Ok(())
}

/// Opens the root and a group that turns y the right way. Gives the frame for what follows,
/// and the size of a pixel in user units.
fn start(out: &mut Output<'_>, hull: Rect, settings: &Settings, layers: &[Layer]) -> (Frame, f64) {
    let frame = Frame::new(hull, settings.grid);
    out.grid = frame.grid;
    let [x0, y0] = frame.place([hull.x0, hull.y0]);
    let [x1, y1] = frame.place([hull.x1, hull.y1]);
    let margin = ((x1 - x0).max(y1 - y0) / MARGIN_DIVISOR).max(1);
    let [width, height] = [x1 - x0, y1 - y0].map(|side| side + 2 * margin);
    let (top, flip) = match settings.y_axis {
        YAxis::Up => (-y1, " transform=\"scale(1 -1)\""),
        YAxis::Down => (y0, ""),
    };
    let pixel = width.max(height) as f64 / PICTURE_PIXELS;
    let [shown_width, shown_height] = [width, height].map(|side| (side as f64 / pixel).round());
    out.text(&format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <svg xmlns=\"{SVG_NAMESPACE}\" xmlns:inkscape=\"{INKSCAPE_NAMESPACE}\"\n  \
         width=\"{shown_width}\" height=\"{shown_height}\" viewBox=\""
    ));
    out.numbers(&[x0 - margin, top - margin, width, height], " ");
    let metadata = escaped(&Metadata::describe(
        settings,
        layers,
        frame.placement(settings.grid),
    ));
    out.text(&format!(
        "\"\n  {METADATA}=\"{metadata}\">\n<g fill-opacity=\"0.5\"{flip}>\n"
    ));
    let pixel = pixel * frame.grid.position(1).to_f64();
    (frame, pixel)
}

/// Text that stays text in XML, in an attribute or between tags.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' | '\r' => escaped.push_str(&format!("&#{};", u32::from(character))),
            // XML has no way to write these.
            ..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
