//! SVG.

use super::support::*;

const UNIT: &str = "<rect x='1' y='2' width='3' height='4'/>";

/// In a viewport of 200 by 100 user units, which is shown at another size.
pub fn svg(body: &str) -> String {
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' \
         xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape' \
         width='800' height='400' viewBox='5 5 200 100'>\n{}</svg>",
        body.replace("UNIT", UNIT)
    )
}

pub const PLACED: &[(&str, &str)] = &[
    ("UNIT", "1 2 4 6"),
    (
        "<g transform='translate(10-20)'><a transform='scale(2,-1)'>UNIT</a></g>",
        "12 -26 18 -22",
    ),
    ("<g transform='rotate(90 1 2)'>UNIT</g>", "-3 2 1 5"),
    (
        "<g transform='matrix(-4.37114e-08 1 -1 -4.37114e-08 0 0)'>UNIT</g>",
        "-6 1 -2 4",
    ),
    (
        "<g transform='rotate(30)'><g transform='rotate(-30)'>UNIT</g></g>",
        "1 2 4 6",
    ),
    (
        "<g transform='scale(9)' style='--a:b; transform: translate(1px, 2px) rotate(180deg)'>UNIT</g>",
        "-3 -4 0 0",
    ),
    (
        "<g style='transform: translate3d(1px, 1px, 0) scaleX(-1) rotate(0.25turn)'>UNIT</g>",
        "3 2 7 5",
    ),
    (
        "<g transform='scale(2)' transform-origin='50% 0'>UNIT</g>",
        "-98 4 -92 12",
    ),
    (
        "<rect x='2' width='2' height='2' style='transform:scale(2);transform-box:fill-box;transform-origin:center'/>",
        "1 -1 5 3",
    ),
    (
        "<rect x='10%' y='10%' width='1in' height='25.4mm'/>",
        "20 10 116 106",
    ),
    (
        "<g font-size='10'><rect x='3pt' y='1pc' width='2em' height='1ex' font-size='200%'/></g>",
        "4 16 44 26",
    ),
    (
        "<style>.a { width: 5px }</style><rect class='a' width='1' height='1'/>",
        "0 0 5 1",
    ),
    (
        "<defs><g id='a'>UNIT</g></defs><use xlink:href='#a' x='1' transform='scale(2)'/>",
        "4 4 10 12",
    ),
    (
        "<use href='#s' y='1' width='20' height='40'/><symbol id='s' viewBox='0 0 10 10'>UNIT</symbol>",
        "2 15 8 23",
    ),
    (
        "<svg x='1' width='20' height='40' viewBox='1 1 10 10' preserveAspectRatio='xMaxYMin slice'>UNIT</svg>",
        "-19 4 -7 20",
    ),
    (
        "<svg width='50%' viewBox='0 0 3 3' preserveAspectRatio='none'><rect width='3' height='50%'/></svg>",
        "0 0 100 50",
    ),
    (
        "<switch><foreignObject requiredExtensions='x'/><g systemLanguage='de'/>UNIT<rect width='9' height='9'/></switch>",
        "1 2 4 6",
    ),
    (
        "<g visibility='hidden'>UNIT<g visibility='visible'>UNIT</g></g>",
        "1 2 4 6",
    ),
    (
        "<g transform='translate(NaN)'><text/></g><g fill='none'>UNIT</g>",
        "1 2 4 6",
    ),
];

#[test]
fn rectangles_are_placed_in_the_roots_user_units() {
    for (body, expected) in PLACED {
        let import = read(svg(body));
        assert_eq!(rects(&import), [*expected], "in {body}");
        assert_eq!(import.skipped_count(), 0, "in {body}");
    }
}

#[test]
fn what_is_not_drawn_does_not_count() {
    for body in [
        "<defs>UNIT</defs><clipPath>UNIT</clipPath><mask>UNIT</mask><pattern>UNIT</pattern>",
        "<symbol>UNIT</symbol><marker>UNIT</marker><flowRoot><flowRegion>UNIT</flowRegion></flowRoot>",
        "<g display='none'><g display='inline'>UNIT</g></g><g style='fill:;display : none'>UNIT</g>",
        "<style><![CDATA[ g > .off, #b { display: none } ]]></style><g><g class='a off'>UNIT</g></g>",
        "<style>rect { display: none !important }</style><rect width='1' height='1' style='display:inline'/>",
        "<g id='a' display='none'>UNIT</g><use href='#a'/>",
        "<rect width='0' height='1'/><rect height='1'/><svg width='0'>UNIT</svg>",
        "<inkscape:rect width='1' height='1'/><!-- UNIT -->",
    ] {
        let import = read(svg(body));
        assert_eq!(
            (rects(&import).len(), import.skipped_count()),
            (0, 0),
            "in {body}"
        );
    }
}

