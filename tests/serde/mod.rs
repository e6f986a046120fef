//! Values, unions and drawings through serde. The forms are pinned, because stored data must keep loading.

#![cfg(feature = "serde")]

use std::fmt::Debug;

use rectunion::batch::{self, Cuboid, Segment};
use rectunion::geometry::{Amount, Decimal, Figure};
use rectunion::{Grid, Measure, Op, Rect, RectUnion, Set, UnionPair};
use serde::Serialize;
use serde::de::DeserializeOwned;

#[track_caller]
fn round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, json: &str) {
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
}

#[track_caller]
fn refused<T: DeserializeOwned + Debug>(json: &str, cause: &str) {
    let error = serde_json::from_str::<T>(json).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

#[test]
fn values_survive_the_trip() {
    let grid = Grid::new(3).unwrap();
    round_trip(grid, "3");
    round_trip(Rect::new(4, 3, -1, 0).unwrap(), "[-1,0,4,3]");
    round_trip(
        Measure::new(1 << 124, 14),
        r#"{"area":21267647932558653966460912964485513216,"perimeter":14}"#,
    );
    round_trip(grid.position(-1_250), r#""-1.25""#);
    round_trip(grid.area(5), r#""0.000005""#);
    round_trip(
        Amount::from(u128::MAX) + Amount::from(1),
        r#""340282366920938463463374607431768211456""#,
    );
    round_trip(Set::B, r#""b""#);
    round_trip(Op::AMinusB, r#""a_minus_b""#);
    round_trip(Segment::new(4, 1, 0, 1).unwrap(), "[0,1,4,1]");
    let cuboid = Cuboid::new([2, 0, 0], [0, 3, 4]).unwrap();
    round_trip(cuboid, "[[0,0,0],[2,3,4]]");
    round_trip(
        batch::volume(&[cuboid]),
        r#"{"volume":"24","surface":"52"}"#,
    );
}

#[test]
fn what_a_constructor_refuses_is_refused() {
    refused::<Rect>("[0,0,1,9223372036854775807]", "out of range");
    refused::<Grid>("31", "too fine");
    refused::<Decimal>(r#""NaN""#, "not a decimal number");
    refused::<Figure>(r#""-1""#, "not a decimal number");
    refused::<Segment>("[0,0,1,1]", "neither horizontal nor vertical");
    refused::<Cuboid<3>>("[[0,0,0],[1,1]]", "expected 3 dimensions, found 2");
    refused::<Cuboid<1>>("[[0],[9223372036854775807]]", "out of range");
}

#[test]
fn polygons_are_written_as_rings_of_corners() {
    let polygons = batch::outline(&[Rect::new(0, 0, 2, 1).unwrap()], 4).unwrap();
    assert_eq!(
        serde_json::to_string(&polygons).unwrap(),
        r#"[{"exterior":[[0,0],[2,0],[2,1],[0,1]],"holes":[]}]"#
    );
}

fn through_json<T: Serialize + DeserializeOwned>(value: &T) -> T {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

#[test]
fn a_union_keeps_its_handles_and_its_stale_ones_stay_stale() {
    let random = &mut fastrand::Rng::with_seed(1);
    let mut rect = || Rect::try_from([(); 4].map(|()| random.i64(0..500))).unwrap();
    let mut union = RectUnion::new();
    let ids = union.insert_all((0..900).map(|_| rect()));
    let removed: Vec<_> = ids.iter().copied().step_by(3).collect();
    removed.iter().for_each(|&id| _ = union.remove(id));
    union.insert_all((0..100).map(|_| rect()));
    union.detach(ids[1]);

    let mut copy = through_json(&union);
    assert!(copy.iter().eq(&union));
    assert_eq!(copy.measure(), union.measure());
    assert_eq!(copy.summed_area(), union.summed_area());
    copy.restore(ids[1], rect()).unwrap();
    copy.set(ids[2], rect()).unwrap();
    copy.insert_all((0..500).map(|_| rect()));
    assert!(removed.iter().all(|&id| copy.get(id).is_none()));
    let rects: Vec<_> = copy.iter().map(|(_, rect)| rect).collect();
    assert_eq!(copy.measure(), batch::measure(&rects));
}

#[test]
fn a_handle_that_an_undo_made_stale_is_not_issued_after_a_load() {
    let (mut union, rect) = (RectUnion::new(), Rect::new(0, 0, 4, 3).unwrap());
    let ids = union.insert_all([rect; 2]);
    union.detach(ids[1]);
    let before = union.snapshot();
    union.clear();
    let later = union.insert_all([rect; 2]);
    union.revert(&before).unwrap();

    let mut copy = through_json(&union);
    assert_eq!(
        (copy.remove(ids[0]), copy.release(ids[1])),
        (Some(rect), Ok(()))
    );
    let issued = copy.insert_all([rect; 2]);
    assert!(
        issued
            .iter()
            .all(|id| !ids.contains(id) && !later.contains(id))
    );
}

#[test]
fn stored_unions_keep_loading() {
    let slots = r#"{"value":null,"version":0},{"value":null,"version":2}"#;
    let union = format!(
        r#"{{"handles":[{slots},{{"value":["attached",null],"version":1}}],"rects":[[0,0,4,3]]}}"#
    );
    let loaded: RectUnion = serde_json::from_str(&union).unwrap();
    assert_eq!(serde_json::to_string(&loaded).unwrap(), union);
    round_trip(loaded.iter().next().unwrap().0, r#"{"idx":2,"version":1}"#);

    let pair: UnionPair = serde_json::from_str(&union.replace("null]", r#""b"]"#)).unwrap();
    assert_eq!(through_json(&pair).measure(Op::BMinusA).area(), 12);
    refused::<RectUnion>(&union.replace("[0,0,4,3]", ""), "1 handles are attached");
    refused::<RectUnion>(&union.replace(":2}", ":3}"), "inconsistent");
}

#[cfg(feature = "document")]
#[test]
fn a_drawing_survives_the_trip() {
    use rectunion::document::*;
    let style = LayerStyle::new("a", Color([1, 2, 3]));
    let mut layer = Layer::new(style, vec![Rect::new(0, 0, 4, 3).unwrap()]);
    layer.names.insert(0, "Hall".to_owned());
    let mut drawing = Drawing::new(Settings::default(), vec![layer]);
    let source = PictureSource::Embedded(vec![7].into());
    drawing.settings.underlay = Some(Underlay::new(source, YAxis::Down));
    let json = r#"{"settings":{"grid":0,"unit":null,"y_axis":"up","feet_and_inches":false,
        "underlay":{"source":{"embedded":[7]},"page":1,"origin":["0","0"],"scale":"1",
        "y_axis":"down","opacity":100,"visible":true}},"layers":[{"style":{"name":"a",
        "color":[1,2,3],"visible":true,"locked":false,"cut_out":false},"rects":[[0,0,4,3]],
        "names":{"0":"Hall"}}]}"#;
    round_trip(
        drawing.clone(),
        &json.split_whitespace().collect::<String>(),
    );
    (drawing.layers[0].style.skipped).extend(SkippedShapes::parse("1 circles; in 0 0 0.1 2"));
    assert_eq!(through_json(&drawing).layers[0].style.skipped_count(), 1);
    assert_eq!(through_json(&drawing), drawing);

    drawing.layers[0].rooms.insert(0, 1);
    drawing.layers[0].style.opening = true;
    drawing.settings.title = Some("House".into());
    drawing.settings.scale_is_unknown = true;
    assert_eq!(through_json(&drawing), drawing);
}
