//! Annotated images, a second file, and the import dialog.

use std::fs;

use egui::{Key, Modifiers};
use rectunion::document::{PictureSource, YAxis};

use super::{Session, save_picture};

const TRUTH: &str = "filename,xmin,ymin,xmax,ymax\na.png,0,0,10,10\nb.png,0,0,20,20\nb.png,30,0,40,20\nc.png,5,5,6,6\n";

impl Session {
    pub(super) fn picture_name(&self) -> Option<String> {
        match &self
            .workspace()
            .scene()
            .settings()
            .underlay
            .as_ref()?
            .source
        {
            PictureSource::File(path) => Some(crate::app::text::file_name(path)),
            _ => None,
        }
    }

    fn assert_names_no_flag(&mut self) -> &mut Self {
        assert!(!self.shows("--"));
        self
    }
}

#[test]
fn images_open_one_at_a_time_on_their_pictures() {
    let home = tempfile::tempdir().unwrap();
    let elsewhere = tempfile::tempdir().unwrap();
    save_picture(&home.path().join("a.png"), 64, 48);
    save_picture(&elsewhere.path().join("b.png"), 64, 48);
    let mut session = Session::with_file(home.path(), "truth.csv", TRUTH);
    assert_eq!(session.rects(), [[0, 0, 10, 10]]);
    assert_eq!(session.workspace().scene().settings().y_axis, YAxis::Down);
    assert_eq!(session.picture_name().as_deref(), Some("a.png"));

    assert!(session.key(Modifiers::NONE, Key::D).shows("IMAGE 2 OF 3"));
    assert!(!session.workspace().is_modified());
    assert!(session.shows("Area 600 px²") && session.shows("Its picture is not beside the file"));
    session.click("Picture folder…").pick(elsewhere.path());
    assert_eq!(session.picture_name().as_deref(), Some("b.png"));
    assert_eq!(
        session
            .click("Next page")
            .key(Modifiers::NONE, Key::D)
            .rects(),
        [[5, 5, 6, 6]]
    );
    session.fill("Go to an image's name or number", "a.p");
    assert!(session.shows("IMAGE 1 OF 3"));

    // An edit is not lost by moving on, and a table has the boxes of every image.
    session
        .drag([5, 5], [25, 25])
        .key(Modifiers::NONE, Key::D)
        .key(Modifiers::NONE, Key::A);
    assert_eq!(session.rects(), [[20, 20, 30, 30]]);
    session
        .key(Modifiers::COMMAND, Key::E)
        .pick(home.path().join("edited.csv"));
    let table = fs::read_to_string(home.path().join("edited.csv")).unwrap();
    assert!(
        table.lines().count() == 5 && table.contains("20,20,30,30,truth.csv"),
        "{table}"
    );
}

#[test]
fn predictions_are_compared_with_the_truth_image_by_image() {
    let home = tempfile::tempdir().unwrap();
    save_picture(&home.path().join("b.png"), 100, 40);
    let labels = home.path().join("labels");
    fs::create_dir(&labels).unwrap();
    fs::write(labels.join("b.txt"), "0 0.1 0.25 0.2 0.5\n").unwrap();
    fs::write(labels.join("z.txt"), "0 0.5 0.5 0.2 0.2\n").unwrap();
    let mut session = Session::with_file(home.path(), "truth.csv", TRUTH);
    fs::write(
        home.path().join("found.csv"),
        "image,x,y,w,h\nc.png,0,0,1,1\nb.png,10,0,30,20\n",
    )
    .unwrap();
    session
        .key(Modifiers::COMMAND, Key::I)
        .pick(home.path().join("found.csv"));
    assert!(session.shows("found.csv has 2 of the 3 images") && session.shows("0.00 %"));
    assert!(session.key(Modifiers::NONE, Key::D).shows("50.00 %"));
    session
        .click("File")
        .click("Import a folder of annotations…")
        .pick(&labels);
    assert!(
        session.shows("The images that only labels has come last: 1")
            && session.shows("IMAGE 2 OF 4")
    );
    assert!(session.shows("66.67 %"));
    let scene = session
        .fill("Go to an image's name or number", "4")
        .workspace()
        .scene();
    assert_eq!(scene.pages()[scene.page_index()].title(), "z");

    // YOLO's fractions become the picture's pixels.
    let mut session = Session::start(home.path(), Some(labels));
    assert!(session.settle().shows("Area 400 px²"));
}

