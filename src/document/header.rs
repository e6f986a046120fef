//! Everything in a scene but its shapes: the settings, the stack of layers and the other pages.
//!
//! `ranks` maps each layer's handle to its place in `layers`.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;

use super::{LayerId, LayerStyle, Page, Pages, Settings};

#[derive(Clone, Debug, Default)]
pub(super) struct Header {
    pub settings: Settings,
    pub pages: StoredPages,
    layers: Vec<(LayerId, LayerStyle)>,
    ranks: Vec<Option<u32>>,
}

/// A document's pages. The one on show is here as it was when it was last put away.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct StoredPages {
    /// Empty in a document that has never had pages.
    pub list: Pages,
    pub shown: usize,
    /// Differs for each time that a page is turned to.
    pub visit: u64,
    pub picture_folders: Vec<PathBuf>,
    /// No part has a layer's handle from this on. A removed layer's parts stay, and must not pass
    /// to a new layer.
    pub next_layer: u32,
}

impl Header {
    pub fn new(settings: Settings, layers: Vec<(LayerId, LayerStyle)>, pages: StoredPages) -> Self {
        let handles = layers.iter().map(|(id, _)| id.0 as usize + 1).max();
        let mut ranks = vec![None; handles.unwrap_or(0)];
        for (rank, (id, _)) in layers.iter().enumerate() {
            ranks[id.0 as usize] = Some(rank as u32);
        }
        Self {
            settings,
            pages,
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

    /// The memory that it holds, besides its pages.
    pub fn bytes(&self) -> usize {
        let names: usize = self.layers.iter().map(|(_, style)| style.name.len()).sum();
        size_of::<Self>() + size_of_val(&*self.layers) + size_of_val(&*self.ranks) + names
    }

    pub fn is_visible(&self, layer: LayerId) -> bool {
        self.style(layer).is_some_and(|style| style.visible)
    }
}

impl StoredPages {
    /// The memory of the pages that it does not share with another list.
    pub fn bytes_beyond(&self, other: &Self) -> usize {
        if Arc::ptr_eq(&self.list, &other.list) {
            return 0;
        }
        let shared: HashSet<_> = other.list.iter().map(Arc::as_ptr).collect();
        let own = self
            .list
            .iter()
            .filter(|it| !shared.contains(&Arc::as_ptr(it)));
        let bytes = |page: &Arc<Page>| {
            let rects = page
                .parts
                .iter()
                .map(|it| size_of_val(it) + size_of_val(&*it.rects));
            size_of::<Page>() + rects.sum::<usize>()
        };
        size_of_val(&**self.list) + own.map(bytes).sum::<usize>()
    }
}

impl PartialEq for Header {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || self.settings == other.settings
                && self.layers == other.layers
                && self.pages == other.pages
    }
}
