//! Views and selections too large to draw or edit rectangle by rectangle.

use egui::{Key, Modifiers};
use rectunion::batch;
use rectunion::document::Settings;

use super::rig::{Rig, rect};

/// 7,500 squares that fill the view.
fn crowd() -> Vec<[i64; 4]> {
    let cells = (0..100).flat_map(|column| (0..75).map(move |row| (2 * column, 2 * row)));
    cells.map(|(x, y)| [x, y, x + 1, y + 1]).collect()
}

fn uploads(rig: &Rig) -> usize {
    let textures = rig.harness.ctx.tex_manager();
    let ids = textures
        .read()
        .allocated()
        .map(|(id, _)| *id)
        .collect::<Vec<_>>();
    let number = |id| {
        if let egui::TextureId::Managed(number) = id {
            number as usize
        } else {
            0
        }
    };
    ids.into_iter().map(number).max().unwrap_or(0)
}

#[test]
fn a_bulk_drag_shows_exact_figures_and_edits_once_at_its_end() {
    let mut rig = Rig::new(&crowd());
    rig.drag([-5, -5], [79, 79]);
    assert_eq!(rig.selected().len(), 1_600);
    rig.press([40, 40]).hover([45, 45]).hover([61, 40]);
    let shifted = |[x0, y0, x1, y1]: [i64; 4]| {
        let by = if x1 <= 79 && y1 <= 79 { 21 } else { 0 };
        [x0 + by, y0, x1 + by, y1]
    };
    let expected: Vec<_> = crowd().into_iter().map(shifted).collect();
    let measure = batch::measure(&expected.iter().copied().map(rect).collect::<Vec<_>>());
    let text = |steps| Settings::default().format_length(steps);
    let change = text(30_000 - measure.perimeter());
    let figures = [
        "Area 7,500".to_owned(),
        format!("Perimeter {} (−{change})", text(measure.perimeter())),
    ];
    assert_eq!(rig.readout(), figures);
    assert!(rig.host().canvas.is_ahead_of_document() && rig.host().changes.is_empty());

    assert_eq!(rig.release().rects(), expected);
    assert_eq!(rig.readout(), figures);
    assert_eq!(rig.host().changes.len(), 1_600);
    assert_eq!(rig.key(Modifiers::COMMAND, Key::Z).rects(), crowd());
}

#[test]
fn a_crowded_view_is_a_few_tiles_and_an_edit_redraws_only_its_own() {
    let mut rig = Rig::new(&crowd());
    rig.wait_until(|rig| uploads(rig) > 0);
    let (first, shapes) = (uploads(&rig), rig.harness.output().shapes.len());
    assert!(
        (6..=16).contains(&first) && shapes < 100,
        "{first} tiles, {shapes} shapes"
    );
    let id = rig.ids[0];
    rig.host().document.set(id, rect([0, 0, 2, 2])).unwrap();
    rig.wait_until(|rig| uploads(rig) > first);
    assert_eq!(uploads(&rig), first + 1);
}

#[test]
fn a_press_finds_the_top_of_a_pile_of_any_height() {
    let mut rig = Rig::new(&[[40, 40, 80, 60]; 5_000]);
    assert_eq!(rig.hover([50, 50]).cursor(), egui::CursorIcon::Move);
    assert_eq!(rig.drag([50, 50], [60, 50]).selected(), rig.ids[4_999..]);
}
