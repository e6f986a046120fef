//! The edits of rectangles and layers. Each changes a copy of the scene, so it is all or nothing.

use std::collections::HashMap;
use std::sync::Arc;

use super::first_layer;
use crate::document::header::Header;
use crate::document::{Document, LayerId, LayerStyle, Scene, Shape};
use crate::{Error, Rect, RectId};

/// # Rectangles
///
/// An edit of k rectangles costs O(k log n) on the calling thread.
impl Document {
    /// Puts a rectangle on top of a layer.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] if there is no such layer, and [`Error::LayerLocked`].
    pub fn insert(&mut self, layer: LayerId, rect: Rect) -> Result<RectId, Error> {
        Ok(self.insert_all(layer, [rect])?[0])
    }

    /// Puts rectangles on top of a layer, as one step, and returns their handles in order.
    ///
    /// # Errors
    /// As [`Self::insert`].
    pub fn insert_all(
        &mut self,
        layer: LayerId,
        rects: impl IntoIterator<Item = Rect>,
    ) -> Result<Vec<RectId>, Error> {
        let unnamed = |rect| Shape::unplaced(layer, rect, None);
        self.insert_shapes(rects.into_iter().map(unnamed))
    }

    /// Moves or resizes a rectangle.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] and [`Error::LayerLocked`].
    pub fn set(&mut self, id: RectId, rect: Rect) -> Result<(), Error> {
        self.set_all([(id, rect)])
    }

    /// Moves or resizes rectangles, as one step.
    ///
    /// # Errors
    /// As [`Self::set`].
    pub fn set_all(
        &mut self,
        rects: impl IntoIterator<Item = (RectId, Rect)>,
    ) -> Result<(), Error> {
        self.edit(|scene| {
            (rects.into_iter())
                .try_for_each(|(id, rect)| scene.alter(id, |shape| shape.rect = rect))
        })
    }

    /// Removes rectangles, as one step.
    ///
    /// # Errors
    /// As [`Self::set`]. A handle given twice is stale the second time.
    pub fn remove(&mut self, ids: impl IntoIterator<Item = RectId>) -> Result<(), Error> {
        self.edit(|scene| {
            ids.into_iter().try_for_each(|id| {
                scene.unlocked_shape(id)?;
                scene.shapes.remove(id);
                Ok(())
            })
        })
    }

    /// Names a rectangle, and the rest of its room. The empty name is no name.
    ///
    /// # Errors
    /// As [`Self::set`].
    pub fn rename(&mut self, id: RectId, name: &str) -> Result<(), Error> {
        let name = (!name.is_empty()).then(|| Arc::new(name.to_owned()));
        let before = self.scene().clone();
        let parts = before.whole_rooms([before.unlocked_shape(id)?]);
        self.edit(|scene| {
            (parts.iter())
                .try_for_each(|it| scene.alter(it.id, |shape| shape.name.clone_from(&name)))
        })
    }

    /// Makes one new room of rectangles, which takes the first name among them. On each of several
    /// layers it is a room of its own.
    ///
    /// # Errors
    /// As [`Self::set`].
    pub fn join_into_room(&mut self, ids: impl IntoIterator<Item = RectId>) -> Result<(), Error> {
        let ids = Vec::from_iter(ids);
        let name = ids
            .iter()
            .find_map(|&id| self.scene().get(id)?.name.clone());
        let room = Some(self.state.rooms.issue());
        self.edit(|scene| {
            let join = |shape: &mut Shape| (shape.room, shape.name) = (room, name.clone());
            ids.into_iter().try_for_each(|id| scene.alter(id, join))
        })
    }

    /// Takes rectangles out of their rooms. Each that has a name becomes a room of its own.
    ///
    /// # Errors
    /// As [`Self::set`].
    pub fn split_rooms(&mut self, ids: impl IntoIterator<Item = RectId>) -> Result<(), Error> {
        let rooms = Vec::from_iter(ids.into_iter().map(|id| (id, self.state.rooms.issue())));
        self.edit(|scene| {
            rooms.into_iter().try_for_each(|(id, room)| {
                scene.alter(id, |shape| shape.room = shape.name.as_ref().map(|_| room))
            })
        })
    }

    /// Hands rectangles to another layer.
    ///
    /// # Errors
    /// As [`Self::set`], for the rectangles and for the layer.
    pub fn move_to_layer(
        &mut self,
        ids: impl IntoIterator<Item = RectId>,
        layer: LayerId,
    ) -> Result<(), Error> {
        self.scene().check_unlocked(layer)?;
        self.edit(|scene| {
            (ids.into_iter()).try_for_each(|id| scene.alter(id, |shape| shape.layer = layer))
        })
    }

    /// Puts rectangles on top of the others in their layers, and keeps their order.
    ///
    /// # Errors
    /// As [`Self::set`].
    pub fn bring_to_front(&mut self, ids: impl IntoIterator<Item = RectId>) -> Result<(), Error> {
        let ids: Vec<_> = ids.into_iter().collect();
        let lowest = self.state.stack.end;
        self.state.stack.end += ids.len() as i64;
        self.restack(ids, lowest)
    }

    /// Puts rectangles under the others in their layers, and keeps their order.
    ///
    /// # Errors
    /// As [`Self::set`].
    pub fn send_to_back(&mut self, ids: impl IntoIterator<Item = RectId>) -> Result<(), Error> {
        let ids: Vec<_> = ids.into_iter().collect();
        self.state.stack.start -= ids.len() as i64;
        self.restack(ids, self.state.stack.start)
    }

