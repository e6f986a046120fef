//! Tables: CSV, TSV and blank-separated text, as programs write them and spreadsheets save them.

mod assumptions;
mod box_cells;
mod cells;
mod classify;
mod columns;
mod doubts;
pub(super) mod feet;
mod header;
mod image_sizes;
mod images;
mod layout;
mod parts;
mod planes;
mod polygons;
pub(super) mod records;
mod row;
mod row_marks;
mod scan;
mod schedule;
mod settings;
mod spelling;
mod suggestions;
mod write;

pub(super) use box_cells::names_box;
pub(super) use header::box_among;
pub use header::rect_columns;
pub(super) use scan::{Sink, Table};
pub use schedule::{ScheduleFigures, lines_table, schedule_table};
pub(super) use write::{write, write_pages};

use std::borrow::Cow;

use super::error::listed;
use super::import::DEFAULT_LAYER;
use super::parsing::{ReadJob, page_key};
use super::shapes::collector::Collector;
use super::shapes::degrees;
use super::{Error, ReadOptions, RowKind};
use crate::document::Drawing;
use crate::geometry::Decimal;
use images::ImageColumns;
use planes::PlaneColumns;
use polygons::PolygonTable;
use records::{Record, Records, Separator};

/// How many rows are looked at to work out a table.
const PREVIEW_ROWS: usize = 200;
/// And how many are shown to someone who chooses its columns.
const SHOWN_ROWS: usize = 8;
/// Ties go to the first, so those that are rare inside a field come first.
const SEPARATORS: [Separator; 5] = [
    Separator::Byte(b'\t'),
    Separator::Byte(b';'),
    Separator::Byte(b'|'),
    Separator::Byte(b','),
    Separator::Blanks,
];

/// The text of a table.
#[derive(Clone, Copy)]
pub(super) struct Source<'t> {
    pub text: &'t str,
    /// Whether it is a workbook's sheet as CSV, in which only numbers are without quotes.
    is_sheet: bool,
    looks_like_yolo: bool,
}

impl<'t> Source<'t> {
    pub fn text(text: &'t str, looks_like_yolo: bool) -> Self {
        Self {
            // DOS programs end a file with Ctrl-Z.
            text: text.trim_end_matches('\x1a'),
            is_sheet: false,
            looks_like_yolo,
        }
    }

    pub fn sheet(text: &'t str) -> Self {
        Self {
            text,
            is_sheet: true,
            looks_like_yolo: false,
        }
    }

    /// The rows as each possible separator splits them.
    fn splits(self) -> Vec<Records<'t>> {
        if self.is_sheet {
            return vec![Records::new(self.text, Separator::Byte(b','))];
        }
        // Excel's `sep=;` on the first line.
        if let Some([byte @ (b'\t' | b' ' | b'#'..=b'~'), b'\r' | b'\n', ..]) =
            self.text.as_bytes().strip_prefix(b"sep=")
        {
            let mut records = Records::new(self.text, Separator::Byte(*byte));
            if records.read(&mut Record::default()).is_ok() {
                return vec![records];
            }
        }
        SEPARATORS
            .map(|separator| Records::new(self.text, separator))
            .into()
    }
}

/// The cells of the first rows, split as a reader would split them, or else into most fields.
pub(super) fn first_rows(source: Source<'_>, options: &ReadOptions) -> Vec<Vec<String>> {
    let layout = layout::detect(source, RowKind::Rect, options.columns.as_ref());
    let separator = layout.ok().flatten().map(|it| it.records.separator());
    let merit = |records: &Records<'_>| {
        let rows = records.preview(SHOWN_ROWS);
        let widths = rows.iter().map(|row| row.fields.len());
        let last = widths.clone().next_back().unwrap_or(0);
        // Blanks and commas also stand inside fields, so the first separator that is even wins.
        let is_even = last > 1 && 2 * widths.filter(|&it| it == last).count() > rows.len();
        (Some(records.separator()) == separator, is_even)
    };
    let best = source.splits().into_iter().rev().max_by_key(merit);
    let cells = |row: Record<'_>| row.fields.iter().map(|it| it.text().into_owned()).collect();
    (best.iter().flat_map(|it| it.preview(SHOWN_ROWS)).map(cells)).collect()
}

/// Whether it is to be read by a column of well-known text.
pub(super) fn has_polygons(source: Source<'_>, options: &ReadOptions) -> bool {
    !matches!(PolygonTable::find(source, options), Ok(None))
}

/// Whether the columns of its coordinates can be found.
pub(super) fn is_table(source: Source<'_>, kind: RowKind, options: &ReadOptions) -> bool {
    matches!(
        layout::detect(source, kind, options.columns.as_ref()),
        Ok(Some(_))
    ) || kind == RowKind::Rect && matches!(PolygonTable::find(source, options), Ok(Some(_)))
}

