//! The welcome, the samples and the sidebar.

use egui::{Key, Modifiers, OutputCommand, Role};
use egui_kittest::kittest::Queryable;

use super::Session;
use crate::app::samples::Sample;

#[test]
fn the_samples_are_what_their_cards_say() {
    let holes = |sample: Sample| -> usize {
        (sample.drawing().unwrap().outline(10_000))
            .unwrap()
            .iter()
            .map(|it| it.holes().len())
            .sum()
    };
    assert_eq!([Sample::FloorPlan, Sample::Trellis].map(holes), [2, 529]);
    assert_eq!(
        Sample::Million.drawing().unwrap().rects().count(),
        1_000_000
    );
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    assert_eq!(
        session.click("Trellis").editor().title,
        "Trellis - Rectunion"
    );
    assert!(session.shows("Area ≈ 3.76 m²"));
}

#[test]
fn the_inspector_sets_exact_numbers_and_a_name() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    session
        .drag([0, 0], [100, 50])
        .fill("Least x", "-7")
        .fill("Height", "12,4")
        .fill("Name", "Shed");
    assert_eq!(session.rects(), [[-70, 0, 930, 124]]);
    assert!(session.shows("precision is now 0.1") && session.shows("Area 1,240"));
    assert_eq!(
        session
            .workspace()
            .document
            .scene()
            .iter()
            .next()
            .unwrap()
            .name(),
        Some("Shed")
    );
    for text in ["wide", "-2", "1e30", "1,250"] {
        assert_eq!(session.fill("Width", text).rects(), [[-70, 0, 930, 124]]);
    }
    assert!(session.shows("1,250 could be 1250 or 1.250"));
    session
        .key(Modifiers::COMMAND, Key::Z)
        .key(Modifiers::COMMAND, Key::Z);
    assert_eq!(session.rects(), [[-7, 0, 93, 50]]);
}

#[test]
fn a_number_too_fine_for_any_usual_precision_is_rounded() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    session
        .drag([0, 0], [100, 50])
        .fill("Width", "80.00000000001");
    assert_eq!(session.rects(), [[0, 0, 80, 50]]);
    assert!(session.shows("Rounded to the document's precision of 1"));
}

#[test]
fn the_view_comes_closer_to_a_rectangle_typed_small() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    session
        .drag([0, 0], [100, 50])
        .fill("Width", "4.5")
        .fill("Height", "3.25");
    assert_eq!(session.rects(), [[0, 0, 450, 325]]);
    let canvas = &session.workspace().canvas;
    assert!((50.0..500.0).contains(&(canvas.to_screen(450, 0).x - canvas.to_screen(0, 0).x)));
}

#[test]
fn an_empty_document_in_metres_is_drawn_to_the_centimetre() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    session
        .0
        .get_by_role_and_label(Role::ComboBox, "Unit")
        .click();
    session.settle().click("m").drag([0, 0], [400, 300]);
    assert!(session.shows("Area 12 m²"));
}

#[test]
fn saving_or_closing_takes_what_is_being_typed() {
    let home = tempfile::tempdir().unwrap();
    let (mut session, path) = (
        Session::start(home.path(), None),
        home.path().join("a.rects"),
    );
    session
        .drag([0, 0], [100, 50])
        .key(Modifiers::COMMAND, Key::S)
        .pick(&path);
    session
        .start_typing("Name", "Bedroom")
        .key(Modifiers::COMMAND, Key::S);
    assert!(std::fs::read_to_string(&path).unwrap().contains("Bedroom"));

    session.start_typing("Width", "90").close_window();
    assert!(session.shows("Save the changes") && !session.editor().files.is_leaving());
    assert_eq!(session.rects(), [[0, 0, 90, 50]]);
}

