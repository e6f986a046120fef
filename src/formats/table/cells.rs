//! Numbers as spreadsheets spell them. One table has one decimal mark.

use super::feet;
use super::records::{Field, Record, Records, Separator};
use super::spelling::{self, is_number, readings, spelled, symbols};
use crate::document::unit::INCHES_PER_FOOT;
use crate::formats::error::quoted;
use crate::formats::parsing::{ReadJob, units};
use crate::formats::{DecimalMark, Error, Message, ReadOption};
use crate::geometry::Decimal;

/// What a table's numbers count.
#[derive(Clone, Copy)]
pub enum Unit {
    /// What the header says, which cells may repeat.
    Stated(Option<&'static str>),
    /// Cells name units of their own, and are converted to this one.
    InCells {
        symbol: &'static str,
        /// Whether the header states it, so that a number without a unit is in it too.
        is_stated: bool,
    },
    /// Cells have feet and inches, and are read as inches.
    FeetAndInches {
        /// How many inches a number without a mark counts, if the header tells.
        bare: Option<i64>,
    },
}

impl Unit {
    /// `None` if the header states another unit.
    pub fn feet_and_inches(stated: Option<&str>) -> Option<Self> {
        let bare = match stated {
            None => None,
            Some("in" | "inches") => Some(1),
            Some("ft" | "feet") => Some(INCHES_PER_FOOT),
            Some(_) => return None,
        };
        Some(Self::FeetAndInches { bare })
    }

    pub fn symbol(self) -> Option<&'static str> {
        match self {
            Self::Stated(symbol) => symbol,
            Self::InCells { symbol, .. } => Some(symbol),
            Self::FeetAndInches { .. } => Some("in"),
        }
    }
}

/// Reads the coordinates of one table, and learns its decimal mark from them.
#[derive(Clone)]
pub struct CellReader {
    mark: Option<DecimalMark>,
    unit: Unit,
    /// In a sheet, the mark is only that of numbers which were typed as text.
    is_sheet: bool,
}

impl CellReader {
    pub fn new(mark: Option<DecimalMark>, unit: Unit, is_sheet: bool) -> Self {
        Self {
            mark,
            unit,
            is_sheet,
        }
    }

    pub fn mark(&self) -> Option<DecimalMark> {
        self.mark
    }

    /// If bare numbers count as they stand, the decimal mark that they are known to have.
    pub fn plain_mark(&self) -> Option<Option<u8>> {
        let is_plain = matches!(self.unit, Unit::Stated(_)) && !self.is_sheet;
        is_plain.then(|| self.mark.map(|mark| symbols(mark).0 as u8))
    }

    /// `None` also for a number that needs the mark while that is unknown.
    #[inline(always)]
    pub fn number(&self, field: Field<'_>) -> Option<Decimal> {
        match self.unit {
            Unit::Stated(_) => self.bare_number(field),
            Unit::InCells { symbol, is_stated } => self.converted(field, symbol, is_stated),
            Unit::FeetAndInches { bare } => self.inches(field, bare),
        }
    }

    #[inline(always)]
    fn bare_number(&self, field: Field<'_>) -> Option<Decimal> {
        if self.is_sheet && !field.is_quoted {
            return Decimal::parse(field.raw);
        }
        let mark = self.mark.map(|mark| symbols(mark).0 as u8);
        Decimal::parse_short(field.raw.as_bytes(), mark).or_else(|| self.unusual_number(field.raw))
    }

    #[inline(never)]
    fn converted(&self, field: Field<'_>, symbol: &str, is_stated: bool) -> Option<Decimal> {
        let Some((raw, own)) = split_unit(field.raw) else {
            return self
                .bare_number(field)
                .filter(|it| is_stated || it.signum() == 0);
        };
        let number = self.bare_number(Field { raw, ..field })?;
        if own == symbol {
            return Some(number);
        }
        Some(units::scaled(number, units::factor(own, symbol)?))
    }

    #[inline(never)]
    fn inches(&self, field: Field<'_>, bare: Option<i64>) -> Option<Decimal> {
        if !is_number(field.raw) {
            return feet::inches(field.raw);
        }
        let number = self.bare_number(field)?;
        match bare {
            Some(inches) => Some(number.times(inches.into())),
            None => (number.signum() == 0).then_some(number),
        }
    }

    #[inline(never)]
    fn unusual_number(&self, cell: &str) -> Option<Decimal> {
        match self.mark {
            Some(DecimalMark::Point) => {
                (cell.parse().ok()).or_else(|| spelled(self.without_unit(cell), DecimalMark::Point))
            }
            Some(mark) => spelled(self.without_unit(cell), mark),
            None => match readings(self.without_unit(cell)) {
                [with_point, with_comma] if with_point == with_comma => with_point,
                _ => None,
            },
        }
    }

