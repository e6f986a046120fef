//! Which declaration wins, worked out once for each element however often it is drawn.

use std::collections::HashSet;

use roxmltree::{Document, Node, NodeId};
use svgtypes::Length;

use super::doubt::Doubt;
use super::doubts::Doubts;
use super::property::{Declaration, Property, is_among};
use super::selectors::{Budget, Index};
use super::sheet::{Rule, Sheet};
use super::syntax::{Item, items};
use crate::formats::Error;
use crate::formats::parsing::{ReadJob, memory};
use crate::formats::svg::units::Unit;

/// The values that CSS gives to the elements of a file.
pub struct Styles<'a> {
    /// In the order of the nodes.
    values: Vec<(Property, &'a str)>,
    /// Where each node's values start, and where the last one's end.
    starts: Vec<usize>,
}

/// An element with its own values of the properties.
pub struct Element<'a> {
    pub node: Node<'a, 'a>,
    values: [Option<&'a str>; Property::COUNT],
    is_from_css: [bool; Property::COUNT],
}

/// The greater wins. The fields are in the order in which CSS compares them.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    is_important: bool,
    is_inline: bool,
    layer: usize,
    specificity: [u8; 3],
    order: usize,
}

/// The strongest declaration so far of each property of one element.
struct Winners<'a> {
    is_rect: bool,
    is_root: bool,
    best: [Option<(Priority, Property, &'a str)>; Property::COUNT],
}

impl<'a> Styles<'a> {
    /// Styles the elements that are `wanted`, and gives notices for what is in doubt. `used` are
    /// those that a `use` refers to.
    pub fn new(
        document: &'a Document<'a>,
        wanted: impl Fn(Node<'a, 'a>) -> bool,
        used: &HashSet<NodeId>,
        job: &mut ReadJob<'_>,
    ) -> Result<Self, Error> {
        let Sheet {
            rules, mut doubts, ..
        } = Sheet::new(document);
        let index = Index::new(rules.iter().map(|rule| &rule.selector));
        let budget = Budget::new(document.descendants().len());
        let mut styles = Self {
            values: Vec::new(),
            starts: vec![0],
        };
        for node in document.descendants() {
            if wanted(node) {
                job.progress.check()?;
                let mut winners = Winners::new(node);
                for order in index.candidates(node, &budget) {
                    let rule = &rules[order];
                    if rule.selector.matches(node, None, &budget)
                        && budget.spend(rule.declarations.len())
                    {
                        winners.add_rule(rule, order, &mut doubts);
                        check_copy(rule, node, used, &budget, &mut doubts);
                    }
                }
                budget.check()?;
                let transform = node.attribute("transform").unwrap_or_default();
                if transform.contains("px") || transform.contains("deg") {
                    doubts.add(Doubt::UnitsInAttribute, transform, None);
                }
                winners.add_inline(node.attribute("style").unwrap_or_default(), &mut doubts);
                for (_, property, value) in winners.best.into_iter().flatten() {
                    memory::push(&mut styles.values, (property, value))?;
                }
            }
            memory::push(&mut styles.starts, styles.values.len())?;
        }
        let mut elements = document.descendants().filter(|&node| wanted(node));
        doubts.report(
            || elements.any(|node| styles.element(node).depends_on_font()),
            job,
        );
        Ok(styles)
    }

    /// Attributes yield to any CSS.
    pub fn element(&self, node: Node<'a, 'a>) -> Element<'a> {
        let mut element = Element {
            node,
            values: [None; Property::COUNT],
            is_from_css: [false; Property::COUNT],
        };
        for attribute in node
            .attributes()
            .filter(|found| found.namespace().is_none())
        {
            if let Some(property) = Property::of_attribute(attribute.name()) {
                element.values[property as usize] = Some(attribute.value().trim());
            }
        }
        let index = node.id().get_usize();
        for &(property, value) in &self.values[self.starts[index]..self.starts[index + 1]] {
            element.values[property as usize] = Some(value);
            element.is_from_css[property as usize] = true;
        }
        element
    }
}

/// Editors style the copy that a `use` makes like the original, and browsers by itself.
fn check_copy<'a>(
    rule: &Rule<'a>,
    node: Node<'a, 'a>,
    used: &HashSet<NodeId>,
    budget: &Budget,
    doubts: &mut Doubts<'a>,
) {
    if !rule.selector.has_combinator || used.is_empty() {
        return;
    }
    let mut ancestors = node.ancestors().take_while(|_| budget.spend(1));
    let top = ancestors.find(|ancestor| used.contains(&ancestor.id()));
    if top.is_some() && !rule.selector.matches(node, top, budget) {
        for declaration in rule.declarations.iter() {
            doubts.add(Doubt::Copy, rule.selector.text, declaration.property);
        }
    }
}

