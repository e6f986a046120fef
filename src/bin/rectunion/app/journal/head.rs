//! What a record holds besides shapes: the document's origin, settings and layers.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::time::SystemTime;

use rectunion::Grid;
use rectunion::document::{
    Color, Drawing, Layer, LayerId, LayerStyle, Settings, SkippedShapes, YAxis,
};
use serde::{Deserialize, Serialize};

use super::state::Recorded;
use super::underlay::{StoredUnderlay, y_axis};
use crate::app::imports::Imports;
use crate::app::origin::Origin;

#[derive(Serialize, Deserialize)]
pub struct Head {
    name: String,
    source: Option<OsString>,
    is_own: bool,
    stamp: Option<SystemTime>,
    decimals: u32,
    unit: Option<String>,
    is_y_down: bool,
    /// The number, name, colour, visibility and lock of each, from the bottom up.
    layers: Vec<(u32, String, [u8; 3], bool, bool)>,
    /// The numbers of those that are cut-outs.
    #[serde(default)]
    cut_outs: Vec<u32>,
    #[serde(default)]
    feet_and_inches: bool,
    #[serde(default)]
    underlay: Option<StoredUnderlay>,
    /// What each layer lacks, by its number, unless that is as in the heads before.
    #[serde(default)]
    skipped: BTreeMap<u32, Vec<String>>,
    #[serde(default)]
    imports: Imports,
    /// The numbers of the layers of openings.
    #[serde(default)]
    openings: Vec<u32>,
    #[serde(default)]
    scale_is_unknown: bool,
    #[serde(default)]
    title: Option<String>,
    /// The index of the page that the shapes and the underlay are of.
    #[serde(default)]
    pub shown: usize,
    #[serde(default)]
    pub picture_folders: Vec<OsString>,
}

impl Head {
    /// `known` is what the heads so far have said that each layer lacks.
    pub fn of(
        Recorded { scene, origin, .. }: &Recorded,
        mut number: impl FnMut(LayerId) -> u32,
        is_picture_new: bool,
        known: &mut BTreeMap<u32, Vec<SkippedShapes>>,
    ) -> Self {
        let settings = scene.settings();
        let mut layers = Vec::new();
        let (mut cut_outs, mut openings) = (Vec::new(), Vec::new());
        let mut skipped = BTreeMap::new();
        for (layer, style) in scene.layers() {
            let number = number(layer);
            layers.push((
                number,
                style.name.clone(),
                style.color.0,
                style.visible,
                style.locked,
            ));
            cut_outs.extend(style.cut_out.then_some(number));
            openings.extend(style.opening.then_some(number));
            if known.get(&number).map_or(&[][..], Vec::as_slice) != style.skipped {
                known.insert(number, style.skipped.clone());
                skipped.insert(
                    number,
                    style.skipped.iter().map(ToString::to_string).collect(),
                );
            }
        }
        Self {
            name: origin.name.clone(),
            source: origin.source.clone().map(OsString::from),
            is_own: origin.is_own,
            stamp: origin.stamp,
            decimals: settings.grid.decimals(),
            unit: settings.unit.clone(),
            is_y_down: settings.y_axis == YAxis::Down,
            layers,
            cut_outs,
            skipped,
            openings,
            scale_is_unknown: settings.scale_is_unknown,
            title: settings.title.clone(),
            shown: scene.page_index(),
            picture_folders: scene.picture_folders().iter().map(OsString::from).collect(),
            imports: origin.imports.clone(),
            feet_and_inches: settings.feet_and_inches,
            underlay: settings
                .underlay
                .as_ref()
                .map(|it| StoredUnderlay::of(it, is_picture_new)),
        }
    }

    /// With what it leaves to the head before.
    pub fn after(mut self, before: Option<Self>) -> Self {
        let Some(mut before) = before else {
            return self;
        };
        if let Some(underlay) = self.underlay.as_mut().filter(|it| it.data.is_none()) {
            underlay.data = before.underlay.and_then(|it| it.data);
        }
        before.skipped.append(&mut self.skipped);
        self.skipped = before.skipped;
        self
    }

    /// From the bottom up.
    pub fn layer_numbers(&self) -> impl Iterator<Item = u32> {
        self.layers.iter().map(|layer| layer.0)
    }

    /// `None` if it makes no sense.
    pub fn into_empty_drawing(self) -> Option<(Drawing, Origin)> {
        let [cut_outs, openings] = [self.cut_outs, self.openings].map(HashSet::<_>::from_iter);
        let layers = self
            .layers
            .into_iter()
            .map(|(number, name, color, visible, locked)| {
                let mut style = LayerStyle::new(name, Color(color));
                style.visible = visible;
                style.locked = locked;
                style.cut_out = cut_outs.contains(&number);
                style.opening = openings.contains(&number);
                let lines = self.skipped.get(&number).into_iter().flatten();
                style.skipped = lines
                    .map(|it| SkippedShapes::parse(it))
                    .collect::<Option<_>>()?;
                Some(Layer::new(style, Vec::new()))
            });
        let layers = layers.collect::<Option<_>>()?;
        let mut settings = Settings::default();
        settings.grid = Grid::new(self.decimals).ok()?;
        settings.unit = self.unit;
        settings.y_axis = y_axis(self.is_y_down);
        settings.feet_and_inches = self.feet_and_inches;
        settings.scale_is_unknown = self.scale_is_unknown;
        settings.title = self.title;
        if let Some(stored) = self.underlay {
            settings.underlay = Some(stored.into_underlay()?);
        }
        let origin = Origin {
            name: self.name,
            source: self.source.map(Into::into),
            is_own: self.is_own,
            stamp: self.stamp,
            imports: self.imports,
        };
        Some((Drawing::new(settings, layers), origin))
    }
}
