//! The panels: the figures, the pages, the layers, the selection, the tools and the document's settings.
//!
//! Their controls come before the canvas in a frame, so that what is typed takes effect before a
//! click there does. They leave places for the figures, which are filled in after the canvas.

mod compare;
mod field;
mod figures;
mod heat_map;
pub mod inspector;
mod layer_row;
mod layers;
mod page_list;
mod pages;
mod pairs;
mod picture;
mod place;
mod probe;
pub mod schedule;
mod settings;
mod table;
mod tool_title;

use egui::{Frame, Margin, Panel, ScrollArea, Ui};

use super::command::Command;
use super::panel::place::Place;
use super::visible::skipped_on_visible;
use super::workspace::Workspace;
use crate::sources::IMAGES_OVERLAID;
use figures::Places;
use layers::LayerList;

pub use figures::show_figures;

const MARGIN: i8 = 16;
const SIDEBAR_WIDTH: f32 = 300.0;
/// With the sums under the area and the perimeter, and without them.
const FIGURES_HEIGHTS: [f32; 2] = [226.0, 156.0];
/// In a lower sidebar the figures take less room, and the selection comes before the layers.
const LOW: f32 = 600.0;
/// What the layers leave of the sidebar for the section below them.
const ROOM_BELOW_LAYERS: f32 = 236.0;
/// More layers than this get a panel of their own, in a window that is wide enough.
const MANY_LAYERS: usize = 12;
const WIDE: f32 = 1_100.0;
const LAYERS_WIDTH: f32 = 250.0;
const PAGES_WIDTH: f32 = 290.0;
/// What the list of pages leaves for the canvas, or else it gives way.
const LEAST_CANVAS: f32 = 360.0;

#[derive(Default)]
pub struct Panels {
    layers: LayerList,
}

impl Panels {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        commands: &mut Vec<Command>,
    ) -> Places {
        let frame = Frame::NONE.fill(ui.visuals().panel_fill);
        let is_apart =
            workspace.scene().layers().len() > MANY_LAYERS && ui.available_width() >= WIDE;
        let sidebar = Panel::right("sidebar")
            .resizable(false)
            .exact_size(SIDEBAR_WIDTH);
        let mut places = (sidebar.frame(frame))
            .show(ui, |ui| self.sidebar(ui, workspace, !is_apart, commands))
            .inner;
        let pages = &workspace.tools.pages;
        let has_room = ui.available_width() >= PAGES_WIDTH + LEAST_CANVAS;
        if workspace.scene().pages().len() > 1 && !pages.is_hidden && has_room {
            let panel = Panel::left("pages")
                .resizable(false)
                .exact_size(PAGES_WIDTH);
            panel.frame(frame.inner_margin(8)).show(ui, |ui| {
                page_list::show(ui, &workspace.document, pages, commands)
            });
        }
        if is_apart {
            let panel = Panel::left("layers")
                .resizable(false)
                .exact_size(LAYERS_WIDTH);
            let (document, chosen) = (&workspace.document, workspace.chosen_layer());
            let list = |ui: &mut Ui| self.layers.show(ui, document, chosen, 0.0, commands);
            places.layers = panel.frame(frame.inner_margin(8)).show(ui, list).inner;
        }
        places
    }

    fn sidebar(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        has_layers: bool,
        commands: &mut Vec<Command>,
    ) -> Places {
        ui.spacing_mut().item_spacing.y = 0.0;
        let is_low = ui.available_height() < LOW;
        let mut places = Places::new(Place::reserve(
            ui,
            "union",
            FIGURES_HEIGHTS[usize::from(is_low)],
        ));
        let has_selection = !workspace.canvas.selection().is_empty();
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            if workspace.origin.imports.images_overlaid {
                section(ui, "overlaid", |ui| {
                    ui.colored_label(ui.visuals().warn_fg_color, IMAGES_OVERLAID)
                });
            }
            if pages::is_needed(workspace.scene()) {
                places.pages = section(ui, "pages", |ui| {
                    pages::show(ui, &workspace.document, commands)
                });
            }
            // Until the picture has a scale, nothing else matters as much.
            let settings = workspace.scene().settings();
            let show_picture = |ui: &mut Ui, commands: &mut Vec<Command>| {
                if let Some(underlay) = &settings.underlay {
                    section(ui, "picture", |ui| {
                        picture::show(ui, underlay, settings, &workspace.underlay, commands)
                    });
                }
            };
            if settings.lacks_scale() {
                show_picture(ui, commands);
            }
            if has_selection && is_low {
                places.selection = section(ui, "selection", |ui| {
                    inspector::show(ui, workspace.scene(), &workspace.canvas, commands)
                });
            }
            show_tools(ui, workspace, &mut places, commands);
            if has_layers {
                let (document, chosen) = (&workspace.document, workspace.chosen_layer());
                places.layers = section(ui, "layers", |ui| {
                    (self.layers).show(ui, document, chosen, ROOM_BELOW_LAYERS, commands)
                });
            }
            if !has_selection {
                if !settings.lacks_scale() {
                    show_picture(ui, commands);
                }
                section(ui, "settings", |ui| {
                    commands.extend(settings::show(ui, workspace.scene().settings()))
                });
            } else if !is_low {
                places.selection = section(ui, "selection", |ui| {
                    inspector::show(ui, workspace.scene(), &workspace.canvas, commands)
                });
            }
        });
        places
    }
}

fn show_tools(
    ui: &mut Ui,
    workspace: &Workspace,
    places: &mut Places,
    commands: &mut Vec<Command>,
) {
    let scene = workspace.scene();
    if let Some(groups) = workspace.document.watched_groups() {
        places.comparison = Some(section(ui, "compare", |ui| {
            compare::show(ui, groups, scene, commands)
        }));
        if !workspace.tools.pairs.rows().is_empty() {
            section(ui, "pairs", |ui| {
                pairs::show(ui, &workspace.tools.pairs, scene.settings())
            });
        }
    }
    if let Some(window) = workspace.tools.probe.as_ref().and_then(|it| it.window()) {
        places.probe = Some(section(ui, "probe", |ui| {
            probe::show(ui, window, scene, commands)
        }));
    }
    if let Some(map) = &workspace.tools.heat_map {
        let lost = skipped_on_visible(scene);
        section(ui, "heat map", |ui| {
            heat_map::show(ui, map, scene, lost, commands)
        });
    }
}

fn section<T>(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui) -> T) -> T {
    ui.add(egui::Separator::default().spacing(1.0));
    let frame = Frame::NONE.inner_margin(Margin::symmetric(MARGIN, 10));
    let inside = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = 6.0;
        contents(ui)
    };
    ui.push_id(name, |ui| frame.show(ui, inside).inner).inner
}
