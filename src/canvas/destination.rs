//! The layer that a new rectangle goes on.

use super::selection::obstacle;
use crate::Error;
use crate::document::{Color, Document, LayerId, LayerStyle, Scene};

const CUT_OUT_COLOR: Color = Color([0xef, 0x44, 0x44]);

#[derive(Clone, Copy, Debug)]
pub enum Destination {
    Layer(LayerId),
    /// A cut-out layer that is yet to be added.
    NewCutOuts,
}

impl Destination {
    /// A cut-out layer if there is any: the chosen one, or else the top one that can be drawn on.
    pub fn for_cut_out(scene: &Scene, chosen: LayerId) -> Self {
        let cut_outs = scene
            .layers()
            .filter(|(_, style)| style.cut_out)
            .map(|(layer, _)| layer);
        let best = cut_outs.max_by_key(|&it| (it == chosen, obstacle(scene, it).is_none()));
        best.map_or(Self::NewCutOuts, Self::Layer)
    }

    pub fn layer(self, document: &mut Document) -> Result<LayerId, Error> {
        match self {
            Self::Layer(layer) => Ok(layer),
            Self::NewCutOuts => {
                let name = document.scene().unused_layer_name("Cut-outs");
                let mut style = LayerStyle::new(name, CUT_OUT_COLOR);
                style.cut_out = true;
                document.add_layer(style)
            }
        }
    }
}
