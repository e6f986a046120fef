//! Pasting. Text is read as a file of it would be, so the figures are those of `measure`.

use std::collections::HashMap;
use std::num::NonZeroU32;
use std::sync::Arc;

use super::Draft;
use super::clipboard::Copied;
use super::mapping::Mapping;
use super::selection::obstacle;
use super::view::ends_of;
use crate::document::{Color, Drawing, Layer, LayerId, LayerStyle, RoomId, Settings, Shape};
use crate::formats::{self, DEFAULT_LAYER, Message, Progress, ReadOption, ReadOptions};
use crate::geometry::{Coord, Decimal};
use crate::{Error, Grid, Rect};

#[derive(Debug)]
pub struct Paste {
    pub text: Arc<String>,
    pub copied: Option<Copied>,
    /// The layer for rectangles that bring none.
    pub layer: LayerId,
    /// Where this canvas's own copy lands. Any other text keeps its coordinates.
    pub pointer: Option<[Coord; 2]>,
    pub grid_step: Coord,
}

impl Paste {
    pub fn apply(&self, draft: &mut Draft<'_>) -> Result<(), Error> {
        let own = (self.copied.as_ref()).and_then(|copied| copied.drawing_of(&self.text));
        let is_own = own.is_some();
        let Some(mut drawing) = own.or_else(|| read(&self.text, draft)) else {
            return Ok(());
        };
        let before = draft.document.scene().settings().grid;
        take_settings(&mut drawing, Decimal::from(1), draft)?;
        let by = match self.pointer.filter(|_| is_own) {
            Some(pointer) => self.shift_to(pointer, &drawing, before),
            None => [0, 0],
        };
        let has_layers = drawing.layers.len() > 1 || !drawing.is_all_solid() || !is_own;
        let layers = self.layers_for(&drawing.layers, has_layers, draft)?;
        // A copy of some rectangles lacks nothing, whatever their layers do.
        let lacking = drawing.layers.iter().zip(&layers).filter(|_| !is_own);
        for (pasted, &layer) in lacking.filter(|(it, _)| !it.style.skipped.is_empty()) {
            let mut style = (draft.scene().layer(layer).cloned()).ok_or(Error::StaleHandle)?;
            style.skipped.extend_from_slice(&pasted.style.skipped);
            draft.document.set_layer(layer, style)?;
        }
        draft.effects.reveals_selection = true;
        draft.add(shapes_of(&drawing, layers, by))
    }

    /// The move that puts the middle of a drawing near the pointer, whose place is on `old_grid`.
    fn shift_to(&self, pointer: [Coord; 2], drawing: &Drawing, old_grid: Grid) -> [Coord; 2] {
        let bounds = drawing.rects().reduce(Rect::hull).unwrap_or_default();
        let scale = 10_i64.pow(drawing.settings.grid.decimals() - old_grid.decimals());
        let step = self.grid_step.saturating_mul(scale);
        let by = [0, 1].map(|axis| {
            let [low, high] = ends_of(bounds)[axis];
            let distance = (pointer[axis].saturating_mul(scale)).saturating_sub(low.midpoint(high));
            // Whole grid steps keep what was on the grid on it.
            let steps = distance.saturating_add(step / 2).div_euclid(step);
            steps.saturating_mul(step)
        });
        Mapping::allowed_shift(bounds, by)
    }

    /// The document's layer for each pasted one: that of its name, which is added if need be.
    fn layers_for(
        &self,
        pasted: &[Layer],
        has_layers: bool,
        draft: &mut Draft<'_>,
    ) -> Result<Vec<LayerId>, Error> {
        let scene = draft.scene();
        let by_name: HashMap<_, _> = (scene.layers().map(|(id, it)| (&*it.name, id))).collect();
        let is_unnamed = |layer: &Layer| pasted.len() == 1 && layer.style.name == DEFAULT_LAYER;
        let mut layers = Vec::new();
        let mut missing = Vec::new();
        for layer in pasted {
            let name = layer.style.name.as_str();
            layers.push(match by_name.get(name) {
                _ if !has_layers || is_unnamed(layer) => Some(self.layer),
                Some(&id) => Some(obstacle(&scene, id).map_or(id, |obstacle| {
                    draft.say(format!(
                        "{obstacle}, so its rectangles went to the current layer"
                    ));
                    self.layer
                })),
                None => {
                    let color = Color::for_layer(scene.layers().len() + missing.len());
                    missing.push(LayerStyle {
                        cut_out: layer.style.cut_out,
                        opening: layer.style.opening,
                        ..LayerStyle::new(name, color)
                    });
                    None
                }
            });
        }
        let mut added = draft.document.add_layers(missing)?.into_iter();
        let filled = |layer: Option<LayerId>| layer.or_else(|| added.next());
        Ok(layers.into_iter().filter_map(filled).collect())
    }
}

impl Draft<'_> {
    /// Adds a drawing's layers on top, at their own coordinates, and returns their handles.
    ///
    /// Lengths are converted if the units differ and both are known, and the precision becomes as
    /// fine as they need. The user is told of both.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if a coordinate does not fit the document's precision.
    pub fn add_drawing(&mut self, mut drawing: Drawing) -> Result<Vec<LayerId>, Error> {
        let own = self.document.scene().settings().clone();
        let mut factor = Decimal::from(1);
        if let Some(conversion) = drawing.settings.factor_to(&own).filter(|&it| it != factor) {
            let [from, to] = [&drawing.settings, &own].map(Settings::unit_name);
            self.say(format!("Converted from {from} to {to}"));
            drawing.settings.unit = own.unit;
            factor = conversion;
        }
        take_settings(&mut drawing, factor, self)?;
        let style = |layer: &Layer| LayerStyle {
            locked: false,
            ..layer.style.clone()
        };
        let layers = self
            .document
            .add_layers(drawing.layers.iter().map(style).collect())?;
        self.document
            .insert_shapes(shapes_of(&drawing, layers.clone(), [0, 0]))?;
        Ok(layers)
    }
}

