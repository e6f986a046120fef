//! Whatever we write reads back exactly.

use fastrand::Rng;
use rectunion::document::{Color, Drawing, Layer, LayerStyle, Settings, YAxis};
use rectunion::formats::{self, Format, Progress};
use rectunion::geometry::MAX_COORD;
use rectunion::{Grid, Rect, batch};

use super::support::*;

const AWKWARD: [&str; 16] = [
    "plain",
    "=1+1",
    "'=1",
    "'",
    "-",
    "@x",
    " padded ",
    "a,b;c|d\te",
    "\"q\"",
    "two\r\nlines",
    "<b>&amp;</b>",
    "#hash",
    "Total",
    "表\\ü😀",
    "007",
    "x0",
];

fn random_drawing(rng: &mut Rng) -> Drawing {
    let mut settings = Settings::default();
    settings.grid = Grid::new(rng.choice([0, 1, 3, 9, 18, 30]).unwrap()).unwrap();
    settings.unit = rng.bool().then(|| rng.choice(AWKWARD).unwrap().to_owned());
    settings.y_axis = rng.choice([YAxis::Up, YAxis::Down]).unwrap();
    let reach = rng.choice([5, 100_000, 10_i64.pow(13), MAX_COORD]).unwrap();
    let mut layer_names = [&AWKWARD[..], &["", "default"]].concat();
    rng.shuffle(&mut layer_names);
    layer_names.truncate(rng.usize(1..4));
    let layer = |name: &str| {
        let mut style = LayerStyle::new(name, Color([0; 3].map(|_| rng.u8(..))));
        (style.visible, style.locked) = (rng.bool(), rng.bool());
        let mut layer = Layer::new(style, Vec::new());
        for index in 0..rng.usize(1..6) {
            layer
                .rects
                .push(Rect::try_from([0; 4].map(|_| rng.i64(-reach..=reach))).unwrap());
            if rng.bool() {
                layer
                    .names
                    .insert(index, rng.choice(AWKWARD).unwrap().to_owned());
            }
        }
        layer
    };
    Drawing::new(settings, layer_names.into_iter().map(layer).collect())
}

#[test]
fn documents_svg_and_geojson_keep_everything() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let drawing = random_drawing(&mut rng);
        for format in [Format::Rects, Format::Svg, Format::GeoJson] {
            let text = written(&drawing, format);
            let import = read(&text);
            assert_eq!(import.drawing, drawing, "{text}");
            assert_eq!(
                (import.format, import.skipped.len(), import.notices.len()),
                (format, 0, 0)
            );
        }
    }
}

#[test]
fn tables_keep_coordinates_layers_and_names() {
    let content = |drawing: &Drawing| {
        let layer = |layer: &Layer| {
            let rects = layer
                .rects
                .iter()
                .map(|&rect| spelled(rect, drawing.settings.grid));
            (
                layer.style.name.clone(),
                Vec::from_iter(rects),
                layer.names.clone(),
            )
        };
        Vec::from_iter(drawing.layers.iter().map(layer))
    };
    let mut rng = Rng::with_seed(2);
    for _ in 0..500 {
        let drawing = random_drawing(&mut rng);
        let text = written(&drawing, Format::Table);
        let import = read(&text);
        assert_eq!(content(&import.drawing), content(&drawing), "{text}");
        assert!(import.notices.is_empty(), "{text}");
    }
}

#[test]
fn outlines_keep_the_figures() {
    let mut rng = Rng::with_seed(3);
    for round in 0..300 {
        let mut drawing = random_drawing(&mut rng);
        drawing.layers.truncate(round);
        let polygons = batch::outline(&Vec::from_iter(drawing.rects()), u64::MAX).unwrap();
        for format in [Format::GeoJson, Format::Svg, Format::Wkt] {
            let mut bytes = Vec::new();
            formats::write_outline_to(
                &mut bytes,
                format,
                &polygons,
                &drawing.settings,
                &Progress::new(),
            )
            .unwrap();
            // WKT has no place for the precision.
            let grid = Some(drawing.settings.grid).filter(|_| format == Format::Wkt);
            let import = read_with(&bytes, &options(|options| options.decimals = grid)).unwrap();
            assert_eq!(
                figures(&import.drawing),
                figures(&drawing),
                "{}",
                bytes.escape_ascii()
            );
            assert_eq!((import.format, import.skipped_count()), (format, 0));
        }
    }
}

#[test]
fn names_stay_text() {
    let mut drawing = read("0,0,1,1\n0,0,1,1").drawing;
    drawing.layers[0].style.name = "=SUM(A1)".to_owned();
    drawing.layers[0].names = [(0, " +1,2".to_owned()), (1, "<script>\0".to_owned())].into();
    assert_eq!(
        written(&drawing, Format::Table),
        "x0,y0,x1,y1,layer,name\n0,0,1,1,'=SUM(A1),\"' +1,2\"\n0,0,1,1,'=SUM(A1),<script>\0\n"
    );
    assert!(written(&drawing, Format::Svg).contains("<title>&lt;script&gt;\u{fffd}</title>"));
    let json: serde_json::Value =
        serde_json::from_str(&written(&drawing, Format::GeoJson)).unwrap();
    assert_eq!(json["features"][1]["properties"]["name"], "<script>\0");
}
