//! Exact ratios of areas, and the limits that they are held to.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;
use rectunion::Grid;
use rectunion::geometry::Decimal;

const SHOWN_DECIMALS: usize = 8;
/// As many as a number up to 1 can have on a grid.
const LIMIT_DECIMALS: u32 = 18;

/// From 0 to 1. It is compared exactly, and rounded only for showing.
#[derive(Clone)]
pub struct Fraction {
    part: BigUint,
    whole: BigUint,
}

impl Fraction {
    /// `None` if the whole is zero.
    pub fn new(part: impl Into<BigUint>, whole: impl Into<BigUint>) -> Option<Self> {
        let fraction = Self {
            part: part.into(),
            whole: whole.into(),
        };
        (fraction.whole != BigUint::ZERO).then_some(fraction)
    }

    /// To the decimals that are shown.
    pub fn to_f64(&self) -> f64 {
        f64::from(self.rounded()) / 10_f64.powi(SHOWN_DECIMALS as i32)
    }

    /// In units of the last decimal that is shown.
    fn rounded(&self) -> u32 {
        let scaled = &self.part * 10_u32.pow(SHOWN_DECIMALS as u32) + &self.whole / 2_u32;
        (scaled / &self.whole).try_into().unwrap_or(u32::MAX)
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{:.SHOWN_DECIMALS$}", self.to_f64());
        f.pad(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

/// Reads `0.35` or `35%`.
impl FromStr for Fraction {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (number, decimals) = match text.strip_suffix('%') {
            Some(percent) => (percent, LIMIT_DECIMALS - 2),
            None => (text, LIMIT_DECIMALS),
        };
        let whole = 10_u64.pow(LIMIT_DECIMALS);
        let number = number.trim().parse::<Decimal>();
        let steps = number.and_then(|number| Grid::new(decimals)?.snap(number));
        let part = steps.ok().and_then(|steps| u64::try_from(steps).ok());
        part.filter(|&part| part <= whole)
            .and_then(|part| Self::new(part, whole))
            .ok_or("expected a fraction from 0 to 1, as in 0.35, or a percentage, as in 35%")
    }
}

impl Ord for Fraction {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.part * &other.whole).cmp(&(&other.part * &self.whole))
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Fraction {}
