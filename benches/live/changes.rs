//! Work that makes the tree change its shape: sequences, drags and windows.

use rectunion::Rect;

use crate::baseline::Baseline;
use crate::harness::{Options, label, once, ratio, time};
use crate::race::follow;
use crate::replay::{Product, Replay, Script, side_by_side};
use crate::rounds::rounds;
use crate::workloads::{self, SEQUENCES, Step};

const GRAINED: [&str; 3] = ["row", "bars", "tracks"];

/// Each edit takes the least of its times, since it does the same work in every play.
fn quickest(rects: &[Rect], steps: &[Step], plays: usize) -> (Product, Replay) {
    let mut product = Product::bulk(rects);
    let mut replay = Replay::of(&mut product, steps);
    for _ in 1..plays {
        let again = Replay::of(&mut Product::bulk(rects), steps);
        for (least, seconds) in replay.seconds.iter_mut().zip(again.seconds) {
            *least = least.min(seconds);
        }
    }
    let expected = rectunion::batch::measure(&product.rects());
    assert_eq!(product.union.measure(), expected);
    (product, replay)
}

/// The mean edit, the peer's, and the speed-up.
fn beside_peer(rects: &[Rect], steps: &[Step], ours: &Replay) -> [String; 3] {
    let mut baseline = Baseline::new(rects, rectunion::batch::measure(rects));
    let (peer, _) = follow(&mut baseline, steps, ours);
    let speed_up = ratio(peer.mean() / ours.mean()) + "×";
    [time(ours.mean()), time(peer.mean()), speed_up]
}

/// The slowest edit, and its share of loading the scene or as many scattered rectangles.
fn slowest(rects: &[Rect], n: usize, ours: &Replay) -> [String; 2] {
    let scatter = workloads::scene("scatter", n, 1);
    let loads = rounds(|_| [rects, &scatter].map(|it| once(|| Product::bulk(it)).seconds));
    let (load, slowest) = (loads[0].median().max(loads[1].median()), ours.quantile(1.0));
    [time(slowest), ratio(slowest / load)]
}

/// A nudge after as many further ones as there were edits, beside the same after a bulk load.
fn afterwards(mut product: Product, edits: usize) -> String {
    product.ids = product.union.iter().map(|(id, _)| id).collect();
    let rects = product.rects();
    let mut nudges = workloads::edits("nudge", &rects, 2);
    let further: Vec<_> = nudges.by_ref().take(edits).collect();
    let mut loaded = Product::bulk(&rects);
    Replay::of(&mut product, &further);
    Replay::of(&mut loaded, &further);
    let [after, after_load] = side_by_side(&mut product, &mut loaded, &Script::of(5000, nudges));
    after.over(&after_load).ratio()
}

pub fn sequences(options: &Options) {
    let columns = "mean | rstar mean | speed-up | slowest edit | of a bulk load | nudge afterwards";
    let mut table = options.table("sequences", columns);
    for name in SEQUENCES {
        table.row(&label(name, 100_000), || {
            let (rects, steps) = workloads::sequence(name, 100_000, 1);
            let (product, ours) = quickest(&rects, &steps, 2);
            let mut cells = beside_peer(&rects, &steps, &ours).to_vec();
            cells.extend(slowest(&rects, 100_000, &ours));
            cells.push(afterwards(product, steps.len()));
            cells
        });
    }
    let mut table = options.table("pauses", "mean | slowest edit | of a bulk load");
    for name in SEQUENCES {
        // A million crossing wires take gigabytes.
        let n = if name.starts_with("lid") {
            400_000
        } else {
            1_000_000
        };
        table.row(&label(name, n), || {
            let (rects, steps) = workloads::sequence(name, n, 1);
            let (_, ours) = quickest(&rects, &steps, 1);
            [&[time(ours.mean())][..], &slowest(&rects, n, &ours)].concat()
        });
    }
}

pub fn drags(options: &Options) {
    let columns =
        "mean of 2,000 steps | rstar mean | speed-up | slowest step | mean of the last 500";
    let mut table = options.table("drags", columns);
    for kind in GRAINED {
        table.row(&label(kind, 100_000), || {
            let rects = workloads::scene(kind, 100_000, 1);
            let steps: Vec<_> = workloads::edits("drag", &rects, 2).take(2000).collect();
            let (_, ours) = quickest(&rects, &steps, 2);
            let last = ours.seconds[1500..].iter().sum::<f64>() / 500.0;
            let mut cells = beside_peer(&rects, &steps, &ours).to_vec();
            cells.extend([ours.quantile(1.0), last].map(time));
            cells
        });
    }
}

pub fn windows(options: &Options) {
    let columns = "measure_in, first | settled | boundary_in, first | settled";
    let mut table = options.table("windows", columns);
    for kind in GRAINED {
        table.row(&label(kind, 100_000), || {
            let rects = workloads::scene(kind, 100_000, 1);
            let measuring = settling(&rects, 2, |product, window| {
                product.union.measure_in(window).area()
            });
            let tracing = settling(&rects, 100, |product, window| {
                product.union.boundary_in(window, usize::MAX).unwrap().len()
            });
            [measuring, tracing]
                .concat()
                .into_iter()
                .map(time)
                .collect()
        });
    }
}

/// The mean time of the first 10 windows, and of 100 after 2,000. Each side is a `part` of the scene's.
fn settling<T>(rects: &[Rect], part: i64, ask: impl Fn(&Product, Rect) -> T) -> [f64; 2] {
    let all = rects.iter().copied().reduce(Rect::hull).unwrap();
    let [width, height] = [all.width(), all.height()].map(|side| side as i64 / part);
    let (product, mut rng) = (Product::bulk(rects), fastrand::Rng::with_seed(3));
    let mut timed = || {
        let (x, y) = (
            rng.i64(all.x0()..all.x1() - width),
            rng.i64(all.y0()..all.y1() - height),
        );
        once(|| ask(&product, Rect::new(x, y, x + width, y + height).unwrap())).seconds
    };
    let [first, _, settled] =
        [10, 1990, 100].map(|count| (0..count).map(|_| timed()).sum::<f64>() / f64::from(count));
    [first, settled]
}
