//! Keeping the tree in shape without a pause.
//!
//! The cost rule says when a subtree should be built again. A small one is built by the edit that
//! finds that out. A large one becomes a [`Rebuild`], and each later edit or query does a slice of it.

mod rebuild;

use triomphe::Arc;

use super::leaves::Marks;
use super::node::{Body, Node};
use super::work::{self, Meter, Request};
use super::{Change, Edition, Tuning};
use crate::geometry::sets::Sets;
use crate::live::table::Table;
use rebuild::Rebuild;

/// A slice is up to this many times the work that pays for it, so a rebuild outruns the edits.
const PACE: u64 = 16;

/// The unfinished work on one version of a tree.
pub struct Upkeep<K: Sets> {
    pub tuning: Tuning,
    pub marks: [Marks; 2],
    /// All the work so far, which is the same on every machine.
    pub spent: u64,
    /// An ordinary one, and an urgent one that it waits for.
    rebuilds: [Option<Box<Rebuild<K>>>; 2],
    next: Option<Box<Request>>,
    /// Subtrees that were replaced. Freeing a large one at once would be a pause too.
    replaced: Vec<Node<K>>,
    /// The root with the rebuilds that readers finished, as they cannot change the root itself.
    improved: Option<Arc<Node<K>>>,
}

impl<K: Sets> Default for Upkeep<K> {
    fn default() -> Self {
        Self::new(Tuning::default())
    }
}

impl<K: Sets> Upkeep<K> {
    pub fn new(tuning: Tuning) -> Self {
        Self {
            tuning,
            marks: Default::default(),
            spent: 0,
            rebuilds: [None, None],
            next: None,
            replaced: Vec::new(),
            improved: None,
        }
    }

    /// Gives everything to the next version, and keeps what this one's readers need.
    pub fn hand_over(&mut self) -> Self {
        let kept = Self {
            improved: self.improved(),
            ..Self::new(self.tuning)
        };
        std::mem::replace(self, kept)
    }

    pub fn improved(&self) -> Option<Arc<Node<K>>> {
        self.improved.clone()
    }

    /// Replaces the root by the improved one. Returns whether there was one.
    #[inline]
    pub fn adopt(&mut self, root: &mut Node<K>) -> bool {
        let Some(improved) = self.improved.take() else {
            return false;
        };
        self.replaced
            .push(std::mem::replace(root, Arc::unwrap_or_clone(improved)));
        true
    }

    /// Returns whether a subtree was replaced.
    #[inline]
    pub fn after_edits(
        &mut self,
        root: &mut Node<K>,
        table: &Table<K>,
        changes: &[Change<K>],
        meter: &Meter,
        edition: Edition,
    ) -> bool {
        if !self.take_note(meter) {
            return false;
        }
        for rebuild in self.rebuilds.iter_mut().flatten() {
            changes.iter().for_each(|&change| rebuild.note(change));
        }
        // A slow edit does a longer slice, or a slow shape would have to serve for too many.
        let longest = (self.tuning.slice * changes.len() as u64).max(meter.spent / 4);
        let is_urgent = meter.request.as_ref().is_some_and(|it| it.is_urgent);
        let earned = if is_urgent {
            longest
        } else {
            longest.min(PACE * meter.spent)
        };
        self.advance(root, table, earned, edition)
    }

    pub fn after_reading(&mut self, root: &Node<K>, table: &Table<K>, meter: &Meter) {
        if self.take_note(meter) {
            let earned = self.tuning.slice.max(meter.spent).min(PACE * meter.spent);
            let mut copy = self.improved.as_deref().unwrap_or(root).clone();
            if self.advance(&mut copy, table, earned, Edition::default()) {
                self.improved = Some(Arc::new(copy));
            }
        }
    }

    /// Returns whether there is anything to do.
    #[inline]
    fn take_note(&mut self, meter: &Meter) -> bool {
        self.spent += meter.spent + meter.rebuilt;
        if let Some(request) = meter.request.as_deref()
            && request.comes_before(self.next.as_deref())
        {
            self.next = Some(Box::new(*request));
        }
        self.is_rebuilding() || self.next.is_some() || !self.replaced.is_empty()
    }

    #[inline]
    pub fn is_rebuilding(&self) -> bool {
        self.rebuilds.iter().any(Option::is_some)
    }

    /// Does about so much work. Returns whether a subtree was replaced.
    #[inline(never)]
    fn advance(
        &mut self,
        root: &mut Node<K>,
        table: &Table<K>,
        slice: u64,
        edition: Edition,
    ) -> bool {
        let mut spent = self.free(slice);
        if let Some(next) = self.next.as_deref() {
            let place = &mut self.rebuilds[usize::from(next.is_urgent)];
            place.take_if(|rebuild| rebuild.gives_way_to(next, &self.tuning));
            if place.is_none() && spent < slice {
                *place = Rebuild::start(root, table, *next, self.tuning).map(Box::new);
                self.next = None;
            }
        }
        let first = usize::from(self.rebuilds[1].is_some());
        if let Some(rebuild) = &mut self.rebuilds[first] {
            let rest = slice.saturating_sub(spent);
            spent += rebuild.advance(table, &self.tuning, &mut self.marks, rest);
        }
        self.spent += spent;
        let Some(rebuild) = self.rebuilds[first].take_if(|rebuild| rebuild.is_done()) else {
            return false;
        };
        // The old subtree may have gone on asking.
        self.next.take_if(|next| rebuild.cell.contains(&next.cell));
        self.replaced.extend(rebuild.finish(root, edition));
        true
    }

    /// Frees replaced nodes from the top down. Returns the work spent.
    fn free(&mut self, slice: u64) -> u64 {
        let mut spent = 0;
        while spent < slice
            && let Some(node) = self.replaced.pop()
        {
            match &node.body {
                Body::Branch(branch) => self.replaced.extend(branch.children.iter().cloned()),
                Body::PartlyHidden(body) => self.replaced.push(body.rest.clone()),
                _ => spent += u64::from(node.members()) / 8,
            }
            spent += u64::from(work::LEVEL);
        }
        spent
    }
}
