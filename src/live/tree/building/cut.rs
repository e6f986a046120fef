//! Choosing where to split a cell.

use std::ops::Range;

use arrayvec::ArrayVec;

use crate::geometry::Coord;
use crate::geometry::sets::Sets;
use crate::live::tree::Tuning;
use crate::live::tree::plane::{Axis, Cell, Cut, Key, Member, Piece, keeps_lines_whole, sample};

const MAX_SAMPLE: usize = 256;
/// The members that are looked at to tell what most of them are like.
const TRIES: usize = 32;
/// The low (0) and high side of each axis.
const SIDES: [(Axis, usize); 4] = [(Axis::X, 0), (Axis::X, 1), (Axis::Y, 0), (Axis::Y, 1)];

/// The best cut of a cell with too many members for a flat leaf, unless a trellis leaf would do.
pub fn choose<K: Sets>(
    cell: &Cell,
    cornered: &[Member<K>],
    slabs: &[Member<K>],
    tuning: &Tuning,
) -> Option<Cut> {
    let may_isolate = cornered.len() >= tuning.ends_on_a_line;
    let has_many_corners = cornered.len() > Tuning::trellis_corners(slabs.len());
    let most = if slabs.len() > cornered.len() {
        slabs
    } else {
        cornered
    };
    setting_ends_apart(cell, most)
        .or_else(|| (may_isolate && has_many_corners).then(|| isolating_a_line(cell, cornered))?)
        .or_else(|| hiding(cell, slabs, cornered.len() + slabs.len()))
        .or_else(|| has_many_corners.then(|| halving(cell, cornered, slabs)))
}

