//! The mapping between a drawing and its place on the page.

use rectunion::Rect;
use rectunion::document::{Settings, YAxis};
use rectunion::geometry::Coord;

use super::{MARGIN, WIDTH};
use crate::picture::Region;

const TALLEST: f64 = 470.0;
/// What is shown around the rectangles, as a share of their longer side.
const SURROUND: f64 = 0.06;

#[derive(Clone, Copy)]
pub struct Frame {
    pub corner: [f64; 2],
    pub size: [f64; 2],
    /// The coordinates that everything is counted from, so that floats stay precise.
    base: [Coord; 2],
    base_on_page: [f64; 2],
    /// Points a step, negative where y grows upwards.
    pub scales: [f64; 2],
    /// A step in the drawing's unit.
    step: f64,
}

impl Frame {
    pub fn around(bounds: Rect, top: f64, settings: &Settings) -> Self {
        let sides = [bounds.width(), bounds.height()].map(|side| side.max(1) as f64);
        let shown = sides.map(|side| side + 2.0 * SURROUND * sides[0].max(sides[1]));
        let scale = (WIDTH / shown[0]).min(TALLEST / shown[1]);
        let corner = [MARGIN, top];
        let size = [WIDTH, shown[1] * scale];
        let scales = [
            scale,
            if settings.y_axis == YAxis::Up {
                -scale
            } else {
                scale
            },
        ];
        Self {
            corner,
            size,
            base: [bounds.x0(), bounds.y0()],
            base_on_page: [0, 1].map(|it| corner[it] + (size[it] - sides[it] * scales[it]) / 2.0),
            scales,
            step: settings.grid.position(1).to_f64(),
        }
    }

    pub fn place(self, point: [Coord; 2]) -> [f64; 2] {
        [0, 1]
            .map(|it| self.base_on_page[it] + (point[it] - self.base[it]) as f64 * self.scales[it])
    }

    pub fn place_rect(self, rect: Rect) -> Region {
        Region::between(
            self.place([rect.x0(), rect.y0()]),
            self.place([rect.x1(), rect.y1()]),
        )
    }

    /// For a point in the drawing's unit.
    pub fn to_page(self, point: [f64; 2]) -> [f64; 2] {
        let steps = |it: usize| point[it] / self.step - self.base[it] as f64;
        [0, 1].map(|it| self.base_on_page[it] + steps(it) * self.scales[it])
    }

    pub fn to_drawing(self, point: [f64; 2]) -> [f64; 2] {
        let steps = |it: usize| (point[it] - self.base_on_page[it]) / self.scales[it];
        [0, 1].map(|it| (self.base[it] as f64 + steps(it)) * self.step)
    }

    pub fn far_corner(self) -> [f64; 2] {
        [0, 1].map(|axis| self.corner[axis] + self.size[axis])
    }
}
