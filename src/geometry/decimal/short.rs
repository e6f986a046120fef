//! Short cuts for the numbers that fit a machine word, which are nearly all that files hold.

use super::Decimal;

/// The most digits that always fit a coordinate.
pub(crate) const SHORT_DIGITS: usize = 18;

pub(crate) const POWERS_OF_TEN: [i64; SHORT_DIGITS + 1] = {
    let mut powers = [1; SHORT_DIGITS + 1];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

impl Decimal {
    /// Reads an optional minus and up to 18 digits with at most one `mark` among them.
    #[inline(always)]
    pub(crate) fn parse_short(text: &[u8], mark: Option<u8>) -> Option<Self> {
        let digits = text.strip_prefix(b"-").unwrap_or(text);
        if digits.len() > SHORT_DIGITS {
            return None;
        }
        let sign = if digits.len() < text.len() { -1 } else { 1 };
        match append_digits(0, digits) {
            (whole, []) => (!digits.is_empty()).then(|| (sign * whole).into()),
            (whole, [first, fraction @ ..]) if Some(*first) == mark && digits.len() > 1 => {
                let (mantissa, rest) = append_digits(whole, fraction);
                (rest.is_empty())
                    .then(|| Self::new((sign * mantissa).into(), fraction.len() as i32))
            }
            _ => None,
        }
    }

    /// The mantissa and the decimals, if neither is past [`SHORT_DIGITS`].
    #[inline]
    pub(crate) fn short_parts(self) -> Option<(i64, usize)> {
        let fits = self.mantissa.unsigned_abs() < POWERS_OF_TEN[SHORT_DIGITS] as u128
            && (0..=SHORT_DIGITS as i32).contains(&self.decimals);
        fits.then_some((self.mantissa as i64, self.decimals as usize))
    }

    /// The mantissas of two short numbers at the finer one's decimals, and those decimals.
    #[inline]
    pub(super) fn aligned_short(self, other: Self) -> Option<([i128; 2], i32)> {
        let parts = [self.short_parts()?, other.short_parts()?];
        let decimals = parts[0].1.max(parts[1].1);
        let aligned = |(mantissa, own): (i64, usize)| {
            i128::from(mantissa) * i128::from(POWERS_OF_TEN[decimals - own])
        };
        Some((parts.map(aligned), decimals as i32))
    }
}

/// Gives the number with the leading digits of `text` appended, and the rest of `text`.
#[inline]
fn append_digits(mut number: i64, mut text: &[u8]) -> (i64, &[u8]) {
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        (number, text) = (number * 10 + i64::from(digit - b'0'), rest);
    }
    (number, text)
}
