//! `volume`, `crossings` and `count`.

use super::support::*;

#[test]
fn volume_is_exact_in_any_dimension() {
    assert_eq!(
        run("volume - --json", "0,0,0,1,1,1\n0.5,0,0,1.5,1,1\n").output(),
        "{\"boxes\": 2, \"dimensions\": 3, \"volume\": 1.5, \"surface\": 8}\n"
    );
    assert_eq!(
        run("volume -", "0 1.5\n2 3\n").output(),
        "boxes       2\ndimensions  1\nvolume      2.5\nsurface     4\n"
    );
    let huge = run("volume -", "0 0 0 1e18 1e18 1e18").output();
    assert!(huge.contains(&format!("volume      1{}\n", "0".repeat(54))));
    assert!(
        run("volume - --json", "")
            .output()
            .contains(r#""volume": 0"#)
    );
}

#[test]
fn volume_names_the_row_of_another_dimension() {
    run("volume -", "0,0,1,1\n0,0,0,1,1,1\n").assert_fails(1, "line 2");
    run("volume -", "0,0,0,1,1,1\n0,0,1,1\n").assert_fails(1, "line 2");
    run("volume -", "0,0,1\n").assert_fails(1, "line 1");
    run("volume -", "1 ".repeat(18)).assert_fails(1, "line 1: 9 dimensions");
}

#[test]
fn a_header_that_says_otherwise_is_not_read_as_corners() {
    run("volume -", "x0,y0,z0,x1,y1\n0,0,0,1,1").assert_fails(1, "there is z0 but no z1");
    run("volume -", "xmin,ymin,xmax,ymax,zmax\n0,0,1,1,1").assert_fails(1, "zmax but no zmin");
    run("volume -", "x,y,z,dx,dy,dz\n1,1,1,2,2,2").assert_fails(1, "--columns");
    run("crossings -", "x,y,w,h\n1,1,1,0").assert_fails(1, "--columns");
}

#[test]
fn crossings_counts_pairs_that_meet() {
    let segments = "x0,y0,x1,y1\n0,0.3,2,0.3\n1,0.30000000000000004,1,5\n3,0.3,2,0.3\n9,9,9,9\n";
    assert_eq!(run("crossings -", segments).output(), "2\n");
    run("crossings -", "0,0,1,0\n\n0,0,1,1\n").assert_fails(1, "line 3: the segment is neither");
}

#[test]
fn count_answers_each_window_in_order() {
    let windows =
        "x0,y0,x1,y1,layer\n0,0,1,1,a\n0.001,0,1,1,b\n1,1,1,1,a\n-1e30,-1e30,1e30,1e30,b\n";
    let folder = Folder::with(&[("windows.csv", windows)]);
    let points = "0,0\n1,1\n1,1\n0.5,2\n";
    assert_eq!(
        folder.run("count - windows.csv", points).output(),
        "3\n2\n2\n4\n"
    );
    let named = folder.run("count - windows.csv --point-columns e,n", "n,e,id\n1,0,7\n");
    assert_eq!(named.output(), "1\n0\n0\n1\n");
    folder
        .run("count - windows.csv", "0,0\n1,x\n")
        .assert_fails(1, "line 2, column 2");
}
