//! Counts the shapes that are left out, by reason and by layer.

use std::collections::HashMap;

use super::memory;
use crate::formats::{Error, Loss, Skipped};

/// Some shapes that are left out.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub count: u64,
    /// The sum of those of their areas that are known.
    pub area: Option<f64>,
}

impl Tally {
    pub const ONE: Self = Self::one(None);

    pub const fn one(area: Option<f64>) -> Self {
        Self { count: 1, area }
    }

    pub fn add(&mut self, other: Self) {
        self.count = self.count.saturating_add(other.count);
        if let Some(area) = other.area {
            *self.area.get_or_insert(0.0) += area;
        }
    }

    /// The same shapes, with every length times `factor`.
    pub fn scaled(self, factor: f64) -> Self {
        let area = self.area.map(|area| area * factor * factor);
        Self { area, ..self }
    }

    /// Nine digits leave out the noise of summing floats.
    fn rounded(self) -> Loss {
        Loss {
            count: self.count,
            area: self
                .area
                .and_then(|area| format!("{area:.8e}").parse().ok()),
        }
    }
}

/// Reasons and layers stay in the order in which they were met.
#[derive(Default)]
pub struct Skips {
    reasons: Vec<Reason>,
    /// Whether there was no memory for some layer's count.
    is_exhausted: bool,
}

#[derive(Default)]
struct Reason {
    text: &'static str,
    without_layer: u64,
    layers: Vec<(String, Tally)>,
    by_name: HashMap<String, usize>,
}

impl Skips {
    pub fn add(&mut self, layer: Option<&str>, reason: &'static str, tally: Tally) {
        let known = self.reasons.iter().position(|old| old.text == reason);
        let index = known.unwrap_or_else(|| {
            self.reasons.push(Reason {
                text: reason,
                ..Reason::default()
            });
            self.reasons.len() - 1
        });
        let reason = &mut self.reasons[index];
        let Some(layer) = layer else {
            reason.without_layer = reason.without_layer.saturating_add(tally.count);
            return;
        };
        if let Some(&index) = reason.by_name.get(layer) {
            return reason.layers[index].1.add(tally);
        }
        // These lists grow by doubling, and each name may also become a layer of the drawing.
        const BYTES_PER_LAYER: u64 = 600;
        let count = reason.layers.len() as u64;
        self.is_exhausted = self.is_exhausted
            || count.is_power_of_two()
                && memory::check_available(2 * count * BYTES_PER_LAYER).is_err();
        if self.is_exhausted {
            return;
        }
        reason.by_name.insert(layer.to_owned(), reason.layers.len());
        reason.layers.push((layer.to_owned(), tally));
    }

    pub fn append(&mut self, later: Self) {
        self.is_exhausted |= later.is_exhausted;
        for reason in later.reasons {
            let count = reason.without_layer;
            self.add(None, reason.text, Tally { count, area: None });
            for (layer, tally) in reason.layers {
                self.add(Some(&layer), reason.text, tally);
            }
        }
    }

    /// Fails if a count was lost for want of memory.
    pub fn check(&self) -> Result<(), Error> {
        if self.is_exhausted {
            return Err(memory::exhausted());
        }
        Ok(())
    }

    /// What the `wanted` layers lost. With none named, all are wanted.
    pub fn finish(self, wanted: &[String]) -> Result<Vec<Skipped>, Error> {
        self.check()?;
        let summary = |reason: Reason| {
            let layers: Vec<_> = (reason.layers.into_iter())
                .filter(|(name, _)| wanted.is_empty() || wanted.contains(name))
                .map(|(name, tally)| (name, tally.rounded()))
                .collect();
            let counts = layers.iter().map(|(_, loss)| loss.count);
            Skipped {
                count: counts.fold(reason.without_layer, u64::saturating_add),
                reason: reason.text,
                layers,
            }
        };
        let all = self.reasons.into_iter().map(summary);
        Ok(all.filter(|skipped| skipped.count > 0).collect())
    }
}
