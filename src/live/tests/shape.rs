//! The tree stays shallow and small on the inputs that defeat a plain k-d tree.

use fearless_simd::Level;

use super::{check, tuned};
use crate::geometry::Coord;
use crate::live::PairEdit;
use crate::{PairSnapshot, Rect, RectId, RectUnion, Set, UnionPair, batch};

fn rect(x0: Coord, y0: Coord, x1: Coord, y1: Coord) -> Rect {
    Rect::new(x0, y0, x1, y1).unwrap()
}

fn squares(side: Coord) -> impl Iterator<Item = Rect> {
    (0..side * side)
        .map(move |i| (i % side * 3, i / side * 3))
        .map(|(x, y)| rect(x, y, x + 2, y + 2))
}

fn one_by_one(union: &mut RectUnion, rects: impl Iterator<Item = Rect>) -> Vec<RectId> {
    rects.map(|rect| union.insert(rect)).collect()
}

fn assert_right(union: &RectUnion) {
    let rects: Vec<Rect> = union.iter().map(|(_, rect)| rect).collect();
    assert_eq!(union.measure(), batch::measure(&rects));
}

#[test]
fn leaves_merge_after_deletes() {
    let mut union: RectUnion = squares(100).collect();
    let ids: Vec<RectId> = union.iter().map(|(id, _)| id).collect();
    for (_, &id) in ids.iter().enumerate().filter(|(i, _)| i % 101 != 0) {
        union.remove(id);
    }
    assert!(check(&union.0).branches <= union.len() / 20);
    assert_right(&union);
}

#[test]
fn corners_on_one_line_or_point_cost_no_more_than_others() {
    let count = 4000;
    let staircase = (1..=count).map(|i| rect(0, 0, i, count + 1 - i)).collect();
    let copies = vec![rect(0, 0, 5, 5); count as usize];
    for rects in [staircase, copies] {
        let mut grown = RectUnion::new();
        one_by_one(&mut grown, rects.iter().copied());
        for union in [grown, rects.into_iter().collect()] {
            assert!(check(&union.0).stored <= union.len() * union.len().isqrt());
            assert_right(&union);
        }
    }
}

/// Crossing bars, each half as long as the scene is wide.
fn bars(count: Coord) -> impl Iterator<Item = Rect> {
    (0..count)
        .map(move |i| (i % 2, i * 7919 % count, 2 * i))
        .map(move |(turn, from, at)| match turn {
            0 => rect(from, at, from + count, at + 1),
            _ => rect(at, from, at + 1, from + count),
        })
}

#[test]
fn bars_under_many_covers_are_built_before_the_last_goes() {
    let mut union = RectUnion::new();
    let covers = union.insert_all(vec![rect(-10, -10, 30_000, 30_000); 100]);
    one_by_one(&mut union, bars(6000));
    let covered = check(&union.0);
    for &cover in &covers[1..] {
        union.remove(cover);
    }
    let under_one = check(&union.0);
    assert!(
        covered.hidden > 0 && 2 * covered.stored < under_one.stored,
        "{covered:?} {under_one:?}"
    );
    union.remove(covers[0]);
    assert_eq!(check(&union.0).hidden, 0);
    assert_right(&union);
}

#[test]
fn small_rectangles_under_a_cover_leave_nothing_to_build() {
    let all = || std::iter::once(rect(-10, -10, 1000, 1000)).chain(squares(100));
    let mut grown = RectUnion::new();
    one_by_one(&mut grown, all());
    for mut union in [grown, all().collect()] {
        assert_eq!(check(&union.0).hidden, 0);
        let (cover, _) = union.iter().next().unwrap();
        union.remove(cover);
        check(&union.0);
        assert_right(&union);
    }
}

#[test]
fn a_crowd_that_walks_away_leaves_a_shallow_tree() {
    let mut union = RectUnion::new();
    union.0 = tuned(6, Level::new());
    let ids = union.insert_all(squares(30));
    for _ in 0..60 {
        for &id in &ids {
            let further = union.get(id).unwrap().translated(100, 0).unwrap();
            union.set(id, further).unwrap();
        }
        assert!(check(&union.0).depth <= 12);
    }
    assert_right(&union);
}

#[test]
fn long_batches_with_snapshots_between_them_stay_right() {
    for (rects, reach) in [
        (Vec::from_iter(squares(100)), 3),
        (bars(2000).collect(), 300),
    ] {
        let mut rng = fastrand::Rng::with_seed(5);
        let mut pair = UnionPair::new();
        let mut ids = pair.insert_all(rects.iter().map(|&it| (Set::BOTH[rng.usize(..2)], it)));
        for _ in 0..8 {
            let before = pair.snapshot();
            let mut edits = Vec::new();
            for _ in 0..rects.len() / 12 {
                let (dx, dy) = (rng.i64(-reach..=reach), rng.i64(-reach..=reach));
                let place = rects[rng.usize(..rects.len())].translated(dx, dy).unwrap();
                edits.push(PairEdit::Set(ids[rng.usize(..ids.len())], place));
                if rng.bool() {
                    edits.push(PairEdit::Remove(ids.swap_remove(rng.usize(..ids.len()))));
                    edits.push(PairEdit::Insert(Set::BOTH[rng.usize(..2)], place));
                }
            }
            let census = before.census();
            ids.extend(pair.apply(edits).unwrap());
            check(&pair.0);
            assert_pair_right(&pair);
            assert_eq!(before.census(), census);
            assert_pair_right(&before);
        }
    }
}

