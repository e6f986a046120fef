//! The rules of a file's `style` elements, as far as they set a property that matters.

use std::collections::HashMap;
use std::rc::Rc;

use roxmltree::{Document, Node};

use super::doubt::Doubt;
use super::doubts::Doubts;
use super::property::{Declaration, Property, is_among};
use super::selectors::Selector;
use super::syntax::{Item, items, list};
use crate::formats::svg::SVG_NAMESPACE;

/// Each level of blocks passes over its text again. What lies deeper is a doubt.
const MAX_DEPTH: usize = 8;
const ANIMATIONS: [&str; 4] = ["animate", "set", "animateTransform", "animateMotion"];

pub struct Rule<'a> {
    pub selector: Selector<'a>,
    pub declarations: Rc<[Declaration<'a>]>,
    pub scope: Scope<'a>,
}

/// What the blocks around a rule mean for it.
#[derive(Clone, Copy, Default)]
pub struct Scope<'a> {
    /// The number of its `@layer`, in the order in which they are first named.
    pub layer: Option<usize>,
    /// Why it is not applied, with the head of the block that is to blame.
    pub doubt: Option<(Doubt, &'a str)>,
    depth: usize,
}

impl<'a> Scope<'a> {
    fn doubted(self, doubt: Doubt, example: &'a str) -> Self {
        let doubt = self.doubt.or(Some((doubt, example)));
        Self { doubt, ..self }
    }

    /// `None` if the list of media queries excludes a screen.
    fn for_media(self, queries: &str, example: &'a str) -> Option<Self> {
        let is_screen = |query| is_among(query, &["", "all", "screen", "only screen", "not print"]);
        let is_other = |query: &str| {
            let medium = query.trim_start_matches("only ").split(' ').next();
            is_among(medium.unwrap_or_default(), &["print", "speech"])
        };
        if list(queries).any(is_screen) {
            return Some(self);
        }
        (!list(queries).all(is_other)).then(|| self.doubted(Doubt::Condition, example))
    }
}

#[derive(Default)]
pub struct Sheet<'a> {
    /// In the order of the file.
    pub rules: Vec<Rule<'a>>,
    pub doubts: Doubts<'a>,
    layers: HashMap<&'a str, usize>,
    layer_count: usize,
}

impl<'a> Sheet<'a> {
    pub fn new(document: &'a Document<'a>) -> Self {
        let mut sheet = Self::default();
        for node in document.descendants() {
            match node.tag_name().name() {
                "style" => sheet.add_style(node),
                "link" if node.attribute("rel") == Some("stylesheet") => {
                    sheet.add_import(node.attribute("href").unwrap_or_default());
                }
                tag if ANIMATIONS.contains(&tag) => {
                    let property = node
                        .attribute("attributeName")
                        .and_then(Property::of_attribute);
                    if property.is_some() || tag == "animateMotion" {
                        sheet.doubts.add(Doubt::Animation, tag, property);
                    }
                }
                _ => {}
            }
            if let Some(link) = node.pi().filter(|found| found.target == "xml-stylesheet") {
                sheet.add_import(link.value.unwrap_or_default());
            }
        }
        sheet
    }

    fn add_style(&mut self, style: Node<'a, 'a>) {
        let media = style.attribute("media").unwrap_or_default();
        let is_css = is_among(
            style.attribute("type").unwrap_or_default(),
            &["", "text/css"],
        );
        let Some(mut scope) = Scope::default().for_media(media, media) else {
            return;
        };
        if !is_css {
            scope = scope.doubted(
                Doubt::Condition,
                style.attribute("type").unwrap_or_default(),
            );
        }
        for text in style.children().filter(Node::is_text) {
            self.add_rules(text.text().unwrap_or_default(), scope);
        }
    }

    /// Charts often import web fonts, which move nothing.
    fn add_import(&mut self, link: &'a str) {
        let property = link.contains("font").then_some(Property::FontSize);
        self.doubts.add(Doubt::OtherFile, link, property);
    }

