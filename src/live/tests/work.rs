//! Bounds on the work of edits and queries. Work is counted, so they hold on every machine.

use fastrand::Rng;

use super::check;
use super::subject::Subject;
use super::workloads::{MORE_SCENES, SCENES, SEQUENCES, Step, edits, scene, sequence};
use crate::geometry::Coord;
use crate::live::handles::Standing;
use crate::live::store::Store;
use crate::live::tree::Tuning;
use crate::live::writer::Writer;
use crate::{Op, PairSnapshot, Rect, RectId, Set, Snapshot, batch};

/// The scenes are small, so slices are too.
const SLICE: u64 = 6_000;
const FEW: usize = 2_500;

struct Player<S: Subject> {
    store: Store<S>,
    ids: Vec<RectId>,
}

#[derive(Clone, Copy, Debug)]
struct Cost {
    mean: u64,
    worst: u64,
}

impl<S: Subject> Player<S> {
    /// With two sets, the rectangles go to each in turn.
    fn new(rects: &[Rect]) -> Self {
        let usual = Tuning::default();
        let writer = Writer::with_tuning(Tuning {
            slice: SLICE,
            hidden_by_a_cover: usual.hidden_by_a_cover * SLICE / usual.slice,
            ..usual
        });
        let handles = Default::default();
        let mut store = Store { handles, writer };
        let rows = (rects.iter().enumerate()).map(|(index, &rect)| (Self::set_of(index), rect));
        let ids = store.insert_all(rows.collect());
        Self { store, ids }
    }

    fn set_of(index: usize) -> S::Sets {
        S::set_for(Set::BOTH[index % 2]).0
    }

    fn view(&self) -> &S {
        self.store.writer.snapshot()
    }

    fn rects(&self) -> Vec<Rect> {
        self.view().rows().iter().map(|row| row.1.1).collect()
    }

    fn apply(&mut self, step: Step) {
        match step {
            Step::Add(rect) => {
                let set = Self::set_of(self.ids.len());
                self.ids.push(self.store.insert(set, rect));
            }
            Step::Set(id, rect) => assert!(self.store.set(self.ids[id], rect).is_ok()),
            Step::Delete(id) => assert!(self.store.take(self.ids[id], Standing::Stale).is_some()),
        }
    }

    fn cost<T>(&mut self, items: &[T], act: impl Fn(&mut Self, &T)) -> Cost {
        let spent = |player: &Self| player.view().state().tree.spent();
        let (start, mut worst) = (spent(self), 0);
        for item in items {
            let before = spent(self);
            act(self, item);
            worst = worst.max(spent(self) - before);
        }
        let mean = (spent(self) - start) / items.len() as u64;
        assert_eq!(self.view().whole(Op::Or), batch::measure(&self.rects()));
        Cost { mean, worst }
    }

    fn play(&mut self, steps: &[Step]) -> Cost {
        self.cost(steps, |player, &step| player.apply(step))
    }
}

fn script(mode: &str, rects: &[Rect], length: usize) -> Vec<Step> {
    edits(mode, rects, 2).take(length).collect()
}

/// The bound on the mean of any edits among `n` rectangles: O(√n log n).
fn most_on_average(n: usize) -> u64 {
    10 * n.isqrt() as u64 * u64::from(n.ilog2())
}

/// The bound on any one edit: it may cross every flat leaf, and then build for a few slices,
/// since what a small subtree costs is only estimated beforehand.
fn most_at_once(n: usize) -> u64 {
    6 * SLICE + 4 * n as u64
}

/// Small edits of these cost O(log n). The others have long rectangles that cross or pile up.
fn is_local(name: &str) -> bool {
    let local = "scatter tiles row bars tracks shingles stripes diagonal lines quilt \
        drift conveyor shrink typing plotting";
    (local.split_whitespace()).any(|it| it == name.trim_start_matches("turned "))
}

fn assert_within_bounds(name: &str, is_local: bool, n: usize, cost: Cost) {
    let most = match is_local {
        true => 20 * u64::from(n.ilog2()),
        // While a pile is taken apart, nearly every edit has a slice to do.
        false => most_on_average(n) + SLICE,
    };
    let is_bounded = cost.mean <= most && cost.worst <= most_at_once(n);
    assert!(is_bounded, "{name} among {n}: {cost:?}");
}

