//! Recovery, with a dropped writer standing in for a killed window.

use std::fs;
use std::path::{Path, PathBuf};

use rectunion::Rect;
use rectunion::document::{
    Color, Document, LayerStyle, Page, PagedDrawing, PictureSource, SkippedShapes, Underlay, YAxis,
};
use rectunion::formats::{Format, Progress, write_pages_to};

use super::Orphan;
use super::replay::replay;
use super::state::{JOURNAL, Recorded};
use super::writer::Writer;
use crate::app::origin::Origin;

fn state(document: &Document, is_unsaved: bool) -> Recorded {
    Recorded {
        scene: document.scene().clone(),
        origin: Origin::untitled(),
        is_unsaved,
    }
}

fn squares(count: i64) -> Document {
    let mut document = Document::new().unwrap();
    let rects = (0..count).map(|at| Rect::new(2 * at, 0, 2 * at + 1, 1).unwrap());
    document
        .insert_all(document.scene().top_layer(), rects)
        .unwrap();
    document
}

fn only_journal(root: &Path) -> PathBuf {
    fs::read_dir(root)
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path()
        .join(JOURNAL)
}

#[test]
fn a_journal_cut_at_any_byte_gives_the_last_whole_state() {
    let (root, mut document) = (tempfile::tempdir().unwrap(), squares(3));
    let ids: Vec<_> = document.scene().iter().map(|shape| shape.id()).collect();
    let edits: [&dyn Fn(&mut Document); 11] = [
        &|_| {},
        &|it| it.rename(ids[1], "naïve \"name\"\n").unwrap(),
        &|it| it.send_to_back([ids[2]]).unwrap(),
        &|it| {
            let layer = it
                .add_layer(LayerStyle::new("upper", Color([9, 8, 7])))
                .unwrap();
            it.move_to_layer([ids[0]], layer).unwrap();
            it.reorder_layer(layer, 0).unwrap();
            it.show_layers(|other| other == layer).unwrap();
        },
        &|it| {
            let mut style = LayerStyle::new("round", Color([4, 5, 6]));
            (style.skipped).extend(SkippedShapes::parse("2 circles; anywhere 1; in 0 0 0.1 2"));
            it.add_layer(style).unwrap();
        },
        &|it| {
            let settings = it.scene().settings().clone();
            it.rescale(3.into(), settings).unwrap();
        },
        &|it| it.remove([ids[1]]).unwrap(),
        &|it| assert!(it.undo().unwrap()),
        &|it| {
            let mut settings = it.scene().settings().clone();
            (settings.unit, settings.y_axis) = (Some("µm".into()), YAxis::Down);
            settings.grid = rectunion::Grid::new(3).unwrap();
            it.set_settings(settings).unwrap();
        },
        &|it| {
            let mut settings = it.scene().settings().clone();
            let source = PictureSource::Embedded(vec![1, 2, 3].into());
            settings.underlay = Some(Underlay::new(source, YAxis::Down).scaled(3.into()));
            settings.feet_and_inches = true;
            it.set_settings(settings).unwrap();
        },
        &|it| {
            let mut style = LayerStyle::new("holes", Color([1, 2, 3]));
            style.cut_out = true;
            it.add_layer(style).unwrap();
        },
    ];
    let (mut writer, mut states) = (Writer::new(root.path()), Vec::new());
    for edit in edits {
        edit(&mut document);
        writer.write(&state(&document, true)).unwrap();
        let length = fs::metadata(only_journal(root.path())).unwrap().len() as usize;
        states.push((length, document.scene().to_drawing()));
    }
    let journal = fs::read(only_journal(root.path())).unwrap();
    for cut in 0..=journal.len() {
        let expected = states
            .iter()
            .rfind(|(length, _)| *length <= cut)
            .map(|(_, drawing)| drawing);
        for tail in [&[][..], &[0xa5; 40]] {
            let replayed = replay(&[&journal[..cut], tail].concat());
            assert_eq!(
                replayed.ok().map(|it| it.drawing.drawing(0)).as_ref(),
                expected,
                "cut at {cut}"
            );
        }
    }
    let zeroed = replay(&[&journal[..], &[0; 64]].concat()).unwrap();
    assert_eq!(
        (zeroed.drawing.drawing(0), zeroed.origin),
        (document.scene().to_drawing(), Origin::untitled())
    );
}

#[test]
fn an_edit_adds_only_its_own_bytes() {
    let (root, mut document) = (tempfile::tempdir().unwrap(), squares(20_000));
    let mut writer = Writer::new(root.path());
    writer.write(&state(&document, false)).unwrap();
    let before = fs::read(only_journal(root.path())).unwrap();
    let id = document.scene().iter().nth(777).unwrap().id();
    document.set(id, Rect::new(0, 5, 9, 9).unwrap()).unwrap();
    writer.write(&state(&document, true)).unwrap();
    let after = fs::read(only_journal(root.path())).unwrap();
    assert!(after.starts_with(&before) && after.len() - before.len() < 100);
}

