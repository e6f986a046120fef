//! CSS in SVG is applied as a browser applies it, or else gets a notice.

use super::support::*;
use super::svg::svg;

const UNSTYLED: &str = "10 20 40 60";

pub fn styled(sheet: &str) -> String {
    svg(&format!(
        "<style>{sheet}</style>\
         <g class='p'><rect class='a' id='r' x='10' y='20' width='30' height='40'/></g>"
    ))
}

/// Each sheet, and where Chromium draws the rectangle with it.
pub const APPLIED: &[(&str, &str)] = &[
    (".a { translate: 20px }", "30 20 60 60"),
    (".a { scale: 2 50% }", "20 10 80 30"),
    (".a { rotate: z 100grad }", "-60 10 -20 40"),
    (
        ".a { transform: translate(1px, 2px); scale: 2; rotate: .25turn; translate: 100px 0 }",
        "-24 22 56 82",
    ),
    (
        ".a { scale: 2; transform-origin: 10px 20px }",
        "10 20 70 100",
    ),
    (".a { transform: translate(1in, 3pt) }", "106 24 136 64"),
    (
        ".a { -webkit-transform: TranslateX(5PX) /* c */ scale(2) }",
        "25 40 85 120",
    ),
    (
        ".p { font: italic 700 12pt/2 serif } .a { width: 3em }",
        "10 20 58 60",
    ),
    (
        ".p { font-size: 1px } .a { font-size: initial; width: 1em }",
        "10 20 26 60",
    ),
    (
        ".p { visibility: hidden } .a { visibility: initial }",
        UNSTYLED,
    ),
    ("@media print, screen { .a { width: 1px } }", "10 20 11 60"),
    ("@media print and (color) { .a { width: 1px } }", UNSTYLED),
    (
        "@layer a, b; @layer b { .a { width: 1px } } @layer a { #r { width: 2px } }",
        "10 20 11 60",
    ),
    (
        "@layer a { #r { width: 1px } } rect { width: 2px }",
        "10 20 12 60",
    ),
    (
        "@layer a { .a { width: 1px !important } } .a { width: 2px !important }",
        "10 20 11 60",
    ),
    (".a { .b { fill: red } width: 5px }", "10 20 15 60"),
    ("#r { width: 2px } [id='r'] { width: 3px }", "10 20 12 60"),
    ("style + g > rect:first-child { x: 5 }", "5 20 35 60"),
    (
        r#".a { content: "\"}"; fill: url(it's); width: 5px }"#,
        "10 20 15 60",
    ),
];

/// Each sheet, and the notice that it gets.
pub const DOUBTED: &[(&str, &str)] = &[
    (
        ".p { .a { display: none } }",
        r#"nested style rules like ".a""#,
    ),
    (
        "@media (min-width: 1px) { .a { display: none } }",
        r#"under "@media (min-width: 1px)""#,
    ),
    ("@supports (x: 0) { .a { x: 0 } }", r#"under "@supports"#),
    ("@scope (.p) { :scope { scale: 2 } }", r#"under "@scope"#),
    ("@import 'plan.css';", "in other files"),
    ("@keyframes k { from { width: 1px } }", "animated styles"),
    (
        ".a { display: var(--d) }",
        r#"CSS like "display: var(--d)" was not applied"#,
    ),
    (".a { visibility: var(--v) }", "was not applied"),
    (".p { zoom: 2 }", "was not applied"),
    (".a { inline-size: 5px }", "was not applied"),
    (".a { width: inherit }", "was not applied"),
    (".a { width: 5 }", "invalid CSS"),
    (".a { transform: translate(20, 0) }", "invalid CSS"),
    (".a { transform: matrix(1 0 0 1 5 6) }", "invalid CSS"),
    (".b { fill: red }; .a { display: none }", "invalid CSS"),
    ("style ~ g { display: none }", "selectors like"),
    (".p { opacity: 0 }", "opacity of 0"),
];

#[test]
fn the_cheap_cases_are_applied() {
    for (sheet, expected) in APPLIED {
        let import = read(styled(sheet));
        assert_eq!(rects(&import), [*expected], "in {sheet}");
        assert_quiet(&import);
    }
}

#[test]
fn the_rest_gets_a_notice() {
    for (sheet, expected) in DOUBTED {
        let import = read(styled(sheet));
        assert_eq!(rects(&import), [UNSTYLED], "in {sheet}");
        assert_notice(&import, expected);
    }
    for (body, expected) in [
        (
            "<style>defs rect { x: 0 }</style><defs><g id='a'>UNIT</g></defs><use href='#a'/>",
            "the copy that a use makes",
        ),
        (
            "<g><set attributeName='display' to='none'/>UNIT</g>",
            "animated styles",
        ),
        ("<?xml-stylesheet href='plan.css'?>UNIT", "in other files"),
        (
            "<g transform='translate(1px)'>UNIT</g>",
            "a browser ignores them",
        ),
        (
            "<style>g:not(a) { font: 9px serif }</style><rect width='1em' height='1'/>",
            "selectors like",
        ),
    ] {
        assert_notice(&read(svg(body)), expected);
    }
}

#[test]
fn what_cannot_matter_gets_none() {
    for sheet in [
        "@import url(https://fonts.example/a.css); @font-face { font-family: a }",
        "@media (prefers-color-scheme: dark) { .a { fill: white; opacity: .5 } text { display: none } }",
        "@keyframes k { to { fill: red } } .p { .b { stroke: var(--s) } }",
        "text:not(.b) { font: 9px serif } text { transform: rotate(9) } svg { width: 9; zoom: 1 }",
    ] {
        assert_quiet(&read(styled(sheet)));
    }
}

#[test]
fn a_sheet_counts_only_for_a_screen() {
    let with_media = |media: &str| {
        read(styled(".a { display: none }").replace("<style>", &format!("<style media='{media}'>")))
    };
    assert_eq!(rects(&with_media("screen")).len(), 0);
    assert_eq!(rects(&with_media("print")), [UNSTYLED]);
    assert_quiet(&with_media("print"));
    assert_notice(&with_media("(color)"), "were not applied");
}

#[test]
fn a_value_that_needs_a_browser_skips_its_rectangle() {
    for declaration in [
        "width: 2ch",
        "x: min(1px, 2px)",
        "translate: 50%",
        "rotate: x 9deg",
        "scale: var(--s)",
    ] {
        let import = read(styled(&format!(".a {{ {declaration} }}")));
        assert_eq!(
            (rects(&import).len(), import.skipped_count()),
            (0, 1),
            "{declaration}"
        );
    }
}

/// Trying each rule on each element would go past the bound on the work, and be refused.
#[test]
fn many_rules_are_not_tried_on_every_element() {
    let count = 12_000;
    let rule = |at| format!(".c{at} rect, [data-n='{at}'] {{ x: {at}px }}");
    let group = |at| format!("<g class='c{at}'><rect width='1' height='1'/></g>");
    let sheet = String::from_iter((0..count).map(rule));
    let groups = String::from_iter((0..count).map(group));
    let import = read(svg(&format!("<style>{sheet}</style>{groups}")));
    assert_eq!(figures(&import.drawing), ["12000", "24002"]);
}

#[test]
fn a_selector_that_takes_exponential_time_is_refused() {
    let sheet = format!("a {}rect {{ x: 1px }}", "g ".repeat(30));
    let body = format!("{}UNIT{}", "<g>".repeat(90), "</g>".repeat(90));
    assert_refused(
        svg(&format!("<style>{sheet}</style>{body}")),
        "takes too long",
    );
}
