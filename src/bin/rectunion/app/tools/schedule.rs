//! The schedule of the visible layers, searched and sorted off the UI thread.

use std::cmp::Ordering;
use std::sync::Arc;

use rectunion::document::{Drawing, LayerId, Revision, Room, Scene, Schedule};
use rectunion::formats;

use crate::app::derived::Derived;

/// A larger drawing's schedule waits for the end of a drag, which needs the cores more.
const MAX_LIVE: usize = 20_000;

#[derive(Default)]
pub struct ScheduleView {
    pub query: Query,
    listing: Derived<(Revision, Query), Listing>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Query {
    pub search: String,
    /// The column, and whether the greatest comes first.
    pub sorted_by: Option<(Column, bool)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Name,
    Layer,
    Size,
    Area,
    Perimeter,
}

#[derive(Clone)]
pub struct Listing {
    pub measured: Arc<Measured>,
    /// The indices of the rooms that match, in order.
    pub order: Arc<Vec<usize>>,
}

pub struct Measured {
    pub schedule: Schedule,
    /// The settings and the visible layers, without their rectangles.
    pub drawing: Drawing,
    pub layers: Vec<LayerId>,
}

impl ScheduleView {
    /// The latest listing, and whether it is of this scene and the present query.
    pub fn listing(
        &mut self,
        ctx: &egui::Context,
        scene: &Scene,
        is_dragging: bool,
    ) -> (Option<Listing>, bool) {
        self.listing.poll();
        let key = (scene.revision(), self.query.clone());
        let latest = self.listing.value().cloned();
        let is_current = self.listing.key() == Some(&key);
        let can_start = !is_dragging || scene.len() <= MAX_LIVE;
        if !is_current && can_start {
            let is_of_scene = self.listing.key().is_some_and(|it| it.0 == key.0);
            let known = latest.clone().filter(|_| is_of_scene).map(|it| it.measured);
            let scene = scene.clone();
            let query = self.query.clone();
            self.listing.request(ctx, key, move || {
                query.list(known.unwrap_or_else(|| Arc::new(Measured::of(&scene))))
            });
        }
        (latest, is_current)
    }
}

impl Listing {
    pub fn rooms(&self) -> impl Iterator<Item = &Room> {
        self.order
            .iter()
            .map(|&at| &self.measured.schedule.rooms[at])
    }

    /// For the clipboard.
    pub fn table(&self) -> String {
        let Measured {
            drawing, schedule, ..
        } = &*self.measured;
        formats::schedule_table(drawing, schedule, self.rooms(), "\t")
    }
}

impl Measured {
    fn of(scene: &Scene) -> Self {
        let (mut drawing, layers) = crate::app::visible::visible_drawing(scene);
        let schedule = Schedule::of(&drawing);
        for layer in &mut drawing.layers {
            layer.rects = Vec::new();
            layer.names.clear();
        }
        Self {
            schedule,
            drawing,
            layers,
        }
    }

    pub fn layer_name(&self, room: &Room) -> &str {
        &self.drawing.layers[room.layer].style.name
    }
}

impl Query {
    fn list(&self, measured: Arc<Measured>) -> Listing {
        let rooms = &measured.schedule.rooms;
        let search = self.search.trim().to_lowercase();
        let matches = |room: &Room| {
            let mut texts = [&room.name, measured.layer_name(room)].into_iter();
            search.is_empty() || texts.any(|it| it.to_lowercase().contains(&search))
        };
        let mut order: Vec<_> = (0..rooms.len()).filter(|&at| matches(&rooms[at])).collect();
        if let Some((column, is_descending)) = self.sorted_by {
            order.sort_by(|&a, &b| column.compare(&measured, &rooms[a], &rooms[b]));
            if is_descending {
                order.reverse();
            }
        }
        let order = Arc::new(order);
        Listing { measured, order }
    }
}

impl Column {
    fn compare(self, measured: &Measured, a: &Room, b: &Room) -> Ordering {
        match self {
            Self::Name => natural(&a.name).cmp(natural(&b.name)),
            Self::Layer => natural(measured.layer_name(a)).cmp(natural(measured.layer_name(b))),
            Self::Size => a.bounds.area().cmp(&b.bounds.area()),
            Self::Area => a.measure.area().cmp(&b.measure.area()),
            Self::Perimeter => a.measure.perimeter().cmp(&b.measure.perimeter()),
        }
    }
}

/// Pieces that put `room 9` before `Room 10`: a longer run of digits is the greater.
fn natural(name: &str) -> impl Iterator<Item = (usize, Vec<u8>)> {
    let runs = name
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| {
        let digits = if run[0].is_ascii_digit() {
            run.len()
        } else {
            usize::MAX
        };
        (digits, run.to_ascii_lowercase())
    })
}
