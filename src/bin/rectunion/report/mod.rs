//! A drawing as a page to hand over: its picture, a scale bar, the schedule and the totals.

mod frame;
mod label;
mod pixels;
mod plan;
mod scale_bar;
mod svg;
mod table;

use std::path::Path;

use rectunion::document::{Drawing, Schedule};
use rectunion::formats::{self, ErrorKind, Progress};

use crate::print::{Anchor, PageFile, PageFormat};
use crate::sources::{self, IMAGES_OVERLAID};
use svg::{FAINT, INK, Svg};

pub const EXTENSIONS: [&str; 5] = ["pdf", "svg", "png", "csv", "tsv"];

/// A4, in points.
const PAGE: [f64; 2] = [595.0, 842.0];
const MARGIN: f64 = 40.0;
const WIDTH: f64 = PAGE[0] - 2.0 * MARGIN;
/// A longer schedule is only of use as a table.
const MAX_ROWS: usize = 1_000;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Drawing(#[from] rectunion::Error),
    #[error(transparent)]
    File(#[from] formats::Error),
}

pub struct Report<'a> {
    pub title: &'a str,
    pub drawing: &'a Drawing,
    pub schedule: &'a Schedule,
    /// Whether a layer holds the boxes of several images.
    pub images_overlaid: bool,
}

pub fn can_write(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS
        .iter()
        .any(|it| extension.eq_ignore_ascii_case(it))
}

impl Report<'_> {
    /// The schedule for a spreadsheet.
    pub fn table(&self, separator: &str) -> String {
        formats::schedule_table(self.drawing, self.schedule, &self.schedule.rooms, separator)
    }

    /// Writes a page or a table, by the extension. Returns sentences on what it lacks.
    pub fn save(&self, path: &Path, progress: &Progress) -> Result<Vec<String>, Error> {
        let mut notices = Vec::new();
        let file = PageFile::at(path);
        let pages = file
            .as_ref()
            .map(|it| self.pages(it.format, &mut notices))
            .transpose()?;
        if progress.is_cancelled() {
            return Err(Error::File(ErrorKind::Cancelled.into()));
        }
        if let Some((file, pages)) = file.zip(pages) {
            notices.extend(file.save(&pages)?);
            return Ok(notices);
        }
        let has_tabs = path
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("tsv"));
        let table = self.table(if has_tabs { "\t" } else { "," });
        formats::write_atomically(path, |out| out.write_all(table.as_bytes()))?;
        Ok(Vec::new())
    }

    fn pages(&self, format: PageFormat, notices: &mut Vec<String>) -> Result<Vec<String>, Error> {
        let mut page = Svg::default();
        page.text(
            [MARGIN, MARGIN + 12.0],
            &svg::shortened(self.title, 16.0, WIDTH),
            16.0,
            INK,
            Anchor::Start,
        );
        page.text(
            [MARGIN, MARGIN + 28.0],
            &self.headline(),
            9.5,
            FAINT,
            Anchor::Start,
        );
        let mut top = MARGIN + 44.0;
        if self.images_overlaid {
            page.text(
                [MARGIN, top - 3.0],
                IMAGES_OVERLAID,
                9.5,
                FAINT,
                Anchor::Start,
            );
            top += 13.0;
        }
        top = plan::draw(&mut page, self, top, notices)?;

        let mut pages = Vec::new();
        let table = table::Table::of(self);
        top = table.draw_titles(&mut page, top);
        for row in table.rows() {
            if format == PageFormat::Pdf && top + table::ROW_HEIGHT > PAGE[1] - MARGIN {
                pages.push(std::mem::take(&mut page).finish(PAGE));
                top = table.draw_titles(&mut page, MARGIN);
            }
            top = table.draw_row(&mut page, row, top);
        }
        let height = match format {
            PageFormat::Pdf => PAGE[1],
            PageFormat::Svg | PageFormat::Png => (top + MARGIN).ceil(),
        };
        pages.push(page.finish([PAGE[0], height]));
        if self.schedule.rooms.len() > MAX_ROWS {
            notices.push(format!(
                "the page lists the first {MAX_ROWS} rows of the schedule; a CSV has them all"
            ));
        }
        Ok(pages)
    }

    fn headline(&self) -> String {
        let settings = &self.drawing.settings;
        let net = self.schedule.net;
        let area = settings.format_area(net.area());
        let perimeter = settings.format_length(net.perimeter());
        let lost = sources::skipped_in(&self.drawing.layers);
        let mark = if lost > 0 {
            format!("  ·  incomplete: {lost} skipped")
        } else {
            String::new()
        };
        match self.schedule.gross {
            None => format!("Area {area}  ·  perimeter {perimeter}{mark}"),
            Some(gross) => {
                let gross = settings.format_area(gross.area());
                format!("Net area {area}  ·  gross {gross}  ·  net perimeter {perimeter}{mark}")
            }
        }
    }
}