#[test]
fn slabs_behind_a_longer_one_are_hidden_in_a_shallow_tree() {
    let rings = || (1..=8000).map(|i| rect(-i, -i, i, i));
    let (mut outwards, mut inwards) = (RectUnion::new(), RectUnion::new());
    one_by_one(&mut outwards, rings());
    one_by_one(&mut inwards, rings().rev());
    for mut union in [rings().collect(), outwards, inwards] {
        let inventory = check(&union.0);
        assert!(
            inventory.stored <= 20 * union.len() && inventory.depth <= 60,
            "{inventory:?}"
        );
        let mut outermost_first: Vec<_> = union.iter().collect();
        outermost_first.sort_by_key(|(_, rect)| rect.x0);
        for batch in outermost_first.chunks(1500) {
            batch
                .iter()
                .for_each(|&(id, _)| assert!(union.remove(id).is_some()));
            check(&union.0);
            assert_right(&union);
        }
    }
}

#[test]
fn long_bars_make_trellis_leaves_that_stay_right() {
    for (flat_built, simd) in [
        (2, Level::new()),
        (40, Level::new()),
        (40, Level::baseline()),
    ] {
        let mut rng = fastrand::Rng::with_seed(7);
        let mut bar = move || {
            let (from, to, at) = (rng.i64(0..9000), rng.i64(0..9000), rng.i64(0..9000));
            let thickness = if rng.u8(..) == 0 { 900 } else { rng.i64(1..6) };
            if rng.bool() {
                rect(from, at, to, at + thickness)
            } else {
                rect(at, from, at + thickness, to)
            }
        };
        let mut union = RectUnion::new();
        union.0 = tuned(flat_built, simd);
        let ids = one_by_one(&mut union, (0..3000).map(|_| bar()));
        for (turn, &id) in ids.iter().enumerate() {
            union.set(id, bar()).unwrap();
            if turn % 500 == 0 {
                assert!(check(&union.0).trellises > 0);
                assert_right(&union);
            }
        }
        assert_right(&union);
    }
}

/// Some rectangles as two sets, loaded at once and inserted one by one.
fn pairs(rects: &[Rect], set_of: fn(usize) -> Set) -> [UnionPair; 2] {
    let rows = || rects.iter().enumerate().map(|(i, &rect)| (set_of(i), rect));
    let mut grown = UnionPair::new();
    for (set, rect) in rows() {
        grown.insert(set, rect);
    }
    [rows().collect(), grown]
}

fn assert_pair_right(pair: &PairSnapshot) {
    let [a, b] = Set::BOTH.map(|wanted| {
        let rows = pair.iter().filter(|&(_, set, _)| set == wanted);
        rows.map(|(.., rect)| rect).collect::<Vec<_>>()
    });
    assert_eq!(pair.census(), batch::Pair::new(&a, &b).census());
}

#[test]
fn ties_between_two_sets_leave_a_small_and_shallow_tree() {
    let count = 1600;
    let staircase = (1..=count).map(|i| rect(0, 0, i, count + 1 - i)).collect();
    let copies = vec![rect(0, 0, 5, 5); count as usize];
    let comb = (0..count).map(|i| rect(0, 2 * i, 9, 2 * i + 1)).collect();
    let rings = (1..=count).map(|i| rect(-i, -i, i, i)).collect();
    let around_a_point = (0..count)
        .map(|i| {
            rect(
                0,
                0,
                [i, -i][i as usize / 2 % 2],
                [7, -7][i as usize / 4 % 2],
            )
        })
        .collect();
    for rects in [staircase, copies, comb, rings, around_a_point] {
        let splits: [fn(usize) -> Set; 3] =
            [|i| Set::BOTH[i % 2], |i| Set::BOTH[i / 800], |_| Set::B];
        for mut pair in splits.into_iter().flat_map(|set_of| pairs(&rects, set_of)) {
            let inventory = check(&pair.0);
            let is_small = inventory.stored <= pair.len() * pair.len().isqrt();
            assert!(is_small && inventory.depth <= 60, "{inventory:?}");
            assert_pair_right(&pair);
            let ids: Vec<RectId> = pair.iter().map(|(id, ..)| id).collect();
            for ids in ids.rchunks(600) {
                ids.iter()
                    .for_each(|&id| assert!(pair.remove(id).is_some()));
                check(&pair.0);
                assert_pair_right(&pair);
            }
        }
    }
}

#[test]
fn a_cover_hides_only_its_own_set() {
    let mut pair = UnionPair::new();
    let covers = pair.insert_all(vec![(Set::A, rect(-10, -10, 30_000, 30_000)); 100]);
    for (i, bar) in bars(6000).enumerate() {
        pair.insert(Set::BOTH[usize::from(i % 7 == 0)], bar);
    }
    let covered = check(&pair.0);
    assert_pair_right(&pair);
    let mut foretold = Ok(pair.census());
    for cover in covers {
        foretold = pair.census_if_removed(cover);
        pair.remove(cover);
    }
    let uncovered = check(&pair.0);
    assert!(covered.partly_hidden > 0 && uncovered.partly_hidden == 0);
    assert!(
        covered.stored < uncovered.stored,
        "{covered:?} {uncovered:?}"
    );
    assert_eq!(foretold, Ok(pair.census()));
    assert_pair_right(&pair);
}

/// Otherwise a run on ARM would pass without having tried its vector code.
#[cfg(target_arch = "aarch64")]
#[test]
fn arm_uses_neon() {
    assert!(Level::new().as_neon().is_some());
}
