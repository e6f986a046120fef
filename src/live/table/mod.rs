//! The rectangles by handle: a radix tree over slots whose chunks are copied on write, so that a
//! clone is O(1).

mod difference;

use arrayvec::ArrayVec;
use triomphe::Arc;

use super::handles::{RectId, Slot};
use crate::Rect;
use crate::cache::{prefetch, prefetch_count};
use crate::geometry::sets::Sets;

/// Wider branches would save a level, but copying one touches the reference count of every child.
const BRANCH_BITS: u32 = 4;
const ROWS_BITS: u32 = 4;
const BRANCHES: usize = 1 << BRANCH_BITS;
const ROWS: usize = 1 << ROWS_BITS;
/// How many rows wait for memory together.
pub(super) const ROWS_AT_ONCE: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Row<K> {
    pub id: RectId,
    pub set: K,
    pub rect: Rect,
}

#[derive(Clone, Default)]
enum Chunk<K> {
    #[default]
    Empty,
    /// With a bit for each row that is taken, so that telling when none is reads no rows.
    Rows(Arc<[Option<Row<K>>; ROWS]>, u16),
    Branch(Arc<Branch<K>>),
}

#[derive(Clone)]
#[repr(C)]
struct Branch<K> {
    /// The number of the last write inside. Two versions may each have their own copy of a branch,
    /// and this tells that they are alike. It lies beside the reference count, which a write reads.
    last_write: u64,
    chunks: [Chunk<K>; BRANCHES],
}

impl<K: Sets> Chunk<K> {
    fn branch(first: Self, last_write: u64) -> Self {
        let mut chunks = [const { Self::Empty }; BRANCHES];
        chunks[0] = first;
        Self::Branch(Arc::new(Branch { last_write, chunks }))
    }

    #[inline]
    fn prefetch_count(&self) {
        match self {
            Self::Empty => {}
            Self::Rows(rows, _) => prefetch_count(&**rows),
            Self::Branch(branch) => prefetch_count(&**branch),
        }
    }

    fn unshare_branches(&mut self) {
        if let Self::Branch(branch) = self {
            (Arc::make_mut(branch).chunks.iter_mut()).for_each(Self::unshare_branches);
        }
    }

    /// Frees the empty rows around a slot, and the branches that hold nothing else.
    #[cold]
    fn free_rows(&mut self, slot: Slot, level: u32) {
        if let Self::Branch(branch) = self {
            let branch = &mut Arc::make_mut(branch).chunks;
            branch[branch_index(slot, level - 1)].free_rows(slot, level - 1);
            if !branch.iter().all(|chunk| matches!(chunk, Self::Empty)) {
                return;
            }
        }
        *self = Self::Empty;
    }

