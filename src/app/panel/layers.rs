//! The list of layers, top first, each with its switches and figures.

use egui::{
    Align, Color32, Id, Label, Layout, Popup, PopupCloseBehavior, Response, RichText, Role,
    ScrollArea, Sense, Ui, UiBuilder, Vec2, WidgetInfo, vec2,
};
use rectunion::document::{Color, LayerId, LayerStyle, Scene};

use super::field::Field;
use super::figures::Place;
use super::widgets::{row, title};
use crate::app::edit::{Edit, LayerChange};
use crate::app::icon::{self, Icon};

const ROW_HEIGHT: f32 = 44.0;
/// What the list leaves of the sidebar for the section below it.
const ROOM_BELOW: f32 = 236.0;
const PALETTE: usize = 8;

#[derive(Default)]
pub struct LayerList {
    /// The layer whose name is being typed.
    renaming: Option<LayerId>,
}

impl LayerList {
    /// Returns the place that it has left for the figures of each layer in view.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        scene: &Scene,
        chosen: LayerId,
        edits: &mut Vec<Edit>,
    ) -> Vec<(LayerId, Place)> {
        row(ui, title("Layers"), |ui| buttons(ui, scene, chosen, edits));
        ui.spacing_mut().item_spacing.y = 2.0;
        let height = (ui.available_height() - ROOM_BELOW).max(2.6 * ROW_HEIGHT);
        let list = ScrollArea::vertical()
            .id_salt("layers")
            .max_height(height)
            .min_scrolled_height(height);
        let mut places = Vec::new();
        list.show_rows(ui, ROW_HEIGHT, scene.layers().len(), |ui, rows| {
            for (layer, style) in scene.layers().rev().skip(rows.start).take(rows.len()) {
                let shown = ui.push_id(layer, |ui| {
                    self.row(ui, layer, style, layer == chosen, edits)
                });
                places.push((layer, shown.inner));
            }
        });
        places
    }

    fn row(
        &mut self,
        ui: &mut Ui,
        layer: LayerId,
        style: &LayerStyle,
        is_chosen: bool,
        edits: &mut Vec<Edit>,
    ) -> Place {
        let (area, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
        response.widget_info(|| {
            WidgetInfo::selected(Role::ListBoxOption, true, is_chosen, &style.name)
        });
        if is_chosen {
            let lit = ui.visuals().selection.bg_fill.gamma_multiply(0.6);
            ui.painter().rect_filled(area, 7.0, lit);
        } else if response.contains_pointer() {
            ui.painter()
                .rect_filled(area, 7.0, ui.visuals().faint_bg_color);
        }
        edits.extend(response.clicked().then_some(Edit::ChooseLayer(layer)));
        let mut renames = response.double_clicked() || response.triple_clicked();
        response.context_menu(|ui| {
            renames |= ui.button("Rename").clicked();
            for (text, edit) in [
                ("Select its rectangles", Edit::SelectLayer(layer)),
                ("Show only this layer", Edit::ShowOnly(Some(layer))),
                ("Show all layers", Edit::ShowOnly(None)),
            ] {
                edits.extend(ui.button(text).clicked().then_some(edit));
            }
        });

        let line = area.shrink(2.0).with_max_y(area.min.y + 2.0 + icon::BUTTON);
        let from_the_right = Layout::right_to_left(Align::Center);
        let top = &mut ui.new_child(UiBuilder::new().max_rect(line).layout(from_the_right));
        top.spacing_mut().item_spacing.x = 0.0;
        let mut changes = switches(top, style);
        top.with_layout(Layout::left_to_right(Align::Center), |ui| {
            changes.extend(color_choice(ui, style).map(LayerChange::Color));
            changes.extend(self.name(ui, layer, style).map(LayerChange::Name));
        });
        edits.extend(changes.into_iter().map(|it| Edit::ChangeLayer(layer, it)));
        // The field appears in the next frame, since this frame's click would take its focus.
        if renames {
            self.renaming = Some(layer);
            ui.memory_mut(|memory| memory.request_focus(name_id(layer)));
            ui.ctx().request_repaint();
        }
        let corner = line.left_bottom() + vec2(icon::BUTTON, -1.0);
        Place::at(ui, "figures", egui::Rect::from_min_max(corner, area.max))
    }

    /// Returns a new name once it has been typed.
    fn name(&mut self, ui: &mut Ui, layer: LayerId, style: &LayerStyle) -> Option<String> {
        if self.renaming != Some(layer) {
            let ink = if style.visible {
                ui.visuals().strong_text_color()
            } else {
                ui.visuals().weak_text_color()
            };
            ui.add(Label::new(RichText::new(&style.name).color(ink)).truncate());
            return None;
        }
        let field = Field {
            id: name_id(layer),
            name: "Layer name",
            value: &style.name,
            width: ui.available_width() - 4.0,
        };
        let typed = field.show(ui).map(|name| name.trim().to_owned());
        if !ui.memory(|memory| memory.has_focus(name_id(layer))) {
            self.renaming = None;
        }
        typed.filter(|name| !name.is_empty())
    }
}

