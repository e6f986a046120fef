//! The density of windows, laid over the view.

use std::ops::Range;

use egui::{Align2, Color32, FontId, Mesh, Painter, Stroke, StrokeKind};
use rectunion::Rect;
use rectunion::canvas::Projection;
use rectunion::document::{Revision, Scene};
use rectunion::geometry::Coord;

use super::density::{Layout, Plan, Survey};
use crate::app::derived::Derived;
use crate::density_scale;

/// Unless a size is typed, a window is at least this many points wide.
const USUAL_CELL: f64 = 36.0;
/// More patches than this in view could not be told apart.
const MAX_PATCHES: usize = 40_000;
/// The windows beyond the view on each side, so that a short pan needs no new ones.
const SPARE_CELLS: Coord = 3;
const OPACITY: f32 = 0.8;
const BROKEN: Color32 = Color32::from_rgb(0xdc, 0x26, 0x26);

#[derive(Default)]
pub struct HeatMap {
    pub layout: Layout,
    survey: Derived<(Revision, Plan), Result<Survey, String>>,
    pub status: Status,
}

/// What the last frame showed.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Status {
    /// A window's side, while that follows the zoom.
    pub size: Coord,
    /// The least and the greatest density in view.
    pub range: Option<[f64; 2]>,
    pub is_current: bool,
    pub is_too_fine: bool,
}

impl HeatMap {
    /// The latest, or why there is none.
    pub fn survey(&self) -> Option<&Result<Survey, String>> {
        self.survey.value()
    }

    pub fn paint(&mut self, painter: &Painter, projection: &Projection, scene: &Scene) {
        let view = projection.enclosing(projection.frame());
        self.survey.poll();
        self.status = Status {
            size: projection.round_length(USUAL_CELL),
            ..Status::default()
        };
        let Some(plan) = self.plan(view, scene) else {
            self.survey = Derived::default();
            return self.status.is_current = true;
        };
        let key = (scene.revision(), plan.clone());
        self.status.is_current = self.survey.key() == Some(&key);
        let scene = scene.clone();
        self.survey
            .request(painter.ctx(), key, move || Survey::of(&scene, &plan));
        let Some(Ok(survey)) = self.survey.value() else {
            return;
        };
        let seen =
            [(0, view.x0(), view.x1()), (1, view.y0(), view.y1())].map(|(axis, low, high)| {
                let patches = &survey.patches[axis];
                patches.partition_point(|it| it[1] < low)
                    ..patches.partition_point(|it| it[0] <= high)
            });
        self.status.is_too_fine = seen[0].len() * seen[1].len() > MAX_PATCHES;
        if !self.status.is_too_fine {
            self.status.range = paint_patches(painter, projection, survey, seen);
        }
    }

    /// `None` if the windows follow the zoom, and none is in view.
    fn plan(&self, view: Rect, scene: &Scene) -> Option<Plan> {
        let layout = self.layout.clone();
        if layout.size.is_some() {
            return Some(Plan {
                layout,
                by_zoom: None,
            });
        }
        let bounds = layout
            .bounds
            .in_scene(scene)
            .unwrap_or_else(|| scene.visible_bounds())?;
        let seen = bounds.intersection(view).filter(|it| !it.is_empty())?;
        let size = self.status.size;
        let latest = self
            .survey
            .key()
            .filter(|(revision, it)| *revision == scene.revision() && it.layout == layout);
        let kept = latest
            .and_then(|(_, it)| it.by_zoom)
            .filter(|&(side, near)| side == size && near.contains(seen));
        Some(Plan {
            layout,
            by_zoom: kept.or_else(|| Some((size, whole_cells(seen, bounds, size)))),
        })
    }
}

/// Returns the least and the greatest density among these columns and rows.
fn paint_patches(
    painter: &Painter,
    projection: &Projection,
    survey: &Survey,
    [columns, rows]: [Range<usize>; 2],
) -> Option<[f64; 2]> {
    let places = rows.flat_map(|row| columns.clone().map(move |column| (column, row)));
    let patches = Vec::from_iter(places.filter_map(|(column, row)| {
        let ([x0, x1], [y0, y1]) = (survey.patches[0][column], survey.patches[1][row]);
        let index = row * survey.windows.columns() + column;
        Some((
            projection.screen_rect(Rect::new(x0, y0, x1, y1).ok()?),
            survey.densities[index],
            survey.breaks_limits[index],
        ))
    }));
    let ranges = patches.iter().map(|&(_, density, _)| [density; 2]);
    let [low, high] = ranges.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])?;
    let position = |density: f64| {
        if high > low {
            (density - low) / (high - low)
        } else {
            low
        }
    };
    let mut mesh = Mesh::default();
    for &(area, density, is_broken) in &patches {
        let is_tiny = area.size().min_elem() < 8.0;
        let fill = if is_broken && is_tiny {
            BROKEN
        } else {
            color(position(density))
        };
        mesh.add_colored_rect(area, fill.gamma_multiply(OPACITY));
    }
    painter.add(mesh);
    for &(area, density, is_broken) in patches.iter().filter(|it| it.0.size().min_elem() >= 8.0) {
        if is_broken {
            painter.rect_stroke(area, 0.0, Stroke::new(2.0, BROKEN), StrokeKind::Inside);
        }
        if area.width() >= 34.0 && area.height() >= 16.0 {
            let ink = if density_scale::is_dark(position(density)) {
                Color32::WHITE
            } else {
                Color32::BLACK
            };
            let text = format!("{:.0}%", 100.0 * density);
            painter.text(
                area.center(),
                Align2::CENTER_CENTER,
                text,
                FontId::proportional(12.0),
                ink,
            );
        }
    }
    Some([low, high])
}

/// `position` is from 0 for the least density to 1 for the greatest.
pub fn color(position: f64) -> Color32 {
    let [r, g, b] = density_scale::color(position).0;
    Color32::from_rgb(r, g, b)
}

/// The cells of `bounds` that reach `seen`, and some around them.
fn whole_cells(seen: Rect, bounds: Rect, size: Coord) -> Rect {
    let span = |origin: Coord, low: Coord, high: Coord, end: Coord| {
        let line = |cells: Coord| {
            origin
                .saturating_add(cells.saturating_mul(size))
                .clamp(origin, end)
        };
        [
            line((low - origin) / size - SPARE_CELLS),
            line((high - origin) / size + 1 + SPARE_CELLS),
        ]
    };
    let [x0, x1] = span(bounds.x0(), seen.x0(), seen.x1(), bounds.x1());
    let [y0, y1] = span(bounds.y0(), seen.y0(), seen.y1(), bounds.y1());
    Rect::new(x0, y0, x1, y1).unwrap_or(bounds)
}
