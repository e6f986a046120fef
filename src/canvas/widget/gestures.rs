//! Passing the pointer's gestures on to drags and requests.

use egui::{Context, CursorIcon, Modifiers, Pos2, Response, Ui};

use super::Canvas;
use crate::Error;
use crate::canvas::aim::Aim;
use crate::canvas::drag::{Drag, Kind};
use crate::canvas::measuring::MeasuredLine;
use crate::canvas::pointer::{self, Gesture, Input};
use crate::canvas::press::Press;
use crate::canvas::request::Request;
use crate::canvas::snap::{self, Attraction};
use crate::canvas::target::{Reach, Target};
use crate::canvas::{Host, HostDrag, Projection, Selection, Tool};
use crate::document::{Document, Scene};

impl Canvas {
    /// `is_over` says whether the pointer is on the paper, with nothing in between.
    pub(super) fn take_pointer(
        &mut self,
        ui: &Ui,
        response: &Response,
        is_over: bool,
        host: &mut dyn Host,
        document: &mut Document,
    ) -> Result<(), Error> {
        let ctx = ui.ctx();
        let inputs = pointer::inputs(ui);
        if is_over && inputs.iter().any(|it| matches!(it, Input::Press(..))) {
            self.take_typed_tool();
        }
        let pans = self.in_hand.tool == Tool::Hand || pointer::is_space_held(ui);
        for input in inputs {
            let view = &self.camera.view;
            match input {
                Input::Press(pos, button, modifiers)
                    if is_over && self.pointer.gesture.is_none() && view.frame.contains(pos) =>
                {
                    response.request_focus();
                    if let Some(request) = self.pointer.press(pos, button, modifiers, pans, view) {
                        self.submit(ctx, request, document, host);
                    }
                    self.divert_press(ctx, document, host);
                }
                Input::Release(pos, button, modifiers)
                    if self.pointer.held_button() == Some(button) =>
                {
                    self.move_pointer(pos, document, host)?;
                    self.release(ctx, modifiers, document, host)?;
                }
                Input::Move(pos) => self.move_pointer(pos, document, host)?,
                Input::Press(..) | Input::Release(..) => {}
            }
        }
        let is_active = is_over || self.pointer.gesture.is_some();
        if is_active {
            self.pointer.scroll_and_zoom(ui, &mut self.camera.view);
        }
        let modifiers = ui.input(|input| input.modifiers);
        if let Some(button) = self.pointer.held_button() {
            self.move_pointer(self.pointer.pos, document, host)?;
            if ui.input(|input| input.pointer.button_down(button)) {
                self.pointer.pan_at_the_edge(ui, &mut self.camera.view);
                self.aim(modifiers, document, host)?;
            } else {
                self.release(ctx, modifiers, document, host)?;
            }
        }
        self.pointer.hovered = None;
        self.in_hand.landing = None;
        if is_active {
            let tool = self.in_hand.tool;
            let is_idle = matches!(self.pointer.gesture, None | Some(Gesture::Measure)) && !pans;
            if self.options.rooms && is_idle && (tool.adds() || tool == Tool::Measure) {
                let aim = self.aim_at(self.pointer.pos, modifiers, document.scene(), host);
                self.in_hand.landing = Some(aim.landing(document.scene()));
            }
            self.aim_line(modifiers, document.scene(), host);
            let projection = Projection::new(&self.camera.view, document.scene());
            let is_free = matches!(self.pointer.gesture, None | Some(Gesture::Host(_))) && !pans;
            let claimed = host
                .claim(self.pointer.pos, &projection)
                .filter(|_| is_free);
            ctx.set_cursor_icon(
                claimed.unwrap_or_else(|| self.cursor(pans, modifiers, document.scene())),
            );
        }
        Ok(())
    }

    /// A letter after a drag opens a name. If a click follows it at once, it was a tool's key.
    fn take_typed_tool(&mut self) {
        let typed = self
            .in_hand
            .entry
            .as_ref()
            .and_then(|it| it.tool_typed(&self.host.keys));
        if let Some(tool) = typed.filter(|it| it.is_offered(&self.options)) {
            self.in_hand.entry = None;
            self.set_tool(tool);
        }
    }

