//! A document that is ready to take the open one's place.

use std::time::Duration;

use egui::Context;
use rectunion::Error;
use rectunion::document::{Document, Drawing, Figures, Scene};
use rectunion::formats::ReadOptions;

use crate::app::gallery::Gallery;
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
    pub gallery: Option<Gallery>,
    /// The recovery data that it was read from, and so has yet to be saved.
    pub orphan: Option<Orphan>,
    pub picture: Option<Decoded>,
    pub is_deep_stack: bool,
}

impl Loaded {
    /// Waits for the figures and the picture, so that the first frame has them. `picture` is the
    /// drawing's, if that has been decoded already.
    pub fn new(
        ctx: &Context,
        drawing: Drawing,
        origin: Origin,
        picture: Option<Decoded>,
    ) -> Result<Box<Self>, Error> {
        let underlay = drawing.settings.underlay.clone();
        let document = Document::from_drawing(drawing)?;
        // The window tries a picture that fails once more, and then says why.
        let picture =
            picture.or_else(|| underlay.and_then(|it| Decoded::load(ctx, it.source, it.page).ok()));
        let figures = document.figures(Duration::MAX)?;
        Ok(Box::new(Self {
            is_deep_stack: is_deep_stack(document.scene(), &figures),
            document,
            origin,
            read_with: Box::default(),
            notices: Notices::default(),
            gallery: None,
            orphan: None,
            picture,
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
