//! The order of one frame, and keeping up with what the host does to the document.

use egui::{Response, Role, Sense, Ui, Vec2, WidgetInfo};

use super::apply::Pace;
use super::parts::{ChosenLayer, Clipboard, HostLink, InHand};
use super::{Canvas, Output};
use crate::canvas::camera::{Camera, Fit};
use crate::canvas::live_figures::PATIENCE;
use crate::canvas::overlay::Overlay;
use crate::canvas::picture::{Contents, Picture};
use crate::canvas::pointer::Gesture;
use crate::canvas::toolbar::Toolbar;
use crate::canvas::{Host, HostDrag, Keys, Menu, Projection, Selection, notice, rulers, waker};
use crate::document::{Document, Scene};

/// Points beyond which an area is taken to be unbounded, as in a scroll area.
const MAX_SIDE: f32 = 16_384.0;

impl Canvas {
    /// Fills the available space with the document, and applies the user's input to it.
    ///
    /// # Runtime
    /// Follows what is in view, up to a bound. Another thread draws a crowded view, and works out
    /// an edit of more than 10,000 rectangles: see [`Self::is_busy`]. It asks for a repaint only
    /// when something has changed.
    pub fn show(&mut self, ui: &mut Ui, document: &mut Document) -> Output {
        let output = self.show_with(ui, document, &mut ());
        self.host.is_present = false;
        output
    }

    /// As [`Self::show`], with what a host adds and changes.
    pub fn show_with(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        host: &mut dyn Host,
    ) -> Output {
        let ctx = ui.ctx().clone();
        let mut area = ui.available_rect_before_wrap();
        area.max = area.max.min(area.min + Vec2::splat(MAX_SIDE));
        let mut response = ui.allocate_rect(area, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, ui.is_enabled(), "Canvas"));
        if std::mem::take(&mut self.wants_focus) && self.in_hand.entry.is_none() {
            response.request_focus();
        }
        self.host.is_present = true;
        self.host.keys = Keys::default();
        host.keys(&mut self.host.keys);
        self.work(&ctx, Pace::Background, document, host);
        self.layer.is_new = false;
        if self.host.woken.replace(ctx.viewport_id()) != Some(ctx.viewport_id()) {
            document.set_figures_waker(waker(&ctx));
        }
        if self.options.read_only && self.pointer.drag().is_some() {
            self.cancel_gesture(document);
        }
        self.camera.extent = host.extent(document.scene());
        self.place(ui, area, document.scene());
        self.take_input(ui, &response, document, host);
        self.place(ui, area, document.scene());

