//! Lengths as people type them: sums and multiples of numbers, each with a unit or without.

use super::table::feet;
use crate::Error;
use crate::document::Settings;
use crate::document::unit::{self, FOOT, INCH, INCHES_PER_FOOT};
use crate::geometry::Decimal;

const MAX_BRACKETS: usize = 32;
/// No size takes more words.
const MAX_SIZE_WORDS: usize = 64;
/// No length in feet and inches takes more to write.
const MAX_FEET_BYTES: usize = 40;

/// A typed length, such as `12' 6"`, `12'-6 1/2"`, `350 cm` or `(4.25 + 0.1) / 2`.
///
/// A number without a unit is in the drawing's, or in feet if that shows feet and inches. A dash
/// between feet and inches is no minus.
///
/// ```
/// use rectunion::formats::Length;
///
/// let mut settings = rectunion::document::Settings::default();
/// settings.unit = Some("m".into());
/// let length = Length::parse("1 + 350 cm - 1' 6\"", &settings)?;
/// assert_eq!(length.value(&settings)?.to_string(), "4.0428");
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Length {
    /// The part that has no unit.
    bare: Decimal,
    nanometres: Decimal,
    /// The first unit that it names.
    unit: Option<&'static str>,
}

impl Length {
    /// Reads a whole text.
    ///
    /// # Errors
    /// [`Error::BadLength`].
    pub fn parse(text: &str, settings: &Settings) -> Result<Self, Error> {
        let mut parser = Parser::new(text, settings);
        let length = parser.sum()?;
        if parser.rest.trim().is_empty() {
            Ok(length)
        } else {
            Err(parser.failure())
        }
    }

    /// Reads a width and a height, as in `4 x 3 Kitchen`, and returns the text after them too. A
    /// width without a unit takes that of the height.
    ///
    /// A word that could be either belongs to the name. In `12' x 10' 2 Car garage` the 2 is no
    /// inches, and in `4 x 3 In-law suite` there is no unit.
    ///
    /// # Errors
    /// [`Error::BadLength`].
    pub fn parse_size<'t>(
        text: &'t str,
        settings: &Settings,
    ) -> Result<([Self; 2], &'t str), Error> {
        let ends = text.match_indices(char::is_whitespace).map(|(at, _)| at);
        let ends = Vec::from_iter(ends.take(MAX_SIZE_WORDS).chain([text.len()]));
        let longest = ends.into_iter().rev().find_map(|end| {
            let (size, name) = (text[..end].trim_end(), text[end..].trim());
            let may_end =
                name.is_empty() || !name.starts_with(['+', '*', '/']) && !ends_in_name(size);
            let (size, rest) = Self::size_at_start(size, settings)
                .ok()
                .filter(|_| may_end)?;
            rest.is_empty().then_some((size, name))
        });
        longest.map_or_else(|| Self::size_at_start(text, settings), Ok)
    }

    /// Whether a line is meant to start with a size, be it right or wrong. `201 Master` is not.
    #[cfg(feature = "egui")]
    pub(crate) fn starts_size(text: &str) -> bool {
        let is_letter = |it: Option<char>| it.is_some_and(char::is_alphabetic);
        let is_times = |(at, sign): (usize, &str)| {
            let (before, after) = (&text[..at], &text[at + sign.len()..]);
            // As in `4mx3m`.
            let is_tight = after.starts_with(|it: char| it.is_ascii_digit());
            !is_letter(after.chars().next()) && (is_tight || !is_letter(before.chars().next_back()))
        };
        let first = text.match_indices(['x', 'X', '×']).find(|&it| is_times(it));
        let is_width = |before: &str| {
            let mut words = before.split(|it: char| !it.is_alphabetic());
            let is_unit =
                |word: &str| word.len() <= 2 || feet::inches(&format!("1 {word}")).is_some();
            !before.starts_with(char::is_alphabetic)
                && words.all(|it| is_unit(it) || unit::known_unit(it).is_some())
        };
        first.is_some_and(|(at, _)| is_width(&text[..at]))
    }

    fn size_at_start<'t>(
        text: &'t str,
        settings: &Settings,
    ) -> Result<([Self; 2], &'t str), Error> {
        let mut parser = Parser::new(text, settings);
        let mut width = parser.sum()?;
        if !parser.takes(&['x', 'X', '×']) {
            return Err(bad("type a width and a height, such as 4 x 3 Kitchen"));
        }
        let height = parser.sum()?;
        if !parser.rest.is_empty() && !parser.rest.starts_with(char::is_whitespace) {
            return Err(parser.failure());
        }
        if let (None, Some(unit)) = (width.unit, height.unit) {
            width = Self::new(width.bare, unit);
        }
        Ok(([width, height], parser.rest.trim()))
    }

    /// Gives the settings the first unit that it names, if it names one. Feet or inches make them
    /// feet and inches.
    pub fn lend_unit(self, settings: &mut Settings) {
        if let Some(unit) = self.unit {
            settings.feet_and_inches = [FOOT, INCH].contains(&unit);
            settings.unit = Some(if unit == FOOT { INCH } else { unit }.to_owned());
        }
    }

    /// Its value in the drawing's unit, to 37 digits.
    ///
    /// # Errors
    /// [`Error::BadLength`] if it names a unit that does not convert to the drawing's.
    pub fn value(self, settings: &Settings) -> Result<Decimal, Error> {
        let mut bare = self.bare;
        if settings.is_feet_and_inches() {
            bare = bare.times(INCHES_PER_FOOT.into());
        }
        let Some(named) = self.unit else {
            return Ok(bare);
        };
        let own = settings.unit.as_deref().unwrap_or("a drawing with no unit");
        let converted = unit::convert(self.nanometres, "nm", own);
        Ok(bare + converted.ok_or_else(|| bad(format!("{named} cannot be converted to {own}")))?)
    }

    fn new(number: Decimal, symbol: &str) -> Self {
        let mut length = Self::default();
        match unit::known_unit(symbol) {
            Some((symbol, nanometres)) => {
                length.nanometres = number.times(nanometres);
                length.unit = Some(symbol);
            }
            None => length.bare = number,
        }
        length
    }

    fn plus(self, other: Self) -> Self {
        Self {
            bare: self.bare + other.bare,
            nanometres: self.nanometres + other.nanometres,
            unit: self.unit.or(other.unit),
        }
    }

    fn times(self, factor: Decimal) -> Self {
        Self {
            bare: self.bare.times(factor),
            nanometres: self.nanometres.times(factor),
            ..self
        }
    }

    fn divided_by(self, divisor: Decimal) -> Option<Self> {
        Some(Self {
            bare: self.bare.divided_by(divisor)?,
            nanometres: self.nanometres.divided_by(divisor)?,
            ..self
        })
    }
}

