//! Passing keys on to requests, and to the field that some of them open.

use egui::{Context, Response, Ui};

use super::Canvas;
use super::apply::Pace;
use crate::canvas::keyboard::Offered;
use crate::canvas::request::Request;
use crate::canvas::typing::{Entry, Purpose, Sizing, Target};
use crate::canvas::view::{ends_of, rect_of};
use crate::canvas::{Action, Host, Tool, keyboard};
use crate::document::{Document, Scene, Shape};
use crate::geometry::Coord;

impl Canvas {
    pub(super) fn take_keys(
        &mut self,
        response: &Response,
        document: &mut Document,
        host: &mut dyn Host,
    ) {
        let ctx = &response.ctx;
        let marks_points = self.in_hand.tool == Tool::Measure || self.is_tracing();
        if response.double_clicked() && self.options.typing && !marks_points {
            self.submit(ctx, Request::Action(Action::Rename), document, host);
        }
        let pointer = response.hovered().then(|| self.point_at(self.pointer.pos));
        // Once the field is open, the keys that follow are its own.
        while self.in_hand.entry.is_none()
            && let Some(request) = keyboard::take_request(response, pointer, &self.offered())
        {
            if request.opens_field() {
                self.work(ctx, Pace::Background, document, host);
                self.close_room(ctx, document, host);
                if matches!(request, Request::TypeSize(..)) {
                    self.end_drawing(ctx, document, host);
                }
                self.submit(ctx, request, document, host);
            } else {
                self.enqueue(ctx, request, document);
            }
        }
        self.work(ctx, Pace::Background, document, host);
    }

    fn offered(&self) -> Offered<'_> {
        Offered {
            options: &self.options,
            keys: &self.host.keys,
            awaits_paste: self.clipboard.asked_paste.is_some(),
            awaits_name: self.awaits_name(),
        }
    }

    /// Ends a drag that draws, so that a typed size can finish its rectangle.
    fn end_drawing(&mut self, ctx: &Context, document: &mut Document, host: &mut dyn Host) {
        if self.pointer.drag().is_some_and(|drag| drag.is_drawing())
            && let Err(error) = self.release(ctx, ctx.input(|it| it.modifiers), document, host)
        {
            self.report(&error);
        }
    }

    pub(super) fn show_entry(
        &mut self,
        ui: &mut Ui,
        canvas: &Response,
        document: &mut Document,
        host: &mut dyn Host,
    ) {
        let style = self.style(ui);
        let id = canvas.id.with("entry");
        let view = &self.camera.view;
        let show =
            |entry: &mut Entry| entry.show(ui, id, view, document.scene(), &style, &self.host.keys);
        let Some(ending) = self.in_hand.entry.as_mut().and_then(show) else {
            return;
        };
        self.in_hand.entry = None;
        if ending.is_by_key {
            canvas.request_focus();
        }
        match ending.result {
            Some(Ok(task)) => {
                self.in_hand.just_drawn = None;
                self.submit(ui.ctx(), Request::Edit(task), document, host);
            }
            Some(Err(error)) => self.report(&error),
            None => {}
        }
    }

    pub(super) fn begin_renaming(&mut self, scene: &Scene) {
        self.in_hand.entry = self.only_selected(scene).map(|shape| {
            let around = self.selection.bounds().unwrap_or(shape.rect);
            Entry::for_name(
                shape.id,
                shape.name().unwrap_or_default(),
                around,
                self.options.rooms,
            )
        });
    }

    /// Opens the field for a size and a name, which starts with `text`. A drawing tool makes a new rectangle
    /// of it, unless one has just been drawn.
    pub(super) fn begin_sizing(
        &mut self,
        text: String,
        pointer: Option<[Coord; 2]>,
        document: &Document,
    ) {
        if !self.allowed(document).edits {
            return;
        }
        let scene = document.scene();
        let selected = self.only_selected(scene);
        let drawn = self.in_hand.just_drawn.filter(|_| self.has_just_drawn());
        let has_rooms = self.options.rooms;
        let is_first = has_rooms && scene.is_empty() && scene.settings().underlay.is_none();
        let usual = if is_first {
            [1, 1]
        } else {
            self.on_screen([1, 1])
        };
        let toward = drawn.map_or(usual, |(_, toward)| toward);
        let is_new = drawn.is_none() && self.in_hand.tool.adds();
        let (target, around) = match selected {
            _ if self.is_tracing() => return,
            // A room of several rectangles has no one size.
            Some(shape) if !is_new && self.selection.len() > 1 => {
                let around = self.selection.bounds().unwrap_or(shape.rect);
                let entry = Entry::from_keys(text, Purpose::Name(shape.id), around, has_rooms);
                return self.in_hand.entry = Some(entry);
            }
            Some(shape) if !is_new => (Target::Existing(shape.id), shape.rect),
            _ if is_new => {
                let Some(destination) = self.destination(scene) else {
                    return;
                };
                let corner = if is_first {
                    [0, 0]
                } else {
                    self.free_corner(pointer)
                };
                (Target::New(destination), rect_of(corner.map(|at| [at; 2])))
            }
            _ => return,
        };
        let grid = scene.settings().grid;
        let end = |axis: usize| ends_of(around)[axis][usize::from(toward[axis] < 0)];
        let sizing = Sizing {
            target,
            corner: [0, 1].map(|axis| grid.position(end(axis))),
            toward,
        };
        self.in_hand.entry = Some(Entry::from_keys(
            text,
            Purpose::Size(sizing),
            around,
            has_rooms,
        ));
    }

    /// Where a typed rectangle has its top left corner: beside the selection, or for a cut-out in
    /// its corner. Without one it is on the grid, at the pointer or in the middle of the view.
    fn free_corner(&self, pointer: Option<[Coord; 2]>) -> [Coord; 2] {
        let view = &self.camera.view;
        if let Some(bounds) = self.selection.bounds() {
            let is_y_down = self.on_screen([0, 1])[1] > 0;
            let x = if self.in_hand.tool == Tool::CutOut {
                bounds.x0
            } else {
                bounds.x1
            };
            return [x, if is_y_down { bounds.y0 } else { bounds.y1 }];
        }
        let point = pointer.unwrap_or(self.point_at(view.frame.center()));
        let step = if self.options.grid {
            view.grid_step()
        } else {
            1
        };
        point.map(|at| at - at.rem_euclid(step))
    }

    fn only_selected<'a>(&self, scene: &'a Scene) -> Option<&'a Shape> {
        let id = self.selection.iter().next()?;
        scene.get(id).filter(|_| self.selection.is_one_room())
    }
}
