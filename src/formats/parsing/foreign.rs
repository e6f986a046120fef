//! Files that people will try and that are not read, each with a route that works.

use crate::formats::{Error, Message, ReadOption};

/// How much of a text is searched for the marks of a format.
const START_BYTES: usize = 1 << 16;

const DXF: &str = "a DXF drawing: open it in KLayout and save it as GDSII, or export it as SVG";
const LEF: &str = "a LEF library: import it in KLayout (File, Import, LEF) and save it as GDSII";
const DEF: &str = "a DEF design: import it in KLayout with its LEF files (File, Import, DEF/LEF) \
                   and save it as GDSII";
const MAGIC: &str = "a Magic layout: run `gds write` in Magic, or open it in KLayout and save it \
                     as GDSII";
const DRAW_IO: &str = "a draw.io diagram: export it as SVG";
const VIA: &str = "from the VGG Image Annotator (VIA): export the annotations in COCO format";
const GIS: &str = "GIS data: save it as GeoJSON, with QGIS or `ogr2ogr out.geojson FILE`";
const PICTURE: &str = "a picture, which holds no rectangles";
/// Its own SVG export draws rectangles as sketchy curves.
const EXCALIDRAW: &str = "list its upright rectangles with\n  \
    jq -r '.elements[] | select(.type == \"rectangle\" and .angle == 0 and (.isDeleted | not)) \
    | [.x, .y, .width, .height] | @csv' FILE | rectunion measure - --columns x,y,w,h";
const CREATE_ML: &str = "list its boxes with\n  \
    jq -r '.[] | (.image // .imagefilename) as $name | .annotations[].coordinates \
    | [$name, .x, .y, .width, .height] | @csv' FILE \
    | rectunion measure - --columns image,cx,cy,w,h --by image";

const ALTO: &str = "list its words, with all pages on one plane, with\n  \
    xmlstarlet sel -t -m '//*[local-name()=\"String\"]' \
    -v 'concat(@HPOS, \" \", @VPOS, \" \", @WIDTH, \" \", @HEIGHT)' -n FILE \
    | rectunion measure - --columns x,y,w,h";

