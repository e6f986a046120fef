//! The app's own data, and all that the canvas hears of it.

use egui::{Color32, Key, Modifiers, Painter, TextureId, Ui, pos2};
use rectunion::canvas::{Action, Edit, EditKind, Host, Keys, Menu, Projection, Tool};
use rectunion::document::{Scene, Shape};
use rectunion::{Rect, RectId};
use slotmap::SecondaryMap;

use super::slide::{Class, HEIGHT, WIDTH};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Annotation {
    pub class: Class,
    /// A confirmed box can be neither moved nor deleted.
    pub is_confirmed: bool,
}

impl From<Class> for Annotation {
    fn from(class: Class) -> Self {
        let is_confirmed = false;
        Self {
            class,
            is_confirmed,
        }
    }
}

/// Each class with its name and its colour.
pub const CLASSES: [(Class, &str, Color32); 3] = [
    (Class::RedCell, "Red cell", Color32::from_rgb(234, 88, 12)),
    (
        Class::WhiteCell,
        "White cell",
        Color32::from_rgb(37, 99, 235),
    ),
    (Class::Speck, "Speck", Color32::from_rgb(5, 150, 105)),
];

pub struct Slide<'a> {
    pub picture: TextureId,
    /// They outlive deletion, because undo brings a box back under the same handle.
    pub annotations: &'a mut SecondaryMap<RectId, Annotation>,
    /// The class of a box that is only now being drawn.
    pub chosen: Class,
}

impl Slide<'_> {
    fn annotation(&self, id: RectId) -> Annotation {
        (self.annotations.get(id).copied()).unwrap_or(self.chosen.into())
    }

    fn change(&mut self, menu: &Menu<'_>, change: impl Fn(&mut Annotation)) {
        for id in menu.selection().iter() {
            self.annotations.get_mut(id).map(&change);
        }
    }
}

impl Host for Slide<'_> {
    fn extent(&self, scene: &Scene) -> Option<Rect> {
        scene.settings().grid.rect(0, 0, WIDTH, HEIGHT).ok()
    }

    fn paint_under(&mut self, painter: &Painter, projection: &Projection, scene: &Scene) {
        if let Some(area) = self.extent(scene) {
            let whole = egui::Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
            painter.image(
                self.picture,
                projection.picture_rect(area),
                whole,
                Color32::WHITE,
            );
        }
    }

    fn adjust(&mut self, edit: &Edit<'_>) -> Option<Rect> {
        let is_confirmed = |shape: Shape| self.annotation(shape.id()).is_confirmed;
        if edit.kind() != EditKind::Copy && edit.shapes().any(is_confirmed) {
            return None;
        }
        edit.kept_inside(edit.grid().rect(0, 0, WIDTH, HEIGHT).ok()?)
    }

    fn color(&self, shape: &Shape) -> Option<Color32> {
        Some(CLASSES[self.annotation(shape.id()).class as usize].2)
    }

    fn label(&self, shape: &Shape) -> Option<String> {
        let annotation = self.annotation(shape.id());
        let note = if annotation.is_confirmed {
            "confirmed"
        } else {
            ""
        };
        Some(format!("{}\n{note}", CLASSES[annotation.class as usize].1))
    }

    fn keys(&self, keys: &mut Keys) {
        keys.unbind(Tool::Rectangle);
        keys.bind(Modifiers::NONE, Key::B, Tool::Rectangle);
    }

    fn menu(&mut self, ui: &mut Ui, menu: &mut Menu<'_>) {
        if let Some(first) = menu.selection().iter().next() {
            let mut shown = self.annotation(first);
            for (class, name, _) in CLASSES {
                if ui.radio(shown.class == class, name).clicked() {
                    self.change(menu, |it| it.class = class);
                }
            }
            if ui.checkbox(&mut shown.is_confirmed, "Confirmed").changed() {
                self.change(menu, |it| it.is_confirmed = shown.is_confirmed);
            }
            ui.separator();
            menu.action(ui, Action::Delete);
        }
        menu.action(ui, Action::FitAll);
    }
}
