//! Notices for rows that are read, but may have been meant otherwise.

use super::header::{self, Title, names_images};
use super::layout::Layout;
use super::records::Record;
use super::spelling;
use crate::formats::parsing::ReadJob;
use crate::formats::shapes::form::{Form, is_placeholder, is_reversed};
use crate::formats::shapes::fractions::could_be_box;
use crate::formats::{Message, ReadOption, RowKind};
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

    /// A notice with these lines between two texts, as in `line 3 and 2 more`, if there are any.
    fn message(&self, before: &str, after: &str) -> Option<Message> {
        let lines = match self.count {
            0 => return None,
            1 => format!("line {}", self.first),
            count => format!("line {} and {} more", self.first, count - 1),
        };
        Some(Message::new(format!("{before} on {lines}{after}")).on_line(self.first))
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
    pub fn new(layout: &Layout<'_>, kind: RowKind, job: &ReadJob<'_>) -> Self {
        let is_unnamed = layout.is_guess || layout.titles.is_empty();
        let labels_objects = |title: &Title| {
            names_images(title) || ["class", "classid", "cls", "label"].contains(&&*title.key)
        };
        Self {
            may_be_centres: layout.choice.geometry.form == Form::CornerAndSize
                && job.options.columns.is_none()
                && layout.used_titles().any(|title| title.key == "x")
                && layout.titles.iter().any(labels_objects),
            unit_column: header::unit_column(&layout.titles),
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
        self.may_be_centres = self.may_be_centres && could_be_box(*numbers);
        if let Some(column) = self.unit_column
            && let Some(unit) = spelling::unit(record.field(column).raw)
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

    pub fn report(self, job: &mut ReadJob<'_>) {
        let centres = (self.may_be_centres && self.rows > 0).then(|| {
            Message::new(
                "x and y were read as a corner, but the numbers look like YOLO's, which give a \
                 centre",
            )
            .remedy(
                "; if so, give them as cx and cy in ",
                ReadOption::Columns,
                "",
            )
        });
        let empty = self.empty.message("a size is zero", "").map(|cause| {
            cause.remedy(
                "; check that ",
                ReadOption::Columns,
                " does not take a position for it",
            )
        });
        let notices = [
            self.sizes_as_corners(),
            centres,
            self.placeholders.message(
                "0,0,-1,-1",
                " was measured as a square; if it stands for no box, delete it",
            ),
            self.other_unit.message(
                "the unit differs from the first row's",
                ", and no number was converted",
            ),
            self.across_180.message(
                "the west side lies east of the east side",
                "; a box across the 180° meridian is measured the long way round, so split it \
                 there",
            ),
            self.negative.message(
                "a size is negative",
                ", and was measured backwards from its corner",
            ),
            empty,
            self.uneven.message(
                "the number of fields differs from the first row's",
                "; unless it is the last ones that differ, the coordinates were read from the \
                 wrong columns",
            ),
        ];
        notices.into_iter().flatten().for_each(|it| job.notice(it));
    }

    fn sizes_as_corners(&self) -> Option<Message> {
        let cause = "the rows were read as two corners, but the second comes before the first";
        if let Some(cause) = self
            .reversed
            .message(cause, "")
            .filter(|_| self.may_be_sizes)
        {
            let sizes = ReadOption::Columns.with("x,y,w,h");
            return Some(cause.remedy("; if they are a corner and a size, give ", sizes, ""));
        }
        // Corners may come in either order, so it takes nearly all of the rows.
        let is_usual = self.rows > 1 && 4 * self.leftwards.count > 3 * self.rows;
        let cause = self
            .leftwards
            .message("the second corner lies left of the first", "")?;
        let advice = "; if those columns hold a size, give them as w and h in ";
        is_usual.then(|| cause.remedy(advice, ReadOption::Columns, ""))
    }
}
