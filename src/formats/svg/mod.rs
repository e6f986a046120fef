//! SVG: the `rect` elements that are drawn, in the root's user units or in the page's.
//!
//! Lengths and transforms are worked out in decimals of 37 digits, so that edges which meet in the
//! file still meet after any transform.

mod affine;
mod context;
mod css;
mod extent;
mod frame;
mod page;
mod rings;
mod shapes;
mod transforms;
mod tree;
mod units;
mod write;

pub use write::escaped as escape_xml;
pub(super) use write::{notices as write_notices, write, write_outline};

use super::error::counted;
use super::json::Metadata;
use super::parsing::ReadJob;
use super::parsing::xml::Xml;
use super::shapes::collector::Collector;
use super::{Error, Message, ReadOption};
use crate::document::{Drawing, YAxis};
use affine::Affine;
use context::Context;
use css::{Element, Property};
use page::{Backgrounds, Page};
use shapes::Shapes;
use tree::Tree;

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
const INKSCAPE_NAMESPACE: &str = "http://www.inkscape.org/namespaces/inkscape";
/// On the root of our own files, with their [`Metadata`].
const METADATA: &str = "data-rectunion";
/// On the paths of our own outlines.
const OUTLINE_CLASS: &str = "rectunion-outline";

pub(super) fn recognises(xml: &Xml<'_>) -> bool {
    tree::tag(xml.root()) == Some("svg")
}

pub(super) fn read(xml: &Xml<'_>, job: &mut ReadJob<'_>) -> Result<Drawing, Error> {
    let tree = Tree::new(xml, job)?;
    job.progress.begin("Flattening", tree.flattened_size(job)?);

    let root = tree.element(xml.root());
    let mut collector = Collector::new(job);
    collector.settings.y_axis = YAxis::Down;
    let metadata = root.node.attribute(METADATA);
    let transform = match metadata {
        Some(metadata) => restore(metadata, &mut collector, job)?,
        None => choose_unit(&root, &mut collector, job),
    };
    let context = Context::of_root(&root, transform);
    let is_our_own = metadata.is_some();
    let page = context.page(&root).filter(|_| !is_our_own);
    let mut shapes = Shapes::new(&tree, collector, Backgrounds::new(page, job), is_our_own);

    let is_drawn = !root.is(Property::Display, "none");
    let mut stack = Vec::from_iter(is_drawn.then(|| (context, tree.children(root.node))));
    let mut done = 0;
    while let Some((parent, children)) = stack.last_mut() {
        let Some(node) = children.next() else {
            stack.pop();
            continue;
        };
        done += 1;
        job.progress.reach(done)?;
        let element = tree.element(node);
        let context = parent.enter(&element);
        (shapes.add(&element, &context, job)).map_err(|error| xml.locate(error, node))?;
        stack.push((context, tree.children(node)));
    }
    note_unread(xml, job);
    shapes.finish(job)
}

fn note_unread(xml: &Xml<'_>, job: &mut ReadJob<'_>) {
    for (tag, noun) in [("text", "text"), ("image", "picture")] {
        let nodes = xml.root().descendants();
        let count = nodes.filter(|&node| tree::tag(node) == Some(tag)).count() as u64;
        job.unread.extend((count > 0).then(|| counted(count, noun)));
    }
}

/// Takes on the settings in a file of ours, and gives the way back to its drawing's coordinates.
fn restore(
    metadata: &str,
    collector: &mut Collector,
    job: &mut ReadJob<'_>,
) -> Result<Affine, Error> {
    if job.options.page_units {
        job.notice(page_units_unused().text(" on a file that rectunion wrote"));
    }
    let placement = Metadata::apply(metadata, collector, job);
    let placed = placement.map_or(Some(Affine::identity()), |found| frame::undo(&found));
    let placed = placed.ok_or_else(|| {
        Error::invalid("the origin and scale that rectunion stored here are not numbers")
    })?;
    // A drawing whose y points up was turned on its head.
    let flip = if collector.settings.y_axis == YAxis::Up {
        -1
    } else {
        1
    };
    Ok(placed.around(&Affine::scale([1.into(), flip.into()])))
}

/// Gives the way from user units to the unit that was asked for.
fn choose_unit(root: &Element<'_>, collector: &mut Collector, job: &mut ReadJob<'_>) -> Affine {
    match (Page::of(root), job.options.page_units) {
        (Some(page), true) => {
            collector.settings.unit = Some(page.unit.symbol.to_owned());
            return page.transform;
        }
        (Some(page), false) => page.note_unit(job),
        (None, true) => job.notice(page_units_unused().text(", since the page has no fixed size")),
        (None, false) => {}
    }
    Affine::identity()
}

fn page_units_unused() -> Message {
    Message::about(
        ReadOption::PageUnits,
        " has no effect",
        "the page's unit does not apply",
    )
}
