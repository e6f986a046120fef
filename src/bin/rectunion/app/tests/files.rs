//! Nothing is lost: saving, importing, asking first, and recovering.

use std::fs;
use std::path::Path;

use egui::{Key, Modifiers};
use rectunion::formats::{self, Progress, ReadOptions};

use super::Session;
use crate::app::intent::{Intent, ReadRequest};

const FIRST: [i64; 4] = [0, 0, 100, 50];

fn rects_in(path: &Path) -> Vec<[i64; 4]> {
    let import = formats::read(path, &ReadOptions::default(), &Progress::new()).unwrap();
    import.drawing.rects().map(Into::into).collect()
}

fn drawn(home: &Path) -> Session {
    let mut session = Session::start(home, None);
    session.drag([0, 0], [100, 50]);
    session
}

#[test]
fn the_first_save_asks_where_and_the_next_goes_in_place() {
    let home = tempfile::tempdir().unwrap();
    let (mut session, path) = (drawn(home.path()), home.path().join("plan.rects"));
    assert_eq!(session.editor().title, "*Untitled - Rectunion");
    session
        .key(Modifiers::COMMAND, Key::S)
        .pick(home.path().join("plan"));
    assert_eq!(session.editor().title, "plan.rects - Rectunion");
    assert_eq!(rects_in(&path), [FIRST]);
    assert_eq!(
        session.drag([0, 100], [50, 200]).editor().title,
        "*plan.rects - Rectunion"
    );
    assert_eq!(
        session.key(Modifiers::COMMAND, Key::Z).editor().title,
        "plan.rects - Rectunion"
    );
    session
        .key(Modifiers::COMMAND, Key::Y)
        .key(Modifiers::COMMAND, Key::S);
    assert_eq!(rects_in(&path), [FIRST, [0, 100, 50, 200]]);
    assert_eq!(session.workspace().preferences.recent, [path]);
}

#[test]
fn saving_never_overwrites_an_import_and_asks_before_replacing() {
    let home = tempfile::tempdir().unwrap();
    let (table, document) = (
        home.path().join("boxes.csv"),
        home.path().join("boxes.rects"),
    );
    fs::write(&table, "0,0,4,3\n").unwrap();
    let mut session = Session::start(home.path(), Some(table.clone()));
    session.key(Modifiers::COMMAND, Key::S).pick_suggested();
    assert_eq!(fs::read_to_string(&table).unwrap(), "0,0,4,3\n");
    assert_eq!(rects_in(&document), [[0, 0, 4, 3]]);
    let other = home.path().join("other.csv");
    fs::write(&other, "kept").unwrap();
    session.key(Modifiers::COMMAND, Key::E).pick(&other);
    assert!(session.shows("Replace other.csv?"));
    session.key(Modifiers::NONE, Key::Escape);
    assert_eq!(fs::read_to_string(&other).unwrap(), "kept");
}

#[test]
fn a_failed_save_or_open_says_so_and_keeps_the_work() {
    let home = tempfile::tempdir().unwrap();
    let (mut session, damaged) = (drawn(home.path()), home.path().join("cut.rects"));
    session
        .key(Modifiers::COMMAND, Key::N)
        .click("Save")
        .pick(home.path().join("absent/plan.rects"));
    assert!(session.shows("Could not save plan.rects"));
    fs::write(&damaged, "rectunion document 1\ndecimals 0\n").unwrap();
    session
        .click("OK")
        .key(Modifiers::COMMAND, Key::O)
        .pick(&damaged)
        .click("Don't save");
    assert!(session.shows("Could not open cut.rects"));
    assert!(session.rects() == [FIRST] && session.workspace().is_modified());
}

