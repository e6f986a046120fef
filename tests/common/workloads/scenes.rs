//! Scenes of a given size.

use fastrand::Rng;
use rectunion::Rect;

use super::{SIDE, lid, rect, shifted, turned};

pub const SCENES: [&str; 7] = [
    "scatter", "dense", "wires", "trellis", "tiles", "nested", "stacked",
];

/// Scenes with a grain, where a cut one way copies far more rectangles than a cut the other way.
pub const MORE_SCENES: [&str; 16] = [
    "row",
    "bars",
    "tracks",
    "turned row",
    "turned bars",
    "turned tracks",
    "shingles",
    "stripes",
    "diagonal",
    "frames",
    "lines",
    "cross",
    "routed",
    "straps",
    "quilt",
    "covered",
];

pub fn scene(kind: &str, n: usize, seed: u64) -> Vec<Rect> {
    let rng = &mut Rng::with_seed(seed);
    let count = n as i64;
    let step = SIDE / count.max(1);
    match kind {
        // Small rectangles that cover about 40% of the square.
        "scatter" => {
            let spacing = SIDE as f64 / (n as f64).sqrt();
            let one = |_| {
                let (x, y) = (rng.i64(0..SIDE), rng.i64(0..SIDE));
                let [w, h] = [(); 2].map(|()| (spacing * (0.2 + rng.f64())) as i64);
                rect(x, y, x + w, y + h)
            };
            (0..n).map(one).collect()
        }
        // Uniform corners, so nearly everything is covered many times.
        "dense" => (0..n)
            .map(|_| Rect::try_from([(); 4].map(|()| rng.i64(0..SIDE))).unwrap())
            .collect(),
        // Thin bars of random length, with a quadratic outline.
        "wires" => (0..count)
            .map(|i| {
                let [from, to, at] = [(); 3].map(|()| rng.i64(0..SIDE));
                bar(i, from, to, at, rng.i64(1..=3 * SIDE / count))
            })
            .collect(),
        // Full-length bars whose ends line up.
        "trellis" => {
            let pitch = 2 * SIDE / (count + 1);
            (0..count)
                .map(|i| bar(i, 0, SIDE, i / 2 * pitch, pitch / 2))
                .collect()
        }
        // Abutting squares in raster order, one in ten missing.
        "tiles" => {
            let columns = (count * 10 / 9).isqrt() + 1;
            let side = SIDE / columns;
            let kept = (0..).filter(|_| rng.f64() < 0.9).take(n);
            kept.map(|i| (i % columns * side, i / columns * side))
                .map(|(x, y)| rect(x, y, x + side, y + side))
                .collect()
        }
        // Concentric squares, innermost first.
        "nested" => (1..=count)
            .map(|i| i * (SIDE / (2 * count + 2)))
            .map(|r| rect(SIDE / 2 - r, SIDE / 2 - r, SIDE / 2 + r, SIDE / 2 + r))
            .collect(),
        // Ten rectangles, each repeated.
        "stacked" => scene("dense", 10, seed)
            .into_iter()
            .cycle()
            .take(n)
            .collect(),
        // Parallel wires with random ends that never touch: a routing layer, or a Gantt chart.
        "tracks" => (0..count)
            .map(|i| bar(1, rng.i64(0..SIDE), rng.i64(0..SIDE), i * step, step / 2))
            .collect(),
        // Abutting columns of random height on one base line.
        "bars" => (0..count)
            .map(|i| bar(0, 0, rng.i64(1..=SIDE), i * step, step))
            .collect(),
        // Small rectangles in one row.
        "row" => (0..count)
            .map(|i| bar(0, 0, 10 * step, i * step, rng.i64(step / 2..=step)))
            .collect(),
        // The same, with each overlapping the next few.
        "shingles" => (0..count)
            .map(|i| bar(0, 0, 10 * step, i * step, rng.i64(step..=8 * step)))
            .collect(),
        // Parallel wires of full length.
        "stripes" => (0..count)
            .map(|i| bar(1, 0, SIDE, i * step, step / 2))
            .collect(),
        // Small squares along the diagonal, each overlapping the next.
        "diagonal" => (0..count)
            .map(|i| rect(i * step, i * step, (i + 2) * step, (i + 2) * step))
            .collect(),
        // Hollow squares inside one another, each made of four bars.
        "frames" => (0..count)
            .map(|i| {
                let (near, far) = (i / 4 * step, SIDE - i / 4 * step);
                bar(i, near, far, [near, far][i as usize % 4 / 2], step / 2)
            })
            .collect(),
        // Twenty long lines of text.
        "lines" => (scene("row", n.div_ceil(20), seed).into_iter())
            .flat_map(|it| (0..20).map(move |line| shifted(it, 0, line * 300 * step)))
            .take(n)
            .collect(),
        // A row, and a column that crosses it.
        "cross" => {
            let row = scene("row", n.div_ceil(2), seed).into_iter();
            let centred = row.map(|it| shifted(it, 0, SIDE / 2));
            centred.flat_map(|it| [it, turned(it)]).take(n).collect()
        }
        // Small rectangles, and a wire for every twenty.
        "routed" => [
            scene("scatter", n - n / 20, seed),
            scene("wires", n / 20, seed),
        ]
        .concat(),
        // Tracks, with a wire across them for every hundred.
        "straps" => [
            scene("tracks", n - n / 100, seed),
            scene("turned stripes", n / 100, seed),
        ]
        .concat(),
        // Four scenes of different grain, side by side.
        "quilt" => (["tracks", "bars", "scatter", "turned row"]
            .into_iter()
            .zip(0..))
        .flat_map(|(kind, i)| {
            let part = scene(kind, n.div_ceil(4), seed).into_iter();
            part.map(move |it| shifted(it, i % 2 * SIDE, i / 2 * SIDE))
        })
        .take(n)
        .collect(),
        // Crossing wires under one cover.
        "covered" => [scene("wires", n - 1, seed), vec![lid()]].concat(),
        _ => match kind.strip_prefix("turned ") {
            Some(kind) => scene(kind, n, seed).into_iter().map(turned).collect(),
            None => panic!("no scene is called {kind}"),
        },
    }
}

/// Odd bars lie along x, even ones along y.
fn bar(index: i64, from: i64, to: i64, at: i64, thickness: i64) -> Rect {
    if index % 2 == 1 {
        rect(from, at, to, at + thickness)
    } else {
        rect(at, from, at + thickness, to)
    }
}
