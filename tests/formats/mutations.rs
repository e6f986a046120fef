//! No truncated or mutated file makes a reader panic, and what a reader accepts can be saved.

use std::panic::catch_unwind;

use fastrand::Rng;
use rectunion::Grid;
use rectunion::formats::{self, Format, Progress, RowKind};

use super::gdsii_builder::*;
use super::support::*;
use super::workbook_builder::{self, zipped};
use super::{annotations, css, documents, json, polygons, svg, workbooks};

const MUTANTS_PER_SAMPLE: usize = 1500;
const SPLICES: [&str; 28] = [
    "\"",
    "'",
    ",",
    ";",
    "\t",
    " ",
    "\r",
    "\n",
    "#",
    "-",
    ".",
    "0",
    "é",
    "表",
    "\0",
    "%",
    "[",
    "{",
    "(",
    "&",
    "\\",
    "e9999",
    "e-9999",
    "e308",
    "e-40",
    "9999999999999999999",
    "2305843009213693952",
    "00000000000000000000000000000000000001",
];

fn samples() -> Vec<Vec<u8>> {
    let leaf = [
        boundary(1, &[0, 0, 4, 0, 4, 2, 2, 2, 2, 4, 0, 4, 0, 0]),
        path(4, 3, [1, 2], &[0, 0, 9, 0, 9, 9]),
        label(2),
    ];
    let middle = [array(
        "leaf",
        (MIRRORED, 2.0, 90.0),
        [2, 3],
        [0, 0, 0, 20, 30, 0],
    )];
    let top = [
        reference("middle", (0, 0.5, 180.0), [7, 7]),
        rect(3, [0, 0, 1, 1]),
    ];
    let texts = [
        "Plan\nname;layer;x (mm);y (mm);w;h\n\"a;\"\"b\";p;1,5;2;3.000,25;4e1\nTotal;;1;2;3;4\n",
        "# rectunion decimals: 3\ncx,cy,w,h\r\n1.5,2,3,4\r\n-1,\"0.25\",3,4\r\n",
        "2\n1 2 3 4\n5 6 7 8\n",
        "sep=|\na|b|c|d\n1|2|3|4\n",
        "x\ty\tw\th\tname\n1\t1\t2\t3\t4\t\"a\n2\t1\t2\t3\t4\tb\"\n",
        ",0,1,2,3\n0,1,2,3,4\n",
        "id,wkt\n1,\"GEOMETRYCOLLECTION(POINT(1 1),POLYGON((0 0,1 0,1 1,0 1)))\"\n",
        "<svg><path d='m1 1h2v3L1 4zM0 0H9V9H0Z'/><polygon points='0,0 1,0 1,1 0,1'/></svg>",
        &documents::unchecked(),
        json::COCO,
        json::GEOJSON,
        polygons::WKT,
        "MultiSurfaceZ(CurvePolygon(CompoundCurve((0 0 1,4 0 1,4 3 1),(4 3 1,0 3 1,0 0 1))))",
        "[{\"image_id\":1,\"bbox\":[1,2,4,6],\"bbox_mode\":0,\"score\":NaN}]",
        "image,width,height,bbox\na.jpg,9,9,\"[5, 5, 2, 3]\"\nb.jpg,9,9,\"(6 6 1.5 1)\"\n",
        "x,y,w,h\n0,1 ft 2 in,\"12'-6 1/2\"\"\",3¾″\n",
        "west,south,east,north\n177,-20,-179,-16\n",
        "<svg width='4mm' height='3cm' viewBox='1 1 9 9'><rect x='1' y='1' width='9' height='9'/></svg>",
        annotations::VOC,
        annotations::YOLO,
        annotations::CVAT,
        annotations::LABELME,
        annotations::LABEL_STUDIO,
    ];
    let mut samples = Vec::from_iter(texts.map(Vec::from));
    samples.push(library(
        1e-9,
        &[("top", &top), ("middle", &middle), ("leaf", &leaf)],
    ));
    samples.push(gzip("0,0,1,1\n"));
    let drawing = read(documents::VERSION_1).drawing;
    samples.extend([Format::Svg, Format::GeoJson].map(|format| written(&drawing, format).into()));
    let remote = read("512340.0001,5412340,512340.0005,5412340.0002").drawing;
    samples.push(written(&remote, Format::Svg).into());
    for sheets in css::APPLIED.chunks(6) {
        let sheet = String::from_iter(sheets.iter().map(|(sheet, _)| *sheet));
        samples.push(css::styled(&sheet).into());
    }
    samples.push(
        css::styled(&String::from_iter(
            css::DOUBTED.iter().map(|(sheet, _)| *sheet),
        ))
        .into(),
    );
    for bodies in svg::PLACED.chunks(4) {
        let body = String::from_iter(bodies.iter().map(|(body, _)| *body));
        let sheet = "<style>@media x{} g>rect:first-child,[x='1']+a{x:1px!important}/**/</style>";
        samples.push(
            format!("<svg xmlns:xlink='x' viewBox='0 0 9 9'>{sheet}{body}</svg>")
                .replace("UNIT", "<rect width='1' height='2'/>")
                .into(),
        );
    }
    samples
}

