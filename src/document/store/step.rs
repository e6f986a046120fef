//! One step of undo or redo: what it takes to turn one scene into another.
//!
//! A step holds only what differs. Rectangles that all moved by the same distance need no more
//! than their handles.

use std::sync::Arc;

use super::unrecorded::{Era, Overrides, Part};
use crate::document::header::Header;
use crate::document::ids::IdRuns;
use crate::document::{LayerId, Revision, RoomId, Scene, Shape};
use crate::geometry::Coord;
use crate::{Rect, background};

/// A step of more bytes than this is freed in the background.
const QUICKLY_FREED: usize = 1 << 22;

#[derive(Debug)]
pub struct Step {
    /// That of the scene which it leads to.
    revision: Revision,
    /// When it was made.
    pub era: Era,
    /// Whether it only turns to another page. Undo and redo go on past it.
    pub is_turn: bool,
    header: Option<Arc<Header>>,
    removed: IdRuns,
    /// The handles of the shapes that it brings back, which no other step or scene can reach.
    pub restored: IdRuns,
    moved: IdRuns,
    altered: IdRuns,
    values: Values,
    /// The memory that it holds.
    pub bytes: usize,
}

/// The new state of the handles in a step's lists, in their order.
#[derive(Debug, Default)]
struct Values {
    restored: Vec<Shape>,
    /// How far all have moved, as long as `places` is empty.
    shift: [Coord; 2],
    places: Vec<Rect>,
    attributes: Vec<Attributes>,
}

#[derive(Clone, Debug, PartialEq)]
struct Attributes {
    layer: LayerId,
    z: i64,
    name: Option<Arc<String>>,
    room: Option<RoomId>,
}

impl Attributes {
    fn of(shape: &Shape) -> Self {
        Self {
            layer: shape.layer,
            z: shape.z,
            name: shape.name.clone(),
            room: shape.room,
        }
    }
}

impl Step {
    /// The step that leads from one scene to the other, unless their contents are equal.
    pub fn between(from: &Scene, to: &Scene) -> Option<Self> {
        let mut step = Self {
            revision: to.revision,
            era: Era::default(),
            is_turn: false,
            header: (!to.has_header_of(from)).then(|| Arc::clone(&to.header)),
            removed: IdRuns::default(),
            restored: IdRuns::default(),
            moved: IdRuns::default(),
            altered: IdRuns::default(),
            values: Values::default(),
            bytes: 0,
        };
        let mut has_changes = step.header.is_some();
        for difference in to.shapes.differences(&from.shapes) {
            has_changes = true;
            match difference {
                (Some(old), Some(new)) => step.note_change(old, new, to),
                (Some(old), None) => step.removed.push(old.id),
                (None, Some(new)) => {
                    step.restored.push(new.id);
                    step.values.restored.push(new.clone());
                }
                (None, None) => {}
            }
        }
        step.bytes = step.shrink() + to.header.pages.bytes_beyond(&from.header.pages);
        has_changes.then_some(step)
    }

    /// The scene that it leads to from the one that it was made for, or from what unrecorded
    /// edits have made of that.
    pub fn apply(&self, from: &Scene, overrides: &Overrides) -> Scene {
        let is_free = |id, part| !overrides.is_set_since(self.era, id, part);
        let mut scene = from.clone();
        let values = &self.values;
        let shapes = &mut scene.shapes;
        self.removed.iter().for_each(|id| shapes.remove(id));
        (values.restored.iter()).for_each(|shape| shapes.put(shape.clone()));
        for (at, id) in self.moved.iter().enumerate() {
            let Some(shape) = from.get(id).filter(|_| is_free(id, Part::Place)) else {
                continue;
            };
            let rect = match values.places.get(at) {
                Some(&rect) => rect,
                None => shape.rect.shifted(values.shift),
            };
            shapes.put(shape.with_rect(rect));
        }
        for (id, attributes) in self.altered.iter().zip(&values.attributes) {
            if let Some(rect) = shapes.get(id).map(Shape::rect)
                && is_free(id, Part::Attributes)
            {
                let Attributes {
                    layer,
                    z,
                    name,
                    room,
                } = attributes.clone();
                shapes.put(Shape {
                    id,
                    rect,
                    layer,
                    z,
                    name,
                    room,
                });
            }
        }
        if let Some(header) = &self.header {
            scene.header = Arc::clone(header);
        }
        // After an unrecorded edit, the old contents never come back.
        let revision = (self.era == overrides.era).then_some(self.revision);
        scene.finish_edit(from, revision.unwrap_or_else(Revision::fresh));
        scene
    }

    /// The settings and layers that it leads to, if it changes them.
    pub fn header(&self) -> Option<&Header> {
        self.header.as_deref()
    }

    /// How many shapes it changes.
    #[cfg(feature = "egui")]
    pub fn len(&self) -> usize {
        self.removed.len() + self.restored.len() + self.moved.len() + self.altered.len()
    }

    fn note_change(&mut self, old: &Shape, new: &Shape, to: &Scene) {
        if !old.has_attributes_of(new) {
            self.altered.push(new.id);
            self.values.attributes.push(Attributes::of(new));
        }
        if old.rect == new.rect {
            return;
        }
        let values = &mut self.values;
        let shift = old.rect.shift_to(new.rect);
        if self.moved.is_empty() {
            values.shift = shift.unwrap_or_default();
        }
        if !values.places.is_empty() || shift != Some(values.shift) {
            if values.places.is_empty() {
                let earlier = self.moved.iter().filter_map(|id| to.get(id));
                values.places.extend(earlier.map(Shape::rect));
            }
            values.places.push(new.rect);
        }
        self.moved.push(new.id);
    }

    /// Gives back spare room, and returns how many bytes it then holds.
    fn shrink(&mut self) -> usize {
        fn shrunk<T>(list: &mut Vec<T>) -> usize {
            list.shrink_to_fit();
            size_of_val(list.as_slice())
        }
        let values = &mut self.values;
        let names = (values.restored.iter().map(|shape| &shape.name))
            .chain(values.attributes.iter().map(|it| &it.name))
            .flatten();
        let text: usize = names.map(|name| size_of::<String>() + name.len()).sum();
        size_of::<Self>()
            + text
            + self.header.as_deref().map_or(0, Header::bytes)
            + self.removed.shrink()
            + self.restored.shrink()
            + self.moved.shrink()
            + self.altered.shrink()
            + shrunk(&mut values.restored)
            + shrunk(&mut values.places)
            + shrunk(&mut values.attributes)
    }
}

impl Drop for Step {
    fn drop(&mut self) {
        if self.bytes > QUICKLY_FREED {
            background::discard(std::mem::take(&mut self.values));
        }
    }
}
