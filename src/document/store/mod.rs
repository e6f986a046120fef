//! The document: its state, and the workers that are told of every new scene.

mod edit;
mod history;
mod pages;
mod precision;
mod step;
mod transaction;
mod unrecorded;

pub use transaction::Transaction;

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::figures::Workers;
use super::header::{Header, StoredPages};
use super::ids::{IdIssuer, RoomIssuer};
use super::shape_map::ShapeMap;
use super::{
    Color, Drawing, Figures, Groups, Layer, LayerId, LayerStyle, Reading, Revision, Scene, Shape,
};
use crate::background::Waker;
use crate::rtree::sorted_keys;
use crate::{Error, Measure, Rect};
use history::History;
use transaction::OpenStep;

/// A drawing being edited: layers of rectangles with handles, undo and redo, and the live figures
/// of the visible layers' union and of each layer.
///
/// Edits take effect in [`Self::scene`] at once. Other threads bring the figures up to date, so
/// no edit waits for them. Where there are no threads, they are worked out when they are read.
/// A refused edit changes nothing.
///
/// ```
/// use rectunion::Rect;
/// use rectunion::document::Document;
///
/// let mut document = Document::new()?;
/// let layer = document.scene().top_layer();
/// document.insert(layer, Rect::new(0, 0, 4, 4)?)?;
/// let id = document.insert(layer, Rect::new(2, 2, 6, 6)?)?;
/// document.remove([id])?;
/// assert_eq!(document.measure()?.area(), 16);
/// document.undo()?;
/// assert_eq!(document.measure()?.area(), 28);
/// assert!(document.scene().get(id).is_some());
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Debug)]
pub struct Document {
    pub(super) state: Store,
    /// A fork starts one only if it is asked for figures.
    workers: OnceLock<Workers>,
}

/// All that an edit can change. A clone costs one pointer for each undo step.
#[derive(Clone, Debug)]
pub struct Store {
    pub scene: Scene,
    pub history: History,
    pub open: Option<OpenStep>,
    /// The transaction behind [`Document::begin_group`].
    pub group: Option<Transaction>,
    pub ids: IdIssuer,
    pub rooms: RoomIssuer,
    /// The scene that the history leads to, while other pages are only looked at.
    pub turned_from: Option<Scene>,
    /// Every place in the stack that has been given out.
    pub stack: Range<i64>,
    pub layers_made: u32,
    /// Whether [`Document::without_undo`] is under way.
    pub is_unrecorded: bool,
    /// How often it has changed.
    changes: u64,
}

impl Document {
    /// An empty document with one layer, whole-number coordinates and no unit.
    ///
    /// # Errors
    /// None at present.
    pub fn new() -> Result<Self, Error> {
        Self::from_drawing(Drawing::default())
    }

    /// A document with these contents and nothing to undo. A drawing without layers gets one.
    ///
    /// [`Scene::handles`] then gives each rectangle's handle, in the drawing's order.
    ///
    /// ```
    /// use rectunion::Rect;
    /// use rectunion::document::{Color, Document, Drawing, Layer, LayerStyle};
    ///
    /// let rects = vec![Rect::new(50, 0, 90, 30)?, Rect::new(0, 0, 40, 30)?];
    /// let layer = Layer::new(LayerStyle::new("boxes", Color::for_layer(0)), rects.clone());
    /// let document = Document::from_drawing(Drawing::new(Default::default(), vec![layer]))?;
    /// let handles = document.scene().handles();
    /// assert_eq!(document.scene().get(handles[0][1]).unwrap().rect(), rects[1]);
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Runtime
    /// O(n log n) on the calling thread: about a quarter of a second for a million rectangles. A
    /// GUI should open large drawings on another thread.
    ///
    /// # Errors
    /// None at present.
    pub fn from_drawing(drawing: Drawing) -> Result<Self, Error> {
        Ok(Self::start(Store::of(drawing)))
    }

    fn start(state: Store) -> Self {
        let workers = Workers::start(&state.scene).into();
        Self { state, workers }
    }

