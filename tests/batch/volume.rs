//! Unions of boxes, one-shot and live, against counting the cells of a grid.

use std::array::from_fn;
use std::collections::BTreeSet;

use num_bigint::BigUint;
use proptest::collection::vec;
use proptest::prelude::*;
use rectunion::batch::{self, BoxTable, BoxUnion, Cuboid, Solid, volume};
use rectunion::geometry::MAX_COORD;
use rectunion::{Error, Rect};

use super::strategies::{config, extreme};
use crate::workloads;

fn figures(solid: &Solid) -> [String; 2] {
    [solid.volume().to_string(), solid.surface().to_string()]
}

/// Cuts space at every coordinate, and adds up the covered cells and their exposed faces.
fn brute_force<const D: usize>(boxes: &[Cuboid<D>]) -> [String; 2] {
    let cuts: [Vec<i64>; D] = from_fn(|axis| {
        let ends = boxes.iter().flat_map(|b| [b.low()[axis], b.high()[axis]]);
        Vec::from_iter(ends.collect::<BTreeSet<_>>())
    });
    let mut covered = BTreeSet::new();
    for cuboid in boxes {
        let mut cells = vec![[0_usize; D]];
        for (axis, cuts) in cuts.iter().enumerate() {
            let at = |corner: [i64; D]| cuts.binary_search(&corner[axis]).unwrap();
            let range = at(cuboid.low())..at(cuboid.high());
            cells = cells
                .iter()
                .flat_map(|&cell| range.clone().map(move |i| with(cell, axis, i)))
                .collect();
        }
        covered.extend(cells);
    }
    let (mut volume, mut surface) = (BigUint::ZERO, BigUint::ZERO);
    for &cell in &covered {
        let sides: [u64; D] =
            from_fn(|axis| cuts[axis][cell[axis] + 1].abs_diff(cuts[axis][cell[axis]]));
        let size: BigUint = sides.into_iter().product();
        for axis in 0..D {
            for next in [cell[axis].wrapping_sub(1), cell[axis] + 1] {
                if !covered.contains(&with(cell, axis, next)) {
                    surface += &size / sides[axis];
                }
            }
        }
        volume += size;
    }
    [volume.to_string(), surface.to_string()]
}

fn with<T, const D: usize>(mut array: [T; D], axis: usize, value: T) -> [T; D] {
    array[axis] = value;
    array
}

/// Boxes on a grid of `grid` cells a side, whose lines are evenly spaced or lie at the limits. Some
/// span the grid along many axes, so that there are slabs, and a few are flat.
fn boxes<const D: usize>(grid: usize) -> impl Strategy<Value = Vec<Cuboid<D>>> {
    let extent = prop_oneof![
        30 => (0..grid).prop_map(|low| [low, low + 1]),
        20 => (0..grid, 1..=grid).prop_map(move |(low, size)| [low, grid.min(low + size)]),
        15 => Just([0, grid]),
        1 => Just([1, 1]),
    ];
    let extremes = vec(extreme(), grid + 1).prop_map(|mut lines| {
        lines.sort_unstable();
        lines
    });
    let lines = prop_oneof![Just(Vec::from_iter(0..=grid as i64)), extremes];
    (lines, vec(vec(extent, D), 0..70)).prop_map(|(lines, boxes)| {
        let corner =
            |extents: &[[usize; 2]], side: usize| from_fn(|axis| lines[extents[axis][side]]);
        boxes
            .iter()
            .map(|extents| Cuboid::new(corner(extents, 1), corner(extents, 0)).unwrap())
            .collect()
    })
}

fn check<const D: usize>(boxes: &[Cuboid<D>]) {
    let mut table = BoxTable::new(D).unwrap();
    boxes
        .iter()
        .for_each(|cuboid| table.push(&cuboid.high(), &cuboid.low()).unwrap());
    assert_eq!((table.len(), table.dimensions()), (boxes.len(), D));
    assert_eq!(figures(&table.measure()), brute_force(boxes));
}

