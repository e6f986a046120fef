//! Making the parts of a large leaf from its members, in slices.

use std::ops::Range;

use super::Roster;
use crate::geometry::Coord;
use crate::geometry::sets::Sets;
use crate::live::coverage::{Builder, Coverage};
use crate::live::tree::plane::{Member, sample};
use crate::live::tree::work::{PASS, Pace};

/// About how many interval ends are sorted between two looks at the pace.
const SORTED_AT_ONCE: usize = if cfg!(test) { 8 } else { 2048 };

/// The list of some members' slots.
pub async fn roster<K>(lists: [&[Member<K>]; 2], pace: &Pace) -> Roster {
    let mut slots = Roster::room_for(lists[0].len() + lists[1].len());
    for list in lists {
        pace.each(0..list.len(), PASS, |part| {
            slots.extend(list[part].iter().map(|it| it.slot))
        })
        .await;
    }
    Roster::new(slots)
}

/// The union of some members' intervals.
pub async fn coverage<K, S: Sets, I: Iterator<Item = (S, Range<Coord>)>>(
    lists: [&[Member<K>]; 2],
    pace: &Pace,
    intervals: impl Fn(&Member<K>) -> I,
) -> Coverage<S> {
    let sampled = lists.map(|list| sample(list).take(list.len() / SORTED_AT_ONCE));
    let sampled = sampled.into_iter().flatten().flat_map(&intervals);
    let mut builder = Builder::new(sampled.flat_map(|(_, it)| [it.start, it.end]).collect());
    for list in lists {
        pace.each(0..list.len(), 16, |part| {
            builder.add(list[part].iter().flat_map(&intervals))
        })
        .await;
    }
    while let Some(steps) = builder.sort_next() {
        pace.spend(steps * (1 + S::COUNT / 2)).await;
    }
    builder.finish()
}
