//! The density of square cells, laid over the view. They start at the drawing's low corner and
//! are cut off at its bounds, as the windows of the `density` command are.

use egui::{Align2, Color32, FontId, Mesh, Painter};
use rectunion::batch::{Pair, Region, Windows};
use rectunion::canvas::Projection;
use rectunion::document::{Revision, Scene};
use rectunion::geometry::{Coord, Decimal};
use rectunion::{Error, Op, Rect};

use crate::app::derived::Derived;
use crate::density_scale;

/// Unless a size is typed, a cell is at least this many points wide.
const USUAL_CELL: f64 = 36.0;
/// Smaller cells could not be told apart, and would be too many.
const SMALLEST_CELL: f64 = 5.0;
/// The cells beyond the view on each side, so that a short pan needs no new ones.
const SPARE_CELLS: Coord = 3;
const OPACITY: f32 = 0.8;

#[derive(Default)]
pub struct HeatMap {
    /// In the drawing's unit.
    typed_size: Option<Decimal>,
    cells: Derived<Key, Vec<Cell>>,
    pub status: Status,
}

/// What the last frame showed.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Status {
    /// A cell's side.
    pub size: Coord,
    /// The least and the greatest density in view.
    pub range: Option<[f64; 2]>,
    pub is_current: bool,
    pub is_too_fine: bool,
}

#[derive(Clone, Copy, PartialEq)]
struct Key {
    revision: Revision,
    size: Coord,
    /// The whole cells that are measured.
    bounds: Rect,
}

struct Cell {
    window: Rect,
    density: f64,
}

impl HeatMap {
    pub fn is_size_typed(&self) -> bool {
        self.typed_size.is_some()
    }

    pub fn set_cell_size(&mut self, size: Option<Decimal>) -> Result<(), Error> {
        if size.is_some_and(|it| it <= Decimal::default()) {
            return Err(super::no_size());
        }
        self.typed_size = size;
        Ok(())
    }

    pub fn convert(&mut self, factor: f64) {
        self.typed_size = self
            .typed_size
            .and_then(|it| (it.to_f64() * factor).try_into().ok());
    }

    pub fn paint(&mut self, painter: &Painter, projection: &Projection, scene: &Scene) {
        let typed = self
            .typed_size
            .and_then(|it| scene.settings().grid.snap(it).ok());
        let size = typed
            .unwrap_or_else(|| projection.round_length(USUAL_CELL))
            .max(1);
        self.status = Status {
            size,
            is_too_fine: size as f64 * projection.points_per_step() < SMALLEST_CELL,
            ..Status::default()
        };
        let view = projection.enclosing(projection.frame());
        let bounds = scene.visible_bounds().unwrap_or_default();
        let seen = bounds.intersection(view).filter(|it| !it.is_empty());
        let Some(seen) = seen.filter(|_| !self.status.is_too_fine) else {
            self.status.is_current = true;
            return;
        };
        self.cells.poll();
        let revision = scene.revision();
        let serves =
            |it: &Key| it.revision == revision && it.size == size && it.bounds.contains(seen);
        self.status.is_current = self.cells.key().is_some_and(serves);
        if !self.status.is_current {
            let bounds = whole_cells(seen, bounds, size);
            let key = Key {
                revision,
                size,
                bounds,
            };
            let scene = scene.clone();
            self.cells
                .request(painter.ctx(), key, move || measure(&scene, key));
        }
        let cells = self.cells.value().into_iter().flatten();
        let cells: Vec<_> = cells.filter(|it| it.window.touches(seen)).collect();
        let ranges = cells.iter().map(|it| [it.density; 2]);
        self.status.range = ranges.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        paint_cells(
            painter,
            projection,
            &cells,
            self.status.range.unwrap_or_default(),
        );
    }
}

/// `position` is from 0 for the least density to 1 for the greatest.
pub fn color(position: f64) -> Color32 {
    let [r, g, b] = density_scale::color(position).0;
    Color32::from_rgb(r, g, b)
}

fn paint_cells(painter: &Painter, projection: &Projection, cells: &[&Cell], [low, high]: [f64; 2]) {
    let position = |cell: &Cell| {
        if high > low {
            (cell.density - low) / (high - low)
        } else {
            low
        }
    };
    let mut mesh = Mesh::default();
    for cell in cells {
        let fill = color(position(cell)).gamma_multiply(OPACITY);
        mesh.add_colored_rect(projection.screen_rect(cell.window), fill);
    }
    painter.add(mesh);
    for cell in cells {
        let area = projection.screen_rect(cell.window);
        if area.width() >= 34.0 && area.height() >= 16.0 {
            let is_dark = density_scale::is_dark(position(cell));
            let ink = if is_dark {
                Color32::WHITE
            } else {
                Color32::BLACK
            };
            let text = format!("{:.0}%", 100.0 * cell.density);
            painter.text(
                area.center(),
                Align2::CENTER_CENTER,
                text,
                FontId::proportional(11.0),
                ink,
            );
        }
    }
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

fn measure(scene: &Scene, Key { size, bounds, .. }: Key) -> Vec<Cell> {
    let size = [size.unsigned_abs(); 2];
    let Ok(windows) = Windows::new(bounds, size, size) else {
        return Vec::new();
    };
    let mut sets = [Vec::new(), Vec::new()];
    scene.touching(bounds).for_each(|shape| {
        let is_cut_out = scene.layer(shape.layer()).is_some_and(|it| it.cut_out);
        sets[usize::from(is_cut_out)].push(shape.rect());
    });
    let areas = match &sets {
        [solid, holes] if holes.is_empty() => Region::new(solid).areas_in(&windows),
        [solid, holes] => Pair::new(solid, holes).areas_in(Op::AMinusB, &windows),
    };
    let cell = |(window, area): (Rect, u128)| Cell {
        window,
        density: area as f64 / window.area() as f64,
    };
    windows.iter().zip(areas).map(cell).collect()
}
