//! An edit of two sets beside the same edit of their plain union.

use rectunion::{Measure, Op, Rect, RectId, Set, UnionPair, batch};

use crate::harness::Options;
use crate::replay::{Live, Product, Script, bytes_each, side_by_side};
use crate::workloads::{MODES, MORE_SCENES, SCENES, Step};
use crate::{files, generated};

/// Rectangles go to A and B in turn, so that the sets are as mixed as they can be.
fn set_of(index: usize) -> Set {
    Set::BOTH[index % 2]
}

struct TwoSets {
    pair: UnionPair,
    ids: Vec<RectId>,
}

impl TwoSets {
    fn bulk(rects: &[Rect]) -> Self {
        let mut pair = UnionPair::new();
        let ids = pair.insert_all((0..).map(set_of).zip(rects.iter().copied()));
        Self { pair, ids }
    }

    fn check(&self) {
        let [a, b] = Set::BOTH.map(|wanted| {
            let members = self.pair.iter().filter(|&(_, set, _)| set == wanted);
            members.map(|(.., rect)| rect).collect::<Vec<_>>()
        });
        assert_eq!(self.pair.census(), batch::Pair::new(&a, &b).census());
    }
}

impl Live for TwoSets {
    fn apply(&mut self, step: Step) -> Measure {
        match step {
            Step::Add(rect) => (self.ids).push(self.pair.insert(set_of(self.ids.len()), rect)),
            Step::Set(id, rect) => assert!(self.pair.set(self.ids[id], rect).is_ok()),
            Step::Delete(id) => assert!(self.pair.remove(self.ids[id]).is_some()),
        }
        self.pair.measure(Op::Or)
    }
}

pub fn beside_union(options: &Options) {
    let columns = "one set | two sets | cost | memory each, one set | two sets | cost";
    let mut table = options.table("pairs", columns);
    let real = files(options).into_iter().map(|scene| (scene, &MODES[..]));
    let kinds = SCENES.iter().chain(&MORE_SCENES[..3]);
    let others = kinds.map(|kind| (generated(kind, 100_000), &MODES[..1]));
    for ((name, make), modes) in real.chain(others) {
        for mode in modes {
            table.row(&format!("{name}, {mode}"), || {
                let rects = make();
                let script = Script::new(mode, &rects);
                let mut sets = TwoSets::bulk(&rects);
                let [one, two] = side_by_side(&mut Product::bulk(&rects), &mut sets, &script);
                sets.check();
                let bytes = [
                    bytes_each(&rects, &script, Product::bulk),
                    bytes_each(&rects, &script, TwoSets::bulk),
                ];
                let mut cells = vec![one.time(), two.time(), two.over(&one).ratio()];
                cells.extend(bytes.map(|bytes| format!("{bytes} B")));
                cells.push(format!("{:.2}×", bytes[1] as f64 / bytes[0] as f64));
                cells
            });
        }
    }
}
