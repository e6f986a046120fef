//! The product and the R-tree peer on one script, a round each in turn.

use std::time::{Duration, Instant};

use rectunion::Rect;

use crate::baseline::Baseline;
use crate::replay::{Live, Replay, Script};
use crate::rounds::{Samples, rounds};
use crate::workloads::Step;

/// The peer works out the figures for as many of a round's edits as fit in this, evenly spread.
const PEER_TIME: Duration = Duration::from_millis(700);

pub struct Race {
    /// The mean time of an edit.
    pub ours: Samples,
    pub peer: Samples,
    /// On just those edits that the peer worked out.
    pub speed_up: Samples,
    /// The edits of all the rounds.
    pub all_ours: Replay,
    pub all_peers: Replay,
}

impl Race {
    /// `play` gives an answer and a time for each edit, or the same for each of a batch.
    pub fn run(rects: &[Rect], script: &Script, mut play: impl FnMut(&[Step]) -> Replay) -> Self {
        let mut baseline = Baseline::new(rects, rectunion::batch::measure(rects));
        let (mut all_ours, mut all_peers) = (Replay::default(), Replay::default());
        let [ours, peer, speed_up] = rounds(|round| {
            let ours = play(script.round(round));
            let (peer, our_time) = follow(&mut baseline, script.round(round), &ours);
            let figures = [ours.mean(), peer.mean(), peer.total() / our_time];
            all_ours.seconds.extend(ours.seconds);
            all_peers.seconds.extend(peer.seconds);
            figures
        });
        Self {
            ours,
            peer,
            speed_up,
            all_ours,
            all_peers,
        }
    }
}

/// Plays the peer's round. Also returns our time for the edits that it worked out.
pub fn follow(baseline: &mut Baseline, steps: &[Step], ours: &Replay) -> (Replay, f64) {
    let (mut peer, mut our_time, mut spent) = (Replay::with_room(steps), 0.0, Duration::ZERO);
    let (batch, allowed) = (
        steps.len() / ours.answers.len(),
        PEER_TIME / steps.len() as u32,
    );
    let mut start = Instant::now();
    for (index, &step) in steps.iter().enumerate() {
        let expected = ours.answers[index / batch];
        if batch == 1 && spent > allowed * (index as u32 + 1) {
            baseline.skip(step, expected);
            start = Instant::now();
            continue;
        }
        let (answer, end) = (baseline.apply(step), Instant::now());
        assert!(answer == expected || !(index + 1).is_multiple_of(batch));
        peer.seconds.push((end - start).as_secs_f64());
        (our_time, spent, start) = (our_time + ours.seconds[index], spent + (end - start), end);
    }
    (peer, our_time)
}
