//! Taking off a plan: the picture, its scale, units, the schedule and the report.

use std::fs;
use std::path::Path;

use egui::{Color32, ColorImage, Event, Key, Modifiers, Role};
use egui_kittest::kittest::{NodeT, Queryable};
use rectunion::document::{PictureSource, Underlay};

use super::{Session, save_picture};

impl Session {
    fn underlay(&self) -> Option<Underlay> {
        self.workspace().scene().settings().underlay.clone()
    }

    /// The names in the schedule, from the top.
    fn rows(&mut self, count: usize) -> Vec<String> {
        self.wait_until(|it| it.0.query_all_by_role(Role::Row).count() == count + 1);
        let rows = self.0.query_all_by_role(Role::Row).take(count);
        let name = |row: egui_kittest::Node<'_>| row.accesskit_node().label().unwrap();
        rows.map(|it| name(it).split(" | ").next().unwrap().to_owned())
            .collect()
    }
}

/// A picture of 400 by 300 pixels, of which 100 are 10 feet.
fn scaled_plan(home: &Path) -> Session {
    let path = save_picture(&home.join("plan.png"), 400, 300);
    let mut session = Session::start(home, None);
    session.key(Modifiers::COMMAND, Key::O).pick(path);
    session
        .click("Set scale")
        .drag([100, 100], [200, 100])
        .enter("0");
    assert!(session.shows("more than zero"));
    session.enter("10'-0\"");
    session
}

#[test]
fn a_plan_is_scaled_traced_cut_and_handed_over() {
    let home = tempfile::tempdir().unwrap();
    let mut session = scaled_plan(home.path());
    assert!((session.underlay().unwrap().scale.to_f64() - 1.2).abs() < 0.01);
    assert!(session.drag([120, 60], [120, 180]).shows("10'-0\""));

    session
        .key(Modifiers::NONE, Key::R)
        .drag([0, 0], [100, 100])
        .write("12' x 10'6\" Kitchen");
    session
        .key(Modifiers::NONE, Key::C)
        .drag([24, 24], [60, 60])
        .write("2 x 3 Island");
    assert!(session.shows("Net area  ·  gross 126 ft² 120 ft²"));

    let report = home.path().join("rooms.csv");
    session.key(Modifiers::COMMAND, Key::P).pick(&report);
    assert!(
        fs::read_to_string(report)
            .unwrap()
            .contains("Layer 1,Kitchen,1,12,10.5,120,55,17280,660\n")
    );
    session
        .key(Modifiers::COMMAND, Key::P)
        .pick(home.path().join("page"));
    assert!(
        fs::read(home.path().join("page.pdf"))
            .unwrap()
            .starts_with(b"%PDF")
    );
    session
        .key(Modifiers::COMMAND, Key::E)
        .pick(home.path().join("flat.csv"));
    assert!(session.shows("cannot hold cut-outs"));

    // All of it comes back after a crash, and from a saved document.
    let drawing = session.workspace().scene().to_drawing();
    drop(session);
    let mut session = Session::start(home.path(), None);
    assert_eq!(
        session.click("Recover").workspace().scene().to_drawing(),
        drawing
    );
    let document = home.path().join("plan.rects");
    session.key(Modifiers::COMMAND, Key::S).pick(&document);
    let session = Session::start(home.path(), Some(document));
    assert_eq!(session.workspace().scene().to_drawing(), drawing);
    assert!(session.workspace().underlay.is_shown());
}

#[test]
fn what_was_traced_before_the_scale_was_set_stays_on_the_picture() {
    let home = tempfile::tempdir().unwrap();
    let path = save_picture(&home.path().join("plan.jpg"), 400, 300);
    let mut session = Session::start(home.path(), Some(path));
    session
        .drag([100, 100], [200, 150])
        .key(Modifiers::NONE, Key::Escape)
        .key(Modifiers::NONE, Key::Escape);
    let on_screen = session.workspace().canvas.to_screen(200, 150);
    session
        .click("Set scale")
        .drag([100, 100], [200, 100])
        .enter("4 m");
    assert_eq!(session.rects(), [[400, 400, 800, 600]]);
    assert!(session.shows("Area 8 m²"));
    assert!(
        session
            .workspace()
            .canvas
            .to_screen(800, 600)
            .distance(on_screen)
            < 1.0
    );
}

#[test]
fn the_picture_is_moved_faded_hidden_and_removed_each_in_one_step() {
    let home = tempfile::tempdir().unwrap();
    let mut session = scaled_plan(home.path());
    let before = session.underlay().unwrap();
    session
        .click("Move the picture")
        .drag([100, 100], [160, 80]);
    let moved = session.underlay().unwrap();
    assert!((moved.origin[0].to_f64() - 60.0).abs() < 1.0 && session.rects().is_empty());

    let slider = session.0.get_by_role(Role::Slider).rect();
    session.drag_on_screen(slider.center(), slider.left_center());
    assert_eq!(session.underlay().unwrap().opacity, 5);
    assert!(
        !session
            .click("Hide the picture")
            .workspace()
            .underlay
            .is_shown()
    );
    assert_eq!(session.click("Remove the picture").underlay(), None);
    for _ in 0..3 {
        session.click("Undo the last step");
    }
    assert_eq!(session.underlay(), Some(moved));
    assert_eq!(session.click("Undo the last step").underlay(), Some(before));
}

