//! Collecting the members of a subtree, to build it again.

use std::collections::BTreeMap;

use super::Contents;
use crate::Rect;
use crate::geometry::sets::Sets;
use crate::live::handles::Slot;
use crate::live::table::{ROWS_AT_ONCE, Table};
use crate::live::tree::leaves::Marks;
use crate::live::tree::node::{Body, Node};
use crate::live::tree::plane::{Cell, Member, Motion, Piece, Sighted};
use crate::live::tree::work::Pace;

/// How the table differs from the tree.
#[derive(Clone, Copy)]
pub enum Lag<'a, K> {
    /// It has these motions too, which the tree is yet to see.
    Ahead(&'a [Sighted<'a, K>]),
    /// It lacks the motion of a trial, and so do the rosters.
    Behind(&'a Motion<K>),
    /// The tree is a successor, which has these rectangles in place of the table's.
    Backlog(&'a Backlog<K>),
}

/// A member that lies within one leaf is known whole there. Any other is looked up in the table,
/// once, however many leaves have a piece of it.
pub async fn gather<K: Sets>(
    node: &Node<K>,
    cell: &Cell,
    table: &Table<K>,
    lag: Lag<'_, K>,
    [listed, scratch]: &mut [Marks; 2],
    pace: &Pace,
) -> Contents<K> {
    // Cuts make slabs of cornered members, so there is room for all among the slabs.
    let [cornered, all] = [node.corners.min(node.members()), node.members()].map(|it| it as usize);
    let mut contents = Contents::with_room(node.counts.covers, cornered, all);
    if let Body::Flat(flat) = &node.body {
        contents.extend(flat.members(cell));
        return contents;
    }
    let (mut slots, mut stack) = (Vec::new(), vec![(node, cell)]);
    while let Some((node, cell)) = stack.pop() {
        let mut list = |member: &Member<K>| match member.piece.corners() {
            4 => contents.extend([*member]),
            _ => slots.extend(listed.mark(member.slot).then_some(member.slot)),
        };
        let roster = match &node.body {
            Body::Branch(branch) => {
                (branch.children.iter()).for_each(|child| child.address().prefetch_run());
                stack.extend(branch.iter());
                continue;
            }
            Body::Flat(flat) => {
                flat.members(cell).iter().for_each(list);
                pace.spend(node.members() as usize).await;
                continue;
            }
            Body::Trellis(trellis) => {
                trellis.cornered.iter().for_each(&mut list);
                &trellis.slab_roster
            }
            Body::Line(line) => &line.roster,
            Body::Hidden(roster) => roster,
            Body::PartlyHidden(body) => {
                stack.push((&body.rest, cell));
                &body.roster
            }
        };
        slots.extend((roster.slots(scratch).into_iter()).filter(|&slot| listed.mark(slot)));
        pace.spend(node.members() as usize / 2).await;
    }

    match lag {
        Lag::Ahead(later) => {
            let unseen = later
                .iter()
                .filter(|(motion, _)| listed.unmark(motion.slot));
            contents.extend(unseen.filter_map(|(motion, _)| motion.members(cell)[0]));
        }
        Lag::Behind(motion) => {
            listed.unmark(motion.slot);
            contents.extend(motion.members(cell)[1]);
        }
        Lag::Backlog(_) => {}
    }
    let look_up = |slot: Slot| {
        let (set, rect) = match lag {
            Lag::Backlog(backlog) if let Some(&old) = backlog.get(&slot) => old?,
            _ => table.row(slot).map(|row| (row.set, row.rect))?,
        };
        cell.view(slot, set, Piece::of(rect)?)
    };
    for slots in slots.chunks(ROWS_AT_ONCE) {
        table.prefetch_all(slots.iter().copied());
        let left = slots.iter().copied().filter(|&slot| listed.unmark(slot));
        contents.extend(left.filter_map(look_up));
        pace.spend(2 * slots.len()).await;
    }
    contents
}

/// What a successor has in each slot that has been edited since its rebuild began.
pub type Backlog<K> = BTreeMap<Slot, Option<(K, Rect)>>;
