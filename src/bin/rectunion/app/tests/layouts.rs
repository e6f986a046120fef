//! Checking a layout: many layers, comparing them, the probe window and the density map.

use std::path::Path;

use egui::{Event, Key, Modifiers, Role, vec2};
use egui_kittest::kittest::Queryable;

use super::Session;
use crate::app::workspace::Workspace;

/// Fifty layers, each a square of 100 that lies 10 to the right of the one below.
fn stack(home: &Path) -> Session {
    let rows = (0..50).map(|at| format!("{},0,{},100,M{at}\n", 10 * at, 10 * at + 100));
    Session::with_file(
        home,
        "chip.csv",
        &format!("x0,y0,x1,y1,layer\n{}", String::from_iter(rows)),
    )
}

impl Session {
    fn click_layer(&mut self, name: &str, modifiers: Modifiers) -> &mut Self {
        self.0.run_steps(20);
        self.0
            .get_by_role_and_label(Role::ListBoxOption, name)
            .click_modifiers(modifiers);
        self.settle()
    }

    fn layer_menu(&mut self, name: &str, entry: &str) -> &mut Self {
        self.0
            .get_by_role_and_label(Role::ListBoxOption, name)
            .click_secondary();
        self.settle().click(entry)
    }

    fn shown_layers(&self) -> Vec<&str> {
        let layers = self.workspace().scene().layers().filter(|it| it.1.visible);
        layers.map(|it| &*it.1.name).collect()
    }
}

#[test]
fn many_layers_are_compact_and_are_searched_and_marked_together() {
    let home = tempfile::tempdir().unwrap();
    let mut session = stack(home.path());
    assert!(session.0.query_all_by_role(Role::ListBoxOption).count() >= 36);
    assert!(session.workspace().canvas.options().borders);
    session.start_typing("Search the layers", "m2");
    assert_eq!(session.0.query_all_by_role(Role::ListBoxOption).count(), 11);
    assert_eq!(session.click("Delete the layer").shown_layers().len(), 50);
    session
        .click_layer("M21", Modifiers::NONE)
        .click_layer("M2", Modifiers::SHIFT);
    session
        .click_layer("M25", Modifiers::COMMAND)
        .click_layer("M20", Modifiers::COMMAND);
    session.layer_menu("M2", "Show only these layers");
    assert_eq!(session.shown_layers(), ["M2", "M21", "M25"]);
    session
        .click_layer("M25", Modifiers::NONE)
        .layer_menu("M25", "Cut out of the others");
    assert!(session.shows("Net area  ·  gross 20,000 14,000"));
}

#[test]
fn two_layers_or_groups_are_compared_through_edits() {
    let home = tempfile::tempdir().unwrap();
    let mut session = stack(home.path());
    session
        .click_layer("M49", Modifiers::NONE)
        .click_layer("M45", Modifiers::COMMAND);
    session.layer_menu("M45", "Compare these two");
    assert!(session.shows("6,000") && session.shows("4,000") && session.shows("≈ 42.86 %"));
    session.click("Snap").drag([585, 50], [565, 50]);
    assert!(session.shows("8,000") && session.shows("≈ 66.67 %"));
    session
        .click("Group B")
        .click("M48 in B")
        .key(Modifiers::NONE, Key::Escape);
    assert!(session.shows("≈ 76.92 %"));
    assert!(
        session
            .copied_by("Copy the figures")
            .contains("Both\t\t10000\t400\nOnly A\t\t0\t0\nOnly B\t\t3000\t460\n")
    );
    assert!(
        !session
            .click("Close Compare")
            .shows("Intersection over union")
    );
}

