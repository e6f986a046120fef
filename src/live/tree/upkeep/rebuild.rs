//! Building a subtree's successor in slices, while the old one goes on serving.
//!
//! This is Overmars's global rebuilding. The successor is built from a frozen copy, and then brought
//! up to date faster than new edits come. It needs no thread.

use std::task::Poll;

use triomphe::Arc;

use crate::geometry::sets::{Sets, Subset};
use crate::live::table::Table;
use crate::live::tree::building::{self, Backlog, Lag};
use crate::live::tree::editing::{self, Context};
use crate::live::tree::leaves::Marks;
use crate::live::tree::node::branch::{Child, unshare};
use crate::live::tree::node::{Body, Node};
use crate::live::tree::plane::Cell;
use crate::live::tree::work::{Pace, Request, Task};
use crate::live::tree::{Change, Edition, Tuning};

/// A rebuild may be given up during this many slices.
const YOUNG: u64 = 16;

pub struct Rebuild<K: Sets> {
    pub cell: Cell,
    /// The sets that no node above hides. The subtree has no others.
    sets: Subset,
    backlog: Backlog<K>,
    spent: u64,
    stage: Stage<K>,
}

enum Stage<K: Sets> {
    Building(Task<'static, Node<K>>, Arc<Pace>),
    CatchingUp(Node<K>),
}

impl<K: Sets> Stage<K> {
    /// Builds the requested part of a subtree, which differs from the table by the backlog.
    fn building(
        (mut subtree, cell): Child<K>,
        request: Request,
        table: Table<K>,
        backlog: Backlog<K>,
        tuning: Tuning,
    ) -> Self {
        let pace = Arc::new(Pace::in_slices());
        let own_pace = pace.clone();
        let task = async move {
            if let Some((node, _)) = subtree.find(cell, &request.cell, Edition::default()) {
                let (old, marks) = (std::mem::take(node), &mut Default::default());
                let (counts, lag) = (old.counts, Lag::Backlog(&backlog));
                let contents =
                    building::gather(&old, &request.cell, &table, lag, marks, &pace).await;
                // Edits copy whatever they share with these.
                drop((old, table));
                let built = contents
                    .rebuild(request.cell, request.shows, &tuning, &pace)
                    .await;
                *node = Node { counts, ..built };
            }
            subtree
        };
        Self::Building(Box::pin(task), own_pace)
    }
}

impl<K: Sets> Rebuild<K> {
    /// `None` if the cell has gone since the request was made.
    pub fn start(
        root: &Node<K>,
        table: &Table<K>,
        request: Request,
        tuning: Tuning,
    ) -> Option<Self> {
        let (cell, mut copy) = (request.cell, root.clone());
        let (node, sets) = copy.find(Cell::ROOT, &cell, Edition::default())?;
        Some(Self {
            cell,
            sets,
            backlog: Backlog::new(),
            spent: 0,
            stage: Stage::building(
                (node.clone(), cell),
                request,
                table.clone(),
                Backlog::new(),
                tuning,
            ),
        })
    }

    pub fn note(&mut self, change: Change<K>) {
        if self.sets.has(change.set.index()) && change.alters_members_of(&self.cell) {
            let old = change.old.map(|rect| (change.set, rect));
            self.backlog.entry(change.slot).or_insert(old);
        }
    }

    /// Does about so much work, and returns how much it was.
    pub fn advance(
        &mut self,
        table: &Table<K>,
        tuning: &Tuning,
        marks: &mut [Marks; 2],
        slice: u64,
    ) -> u64 {
        let successor = match &mut self.stage {
            Stage::CatchingUp(successor) => successor,
            Stage::Building(task, pace) => {
                let (poll, spent) = pace.resume(task, slice);
                if let Poll::Ready(successor) = poll {
                    self.stage = Stage::CatchingUp(successor);
                }
                self.spent += spent;
                return spent;
            }
        };
        let (mut spent, mut count) = (0, 0);
        // Two for each new one empty the backlog, however slow each is.
        while (spent < slice || count < 2)
            && let Some((slot, old)) = self.backlog.pop_first()
        {
            let row = table.row(slot).filter(|row| self.sets.has(row.set.index()));
            let mut new = row.map(|row| (row.set, row.rect));
            // The tree follows one set at a time, so a change of set takes two turns.
            if new
                .take_if(|new| old.is_some_and(|old| old.0 != new.0))
                .is_some()
            {
                self.backlog.insert(slot, None);
            }
            if let Some(change) = Change::between(slot, old, new) {
                let context = Context::new(tuning, table, successor, Edition::default());
                let meter = editing::replay(
                    &context,
                    marks,
                    successor,
                    &self.cell,
                    change,
                    &self.backlog,
                );
                spent += meter.spent + meter.rebuilt;
                // What it hid may have lost most of its covers meanwhile.
                if let Some(request) = meter.request.filter(|request| request.is_urgent) {
                    let (subtree, backlog) =
                        ((std::mem::take(successor), self.cell), self.backlog.clone());
                    self.stage =
                        Stage::building(subtree, *request, table.clone(), backlog, *tuning);
                    break;
                }
            }
            count += 1;
        }
        spent
    }

    /// Whether a request would soon undo it, while little enough is built to be freed at once.
    pub fn gives_way_to(&self, request: &Request, tuning: &Tuning) -> bool {
        self.spent < YOUNG * tuning.slice
            && request.cell.contains(&self.cell)
            && !request.cell.same_keys(&self.cell)
    }

    pub fn is_done(&self) -> bool {
        matches!(self.stage, Stage::CatchingUp(_)) && self.backlog.is_empty()
    }

    /// Puts the successor in the old subtree's place, if it still fits. Returns the one left over.
    pub fn finish(self, root: &mut Node<K>, edition: Edition) -> Option<Node<K>> {
        let Stage::CatchingUp(mut successor) = self.stage else {
            return None;
        };
        if let Some((old, sets)) = root.find(Cell::ROOT, &self.cell, edition)
            && sets == self.sets
            // A leaf keeps no figures for what was covered when it was built.
            && (matches!(successor.body, Body::Branch(_))
                || (0..K::COUNT).all(|set| successor.counts.covers[set] == 0 || old.counts.covers[set] > 0))
        {
            (successor.counts.covers, successor.edition) = (old.counts.covers, edition);
            debug_assert_eq!(successor.shown(&self.cell), old.shown(&self.cell));
            std::mem::swap(old, &mut successor);
        }
        Some(successor)
    }
}

impl<K: Sets> Node<K> {
    /// The node of a cell inside its own, ready to be written, and the sets that are not hidden from it.
    fn find(&mut self, own: Cell, wanted: &Cell, edition: Edition) -> Option<(&mut Self, Subset)> {
        let (mut node, mut cell, mut sets) = (self, own, Subset::all::<K>());
        while !cell.same_keys(wanted) {
            node.edition = edition;
            node = match &mut node.body {
                Body::Branch(branch) => {
                    let index = branch
                        .cells
                        .all()
                        .iter()
                        .position(|it| it.contains(wanted))?;
                    cell = branch.cells.all()[index];
                    &mut unshare(&mut branch.children)[index]
                }
                Body::PartlyHidden(body) => {
                    sets = sets & Subset::of::<K>(|set| set != body.set);
                    &mut Arc::make_mut(body).rest
                }
                _ => return None,
            };
        }
        Some((node, sets))
    }
}
