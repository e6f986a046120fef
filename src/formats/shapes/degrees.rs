//! Notices for coordinates that may be longitude and latitude.

use crate::Rect;
use crate::document::Drawing;
use crate::formats::parsing::ReadJob;
use crate::geometry::Coord;

/// Fewer decimals than this are more often metres or micrometres than degrees.
const TELLING_DECIMALS: u32 = 4;

/// How much speaks for degrees, apart from the numbers' range.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    /// The format is meant for them, or the file names them.
    Strong,
    /// Maps use the format, and so do others.
    Weak,
}

pub fn note(drawing: &Drawing, evidence: Evidence, job: &mut ReadJob<'_>) {
    let grid = drawing.settings.grid;
    let steps = 10_f64.powi(grid.decimals() as i32);
    let sides = |rect: Rect| <[Coord; 4]>::from(rect).map(|coord| coord as f64 / steps);
    let Some([west, south, east, north]) = drawing.rects().reduce(Rect::hull).map(sides) else {
        return;
    };
    if west < -360.0 || east > 360.0 || south < -90.0 || north > 90.0 {
        return;
    }
    // Whether a shape reaches past this longitude to both sides, and yet is no band round the globe.
    let goes_round = |longitude: f64| {
        let is_far = |x: f64| longitude < x && x < 180.0;
        (drawing.rects().map(sides)).any(|[x0, _, x1, _]| is_far(-x0) && is_far(x1))
    };
    // Fractions of an image lie in the unit square, where the globe has only sea, and it is plans
    // that start at zero.
    let is_in_image = west >= 0.0 && south >= 0.0 && east <= 1.0 && north <= 1.0;
    let is_fine =
        grid.decimals() >= TELLING_DECIMALS && !is_in_image && west != 0.0 && south != 0.0;
    // A town is small, and far from the origin.
    let size = (east - west).max(north - south);
    let is_town = size < 1.0 && west.abs().min(south.abs()) > 1.0 + 10.0 * size;
    if evidence == Evidence::Weak && !is_fine && !is_town && !goes_round(150.0) {
        return;
    }
    job.notice(
        "figures are planar: if the coordinates are longitude and latitude, they are in degrees \
         and square degrees, not distances on the Earth",
    );
    if goes_round(90.0) {
        job.notice(
            "a shape is more than 180° wide; if it is meant to cross the 180° meridian, split it \
             there",
        );
    }
}
