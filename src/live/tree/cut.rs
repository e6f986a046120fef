//! Choosing where to split a cell.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::cell::{Axis, Cell, Cut, Key, keeps_lines_whole};
use super::piece::{Member, Piece};
use crate::geometry::sets::Sets;

/// How far the cuts across one axis may outnumber those across the other on any path. A line then
/// crosses at most 2^(MAX_SKEW / 2) times as many leaves as with strict alternation.
const MAX_SKEW: i32 = 4;
const MAX_SAMPLE: usize = 256;

/// A cut behind which one slab hides many of the members, if there is one.
///
/// Of the slabs that reach one side of the cell, the longest covers all the others. The longest of
/// a sample leaves a few more beyond it, so that no single edit is likely to uncover the rest.
pub(super) fn hiding<K: Sets>(cell: &Cell, slabs: &[Member<K>], members: usize) -> Option<Cut> {
    const TRIES: usize = 32;
    let is_many = |count: usize| 3 * count * slabs.len() > TRIES * members;
    if !is_many(TRIES) {
        return None;
    }
    // By axis, the edges of the slabs that reach the low side, and of those that reach the high.
    let mut edges: [[ArrayVec<(K, Key), TRIES>; 2]; 2] = Default::default();
    for slab in sample(slabs).take(TRIES) {
        let axis = slab.piece.slab_axis()?;
        match (end(slab, axis, 0), end(slab, axis, 1)) {
            (None, Some(high)) => edges[axis][0].push((slab.set, high)),
            (Some(low), None) => edges[axis][1].push((slab.set, low.next())),
            _ => {}
        }
    }
    let sides = [(Axis::X, 0), (Axis::X, 1), (Axis::Y, 0), (Axis::Y, 1)];
    let (axis, side) =
        (sides.into_iter()).find(|&(axis, side)| is_many(edges[axis][side].len()))?;
    let farthest = |set: usize| {
        let of_set = edges[axis][side]
            .iter()
            .filter(|edge| edge.0.index() == set);
        let keys = of_set.map(|edge| edge.1);
        if side == 0 { keys.max() } else { keys.min() }
    };
    // Every set that has such slabs should cover the part that is cut off.
    let farthest = (0..K::COUNT).filter_map(farthest);
    let mut key = if side == 0 {
        farthest.min()
    } else {
        farthest.max()
    }?;
    // Slabs that end on the cell's very side are left to a cell that holds only that line.
    let keys = cell.keys(axis);
    if key == keys.start {
        key = key.next();
    } else if key == keys.end {
        key = key.previous();
    }
    (keys.start < key && key < keys.end).then(|| Cut::new(axis, key))
}

/// The median of a sample of the corners, across the axis that copies fewer members into both
/// halves. It leaves both halves smaller. There must be at least two cornered members.
pub(super) fn halving<K: Sets>(cell: &Cell, cornered: &[Member<K>], slabs: &[Member<K>]) -> Cut {
    let tries = (16 + cornered.len() / 8).min(MAX_SAMPLE);
    let mut corners = [ArrayVec::<Key, MAX_SAMPLE>::new(), ArrayVec::new()];
    // Trying a member's four corners in turn, and skipping absent ones, weighs all corners alike.
    for (turn, member) in sample(cornered).enumerate() {
        if let (Some(x), Some(y)) = (
            end(member, Axis::X, turn & 1),
            end(member, Axis::Y, turn & 2),
        ) {
            corners[Axis::X].push(x);
            corners[Axis::Y].push(y);
        }
        if corners[0].len() == tries || turn > 16 * tries && !corners[0].is_empty() {
            break;
        }
    }
    let mut cut_across =
        |axis: Axis| Cut::new(axis, median::<K>(&mut corners[axis], cell.keys(axis)));
    let due = cut_across(if cell.skew > 0 { Axis::Y } else { Axis::X });
    if cell.skew.abs() >= MAX_SKEW {
        return due;
    }
    // Only a clear gain is worth a less even partition.
    let copied = |cut: Cut| copies(cut, cornered, tries) + copies(cut, slabs, tries);
    let margin = (cornered.len() + slabs.len()) / tries;
    let copied_by_due = copied(due);
    if copied_by_due <= margin {
        return due;
    }
    let other = cut_across(due.axis.other());
    if copied(other) * 5 / 4 + margin < copied_by_due {
        other
    } else {
        due
    }
}

