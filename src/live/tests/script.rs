//! Random sequences of edits.

use proptest::prelude::*;
use proptest::sample::Index;

use crate::geometry::{Coord, MAX_COORD};
use crate::{Rect, Set};

#[derive(Clone, Debug)]
pub enum Step {
    Insert(Set, Rect),
    InsertAll(Vec<(Set, Rect)>),
    Set(Index, Rect),
    /// Takes one coordinate from another rectangle, as dragging a handle does.
    Resize(Index, Rect, usize),
    /// Detaches a rectangle, and restores it to this set.
    Reassign(Index, Set),
    Remove(Index),
    /// Makes the moves, reassignments and removals among these as one batch, with the inserts.
    Batch(Vec<Step>),
    /// Keeps a clone, which is read and edited later.
    Clone,
    /// Keeps a snapshot to go back to.
    Mark,
    /// Goes back to one of those.
    Revert(Index),
    /// From now on, asks for rectangles by their place too.
    Search,
}

/// Coordinates to choose from: a tiny grid, roomier ones, the limits of 16 and 32 bits, or our own.
fn coords() -> impl Strategy<Value = Vec<Coord>> {
    let far = [
        MAX_COORD,
        MAX_COORD - 1,
        MAX_COORD / 2,
        1 << 32,
        (1 << 32) - 3,
        1 << 31,
        1,
    ];
    let limits = far
        .into_iter()
        .flat_map(|at| [at, -at])
        .chain([0])
        .collect();
    let near_limit = |limit: Coord| (-2..3).chain(limit - 5..limit + 2).collect();
    prop_oneof![
        Just(near_limit(i16::MAX.into())),
        Just(near_limit(i32::MAX.into())),
        Just((0..4).collect()),
        Just((0..9).collect()),
        Just((-12..12).collect()),
        Just(limits)
    ]
}

fn rect(coords: &[Coord]) -> BoxedStrategy<Rect> {
    let mut sorted = coords.to_vec();
    sorted.sort_unstable();
    let count = sorted.len();
    // Short and long extents, mixed, make small rectangles, slabs and covers.
    let extent = move || (0..count, prop_oneof![3 => 0..3_usize, 2 => 0..count]);
    (extent(), extent())
        .prop_map(move |((x, width), (y, height))| {
            let end = |from: usize, by: usize| sorted[(from + by) % count];
            Rect::new(sorted[x], sorted[y], end(x, width), end(y, height)).unwrap()
        })
        .boxed()
}

/// Each step comes with a window to ask about.
pub fn script() -> impl Strategy<Value = Vec<(Step, Rect)>> {
    (coords(), 1..10_u32).prop_flat_map(|(coords, tenths_in_a)| {
        let rect = rect(&coords);
        let index = any::<Index>;
        let set = || prop_oneof![tenths_in_a => Just(Set::A), 10 - tenths_in_a => Just(Set::B)];
        let in_batch = prop_oneof![
            4 => (set(), rect.clone()).prop_map(|(set, rect)| Step::Insert(set, rect)),
            5 => (index(), rect.clone()).prop_map(|(i, rect)| Step::Set(i, rect)),
            1 => (index(), set()).prop_map(|(i, set)| Step::Reassign(i, set)),
            4 => index().prop_map(Step::Remove),
        ];
        let step = prop_oneof![
            3 => prop::collection::vec(in_batch, 0..30).prop_map(Step::Batch),
            20 => (set(), rect.clone()).prop_map(|(set, rect)| Step::Insert(set, rect)),
            1 => prop::collection::vec((set(), rect.clone()), 0..40).prop_map(Step::InsertAll),
            10 => (index(), rect.clone()).prop_map(|(i, rect)| Step::Set(i, rect)),
            10 => (index(), rect.clone(), 0..4_usize).prop_map(|(i, r, side)| Step::Resize(i, r, side)),
            2 => (index(), set()).prop_map(|(i, set)| Step::Reassign(i, set)),
            14 => index().prop_map(Step::Remove),
            2 => Just(Step::Clone),
            1 => Just(Step::Mark),
            1 => index().prop_map(Step::Revert),
            2 => Just(Step::Search),
        ];
        prop::collection::vec((step, rect), 0..120)
    })
}
