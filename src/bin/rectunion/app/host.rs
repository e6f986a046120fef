//! What the editor adds to the canvas, through the trait that any host has.

use egui::{CursorIcon, Painter, Pos2, ScrollArea, Ui};
use rectunion::Rect;
use rectunion::canvas::{Action, Host, HostDrag, Menu, Projection};
use rectunion::document::{Document, Scene};

use super::edit::DocumentEdit;
use super::panel::inspector::layer_list;
use super::tools::Tools;
use super::underlay::UnderlayView;

pub struct EditorHost<'a> {
    pub underlay: &'a mut UnderlayView,
    pub tools: &'a mut Tools,
}

impl Host for EditorHost<'_> {
    fn extent(&self, scene: &Scene) -> Option<Rect> {
        self.underlay.extent(scene)
    }

    fn lines(&self, near: Rect, scene: &Scene) -> Vec<Rect> {
        self.underlay.lines(near, scene.settings().grid)
    }

    fn paint_under(&mut self, painter: &Painter, projection: &Projection, scene: &Scene) {
        self.underlay.paint(painter, projection, scene);
    }

    fn paint_over(&mut self, painter: &Painter, projection: &Projection, scene: &Scene) {
        self.tools.follow(scene);
        self.tools.skipped.paint(painter, projection, scene);
        if let Some(map) = &mut self.tools.heat_map {
            map.paint(painter, projection, scene);
        }
        if let Some(probe) = &mut self.tools.probe {
            probe.paint(painter, projection, scene);
        }
    }

    fn menu(&mut self, ui: &mut Ui, menu: &mut Menu<'_>) {
        menu.usual_entries(ui);
        let scene = menu.scene();
        if menu.selection().is_empty() {
            return;
        }
        ui.separator();
        menu.action(ui, Action::SelectConnected);
        if menu.selection().len() > 1 {
            menu.action(
                ui,
                if menu.selection().is_one_room() {
                    Action::SplitRoom
                } else {
                    Action::JoinRoom
                },
            );
        }
        if scene.layers().len() < 2 {
            return;
        }
        ui.menu_button("Move to layer", |ui| {
            let list = |ui: &mut Ui| layer_list(ui, scene, menu.selection().layer());
            if let Some(layer) = ScrollArea::vertical().show(ui, list).inner {
                menu.edit(0, move |draft| DocumentEdit::MoveToLayer(layer).make(draft));
            }
        });
    }

    fn claim(&self, pos: Pos2, projection: &Projection) -> Option<CursorIcon> {
        let of_probe = self
            .tools
            .probe
            .as_ref()
            .and_then(|it| it.claim(pos, projection));
        of_probe.or_else(|| self.underlay.claim(pos, projection))
    }

    fn drag(&mut self, drag: HostDrag, projection: &Projection, document: &mut Document) {
        let probe = self.tools.probe.as_mut();
        if !probe.is_some_and(|probe| probe.takes(drag, projection)) {
            self.underlay.drag(drag, document);
        }
    }
}
