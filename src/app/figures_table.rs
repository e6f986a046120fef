//! All figures as a table for a spreadsheet: tab-separated, with plain numbers.

use std::time::Duration;

use rectunion::Measure;
use rectunion::document::{Figure, Scene};

use super::workspace::Workspace;

const PATIENCE: Duration = Duration::from_millis(50);

pub fn copy(workspace: &mut Workspace) {
    let Some(table) = table(workspace) else {
        let text = "The figures are being brought up to date. Try again in a moment.";
        return workspace.toasts.tell(text);
    };
    workspace.ctx.copy_text(table);
    workspace.toasts.tell("Copied the figures");
}

pub fn visible_len(scene: &Scene) -> usize {
    let visible = scene.layers().filter(|(_, style)| style.visible);
    visible.map(|(layer, _)| scene.layer_len(layer)).sum()
}

/// `None` while any figure is out of date.
fn table(workspace: &mut Workspace) -> Option<String> {
    let Workspace {
        ctx,
        document,
        canvas,
        ..
    } = workspace;
    let current = |figure: Figure| figure.measure().filter(|_| figure.is_current());
    let figures = document.figures(PATIENCE).ok()?;
    let selected = current(canvas.selection_figure(ctx, document).ok()?)?;
    let scene = document.scene();
    let grid = scene.settings().grid;
    let [square, linear] = ["²", ""].map(|power| {
        (scene.settings().unit.as_ref())
            .map_or(String::new(), |unit| format!(" ({}{power})", cell(unit)))
    });
    let line = |name: &str, count: usize, measure: Measure| {
        let area = grid.area(measure.area());
        let perimeter = grid.length(measure.perimeter());
        format!("{name}\t{count}\t{area}\t{perimeter}\n")
    };
    let mut table = format!("Of\tRectangles\tArea{square}\tPerimeter{linear}\n");
    table += &line("Union", visible_len(scene), current(figures.visible())?);
    table += &format!("Sum\t\t{}\t\n", grid.figure(figures.summed_area()?, 2));
    table += &format!("Overlap\t\t{}\t\n", grid.figure(figures.overlap()?, 2));
    if !canvas.selection().is_empty() {
        table += &line("Selection", canvas.selection().len(), selected);
    }
    for (layer, style) in scene.layers().rev() {
        // With a word in front, no spreadsheet takes the name for a formula.
        let state = if style.visible {
            "Layer"
        } else {
            "Hidden layer"
        };
        let name = format!("{state}: {}", cell(&style.name));
        table += &line(
            &name,
            scene.layer_len(layer),
            current(figures.layer(layer))?,
        );
    }
    Some(table)
}

fn cell(text: &str) -> String {
    text.replace(char::is_control, " ")
}