/// Checks the bounds among `n` rectangles and four times as many, and the growth in between.
fn assert_bounded(name: &str, is_local: bool, n: usize, cost_among: impl Fn(usize) -> Cost) {
    let [small, large] = [n, 4 * n].map(cost_among);
    assert_within_bounds(name, is_local, n, small);
    assert_within_bounds(name, is_local, 4 * n, large);
    // Four times the rectangles is twice the root, and a little more of the logarithm.
    // Far below its bound, a cost may grow with the number of leaves before another shape pays.
    let (growth, negligible) = if is_local {
        (1.6, 0)
    } else {
        (3.2, most_on_average(n) / 8)
    };
    let grows_slowly = large.mean as f64 <= growth * small.mean.max(negligible) as f64
        && large.worst <= 4 * (small.worst + SLICE);
    assert!(grows_slowly, "{name}: {small:?}, then {large:?}");
}

fn cost_on_scene<S: Subject>(kind: &str, mode: &str, n: usize) -> Cost {
    let rects = scene(kind, n, 1);
    Player::<S>::new(&rects).play(&script(mode, &rects, n / 5))
}

fn bound_scenes<S: Subject>() {
    for kind in SCENES.into_iter().chain(MORE_SCENES) {
        for mode in ["nudge", "churn"] {
            let cost_among = |n| cost_on_scene::<S>(kind, mode, n);
            assert_bounded(&format!("{kind}, {mode}"), is_local(kind), FEW, cost_among);
        }
        assert_within_bounds(kind, false, FEW, cost_on_scene::<S>(kind, "drag", FEW));
    }
}

fn bound_sequences<S: Subject>() {
    for name in SEQUENCES {
        assert_bounded(name, is_local(name), FEW, |n| {
            let (rects, steps) = sequence(name, n, 1);
            Player::<S>::new(&rects).play(&steps)
        });
    }
}

/// Among fewer rectangles no shape is better than the first, in which a drag crosses every leaf.
#[test]
fn drags_across_the_grain_grow_with_the_root() {
    for kind in ["row", "turned tracks"] {
        assert_bounded(kind, false, 4 * FEW, |n| {
            cost_on_scene::<Snapshot>(kind, "drag", n)
        });
    }
}

#[test]
fn edits_of_one_set_are_bounded_on_every_scene() {
    bound_scenes::<Snapshot>();
}

#[test]
fn edits_of_two_sets_are_bounded_on_every_scene() {
    bound_scenes::<PairSnapshot>();
}

#[test]
fn edits_of_one_set_are_bounded_in_every_sequence() {
    bound_sequences::<Snapshot>();
}

#[test]
fn edits_of_two_sets_are_bounded_in_every_sequence() {
    bound_sequences::<PairSnapshot>();
}

#[test]
fn small_rectangles_are_quick_to_insert_in_any_order() {
    let keys: [fn(&Rect) -> Coord; 4] = [
        |it| it.x0,
        |it| -it.y0,
        |it| it.x0 + it.y0,
        |it| (it.x0 - 500_000_000).pow(2) + (it.y0 - 500_000_000).pow(2),
    ];
    for (order, key) in keys.into_iter().enumerate() {
        assert_bounded(&format!("order {order}"), true, FEW, |n| {
            let mut rects = scene("scatter", n, 1);
            rects.sort_by_key(key);
            let mut grown = Player::<Snapshot>::new(&[]);
            let cost = grown.play(&Vec::from_iter(rects.iter().copied().map(Step::Add)));
            assert_has_no_history(&format!("order {order}"), grown, 0);
            cost
        });
    }
}

/// After so many further nudges, one costs at most twice what it does after a bulk load.
fn assert_has_no_history(name: &str, mut edited: Player<Snapshot>, further: usize) {
    edited.ids = edited.view().iter().map(|(id, _)| id).collect();
    let rects = edited.rects();
    let nudges = script("nudge", &rects, further + 2000);
    let [after_edits, after_load] = [edited, Player::new(&rects)].map(|mut player| {
        nudges[..further]
            .iter()
            .for_each(|&step| player.apply(step));
        player.play(&nudges[further..]).mean
    });
    assert!(
        after_edits <= 2 * after_load,
        "{name}: {after_edits} for {after_load}"
    );
}

#[test]
fn after_as_many_further_edits_no_sequence_has_left_a_trace() {
    for name in SEQUENCES {
        let (rects, steps) = sequence(name, FEW, 1);
        let mut edited = Player::<Snapshot>::new(&rects);
        edited.play(&steps);
        assert_has_no_history(name, edited, steps.len());
    }
}