pub(super) fn read(source: Source<'_>, job: &mut ReadJob<'_>) -> Result<Drawing, Error> {
    if let Some(table) = PolygonTable::find(source, job.options)? {
        return table.read(job);
    }
    let mut collector = Collector::new(job);
    let Some(table) = Table::open(source, RowKind::Rect, job)? else {
        return collector.finish(job);
    };
    collector.settings = table.settings.clone();
    let (layer_column, name_column) = (table.layer_column, table.name_column);
    let page_column = table.page_column;
    // The column that keeps images apart.
    let plane_column = page_column.or(layer_column);
    let layout = &table.layout;
    let used = layout.choice.geometry.columns.iter().copied();
    note_unread(
        &layout.titles,
        used.chain(layer_column)
            .chain(name_column)
            .chain(page_column),
        job,
    );
    let images = ImageColumns::find(
        &layout.titles,
        &layout.records,
        layout
            .choice
            .image()
            .or_else(|| images::frame_column(layout)),
        plane_column,
    );
    if job.options.for_display && !images.is_empty() {
        job.image_sizes = image_sizes::by_layer(layout, plane_column);
    }
    let evidence =
        settings::evidence_of_degrees(layout, &table.settings).filter(|_| images.is_empty());
    let titles = layout.titles.clone();
    let mut rects = Rects {
        collector,
        images,
        planes: PlaneColumns::find(&titles, job),
        layer_column,
        page_column,
        name_column,
    };
    table.scan(job, &mut rects)?;
    let Rects {
        collector,
        images,
        planes,
        ..
    } = rects;
    let drawing = collector.finish(job)?;
    images.report(&drawing, job);
    planes.report(&titles, layer_column, &drawing, job);
    if let Some(evidence) = evidence {
        degrees::note(&drawing, evidence, job);
    }
    Ok(drawing)
}

/// Notes the titles of the columns that are not used.
fn note_unread(titles: &[header::Title], used: impl Iterator<Item = usize>, job: &mut ReadJob<'_>) {
    let used: Vec<_> = used.collect();
    let others = (0..titles.len()).filter(|column| !used.contains(column));
    let others = others.map(|column| &titles[column].text);
    let others = Vec::from_iter(others.filter(|it| !it.is_empty() && *it != layout::ROW_LABELS));
    if !others.is_empty() {
        let noun = if others.len() == 1 {
            "column"
        } else {
            "columns"
        };
        job.unread.push(format!("the {noun} {}", listed(&others)));
    }
}

/// What the rows of a table of rectangles go to.
struct Rects<'t> {
    collector: Collector,
    images: ImageColumns<'t>,
    planes: PlaneColumns<'t>,
    layer_column: Option<usize>,
    name_column: Option<usize>,
    page_column: Option<usize>,
}

impl<'t> Sink<'t> for Rects<'t> {
    #[inline(always)]
    fn add(&mut self, record: &Record<'t>, numbers: &[Decimal]) -> Result<(), Error> {
        if self.layer_column.or(self.page_column).is_some() {
            self.collector
                .select_layer(&layer_key(record, self.layer_column, self.page_column));
        }
        self.images.observe(record)?;
        self.planes.observe(record);
        let name = self.name_column.map(|column| record.field(column).text());
        let name = name.as_deref().map_or("", write::unguarded);
        (numbers.first_chunk()).map_or(Ok(()), |corners| self.collector.rect(corners, name))
    }

    fn expect(&mut self, times: f64) {
        self.collector.expect(times);
    }

    fn fork(&self, job: &ReadJob<'_>) -> Self {
        Self {
            collector: Collector::new(job),
            images: self.images.fork(),
            planes: self.planes.clone(),
            ..*self
        }
    }

    fn append(&mut self, later: Self) -> Result<(), Error> {
        self.images.append(later.images)?;
        self.planes.append(later.planes);
        self.collector.append(later.collector)
    }
}

/// The name of a row's layer, [joined](page_key) to that of its page if there are pages.
#[inline]
fn layer_key<'t>(record: &Record<'t>, layer: Option<usize>, page: Option<usize>) -> Cow<'t, str> {
    let layer = layer.map_or(DEFAULT_LAYER.into(), |column| layer_name(record, column));
    match page {
        Some(column) => page_key::join(&layer_name(record, column), &layer).into(),
        None => layer,
    }
}

#[inline]
fn layer_name<'t>(record: &Record<'t>, column: usize) -> Cow<'t, str> {
    match record.field(column).text() {
        Cow::Borrowed("") => DEFAULT_LAYER.into(),
        Cow::Borrowed(name) => write::unguarded(name).into(),
        Cow::Owned(name) => write::unguarded(&name).to_owned().into(),
    }
}