/// Whether the last word of a size more likely starts the name that follows: it has a capital, or
/// it would be inches without their mark.
fn ends_in_name(size: &str) -> bool {
    let is_number = |word: &&str| {
        word.chars()
            .all(|it| it.is_ascii_digit() || "./".contains(it))
    };
    let mut words = size.split_whitespace().rev();
    let last = words.next().unwrap_or_default();
    let is_in_feet = |word: &str| {
        let word = word.to_lowercase();
        ["'", "′", "’", "ft", "feet", "foot"]
            .iter()
            .any(|mark| word.ends_with(mark))
    };
    last.starts_with(char::is_uppercase) && last.contains(char::is_lowercase)
        || is_number(&last) && words.find(|it| !is_number(it)).is_some_and(is_in_feet)
}

fn bad(cause: impl Into<String>) -> Error {
    Error::BadLength(cause.into())
}

struct Parser<'t, 's> {
    text: &'t str,
    rest: &'t str,
    settings: &'s Settings,
    brackets: usize,
}

impl<'t, 's> Parser<'t, 's> {
    fn new(text: &'t str, settings: &'s Settings) -> Self {
        Self {
            text,
            rest: text,
            settings,
            brackets: 0,
        }
    }

    fn sum(&mut self) -> Result<Length, Error> {
        let mut sum = self.product()?;
        while self.rest.trim_start().starts_with(['+', '-', '−']) {
            sum = sum.plus(self.product()?);
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Length, Error> {
        let mut product = self.signed()?;
        loop {
            let divides = self.takes(&['/']);
            if !divides && !self.takes(&['*']) {
                return Ok(product);
            }
            let next = self.signed()?;
            product = match (product.unit, next.unit) {
                (_, None) if divides => (product.divided_by(next.bare))
                    .ok_or_else(|| bad("a length cannot be divided by zero"))?,
                (_, None) => product.times(next.bare),
                (None, _) if !divides => next.times(product.bare),
                _ => return Err(bad("a length is multiplied or divided by a plain number")),
            };
        }
    }

    fn signed(&mut self) -> Result<Length, Error> {
        if self.takes(&['-', '−']) {
            return Ok(self.term()?.times((-1).into()));
        }
        self.takes(&['+']);
        self.term()
    }

    fn term(&mut self) -> Result<Length, Error> {
        if self.brackets < MAX_BRACKETS && self.takes(&['(']) {
            self.brackets += 1;
            let inside = self.sum()?;
            self.brackets -= 1;
            return self
                .takes(&[')'])
                .then_some(inside)
                .ok_or_else(|| self.failure());
        }
        self.rest = self.rest.trim_start();
        if let Some(length) = self.feet_and_inches() {
            return Ok(length);
        }
        let number = self.number()?;
        let (symbol, after) = self.unit_at(self.rest).unwrap_or(("", self.rest));
        self.rest = after;
        Ok(Length::new(number, symbol))
    }

    /// Takes the longest start that reads as feet and inches and that ends a word.
    fn feet_and_inches(&mut self) -> Option<Length> {
        let ends = (1..=self.rest.len().min(MAX_FEET_BYTES)).rev();
        let mut splits = ends.filter_map(|end| self.rest.split_at_checked(end));
        let (inches, start, after) = splits.find_map(|(start, after)| {
            let is_whole = !start.starts_with('-')
                && !start.ends_with(char::is_whitespace)
                && (after.chars().next())
                    .is_none_or(|it| it.is_whitespace() || "+-−*/)xX×".contains(it))
                && self.unit_at(after).is_none();
            Some((feet::inches(start).filter(|_| is_whole)?, start, after))
        })?;
        self.rest = after;
        let has_feet = start.replace("''", "").contains(['\'', '′', '’', 'f', 'F']);
        Some(Length {
            unit: Some(if has_feet { FOOT } else { INCH }),
            ..Length::new(inches, INCH)
        })
    }

    /// A number with a point or a decimal comma, and perhaps an exponent.
    fn number(&mut self) -> Result<Decimal, Error> {
        let is_digit = |letter: char| letter.is_ascii_digit();
        let mut after = (self.rest).trim_start_matches(|it| is_digit(it) || it == '.' || it == ',');
        if let Some(exponent) = after.strip_prefix(['e', 'E']) {
            let digits = exponent.strip_prefix(['-', '+']).unwrap_or(exponent);
            if digits.starts_with(is_digit) {
                after = digits.trim_start_matches(is_digit);
            }
        }
        let word = &self.rest[..self.rest.len() - after.len()];
        if let Some((whole, fraction)) = word.split_once(',')
            && fraction.len() == 3
            && !whole.trim_start_matches('0').is_empty()
        {
            return Err(bad(format!(
                "{word} could be {whole}{fraction} or {whole}.{fraction}; type one of those"
            )));
        }
        let number = Decimal::parse(&word.replace(',', ".")).ok_or_else(|| self.failure())?;
        self.rest = after;
        Ok(number)
    }

    /// The unit that a text starts with, and what follows. The drawing's own is one, whatever it is.
    fn unit_at(&self, text: &'t str) -> Option<(&'t str, &'t str)> {
        let text = text.trim_start();
        let letters = text.len() - text.trim_start_matches(char::is_alphabetic).len();
        let is_unit =
            |word| unit::known_unit(word).is_some() || self.settings.unit.as_deref() == Some(word);
        // As in `4mx3m`.
        let before_times = text[..letters].strip_suffix('x').map(str::len);
        let splits = [letters].into_iter().chain(before_times);
        (splits.map(|end| text.split_at(end))).find(|&(word, _)| !word.is_empty() && is_unit(word))
    }

    /// Passes over one of these characters, if it comes next.
    fn takes(&mut self, marks: &[char]) -> bool {
        let after = self.rest.trim_start().strip_prefix(marks);
        after.map(|after| self.rest = after).is_some()
    }

    fn failure(&self) -> Error {
        let text = self.text.trim();
        bad(format!(
            "“{text}” is not a length such as 4.25, 350 cm or 12' 6\""
        ))
    }
}
