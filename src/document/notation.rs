//! Figures as people read them.

use num_bigint::BigUint;

use super::Settings;
use super::unit::{FOOT, INCHES_PER_FOOT, nanometres};
use crate::Rect;
use crate::geometry::{Amount, Coord, Figure};

/// Finer parts of an inch are written as decimals.
const FINEST_FRACTION: u128 = 64;

impl Settings {
    /// A length with every digit, thousands separated, and the unit.
    ///
    /// ```
    /// let mut settings = rectunion::document::Settings::default();
    /// settings.grid = rectunion::Grid::new(1)?;
    /// settings.unit = Some("m".into());
    /// assert_eq!(settings.format_length(123_456), "12,345.6 m");
    /// assert_eq!(settings.format_area(123_456_u128), "1,234.56 m²");
    ///
    /// settings.unit = Some("in".into());
    /// settings.feet_and_inches = true;
    /// assert_eq!(settings.format_length(1_505), "12'-6 1/2\"");
    /// assert_eq!(settings.format_area(123_456_u128), "≈ 8.57 ft²");
    /// # Ok::<(), rectunion::Error>(())
    /// ```
    pub fn format_length(&self, steps: u128) -> String {
        if self.is_feet_and_inches() {
            return grouped(self.in_feet_and_inches(steps));
        }
        self.with_unit(self.grid.length(steps).to_string(), "")
    }

    /// An area with every digit, thousands separated, and the unit squared. Square feet that have
    /// more than two decimals are rounded, and then follow a `≈`.
    pub fn format_area(&self, square_steps: impl Into<Amount>) -> String {
        let square_steps = square_steps.into();
        if !self.is_feet_and_inches() {
            return self.format_exact_area(square_steps);
        }
        rounded_area(self.in_unit(FOOT, square_steps, 2), FOOT)
    }

    /// An area with every digit, in the drawing's own unit squared.
    pub fn format_exact_area(&self, square_steps: impl Into<Amount>) -> String {
        self.with_unit(self.grid.figure(square_steps.into(), 2).to_string(), "²")
    }

    /// An area in m² or ft² with up to two decimals, after a `≈` if that is rounded. One that is
    /// too small for that, or has no [such unit](Self::ordering_unit), has every digit.
    ///
    /// ```
    /// let mut settings = rectunion::document::Settings::default();
    /// settings.unit = Some("cm".into());
    /// assert_eq!(settings.format_rounded_area(123_456_u128), "≈ 12.35 m²");
    /// assert_eq!(settings.format_rounded_area(12_u128), "12 cm²");
    /// ```
    pub fn format_rounded_area(&self, square_steps: impl Into<Amount>) -> String {
        let square_steps = square_steps.into();
        let rounded = |unit| (self.in_unit(unit, square_steps.clone(), 2), unit);
        match self.ordering_unit().map(rounded) {
            Some((area, unit)) if area.1 || area.0 != Figure::default() => rounded_area(area, unit),
            _ => self.format_exact_area(square_steps),
        }
    }

    /// A rectangle's width and height, as [`Self::format_length`] gives them.
    pub fn format_size(&self, rect: Rect) -> String {
        let [width, height] = [rect.width(), rect.height()].map(|it| self.format_length(it.into()));
        format!("{width} × {height}")
    }

    /// A coordinate as it would be typed: with every digit, and with no unit but the marks of feet
    /// and inches.
    pub fn format_position(&self, coord: Coord) -> String {
        if !self.is_feet_and_inches() {
            return self.grid.position(coord).to_string();
        }
        let sign = if coord < 0 { "-" } else { "" };
        let magnitude = self.in_feet_and_inches(coord.unsigned_abs().into());
        format!("{sign}{magnitude}")
    }

    /// An amount in another known unit to the power `dimensions`, with two decimals, and whether
    /// that is exact.
    pub(crate) fn in_unit(
        &self,
        unit: &str,
        Amount(steps): Amount,
        dimensions: u32,
    ) -> (Figure, bool) {
        let [own, other] = [self.unit.as_deref().unwrap_or(unit), unit]
            .map(|symbol| BigUint::from(nanometres(symbol).unwrap_or(1)));
        let divisor = (other * self.steps_in_unit()).pow(dimensions);
        let hundredths = steps * own.pow(dimensions) * 100_u8;
        let is_exact = &hundredths % &divisor == BigUint::ZERO;
        let nearest = (hundredths * 2_u8 + &divisor) / (divisor * 2_u8);
        (Figure::new(Amount(nearest), 2), is_exact)
    }

    fn steps_in_unit(&self) -> u128 {
        10_u128.pow(self.grid.decimals())
    }

    fn in_feet_and_inches(&self, steps: u128) -> String {
        let inch = self.steps_in_unit();
        let foot = inch * INCHES_PER_FOOT as u128;
        let feet = steps / foot;
        let rest = steps % foot;
        let parts = rest % inch * FINEST_FRACTION;
        let inches = if parts == 0 || !parts.is_multiple_of(inch) {
            self.grid.length(rest).to_string()
        } else {
            let common = (parts / inch).trailing_zeros();
            let fraction = format!("{}/{}", (parts / inch) >> common, FINEST_FRACTION >> common);
            if steps < inch {
                fraction
            } else {
                format!("{} {fraction}", rest / inch)
            }
        };
        if feet == 0 {
            format!("{inches}\"")
        } else {
            format!("{feet}'-{inches}\"")
        }
    }

    fn with_unit(&self, number: String, power: &str) -> String {
        match &self.unit {
            Some(unit) => format!("{} {unit}{power}", grouped(number)),
            None => grouped(number),
        }
    }
}

fn rounded_area((figure, is_exact): (Figure, bool), unit: &str) -> String {
    match is_exact {
        true => format!("{} {unit}²", grouped(figure.to_string())),
        false => format!("≈ {} {unit}²", grouped(format!("{figure:.2}"))),
    }
}

/// Separates the thousands of the digits that a text starts with.
pub(super) fn grouped(mut text: String) -> String {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    for at in (1..digits).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    text
}
