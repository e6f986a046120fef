//! Lengths in feet and inches, as plans give them: `12'-6 1/2"`.

use super::spelling::to_ascii;
use crate::document::unit::INCHES_PER_FOOT;
use crate::geometry::Decimal;

/// No length takes more to write.
const MAX_BYTES: usize = 64;
/// Other ways to write the marks and the fractions. Of two that overlap, the longer comes first.
const SPELLINGS: [(&str, &str); 21] = [
    // As a quoted field has it.
    ("\"\"", "\""),
    ("′", "'"),
    ("''", "\""),
    ("″", "\""),
    ("”", "\""),
    ("feet", "'"),
    ("foot", "'"),
    ("ft.", "'"),
    ("ft", "'"),
    ("inches", "\""),
    ("inch", "\""),
    ("in.", "\""),
    ("in", "\""),
    ("–", "-"),
    ("½", " 1/2"),
    ("¼", " 1/4"),
    ("¾", " 3/4"),
    ("⅛", " 1/8"),
    ("⅜", " 3/8"),
    ("⅝", " 5/8"),
    ("⅞", " 7/8"),
];

/// The length in inches, if the cell has a mark for feet or for inches.
pub fn inches(cell: &str) -> Option<Decimal> {
    let may_be_mark = |it: char| matches!(it, '\'' | '"') || it.is_alphabetic() || !it.is_ascii();
    if cell.len() > MAX_BYTES || !cell.contains(char::is_numeric) || !cell.contains(may_be_mark) {
        return None;
    }
    let plain: String = cell.to_lowercase().chars().map(to_ascii).collect();
    let plain = (SPELLINGS.iter()).fold(plain, |text, (from, to)| text.replace(from, to));
    let plain = plain.trim();
    let length = match plain.strip_prefix('-') {
        Some(magnitude) => -unsigned(magnitude)?,
        None => unsigned(plain)?,
    };
    Some(length)
}

fn unsigned(text: &str) -> Option<Decimal> {
    let Some((feet, rest)) = text.split_once('\'') else {
        return mixed_number(text.strip_suffix('"')?);
    };
    let in_feet = mixed_number(feet)?.times(INCHES_PER_FOOT.into());
    if rest.is_empty() {
        return Some(in_feet);
    }
    // The dash after the feet is no minus.
    let rest = rest.trim_start();
    let rest = rest.strip_prefix('-').unwrap_or(rest);
    let inches = mixed_number(rest.strip_suffix('"').unwrap_or(rest))?;
    // Without its mark, only what is less than a foot passes for inches.
    let is_inches = rest.ends_with('"') || inches < INCHES_PER_FOOT.into();
    is_inches.then(|| in_feet + inches)
}

/// `6`, `6.5`, `1/2`, `6 1/2` or `6-1/2`.
fn mixed_number(text: &str) -> Option<Decimal> {
    let number = |text: &str| {
        let text = text.trim();
        let is_plain = text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.');
        Decimal::parse(text).filter(|_| is_plain)
    };
    let Some((start, denominator)) = text.trim().split_once('/') else {
        return number(text);
    };
    let (whole, numerator) = start.rsplit_once([' ', '-']).unwrap_or(("0", start));
    let (numerator, denominator) = (number(numerator)?, number(denominator)?);
    // `11/2` is more likely one and a half that lost its blank.
    let fraction = numerator
        .divided_by(denominator)
        .filter(|_| numerator < denominator)?;
    Some(number(whole)? + fraction)
}