/// The skew that a cell seems to have, if nearly all of a sample of its members lie inside it: how
/// many times it must be halved across y to be as many members high as it is wide.
pub(super) fn apparent_skew<K: Sets>(cornered: &[Member<K>]) -> Option<i32> {
    let tried = sample(cornered).take(MAX_SAMPLE).map(|member| member.piece);
    let inside: ArrayVec<_, MAX_SAMPLE> = tried.filter(|it| it.corners() == 4).collect();
    let count = inside.len();
    if count < MAX_SAMPLE * 3 / 4 {
        return None;
    }
    let [wide, high] = Axis::BOTH.map(|axis| {
        let mut starts: ArrayVec<_, MAX_SAMPLE> = inside.iter().map(|it| it.lo[axis]).collect();
        starts.sort_unstable();
        let spread = starts[count * 7 / 8] - starts[count / 8];
        let sizes = inside.iter().map(|piece| piece.size()[axis] as f64);
        (spread + 1) as f64 / sizes.sum::<f64>()
    });
    Some(((high / wide).log2().round() as i32).clamp(-2 * MAX_SKEW, 2 * MAX_SKEW))
}

/// Members in an endless scattered order, the same on every run, that no period in the data fits.
fn sample<K>(members: &[Member<K>]) -> impl Iterator<Item = &Member<K>> {
    const MULTIPLIER: u64 = 0xd134_2543_de82_ef95;
    let mut state = members.len() as u64;
    std::iter::from_fn(move || {
        state = state.wrapping_mul(MULTIPLIER).wrapping_add(1);
        members.get((((state >> 32) * members.len() as u64) >> 32) as usize)
    })
}

/// The key of a member's low (0) or high edge, if the cell owns it.
#[inline]
fn end<K: Sets>(Member { slot, piece, .. }: &Member<K>, axis: Axis, side: usize) -> Option<Key> {
    if side == 0 {
        (piece.lo[axis] != Piece::BEYOND_LOW).then(|| Key::low_edge::<K>(piece.lo[axis], *slot))
    } else {
        (piece.hi[axis] != Piece::BEYOND_HIGH).then(|| Key::high_edge::<K>(piece.hi[axis], *slot))
    }
}

fn median<K: Sets>(keys: &mut [Key], cell: Range<Key>) -> Key {
    let half = keys.len() / 2;
    let median = *keys.select_nth_unstable(half).1;
    let unevenness = |key: Key| {
        let below = keys.iter().filter(|&&other| other < key).count();
        below.abs_diff(half)
    };
    if keeps_lines_whole::<K>() {
        // A cell that has some width has room on one side of the line at least.
        let is_before_better =
            median.next() == cell.end || unevenness(median) <= unevenness(median.next());
        return if median > cell.start && is_before_better {
            median
        } else {
            median.next()
        };
    }
    // Parting the edges on one line copies the rectangles on both sides of it, so pass beside the
    // line if that is even enough.
    let beside = [median.at(), median.at() + 1].map(Key::before);
    let [before, after] = beside.map(|key| (unevenness(key), key));
    match before.min(after) {
        (unevenness, key) if 6 * unevenness < keys.len() && keys.len() > 2 => key,
        _ => median.max(cell.start.next()),
    }
}

/// About how many of the members both halves would have to hold.
fn copies<K: Sets>(cut: Cut, members: &[Member<K>], tries: usize) -> usize {
    let tries = tries.min(members.len());
    let is_copied = |member: &&Member<K>| {
        cut.reach(member) == [true; 2] && !cut.halves(member.piece).contains(&Piece::COVER)
    };
    sample(members).take(tries).filter(is_copied).count() * members.len() / tries.max(1)
}
