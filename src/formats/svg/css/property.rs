//! The properties that matter, and which of their declarations are understood.

use super::doubt::Doubt;
use super::syntax::{halves, without_comments};
use crate::geometry::Decimal;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Property {
    X,
    Y,
    Width,
    Height,
    Rx,
    Ry,
    Display,
    Visibility,
    Opacity,
    Transform,
    TransformOrigin,
    TransformBox,
    Translate,
    Rotate,
    Scale,
    FontSize,
    ClipPath,
    Mask,
    FillRule,
}

const NAMES: [(&str, Property); 19] = [
    ("x", Property::X),
    ("y", Property::Y),
    ("width", Property::Width),
    ("height", Property::Height),
    ("rx", Property::Rx),
    ("ry", Property::Ry),
    ("display", Property::Display),
    ("visibility", Property::Visibility),
    ("opacity", Property::Opacity),
    ("transform", Property::Transform),
    ("transform-origin", Property::TransformOrigin),
    ("transform-box", Property::TransformBox),
    ("translate", Property::Translate),
    ("rotate", Property::Rotate),
    ("scale", Property::Scale),
    ("font-size", Property::FontSize),
    ("clip-path", Property::ClipPath),
    ("mask", Property::Mask),
    ("fill-rule", Property::FillRule),
];

/// Other properties that can hide, move or size a shape, each with its values that change nothing.
const NOT_APPLIED: [(&str, &[&str]); 9] = [
    ("all", &[]),
    ("block-size", &[]),
    ("clip", &["auto"]),
    ("content-visibility", &["visible", "auto"]),
    ("d", &[]),
    ("inline-size", &[]),
    ("offset", &["none"]),
    ("offset-path", &["none"]),
    ("zoom", &["1", "100%", "normal"]),
];
const DISPLAYS: [&str; 13] = [
    "none",
    "inline",
    "block",
    "inline-block",
    "flex",
    "inline-flex",
    "grid",
    "inline-grid",
    "table",
    "table-cell",
    "flow-root",
    "list-item",
    "inherit",
];

impl Property {
    pub const COUNT: usize = NAMES.len();

    fn named(name: &str) -> Option<Self> {
        let found = (NAMES.iter()).find(|(known, _)| known.eq_ignore_ascii_case(name));
        found.map(|&(_, property)| property)
    }

    /// The property that an attribute of this name sets.
    pub fn of_attribute(name: &str) -> Option<Self> {
        use Property::{Rotate, Scale, TransformBox, Translate};
        let &(_, property) = NAMES.iter().find(|&&(known, _)| known == name)?;
        (!matches!(property, Translate | Rotate | Scale | TransformBox)).then_some(property)
    }

    pub fn name(self) -> &'static str {
        let found = NAMES.iter().find(|&&(_, property)| property == self);
        found.map_or("", |&(name, _)| name)
    }

    /// Whether CSS can set it on a `rect` only, the page's size aside.
    pub fn is_geometry(self) -> bool {
        use Property::{Height, Rx, Ry, Width, X, Y};
        matches!(self, X | Y | Width | Height | Rx | Ry)
    }
}

#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    /// As the file has it.
    pub text: &'a str,
    /// `None` for one that only has a doubt.
    pub property: Option<Property>,
    pub value: &'a str,
    pub is_important: bool,
    /// Why it is not applied.
    pub doubt: Option<Doubt>,
}

