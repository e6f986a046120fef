//! What an element inherits from those around it: its transform, viewport, font size and layer.
//!
//! A fault in a transform is carried down and counts only if a rectangle is below it.

use roxmltree::Node;
use svgtypes::{AspectRatio, Length, LengthUnit, NumberListParser, TransformOrigin};

use super::affine::{Affine, Point};
use super::css::{Element, Property};
use super::units::Unit;
use super::{INKSCAPE_NAMESPACE, transforms};
use crate::formats::import::DEFAULT_LAYER;
use crate::formats::shapes::manhattan::FillRule;
use crate::geometry::Decimal;

const DEFAULT_FONT_SIZE: i64 = 16;
const POSITION: [Property; 2] = [Property::X, Property::Y];
const SIZE: [Property; 2] = [Property::Width, Property::Height];

/// Why a rectangle cannot be placed.
#[derive(Clone, Copy)]
pub enum Obstacle<'a> {
    /// The file is wrong.
    BadValue {
        node: Node<'a, 'a>,
        property: Property,
        value: &'a str,
    },
    /// The file is right, and this is the reason for skipping the rectangle.
    Unknown(&'static str),
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// From the element's own coordinates to the root's.
    pub transform: Result<Affine, Obstacle<'a>>,
    /// What percentages are of, if the file tells.
    viewport: [Option<Decimal>; 2],
    font_size: Option<Decimal>,
    /// The size that a `use` gives to the `symbol` or `svg` that it refers to.
    given_size: [Option<Decimal>; 2],
    pub is_visible: bool,
    pub is_clipped: bool,
    pub is_transparent: bool,
    pub fill_rule: FillRule,
    pub layer: &'a str,
}

impl<'a> Context<'a> {
    /// `transform` leads from user units to those of the drawing.
    pub fn of_root(root: &Element<'a>, transform: Affine) -> Self {
        let mut context = Self {
            transform: Ok(transform),
            viewport: [None; 2],
            font_size: Some(DEFAULT_FONT_SIZE.into()),
            given_size: [None; 2],
            is_visible: true,
            is_clipped: false,
            is_transparent: false,
            fill_rule: FillRule::NonZero,
            layer: DEFAULT_LAYER,
        };
        context.inherit(root);
        context.viewport = match view_box(root) {
            Some([_, extent]) => extent.map(Some),
            None => [0, 1].map(|axis| context.length(root, SIZE, axis).ok().flatten()),
        };
        context
    }

    /// For the root's context, two opposite corners of what the page shows.
    pub fn page(&self, root: &Element<'a>) -> Option<[Point; 2]> {
        let transform = self.transform.ok()?;
        let corner = view_box(root).map_or(Point::default(), |[corner, _]| corner);
        let opposite = [corner[0] + self.viewport[0]?, corner[1] + self.viewport[1]?];
        Some([corner, opposite].map(|point| transform.apply(point)))
    }

    /// The context inside a child.
    pub fn enter(&self, element: &Element<'a>) -> Self {
        let mut inner = *self;
        inner.inherit(element);
        inner.transform = self.transform.and_then(|outer| inner.place(outer, element));
        inner
    }

