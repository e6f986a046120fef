//! All figures as a table for a spreadsheet: tab-separated, with plain numbers.

use std::time::Duration;

use rectunion::Measure;
use rectunion::canvas::Canvas;
use rectunion::document::{Document, Figure};

use super::pages::{PageFigures, PageList};
use super::tools::REGIONS;
use super::visible::{skipped_on_visible, visible_len};
use crate::sources::IMAGES_OVERLAID;

const PATIENCE: Duration = Duration::from_millis(50);

/// `None` while any figure is out of date.
pub fn table(
    ctx: &egui::Context,
    canvas: &mut Canvas,
    document: &Document,
    pages: &PageList,
    images_overlaid: bool,
) -> Option<String> {
    let current = |figure: Figure| figure.measure().filter(|_| figure.is_current());
    let figures = document.figures(PATIENCE).ok()?;
    let selected = current(canvas.selection_figure(ctx, document).ok()?)?;
    let scene = document.scene();
    let grid = scene.settings().grid;
    let [square, linear] = ["²", ""].map(|power| {
        (scene.settings().unit.as_ref())
            .map_or(String::new(), |unit| format!(" ({}{power})", cell(unit)))
    });
    let line = |name: &str, count: Option<usize>, measure: Measure| {
        let count = count.map_or(String::new(), |it| it.to_string());
        let area = grid.area(measure.area());
        let perimeter = grid.length(measure.perimeter());
        format!("{name}\t{count}\t{area}\t{perimeter}\n")
    };
    let mut table = format!("Of\tRectangles\tArea{square}\tPerimeter{linear}\n");
    let mark = |lost: u64| match lost {
        0 => String::new(),
        _ => format!(" (incomplete: {lost} skipped)"),
    };
    let incomplete = mark(skipped_on_visible(scene));
    let whole = |name, measure| {
        line(
            &format!("{name}{incomplete}"),
            Some(visible_len(scene)),
            measure,
        )
    };
    table += &whole("Union", current(figures.visible())?);
    if let Some(length) = figures.openings() {
        table += &format!("Openings\t\t\t{}\n", grid.length(length));
    }
    let mut lacks_scale = scene.settings().lacks_scale();
    if scene.pages().len() > 1 {
        let all = pages.total(scene, &PageFigures::of_shown(scene, &figures)?)?;
        let (area, perimeter) = (
            grid.figure(all.totals.area, 2),
            grid.length(all.totals.perimeter),
        );
        table += &format!("All pages{}\t\t{area}\t{perimeter}\n", mark(all.skipped));
        lacks_scale |= all.unscaled > 0;
    }
    if scene.has_cut_outs() || scene.has_openings() {
        table += &whole("Gross", current(figures.gross())?);
    }
    table += &format!("Sum\t\t{}\t\n", grid.figure(figures.summed_area()?, 2));
    table += &format!("Overlap\t\t{}\t\n", grid.figure(figures.overlap()?, 2));
    if !canvas.selection().is_empty() {
        table += &line("Selection", Some(canvas.selection().len()), selected);
    }
    if let Some((_, figure)) = figures.in_window() {
        table += &line("Probe window", None, current(figure)?);
    }
    if document.watched_groups().is_some() {
        let census = figures
            .comparison()
            .census()
            .filter(|_| figures.is_current())?;
        table.extend(REGIONS.map(|(name, op, _)| line(name, None, census.measure(op))));
    }
    for (layer, style) in scene.layers().rev() {
        // With a word in front, no spreadsheet takes the name for a formula.
        let state = if style.visible {
            "Layer"
        } else {
            "Hidden layer"
        };
        let kind = match (style.cut_out, style.opening) {
            (true, _) => " (cut out)",
            (_, true) => " (openings)",
            _ => "",
        };
        let lost = mark(style.skipped_count());
        let name = format!("{state}: {}{kind}{lost}", cell(&style.name));
        let measure = current(figures.layer(layer))?;
        table += &line(&name, Some(scene.layer_len(layer)), measure);
    }
    if lacks_scale {
        table += "Not to scale\t\t\t\n";
    }
    if images_overlaid {
        table += &format!("{IMAGES_OVERLAID}\t\t\t\n");
    }
    Some(table)
}

fn cell(text: &str) -> String {
    text.replace(char::is_control, " ")
}