#[test]
fn edges_that_meet_still_meet_after_a_transform() {
    let strip = |index: u32| {
        let x = f64::from(index * 1_234_567) / 1e6;
        format!("<rect transform='translate({x})' width='1.234567' height='1'/>")
    };
    let strips: String = (0..3000).map(strip).collect();
    let import = read(svg(&format!(
        "<g transform='scale(0.26458333)'>{strips}</g>"
    )));
    let outline = rectunion::batch::outline(&import.drawing.layers[0].rects, u64::MAX).unwrap();
    assert_eq!(outline.len(), 1);
}

#[test]
fn what_is_left_out_or_changed_is_told() {
    let import = read(svg(
        "<g transform='rotate(1)'>UNIT</g><g transform='skewX(9)'>UNIT</g><path/><circle/>\
         <use href='other.svg#a'/><rect width='-1' height='1'/>\
         <g clip-path='url(#c)'><rect width='1' height='1' rx='.2'/></g>",
    ));
    assert_eq!(rects(&import), ["0 0 1 1"]);
    assert_eq!(
        Vec::from_iter(import.skipped.iter().map(|skipped| skipped.count())),
        [2, 2, 1, 1]
    );
    assert_notice(&import, "rounded corners count as square");
    assert_notice(&import, "clip paths and masks are not applied");
    assert!(
        read(svg("<rect width='1' height='1' rx='0'/>"))
            .notices
            .is_empty()
    );
    assert_eq!(
        read("<svg><rect width='100%' height='1'/></svg>").skipped_count(),
        1
    );
}

#[test]
fn inkscape_layers_and_names_are_kept() {
    let import = read(svg("<g inkscape:groupmode='layer' inkscape:label='Walls'>\
         <rect id='rect12-3' width='1' height='1'/><rect id='hall' width='1' height='1'/></g>UNIT"));
    assert_eq!(layers(&import), [("Walls", 2), ("default", 1)]);
    assert_eq!(names(&import.drawing.layers[0]), [(1, "hall")]);
}

#[test]
fn entities_and_declared_encodings_are_read() {
    let bytes = b"\n<?xml version='1.0' encoding='windows-1251'?><!DOCTYPE svg [<!ENTITY w '7'>]>\
                  <svg><rect id='\xe4\xee\xec' width='&w;' height='1'/></svg>";
    let import = read(bytes);
    assert_eq!(rects(&import), ["0 0 7 1"]);
    assert_eq!(names(&import.drawing.layers[0]), [(0, "дом")]);
}

#[test]
fn faults_get_their_place() {
    assert_refused(
        svg("<rect width='wide'/>"),
        r#"line 2, column 7: expected a length for width, found "wide""#,
    );
    assert_refused(
        svg("<g transform='spin(1)'>\nUNIT</g>"),
        "line 2, column 4: expected a list of transforms",
    );
    assert_refused(svg("<g></a>"), "line 2, column 4: bad XML");
    assert_refused(svg("UNIT").replace("</svg>", ""), "truncated");
    assert_refused(
        svg("<g id='a'><use href='#a'/></g>"),
        r#"elements use each other: "a" → "a""#,
    );
}

#[test]
fn excess_is_refused_before_it_is_expanded() {
    let level = |id: u32| {
        format!(
            "<g id='{id}'>{}</g>",
            format!("<use href='#{}'/>", id + 1).repeat(10)
        )
    };
    assert_refused(svg(&String::from_iter((0..30).map(level))), "--max-rects");

    let deep = svg(&format!(
        "{}UNIT{}",
        "<g>".repeat(50_000),
        "</g>".repeat(50_000)
    ));
    assert_refused(&deep, "--max-nesting");
    let patient = options(|options| options.limits.max_nesting = 60_000);
    assert_eq!(rects(&read_with(&deep, &patient).unwrap()), ["1 2 4 6"]);

    let (value, uses) = ("x".repeat(100_000), "&a;".repeat(100_000));
    let entities = format!("<!DOCTYPE svg [<!ENTITY a '{value}'>]><svg>{uses}</svg>");
    assert_refused(entities, "--max-bytes");
}

