//! The units of length that can be converted into each other.

use super::Settings;
use crate::Grid;
use crate::geometry::Decimal;

pub(crate) const INCH: &str = "in";
pub(crate) const FOOT: &str = "ft";
pub(crate) const INCHES_PER_FOOT: i64 = 12;

/// The symbols of each, of which the first is the usual one, and its length in nanometres.
const UNITS: [(&[&str], i64); 10] = [
    (&["nm"], 1),
    (&["µm", "μm", "um"], 1_000),
    (&["mm"], 1_000_000),
    (&["cm"], 10_000_000),
    (&["m"], 1_000_000_000),
    (&["km"], 1_000_000_000_000),
    (&["mil"], 25_400),
    (&[INCH], 25_400_000),
    (&[FOOT], 304_800_000),
    (&["yd"], 914_400_000),
];

/// A known unit's usual symbol and its length in nanometres.
pub(crate) fn known_unit(symbol: &str) -> Option<(&'static str, Decimal)> {
    let (symbols, length) = UNITS
        .iter()
        .find(|(symbols, _)| symbols.contains(&symbol))?;
    Some((symbols[0], Decimal::from(*length)))
}

/// A known unit's length in nanometres.
pub(super) fn nanometres(symbol: &str) -> Option<u64> {
    let found = UNITS.iter().find(|(symbols, _)| symbols.contains(&symbol));
    found.map(|(_, length)| length.unsigned_abs())
}

/// A length in another unit, to 37 digits, if both units are known.
pub(crate) fn convert(length: Decimal, from: &str, to: &str) -> Option<Decimal> {
    length
        .times(known_unit(from)?.1)
        .divided_by(known_unit(to)?.1)
}

impl Settings {
    /// Whether the unit is one of length that converts to others, unlike `px` or none.
    pub fn has_known_unit(&self) -> bool {
        self.unit.as_deref().and_then(known_unit).is_some()
    }

    /// What a length must be multiplied by to be in the unit of `other`, if both are known.
    pub fn factor_to(&self, other: &Self) -> Option<Decimal> {
        convert(1.into(), self.unit.as_deref()?, other.unit.as_deref()?)
    }

    /// The unit's symbol, or `feet and inches`. Empty if there is none.
    pub fn unit_name(&self) -> &str {
        if self.is_feet_and_inches() {
            return "feet and inches";
        }
        self.unit.as_deref().unwrap_or_default()
    }

    /// A precision that suits the unit, such as 0.01 m. Feet and inches go by whole inches.
    pub fn usual_grid(&self) -> Grid {
        let decimals = match self.unit_name() {
            "µm" | "m" | "km" => 2,
            INCH | FOOT => 1,
            _ => 0,
        };
        Grid::new(decimals).unwrap_or_default()
    }

    /// The unit in which materials are ordered, `m` or `ft`, if the drawing's is one for buildings.
    pub fn ordering_unit(&self) -> Option<&'static str> {
        match self.unit.as_deref()? {
            "mm" | "cm" | "m" => Some("m"),
            INCH | FOOT | "yd" => Some(FOOT),
            _ => None,
        }
    }

    /// Whether lengths read as `12'-6"` and areas in ft².
    pub fn is_feet_and_inches(&self) -> bool {
        self.feet_and_inches && self.unit.as_deref() == Some(INCH)
    }
}