    /// Hands a press to the host, to the room tool or to the measuring tool, if it is theirs.
    fn divert_press(&mut self, ctx: &Context, document: &mut Document, host: &mut dyn Host) {
        let scene = document.scene();
        let Some(Gesture::Pressed(press)) = self.pointer.gesture else {
            return;
        };
        let projection = Projection::new(&self.camera.view, scene);
        if host.claim(press.pos, &projection).is_some() && !self.is_busy() {
            self.pointer.gesture = Some(Gesture::Host(press.spot));
            self.host.drags.push(HostDrag::Begin(press.pos));
        } else if self.in_hand.tool == Tool::Room {
            self.pointer.gesture = None;
            self.click_corner(ctx, press, document, host);
        } else if self.in_hand.tool == Tool::Measure {
            self.pointer.gesture = Some(Gesture::Measure);
            if self.in_hand.measured.is_none_or(|line| line.is_finished) {
                let aim = self.aim_at(press.pos, press.modifiers, scene, host);
                self.in_hand.measured = Some(MeasuredLine::begin(&aim, scene));
            }
        }
    }

    fn aim_line(&mut self, modifiers: Modifiers, scene: &Scene, host: &dyn Host) {
        if let Some(mut line) = self.in_hand.measured.filter(|line| !line.is_finished) {
            line.follow(
                &self.aim_at(self.pointer.pos, modifiers, scene, host),
                scene,
            );
            self.in_hand.measured = Some(line);
        }
    }

    /// Ends the gesture, if any, and takes back what it did.
    pub(super) fn cancel_gesture(&mut self, document: &mut Document) {
        match self.pointer.gesture.take() {
            Some(Gesture::Host(_)) => self.host.drags.push(HostDrag::Cancel),
            Some(Gesture::Measure) => self.in_hand.measured = None,
            Some(Gesture::Drag(drag)) => self.cancel_drag(*drag, document),
            _ => {}
        }
    }

    fn cancel_drag(&mut self, drag: Drag, document: &mut Document) {
        self.figures.cancel_gesture();
        match drag.cancel(document) {
            Ok(selection) => self.follow_to(document.scene(), Some(selection)),
            Err(error) => self.report(&error),
        }
    }

    fn move_pointer(
        &mut self,
        pos: Pos2,
        document: &mut Document,
        host: &dyn Host,
    ) -> Result<(), Error> {
        self.pointer.move_to(pos, &mut self.camera.view);
        // What a drag takes hold of is known only once the task has ended.
        match self.pointer.dragged_press().filter(|_| !self.is_busy()) {
            Some(press) => self.begin_drag(press, document, host),
            None => Ok(()),
        }
    }

    fn begin_drag(
        &mut self,
        press: Press,
        document: &mut Document,
        host: &dyn Host,
    ) -> Result<(), Error> {
        let scene = document.scene().clone();
        let selected_before = self.selection.clone();
        self.pointer.gesture = None;
        let kind = match Reach::new(press.pos, &self.camera.view).target(&scene, self.movable()) {
            _ if self.options.read_only => None,
            _ if self.in_hand.tool.draws() => Some(
                self.side_handle_at(press.pos)
                    .map_or(Kind::Draw, Kind::Resize),
            ),
            Target::Handle(handle) => Some(Kind::Resize(handle)),
            Target::Selection => Some(Kind::Move),
            // Where rectangles leave no gap, Shift is the way to start a marquee.
            Target::Shape(_) if press.modifiers.shift => None,
            Target::Shape(id) => {
                self.selection = Selection::of_rooms(&scene, scene.get(id));
                Some(Kind::Move)
            }
            Target::Nothing => None,
        };
        let Some(kind) = kind else {
            if !press.modifiers.shift {
                self.selection = Selection::default();
            }
            self.pointer.gesture = Some(Gesture::Marquee(press.spot));
            return Ok(());
        };
        let mut drawn = None;
        if kind == Kind::Draw {
            let Some(destination) = self.destination(&scene) else {
                return Ok(());
            };
            let seed = self
                .aim_at(press.pos, press.modifiers, &scene, host)
                .seed(&scene);
            drawn = Some((destination, seed));
        }
        self.figures.begin_gesture(document);
        let selection = self.selection.clone();
        let drag = Drag::begin(kind, press, drawn, selection, selected_before, document)?;
        self.follow_to(document.scene(), Some(drag.lifted.selection.clone()));
        self.pointer.gesture = Some(Gesture::Drag(Box::new(drag)));
        Ok(())
    }

    pub(super) fn aim_at(
        &self,
        pos: Pos2,
        modifiers: Modifiers,
        scene: &Scene,
        host: &dyn Host,
    ) -> Aim {
        let view = self.camera.view;
        let near = egui::Rect::from_center_size(pos, egui::Vec2::splat(2.0 * snap::REACH));
        let attraction = (self.options.snap != modifiers.command).then(|| Attraction {
            to_grid: self.options.grid,
            lines: host.lines(view.enclosing(near), scene),
            is_for_opening: self.in_hand.tool == Tool::Opening,
        });
        Aim {
            pos,
            modifiers,
            view,
            attraction,
        }
    }

