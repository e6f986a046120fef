//! What each drawn element adds: a rectangle, a polygon, or a count of the skipped.

use std::collections::HashMap;

use roxmltree::{Node, NodeId};

use super::affine::Affine;
use super::context::{Context, Obstacle};
use super::css::{Element, Property};
use super::page::Backgrounds;
use super::tree::{OTHER_SHAPES, Tree};
use super::{INKSCAPE_NAMESPACE, extent, rings};
use crate::document::Drawing;
use crate::formats::Error;
use crate::formats::import::UNCOUNTED_PATHS;
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::skips::Skip;
use crate::formats::shapes::collector::{Collector, Ring};
use crate::formats::shapes::manhattan::{is_manhattan, opposite_corners};
use crate::geometry::Decimal;

const ROTATED: &str = "rectangles that are rotated or skewed";

/// Why a shape was not handed to the collector, or else the collector's answer.
type Added<'a> = Result<Result<(), Error>, Obstacle<'a>>;

pub struct Shapes<'a> {
    tree: &'a Tree<'a>,
    collector: Collector,
    backgrounds: Backgrounds,
    /// In our own files, a rectangle without extent is part of the drawing although it is not drawn.
    keeps_empty: bool,
    /// Why a path is skipped, so that a long one is not parsed again for each `use` of it.
    reasons: HashMap<NodeId, &'static str>,
    /// And where it lies, in its own coordinates.
    extents: HashMap<NodeId, Option<Skip>>,
}

impl<'a> Shapes<'a> {
    pub fn new(
        tree: &'a Tree<'a>,
        collector: Collector,
        backgrounds: Backgrounds,
        keeps_empty: bool,
    ) -> Self {
        Self {
            tree,
            collector,
            backgrounds,
            keeps_empty,
            reasons: HashMap::new(),
            extents: HashMap::new(),
        }
    }

    pub fn add(
        &mut self,
        element: &Element<'a>,
        context: &Context<'a>,
        job: &mut ReadJob<'_>,
    ) -> Result<(), Error> {
        let added = match element.tag() {
            _ if !context.is_visible => Ok(Ok(())),
            "rect" => self.add_rect(element, context, job),
            "use" if self.tree.target(element.node).is_none() => Err(Obstacle::Unknown(
                "uses of elements that are not in the file",
            )),
            tag if OTHER_SHAPES.contains(&tag) => self.add_polygon(element.node, context, job),
            _ => Ok(Ok(())),
        };
        added.unwrap_or_else(|obstacle| match obstacle {
            Obstacle::Unknown(reason) => {
                let skip = self.locate(element, context);
                self.collector.skip(context.layer, reason, skip, job)
            }
            Obstacle::BadValue {
                node,
                property,
                value,
            } => {
                let name = property.name();
                let error = match property {
                    Property::Transform => Error::expected("a list of transforms", value),
                    _ => Error::expected(format!("a length for {name}"), value),
                };
                Err(self.tree.xml.locate_attribute(error, node, name))
            }
        })
    }

    pub fn finish(self, job: &mut ReadJob<'_>) -> Result<Drawing, Error> {
        self.backgrounds.report(job);
        self.collector.finish(job)
    }

    /// Where a shape that is skipped lies.
    fn locate(&mut self, element: &Element<'a>, context: &Context<'a>) -> Skip {
        let node = element.node;
        let points = *(self.extents.entry(node.id())).or_insert_with(|| extent::of_points(node));
        let own = points.or_else(|| extent::of_element(element, context));
        match own.zip(context.transform.ok()) {
            Some((skip, transform)) => skip.mapped(transform.roughly(), 1.0),
            None => Skip::ANYWHERE,
        }
    }

