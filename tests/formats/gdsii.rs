//! GDSII. A database unit is a micrometre here, unless a test says otherwise.

use fastrand::Rng;
use rectunion::formats::{ErrorKind, Import, ReadOptions};

use super::gdsii_builder::*;
use super::support::*;

/// A top cell of these elements, which may refer to a `leaf` that holds one rectangle.
fn with_leaf(elements: &[Bytes]) -> Import {
    read(library(
        1e-6,
        &[("top", elements), ("leaf", &[rect(1, [1, 2, 4, 3])])],
    ))
}

fn flat(elements: &[Bytes]) -> Import {
    read(library(1e-6, &[("top", elements)]))
}

#[test]
fn layers_are_layer_and_datatype_in_micrometres() {
    let square = [0, 0, 0, 3, 3, 3, 3, 0, 0, 0];
    let elements = [
        rect(10, [0, 0, 2000, 1]),
        box_element(9, 40000, &square),
        label(7),
    ];
    for stored in [5e-10, 4.99999999999997e-10, f64::from(5e-10_f32)] {
        let mut bytes = library(stored, &[("top", &elements)]);
        bytes.resize(2048, 0);
        let import = read(&bytes);
        assert_eq!(layers(&import), [("9/40000", 1), ("10/0", 1)]);
        assert_eq!(rects(&import), ["0 0 0.0015 0.0015", "0 0 1 0.0005"]);
        assert_eq!(import.drawing.settings.unit.as_deref(), Some("µm"));
        assert!(import.notices.is_empty() && import.skipped.is_empty());
    }
}

#[test]
fn nested_references_agree_with_placing_step_by_step() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..300 {
        let mut corners = [[1, 2], [4, 3]];
        let mut cells = vec![[rect(1, [1, 2, 4, 3])]];
        for child in ["0", "1", "2"] {
            let (is_mirrored, size, turns) = (rng.bool(), rng.i32(1..4), rng.i32(-5..6));
            let at = [0; 2].map(|_| rng.i32(-99..99));
            for [x, y] in &mut corners {
                (*x, *y) = (*x * size, *y * size * if is_mirrored { -1 } else { 1 });
                (0..turns.rem_euclid(4)).for_each(|_| (*x, *y) = (-*y, *x));
                (*x, *y) = (*x + at[0], *y + at[1]);
            }
            let orientation = (
                MIRRORED * u16::from(is_mirrored),
                size.into(),
                (90 * turns).into(),
            );
            cells.push([reference(child, orientation, at)]);
        }
        let cells = Vec::from_iter(
            ["0", "1", "2", "3"]
                .into_iter()
                .zip(cells.iter().map(|cell| &cell[..])),
        );
        let [[x0, y0], [x1, y1]] = corners.map(|corner| corner.map(i64::from));
        let expected = rectunion::Rect::new(x0, y0, x1, y1).unwrap();
        assert_eq!(
            read(library(1e-6, &cells)).drawing.layers[0].rects,
            [expected]
        );
    }
}

#[test]
fn arrays_step_in_the_parents_axes() {
    let rotated = with_leaf(&[array(
        "leaf",
        (0, 1.0, 90.0),
        [2, 2],
        [100, 0, 100, 20, 60, 0],
    )]);
    assert_eq!(
        rects(&rotated),
        ["97 1 98 4", "97 11 98 14", "77 1 78 4", "77 11 78 14"]
    );
}

#[test]
fn fractions_of_a_unit_are_exact_or_reported() {
    let shrunk = with_leaf(&[reference("leaf", (0, 0.15, 0.0), [1, 1])]);
    assert_eq!(rects(&shrunk), ["1.15 1.3 1.6 1.45"]);
    assert_eq!(
        (
            shrunk.drawing.settings.grid.decimals(),
            shrunk.notices.len()
        ),
        (2, 0)
    );
    assert_eq!(
        rects(&flat(&[path(0, 3, [0, 0], &[0, 0, 9, 0])])),
        ["0 -1.5 9 1.5"]
    );
    assert_notice(
        &with_leaf(&[array("leaf", UPRIGHT, [3, 1], [0, 0, 10, 0, 0, 0])]),
        "rounded 4",
    );
}

#[test]
fn absolute_magnifications_and_angles_ignore_the_parent() {
    let import = read(library(
        1e-6,
        &[
            ("top", &[reference("middle", (0, 2.0, 90.0), [0, 0])]),
            ("middle", &[reference("leaf", (0x0006, 1.0, 0.0), [5, 0])]),
            ("leaf", &[rect(1, [1, 2, 4, 3])]),
        ],
    ));
    assert_eq!(rects(&import), ["1 12 4 13"]);
}

