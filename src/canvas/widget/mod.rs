//! The canvas itself: what a host calls, and the order in which a frame uses the parts.
//!
//! `frame` runs a frame. `gestures` and `keys` turn its input into drags and requests, `apply`
//! carries the requests out in order, and `figures` shows the result.

mod apply;
mod figures;
mod frame;
mod gestures;
mod keys;
mod parts;
mod rooms;

use egui::{Context, Pos2, Response, Ui, pos2};

use super::camera::{Camera, Fit};
use super::destination::Destination;
use super::drag::{Drag, Lifted};
use super::live_figures::LiveFigures;
use super::notice::Notices;
use super::picture::Picture;
use super::pointer::Pointer;
use super::request::Request;
use super::selection::obstacle;
use super::task::Task;
use super::view::within_limits;
use super::{Action, Draft, Host, Options, Projection, Selection, Style, Tool, Viewpoint, menu};
use crate::document::{Change, Document, LayerId, Scene};
use crate::geometry::Coord;
use crate::{Error, Rect, RectId};
use apply::Pace;
use parts::{ChosenLayer, Clipboard, HostLink, InHand, Tasks};

/// A view of a [`Document`] in which the user draws, selects, moves and resizes rectangles.
///
/// The host keeps both from frame to frame and calls [`Self::show`]. The canvas holds only the
/// view, the tool and the selection, and takes keys only while it has the focus.
///
/// ```
/// use rectunion::canvas::Canvas;
/// use rectunion::document::{Change, Document};
///
/// let (mut document, mut canvas) = (Document::new()?, Canvas::new());
/// let mut notes = slotmap::SecondaryMap::new();
/// # egui::__run_test_ui(|ui| {
/// // In each frame:
/// canvas.readout(ui, &document);
/// for change in canvas.show(ui, &mut document).changes() {
///     if let Change::Added(id) = change {
///         notes.insert(id, "drawn by hand");
///     }
/// }
/// # });
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Canvas {
    options: Options,
    host: HostLink,
    /// The scene that the view and the selection are of.
    followed: Option<Scene>,
    camera: Camera,
    selection: Selection,
    layer: ChosenLayer,
    in_hand: InHand,
    pointer: Pointer,
    wants_focus: bool,
    tasks: Tasks,
    clipboard: Clipboard,
    figures: LiveFigures,
    notices: Notices,
    picture: Picture,
}

/// What happened in one call of [`Canvas::show`].
#[derive(Debug)]
pub struct Output {
    /// The response of the canvas's area. It is marked as changed when the document has changed.
    pub response: Response,
    before: Scene,
    after: Scene,
}

impl Output {
    /// The rectangles that have changed since the canvas was last shown, whether by a gesture, by
    /// undo or by the host. A drag reports in every frame, except that one of more than a thousand
    /// rectangles reports when it is dropped.
    pub fn changes(&self) -> impl Iterator<Item = Change> + '_ {
        self.after.changes_since(&self.before)
    }
}

impl Canvas {
    /// A canvas that fits the first document that it is given into view.
    pub fn new() -> Self {
        Self::default()
    }

    /// Its switches and colours.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Its switches and colours, to change.
    pub fn options_mut(&mut self) -> &mut Options {
        &mut self.options
    }

    /// The tool in hand.
    pub fn tool(&self) -> Tool {
        self.in_hand.tool
    }

    /// Takes up a tool.
    pub fn set_tool(&mut self, tool: Tool) {
        self.in_hand.tool = tool;
        self.in_hand.measured = None;
        self.in_hand.just_drawn = None;
        self.in_hand.tracing = Default::default();
    }

    /// The ends of the line that the measuring tool has finished, in the drawing's unit.
    pub fn measured(&self) -> Option<[[f64; 2]; 2]> {
        let line = self.in_hand.measured.filter(|line| line.is_finished)?;
        let projection = Projection::new(&self.camera.view, self.followed.as_ref()?);
        Some(
            line.ends
                .map(|end| end.map(|spot| projection.in_unit(spot))),
        )
    }

