//! Keeps the shapes that are left out, by reason and by layer, with where each lies.

use std::collections::{HashMap, HashSet};

use super::memory;
use crate::document::{Color, Layer, LayerStyle, SkippedShapes};
use crate::formats::import::advice_for;
use crate::formats::{Error, Loss, Message, Skipped};

/// One shape that is left out, in the drawing's unit.
#[derive(Clone, Copy)]
pub struct Skip {
    extent: Extent,
    area: Option<f64>,
}

#[derive(Clone, Copy)]
enum Extent {
    Nothing,
    /// A low corner and a high one.
    Within([f64; 4]),
    Unknown,
}

impl Skip {
    /// One that covers nothing, such as a row without coordinates.
    pub const NOWHERE: Self = Self {
        extent: Extent::Nothing,
        area: None,
    };
    /// One whose place the file does not tell.
    pub const ANYWHERE: Self = Self {
        extent: Extent::Unknown,
        area: None,
    };

    /// One that lies within the bounding box of these points.
    pub fn around(points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        points.into_iter().fold(Self::NOWHERE, Self::reaching)
    }

    /// The same, with its box widened to hold a point.
    pub fn reaching(self, [x, y]: [f64; 2]) -> Self {
        let extent = match self.extent {
            _ if !x.is_finite() || !y.is_finite() => Extent::Unknown,
            Extent::Nothing => Extent::Within([x, y, x, y]),
            Extent::Within([x0, y0, x1, y1]) => {
                Extent::Within([x0.min(x), y0.min(y), x1.max(x), y1.max(y)])
            }
            Extent::Unknown => Extent::Unknown,
        };
        Self { extent, ..self }
    }

    pub fn with_area(self, area: f64) -> Self {
        let area = Some(area);
        Self { area, ..self }
    }

    /// The same after an affine map, which multiplies areas by `area_factor`.
    pub fn mapped(self, map: impl Fn([f64; 2]) -> [f64; 2], area_factor: f64) -> Self {
        let extent = match self.extent {
            Extent::Within(sides) => Self::around(corners(sides).map(map)).extent,
            other => other,
        };
        let area = self.area.map(|area| area * area_factor);
        Self { extent, area }
    }
}

/// All four corners of a box.
pub fn corners([x0, y0, x1, y1]: [f64; 4]) -> [[f64; 2]; 4] {
    [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]
}

/// Reasons and layers stay in the order in which they were met.
#[derive(Default)]
pub struct Skips {
    reasons: Vec<Reason>,
    /// Whether there was no memory for some count or box.
    is_exhausted: bool,
}

#[derive(Default)]
struct Reason {
    text: String,
    without_layer: Tally,
    layers: Vec<(String, Tally)>,
    by_name: HashMap<String, usize>,
}

/// As [`SkippedShapes`], while it grows.
#[derive(Clone, Default)]
struct Tally {
    count: u64,
    unplaced: u64,
    area: Option<f64>,
    boxes: Vec<[f64; 4]>,
}

impl Skips {
    /// A shape on no layer that covers something may be on any, so each layer will lack it.
    pub fn add(&mut self, layer: Option<&str>, reason: &str, skip: Skip) {
        let Some(tally) = self.tally(layer, reason) else {
            return;
        };
        tally.note(1, skip.area);
        match skip.extent {
            Extent::Nothing => {}
            Extent::Within(sides) => {
                self.is_exhausted = memory::push(&mut tally.boxes, sides).is_err()
            }
            Extent::Unknown => tally.unplaced += 1,
        }
    }

    pub fn append(&mut self, later: Self) {
        self.is_exhausted |= later.is_exhausted;
        for reason in later.reasons {
            let layers = (reason.layers.into_iter()).map(|(name, tally)| (Some(name), tally));
            for (layer, more) in layers.chain([(None, reason.without_layer)]) {
                if let Some(tally) = self.tally(layer.as_deref(), &reason.text) {
                    tally.note(more.count, more.area);
                    tally.unplaced += more.unplaced;
                    self.is_exhausted = memory::append(&mut tally.boxes, more.boxes).is_err();
                }
            }
        }
    }

    /// As [`Self::append`], with other names for the later layers. Those that get none are dropped.
    pub fn append_renamed(&mut self, mut later: Self, rename: impl Fn(&str) -> Option<String>) {
        for reason in &mut later.reasons {
            reason
                .layers
                .retain_mut(|(name, _)| rename(name).map(|new| *name = new).is_some());
        }
        self.append(later);
    }

    /// Counts what a layer lacked already when it was saved.
    pub fn add_stored(&mut self, layer: &str, all: &[SkippedShapes]) {
        for skipped in all {
            if let Some(tally) = self.tally(Some(layer), skipped.reason()) {
                tally.note(skipped.count(), skipped.area());
            }
        }
    }

