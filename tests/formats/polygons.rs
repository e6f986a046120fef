//! Cutting polygons into rectangles, against a count of crossings for each cell; and WKT.

use fastrand::Rng;
use rectunion::formats::Import;

use super::gdsii_builder::{boundary, library};
use super::support::*;

const SIDE: i32 = 9;

/// A Manhattan ring that may cross, touch and retrace itself.
fn random_ring(rng: &mut Rng) -> Vec<[i32; 2]> {
    let corners: Vec<_> = (0..rng.usize(2..9))
        .map(|_| [0; 2].map(|_| rng.i32(0..=SIDE)))
        .collect();
    let pairs = corners.iter().zip(corners.iter().cycle().skip(1));
    pairs
        .flat_map(|(&from, to)| [from, [to[0], from[1]]])
        .chain([corners[0]])
        .collect()
}

fn winding(ring: &[[i32; 2]], x: i32, y: i32) -> i32 {
    let to_the_left = ring.array_windows().filter(|[from, _]| from[0] <= x);
    to_the_left
        .map(|[from, to]| i32::from(from[1] <= y) - i32::from(to[1] <= y))
        .sum()
}

/// Each cell inside must be in exactly one rectangle, and each cell outside in none.
fn assert_tiles(import: &Import, is_inside: impl Fn(i32, i32) -> bool) {
    for (x, y) in (0..SIDE).flat_map(|x| (0..SIDE).map(move |y| (x, y))) {
        let cell = rectunion::Rect::try_from([x, y, x + 1, y + 1].map(i64::from)).unwrap();
        let covers = import
            .drawing
            .rects()
            .filter(|rect| rect.contains(cell))
            .count();
        assert_eq!(
            covers,
            usize::from(is_inside(x, y)),
            "at {x} {y} in {:?}",
            rects(import)
        );
    }
}

#[test]
fn gdsii_fills_by_winding() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..2000 {
        let ring = random_ring(&mut rng);
        let import = read(library(
            1e-6,
            &[("top", &[boundary(1, ring.as_flattened())])],
        ));
        assert_tiles(&import, |x, y| winding(&ring, x, y) != 0);
    }
}

#[test]
fn geojson_fills_by_parity() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..2000 {
        let rings: Vec<_> = (0..rng.usize(1..4))
            .map(|_| random_ring(&mut rng))
            .collect();
        let import = read(format!(
            r#"{{"type": "Polygon", "coordinates": {rings:?}}}"#
        ));
        assert_tiles(&import, |x, y| {
            rings.iter().map(|ring| winding(ring, x, y)).sum::<i32>() % 2 != 0
        });
    }
}

pub const WKT: &str = "SRID=4326;POLYGON Z((0 0 1,2 0 1,2 1.5 1,0 1.5 1,0 0 1))
multipolygon (EMPTY, ((5 5, 6 5, 6 6, 5 6, 5 5)), ((0 0, 1 0, 0 1, 0 0)))";

#[test]
fn wkt_holds_polygons() {
    let import = read(WKT);
    assert_eq!(rects(&import), ["0 0 2 1.5", "5 5 6 6"]);
    assert_eq!(skipped(&import), [(1, "polygons with slanted edges")]);
    assert_refused(
        WKT.replace("6 6", "6 x"),
        r#"line 2, column 36: expected a number, found "x""#,
    );
    assert_refused(&WKT[..WKT.len() - 1], "found nothing");
}

#[test]
fn wkt_collections_are_opened_and_lines_are_skipped() {
    let nested = "GEOMETRYCOLLECTION (MULTIPOINT ((0 0), 1 1), GEOMETRYCOLLECTION (POLYGON \
                  ((0 0, 1 0, 1 1, 0 1, 0 0))), GEOMETRYCOLLECTION EMPTY, LINESTRING (0 0, 1 1))";
    let import = read(nested);
    assert_eq!(rects(&import), ["0 0 1 1"]);
    assert_eq!(skipped(&import), [(2, "points and lines")]);
    assert_refused(&nested[..nested.len() - 1], "found nothing");
}

#[test]
fn wkt_takes_more_axes_and_surfaces_with_straight_edges() {
    for text in [
        "MultiPolygonZ (((0 0 1,4 0 1,4 3 1,0 3 1,0 0 1)))",
        "POLYGONM((0 0 1,4 0 2,4 3 3,0 3 4,0 0 1))",
        "POLYGON ZM ((0 0 1 1,4 0 1 1,4 3 1 1,0 3 1 1,0 0 1 1))",
        "MULTISURFACE (((0 0,4 0,4 3,0 3,0 0)))",
        "MultiSurface (CurvePolygon (CompoundCurve ((0 0,4 0,4 3),(4 3,0 3,0 0))))",
    ] {
        assert_eq!(figures(&read(text).drawing), ["12", "14"], "{text}");
    }
    let round = read("MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (0 0,4 0,0 0)))");
    assert_eq!(skipped(&round), [(1, "polygons with curved edges")]);
}