#[test]
fn paths_have_their_ends_and_square_joints() {
    let straight = |path_type, width| {
        rects(&flat(&[path(
            path_type,
            width,
            [3, -1],
            &[0, 0, 5, 0, 5, 0, 10, 0],
        )]))
    };
    assert_eq!(straight(0, 4), ["0 -2 10 2"]);
    assert_eq!(straight(2, -4), ["-2 -2 12 2"]);
    assert_eq!(straight(4, 4), ["-3 -2 9 2"]);
    let measured =
        |width, points: &[i32]| figures(&flat(&[path(0, width, [0, 0], points)]).drawing);
    assert_eq!(measured(2, &[0, 0, 10, 0, 10, 10, 20, 10]), ["60", "64"]);
    assert_eq!(measured(2, &[0, 0, 10, 0, 5, 0]), ["22", "26"]);
    assert_eq!(measured(16, &[0, 0, 4, 0, 4, 22]), ["416", "92"]);
    assert_eq!(rects(&flat(&[path(2, 4, [0, 0], &[1, 1])])), ["-1 -1 3 3"]);
}

#[test]
fn shapes_off_the_axes_are_counted_for_every_copy() {
    let odd = [
        boundary(2, &[0, 0, 1, 0, 0, 1, 0, 0]),
        path(1, 2, [0, 0], &[0, 0, 5, 0]),
        path(0, 2, [0, 0], &[0, 0, 5, 5]),
    ];
    let top = [
        array("odd", UPRIGHT, [3, 1], [0, 0, 30, 0, 0, 0]),
        reference("turned", (0, 1.0, 45.0), [0, 0]),
    ];
    let turned = [
        rect(3, [0, 0, 1, 1]),
        reference("leaf", (0, 1.0, 45.0), [0, 0]),
    ];
    let bytes = library(
        1e-6,
        &[
            ("top", &top),
            ("odd", &odd),
            ("turned", &turned),
            ("leaf", &[rect(4, [1, 2, 4, 3])]),
        ],
    );
    let import = read(&bytes);
    assert_eq!(rects(&import), ["-3 1 -2 4"]);
    let expected = [
        (3, "paths with round ends"),
        (3, "paths with slanted segments"),
        (3, "polygons with slanted edges"),
        (1, "shapes in cells rotated off the axes"),
    ];
    assert_eq!(skipped(&import), expected);

    let one_layer = read_with(
        &bytes,
        &options(|options| options.layers = vec!["4/0".into()]),
    )
    .unwrap();
    assert_eq!(
        (layers(&one_layer), one_layer.skipped_count()),
        (vec![("4/0", 1)], 0)
    );
}

#[test]
fn several_top_cells_need_a_choice() {
    let context = [reference("b", UPRIGHT, [0, 0])];
    let bytes = library(
        1e-6,
        &[
            ("b", &[rect(1, [0, 0, 1, 1])]),
            ("a", &[]),
            ("$$$CONTEXT_INFO$$$", &context),
        ],
    );
    let error = read_with(&bytes, &ReadOptions::default()).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::SeveralTopCells(names) if names == &["a", "b"]));
    assert_refused(&bytes, r#"--cell: "a", "b""#);
    let cell = |name: &str| options(|options| options.cell = Some(name.into()));
    assert_eq!(rects(&read_with(&bytes, &cell("b")).unwrap()), ["0 0 1 1"]);
    assert_refused_with(&bytes, &cell("c"), r#"no cell "c""#);
}

#[test]
fn broken_hierarchies_are_named() {
    let to = |cell| [reference(cell, UPRIGHT, [0, 0])];
    assert_refused(
        library(1e-6, &[("top", &[]), ("a", &to("b")), ("b", &to("a"))]),
        r#""a" → "b" → "a""#,
    );
    assert_refused(
        library(1e-6, &[("a", &to("gone"))]),
        r#"cell "a" refers to cell "gone""#,
    );
    assert_refused(
        library(1e-6, &[("a", &[]), ("a", &[])]),
        r#"two cells are named "a""#,
    );

    let chain = library(1e-6, &[("c", &[]), ("b", &to("c")), ("a", &to("b"))]);
    assert_refused_with(
        &chain,
        &options(|options| options.limits.max_nesting = 2),
        "--max-nesting",
    );
    for length in 4..chain.len() {
        assert_refused(&chain[..length], "truncated");
    }
}

#[test]
fn the_size_is_counted_before_anything_is_expanded() {
    let many = |cell| {
        [array(
            cell,
            UPRIGHT,
            [30000, 30000],
            [0, 0, 30000, 0, 0, 30000],
        )]
    };
    let bomb = |leaf: &[Bytes]| {
        library(
            1e-9,
            &[
                ("a", &many("b")),
                ("b", &many("c")),
                ("c", &many("d")),
                ("d", leaf),
            ],
        )
    };
    assert_refused(bomb(&[rect(1, [0, 0, 1, 1])]), "--max-rects");
    assert_eq!(layers(&read(bomb(&[label(1)]))), [("default", 0)]);
}
