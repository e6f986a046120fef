//! What a line that is typed on the canvas says: a size, a name or both.

use super::draft::settings_for;
use crate::document::Settings;
use crate::formats::Length;
use crate::geometry::Decimal;
use crate::{Error, Grid};

/// A size is echoed with up to this many decimals.
const SHOWN_DECIMALS: u32 = 6;

pub struct TypedLine<'t> {
    pub size: Option<[Length; 2]>,
    pub name: &'t str,
}

impl<'t> TypedLine<'t> {
    pub fn read(text: &'t str, needs_size: bool, settings: &Settings) -> Result<Self, Error> {
        if !needs_size && !Length::starts_size(text) {
            return Ok(Self {
                size: None,
                name: text.trim(),
            });
        }
        let (size, name) = Length::parse_size(text, settings)?;
        let settings = settings_for(&size, settings);
        for length in size {
            if length.value(&settings)? <= Decimal::default() {
                return Err(Error::BadLength("a size must be more than zero".to_owned()));
            }
        }
        Ok(Self {
            size: Some(size),
            name,
        })
    }

    /// As in `Size 4 m × 3 m, name “Kitchen”`.
    pub fn describe(&self, settings: &Settings) -> Option<String> {
        let Some(size) = self.size else {
            return Some(format!("Name “{}”", self.name));
        };
        let mut settings = settings_for(&size, settings);
        settings.grid = settings.grid.max(Grid::new(SHOWN_DECIMALS).ok()?);
        let [width, height] = size.map(|length| {
            let steps = settings.grid.snap(length.value(&settings).ok()?).ok()?;
            Some(settings.format_length(steps.unsigned_abs().into()))
        });
        let size = format!("Size {} × {}", width?, height?);
        Some(if self.name.is_empty() {
            size
        } else {
            format!("{size}, name “{}”", self.name)
        })
    }
}
