//! A page's text in any script: the font of each letter, and the order of the words.
//!
//! The renderer takes every line to run from left to right, and cannot be relied on to mix fonts
//! in one. So a line that needs either is handed to it in pieces, each of one font and direction.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Write;
use std::io;

use rectunion::formats::escape_xml;
use resvg::usvg::fontdb::{ID, Source};
use resvg::usvg::{FontFamily, FontResolver, Group, Node, Options, Tree};
use roxmltree::{Document, Node as Element};
use unicode_bidi::{BidiClass, Direction, ParagraphBidiInfo, bidi_class, get_base_direction};

use crate::fonts;

const RIGHT_TO_LEFT_EMBEDDING: char = '\u{202b}';
const END_OF_EMBEDDING: char = '\u{202c}';
const MIRRORED: [[char; 2]; 7] = [
    ['(', ')'],
    ['[', ']'],
    ['{', '}'],
    ['<', '>'],
    ['«', '»'],
    ['‹', '›'],
    ['≤', '≥'],
];
/// How many letters the warning lists.
const MAX_LISTED: usize = 8;

/// The page with a mark on each line that runs from right to left, for a viewer to follow.
pub fn with_directions(page: &str) -> io::Result<String> {
    Ok(rewrite_lines(&parse(page)?, |element, line| {
        (get_base_direction(line) == Direction::Rtl).then(|| {
            let marked = format!("{RIGHT_TO_LEFT_EMBEDDING}{line}{END_OF_EMBEDDING}");
            format!(
                "<text{}>{}</text>",
                attributes(element, &[]),
                escape_xml(&marked)
            )
        })
    }))
}

/// The pages, ready to be drawn.
pub fn typeset(pages: &[String]) -> io::Result<Vec<Tree>> {
    let pages = pages.iter().map(|page| parse(page));
    let pages = pages.collect::<io::Result<Vec<_>>>()?;
    let letters = pages.iter().flat_map(lines).flat_map(|(_, it)| it.chars());
    let setter = Typesetter::new(&letters.collect());
    let tree = |page| {
        let page = rewrite_lines(page, |element, line| setter.set(element, line));
        Tree::from_str(&page, &setter.options).map_err(io::Error::other)
    };
    pages.iter().map(tree).collect()
}

/// A sentence on the letters that no font has.
pub fn notice_of_boxes(pages: &[Tree]) -> Option<String> {
    let mut missing = BTreeSet::new();
    for page in pages {
        find_boxes(page.root(), &mut missing);
    }
    let named = |&letter: &char| format!("{letter} (U+{:04X})", u32::from(letter));
    let listed: Vec<_> = missing.iter().take(MAX_LISTED).map(named).collect();
    let more = if missing.len() > MAX_LISTED {
        " and more"
    } else {
        ""
    };
    (!missing.is_empty()).then(|| {
        format!(
            "some letters are in no installed font, and show as boxes: {}{more}; an SVG keeps them",
            listed.join(", ")
        )
    })
}

fn find_boxes(group: &Group, missing: &mut BTreeSet<char>) {
    for node in group.children() {
        match node {
            Node::Group(group) => find_boxes(group, missing),
            Node::Text(text) => {
                let glyphs = text.layouted().iter().flat_map(|it| &it.positioned_glyphs);
                let boxes = glyphs.filter(|glyph| glyph.id.0 == 0);
                missing.extend(boxes.flat_map(|glyph| glyph.text.chars()));
            }
            Node::Path(_) | Node::Image(_) => {}
        }
    }
}

struct Typesetter {
    /// In them, a font's family is its index in `coverage`.
    options: Options<'static>,
    /// The letters of the pages that each font has. The bundled font is first.
    coverage: Vec<HashSet<char>>,
}

impl Typesetter {
    fn new(letters: &HashSet<char>) -> Self {
        let mut options = Options::default();
        let database = options.fontdb_mut();
        let bundled = std::sync::Arc::new(epaint_default_fonts::UBUNTU_LIGHT);
        let mut fonts: Vec<ID> = database.load_font_source(Source::Binary(bundled)).to_vec();
        // The bundled font alone makes a page the same on every machine.
        if fonts::letters_in(database, fonts[0], letters) != *letters {
            fonts.extend(fonts::load_installed(database));
        }
        let letters_in = |&font: &ID| fonts::letters_in(database, font, letters);
        let coverage = fonts.iter().map(letters_in).collect();
        options.font_resolver = FontResolver {
            select_font: Box::new(move |font, _| {
                let index = match font.families().first() {
                    Some(FontFamily::Named(name)) => name.parse().unwrap_or(0),
                    _ => 0,
                };
                fonts.get(index).copied()
            }),
            select_fallback: Box::new(|_, _, _| None),
        };
        Self { options, coverage }
    }