    /// Whether a name or a size is being typed on the canvas. It takes effect in the next call of
    /// [`Self::show`] after the field has lost the focus.
    pub fn is_typing(&self) -> bool {
        self.in_hand.entry.is_some()
    }

    /// The selection, as of the last call that was given the document.
    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    /// Selects those of the rectangles that exist on visible, unlocked layers.
    pub fn select(&mut self, document: &Document, ids: impl IntoIterator<Item = RectId>) {
        self.follow(document);
        self.selection = Selection::of_ids(document.scene(), ids);
        self.tasks.latest.is_selection_overruled = true;
    }

    /// The layer that takes new rectangles: the one chosen if it still exists, or else the top one
    /// that is solid.
    pub fn layer(&self, document: &Document) -> LayerId {
        if self.follows(document) || self.layer.is_new {
            self.layer_in(document.scene())
        } else {
            usual_layer(document.scene())
        }
    }

    /// Chooses the layer that takes new rectangles.
    pub fn set_layer(&mut self, layer: LayerId) {
        self.layer.chosen = Some(layer);
        self.layer.is_new = true;
    }

    /// Pans and zooms, in the next frame, so that all of `bounds` is in view.
    pub fn look_at(&mut self, bounds: Rect) {
        self.camera.to_fit = Some(Fit::Bounds(bounds));
    }

    /// Where it looks. `None` until it has been shown, or given a viewpoint.
    pub fn viewpoint(&self) -> Option<Viewpoint> {
        (self.camera).viewpoint(self.followed.as_ref().map(|it| it.settings().grid))
    }

    /// Pans and zooms in the next frame, also if that is its first with another document.
    pub fn set_viewpoint(&mut self, viewpoint: Viewpoint) {
        self.camera.to_fit = Some(Fit::Viewpoint(viewpoint));
    }

    /// Asks the host for the [colour](Host::color) of every rectangle, over the next frames.
    pub fn recolor(&mut self, ctx: &Context) {
        if let Some(scene) = &self.followed {
            self.picture.colors.begin_round(scene);
        }
        ctx.request_repaint();
    }

    /// Where a point was on screen in the last frame. A [`Host`] paints with this frame's
    /// [`Projection`].
    pub fn to_screen(&self, x: Coord, y: Coord) -> Pos2 {
        let [x, y] = [(0, x), (1, y)].map(|(axis, coord)| {
            self.camera.view.axes[axis].screen(within_limits(coord.into())) as f32
        });
        pos2(x, y)
    }

    /// The point that was nearest to a place on screen in the last frame.
    pub fn point_at(&self, pos: Pos2) -> [Coord; 2] {
        self.camera.view.spot(pos).map(|spot| spot.nearest)
    }

    /// Whether the user is drawing, moving or resizing. Work that follows the whole document can
    /// wait until this ends.
    pub fn is_dragging(&self) -> bool {
        self.pointer.drag().is_some()
    }

    /// Whether the canvas shows a drag that the document has yet to hear of. A drag of more than a
    /// thousand rectangles edits only at its end, and until then only the canvas's own figures
    /// follow it.
    pub fn is_ahead_of_document(&self) -> bool {
        self.lifted().is_some()
    }

    /// Whether a large edit is being worked out on another thread. The canvas says so, and keys
    /// and clicks wait their turn. A host that saves or closes should wait too, and go on calling
    /// [`Self::show`].
    pub fn is_busy(&self) -> bool {
        self.tasks.running.is_some()
    }

    /// Does what the action's key does, and has done it on return, however large it is. One that
    /// does not apply now does nothing, and one that fails says why on the canvas.
    ///
    /// No host is asked about it, or about the edits that wait before it.
    pub fn perform(&mut self, ctx: &Context, action: Action, document: &mut Document) {
        self.perform_with(ctx, action, document, &mut ());
    }