    /// Fails if a count or a box was lost for want of memory.
    pub fn check(&self) -> Result<(), Error> {
        if self.is_exhausted {
            return Err(memory::exhausted());
        }
        Ok(())
    }

    /// Hands each layer its boxes, and counts too what it lacked already when it was saved.
    pub fn hand_over(&mut self, layers: &mut Vec<Layer>) {
        if self.reasons.is_empty() && layers.iter().all(|it| it.style.skipped.is_empty()) {
            return;
        }
        let of_layer = |style: &LayerStyle| (style.name.clone(), style.skipped.clone());
        let styles = layers.iter().map(|layer| &layer.style);
        let stored: Vec<_> = (styles.filter(|it| !it.skipped.is_empty()).map(of_layer)).collect();
        self.add_missing_layers(layers);
        for reason in &mut self.reasons {
            // No option can bring the shapes into a document that is opened later.
            let advice = advice_for(&reason.text);
            let cause = advice.as_ref().map_or(reason.text.clone(), Message::cause);
            let unlayered = &mut reason.without_layer;
            let on_any = unlayered.may_cover().then(|| unlayered.take(&cause));
            for Layer { style, .. } in layers.iter_mut() {
                let own = reason.by_name.get(&style.name);
                let own = own.map(|&index| reason.layers[index].1.take(&cause));
                style.skipped.extend(own.into_iter().chain(on_any.clone()));
            }
        }
        for (layer, all) in stored {
            self.add_stored(&layer, &all);
        }
    }

    /// What the `wanted` layers lost. With none named, all are wanted.
    pub fn finish(self, wanted: &[String]) -> Result<Vec<Skipped>, Error> {
        self.check()?;
        let summary = |reason: Reason| {
            let layers: Vec<_> = (reason.layers.into_iter())
                .filter(|(name, _)| wanted.is_empty() || wanted.contains(name))
                .map(|(name, tally)| (name, tally.loss()))
                .collect();
            let counts = layers.iter().map(|(_, loss)| loss.count);
            Skipped {
                count: counts.fold(reason.without_layer.count, u64::saturating_add),
                reason: reason.text,
                layers,
            }
        };
        let all = self.reasons.into_iter().map(summary);
        Ok(all.filter(|skipped| skipped.count > 0).collect())
    }

    /// A layer that has no rectangle must still be there to hold what it may lack.
    fn add_missing_layers(&self, layers: &mut Vec<Layer>) {
        let mut names: HashSet<_> = layers.iter().map(|it| it.style.name.clone()).collect();
        for (name, tally) in self.reasons.iter().flat_map(|reason| &reason.layers) {
            if tally.may_cover() && names.insert(name.clone()) {
                let style = LayerStyle::new(name, Color::for_layer(layers.len()));
                layers.push(Layer::new(style, Vec::new()));
            }
        }
    }

    /// `None` once memory has run out.
    fn tally(&mut self, layer: Option<&str>, reason: &str) -> Option<&mut Tally> {
        if self.is_exhausted {
            return None;
        }
        let known = self.reasons.iter().position(|old| old.text == reason);
        let index = known.unwrap_or_else(|| {
            self.reasons.push(Reason {
                text: reason.to_owned(),
                ..Reason::default()
            });
            self.reasons.len() - 1
        });
        let reason = &mut self.reasons[index];
        let Some(layer) = layer else {
            return Some(&mut reason.without_layer);
        };
        if let Some(&index) = reason.by_name.get(layer) {
            return Some(&mut reason.layers[index].1);
        }
        reason.by_name.insert(layer.to_owned(), reason.layers.len());
        reason.layers.push((layer.to_owned(), Tally::default()));
        reason.layers.last_mut().map(|(_, tally)| tally)
    }
}

impl Tally {
    fn note(&mut self, count: u64, area: Option<f64>) {
        self.count = self.count.saturating_add(count);
        if let Some(area) = area {
            *self.area.get_or_insert(0.0) += area;
        }
    }

    fn may_cover(&self) -> bool {
        self.unplaced > 0 || self.boxes.iter().any(|[x0, y0, x1, y1]| x0 < x1 && y0 < y1)
    }

    /// Leaves the count and the area.
    fn take(&mut self, reason: &str) -> SkippedShapes {
        let area = self.loss().area.map(|area| area.to_f64());
        let boxes = std::mem::take(&mut self.boxes);
        SkippedShapes::new(reason, self.count, self.unplaced, area, boxes)
    }

    /// Nine digits leave out the noise of summing floats.
    fn loss(&self) -> Loss {
        Loss {
            count: self.count,
            area: (self.area).and_then(|area| format!("{area:.8e}").parse().ok()),
        }
    }
}
