//! Numbers as people write them.

#[cfg(feature = "document")]
mod products;
pub(super) mod short;

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Neg, Sub};
use std::str::FromStr;

use super::amount::{exact_quotient, nearest_f64, rounded, with_point};
use crate::Error;

/// Twice what a coordinate can hold, and small enough that two mantissas add without overflow.
const MAX_DIGITS: u32 = 37;
const MAX_MANTISSA: i128 = 10_i128.pow(MAX_DIGITS);
/// Beyond anything an `f64` prints.
const MAX_EXPONENT: i32 = 9_999;

/// A decimal number of up to 37 significant digits, held without binary rounding.
///
/// Parse one from text such as `-12.5` or `1e-3`, or convert one from an integer or a float, and
/// put it on a [`Grid`](super::Grid).
///
/// ```
/// use rectunion::geometry::Decimal;
///
/// let sum = "0.1".parse::<Decimal>()? + "0.7".parse()?;
/// assert_eq!(sum.to_string(), "0.8");
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Not a multiple of ten unless `decimals` is zero, so that equal values compare equal.
    mantissa: i128,
    /// Negative only for whole numbers of more than `MAX_DIGITS` digits.
    decimals: i32,
}

impl Decimal {
    /// `mantissa / 10^decimals`.
    #[inline]
    pub(crate) fn new(mut mantissa: i128, mut decimals: i32) -> Self {
        if mantissa == 0 {
            return Self::default();
        }
        while mantissa.unsigned_abs() >= MAX_MANTISSA as u128 || decimals > 0 && mantissa % 10 == 0
        {
            mantissa /= 10;
            decimals -= 1;
        }
        while decimals < 0 && mantissa.abs() < MAX_MANTISSA / 10 {
            mantissa *= 10;
            decimals += 1;
        }
        Self { mantissa, decimals }
    }

    /// The arguments of [`Self::new`], with no trailing zeros after the point.
    #[cfg(feature = "formats")]
    #[inline]
    pub(crate) fn parts(self) -> (i128, i32) {
        (self.mantissa, self.decimals)
    }

    /// How many digits follow the point.
    #[inline]
    pub(crate) fn decimals(self) -> u32 {
        self.decimals.max(0).unsigned_abs()
    }

    /// How many digits precede the point: 3 for 250, and -2 for 0.005. `None` for zero.
    #[inline]
    pub(super) fn magnitude(self) -> Option<i32> {
        let digits = self.mantissa.unsigned_abs().checked_ilog10()? + 1;
        Some(digits as i32 - self.decimals)
    }

    /// The value times `10^decimals`, rounded half away from zero. `None` on overflow.
    #[inline]
    pub(super) fn scaled(self, decimals: i32) -> Option<i128> {
        let shift = decimals - self.decimals;
        if shift == 0 || self.mantissa == 0 {
            return Some(self.mantissa);
        }
        let power = 10_i128.checked_pow(shift.unsigned_abs());
        if shift > 0 {
            return self.mantissa.checked_mul(power?);
        }
        Some(power.map_or(0, |power| {
            (self.mantissa + self.mantissa.signum() * (power / 2)) / power
        }))
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        let decimals = u32::try_from(self.decimals).ok();
        let quotient = decimals.and_then(|it| exact_quotient(self.mantissa, it));
        quotient.unwrap_or_else(|| nearest_f64(&self))
    }

    /// Halves go away from zero.
    #[cfg(feature = "document")]
    pub(crate) fn rounded(self, decimals: u32) -> Self {
        let decimals = decimals as i32;
        match self.scaled(decimals) {
            Some(mantissa) if self.decimals > decimals => Self::new(mantissa, decimals),
            _ => self,
        }
    }

