//! What typing a position or a size does to the selection.

use egui::pos2;
use rectunion::canvas::{Canvas, Draft};
use rectunion::geometry::{Coord, Decimal};
use rectunion::{Error, Rect};

/// A typed size that leaves the rectangle smaller than this many points brings the view closer.
const SPECK_POINTS: f64 = 12.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    X,
    Y,
    Width,
    Height,
}

impl Dimension {
    pub fn of(self, rect: Rect) -> Coord {
        match self {
            Self::X => rect.x0(),
            Self::Y => rect.y0(),
            Self::Width => rect.width() as Coord,
            Self::Height => rect.height() as Coord,
        }
    }

    pub fn is_size(self) -> bool {
        matches!(self, Self::Width | Self::Height)
    }

    /// A rectangle within `bounds`, once those have this value.
    fn set(self, rect: Rect, bounds: Rect, value: Coord) -> Result<Rect, Error> {
        match self {
            Self::X => rect.translated(value - bounds.x0(), 0),
            Self::Y => rect.translated(0, value - bounds.y0()),
            Self::Width => Rect::new(rect.x0(), rect.y0(), rect.x0() + value, rect.y1()),
            Self::Height => Rect::new(rect.x0(), rect.y0(), rect.x1(), rect.y0() + value),
        }
    }
}

/// The steps below which a rectangle is a speck in the canvas's view.
pub fn speck_size(canvas: &Canvas) -> f64 {
    // A long way, because the ends are rounded to whole steps.
    const POINTS: f32 = 10_000.0;
    let [[near, _], [far, _]] = [0.0, POINTS].map(|x| canvas.point_at(pos2(x, 0.0)));
    far.abs_diff(near) as f64 / f64::from(POINTS) * SPECK_POINTS
}

pub fn enter(
    draft: &mut Draft<'_>,
    dimension: Dimension,
    text: &str,
    speck: f64,
) -> Result<(), Error> {
    let before = draft.document.scene().settings().clone();
    let number = parse(text, before.unit.as_deref())?;
    if dimension.is_size() && number < Decimal::from(0) {
        draft.say("Not done: a size cannot be negative");
        return Ok(());
    }
    let grid = draft.document.refine_for([number]);
    let value = grid.snap(number)?;
    let scene = draft.document.scene().clone();
    let selection = draft.selection();
    let bounds = selection.bounds().unwrap_or_default();
    let shapes = selection.iter().filter_map(|id| scene.get(id));
    let rects = shapes.map(|shape| Ok((shape.id(), dimension.set(shape.rect(), bounds, value)?)));
    (draft.document).set_all(rects.collect::<Result<Vec<_>, Error>>()?)?;

    let step = scene.settings().format_length(1);
    if grid.position(value) != number {
        draft.say(format!("Rounded to the document's precision of {step}"));
    } else if grid != before.grid {
        draft.say(format!("The document's precision is now {step}"));
    }
    if dimension.is_size() {
        let speck = speck * 10_f64.powi((grid.decimals() - before.grid.decimals()) as i32);
        approach(draft, dimension.set(bounds, bounds, value)?, speck);
    }
    Ok(())
}

fn approach(draft: &mut Draft<'_>, bounds: Rect, speck: f64) {
    let side = bounds.width().max(bounds.height()) as Coord;
    let margin = side.saturating_mul(2);
    let [x0, y0] = [bounds.x0(), bounds.y0()].map(|low| low.saturating_sub(margin));
    let [x1, y1] = [bounds.x1(), bounds.y1()].map(|high| high.saturating_add(margin));
    if side > 0
        && (side as f64) < speck
        && let Ok(around) = Rect::new(x0, y0, x1, y1)
    {
        draft.look_at(around);
    }
}

/// A number with a point or a decimal comma, and perhaps the document's unit after it.
fn parse(text: &str, unit: Option<&str>) -> Result<Decimal, Error> {
    let bare = text.trim().trim_end_matches(unit.unwrap_or(" ")).trim_end();
    // "1,250" could be either of two numbers, so it is refused rather than guessed.
    let is_grouped = (bare.split_once(',')).is_some_and(|(whole, rest)| {
        rest.len() == 3 && !whole.trim_start_matches(['-', '0']).is_empty()
    });
    let plain = if is_grouped {
        bare.to_owned()
    } else {
        bare.replace(',', ".")
    };
    plain
        .parse()
        .map_err(|_| Error::NotANumber(text.to_owned()))
}