#[test]
fn closing_or_replacing_unsaved_work_asks_first() {
    let home = tempfile::tempdir().unwrap();
    let mut session = drawn(home.path());
    assert!(
        session
            .close_window()
            .shows("Save the changes to Untitled?")
    );
    assert!(!session.click("Cancel").editor().files.is_leaving());
    assert_eq!(session.rects(), [FIRST]);
    session
        .key(Modifiers::COMMAND, Key::N)
        .click("Save")
        .pick(home.path().join("kept.rects"));
    assert!(session.rects().is_empty() && session.shows("Drag anywhere"));
    assert_eq!(rects_in(&home.path().join("kept.rects")), [FIRST]);

    session
        .drag([0, 0], [30, 30])
        .key(Modifiers::COMMAND, Key::Q)
        .click("Don't save");
    assert!(session.editor().files.is_leaving());
    drop(session);
    assert!(!Session::start(home.path(), None).shows("Recover"));
}

#[test]
fn work_that_was_never_saved_is_offered_until_it_is_discarded() {
    let home = tempfile::tempdir().unwrap();
    drop(drawn(home.path()));
    assert!(
        Session::start(home.path(), None)
            .click("Later")
            .rects()
            .is_empty()
    );
    let mut session = Session::start(home.path(), None);
    assert_eq!(session.click("Recover").rects(), [FIRST]);
    assert_eq!(session.editor().title, "*Untitled - Rectunion");
    drop(session);
    assert!(
        !Session::start(home.path(), None)
            .click("Discard")
            .shows("Recover")
    );
    assert!(!Session::start(home.path(), None).shows("Recover"));
}

fn recovered(home: &Path, journal: &[u8]) -> Session {
    let folder = home.join("recovery/1-1");
    fs::create_dir_all(&folder).unwrap();
    for (name, bytes) in [
        ("journal", journal),
        ("unsaved", b"Untitled"),
        ("lock", b""),
    ] {
        fs::write(folder.join(name), bytes).unwrap();
    }
    let mut session = Session::start(home, None);
    session.click("Recover");
    session
}

#[test]
fn a_journal_left_by_version_1_is_recovered() {
    let home = tempfile::tempdir().unwrap();
    let journal = include_bytes!("../../../../../tests/fixtures/version1.journal");
    assert_eq!(
        recovered(home.path(), journal).rects(),
        [[20, 410, 220, 560], [170, 280, 370, 430]]
    );
}

#[test]
fn a_journal_left_by_version_2_is_recovered() {
    let home = tempfile::tempdir().unwrap();
    let journal = include_bytes!("../../../../../tests/fixtures/version2.journal");
    let session = recovered(home.path(), journal);
    assert!(session.shows("Net area  ·  gross 120 ft² 114 ft²"));
    assert!(session.workspace().underlay.is_shown());
}

/// A journal never leaves its machine, and this one has paths in the form of Unix.
#[cfg(unix)]
#[test]
fn a_journal_with_pages_is_recovered() {
    let home = tempfile::tempdir().unwrap();
    let journal = include_bytes!("../../../../../tests/fixtures/version3.journal");
    let mut session = recovered(home.path(), journal);
    session.wait_for("56 m²");
    assert!(session.shows("PAGE 3 OF 3") && session.shows("Loft | 2 m² | 6 m"));
}

#[test]
fn a_journal_with_skipped_shapes_is_recovered() {
    let home = tempfile::tempdir().unwrap();
    let journal = include_bytes!("../../../../../tests/fixtures/version2_skipped.journal");
    let session = recovered(home.path(), journal);
    assert_eq!(session.rects().len(), 3);
    assert!(session.shows("Incomplete: 1 skipped on import"));
}

