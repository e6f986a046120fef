//! Everything in a scene but its shapes: the settings and the stack of layers.
//!
//! `ranks` maps each layer's handle to its place in `layers`.

use super::{LayerStyle, Settings};

/// The handle of a layer in one document. It outlives reordering, undo and redo.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LayerId(pub(super) u32);

#[derive(Clone, Debug, Default)]
pub(super) struct Header {
    pub settings: Settings,
    layers: Vec<(LayerId, LayerStyle)>,
    ranks: Vec<Option<u32>>,
}

impl Header {
    pub fn new(settings: Settings, layers: Vec<(LayerId, LayerStyle)>) -> Self {
        let handles = layers.iter().map(|(id, _)| id.0 as usize + 1).max();
        let mut ranks = vec![None; handles.unwrap_or(0)];
        for (rank, (id, _)) in layers.iter().enumerate() {
            ranks[id.0 as usize] = Some(rank as u32);
        }
        Self {
            settings,
            layers,
            ranks,
        }
    }

    /// From the bottom up.
    pub fn layers(&self) -> &[(LayerId, LayerStyle)] {
        &self.layers
    }

    pub fn rank(&self, layer: LayerId) -> Option<usize> {
        (*self.ranks.get(layer.0 as usize)?).map(|rank| rank as usize)
    }

    pub fn style(&self, layer: LayerId) -> Option<&LayerStyle> {
        self.rank(layer).map(|rank| &self.layers[rank].1)
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        let names: usize = self.layers.iter().map(|(_, style)| style.name.len()).sum();
        size_of::<Self>() + size_of_val(&*self.layers) + size_of_val(&*self.ranks) + names
    }

    pub fn is_visible(&self, layer: LayerId) -> bool {
        self.style(layer).is_some_and(|style| style.visible)
    }
}

impl PartialEq for Header {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.settings == other.settings && self.layers == other.layers
    }
}