#[test]
fn a_pasted_picture_is_kept_in_the_document() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    session.0.event(Event::PasteImage(
        ColorImage::filled([40, 30], Color32::RED).into(),
    ));
    session.settle().drag([5, 5], [20, 20]);
    let underlay = session.underlay().unwrap();
    assert!(matches!(underlay.source, PictureSource::Embedded(_)));
    drop(session);
    let mut session = Session::start(home.path(), None);
    assert_eq!(session.click("Recover").underlay(), Some(underlay));
    assert!(session.workspace().underlay.is_shown());
}

#[test]
fn a_picture_copied_in_a_file_manager_is_pasted() {
    let home = tempfile::tempdir().unwrap();
    let path = save_picture(&home.path().join("a plan.png"), 40, 30);
    let folder = home.path().display().to_string().replace('\\', "/");
    for text in [
        format!("file:///{}/a%20plan.png\n", folder.trim_start_matches('/')),
        format!("\"{}\"", path.display()),
    ] {
        let recovery = tempfile::tempdir().unwrap();
        let mut session = Session::start(recovery.path(), None);
        session.0.event(Event::Paste(text));
        assert_eq!(
            session.settle().underlay().unwrap().source,
            PictureSource::File(path.clone())
        );
    }
}

#[test]
fn a_picture_that_will_not_do_gets_a_message_and_the_drawing_opens() {
    let home = tempfile::tempdir().unwrap();
    let good = fs::read(save_picture(&home.path().join("good.png"), 400, 300)).unwrap();
    let mut huge = good.clone();
    huge[16..24].copy_from_slice(&[0, 1, 0, 0, 0, 1, 0, 0]);
    let mut checksum = flate2::Crc::new();
    checksum.update(&huge[12..29]);
    huge[29..33].copy_from_slice(&checksum.sum().to_be_bytes());
    let document = home.path().join("a.rects");
    let underlay = "underlay page 1 at 5 6 scale 2 y-axis up opacity 50 shown file \"scan\"";
    fs::write(
        &document,
        format!("rectunion document 2\n{underlay}\nlayer \"a\" #000000\n0 0 2 3\nend"),
    )
    .unwrap();
    for (bytes, cause) in [
        (None, "it is missing"),
        (Some(&good[..100]), "it is damaged"),
        (Some(b"%PDF-1.7 and no more"), "it is damaged"),
        (Some(b"GIF89a"), "it is no PNG, JPEG or PDF"),
        (
            Some(&huge),
            "65536 × 65536 pixels are more than the limit of 200 million",
        ),
    ] {
        bytes
            .into_iter()
            .for_each(|it| fs::write(home.path().join("scan"), it).unwrap());
        let mut session = Session::start(home.path(), Some(document.clone()));
        session.wait_for(cause);
        assert_eq!(session.rects(), [[0, 0, 2, 3]]);
        // Another file takes its place and its scale.
        session.click("Find it…").pick(home.path().join("good.png"));
        assert!(session.workspace().underlay.is_shown());
        assert_eq!(
            session.underlay().unwrap().to_drawing([1.0, 1.0]),
            [7.0, 4.0]
        );
        session.key(Modifiers::COMMAND, Key::Q).click("Don't save");
    }
}

#[test]
fn changing_the_unit_asks_whether_to_convert_or_relabel() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), None);
    session.drag([0, 0], [50, 50]).write("3.048 m x 1.524 m");
    session
        .key(Modifiers::NONE, Key::Escape)
        .key(Modifiers::NONE, Key::Escape);
    for (answer, area) in [("Cancel", "≈ 4.65 m²"), ("Convert", "50 ft²")] {
        session.choose("Unit", "Feet and inches").click(answer);
        assert!(session.shows(&format!("Area {area}")), "{answer}");
    }
    assert!(
        session
            .choose("Unit", "cm")
            .click("Relabel")
            .shows("Area 0.72 m²")
    );
}

#[test]
fn the_schedule_is_searched_sorted_and_copied_and_a_click_selects_a_room() {
    let home = tempfile::tempdir().unwrap();
    let rows = "x0,y0,x1,y1,name\n0,0,6,2,Hall\n0,0,2,6,Hall\n6,0,9,9,Room 10\n2,2,4,4,room 9\n";
    let mut session = Session::with_file(home.path(), "rooms.csv", rows);
    session
        .key(Modifiers::COMMAND, Key::L)
        .wait_for("Hall | default | 6 × 6 | 20 | 24");
    session.click("Hall | default | 6 × 6 | 20 | 24");
    assert_eq!(session.workspace().canvas.selection().len(), 2);
    for (column, order) in [
        ("Name", ["Hall", "room 9", "Room 10"]),
        ("Net area", ["room 9", "Hall", "Room 10"]),
        ("Net area", ["Room 10", "Hall", "room 9"]),
    ] {
        session.click(&format!("Sort by {column}"));
        session.wait_until(|it| it.rows(3) == order);
    }
    assert_eq!(
        session.start_typing("Search the schedule", "ROOM").rows(2),
        ["Room 10", "room 9"]
    );
    assert_eq!(
        session.copied_by("Copy the schedule"),
        "layer\tname\trects\twidth\theight\tarea\tperimeter\n\
         default\tRoom 10\t1\t3\t9\t27\t24\n\
         default\troom 9\t1\t2\t2\t4\t8\n\
         Total\t\t4\t9\t9\t51\t44\n"
    );
}

#[test]
fn saving_while_a_size_is_being_typed_saves_that_size() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::with_file(home.path(), "a.rects", "rectunion document 1\nend");
    session
        .drag([0, 0], [50, 50])
        .0
        .event(Event::Text("40x30".into()));
    session.settle().key(Modifiers::COMMAND, Key::S);
    assert!(
        fs::read_to_string(home.path().join("a.rects"))
            .unwrap()
            .contains("\n0 0 40 30\n")
    );
}