    fn add_rect(
        &mut self,
        element: &Element<'a>,
        context: &Context<'a>,
        job: &mut ReadJob<'_>,
    ) -> Added<'a> {
        let [corner, size] = context.bounds(element)?;
        match size[0].signum().min(size[1].signum()) {
            ..0 => return Err(Obstacle::Unknown("rectangles with a negative size")),
            0 if !self.keeps_empty => return Ok(Ok(())),
            _ => {}
        }
        let transform = context.transform?;
        let Some(upright) = transform.upright() else {
            let area = size[0].times(size[1]).times(transform.determinant());
            let skip = self.locate(element, context).with_area(area.to_f64().abs());
            return Ok(self.collector.skip(context.layer, ROTATED, skip, job));
        };
        let opposite = [0, 1].map(|axis| corner[axis] + size[axis]);
        let corners = [corner, opposite].map(|point| upright.apply(point).map(Decimal::settled));
        if self.backgrounds.excludes(corners) {
            return Ok(Ok(()));
        }

        let radii = [Property::Rx, Property::Ry].map(|radius| element.get(radius));
        let is_zero = |radius: &str| !radius.contains(|digit| matches!(digit, '1'..='9'));
        if radii != [None; 2] && !radii.into_iter().flatten().any(is_zero) {
            job.notice("rounded corners count as square");
        }
        self.enter_layer(context, job);
        let [[x0, y0], [x1, y1]] = corners;
        Ok(self.collector.rect(&[x0, y0, x1, y1], name(element.node)))
    }

    fn add_polygon(
        &mut self,
        node: Node<'a, 'a>,
        context: &Context<'a>,
        job: &mut ReadJob<'_>,
    ) -> Added<'a> {
        if let Some(reason) = self.reasons.get(&node.id()) {
            return Err(Obstacle::Unknown(reason));
        }
        let mut rings = rings_of(node, job.options.paths).map_err(|reason| {
            self.reasons.insert(node.id(), reason);
            Obstacle::Unknown(reason)
        })?;
        let transform = upright(context)?;
        for point in rings.iter_mut().flatten() {
            *point = transform.apply(*point).map(Decimal::settled);
        }
        if let [ring] = &rings[..]
            && opposite_corners(ring).is_some_and(|corners| self.backgrounds.excludes(corners))
        {
            return Ok(Ok(()));
        }
        self.enter_layer(context, job);
        Ok(self
            .collector
            .polygon(&rings, context.fill_rule, name(node)))
    }

    fn enter_layer(&mut self, context: &Context<'_>, job: &mut ReadJob<'_>) {
        if context.is_clipped {
            job.notice(
                "clip paths and masks are not applied: the rectangles under them count whole",
            );
        }
        if context.is_transparent {
            job.notice("rectangles with an opacity of 0 count, although they do not show");
        }
        self.collector.select_layer(context.layer);
    }
}

/// The rings of a shape other than a `rect`, or the reason for skipping it.
fn rings_of(node: Node<'_, '_>, with_paths: bool) -> Result<Vec<Ring>, &'static str> {
    if let Some(rings) = rings::of_our_outline(node) {
        return Ok(rings);
    }
    match rings::of_shape(node) {
        Some(rings) if with_paths => Ok(rings),
        None if with_paths => Err("curves, lines and open paths"),
        Some(rings) if rings.iter().all(|ring| is_manhattan(ring)) => Err(UNCOUNTED_PATHS),
        _ => Err("paths, lines and other shapes that are not a rect"),
    }
}

fn upright<'a>(context: &Context<'a>) -> Result<Affine, Obstacle<'a>> {
    let upright = context.transform?.upright();
    upright.ok_or(Obstacle::Unknown(ROTATED))
}

/// Its title, its label, or an id other than those that editors make up, like `rect12-3`.
fn name<'a>(node: Node<'a, 'a>) -> &'a str {
    let title = node
        .children()
        .find(|child| child.tag_name().name() == "title");
    let is_serial = |rest: &str| {
        rest.bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'-')
    };
    let id = node.attribute("id").filter(|id| {
        !id.strip_prefix(node.tag_name().name())
            .is_some_and(is_serial)
    });
    (title.and_then(|title| title.text()))
        .or(node.attribute((INKSCAPE_NAMESPACE, "label")))
        .or(id)
        .unwrap_or_default()
}
