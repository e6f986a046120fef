//! Formats that are not read are named, with a route that works.

use rectunion::formats::{ErrorKind, ReadOptions};

use super::support::*;

#[test]
fn foreign_files_get_advice() {
    for (file, expected) in [
        (&b"PK\x03\x04...."[..], "a zip archive: unpack it"),
        (b"\xd0\xcf\x11\xe0....", "save it as .xlsx"),
        (
            br#"[{"image": "a.jpg", "annotations": [{"label": "cat", "coordinates": {"x": 1}}]}]"#,
            "a Create ML file",
        ),
        (b"%SEMI-OASIS\r\n", "save it as GDSII"),
        (b"  0\r\nSECTION\r\n  2\r\nENTITIES\r\n", "a DXF drawing"),
        (b"999\nmade here\n0\nSECTION\n", "a DXF drawing"),
        (
            b"VERSION 5.7 ;\nMACRO inv\n  SIZE 1 BY 2 ;\n  OBS\n  RECT 0 0 1 1 ;\n  END\nEND inv\n",
            "a LEF library",
        ),
        (
            b"# made here\nVERSION 5.8 ;\nDESIGN top ;\nDIEAREA ( 0 0 ) ( 9 9 ) ;\n",
            "a DEF design",
        ),
        (
            b"magic\ntech sky130A\n<< metal1 >>\nrect 0 0 4 3\n<< end >>\n",
            "a Magic layout",
        ),
        (
            b"<mxfile><diagram/></mxfile>",
            "a draw.io diagram: export it as SVG",
        ),
        (
            br#"{"type": "excalidraw", "elements": []}"#,
            "an Excalidraw scene",
        ),
        (
            br#"{"a.jpg9": {"regions": [{"shape_attributes": {"name": "rect"}}]}}"#,
            "VIA",
        ),
        (
            b"filename,region_shape_attributes\na.jpg,\"{\"\"name\"\":\"\"rect\"\"}\"\n",
            "VIA",
        ),
        (b"<html/>", r#"its root is "html""#),
        (
            br#"{"type": "Topology", "bbox": [0, 0, 1, 1]}"#,
            "neither GeoJSON nor COCO",
        ),
    ] {
        assert_refused(file, expected);
        let error = read_with(file, &ReadOptions::default()).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Unsupported(_)), "{error}");
    }
}

#[test]
fn a_table_may_use_their_words() {
    for table in [
        "name x0 y0 x1 y1\nDESIGN 1 2 4 6\n",
        "magic\nx0,y0,x1,y1\n1,2,4,6\n",
        "name;x0;y0;x1;y1;\nDESIGN A;1;2;4;6;\n",
    ] {
        assert_eq!(rects(&read(table)), ["1 2 4 6"], "{table}");
    }
}
