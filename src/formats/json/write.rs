//! Writes a GeoJSON feature collection, with a line a feature.

use std::io::Write;

use super::Metadata;
use crate::batch::Polygon;
use crate::document::{Drawing, Layer, Settings};
use crate::formats::output::{Output, closed, named_rects};
use crate::formats::{Error, Progress};
use crate::geometry::Coord;

const END: &str = "\n]}\n";

pub fn write(writer: &mut dyn Write, drawing: &Drawing, progress: &Progress) -> Result<(), Error> {
    let settings = &drawing.settings;
    let mut out = Output::new(writer, settings.grid, drawing.rects().count(), progress);
    start(&mut out, settings, &drawing.layers);
    let mut index = 0;
    for layer in &drawing.layers {
        let layer_name = serde_json::Value::from(&*layer.style.name).to_string();
        for (rect, name) in named_rects(layer) {
            start_feature(&mut out, index)
                .text(r#""layer":"#)
                .text(&layer_name);
            if let Some(name) = name {
                out.text(r#","name":"#).string(name);
            }
            let [x0, y0, x1, y1] = rect.into();
            end_feature(&mut out, [&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]][..]])?;
            index += 1;
        }
    }
    out.text(END);
    out.finish()
}

pub fn write_outline(
    out: &mut Output<'_>,
    polygons: &[Polygon],
    settings: &Settings,
) -> Result<(), Error> {
    start(out, settings, &[]);
    for (index, polygon) in polygons.iter().enumerate() {
        start_feature(out, index);
        end_feature(out, polygon.rings().map(|ring| ring.vertices()))?;
    }
    out.text(END);
    Ok(())
}

fn start(out: &mut Output<'_>, settings: &Settings, layers: &[Layer]) {
    out.text(r#"{"type":"FeatureCollection","rectunion":"#);
    out.text(&Metadata::describe(settings, layers, None))
        .text(r#","features":["#);
}

/// Stops where the properties go.
fn start_feature<'o, 'a>(out: &'o mut Output<'a>, index: usize) -> &'o mut Output<'a> {
    out.between(index, ",")
        .text("\n{\"type\":\"Feature\",\"properties\":{")
}

fn end_feature<'r>(
    out: &mut Output<'_>,
    rings: impl IntoIterator<Item = &'r [[Coord; 2]]>,
) -> Result<(), Error> {
    out.text(r#"},"geometry":{"type":"Polygon","coordinates":["#);
    for (index, ring) in rings.into_iter().enumerate() {
        out.between(index, ",").text("[");
        for (index, vertex) in closed(ring).enumerate() {
            out.between(index, ",")
                .text("[")
                .numbers(vertex, ",")
                .text("]");
        }
        out.text("]").advance()?;
    }
    out.text("]}}");
    Ok(())
}
