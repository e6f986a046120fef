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
    /// The chosen layer if it is a cut-out, or else the top one that is and that can be drawn on.
    pub fn for_cut_out(scene: &Scene, chosen: LayerId) -> Self {
        let is_cut_out = |layer| scene.layer(layer).is_some_and(|style| style.cut_out);
        let mut others = scene.layers().rev().map(|(layer, _)| layer);
        let open = || others.find(|&it| is_cut_out(it) && obstacle(scene, it).is_none());
        let layer = Some(chosen).filter(|&it| is_cut_out(it)).or_else(open);
        layer.map_or(Self::NewCutOuts, Self::Layer)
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
