//! Factors between the units that files name.

use crate::Grid;
use crate::document::unit::{INCH, convert};
use crate::geometry::Decimal;

/// Other names that files have for units, each with how many of it make a known one.
const OTHER_NAMES: [(&str, i64, &str); 8] = [
    ("microns", 1, "µm"),
    ("metres", 1, "m"),
    ("meters", 1, "m"),
    ("inches", 1, INCH),
    ("feet", 1, "ft"),
    ("pt", 72, INCH),
    ("pc", 6, INCH),
    // The same unit as `px`, which has no length.
    ("pixels", 1, "px"),
];

/// What a length in one unit is multiplied by to be in another, to 37 digits.
pub fn factor(from: &str, to: &str) -> Option<Decimal> {
    let usual = |name| {
        let other = OTHER_NAMES.into_iter().find(|&(other, ..)| other == name);
        other.map_or((1, name), |(_, count, symbol)| (count, symbol))
    };
    let [(from_count, from), (to_count, to)] = [from, to].map(usual);
    let to_count = Decimal::from(to_count);
    let converted = (from == to)
        .then_some(to_count)
        .or_else(|| convert(to_count, from, to))?;
    converted.divided_by(from_count.into())
}

/// A number times a [`factor`]. A twelfth is short of its last digits, and 24 of them are still 2.
pub fn scaled(number: Decimal, factor: Decimal) -> Decimal {
    const SPARE_DECIMALS: u32 = 12;
    let product = number.times(factor);
    let is_endless = factor.decimals() > Grid::MAX_DECIMALS;
    let settled = product.rounded(Grid::MAX_DECIMALS - SPARE_DECIMALS);
    if is_endless { settled } else { product }
}