    fn aim(
        &mut self,
        modifiers: Modifiers,
        document: &mut Document,
        host: &mut dyn Host,
    ) -> Result<(), Error> {
        let aim = self.aim_at(self.pointer.pos, modifiers, document.scene(), host);
        if let Some(Gesture::Host(from)) = self.pointer.gesture {
            let to = aim.view.spot(aim.pos);
            (self.host.drags).push(HostDrag::Move(
                [0, 1].map(|axis| to[axis].minus(from[axis])),
            ));
        }
        self.aim_line(modifiers, document.scene(), host);
        let Some(Gesture::Drag(drag)) = &mut self.pointer.gesture else {
            return Ok(());
        };
        drag.follow(document, &aim, host)?;
        if !drag.is_allowed {
            // No frame may show what it has added. It begins anew in the next.
            let press = drag.press;
            self.cancel_gesture(document);
            self.pointer.gesture = Some(Gesture::Pressed(press));
        }
        Ok(())
    }

    pub(super) fn release(
        &mut self,
        ctx: &Context,
        modifiers: Modifiers,
        document: &mut Document,
        host: &mut dyn Host,
    ) -> Result<(), Error> {
        self.aim(modifiers, document, host)?;
        if self.pointer.drag().is_some_and(Drag::has_drawn_nothing) {
            self.cancel_gesture(document);
            self.selection = Selection::default();
        }
        match (&self.pointer.gesture, &mut self.in_hand.measured) {
            (Some(Gesture::Host(_)), _) => self.host.drags.push(HostDrag::Drop),
            (Some(Gesture::Measure), Some(line)) => line.release(&self.camera.view),
            _ => {}
        }
        let mut request = self.pointer.selected(&self.camera.view);
        if let Some(Gesture::Drag(drag)) = self.pointer.gesture.take() {
            // What has just been drawn still awaits its name once a side has been moved.
            let is_adjusted = self.in_hand.tool.draws() && !drag.is_drawing();
            self.in_hand.just_drawn = drag
                .drawn_rect()
                .or(self.in_hand.just_drawn.filter(|_| is_adjusted));
            self.tasks.dropped = drag.ahead_of_document().cloned();
            self.figures
                .follow(ctx, document, self.tasks.dropped.as_ref());
            request = Some(Request::Drop(drag.finish()));
        }
        if let Some(request) = request {
            self.submit(ctx, request, document, host);
        }
        Ok(())
    }

    /// The selection, unless it must stay as it is.
    fn movable(&self) -> Option<&Selection> {
        Some(&self.selection).filter(|_| !self.options.read_only)
    }

    /// Says what a drag is doing or would do, and notes the shape that it would take.
    fn cursor(&mut self, pans: bool, modifiers: Modifiers, scene: &Scene) -> CursorIcon {
        let reach = Reach::new(self.pointer.pos, &self.camera.view);
        let kind = match &self.pointer.gesture {
            Some(Gesture::Pan(_)) => return CursorIcon::Grabbing,
            Some(Gesture::Marquee(_)) => return CursorIcon::Default,
            Some(Gesture::Drag(drag)) => drag.kind,
            _ if pans => return CursorIcon::Grab,
            _ if self.is_busy() => return CursorIcon::Progress,
            _ if self.in_hand.tool == Tool::Measure => return CursorIcon::Crosshair,
            _ if self.in_hand.tool.adds() && !self.options.read_only => self
                .side_handle_at(self.pointer.pos)
                .map_or(Kind::Draw, Kind::Resize),
            _ => match reach.hovered(scene, self.movable()) {
                (Target::Handle(handle), _) => Kind::Resize(handle),
                (Target::Selection, _) => Kind::Move,
                (Target::Shape(id), is_top) => {
                    self.pointer.hovered = is_top.then_some(id);
                    if self.options.read_only || modifiers.shift {
                        return CursorIcon::Default;
                    }
                    Kind::Move
                }
                (Target::Nothing, _) => return CursorIcon::Default,
            },
        };
        match kind {
            Kind::Draw => CursorIcon::Crosshair,
            Kind::Move if modifiers.alt => CursorIcon::Copy,
            Kind::Move => CursorIcon::Move,
            Kind::Resize(handle) => handle.cursor(&self.camera.view),
        }
    }
}