    fn without_unit<'c>(&self, cell: &'c str) -> &'c str {
        match self.unit {
            Unit::InCells { .. } => split_unit(cell).map_or(cell, |(number, _)| number),
            unit => without_unit(cell, unit.symbol()),
        }
    }

    /// What a cell that [`Self::number`] refused should have been.
    pub fn expectation(&self, cell: &str) -> &'static str {
        match self.unit {
            Unit::InCells {
                is_stated: false, ..
            } if is_number(cell) => {
                return "a unit as in the other cells, or one in the header";
            }
            Unit::InCells { symbol, .. }
                if split_unit(cell)
                    .is_some_and(|(_, own)| units::factor(own, symbol).is_none()) =>
            {
                return "a unit that converts to that of the other cells";
            }
            Unit::FeetAndInches { bare: None } if is_number(cell) => {
                return "a mark for feet or inches, as in 12' or 6\", or a unit in the header";
            }
            Unit::FeetAndInches { .. } if !is_number(cell) => return "a length like 12'-6 1/2\"",
            Unit::Stated(symbol) if needs_inches(cell, symbol) => {
                return "a plain number like those above";
            }
            _ => {}
        }
        match self.mark.filter(|_| is_number(cell)) {
            Some(DecimalMark::Point) => "a number with a decimal point like the others",
            Some(DecimalMark::Comma) => "a number with a decimal comma like the others",
            None => "a number",
        }
    }

    /// Settles the mark if it is unknown and this cell needs it. The first cell from `record` on
    /// that can be read only one way decides.
    pub fn learn_mark(
        &mut self,
        cell: &str,
        (record, rest): (&Record<'_>, &Records<'_>),
        columns: &[usize],
        job: &mut ReadJob<'_>,
    ) -> Result<(), Error> {
        let [with_point, with_comma] = readings(self.without_unit(cell));
        if self.mark.is_some() || with_point == with_comma {
            return Ok(());
        }
        let (separator, has_comma) = (rest.separator(), cell.contains(','));
        let goes_with_commas = self.is_sheet || matches!(separator, Separator::Byte(b';' | b'\t'));
        if !goes_with_commas && !has_comma {
            self.mark = Some(DecimalMark::Point);
            return Ok(());
        }
        let evidence = |field: Field<'_>| match readings(self.without_unit(field.raw)) {
            _ if self.is_sheet && !field.is_quoted => None,
            [Some(_), None] => Some(DecimalMark::Point),
            [None, Some(_)] => Some(DecimalMark::Comma),
            _ => None,
        };
        let proven = ([record.clone()].into_iter().chain(rest.ahead()))
            .find_map(|row| (columns.iter()).find_map(|&at| evidence(row.field(at))));
        self.mark = Some(match proven {
            Some(mark) => mark,
            None => customary_mark(cell, separator, job)?,
        });
        Ok(())
    }
}

/// For a table in which every mark has three digits after it, as in `1,234`.
fn customary_mark(
    cell: &str,
    separator: Separator,
    job: &mut ReadJob<'_>,
) -> Result<DecimalMark, Error> {
    let shown = quoted(cell);
    let mark = match (separator, cell.contains(',')) {
        (Separator::Byte(b';'), true) => DecimalMark::Comma,
        (Separator::Byte(b'\t' | b','), false) => DecimalMark::Point,
        _ => {
            let cause = Message::new(format!(
                "{shown} may be a fraction or have a thousands separator, and no other number \
                 tells which"
            ));
            return Err(Error::ambiguous(
                cause
                    .remedy("; give ", ReadOption::DecimalMark.with("point"), "")
                    .remedy(" or ", ReadOption::DecimalMark.with("comma"), ""),
            ));
        }
    };
    let cause = Message::new(format!("numbers like {shown} were read as fractions"));
    job.notice(cause.remedy(
        "; if they are thousands, give ",
        ReadOption::DecimalMark,
        "",
    ));
    Ok(mark)
}

/// The number and the unit of a cell such as `4.2 m`.
pub fn split_unit(cell: &str) -> Option<(&str, &'static str)> {
    let cell = cell.trim();
    let number = cell.trim_end_matches(char::is_alphabetic);
    let unit = spelling::unit(&cell[number.len()..])?;
    is_number(number).then_some((number.trim_end(), unit))
}

/// The cell's value with whichever mark reads it, in its own unit or in inches.
pub fn any_number(cell: &str) -> Option<Decimal> {
    let plain = |cell| {
        let [with_point, with_comma] = readings(cell);
        with_point.or(with_comma)
    };
    plain(cell)
        .or_else(|| feet::inches(cell))
        .or_else(|| plain(split_unit(cell)?.0))
}

/// Whether it is a number, with a unit or without, or feet and inches.
pub fn is_length(cell: &str) -> bool {
    any_number(cell).is_some()
}

/// Whether it can only be read as feet and inches, under a header that states this unit.
pub fn needs_inches(cell: &str, stated: Option<&str>) -> bool {
    !is_number(without_unit(cell, stated)) && feet::inches(cell).is_some()
}

fn without_unit<'c>(cell: &'c str, unit: Option<&str>) -> &'c str {
    unit.and_then(|unit| cell.strip_suffix(unit))
        .unwrap_or(cell)
}
