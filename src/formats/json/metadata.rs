//! What our own GeoJSON and SVG files carry beside the shapes, so that a drawing reads back whole.

use serde::{Deserialize, Serialize};

use crate::Grid;
use crate::document::{Layer, Settings, SkippedShapes};
use crate::formats::output::{direction, from_direction, from_hex};
use crate::formats::parsing::ReadJob;
use crate::formats::shapes::collector::Collector;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Metadata {
    decimals: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<String>,
    y_axis: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    feet_and_inches: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    layers: Vec<Style>,
    #[serde(skip_serializing_if = "Option::is_none")]
    placement: Option<Placement>,
}

/// A coordinate of the drawing is `origin` plus `scale` times that in the file. The numbers are
/// text, which keeps all of their digits.
#[derive(Serialize, Deserialize)]
pub struct Placement {
    pub origin: [String; 2],
    pub scale: String,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Style {
    name: String,
    color: String,
    hidden: bool,
    locked: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    skipped: Vec<String>,
}

impl Metadata {
    /// As one line of JSON.
    pub fn describe(settings: &Settings, layers: &[Layer], placement: Option<Placement>) -> String {
        let style = |Layer { style, .. }: &Layer| Style {
            name: style.name.clone(),
            color: style.color.to_string(),
            hidden: !style.visible,
            locked: style.locked,
            skipped: style.skipped.iter().map(ToString::to_string).collect(),
        };
        let metadata = Self {
            decimals: settings.grid.decimals(),
            unit: settings.unit.clone(),
            y_axis: direction(settings.y_axis).to_owned(),
            feet_and_inches: settings.feet_and_inches,
            layers: layers.iter().map(style).collect(),
            placement,
        };
        serde_json::to_string(&metadata).unwrap_or_default()
    }

    /// Takes on what `json` describes. Its grid is only a lower bound, since another program may
    /// have added finer numbers.
    pub fn apply(
        json: &str,
        collector: &mut Collector,
        job: &mut ReadJob<'_>,
    ) -> Option<Placement> {
        let Ok(metadata) = serde_json::from_str::<Self>(json) else {
            job.notice(
                "the unit, scale and layer styles that rectunion stored here are unreadable",
            );
            return None;
        };
        collector.settings.grid = Grid::new(metadata.decimals).unwrap_or_default();
        collector.settings.unit = metadata.unit;
        collector.settings.y_axis = from_direction(&metadata.y_axis).unwrap_or_default();
        collector.settings.feet_and_inches = metadata.feet_and_inches;
        for stored in metadata
            .layers
            .into_iter()
            .filter(|stored| job.options.by.is_none() || !stored.skipped.is_empty())
        {
            let style = collector.select_layer(&stored.name);
            style.color = from_hex(&stored.color).unwrap_or(style.color);
            (style.visible, style.locked) = (!stored.hidden, stored.locked);
            let damaged =
                || SkippedShapes::new("shapes whose record is damaged", 1, 1, None, Vec::new());
            let read = |line: &String| SkippedShapes::parse(line).unwrap_or_else(damaged);
            style.skipped.extend(stored.skipped.iter().map(read));
        }
        metadata.placement
    }
}
