//! The canvas as a guest in someone else's window.

use egui::{Key, Modifiers, Role, pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use rectunion::canvas::{Canvas, Style, Tool};
use rectunion::document::{Change, Document};

use super::rig::{Rig, rect};

const BOX: [i64; 4] = [40, 40, 80, 60];

#[test]
fn the_host_hears_what_was_added_moved_and_removed() {
    let mut rig = Rig::new(&[]);
    rig.host().canvas.set_tool(Tool::Rectangle);
    let id = rig.drag([0, 0], [20, 20]).selected()[0];
    rig.key(Modifiers::NONE, Key::Delete)
        .key(Modifiers::COMMAND, Key::Z);
    use Change::*;
    assert_eq!(
        rig.host().changes,
        [Added(id), Moved(id), Removed(id), Added(id)]
    );
}

#[test]
fn a_read_only_canvas_selects_but_never_edits() {
    let mut rig = Rig::new(&[BOX]);
    rig.host().canvas.options_mut().read_only = true;
    assert_eq!(rig.click([50, 50]).selected(), rig.ids);
    for (modifiers, key) in [
        (Modifiers::NONE, Key::Delete),
        (Modifiers::NONE, Key::ArrowLeft),
        (Modifiers::COMMAND, Key::D),
        (Modifiers::COMMAND, Key::Z),
    ] {
        rig.key(modifiers, key);
    }
    rig.send(egui::Event::Cut)
        .send(egui::Event::Paste("0,0,1,1".into()));
    rig.drag([80, 60], [90, 90]).drag([50, 50], [90, 90]);
    rig.key(Modifiers::NONE, Key::R).drag([0, 0], [9, 9]);
    assert_eq!(rig.rects(), [BOX]);
}

#[test]
fn the_host_sets_the_style_and_can_do_without_paper() {
    let mut rig = Rig::new(&[BOX]);
    let mut style = Style::DARK;
    style.background = egui::Color32::from_rgb(1, 2, 3);
    rig.host().canvas.options_mut().style = Some(style);
    rig.host().canvas.options_mut().rulers = false;
    let is_paper =
        |shape: &egui::Shape| matches!(shape, egui::Shape::Rect(it) if it.fill == style.background);
    for paper in [true, false] {
        rig.host().canvas.options_mut().paper = paper;
        let shapes = &rig.step().harness.output().shapes;
        assert_eq!(shapes.iter().any(|it| is_paper(&it.shape)), paper);
    }
}

#[test]
fn the_host_may_edit_or_swap_the_document_in_the_middle_of_a_drag() {
    let mut rig = Rig::new(&[BOX]);
    let id = rig.press([50, 50]).hover([60, 60]).ids[0];
    rig.host().document.remove([id]).unwrap();
    rig.hover([70, 70]).release();
    assert!(!rig.host().canvas.is_dragging() && rig.rects().is_empty());

    let mut rig = Rig::new(&[BOX]);
    let mut other = Document::new().unwrap();
    other
        .insert(other.scene().top_layer(), rect([0, 0, 5, 5]))
        .unwrap();
    rig.press([50, 50]).hover([60, 60]).host().document = other;
    assert_eq!(rig.hover([70, 70]).release().rects(), [[0, 0, 5, 5]]);
    assert!(rig.selected().is_empty());
}

#[test]
fn cancelling_a_drag_spares_what_the_host_did_meanwhile() {
    for tool in [Tool::Select, Tool::Rectangle] {
        let mut rig = Rig::new(&[BOX]);
        rig.host().canvas.set_tool(tool);
        let document = &mut rig.press([50, 50]).hover([60, 60]).host().document;
        let layer = document.scene().top_layer();
        document.insert(layer, rect([0, 0, 5, 5])).unwrap();
        rig.hover([70, 70]).key(Modifiers::NONE, Key::Escape);
        assert_eq!(rig.release().rects(), [BOX, [0, 0, 5, 5]]);
    }
}

#[test]
fn two_canvases_are_independent_and_leave_a_text_field_its_keys() {
    let pane = || {
        let mut document = Document::new().unwrap();
        let id = document
            .insert(document.scene().top_layer(), rect(BOX))
            .unwrap();
        let mut canvas = Canvas::new();
        canvas.select(&document, [id]);
        (document, canvas)
    };
    let show = |ui: &mut egui::Ui, (text, panes): &mut (String, [(Document, Canvas); 2])| {
        ui.text_edit_singleline(text).accessible_name("Note");
        ui.columns(2, |columns| {
            for (ui, (document, canvas)) in columns.iter_mut().zip(panes) {
                canvas.show(ui, document);
            }
        });
    };
    let mut harness = Harness::new_ui_state(show, ("abc".to_owned(), [pane(), pane()]));
    let sizes = |harness: &Harness<'_, (String, [(Document, Canvas); 2])>| {
        harness
            .state()
            .1
            .each_ref()
            .map(|(document, _)| document.scene().len())
    };

    harness.get_by_role(Role::TextInput).click();
    harness.hover_at(pos2(200.0, 300.0));
    harness.key_press(Key::Backspace);
    harness.key_press(Key::R);
    harness.step();
    assert_eq!(
        (harness.state().0.as_str(), sizes(&harness)),
        ("ab", [1, 1])
    );
    assert_eq!(harness.state().1[0].1.tool(), Tool::Select);

    harness.get_all_by_label("Canvas").last().unwrap().click();
    harness.key_press(Key::Backspace);
    harness.step();
    assert_eq!(
        (harness.state().0.as_str(), sizes(&harness)),
        ("ab", [1, 0])
    );
}
