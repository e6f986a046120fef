//! A window with one canvas and its readout, and a hand that aims at document coordinates.

use egui::{Event, Key, Modifiers, PointerButton, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use rectunion::canvas::Canvas;
use rectunion::document::{Change, Document};
use rectunion::{Rect, RectId};

pub type Point = [i64; 2];

pub fn rect([x0, y0, x1, y1]: [i64; 4]) -> Rect {
    Rect::new(x0, y0, x1, y1).unwrap()
}

pub struct Host {
    pub document: Document,
    pub canvas: Canvas,
    pub changes: Vec<Change>,
    pub hooks: Option<crate::canvas::hooks::Hooks>,
}

pub struct Rig {
    pub harness: Harness<'static, Host>,
    /// The handles of the rectangles that it began with.
    pub ids: Vec<RectId>,
    modifiers: Modifiers,
}

impl Rig {
    /// Shows 0 to 200 by 0 to 150 at about three points a step, with snapping off.
    pub fn new(rects: &[[i64; 4]]) -> Self {
        let (mut document, mut canvas) = (Document::new().unwrap(), Canvas::new());
        let layer = document.scene().top_layer();
        let ids = document
            .insert_all(layer, rects.iter().copied().map(rect))
            .unwrap();
        document.measure().unwrap();
        canvas.options_mut().snap = false;
        canvas.look_at(rect([0, 0, 200, 150]));
        let show = |ui: &mut egui::Ui, host: &mut Host| {
            let side = egui::Panel::right("figures").exact_size(200.0);
            side.show(ui, |ui| host.canvas.readout(ui, &host.document));
            let output = match &mut host.hooks {
                Some(hooks) => host.canvas.show_with(ui, &mut host.document, hooks),
                None => host.canvas.show(ui, &mut host.document),
            };
            host.changes.extend(output.changes());
        };
        let host = Host {
            document,
            canvas,
            changes: Vec::new(),
            hooks: None,
        };
        let builder = Harness::builder()
            .with_size([1000.0, 660.0])
            .with_step_dt(0.02);
        Self {
            harness: builder.build_ui_state(show, host),
            ids,
            modifiers: Modifiers::NONE,
        }
    }

    pub fn host(&mut self) -> &mut Host {
        self.harness.state_mut()
    }

    pub fn at(&self, [x, y]: Point) -> Pos2 {
        self.harness.state().canvas.to_screen(x, y)
    }

    pub fn send(&mut self, event: Event) -> &mut Self {
        self.harness.event(event);
        self.harness.step();
        self
    }

    pub fn hold(&mut self, modifiers: Modifiers) -> &mut Self {
        self.modifiers = modifiers;
        self.send(Event::ModifiersChanged(modifiers))
    }

    pub fn button_event(&self, pos: Pos2, button: PointerButton, pressed: bool) -> Event {
        Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers: self.modifiers,
        }
    }

    pub fn button(&mut self, button: PointerButton, pressed: bool) -> &mut Self {
        let pos = self.harness.ctx.pointer_latest_pos().unwrap();
        self.send(self.button_event(pos, button, pressed))
    }

    pub fn hover(&mut self, point: Point) -> &mut Self {
        self.send(Event::PointerMoved(self.at(point)))
    }

    pub fn press(&mut self, point: Point) -> &mut Self {
        self.hover(point).button(PointerButton::Primary, true)
    }

    pub fn release(&mut self) -> &mut Self {
        self.button(PointerButton::Primary, false)
    }

    pub fn click(&mut self, point: Point) -> &mut Self {
        self.press(point).release().step()
    }

    pub fn drag(&mut self, from: Point, to: Point) -> &mut Self {
        let halfway = [0, 1].map(|axis| from[axis].midpoint(to[axis]));
        self.press(from).hover(halfway).hover(to).release()
    }

    pub fn key(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.harness.key_press_modifiers(modifiers, key);
        self.step()
    }

    pub fn step(&mut self) -> &mut Self {
        self.harness.step();
        self
    }

    /// From the bottom up.
    pub fn rects(&self) -> Vec<[i64; 4]> {
        let drawing = self.harness.state().document.scene().to_drawing();
        drawing.rects().map(Into::into).collect()
    }

    /// Sorted.
    pub fn selected(&self) -> Vec<RectId> {
        let mut ids = self.harness.state().canvas.selection().ids().to_vec();
        ids.sort();
        ids
    }

    pub fn cursor(&self) -> egui::CursorIcon {
        self.harness.output().platform_output.cursor_icon
    }

    /// The two lines of the readout, once they are current.
    pub fn readout(&mut self) -> [String; 2] {
        let line = |harness: &Harness<'_, Host>, caption| {
            harness
                .get_by_label_contains(caption)
                .accesskit_node()
                .value()
                .unwrap()
        };
        self.step()
            .wait_until(|rig| !line(&rig.harness, "Area").ends_with("updating"));
        ["Area", "Perimeter"].map(|caption| line(&self.harness, caption))
    }

    /// Runs frames until no edit is under way.
    pub fn settle(&mut self) -> &mut Self {
        self.step()
            .wait_until(|rig| !rig.harness.state().canvas.is_busy());
        self
    }

    /// Runs frames until another thread has done its part.
    pub fn wait_until(&mut self, mut is_done: impl FnMut(&Self) -> bool) {
        for _ in 0..30_000 {
            if is_done(self) {
                return;
            }
            std::thread::sleep(std::time::Duration::from_millis(2));
            self.step();
        }
        panic!("it never happened");
    }
}
