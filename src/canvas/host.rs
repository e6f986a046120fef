//! What a host adds to a canvas, and changes in it.

use egui::{Color32, CursorIcon, Painter, Pos2, Ui, pos2};

use super::view::{Spot, View};
use super::{Edit, Keys, Menu};
use crate::Rect;
use crate::document::{Document, Scene, Shape};
use crate::geometry::Coord;

/// What a host adds to a canvas and changes in it, given to
/// [`Canvas::show_with`](super::Canvas::show_with). By default each method changes nothing.
///
/// A host is usually made anew in each frame, and borrows its data.
///
/// ```
/// use rectunion::canvas::{Canvas, Edit, Host};
/// use rectunion::document::{Document, Shape};
/// use rectunion::{Rect, RectId};
///
/// struct Page<'a> {
///     area: Rect,
///     flagged: &'a [RectId],
/// }
///
/// impl Host for Page<'_> {
///     fn adjust(&mut self, edit: &Edit<'_>) -> Option<Rect> {
///         edit.kept_inside(self.area)
///     }
///
///     fn color(&self, shape: &Shape) -> Option<egui::Color32> {
///         self.flagged.contains(&shape.id()).then_some(egui::Color32::RED)
///     }
/// }
///
/// # let (mut document, mut canvas) = (Document::new()?, Canvas::new());
/// # let (area, flagged) = (Rect::new(0, 0, 640, 480)?, &[]);
/// # egui::__run_test_ui(|ui| {
/// canvas.show_with(ui, &mut document, &mut Page { area, flagged });
/// # });
/// # Ok::<(), rectunion::Error>(())
/// ```
pub trait Host {
    /// Has the last word on each edit of the user's, before it is painted, reported or recorded.
    /// Undo, redo and the host's own edits are not asked about.
    ///
    /// `None` refuses it, and a drag then stays where it was last allowed. Otherwise this is where
    /// the edit's [bounds](Edit::bounds) are to be, and its rectangles follow in proportion. Edits
    /// that place nothing, such as a deletion, ignore which rectangle it is.
    ///
    /// A drag asks in every frame, and an edit that is allowed may still be cancelled. To hear what
    /// has happened, use [`Output::changes`](super::Output::changes).
    fn adjust(&mut self, edit: &Edit<'_>) -> Option<Rect> {
        Some(edit.bounds())
    }

    /// A rectangle's colour, in place of its layer's. Its opacity comes from the
    /// [`Style`](super::Style). The option [`borders`](super::Options::borders) keeps to the layers'.
    ///
    /// It should be as quick as a lookup. Each frame calls it for the rectangles that have changed,
    /// for those in view if they are few, and for the next 20,000 in turn. After recolouring just a
    /// few rectangles of a larger drawing, call [`Canvas::recolor`](super::Canvas::recolor).
    fn color(&self, _shape: &Shape) -> Option<Color32> {
        None
    }

    /// The text in a rectangle, in place of its name and area. Lines that have no room are left
    /// out, and so are all labels in a crowded view.
    fn label(&self, _shape: &Shape) -> Option<String> {
        None
    }

    /// Changes the usual keys, or switches them off.
    fn keys(&self, _keys: &mut Keys) {}

    /// Whether a secondary click opens a menu. If not, the click still selects, and the host can
    /// read it from [`Output::response`](super::Output::response).
    fn has_menu(&self) -> bool {
        true
    }

    /// Fills the context menu.
    fn menu(&mut self, ui: &mut Ui, menu: &mut Menu<'_>) {
        menu.usual_entries(ui);
    }

    /// What fitting everything into view takes in besides the rectangles.
    fn extent(&self, _scene: &Scene) -> Option<Rect> {
        None
    }

    /// The straight lines of a picture that touch a small window, each as a rectangle with no width
    /// or no height. What is drawn or measured snaps to them before anything else.
    fn lines(&self, _near: Rect, _scene: &Scene) -> Vec<Rect> {
        Vec::new()
    }

    /// Paints over the paper and the grid, and under the rectangles.
    fn paint_under(&mut self, _painter: &Painter, _projection: &Projection, _scene: &Scene) {}

    /// Paints over the rectangles, and under the selection.
    fn paint_over(&mut self, _painter: &Painter, _projection: &Projection, _scene: &Scene) {}

    /// The cursor to show if a drag from here is the host's. The canvas then only passes it on to
    /// [`Self::drag`].
    fn claim(&self, _pos: Pos2, _projection: &Projection) -> Option<CursorIcon> {
        None
    }

    /// Hears of a drag that it has claimed.
    fn drag(&mut self, _drag: HostDrag, _projection: &Projection, _document: &mut Document) {}
}

impl Host for () {}

/// A moment of a drag that a [`Host`] has claimed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum HostDrag {
    /// The button is pressed here.
    Begin(Pos2),
    /// The pointer is this many coordinate steps from where it was pressed.
    Move([f64; 2]),
    /// The button is released.
    Drop,
    /// Esc is pressed.
    Cancel,
}

/// The mapping between the drawing and the screen in this frame.
#[derive(Clone, Copy, Debug)]
pub struct Projection {
    view: View,
    /// A coordinate step in the drawing's unit.
    step: f64,
}

impl Projection {
    pub(super) fn new(view: &View, scene: &Scene) -> Self {
        Self {
            view: *view,
            step: scene.settings().grid.position(1).to_f64(),
        }
    }

    /// The part of the screen that shows the drawing.
    pub fn frame(&self) -> egui::Rect {
        self.view.frame
    }

    /// The coordinates that enclose a part of the screen.
    pub fn enclosing(&self, area: egui::Rect) -> Rect {
        self.view.enclosing(area)
    }

    /// Where a rectangle is drawn: on whole pixels, and cut off a little outside the frame.
    pub fn screen_rect(&self, rect: Rect) -> egui::Rect {
        self.view.screen_rect(rect)
    }

    /// Where a rectangle is on screen, however far outside the frame: the place for a picture.
    pub fn picture_rect(&self, rect: Rect) -> egui::Rect {
        let [x, y] = self.view.axes;
        let pos = |at_x, at_y| pos2(x.screen(at_x) as f32, y.screen(at_y) as f32);
        egui::Rect::from_two_pos(pos(rect.x0, rect.y0), pos(rect.x1, rect.y1))
    }

    /// How many points on screen a coordinate step is.
    pub fn points_per_step(&self) -> f64 {
        self.view.scale()
    }

    /// The least round length, in coordinate steps, that is this many points on screen. Round
    /// lengths are those of the grid.
    pub fn round_length(&self, points: f64) -> Coord {
        self.view.step_of_at_least(points)
    }

    /// Where a point is on screen, given in the drawing's unit.
    pub fn to_screen(&self, point: [f64; 2]) -> Pos2 {
        let spot = |axis: usize| Spot::default().plus(point[axis] / self.step);
        let [x, y] = [0, 1].map(|axis| self.view.axes[axis].screen_of(spot(axis)) as f32);
        pos2(x, y)
    }

    /// The reverse of [`Self::to_screen`].
    pub fn to_drawing(&self, pos: Pos2) -> [f64; 2] {
        self.view.spot(pos).map(|spot| self.in_unit(spot))
    }

    pub(super) fn in_unit(&self, spot: Spot) -> f64 {
        spot.minus(Spot::default()) * self.step
    }
}
