//! One layer in the list, with its colour, name and switches.

use egui::{
    Align, Color32, Id, Label, Layout, Popup, PopupCloseBehavior, Response, RichText, Role, Sense,
    Stroke, StrokeKind, Ui, UiBuilder, Vec2, WidgetInfo, vec2,
};
use rectunion::document::{Color, LayerId, LayerStyle};

use super::field::Field;
use super::place::{LayerPlace, Place};
use crate::app::colors::PALETTE;
use crate::app::edit::LayerChange;
use crate::app::icon::{self, Icon};
use crate::app::widgets::{loss_mark, row_ground};

/// The share of a single line that the area takes.
const AREA_SHARE: f32 = 0.46;

#[derive(Clone, Copy)]
pub struct LayerRow<'a> {
    pub layer: LayerId,
    pub style: &'a LayerStyle,
    /// Whether its figures share the line of its name.
    pub is_compact: bool,
    pub is_marked: bool,
}

pub struct Shown {
    pub response: Response,
    pub changes: Vec<LayerChange>,
    pub place: LayerPlace,
}

impl LayerRow<'_> {
    pub fn height(is_compact: bool) -> f32 {
        if is_compact { 18.0 } else { 44.0 }
    }

    /// `renaming` is the layer whose name is being typed.
    pub fn show(self, ui: &mut Ui, renaming: &mut Option<LayerId>) -> Shown {
        let style = self.style;
        let size = vec2(ui.available_width(), Self::height(self.is_compact));
        let (area, response) = ui.allocate_exact_size(size, Sense::click());
        response.widget_info(|| {
            WidgetInfo::selected(Role::ListBoxOption, true, self.is_marked, &style.name)
        });
        row_ground(ui, &response, self.is_marked);

        let line = if self.is_compact {
            area
        } else {
            area.shrink(2.0).with_max_y(area.min.y + 2.0 + icon::BUTTON)
        };
        let from_the_right = Layout::right_to_left(Align::Center);
        let ui = &mut ui.new_child(UiBuilder::new().max_rect(line).layout(from_the_right));
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.spacing_mut().interact_size.y = line.height();
        let mut changes = switches(ui, style, line.height());
        let figures = if self.is_compact {
            ui.add_space(2.0);
            ui.allocate_space(vec2(AREA_SHARE * line.width(), line.height()))
                .1
        } else {
            egui::Rect::from_min_max(line.left_bottom() + vec2(icon::BUTTON, -1.0), area.max)
        };
        loss_mark(ui, self.style.skipped_count());
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            changes.extend(color_choice(ui, style, line.height()).map(LayerChange::Color));
            changes.extend(self.name(ui, renaming).map(LayerChange::Name));
        });
        let place = LayerPlace {
            layer: self.layer,
            is_compact: self.is_compact,
            place: Place::at(ui, "figures", figures),
        };
        Shown {
            response,
            changes,
            place,
        }
    }

    /// The field appears in the next frame, since this frame's click would take its focus.
    pub fn begin_renaming(self, ui: &Ui, renaming: &mut Option<LayerId>) {
        *renaming = Some(self.layer);
        ui.memory_mut(|memory| memory.request_focus(self.name_id()));
        ui.ctx().request_repaint();
    }

    /// Returns a new name once it has been typed.
    fn name(self, ui: &mut Ui, renaming: &mut Option<LayerId>) -> Option<String> {
        let style = self.style;
        if *renaming != Some(self.layer) {
            let ink = if style.visible {
                ui.visuals().strong_text_color()
            } else {
                ui.visuals().weak_text_color()
            };
            ui.add(Label::new(RichText::new(&style.name).color(ink)).truncate());
            return None;
        }
        let field = Field {
            id: self.name_id(),
            name: "Layer name",
            value: &style.name,
            width: ui.available_width() - 4.0,
        };
        let typed = field.show(ui).map(|name| name.trim().to_owned());
        if !ui.memory(|memory| memory.has_focus(self.name_id())) {
            *renaming = None;
        }
        typed.filter(|name| !name.is_empty())
    }

    fn name_id(self) -> Id {
        Id::unique(("layer name", self.layer))
    }
}

fn switches(ui: &mut Ui, style: &LayerStyle, side: f32) -> Vec<LayerChange> {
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
        let button = icon.button_of_size(ui, &format!("{verb} {}", style.name), side);
        button.clicked().then_some(change)
    });
    clicked.collect()
}

fn color_choice(ui: &mut Ui, style: &LayerStyle, side: f32) -> Option<Color> {
    let button = swatch(
        ui,
        style.color,
        !style.is_solid(),
        side,
        &format!("Colour of {}", style.name),
    );
    let mut chosen = None;
    let popup = Popup::menu(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    popup.show(|ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            for color in (0..PALETTE).map(Color::for_layer) {
                if swatch(ui, color, false, icon::BUTTON, &color.to_string()).clicked() {
                    chosen = Some(color);
                    ui.close();
                }
            }
        });
        let field = Field {
            id: button.id.with("hex"),
            name: "#rrggbb",
            value: &style.color.to_string(),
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

/// That of a layer which adds no area is hollow.
fn swatch(
    ui: &mut Ui,
    Color([r, g, b]): Color,
    is_hollow: bool,
    side: f32,
    name: &str,
) -> Response {
    let (area, response) = ui.allocate_exact_size(Vec2::splat(side), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::ColorWell, true, name));
    let area = egui::Rect::from_center_size(
        area.center(),
        Vec2::splat(if response.hovered() { 16.0 } else { 12.0 }),
    );
    let color = Color32::from_rgb(r, g, b);
    let fill = if is_hollow {
        Color32::TRANSPARENT
    } else {
        color
    };
    ui.painter()
        .rect(area, 3.5, fill, Stroke::new(1.5, color), StrokeKind::Inside);
    response
}
