//! What the Tools menu switches on. None of it is part of the document.

pub mod density;
pub mod heat_map;
pub mod pairs;
pub mod probe;
pub mod schedule;
pub mod skipped;

use rectunion::document::{Document, Groups, LayerId, Scene};
use rectunion::formats::Length;
use rectunion::{Error, Op, Set};

use super::number::Dimension;
use super::pages::{PageList, Query};
use super::window_command::ToolSwitch;
use density::LayoutChange;
use heat_map::HeatMap;
use pairs::LayerPairs;
use probe::Probe;
use schedule::ScheduleView;
use skipped::SkippedOutlines;

#[derive(Default)]
pub struct Tools {
    pub schedule: Option<ScheduleView>,
    pub probe: Option<Probe>,
    pub heat_map: Option<HeatMap>,
    pub pages: PageList,
    pub pairs: LayerPairs,
    pub skipped: SkippedOutlines,
    /// The groups to compare when that is next switched on.
    pub groups: Option<Groups>,
    /// How many layers lie under those of an import that is yet to be compared.
    pub first_imported: Option<usize>,
    /// The scene whose unit the probe window and the density map are in.
    pub followed: Option<Scene>,
}

impl Tools {
    pub fn is_on(&self, switch: ToolSwitch, document: &Document) -> bool {
        match switch {
            ToolSwitch::Schedule => self.schedule.is_some(),
            ToolSwitch::Compare => document.watched_groups().is_some(),
            ToolSwitch::Probe => self.probe.is_some(),
            ToolSwitch::HeatMap => self.heat_map.is_some(),
            ToolSwitch::PageList => !self.pages.is_hidden,
        }
    }

    pub fn run(&mut self, command: ToolCommand, document: &mut Document) -> Result<(), Error> {
        let settings = document.scene().settings();
        let value = |text: &str| Length::parse(text, settings)?.value(settings);
        match command {
            ToolCommand::Toggle(switch) => self.toggle(switch, document),
            ToolCommand::Compare(groups) => document.watch_groups(Some(groups)),
            ToolCommand::SetProbe(dimension, text) => {
                if let Some(probe) = &mut self.probe {
                    probe.set(dimension, value(&text)?, settings.grid)?;
                }
            }
            ToolCommand::Density(change) => {
                if let Some(map) = &mut self.heat_map {
                    map.layout.change(change, document.scene())?;
                }
            }
            ToolCommand::ListPages(query) => self.pages.query = query,
        }
        Ok(())
    }

    /// Starts and takes up the work that the panels show the results of.
    pub fn keep_up(&mut self, ctx: &egui::Context, document: &Document, is_dragging: bool) {
        self.pages.follow(ctx, document);
        self.pairs.follow(ctx, document, is_dragging);
    }

    fn toggle(&mut self, switch: ToolSwitch, document: &mut Document) {
        let turns_on = !self.is_on(switch, document);
        match switch {
            ToolSwitch::Schedule => self.schedule = turns_on.then(ScheduleView::default),
            ToolSwitch::Probe => self.probe = turns_on.then(Probe::default),
            ToolSwitch::HeatMap => self.heat_map = turns_on.then(HeatMap::default),
            ToolSwitch::PageList => self.pages.is_hidden = !turns_on,
            ToolSwitch::Compare if turns_on => {
                let imported = (self.first_imported.take())
                    .map(|it| split_at(document.scene().layers().map(|(layer, _)| layer), it));
                let groups = imported.or(self.groups.take());
                document.watch_groups(groups.or_else(|| Some(top_two(document.scene()))));
            }
            ToolSwitch::Compare => {
                self.groups = document.watched_groups().cloned();
                document.watch_groups(None);
            }
        }
    }

    /// Keeps their sizes through a conversion of the unit.
    pub fn follow(&mut self, scene: &Scene) {
        let is_needed = self.probe.is_some() || self.heat_map.is_some();
        let old = std::mem::replace(&mut self.followed, is_needed.then(|| scene.clone()));
        if let Some(factor) = old.and_then(|old| scene.conversion_since(&old)) {
            self.probe
                .iter_mut()
                .for_each(|it| it.convert(factor.to_f64(), scene.settings().grid));
            self.heat_map
                .iter_mut()
                .for_each(|it| it.layout.convert(factor.to_f64()));
        }
    }
}

pub enum ToolCommand {
    Toggle(ToolSwitch),
    Compare(Groups),
    SetProbe(Dimension, String),
    Density(LayoutChange),
    ListPages(Query),
}

/// So many of the lowest layers as A, and the others as B.
pub fn split_at(layers: impl Iterator<Item = LayerId>, count: usize) -> Groups {
    let set = |(rank, layer)| (layer, if rank < count { Set::A } else { Set::B });
    layers.enumerate().map(set).collect()
}

fn no_size() -> Error {
    Error::BadLength("a size must be more than zero".to_owned())
}

fn top_two(scene: &Scene) -> Groups {
    let is_seen =
        |layer| scene.layer(layer).is_some_and(|it| it.visible) && scene.layer_len(layer) > 0;
    let layers = scene.layers().rev().map(|(layer, _)| layer);
    layers.filter(|&it| is_seen(it)).zip(Set::BOTH).collect()
}

/// Each with its colour among the canvas's, if it has one.
pub const REGIONS: [(&str, Op, Option<usize>); 4] = [
    ("Both", Op::And, Some(2)),
    ("Only A", Op::AMinusB, Some(0)),
    ("Only B", Op::BMinusA, Some(1)),
    ("Either", Op::Or, None),
];
