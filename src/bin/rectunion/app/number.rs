//! What typing a position or a size does to the selection.

use rectunion::canvas::Draft;
use rectunion::formats::Length;
use rectunion::geometry::Coord;
use rectunion::{Error, Rect};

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
    pub fn set(self, rect: Rect, bounds: Rect, value: Coord) -> Result<Rect, Error> {
        match self {
            Self::X => rect.translated(value - bounds.x0(), 0),
            Self::Y => rect.translated(0, value - bounds.y0()),
            Self::Width => Rect::new(rect.x0(), rect.y0(), rect.x0() + value, rect.y1()),
            Self::Height => Rect::new(rect.x0(), rect.y0(), rect.x1(), rect.y0() + value),
        }
    }
}

pub fn enter(draft: &mut Draft<'_>, dimension: Dimension, text: &str) -> Result<(), Error> {
    let length = Length::parse(text, draft.document.scene().settings())?;
    let [value] = draft.steps_of([length])?;
    if dimension.is_size() && value < 0 {
        return Err(Error::BadLength("a size cannot be negative".to_owned()));
    }
    let scene = draft.document.scene().clone();
    let selection = draft.selection();
    let bounds = selection.bounds().unwrap_or_default();
    let shapes = selection.iter().filter_map(|id| scene.get(id));
    let rects = shapes.map(|shape| Ok((shape.id(), dimension.set(shape.rect(), bounds, value)?)));
    (draft.document).set_all(rects.collect::<Result<Vec<_>, Error>>()?)?;
    if dimension.is_size() {
        draft.keep_selection_in_view();
    }
    Ok(())
}
