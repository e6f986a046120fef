//! Room in a panel that is filled later in the frame, once the canvas has made its edits.

use egui::{Id, Sense, Ui, UiBuilder, vec2};
use rectunion::document::LayerId;

pub struct Place {
    id: Id,
    pub area: egui::Rect,
    clip: egui::Rect,
}

impl Place {
    pub fn at(ui: &Ui, name: &str, area: egui::Rect) -> Self {
        Self {
            id: ui.scope_id().with(name),
            area,
            clip: ui.clip_rect(),
        }
    }

    /// Takes the whole width.
    pub fn reserve(ui: &mut Ui, name: &str, height: f32) -> Self {
        let (area, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
        Self::at(ui, name, area)
    }

    pub fn ui(&self, parent: &mut Ui) -> Ui {
        let mut ui = parent.new_child(UiBuilder::new().id_salt(self.id).max_rect(self.area));
        ui.set_clip_rect(self.clip);
        ui.spacing_mut().item_spacing.y = 6.0;
        ui
    }
}

pub struct LayerPlace {
    pub layer: LayerId,
    /// Whether there is room only for the area.
    pub is_compact: bool,
    pub place: Place,
}
