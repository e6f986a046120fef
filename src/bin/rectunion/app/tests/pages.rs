//! A job of several pages: sheets with their scales, storeys, and a data set's images.

use std::fs;
use std::path::{Path, PathBuf};

use egui::{Key, Modifiers, Pos2, vec2};
use egui_kittest::kittest::Queryable;

use super::{Session, save_picture};

/// Two rooms with a wall of 3 points between them, on a sheet of 400 by 300.
const ROOMS: &str = "72 72 144 108 re S 219 72 72 108 re S";

fn save_pdf(path: &Path, sheets: &[&str]) -> PathBuf {
    let kids = String::from_iter((0..sheets.len()).map(|at| format!("{} 0 R ", 3 + 2 * at)));
    let mut objects = vec![
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        format!("<</Type/Pages/Kids[{kids}]/Count {}>>", sheets.len()),
    ];
    for drawn in sheets {
        objects.push(format!(
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 300]/Contents {} 0 R>>",
            objects.len() + 2
        ));
        objects.push(format!(
            "<</Length {}>>\nstream\n{drawn}\nendstream",
            drawn.len()
        ));
    }
    let objects = String::from_iter(
        (1..)
            .zip(objects)
            .map(|(at, it)| format!("{at} 0 obj\n{it}\nendobj\n")),
    );
    fs::write(
        path,
        format!("%PDF-1.4\n{objects}trailer\n<</Root 1 0 R>>\n%%EOF"),
    )
    .unwrap();
    path.to_owned()
}

impl Session {
    /// Where a point of the picture is on screen, counted from its top left corner.
    fn on_picture(&self, point: [f64; 2]) -> Pos2 {
        let settings = self.workspace().scene().settings();
        let [x, y] = settings
            .underlay
            .as_ref()
            .unwrap()
            .to_drawing(point)
            .map(|it| settings.grid.snap(it).unwrap());
        self.workspace().canvas.to_screen(x, y)
    }

    /// Clicks a little beside each corner.
    fn trace(&mut self, corners: &[[f64; 2]], name: &str) -> &mut Self {
        for &corner in corners {
            self.click_at(self.on_picture(corner) + vec2(1.4, -1.4));
        }
        self.write(name)
    }

    fn area_of_all_pages(&mut self, area: &str) -> &mut Self {
        self.wait_until(|it| it.shows("All pages, area") && it.0.query_by_label(area).is_some())
    }
}

