//! The units of length that have a fixed size.

use svgtypes::LengthUnit;

use crate::geometry::Decimal;

/// A unit of which `count` make `pixels` pixels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Unit {
    pub symbol: &'static str,
    pixels: i64,
    count: i64,
}

impl Unit {
    /// `None` for a unit that depends on a font or a viewport.
    pub fn of(unit: LengthUnit) -> Option<Self> {
        let (symbol, pixels, count) = match unit {
            LengthUnit::None | LengthUnit::Px => return Some(Self::PIXEL),
            LengthUnit::In => ("in", 96, 1),
            LengthUnit::Cm => ("cm", 9600, 254),
            LengthUnit::Mm => ("mm", 960, 254),
            LengthUnit::Pt => ("pt", 96, 72),
            LengthUnit::Pc => ("pc", 16, 1),
            LengthUnit::Em | LengthUnit::Ex | LengthUnit::Percent => return None,
        };
        Some(Self {
            symbol,
            pixels,
            count,
        })
    }

    pub const PIXEL: Self = Self {
        symbol: "px",
        pixels: 1,
        count: 1,
    };

    /// So many of this unit, in another.
    pub fn convert(self, number: Decimal, to: Self) -> Decimal {
        if self == to {
            return number;
        }
        let scaled = number.times((self.pixels * to.count).into());
        scaled
            .divided_by((self.count * to.pixels).into())
            .unwrap_or_default()
    }
}
