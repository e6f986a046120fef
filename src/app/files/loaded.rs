//! A document that is ready to take the open one's place.

use std::time::Duration;

use egui::Context;
use rectunion::Error;
use rectunion::canvas::Tool;
use rectunion::document::{Color, Document, Drawing, Figures, Scene};
use rectunion::formats::ReadOptions;

use crate::app::gallery::Gallery;
use crate::app::journal::Orphan;
use crate::app::origin::Origin;
use crate::app::saved::SavedState;
use crate::app::toasts::Toasts;
use crate::app::tools::Tools;
use crate::app::underlay::{Decoded, UnderlayView};
use crate::app::workspace::Workspace;

/// With more layers than this, which cover their union more than twice, fills turn to mud.
const FEW_LAYERS: usize = 5;
/// How many colours [`Color::for_layer`] has.
pub const PALETTE: usize = 8;

pub struct Loaded {
    pub document: Document,
    pub origin: Origin,
    pub read_with: Box<ReadOptions>,
    pub notices: Notices,
    pub gallery: Option<Gallery>,
    /// The recovery data that it was read from, and so has yet to be saved.
    pub orphan: Option<Orphan>,
    picture: Option<Decoded>,
    is_deep_stack: bool,
}

/// What a reader had to tell.
#[derive(Default)]
pub struct Notices {
    pub lines: Vec<String>,
    /// Whether other import options might settle any of it.
    pub suggest_options: bool,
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

    /// Takes the place of the workspace's document. Returns what the files have to keep.
    pub fn enter(self, workspace: &mut Workspace) -> (Origin, Box<ReadOptions>, Option<Orphan>) {
        let scene = self.document.scene();
        workspace.saved = match self.orphan {
            Some(_) => SavedState::default(),
            None => SavedState::at(scene.revision()),
        };
        let is_next_image = self.gallery.is_some() && self.origin.source == workspace.origin.source;
        if !is_next_image {
            let tool = if scene.is_empty() {
                Tool::Rectangle
            } else {
                Tool::Select
            };
            workspace.canvas.set_tool(tool);
            workspace.tools = Tools {
                schedule: workspace
                    .tools
                    .schedule
                    .as_ref()
                    .map(|_| Default::default()),
                ..Tools::default()
            };
        }
        workspace.tools.followed = None;
        workspace.tools.groups = None;
        workspace.tools.first_imported = None;
        workspace.canvas.options_mut().borders = self.is_deep_stack && self.gallery.is_none();
        workspace.canvas.select(&self.document, []);
        workspace.document = self.document;
        workspace.gallery = self.gallery;
        workspace.underlay = UnderlayView::of(self.picture);
        workspace.toasts = Toasts::default();
        self.notices.tell(&mut workspace.toasts);
        (self.origin, self.read_with, self.orphan)
    }
}

impl Notices {
    pub fn tell(self, toasts: &mut Toasts) {
        if self.suggest_options {
            toasts.offer(
                self.lines.join("\n"),
                crate::app::command::WindowCommand::ImportOptions,
            );
        } else if !self.lines.is_empty() {
            toasts.warn(self.lines.join("\n"));
        }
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

/// Gives the layers that have their usual colours distinct ones.
pub fn tell_layers_apart(drawing: &mut Drawing) {
    let layers = drawing.layers.iter_mut().enumerate();
    for (index, layer) in layers.filter(|(index, it)| it.style.color == Color::for_layer(*index)) {
        layer.style.color = distinct_color(index);
    }
}

/// The usual colours repeat after a few layers. Each further one gets a hue of its own here.
pub fn distinct_color(index: usize) -> Color {
    /// Steps of this share of a turn never return to a hue, and keep neighbours far apart.
    const GOLDEN: f32 = 0.381_966;
    if index < PALETTE {
        return Color::for_layer(index);
    }
    let value = [0.8, 0.3, 0.55][index % 3];
    Color(egui::ecolor::Hsva::new((index as f32 * GOLDEN).fract(), 0.95, value, 1.0).to_srgb())
}