    /// Reads an optional sign, digits with an optional point, and an optional exponent.
    #[inline]
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = text.as_bytes();
        Self::parse_short(text, Some(b'.')).or_else(|| Self::from_ascii(text))
    }

    /// As [`Self::parse`], for any length.
    pub(crate) fn from_ascii(text: &[u8]) -> Option<Self> {
        let (negative, text) = match text {
            [b'-', rest @ ..] => (true, rest),
            [b'+', rest @ ..] => (false, rest),
            _ => (false, text),
        };
        let (mut mantissa, mut decimals) = (0_i128, 0_i64);
        let (mut has_digit, mut past_point) = (false, false);
        for (at, &byte) in text.iter().enumerate() {
            match byte {
                b'0'..=b'9' => {
                    has_digit = true;
                    decimals += i64::from(past_point);
                    if mantissa < MAX_MANTISSA / 10 {
                        mantissa = mantissa * 10 + i128::from(byte - b'0');
                    } else {
                        decimals -= 1;
                    }
                }
                b'.' if !past_point => past_point = true,
                b'e' | b'E' => {
                    let exponent: i32 = str::from_utf8(&text[at + 1..]).ok()?.parse().ok()?;
                    decimals -= i64::from(exponent);
                    break;
                }
                _ => return None,
            }
        }
        (has_digit && decimals.abs() <= i64::from(MAX_EXPONENT))
            .then(|| Self::new(if negative { -mantissa } else { mantissa }, decimals as i32))
    }
}

/// Exact whenever the sum has at most 37 significant digits.
impl Add for Decimal {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if let Some(([a, b], decimals)) = self.aligned_short(other) {
            return Self::new(a + b, decimals);
        }
        let magnitude = self.magnitude().max(other.magnitude()).unwrap_or(0);
        let decimals = (self.decimals.max(other.decimals)).min(MAX_DIGITS as i32 - magnitude);
        // Both fit, by the choice of `decimals`.
        let aligned = |term: Self| term.scaled(decimals).unwrap_or_default();
        Self::new(aligned(self) + aligned(other), decimals)
    }
}

/// Exact whenever the difference has at most 37 significant digits.
impl Sub for Decimal {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Neg for Decimal {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            mantissa: -self.mantissa,
            ..self
        }
    }
}

impl Ord for Decimal {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.decimals == other.decimals {
            return self.mantissa.cmp(&other.mantissa);
        }
        self.cmp_aligned(other)
    }
}

impl Decimal {
    fn cmp_aligned(&self, other: &Self) -> Ordering {
        if let Some(([a, b], _)) = self.aligned_short(*other) {
            return a.cmp(&b);
        }
        let sign = self.mantissa.signum();
        let by_magnitude = match sign {
            -1 => other.magnitude().cmp(&self.magnitude()),
            _ => self.magnitude().cmp(&other.magnitude()),
        };
        // Numbers of one magnitude both fit at the finer one's scale.
        let decimals = self.decimals.max(other.decimals);
        (sign.cmp(&other.mantissa.signum()).then(by_magnitude))
            .then_with(|| self.scaled(decimals).cmp(&other.scaled(decimals)))
    }
}

impl PartialOrd for Decimal {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Decimal {
            #[inline]
            fn from(value: $integer) -> Self {
                Self {
                    mantissa: value.into(),
                    decimals: 0,
                }
            }
        }
    )*};
}

from_integers!(i8, i16, i32, i64, u8, u16, u32, u64);

/// The shortest decimal that reads back as the float, so `0.1` is one tenth.
impl TryFrom<f64> for Decimal {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self, Error> {
        Self::from_ascii(format!("{value:e}").as_bytes()).ok_or(Error::NotFinite)
    }
}

/// The shortest decimal that reads back as the float, so `0.1` is one tenth.
impl TryFrom<f32> for Decimal {
    type Error = Error;

    fn try_from(value: f32) -> Result<Self, Error> {
        Self::from_ascii(format!("{value:e}").as_bytes()).ok_or(Error::NotFinite)
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text).ok_or_else(|| Error::NotANumber(text.to_owned()))
    }
}

/// Prints every digit, with no trailing zeros. Only numbers past 10^37 get an exponent. A
/// precision, as in `{:.2}`, rounds halves away from zero.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(places), Ok(decimals)) = (f.precision(), u32::try_from(self.decimals)) {
            let text = rounded(
                &self.mantissa.unsigned_abs().into(),
                decimals,
                places as u32,
            );
            let is_zero = text.bytes().all(|byte| matches!(byte, b'0' | b'.'));
            return f.pad_integral(self.mantissa > 0 || is_zero, "", &text);
        }
        let digits = self.mantissa.unsigned_abs().to_string();
        let text = match usize::try_from(self.decimals) {
            Ok(decimals) => with_point(digits, decimals),
            Err(_) => {
                let short = digits.trim_end_matches('0');
                format!(
                    "{short}e{}",
                    (digits.len() - short.len()) as i32 - self.decimals
                )
            }
        };
        f.pad_integral(self.mantissa >= 0, "", &text)
    }
}