    /// As [`Self::perform`], with a host that may [adjust](Host::adjust) it.
    pub fn perform_with(
        &mut self,
        ctx: &Context,
        action: Action,
        document: &mut Document,
        host: &mut dyn Host,
    ) {
        self.follow(document);
        self.tasks.queue.push(Request::Action(action));
        self.work(ctx, Pace::Wait, document, host);
        ctx.request_repaint();
    }

    /// As [`Self::perform`], but a large action makes the canvas [busy](Self::is_busy), as its key
    /// does. If the canvas is shown with a host, an edit waits until that can be asked, in the next
    /// call of [`Self::show_with`].
    pub fn request(&mut self, ctx: &Context, action: Action, document: &mut Document) {
        self.submit_between_frames(ctx, Request::Action(action), document);
    }

    /// Makes an edit of the host's own one step, in its turn among the user's. If it fails, nothing
    /// changes and the canvas says why.
    ///
    /// `size` is about how many rectangles it touches besides the selected ones. A large edit makes
    /// the canvas [busy](Self::is_busy), and is run again if the host changes the document
    /// meanwhile.
    ///
    /// ```
    /// # use rectunion::{canvas::Canvas, document::Document};
    /// # let (mut document, mut canvas) = (Document::new()?, Canvas::new());
    /// # let ctx = egui::Context::default();
    /// let layer = document.scene().top_layer();
    /// let size = document.scene().layer_len(layer);
    /// canvas.edit(&ctx, &mut document, size, move |draft| {
    ///     draft.say("The layer is gone");
    ///     draft.document.remove_layer(layer)
    /// });
    /// assert!(document.scene().layer(layer).is_none());
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    pub fn edit(
        &mut self,
        ctx: &Context,
        document: &mut Document,
        size: usize,
        edit: impl Fn(&mut Draft<'_>) -> Result<(), Error> + Send + Sync + 'static,
    ) {
        self.submit_between_frames(ctx, Request::Edit(Task::one_step(size, edit)), document);
    }

    /// Adds a menu entry for the action, with its name and shortcut, that
    /// [requests](Self::request) it when clicked.
    pub fn menu_item(&mut self, ui: &mut Ui, action: Action, document: &mut Document) -> Response {
        self.follow(document);
        let response = menu::item(ui, action, self.allowed(document), &self.host.keys);
        if response.clicked() {
            self.request(ui.ctx(), action, document);
            self.wants_focus = true;
        }
        response
    }

    /// What a bulk drag holds, until its drop has reached the document.
    fn lifted(&self) -> Option<&Lifted> {
        (self.pointer.drag().and_then(Drag::ahead_of_document)).or(self.tasks.dropped.as_ref())
    }

    fn style(&self, ui: &Ui) -> Style {
        let of_theme = if ui.visuals().dark_mode {
            Style::DARK
        } else {
            Style::LIGHT
        };
        self.options.style.unwrap_or(of_theme)
    }

    fn layer_in(&self, scene: &Scene) -> LayerId {
        (self
            .layer
            .chosen
            .filter(|&layer| scene.layer(layer).is_some()))
        .unwrap_or_else(|| usual_layer(scene))
    }

    /// Where the tool in hand would draw, if it can.
    fn destination(&mut self, scene: &Scene) -> Option<Destination> {
        let chosen = self.layer_in(scene);
        match Destination::of(self.in_hand.tool, scene, chosen) {
            Destination::Layer(layer) => self.if_open(scene, layer).map(Destination::Layer),
            new => Some(new),
        }
    }

    /// The layer, unless it is hidden or locked, which the user is then told.
    fn if_open(&mut self, scene: &Scene, layer: LayerId) -> Option<LayerId> {
        let Some(obstacle) = obstacle(scene, layer) else {
            return Some(layer);
        };
        self.notices.say(obstacle);
        None
    }

    fn report(&mut self, error: &Error) {
        self.notices.say(format!("Not done: {error}"));
    }
}

fn usual_layer(scene: &Scene) -> LayerId {
    let solid = scene.layers().rfind(|(_, style)| style.is_solid());
    solid.map_or(scene.top_layer(), |(layer, _)| layer)
}
