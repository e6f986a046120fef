//! A document's side of its workers.
//!
//! They are sent whole scenes, which cost O(1), and find what has changed by themselves. There are
//! several so that a long edit of the whole union does not hold up the other figures.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use parking_lot::Mutex;

use super::compared::{self, GroupTracker};
use super::layers::{self, LayerTrackers};
use super::union::{self, UnionKeeper};
use super::visible::{self, VisibleTracker};
use super::{Comparison, Figure, Figures, Groups, Reading, Subject};
use crate::background::{Follower, Waker, Worker};
use crate::document::Scene;
use crate::{Error, Measure, Op, Rect};

#[derive(Debug)]
pub(in crate::document) struct Workers {
    visible: Follower<VisibleTracker>,
    layers: Follower<LayerTrackers>,
    compared: Option<(Groups, Follower<GroupTracker>)>,
    window: Option<Rect>,
    /// For a worker that starts later.
    waker: Mutex<Option<Waker>>,
    /// Counts the scenes that have been sent. A revision would not do, since undo repeats them.
    version: u64,
    /// It starts when the union itself is first asked for.
    union: OnceLock<Follower<UnionKeeper>>,
}

impl Workers {
    pub fn start(scene: &Scene) -> Self {
        let mut workers = Self {
            visible: Follower::start("visible"),
            layers: Follower::start("layers"),
            compared: None,
            window: None,
            waker: Mutex::new(None),
            version: 0,
            union: OnceLock::new(),
        };
        workers.follow(scene);
        workers
    }

    pub fn follow(&mut self, scene: &Scene) {
        self.version += 1;
        self.send_visible(scene);
        self.layers.send((scene.clone(), self.version));
        if let Some(follower) = self.union.get() {
            follower.send((scene.clone(), self.version));
        }
        if let Some((groups, follower)) = &self.compared {
            follower.send((groups.clone(), scene.clone(), self.version));
        }
    }

    pub fn watch_window(&mut self, scene: &Scene, window: Option<Rect>) {
        if std::mem::replace(&mut self.window, window) != window {
            self.send_visible(scene);
        }
    }

    pub fn watch_groups(&mut self, scene: &Scene, groups: Option<Groups>) {
        if self.groups() == groups.as_ref() {
            return;
        }
        let running = self.compared.take().map(|(_, follower)| follower);
        self.compared = groups.map(|groups| {
            let follower = running.unwrap_or_else(|| self.start_later("groups"));
            follower.send((groups.clone(), scene.clone(), self.version));
            (groups, follower)
        });
    }

    pub fn groups(&self) -> Option<&Groups> {
        self.compared.as_ref().map(|(groups, _)| groups)
    }

    pub fn figures(&self, scene: &Scene, mut patience: Duration) -> Result<Figures, Error> {
        let is_current = |output: &layers::Output| output.version == self.version;
        let read = |output: &layers::Output| (Arc::clone(&output.measures), is_current(output));
        let (layers, are_layers_current) = self.layers.read(&mut patience, is_current, read)?;
        let comparison = self.comparison(&mut patience)?;
        let is_current = |output: &visible::Output| {
            output.version == self.version && output.window.map(|it| it.0) == self.window
        };
        let read = |output: &visible::Output| Figures {
            visible: Comparison {
                census: output.census,
                is_current: output.version == self.version,
            },
            summed_area: output.summed_area,
            in_openings: output.in_openings,
            in_window: self.window.and(output.window).map(|(window, measure)| {
                let figure = Figure {
                    measure: Some(measure),
                    is_current: is_current(output),
                };
                (window, figure)
            }),
            layers,
            are_layers_current,
            sole_layer: Subject::sole_layer(scene),
            comparison,
        };
        self.visible.read(&mut patience, is_current, read)
    }

    /// Waits for the figures of the visible layers. A reading that follows is current too.
    pub fn net_measure(&self) -> Result<Measure, Error> {
        if let Some(follower) = self.union.get() {
            follower.read(
                &mut { Duration::MAX },
                |it| it.version == self.version,
                |_| (),
            )?;
        }
        let is_current = |output: &visible::Output| output.version == self.version;
        let net = |it: &visible::Output| {
            let measure = it.census.unwrap_or_default().measure(Op::AMinusB);
            measure.less_boundary(it.in_openings.unwrap_or(0))
        };
        self.visible.read(&mut { Duration::MAX }, is_current, net)
    }

    fn comparison(&self, patience: &mut Duration) -> Result<Option<Comparison>, Error> {
        let Some((groups, follower)) = &self.compared else {
            return Ok(None);
        };
        let read = |output: &compared::Output| {
            let of_groups = output.census.as_ref().filter(|(of, _)| of == groups);
            Comparison {
                census: of_groups.map(|&(_, census)| census),
                is_current: of_groups.is_some() && output.version == self.version,
            }
        };
        let is_current = |output: &compared::Output| read(output).is_current;
        follower.read(patience, is_current, read).map(Some)
    }

    pub fn reading(&self, scene: &Scene, mut patience: Duration) -> Result<Reading, Error> {
        let is_current = |output: &union::Output| output.version == self.version;
        self.union(scene)
            .read(&mut patience, is_current, |output| Reading {
                union: output.union.clone(),
                is_current: is_current(output),
            })
    }

    /// A function that waits until the visible and the layers' workers have got to the scene that
    /// was last sent.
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

    fn start_later<W: Worker>(&self, name: &str) -> Follower<W> {
        let follower = Follower::start(name);
        if let Some(waker) = self.waker.lock().clone() {
            follower.set_waker(waker);
        }
        follower
    }

    pub fn start_union(&self, scene: &Scene) {
        self.union(scene);
    }

    fn union(&self, scene: &Scene) -> &Follower<UnionKeeper> {
        self.union.get_or_init(|| {
            let follower = self.start_later("union");
            follower.send((scene.clone(), self.version));
            follower
        })
    }

    pub fn set_waker(&self, waker: Waker) {
        self.visible.set_waker(waker.clone());
        self.layers.set_waker(waker.clone());
        if let Some(follower) = self.union.get() {
            follower.set_waker(waker.clone());
        }
        if let Some((_, follower)) = &self.compared {
            follower.set_waker(waker.clone());
        }
        *self.waker.lock() = Some(waker);
    }

    fn send_visible(&self, scene: &Scene) {
        self.visible.send(visible::Input {
            scene: scene.clone(),
            version: self.version,
            window: self.window,
        });
    }
}
