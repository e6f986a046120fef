//! An edit of the user's, as the host is asked about it.

use super::Selection;
use super::mapping::Mapping;
use super::view::ends_of;
use crate::document::{Scene, Shape};
use crate::{Grid, Rect};

/// What the user is doing to some rectangles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EditKind {
    /// Drawing one, or typing the size of a new one.
    Draw,
    /// Pasting or duplicating them.
    Copy,
    /// Dragging or nudging them.
    Move,
    /// Dragging a handle, or typing a size.
    Resize,
    /// Deleting or cutting them.
    Remove,
    /// Typing a name, or joining or splitting rooms.
    Rename,
    /// Bringing them to the front, or sending them to the back.
    Restack,
}

impl EditKind {
    /// Whether it decides where rectangles are.
    pub(super) fn places(self) -> bool {
        matches!(self, Self::Draw | Self::Copy | Self::Move | Self::Resize)
    }
}

/// An edit that the user is about to make, given to [`Host::adjust`](super::Host::adjust).
#[derive(Clone, Copy, Debug)]
pub struct Edit<'a> {
    pub(super) kind: EditKind,
    pub(super) before: &'a Scene,
    /// The shapes are those of `selection` in `scene`, where `mapping` takes them.
    pub(super) scene: &'a Scene,
    pub(super) selection: &'a Selection,
    pub(super) mapping: Mapping,
}

impl<'a> Edit<'a> {
    /// What the user is doing.
    pub fn kind(&self) -> EditKind {
        self.kind
    }

    /// The smallest rectangle around its shapes, as they would be.
    pub fn bounds(&self) -> Rect {
        self.mapping.bounds()
    }

    /// Its shapes as they would be, or those that it would remove. A selection may hold millions,
    /// so prefer [`Self::bounds`] where that is enough.
    ///
    /// Copies have new handles, except that a drag of more than a thousand shows the originals'.
    pub fn shapes(&self) -> impl Iterator<Item = Shape> + use<'a> {
        let mapping = self.mapping;
        (self.selection.shapes(self.scene)).map(move |it| it.with_rect(mapping.apply(it.rect)))
    }

    /// The document before the edit, or before the drag began.
    pub fn before(&self) -> &'a Scene {
        self.before
    }

    /// The grid of [`Self::bounds`] and [`Self::shapes`]. Pasted or typed decimals can make it finer
    /// than that of [`Self::before`].
    pub fn grid(&self) -> Grid {
        self.scene.settings().grid
    }

    /// The answer of a host that keeps rectangles inside an area.
    ///
    /// A move or a copy stops at its border, and is refused if it cannot fit. Drawing and resizing
    /// are cut off there, and are refused if nothing is left. Other edits pass.
    pub fn kept_inside(&self, area: Rect) -> Option<Rect> {
        let bounds = self.bounds();
        match self.kind {
            _ if area.contains(bounds) => Some(bounds),
            EditKind::Draw | EditKind::Resize => {
                bounds.intersection(area).filter(|it| !it.is_empty())
            }
            EditKind::Move | EditKind::Copy => {
                let [x, y] = [0, 1].map(|axis| {
                    let [low, high] = ends_of(bounds)[axis];
                    let [least, most] = ends_of(area)[axis];
                    (high - low <= most - least).then(|| 0.clamp(least - low, most - high))
                });
                Some(bounds.shifted([x?, y?]))
            }
            EditKind::Remove | EditKind::Rename | EditKind::Restack => Some(bounds),
        }
    }
}