    /// A `rect`'s corner and size. A size that is not given is zero.
    pub fn bounds(&self, element: &Element<'a>) -> Result<[Point; 2], Obstacle<'a>> {
        Ok([self.point(element, POSITION)?, self.point(element, SIZE)?])
    }

    /// A length in user units. A percentage is of the viewport's side along `axis`.
    pub fn attribute_length(&self, text: &str, axis: Option<usize>) -> Option<f64> {
        let whole = axis.and_then(|axis| self.viewport[axis]);
        Some(self.resolve(text.trim(), whole)?.ok()?.to_f64())
    }

    fn inherit(&mut self, element: &Element<'a>) {
        if let Some(size) = element.get(Property::FontSize) {
            self.font_size = self.resolve(size, self.font_size).and_then(Result::ok);
        }
        if element.get(Property::Visibility).is_some() {
            self.is_visible = !element.is(Property::Visibility, "hidden")
                && !element.is(Property::Visibility, "collapse");
        }
        if element.is(Property::FillRule, "evenodd") {
            self.fill_rule = FillRule::EvenOdd;
        } else if element.is(Property::FillRule, "nonzero") {
            self.fill_rule = FillRule::NonZero;
        }
        self.is_clipped |= element.has(Property::ClipPath) || element.has(Property::Mask);
        let opacity = element.get(Property::Opacity);
        let opacity = opacity.and_then(|text| Decimal::parse(text.trim_end_matches('%')));
        self.is_transparent |= opacity.is_some_and(|opacity| opacity.signum() <= 0);
        let inkscape = |name| element.node.attribute((INKSCAPE_NAMESPACE, name));
        if inkscape("groupmode") == Some("layer") {
            self.layer = (inkscape("label").or(element.node.attribute("id"))).unwrap_or(self.layer);
        }
    }

    fn place(
        &mut self,
        mut transform: Affine,
        element: &Element<'a>,
    ) -> Result<Affine, Obstacle<'a>> {
        let given_size = std::mem::take(&mut self.given_size);
        if transforms::PROPERTIES
            .into_iter()
            .any(|property| element.has(property))
        {
            transform = transform.around(&self.own_transform(element)?);
        }
        if !matches!(element.tag(), "use" | "svg" | "symbol") {
            return Ok(transform);
        }
        transform = transform.around(&Affine::translation(self.point(element, POSITION)?));
        let size = [
            self.length(element, SIZE, 0)?,
            self.length(element, SIZE, 1)?,
        ];
        if element.tag() == "use" {
            self.given_size = size;
            return Ok(transform);
        }
        self.viewport = [0, 1].map(|axis| given_size[axis].or(size[axis]).or(self.viewport[axis]));
        self.is_visible &= !self.viewport.contains(&Some(0.into()));
        let Some(view_box) = view_box(element) else {
            return Ok(transform);
        };
        let [Some(width), Some(height)] = self.viewport else {
            return Err(UNKNOWN_VIEWPORT);
        };
        self.viewport = view_box[1].map(Some);
        let view = Affine::view(view_box, [width, height], aspect_ratio(element));
        self.is_visible &= view.is_some();
        Ok(view.map_or(transform, |view| transform.around(&view)))
    }

