//! What saving and exporting keep, what they say that they lack, and what they never replace unasked.

use std::fs;
use std::path::{Path, PathBuf};

use egui::{Key, Modifiers, Role};
use egui_kittest::kittest::Queryable;
use rectunion::Rect;
use rectunion::document::Drawing;
use rectunion::formats::{self, Progress, ReadOptions};

use super::{Session, save_picture};
use crate::app::edit::{DocumentEdit, LayerChange};
use crate::app::intent::{Intent, ReadRequest};

const SLANTED: &str =
    "layer;wkt\na;POLYGON ((0 0,1 0,1 1,0 1,0 0))\na;POLYGON ((2 0,4 0,2 3,2 0))\n";
const INCOMPLETE: &str = "Incomplete: 1 skipped on import";

fn read(path: &Path) -> Drawing {
    let import = formats::read(path, &ReadOptions::default(), &Progress::new());
    import.unwrap().drawing
}

/// A layout with a square on each of these layers.
fn layout(path: PathBuf, layers: &[&str]) -> PathBuf {
    let rows = String::from_iter(layers.iter().map(|name| format!("{name},0,0,1,1\n")));
    let (table, progress) = (format!("layer,x0,y0,x1,y1\n{rows}"), Progress::new());
    let import = formats::read_from(table.as_bytes(), "", &ReadOptions::default(), &progress);
    formats::write(&path, &import.unwrap().drawing, &progress).unwrap();
    path
}

impl Session {
    fn command(&mut self, key: Key, path: impl AsRef<Path>) -> &mut Self {
        self.key(Modifiers::COMMAND, key).pick(path)
    }

    fn change_bottom_layer(&mut self, change: LayerChange) -> &mut Self {
        let workspace = &mut self.0.state_mut().as_mut().unwrap().workspace;
        let (layer, _) = workspace.scene().layers().next().unwrap();
        workspace.apply(DocumentEdit::ChangeLayers([layer].into(), change));
        self.settle()
    }
}

#[test]
fn a_saved_document_is_incomplete_until_it_is_marked_as_complete() {
    let home = tempfile::tempdir().unwrap();
    let saved = home.path().join("saved.rects");
    Session::with_file(home.path(), "a.csv", SLANTED).command(Key::S, &saved);
    let mut session = Session::start(home.path(), Some(saved.clone()));
    assert!(session.shows(INCOMPLETE) && session.shows("Skipped 1"));
    session.command(Key::P, home.path().join("rooms.csv"));
    assert!(session.shows("Left out of the source: 1 skipped shape"));

    session
        .0
        .get_by_role_and_label(Role::ListBoxOption, "a")
        .click_secondary();
    assert!(!session.settle().click("Mark as complete").shows(INCOMPLETE));
    session.key(Modifiers::COMMAND, Key::S);
    assert!(
        fs::read_to_string(&saved)
            .unwrap()
            .starts_with("rectunion document 1")
    );
    assert!(session.key(Modifiers::COMMAND, Key::Z).shows(INCOMPLETE));
}

#[test]
fn skipped_shapes_follow_an_import_into_another_unit() {
    let home = tempfile::tempdir().unwrap();
    let added = home.path().join("added.rects");
    let document = "rectunion document 3\nunit \"m\"\nlayer \"a\" #000000\n\
                    skipped 1 circles; in 0 0 0.3 2\n0 0 1 1\nend\n";
    fs::write(&added, document).unwrap();
    let mut session = Session::with_file(home.path(), "a.csv", "x (mm),y,w,h\n0,0,1,1\n");
    let drawing = session
        .command(Key::I, &added)
        .workspace()
        .scene()
        .to_drawing();
    let boxes = drawing.layers[1].style.skipped[0].boxes(drawing.settings.grid);
    assert_eq!(Vec::from_iter(boxes), [Rect::new(0, 0, 300, 2000).unwrap()]);
}

#[test]
fn layer_numbers_survive_imports_and_new_names() {
    let home = tempfile::tempdir().unwrap();
    let at = |name: &str| home.path().join(name);
    let mut session = Session::start(home.path(), Some(layout(at("a.gds"), &["8/0", "9/0"])));
    session
        .command(Key::I, layout(at("fill.gds"), &["8/0", "8/22"]))
        .command(Key::I, layout(at("one.gds"), &["30/1"]))
        .change_bottom_layer(LayerChange::Name("Metal1".into()))
        .command(Key::E, at("out.gds"));
    let layers = read(&at("out.gds")).layers;
    let found = Vec::from_iter(layers.iter().map(|it| (&*it.style.name, it.rects.len())));
    assert_eq!(found, [("8/0", 2), ("8/22", 1), ("9/0", 1), ("30/1", 1)]);
}

#[test]
fn an_export_names_the_hidden_layers_and_what_was_not_read() {
    let home = tempfile::tempdir().unwrap();
    let table = "x0,y0,x1,y1,layer,finish\n0,0,1,1,a,oak\n0,0,2,2,b,tile\n";
    let mut session = Session::with_file(home.path(), "a.csv", table);
    session
        .change_bottom_layer(LayerChange::Visible(false))
        .command(Key::S, home.path().join("a.rects"))
        .command(Key::E, home.path().join("out.csv"));
    assert!(session.shows(r#"Left out of the source: the column "finish"; the hidden layer "a""#));
}

#[test]
fn an_export_asks_before_it_replaces_the_picture_or_an_added_file() {
    let home = tempfile::tempdir().unwrap();
    let picture = save_picture(&home.path().join("plan.png"), 40, 30);
    let added = layout(home.path().join("fill.gds"), &["8/0"]);
    let before = [&picture, &added].map(|it| fs::read(it).unwrap());
    let mut session = Session::with_file(home.path(), "a.csv", "0,0,1,1\n");
    session.command(Key::I, &added).command(Key::O, &picture);
    session.command(Key::S, home.path().join("a.rects"));
    for (key, path, question) in [
        (
            Key::P,
            &picture,
            "plan.png is the picture under the drawing",
        ),
        (Key::E, &added, "fill.gds is the file that was imported"),
    ] {
        assert!(session.command(key, path).shows(question));
        // Enter asks for another name.
        session.key(Modifiers::NONE, Key::Enter).answer(|_| None);
    }
    assert_eq!([&picture, &added].map(|it| fs::read(it).unwrap()), before);
}

#[test]
fn figures_by_class_say_that_the_images_are_overlaid() {
    let home = tempfile::tempdir().unwrap();
    let table = home.path().join("boxes.csv");
    fs::write(
        &table,
        "x0,y0,x1,y1,layer,image\n0,0,4,4,cat,a.jpg\n1,1,5,5,cat,b.jpg\n",
    )
    .unwrap();
    let note = "The figures lay the boxes of several images on one plane";
    let mut session = Session::with_file(home.path(), "a.csv", "0,0,1,1\n");
    assert!(!session.shows(note));
    let workspace = &mut session.0.state_mut().as_mut().unwrap();
    let mut options = Box::<ReadOptions>::default();
    options.by = Some("layer".to_owned());
    let intent = Intent::Open(ReadRequest::of(table, options));
    workspace.files.request(&mut workspace.workspace, intent);
    assert!(session.settle().shows(note));
    assert!(session.copied_by("Copy the figures").contains(note));
}
