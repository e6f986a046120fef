//! Comparing two versions of a table, in the time that their difference takes.

use triomphe::Arc;

use super::{BRANCHES, Chunk, ROWS, Row, Table};
use crate::geometry::sets::Sets;

type Visit<'a, K> = dyn FnMut(Option<Row<K>>, Option<Row<K>>) + 'a;

impl<K: Sets> Table<K> {
    /// Calls `visit` with the other's row and its own, for each slot in which they differ. Both must
    /// be versions of one table.
    pub fn for_each_difference(&self, other: &Self, visit: &mut Visit<'_, K>) {
        let roots = [other, self].map(|table| Subtree {
            chunk: Some(&table.root),
            height: table.height,
        });
        compare(roots, self.height.max(other.height), visit);
    }
}

#[derive(Clone, Copy)]
struct Subtree<'a, K> {
    chunk: Option<&'a Chunk<K>>,
    height: u32,
}

impl<K: Sets> Subtree<'_, K> {
    /// Its child, as a subtree of this height. A lower table is the first child of a higher one.
    fn child(self, index: usize, height: u32) -> Self {
        let chunk = match self.chunk {
            _ if self.height < height => self.chunk.filter(|_| index == 0),
            Some(Chunk::Branch(branch)) => Some(&branch.chunks[index]),
            _ => None,
        };
        let height = self.height.min(height - 1);
        Self { chunk, height }
    }

    fn row(self, index: usize) -> Option<Row<K>> {
        match self.chunk? {
            Chunk::Rows(rows, _) => rows[index],
            _ => None,
        }
    }

    fn is_known_to_equal(self, other: Self) -> bool {
        match (self.chunk, other.chunk) {
            (None | Some(Chunk::Empty), None | Some(Chunk::Empty)) => true,
            (Some(Chunk::Rows(own, _)), Some(Chunk::Rows(rows, _))) => Arc::ptr_eq(own, rows),
            (Some(Chunk::Branch(own)), Some(Chunk::Branch(branch))) => {
                let is_alike =
                    || self.height == other.height && own.last_write == branch.last_write;
                Arc::ptr_eq(own, branch) || is_alike()
            }
            _ => false,
        }
    }
}

fn compare<K: Sets>([old, new]: [Subtree<'_, K>; 2], height: u32, visit: &mut Visit<'_, K>) {
    if old.is_known_to_equal(new) {
        return;
    }
    if height == 0 {
        let rows = (0..ROWS).map(|index| (old.row(index), new.row(index)));
        return (rows.filter(|(old, new)| old != new)).for_each(|(old, new)| visit(old, new));
    }
    for index in 0..BRANCHES {
        compare(
            [old, new].map(|it| it.child(index, height)),
            height - 1,
            visit,
        );
    }
}
