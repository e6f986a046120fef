//! Finding a picture, fitting it to its boxes, and being told when it is not what it seems.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use egui::{Event, Key, Modifiers};
use rectunion::document::PictureSource;

use super::{Session, save_picture};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures/pictures")
        .join(name)
}

impl Session {
    fn next_image(&mut self) -> &mut Self {
        self.key(Modifiers::NONE, Key::D)
    }

    /// Where the picture lies among the rectangles.
    fn picture_extent(&self) -> Option<[i64; 4]> {
        let workspace = self.workspace();
        workspace.underlay.extent(workspace.scene()).map(Into::into)
    }
}

#[test]
fn pictures_are_found_where_data_sets_keep_them() {
    let home = tempfile::tempdir().unwrap();
    for (annotations, pictures) in [
        ("ds/labels/train", &["imA.jpg", "imB.JPG"][..]),
        ("ds/labels/train/imB.txt", &["imB.JPG"]),
        (
            "cocoset/annotations/instances_val2017.json",
            &["000000000001.jpg"],
        ),
        (
            "ls/export.json",
            &["one.jpg", "two.jpg", "my three.jpg", "four.jpg", "five.jpg"],
        ),
    ] {
        let mut session = Session::start(home.path(), Some(fixture(annotations)));
        for &picture in pictures {
            assert_eq!(session.picture_name().as_deref(), Some(picture));
            assert!(!session.shows("annotations state"));
            session.next_image();
        }
    }
}

#[test]
fn the_named_picture_wins_over_a_guess_whatever_its_case() {
    let home = tempfile::tempdir().unwrap();
    fs::create_dir(home.path().join("Images")).unwrap();
    save_picture(&home.path().join("1.png"), 8, 8);
    save_picture(&home.path().join("Images/Cat.Png"), 8, 8);
    let coco = r#"{"images": [{"id": 1, "file_name": "C:\\set\\cat.png"}],
                   "annotations": [{"image_id": 1, "bbox": [1, 1, 4, 4]}]}"#;
    let found = Session::with_file(home.path(), "a.json", coco).picture_name();
    assert_eq!(found.unwrap().to_lowercase(), "cat.png");
}

#[test]
fn yolo_classes_have_their_names() {
    let home = tempfile::tempdir().unwrap();
    let session = Session::start(home.path(), Some(fixture("ds/labels/train/imA.txt")));
    assert!(session.shows("Hide cat") && session.shows("Hide dog"));
}

#[test]
fn a_picture_is_fitted_to_the_size_that_its_annotations_state() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::start(home.path(), Some(fixture("size/coco.json")));
    let document = home.path().join("a.rects");
    for notice in [
        "not turned as its camera noted",
        "200 × 100 pixels, but the annotations state 400 × 200",
    ] {
        assert!(session.shows(notice));
        assert_eq!(session.rects(), [[100, 50, 300, 150]]);
        assert_eq!(session.picture_extent(), Some([0, 0, 400, 200]));
        session.key(Modifiers::COMMAND, Key::S).pick(&document);
        let saved = Session::start(home.path(), Some(document.clone()));
        assert_eq!(saved.picture_extent(), Some([0, 0, 400, 200]));
        fs::remove_file(&document).unwrap();
        session = Session::start(home.path(), Some(fixture("size/coco.json")));
        session.next_image();
    }
}

#[test]
fn a_picture_of_another_shape_is_left_as_it_is_with_a_warning() {
    let home = tempfile::tempdir().unwrap();
    let picture = save_picture(&home.path().join("a.png"), 20, 40);
    let table = "filename,width,height,class,xmin,ymin,xmax,ymax\na.png,40,20,cat,1,1,9,9\n";
    let session = Session::with_file(home.path(), "a.csv", table);
    assert!(session.shows("the boxes may not fit it"));
    assert_eq!(session.picture_extent(), Some([0, 0, 20, 40]));
    let underlay = session.workspace().scene().settings().underlay.clone();
    assert_eq!(underlay.unwrap().source, PictureSource::File(picture));
}

#[test]
fn a_picture_that_is_replaced_or_removed_is_noticed() {
    let home = tempfile::tempdir().unwrap();
    let path = save_picture(&home.path().join("plan.png"), 40, 30);
    let mut session = Session::start(home.path(), Some(path.clone()));
    session.0.event(Event::WindowFocused(true));
    assert!(!session.settle().shows("changed on disk"));
    let file = File::options()
        .write(true)
        .open(save_picture(&path, 80, 30));
    file.unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    session.wait_for("Its size was 40 × 30, and is 80 × 30");
    let [x0, y0, x1, y1] = session.picture_extent().unwrap();
    assert_eq!([x1 - x0, y1 - y0], [80, 30]);
    fs::remove_file(&path).unwrap();
    session.0.event(Event::WindowFocused(true));
    session.wait_for("cannot be shown: it is missing");
}

#[test]
fn what_a_picture_lacks_is_told_and_stays_in_the_sidebar() {
    let home = tempfile::tempdir().unwrap();
    let session = Session::start(home.path(), Some(fixture("ocg.pdf")));
    assert!(session.shows("ocg.pdf, layers that are switched off"));
    assert!(session.shows("Layers that are switched off in the file are not shown (old)."));
    let path = save_picture(&home.path().join("cut.jpg"), 400, 300);
    let bytes = fs::read(&path).unwrap();
    for (length, is_cut) in [(bytes.len(), false), (bytes.len() / 2, true)] {
        fs::write(&path, &bytes[..length]).unwrap();
        // In the same home, it would offer to recover the last one's work.
        let home = tempfile::tempdir().unwrap();
        let session = Session::start(home.path(), Some(path.clone()));
        assert!(session.workspace().underlay.is_shown());
        assert_eq!(session.shows("The end of the file is missing"), is_cut);
    }
}

#[test]
fn two_files_that_state_different_sizes_get_a_warning() {
    let home = tempfile::tempdir().unwrap();
    let table = |size| format!("filename,width,height,xmin,ymin,xmax,ymax\na.png,{size},1,1,9,9\n");
    let mut session = Session::with_file(home.path(), "a.csv", &table("40,20"));
    for (name, size, is_warned) in [("b.csv", "40,20", false), ("c.csv", "80,40", true)] {
        fs::write(home.path().join(name), table(size)).unwrap();
        session
            .key(Modifiers::COMMAND, Key::I)
            .pick(home.path().join(name));
        assert_eq!(session.shows("are not to one scale"), is_warned);
    }
}