/// A cut behind which one slab hides many of the members, if there is one.
///
/// Of the slabs that reach one side of the cell, the longest covers all the others. The longest of
/// a sample leaves a few more beyond it, so that no single edit is likely to uncover the rest.
fn hiding<K: Sets>(cell: &Cell, slabs: &[Member<K>], members: usize) -> Option<Cut> {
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
    let (axis, side) =
        (SIDES.into_iter()).find(|&(axis, side)| is_many(edges[axis][side].len()))?;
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

/// A cut between the members' ends and a middle that they all span, if that is worth the copies.
///
/// Parallel members leave only slabs in the middle, so an edge across them all visits one leaf. Such
/// edges are likely where the members are long, or the grain expects some. A pile covers its middle.
fn setting_ends_apart<K: Sets>(cell: &Cell, members: &[Member<K>]) -> Option<Cut> {
    const LONG: Coord = 16;
    /// This many of the sample may be unlike the rest at each end.
    const ODD: usize = TRIES / 8;
    let tried = || sample(members).take(TRIES);
    // In most cells a few members already show that they have nothing in common.
    let first = cell.clamp(members[0].piece);
    let meets_first =
        |other: &Member<K>| first.overlap(other.piece).size().map(|it| it > 0) != [false; 2];
    if tried().take(4).filter(|other| meets_first(other)).count() < 3 {
        return None;
    }
    let pieces: ArrayVec<_, TRIES> = tried().map(|member| cell.clamp(member.piece)).collect();
    let (mut hull, mut middle) = (cell.frame(), cell.frame());
    for axis in Axis::BOTH {
        let mut starts: [Coord; TRIES] = std::array::from_fn(|index| pieces[index].lo[axis]);
        let mut ends: [Coord; TRIES] = std::array::from_fn(|index| pieces[index].hi[axis]);
        starts.sort_unstable();
        ends.sort_unstable();
        (hull.lo[axis], middle.lo[axis]) = (starts[ODD], starts[TRIES - 1 - ODD]);
        (middle.hi[axis], hull.hi[axis]) = (ends[ODD], ends[TRIES - 1 - ODD]);
    }
    let size = hull.size();
    let is_spanned = |axis: Axis| middle.size()[axis] >= (size[axis] - size[axis] / 8).max(1);
    let ends = |axis: Axis, side| {
        let is_near = move |key: &Key| match side {
            0 => key.at() <= hull.lo[axis] + size[axis] / 8,
            _ => key.at() >= hull.hi[axis] - size[axis] / 8,
        };
        tried()
            .filter_map(move |member| end(member, axis, side))
            .filter(is_near)
    };
    let spanned = SIDES.into_iter().filter(|&(axis, _)| is_spanned(axis));
    let (axis, side) = spanned.max_by_key(|&(axis, side)| ends(axis, side).count())?;
    if ends(axis, side).count() < TRIES / 2 {
        return None;
    }
    let key = match side {
        0 => ends(axis, side).max()?.next(),
        _ => ends(axis, side).min()?,
    };
    if is_spanned(axis.other()) {
        return Some(Cut::new(axis, key));
    }

    let (length, breadth) = (size[axis], size[axis.other()]);
    // Ends that move by a few times the members' spacing should stay out of the middle.
    let play = (breadth / members.len() as Coord).saturating_mul(4);
    let is_long = length / LONG > breadth && (length - middle.size()[axis]) / 2 <= play;
    let is_crossed = length >= LONG && cell.grain.lines_along(axis.other()) > 0;
    let margin = if is_long { play.min(breadth) } else { 0 };
    let at = key.at() + if side == 0 { 1 + margin } else { -margin };
    (is_long || is_crossed).then(|| Cut::new(axis, Key::before(at)))
}

/// A cut beside a line on which all the members end, after their ends have been set apart.
///
/// The line then gets a leaf of its own. Otherwise an edge along it would visit a leaf for every few
/// dozen of them.
fn isolating_a_line<K: Sets>(cell: &Cell, cornered: &[Member<K>]) -> Option<Cut> {
    SIDES.into_iter().find_map(|(axis, side)| {
        let lone_end = |member| end(member, axis, side).filter(|_| member.piece.ends(axis) == 1);
        let at = lone_end(&cornered[0])?.at();
        let is_on_it = |member| lone_end(member).is_some_and(|key| key.at() == at);
        let keys = cell.keys(axis);
        let beside = [Key::before(at), Key::after(at)];
        let key = (beside.into_iter()).find(|&key| keys.start < key && key < keys.end)?;
        (sample(cornered).take(TRIES).all(is_on_it)).then(|| Cut::new(axis, key))
    })
}

/// The median of a sample of the corners, across the axis that copies fewer members and expected
/// lines into both halves.
fn halving<K: Sets>(cell: &Cell, cornered: &[Member<K>], slabs: &[Member<K>]) -> Cut {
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
    // Few long edges run exactly along a line of corners.
    let is_line = corners
        .each_ref()
        .map(|keys| keys.iter().all(|key| key.at() == keys[0].at()));
    let mut cut_across =
        |axis: Axis| Cut::new(axis, median::<K>(&mut corners[axis], cell.keys(axis)));
    let due = cut_across(cell.grain.next_axis());
    let copied = |cut: Cut| {
        let lines = cell.grain.lines_along(cut.axis) as usize;
        let lines = if is_line[cut.axis.other()] {
            lines / 64
        } else {
            lines
        };
        copies(cut, cornered, tries) + copies(cut, slabs, tries) + lines
    };
    // Only a clear gain is worth a less even partition.
    let margin = (cornered.len() + slabs.len()) / tries;
    let copied_by_due = copied(due);
    if copied_by_due <= margin {
        return due;
    }
    let other = cut_across(due.axis.other());
    if copied(other) * 5 / 4 + margin < copied_by_due {
        trimming(cell, cornered, due.axis).unwrap_or(other)
    } else {
        due
    }
}

/// A cut that takes empty space off a cell, so that its leaves need only 32 bits a coordinate. On an
/// axis that is never halved they would all reach to the end of the plane.
fn trimming<K: Sets>(cell: &Cell, members: &[Member<K>], axis: Axis) -> Option<Cut> {
    let (coords, most) = (cell.coords(axis), Coord::from(i32::MAX));
    if coords.end - coords.start < most {
        return None;
    }
    let pieces = sample(members)
        .take(TRIES)
        .map(|member| cell.clamp(member.piece));
    let hull = pieces.reduce(Piece::hull)?;
    let margin = (most - hull.size()[axis]) / 5;
    let at = match [hull.lo[axis] - coords.start, coords.end - hull.hi[axis]] {
        _ if margin <= 0 => return None,
        [before, _] if before > 2 * margin => hull.lo[axis] - margin,
        [_, after] if after > 2 * margin => hull.hi[axis] + margin,
        _ => return None,
    };
    Some(Cut::new(axis, Key::before(at)))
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
