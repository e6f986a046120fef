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
        let (number, length) = Self::parse_short_start(text, mark)?;
        (length == text.len()).then_some(number)
    }

    /// Reads such a number at the start of a text, and gives its length too.
    #[inline(always)]
    pub(crate) fn parse_short_start(text: &[u8], mark: Option<u8>) -> Option<(Self, usize)> {
        let digits = text.strip_prefix(b"-").unwrap_or(text);
        let (mut mantissa, mut rest) = append_digits(0, digits);
        let (whole_digits, mut decimals) = (digits.len() - rest.len(), 0);
        if let [first, fraction @ ..] = rest
            && Some(*first) == mark
        {
            (mantissa, rest) = append_digits(mantissa, fraction);
            decimals = fraction.len() - rest.len();
        }
        if whole_digits + decimals == 0 || digits.len() - rest.len() > SHORT_DIGITS {
            return None;
        }
        while decimals > 0 && mantissa % 10 == 0 {
            (mantissa, decimals) = (mantissa / 10, decimals - 1);
        }
        let sign = if digits.len() < text.len() { -1 } else { 1 };
        let number = Self {
            mantissa: (sign * mantissa).into(),
            decimals: decimals as i32,
        };
        Some((number, text.len() - rest.len()))
    }

    /// The mantissa and the decimals, if neither is past [`SHORT_DIGITS`].
    #[inline]
    pub(crate) fn short_parts(self) -> Option<(i64, usize)> {
        const LIMIT: i64 = POWERS_OF_TEN[SHORT_DIGITS];
        let mantissa = i64::try_from(self.mantissa).ok()?;
        let decimals = usize::try_from(self.decimals).ok()?;
        ((1 - LIMIT..LIMIT).contains(&mantissa) && decimals <= SHORT_DIGITS)
            .then_some((mantissa, decimals))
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

/// Gives the number with the leading digits of `text` appended, and the rest of `text`. Too many
/// digits wrap round.
#[inline(always)]
fn append_digits(mut number: i64, mut text: &[u8]) -> (i64, &[u8]) {
    if let Some(&word) = text.first_chunk() {
        let (value, count) = leading_digits(word);
        number = number
            .wrapping_mul(POWERS_OF_TEN[count])
            .wrapping_add(value);
        text = &text[count..];
        if count < word.len() {
            return (number, text);
        }
    }
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        number = number.wrapping_mul(10).wrapping_add((digit - b'0').into());
        text = rest;
    }
    (number, text)
}

/// The value of the digits that eight bytes start with, and their count, with no loop.
#[inline(always)]
fn leading_digits(bytes: [u8; 8]) -> (i64, usize) {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let digits = u64::from_le_bytes(bytes) ^ (ONES * u64::from(b'0'));
    // A byte of ten or more has its top bit set, or gets it from this sum.
    let others = (digits | digits.wrapping_add(ONES * (0x80 - 10))) & (ONES * 0x80);
    let count = others.trailing_zeros() / 8;
    // With zeros put in front, neighbours are joined: into pairs, fours and the whole.
    let digits = digits.unbounded_shl(64 - 8 * count);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    let value = (fours * 10_000 + (fours >> 32)) & 0xffff_ffff;
    (value as i64, count as usize)
}