fn mutate(bytes: &mut Vec<u8>, rng: &mut Rng) {
    if bytes.is_empty() {
        return;
    }
    let at = rng.usize(..bytes.len());
    let span = at..bytes.len().min(at + rng.usize(1..12));
    // Most changes to markup only break its syntax, so half of the splices follow a digit.
    let digit = bytes[at..]
        .iter()
        .position(u8::is_ascii_digit)
        .map_or(at, |found| at + found + 1);
    let splice = rng.choice(SPLICES).unwrap().bytes();
    match rng.u8(..6) {
        0 => bytes[at] = rng.u8(..),
        1 => bytes[at] = rng.choice([0, 1, 0x7f, 0x80, 0xff]).unwrap(),
        2 => drop(bytes.drain(span)),
        3 => drop(bytes.splice(at..at, bytes[span].to_vec())),
        4 => drop(bytes.splice(at..at, splice)),
        _ => drop(bytes.splice(digit..digit, splice)),
    }
}

fn exercise(bytes: &[u8], variant: usize) {
    let options = options(|options| {
        options.limits.max_rects = 2000;
        options.limits.max_bytes = 1 << 22;
        match variant % 8 {
            0 => options.decimals = Grid::new(variant as u32 % 31).ok(),
            1 => options.columns = "x=1,y=2,w=3,h=4".parse().ok(),
            2 => options.by = Some("2".into()),
            3 | 4 => options.paths = true,
            5 => {
                options.page_units = true;
                options.skip_background = true;
                options.skip_missing = true;
            }
            6 if variant % 16 == 6 => options.by = Some("label".into()),
            6 => options.columns = "xywh=4".parse().ok(),
            _ => {}
        }
    });
    match read_with(bytes, &options) {
        Ok(import) => {
            let saved = written(&import.drawing, Format::Rects);
            assert_eq!(read(saved).drawing, import.drawing);
            let mut layout = Vec::new();
            if formats::write_to(
                &mut layout,
                Format::Gdsii,
                &import.drawing,
                &Progress::new(),
            )
            .is_ok()
            {
                assert_eq!(
                    read(layout).drawing.rects().count(),
                    import.drawing.rects().count()
                );
            }
        }
        Err(error) => assert!(error.to_string().starts_with("test: ")),
    }
    let kind = [RowKind::Point, RowKind::Segment, RowKind::Box][variant % 3];
    if let Ok(rows) = formats::read_rows(bytes, "test", kind, &options, &Progress::new()) {
        assert!(rows.numbers().len().is_multiple_of(rows.width()));
    }
}

/// Tries every start of the sample and many mutants of it, each as `pack` makes a file of it.
fn try_damaged(sample: &[u8], rng: &mut Rng, pack: impl Fn(Vec<u8>) -> Vec<u8>) {
    let truncated = (0..=sample.len()).map(|length| sample[..length].to_vec());
    let mutants = (0..MUTANTS_PER_SAMPLE).map(|_| {
        let mut bytes = sample.to_vec();
        (0..rng.usize(1..3)).for_each(|_| mutate(&mut bytes, rng));
        bytes
    });
    for (variant, bytes) in truncated.chain(mutants).map(pack).enumerate() {
        let outcome = catch_unwind(|| exercise(&bytes, variant));
        assert!(
            outcome.is_ok(),
            "variant {variant} of {}",
            bytes.escape_ascii()
        );
    }
}

#[test]
fn no_reader_panics() {
    let mut rng = Rng::with_seed(7);
    for sample in samples() {
        try_damaged(&sample, &mut rng, |bytes| bytes);
    }
}

#[test]
fn no_workbook_panics() {
    let mut rng = Rng::with_seed(8);
    let sheets = [("Plan", workbooks::PLAN)];
    for parts in [
        workbook_builder::xlsx_parts(&sheets),
        workbook_builder::ods_parts(&sheets),
    ] {
        try_damaged(&zipped(&parts), &mut rng, |bytes| bytes);
        // A checksum stops most damage to the archive, so each part is also damaged inside a sound one.
        for (index, (_, part)) in parts.iter().enumerate() {
            try_damaged(part, &mut rng, |bytes| {
                let mut parts = parts.clone();
                parts[index].1 = bytes;
                zipped(&parts)
            });
        }
    }
}
