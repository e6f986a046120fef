//! What a host asks besides the figures: the rectangles in a place, previews, and undo.

use std::hint::black_box;

use rectunion::{Rect, RectUnion};
use rstar::AABB;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::harness::{Options, once, time};
use crate::replay::{Product, Script, side_by_side};
use crate::rounds::rounds;
use crate::workloads::Step;
use crate::{Scene, files, generated};

/// How many rectangles a window is sized to meet.
const HITS: usize = 100;

type Peer = rstar::RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>;

fn scenes(options: &Options) -> impl Iterator<Item = Scene> {
    let others = ["scatter", "wires", "nested"].map(|kind| generated(kind, 100_000));
    files(options).into_iter().chain(others)
}

fn envelope(rect: Rect) -> AABB<[f64; 2]> {
    let [x0, y0, x1, y1] = <[i64; 4]>::from(rect).map(|at| at as f64);
    AABB::from_corners([x0, y0], [x1, y1])
}

/// The smallest square round a point that meets so many rectangles, if it meets not twice as many.
fn window(union: &RectUnion, [x, y]: [i64; 2], hits: usize) -> Option<Rect> {
    let square = |reach| Rect::new(x - reach, y - reach, x + reach, y + reach).unwrap();
    let count = |reach| union.overlapping(square(reach)).take(2 * hits).count();
    let mut reach = (0..40).map(|bit| 1 << bit).find(|&it| count(it) >= hits)?;
    for bit in (0..reach.ilog2()).rev() {
        reach -= i64::from(count(reach - (1 << bit)) >= hits) << bit;
    }
    (count(reach) < 2 * hits).then(|| square(reach))
}

pub fn finding(options: &Options) {
    let mut table = options.table("finding", "hits | time | rstar | beside rstar's");
    for (name, make) in scenes(options) {
        for kind in ["point", "window"] {
            table.row(&format!("{name}, {kind}"), || {
                let (rects, random) = (make(), &mut fastrand::Rng::with_seed(3));
                let union = RectUnion::from_iter(rects.iter().copied());
                let item = |(index, &rect)| GeomWithData::new(envelope(rect).into(), index);
                let peer = Peer::bulk_load(rects.iter().enumerate().map(item).collect());
                let bounds = union.bounds().unwrap_or_default();
                // Among nested squares, only a window at the rim of the scene meets so few.
                let is_at_rim = name.contains("nested") && kind == "window";
                let places = std::iter::repeat_with(|| {
                    let x = if is_at_rim {
                        bounds.x0()
                    } else {
                        random.i64(bounds.x0()..=bounds.x1())
                    };
                    let y = random.i64(bounds.y0()..=bounds.y1());
                    match kind {
                        "point" => Rect::new(x, y, x, y).ok(),
                        _ => window(&union, [x, y], HITS),
                    }
                });
                let count = if ["nested", "wires"].iter().any(|it| name.contains(it)) {
                    200
                } else {
                    10_000
                };
                let places: Vec<_> = places.flatten().take(count).collect();
                let mut hits = 0;
                let [ours, peers] = rounds(|_| {
                    let find = |&place: &Rect| union.overlapping(place).map(black_box).count();
                    let ours = once(|| places.iter().map(find).sum::<usize>());
                    let find = |&place: &Rect| {
                        let found = peer.locate_in_envelope_intersecting(envelope(place));
                        found.map(|item| item.data).map(black_box).count()
                    };
                    let peers = once(|| places.iter().map(find).sum::<usize>());
                    assert_eq!(ours.answer, peers.answer);
                    hits = ours.answer;
                    [ours.seconds, peers.seconds].map(|seconds| seconds / count as f64)
                });
                let hits = format!("{:.1}", hits as f64 / count as f64);
                vec![hits, ours.time(), peers.time(), ours.over(&peers).ratio()]
            });
        }
    }
}

pub fn indexed_edits(options: &Options) {
    let columns = "first query | memory each | never asked | asked | cost";
    let mut table = options.table("indexed", columns);
    for (name, make) in scenes(options) {
        for mode in ["nudge", "churn"] {
            table.row(&format!("{name}, {mode}"), || {
                let rects = make();
                let [mut plain, mut asked] = [(); 2].map(|()| Product::bulk(&rects));
                let before = crate::harness::HEAP.current_usage();
                let first = once(|| asked.union.bounds()).time();
                let bytes = (crate::harness::HEAP.current_usage() - before) / rects.len();
                let script = Script::new(mode, &rects);
                let [plain, asked] = side_by_side(&mut plain, &mut asked, &script);
                let (memory, cost) = (format!("{bytes} B"), asked.over(&plain).ratio());
                vec![first, memory, plain.time(), asked.time(), cost]
            });
        }
    }
}

pub fn previews(options: &Options) {
    let columns = "preview | edit and take back | beside that | revert of one | of 1,000";
    let mut table = options.table("previews", columns);
    for (name, make) in scenes(options) {
        table.row(&name, || {
            let rects = make();
            let [asked, mut edited] = [(); 2].map(|()| Product::bulk(&rects));
            let script = Script::new("nudge", &rects);
            let [preview, edit, one, many] = rounds(|round| {
                let moves = script.round(round).iter().map(|&step| match step {
                    Step::Set(index, rect) => (asked.ids[index], rect),
                    _ => unreachable!("the script has only moves"),
                });
                let (moves, union) = (Vec::from_iter(moves), &mut edited.union);
                let preview = |&(id, rect): &_| asked.union.measure_if_set(id, rect).unwrap();
                let previews = once(|| Vec::from_iter(moves.iter().map(preview)));
                let edit = |&(id, rect): &_| {
                    let (old, figures) = (union.set(id, rect).unwrap(), union.measure());
                    union.set(id, old).unwrap();
                    figures
                };
                let edits = once(|| Vec::from_iter(moves.iter().map(edit)));
                assert!(previews.answer == edits.answer);
                let [one, many] = [1, 1000].map(|count| {
                    let before = union.snapshot();
                    (moves[..count].iter()).for_each(|&(id, rect)| _ = union.set(id, rect));
                    once(|| union.revert(&before).unwrap()).seconds
                });
                let each = |seconds| seconds / moves.len() as f64;
                [each(previews.seconds), each(edits.seconds), one, many]
            });
            let (one, many) = (time(one.median()), time(many.median()));
            vec![
                preview.time(),
                edit.time(),
                preview.over(&edit).ratio(),
                one,
                many,
            ]
        });
    }
}
