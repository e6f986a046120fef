//! A drawing as sheets to hand over: for each page its picture, a scale bar and its schedule, and the
//! totals.

mod frame;
mod label;
mod pixels;
mod plan;
mod scale_bar;
mod sheets;
mod svg;
mod table;

use std::path::Path;

use rectunion::document::{Line, LineKind, PagedDrawing};
use rectunion::formats::{self, ErrorKind, Progress, ScheduleFigures};

use crate::print::{PageFile, PageFormat};
use crate::sources::IMAGES_OVERLAID;
pub use sheets::Paper;
use sheets::Sheets;
use table::Table;

pub const EXTENSIONS: [&str; 5] = ["pdf", "svg", "png", "csv", "tsv"];

/// In points, as all lengths here.
const MARGIN: f64 = 40.0;
/// What the narrowest paper leaves between the margins.
const WIDTH: f64 = 515.0;
/// How many of a drawing's pages are drawn on a PDF's sheets, and on the one sheet of other formats.
const MAX_PLANS: [usize; 2] = [200, 12];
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
    pub drawing: &'a PagedDrawing,
    /// Those of its schedule.
    pub lines: &'a [Line],
    pub figures: ScheduleFigures,
    pub paper: Paper,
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
        // Programs read the exact table of a single page, and rely on its rows.
        let has_subtotals = self.drawing.has_pages() || self.figures == ScheduleFigures::ToOrder;
        let lines = self
            .lines
            .iter()
            .filter(|it| has_subtotals || it.kind != LineKind::Subtotal);
        formats::lines_table(self.drawing, lines, self.figures, separator)
    }

    /// Writes a page or a table, by the extension. Returns sentences on what it lacks.
    pub fn save(&self, path: &Path, progress: &Progress) -> Result<Vec<String>, Error> {
        let mut notices = Vec::new();
        let file = PageFile::at(path);
        let pages = file
            .as_ref()
            .map(|it| self.sheets(it.format, progress, &mut notices))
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

    fn sheets(
        &self,
        format: PageFormat,
        progress: &Progress,
        notices: &mut Vec<String>,
    ) -> Result<Vec<String>, Error> {
        let mut sheets = Sheets::new(self.paper, format);
        let (of_pages, of_all) = self
            .lines
            .split_at(self.lines.partition_point(|it| it.page.is_some()));
        // Empty pages have no lines, and one page needs no summary.
        let has_pages = of_pages.first().map(|it| it.page) != of_pages.last().map(|it| it.page);
        sheets.heading(self.title, &self.headline(self.lines));
        if self.images_overlaid {
            sheets.remark(IMAGES_OVERLAID);
        }
        let mut is_cut_short = false;
        let mut add_table = |sheets: &mut Sheets, lines: Vec<&Line>, is_summary| {
            let table = Table::of(self.drawing, &lines, is_summary);
            is_cut_short |= table.is_cut_short;
            table.draw(sheets);
        };
        if has_pages {
            let totals = of_pages.iter().filter(|it| it.kind == LineKind::PageTotal);
            add_table(&mut sheets, totals.chain(of_all).collect(), true);
        }
        let most = MAX_PLANS[usize::from(format != PageFormat::Pdf)];
        let mut pages = of_pages.chunk_by(|a, b| a.page == b.page);
        for lines in pages
            .by_ref()
            .take(most)
            .take_while(|_| !progress.is_cancelled())
        {
            let index = lines[0].page.unwrap_or(0);
            if has_pages {
                sheets.start_another();
                sheets.heading(self.drawing.pages[index].title(), &self.headline(lines));
            }
            sheets.top = plan::draw(
                &mut sheets.svg,
                self.drawing,
                index,
                lines,
                sheets.top,
                notices,
            )?;
            add_table(&mut sheets, lines.iter().collect(), false);
        }
        if pages.next().is_some() {
            notices.push(format!(
                "only the first {most} pages are drawn; the totals are those of all"
            ));
        }
        if is_cut_short {
            notices.push(format!(
                "the page lists the first {MAX_ROWS} rows of the schedule; a CSV has them all"
            ));
        }
        Ok(sheets.finish())
    }

    /// The figures of the last line, which is a total.
    fn headline(&self, lines: &[Line]) -> String {
        let [before @ .., total] = lines else {
            return String::new();
        };
        let settings = &self.drawing.settings;
        let area = settings.format_rounded_area(total.totals.area.clone());
        let perimeter = settings.format_length(total.totals.perimeter);
        let mut parts = match before.last().filter(|it| it.kind == LineKind::Gross) {
            None => vec![format!("Area {area}"), format!("perimeter {perimeter}")],
            Some(gross) => vec![
                format!("Net area {area}"),
                format!(
                    "gross {}",
                    settings.format_rounded_area(gross.totals.area.clone())
                ),
                format!("net perimeter {perimeter}"),
            ],
        };
        if total.totals.openings > 0 {
            parts.push(format!(
                "after {} of openings",
                settings.format_length(total.totals.openings)
            ));
        }
        parts.extend((total.skipped > 0).then(|| format!("incomplete: {} skipped", total.skipped)));
        parts.extend(total.lacks_scale.then(|| "not to scale".to_owned()));
        parts.join("  ·  ")
    }
}