        let after = document.scene().clone();
        let before = (self.host.reported.replace(after.clone())).unwrap_or_else(|| after.clone());
        if before.revision() != after.revision() {
            response.mark_changed();
            if let Err(error) = document.figures(PATIENCE) {
                self.report(&error);
            }
        }
        let lifted = self.lifted().cloned();
        self.figures.follow(&ctx, document, lifted.as_ref());
        self.note_forgotten_steps(document);
        self.paint(ui, area, &before, document, host);
        let accent = self.style(ui).selection;
        if let Some(request) =
            self.toolbar(&after)
                .show(ui, response.id, self.in_hand.tool, accent, &self.host.keys)
        {
            response.request_focus();
            // This frame's scene has been reported, so it waits for the next.
            self.tasks.queue.push(request);
            ctx.request_repaint();
        }
        self.show_entry(ui, &response, document, host);
        Output {
            response,
            before,
            after,
        }
    }

    /// Brings the view and the selection in line with whatever has happened to the document.
    pub(super) fn follow(&mut self, document: &Document) {
        if !self.follows(document) {
            self.start_afresh(document);
        }
        self.follow_to(document.scene(), None);
    }

    /// Whether this is the document that it was last given.
    pub(super) fn follows(&self, document: &Document) -> bool {
        (self.followed.as_ref()).is_some_and(|old| old.origin == document.scene().origin)
    }

    /// Moves on to a later scene of the same document, and to its selection if that is known.
    pub(super) fn follow_to(&mut self, scene: &Scene, selection: Option<Selection>) {
        let old = (self.followed.replace(scene.clone())).unwrap_or_else(|| scene.clone());
        self.selection = selection.unwrap_or_else(|| self.selection.carried(&old, scene));
        if !self.camera.follow(&old, scene) {
            return;
        }
        self.picture = Picture::default();
        // What they hold is counted in the old steps.
        self.figures.cancel_gesture();
        self.tasks.dropped = None;
        self.in_hand.measured = None;
        self.in_hand.tracing = Default::default();
        if let Some(Gesture::Host(_)) = self.pointer.gesture.take() {
            self.host.drags.push(HostDrag::Drop);
        }
    }

    /// Forgets the last document, but not what the host has asked for since the last frame.
    fn start_afresh(&mut self, document: &Document) {
        *self = Self {
            options: std::mem::take(&mut self.options),
            host: HostLink {
                is_present: self.host.is_present,
                keys: self.host.keys.clone(),
                forgotten_steps: document.forgotten_steps(),
                ..HostLink::default()
            },
            in_hand: InHand {
                tool: self.in_hand.tool,
                ..InHand::default()
            },
            clipboard: Clipboard {
                copied: self.clipboard.copied.take(),
                asked_paste: None,
            },
            layer: ChosenLayer {
                chosen: self.layer.chosen.filter(|_| self.layer.is_new),
                is_new: self.layer.is_new,
            },
            camera: Camera {
                to_fit: self.camera.to_fit.or(Some(Fit::All)),
                ..Camera::default()
            },
            wants_focus: self.wants_focus,
            ..Self::default()
        };
    }

    fn take_input(
        &mut self,
        ui: &Ui,
        response: &Response,
        document: &mut Document,
        host: &mut dyn Host,
    ) {
        let is_over = (response.hovered() || response.is_pointer_button_down_on())
            && ui.is_enabled()
            && !self.toolbar(document.scene()).has_pointer(ui);
        if let Err(error) = self.take_pointer(ui, response, is_over, host, document) {
            self.report(&error);
            self.cancel_gesture(document);
        }
        self.take_keys(response, document, host);
        let projection = Projection::new(&self.camera.view, document.scene());
        for drag in self.host.drags.drain(..) {
            host.drag(drag, &projection, document);
        }
        if host.has_menu() {
            response.context_menu(|ui| self.fill_menu(ui, document, host));
        }
        self.follow(document);
    }

    fn fill_menu(&mut self, ui: &mut Ui, document: &mut Document, host: &mut dyn Host) {
        let mut menu = Menu {
            scene: document.scene(),
            selection: &self.selection,
            under: &self.pointer.under_menu,
            keys: &self.host.keys,
            allowed: self.allowed(document),
            requests: Vec::new(),
            hovered: None,
        };
        host.menu(ui, &mut menu);
        self.pointer.hovered = menu.hovered;
        for request in menu.requests {
            self.wants_focus = true;
            self.submit(ui.ctx(), request, document, host);
        }
    }

    fn note_forgotten_steps(&mut self, document: &Document) {
        let forgotten = document.forgotten_steps();
        if std::mem::replace(&mut self.host.forgotten_steps, forgotten) < forgotten {
            let text = "The history is full, so the oldest steps can no longer be undone";
            self.notices.say(text.to_owned());
        }
    }

    fn place(&mut self, ui: &Ui, area: egui::Rect, scene: &Scene) {
        let mut paper = area;
        if self.options.rulers {
            paper.min = (area.min + Vec2::splat(rulers::WIDTH)).min(area.max);
        }
        self.camera
            .place(ui, paper, scene, self.options.holds_still);
    }

    fn toolbar(&self, scene: &Scene) -> Toolbar {
        let is_idle = self.pointer.gesture.is_none();
        Toolbar::new(&self.options, &self.camera, scene, is_idle)
    }

    fn paint(
        &mut self,
        ui: &Ui,
        area: egui::Rect,
        before: &Scene,
        document: &Document,
        host: &mut dyn Host,
    ) {
        let scene = document.scene();
        let view = &self.camera.view;
        if !ui.is_rect_visible(area) || !view.frame.is_positive() {
            return;
        }
        let style = self.style(ui);
        let paper = ui.painter_at(view.frame);
        if self.options.paper {
            paper.rect_filled(view.frame, 0.0, style.background);
        }
        if self.options.grid {
            rulers::paint_grid(&paper, view, &style);
        }
        let lifted = self.lifted().cloned();
        let contents = Contents {
            scene,
            before,
            view,
            style: &style,
            options: &self.options,
            selection: &self.selection,
            lifted: lifted.as_ref(),
            groups: document.watched_groups(),
            chosen_layer: self.layer.chosen,
        };
        let projection = Projection::new(view, scene);
        host.paint_under(&paper, &projection, scene);
        self.picture.paint(&paper, &contents, host);
        host.paint_over(&paper, &projection, scene);
        let overlay = Overlay {
            contents,
            tool: self.in_hand.tool,
            drag: self.pointer.drag(),
            pointer: &self.pointer,
            hovered: self.pointer.hovered,
            has_side_handles: self.has_side_handles(),
        };
        overlay.paint(&paper);
        let landing = self.in_hand.landing.as_ref();
        landing.iter().for_each(|it| it.paint(&paper, view, &style));
        (self.in_hand.tracing).paint(
            &paper,
            landing.map(|it| it.point),
            view,
            scene.settings(),
            &style,
        );
        if let Some(line) = &self.in_hand.measured {
            line.paint(&paper, view, scene.settings(), &style);
        }
        self.notices.paint(&paper, &style);
        if let Some(running) = &self.tasks.running {
            notice::paint_busy(&paper, running.since, &style);
        }
        if self.options.rulers {
            let marked = overlay.selection_bounds();
            rulers::paint_rulers(
                &ui.painter_at(area),
                area,
                view,
                scene.settings(),
                marked,
                &style,
            );
        }
    }
}