#[test]
fn coco_shows_its_pictures_names_and_its_categories() {
    let home = tempfile::tempdir().unwrap();
    let coco = r#"{"images": [{"id": 7, "file_name": "x/a.jpg"}, {"id": 8, "file_name": "x/b.jpg"}],
        "annotations": [{"image_id": 8, "category_id": 3, "bbox": [1, 2, 3, 4]}],
        "categories": [{"id": 3, "name": "cat"}]}"#;
    let mut session = Session::with_file(home.path(), "coco.json", coco);
    session.fill("Go to an image's name or number", "b.jpg");
    let names = Vec::from_iter(session.workspace().scene().iter().map(|it| it.name()));
    assert_eq!(names, [Some("cat")]);
}

#[test]
fn a_tables_classes_and_its_feet_and_inches_are_shown() {
    let home = tempfile::tempdir().unwrap();
    let session = Session::with_file(home.path(), "a.csv", "class,x,y,w,h\ndog,0,0,12',10'-6\"\n");
    assert_eq!(
        session.workspace().scene().iter().next().unwrap().name(),
        Some("dog")
    );
    assert!(session.shows("Area 126 ft²"));
}

#[test]
fn an_import_adds_layers_at_their_own_coordinates_in_one_step() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::with_file(
        home.path(),
        "a.csv",
        "x0 (m),y0 (m),x1 (m),y1 (m)\n0,0,4,2\n",
    );
    let other = home.path().join("b.csv");
    fs::write(
        &other,
        "x0 (mm),y0 (mm),x1 (mm),y1 (mm)\n3000,0,5500,2000\n",
    )
    .unwrap();
    session.key(Modifiers::COMMAND, Key::I).pick(other);
    assert_eq!(session.rects(), [[0, 0, 40, 20], [30, 0, 55, 20]]);
    assert!(session.shows("b.csv") && session.shows("Converted from mm to m"));
    assert!(
        session
            .click("Tools")
            .click("Compare layers")
            .shows("≈ 18.18 %")
    );
    assert_eq!(
        session.key(Modifiers::COMMAND, Key::Z).rects(),
        [[0, 0, 4, 2]]
    );
}

#[test]
fn columns_are_chosen_above_the_first_rows() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::with_file(home.path(), "a.txt", "7 10 20 30 40\n8 50 60 70 80\n");
    session.wait_for("Not yet").assert_names_no_flag();
    assert!(
        session.shows("60")
            && session
                .key(Modifiers::NONE, Key::Enter)
                .shows("to be read?")
    );
    assert!(
        session
            .click("Column 1")
            .key(Modifiers::NONE, Key::Escape)
            .shows("to be read?")
    );
    for (column, role) in [
        (2, "x"),
        (3, "y"),
        (4, "width"),
        (5, "height"),
        (1, "layer or image"),
    ] {
        session.choose(&format!("Column {column}"), role);
    }
    session
        .wait_for("Layers: 2")
        .wait_for("from (10, 20) to (40, 60)")
        .accept("Open");
    assert_eq!(session.rects(), [[10, 20, 40, 60], [50, 60, 120, 140]]);
}

#[test]
fn a_remedy_sets_the_controls() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::with_file(home.path(), "a.txt", "7 10 20 30 40\n7 50 60 70 80\n");
    let remedy = "Try x in 2, y in 3, width in 4, height in 5";
    session
        .wait_for(remedy)
        .click(remedy)
        .wait_for("from (10, 20) to (40, 60)");
    // The other columns keep the roles that the remedy gave them.
    session
        .choose("Column 1", "name")
        .wait_for("from (10, 20) to (40, 60)")
        .accept("Open");
    assert_eq!(session.rects(), [[10, 20, 40, 60], [50, 60, 120, 140]]);
}

