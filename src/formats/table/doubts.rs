//! Notices for rows that are read, but may have been meant otherwise.

use super::header::{self, Title};
use super::images::names_images;
use super::layout::Layout;
use super::records::Record;
use crate::formats::RowKind;
use crate::formats::annotations::yolo;
use crate::formats::reading::Job;
use crate::formats::shapes::form::{Form, is_placeholder, is_reversed};
use crate::geometry::Decimal;

/// Some rows of one kind.
#[derive(Clone, Copy, Default)]
pub struct Lines {
    count: u64,
    first: usize,
}

impl Lines {
    pub fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.first = line;
        }
        self.count += 1;
    }

    fn append(&mut self, later: Self) {
        if self.count == 0 {
            self.first = later.first;
        }
        self.count += later.count;
    }

    /// As in `line 3 and 2 more`.
    fn describe(&self) -> Option<String> {
        match self.count {
            0 => None,
            1 => Some(format!("line {}", self.first)),
            count => Some(format!("line {} and {} more", self.first, count - 1)),
        }
    }
}

#[derive(Default)]
pub struct DoubtfulRows {
    /// Whether only the order of the columns says that they are corners.
    may_be_sizes: bool,
    /// Whether only `--columns` says which columns are the size.
    may_be_places: bool,
    /// Whether the table labels objects, and every `x` and `y` so far could be a centre.
    may_be_centres: bool,
    has_longitudes: bool,
    unit_column: Option<usize>,
    first_unit: Option<&'static str>,
    rows: u64,
    leftwards: Lines,
    placeholders: Lines,
    other_unit: Lines,
    reversed: Lines,
    across_180: Lines,
    negative: Lines,
    empty: Lines,
    pub uneven: Lines,
}

impl DoubtfulRows {
    pub fn new(layout: &Layout<'_>, kind: RowKind, job: &Job<'_>) -> Self {
        let is_unnamed = layout.is_guess || layout.titles.is_empty();
        let labels_objects = |title: &Title| {
            names_images(title) || ["class", "classid", "cls", "label"].contains(&&*title.key)
        };
        let position = |name| header::position(&layout.titles, name);
        Self {
            may_be_centres: layout.choice.geometry.form == Form::CornerAndSize
                && job.options.columns.is_none()
                && layout.used_titles().any(|title| title.key == "x")
                && layout.titles.iter().any(labels_objects),
            unit_column: position("unit").or_else(|| position("units")),
            may_be_sizes: kind == RowKind::Rect && is_unnamed && job.options.columns.is_none(),
            may_be_places: layout.titles.is_empty(),
            has_longitudes: kind == RowKind::Rect
                && layout.used_titles().any(header::is_geographic),
            ..Self::default()
        }
    }

    pub fn first_unit(&self) -> Option<&'static str> {
        self.first_unit
    }

    /// One for later rows, which knows what this does and has counted nothing.
    pub fn fork(&self) -> Self {
        Self {
            may_be_sizes: self.may_be_sizes,
            may_be_places: self.may_be_places,
            may_be_centres: self.may_be_centres,
            has_longitudes: self.has_longitudes,
            unit_column: self.unit_column,
            first_unit: self.first_unit,
            ..Self::default()
        }
    }

    pub fn append(&mut self, later: Self) {
        self.may_be_sizes &= later.may_be_sizes;
        self.may_be_centres &= later.may_be_centres;
        self.first_unit = later.first_unit;
        self.rows += later.rows;
        self.leftwards.append(later.leftwards);
        self.placeholders.append(later.placeholders);
        self.other_unit.append(later.other_unit);
        self.reversed.append(later.reversed);
        self.across_180.append(later.across_180);
        self.negative.append(later.negative);
        self.empty.append(later.empty);
        self.uneven.append(later.uneven);
    }

    #[inline(always)]
    pub fn observe(&mut self, form: Form, numbers: &[Decimal; 4], record: &Record<'_>) {
        let line = record.line;
        self.rows += 1;
        self.may_be_centres = self.may_be_centres && yolo::could_be_box(*numbers);
        if let Some(column) = self.unit_column
            && let Some(unit) = header::unit(record.field(column).raw)
            && *self.first_unit.get_or_insert(unit) != unit
        {
            self.other_unit.add(line);
        }
        let [first, _, third, fourth] = numbers;
        let ends_negative = third.signum() < 0 || fourth.signum() < 0;
        if form != Form::Corners {
            if ends_negative {
                self.negative.add(line);
            }
            if self.may_be_places && (third.signum() == 0 || fourth.signum() == 0) {
                self.empty.add(line);
            }
            return;
        }
        self.may_be_sizes &= !ends_negative;
        if self.may_be_sizes && is_reversed(*numbers) {
            self.reversed.add(line);
        }
        if third < first {
            if self.has_longitudes {
                self.across_180.add(line);
            } else if is_placeholder(*numbers) && *third == (-1).into() {
                self.placeholders.add(line);
            } else if !ends_negative {
                self.leftwards.add(line);
            }
        }
    }

    pub fn report(self, job: &mut Job<'_>) {
        if let Some(lines) = self.reversed.describe().filter(|_| self.may_be_sizes) {
            job.notice(format!(
                "the rows were read as two corners, but the second comes before the first on \
                 {lines}; if they are a corner and a size, give --columns x,y,w,h"
            ));
        } else if let Some(lines) = self.leftwards.describe()
            // Corners may come in either order, so it takes nearly all of the rows.
            && self.rows > 1
            && 4 * self.leftwards.count > 3 * self.rows
        {
            job.notice(format!(
                "the second corner lies left of the first on {lines}; if those columns hold a \
                 size, give them as w and h in --columns"
            ));
        }
        if self.may_be_centres && self.rows > 0 {
            job.notice(
                "x and y were read as a corner, but the numbers look like YOLO's, which give a \
                 centre; if so, give them as cx and cy in --columns",
            );
        }
        if let Some(lines) = self.placeholders.describe() {
            job.notice(format!(
                "0,0,-1,-1 on {lines} was measured as a square; if it stands for no box, delete it"
            ));
        }
        if let Some(lines) = self.other_unit.describe() {
            job.notice(format!(
                "the unit differs from the first row's on {lines}, and no number was converted"
            ));
        }
        if let Some(lines) = self.across_180.describe() {
            job.notice(format!(
                "the west side lies east of the east side on {lines}; a box across the 180° \
                 meridian is measured the long way round, so split it there"
            ));
        }
        if let Some(lines) = self.negative.describe() {
            job.notice(format!(
                "a size is negative on {lines}, and was measured backwards from its corner"
            ));
        }
        if let Some(lines) = self.empty.describe() {
            job.notice(format!(
                "a size is zero on {lines}; check that --columns does not take a position for it"
            ));
        }
        if let Some(lines) = self.uneven.describe() {
            job.notice(format!(
                "the number of fields differs from the first row's on {lines}; unless it is the \
                 last ones that differ, the coordinates were read from the wrong columns"
            ));
        }
    }
}
