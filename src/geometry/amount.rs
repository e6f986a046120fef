//! Exact results of any size.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign};
use std::str::FromStr;

use num_bigint::BigUint;

use super::MAX_DECIMALS;
use crate::Error;

/// A whole number of any size, for results that can exceed 128 bits: summed areas and volumes.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Amount(pub(crate) BigUint);

impl Amount {
    /// The value, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        nearest_f64(self)
    }

    /// The difference, or `None` if `other` is larger.
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        (self >= other).then(|| Self(&self.0 - &other.0))
    }
}

impl From<u128> for Amount {
    fn from(value: u128) -> Self {
        Self(value.into())
    }
}

impl Add for Amount {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Amount {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl std::iter::Sum for Amount {
    fn sum<I: Iterator<Item = Self>>(amounts: I) -> Self {
        amounts.fold(Self::default(), Add::add)
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Reads decimal digits, and nothing else.
impl FromStr for Amount {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let is_plain = text.bytes().all(|byte| byte.is_ascii_digit());
        let value = is_plain.then(|| text.parse().ok()).flatten();
        value
            .map(Self)
            .ok_or_else(|| Error::NotANumber(text.to_owned()))
    }
}

/// A length, area or volume in the user's own unit, made by a [`Grid`](super::Grid).
///
/// It prints every digit, with no exponent and no trailing zeros, which is also a valid JSON
/// number. A precision, as in `{:.2}`, rounds half up.
///
/// ```
/// let area = rectunion::Grid::new(2)?.area(123_450);
/// assert_eq!(area.to_string(), "12.345");
/// assert_eq!(format!("{area:.2}"), "12.35");
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Figure {
    /// Not a multiple of ten unless `decimals` is zero, so that equal values compare equal.
    digits: BigUint,
    decimals: u32,
}

impl Figure {
    pub(crate) fn new(Amount(mut digits): Amount, mut decimals: u32) -> Self {
        while decimals > 0 && &digits % 10_u32 == BigUint::ZERO {
            digits /= 10_u32;
            decimals -= 1;
        }
        Self { digits, decimals }
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        let quotient =
            (i128::try_from(&self.digits).ok()).and_then(|it| exact_quotient(it, self.decimals));
        quotient.unwrap_or_else(|| nearest_f64(self))
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = f.precision().map_or(self.decimals, |places| places as u32);
        f.pad_integral(true, "", &rounded(&self.digits, self.decimals, shown))
    }
}

/// Reads what [`Display`](fmt::Display) prints: digits, with an optional fraction.
impl FromStr for Figure {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let fraction = fraction.trim_end_matches('0');
        // The finest grid in the most dimensions, which also bounds the work of comparing two.
        let limit = MAX_DECIMALS as usize * usize::from(u8::MAX);
        match format!("{whole}{fraction}").parse() {
            Ok(digits) if !whole.is_empty() && fraction.len() <= limit => {
                Ok(Self::new(digits, fraction.len() as u32))
            }
            _ => Err(Error::NotANumber(text.to_owned())),
        }
    }
}

impl Ord for Figure {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.digits * ten_to(other.decimals)).cmp(&(&other.digits * ten_to(self.decimals)))
    }
}

impl PartialOrd for Figure {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

fn ten_to(power: u32) -> BigUint {
    BigUint::from(10_u32).pow(power)
}

/// `digits / 10^decimals` as text with `shown` decimals, rounded half up.
pub(super) fn rounded(digits: &BigUint, decimals: u32, shown: u32) -> String {
    let digits = match decimals.checked_sub(shown) {
        Some(dropped) => (digits + ten_to(dropped) / 2_u32) / ten_to(dropped),
        None => digits * ten_to(shown - decimals),
    };
    with_point(digits.to_string(), shown as usize)
}

/// Puts a decimal point before the last `decimals` digits.
pub(super) fn with_point(mut digits: String, decimals: usize) -> String {
    if decimals > 0 {
        let missing = (decimals + 1).saturating_sub(digits.len());
        digits.insert_str(0, &"0".repeat(missing));
        digits.insert(digits.len() - decimals, '.');
    }
    digits
}

/// Going through text rounds once, correctly.
pub(super) fn nearest_f64(number: &impl fmt::Display) -> f64 {
    number.to_string().parse().unwrap_or(f64::NAN)
}

/// A power of ten, if a float holds it exactly.
#[inline]
pub(crate) fn exact_power_of_ten(exponent: u32) -> Option<f64> {
    const POWERS: [f64; 23] = [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
        1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];
    POWERS.get(exponent as usize).copied()
}

/// `digits / 10^decimals`, where one operation on floats gives it, and so rounds once, correctly.
#[inline]
pub(super) fn exact_quotient(digits: i128, decimals: u32) -> Option<f64> {
    if decimals == 0 {
        return Some(digits as f64);
    }
    let is_exact = digits.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS;
    Some(digits as i64 as f64 / exact_power_of_ten(decimals).filter(|_| is_exact)?)
}
