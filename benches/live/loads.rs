//! Loading in any order, memory over a long life, and the worst single edit.

use std::time::Instant;

use rectunion::{Rect, RectId, RectUnion};

use crate::harness::{HEAP, Options, once};
use crate::replay::{Live, Product, Script, side_by_side};
use crate::rounds::rounds;
use crate::workloads::{self, Step};
use crate::{files, generated, textbook};

const MILLION: usize = 1_000_000;

pub fn order(options: &Options) {
    let columns = "bulk load | one by one | beside bulk | slowest insert | beside bulk \
        | nudge afterwards | beside that after bulk";
    let mut table = options.table("order", columns);
    for (name, make) in files(options)
        .into_iter()
        .chain([generated("scatter", MILLION)])
    {
        for (index, order) in ["by x", "by y", "shuffled"].into_iter().enumerate() {
            table.row(&format!("{name}, {order}"), || {
                let rects = make();
                let order = &orders(&rects)[index];
                let [bulk, load, slowest] = rounds(|_| {
                    let (bulk, grown) = (
                        once(|| Product::bulk(&rects)),
                        once(|| grown(&rects, order)),
                    );
                    [bulk.seconds, grown.seconds, grown.answer.1]
                });
                let [after, after_bulk] = side_by_side(
                    &mut grown(&rects, order).0,
                    &mut Product::bulk(&rects),
                    &Script::new("nudge", &rects),
                );
                let mut cells = vec![bulk.time()];
                for (own, of_bulk) in [(&load, &bulk), (&slowest, &bulk), (&after, &after_bulk)] {
                    cells.extend([own.time(), own.over(of_bulk).ratio()]);
                }
                cells
            });
        }
    }
}

/// Inserts the rectangles one by one. Also returns the seconds that the slowest insert took.
fn grown(rects: &[Rect], order: &[usize]) -> (Product, f64) {
    let (mut union, mut ids) = (RectUnion::new(), vec![RectId::default(); rects.len()]);
    let (mut slowest, mut start) = (0.0_f64, Instant::now());
    for &index in order {
        ids[index] = union.insert(rects[index]);
        let end = Instant::now();
        (slowest, start) = (slowest.max((end - start).as_secs_f64()), end);
    }
    (Product { union, ids }, slowest)
}

/// Indices of the rectangles: by x, by y, and shuffled.
fn orders(rects: &[Rect]) -> [Vec<usize>; 3] {
    let mut orders = [(); 3].map(|()| (0..rects.len()).collect::<Vec<_>>());
    orders[0].sort_by_key(|&index| (rects[index].x0(), rects[index].y0()));
    orders[1].sort_by_key(|&index| (rects[index].y0(), rects[index].x0()));
    fastrand::Rng::with_seed(3).shuffle(&mut orders[2]);
    orders
}

fn covering(rects: &[Rect]) -> Rect {
    let all = rects.iter().copied().reduce(Rect::hull).unwrap_or_default();
    let margin = (all.width().max(all.height()) / 8) as i64;
    Rect::new(
        all.x0() - margin,
        all.y0() - margin,
        all.x1() + margin,
        all.y1() + margin,
    )
    .unwrap()
}

pub fn long_churn(options: &Options) {
    let mut table = options.table("memory", "each at the start | after 1M edits | 5M | 10M");
    for (name, is_covered) in [
        ("scatter 100k, churn", false),
        ("scatter 100k, churn, covered", true),
    ] {
        table.row(name, || {
            let rects = workloads::scene("scatter", 100_000, 1);
            let mut steps = workloads::edits("churn", &rects, 2);
            let ids = Vec::with_capacity(rects.len() + 5 * MILLION);
            let empty = HEAP.current_usage();
            let mut product = Product {
                union: RectUnion::new(),
                ids,
            };
            product
                .ids
                .extend(product.union.insert_all(rects.iter().copied()));
            if is_covered {
                product.union.insert(covering(&rects));
            }
            let cells = [0, 1, 4, 5].map(|millions| {
                for step in steps.by_ref().take(millions * MILLION) {
                    product.apply(step);
                }
                format!("{} B", (HEAP.current_usage() - empty) / rects.len())
            });
            assert_eq!(product.union.measure(), textbook::measure(&product.rects()));
            cells.to_vec()
        });
    }
}

pub fn shrinking(options: &Options) {
    let mut table = options.table("shrinking", "heap | a batch of 59 | of 60");
    table.row("300 left of scatter 1M", || {
        let rects = workloads::scene("scatter", MILLION, 1);
        let empty = HEAP.current_usage();
        let mut product = Product::bulk(&rects);
        for id in 300..MILLION {
            product.apply(Step::Delete(id));
        }
        product.ids = product.ids[..300].to_vec();
        let heap = (HEAP.current_usage() - empty) as f64 / 1e6;
        let mut nudges = workloads::edits("nudge", &rects[..300], 2);
        let [shorter, longer] = rounds(|_| {
            [59, 60].map(|size| {
                let steps: Vec<_> = nudges.by_ref().take(size).collect();
                product.play_batches(&steps, size).total()
            })
        });
        vec![format!("{heap:.1} MB"), shorter.time(), longer.time()]
    });
}

pub fn uncovering(options: &Options) {
    let mut table = options.table("uncovering", "bulk load | lifting the cover | beside bulk");
    let scenes = [generated("scatter", MILLION), generated("wires", 100_000)];
    for (name, make) in files(options).into_iter().chain(scenes) {
        table.row(&name, || {
            let rects = make();
            let covered = [&rects[..], &[covering(&rects)]].concat();
            let [bulk, lift] = rounds(|_| {
                let (bulk, mut covered) = (once(|| Product::bulk(&rects)), Product::bulk(&covered));
                let lift = once(|| covered.apply(Step::Delete(rects.len())));
                assert_eq!(lift.answer, bulk.answer.union.measure());
                [bulk.seconds, lift.seconds]
            });
            vec![bulk.time(), lift.time(), lift.over(&bulk).ratio()]
        });
    }
}
