//! Hatched outlines where shapes were skipped on import, so that a gap is not taken for empty space.

use std::collections::HashSet;

use egui::{
    Color32, ColorImage, Context, Painter, Stroke, StrokeKind, TextureHandle, TextureOptions,
};
use rectunion::batch::{DEFAULT_MAX_EDGES, Region};
use rectunion::canvas::Projection;
use rectunion::document::{Scene, SkippedShapes};
use rectunion::geometry::Coord;
use rectunion::{Grid, Rect};

use crate::app::derived::Derived;

const COLOR: Color32 = Color32::from_rgb(0xea, 0x58, 0x0c);
/// The points from one line of the hatching to the next.
const PITCH: usize = 8;
/// With more in view, neighbours are merged into larger boxes.
const MAX_BOXES: usize = 500;

#[derive(Default)]
pub struct SkippedOutlines {
    outlines: Derived<Key, Outlines>,
    hatching: Option<TextureHandle>,
}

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
        self.outlines.poll();
        let frame = projection.frame();
        let (view, grid) = (projection.enclosing(frame), scene.settings().grid);
        let is_of_scene = self
            .outlines
            .key()
            .is_some_and(|it| it.skipped == skipped && it.grid == grid);
        let serves = |it: &Key| it.window.contains(view) && it.window.width() / 4 <= view.width();
        if !is_of_scene || !self.outlines.key().is_some_and(serves) {
            let key = Key {
                skipped,
                grid,
                window: projection.enclosing(frame.expand2(frame.size() / 2.0)),
            };
            self.outlines
                .request(painter.ctx(), key.clone(), move || Outlines::of(&key));
        }
        if let Some(outlines) = self.outlines.value().filter(|_| is_of_scene) {
            let tile = self
                .hatching
                .get_or_insert_with(|| hatching(painter.ctx()))
                .id();
            let areas = outlines
                .hatched
                .iter()
                .map(|&it| projection.screen_rect(it).intersect(frame));
            for area in areas.filter(egui::Rect::is_positive) {
                painter.image(tile, area, area / PITCH as f32, Color32::WHITE);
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
        self.outlines.value().map_or(&[], |it| &it.boxes)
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
        let is_crowded = boxes.len() > MAX_BOXES;
        let bounds = boxes.iter().copied().reduce(Rect::hull).unwrap_or(*window);
        let mut cell = (window.width() / 1024).max(1) as Coord;
        while boxes.len() > MAX_BOXES {
            let merged: HashSet<_> = boxes
                .iter()
                .filter_map(|&it| widened(it, cell).intersection(bounds))
                .collect();
            boxes = merged.into_iter().collect();
            cell = cell.saturating_mul(2);
        }
        let hatched = Region::new(&boxes)
            .disjoint(DEFAULT_MAX_EDGES)
            .unwrap_or_default();
        if is_crowded {
            // The cells' own borders would hide the drawing.
            boxes.clone_from(&hatched);
        }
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

/// One tile of the pattern. A software renderer draws that far sooner than the lines themselves.
fn hatching(ctx: &Context) -> TextureHandle {
    let pixel = |at: usize| match (at / PITCH + at % PITCH) % PITCH {
        0 => COLOR.gamma_multiply(0.7),
        _ => Color32::TRANSPARENT,
    };
    let tile = ColorImage::new([PITCH; 2], (0..PITCH * PITCH).map(pixel).collect());
    ctx.load_texture("hatching", tile, TextureOptions::LINEAR_REPEAT)
}
