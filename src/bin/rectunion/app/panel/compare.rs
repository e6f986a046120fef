//! Two groups of layers: choosing them, and their figures.

use egui::{PopupCloseBehavior, RichText, ScrollArea, Ui};
use rectunion::canvas::Style;
use rectunion::document::{Comparison, Groups, LayerId, Scene, Settings};
use rectunion::{Op, Set};

use super::place::Place;
use super::tool_title::tool_title;
use crate::app::command::Command;
use crate::app::text::share;
use crate::app::tools::{REGIONS, ToolCommand};
use crate::app::visible::skipped_on;
use crate::app::widgets::{FIGURE_ROW, UNKNOWN, drop_down, figure_row, row};
use crate::app::window_command::ToolSwitch;

const WIDTH: f32 = 230.0;

/// Returns the place that it has left for the figures.
pub fn show(ui: &mut Ui, groups: &Groups, scene: &Scene, commands: &mut Vec<Command>) -> Place {
    let lost = skipped_on(scene, |layer, _| groups.set_of(layer).is_some());
    tool_title(ui, "Compare", ToolSwitch::Compare, lost, commands);
    for (set, letter) in [(Set::A, "A"), (Set::B, "B")] {
        let caption = RichText::new(letter)
            .strong()
            .color(Style::LIGHT.compared[set as usize]);
        let chosen = row(ui, caption, |ui| choose(ui, scene, groups, set, letter));
        commands.extend(chosen.map(ToolCommand::Compare).map(Command::Tool));
    }
    Place::reserve(ui, "comparison", (REGIONS.len() + 1) as f32 * FIGURE_ROW)
}

pub fn show_figures(ui: &mut Ui, comparison: Comparison, settings: &Settings) {
    let census = comparison.census();
    for (name, op, color) in REGIONS {
        let measure = census.map(|it| it.measure(op));
        let area = measure.map_or(UNKNOWN.into(), |it| settings.format_rounded_area(it.area()));
        let row = figure_row(ui, &format!("     {name}"), &area, comparison.is_current());
        if let Some(color) = color {
            let centre = row.rect.left_center() + egui::vec2(5.0, 0.0);
            ui.painter()
                .circle_filled(centre, 4.5, Style::LIGHT.compared[color]);
        }
        if let Some(measure) = measure {
            row.on_hover_text(format!(
                "Perimeter {}",
                settings.format_length(measure.perimeter())
            ));
        }
    }
    let iou = census.map_or(UNKNOWN.into(), |it| {
        share(it.measure(Op::And).area(), it.measure(Op::Or).area())
    });
    figure_row(ui, "Intersection over union", &iou, comparison.is_current());
}

/// The names of a group's layers, from the top down.
fn names(scene: &Scene, groups: &Groups, set: Set) -> String {
    let own = scene
        .layers()
        .rev()
        .filter(|(layer, _)| groups.set_of(*layer) == Some(set));
    let names: Vec<_> = own.map(|(_, style)| &*style.name).collect();
    match names.len() {
        0 => "Choose layers".to_owned(),
        1..=4 => names.join(", "),
        count => format!("{count} layers"),
    }
}

/// A click makes a layer the whole group, and its box adds it to the group or drops it.
fn choose(ui: &mut Ui, scene: &Scene, groups: &Groups, set: Set, letter: &str) -> Option<Groups> {
    let mut chosen = groups.clone();
    let list = drop_down(letter, &names(scene, groups, set), WIDTH)
        .wrap()
        .height(f32::INFINITY);
    let list = list
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
        .show_ui(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let height = ui.spacing().interact_size.y;
            let rows = ScrollArea::vertical()
                .max_height(320.0)
                .auto_shrink([false, true]);
            rows.show_rows(ui, height, scene.layers().len(), |ui, rows| {
                for (layer, style) in scene.layers().rev().skip(rows.start).take(rows.len()) {
                    ui.horizontal(|ui| {
                        let mut is_in = groups.set_of(layer) == Some(set);
                        let name = format!("{} in {letter}", style.name);
                        if ui.checkbox(&mut is_in, "").accessible_name(&name).changed() {
                            chosen.assign(layer, is_in.then_some(set));
                        }
                        let alone = ui.add(
                            egui::Button::selectable(false, &style.name)
                                .wrap_mode(egui::TextWrapMode::Extend),
                        );
                        if alone.accessible_name(format!("Only {name}")).clicked() {
                            chosen = with_group(Some(groups), set, [layer]);
                            ui.close();
                        }
                    });
                }
            });
        });
    list.response.accessible_name(format!("Group {letter}"));
    (chosen != *groups).then_some(chosen)
}

/// These layers as one group, and the other group less those layers.
pub fn with_group(
    groups: Option<&Groups>,
    set: Set,
    layers: impl IntoIterator<Item = LayerId>,
) -> Groups {
    let before = groups.into_iter().flat_map(Groups::iter);
    let own = layers.into_iter().map(|layer| (layer, set));
    before.filter(|it| it.1 != set).chain(own).collect()
}
