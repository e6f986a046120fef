//! How a cell may spell a number, a unit or the four numbers of a box.

use crate::formats::DecimalMark;
use crate::geometry::Decimal;

/// No longer cell is tried as a number with separators.
const MAX_NUMBER_BYTES: usize = 1000;

const UNITS: &[&str] = &[
    "px", "pt", "nm", "um", "µm", "μm", "mm", "cm", "m", "km", "in", "ft", "pixels", "microns",
    "metres", "meters", "inches", "feet", "deg", "degrees",
];

/// Whether it is a number with either mark.
pub fn is_number(cell: &str) -> bool {
    readings(cell) != [None; 2]
}

pub fn readings(cell: &str) -> [Option<Decimal>; 2] {
    [DecimalMark::Point, DecimalMark::Comma].map(|mark| spelled(cell, mark))
}

/// The mark, and the thousands separator that goes with it.
pub fn symbols(mark: DecimalMark) -> (char, char) {
    match mark {
        DecimalMark::Point => ('.', ','),
        DecimalMark::Comma => (',', '.'),
    }
}

/// Takes typographic signs, full-width digits, and thousands in groups of exactly three.
pub fn spelled(cell: &str, mark: DecimalMark) -> Option<Decimal> {
    if cell.len() > MAX_NUMBER_BYTES {
        return None;
    }
    let (mark, thousands) = symbols(mark);
    let plain: String = cell.trim().chars().map(to_ascii).collect();
    let (whole, fraction) = plain.split_once(mark).unzip();
    let whole = whole.unwrap_or(&plain);
    let mut groups = whole.split([thousands, ' ', '\'']);
    let mut digits = groups.next()?.to_owned();
    let lead = digits.trim_start_matches(['-', '+']);
    let can_group = (1..=3).contains(&lead.len()) && !lead.starts_with('0');
    for group in groups {
        if !can_group || group.len() != 3 || !group.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        digits.push_str(group);
    }
    if let Some(fraction) = fraction {
        digits.extend([".", fraction]);
    }
    digits.parse().ok()
}

/// The ASCII character that this one is a typographic or full-width form of, if any.
pub fn to_ascii(character: char) -> char {
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    match character {
        '\u{2212}' => '-',
        '\u{2019}' => '\'',
        '\u{a0}' | '\u{2009}' | '\u{202f}' => ' ',
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(character) - FULL_WIDTH_OFFSET) as u8),
        _ => character,
    }
}

/// The unit that a cell names, as in `mm` or `[mm]`.
pub fn unit(cell: &str) -> Option<&'static str> {
    let symbol = cell.trim_matches(['(', ')', '[', ']']);
    UNITS.iter().copied().find(|&unit| unit == symbol)
}

pub fn box_parts(cell: &str) -> impl Iterator<Item = &str> {
    // PostGIS writes `BOX(0 0,4 3)`.
    let cell = cell.strip_prefix("BOX").unwrap_or(cell);
    let is_mark = |mark: char| "[](){},;".contains(mark) || mark.is_whitespace();
    cell.split(is_mark).filter(|part| !part.is_empty())
}

/// `None` unless the cell holds four numbers and nothing else.
pub fn box_numbers(cell: &str) -> Option<[Decimal; 4]> {
    let mut parts = box_parts(cell);
    let mut next = || Decimal::parse(parts.next()?);
    let numbers = [next()?, next()?, next()?, next()?];
    parts.next().is_none().then_some(numbers)
}