/// Starts from a third of the boxes, edits with the rest, and then removes everything.
fn check_live<const D: usize>(boxes: &[Cuboid<D>], seed: u64) {
    let rng = &mut fastrand::Rng::with_seed(seed);
    let (start, rest) = boxes.split_at(boxes.len() / 3);
    let mut union: BoxUnion<D> = start.iter().copied().collect();
    let mut model: Vec<_> = union.iter().collect();
    assert!(model.iter().map(|(_, cuboid)| cuboid).eq(start));
    let mut rest = rest.iter().copied();
    loop {
        let current: Vec<_> = model.iter().map(|&(_, cuboid)| cuboid).collect();
        assert_eq!(figures(&union.measure()), brute_force(&current));
        assert_eq!(union.len(), model.len());
        match (rest.next(), rng.choice(0..model.len()), rng.u8(0..4)) {
            (None, None, _) => return,
            (Some(cuboid), None, _) | (Some(cuboid), _, 0..2) => {
                model.push((union.insert(cuboid), cuboid))
            }
            (Some(cuboid), Some(index), 2) => {
                let (id, old) = model[index];
                assert_eq!(
                    (union.set(id, cuboid), union.get(id)),
                    (Ok(old), Some(cuboid))
                );
                model[index].1 = cuboid;
            }
            (_, Some(index), _) => {
                let (id, old) = model.swap_remove(index);
                assert_eq!(union.remove(id), Some(old));
                assert_eq!(
                    (union.remove(id), union.set(id, old)),
                    (None, Err(Error::StaleHandle))
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn one_to_three_dimensions_match_cell_counting(a in boxes::<1>(90), b in boxes::<2>(30), c in boxes::<3>(9)) {
        check(&a);
        check(&b);
        check(&c);
    }

    #[test]
    fn four_to_six_dimensions_match_cell_counting(a in boxes::<4>(5), b in boxes::<5>(4), c in boxes::<6>(3)) {
        check(&a);
        check(&b);
        check(&c);
    }

    #[test]
    fn seven_and_eight_dimensions_match_cell_counting(a in boxes::<7>(2), b in boxes::<8>(2)) {
        check(&a);
        check(&b);
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn the_live_union_is_right_after_every_edit(a in boxes::<1>(40), b in boxes::<3>(5), c in boxes::<5>(2), seed: u64) {
        check_live(&a, seed);
        check_live(&b, seed);
        check_live(&c, seed);
    }
}

#[test]
fn prisms_match_the_plane_sweep() {
    for kind in workloads::SCENES {
        let rects = workloads::scene(kind, 1500, 4);
        let prism = |r: &Rect| Cuboid::new([r.x0(), 0, r.y0()], [r.x1(), 7, r.y1()]).unwrap();
        let prisms: Vec<_> = rects.iter().map(prism).collect();
        let plane = batch::measure(&rects);
        let expected =
            [7 * plane.area(), 2 * plane.area() + 7 * plane.perimeter()].map(|n| n.to_string());
        assert_eq!(figures(&volume(&prisms)), expected, "{kind}");

        let mut union = BoxUnion::default();
        union.extend(prisms);
        assert_eq!(figures(&union.measure()), expected, "{kind}, live");
    }
}

#[test]
fn the_largest_box_is_exact() {
    let solid = volume(&[Cuboid::new([-MAX_COORD; 12], [MAX_COORD; 12]).unwrap()]);
    let side = BigUint::from(1_u64 << 62);
    assert_eq!(
        figures(&solid),
        [side.pow(12), side.pow(11) * 24_u32].map(|n| n.to_string())
    );
}

#[test]
fn a_bad_box_is_refused_and_changes_nothing() {
    for dimensions in [0, BoxTable::MAX_DIMENSIONS + 1] {
        assert!(
            matches!(BoxTable::new(dimensions), Err(Error::UnsupportedDimensions { found, .. }) if found == dimensions)
        );
    }
    let mut table = BoxTable::new(2).unwrap();
    assert!(matches!(
        table.push(&[0, 0], &[1, 1, 1]),
        Err(Error::DimensionMismatch {
            expected: 2,
            found: 3,
            ..
        })
    ));
    assert!(matches!(
        table.push(&[0, 0], &[1, i64::MIN]),
        Err(Error::OutOfRange(_))
    ));
    assert!(matches!(
        Cuboid::new([0], [MAX_COORD + 1]),
        Err(Error::OutOfRange(_))
    ));
    assert!(table.is_empty());
    assert_eq!(table.measure(), Solid::default());
}
