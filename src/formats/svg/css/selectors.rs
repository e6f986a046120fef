//! Finds the selectors that match an element, without trying them all.

use std::cell::Cell;
use std::collections::HashMap;

use roxmltree::Node;
use simplecss::{AttributeOperator, PseudoClass, SelectorToken, SelectorTokenizer};

use crate::formats::Error;

/// Matching recurses once for each part of a selector.
const MAX_TOKENS: usize = 200;
/// How many steps matching may take: a second's worth, and more for a larger file.
const FREE_STEPS: u64 = 50_000_000;
const STEPS_PER_NODE: u64 = 200;

/// Something that an element has, and that a selector may ask for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Feature<'a> {
    Tag(&'a str),
    Class(&'a str),
    Attribute(&'a str),
    Value(&'a str, &'a str),
}

/// What an element needs for a selector to match it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Need<'a> {
    Nothing,
    Own(Feature<'a>),
    OfAncestor(Feature<'a>),
}

pub struct Selector<'a> {
    pub text: &'a str,
    parsed: simplecss::Selector<'a>,
    needs: Vec<Need<'a>>,
    /// Whether it asks about other elements than the one that it styles.
    pub has_combinator: bool,
    /// How many ids, classes and tags it names. `simplecss` would take `[id="a"]` for an id.
    pub specificity: [u8; 3],
}

impl<'a> Selector<'a> {
    /// `None` for one that is not understood.
    pub fn parse(text: &'a str) -> Option<Self> {
        let mut needs = Vec::new();
        // The features that the current part asks for, which is the element's own if it is last.
        let mut features = Vec::new();
        let mut has_combinator = false;
        let mut specificity = [0; 3];
        for (index, token) in SelectorTokenizer::from(text).enumerate() {
            let token = token.ok().filter(|_| index < MAX_TOKENS)?;
            if let Some(rank) = rank(token) {
                specificity[rank] += 1;
            }
            match token {
                SelectorToken::TypeSelector(name) => features.push(Feature::Tag(name)),
                SelectorToken::ClassSelector(name) => features.push(Feature::Class(name)),
                SelectorToken::IdSelector(id) => features.push(Feature::Value("id", id)),
                SelectorToken::AttributeSelector(name, AttributeOperator::Matches(value)) => {
                    features.push(Feature::Value(name, value));
                }
                SelectorToken::AttributeSelector(name, _) => {
                    features.push(Feature::Attribute(name))
                }
                SelectorToken::DescendantCombinator | SelectorToken::ChildCombinator => {
                    needs.extend(features.drain(..).map(Need::OfAncestor));
                    has_combinator = true;
                }
                SelectorToken::AdjacentCombinator => {
                    features.clear();
                    has_combinator = true;
                }
                SelectorToken::LangPseudoClass(_) => return None,
                SelectorToken::UniversalSelector | SelectorToken::PseudoClass(_) => {}
            }
        }
        needs.extend(features.into_iter().map(Need::Own));
        Some(Self {
            text,
            parsed: simplecss::Selector::parse(text)?,
            needs,
            has_combinator,
            specificity,
        })
    }

    /// With a `top`, nothing is seen above it or beside it.
    pub fn matches(&self, node: Node<'a, 'a>, top: Option<Node<'a, 'a>>, budget: &Budget) -> bool {
        budget.spend(1) && self.parsed.matches(&Compound { node, top, budget })
    }
}

/// The place in a specificity at which a token counts.
fn rank(token: SelectorToken<'_>) -> Option<usize> {
    use SelectorToken::{AttributeSelector, ClassSelector, IdSelector, PseudoClass, TypeSelector};
    match token {
        IdSelector(_) => Some(0),
        ClassSelector(_) | AttributeSelector(..) | PseudoClass(_) => Some(1),
        TypeSelector(_) => Some(2),
        _ => None,
    }
}

/// Selectors, each filed under the one of its needs that the fewest others share.
pub struct Index<'a> {
    by_need: HashMap<Need<'a>, Vec<usize>>,
    asks_about_ancestors: bool,
}

impl<'a> Index<'a> {
    pub fn new<'s>(selectors: impl Iterator<Item = &'s Selector<'a>> + Clone) -> Self
    where
        'a: 's,
    {
        let mut counts = HashMap::<_, usize>::new();
        for need in selectors.clone().flat_map(|selector| &selector.needs) {
            *counts.entry(need).or_default() += 1;
        }
        let mut by_need = HashMap::<_, Vec<_>>::new();
        for (index, selector) in selectors.enumerate() {
            // From the back, since an element's own features are quicker to look up.
            let rarest = selector.needs.iter().rev().min_by_key(|need| counts[need]);
            let need = rarest.copied().unwrap_or(Need::Nothing);
            by_need.entry(need).or_default().push(index);
        }
        Self {
            asks_about_ancestors: by_need
                .keys()
                .any(|need| matches!(need, Need::OfAncestor(_))),
            by_need,
        }
    }

    /// The numbers of the selectors that may match.
    pub fn candidates(&self, node: Node<'a, 'a>, budget: &Budget) -> Vec<usize> {
        let mut found = Vec::new();
        if self.by_need.is_empty() {
            return found;
        }
        let ancestors = node
            .ancestors()
            .skip(1)
            .take_while(|_| self.asks_about_ancestors);
        let needs = (features(node).map(Need::Own))
            .chain(ancestors.flat_map(features).map(Need::OfAncestor))
            .chain([Need::Nothing]);
        for need in needs {
            let selectors = self.by_need.get(&need).map_or(&[][..], Vec::as_slice);
            if !budget.spend(1 + selectors.len()) {
                break;
            }
            found.extend_from_slice(selectors);
        }
        found
    }
}

fn features<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Feature<'a>> {
    let classes = node.attribute("class").unwrap_or_default().split(' ');
    let attributes = node.attributes().flat_map(|attribute| {
        let name = attribute.name();
        [
            Feature::Attribute(name),
            Feature::Value(name, attribute.value()),
        ]
    });
    let tag = Feature::Tag(node.tag_name().name());
    classes.map(Feature::Class).chain(attributes).chain([tag])
}

/// Bounds the work, since a short selector can take exponential time on a deep file.
pub struct Budget(Cell<u64>);

impl Budget {
    pub fn new(nodes: usize) -> Self {
        Self(Cell::new(FREE_STEPS + STEPS_PER_NODE * nodes as u64))
    }

    /// False once it is used up. Matching then gives wrong answers, until [`Self::check`].
    pub fn spend(&self, steps: usize) -> bool {
        self.0.set(self.0.get().saturating_sub(steps as u64));
        self.0.get() > 0
    }

    pub fn check(&self) -> Result<(), Error> {
        if self.0.get() == 0 {
            return Err(Error::unsupported(
                "matching its style rules to its elements takes too long; export it with the \
                 styles as attributes",
            ));
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Compound<'a, 't> {
    node: Node<'a, 't>,
    top: Option<Node<'a, 't>>,
    budget: &'a Budget,
}

impl<'a, 't> Compound<'a, 't> {
    fn step(&self, to: Option<Node<'a, 't>>) -> Option<Self> {
        let is_allowed = self.top != Some(self.node) && self.budget.spend(1);
        to.filter(|_| is_allowed).map(|node| Self { node, ..*self })
    }
}

impl simplecss::Element for Compound<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.step(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step(self.node.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        let value = self.node.attribute(name);
        value.is_some_and(|value| self.budget.spend(1 + value.len() / 8) && operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.prev_sibling_element().is_none()
    }
}
