//! The schedule of the visible layers of all pages, searched and sorted off the UI thread.

use std::cmp::Ordering;
use std::sync::Arc;

use rectunion::document::{Line, LineKind, PagedDrawing, Revision, Scene};
use rectunion::formats::{self, ScheduleFigures};

use crate::app::derived::Derived;
use crate::app::text::natural;
use crate::app::visible::visible_pages;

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
    Page,
    Name,
    Layer,
    Size,
    Area,
    Perimeter,
    Openings,
}

#[derive(Clone)]
pub struct Listing {
    pub measured: Arc<Measured>,
    /// The indices of the lines to list, in order. The total is not among them.
    pub order: Arc<Vec<usize>>,
}

pub struct Measured {
    pub lines: Vec<Line>,
    /// The settings, the visible layers, and the pages if there are several.
    pub drawing: PagedDrawing,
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
        let key = (scene.revision().on_any_page(), self.query.clone());
        let latest = self.listing.value().cloned();
        let is_current = self.listing.key() == Some(&key);
        let can_start = !is_dragging || scene.len() + scene.pages().len() <= MAX_LIVE;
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
    /// For the clipboard.
    pub fn table(&self) -> String {
        let Measured { drawing, lines } = &*self.measured;
        let listed = self.order.iter().map(|&at| &lines[at]).chain(lines.last());
        formats::lines_table(drawing, listed, ScheduleFigures::ToOrder, "\t")
    }
}

impl Measured {
    fn of(scene: &Scene) -> Self {
        let mut drawing = visible_pages(scene);
        let lines = drawing.schedule();
        // Those cost no memory, and only their names are needed.
        drawing.pages = Arc::clone(scene.pages());
        Self { lines, drawing }
    }

    pub fn layer_name(&self, line: &Line) -> &str {
        line.layer
            .and_then(|it| self.drawing.layer(it))
            .map_or("", |it| &it.name)
    }

    pub fn page_name(&self, line: &Line) -> &str {
        line.page
            .and_then(|it| self.drawing.pages.get(it))
            .map_or("", |it| it.title())
    }
}

impl Query {
    /// Once the rooms are searched or sorted, the sums follow them all.
    fn list(&self, measured: Arc<Measured>) -> Listing {
        let lines = &measured.lines;
        let mut order = Vec::from_iter(0..lines.len() - 1);
        if *self != Self::default() {
            let (rooms, sums): (Vec<_>, Vec<_>) = order
                .iter()
                .partition(|&&at| lines[at].kind == LineKind::Room);
            let search = self.search.trim().to_lowercase();
            let matches = |line: &Line| {
                let mut texts = [
                    &line.name,
                    measured.layer_name(line),
                    measured.page_name(line),
                ]
                .into_iter();
                texts.any(|it| it.to_lowercase().contains(&search))
            };
            order = rooms
                .into_iter()
                .filter(|&at| matches(&lines[at]))
                .collect();
            if let Some((column, is_descending)) = self.sorted_by {
                order.sort_by(|&a, &b| column.compare(&measured, &lines[a], &lines[b]));
                if is_descending {
                    order.reverse();
                }
            }
            order.extend(sums.into_iter().filter(|&at| {
                lines[at].kind == LineKind::Gross && !measured.drawing.has_pages()
                    || matches(&lines[at])
            }));
        }
        Listing {
            measured,
            order: Arc::new(order),
        }
    }
}

impl Column {
    fn compare(self, measured: &Measured, a: &Line, b: &Line) -> Ordering {
        match self {
            Self::Page => a.page.cmp(&b.page),
            Self::Name => natural(&a.name).cmp(natural(&b.name)),
            Self::Layer => natural(measured.layer_name(a)).cmp(natural(measured.layer_name(b))),
            Self::Size => a
                .bounds
                .map(|it| it.area())
                .cmp(&b.bounds.map(|it| it.area())),
            Self::Area => a.totals.area.cmp(&b.totals.area),
            Self::Perimeter => a.totals.perimeter.cmp(&b.totals.perimeter),
            Self::Openings => a.totals.openings.cmp(&b.totals.openings),
        }
    }
}