/// The drawing's rectangles on these layers, moved by some steps.
fn shapes_of(
    drawing: &Drawing,
    layers: Vec<LayerId>,
    by: [Coord; 2],
) -> impl Iterator<Item = Shape> {
    // Each layer numbers its rooms by itself.
    let mut rooms = HashMap::new();
    let in_layers = drawing.layers.iter().zip(layers).enumerate();
    let places = in_layers.flat_map(|(rank, (layer, id))| {
        (0..layer.rects.len()).map(move |at| (rank, layer, id, at))
    });
    places.map(move |(rank, layer, id, at)| {
        let name = layer.names.get(&at).cloned().map(Arc::new);
        let next = RoomId(NonZeroU32::MIN.saturating_add(rooms.len() as u32));
        let room = layer
            .rooms
            .get(&at)
            .map(|&it| *rooms.entry((rank, it)).or_insert(next));
        Shape {
            room,
            ..Shape::unplaced(id, layer.rects[at].shifted(by), name)
        }
    })
}

/// `None` if there is nothing to paste, which the user is then told.
fn read(text: &str, draft: &mut Draft<'_>) -> Option<Drawing> {
    let options = ReadOptions::default();
    let import =
        match formats::read_from(text.as_bytes(), "the clipboard", &options, &Progress::new()) {
            Ok(import) => import,
            Err(error) => {
                let message = error.message();
                let (place, reason) = (message.place(), with_remedies(&message));
                draft.say(format!("Nothing was pasted from {place}{reason}"));
                return None;
            }
        };
    let notices: Vec<_> = import.messages().skip(import.skipped.len()).collect();
    let mut drawing = import.drawing;
    drawing.layers.retain(|layer| !layer.rects.is_empty());
    if drawing.layers.is_empty() {
        draft.say("Nothing was pasted: the clipboard holds no rectangles");
    } else {
        for notice in &notices {
            draft.say(format!("Pasted, but {}", with_remedies(notice)));
        }
    }
    for skipped in &import.skipped {
        draft.say(format!(
            "Left out {}: {}",
            skipped.count(),
            skipped.reason_message().cause()
        ));
    }
    (!drawing.layers.is_empty()).then_some(drawing)
}

/// A reader's message, with what to do to the text in place of a command-line flag.
fn with_remedies(message: &Message) -> String {
    const REMEDIES: [(ReadOption, &str); 2] = [
        (
            ReadOption::Columns,
            "a header such as x0, y0, x1, y1 says which columns to read",
        ),
        (
            ReadOption::DecimalMark,
            "numbers are safest with a decimal point and no thousands separator",
        ),
    ];
    let is_named = |option| message.remedies().any(|remedy| remedy.option() == option);
    let remedies = REMEDIES.into_iter().filter(|&(option, _)| is_named(option));
    remedies.fold(message.cause(), |text, (_, remedy)| {
        format!("{text}; {remedy}")
    })
}

/// Refines the document's precision for the drawing times `factor`, and puts that on the
/// document's grid.
fn take_settings(
    drawing: &mut Drawing,
    factor: Decimal,
    draft: &mut Draft<'_>,
) -> Result<(), Error> {
    let from = drawing.settings.grid;
    let needed = from.scaled(factor);
    let position = |coord| {
        from.position(coord)
            .times(factor)
            .rounded(needed.decimals())
    };
    let positions = |rect: Rect| <[_; 4]>::from(rect).map(position);
    let before = draft.document.scene().settings().grid;
    if needed > before {
        (draft.document).refine_for(drawing.rects().flat_map(positions));
    }
    take_unit(drawing.settings.unit.as_deref(), draft)?;
    let settings = draft.document.scene().settings().clone();
    let to = settings.grid;
    let mut rounded = 0;
    if from != to || factor != Decimal::from(1) {
        for rect in drawing.layers.iter_mut().flat_map(|layer| &mut layer.rects) {
            let (moved, is_exact) = to.take_rect(*rect, from, factor)?;
            *rect = moved;
            rounded += usize::from(!is_exact);
        }
    }
    for layer in &mut drawing.layers {
        layer.style.scale_skipped([factor.to_f64(); 2]);
    }
    let step = settings.format_length(1);
    if rounded > 0 {
        draft.say(format!(
            "Rounded {rounded} of the rectangles to the document's precision of {step}"
        ));
    } else if to != before {
        draft.say(format!("The document's precision is now {step}"));
    }
    drawing.settings = settings;
    Ok(())
}

fn take_unit(unit: Option<&str>, draft: &mut Draft<'_>) -> Result<(), Error> {
    let scene = draft.scene();
    match (unit, scene.settings().unit.as_deref()) {
        (Some(unit), None) if scene.is_empty() => {
            let settings = Settings {
                unit: Some(unit.to_owned()),
                ..scene.settings().clone()
            };
            draft.document.set_settings(settings)?;
        }
        (Some(unit), Some(own)) if unit != own => {
            draft.say(format!(
                "Numbers in {unit} were pasted as they are, and now count as {own}"
            ));
        }
        _ => {}
    }
    Ok(())
}
