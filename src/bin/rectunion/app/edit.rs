//! The sidebar's edits. They go through the canvas, which keeps them in order and out of the frame.

use std::collections::{BTreeSet, HashMap};

use rectunion::canvas::Draft;
use rectunion::document::{Color, LayerId, Line, RoomId, Scene, Shape, YAxis};
use rectunion::geometry::Decimal;
use rectunion::{Error, Grid, Rect, RectId};

use super::number::{self, Dimension};
use super::pages::PageEdit;
use super::underlay::Scaling;
use super::units::{self, Numbers, Unit};
use super::visible::len_of_all_pages;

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
    /// The rectangles of a line of the schedule.
    SelectRoom(Box<Line>),
    Rename(RectId, String),
    SetNumber(Dimension, String),
    MoveToLayer(LayerId),
    ChangeSettings(SettingsChange),
    SetScale(Scaling),
    Page(PageEdit),
}

/// One field only, since the others may change while it waits its turn.
#[derive(Clone)]
pub enum LayerChange {
    Name(String),
    Color(Color),
    Visible(bool),
    Locked(bool),
    CutOut(bool),
    Opening(bool),
    /// Forgets the shapes that were skipped on import.
    Complete,
}

#[derive(Clone)]
pub enum SettingsChange {
    Unit(Unit, Numbers),
    Precision(Grid),
    YAxis(YAxis),
    Picture(PictureChange),
    Title(String),
}

#[derive(Clone, Copy)]
pub enum PictureChange {
    Visible(bool),
    Opacity(u8),
    /// Takes its pixels for the unit, in place of a scale.
    UsePixels,
    Remove,
}

impl DocumentEdit {
    pub fn make(&self, draft: &mut Draft<'_>) -> Result<(), Error> {
        let scene = draft.document.scene().clone();
        match self {
            Self::AddLayer | Self::ChooseLayer(_) => Ok(()),
            Self::RemoveLayers(layers) => {
                let others = scene
                    .pages()
                    .iter()
                    .enumerate()
                    .filter(|(at, _)| *at != scene.page_index());
                if others
                    .flat_map(|(_, it)| &it.parts)
                    .any(|it| layers.contains(&it.layer))
                {
                    draft.say(
                        "The rectangles on the other pages are gone too. Undo brings them back.",
                    );
                }
                (layers.iter()).try_for_each(|&layer| draft.document.remove_layer(layer))
            }
            Self::ReorderLayer(layer, rank) => draft.document.reorder_layer(*layer, *rank),
            Self::ChangeLayers(layers, change) => {
                (layers.iter()).try_for_each(|&layer| change_layer(draft, layer, change.clone()))
            }
            Self::ShowOnly(only) => draft.document.show_layers(|layer| {
                // Without its cut-outs and openings, a layer alone would have the wrong figures.
                let stays = scene
                    .layer(layer)
                    .is_some_and(|it| it.visible && !it.is_solid());
                stays || only.as_ref().is_none_or(|only| only.contains(&layer))
            }),
            Self::SelectLayers(layers) => {
                draft.select(
                    layers
                        .iter()
                        .flat_map(|&it| scene.on_layer(it))
                        .map(Shape::id),
                );
                Ok(())
            }
            Self::SelectRoom(line) => select_room(draft, line),
            Self::Rename(id, name) => draft.name_room(*id, name),
            Self::Page(edit) => edit.make(draft),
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
            Self::SelectRoom(_) | Self::Rename(..) => scene.len(),
            Self::Page(_) => scene.len() + scene.pages().len(),
            // A typed number can refine the precision too.
            Self::ChangeSettings(
                SettingsChange::Precision(_) | SettingsChange::Unit(_, Numbers::Convert),
            )
            | Self::SetNumber(..)
            | Self::SetScale(_) => len_of_all_pages(scene),
            _ => 0,
        }
    }
}

/// Rooms of one name are told apart by where they lie.
fn select_room(draft: &mut Draft<'_>, line: &Line) -> Result<(), Error> {
    let scene = draft.document.scene().clone();
    let layer = line.layer.ok_or(Error::StaleHandle)?;
    let mut rooms = HashMap::<_, Vec<&Shape>>::new();
    for shape in scene
        .on_layer(layer)
        .filter(|it| it.name().unwrap_or_default() == line.name)
    {
        rooms.entry(shape.room()).or_default().push(shape);
    }
    let is_it = |(room, shapes): &(Option<RoomId>, Vec<&Shape>)| match line.room {
        Some(_) => {
            room.is_some() && shapes.iter().map(|it| it.rect()).reduce(Rect::hull) == line.bounds
        }
        None => room.is_none(),
    };
    draft.select(
        rooms
            .into_iter()
            .find(is_it)
            .into_iter()
            .flat_map(|(_, shapes)| shapes)
            .map(Shape::id),
    );
    draft.keep_selection_in_view();
    match scene.layer(layer).is_some_and(|it| it.locked) {
        true => Err(Error::LayerLocked),
        false => Ok(()),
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
        LayerChange::CutOut(is_on) => (style.cut_out, style.opening) = (is_on, false),
        LayerChange::Opening(is_on) => (style.cut_out, style.opening) = (false, is_on),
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
            PictureChange::UsePixels => {
                settings.unit = Some("px".to_owned());
                settings.scale_is_unknown = false;
            }
            PictureChange::Remove => {
                settings.underlay = None;
                settings.scale_is_unknown = false;
            }
        },
        (SettingsChange::Picture(_), None) => {}
        (SettingsChange::Title(title), _) => {
            settings.title = Some(title.clone()).filter(|it| !it.is_empty())
        }
    }
    units::rescale(draft, Decimal::from(1), settings)
}
