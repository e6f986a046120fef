//! Rooms in plain data: which rectangles belong together.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use super::{Drawing, Layer};
use crate::Rect;

/// What the rectangles of one room share. The default is for those in no room and with no name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RoomKey<'a> {
    /// As in [`Layer::rooms`].
    pub number: Option<u32>,
    /// It may be empty.
    pub name: &'a str,
}

impl Layer {
    /// Its rectangles under each name, in the order of the first of each. The empty name has those
    /// without one.
    pub fn rects_by_name(&self) -> Vec<(&str, Vec<Rect>)> {
        self.rects_by(|index| self.name_at(index))
    }

    /// As [`Self::rects_by_name`], but rooms of one name stay apart.
    pub fn rects_by_room(&self) -> Vec<(RoomKey<'_>, Vec<Rect>)> {
        self.rects_by(|index| RoomKey {
            number: self.rooms.get(&index).copied(),
            name: self.name_at(index),
        })
    }

    /// Makes one room of the rectangles that share a name and are in none.
    pub fn group_by_name(&mut self) {
        let mut numbers = HashMap::new();
        let keys = (self.names.iter()).map(|(&index, name)| (index, Err(name.as_str())));
        let mut keys: BTreeMap<_, _> = keys.collect();
        keys.extend(self.rooms.iter().map(|(&index, &room)| (index, Ok(room))));
        let numbered = keys
            .into_iter()
            .map(|(index, key)| (index, number_of(key, &mut numbers)));
        self.rooms = numbered.collect();
    }

    /// Whether [`Self::group_by_name`] would find its rooms again without their numbers.
    #[cfg(feature = "formats")]
    pub(crate) fn names_tell_its_rooms(&self) -> bool {
        self.rooms
            .keys()
            .all(|index| self.names.contains_key(index))
            && self.rects_by_room().len() == self.rects_by_name().len()
    }

    fn name_at(&self, index: usize) -> &str {
        self.names.get(&index).map_or("", String::as_str)
    }

    fn rects_by<K: Copy + Eq + Hash>(&self, key: impl Fn(usize) -> K) -> Vec<(K, Vec<Rect>)> {
        let mut groups = Vec::<(K, Vec<Rect>)>::new();
        let mut places = HashMap::new();
        for (index, &rect) in self.rects.iter().enumerate() {
            let key = key(index);
            let place = *places.entry(key).or_insert_with(|| {
                groups.push((key, Vec::new()));
                groups.len() - 1
            });
            groups[place].1.push(rect);
        }
        groups
    }
}

impl Drawing {
    /// Numbers the rooms from 1 and from the bottom up, so that equal drawings compare equal.
    pub(super) fn renumber_rooms(&mut self) {
        let mut numbers = HashMap::new();
        for (rank, layer) in self.layers.iter_mut().enumerate() {
            for room in layer.rooms.values_mut() {
                *room = number_of((rank, *room), &mut numbers);
            }
        }
    }
}

/// Counts the keys from 1, as they first come.
fn number_of<K: Eq + Hash>(key: K, numbers: &mut HashMap<K, u32>) -> u32 {
    let next = numbers.len() as u32 + 1;
    *numbers.entry(key).or_insert(next)
}