fn name_id(layer: LayerId) -> Id {
    Id::unique(("layer name", layer))
}

fn buttons(ui: &mut Ui, scene: &Scene, layer: LayerId, edits: &mut Vec<Edit>) {
    let layers = scene.layers().len();
    let rank = (scene.layers().position(|(other, _)| other == layer)).unwrap_or(0);
    ui.spacing_mut().item_spacing.x = 0.0;
    let mut is_clicked = |icon: Icon, name, is_enabled| {
        let button = ui.add_enabled_ui(is_enabled, |ui| icon.button(ui, name));
        button.inner.clicked()
    };
    if is_clicked(Icon::Plus, "Add a layer", true) {
        edits.push(Edit::AddLayer);
    }
    if is_clicked(Icon::Bin, "Delete the layer", layers > 1) {
        edits.push(Edit::RemoveLayer(layer));
    }
    if is_clicked(Icon::Down, "Move the layer down", rank > 0) {
        edits.push(Edit::ReorderLayer(layer, rank - 1));
    }
    if is_clicked(Icon::Up, "Move the layer up", rank + 1 < layers) {
        edits.push(Edit::ReorderLayer(layer, rank + 1));
    }
}

fn switches(ui: &mut Ui, style: &LayerStyle) -> Vec<LayerChange> {
    let eye = if style.visible {
        (Icon::Shown, "Hide")
    } else {
        (Icon::Hidden, "Show")
    };
    let lock = if style.locked {
        (Icon::Locked, "Unlock")
    } else {
        (Icon::Unlocked, "Lock")
    };
    let switches = [
        (eye, LayerChange::Visible(!style.visible)),
        (lock, LayerChange::Locked(!style.locked)),
    ];
    let clicked = switches.into_iter().filter_map(|((icon, verb), change)| {
        let button = icon.button(ui, &format!("{verb} {}", style.name));
        button.clicked().then_some(change)
    });
    clicked.collect()
}

fn color_choice(ui: &mut Ui, style: &LayerStyle) -> Option<Color> {
    let button = swatch(ui, style.color, &format!("Colour of {}", style.name));
    let mut chosen = None;
    let popup = Popup::menu(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    popup.show(|ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            for color in (0..PALETTE).map(Color::for_layer) {
                if swatch(ui, color, &hex(color)).clicked() {
                    chosen = Some(color);
                    ui.close();
                }
            }
        });
        let field = Field {
            id: button.id.with("hex"),
            name: "#rrggbb",
            value: &hex(style.color),
            width: PALETTE as f32 * icon::BUTTON,
        };
        let typed =
            (field.show(ui)).map(|text| format!("#{}", text.trim().trim_start_matches('#')));
        if let Some(color) = typed.and_then(|text| Color32::from_hex(&text).ok()) {
            chosen = Some(Color([color.r(), color.g(), color.b()]));
        }
    });
    chosen
}

fn swatch(ui: &mut Ui, Color([r, g, b]): Color, name: &str) -> Response {
    let (area, response) = ui.allocate_exact_size(Vec2::splat(icon::BUTTON), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::ColorWell, true, name));
    let margin = if response.hovered() { 4.0 } else { 6.0 };
    ui.painter()
        .rect_filled(area.shrink(margin), 3.5, Color32::from_rgb(r, g, b));
    response
}

fn hex(Color([r, g, b]): Color) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}