#[test]
fn only_the_unsaved_work_of_dead_windows_is_offered_and_to_one_window_at_a_time() {
    let root = tempfile::tempdir().unwrap();
    let [_living, killed, saved] = [(1, true), (2, true), (3, false)].map(|(count, is_unsaved)| {
        let mut writer = Writer::new(root.path());
        writer.write(&state(&squares(count), is_unsaved)).unwrap();
        writer
    });
    assert!(Orphan::find_all(root.path()).is_empty());
    drop((killed, saved));
    let mut orphans = Orphan::find_all(root.path());
    assert_eq!(orphans.len(), 1);
    assert_eq!(
        orphans[0]
            .read()
            .unwrap()
            .drawing
            .drawing(0)
            .rects()
            .count(),
        2
    );
    assert!(Orphan::find_all(root.path()).is_empty());
    assert_eq!(fs::read_dir(root.path()).unwrap().count(), 2);

    let mut heir = Writer::new(root.path());
    heir.restart(orphans.pop());
    heir.write(&state(&squares(2), true)).unwrap();
    assert_eq!(fs::read_dir(root.path()).unwrap().count(), 2);
    heir.close(Some(state(&squares(2), false)));
    assert_eq!(fs::read_dir(root.path()).unwrap().count(), 1);
}

/// Windows may not let the folder of an open journal be removed.
#[cfg(unix)]
#[test]
fn writing_resumes_whole_after_a_failure() {
    let (parent, document) = (tempfile::tempdir().unwrap(), squares(4));
    let root = parent.path().join("recovery");
    let mut writer = Writer::new(&root);
    writer.write(&state(&document, true)).unwrap();
    fs::remove_dir_all(&root).unwrap();
    fs::write(&root, "in the way").unwrap();
    assert!(writer.write(&state(&document, true)).is_err());
    fs::remove_file(&root).unwrap();
    writer.write(&state(&document, true)).unwrap();
    drop(writer);
    assert_eq!(
        Orphan::find_all(&root)[0]
            .read()
            .unwrap()
            .drawing
            .drawing(0),
        document.scene().to_drawing()
    );
}

#[test]
fn pages_rooms_and_openings_are_recovered_after_each_step() {
    let (root, mut document) = (tempfile::tempdir().unwrap(), squares(3));
    let add_pages = |it: &mut Document| {
        let mut drawing = it.scene().to_pages();
        let pages = (0..2_000).map(|at| Page::new(format!("page {at}")).into());
        drawing.pages_mut().extend(pages);
        it.set_pages(drawing, 1).unwrap();
    };
    let draw = |it: &mut Document| {
        let legs = [[0, 0, 4, 1], [0, 1, 1, 3]].map(|it| Rect::try_from(it).unwrap());
        let ids = it.insert_all(it.scene().top_layer(), legs).unwrap();
        it.join_into_room(ids.clone()).unwrap();
        it.rename(ids[0], "Hall").unwrap();
    };
    let add_openings = |it: &mut Document| {
        let mut style = LayerStyle::new("doors", Color::for_layer(1));
        style.opening = true;
        it.add_layer(style).unwrap();
    };
    let edits: [&dyn Fn(&mut Document); 9] = [
        &add_pages,
        &draw,
        &|it| it.turn_to(7, None).unwrap(),
        &add_openings,
        &draw,
        &|it| it.turn_to(0, None).unwrap(),
        &|it| it.remove_layer(it.scene().top_layer()).unwrap(),
        &|it| assert!(it.undo().unwrap()),
        &|it| assert!(it.undo().unwrap()),
    ];
    // Saving numbers the layers and the rooms alike, whatever their handles are.
    let saved = |drawing: &PagedDrawing, shown| {
        let pages = Document::from_pages(drawing.clone(), shown)
            .unwrap()
            .scene()
            .to_pages();
        let mut bytes = Vec::new();
        write_pages_to(&mut bytes, Format::Rects, &pages, &Progress::new()).unwrap();
        (String::from_utf8(bytes).unwrap(), shown)
    };
    let mut writer = Writer::new(root.path());
    let mut lengths = Vec::new();
    for edit in edits {
        edit(&mut document);
        writer.write(&state(&document, true)).unwrap();
        let journal = fs::read(only_journal(root.path())).unwrap();
        let (recovered, scene) = (replay(&journal).unwrap(), document.scene());
        assert_eq!(
            saved(&recovered.drawing, recovered.shown),
            saved(&scene.to_pages(), scene.page_index())
        );
        lengths.push(journal.len());
    }
    assert!(
        lengths[8] - lengths[0] < lengths[0] / 10,
        "pages are written once: {lengths:?}"
    );
}
