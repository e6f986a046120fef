//! The units that the editor offers, and what changing the unit does.

use rectunion::Error;
use rectunion::canvas::Draft;
use rectunion::document::Settings;
use rectunion::geometry::Decimal;

use super::text::count;
use super::visible::len_of_all_pages;

const SYMBOLS: [&str; 9] = ["px", "nm", "µm", "mm", "cm", "m", "km", "in", "ft"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unit {
    None,
    Symbol(String),
    FeetAndInches,
}

/// What happens to the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    Convert,
    Keep,
}

impl Unit {
    pub fn offered() -> impl Iterator<Item = Self> {
        let symbols = SYMBOLS.map(|symbol| Self::Symbol(symbol.to_owned()));
        [Self::None]
            .into_iter()
            .chain(symbols)
            .chain([Self::FeetAndInches])
    }

    pub fn of(settings: &Settings) -> Self {
        if settings.is_feet_and_inches() {
            return Self::FeetAndInches;
        }
        settings.unit.clone().map_or(Self::None, Self::Symbol)
    }

    pub fn name(&self) -> &str {
        match self {
            Self::None => "None",
            Self::Symbol(symbol) => symbol,
            Self::FeetAndInches => "Feet and inches",
        }
    }

    /// The same settings with this unit, and the factor that converts to it if there is one.
    pub fn applied_to(&self, present: &Settings) -> (Settings, Option<Decimal>) {
        let mut settings = present.clone();
        settings.feet_and_inches = *self == Self::FeetAndInches;
        settings.unit = match self {
            Self::None => None,
            Self::Symbol(symbol) => Some(symbol.clone()),
            Self::FeetAndInches => Some("in".to_owned()),
        };
        let factor = present
            .factor_to(&settings)
            .filter(|&it| it != Decimal::from(1));
        (settings, factor)
    }

    pub fn apply(&self, draft: &mut Draft<'_>, numbers: Numbers) -> Result<(), Error> {
        let scene = draft.document.scene();
        let present = scene.settings();
        let (mut settings, factor) = self.applied_to(present);
        let factor = factor.filter(|_| numbers == Numbers::Convert);
        if let Some(factor) = factor {
            settings.grid = present.grid.scaled(factor);
            settings.underlay = settings.underlay.map(|it| it.scaled(factor));
        }
        if len_of_all_pages(scene) == 0 && present.grid == present.usual_grid() {
            settings.grid = settings.usual_grid();
        }
        rescale(draft, factor.unwrap_or(Decimal::from(1)), settings)
    }
}

/// Takes on new settings, and tells of any rounding.
pub fn rescale(draft: &mut Draft<'_>, factor: Decimal, settings: Settings) -> Result<(), Error> {
    let step = settings.format_length(1);
    let rounded = draft.document.rescale(factor, settings)?;
    if rounded > 0 {
        let noun = if rounded == 1 {
            "rectangle"
        } else {
            "rectangles"
        };
        let rounded = count(rounded);
        draft.say(format!(
            "Rounded {rounded} {noun} to {step}. Undo restores the exact numbers."
        ));
    }
    Ok(())
}
