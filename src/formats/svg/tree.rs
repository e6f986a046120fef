//! Which elements are drawn, and inside which: the document as a renderer walks it.

use std::collections::HashMap;

use roxmltree::{Node, NodeId};

use super::css::{Element, Property, Styles};
use super::{SVG_NAMESPACE, rings};
use crate::formats::Error;
use crate::formats::error::quoted;
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::hierarchy::children_first;
use crate::formats::parsing::xml::Xml;

const XLINK_NAMESPACE: &str = "http://www.w3.org/1999/xlink";
pub const OTHER_SHAPES: [&str; 6] = ["path", "polygon", "polyline", "circle", "ellipse", "line"];
const CONTAINERS: [&str; 5] = ["g", "a", "svg", "switch", "use"];

pub struct Tree<'a> {
    pub xml: &'a Xml<'a>,
    styles: Styles<'a>,
    /// What each `use` refers to, if that is in this file.
    targets: HashMap<NodeId, Node<'a, 'a>>,
}

impl<'a> Tree<'a> {
    pub fn new(xml: &'a Xml<'a>, job: &mut ReadJob<'_>) -> Result<Self, Error> {
        let targets = targets(xml.root());
        let used = targets.values().map(Node::id).collect();
        let may_be_drawn = |node| tag(node).is_some_and(|name| name == "symbol" || is_drawn(name));
        Ok(Self {
            xml,
            styles: Styles::new(&xml.document, may_be_drawn, &used, job)?,
            targets,
        })
    }

    pub fn element(&self, node: Node<'a, 'a>) -> Element<'a> {
        self.styles.element(node)
    }

    /// What a `use` refers to, if that is in this file.
    pub fn target(&self, node: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
        self.targets.get(&node.id()).copied()
    }

    /// The shapes and containers that are drawn directly inside `node`.
    pub fn children(&self, node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
        let parent = tag(node).unwrap_or_default();
        let only = match parent {
            "use" => self.target(node),
            "switch" => node
                .children()
                .find(|&child| is_choice(child) && meets_conditions(child)),
            _ => None,
        };
        let all = matches!(parent, "g" | "a" | "svg" | "symbol").then(|| node.children());
        let candidates = only.into_iter().chain(all.into_iter().flatten());
        candidates.filter(move |&child| match tag(child) {
            Some("symbol") => parent == "use",
            Some(name) if is_drawn(name) => {
                meets_conditions(child) && !self.element(child).is(Property::Display, "none")
            }
            _ => false,
        })
    }

    /// How many elements are drawn once every `use` is expanded. Refuses cycles and excess.
    pub fn flattened_size(&self, job: &ReadJob<'_>) -> Result<u64, Error> {
        let limits = job.limits();
        let node = |index: usize| self.xml.document.get_node(NodeId::from(index));
        let children = |index| {
            let children = node(index).into_iter().flat_map(|node| self.children(node));
            children.map(|child| child.id().get_usize())
        };
        let cycle = |cycle: &[usize]| {
            let ids = cycle
                .iter()
                .filter_map(|&index| node(index)?.attribute("id"));
            let ids: Vec<_> = ids.map(quoted).collect();
            Error::invalid(format!("elements use each other: {}", ids.join(" → ")))
        };
        let root = self.xml.document.root_element().id().get_usize();
        let mut sizes = vec![Size::default(); self.xml.document.descendants().len()];
        for index in children_first(sizes.len(), [root], limits, children, cycle)? {
            // Without a `use`, the size of the file bounds the paths, and they are parsed only once.
            let path = node(index).filter(|_| !self.targets.is_empty());
            let rects = path.map_or(0, |node| rings::most_rects(node, job.options.paths));
            let own = Size {
                elements: 1,
                shapes: rects.max(1),
            };
            sizes[index] = children(index)
                .map(|child| sizes[child])
                .fold(own, Size::plus);
        }
        limits.check_rects(sizes[root].shapes - 1)?;
        Ok(sizes[root].elements - 1)
    }
}

/// What an element expands to, itself included.
#[derive(Clone, Copy, Default)]
struct Size {
    elements: u64,
    /// As `elements`, but with a path counted as the rectangles that it may be cut into.
    shapes: u64,
}

impl Size {
    fn plus(self, other: Self) -> Self {
        Self {
            elements: self.elements.saturating_add(other.elements),
            shapes: self.shapes.saturating_add(other.shapes),
        }
    }
}

fn targets<'a>(root: Node<'a, 'a>) -> HashMap<NodeId, Node<'a, 'a>> {
    // In reverse, so that the first of two elements with one id wins.
    let nodes = root.descendants().rev();
    let by_id: HashMap<_, _> = nodes
        .filter_map(|node| Some((node.attribute("id")?, node)))
        .collect();
    let target = |node: Node<'a, 'a>| {
        let link = (node.attribute("href")).or(node.attribute((XLINK_NAMESPACE, "href")))?;
        Some((node.id(), *by_id.get(link.trim().strip_prefix('#')?)?))
    };
    let uses = root.descendants().filter(|&node| tag(node) == Some("use"));
    uses.filter_map(target).collect()
}

/// Whether elements of this name are drawn where they stand.
fn is_drawn(name: &str) -> bool {
    name == "rect" || CONTAINERS.contains(&name) || OTHER_SHAPES.contains(&name)
}

/// The name of an SVG element. Files made for web pages often leave out the namespace.
pub fn tag<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    let name = node.tag_name();
    let is_svg = name
        .namespace()
        .is_none_or(|namespace| namespace == SVG_NAMESPACE);
    (node.is_element() && is_svg).then(|| name.name())
}

/// Whether a `switch` considers it.
fn is_choice(node: Node<'_, '_>) -> bool {
    tag(node).is_some_and(|name| !["title", "desc", "metadata", "style", "defs"].contains(&name))
}

/// As for a reader of English whose viewer has no extensions.
fn meets_conditions(node: Node<'_, '_>) -> bool {
    let is_english = |language: &str| language.trim().split('-').next() == Some("en");
    !node.has_attribute("requiredExtensions")
        && (node.attribute("systemLanguage")).is_none_or(|list| list.split(',').any(is_english))
}
