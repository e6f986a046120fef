//! The layer that a new rectangle goes on.

use super::Tool;
use super::selection::obstacle;
use crate::Error;
use crate::document::{Color, Document, LayerId, LayerStyle, Scene};

const CUT_OUT_COLOR: Color = Color([0xef, 0x44, 0x44]);
pub const OPENING_COLOR: Color = Color([0xc0, 0x26, 0xd3]);

#[derive(Clone, Copy, Debug)]
pub enum Destination {
    Layer(LayerId),
    /// A cut-out layer that is yet to be added.
    NewCutOuts,
    NewOpenings,
}

impl Destination {
    /// The chosen layer, unless the tool needs one of its own kind. Then it is the chosen one if
    /// that will do, or else the top one that can be drawn on.
    pub fn of(tool: Tool, scene: &Scene, chosen: LayerId) -> Self {
        let (suits, otherwise): (fn(&LayerStyle) -> bool, _) = match tool {
            Tool::CutOut => (|style| style.cut_out, Self::NewCutOuts),
            Tool::Opening => (LayerStyle::is_opening, Self::NewOpenings),
            _ => return Self::Layer(chosen),
        };
        let suitable = scene
            .layers()
            .filter(|(_, style)| suits(style))
            .map(|(layer, _)| layer);
        let best = suitable.max_by_key(|&it| (it == chosen, obstacle(scene, it).is_none()));
        best.map_or(otherwise, Self::Layer)
    }

    pub fn layer(self, document: &mut Document) -> Result<LayerId, Error> {
        let new = |name, color| LayerStyle::new(document.scene().unused_layer_name(name), color);
        let style = match self {
            Self::Layer(layer) => return Ok(layer),
            Self::NewCutOuts => LayerStyle {
                cut_out: true,
                ..new("Cut-outs", CUT_OUT_COLOR)
            },
            Self::NewOpenings => LayerStyle {
                opening: true,
                ..new("Openings", OPENING_COLOR)
            },
        };
        document.add_layer(style)
    }
}