#[test]
fn the_probe_window_is_typed_dragged_and_resized_and_edits_nothing() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::with_file(home.path(), "a.csv", "0,0,100,100\n200,0,300,100\n");
    session.click("Tools").click("Probe window");
    for (field, text) in [
        ("Least x", "50"),
        ("Least y", "10"),
        ("Width", "100"),
        ("Height", "40*2"),
    ] {
        session.fill(&format!("Probe: {field}"), text);
    }
    assert!(session.shows("4,000") && session.shows("50.00 %"));
    let window = |it: &Session| {
        <[i64; 4]>::from(
            it.workspace()
                .tools
                .probe
                .as_ref()
                .unwrap()
                .window()
                .unwrap(),
        )
    };
    let tab =
        |it: &Session, x| it.workspace().canvas.to_screen(x, window(it)[3]) + vec2(20.0, -10.0);
    let [from, to] = [50, 20].map(|x| tab(&session, x));
    session.drag_on_screen(from, to);
    assert!(session.shows("80.00 %"));
    assert_eq!(window(&session), [20, 10, 120, 90]);
    assert_eq!(
        window(session.drag([120, 90], [220, 60])),
        [20, 10, 220, 60]
    );
    assert!(session.shows("5,000"));

    let [from, to] = [20, 50].map(|x| tab(&session, x));
    session.0.hover_at(from);
    session.0.drag_at(from);
    session.0.event(Event::PointerMoved(to));
    assert!(session.settle().shows("50.00 %") && window(&session)[0] == 50);
    assert_eq!(
        window(session.key(Modifiers::NONE, Key::Escape)),
        [20, 10, 220, 60]
    );
    assert!(!session.workspace().is_modified());
}

#[test]
fn the_density_map_has_the_range_of_its_cells() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::with_file(home.path(), "a.csv", "0,0,50,100\n175,0,200,100\n");
    session
        .click("Tools")
        .click("Density map")
        .fill("Window size", "100");
    session.wait_for("≈ 25.0 to 50.0 %");
    session
        .click("Snap")
        .drag([20, 50], [120, 50])
        .wait_for("≈ 75.0 to 75.0 %");
}

#[test]
fn the_view_the_probe_and_the_cells_follow_a_conversion_of_the_unit() {
    let home = tempfile::tempdir().unwrap();
    let rows = "x0 (mm),y0 (mm),x1 (mm),y1 (mm)\n0,0,50,100\n175,0,200,100\n";
    let mut session = Session::with_file(home.path(), "a.csv", rows);
    session
        .click("Tools")
        .click("Density map")
        .fill("Window size", "100");
    session
        .click("Tools")
        .click("Probe window")
        .0
        .set_size([1280.0, 1200.0].into());
    let seen = |it: &Session| {
        let Workspace { canvas, tools, .. } = it.workspace();
        (
            canvas.to_screen(200, 100),
            tools.probe.as_ref().unwrap().window(),
            tools.heat_map.as_ref().unwrap().status.size,
        )
    };
    let before = seen(session.settle());
    // A millimetre is the step in both.
    assert_eq!(seen(session.choose("Unit", "m").click("Convert")), before);
    assert!(session.shows("Area ≈ 0.01 m²"));
    assert_eq!(seen(session.key(Modifiers::COMMAND, Key::Z)), before);
}

#[test]
fn a_layer_that_lost_shapes_is_marked_wherever_its_figure_shows() {
    let home = tempfile::tempdir().unwrap();
    let svg = r#"<svg><g id="a"><rect width="4" height="2"/><circle r="1"/></g></svg>"#;
    let mut session = Session::with_file(home.path(), "a.svg", svg);
    let marks = |it: &Session| {
        it.0.query_all_by_label("Incomplete: 1 skipped on import")
            .count()
    };
    assert_eq!(marks(&session), 2);
    assert_eq!(
        marks(
            session
                .key(Modifiers::COMMAND, Key::A)
                .key(Modifiers::COMMAND, Key::L)
        ),
        4
    );
    assert_eq!(marks(session.click("Tools").click("Probe window")), 5);
    assert_eq!(
        session
            .copied_by("Copy the figures")
            .matches("(incomplete: 1 skipped)")
            .count(),
        2
    );
}

#[test]
fn a_small_window_shows_the_inspector_and_five_rectangles_get_no_tools_for_chips() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    session
        .drag([0, 0], [100, 50])
        .0
        .set_size([800.0, 500.0].into());
    for field in ["Name", "Width", "Height"] {
        let area = session
            .settle()
            .0
            .get_by_role_and_label(Role::TextInput, field)
            .rect();
        assert!(
            area.max.x <= 800.0 && area.max.y <= 460.0,
            "{field} is at {area}"
        );
    }
    assert!(
        ["Search", "Compare", "Probe", "Density", "PICTURE"]
            .iter()
            .all(|it| !session.shows(it))
    );
}
