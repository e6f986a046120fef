//! The time of an edit: beside the peers, against size, and with snapshots.

use rectunion::{Rect, Snapshot};

use crate::baseline::Baseline;
use crate::harness::{Options, label, once, ratio, time};
use crate::plot::{self, Point};
use crate::race::Race;
use crate::replay::{Product, Replay, Script, Snapshotting, bytes_each, side_by_side};
use crate::rounds::rounds;
use crate::workloads::{self, MODES, MORE_SCENES, SCENES};
use crate::{files, generated, textbook};

fn race(rects: &[Rect], script: &Script) -> Race {
    let mut product = Product::bulk(rects);
    let race = Race::run(rects, script, |steps| Replay::of(&mut product, steps));
    assert_eq!(
        product.union.measure(),
        rectunion::batch::measure(&product.rects())
    );
    race
}

fn recompute(rects: &[Rect]) -> f64 {
    once(|| textbook::measure(rects)).seconds
}

pub fn beside_peers(options: &Options) {
    let columns = "mean | rstar mean | speed-up | recompute | speed-up | p99 | p99.9 | worst \
        | memory each | rstar p99 | rstar worst | rstar memory each";
    let mut table = options.table("edits", columns);
    let large = files(options)
        .into_iter()
        .chain([generated("scatter", 1_000_000)]);
    let others = SCENES.map(|kind| (generated(kind, 100_000), &MODES[..1]));
    let grained = MORE_SCENES.map(|kind| (generated(kind, 100_000), &MODES[..2]));
    let scenes = large.map(|scene| (scene, &MODES[..])).chain(others);
    for ((name, make), modes) in scenes.chain(grained) {
        for mode in modes {
            table.row(&format!("{name}, {mode}"), || {
                let rects = make();
                let script = Script::new(mode, &rects);
                let (race, recompute) = (race(&rects, &script), recompute(&rects));
                let mut cells = vec![race.ours.time(), race.peer.time(), race.speed_up.ratio()];
                cells.extend([time(recompute), ratio(recompute / race.ours.median()) + "×"]);
                cells.extend([0.99, 0.999, 1.0].map(|share| time(race.all_ours.quantile(share))));
                cells.push(format!("{} B", bytes_each(&rects, &script, Product::bulk)));
                cells.extend([0.99, 1.0].map(|share| time(race.all_peers.quantile(share))));
                let loaded = once(|| Baseline::new(&rects, Default::default()));
                cells.push(format!("{} B", loaded.bytes / rects.len().max(1)));
                cells
            });
        }
    }
}

pub fn batches(options: &Options) {
    let mut table = options.table("batches", "each nudge | rstar | speed-up");
    let scenes = [generated("scatter", 1_000_000), generated("tiles", 100_000)];
    for (name, make) in files(options).into_iter().chain(scenes) {
        for size in [100, 1000, 10_000] {
            table.row(&format!("{name}, {size} at a time"), || {
                let rects = make();
                let (mut product, script) = (Product::bulk(&rects), Script::new("nudge", &rects));
                let race = Race::run(&rects, &script, |steps| product.play_batches(steps, size));
                vec![race.ours.time(), race.peer.time(), race.speed_up.ratio()]
            });
        }
    }
}

pub fn growth(options: &Options) {
    let columns = "nudge at 100k | at 1M | growth | worst at 1M | memory each at 1M \
        | p99.9 at 100k, churn | drag";
    let mut table = options.table("growth", columns);
    for kind in SCENES {
        table.row(kind, || {
            let scenes = [100_000, 1_000_000].map(|n| workloads::scene(kind, n, 1));
            let scripts = scenes.each_ref().map(|rects| Script::new("nudge", rects));
            let memory = bytes_each(&scenes[1], &scripts[1], Product::bulk);
            let mut products = scenes.each_ref().map(|rects| Product::bulk(rects));
            let mut worst = 0.0_f64;
            let [small, large] = rounds(|round| {
                let [small, large] =
                    [0, 1].map(|at| Replay::of(&mut products[at], scripts[at].round(round)));
                worst = worst.max(large.quantile(1.0));
                [small.mean(), large.mean()]
            });
            let tail = |mode| {
                let script = Script::new(mode, &scenes[0]);
                time(Replay::of(&mut Product::bulk(&scenes[0]), script.round(0)).quantile(0.999))
            };
            let mut cells = vec![small.time(), large.time(), large.over(&small).ratio()];
            cells.extend([
                time(worst),
                format!("{memory} B"),
                tail("churn"),
                tail("drag"),
            ]);
            cells
        });
    }
}

pub fn snapshots(options: &Options) {
    let mut table = options.table("snapshots", "nudge | with a snapshot held | cost");
    let scatters = [10_000, 1_000_000].map(|n| generated("scatter", n));
    let others = SCENES.map(|kind| generated(kind, 100_000));
    for (name, make) in files(options).into_iter().chain(scatters).chain(others) {
        table.row(&name, || {
            let rects = make();
            let [plain, held] = side_by_side(
                &mut Product::bulk(&rects),
                &mut Snapshotting(Product::bulk(&rects), Snapshot::default()),
                &Script::new("nudge", &rects),
            );
            vec![plain.time(), held.time(), held.over(&plain).ratio()]
        });
    }
}

pub fn scaling(options: &Options) {
    let mut table = options.table("scaling", "nudge | rstar | recompute");
    let mut points = Vec::new();
    for kind in ["scatter", "dense", "wires"] {
        for n in [1000, 10_000, 100_000, 1_000_000] {
            table.row(&label(kind, n), || {
                let rects = workloads::scene(kind, n, 1);
                // Among a million large rectangles, the peer is slow even to remove one from its tree.
                let length = if kind == "scatter" { 50_000 } else { 500 };
                let race = race(&rects, &Script::with_rounds_of(length, "nudge", &rects));
                let seconds = [race.ours.median(), race.peer.median(), recompute(&rects)];
                points.push(Point { kind, n, seconds });
                seconds.map(time).to_vec()
            });
        }
    }
    if !points.is_empty() {
        let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/edit-time.svg");
        std::fs::write(path, plot::svg(&points)).expect("the target folder is writable");
    }
}
