//! What a caller can tell a reader.

use super::{Columns, Error, ErrorKind, Message, ReadOption, Remedy};
use crate::Grid;
use crate::geometry::Decimal;

/// What to read from a file, and how. The default reads everything and detects the rest.
///
/// Each field is the command-line flag of the same name, which is what messages call it.
///
/// ```
/// let mut options = rectunion::formats::ReadOptions::default();
/// options.by = Some("filename".to_owned());
/// options.limits.max_rects = 1_000_000;
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The layers to keep. With none named, all are kept.
    pub layers: Vec<String>,
    /// What names each rectangle's layer: a table's column, a GeoJSON property, or for
    /// annotations `image` or `label`. COCO also takes `image_id` and `category_id`.
    pub by: Option<String>,
    /// The GDSII cell to flatten, in place of the only top cell.
    pub cell: Option<String>,
    /// Whether SVG's closed paths and polygons count too, if all their edges are axis-aligned.
    pub paths: bool,
    /// Which columns of a table hold the coordinates, or what the numbers in COCO's `bbox` mean.
    pub columns: Option<Columns>,
    /// How a table writes fractions.
    pub decimal_mark: Option<DecimalMark>,
    /// The encoding of text that has no byte-order mark, as a label such as `shift_jis`.
    pub encoding: Option<String>,
    /// The grid to round onto, in place of the coarsest that holds the file.
    pub decimals: Option<Grid>,
    /// How large a file may be.
    pub limits: Limits,
    /// The workbook's sheet, in place of the only one that holds a table.
    pub sheet: Option<String>,
    /// Whether references to GDSII cells that are not in the file are left out, with a notice.
    pub skip_missing: bool,
    /// Whether an SVG's rectangles that cover the whole page are left out, with a notice.
    pub skip_background: bool,
    /// Whether an SVG is read in the unit of its page's width, in place of user units.
    pub page_units: bool,
    /// Reads a `.rects` document whose checksum does not match, such as one edited by hand.
    pub ignore_checksum: bool,
    /// Also keeps what matters only on screen, and has no flag: COCO's categories and a table's
    /// `class`, `label` or `category` name the boxes, and a table in feet and inches is shown so.
    /// YOLO's classes get their names, and images their stated sizes.
    pub for_display: bool,
    /// Those of `layers` that the file may lack, with a notice. It has no flag. If the file lacks
    /// them all, the drawing has no layer.
    pub optional_layers: Vec<String>,
    /// Leaves out the shapes whose score or confidence is lower, with a notice.
    pub min_score: Option<Decimal>,
    /// Whether shapes that are marked as a crowd, as difficult or to be ignored are left out.
    pub skip_marked: bool,
    /// The unit to convert to, such as `m`. A file that names no unit is then an error.
    pub unit: Option<String>,
    /// What names each rectangle's page: a table's column, or for annotations `image`.
    pub page_by: Option<String>,
    /// The pages to keep. With none named, all are kept.
    pub pages: Vec<String>,
    /// Whether the caller takes [`Import::pages`](super::Import::pages). It has no flag. Otherwise
    /// more than one page is an error.
    pub keep_pages: bool,
}

/// What separates a number's whole part from its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecimalMark {
    /// As in `1,234.5`.
    Point,
    /// As in `1.234,5`.
    Comma,
}

/// How large a file may be. They keep a small file from unfolding into more than memory holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Limits {
    /// The most rectangles, once hierarchies are flattened. 100 million by default.
    pub max_rects: u64,
    /// The deepest nesting of cells, elements or collections. 1,000 by default.
    pub max_nesting: usize,
    /// The most bytes, once decompressed. 2 GiB by default.
    pub max_bytes: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_rects: 100_000_000,
            max_nesting: 1_000,
            max_bytes: 2 << 30,
        }
    }
}

impl Limits {
    pub(super) const NONE: Self = Self {
        max_rects: u64::MAX,
        max_nesting: usize::MAX,
        max_bytes: u64::MAX,
    };

    #[inline]
    pub(super) fn check_rects(&self, count: u64) -> Result<(), Error> {
        if count > self.max_rects {
            let found = format!("it holds at least {count} shapes");
            return Err(exceeded(&found, self.max_rects, ReadOption::MaxRects));
        }
        Ok(())
    }

    pub(super) fn check_nesting(&self, depth: usize) -> Result<(), Error> {
        if depth > self.max_nesting {
            let found = format!("it nests at least {depth} deep");
            return Err(exceeded(
                &found,
                self.max_nesting as u64,
                ReadOption::MaxNesting,
            ));
        }
        Ok(())
    }

    pub(super) fn check_bytes(&self, size: u64) -> Result<(), Error> {
        if size > self.max_bytes {
            let found = format!("it comes to at least {size} bytes");
            return Err(exceeded(&found, self.max_bytes, ReadOption::MaxBytes));
        }
        Ok(())
    }
}

#[cold]
fn exceeded(found: &str, limit: u64, option: ReadOption) -> Error {
    let message = Message::new(format!("{found}, more than the limit of {limit}"));
    Error::new(
        ErrorKind::LimitExceeded,
        message.remedy("; ", option, " raises it"),
    )
}

impl Remedy {
    /// These options with the remedy set. `None` if it lacks its value, or is set already.
    pub fn applied_to(&self, options: &ReadOptions) -> Option<ReadOptions> {
        let mut changed = options.clone();
        match (self.option(), self.value()) {
            (ReadOption::Paths, _) => changed.paths = true,
            (ReadOption::SkipMissing, _) => changed.skip_missing = true,
            (ReadOption::SkipBackground, _) => changed.skip_background = true,
            (ReadOption::PageUnits, _) => changed.page_units = true,
            (ReadOption::SkipMarked, _) => changed.skip_marked = true,
            (ReadOption::MinScore, Some(score)) => changed.min_score = Some(score.parse().ok()?),
            (ReadOption::By, Some(key)) => changed.by = Some(key.to_owned()),
            (ReadOption::PageBy, Some(key)) => changed.page_by = Some(key.to_owned()),
            (ReadOption::Columns, Some(list)) => changed.columns = Some(list.parse().ok()?),
            (ReadOption::DecimalMark, Some(mark)) => {
                changed.decimal_mark = Some(match mark {
                    "comma" => DecimalMark::Comma,
                    _ => DecimalMark::Point,
                });
            }
            _ => return None,
        }
        (changed != *options).then_some(changed)
    }
}
