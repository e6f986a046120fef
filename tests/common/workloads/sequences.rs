//! Edits that change what kind of scene it is, so that the tree has to change its shape.

use rectunion::Rect;

use super::{SIDE, Step, edits, lid, rect, scene, shifted, turned};

pub const SEQUENCES: [&str; 15] = [
    "weave",
    "rings",
    "peel",
    "copies",
    "staircase",
    "stretch",
    "spread",
    "drift",
    "lid",
    "turn",
    "conveyor",
    "shrink",
    "lids",
    "typing",
    "plotting",
];

/// The starting scene, and the edits.
pub fn sequence(name: &str, n: usize, seed: u64) -> (Vec<Rect>, Vec<Step>) {
    let count = n as i64;
    let added = |rects: Vec<Rect>| {
        (
            vec![rect(0, 0, 1, 1)],
            rects.into_iter().map(Step::Add).collect(),
        )
    };
    let each_moved = |rects: &[Rect], change: &dyn Fn(Rect) -> Rect| -> Vec<Step> {
        let numbered = rects.iter().enumerate();
        numbered
            .map(|(id, &it)| Step::Set(id, change(it)))
            .collect()
    };
    match name {
        // Full-length wires are added in order, and then a few across them.
        "weave" => {
            let bars = scene("trellis", 2 * n, seed);
            let along = bars.iter().skip(1).step_by(2);
            added(
                along
                    .chain(bars[..n / 50].iter().step_by(2))
                    .copied()
                    .collect(),
            )
        }
        // Each new square encloses the last.
        "rings" => added(scene("nested", n, seed)),
        // Concentric squares are deleted from the outside in.
        "peel" => (
            scene("nested", n, seed),
            (n / 2 + 1..n).rev().map(Step::Delete).collect(),
        ),
        // One rectangle is added over and over.
        "copies" => added(vec![rect(0, 0, 1000, 1000); n]),
        // Rectangles from one corner, each wider and lower than the last.
        "staircase" => added((0..count).map(|i| rect(0, 0, i + 1, count - i)).collect()),
        // Small rectangles become wires, one by one.
        "stretch" => {
            let rects = scene("scatter", n, seed);
            let steps = each_moved(&rects[..n / 2], &|it| rect(0, it.y0(), SIDE, it.y0() + 1));
            (rects, steps)
        }
        // Everything starts at the centre, and doubles its distance from it in each round.
        "spread" => {
            let goals = scene("scatter", n, seed);
            let drawn_in = |it: Rect, shift: u32| {
                let way = |at: i64| ((at - SIDE / 2) >> shift) - at;
                shifted(it, way(it.x0()), way(it.y0()))
            };
            let rounds = (0..6)
                .rev()
                .flat_map(|shift| each_moved(&goals, &|it| drawn_in(it, shift)));
            (
                goals.iter().map(|&it| drawn_in(it, 6)).collect(),
                rounds.collect(),
            )
        }
        // Everything is moved out of its old extent, again and again.
        "drift" => {
            let rects = scene("scatter", n, seed);
            let round = |k: i64| each_moved(&rects, &|it| shifted(it, 2 * SIDE * k, SIDE * k));
            let steps = (1..7).flat_map(round).collect();
            (rects, steps)
        }
        // A cover goes onto crossing wires, some are nudged under it, and it comes off. Five times.
        "lid" => {
            let rects = scene("wires", n, seed);
            let (mut nudges, mut steps) = (edits("nudge", &rects, seed), Vec::new());
            for round in 0..5 {
                steps.push(Step::Add(lid()));
                steps.extend(nudges.by_ref().take(5 * n.isqrt()));
                steps.push(Step::Delete(n + round));
            }
            (rects, steps)
        }
        // Tracks are turned by a quarter, one by one.
        "turn" => {
            let rects = scene("tracks", n, seed);
            let steps = each_moved(&rects, &turned);
            (rects, steps)
        }
        // The first of a row goes to its end, until the row has moved by twice its length.
        "conveyor" => {
            let rects = scene("row", n, seed);
            let round = |k: i64| each_moved(&rects, &|it| shifted(it, SIDE * k, 0));
            let steps = (1..3).flat_map(round).collect();
            (rects, steps)
        }
        // All but a few are deleted.
        "shrink" => (
            scene("scatter", n, seed),
            (n / 100..n).map(Step::Delete).collect(),
        ),
        // Crossing wires are loaded under a pile of covers, which then come off one by one.
        "lids" => {
            let covers = (0..count / 10).map(|i| shifted(lid(), i, i));
            let rects = Vec::from_iter(covers.chain(scene("wires", n - n / 10, seed)));
            (rects, (0..n / 10).map(Step::Delete).collect())
        }
        // A column of small rectangles is added in order.
        "typing" => added(scene("turned row", n, seed)),
        // A bar chart is added in order.
        "plotting" => added(scene("bars", n, seed)),
        _ => panic!("no sequence is called {name}"),
    }
}
