//! `density`.

use std::fs;

use super::support::*;

const HEADER: &str = "x0,y0,x1,y1,area,density\n";
/// An L in a 5 × 4 box.
const SHAPE: &str = "0,0,5,1\n0,0,1,4\n";

fn rows(arguments: &str, input: &str) -> String {
    let printed = run(&format!("density - {arguments}"), input).output();
    printed.strip_prefix(HEADER).unwrap().to_owned()
}

#[test]
fn windows_step_across_the_bounds_and_are_clipped_to_them() {
    assert_eq!(rows("", SHAPE), "0,0,5,4,8,0.4\n");
    assert_eq!(
        rows("--size 4,2 --step 2", SHAPE),
        "0,0,4,2,5,0.625\n2,0,5,2,3,0.5\n0,2,4,4,2,0.25\n2,2,5,4,0,0\n"
    );
    assert_eq!(
        rows("--size 0.5,9 --bounds -0.5,0,0.5,3", SHAPE),
        "-0.5,0,0,3,0,0\n0,0,0.5,3,1.5,1\n"
    );
}

#[test]
fn the_last_window_can_be_moved_back_to_be_whole() {
    let last = |flags: &str| rows(&format!("--size 4 --step 2 --last-window {flags}"), SHAPE);
    assert_eq!(last("clip"), "0,0,4,4,7,0.4375\n2,0,5,4,3,0.25\n");
    assert_eq!(last("shift"), "0,0,4,4,7,0.4375\n1,0,5,4,4,0.25\n");
}

#[test]
fn the_bounds_layer_is_not_measured_unless_it_is_chosen() {
    let die = "x0,y0,x1,y1,layer\n0,0,10,10,die\n1,1,6,6,metal\n";
    assert_eq!(rows("--bounds-layer die", die), "0,0,10,10,25,0.25\n");
    assert_eq!(
        rows("--bounds-layer die --layer die --minus metal", die),
        "0,0,10,10,75,0.75\n"
    );
}

#[test]
fn the_default_bounds_are_those_of_the_result() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for round in 0..30 {
        let mut table = "x0,y0,x1,y1,layer\n".to_owned();
        let sets = ["a", "b"].map(|layer| {
            [(); 3].map(|()| {
                let (x, y) = (rng.i32(-8..4), rng.i32(-8..4));
                let (x1, y1) = (x + rng.i32(1..9), y + rng.i32(1..9));
                table += &format!("{x},{y},{x1},{y1},{layer}\n");
                (x..x1, y..y1)
            })
        });
        let flag = ["--and", "--minus", "--xor"][round % 3];
        let is_covered = |(x, y): &(i32, i32)| {
            let [a, b] = (sets.each_ref())
                .map(|set| set.iter().any(|(xs, ys)| xs.contains(x) && ys.contains(y)));
            [a && b, a && !b, a != b][round % 3]
        };
        let all = (-8..12).flat_map(|x| (-8..12).map(move |y| (x, y)));
        let (xs, ys): (Vec<_>, Vec<_>) = all.filter(is_covered).unzip();
        let done = run(&format!("density - {flag} b"), &table);
        if xs.is_empty() {
            done.assert_fails(1, "nothing is covered");
            continue;
        }
        let [x0, y0] = [&xs, &ys].map(|at| at.iter().min().unwrap());
        let [x1, y1] = [&xs, &ys].map(|at| at.iter().max().unwrap() + 1);
        let expected = format!("{HEADER}{x0},{y0},{x1},{y1},{},", xs.len());
        assert!(done.output().starts_with(&expected), "{flag} of {table}");
    }
}

#[test]
fn a_broken_limit_names_the_worst_window() {
    let check = |limits| run(&format!("density - --size 4,2 --step 2 {limits}"), SHAPE);
    check("--min 0 --max 62.5%").output();
    let failed = check("--min 0.3");
    assert_eq!(failed.stdout.lines().count(), 5);
    failed.assert_fails(3, "in 2 of 4 windows; the worst is 2,2,5,4, at 0");
    check("--max 0.4").assert_fails(3, "the worst is 0,0,4,2, at 0.625");
    check("--min 0.6 --max 0.4").assert_fails(2, "--min 0.6 is more than --max 0.4");
}

#[test]
fn windows_that_cannot_be_laid_out_are_refused() {
    for (flags, status, message) in [
        ("--size 0", 2, "more than zero"),
        ("--size 1 --step 1,0", 2, "more than zero"),
        ("--size -1", 2, "more than zero"),
        ("--size 1,2,3", 2, "one number or two"),
        ("--size 0.000001", 1, "take a longer --step"),
        ("--bounds 0,0,0,4", 1, "--bounds has no area"),
        ("--bounds-layer die", 1, "\"die\""),
        ("-o map.gif", 2, ".png"),
    ] {
        run(&format!("density - {flags}"), SHAPE).assert_fails(status, message);
    }
}

#[test]
fn the_heat_map_keeps_a_layer_s_name_as_text() {
    let folder = Folder::with(&[("in.csv", "x0,y0,x1,y1,layer\n0,0,5,1,<b>&\n0,0,1,4,<b>&\n")]);
    for name in ["map.svg", "map.png"] {
        let arguments = format!("density in.csv --layer <b>& --size 2 -o {name}");
        assert_eq!(folder.run(&arguments, "").output().lines().count(), 7);
    }
    let svg = fs::read_to_string(folder.path("map.svg")).unwrap();
    assert!(svg.contains("Density of &lt;b&gt;&amp; in in.csv"));
    let png = fs::read(folder.path("map.png")).unwrap();
    assert!(png.starts_with(b"\x89PNG"));
}
