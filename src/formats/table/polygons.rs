//! Tables with a column of well-known text, as QGIS, GeoPandas and PostGIS export them.

use super::classify::{is_note, is_remark};
use super::columns::{argument, arguments, layer_column, name_column, page_column};
use super::header::{self, Title};
use super::images::ImageColumns;
use super::planes::PlaneColumns;
use super::records::{Record, Records};
use super::row::{NO_COORDINATES, skip};
use super::row_marks::RowMarks;
use super::{PREVIEW_ROWS, Source, assumptions, layer_key, layout};
use crate::document::Drawing;
use crate::formats::error::quoted;

use crate::formats::parsing::ReadJob;
use crate::formats::shapes::collector::Collector;
use crate::formats::shapes::degrees;
use crate::formats::{Error, Message, ReadOption, ReadOptions, RowKind, wkt};

pub struct PolygonTable<'t> {
    source: Source<'t>,
    /// Stands after the header.
    records: Records<'t>,
    /// Empty without a header.
    titles: Vec<Title>,
    /// The lines above the header that are no comments.
    ignored: usize,
    /// Those that hold geometries, with the one to read first.
    columns: Vec<usize>,
    has_areas: bool,
    layer_column: Option<usize>,
    name_column: Option<usize>,
}

/// Whether it is one geometry, and not a row of several cells that the wrong separator left whole.
fn is_geometry(cell: &str) -> bool {
    let mut depth = 0;
    let closes = |letter| {
        depth += i64::from(letter == '(') - i64::from(letter == ')');
        letter == ')' && depth == 0
    };
    wkt::recognises(cell)
        && cell
            .strip_suffix(')')
            .is_some_and(|rest| !rest.contains(closes))
}

impl<'t> PolygonTable<'t> {
    /// `None` for a table that is not to be read as polygons.
    pub fn find(source: Source<'t>, options: &ReadOptions) -> Result<Option<Self>, Error> {
        let wanted = options.columns.as_ref();
        if wanted.is_some_and(|columns| !columns.has_polygons()) {
            return Ok(None);
        }
        let found = source
            .splits()
            .into_iter()
            .find_map(|records| Self::split_by(source, records));
        let Some(columns) = wanted else {
            // Points, such as centroids, yield to the columns of a rectangle.
            let has_rects = || layout::detect(source, RowKind::Rect, None).is_ok();
            return Ok(found.filter(|table| table.has_areas || !has_rects()));
        };
        let mut table = found.ok_or_else(|| {
            Error::invalid("no column holds well-known text such as POLYGON ((…))")
        })?;
        let choice = columns.of_polygons(&table.titles)?;
        table.columns = choice.geometry.columns;
        (table.layer_column, table.name_column) = (choice.layer, choice.name);
        Ok(Some(table))
    }

