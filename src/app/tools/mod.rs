//! What the Tools menu switches on. None of it is part of the document.

pub mod heat_map;
pub mod probe;
pub mod schedule;

use rectunion::canvas::Tool;
use rectunion::document::{Groups, Scene};
use rectunion::formats::Length;
use rectunion::{Error, Set};

use super::number::Dimension;
use super::workspace::Workspace;
use heat_map::HeatMap;
use probe::Probe;
use schedule::ScheduleView;

#[derive(Default)]
pub struct Tools {
    pub schedule: Option<ScheduleView>,
    pub probe: Option<Probe>,
    pub heat_map: Option<HeatMap>,
    /// The groups to compare when that is next switched on.
    pub groups: Option<Groups>,
    /// How many layers lie under those of an import that is yet to be compared.
    pub first_imported: Option<usize>,
    /// The scene whose unit the probe window and the cell size are in.
    pub followed: Option<Scene>,
}

impl Tools {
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
                .for_each(|it| it.convert(factor.to_f64()));
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    Schedule,
    Compare,
    Probe,
    HeatMap,
}

pub enum ToolCommand {
    Toggle(Switch),
    Compare(Groups),
    SetProbe(Dimension, String),
    /// An empty text lets the size follow the zoom.
    SetCellSize(String),
    MovePicture(bool),
    MarkScale,
}

impl Switch {
    pub fn is_on(self, workspace: &Workspace) -> bool {
        let tools = &workspace.tools;
        match self {
            Self::Schedule => tools.schedule.is_some(),
            Self::Compare => workspace.document.watched_groups().is_some(),
            Self::Probe => tools.probe.is_some(),
            Self::HeatMap => tools.heat_map.is_some(),
        }
    }

    fn toggle(self, workspace: &mut Workspace) {
        let turns_on = !self.is_on(workspace);
        let Workspace {
            tools, document, ..
        } = workspace;
        match self {
            Self::Schedule => tools.schedule = turns_on.then(ScheduleView::default),
            Self::Probe => tools.probe = turns_on.then(Probe::default),
            Self::HeatMap => tools.heat_map = turns_on.then(HeatMap::default),
            Self::Compare if turns_on => {
                let imported = tools
                    .first_imported
                    .take()
                    .map(|it| split_at(document.scene(), it));
                let groups = imported.or(tools.groups.take());
                document.watch_groups(groups.or_else(|| Some(top_two(document.scene()))));
            }
            Self::Compare => {
                tools.groups = document.watched_groups().cloned();
                document.watch_groups(None);
            }
        }
    }
}

impl ToolCommand {
    pub fn apply(self, workspace: &mut Workspace) -> Result<(), Error> {
        let settings = workspace.document.scene().settings();
        let value = |text: &str| Length::parse(text, settings)?.value(settings);
        match self {
            Self::Toggle(switch) => switch.toggle(workspace),
            Self::Compare(groups) => workspace.document.watch_groups(Some(groups)),
            Self::SetProbe(dimension, text) => {
                if let Some(probe) = &mut workspace.tools.probe {
                    probe.set(dimension, value(&text)?, settings.grid)?;
                }
            }
            Self::SetCellSize(text) => {
                if let Some(map) = &mut workspace.tools.heat_map {
                    let typed = Some(text.trim()).filter(|it| !it.is_empty());
                    map.set_cell_size(typed.map(value).transpose()?)?;
                }
            }
            Self::MovePicture(is_movable) => workspace.underlay.is_movable = is_movable,
            Self::MarkScale => {
                workspace.underlay.is_movable = false;
                workspace.underlay.awaits_scale = true;
                workspace.canvas.set_tool(Tool::Measure);
            }
        }
        Ok(())
    }
}

/// So many of the lowest layers as A, and the others as B.
pub fn split_at(scene: &Scene, count: usize) -> Groups {
    let set = |(rank, (layer, _))| (layer, if rank < count { Set::A } else { Set::B });
    scene.layers().enumerate().map(set).collect()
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