#[test]
fn a_dropped_file_opens_and_says_what_was_skipped() {
    #[derive(Debug)]
    struct Dropped(std::path::PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let home = tempfile::tempdir().unwrap();
    let (mut session, path) = (
        Session::start(home.path(), None),
        home.path().join("logo.svg"),
    );
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg"><rect width="4" height="3"/><circle r="2"/></svg>"#;
    fs::write(&path, svg).unwrap();
    session
        .0
        .input_mut()
        .dropped_files
        .push(std::sync::Arc::new(Dropped(path)));
    assert_eq!(session.settle().rects(), [[0, 0, 4, 3]]);
    assert!(session.shows("Skipped 1"));
}

#[test]
fn exports_hold_the_rectangles_and_the_outline() {
    let home = tempfile::tempdir().unwrap();
    let mut session = drawn(home.path());
    session.drag([100, 0], [150, 50]);
    session
        .key(Modifiers::COMMAND, Key::E)
        .pick(home.path().join("boxes.csv"));
    assert_eq!(
        rects_in(&home.path().join("boxes.csv")),
        [FIRST, [100, 0, 150, 50]]
    );
    session
        .key(Modifiers::COMMAND | Modifiers::SHIFT, Key::E)
        .pick(home.path().join("edge.geojson"));
    assert_eq!(
        rects_in(&home.path().join("edge.geojson")),
        [[0, 0, 150, 50]]
    );
    assert!(session.workspace().is_modified());
}

#[test]
fn saving_asks_before_overwriting_what_another_window_wrote() {
    let home = tempfile::tempdir().unwrap();
    let (mut session, path) = (drawn(home.path()), home.path().join("plan.rects"));
    session.key(Modifiers::COMMAND, Key::S).pick(&path);
    let newer = "rectunion document 1\nend\n";
    fs::write(&path, newer).unwrap();
    let file = fs::File::options().write(true).open(&path).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    drop(file);
    session.key(Modifiers::COMMAND, Key::S);
    assert!(session.shows("plan.rects has changed on disk"));
    session.click("Cancel");
    assert_eq!(fs::read_to_string(&path).unwrap(), newer);
    session.key(Modifiers::COMMAND, Key::S).click("Overwrite");
    assert_eq!(rects_in(&path), [FIRST]);
    assert!(!session.key(Modifiers::COMMAND, Key::S).shows("has changed"));
}

#[test]
fn a_newer_or_damaged_document_is_explained_and_never_overwritten() {
    for (text, cause) in [
        ("rectunion document 99\nend\n", "format version 99"),
        (
            "rectunion document 1\nlayer \"a\" #000000\n0 0 1",
            "truncated",
        ),
    ] {
        let home = tempfile::tempdir().unwrap();
        let path = home.path().join("plan.rects");
        fs::write(&path, text).unwrap();
        let mut session = Session::start(home.path(), Some(path.clone()));
        assert!(session.shows(cause));
        session.click("OK").drag([0, 0], [100, 50]);
        session.key(Modifiers::COMMAND, Key::S).pick(&path);
        assert!(session.click("Replace").shows("Could not save plan.rects"));
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn a_document_read_in_part_or_rounded_is_not_saved_in_place() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("plan.rects");
    let text = "rectunion document 1\ndecimals 1\nlayer \"a\" #000000\n0 0 1.5 1\nend\n";
    fs::write(&path, text).unwrap();
    let [mut in_part, mut rounded] = [(); 2].map(|()| ReadOptions::default());
    in_part.layers = vec!["a".into()];
    rounded.decimals = Some(rectunion::Grid::default());
    for options in [in_part, rounded] {
        let mut session = Session::start(home.path(), None);
        let editor = session.0.state_mut().as_mut().unwrap();
        editor.files.request(
            &mut editor.workspace,
            Intent::Open(ReadRequest::of(path.clone(), Box::new(options))),
        );
        assert!(
            session
                .settle()
                .key(Modifiers::COMMAND, Key::S)
                .editor()
                .files
                .is_choosing()
        );
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn a_save_that_gets_no_path_says_so_and_keeps_the_work() {
    let home = tempfile::tempdir().unwrap();
    let mut session = drawn(home.path());
    session.close_window().click("Save").answer(|_| None);
    assert!(session.shows("Nothing was saved"));
    assert!(session.workspace().is_modified() && !session.editor().files.is_leaving());
}
