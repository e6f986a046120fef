//! The one-shot algorithms and the live structure give the same figures.

use proptest::prelude::*;
use rectunion::{Rect, RectUnion, batch};

use super::outline::total;
use super::strategies::{config, rects_over, region, scene};
use crate::workloads;

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn both_follow_one_window_rule(rects in scene(), window in rects_over((-3..12_i64).boxed())) {
        let live: RectUnion = rects.iter().copied().collect();
        prop_assert_eq!(region(&rects, 1).measure_in(window), live.measure_in(window));
    }
}

#[test]
fn rings_add_up_to_the_live_figures_after_edits() {
    for kind in workloads::SCENES {
        let mut live = RectUnion::new();
        let ids = live.insert_all(workloads::scene(kind, 600, 5));
        for (&id, rect) in ids.iter().step_by(3).zip(workloads::scene(kind, 200, 6)) {
            live.set(id, rect).unwrap();
        }
        let rects: Vec<Rect> = live.iter().map(|(_, rect)| rect).collect();
        let polygons = batch::outline(&rects, u64::MAX).unwrap();
        assert_eq!(total(&polygons), live.measure(), "{kind}");
    }
}
