//! A document that is ready to take the open one's place.

use std::time::Duration;

use egui::Context;
use rectunion::Error;
use rectunion::document::{Document, Figures, PagedDrawing, Scene};
use rectunion::formats::ReadOptions;

use crate::app::images::{self, PagePicture};
use crate::app::journal::Orphan;
use crate::app::notices::Notices;
use crate::app::origin::Origin;
use crate::app::underlay::Decoded;

/// With more layers than this, which cover their union more than twice, fills turn to mud.
const FEW_LAYERS: usize = 5;

pub struct Loaded {
    pub document: Document,
    pub origin: Origin,
    pub read_with: Box<ReadOptions>,
    pub notices: Notices,

    /// The recovery data that it was read from, and so has yet to be saved.
    pub orphan: Option<Orphan>,
    pub picture: Option<Decoded>,
    pub is_deep_stack: bool,
}

impl Loaded {
    /// Waits for the figures and the picture of the page on show, so that the first frame has them.
    pub fn new(
        ctx: &Context,
        mut drawing: PagedDrawing,
        shown: usize,
        origin: Origin,
    ) -> Result<Box<Self>, Error> {
        if drawing.pages.is_empty() {
            drawing.pages_mut().push(Default::default());
        }
        let picture = PagePicture::put_on(ctx, &mut drawing, shown);
        let has_boxes = images::has_images(&drawing);
        let document = Document::from_pages(drawing, shown)?;
        let figures = document.figures(Duration::MAX)?;
        Ok(Box::new(Self {
            is_deep_stack: !has_boxes && is_deep_stack(document.scene(), &figures),
            document,
            origin,
            read_with: Box::default(),
            notices: Notices {
                lines: picture.notices,
                suggest_options: false,
            },
            orphan: None,
            picture: picture.decoded,
        }))
    }
}

fn is_deep_stack(scene: &Scene, figures: &Figures) -> bool {
    let visible = scene.layers().filter(|(_, style)| style.visible);
    let areas = visible.filter_map(|(layer, _)| figures.layer(layer).measure());
    let areas: Vec<_> = areas
        .map(|it| it.area() as f64)
        .filter(|&it| it > 0.0)
        .collect();
    let union = figures.gross().measure().unwrap_or_default().area();
    areas.len() > FEW_LAYERS && areas.iter().sum::<f64>() > 2.0 * union as f64
}