    /// `None` unless a column holds whole geometries.
    fn split_by(source: Source<'t>, mut records: Records<'t>) -> Option<Self> {
        let rows = records.preview(PREVIEW_ROWS);
        let first = rows
            .iter()
            .position(|row| row.filled().any(|(_, cell)| is_geometry(cell)))?;
        let holding = |is_wanted: &dyn Fn(&str) -> bool| {
            let cells = rows
                .iter()
                .flat_map(Record::filled)
                .filter(|(_, cell)| is_wanted(cell));
            let mut columns: Vec<_> = cells.map(|(column, _)| column).collect();
            columns.sort_unstable();
            columns.dedup();
            columns
        };
        let areas = holding(&|cell| is_geometry(cell) && wkt::may_have_area(cell));
        let has_areas = !areas.is_empty();
        let mut columns = if has_areas {
            areas
        } else {
            holding(&is_geometry)
        };

        let width = rows[first].filled().count();
        let is_header = |row: &Record<'_>| {
            !row.field(columns[0]).raw.is_empty()
                && row.filled().count() >= width.min(2)
                && row.fields.len() >= width
        };
        let above = || rows[..first].iter();
        let header = (above().position(|row| is_header(row) && !is_remark(row)))
            .or_else(|| above().rposition(is_header));
        let mut titles = Vec::new();
        if let Some(header) = header {
            titles.extend(
                rows[header]
                    .fields
                    .iter()
                    .map(|field| Title::new(&field.text())),
            );
            for _ in 0..=header {
                records.read(&mut Record::default()).ok()?;
            }
        }
        columns.sort_by_key(|&column| {
            !titles
                .get(column)
                .is_some_and(|title| header::POLYGON_TITLES.contains(&&*title.key))
        });
        Some(Self {
            source,
            records,
            titles,
            ignored: rows[..header.unwrap_or(0)]
                .iter()
                .filter(|row| !is_note(row))
                .count(),
            columns,
            has_areas,
            layer_column: None,
            name_column: None,
        })
    }

    pub fn read(mut self, job: &mut ReadJob<'_>) -> Result<Drawing, Error> {
        self.note_choice(job);
        let (text, column) = (self.source.text, self.columns[0]);
        let layer_column = layer_column(
            &self.titles,
            &self.records,
            self.layer_column,
            &[],
            job.options,
        )?;
        let name_column = self
            .name_column
            .or_else(|| name_column(&self.titles, layer_column));
        let marks = RowMarks::find(&self.titles, &[], &self.records, layer_column, job);
        let mut planes = PlaneColumns::find(&self.titles, job);
        let page_column = page_column(&self.titles, &self.records, &[], job.options)?;
        let used = [column].into_iter().chain(layer_column).chain(name_column);
        super::note_unread(&self.titles, used.chain(page_column), job);
        let mut images = ImageColumns::find(
            &self.titles,
            &self.records,
            None,
            page_column.or(layer_column),
        );
        let (mut collector, mut record) = (Collector::new(job), Record::default());
        while self.records.read(&mut record)? {
            let geometry = record.field(column).raw;
            let is_header = self
                .titles
                .get(column)
                .is_some_and(|title| title.text == geometry);
            if is_header || is_remark(&record) && !is_geometry(geometry) {
                continue;
            }
            if geometry.is_empty() {
                skip(&record, layer_column, NO_COORDINATES, job);
                continue;
            }
            if !marks.admits(&record, || 1.0, job) {
                continue;
            }
            images.observe(&record)?;
            planes.observe(&record);
            let layer = layer_key(&record, layer_column, page_column);
            let name = name_column
                .map(|column| record.field(column).text())
                .unwrap_or_default();
            wkt::collect(text, geometry, &layer, &name, &mut collector, job)?;
        }
        let drawing = collector.finish(job)?;
        if images.is_empty() {
            degrees::note(&drawing, wkt::evidence_of_degrees(text), job);
        }
        images.report(&drawing, job);
        planes.report(&self.titles, layer_column, &drawing, job);
        Ok(drawing)
    }

    /// Tells of the other columns that could have been read.
    fn note_choice(&self, job: &mut ReadJob<'_>) {
        assumptions::note_ignored_lines(self.ignored, job);
        if job.options.columns.is_some() {
            return;
        }
        let title = self
            .titles
            .get(self.columns[0])
            .map(|title| quoted(&title.text));
        let title = title.unwrap_or_else(|| (self.columns[0] + 1).to_string());
        let mut offer = |list: String, effect| {
            let cause = Message::new(format!("the well-known text in column {title} was read"));
            job.notice(cause.remedy("; ", ReadOption::Columns.with(list), effect));
        };
        if let Some(&other) = self.columns.get(1) {
            offer(
                format!("wkt={}", argument(&self.titles, other)),
                " reads another",
            );
        }
        if let Ok(Some(bounds)) = header::recognise(RowKind::Rect, &self.titles) {
            offer(
                arguments(&self.titles, bounds.form, &bounds.columns),
                " reads the rectangles beside it",
            );
        }
    }
}