    fn add_rules(&mut self, text: &'a str, mut scope: Scope<'a>) {
        // To a browser, a stray semicolon is part of the next selector.
        let mut follows_stray = false;
        for item in items(text) {
            match item {
                Item::Statement(statement) => match at_rule(statement) {
                    Some((name, link)) if name == "import" => self.add_import(link),
                    Some((name, layers)) if name == "layer" => {
                        for layer in list(layers) {
                            self.layer_number(layer);
                        }
                    }
                    Some((name, rest)) if name == "namespace" && !rest.contains(SVG_NAMESPACE) => {
                        // Without a prefix, it is the namespace of every element that a rule names.
                        if rest.starts_with(['"', '\'']) || rest.starts_with("url(") {
                            scope = scope.doubted(Doubt::Condition, statement);
                        }
                    }
                    Some(_) => {}
                    None => follows_stray = true,
                },
                Item::Block { head, body } if std::mem::take(&mut follows_stray) => {
                    self.add_block(head, body, scope.doubted(Doubt::Invalid, "};"));
                }
                Item::Block { head, body } => self.add_block(head, body, scope),
            }
        }
    }

    fn add_block(&mut self, head: &'a str, body: &'a str, mut scope: Scope<'a>) {
        scope.depth += 1;
        if scope.depth > MAX_DEPTH {
            return self.doubts.add(Doubt::Nesting, head, None);
        }
        let Some((name, rest)) = at_rule(head) else {
            return self.add_rule(head, body, scope);
        };
        let inner = match &*name {
            "font-face" | "page" | "property" => None,
            "media" => scope.for_media(rest, head),
            "layer" if scope.layer.is_none() && !rest.contains('.') => {
                let layer = Some(self.layer_number(rest));
                Some(Scope { layer, ..scope })
            }
            _ if name.ends_with("keyframes") => {
                return self.doubt_all(body, Doubt::Animation, head, scope.depth);
            }
            "scope" => return self.doubt_all(body, Doubt::Condition, head, scope.depth),
            _ => Some(scope.doubted(Doubt::Condition, head)),
        };
        if let Some(inner) = inner {
            self.add_rules(body, inner);
        }
    }

    fn add_rule(&mut self, selectors: &'a str, body: &'a str, scope: Scope<'a>) {
        let mut declarations = Vec::new();
        for item in items(body) {
            match item {
                Item::Statement(text) => declarations.extend(Declaration::parse(text, false)),
                Item::Block { head, body } => {
                    self.doubt_all(body, Doubt::Nesting, head, scope.depth)
                }
            }
        }
        if declarations.is_empty() {
            return;
        }
        let declarations: Rc<[_]> = declarations.into();
        let mut unread = None;
        for text in list(selectors) {
            match Selector::parse(text) {
                Some(selector) => self.rules.push(Rule {
                    selector,
                    declarations: Rc::clone(&declarations),
                    scope,
                }),
                None => unread = unread.or(Some(text)),
            }
        }
        if let Some(text) = unread {
            for declaration in declarations.iter() {
                self.doubts.add(Doubt::Selector, text, declaration.property);
            }
        }
    }

    /// For a block of which it is unknown what elements it applies to.
    fn doubt_all(&mut self, body: &'a str, doubt: Doubt, example: &'a str, depth: usize) {
        for item in items(body) {
            match item {
                Item::Statement(text) => {
                    if let Some(declaration) = Declaration::parse(text, false) {
                        self.doubts.add(doubt, example, declaration.property);
                    }
                }
                Item::Block { .. } if depth > MAX_DEPTH => self.doubts.add(doubt, example, None),
                Item::Block { body, .. } => self.doubt_all(body, doubt, example, depth + 1),
            }
        }
    }

    /// Each layer without a name is a new one.
    fn layer_number(&mut self, name: &'a str) -> usize {
        self.layer_count += 1;
        if name.is_empty() {
            return self.layer_count;
        }
        *self.layers.entry(name).or_insert(self.layer_count)
    }
}

/// An at-rule's name in lower case, and what follows it.
fn at_rule(text: &str) -> Option<(String, &str)> {
    let text = text.strip_prefix('@')?;
    let end = text.find(|mark: char| !mark.is_ascii_alphabetic() && mark != '-');
    let (name, rest) = text.split_at(end.unwrap_or(text.len()));
    Some((name.to_ascii_lowercase(), rest.trim()))
}
