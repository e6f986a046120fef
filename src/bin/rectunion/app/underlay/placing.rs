//! The edits that put a picture under the drawing, move it and set its scale.

use rectunion::canvas::Draft;
use rectunion::document::{Document, Scene, Settings, Underlay, YAxis};
use rectunion::formats::Length;
use rectunion::geometry::Decimal;
use rectunion::{Error, Grid, Rect};

use super::{Decoded, UnderlayView};

/// Enough of the picture to trace, and little enough to see the rectangles on it.
const OPACITY: u8 = 70;
/// A step of the precision may be this many of the picture's pixels long.
const COARSEST_STEP: f64 = 3.0;

/// Shows a picture, and gives the edit that makes it the document's underlay.
/// It takes the place of one that cannot be shown.
pub fn put_under(
    view: &mut UnderlayView,
    scene: &Scene,
    decoded: Decoded,
) -> impl Fn(&mut Draft<'_>) -> Result<(), Error> + use<> {
    let settings = scene.settings();
    let size = decoded.size();
    let source = decoded.source().clone();
    let lost = (settings.underlay.clone()).filter(|_| view.failure().is_some());
    let needs_scale = lost.is_none() && settings.unit.as_deref() != Some("px");
    let mut notices = Vec::new();
    if lost.is_none() && settings.underlay.is_some() {
        notices.push("It replaces the other picture, which Undo brings back. For a new drawing, choose File, New first.");
    }
    let mut underlay = lost.unwrap_or_else(|| Underlay::new(source.clone(), settings.y_axis));
    underlay.source = source;
    if needs_scale {
        underlay.opacity = OPACITY;
        lay_over(
            &mut underlay,
            size,
            view.extent(scene).or(scene.visible_bounds()),
            settings.grid,
        );
        notices.push("The picture has no scale yet. Choose Set scale, and mark a known length.");
    }
    let bounds = extent(&underlay, size, settings);
    *view = UnderlayView::of(Some(decoded));
    view.is_unrelated = needs_scale && !scene.is_empty();
    move |draft| {
        let mut settings = draft.document.scene().settings().clone();
        settings.underlay = Some(underlay.clone());
        bounds.into_iter().for_each(|bounds| draft.look_at(bounds));
        notices.iter().for_each(|&text| draft.say(text));
        draft.document.set_settings(settings).map(drop)
    }
}

/// Makes it as wide as what is there, or with nothing there puts it where coordinates are positive.
fn lay_over(underlay: &mut Underlay, size: [f64; 2], rects: Option<Rect>, grid: Grid) {
    let bounds = rects.unwrap_or_default();
    let width = grid.length(bounds.width().into()).to_f64();
    let scale = if width > 0.0 { width / size[0] } else { 1.0 };
    let [x, y] = [bounds.x0(), bounds.y0()].map(|it| grid.position(it));
    let rise = if underlay.y_axis == YAxis::Up {
        size[1] * scale
    } else {
        0.0
    };
    underlay.origin = [x, y + decimal(rise)];
    underlay.scale = decimal(scale);
}

/// The coordinates around a picture of this size.
pub fn extent(underlay: &Underlay, size: [f64; 2], settings: &Settings) -> Option<Rect> {
    let [[x0, y0], [x1, y1]] = [[0.0; 2], size].map(|corner| underlay.to_drawing(corner));
    settings.grid.rect(x0, y0, x1, y1).ok()
}

/// Puts the picture this many coordinate steps from where it was `before`.
pub fn shift(document: &mut Document, before: &Underlay, steps: [f64; 2]) {
    let mut settings = document.scene().settings().clone();
    let step = settings.grid.position(1).to_f64();
    let mut moved = before.clone();
    moved.origin = [0, 1].map(|axis| before.origin[axis] + decimal(steps[axis] * step));
    if settings.underlay.as_ref() != Some(&moved) {
        settings.underlay = Some(moved);
        // The precision stays, so nothing can be out of range.
        drop(document.set_settings(settings));
    }
}

/// That a line on the picture has a certain length.
#[derive(Clone, Copy)]
pub struct Scaling {
    /// In the drawing's present unit.
    pub ends: [[f64; 2]; 2],
    pub length: Length,
    /// Whether the rectangles stay on the picture, or else keep their sizes.
    pub takes_rects: bool,
}

impl Scaling {
    /// The new unit, and what positions on the picture are multiplied by.
    pub fn factor(&self, present: &Settings) -> Result<(Settings, Decimal), Error> {
        let mut settings = present.clone();
        if !settings.has_known_unit() {
            self.length.lend_unit(&mut settings);
        }
        let [[x0, y0], [x1, y1]] = self.ends;
        let factor = self.length.value(&settings)?.to_f64() / (x1 - x0).hypot(y1 - y0);
        if !(1e-15..1e15).contains(&factor) {
            let cause = if factor > 0.0 {
                "no picture has such a scale"
            } else {
                "the length must be more than zero"
            };
            return Err(Error::BadLength(cause.to_owned()));
        }
        Ok((settings, decimal(factor)))
    }

    pub fn apply(&self, draft: &mut Draft<'_>) -> Result<(), Error> {
        let scene = draft.document.scene().clone();
        let (mut settings, factor) = self.factor(scene.settings())?;
        let Some(before) = &scene.settings().underlay else {
            return Ok(());
        };
        let mut underlay = before.scaled(factor);
        underlay.scale = decimal(underlay.scale.to_f64());
        underlay.origin = underlay.origin.map(|at| decimal(at.to_f64()));
        let mut factor_of_rects = factor;
        if self.takes_rects || scene.is_empty() {
            let decimals = -(COARSEST_STEP * underlay.scale.to_f64()).log10();
            settings.grid = settings
                .usual_grid()
                .max(Grid::new(decimals.ceil() as u32)?);
        } else {
            // The first mark stays where it is among the rectangles.
            let mark = self.ends[0].map(|at| decimal(at * (1.0 - factor.to_f64())));
            underlay.origin = [0, 1].map(|axis| underlay.origin[axis] + mark[axis]);
            factor_of_rects = Decimal::from(1);
        }
        settings.underlay = Some(underlay);
        draft.document.rescale(factor_of_rects, settings)?;
        draft.say(
            "The scale is set. Measure a second known length to check it, then press R to trace.",
        );
        Ok(())
    }
}

/// Twelve digits are more than a pointer can mark, and leave out the noise of floats.
fn decimal(number: f64) -> Decimal {
    format!("{number:.11e}").parse().unwrap_or_default()
}
