//! The flags that say how to read a file.

use clap::Args;
use rectunion::Grid;
use rectunion::formats::{Columns, DecimalMark, Limits, ReadOptions};
use rectunion::geometry::Decimal;

// For every file of numbers.
#[derive(Args, Debug)]
#[command(next_help_heading = "Reading")]
pub struct TableFlags {
    /// Which columns hold the coordinates: ROLE=COLUMN pairs (roles x0,y0,x1,y1, x,y,w,h or cx,cy,w,h; xywh, corners or wkt for one cell or COCO's bbox), or a header like _,x,y,w,h
    #[arg(long, value_name = "LIST")]
    columns: Option<Columns>,
    /// Whether a table writes fractions with a `point` or a `comma` [default: detected]
    #[arg(long, value_name = "MARK", value_parser = decimal_mark)]
    decimal_mark: Option<DecimalMark>,
    /// The workbook's sheet [default: the only one that holds a table]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The encoding of text that is not Unicode, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<String>,
    /// Give the figures in this unit, such as m or ft; the file must name its own
    #[arg(long, value_name = "UNIT")]
    unit: Option<String>,
    /// Leave out boxes whose score or confidence is below X
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    min_score: Option<Decimal>,
    /// Leave out boxes that are marked as a crowd, as difficult or to be ignored
    #[arg(long)]
    skip_marked: bool,
    /// Round coordinates to this many decimals [default: as many as the file needs]
    #[arg(long, value_name = "N", value_parser = grid)]
    decimals: Option<Grid>,
    /// Refuse a file that flattens to more shapes
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_rects)]
    max_rects: u64,
    /// Refuse a file that is larger once decompressed
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_bytes)]
    max_bytes: u64,
}

// For files of rectangles.
#[derive(Args, Debug)]
#[command(next_help_heading = "Reading")]
pub struct DrawingFlags {
    /// Read only this layer; may be repeated
    #[arg(long = "layer", value_name = "NAME", allow_negative_numbers = true)]
    layers: Vec<String>,
    /// Make layers by this column of a table or GeoJSON property; for annotations, by `image` or `label`
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,
    /// Make pages by this column of a table, or by the `image` of annotations; each is a plane of its own
    #[arg(long, value_name = "COLUMN")]
    page_by: Option<String>,
    /// Read only this page; may be repeated
    #[arg(long = "page", value_name = "NAME", allow_negative_numbers = true)]
    pages: Vec<String>,
    /// The GDSII cell to flatten [default: the only top cell]
    #[arg(long, value_name = "NAME")]
    cell: Option<String>,
    /// In GDSII, leave out cells that are referred to but not in the file
    #[arg(long)]
    skip_missing: bool,
    /// In SVG, count closed paths and polygons with axis-aligned edges as well as rect elements
    #[arg(long)]
    paths: bool,
    /// In SVG, leave out rectangles that cover the whole page
    #[arg(long)]
    skip_background: bool,
    /// In SVG, measure in the unit of the page's width, such as mm, and not in user units
    #[arg(long)]
    page_units: bool,
    #[command(flatten)]
    table: TableFlags,
    /// Refuse a file whose cells or elements nest deeper
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_nesting)]
    max_nesting: usize,
}

impl DrawingFlags {
    /// For a command that takes several pages.
    pub fn with_pages(self) -> ReadOptions {
        let mut options = ReadOptions::from(self);
        options.keep_pages = true;
        options
    }
}

impl From<TableFlags> for ReadOptions {
    fn from(flags: TableFlags) -> Self {
        let mut options = Self::default();
        options.columns = flags.columns;
        options.decimal_mark = flags.decimal_mark;
        options.sheet = flags.sheet;
        options.encoding = flags.encoding;
        options.decimals = flags.decimals;
        options.unit = flags.unit;
        options.min_score = flags.min_score;
        options.skip_marked = flags.skip_marked;
        options.limits.max_rects = flags.max_rects;
        options.limits.max_bytes = flags.max_bytes;
        options
    }
}

impl From<DrawingFlags> for ReadOptions {
    fn from(flags: DrawingFlags) -> Self {
        let mut options = Self::from(flags.table);
        options.layers = flags.layers;
        options.by = flags.by;
        options.page_by = flags.page_by;
        options.pages = flags.pages;
        options.cell = flags.cell;
        options.skip_missing = flags.skip_missing;
        options.paths = flags.paths;
        options.skip_background = flags.skip_background;
        options.page_units = flags.page_units;
        options.limits.max_nesting = flags.max_nesting;
        options
    }
}

fn decimal_mark(text: &str) -> Result<DecimalMark, &'static str> {
    match text {
        "point" | "." => Ok(DecimalMark::Point),
        "comma" | "," => Ok(DecimalMark::Comma),
        _ => Err("expected point or comma"),
    }
}

fn encoding(label: &str) -> Result<String, &'static str> {
    let known = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
    known
        .map(|_| label.to_owned())
        .ok_or("expected a name like windows-1251, shift_jis or gbk")
}

fn grid(decimals: &str) -> Result<Grid, &'static str> {
    let grid = decimals
        .parse()
        .ok()
        .and_then(|decimals| Grid::new(decimals).ok());
    grid.ok_or("expected a whole number from 0 to 30")
}
