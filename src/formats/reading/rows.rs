//! Tables of points, segments and boxes, read row by row.

use std::io::Read;

use super::conversion;
use super::syntax::{self, Syntax};
use crate::Grid;
use crate::formats::parsing::{ReadJob, foreign, input, memory, units};
use crate::formats::table::records::Record;
use crate::formats::table::{self, Sink, Source, Table};
use crate::formats::workbook::{self, Sheet};
use crate::formats::{Error, Format, Message, Progress, ReadOptions, RowKind, Skipped, gds};
use crate::geometry::{Coord, Decimal, GridFitter};

/// The rows of a table in their order, with the numbers exactly as written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rows {
    width: usize,
    grid: Grid,
    unit: Option<String>,
    numbers: Vec<Decimal>,
    lines: Vec<usize>,
    notices: Vec<String>,
}

impl Sink<'_> for Rows {
    fn add(&mut self, record: &Record<'_>, numbers: &[Decimal]) -> Result<(), Error> {
        memory::reserve(&mut self.numbers, numbers.len())?;
        self.numbers.extend_from_slice(numbers);
        memory::push(&mut self.lines, record.line)
    }

    fn expect(&mut self, times: f64) {
        memory::expect(&mut self.numbers, times);
        memory::expect(&mut self.lines, times);
    }

    fn fork(&self, _: &ReadJob<'_>) -> Self {
        Self::default()
    }

    fn append(&mut self, later: Self) -> Result<(), Error> {
        memory::append(&mut self.numbers, later.numbers)?;
        memory::append(&mut self.lines, later.lines)
    }
}

impl Rows {
    /// How many numbers a row has. Zero if the file is empty.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The numbers of all rows, one row after another.
    pub fn numbers(&self) -> &[Decimal] {
        &self.numbers
    }

    /// The grid to put the numbers on: the caller's, or else the coarsest that holds them.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// The unit that the file declares, such as `mm`, if any.
    pub fn unit(&self) -> Option<&str> {
        self.unit.as_deref()
    }

    /// The line of a table on which this row starts. Rows count from 0 and lines from 1.
    pub fn line(&self, row: usize) -> Option<usize> {
        self.lines.get(row).copied()
    }

    /// Sentences on what was skipped or assumed, which should be shown to the user.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }
}

/// Reads a table, plain, gzip or in a workbook, with the liberties that
/// [`read`](crate::formats::read()) allows one of rectangles. Messages call it `name`.
///
/// ```
/// use rectunion::formats::{self, Progress, ReadOptions, RowKind};
///
/// let table = &b"id,y,x\n7,2.5,1\n"[..];
/// let options = ReadOptions::default();
/// let rows = formats::read_rows(table, "points", RowKind::Point, &options, &Progress::new())?;
/// assert_eq!(rows.numbers(), ["1".parse()?, "2.5".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`read`](crate::formats::read()).
pub fn read_rows(
    reader: impl Read,
    name: &str,
    kind: RowKind,
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Rows, Error> {
    let unconverted = conversion::before_conversion(options);
    let job = ReadJob::new(&unconverted, progress);
    (input::load(reader, 0, &job).and_then(|bytes| parse(bytes, name, kind, job)))
        .and_then(|rows| converted(rows, options))
        .map_err(|error| error.in_file(name))
}

fn converted(mut rows: Rows, options: &ReadOptions) -> Result<Rows, Error> {
    let Some(unit) = &options.unit else {
        return Ok(rows);
    };
    // Only the rows of a table have lines.
    let format = if rows.lines.is_empty() {
        Format::Rects
    } else {
        Format::Table
    };
    let factor = conversion::factor_for(format, rows.unit(), unit)?;
    (rows.numbers.iter_mut()).for_each(|number| *number = units::scaled(*number, factor));
    let fitted = GridFitter::from_iter(rows.numbers.iter().copied()).grid();
    rows.grid = options.decimals.unwrap_or(fitted);
    rows.unit = Some(unit.clone());
    Ok(rows)
}

fn parse(bytes: Vec<u8>, name: &str, kind: RowKind, mut job: ReadJob<'_>) -> Result<Rows, Error> {
    if let Some(mut rows) = as_table(&bytes, kind, &mut job)? {
        job.notices.extend(job.sieve.notices(job.options));
        rows.notices = told(&job.skips.finish(&[])?, &job.notices);
        return Ok(rows);
    }
    if kind != RowKind::Rect {
        return Err(Error::unsupported(format!(
            "expected a table of {}",
            kind.expectation()
        )));
    }
    let mut import = super::parse(bytes, name, ReadJob::new(job.options, job.progress))?;
    if !import.drawing.is_all_solid() && !import.drawing.is_all_cut_outs() {
        import.drawing = (import.drawing.with_cut_outs_applied()).map_err(Error::invalid)?;
        let notice = "the rectangles were cut around the cut-outs, and each piece is a row";
        import.messages.push(notice.into());
    }
    let grid = import.drawing.settings.grid;
    let mut numbers = Vec::new();
    memory::reserve_exact(&mut numbers, 4 * import.drawing.rects().count() as u64)?;
    let coords = import.drawing.rects().flat_map(<[Coord; 4]>::from);
    numbers.extend(coords.map(|coord| grid.position(coord)));
    Ok(Rows {
        width: 4,
        grid,
        unit: import.drawing.settings.unit,
        numbers,
        lines: Vec::new(),
        notices: told(&import.skipped, &import.messages),
    })
}

fn told(skipped: &[Skipped], notices: &[Message]) -> Vec<String> {
    skipped
        .iter()
        .map(ToString::to_string)
        .chain(notices.iter().map(Message::to_string))
        .collect()
}

/// `None` for a file that must be read as a drawing.
fn as_table(bytes: &[u8], kind: RowKind, job: &mut ReadJob<'_>) -> Result<Option<Rows>, Error> {
    if gds::recognises(bytes) || !job.options.layers.is_empty() {
        return Ok(None);
    }
    if workbook::recognises(bytes) {
        let sheet = Sheet::choose(bytes, kind, job)?;
        return sheet.read(|source| from_table(source, kind, job));
    }
    let text = input::decode(bytes, job)?;
    match Syntax::of(&text, job.options) {
        Syntax::Table => {}
        // Boxes in three dimensions can look like YOLO's rows.
        Syntax::Yolo if kind != RowKind::Rect => {}
        _ => return Ok(None),
    }
    foreign::refuse_text(&text)?;
    from_table(syntax::as_table(&text, job.options), kind, job)
}

fn from_table(
    source: Source<'_>,
    kind: RowKind,
    job: &mut ReadJob<'_>,
) -> Result<Option<Rows>, Error> {
    if kind == RowKind::Rect && table::has_polygons(source, job.options) {
        return Ok(None);
    }
    job.progress.begin("Parsing", source.text.len() as u64);
    let mut rows = Rows::default();
    if let Some(table) = Table::open(source, kind, job)? {
        (rows.width, rows.grid) = (table.width(), table.settings.grid);
        rows.unit = table.settings.unit.clone();
        table.scan(job, &mut rows)?;
    }
    if rows.lines.is_empty() {
        job.notice("there are no rows");
    }
    let mut fitter = GridFitter::default();
    (rows.numbers.iter()).for_each(|&number| fitter.include(number));
    rows.grid = (job.options.decimals).unwrap_or(fitter.grid().max(rows.grid));
    Ok(Some(rows))
}
