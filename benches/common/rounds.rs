//! Timing on a noisy machine: rivals take turns, and each figure is a median with its range.

use super::harness::{ratio, time};

pub const ROUNDS: usize = 7;

/// A figure from each round.
#[derive(Clone, Default)]
pub struct Samples(Vec<f64>);

impl FromIterator<f64> for Samples {
    fn from_iter<I: IntoIterator<Item = f64>>(figures: I) -> Self {
        Self(figures.into_iter().collect())
    }
}

/// Runs each round, in which every rival has its turn, and gathers the figures that it gives.
pub fn rounds<const FIGURES: usize>(
    round: impl FnMut(usize) -> [f64; FIGURES],
) -> [Samples; FIGURES] {
    let all: Vec<_> = (0..ROUNDS).map(round).collect();
    std::array::from_fn(|figure| all.iter().map(|round| round[figure]).collect())
}

impl Samples {
    pub fn median(&self) -> f64 {
        self.summary()[0]
    }

    /// The ratios round by round, so that a slow spell hits both sides of each.
    pub fn over(&self, other: &Self) -> Self {
        self.0.iter().zip(&other.0).map(|(a, b)| a / b).collect()
    }

    pub fn time(&self) -> String {
        time(self.median())
    }

    /// As in `3.1× (2.9 to 3.4)`.
    pub fn ratio(&self) -> String {
        let [median, least, most] = self.summary().map(ratio);
        format!("{median}× ({least} to {most})")
    }

    fn summary(&self) -> [f64; 3] {
        let mut sorted = self.0.clone();
        sorted.sort_unstable_by(f64::total_cmp);
        [sorted.len() / 2, 0, sorted.len() - 1].map(|index| sorted[index])
    }
}