#[test]
fn two_sheets_with_two_scales_are_saved_reopened_and_handed_over_with_one_total() {
    let home = tempfile::tempdir().unwrap();
    let plan = save_pdf(&home.path().join("plan.pdf"), &[ROOMS, ROOMS]);
    let mut session = Session::start(home.path(), Some(plan));
    assert!(session.shows("PAGE 1 OF 2") && session.shows("Area, not to scale"));
    session.choose("Drawn at", "1/8\" = 1'").click("Room");
    let left = [[72.0, 120.0], [216.0, 120.0], [216.0, 228.0], [72.0, 228.0]];
    session
        .trace(&left, "Closet")
        .trace(&[[219.0, 120.0], [291.0, 228.0]], "Closet");
    // 16 by 12 feet and 8 by 12, and the wall between is no floor.
    assert!(session.shows("Area 288 ft²") && session.shows("Perimeter 96'-0\""));

    session.key(Modifiers::NONE, Key::D);
    assert!(session.rects().is_empty() && session.shows("Area, not to scale"));
    session
        .trace(&left, "Attic")
        .wait_for("1 page has no scale");
    let total = "All pages | Total |  | not to scale";
    session.key(Modifiers::COMMAND, Key::L).wait_for(total);
    assert!(
        session
            .0
            .query_by(|it| it
                .label()
                .is_some_and(|it| it.starts_with(total) && it.contains("ft²")))
            .is_none()
    );
    session.key(Modifiers::COMMAND, Key::L);
    session
        .choose("Drawn at", "1/4\" = 1'")
        .area_of_all_pages("336 ft²");
    session
        .key(Modifiers::COMMAND, Key::S)
        .pick(home.path().join("job.rects"));
    assert!(
        !session
            .key(Modifiers::NONE, Key::A)
            .workspace()
            .is_modified()
    );
    drop(session);

    let mut session = Session::start(home.path(), Some(home.path().join("job.rects")));
    session.area_of_all_pages("336 ft²");
    let before = session.on_picture([72.0, 120.0]);
    session
        .key(Modifiers::COMMAND, Key::L)
        .wait_for("All pages | Total |  |  | 336 ft²");
    assert!(session.on_picture([72.0, 120.0]).distance(before) < 1.0);
    assert!(session.shows("Sheet 1 | Closet | Layer 1 | 8'-0\" × 12'-0\" | 96 ft²"));
    session.click("Sheet 2 | Attic | Layer 1 | 8'-0\" × 6'-0\" | 48 ft² | 28'-0\"");
    assert!(session.shows("PAGE 2 OF 2") && session.workspace().canvas.selection().len() == 1);

    session
        .fill("Title of the report", "Smith house")
        .choose("Paper", "Letter");
    let [table, page] = ["job.csv", "job.svg"].map(|name| {
        session.click("Export…").pick(home.path().join(name));
        fs::read_to_string(home.path().join(name)).unwrap()
    });
    assert!(
        table.contains("area (ft²),perimeter (ft),exact area (in²)")
            && table.ends_with("Total,,3,,,336,124,48384,1488,\n"),
        "{table}"
    );
    assert!(
        page.contains(">Smith house<")
            && page.contains(r#"width="612pt""#)
            && page.contains("Area 336 ft²")
    );
}

#[test]
fn the_next_room_does_not_swallow_the_wall_on_a_scan() {
    let home = tempfile::tempdir().unwrap();
    save_picture(&home.path().join("scan.png"), 200, 150);
    let document = "rectunion document 2\nunit \"cm\"\ndecimals 0\ny-axis down\n\
        underlay page 1 at 0 0 scale 10 y-axis down opacity 70 shown file \"scan.png\"\n\
        layer \"Rooms\" #3b82f6\n100 100 500 400\nend\n";
    let mut session = Session::with_file(home.path(), "scan.rects", document);
    session.click("Rectangle").drag([510, 102], [800, 398]);
    assert_eq!(session.rects()[1], [510, 100, 800, 400]);
    assert!(session.shows("Area 20.7 m²"));
}

#[test]
fn storeys_become_pages_whose_edits_are_undone_and_recovered() {
    let home = tempfile::tempdir().unwrap();
    let table = "Floor,Room,x (m),y (m),w (m),h (m)\nGround,Kitchen,0,0,4,3\nGround,Living,4,0,5,3\nFirst,Bed,0,0,9,3\n";
    let mut session = Session::with_file(home.path(), "house.csv", table);
    assert!(!session.shows("PAGE"));
    session
        .click("Import options…")
        .wait_for("Make pages by Floor")
        .click("Make pages by Floor")
        .accept("Open");
    session
        .area_of_all_pages("54 m²")
        .click("Add a page")
        .fill("Name of the page", "Loft");
    session
        .click("Rectangle")
        .write("2 x 1 Store")
        .area_of_all_pages("56 m²");
    session
        .click("Next page")
        .click("Delete the page")
        .area_of_all_pages("29 m²");
    session
        .key(Modifiers::COMMAND, Key::Z)
        .area_of_all_pages("56 m²");
    assert!(session.shows("PAGE 3 OF 3"));
    drop(session);

    let mut session = Session::start(home.path(), None);
    session.click("Recover").area_of_all_pages("56 m²");
    assert!(session.shows("PAGE 3 OF 3") && session.shows("Loft | 2 m² | 6 m"));
}

#[test]
fn the_worst_image_comes_first_and_a_closed_comparison_stays_closed() {
    let home = tempfile::tempdir().unwrap();
    let truth = "image,x,y,w,h\na.jpg,0,0,10,10\nb.jpg,0,0,10,10\nc.jpg,0,0,10,10\n";
    fs::write(
        home.path().join("found.csv"),
        "image,x,y,w,h\na.jpg,0,0,10,10\nb.jpg,0,0,10,5\n",
    )
    .unwrap();
    let mut session = Session::with_file(home.path(), "truth.csv", truth);
    session
        .key(Modifiers::COMMAND, Key::I)
        .pick(home.path().join("found.csv"));
    session
        .wait_for("b.jpg | 100 px² | 50.00 %")
        .click("Sort the pages by IoU");
    let order = |it: &mut Session| {
        it.workspace()
            .tools
            .pages
            .listing(it.workspace().scene())
            .unwrap()
            .0
            .order
            .to_vec()
    };
    session
        .wait_until(|it| order(it) == [2, 1, 0])
        .click("c.jpg | 100 px² | 0.00 %");
    assert!(
        session.shows("IMAGE 3 OF 3") && session.key(Modifiers::NONE, Key::D).shows("IMAGE 2 OF 3")
    );

    session.drag([5, 2], [5, 4]);
    assert_eq!(session.rects()[1], [0, 2, 10, 7]);
    session.click("Close Compare").click("Previous page");
    assert!(session.workspace().document.watched_groups().is_none());
}

#[test]
fn layers_have_subtotals_and_one_alone_keeps_its_cut_outs_and_openings() {
    let home = tempfile::tempdir().unwrap();
    let document = "rectunion document 3\nunit \"m\"\ndecimals 0\nlayer \"Tile\" #3b82f6\n0 0 4 3 \"A\"\n0 3 2 4 \"A\"\n\
        layer \"Wood\" #3b82f6\n5 0 9 3\nlayer \"Holes\" #3b82f6 cut-out\n1 1 2 2\n\
        layer \"Doors\" #3b82f6 openings\n4 1 5 2\nend\n";
    let mut session = Session::with_file(home.path(), "flat.rects", document);
    assert!(session.shows("Gross  ·  14 m²  ·  16 m"));
    session
        .key(Modifiers::COMMAND, Key::L)
        .wait_for("Subtotal | Tile |  | 13 m² | 19 m | 1 m");
    session.click_at(session.workspace().canvas.to_screen(3, 2));
    assert!(session.shows("A room of 2 rectangles"));
    session
        .0
        .get_by_role_and_label(egui::Role::ListBoxOption, "Tile")
        .click_secondary();
    session
        .settle()
        .click("Show only this layer")
        .wait_for("Total |  |  | 13 m² | 19 m | 1 m");
}
