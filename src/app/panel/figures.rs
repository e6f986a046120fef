//! The figures of the visible layers' union, of each layer and of the selection.

use egui::{Id, Label, RichText, Ui, UiBuilder};
use rectunion::document::{Figure, LayerId, Settings};
use rectunion::geometry::Amount;

use super::widgets::{figure_row, freshness, row, title};
use crate::app::command::Command;
use crate::app::figures_table::visible_len;
use crate::app::icon::Icon;
use crate::app::text::count;
use crate::app::workspace::Workspace;

const UNKNOWN: &str = "…";

pub struct Places {
    pub union: Place,
    pub layers: Vec<(LayerId, Place)>,
    pub selection: Option<Place>,
}

/// Room in the sidebar that is filled later in the frame.
pub struct Place {
    id: Id,
    area: egui::Rect,
    clip: egui::Rect,
}

impl Place {
    pub fn at(ui: &Ui, name: &str, area: egui::Rect) -> Self {
        Self {
            id: ui.scope_id().with(name),
            area,
            clip: ui.clip_rect(),
        }
    }

    fn ui(&self, parent: &mut Ui) -> Ui {
        let mut ui = parent.new_child(UiBuilder::new().id_salt(self.id).max_rect(self.area));
        ui.set_clip_rect(self.clip);
        ui
    }
}

pub fn show_figures(
    ui: &mut Ui,
    places: Places,
    workspace: &mut Workspace,
    commands: &mut Vec<Command>,
) {
    let Workspace {
        document, canvas, ..
    } = workspace;
    let scene = document.scene();
    let settings = scene.settings();
    // The readout says why there are none.
    let figures = canvas.figures(document).unwrap_or_default();
    let is_current = figures.visible().is_current();

    let top = &mut places.union.ui(ui);
    top.spacing_mut().item_spacing.y = 2.0;
    let copy = row(top, title("Union of visible layers"), |ui| {
        Icon::Copy.button(ui, "Copy the figures")
    });
    commands.extend(copy.clicked().then_some(Command::CopyFigures));
    canvas.readout(top, document);
    top.spacing_mut().item_spacing.y = 5.0;
    top.add_space(2.0);
    let area =
        |amount: Option<Amount>| amount.map_or(UNKNOWN.into(), |it| settings.format_area(it));
    figure_row(top, "Summed area", &area(figures.summed_area()), is_current);
    figure_row(top, "Overlap", &area(figures.overlap()), is_current);
    figure_row(top, "Rectangles", &count(visible_len(scene)), true);

    for (layer, place) in places.layers {
        show_layer(
            &mut place.ui(ui),
            settings,
            figures.layer(layer),
            scene.layer_len(layer),
        );
    }
    if let Some(place) = places.selection {
        let figure = canvas
            .selection_figure(ui.ctx(), document)
            .unwrap_or_default();
        let [area, perimeter] = texts(settings, figure).unwrap_or([UNKNOWN; 2].map(String::from));
        let ui = &mut place.ui(ui);
        ui.spacing_mut().item_spacing.y = 6.0;
        figure_row(ui, "Area", &area, figure.is_current());
        figure_row(ui, "Perimeter", &perimeter, figure.is_current());
    }
}

fn show_layer(ui: &mut Ui, settings: &Settings, figure: Figure, len: usize) {
    let ink = (ui.visuals().weak_text_color()).gamma_multiply(freshness(ui, figure.is_current()));
    let mut show = |text: &str| {
        let label = Label::new(RichText::new(text).small().color(ink));
        ui.add(label.truncate().show_tooltip_when_elided(false))
    };
    let Some([area, perimeter]) = texts(settings, figure) else {
        show("Measuring…");
        return;
    };
    let details = format!(
        "Area {area}\nPerimeter {perimeter}\nRectangles {}",
        count(len)
    );
    show(&format!("{area}  ·  {perimeter}")).on_hover_text(details);
}

/// The area and the perimeter.
fn texts(settings: &Settings, figure: Figure) -> Option<[String; 2]> {
    let measure = figure.measure()?;
    Some([
        settings.format_area(measure.area()),
        settings.format_length(measure.perimeter()),
    ])
}
