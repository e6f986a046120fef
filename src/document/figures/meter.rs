//! A document's side of its two workers.
//!
//! They are sent whole scenes, which cost O(1), and find what has changed by themselves. There are
//! two so that a long edit of the whole union does not hold up the figures of the layers.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::layers::{self, LayerTrackers};
use super::visible::{self, VisibleTracker};
use super::{Figure, Figures, Reading, Subject};
use crate::Error;
use crate::background::{Follower, Waker};
use crate::document::Scene;

#[derive(Debug)]
pub(in crate::document) struct Meter {
    visible: Follower<VisibleTracker>,
    layers: Follower<LayerTrackers>,
    /// Counts the scenes that have been sent. A revision would not do, since undo repeats them.
    version: u64,
    /// Whether anyone has asked for the union itself. From then on it is kept through every edit.
    keeps_union: AtomicBool,
}

impl Meter {
    pub fn start(scene: &Scene) -> Self {
        let mut meter = Self {
            visible: Follower::start("union"),
            layers: Follower::start("layers"),
            version: 0,
            keeps_union: AtomicBool::new(false),
        };
        meter.follow(scene);
        meter
    }

    pub fn follow(&mut self, scene: &Scene) {
        self.version += 1;
        self.send_visible(scene);
        self.layers.send((scene.clone(), self.version));
    }

    pub fn figures(&self, scene: &Scene, mut patience: Duration) -> Result<Figures, Error> {
        let is_current = |output: &layers::Output| output.version == self.version;
        let read = |output: &layers::Output| (Arc::clone(&output.measures), is_current(output));
        let (layers, are_layers_current) = self.layers.read(&mut patience, is_current, read)?;
        let is_current = |output: &visible::Output| output.version == self.version;
        self.visible
            .read(&mut patience, is_current, |output| Figures {
                visible: Figure {
                    measure: output.measure,
                    is_current: is_current(output),
                },
                summed_area: output.summed_area,
                layers,
                are_layers_current,
                sole_layer: Subject::sole_layer(scene),
            })
    }

    pub fn reading(&self, scene: &Scene, mut patience: Duration) -> Result<Reading, Error> {
        self.keep_union(scene);
        let is_current = |output: &visible::Output| output.union_version == self.version;
        self.visible
            .read(&mut patience, is_current, |output| Reading {
                union: output.union.clone(),
                is_current: is_current(output),
            })
    }

    /// A function that waits until both workers have got to the scene that was last sent.
    #[cfg(feature = "egui")]
    pub fn waiter(&self) -> impl FnOnce() + Send + use<> {
        let version = self.version;
        let visible = self.visible.waiter(move |it| it.version >= version);
        let layers = self.layers.waiter(move |it| it.version >= version);
        move || {
            visible();
            layers();
        }
    }

    pub fn keep_union(&self, scene: &Scene) {
        if !self.keeps_union.swap(true, Ordering::Relaxed) {
            self.send_visible(scene);
        }
    }

    pub fn set_waker(&self, waker: Waker) {
        self.visible.set_waker(waker.clone());
        self.layers.set_waker(waker);
    }

    fn send_visible(&self, scene: &Scene) {
        self.visible.send(visible::Input {
            scene: scene.clone(),
            version: self.version,
            keeps_union: self.keeps_union.load(Ordering::Relaxed),
        });
    }
}