/// A size in pixels or percent fits a page to its viewer, and does not tell the size it was drawn in.
fn is_physical_size(declaration: Declaration<'_>) -> bool {
    let length = declaration.value.to_ascii_lowercase().parse::<Length>();
    matches!(
        declaration.property,
        Some(Property::Width | Property::Height)
    ) && length.is_ok_and(|length| Unit::of(length.unit).is_some_and(|unit| unit != Unit::PIXEL))
}

impl<'a> Winners<'a> {
    fn new(node: Node<'a, 'a>) -> Self {
        Self {
            is_rect: node.tag_name().name() == "rect",
            is_root: node.parent_element().is_none(),
            best: [None; Property::COUNT],
        }
    }

    fn add_rule(&mut self, rule: &Rule<'a>, order: usize, doubts: &mut Doubts<'a>) {
        let priority = Priority {
            layer: rule.scope.layer.unwrap_or(usize::MAX),
            specificity: rule.selector.specificity,
            order,
            ..Priority::default()
        };
        for &(mut declaration) in rule.declarations.iter() {
            if let Some((doubt, example)) = rule.scope.doubt {
                declaration.doubt = Some(doubt);
                declaration.text = example;
            }
            self.add(declaration, priority, doubts);
        }
    }

    fn add_inline(&mut self, style: &'a str, doubts: &mut Doubts<'a>) {
        let priority = Priority {
            is_inline: true,
            ..Priority::default()
        };
        for item in items(style) {
            if let Item::Statement(text) = item
                && let Some(declaration) = Declaration::parse(text, true)
            {
                self.add(declaration, priority, doubts);
            }
        }
    }

    fn add(
        &mut self,
        declaration: Declaration<'a>,
        mut priority: Priority,
        doubts: &mut Doubts<'a>,
    ) {
        let takes_geometry = self.is_rect || self.is_root && is_physical_size(declaration);
        if !takes_geometry && declaration.property.is_some_and(Property::is_geometry) {
            return;
        }
        if let Some(doubt) = declaration.doubt {
            return doubts.add(doubt, declaration.text, declaration.property);
        }
        if declaration.is_important {
            priority.is_important = true;
            // Importance turns the order of the layers round.
            priority.layer = usize::MAX - priority.layer;
        }
        if let Some(property) = declaration.property {
            let best = &mut self.best[property as usize];
            if best.is_none_or(|(old, ..)| old <= priority) {
                *best = Some((priority, property, declaration.value));
            }
        }
    }
}

impl<'a> Element<'a> {
    pub fn tag(&self) -> &'a str {
        self.node.tag_name().name()
    }

    /// `None` also for the keywords that leave the property as if it were not set.
    pub fn get(&self, property: Property) -> Option<&'a str> {
        let value = self.values[property as usize]?;
        match property {
            // These would be inherited if they were not set.
            Property::Visibility if is_among(value, &["initial"]) => Some("visible"),
            Property::FontSize if is_among(value, &["initial", "medium"]) => Some("16px"),
            Property::FillRule if is_among(value, &["initial"]) => Some("nonzero"),
            _ if is_among(value, &["", "auto", "inherit", "initial", "unset"]) => None,
            _ => Some(value),
        }
    }

    pub fn is(&self, property: Property, keyword: &str) -> bool {
        (self.get(property)).is_some_and(|value| value.eq_ignore_ascii_case(keyword))
    }

    /// Whether it has the property with a value other than `none`.
    pub fn has(&self, property: Property) -> bool {
        self.get(property).is_some() && !self.is(property, "none")
    }

    /// Whether a style gave the value, and not an attribute.
    pub fn is_from_css(&self, property: Property) -> bool {
        self.is_from_css[property as usize]
    }

    fn depends_on_font(&self) -> bool {
        use Property::{Height, TransformOrigin, Width, X, Y};
        let lengths = [X, Y, Width, Height, TransformOrigin].map(|property| self.get(property));
        let mut lengths = lengths.into_iter().flatten().map(str::to_ascii_lowercase);
        lengths.any(|length| length.contains("em") || length.contains("ex"))
    }
}