    /// Takes over a slot's rows from a newer version, and keeps the branches that are its alone.
    fn catch_up(&mut self, newer: &Self, slot: Slot, level: u32) {
        if let (Self::Branch(own), Self::Branch(branch)) = (&mut *self, newer)
            && let Some(own) = Arc::get_mut(own)
        {
            let index = branch_index(slot, level - 1);
            own.chunks[index].catch_up(&branch.chunks[index], slot, level - 1);
            own.last_write = branch.last_write;
        } else {
            *self = newer.clone();
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Table<K> {
    root: Chunk<K>,
    /// The number of branches above each chunk of rows.
    height: u32,
    len: usize,
    /// How many there have been, in this version and in any that it took the place of.
    writes: u64,
}

impl<K: Sets> Table<K> {
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, id: RectId) -> Option<Row<K>> {
        self.row(id.slot()).filter(|row| row.id == id)
    }

    #[inline]
    pub fn row(&self, slot: Slot) -> Option<Row<K>> {
        self.rows_around(slot)?[slot as usize % ROWS]
    }

    /// Prefetches what it takes to overwrite a slot, and returns where it is.
    #[inline]
    pub fn prefetch(&self, slot: Slot) -> Option<&Option<Row<K>>> {
        let rows = self.rows_around(slot)?;
        prefetch_count(rows);
        prefetch(&rows[slot as usize % ROWS]);
        Some(&rows[slot as usize % ROWS])
    }

    /// As [`prefetch`](Self::prefetch) for up to [`ROWS_AT_ONCE`] slots. It goes a level at a time, so
    /// that the processor waits for them all at once.
    pub fn prefetch_all(&self, slots: impl Iterator<Item = Slot>) {
        let mut ways: ArrayVec<_, ROWS_AT_ONCE> = slots.map(|slot| (&self.root, slot)).collect();
        for level in (0..self.height).rev() {
            for (chunk, slot) in &mut ways {
                if let Chunk::Branch(branch) = chunk {
                    prefetch_count(&**branch);
                    *chunk = &branch.chunks[branch_index(*slot, level)];
                    prefetch(*chunk);
                }
            }
        }
        for (chunk, slot) in ways {
            if let Chunk::Rows(rows, _) = chunk {
                prefetch_count(&**rows);
                prefetch(&rows[slot as usize % ROWS]);
            }
        }
    }

    /// Overwrites a slot, and returns what it held.
    #[inline(always)]
    pub fn replace(&mut self, slot: Slot, row: Option<Row<K>>) -> Option<Row<K>> {
        self.writes += 1;
        while !self.reaches(slot) {
            self.root = Chunk::branch(std::mem::take(&mut self.root), self.writes);
            self.height += 1;
        }
        let (mut chunk, mut level) = (&mut self.root, self.height);
        let (old, is_emptied) = loop {
            match chunk {
                Chunk::Empty if level == 0 => *chunk = Chunk::Rows(Arc::new([None; ROWS]), 0),
                Chunk::Empty => *chunk = Chunk::branch(Chunk::Empty, self.writes),
                Chunk::Branch(branch) => {
                    level -= 1;
                    if !branch.is_unique() {
                        branch.chunks.iter().for_each(Chunk::prefetch_count);
                    }
                    let branch = Arc::make_mut(branch);
                    branch.last_write = self.writes;
                    chunk = &mut branch.chunks[branch_index(slot, level)];
                }
                Chunk::Rows(rows, taken) => {
                    let index = slot as usize % ROWS;
                    if (*taken >> index & 1 == 1) != row.is_some() {
                        *taken ^= 1 << index;
                    }
                    break (
                        std::mem::replace(&mut Arc::make_mut(rows)[index], row),
                        *taken == 0,
                    );
                }
            }
        };
        if is_emptied {
            self.root.free_rows(slot, self.height);
        }
        self.len = self.len + usize::from(row.is_some()) - usize::from(old.is_some());
        old
    }

    /// Allocates the branches again, one after another, so that a lookup touches fewer pages.
    pub fn pack(&mut self) {
        let mut copy = self.root.clone();
        copy.unshare_branches();
        self.root = copy;
    }

    /// Whether a clone of this very version exists.
    #[inline]
    pub fn is_shared(&self) -> bool {
        matches!(&self.root, Chunk::Branch(branch) if !branch.is_unique())
    }

    /// Becomes equal to a table from which it differs only in these slots.
    pub fn catch_up(&mut self, newer: &Self, slots: &[Slot]) {
        if self.height != newer.height {
            return self.clone_from(newer);
        }
        for &slot in slots {
            self.root.catch_up(&newer.root, slot, self.height);
        }
        (self.len, self.writes) = (newer.len, newer.writes);
    }

    /// Becomes another version. Its later writes are numbered after those of both.
    pub fn go_to(&mut self, other: Self) {
        let writes = self.writes.max(other.writes);
        *self = Self { writes, ..other };
    }

    pub fn iter(&self) -> Rows<'_, K> {
        Rows {
            chunks: std::array::from_fn(|_| std::slice::from_ref(&self.root).iter()),
            depth: 0,
            rows: [].iter(),
            remaining: self.len,
        }
    }

    #[inline]
    fn reaches(&self, slot: Slot) -> bool {
        u64::from(slot) >> (ROWS_BITS + self.height * BRANCH_BITS) == 0
    }

    #[inline]
    fn rows_around(&self, slot: Slot) -> Option<&[Option<Row<K>>; ROWS]> {
        let (mut chunk, mut level) = (self.reaches(slot).then_some(&self.root)?, self.height);
        loop {
            match chunk {
                Chunk::Empty => return None,
                Chunk::Rows(rows, _) => return Some(rows),
                Chunk::Branch(branch) => {
                    level -= 1;
                    // Most who look go on to write, and then read the count.
                    prefetch_count(&**branch);
                    chunk = &branch.chunks[branch_index(slot, level)];
                }
            }
        }
    }
}

#[inline]
fn branch_index(slot: Slot, level: u32) -> usize {
    (slot >> (ROWS_BITS + level * BRANCH_BITS)) as usize % BRANCHES
}

/// The rows of a table, by slot.
#[derive(Clone)]
pub(crate) struct Rows<'a, K> {
    /// What is left at each level on the way down to these rows.
    chunks: [std::slice::Iter<'a, Chunk<K>>; (Slot::BITS / BRANCH_BITS) as usize],
    depth: usize,
    rows: std::slice::Iter<'a, Option<Row<K>>>,
    remaining: usize,
}

impl<K: Sets> Iterator for Rows<'_, K> {
    type Item = Row<K>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.remaining = self.remaining.checked_sub(1)?;
        loop {
            if let Some(item) = self.rows.find_map(|row| *row) {
                return Some(item);
            }
            match self.chunks[self.depth].next() {
                Some(Chunk::Rows(rows, _)) => self.rows = rows.iter(),
                Some(Chunk::Branch(branch)) => {
                    self.depth += 1;
                    self.chunks[self.depth] = branch.chunks.iter();
                }
                Some(Chunk::Empty) => {}
                None => self.depth = self.depth.checked_sub(1)?,
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::sets::Single;
    use crate::live::handles::Handles;

    fn chunks(chunk: &Chunk<Single>) -> usize {
        match chunk {
            Chunk::Empty => 0,
            Chunk::Rows(..) => 1,
            Chunk::Branch(branch) => 1 + branch.chunks.iter().map(chunks).sum::<usize>(),
        }
    }

    #[test]
    fn only_the_way_to_the_rows_that_are_left_is_kept() {
        let (mut handles, mut table) = (Handles::default(), Table::default());
        let ids: Vec<_> = (0..10_000).map(|_| handles.issue(Single)).collect();
        for &id in &ids {
            let (set, rect) = (Single, Rect::default());
            table.replace(id.slot(), Some(Row { id, set, rect }));
        }
        let whole = table.clone();
        for &id in ids.iter().filter(|&&id| id != ids[7777]) {
            table.replace(id.slot(), None);
        }
        assert_eq!(chunks(&table.root), 1 + table.height as usize);
        assert!(table.iter().map(|row| row.id).eq([ids[7777]]));
        assert!(whole.iter().map(|row| row.id).eq(ids));
    }
}
