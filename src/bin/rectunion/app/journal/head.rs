//! What a record holds besides shapes: the document's origin, settings and layers.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::time::SystemTime;

use base64::prelude::{BASE64_STANDARD, Engine};
use rectunion::Grid;
use rectunion::document::{
    Color, Drawing, Layer, LayerId, LayerStyle, PictureSource, Settings, SkippedShapes, Underlay,
    YAxis,
};
use serde::{Deserialize, Serialize};

use super::state::Recorded;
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
}

/// Its numbers are text, which keeps all of their digits.
#[derive(Serialize, Deserialize)]
struct StoredUnderlay {
    file: Option<OsString>,
    /// An embedded picture in Base64, unless it is that of the head before.
    data: Option<String>,
    page: u32,
    origin: [String; 2],
    scale: String,
    is_y_down: bool,
    opacity: u8,
    visible: bool,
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
        let mut cut_outs = Vec::new();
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
        let cut_outs: HashSet<_> = self.cut_outs.into_iter().collect();
        let layers = self
            .layers
            .into_iter()
            .map(|(number, name, color, visible, locked)| {
                let mut style = LayerStyle::new(name, Color(color));
                style.visible = visible;
                style.locked = locked;
                style.cut_out = cut_outs.contains(&number);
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

impl StoredUnderlay {
    fn of(underlay: &Underlay, is_picture_new: bool) -> Self {
        let (file, data) = match &underlay.source {
            PictureSource::File(path) => (Some(path.clone().into()), None),
            PictureSource::Embedded(bytes) if is_picture_new => {
                (None, Some(BASE64_STANDARD.encode(&**bytes)))
            }
            _ => (None, None),
        };
        Self {
            file,
            data,
            page: underlay.page,
            origin: underlay.origin.map(|it| it.to_string()),
            scale: underlay.scale.to_string(),
            is_y_down: underlay.y_axis == YAxis::Down,
            opacity: underlay.opacity,
            visible: underlay.visible,
        }
    }

    fn into_underlay(self) -> Option<Underlay> {
        let source = match self.file {
            Some(path) => PictureSource::File(path.into()),
            None => PictureSource::Embedded(BASE64_STANDARD.decode(self.data?).ok()?.into()),
        };
        let mut underlay = Underlay::new(source, y_axis(self.is_y_down));
        underlay.page = self.page;
        underlay.origin = [self.origin[0].parse().ok()?, self.origin[1].parse().ok()?];
        underlay.scale = self.scale.parse().ok()?;
        underlay.opacity = self.opacity;
        underlay.visible = self.visible;
        Some(underlay)
    }
}

fn y_axis(is_down: bool) -> YAxis {
    if is_down { YAxis::Down } else { YAxis::Up }
}