#[test]
fn each_layer_has_its_figures_and_only_visible_ones_count() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    session
        .drag([0, 0], [100, 50])
        .click("Add a layer")
        .drag([200, 50], [50, 0]);
    assert!(session.shows("Area 10,000") && session.shows("7,500  ·  400"));
    session.0.get_by_label("Copy the figures").click();
    session.0.step();
    let table = "Of\tRectangles\tArea\tPerimeter\nUnion\t2\t10000\t500\nSum\t\t12500\t\nOverlap\t\t2500\t\n\
        Selection\t1\t7500\t400\nLayer: Layer 2\t1\t7500\t400\nLayer: Layer 1\t1\t5000\t300\n";
    assert_eq!(
        session.0.output().platform_output.commands,
        [OutputCommand::CopyText(table.into())]
    );
    assert!(session.click("Hide Layer 2").shows("Area 5,000"));
    assert!(session.key(Modifiers::COMMAND, Key::Z).shows("Area 10,000"));
    assert_eq!(session.click("Delete the layer").rects(), [[0, 0, 100, 50]]);
}

#[test]
fn a_coarser_precision_says_that_it_rounds() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("boxes.csv");
    std::fs::write(&path, "0,0,1.26,2\n0,0,3,1\n").unwrap();
    let mut session = Session::start(home.path(), Some(path));
    session
        .0
        .get_by_role_and_label(Role::ComboBox, "Precision")
        .click();
    assert!(
        session
            .settle()
            .click("0.1")
            .shows("Rounded 1 rectangle to 0.1")
    );
    assert_eq!(session.rects(), [[0, 0, 13, 20], [0, 0, 30, 10]]);
    assert_eq!(
        session.key(Modifiers::COMMAND, Key::Z).rects()[0],
        [0, 0, 126, 200]
    );
}

#[test]
fn menus_show_their_shortcuts_and_act() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    session.drag([0, 0], [100, 50]).click("Edit");
    session.0.get_by_label_contains("Duplicate").click();
    assert_eq!(session.settle().rects().len(), 2);
    assert!(session.click("File").shows("+S"));
    assert!(
        session
            .key(Modifiers::NONE, Key::Escape)
            .key(Modifiers::NONE, Key::F1)
            .shows("Invert snapping")
    );
}

#[test]
fn about_has_the_version_and_the_licences() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    session.click("Help").click("About Rectunion");
    assert!(session.shows(concat!("Rectunion ", env!("CARGO_PKG_VERSION"))));
    let first_line = crate::licenses::TEXT.lines().next().unwrap();
    assert!(session.shows(first_line));
    assert!(!session.click("Close").shows(first_line));
}

#[test]
fn a_layer_is_renamed_and_the_buttons_undo_and_redo_that() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    let row = session
        .0
        .get_by_role_and_label(Role::ListBoxOption, "Layer 1");
    row.click_secondary();
    session.settle().click("Rename").enter("Roof");
    assert!(session.shows("Hide Roof"));
    assert!(session.click("Undo the last step").shows("Hide Layer 1"));
    assert!(session.click("Redo the step undone").shows("Hide Roof"));
}

#[test]
fn the_status_bar_says_where_the_pointer_is() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    session
        .0
        .hover_at(session.workspace().canvas.to_screen(30, -20));
    assert!(session.settle().shows("x 30   y -20"));
}

#[test]
fn the_context_menu_moves_a_rectangle_to_another_layer() {
    let home = tempfile::tempdir().unwrap();
    let table = "layer,x0,y0,x1,y1\nLow,0,0,40,30\nHigh,50,0,90,30\n";
    let mut session = Session::with_file(home.path(), "two.csv", table);
    let pos = session.workspace().canvas.to_screen(20, 15);
    session.0.hover_at(pos);
    for pressed in [true, false] {
        session.0.event(egui::Event::PointerButton {
            pos,
            button: egui::PointerButton::Secondary,
            pressed,
            modifiers: Modifiers::NONE,
        });
    }
    session
        .settle()
        .0
        .get_by_label_contains("Move to layer")
        .click();
    let entries = session.settle().0.get_all_by_label("High");
    entries.last().unwrap().click();
    let scene = session.settle().workspace().scene();
    assert_eq!(scene.layer_len(scene.top_layer()), 2);
}
