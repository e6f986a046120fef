//! The sidebar's edits. They go through the canvas, which keeps them in order and out of the frame.

use std::collections::BTreeSet;

use rectunion::canvas::Draft;
use rectunion::document::{Color, LayerId, Scene, Shape, YAxis};
use rectunion::geometry::Decimal;
use rectunion::{Error, Grid, RectId};

use super::number::{self, Dimension};
use super::underlay::Scaling;
use super::units::{self, Numbers, Unit};

pub type Layers = BTreeSet<LayerId>;

pub enum DocumentEdit {
    AddLayer,
    ChooseLayer(LayerId),
    RemoveLayers(Layers),
    ReorderLayer(LayerId, usize),
    ChangeLayers(Layers, LayerChange),
    /// `None` shows all.
    ShowOnly(Option<Layers>),
    SelectLayers(Layers),
    /// The rectangles of a layer that have this name. The empty one is no name.
    SelectRoom(LayerId, String),
    Rename(RectId, String),
    SetNumber(Dimension, String),
    MoveToLayer(LayerId),
    ChangeSettings(SettingsChange),
    SetScale(Scaling),
}

/// One field only, since the others may change while it waits its turn.
#[derive(Clone)]
pub enum LayerChange {
    Name(String),
    Color(Color),
    Visible(bool),
    Locked(bool),
    CutOut(bool),
    /// Forgets the shapes that were skipped on import.
    Complete,
}

#[derive(Clone)]
pub enum SettingsChange {
    Unit(Unit, Numbers),
    Precision(Grid),
    YAxis(YAxis),
    Picture(PictureChange),
}

#[derive(Clone, Copy)]
pub enum PictureChange {
    Visible(bool),
    Opacity(u8),
    Page(u32),
    Remove,
}

impl DocumentEdit {
    pub fn make(&self, draft: &mut Draft<'_>) -> Result<(), Error> {
        let scene = draft.document.scene().clone();
        match self {
            Self::AddLayer | Self::ChooseLayer(_) => Ok(()),
            Self::RemoveLayers(layers) => {
                (layers.iter()).try_for_each(|&layer| draft.document.remove_layer(layer))
            }
            Self::ReorderLayer(layer, rank) => draft.document.reorder_layer(*layer, *rank),
            Self::ChangeLayers(layers, change) => {
                (layers.iter()).try_for_each(|&layer| change_layer(draft, layer, change.clone()))
            }
            Self::ShowOnly(only) => (draft.document)
                .show_layers(|layer| only.as_ref().is_none_or(|only| only.contains(&layer))),
            Self::SelectLayers(layers) => {
                draft.select(
                    layers
                        .iter()
                        .flat_map(|&it| scene.on_layer(it))
                        .map(Shape::id),
                );
                Ok(())
            }
            Self::SelectRoom(layer, name) => {
                let is_its = |shape: &&Shape| shape.name().unwrap_or_default() == name;
                draft.select(scene.on_layer(*layer).filter(is_its).map(Shape::id));
                draft.keep_selection_in_view();
                if scene.layer(*layer).is_some_and(|it| it.locked) {
                    return Err(Error::LayerLocked);
                }
                Ok(())
            }
            Self::Rename(id, name) => draft.document.rename(*id, name),
            Self::SetNumber(dimension, text) => number::enter(draft, *dimension, text),
            Self::MoveToLayer(layer) => {
                let selection = draft.selection();
                draft.document.move_to_layer(selection.iter(), *layer)
            }
            Self::ChangeSettings(change) => change_settings(draft, change),
            Self::SetScale(scaling) => scaling.apply(draft),
        }
    }

    /// How many rectangles or layers it may touch besides the selected rectangles.
    pub fn size(&self, scene: &Scene) -> usize {
        // The list of layers is copied for each that changes.
        let copied = |layers: &Layers| layers.len().saturating_sub(1) * scene.layers().len();
        let held = |layers: &Layers| layers.iter().map(|&it| scene.layer_len(it)).sum::<usize>();
        match self {
            Self::RemoveLayers(layers) => held(layers) + copied(layers),
            Self::ChangeLayers(layers, _) => copied(layers),
            Self::SelectLayers(layers) => held(layers),
            Self::SelectRoom(layer, _) => scene.layer_len(*layer),
            // A typed number can refine the precision too.
            Self::ChangeSettings(
                SettingsChange::Precision(_) | SettingsChange::Unit(_, Numbers::Convert),
            )
            | Self::SetNumber(..)
            | Self::SetScale(_) => scene.len(),
            _ => 0,
        }
    }
}

fn change_layer(draft: &mut Draft<'_>, layer: LayerId, change: LayerChange) -> Result<(), Error> {
    let mut style = (draft.document.scene().layer(layer).cloned()).ok_or(Error::StaleHandle)?;
    match change {
        LayerChange::Name(name) => {
            let numbers = style.gdsii_numbers();
            style.name = name;
            // In a layout, the name is where a layer has its numbers.
            let is_layout = draft.document.scene().settings().unit_name() == "µm";
            if let Some((number, datatype)) = numbers.filter(|_| is_layout)
                && style.gdsii_numbers().is_none()
            {
                style.name += &format!(" ({number}/{datatype})");
                draft.say("The name keeps the layer's GDSII numbers");
            }
        }
        LayerChange::Complete => style.skipped.clear(),
        LayerChange::Color(color) => style.color = color,
        LayerChange::Visible(visible) => style.visible = visible,
        LayerChange::Locked(locked) => style.locked = locked,
        LayerChange::CutOut(cut_out) => style.cut_out = cut_out,
    }
    draft.document.set_layer(layer, style)
}

fn change_settings(draft: &mut Draft<'_>, change: &SettingsChange) -> Result<(), Error> {
    let scene = draft.document.scene();
    let mut settings = scene.settings().clone();
    match (change, &mut settings.underlay) {
        (SettingsChange::Unit(unit, numbers), _) => return unit.apply(draft, *numbers),
        (SettingsChange::Precision(grid), _) => settings.grid = *grid,
        (SettingsChange::YAxis(y_axis), underlay) => {
            settings.y_axis = *y_axis;
            // With nothing traced on it, it has no reason to be mirrored.
            if let Some(underlay) = underlay.as_mut().filter(|_| scene.is_empty()) {
                underlay.y_axis = *y_axis;
                underlay.origin[1] = -underlay.origin[1];
            }
        }
        (SettingsChange::Picture(change), Some(underlay)) => match *change {
            PictureChange::Visible(visible) => underlay.visible = visible,
            PictureChange::Opacity(opacity) => underlay.opacity = opacity,
            PictureChange::Page(page) => underlay.page = page,
            PictureChange::Remove => settings.underlay = None,
        },
        (SettingsChange::Picture(_), None) => {}
    }
    units::rescale(draft, Decimal::from(1), settings)
}
