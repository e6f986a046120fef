//! No limit passes on what was not read, and every output says that it is incomplete.

use std::fs;

use fastrand::Rng;
use serde_json::{Value, json};

use super::support::*;

/// In a die of 10 by 10, a rectangle of 30 and a chamfered shape of 59.5 beside it.
const CHAMFERED: &str = "layer;wkt\n\
    die;POLYGON ((0 0,10 0,10 10,0 10,0 0))\n\
    metal;POLYGON ((0 0,3 0,3 10,0 10,0 0))\n\
    metal;POLYGON ((4 0,10 0,10 9,9 10,4 10,4 0))\n";
const METAL: &str = "--layer metal --bounds-layer die";

fn chips() -> Folder {
    let plain = &CHAMFERED[..CHAMFERED.rfind("metal").unwrap()];
    Folder::with(&[("chip.csv", CHAMFERED), ("plain.csv", plain)])
}

fn parsed(run: Run) -> Value {
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
fn a_density_limit_must_hold_whatever_was_skipped() {
    let folder = chips();
    let check = |flags| folder.run(&format!("density chip.csv {METAL} {flags}"), "");
    let failed = check("--max 0.5");
    assert_eq!(
        failed.stdout,
        "x0,y0,x1,y1,area,density\n0,0,10,10,30,0.3\n"
    );
    assert!(failed.stderr.contains("the densities are incomplete"));
    assert!(
        failed
            .stderr
            .contains(r#"1 on layer "metal" (polygons with slanted edges)"#)
    );
    failed.assert_fails(3, "in 1 of 1 windows: 0,0,10,10, from 0.3 to 0.9");
    check("--max 0.5 --allow-skipped").output();
    check("--min 0.3 --max 0.9").output();
    check("--min 0.5").assert_fails(3, "may be below --min 0.5");
    check("--min 0.95").assert_fails(3, "is below --min 0.95");
    check("--min 0.5 --allow-skipped").assert_fails(3, "is below --min 0.5");
}

#[test]
fn a_skipped_cut_out_may_still_take_area_away_after_an_export() {
    let plan = "rectunion document 3\ndecimals 0\n\
        layer \"hall\" #112233\n20 0 30 10\n\
        layer \"room\" #112233\n0 0 10 10\n\
        layer \"stairs\" #445566 cut-out\nskipped 1 circles; in 0 0 5 10\n9 0 10 10\nend\n";
    let folder = Folder::with(&[("plan.rects", plan)]);
    for file in ["plan.svg", "plan.geojson"] {
        folder
            .run(&format!("convert plan.rects {file}"), "")
            .output();
        let room = "--layer room --bounds 0,0,10,10";
        let check = |flags| folder.run(&format!("density {file} {room} {flags}"), "");
        check("--min 0.5").assert_fails(3, "from 0.4 to 0.9");
        check("--min 0.4 --max 0.9").output();
    }
}

#[test]
fn json_and_the_heat_map_say_which_windows_are_incomplete() {
    let folder = chips();
    let command = format!("density chip.csv {METAL} --size 4,10 --json -o map.svg");
    let found = parsed(folder.run(&command, ""));
    let first =
        json!({"x0": 0, "y0": 0, "x1": 4, "y1": 10, "area": 30, "density": 0.75, "skipped": 0});
    assert_eq!(found["windows"][0], first);
    assert_eq!([1, 2].map(|at| &found["windows"][at]["skipped"]), [1, 1]);
    assert_eq!(
        (&found["unit"], &found["skipped"]),
        (&Value::Null, &json!(1))
    );
    let map = fs::read_to_string(folder.path("map.svg")).unwrap();
    assert!(map.contains("Incomplete: 1 skipped, which may reach 2 of 3 windows"));
    assert_eq!(map.matches("<path").count(), 2);
}

#[test]
fn bounds_that_depend_on_skipped_shapes_pass_no_limit() {
    let folder = chips();
    let check = |flags| folder.run(&format!("density chip.csv --min 0.1 {flags}"), "");
    for flags in ["--layer metal", "--layer die --bounds-layer metal"] {
        check(flags).assert_fails(
            3,
            "the bounds depend on skipped shapes, which may reach to 0,0,10,10",
        );
    }
    check("--layer metal --bounds 0,0,10,10").output();
    check("--layer die").output();
    check("").output();
}

#[test]
fn what_has_no_known_place_may_be_anywhere_and_an_empty_row_is_nowhere() {
    let svg = "<svg><rect width='1' height='1'/><use href='other.svg#a'/></svg>";
    let check = "density - --bounds 0,0,4,4 --max 0.5";
    run(check, svg).assert_fails(3, "which may lie anywhere");
    let done = run(check, "name,x0,y0,x1,y1\nHall,0,0,1,1\nAttic,,,,\n");
    assert!(done.stderr.contains("rows without coordinates"));
    done.output();
}

#[test]
fn a_comparison_s_limits_must_hold_whatever_was_skipped() {
    let folder = chips();
    let check = |flags| {
        folder.run(
            &format!("compare chip.csv plain.csv --layer metal {flags}"),
            "",
        )
    };
    for flag in ["--min-iou", "--min-iou-by-layer"] {
        check(format!("{flag} 1")).assert_fails(3, "may be as low as 0.33333333");
        check(format!("{flag} 1 --allow-skipped")).output();
        check(format!("{flag} 0.33")).output();
    }
    let found = parsed(check("--json".to_owned()));
    for figures in [&found, &found["layers"][0]] {
        assert_eq!([&figures["skipped_a"], &figures["skipped_b"]], [1, 0]);
    }
    assert!(
        check(String::new())
            .output()
            .contains("incomplete: skipped 1 in A")
    );
}

#[test]
fn files_do_not_pass_as_the_same_because_another_layer_covers_what_was_skipped() {
    let check = |least| chips().run(&format!("compare chip.csv plain.csv --min-iou {least}"), "");
    check("1").assert_fails(3, "the files may not be the same");
    check("0.99").output();
}

#[test]
fn a_file_that_we_wrote_is_as_incomplete_as_its_source() {
    let folder = chips();
    for name in ["a.rects", "a.geojson", "a.svg"] {
        let done = folder.run(&format!("convert chip.csv {name}"), "");
        assert!(
            done.stderr
                .contains("left out of the source: 1 skipped shape")
        );
        let measured = parsed(folder.run(&format!("measure {name} --json"), ""));
        assert_eq!(measured["layers"][1]["skipped_area"], 59.5);
        let failed = folder.run(&format!("density {name} {METAL} --max 0.5"), "");
        failed.assert_fails(3, "from 0.3 to 0.9");
        folder
            .run(&format!("report {name} -o page.svg"), "")
            .output();
        let page = fs::read_to_string(folder.path("page.svg")).unwrap();
        assert!(page.contains("incomplete: 1 skipped"));
    }
}

const SIDE: i32 = 8;
type Corners = [i32; 4];

/// The layers `a`, `b` and a cut-out, each with its rectangles and the boxes of its skipped shapes.
struct Scene([[Vec<Corners>; 2]; 3]);

impl Scene {
    fn random(rng: &mut Rng, has_cut_outs: bool) -> Self {
        let mut some = |most: usize| {
            let count = rng.usize(most.saturating_sub(2)..=most);
            let corners = |_| {
                let [x, y] = [rng.i32(0..SIDE), rng.i32(0..SIDE)];
                [x, y, rng.i32(x + 1..=SIDE), rng.i32(y + 1..=SIDE)]
            };
            Vec::from_iter((0..count).map(corners))
        };
        let cut_outs = usize::from(has_cut_outs);
        Self([[4, 2], [4, 2], [cut_outs; 2]].map(|counts| counts.map(&mut some)))
    }

    fn document(&self) -> String {
        let spelled = |corners: &Corners| corners.map(|it| it.to_string()).join(" ");
        let mut text = "rectunion document 3\n".to_owned();
        let heads = [r#""a" #000000"#, r#""b" #000000"#, r#""c" #000000 cut-out"#];
        for (head, [rects, boxes]) in heads.iter().zip(&self.0) {
            text += &format!("layer {head}\n");
            text.extend(
                boxes
                    .iter()
                    .map(|it| format!("skipped 1 blobs; in {}\n", spelled(it))),
            );
            text.extend(rects.iter().map(|it| spelled(it) + "\n"));
        }
        text + "end\n"
    }

    /// Every depth that `a` and `b` can have in a cell, less the cut-out.
    fn outcomes(&self, [x, y]: [i32; 2]) -> Vec<[usize; 2]> {
        let holds = |&&[x0, y0, x1, y1]: &&Corners| (x0..x1).contains(&x) && (y0..y1).contains(&y);
        let [a, b, c] = self.0.each_ref().map(|lists| {
            let [certain, possible] = lists.each_ref().map(|it| it.iter().filter(holds).count());
            certain..=certain + possible
        });
        let pairs = a.flat_map(|a| b.clone().map(move |b| [a, b]));
        (pairs.flat_map(|pair| c.clone().map(move |c| if c > 0 { [0, 0] } else { pair }))).collect()
    }
}

fn cells() -> impl Iterator<Item = [i32; 2]> {
    (0..SIDE).flat_map(|x| (0..SIDE).map(move |y| [x, y]))
}

#[test]
fn density_limits_are_those_of_trying_every_outcome_in_every_cell() {
    type IsCovered = fn(usize, usize) -> bool;
    let rules: [(&str, IsCovered); 5] = [
        ("", |a, b| a + b > 0),
        ("--depth 2", |a, b| a + b > 1),
        ("--and b", |a, b| a > 0 && b > 0),
        ("--minus b", |a, b| a > 0 && b == 0),
        ("--xor b", |a, b| (a > 0) != (b > 0)),
    ];
    let rng = &mut Rng::with_seed(1);
    for round in 0..40 {
        let ((flag, is_covered), has_cut_outs) = (rules[round % 5], round % 2 == 0);
        let scene = Scene::random(rng, has_cut_outs);
        let covered = |cell| {
            scene
                .outcomes(cell)
                .into_iter()
                .map(|[a, b]| is_covered(a, b))
        };
        let least = cells().filter(|&cell| covered(cell).all(|it| it)).count();
        let most = cells().filter(|&cell| covered(cell).any(|it| it)).count();
        let document = scene.document();
        let passes = |limit: &str, area: f64| {
            let share = (area / f64::from(SIDE * SIDE)).clamp(0.0, 1.0);
            let command = format!("density - --bounds 0,0,{SIDE},{SIDE} {flag} {limit} {share}");
            run(&command, &document).status == Some(0)
        };
        let case = format!("{flag} from {least} to {most} of {document}");
        assert!(
            least == 64 || !passes("--min", least as f64 + 0.5),
            "{case}"
        );
        assert!(most == 0 || !passes("--max", most as f64 - 0.5), "{case}");
        // A skipped cut-out is taken to be able to cut one set and spare the other.
        if !has_cut_outs || round % 5 < 3 {
            assert!(
                passes("--min", least as f64) && passes("--max", most as f64),
                "{case}"
            );
        }
    }
}

#[test]
fn the_least_iou_is_that_of_trying_every_outcome_in_every_cell() {
    let rng = &mut Rng::with_seed(2);
    for round in 0..20 {
        let scenes = [(); 2].map(|()| Scene::random(rng, round % 2 == 0));
        let (mut both, mut either) = (0, 0);
        for cell in cells() {
            let covered =
                |it: &Scene| Vec::from_iter(it.outcomes(cell).iter().map(|&it| it != [0, 0]));
            let [a, b] = scenes.each_ref().map(covered);
            let can_differ = a.iter().any(|in_a| b.contains(&!in_a));
            both += i32::from(!can_differ && a[0]);
            either += i32::from(can_differ || a[0]);
        }
        let [a, b] = scenes.map(|scene| scene.document());
        let folder = Folder::with(&[("a.rects", &a), ("b.rects", &b)]);
        let least = f64::from(both) / f64::from(either);
        for (limit, status) in [((least - 1e-6).max(0.0), 0), (least + 1e-6, 3)] {
            let done = folder.run(&format!("compare a.rects b.rects --min-iou {limit}"), "");
            assert_eq!(done.status, Some(status), "{limit} of {a} and {b}");
        }
    }
}

#[test]
fn shifted_windows_have_the_areas_and_the_counts_of_their_cells() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..40 {
        let scene = Scene::random(rng, false);
        let [w, h, s, t] = [(); 4].map(|()| rng.i32(1..10));
        let extents = |size: i32, step: i32| {
            let mut starts = Vec::from_iter((0..SIDE).step_by(step as usize));
            starts.retain(|&start| start == 0 || start - step + size < SIDE);
            let whole = |start: &i32| (SIDE - size).clamp(0, *start);
            Vec::from_iter(starts.iter().map(whole).map(|it| [it, SIDE.min(it + size)]))
        };
        let mut expected = Vec::new();
        for [y0, y1] in extents(h, t) {
            for [x0, x1] in extents(w, s) {
                let inside = |&[x, y]: &[i32; 2]| (x0..x1).contains(&x) && (y0..y1).contains(&y);
                let area = cells()
                    .filter(inside)
                    .filter(|&it| scene.outcomes(it)[0] != [0, 0]);
                let boxes = scene.0.iter().flat_map(|[_, boxes]| boxes);
                let reaching =
                    boxes.filter(|it| it[0] < x1 && x0 < it[2] && it[1] < y1 && y0 < it[3]);
                expected.push(json!([x0, y0, x1, y1, area.count(), reaching.count()]));
            }
        }
        let flags = format!("--size {w},{h} --step {s},{t} --last-window shift --json");
        let command = format!("density - --bounds 0,0,{SIDE},{SIDE} {flags}");
        let found = parsed(run(&command, scene.document()));
        let row =
            |it: &Value| json!(["x0", "y0", "x1", "y1", "area", "skipped"].map(|key| &it[key]));
        let found = Vec::from_iter(found["windows"].as_array().unwrap().iter().map(row));
        assert_eq!(found, expected, "{flags}");
    }
}