const BY_FIRST_BYTES: &[(&[u8], &str)] = &[
    (
        b"PK\x03\x04",
        "a zip archive: unpack it, and give the file or the folder in it",
    ),
    (
        b"\xd0\xcf\x11\xe0",
        "an .xls workbook, or one with a password: save it as .xlsx, or save the sheet as CSV",
    ),
    (b"%SEMI-OASIS", "an OASIS layout: save it as GDSII"),
    (b"%PDF-", "a PDF: export it as SVG"),
    (b"\0\0\x27\x0a", GIS),
    (
        b"SQLite format 3\0",
        "a database or a GeoPackage: export it as CSV or GeoJSON",
    ),
    (b"PAR1\x15", "a Parquet table: save it as CSV"),
    (b"\x89PNG", PICTURE),
    (b"\xff\xd8\xff", PICTURE),
    (b"BZh91AY", "compressed with bzip2: unpack it"),
    (b"\xfd7zXZ", "compressed with xz: unpack it"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd: unpack it"),
    (b"\xff\xfe\0\0", "UTF-32 text: save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text: save it as UTF-8"),
];

fn refusal(advice: &str) -> Error {
    Error::unsupported(format!("this is {advice}"))
}

/// A refusal whose route is a command to run.
fn with_command(what: &str, route: &str) -> Error {
    Error::unsupported(Message::new(format!("this is {what}")).aside(format!(": {route}")))
}

fn dxf() -> Error {
    Error::unsupported(Message::new(format!("this is {DXF}")).remedy(
        " and give ",
        ReadOption::Paths,
        "",
    ))
}

pub fn refuse_binary(bytes: &[u8]) -> Result<(), Error> {
    if bytes.starts_with(b"AutoCAD Binary DXF") {
        return Err(dxf());
    }
    if let [b'A', b'C', b'1', b'0', _, _, 0, ..] = bytes {
        return Err(refusal(
            "a DWG drawing: save it as DXF, and that as GDSII in KLayout",
        ));
    }
    let known = BY_FIRST_BYTES
        .iter()
        .find(|(magic, _)| bytes.starts_with(magic));
    known.map_or(Ok(()), |(_, advice)| Err(refusal(advice)))
}

/// For text that would otherwise be taken for a table.
pub fn refuse_text(text: &str) -> Result<(), Error> {
    let start = &text[..text.floor_char_boundary(START_BYTES)];
    let lines: Vec<_> = (start.split(['\n', '\r']).map(str::trim))
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .collect();
    let starts_with = |line: &str, word| line.split_whitespace().next() == Some(word);
    let has_line = |word| lines.iter().any(|line| starts_with(line, word));
    let has_statement = |word| {
        (lines.iter()).any(|line| {
            starts_with(line, word) && line.ends_with(';') && line.matches(';').count() == 1
        })
    };
    let advice = match lines[..] {
        ["0" | "999", ..] if lines.array_windows().any(|pair| *pair == ["0", "SECTION"]) => {
            return Err(dxf());
        }
        ["magic", ..] if has_line("tech") || has_line("<<") => MAGIC,
        _ if has_statement("DESIGN") => DEF,
        _ if has_line("END")
            && ["SIZE", "TYPE", "RECT", "DATABASE"]
                .into_iter()
                .any(has_statement) =>
        {
            LEF
        }
        _ => return Ok(()),
    };
    Err(refusal(advice))
}

/// Advice for a table whose columns mean nothing to us, if it comes from a known tool.
pub fn table(text: &str) -> Option<Error> {
    let start = &text[..text.floor_char_boundary(START_BYTES)];
    if start.contains("shape_attributes") || start.contains("spatial_coordinates") {
        return Some(refusal(VIA));
    }
    (start.contains("original_width") && start.contains("annotation_id"))
        .then(|| refusal("a Label Studio table: export the project as JSON"))
}

/// hOCR is HTML, and often no valid XML.
pub fn refuse_hocr(text: &str) -> Result<(), Error> {
    let start = &text[..text.floor_char_boundary(START_BYTES)];
    if !start.contains("ocr_page") || !start.contains("bbox ") || start.contains("<svg") {
        return Ok(());
    }
    // The head lists the classes that the program knows, whether or not it used them.
    let has_words = text
        .rsplit("</head>")
        .next()
        .is_some_and(|body| body.contains("ocrx_word"));
    let (class, parts) = match has_words {
        true => ("ocrx_word", "words"),
        false => ("ocr_line", "lines"),
    };
    let route = format!(
        "let Tesseract write tsv, or list its {parts}, with all pages on one plane, with\n  \
         grep -o '<[^<>]*{class}[^<>]*>' FILE | sed -n 's/.*bbox \\([0-9 ]*\\).*/\\1/p' \
         | rectunion measure -"
    );
    Err(with_command("hOCR, the output of text recognition", &route))
}

/// Why XML with this root is not read.
pub fn xml(root: &str) -> Error {
    refusal(match root {
        "alto" => return with_command("ALTO, the output of text recognition", ALTO),
        "PcGts" => {
            "PAGE XML, the output of text recognition: export it as ALTO, or its regions as COCO"
        }
        "mxfile" | "mxGraphModel" => DRAW_IO,
        "kml" | "FeatureCollection" | "osm" => GIS,
        "Workbook" | "document" => "an XML document or workbook: save it as .xlsx, .ods or CSV",
        _ => {
            let found = crate::formats::error::quoted(root);
            return Error::unsupported(format!(
                "this XML is not SVG, Pascal VOC or CVAT: its root is {found}"
            ));
        }
    })
}

/// Why JSON that would pass for COCO's records of images is not read.
pub fn like_coco(text: &str) -> Option<Error> {
    let start = &text[..text.floor_char_boundary(START_BYTES)];
    let has = |word: &str| start.contains(&format!("\"{word}\""));
    let is_create_ml = has("coordinates") && has("label") && !has("bbox") && !has("images");
    is_create_ml.then(|| with_command("a Create ML file", CREATE_ML))
}

/// Why JSON of no known shape is not read. `route` lists any boxes that were found in it.
pub fn json(text: &str, route: Option<String>) -> Error {
    let has = |word: &str| text.contains(&format!("\"{word}\""));
    if has("excalidraw") || has("excalidraw/clipboard") {
        with_command("an Excalidraw scene", EXCALIDRAW)
    } else if has("shape_attributes") || has("_via_settings") || has("vid_list") {
        refusal(VIA)
    } else if has("Topology") && has("arcs") {
        refusal(GIS)
    } else {
        let cause = Message::new(
            "this JSON is neither GeoJSON nor COCO, LabelMe or Label Studio; COCO has \
             \"annotations\", or objects with an \"image_id\" and a \"bbox\"",
        );
        Error::unsupported(match route {
            Some(route) => cause.aside(format!("\n  {route}")),
            None => cause,
        })
    }
}