#[test]
fn a_notice_leads_to_its_remedy() {
    let home = tempfile::tempdir().unwrap();
    let rooms = "Room,X,Y,Length,Width,Height\nHall,0,0,4,3,2\n";
    let scored = "x,y,w,h,score\n0,0,4,3,0.9\n0,0,50,50,0.01\n";
    let crowd = r#"[{"image_id": 1, "bbox": [0, 0, 4, 3]},
        {"image_id": 1, "bbox": [0, 0, 50, 50], "iscrowd": 1}]"#;
    let corners = r#"{"images": [{"id": 1, "width": 4, "height": 3}],
        "annotations": [{"image_id": 1, "bbox": [2, 2, 4, 3]}]}"#;
    for (name, text, remedy, [x, y]) in [
        (
            "a.csv",
            rooms,
            "Try x in X, y in Y, width in Length, height in Width",
            [0, 0],
        ),
        ("b.csv", scored, "Leave out scores below 0.1", [0, 0]),
        ("c.json", crowd, "Leave out the marked boxes", [0, 0]),
        ("d.json", corners, "Try box: two corners in bbox", [2, 2]),
    ] {
        let mut session = Session::with_file(home.path(), name, text);
        session.assert_names_no_flag().click("Import options…");
        session.wait_for(remedy).click(remedy);
        session.wait_for("Rectangles: 1.").wait_for("to (4, 3)");
        assert_eq!(session.accept("Open").rects(), [[x, y, 4, 3]], "{name}");
    }
}

#[test]
fn a_decimal_mark_and_paths_are_asked_for() {
    let home = tempfile::tempdir().unwrap();
    let mut session = Session::with_file(home.path(), "a.csv", "x0;y0;x1;y1\n0;0;1.200;1,500\n");
    session.wait_for("Not yet").assert_names_no_flag();
    session
        .choose("Decimal mark", "Comma: 1.234,5")
        .wait_for("Rectangles: 1")
        .accept("Open");
    assert!(session.shows("Area 1,800"));

    let mut session = Session::with_file(
        home.path(),
        "a.svg",
        r#"<svg><path d="M0 0H4V2H0Z"/></svg>"#,
    );
    session.wait_for("Rectangles: 0").assert_names_no_flag();
    session.click("Count paths and polygons whose edges are all upright or level");
    assert_eq!(
        session.wait_for("Rectangles: 1").accept("Open").rects(),
        [[0, 0, 4, 2]]
    );
}

#[test]
fn a_guessed_encoding_can_be_put_right() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("a.csv");
    fs::write(&path, b"x0,y0,x1,y1,layer\n0,0,1,1,\xc7\xe0\xeb\n").unwrap();
    let mut session = Session::start(home.path(), Some(path));
    session
        .assert_names_no_flag()
        .click("Import options…")
        .wait_for("Windows-1252");
    session.choose("Encoding", "Cyrillic").wait_for("Зал");
    assert!(session.accept("Open").shows("Зал") && !session.shows("Windows-1252"));
}

#[test]
fn a_sheet_is_chosen_from_a_list() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("a.ods");
    let sheet = |(name, side)| {
        let cells = [0, 0, side, side].map(|it| {
            format!(r#"<table:table-cell office:value-type="float" office:value="{it}"/>"#)
        });
        format!(
            r#"<table:table table:name="{name}"><table:table-row>{}</table:table-row></table:table>"#,
            cells.concat()
        )
    };
    let sheets = [("Ground", 2), ("Upper", 3)].map(sheet).concat();
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet>{sheets}</office:spreadsheet></office:body></office:document-content>"
    );
    let mut archive = zip::ZipWriter::new(fs::File::create(&path).unwrap());
    for (name, text) in [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ] {
        let stored = zip::write::SimpleFileOptions::default()
            .compression_method(zip::CompressionMethod::Stored);
        archive.start_file(name, stored).unwrap();
        std::io::Write::write_all(&mut archive, text.as_bytes()).unwrap();
    }
    archive.finish().unwrap();
    let mut session = Session::start(home.path(), Some(path));
    session
        .wait_for("2 sheets hold tables")
        .assert_names_no_flag();
    session
        .choose("Sheet", "Upper")
        .wait_for("to (3, 3)")
        .accept("Open");
    assert_eq!(session.rects(), [[0, 0, 3, 3]]);
}