    /// Inserts copies of shapes, with their layers and names, the last on top. Rooms are new ones.
    pub(crate) fn insert_shapes(
        &mut self,
        shapes: impl Iterator<Item = Shape>,
    ) -> Result<Vec<RectId>, Error> {
        let transaction = self.begin();
        let mut issuer = self.state.ids.clone();
        let (mut rooms, mut copied_rooms) = (self.state.rooms, HashMap::new());
        let lowest = self.state.stack.end;
        let result = self.edit(|scene| {
            let insert = |(shape, z): (Shape, i64)| {
                scene.check_unlocked(shape.layer)?;
                let id = issuer.issue();
                let room = shape
                    .room
                    .map(|it| *copied_rooms.entry(it).or_insert_with(|| rooms.issue()));
                scene.shapes.put(Shape {
                    id,
                    z,
                    room,
                    ..shape
                });
                Ok(id)
            };
            shapes
                .zip(lowest..)
                .map(insert)
                .collect::<Result<Vec<_>, _>>()
        });
        if let Ok(ids) = &result {
            self.state.ids = issuer;
            self.state.rooms = rooms;
            self.state.stack.end += ids.len() as i64;
            let issued = &mut self.state.open_step().issued;
            ids.iter().for_each(|&id| issued.push(id));
        }
        self.commit(transaction);
        result
    }

    fn restack(&mut self, mut ids: Vec<RectId>, lowest: i64) -> Result<(), Error> {
        self.edit(|scene| {
            ids.sort_by_cached_key(|&id| scene.get(id).map(Shape::z));
            (ids.into_iter().zip(lowest..))
                .try_for_each(|(id, z)| scene.alter(id, |shape| shape.z = z))
        })
    }
}

/// # Layers
impl Document {
    /// Adds an empty layer on top.
    ///
    /// # Errors
    /// None at present.
    pub fn add_layer(&mut self, style: LayerStyle) -> Result<LayerId, Error> {
        Ok(self.add_layers(vec![style])?[0])
    }

    pub(crate) fn add_layers(&mut self, styles: Vec<LayerStyle>) -> Result<Vec<LayerId>, Error> {
        let ids: Vec<_> = styles.iter().map(|_| self.new_layer_id()).collect();
        self.edit(|scene| {
            scene.change_layers(|layers| layers.extend(ids.iter().copied().zip(styles)));
            Ok(ids)
        })
    }

    /// Changes a layer's name, colour and switches.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn set_layer(&mut self, layer: LayerId, style: LayerStyle) -> Result<(), Error> {
        let rank = self.scene().rank(layer)?;
        self.edit(|scene| {
            scene.change_layers(|layers| layers[rank].1 = style);
            Ok(())
        })
    }

    /// Shows the layers that `is_shown` picks and hides the others, as one step.
    ///
    /// # Errors
    /// None at present.
    pub fn show_layers(&mut self, mut is_shown: impl FnMut(LayerId) -> bool) -> Result<(), Error> {
        self.edit(|scene| {
            scene.change_layers(|layers| {
                (layers.iter_mut()).for_each(|(layer, style)| style.visible = is_shown(*layer));
            });
            Ok(())
        })
    }

    /// Moves a layer so that `rank` layers lie under it, or to the top if there are fewer.
    ///
    /// # Errors
    /// As [`Self::set_layer`].
    pub fn reorder_layer(&mut self, layer: LayerId, rank: usize) -> Result<(), Error> {
        let from = self.scene().rank(layer)?;
        self.edit(|scene| {
            scene.change_layers(|layers| {
                let moved = layers.remove(from);
                layers.insert(rank.min(layers.len()), moved);
            });
            Ok(())
        })
    }

    /// Removes a layer with its rectangles on every page. The last layer gives way to an empty one.
    ///
    /// # Errors
    /// [`Error::StaleHandle`] and [`Error::LayerLocked`].
    pub fn remove_layer(&mut self, layer: LayerId) -> Result<(), Error> {
        self.scene().check_unlocked(layer)?;
        let before = self.scene().clone();
        let spare = (before.layers().len() == 1).then(|| (self.new_layer_id(), first_layer()));
        self.edit(|scene| {
            for shape in before.on_layer(layer) {
                scene.shapes.remove(shape.id);
            }
            scene.change_layers(|layers| {
                layers.retain(|(id, _)| *id != layer);
                layers.extend(spare);
            });
            Ok(())
        })
    }

    fn new_layer_id(&mut self) -> LayerId {
        self.state.layers_made += 1;
        LayerId(self.state.layers_made - 1)
    }
}

impl Scene {
    fn rank(&self, layer: LayerId) -> Result<usize, Error> {
        self.header.rank(layer).ok_or(Error::StaleHandle)
    }

    fn check_unlocked(&self, layer: LayerId) -> Result<(), Error> {
        match self.layer(layer) {
            None => Err(Error::StaleHandle),
            Some(style) if style.locked => Err(Error::LayerLocked),
            Some(_) => Ok(()),
        }
    }

    fn unlocked_shape(&self, id: RectId) -> Result<&Shape, Error> {
        let shape = self.get(id).ok_or(Error::StaleHandle)?;
        self.check_unlocked(shape.layer).map(|()| shape)
    }

    fn alter(&mut self, id: RectId, change: impl FnOnce(&mut Shape)) -> Result<(), Error> {
        let mut shape = self.unlocked_shape(id)?.clone();
        change(&mut shape);
        self.shapes.put(shape);
        Ok(())
    }

    pub(super) fn change_layers(&mut self, change: impl FnOnce(&mut Vec<(LayerId, LayerStyle)>)) {
        let mut layers = self.header.layers().to_vec();
        change(&mut layers);
        let pages = self.header.pages.clone();
        self.header = Arc::new(Header::new(self.settings().clone(), layers, pages));
    }
}
