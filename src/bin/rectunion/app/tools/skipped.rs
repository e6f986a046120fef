//! Hatched outlines where shapes were skipped on import, so that a gap is not taken for empty space.

use std::collections::HashSet;

use egui::{Color32, Painter, Stroke, StrokeKind, pos2};
use rectunion::batch::{DEFAULT_MAX_EDGES, Region};
use rectunion::canvas::Projection;
use rectunion::document::{Scene, SkippedShapes};
use rectunion::geometry::Coord;
use rectunion::{Grid, Rect};

use crate::app::derived::Derived;

const COLOR: Color32 = Color32::from_rgb(0xea, 0x58, 0x0c);
/// The points from one line of the hatching to the next.
const PITCH: f32 = 8.0;
/// With more in view, neighbours are merged into larger boxes.
const MAX_BOXES: usize = 1_500;

#[derive(Default)]
pub struct SkippedOutlines(Derived<Key, Outlines>);

#[derive(Clone, PartialEq)]
struct Key {
    skipped: Vec<SkippedShapes>,
    grid: Grid,
    /// The view, and some way around it.
    window: Rect,
}

struct Outlines {
    boxes: Vec<Rect>,
    /// Their union, in which no place is hatched twice.
    hatched: Vec<Rect>,
}

impl SkippedOutlines {
    pub fn paint(&mut self, painter: &Painter, projection: &Projection, scene: &Scene) {
        let visible = scene.layers().filter(|(_, style)| style.visible);
        let skipped = Vec::from_iter(visible.flat_map(|(_, style)| &style.skipped).cloned());
        if skipped.is_empty() {
            return *self = Self::default();
        }
        self.0.poll();
        let frame = projection.frame();
        let (view, grid) = (projection.enclosing(frame), scene.settings().grid);
        let is_of_scene = self
            .0
            .key()
            .is_some_and(|it| it.skipped == skipped && it.grid == grid);
        let serves = |it: &Key| it.window.contains(view) && it.window.width() / 4 <= view.width();
        if !is_of_scene || !self.0.key().is_some_and(serves) {
            let key = Key {
                skipped,
                grid,
                window: projection.enclosing(frame.expand2(frame.size() / 2.0)),
            };
            self.0
                .request(painter.ctx(), key.clone(), move || Outlines::of(&key));
        }
        if let Some(outlines) = self.0.value().filter(|_| is_of_scene) {
            for &rect in &outlines.hatched {
                hatch(painter, projection.screen_rect(rect).intersect(frame));
            }
            for &rect in self.boxes() {
                painter.rect_stroke(
                    projection.screen_rect(rect),
                    0.0,
                    Stroke::new(1.0, COLOR),
                    StrokeKind::Outside,
                );
            }
        }
    }

    /// Those in and near the view.
    pub fn boxes(&self) -> &[Rect] {
        self.0.value().map_or(&[], |it| &it.boxes)
    }
}

impl Outlines {
    fn of(
        Key {
            skipped,
            grid,
            window,
        }: &Key,
    ) -> Self {
        let all = skipped.iter().flat_map(|it| it.boxes(*grid));
        let mut boxes = Vec::from_iter(all.filter_map(|it| it.intersection(*window)));
        let mut cell = (window.width() / 1024).max(1) as Coord;
        while boxes.len() > MAX_BOXES {
            let merged: HashSet<_> = boxes.iter().map(|&it| widened(it, cell)).collect();
            boxes = merged.into_iter().collect();
            cell = cell.saturating_mul(2);
        }
        let hatched = Region::new(&boxes)
            .disjoint(DEFAULT_MAX_EDGES)
            .unwrap_or_default();
        Self { boxes, hatched }
    }
}

/// To whole cells.
fn widened(rect: Rect, cell: Coord) -> Rect {
    let down = |at: Coord| at - at.rem_euclid(cell);
    let up = |at: Coord| -down(-at);
    Rect::new(
        down(rect.x0()),
        down(rect.y0()),
        up(rect.x1()),
        up(rect.y1()),
    )
    .unwrap_or(Rect::EVERYTHING)
}

/// The lines lie where x and y add up to a multiple of the pitch, so they run on across neighbours.
fn hatch(painter: &Painter, area: egui::Rect) {
    if !area.is_positive() {
        return;
    }
    let [first, last] = [area.min, area.max].map(|it| ((it.x + it.y) / PITCH).ceil() as i32);
    for sum in (first..last).map(|it| it as f32 * PITCH) {
        let ends = [
            area.min.x.max(sum - area.max.y),
            area.max.x.min(sum - area.min.y),
        ];
        painter.line_segment(
            ends.map(|x| pos2(x, sum - x)),
            Stroke::new(1.0, COLOR.gamma_multiply(0.6)),
        );
    }
}