impl<'a> Declaration<'a> {
    /// `None` for one that cannot matter. `is_inline` is for a `style` attribute.
    pub fn parse(text: &'a str, is_inline: bool) -> Option<Self> {
        let (name, value) = halves(text, b':')?;
        let important = halves(value, b'!');
        let value = important.map_or(value, |(value, _)| value);
        let name = name.strip_prefix("-webkit-").unwrap_or(name);
        let is_font = name.eq_ignore_ascii_case("font");
        let lacks_family = is_font && value.starts_with(char::is_numeric) && !value.contains(' ');
        let (property, value) = if is_font {
            (Some(Property::FontSize), size_in_font(value))
        } else if name.eq_ignore_ascii_case("mask-image") {
            (Some(Property::Mask), value)
        } else {
            (Property::named(name), value)
        };
        let has_effect = |&(known, idle): &(&str, &[&str])| {
            known.eq_ignore_ascii_case(name) && !is_among(value, idle)
        };
        let doubt = match property {
            _ if value.is_empty() => return None,
            Some(_) if important.is_some_and(|(_, word)| !is_among(word, &["important"])) => {
                Some(Doubt::Invalid)
            }
            Some(_) if lacks_family => Some(Doubt::Invalid),
            Some(property) => doubt_about(property, value, is_inline),
            // An escape can spell any name.
            None if name.contains('\\') => Some(Doubt::Unknown),
            None if NOT_APPLIED.iter().any(has_effect) => Some(Doubt::Unknown),
            None => return None,
        };
        Some(Self {
            text,
            property,
            value,
            is_important: important.is_some(),
            doubt,
        })
    }
}

pub fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// The `10px` in `bold 10px/1.2 serif`. Without such a word it is the whole value, which is no
/// length.
fn size_in_font(font: &str) -> &str {
    let is_length = |word: &&str| {
        word.starts_with(|first: char| first.is_ascii_digit() || first == '.')
            && Decimal::parse(word).is_none()
            && !word.ends_with("deg")
    };
    let before_line_height = font.split(['/', ',', '"', '\'', '(']).next();
    let mut words = before_line_height.unwrap_or_default().split_whitespace();
    words.find(is_length).unwrap_or(font)
}

/// A length or a transform that is valid but cannot be worked out has no doubt: its rectangle is
/// skipped.
fn doubt_about(property: Property, value: &str, is_inline: bool) -> Option<Doubt> {
    use Property::*;
    let unknown_unless = |is_known: bool| (!is_known).then_some(Doubt::Unknown);
    let invalid_if = |is_invalid: bool| is_invalid.then_some(Doubt::Invalid);
    match property {
        _ if is_among(value, &["initial", "unset"]) => None,
        Display => unknown_unless(is_among(value, &DISPLAYS)),
        Visibility => unknown_unless(is_among(
            value,
            &["visible", "hidden", "collapse", "inherit"],
        )),
        FillRule => unknown_unless(is_among(value, &["nonzero", "evenodd", "inherit"])),
        TransformBox => unknown_unless(is_among(value, &["view-box", "fill-box", "content-box"])),
        // Browsers are lenient with these in a `style` attribute only.
        FontSize => invalid_if(!is_inline && lacks_unit(value)),
        Opacity | ClipPath | Mask => None,
        _ if is_among(value, &["inherit", "revert", "revert-layer"]) => Some(Doubt::Unknown),
        Width | Height => invalid_if(!is_inline && lacks_unit(value)),
        Translate | Rotate | TransformOrigin => {
            // The three numbers of an axis may stand before an angle.
            let words = value.split_whitespace();
            invalid_if(words.clone().count() < 4 && words.clone().any(lacks_unit))
        }
        Transform => invalid_if(is_attribute_syntax(&without_comments(value))),
        X | Y | Rx | Ry | Scale => None,
    }
}

fn lacks_unit(word: &str) -> bool {
    Decimal::parse(word.trim()).is_some_and(|number| number.signum() != 0)
}

/// Whether a list of transforms takes liberties that only the `transform` attribute allows.
fn is_attribute_syntax(list: &str) -> bool {
    let takes_liberties = |(name, arguments): (&str, &str)| {
        let name = name.trim().to_ascii_lowercase();
        let needs_units = name.starts_with("translate")
            || name.starts_with("skew")
            || name.starts_with("rotate") && name != "rotate3d";
        let is_wrong = |argument: &str| {
            argument.trim().contains(char::is_whitespace) || needs_units && lacks_unit(argument)
        };
        name.starts_with(',')
            || name == "rotate" && arguments.contains(',')
            || arguments.split(',').any(is_wrong)
    };
    let functions = list.split(')').filter_map(|part| part.split_once('('));
    let has_formula = functions
        .clone()
        .any(|(_, arguments)| arguments.contains('('));
    !has_formula && !list.contains("var(") && functions.clone().any(takes_liberties)
}
