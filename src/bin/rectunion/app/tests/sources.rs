//! The file that the drawing came from: never destroyed unasked, and noticed when it changes.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use egui::{Event, Key, Modifiers};

use super::Session;

const TABLE: &str = "x0,y0,x1,y1,owner\n0,0,4,3,Facilities\n";

fn document(width: i64, end: &str) -> String {
    format!("rectunion document 1\ndecimals 0\nlayer \"a\" #000000\n0 0 {width} 30\n{end}\n")
}

fn open(home: &Path, name: &str, text: &str) -> (Session, PathBuf) {
    let path = home.join(name);
    fs::write(&path, text).unwrap();
    (Session::start(home, Some(path.clone())), path)
}

/// With a time that no clock's grain can confuse with that of the first write.
fn rewrite(path: &Path, text: &str) {
    fs::write(path, text).unwrap();
    let file = File::options().write(true).open(path).unwrap();
    file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
}

impl Session {
    fn focus(&mut self) -> &mut Self {
        self.0.event(Event::WindowFocused(true));
        self.settle()
    }

    fn press_enter(&mut self) -> &mut Self {
        self.key(Modifiers::NONE, Key::Enter)
    }
}

#[test]
fn enter_never_exports_over_the_import() {
    let home = tempfile::tempdir().unwrap();
    let (mut session, table) = open(home.path(), "rooms.csv", TABLE);
    for name in ["rooms-export.csv", "rooms-export-2.csv"] {
        session.key(Modifiers::COMMAND, Key::E).pick_suggested();
        assert!(home.path().join(name).exists());
        if session
            .key(Modifiers::COMMAND, Key::S)
            .editor()
            .files
            .is_choosing()
        {
            session.pick_suggested();
        }
    }
    let roundabout = home.path().join("recovery/../rooms.csv");
    fs::create_dir_all(home.path().join("recovery")).unwrap();
    session.key(Modifiers::COMMAND, Key::E).pick(roundabout);
    assert!(session.shows("rooms.csv is the file that was imported"));
    assert!(session.press_enter().editor().files.is_choosing());
    assert_eq!(fs::read_to_string(&table).unwrap(), TABLE);
    session.pick(&table).click("Replace it anyway");
    assert_ne!(fs::read_to_string(&table).unwrap(), TABLE);
}

#[test]
fn an_unknown_extension_is_refused_and_a_missing_one_added() {
    let home = tempfile::tempdir().unwrap();
    let (mut session, _) = open(home.path(), "rooms.csv", TABLE);
    session
        .key(Modifiers::COMMAND, Key::E)
        .pick(home.path().join("flat.png"));
    assert!(session.shows("flat.png cannot be written"));
    session
        .click("OK")
        .key(Modifiers::COMMAND, Key::E)
        .pick(home.path().join("flat"));
    let written = ["flat.png", "flat.png.csv", "flat.csv"].map(|it| home.path().join(it).exists());
    assert_eq!(written, [false, false, true]);
}

#[test]
fn a_changed_source_is_noticed_on_focus_and_can_be_reloaded() {
    let home = tempfile::tempdir().unwrap();
    let (mut session, path) = open(home.path(), "plan.rects", &document(40, "end"));
    assert!(!session.focus().shows("on disk"));
    rewrite(&path, &document(70, "end"));
    assert!(session.focus().shows("plan.rects has changed on disk"));
    assert_eq!(session.press_enter().rects(), [[0, 0, 70, 30]]);
    assert!(session.close_window().editor().files.is_leaving());
}

#[test]
fn enter_keeps_edits_when_the_source_has_changed_and_is_not_asked_twice() {
    let home = tempfile::tempdir().unwrap();
    let (mut session, path) = open(home.path(), "plan.rects", &document(40, "end"));
    session.drag([10, 10], [20, 10]);
    let edited = session.rects();
    rewrite(&path, &document(70, "end"));
    assert_eq!(session.focus().press_enter().rects(), edited);
    assert!(!session.focus().shows("on disk"));
    assert_eq!(
        session.close_window().click("Reload").rects(),
        [[0, 0, 70, 30]]
    );
}

#[test]
fn closing_asks_if_the_source_is_gone() {
    let home = tempfile::tempdir().unwrap();
    let (mut session, path) = open(home.path(), "plan.rects", &document(40, "end"));
    fs::remove_file(&path).unwrap();
    assert!(
        session
            .close_window()
            .shows("plan.rects is no longer on disk")
    );
    assert!(session.press_enter().editor().files.is_leaving() && path.exists());
}

#[test]
fn a_hand_edited_document_opens_as_an_import() {
    let home = tempfile::tempdir().unwrap();
    let text = document(40, "end 00000000");
    let (mut session, path) = open(home.path(), "plan.rects", &text);
    assert_eq!(session.click("Open anyway").rects(), [[0, 0, 40, 30]]);
    session.key(Modifiers::COMMAND, Key::S).pick_suggested();
    assert_eq!(session.editor().title, "plan-copy.rects - Rectunion");
    assert_eq!(fs::read_to_string(path).unwrap(), text);
}

#[test]
fn hiding_a_layer_is_no_change_to_save_and_hides_none() {
    let home = tempfile::tempdir().unwrap();
    let (mut session, _) = open(home.path(), "plan.rects", &document(40, "end"));
    assert!(!session.click("Hide a").workspace().is_modified());
    session.click("Show a").drag([10, 10], [20, 10]);
    assert!(session.click("Hide a").workspace().is_modified());
    session
        .click("Undo the last step")
        .click("Undo the last step");
    assert!(session.close_window().editor().files.is_leaving());
}

#[test]
fn recovering_goes_on_to_the_file_that_was_named() {
    let home = tempfile::tempdir().unwrap();
    Session::start(home.path(), None).drag([0, 0], [100, 50]);
    let (mut session, _) = open(home.path(), "rooms.csv", TABLE);
    assert_eq!(session.click("Recover").rects(), [[0, 0, 100, 50]]);
    assert!(session.shows("rooms.csv is opened next"));
    assert_eq!(session.click("Don't save").rects(), [[0, 0, 4, 3]]);
}

#[test]
fn recovered_work_on_the_named_file_stays_open() {
    let home = tempfile::tempdir().unwrap();
    let (mut session, path) = open(home.path(), "plan.rects", &document(40, "end"));
    let edited = session.drag([10, 10], [20, 10]).rects();
    drop(session);
    let mut session = Session::start(home.path(), Some(path));
    assert_eq!(session.click("Recover").rects(), edited);
    assert!(!session.shows("Save the changes"));
}

#[test]
fn a_save_among_keys_holds_just_those_before_it() {
    let home = tempfile::tempdir().unwrap();
    let squares: String = (0..12_000)
        .map(|at| format!("{at} 0 {} 1\n", at + 1))
        .collect();
    let text = document(40, &format!("{squares}end"));
    let (mut session, path) = open(home.path(), "plan.rects", &text);
    let keys = [
        (Modifiers::COMMAND, Key::A),
        (Modifiers::NONE, Key::ArrowRight),
        (Modifiers::COMMAND, Key::S),
        (Modifiers::NONE, Key::Delete),
    ];
    (session.0.input_mut().events).extend(keys.map(|(modifiers, key)| Event::Key {
        key,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers,
    }));
    for _ in 0..4 {
        session.settle();
    }
    assert!(session.rects().is_empty());
    assert!(fs::read_to_string(path).unwrap().contains("\n1 0 41 30\n"));
}
