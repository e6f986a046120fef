//! What is painted over the picture: the selection, guides, the marquee and sizes.

use egui::{Align2, Color32, Mesh, Painter, Stroke, StrokeKind, Vec2, vec2};

use super::drag::Drag;
use super::notice::paint_pill;
use super::picture::{Contents, add_frame, edges_of_rooms};
use super::pointer::Pointer;
use super::selection::is_selectable;
use super::view::{ends_of, rect_of};
use super::{Style, Tool};
use crate::{Rect, RectId};

const HANDLE_SIZE: f32 = 8.0;
/// A marquee shows what it would select while it touches fewer rectangles than this.
const MAX_PREVIEWED: usize = 1_000;

pub struct Overlay<'a> {
    pub contents: Contents<'a>,
    pub tool: Tool,
    pub drag: Option<&'a Drag>,
    pub pointer: &'a Pointer,
    pub hovered: Option<RectId>,
    /// Whether the selection has just been drawn, and can be resized by its sides.
    pub has_side_handles: bool,
}

impl Overlay<'_> {
    /// Where the selection is shown, which in a bulk drag is ahead of the document.
    pub fn selection_bounds(&self) -> Option<Rect> {
        match self.contents.lifted.or(self.drag.map(|drag| &drag.lifted)) {
            Some(lifted) => Some(lifted.mapping.bounds()),
            None => self.contents.selection.bounds(),
        }
    }

    pub fn paint(&self, painter: &Painter) {
        let Contents {
            scene,
            view,
            style,
            options,
            selection,
            ..
        } = self.contents;
        let mut mesh = Mesh::default();
        let mut mark = |rect: Rect, points: f32, color: Color32| {
            let area = view.screen_rect(rect).expand(view.thickness(1.0));
            if area.intersects(view.frame) {
                add_frame(&mut mesh, area, view.thickness(points), color);
            }
        };
        if let Some(shape) = self.hovered.and_then(|id| scene.get(id)) {
            mark(shape.rect, 2.0, style.selection.gamma_multiply(0.7));
        }
        if !selection.is_bulk() {
            let (in_rooms, alone): (Vec<_>, Vec<_>) =
                selection.shapes(scene).partition(|it| it.room.is_some());
            alone
                .iter()
                .for_each(|shape| mark(shape.rect, 2.0, style.selection));
            for (_, edges) in edges_of_rooms(in_rooms, view) {
                for edge in edges {
                    painter.rect_filled(edge.expand(view.thickness(1.0)), 0.0, style.selection);
                }
            }
        }
        if let Some(bounds) = self.selection_bounds() {
            mark(bounds, 1.0, style.selection);
        }
        if let Some(area) = self.pointer.marquee(view) {
            let touched: Vec<_> = scene.touching(area).take(MAX_PREVIEWED).collect();
            for shape in touched.iter().filter(|_| touched.len() < MAX_PREVIEWED) {
                if area.contains(shape.rect) && is_selectable(scene, shape) {
                    mark(shape.rect, 2.0, style.selection);
                }
            }
            mark(area, 1.0, style.selection);
            mesh.add_colored_rect(view.screen_rect(area), style.selection.gamma_multiply(0.08));
        }
        painter.add(mesh);
        match (self.drag, self.selection_bounds()) {
            (Some(drag), _) => self.paint_drag(painter, drag),
            (_, Some(bounds)) if self.tool == Tool::Select && !options.read_only => {
                paint_handles(painter, view.screen_rect(bounds), true, style);
            }
            (_, Some(bounds)) if self.has_side_handles => {
                paint_handles(painter, view.screen_rect(bounds), false, style);
            }
            _ => {}
        }
    }

    fn paint_drag(&self, painter: &Painter, drag: &Drag) {
        let Contents {
            scene, view, style, ..
        } = self.contents;
        let bounds = drag.lifted.mapping.bounds();
        let stroke = Stroke::new(1.0, style.guide);
        for guide in &drag.guides {
            let mut ends = ends_of(bounds.hull(guide.target));
            ends[guide.axis] = [guide.at; 2];
            let line = view.screen_rect(rect_of(ends));
            painter.line_segment([line.min, line.max], stroke);
            for (end, arm) in [line.min, line.max]
                .into_iter()
                .flat_map(|end| [(end, vec2(3.0, 3.0)), (end, vec2(3.0, -3.0))])
            {
                painter.line_segment([end - arm, end + arm], stroke);
            }
        }
        let text = scene.settings().format_size(bounds);
        let pos = self.pointer.pos + vec2(14.0, 18.0);
        paint_pill(painter, text, Align2::LEFT_TOP, pos, style.selection, style);
    }
}

fn paint_handles(painter: &Painter, area: egui::Rect, has_corners: bool, style: &Style) {
    let stroke = Stroke::new(1.5, style.selection);
    // Around a tiny rectangle the handles stand off, so that it can still be seen.
    let area = area.expand2((Vec2::splat(6.0) - area.size() / 2.0).max(Vec2::ZERO));
    for (x, y) in (0..3).flat_map(|x| (0..3).map(move |y| (x, y))) {
        let is_crowded = x == 1 && area.width() < 32.0 || y == 1 && area.height() < 32.0;
        let is_shown = if has_corners {
            !is_crowded
        } else {
            x == 1 || y == 1
        };
        if (x, y) != (1, 1) && is_shown {
            let centre = area.lerp_inside(vec2(x as f32, y as f32) / 2.0);
            let handle = egui::Rect::from_center_size(centre, Vec2::splat(HANDLE_SIZE));
            painter.rect(handle, 2.0, style.background, stroke, StrokeKind::Middle);
        }
    }
}
