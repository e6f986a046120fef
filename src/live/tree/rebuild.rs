//! Building a subtree again in the middle of an edit.

use super::build::Contents;
use super::cell::Cell;
use super::context::Context;
use super::motion::{Motion, Sighted};
use super::piece::Piece;
use super::roster::Marks;
use super::{Body, Node};
use crate::geometry::sets::Sets;
use crate::live::handles::Slot;
use crate::live::table::ROWS_AT_ONCE;

/// How the table differs from the tree.
#[derive(Clone, Copy)]
pub(super) enum Lag<'a, K> {
    /// It has these motions too, which the tree is yet to see.
    Ahead(&'a [Sighted<'a, K>]),
    /// It lacks the motion of a trial, and so do the rosters.
    Behind(&'a Motion<K>),
}

impl<K: Sets> Node<K> {
    #[cold]
    pub(super) fn rebuild(
        &mut self,
        cell: &Cell,
        context: &Context<'_, K>,
        lag: Lag<'_, K>,
        marks: &mut Marks,
    ) {
        let expected_cornered = self.members().min(self.corners);
        let mut contents = Contents::new(self.counts.covers, expected_cornered as usize);
        let mut slots = Vec::new();
        match std::mem::take(&mut self.body) {
            Body::Flat(flat) => contents.extend(flat.members(cell)),
            body => {
                body.list_members(cell, &mut contents, &mut slots, marks);
                add_lagging(&mut contents, &mut slots, cell, lag, marks);
            }
        }
        for slots in slots.chunks(ROWS_AT_ONCE) {
            context.table.prefetch_all(slots.iter().copied());
            contents.extend(slots.iter().filter_map(|&slot| {
                let row = context.table.row(slot)?;
                cell.view(slot, row.set, Piece::of(row.rect)?)
            }));
        }

        let limit = context.rebuild_limit;
        let built = if (limit / 3 * 2..=limit).contains(&self.members()) {
            contents.build_in_halves(cell, context.tuning)
        } else {
            contents.build(cell, context.tuning)
        };
        *self = Self {
            built_corners: self.built_corners,
            edition: context.edition,
            ..built
        };
    }
}

/// Adds the members that the table would give wrong. Leaves the slots of the others, each once.
fn add_lagging<K: Sets>(
    contents: &mut Contents<K>,
    slots: &mut Vec<Slot>,
    cell: &Cell,
    lag: Lag<'_, K>,
    marks: &mut Marks,
) {
    slots.iter().for_each(|&slot| marks.mark(slot));
    match lag {
        Lag::Ahead(later) => {
            for (motion, _) in later {
                if marks.unmark(motion.slot) {
                    let [old, _] = motion.members(cell);
                    contents.extend(old);
                }
            }
        }
        Lag::Behind(motion) => {
            marks.unmark(motion.slot);
            let [_, new] = motion.members(cell);
            contents.extend(new);
        }
    }
    marks.keep_marked(slots);
}