    /// What stands for a line's element, unless the bundled font has all of it.
    fn set(&self, element: Element<'_, '_>, line: &str) -> Option<String> {
        if line.chars().all(|it| self.coverage[0].contains(&it)) {
            return None;
        }
        // A `y` makes the renderer shape a span by itself, and put it after the last.
        let y = element.attribute("y").unwrap_or("0");
        let mut spans = String::new();
        for (font, piece) in self.pieces(line) {
            let piece = escape_xml(&piece);
            // Writing to a string cannot fail.
            let _ = write!(
                spans,
                r#"<tspan y="{y}" font-family="'{font}'">{piece}</tspan>"#
            );
        }
        let rest = attributes(element, &["x", "text-anchor"]);
        let at = |x: f32| format!(r#"<text x="{x}"{rest} xml:space="preserve">{spans}</text>"#);
        // It would also anchor each span by itself.
        let share_before = match element.attribute("text-anchor") {
            Some("middle") => 0.5,
            Some("end") => 1.0,
            _ => 0.0,
        };
        let x: f32 = element.attribute("x")?.parse().ok()?;
        Some(at(x - share_before * self.width(&at(0.0)).unwrap_or(0.0)))
    }

    fn width(&self, element: &str) -> Option<f32> {
        let page = format!(r#"<svg xmlns="http://www.w3.org/2000/svg">{element}</svg>"#);
        let tree = Tree::from_str(&page, &self.options).ok()?;
        Some(tree.root().bounding_box().right())
    }

    /// A line's pieces from left to right, each with its font. Its first letter gives its direction.
    fn pieces(&self, line: &str) -> Vec<(usize, String)> {
        let line = line.replace(|it| bidi_class(it) == BidiClass::B, " ");
        let (levels, runs) = ParagraphBidiInfo::new(&line, None).visual_runs(0..line.len());
        // One font for all of it looks best.
        let usual = self.best_font(&line, 0).0;
        let mut pieces = Vec::new();
        for run in runs {
            let is_reversed = levels[run.start].is_rtl();
            let turned = |it| if is_reversed { mirrored(it) } else { it };
            let run: String = line[run].chars().map(turned).collect();
            let start = pieces.len();
            // Words go singly, since the renderer shapes a piece by the rules of its first script.
            for mut rest in words(&run, is_reversed) {
                while !rest.is_empty() {
                    let (font, length) = self.best_font(rest, usual);
                    let (piece, after) = rest.split_at(length);
                    pieces.push((font, piece.to_owned()));
                    rest = after;
                }
            }
            if is_reversed {
                pieces[start..].reverse();
            }
        }
        pieces
    }

    /// The font that has the longest start of a text, and the length of that in bytes. A letter
    /// that none has is left to the bundled font, which draws a box.
    fn best_font(&self, text: &str, preferred: usize) -> (usize, usize) {
        let reach = |font: usize| {
            let lacks = |letter| !self.coverage[font].contains(&letter);
            text.find(lacks).unwrap_or(text.len())
        };
        let rank = |&font: &usize| (reach(font), font == preferred, std::cmp::Reverse(font));
        let best = (0..self.coverage.len()).max_by_key(rank).unwrap_or(0);
        let (font, length) = match reach(best) {
            0 => (0, text.ceil_char_boundary(1)),
            length => (best, length),
        };
        let after = text[length..].trim_start_matches(is_attached);
        (font, text.len() - after.len())
    }
}

/// Accents and joiners stay with their letter.
fn is_attached(letter: char) -> bool {
    matches!(bidi_class(letter), BidiClass::NSM | BidiClass::BN)
}

/// The words of a run, and singly the spaces between them. In a run from right to left each mark of
/// punctuation stands alone too, since the renderer would put it on a word's wrong side.
fn words(mut run: &str, is_reversed: bool) -> impl Iterator<Item = &str> {
    let is_letter = move |it: char| match is_reversed {
        true => matches!(bidi_class(it), BidiClass::R | BidiClass::AL),
        false => it != ' ',
    };
    std::iter::from_fn(move || {
        let first = run.chars().next()?;
        let belongs = |it| is_attached(it) || is_letter(first) && is_letter(it);
        let after = run[first.len_utf8()..].trim_start_matches(belongs);
        let word = &run[..run.len() - after.len()];
        run = after;
        Some(word)
    })
}

/// A bracket opens the other way in text from right to left.
fn mirrored(letter: char) -> char {
    let pair = MIRRORED.iter().find(|pair| pair.contains(&letter));
    pair.map_or(letter, |&[a, b]| if letter == a { b } else { a })
}

fn parse(page: &str) -> io::Result<Document<'_>> {
    Document::parse(page).map_err(io::Error::other)
}

fn lines<'a>(page: &'a Document<'_>) -> impl Iterator<Item = (Element<'a, 'a>, &'a str)> {
    let elements = page.descendants().filter(|it| it.has_tag_name("text"));
    elements.filter_map(|element| Some((element, element.text()?)))
}

/// The page's source, with the elements of some lines replaced.
fn rewrite_lines(
    page: &Document<'_>,
    replacement: impl Fn(Element<'_, '_>, &str) -> Option<String>,
) -> String {
    let source = page.input_text();
    let (mut rewritten, mut done) = (String::new(), 0);
    for (element, line) in lines(page) {
        if let Some(new) = replacement(element, line) {
            rewritten.extend([&source[done..element.range().start], &new]);
            done = element.range().end;
        }
    }
    rewritten + &source[done..]
}

/// Each with a space before it.
fn attributes(element: Element<'_, '_>, but: &[&str]) -> String {
    let source = element.document().input_text();
    let kept = element.attributes().filter(|it| !but.contains(&it.name()));
    kept.flat_map(|it| [" ", &source[it.range()]]).collect()
}