#[test]
fn css_that_needs_a_browser_is_skipped() {
    let import = read(svg(
        "<rect style='width: calc(100% - 1px)' height='1'/><rect width='1rem' height='1'/>\
         <g style='transform: translate(-50%, 0)'>UNIT</g>UNIT",
    ));
    assert_eq!((rects(&import).len(), import.skipped_count()), (1, 3));
}

#[test]
fn paths_count_on_request() {
    let with_paths = options(|options| options.paths = true);
    let squares = "M0 0H3V3H0ZM1 1H2V2H1Z";
    for (body, expected) in [
        (
            "<path d='M 0 3.5 \nL 2 3.5 \nL 2 0 \nL 0 0 \nz\n'/>",
            ["7", "11"],
        ),
        (
            "<path d='m 0.1,0 0.2,0 v 1 H 0.3 V 2 h -0.2 z m 1,0 h 1 v 1 h -1 z'/>",
            ["1.4", "8.4"],
        ),
        (
            "<polygon transform='scale(2)' points='0,0 2,0 2,1 1,1 1,2 0,2'/>",
            ["12", "16"],
        ),
        ("<polyline points='0 0 1 0 1 1 0 1 0 0'/>", ["1", "4"]),
        (&format!("<path d='{squares}'/>"), ["9", "12"]),
        (
            &format!("<g fill-rule='evenodd'><path d='{squares}'/></g>"),
            ["8", "16"],
        ),
    ] {
        let import = read_with(svg(body), &with_paths).unwrap();
        assert_eq!(figures(&import.drawing), expected, "in {body}");
        assert!(read(svg(body)).skipped[0].reason().contains("--paths"));
    }
    let others = "<path d='M0 0H1V1H0'/><path d='M0 0H1Q1 1 0 1Z'/><path d='M0 0H1L0 1Z'/>\
                  <path d='M0 0H1Z'/><line x2='1'/><path d='Z'/>";
    let import = read_with(svg(others), &with_paths).unwrap();
    assert_eq!((rects(&import).len(), import.skipped_count()), (0, 6));
}

#[test]
fn no_css_hides_the_rule_after_it() {
    let with_sheet = |sheet: &str| {
        read(svg(&format!(
            "<style>{sheet}</style><rect class='a' id='b' width='1' height='1'/>"
        )))
    };
    for hiding in [
        ".a { --x: 1; DISPLAY: none }",
        "@import url('fonts;y'); .a { font-family: '}'; display: none }",
        "@font-face { src: url(data:a;b) } @media print { .c { x: 1 } } .a { display: none }",
        "/* } */ .c, /* , */ .a /* { */ { /* a: b; */ display: /**/ none /* ! */ }",
        "#b { display: none } .a { display: inline }",
        ".c:not(.d, .e) { fill: red } .a { display: none",
    ] {
        let import = with_sheet(hiding);
        assert_eq!(import.notices, ["there are no rectangles"], "in {hiding}");
    }
    for showing in [
        "@media print { .a { display: none } }",
        ".a { content: ';display:none;' }",
    ] {
        assert_eq!(rects(&with_sheet(showing)), ["0 0 1 1"], "in {showing}");
    }
    assert_notice(
        &with_sheet("rect:nth-child(2) { display: none }"),
        "nth-child(2)\" were not applied",
    );
}

#[test]
fn a_path_that_is_used_counts_as_its_rectangles_before_it_is_expanded() {
    let stairs = format!("<path id='0' d='M0 0{}V0Z'/>", "v1h1".repeat(1000));
    let level = |id: u32| {
        let uses = format!("<use href='#{}'/>", id - 1).repeat(10);
        format!("<g id='{id}'>{uses}</g>")
    };
    let levels = String::from_iter((1..=4).map(level));
    let file = svg(&format!("<defs>{stairs}{levels}</defs><use href='#4'/>"));
    let mut options = options(|options| options.limits.max_rects = 1_000_000);
    assert_eq!(read_with(&file, &options).unwrap().skipped_count(), 10_000);
    options.paths = true;
    assert_refused_with(&file, &options, "at least 10012222 shapes");
}
