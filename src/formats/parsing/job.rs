//! One read in progress.

use std::collections::BTreeMap;
use std::path::Path;

use super::marks::{Marks, Sieve};
use super::skips::{Skip, Skips};
use crate::document::PagedDrawing;
use crate::formats::{Limits, Message, Progress, ReadOptions};

/// One read in progress: what was asked for, and what there is to tell so far.
pub struct ReadJob<'a> {
    pub options: &'a ReadOptions,
    pub progress: &'a Progress,
    /// The file that is read, unless it is a stream.
    pub path: Option<&'a Path>,
    pub skips: Skips,
    pub sieve: Sieve,
    pub notices: Vec<Message>,
    /// As in [`Import`](crate::formats::Import), and so are the rest.
    pub layers_are_images: bool,
    pub images: BTreeMap<String, String>,
    pub image_sizes: BTreeMap<String, [u32; 2]>,
    pub image_column: Option<String>,
    pub images_overlaid: bool,
    pub unread: Vec<String>,
    pub pages: Option<PagedDrawing>,
}

impl<'a> ReadJob<'a> {
    pub fn new(options: &'a ReadOptions, progress: &'a Progress) -> Self {
        Self {
            options,
            progress,
            path: None,
            skips: Skips::default(),
            sieve: Sieve::default(),
            notices: Vec::new(),
            layers_are_images: false,
            images: BTreeMap::new(),
            image_sizes: BTreeMap::new(),
            image_column: None,
            images_overlaid: false,
            unread: Vec::new(),
            pages: None,
        }
    }

    pub fn limits(&self) -> &'a Limits {
        &self.options.limits
    }

    /// Notes one thing that this layer lost.
    pub fn skip(&mut self, layer: &str, reason: &'static str, skip: Skip) {
        self.skips.add(Some(layer), reason, skip);
    }

    /// Whether a shape with these marks counts.
    pub fn admits(&mut self, marks: Marks, area: impl FnOnce() -> f64) -> bool {
        self.sieve.admits(marks, area, self.options)
    }

    /// Takes over the losses and notices of a job that read what follows.
    pub fn append(&mut self, later: ReadJob<'_>) {
        self.skips.append(later.skips);
        self.sieve.append(later.sieve);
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
