//! The tree's invariants, checked from scratch.

use std::collections::BTreeSet;

use fearless_simd::Level;

use super::building::{Lag, gather};
use super::leaves::trellis::lattice::Lattice;
use super::leaves::trellis::profiles::{Profiles, band_profile};
use super::node::{Body, Node};
use super::plane::{Axis, Cell, Cut, Member, Piece};
use super::work::Pace;
use super::{Tree, Tuning};
use crate::geometry::sets::{Figures, Sets};
use crate::live::coverage::Coverage;
use crate::live::handles::Slot;
use crate::live::table::Table;

/// What a tree is made of, so that tests can tell that they reach everything.
#[derive(Debug, Default)]
pub(crate) struct Inventory {
    pub branches: usize,
    pub trellises: usize,
    pub lines: usize,
    pub hidden: usize,
    pub partly_hidden: usize,
    pub depth: usize,
    /// Whether a rebuild is half done, and whether readers have finished one.
    pub is_rebuilding: bool,
    pub is_improved: bool,
    /// Members, summed over the leaves.
    pub stored: usize,
}

struct Checker<'a, K: Sets> {
    table: &'a Table<K>,
    tuning: &'a Tuning,
    inventory: Inventory,
}

impl<K: Sets> Tree<K> {
    /// Panics unless this is a sound tree of the table's rectangles.
    pub(in crate::live) fn check(&self, table: &Table<K>) -> Inventory {
        let upkeep = self.upkeep.lock();
        let all: Vec<_> = table.iter().map(|row| row.id.slot()).collect();
        let check = |root: &Node<K>| {
            let mut checker = Checker {
                table,
                tuning: &upkeep.tuning,
                inventory: Inventory::default(),
            };
            checker.check(root, &Cell::ROOT, &all, 0);
            checker.inventory
        };
        Inventory {
            is_rebuilding: upkeep.is_rebuilding(),
            is_improved: upkeep.improved().as_deref().map(check).is_some(),
            ..check(&self.root)
        }
    }

    /// All the work of edits, queries and rebuilds so far.
    pub(in crate::live) fn spent(&self) -> u64 {
        self.upkeep.lock().spent
    }
}

impl<K: Sets> Checker<'_, K> {
    fn check(&mut self, node: &Node<K>, cell: &Cell, candidates: &[Slot], depth: usize) {
        let members = self.check_counts(node, cell, candidates);
        let slots: Vec<_> = members.iter().map(|m| m.slot).collect();
        self.inventory.depth = self.inventory.depth.max(depth);
        match &node.body {
            Body::Branch(branch) => {
                self.inventory.branches += 1;
                let cells: Vec<_> = branch.iter().map(|(_, &cell)| cell).collect();
                assert!(are_cut_from(cell, &cells));
                let mut sum = Figures::zero();
                for (child, cell) in branch.iter() {
                    self.check(child, cell, &slots, depth + 1);
                    sum = sum.plus(child.shown(cell));
                }
                return assert_eq!(node.figures, sum);
            }
            Body::PartlyHidden(body) => {
                self.inventory.partly_hidden += 1;
                assert!(node.counts.covers[body.set] > 0);
                let others = members.iter().filter(|m| m.set.index() != body.set);
                let others: Vec<_> = others.map(|m| m.slot).collect();
                self.inventory.stored += members.len() - others.len();
                self.check(&body.rest, cell, &others, depth + 1);
                return assert_eq!(node.figures, body.rest.figures);
            }
            Body::Flat(flat) => {
                assert!(members.len() <= self.tuning.flat_grown);
                assert_eq!(BTreeSet::from_iter(flat.members(cell)), members);
            }
            Body::Trellis(trellis) => {
                self.inventory.trellises += 1;
                let cornered = members.iter().filter(|m| m.piece.corners() > 0);
                let listed = BTreeSet::from_iter(trellis.cornered.iter());
                assert!(listed.into_iter().eq(cornered));
                assert_eq!(node.figures, trellis.figures(cell, Level::baseline()));
            }
            Body::Line(line) => {
                self.inventory.lines += 1;
                assert!(cell.coords(line.axis).is_empty());
            }
            Body::Hidden(_) => {
                self.inventory.hidden += 1;
                assert!(node.counts.is_solid());
            }
        }
        self.inventory.stored += members.len();
        if !node.counts.is_solid() {
            assert_eq!(node.figures, figures_of(cell, &members));
        }
    }

    /// Returns the members that the node should have.
    fn check_counts(
        &self,
        node: &Node<K>,
        cell: &Cell,
        candidates: &[Slot],
    ) -> BTreeSet<Member<K>> {
        assert!(Axis::BOTH.iter().all(|&axis| !cell.keys(axis).is_empty()));
        let view = |&slot: &Slot| {
            let row = self.table.row(slot)?;
            cell.view(slot, row.set, Piece::of(row.rect)?)
        };
        let seen = candidates.iter().filter_map(view);
        let (covers, members): (BTreeSet<_>, _) = seen.partition(|m| m.piece == Piece::COVER);
        for set in 0..K::COUNT {
            let count =
                |all: &BTreeSet<Member<K>>| all.iter().filter(|m| m.set.index() == set).count();
            assert_eq!(node.counts.covers[set] as usize, count(&covers));
            assert_eq!(node.counts.members[set] as usize, count(&members));
        }
        assert_eq!(
            node.corners,
            members.iter().map(|m| m.piece.corners()).sum::<u32>()
        );

        let (pace, marks) = (Pace::at_once(false), &mut Default::default());
        let gathering = gather(node, cell, self.table, Lag::Ahead(&[]), marks, &pace);
        let (gathered, _) = pace.finish(gathering);
        let mut listed = [gathered.cornered, gathered.slabs].concat();
        listed.sort_unstable();
        assert!(listed.iter().eq(&members));
        members
    }
}

/// Whether cutting a cell again and again gives these parts, low before high.
fn are_cut_from(cell: &Cell, parts: &[Cell]) -> bool {
    if let [only] = parts {
        return only.same_keys(cell);
    }
    let cuts = (1..parts.len()).flat_map(|count| Axis::BOTH.map(|axis| (count, axis)));
    let mut whole_cuts = cuts.filter_map(|(count, axis)| {
        let ((low, high), key) = (parts.split_at(count), parts[count].keys(axis).start);
        let is_between = low.iter().all(|part| part.keys(axis).end <= key)
            && high.iter().all(|part| part.keys(axis).start >= key);
        is_between.then(|| (cell.halves(Cut::new(axis, key)), [low, high]))
    });
    (whole_cuts.next())
        .is_some_and(|(halves, parts)| (0..2).all(|side| are_cut_from(&halves[side], parts[side])))
}

/// The figures of a leaf's members, as one lattice with no slabs.
fn figures_of<K: Sets>(cell: &Cell, members: &BTreeSet<Member<K>>) -> Figures<K> {
    let lattice = Lattice::new(cell, members.iter().copied());
    let no_slabs = Coverage::default();
    let bare = |axis, extent| band_profile(&no_slabs, cell.coords(axis), extent);
    Profiles::new(&lattice, bare).figures(&lattice, cell, Level::baseline())
}
