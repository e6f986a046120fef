//! Timing an edit script, edit by edit.

use std::time::Instant;

use rectunion::live::Edit;
use rectunion::{Measure, Rect, RectId, RectUnion, Snapshot};

use crate::harness::once;
use crate::rounds::{ROUNDS, Samples, rounds};
use crate::workloads::{self, Step};

/// Anything that keeps the figures through edits.
pub trait Live {
    fn apply(&mut self, step: Step) -> Measure;
}

pub struct Product {
    pub union: RectUnion,
    pub ids: Vec<RectId>,
}

impl Product {
    pub fn bulk(rects: &[Rect]) -> Self {
        let mut union = RectUnion::new();
        let ids = union.insert_all(rects.iter().copied());
        Self { union, ids }
    }

    /// Plays moves in batches of this size. Each edit is given its share of the time.
    pub fn play_batches(&mut self, steps: &[Step], size: usize) -> Replay {
        let mut replay = Replay::with_room(steps);
        for batch in steps.chunks(size) {
            let start = Instant::now();
            let edits = batch.iter().map(|&step| match step {
                Step::Set(id, rect) => Edit::Set(self.ids[id], rect),
                _ => unreachable!("the script has only moves"),
            });
            assert!(self.union.apply(edits).is_ok());
            replay.answers.push(self.union.measure());
            let each = start.elapsed().as_secs_f64() / batch.len() as f64;
            replay.seconds.extend(batch.iter().map(|_| each));
        }
        replay
    }

    pub fn rects(&self) -> Vec<Rect> {
        self.union.iter().map(|(_, rect)| rect).collect()
    }
}

impl Live for Product {
    fn apply(&mut self, step: Step) -> Measure {
        match step {
            Step::Add(rect) => self.ids.push(self.union.insert(rect)),
            Step::Set(id, rect) => assert!(self.union.set(self.ids[id], rect).is_ok()),
            Step::Delete(id) => assert!(self.union.remove(self.ids[id]).is_some()),
        }
        self.union.measure()
    }
}

/// Takes a snapshot after every edit and holds it through the next, as a service does.
pub struct Snapshotting(pub Product, pub Snapshot);

impl Live for Snapshotting {
    fn apply(&mut self, step: Step) -> Measure {
        self.0.apply(step);
        self.1 = self.0.union.snapshot();
        self.1.measure()
    }
}

/// The edits of every round. Each goes on from the one before.
pub struct Script(Vec<Step>);

impl Script {
    /// A round is one turn of a drag, 5,000 edits of long bars, or 50,000 other edits.
    pub fn new(mode: &str, rects: &[Rect]) -> Self {
        let is_bar = |it: &&Rect| it.width().max(it.height()) / 1000 > it.width().min(it.height());
        let length = match mode {
            "drag" => 500,
            _ if 2 * rects.iter().filter(is_bar).count() > rects.len() => 5_000,
            _ => 50_000,
        };
        Self::with_rounds_of(length, mode, rects)
    }

    pub fn with_rounds_of(length: usize, mode: &str, rects: &[Rect]) -> Self {
        Self::of(length, workloads::edits(mode, rects, 2))
    }

    pub fn of(round_length: usize, steps: impl Iterator<Item = Step>) -> Self {
        Self(steps.take(ROUNDS * round_length).collect())
    }

    pub fn round(&self, round: usize) -> &[Step] {
        let length = self.0.len() / ROUNDS;
        &self.0[round * length..][..length]
    }
}

#[derive(Default)]
pub struct Replay {
    pub answers: Vec<Measure>,
    pub seconds: Vec<f64>,
}

impl Replay {
    /// The steps are read and the room is written once, so that whoever plays first is no worse off.
    pub fn with_room(steps: &[Step]) -> Self {
        steps
            .iter()
            .for_each(|&step| _ = std::hint::black_box(step));
        let mut answers = vec![Measure::new(1, 1); steps.len()];
        let mut seconds = vec![1.0; steps.len()];
        std::hint::black_box((&mut answers, &mut seconds));
        answers.clear();
        seconds.clear();
        Self { answers, seconds }
    }

    pub fn of(live: &mut impl Live, steps: &[Step]) -> Self {
        let mut replay = Self::with_room(steps);
        let mut start = Instant::now();
        for &step in steps {
            replay.answers.push(live.apply(step));
            let end = Instant::now();
            replay.seconds.push((end - start).as_secs_f64());
            start = end;
        }
        replay
    }

    pub fn total(&self) -> f64 {
        self.seconds.iter().sum()
    }

    pub fn mean(&self) -> f64 {
        self.total() / self.seconds.len() as f64
    }

    pub fn quantile(&self, share: f64) -> f64 {
        let mut seconds = self.seconds.clone();
        let rank = ((seconds.len() - 1) as f64 * share).round() as usize;
        *seconds.select_nth_unstable_by(rank, f64::total_cmp).1
    }
}

/// The mean edit of each, in each round. They must give the same answers.
pub fn side_by_side(one: &mut impl Live, other: &mut impl Live, script: &Script) -> [Samples; 2] {
    rounds(|round| {
        let steps = script.round(round);
        let (one, other) = (Replay::of(one, steps), Replay::of(other, steps));
        assert!(one.answers == other.answers);
        [one.mean(), other.mean()]
    })
}

/// The peak of the heap for each rectangle, while a scene is loaded and a round is played.
pub fn bytes_each<L: Live>(rects: &[Rect], script: &Script, load: impl Fn(&[Rect]) -> L) -> usize {
    let run = once(|| {
        let mut live = load(rects);
        script.round(0).iter().map(|&step| live.apply(step)).last()
    });
    run.bytes / rects.len().max(1)
}
