//! One read in progress.

use std::collections::BTreeMap;

use super::skips::{Skips, Tally};
use crate::formats::{Limits, Message, Progress, ReadOptions};

/// One read in progress: what was asked for, and what there is to tell so far.
pub struct Job<'a> {
    pub options: &'a ReadOptions,
    pub progress: &'a Progress,
    pub skips: Skips,
    pub notices: Vec<Message>,
    /// As in [`Import`](crate::formats::Import), and so are the next two.
    pub layers_are_images: bool,
    pub images: BTreeMap<String, String>,
    pub image_column: Option<String>,
}

impl<'a> Job<'a> {
    pub fn new(options: &'a ReadOptions, progress: &'a Progress) -> Self {
        Self {
            options,
            progress,
            skips: Skips::default(),
            notices: Vec::new(),
            layers_are_images: false,
            images: BTreeMap::new(),
            image_column: None,
        }
    }

    pub fn limits(&self) -> &'a Limits {
        &self.options.limits
    }

    /// Counts one thing of unknown area that this layer lost.
    pub fn skip(&mut self, layer: &str, reason: &'static str) {
        self.skips.add(Some(layer), reason, Tally::ONE);
    }

    /// Takes over the losses and notices of a job that read what follows.
    pub fn append(&mut self, later: Job<'_>) {
        self.skips.append(later.skips);
        later
            .notices
            .into_iter()
            .for_each(|notice| self.notice(notice));
    }

    /// Adds a notice, unless it was given before.
    pub fn notice(&mut self, notice: impl Into<Message>) {
        let notice = notice.into();
        if !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }
}
