//! The schedule of several pages, as the lines of one table.

use std::borrow::Cow;
use std::collections::HashMap;

use super::schedule::{Deductions, hull, name_or_count};
use super::{Drawing, Layer, LayerId, PagedDrawing, Schedule, Totals};
use crate::Rect;

/// What a [`Line`] gives the figures of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineKind {
    /// One room, as in a [`Schedule`].
    Room,
    /// One solid layer, of one page or of all.
    Subtotal,
    /// A page before its cut-outs and openings.
    Gross,
    /// One of several pages.
    PageTotal,
    /// Everything.
    #[default]
    Total,
}

/// A line of [`PagedDrawing::schedule`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// What it gives the figures of.
    pub kind: LineKind,
    /// The index of its page, unless it sums several.
    pub page: Option<usize>,
    /// The layer of a room or a subtotal.
    pub layer: Option<LayerId>,
    /// A room's name.
    pub name: String,
    /// A room's [number](Layer::rooms), unless its rectangles only share a name.
    pub room: Option<u32>,
    /// How many rectangles it has.
    pub rects: usize,
    /// The smallest rectangle around them, if they are on one page.
    pub bounds: Option<Rect>,
    /// Its figures. Within a page, overlaps count once.
    pub totals: Totals,
    /// Whether it has rectangles on a page that [lacks a scale](super::Settings::lacks_scale).
    pub lacks_scale: bool,
    /// How many shapes its layers lack.
    pub skipped: u64,
}

impl Line {
    /// A room's name, or else how many rectangles have none.
    pub fn name_or_count(&self) -> Cow<'_, str> {
        name_or_count(&self.name, self.room, self.rects)
    }

    fn add(&mut self, other: &Self) {
        self.rects += other.rects;
        self.totals += &other.totals;
        self.lacks_scale |= other.lacks_scale;
        self.skipped = self.skipped.saturating_add(other.skipped);
    }
}

impl PagedDrawing {
    /// The rooms of every layer, hidden ones too, page by page. Where several solid layers have
    /// rectangles, each has a subtotal. The last line is the total.
    ///
    /// With several pages, each that is not empty has its own total, and the subtotals over all of
    /// them come before the last line.
    pub fn schedule(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        let mut total = Line::default();
        let mut subtotals = HashMap::<_, Line>::new();
        for index in 0..self.pages.len() {
            let (drawing, layers) = self.filled(index);
            if !drawing.layers.is_empty() || !self.has_pages() {
                lines.extend(lines_of_page(index, &drawing, &layers));
            }
        }
        for line in lines.iter_mut().filter(|_| self.has_pages()) {
            match line.kind {
                LineKind::Subtotal => subtotals.entry(line.layer).or_default().add(line),
                LineKind::Total => {
                    line.kind = LineKind::PageTotal;
                    total.add(line);
                }
                _ => {}
            }
        }
        if self.has_pages() {
            let of_layer = |(layer, _)| {
                let sum = subtotals.remove(&Some(layer))?;
                Some(Line {
                    kind: LineKind::Subtotal,
                    layer: Some(layer),
                    ..sum
                })
            };
            lines.extend(self.layers().filter_map(of_layer));
            lines.push(total);
        } else if lines.is_empty() {
            lines.push(total);
        }
        drop_lone_subtotals(&mut lines);
        lines
    }
}

/// A page's only subtotal would repeat its total.
fn drop_lone_subtotals(lines: &mut Vec<Line>) {
    let mut counts = HashMap::<_, usize>::new();
    for line in lines.iter().filter(|it| it.kind == LineKind::Subtotal) {
        *counts.entry(line.page).or_default() += 1;
    }
    lines.retain(|it| it.kind != LineKind::Subtotal || counts[&it.page] > 1);
}

/// `ids` are those of the drawing's layers.
fn lines_of_page(page: usize, drawing: &Drawing, ids: &[LayerId]) -> Vec<Line> {
    let deductions = Deductions::of(drawing);
    let schedule = Schedule::with(drawing, &deductions);
    let skipped = drawing.layers.iter().map(|it| it.style.skipped_count());
    let total = Line {
        page: Some(page),
        rects: schedule.rects,
        bounds: Some(schedule.bounds),
        totals: Totals::new(schedule.net, schedule.openings.unwrap_or(0)),
        lacks_scale: drawing.settings.lacks_scale() && schedule.rects > 0,
        skipped: skipped.fold(0, u64::saturating_add),
        ..Line::default()
    };
    let is_counted = |layer: &Layer| layer.style.is_solid() && !layer.rects.is_empty();
    let is_alone = drawing.layers.iter().filter(|it| is_counted(it)).count() == 1;
    let mut lines = Vec::new();
    let mut rooms = schedule.rooms.into_iter().peekable();
    for (index, (layer, &id)) in drawing.layers.iter().zip(ids).enumerate() {
        let of_layer = Line {
            kind: LineKind::Subtotal,
            layer: Some(id),
            rects: layer.rects.len(),
            skipped: layer.style.skipped_count(),
            ..total.clone()
        };
        while let Some(room) = rooms.next_if(|room| room.layer == index) {
            lines.push(Line {
                kind: LineKind::Room,
                name: room.name,
                room: room.number,
                rects: room.rects,
                bounds: Some(room.bounds),
                totals: Totals::new(room.measure, room.openings),
                ..of_layer
            });
        }
        if is_counted(layer) && is_alone {
            lines.push(of_layer);
        } else if is_counted(layer) {
            let (net, openings) = deductions.net(&layer.rects);
            let (bounds, totals) = (Some(hull(&layer.rects)), Totals::new(net, openings));
            lines.push(Line {
                bounds,
                totals,
                ..of_layer
            });
        }
    }
    lines.extend(schedule.gross.map(|gross| Line {
        kind: LineKind::Gross,
        totals: Totals::new(gross, 0),
        ..total.clone()
    }));
    lines.push(total);
    lines
}
