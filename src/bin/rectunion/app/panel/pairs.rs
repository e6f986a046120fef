//! A comparison layer by layer.

use egui::{Label, RichText, ScrollArea, Ui};
use rectunion::Op;
use rectunion::canvas::Style;
use rectunion::document::Settings;

use crate::app::tools::pairs::{LayerPair, LayerPairs};
use crate::app::widgets::{freshness, title};

const MAX_HEIGHT: f32 = 190.0;
/// More rows than this would make each frame slow.
const MAX_ROWS: usize = 500;

pub fn show(ui: &mut Ui, pairs: &LayerPairs, settings: &Settings) {
    ui.label(title("Layer by layer, from A to B"));
    ui.multiply_opacity(freshness(ui, pairs.is_current));
    ScrollArea::vertical()
        .max_height(MAX_HEIGHT)
        .auto_shrink([false, true])
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            for pair in pairs.rows().iter().take(MAX_ROWS) {
                let mut text = RichText::new(format!("{}:  {}", pair.name, change(pair, settings)));
                if !pair.is_unchanged() {
                    text = text.color(Style::LIGHT.compared[2]);
                }
                let [a, b] = pair.names.each_ref().map(|it| {
                    if it.is_empty() {
                        "none".to_owned()
                    } else {
                        it.join(", ")
                    }
                });
                ui.add(Label::new(text).wrap())
                    .on_hover_text(format!("A: {a}\nB: {b}"));
            }
            if let more @ 1.. = pairs.rows().len().saturating_sub(MAX_ROWS) {
                ui.weak(format!("and {more} more"));
            }
        });
}

fn change(pair: &LayerPair, settings: &Settings) -> String {
    let [gone, added] = [Op::AMinusB, Op::BMinusA]
        .map(|op| settings.format_rounded_area(pair.census.measure(op).area()));
    let change = match pair.names.each_ref().map(Vec::is_empty) {
        [true, _] => format!("new, {added}"),
        [_, true] => format!("gone, {gone}"),
        _ if pair.is_unchanged() => "unchanged".to_owned(),
        _ => format!("gains {added}, loses {gone}"),
    };
    match pair.skipped {
        0 => change,
        count => format!("{change}, but for {count} skipped"),
    }
}
