//! The figures of the visible layers' union, of each layer and of the selection.

use egui::{Align, Label, Layout, RichText, Ui, vec2};
use rectunion::canvas::Canvas;
use rectunion::document::{Document, Figure, Scene};
use rectunion::geometry::Amount;

use super::place::{LayerPlace, Place};
use super::{compare, pages, probe};
use crate::app::command::Command;
use crate::app::icon::Icon;
use crate::app::pages::PageList;
use crate::app::text::count;
use crate::app::visible::{skipped_on_visible, visible_len};
use crate::app::widgets::{
    FIGURE_ROW, UNKNOWN, figure_row, freshness, loss_mark, row, texts, title,
};

pub struct Places {
    union: Place,
    pub layers: Vec<LayerPlace>,
    pub selection: Option<Place>,
    pub comparison: Option<Place>,
    pub probe: Option<Place>,
    pub pages: Option<Place>,
}

impl Places {
    pub fn new(mut union: Place) -> Self {
        union.area = union.area.shrink2(vec2(super::MARGIN.into(), 8.0));
        Self {
            union,
            layers: Vec::new(),
            selection: None,
            comparison: None,
            probe: None,
            pages: None,
        }
    }
}

pub fn show_figures(
    ui: &mut Ui,
    places: Places,
    canvas: &mut Canvas,
    document: &Document,
    pages: &PageList,
    commands: &mut Vec<Command>,
) {
    let scene = document.scene();
    let settings = scene.settings();
    // The readout says why there are none.
    let figures = canvas.figures(document).unwrap_or_default();
    let is_current = figures.visible().is_current();

    let top = &mut places.union.ui(ui);
    top.spacing_mut().item_spacing.y = 2.0;
    let heading = if scene.pages().len() > 1 {
        "Visible on this page"
    } else {
        "Total of visible layers"
    };
    row(top, title(heading), |ui| {
        let copies = Icon::Copy.button(ui, "Copy the figures").clicked();
        commands.extend(copies.then_some(Command::CopyFigures));
        loss_mark(ui, skipped_on_visible(scene));
    });
    canvas.readout(top, document);
    if top.available_height() > 2.0 * FIGURE_ROW {
        top.spacing_mut().item_spacing.y = 5.0;
        top.add_space(2.0);
        let area =
            |it: Option<Amount>| it.map_or(UNKNOWN.into(), |it| settings.format_rounded_area(it));
        let sum = area(figures.summed_area());
        figure_row(top, "Areas added up", &sum, is_current);
        figure_row(top, "Overlap", &area(figures.overlap()), is_current);
        figure_row(top, "Rectangles", &count(visible_len(scene)), true);
    }
    for place in places.layers {
        let figure = figures.layer(place.layer);
        show_layer(&mut place.place.ui(ui), scene, &place, figure);
    }
    if let Some(place) = places.pages {
        pages::show_total(&mut place.ui(ui), document, &figures, pages);
    }
    if let Some(place) = places.comparison {
        compare::show_figures(&mut place.ui(ui), figures.comparison(), settings);
    }
    if let Some(place) = places.probe {
        probe::show_figures(&mut place.ui(ui), figures.in_window(), settings);
    }
    if let Some(place) = places.selection {
        let figure = canvas
            .selection_figure(ui.ctx(), document)
            .unwrap_or_default();
        let [area, perimeter] = texts(settings, figure).unwrap_or([UNKNOWN; 2].map(String::from));
        let ui = &mut place.ui(ui);
        let [of_area, of_perimeter] = match (scene.has_cut_outs(), scene.has_openings()) {
            (true, _) => ["Gross area", "Gross perimeter"],
            (_, true) => ["Area", "Gross perimeter"],
            _ => ["Area", "Perimeter"],
        };
        figure_row(ui, of_area, &area, figure.is_current());
        figure_row(ui, of_perimeter, &perimeter, figure.is_current());
    }
}

fn show_layer(ui: &mut Ui, scene: &Scene, place: &LayerPlace, figure: Figure) {
    let ink = (ui.visuals().weak_text_color()).gamma_multiply(freshness(ui, figure.is_current()));
    let layout = if place.is_compact {
        Layout::right_to_left(Align::Center)
    } else {
        *ui.layout()
    };
    let mut show = |text: &str| {
        let label = Label::new(RichText::new(text).small().color(ink));
        let label = label.truncate().show_tooltip_when_elided(false);
        ui.with_layout(layout, |ui| ui.add(label)).inner
    };
    let Some([area, perimeter]) = texts(scene.settings(), figure) else {
        show("Measuring…");
        return;
    };
    let len = count(scene.layer_len(place.layer));
    let exact = scene
        .settings()
        .format_exact_area(figure.measure().unwrap_or_default().area());
    let mut details = format!("Area {exact}\nPerimeter {perimeter}\nRectangles {len}");
    let Some(style) = scene.layer(place.layer) else {
        return;
    };
    let is_gross = style.is_solid() && (scene.has_cut_outs() || scene.has_openings());
    if is_gross {
        details += "\nThese are before cut-outs and openings. The schedule has the net figures.";
    }
    let text = match place.is_compact {
        _ if style.is_opening() => format!("Openings: {len}"),
        true if is_gross && scene.has_cut_outs() => format!("gross {area}"),
        true => area,
        false if style.cut_out => format!("Cut out  ·  {area}  ·  {perimeter}"),
        false if is_gross => format!("Gross  ·  {area}  ·  {perimeter}"),
        false => format!("{area}  ·  {perimeter}"),
    };
    show(&text).on_hover_text(details);
}
