//! The spatial index for picking, drawing and local sweeps: an R-tree for each layer.
//!
//! It always lists exactly the scene's shapes, and like them is shared until written.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::LayerId;
use super::shape_map::ShapeMap;
use crate::live::handles::Slot;
use crate::rtree::Entry;
use crate::{Rect, parallel};

/// The entries are slots, whose rectangles stay in the shape map. A leaf then takes 256 bytes.
type RTree = crate::rtree::RTree<Slot, 61>;

impl Entry for Slot {
    type Source = ShapeMap;

    fn number(&self) -> u32 {
        *self
    }

    fn rect(&self, shapes: &ShapeMap) -> Rect {
        shapes.in_slot(*self).map(|it| it.rect).unwrap_or_default()
    }
}

/// An insert or a removal costs about as much as bulk-loading this many entries.
const EDIT_COST: usize = 8;
/// Fewer changes than this are not worth waking another thread for.
const PARALLEL_FROM: usize = 50_000;

#[derive(Clone, Default)]
pub(super) struct Index {
    /// By the number of the layer's handle.
    trees: Arc<Vec<RTree>>,
}

/// The slots that leave and enter one tree. A shape that moves does both.
#[derive(Default)]
struct Changes {
    removed: Vec<Slot>,
    inserted: Vec<Slot>,
}

impl Index {
    pub fn of_layer(&self, layer: LayerId) -> &RTree {
        static EMPTY: RTree = RTree::new();
        self.trees.get(layer.0 as usize).unwrap_or(&EMPTY)
    }

    /// Turns the index of `old` into that of `new`.
    pub fn update(&mut self, old: &ShapeMap, new: &ShapeMap) {
        let mut by_layer = BTreeMap::<LayerId, Changes>::new();
        let mut count = 0;
        for (old, new) in new.differences(old) {
            if old.map(|it| (it.layer, it.rect)) == new.map(|it| (it.layer, it.rect)) {
                continue;
            }
            if let Some(old) = old {
                (by_layer.entry(old.layer).or_default().removed).push(old.id.slot());
            }
            if let Some(new) = new {
                (by_layer.entry(new.layer).or_default().inserted).push(new.id.slot());
            }
            count += 1;
        }
        let updated = |(layer, changes)| (layer, self.updated_tree(layer, changes, old, new));
        let trees: Vec<_> = if count < PARALLEL_FROM {
            by_layer.into_iter().map(updated).collect()
        } else {
            parallel::map(by_layer.into_iter().collect(), updated)
        };
        for (LayerId(number), tree) in trees {
            let all = Arc::make_mut(&mut self.trees);
            all.resize(all.len().max(number as usize + 1), RTree::new());
            all[number as usize] = tree;
        }
    }

    fn updated_tree(
        &self,
        layer: LayerId,
        changes: Changes,
        old: &ShapeMap,
        new: &ShapeMap,
    ) -> RTree {
        let mut tree = self.of_layer(layer).clone();
        let Changes {
            removed,
            mut inserted,
        } = changes;
        if (removed.len() + inserted.len()) * EDIT_COST > tree.len() {
            if removed.len() < tree.len() {
                // Differences come by slot, so `removed` is sorted.
                let slots = tree.leaves_near(Rect::EVERYTHING).flatten();
                inserted.extend(slots.filter(|slot| removed.binary_search(slot).is_err()));
            }
            inserted.sort_unstable();
            return RTree::bulk_load(&inserted, new);
        }
        // Once the removals are done, the old and the new shapes agree on all that is left.
        for slot in removed {
            tree.remove(&slot, old);
        }
        for slot in inserted {
            tree.insert(slot, new);
        }
        tree
    }
}
