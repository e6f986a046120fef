//! The sidebar's edits. They go through the canvas, which keeps them in order and out of the frame.

use rectunion::canvas::Draft;
use rectunion::document::{Color, LayerId, LayerStyle, Scene, Settings, Shape, YAxis};
use rectunion::{Error, Grid, RectId};

use super::number::{self, Dimension};
use super::text::count;
use super::workspace::Workspace;

/// Each with the decimals that an empty document takes on with it.
#[rustfmt::skip]
pub const UNITS: [(&str, u32); 9] = [
    ("px", 0), ("nm", 0), ("µm", 2), ("mm", 0), ("cm", 0), ("m", 2), ("km", 2), ("in", 1), ("ft", 1),
];

pub enum Edit {
    AddLayer,
    ChooseLayer(LayerId),
    RemoveLayer(LayerId),
    ReorderLayer(LayerId, usize),
    ChangeLayer(LayerId, LayerChange),
    /// `None` shows all.
    ShowOnly(Option<LayerId>),
    SelectLayer(LayerId),
    Rename(RectId, String),
    SetNumber(Dimension, String),
    MoveToLayer(LayerId),
    ChangeSettings(SettingsChange),
}

/// One field only, since the others may change while it waits its turn.
#[derive(Clone)]
pub enum LayerChange {
    Name(String),
    Color(Color),
    Visible(bool),
    Locked(bool),
}

#[derive(Clone)]
pub enum SettingsChange {
    Unit(Option<String>),
    Precision(Grid),
    YAxis(YAxis),
}

type Work = Box<dyn Fn(&mut Draft<'_>) -> Result<(), Error> + Send + Sync>;

impl Edit {
    pub fn apply(self, workspace: &mut Workspace) {
        let size = self.size(workspace.scene());
        let work: Work = match self {
            Self::AddLayer => return add_layer(workspace),
            Self::ChooseLayer(layer) => return workspace.canvas.set_layer(layer),
            Self::RemoveLayer(layer) => Box::new(move |draft| draft.document.remove_layer(layer)),
            Self::ReorderLayer(layer, rank) => {
                workspace.canvas.set_layer(layer);
                Box::new(move |draft| draft.document.reorder_layer(layer, rank))
            }
            Self::ChangeLayer(layer, change) => {
                Box::new(move |draft| change_layer(draft, layer, change.clone()))
            }
            Self::ShowOnly(only) => Box::new(move |draft| {
                (draft.document).show_layers(|layer| only.is_none_or(|only| only == layer))
            }),
            Self::SelectLayer(layer) => Box::new(move |draft| {
                let scene = draft.document.scene().clone();
                draft.select(scene.on_layer(layer).map(Shape::id));
                Ok(())
            }),
            Self::Rename(id, name) => Box::new(move |draft| draft.document.rename(id, &name)),
            Self::SetNumber(dimension, text) => {
                let speck = number::speck_size(&workspace.canvas);
                Box::new(move |draft| number::enter(draft, dimension, &text, speck))
            }
            Self::MoveToLayer(layer) => Box::new(move |draft| {
                let selection = draft.selection();
                draft.document.move_to_layer(selection.iter(), layer)
            }),
            Self::ChangeSettings(change) => {
                Box::new(move |draft| change_settings(draft, change.clone()))
            }
        };
        (workspace.canvas).edit(&workspace.ctx, &mut workspace.document, size, work);
    }

    /// How many rectangles it may touch besides the selected ones.
    fn size(&self, scene: &Scene) -> usize {
        match *self {
            Self::RemoveLayer(layer) | Self::SelectLayer(layer) => scene.layer_len(layer),
            // A typed number can refine the precision too.
            Self::ChangeSettings(SettingsChange::Precision(_)) | Self::SetNumber(..) => scene.len(),
            _ => 0,
        }
    }
}

fn add_layer(workspace: &mut Workspace) {
    let scene = workspace.scene();
    let layers = scene.layers().len();
    let is_free = |name: &String| scene.layers().all(|(_, style)| style.name != *name);
    let name = ((layers + 1..).map(|number| format!("Layer {number}"))).find(is_free);
    let style = LayerStyle::new(name.unwrap_or_default(), Color::for_layer(layers));
    match workspace.document.add_layer(style) {
        Ok(layer) => workspace.canvas.set_layer(layer),
        Err(error) => workspace.toasts.tell(format!("Not done: {error}")),
    }
}

fn change_layer(draft: &mut Draft<'_>, layer: LayerId, change: LayerChange) -> Result<(), Error> {
    let mut style = (draft.document.scene().layer(layer).cloned()).ok_or(Error::StaleHandle)?;
    match change {
        LayerChange::Name(name) => style.name = name,
        LayerChange::Color(color) => style.color = color,
        LayerChange::Visible(visible) => style.visible = visible,
        LayerChange::Locked(locked) => style.locked = locked,
    }
    draft.document.set_layer(layer, style)
}

fn change_settings(draft: &mut Draft<'_>, change: SettingsChange) -> Result<(), Error> {
    let scene = draft.document.scene();
    let mut settings = scene.settings().clone();
    match change {
        SettingsChange::Precision(grid) => settings.grid = grid,
        SettingsChange::YAxis(y_axis) => settings.y_axis = y_axis,
        SettingsChange::Unit(unit) => {
            let follows_unit = scene.is_empty() && settings.grid == usual_grid(&settings);
            settings.unit = unit;
            if follows_unit {
                settings.grid = usual_grid(&settings);
            }
        }
    }
    let step = settings.format_length(1);
    let rounded = draft.document.set_settings(settings)?;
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

fn usual_grid(settings: &Settings) -> Grid {
    let known = (UNITS.iter()).find(|(name, _)| settings.unit.as_deref() == Some(name));
    (known.and_then(|&(_, decimals)| Grid::new(decimals).ok())).unwrap_or_default()
}
