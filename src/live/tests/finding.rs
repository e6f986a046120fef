//! The queries that list rectangles, against a look at each one.

use std::collections::BTreeSet;

use super::Model;
use crate::geometry::sets::Sets;
use crate::live::Changes;
use crate::live::state::State;
use crate::{Rect, RectId};

fn sorted(ids: impl IntoIterator<Item = RectId>) -> Vec<RectId> {
    let mut ids = Vec::from_iter(ids);
    ids.sort_unstable();
    ids
}

/// The lengths that two rectangles have in common on each axis, which are negative for a gap.
fn common(a: Rect, b: Rect) -> [i64; 2] {
    let width = a.x1.min(b.x1) - a.x0.max(b.x0);
    [width, a.y1.min(b.y1) - a.y0.max(b.y0)]
}

fn joined(model: &Model, start: RectId, joins: impl Fn(usize) -> bool) -> Vec<RectId> {
    let (mut found, mut pending) = (BTreeSet::from([start]), vec![model[&start].1]);
    while let Some(rect) = pending.pop() {
        for (&id, &(set, other)) in model {
            let [width, height] = common(rect, other);
            let is_joined = width.min(height) >= 0 && width.max(height) > 0;
            let have_area = rect.area() > 0 && other.area() > 0;
            if is_joined && have_area && joins(set as usize) && found.insert(id) {
                pending.push(other);
            }
        }
    }
    found.into_iter().collect()
}

pub fn assert_finds<K: Sets>(state: &State<K>, model: &Model, window: Rect) {
    let meets = |rect: Rect| common(rect, window).iter().all(|&length| length >= 0);
    let expected = model.iter().filter(|(_, it)| meets(it.1));
    let expected: Vec<_> = expected
        .map(|(&id, it)| (id, it.0 as usize, it.1))
        .collect();
    let found = state.overlapping(window);
    let mut found: Vec<_> = found.map(|it| (it.id, it.set.index(), it.rect)).collect();
    found.sort_unstable();
    assert_eq!(found, expected);
    assert_eq!(
        state.bounds(),
        model.values().map(|it| it.1).reduce(Rect::hull)
    );

    if let Some(&(start, own_set, _)) = found.first() {
        let through_all = state.connected(start, |_| true).unwrap();
        assert_eq!(through_all[0], start);
        assert_eq!(sorted(through_all), joined(model, start, |_| true));
        let through_own = state.connected(start, |set| set.index() == own_set);
        assert_eq!(
            sorted(through_own.unwrap()),
            joined(model, start, |set| set == own_set)
        );
    }
}

pub fn assert_changes<K: Sets>([old, new]: [(&State<K>, &Model); 2]) {
    let Changes {
        added,
        removed,
        moved,
    } = new.0.changes_since(old.0).unwrap();
    let only = |one: &Model, other: &Model| {
        sorted(one.keys().copied().filter(|id| !other.contains_key(id)))
    };
    assert_eq!(sorted(added), only(new.1, old.1));
    assert_eq!(sorted(removed), only(old.1, new.1));
    let differs = |id: &RectId| old.1.get(id).is_some_and(|it| *it != new.1[id]);
    assert_eq!(sorted(moved), sorted(new.1.keys().copied().filter(differs)));
}