#[test]
fn windows_on_a_snapshot_reshape_the_tree_and_stay_right() {
    for kind in ["row", "bars", "tracks", "turned tracks"] {
        let rects = scene(kind, 40_000, 1);
        let all = rects.iter().copied().reduce(Rect::hull).unwrap();
        let (mut rng, mut player) = (Rng::with_seed(3), Player::<Snapshot>::new(&rects));
        let mut window = || {
            let [x0, x1] = [(); 2].map(|()| rng.i64(all.x0..all.x1));
            let [y0, y1] = [(); 2].map(|()| rng.i64(all.y0..all.y1));
            Rect::new(x0, y0, x1, y1).unwrap()
        };
        let windows: Vec<_> = (0..150).map(|_| window()).collect();
        let snapshot = player.view().clone();
        let first = player.cost(&windows[..3], |_, &window| {
            snapshot.measure_in(window);
        });
        for &window in &windows {
            let expected = batch::Region::new(&rects).measure_in(window);
            assert_eq!(snapshot.measure_in(window), expected);
        }
        let settled = player.cost(&windows[..3], |_, &window| {
            snapshot.measure_in(window);
        });
        assert!(
            3 * settled.mean < 2 * first.mean,
            "{kind}: {settled:?} after {first:?}"
        );
        assert!(check(&player.store).is_improved);

        // The next edit takes the readers' tree over, and the snapshot keeps it too.
        player.play(&[Step::Delete(0)]);
        assert!(!check(&player.store).is_improved);
        assert_eq!(
            snapshot.measure_in(all).area(),
            batch::measure(&rects).area()
        );
    }
}

/// Rectangles whose four coordinates each follow a rule, and the way that they come.
#[derive(Clone, Copy, Debug)]
struct Recipe {
    /// For each of x, y, width and height: a start, a step for each rectangle, and a random range.
    terms: [[Coord; 3]; 4],
    /// Whether they replace those that are there, rather than join them.
    replaces: bool,
}

impl Recipe {
    fn random(rng: &mut Rng) -> Self {
        let mut recipe = Self {
            terms: [[0; 3]; 4],
            replaces: rng.bool(),
        };
        (0..8).for_each(|_| recipe.vary(rng));
        recipe
    }

    fn vary(&mut self, rng: &mut Rng) {
        let choices = [
            [0, 300, 500_000, 1_000_000],
            [0, 0, 200, -200],
            [0, 300, 20_000, 1_000_000],
        ];
        let term = rng.usize(..3);
        self.terms[rng.usize(..4)][term] = choices[term][rng.usize(..4)];
    }

    fn rect(&self, index: Coord, rng: &mut Rng) -> Rect {
        let [x, y, width, height] =
            (self.terms).map(|[start, step, range]| start + step * index + rng.i64(0..=range));
        Rect::new(x, y, x + width.abs() + 100, y + height.abs() + 100).unwrap()
    }
}

/// Loads the first recipe's rectangles, brings in the second's one by one, and deletes them again.
fn cost_of([first, second]: &[Recipe; 2], n: usize) -> Cost {
    let mut rng = Rng::with_seed(1);
    let count = n / 2;
    let rects: Vec<_> = (0..count)
        .map(|i| first.rect(i as Coord, &mut rng))
        .collect();
    let come = (0..count).map(
        |i| match (second.replaces, second.rect(i as Coord, &mut rng)) {
            (true, rect) => Step::Set(i, rect),
            (false, rect) => Step::Add(rect),
        },
    );
    let go = (0..count / 2).map(Step::Delete);
    Player::<Snapshot>::new(&rects).play(&come.chain(go).collect::<Vec<_>>())
}

#[test]
fn a_search_for_costly_sequences_finds_none_beyond_the_bounds() {
    let (mut rng, n) = (Rng::with_seed(22), FEW);
    let scores: [fn(Cost) -> u64; 2] = [|cost| cost.mean, |cost| cost.worst];
    for score in scores.repeat(2) {
        let mut costliest = [(); 2].map(|()| Recipe::random(&mut rng));
        let mut cost = cost_of(&costliest, n);
        for _ in 0..20 {
            let mut recipes = costliest;
            (0..2).for_each(|_| recipes[rng.usize(..2)].vary(&mut rng));
            let tried = cost_of(&recipes, n);
            if score(tried) >= score(cost) {
                (costliest, cost) = (recipes, tried);
            }
        }
        assert_bounded(&format!("{costliest:?}"), false, n, |n| {
            cost_of(&costliest, n)
        });
    }
}
