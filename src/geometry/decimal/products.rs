//! Multiplying and dividing, for units and transforms.

use num_bigint::BigInt;

use super::{Decimal, MAX_DIGITS, MAX_EXPONENT};

impl Decimal {
    /// Exact whenever the product has at most 37 significant digits.
    pub(crate) fn times(self, other: Self) -> Self {
        let decimals = self.decimals + other.decimals;
        match self.mantissa.checked_mul(other.mantissa) {
            Some(mantissa) => bounded(mantissa, decimals),
            None => shortened(BigInt::from(self.mantissa) * other.mantissa, decimals),
        }
    }

    /// To 37 significant digits. `None` if the divisor is zero.
    pub(crate) fn divided_by(self, divisor: Self) -> Option<Self> {
        let shift = 2 * MAX_DIGITS;
        (divisor.mantissa != 0).then(|| {
            let mantissa = BigInt::from(10).pow(shift) * self.mantissa / divisor.mantissa;
            shortened(mantissa, self.decimals - divisor.decimals + shift as i32)
        })
    }

    #[cfg(feature = "formats")]
    pub(crate) fn halved(self) -> Self {
        self.times(Self::new(5, 1))
    }

    /// Rounds away what a quotient leaves far below the finest grid, so that a third of 3 is 1.
    #[cfg(feature = "formats")]
    pub(crate) fn settled(self) -> Self {
        self.rounded(crate::geometry::MAX_DECIMALS)
    }

    /// Below zero, zero or above zero.
    #[cfg(feature = "formats")]
    pub(crate) fn signum(self) -> i128 {
        self.mantissa.signum()
    }
}

fn shortened(mantissa: BigInt, decimals: i32) -> Decimal {
    // Dropping a digit for each 3.32 bits past 126 leaves what an `i128` holds.
    let dropped = (mantissa.bits().saturating_sub(126) * 100).div_ceil(332) as u32;
    let kept = i128::try_from(mantissa / BigInt::from(10).pow(dropped));
    bounded(kept.unwrap_or_default(), decimals - dropped as i32)
}

/// Keeps the exponent small enough that no chain of products overflows.
fn bounded(mantissa: i128, decimals: i32) -> Decimal {
    Decimal::new(mantissa, decimals.clamp(-MAX_EXPONENT, MAX_EXPONENT))
}
