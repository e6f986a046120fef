//! Area and perimeter: of the union, at a depth and in a window.

use proptest::prelude::*;
use rectunion::{Measure, Rect, batch};

use super::cells::Cells;
use super::strategies::{config, crowds, rect, region, scene, window};
use super::textbook;
use crate::workloads;

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_union_matches_cell_counting(rects in scene()) {
        let expected = Cells::new(&rects, 1, None).measure();
        prop_assert_eq!(batch::measure(&rects), expected);
        prop_assert_eq!(textbook::measure(&rects), expected);
    }

    #[test]
    fn each_depth_matches_cell_counting(rects in scene(), depth in 2..8_usize) {
        prop_assert_eq!(region(&rects, depth).measure(), Cells::new(&rects, depth, None).measure());
    }

    #[test]
    fn a_window_owns_its_low_sides(
        rects in scene(),
        depth in 1..4_usize,
        window in window(),
    ) {
        let expected = Cells::new(&rects, depth, Some(window)).measure_in(window);
        prop_assert_eq!(region(&rects, depth).measure_in(window), expected);
    }
}

#[test]
fn tiles_add_up() {
    for (name, rects) in crowds() {
        for depth in 1..=3 {
            let expected = Cells::new(&rects, depth, None).measure();
            assert_eq!(
                region(&rects, depth).measure(),
                expected,
                "{name}, depth {depth}"
            );
        }
    }
}

#[test]
fn every_scene_matches_the_textbook_sweep() {
    for kind in workloads::SCENES {
        for n in [300, 20_000] {
            let rects = workloads::scene(kind, n, 1);
            assert_eq!(
                batch::measure(&rects),
                textbook::measure(&rects),
                "{kind} {n}"
            );
        }
    }
}

#[test]
fn the_areas_at_all_depths_add_up_to_the_summed_area() {
    for kind in workloads::SCENES {
        let rects = workloads::scene(kind, 300, 2);
        let areas = (1..).map(|depth| region(&rects, depth).measure().area());
        let summed: u128 = rects.iter().map(|rect| rect.area()).sum();
        assert_eq!(
            areas.take_while(|&area| area > 0).sum::<u128>(),
            summed,
            "{kind}"
        );
    }
}

#[test]
fn a_depth_beyond_the_rectangles_is_empty() {
    let rects = [Rect::EVERYTHING; 3];
    assert_eq!(region(&rects, 3).measure(), Measure::new(1 << 124, 1 << 64));
    assert_eq!(region(&rects, usize::MAX).measure(), Measure::ZERO);
    assert_eq!(region(&rects, usize::MAX).outline(0), Ok(vec![]));
}

#[test]
fn many_empty_rectangles_cover_nothing() {
    let rects: Vec<Rect> = (0..1000).map(|i| rect(i, 0, i, 5)).collect();
    assert_eq!(batch::measure(&rects), Measure::ZERO);
    assert_eq!(batch::outline(&rects, 0), Ok(vec![]));
}
