//! Editing without copying while there is always a snapshot, as in a service.
//!
//! An edit may not write what a snapshot shares, and copying a branch touches every child's
//! reference count. But by then the snapshot before that one has usually gone. So the writer keeps
//! that version as a spare, brings it up to date in place, and edits it next. The two versions come
//! to have their own branches, and share all the leaves and rows.

use fearless_simd::Level;

use super::handles::Slot;
use super::state::State;
use super::table::Table;
use super::tree::{Edition, Node};
use crate::Rect;
use crate::geometry::MAX_COORD;
use crate::geometry::sets::Sets;

#[derive(Default)]
pub(super) struct Spare<K: Sets> {
    /// The version before the present one, if a snapshot was taken of it.
    state: Option<(Table<K>, Node<K>)>,
    /// The slots that have been written since.
    written: Vec<Slot>,
    /// The hull of their old and new rectangles.
    place: Option<Rect>,
    /// What the nodes that have been edited since are marked with.
    edition: Edition,
}

impl<K: Sets> Spare<K> {
    /// Comes before each edit or batch. Afterwards `present` means the same, but may be cheaper to edit.
    #[inline]
    pub fn take_turn(&mut self, present: &mut State<K>) {
        if present.tree.start_version() {
            // The root is one that readers made, and no edition marks how it differs.
            *self = Self::default();
        }
        if present.table.is_shared() {
            self.swap(present);
        } else if self.state.is_some() {
            *self = Self::default();
        }
    }

    #[inline]
    pub fn note(&mut self, slot: Slot, rects: [Option<Rect>; 2]) {
        if self.state.is_some() {
            self.written.push(slot);
            self.place = rects
                .into_iter()
                .chain([self.place])
                .flatten()
                .reduce(Rect::hull);
        }
    }

    /// Notes that nodes may have been edited anywhere.
    pub fn note_everywhere(&mut self) {
        let plane = Rect::new(-MAX_COORD, -MAX_COORD, MAX_COORD, MAX_COORD);
        self.place = plane.ok().filter(|_| self.state.is_some());
    }

    #[inline]
    pub fn edition(&self) -> Edition {
        self.edition
    }

    fn swap(&mut self, present: &mut State<K>) {
        match &mut self.state {
            None => self.state = Some((present.table.clone(), present.tree.root.clone())),
            Some((table, root)) => {
                table.catch_up(&present.table, &self.written);
                if let Some(place) = self.place.take() {
                    root.catch_up(&present.tree.root, self.edition, place, Level::new());
                }
                std::mem::swap(table, &mut present.table);
                std::mem::swap(root, &mut present.tree.root);
            }
        }
        self.written.clear();
        self.edition = self.edition.next();
    }
}