    /// The present contents. Clone it to keep them.
    pub fn scene(&self) -> &Scene {
        &self.state.scene
    }

    /// The area and perimeter of the visible layers' union, less the cut-outs and the openings.
    /// Waits until the worker has caught up, which after an ordinary edit takes microseconds.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`].
    pub fn measure(&self) -> Result<Measure, Error> {
        self.workers().net_measure()
    }

    /// The latest area and perimeter of the visible layers' union and of each layer, after waiting
    /// at most `patience` for the worker to catch up.
    ///
    /// After a bulk edit they take less time and memory than a [`Self::reading`].
    ///
    /// ```
    /// # use rectunion::{Rect, document::Document};
    /// let mut document = Document::new()?;
    /// let layer = document.scene().top_layer();
    /// document.insert(layer, Rect::new(0, 0, 4, 3)?)?;
    /// let figures = document.figures(std::time::Duration::MAX)?;
    /// assert_eq!(figures.layer(layer).measure().map(|it| it.area()), Some(12));
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::WorkerStopped`].
    pub fn figures(&self, patience: Duration) -> Result<Figures, Error> {
        self.workers().figures(self.scene(), patience)
    }

    /// Has the figures of what is visible inside a window kept too, as [`Figures::in_window`].
    pub fn watch_window(&mut self, window: Option<Rect>) {
        let (workers, scene) = self.workers_mut();
        workers.watch_window(scene, window);
    }

    /// Has the figures of two groups of layers kept too, as [`Figures::comparison`]. Their layers
    /// count whether they are visible or not, and cut-outs count as any other.
    pub fn watch_groups(&mut self, groups: Option<Groups>) {
        let (workers, scene) = self.workers_mut();
        workers.watch_groups(scene, groups);
    }

    /// The groups that are being watched.
    pub fn watched_groups(&self) -> Option<&Groups> {
        self.workers.get()?.groups()
    }

    /// The latest union of the visible layers that are not cut-outs, after waiting at most
    /// `patience` for the worker to catch up. The first call starts that worker, which from then on
    /// keeps a union of its own beside the figures.
    ///
    /// # Errors
    /// [`Error::WorkerStopped`].
    pub fn reading(&self, patience: Duration) -> Result<Reading, Error> {
        self.workers().reading(self.scene(), patience)
    }

    /// Has `waker` called whenever there is a new reading. Replaces the previous waker, as a canvas
    /// does when it first shows the document.
    ///
    /// It runs on a thread of its own, so the figures never wait for it. Where there are no threads
    /// it is not called, since every reading is current.
    pub fn set_waker(&self, waker: impl Fn() + Send + Sync + 'static) {
        self.workers().start_union(self.scene());
        self.set_figures_waker(waker);
    }

    /// As [`Self::set_waker`], for a caller that reads only [`Self::figures`].
    pub(crate) fn set_figures_waker(&self, waker: impl Fn() + Send + 'static) {
        self.workers().set_waker(Waker::start(waker));
    }

    /// Makes one step of what `change` does to a copy of the scene, unless it fails.
    pub(super) fn edit<T>(
        &mut self,
        change: impl FnOnce(&mut Scene) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut scene = self.scene().clone();
        let result = change(&mut scene)?;
        scene.finish_edit(self.scene(), Revision::fresh());
        self.change_state(|state| {
            state.open_step();
            state.scene = scene;
            state.close_step_unless_held();
        });
        Ok(result)
    }

    /// The one way in which the scene changes.
    pub(super) fn change_state<T>(&mut self, change: impl FnOnce(&mut Store) -> T) -> T {
        let revision = self.scene().revision;
        let result = change(&mut self.state);
        self.state.changes += 1;
        if let Some(workers) = self.workers.get_mut()
            && self.state.scene.revision != revision
        {
            workers.follow(&self.state.scene);
        }
        result
    }

    fn workers(&self) -> &Workers {
        self.workers.get_or_init(|| Workers::start(self.scene()))
    }

    fn workers_mut(&mut self) -> (&mut Workers, &Scene) {
        self.workers();
        let workers = self.workers.get_mut().expect("it has just been started");
        (workers, &self.state.scene)
    }
}

/// A copy of a document, on which another thread can work out a large edit.
#[cfg(feature = "egui")]
#[derive(Debug)]
pub(crate) struct Fork {
    pub document: Document,
    forked_at: u64,
}

#[cfg(feature = "egui")]
impl Document {
    pub(crate) fn fork(&self) -> Fork {
        Fork {
            document: Self {
                state: self.state.clone(),
                workers: OnceLock::new(),
            },
            forked_at: self.state.changes,
        }
    }

    /// A function with which another thread can wait for the present scene's figures.
    pub(crate) fn figures_waiter(&self) -> impl FnOnce() + Send + use<> {
        self.workers().waiter()
    }

    /// Whether it is a fork of this document, and nothing has happened here since.
    pub(crate) fn can_merge(&self, fork: &Fork) -> bool {
        fork.document.scene().origin == self.scene().origin && fork.forked_at == self.state.changes
    }

    /// Takes over all that has happened to a fork that it [can merge](Self::can_merge), in O(1).
    pub(crate) fn merge(&mut self, fork: Fork) {
        self.change_state(|state| *state = fork.document.state);
    }
}

impl Store {
    pub fn of(drawing: Drawing) -> Self {
        let mut state = Self::empty();
        state.layers_made = drawing.layers.len() as u32;
        let ids = Vec::from_iter((0..state.layers_made).map(LayerId));
        state.scene = state.load(drawing, ids, StoredPages::default(), state.scene.revision);
        state
    }

    fn empty() -> Self {
        Self {
            scene: Scene::new(Header::default()),
            history: History::default(),
            open: None,
            group: None,
            ids: IdIssuer::default(),
            rooms: RoomIssuer::default(),
            turned_from: None,
            stack: 0..0,
            layers_made: 0,
            is_unrecorded: false,
            changes: 0,
        }
    }

    /// A scene to follow the present one, with a drawing in place of all that it has. `ids` are the
    /// handles of the drawing's layers.
    fn load(
        &mut self,
        mut drawing: Drawing,
        mut ids: Vec<LayerId>,
        pages: StoredPages,
        revision: Revision,
    ) -> Scene {
        if drawing.layers.is_empty() {
            drawing.layers.push(Layer::new(first_layer(), Vec::new()));
            ids.push(LayerId(self.layers_made));
            self.layers_made += 1;
        }
        let styles = ids
            .iter()
            .zip(&drawing.layers)
            .map(|(&id, it)| (id, it.style.clone()));
        let mut scene = self.scene.clone();
        scene.header = Arc::new(Header::new(drawing.settings, styles.collect(), pages));
        scene.shapes = ShapeMap::default();
        for (id, layer) in ids.into_iter().zip(drawing.layers) {
            self.load_layer(&mut scene.shapes, id, layer);
        }
        scene.finish_edit(&self.scene, revision);
        scene
    }

    /// Handles go out in the index's order, so that a region lies in few leaves of the shape map,
    /// which is what drawing it must read and editing it must copy.
    fn load_layer(&mut self, shapes: &mut ShapeMap, id: LayerId, mut layer: Layer) {
        let mut rooms = HashMap::new();
        for key in sorted_keys(layer.rects.iter().copied()) {
            let at = key.number as usize;
            let room = layer.rooms.get(&at);
            shapes.put(Shape {
                id: self.ids.issue(),
                rect: layer.rects[at],
                layer: id,
                z: self.stack.end + at as i64,
                name: layer.names.remove(&at).map(Arc::new),
                room: room.map(|&it| *rooms.entry(it).or_insert_with(|| self.rooms.issue())),
            });
        }
        self.stack.end += layer.rects.len() as i64;
    }
}

pub(super) fn first_layer() -> LayerStyle {
    LayerStyle::new("Layer 1", Color::for_layer(0))
}