    fn own_transform(&self, element: &Element<'a>) -> Result<Affine, Obstacle<'a>> {
        let mut own = Affine::identity();
        for property in transforms::PROPERTIES {
            let Some(text) = element.get(property).filter(|_| element.has(property)) else {
                continue;
            };
            let is_beyond_us = || {
                ["%", "em", "var(", "calc(", "3d("]
                    .iter()
                    .any(|css| text.contains(css))
            };
            match Affine::parse(&transforms::as_attribute(property, text)) {
                Some(inner) => own = own.around(&inner),
                None if is_beyond_us() => return Err(UNRESOLVED_CSS),
                None => return Err(bad_value(element, property)),
            }
        }
        let is_own_box =
            element.has(Property::TransformBox) && !element.is(Property::TransformBox, "view-box");
        let (corner, extent) = match is_own_box {
            false => (Point::default(), self.viewport),
            true if element.tag() == "rect" => {
                let [corner, size] = self.bounds(element)?;
                (corner, size.map(Some))
            }
            true => {
                return Err(Obstacle::Unknown(
                    "rectangles in groups with a transform-box",
                ));
            }
        };
        let Some(origin) = element.get(Property::TransformOrigin) else {
            return Ok(if is_own_box { own.about(corner) } else { own });
        };
        let bad = || bad_value(element, Property::TransformOrigin);
        let origin: TransformOrigin = origin.parse().map_err(|_| bad())?;
        let pivot = |axis: usize, Length { number, unit }: Length| {
            let number = Decimal::try_from(number).map_err(|_| bad())?;
            Ok(corner[axis] + self.in_user_units(number, unit, extent[axis])?)
        };
        Ok(own.about([pivot(0, origin.x_offset)?, pivot(1, origin.y_offset)?]))
    }

    fn point(&self, element: &Element<'a>, names: [Property; 2]) -> Result<Point, Obstacle<'a>> {
        let coord = |axis| {
            self.length(element, names, axis)
                .map(Option::unwrap_or_default)
        };
        Ok([coord(0)?, coord(1)?])
    }

    fn length(
        &self,
        element: &Element<'a>,
        names: [Property; 2],
        axis: usize,
    ) -> Result<Option<Decimal>, Obstacle<'a>> {
        let length = element
            .get(names[axis])
            .map(|text| self.resolve(text, self.viewport[axis]));
        let bad = || Err(bad_value(element, names[axis]));
        length.map(|length| length.unwrap_or_else(bad)).transpose()
    }

    /// `None` if the text is no length. A bare number keeps all of its digits.
    fn resolve(&self, text: &str, whole: Option<Decimal>) -> Option<Result<Decimal, Obstacle<'a>>> {
        if let Some(number) = Decimal::parse(text) {
            return Some(Ok(number));
        }
        let text = text.to_ascii_lowercase();
        let is_relative = ["rem", "vw", "vh"].iter().any(|unit| text.ends_with(unit));
        if is_relative || text.starts_with("calc(") || text.starts_with("var(") {
            return Some(Err(UNRESOLVED_CSS));
        }
        let Length { number, unit } = text.parse().ok()?;
        Some(self.in_user_units(Decimal::try_from(number).ok()?, unit, whole))
    }

    fn in_user_units(
        &self,
        number: Decimal,
        unit: LengthUnit,
        whole: Option<Decimal>,
    ) -> Result<Decimal, Obstacle<'a>> {
        if let Some(unit) = Unit::of(unit) {
            return Ok(unit.convert(number, Unit::PIXEL));
        }
        let font_size = self
            .font_size
            .ok_or(Obstacle::Unknown("rectangles sized by an unknown font"));
        Ok(match unit {
            LengthUnit::Em => number.times(font_size?),
            LengthUnit::Ex => number.times(font_size?.halved()),
            _ if number.signum() == 0 => number,
            _ => number
                .times(whole.ok_or(UNKNOWN_VIEWPORT)?)
                .times(Decimal::new(1, 2)),
        })
    }
}

const UNKNOWN_VIEWPORT: Obstacle<'static> =
    Obstacle::Unknown("rectangles that depend on the size of the viewer's window");

const UNRESOLVED_CSS: Obstacle<'static> =
    Obstacle::Unknown("rectangles placed by CSS that only a browser can work out");

/// CSS has more ways to say a thing than are known here, so only an attribute can be wrong.
fn bad_value<'a>(element: &Element<'a>, property: Property) -> Obstacle<'a> {
    if element.is_from_css(property) {
        return UNRESOLVED_CSS;
    }
    Obstacle::BadValue {
        node: element.node,
        property,
        value: element.get(property).unwrap_or_default(),
    }
}

pub fn aspect_ratio(element: &Element<'_>) -> AspectRatio {
    let ratio = element.node.attribute("preserveAspectRatio");
    ratio
        .and_then(|ratio| ratio.parse().ok())
        .unwrap_or_default()
}

/// The corner and the extent. An invalid one counts as none, as the standard says.
pub fn view_box(element: &Element<'_>) -> Option<[Point; 2]> {
    let numbers = NumberListParser::from(element.node.attribute("viewBox")?);
    let numbers = numbers.map(|number| Decimal::try_from(number.ok()?).ok());
    let [x, y, width, height] = numbers.collect::<Option<Vec<_>>>()?.try_into().ok()?;
    (width.signum() >= 0 && height.signum() >= 0).then_some([[x, y], [width, height]])
}
