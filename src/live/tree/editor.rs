//! What keeps a tree in step with its table.

use super::build::Contents;
use super::cell::Cell;
use super::context::Context;
use super::edit::Edit;
use super::motion::{Change, Motion};
use super::piece::{Member, Piece};
use super::roster::Marks;
use super::{Edition, Node, Tuning, batch};
use crate::Rect;
use crate::geometry::sets::{Array, Figures, Sets};
use crate::live::table::Table;

/// What a writer of a tree keeps between edits.
#[derive(Clone, Default)]
pub(in crate::live) struct Editor {
    tuning: Tuning,
    marks: Marks,
}

impl Editor {
    pub fn new(tuning: Tuning) -> Self {
        let marks = Marks::default();
        Self { tuning, marks }
    }

    pub fn tuning(&self) -> Tuning {
        self.tuning
    }

    /// The tree of a whole table.
    pub fn build<K: Sets>(&self, table: &Table<K>) -> Node<K> {
        let members = table.iter().filter_map(|row| {
            Some(Member {
                slot: row.id.slot(),
                set: row.set,
                piece: Piece::of(row.rect)?,
            })
        });
        let mut contents = Contents::new(Array::splat(0), table.len());
        contents.extend(members);
        contents.build(&Cell::ROOT, &self.tuning)
    }

    /// Prefetches the way to where an edit will be.
    #[inline]
    pub fn prepare<K: Sets>(&self, root: &Node<K>, place: Rect) {
        root.prefetch_path(&Piece::closed(place), root.cached_from(), self.tuning.simd);
    }

    /// Follows a change that the table already has.
    #[inline]
    pub fn apply<K: Sets>(
        &mut self,
        root: &mut Node<K>,
        table: &Table<K>,
        change: Change<K>,
        edition: Edition,
    ) {
        let context = Context::new(&self.tuning, table, root, edition);
        visit_root(&context, &mut self.marks, root, change);
    }

    /// Follows changes that the table already has, in order.
    pub fn apply_all<K: Sets>(
        &self,
        root: &mut Node<K>,
        table: &Table<K>,
        changes: &[Change<K>],
        edition: Edition,
    ) {
        let context = Context::new(&self.tuning, table, root, edition);
        let motions: Vec<_> = changes.iter().map(|&change| Motion::new(change)).collect();
        let sighted = motions.iter().map(|(motion, sights)| (motion, *sights));
        let showing: Vec<_> =
            (sighted.filter(|(motion, sights)| motion.shows_in(*sights))).collect();
        batch::visit_all(&context, root, &Cell::ROOT, &showing);
    }

    /// The figures after a change that the table does not have. Only a copy of the tree is edited,
    /// and that shares all but the nodes on the way.
    pub fn figures_after<K: Sets>(
        &mut self,
        root: &Node<K>,
        table: &Table<K>,
        change: Change<K>,
    ) -> Figures<K> {
        let context = Context {
            is_trial: true,
            ..Context::new(&self.tuning, table, root, Edition::default())
        };
        let mut copy = root.clone();
        visit_root(&context, &mut self.marks, &mut copy, change);
        copy.figures
    }
}

#[inline]
fn visit_root<K: Sets>(
    context: &Context<'_, K>,
    marks: &mut Marks,
    root: &mut Node<K>,
    change: Change<K>,
) {
    let (motion, sights) = Motion::new(change);
    if motion.shows_in(sights) {
        Edit::new(context, marks, &motion, &[]).visit(root, &Cell::ROOT, sights);
    }
}
