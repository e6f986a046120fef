//! Measure, outline, pieces and depth.

use std::num::NonZeroUsize;

use rectunion::batch::{self, Polygon, Region};
use rectunion::{Measure, Rect};

use crate::harness::{Options, Table, best, best_on_one_thread, label};
use crate::{overlay, scene_file, textbook, workloads};

/// A row for each file and each generated scene.
pub fn rows(
    options: &Options,
    mut table: Table,
    scenes: &[(&str, usize)],
    cells: impl Fn(&[Rect]) -> Vec<String>,
) {
    for path in &options.files {
        table.row(&scene_file::name(path), || cells(&scene_file::read(path)));
    }
    for &(kind, n) in scenes {
        table.row(&label(kind, n), || cells(&workloads::scene(kind, n, 1)));
    }
}

pub fn measure(options: &Options) {
    let columns = "time | one thread | textbook sweep | speed-up | memory | textbook's memory";
    let mut scenes = vec![
        ("scatter", 100),
        ("dense", 100),
        ("scatter", 1_000_000),
        ("tiles", 1_000_000),
    ];
    scenes.extend(workloads::SCENES.map(|kind| (kind, 100_000)));
    rows(
        options,
        options.table("measure", columns),
        &scenes,
        |rects| {
            let ours = best(|| batch::measure(rects));
            let alone = best_on_one_thread(|| batch::measure(rects));
            let peer = best(|| textbook::measure(rects));
            assert_eq!([ours.answer, alone.answer], [peer.answer; 2]);
            vec![
                ours.time(),
                alone.time(),
                peer.time(),
                ours.speed_up_over(&peer),
                ours.memory(),
                peer.memory(),
            ]
        },
    );
}

pub fn outline(options: &Options) {
    let columns = "edges | time | i_overlay | speed-up | memory | i_overlay's memory";
    let scenes = [("scatter", 100_000), ("tiles", 100_000), ("wires", 10_000)];
    rows(
        options,
        options.table("outline", columns),
        &scenes,
        |rects| {
            let ours = best(|| batch::outline(rects, batch::DEFAULT_MAX_EDGES));
            let polygons = match &ours.answer {
                Ok(polygons) => polygons,
                Err(refusal) => return vec![refusal.to_string(), ours.time()],
            };
            assert_eq!(total(polygons), batch::measure(rects));
            let edges: usize = polygons
                .iter()
                .flat_map(Polygon::rings)
                .map(|ring| ring.vertices().len())
                .sum();
            if !overlay::accepts(rects) {
                return vec![edges.to_string(), ours.time(), "out of range".into()];
            }
            let peer = best(|| overlay::outline(rects));
            assert_eq!(total(polygons), overlay::measure(&peer.answer));
            vec![
                edges.to_string(),
                ours.time(),
                peer.time(),
                ours.speed_up_over(&peer),
                ours.memory(),
                peer.memory(),
            ]
        },
    );
}

pub fn pieces(options: &Options) {
    let columns =
        "pieces | time | outline | speed-up | memory | outline's memory | rectangles | disjoint";
    let scenes = [("scatter", 100_000), ("nested", 100_000), ("wires", 10_000)];
    rows(
        options,
        options.table("pieces", columns),
        &scenes,
        |rects| {
            let (region, limit) = (Region::new(rects), batch::DEFAULT_MAX_EDGES);
            let ours = best(|| region.pieces(limit));
            let outline = best(|| region.outline(limit));
            let disjoint = best(|| region.disjoint(limit));
            let (Ok(pieces), Ok(polygons), Ok(slabs)) =
                (&ours.answer, &outline.answer, &disjoint.answer)
            else {
                return vec!["too many edges".into(), ours.time(), outline.time()];
            };
            assert_eq!(pieces.len(), polygons.len());
            assert_eq!(batch::measure(slabs), total(polygons));
            vec![
                pieces.len().to_string(),
                ours.time(),
                outline.time(),
                ours.speed_up_over(&outline),
                ours.memory(),
                outline.memory(),
                slabs.len().to_string(),
                disjoint.time(),
            ]
        },
    );
}

pub fn total(polygons: &[Polygon]) -> Measure {
    let figures = || polygons.iter().map(Polygon::measure);
    Measure::new(
        figures().map(Measure::area).sum(),
        figures().map(Measure::perimeter).sum(),
    )
}

pub fn depth(options: &Options) {
    let columns = "measure, K = 2 | measure, K = 1000 | memory";
    let scenes = [
        ("scatter", 1_000_000),
        ("dense", 100_000),
        ("wires", 100_000),
    ];
    rows(options, options.table("depth", columns), &scenes, |rects| {
        let [shallow, deep] = [2, 1000].map(|depth| {
            let region = Region::new(rects).at_depth(NonZeroUsize::new(depth).unwrap());
            best(|| region.measure())
        });
        assert!(deep.answer.area() <= shallow.answer.area());
        vec![shallow.time(), deep.time(), shallow.memory()]
    });
}
