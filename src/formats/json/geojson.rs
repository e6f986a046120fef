//! GeoJSON (RFC 7946), of which axis-aligned polygons are read.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::Deserialize;
use serde::de::{self, IgnoredAny, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::{Metadata, Source, scan};
use crate::document::Drawing;
use crate::formats::Error;
use crate::formats::error::listed;
use crate::formats::import::DEFAULT_LAYER;
use crate::formats::parsing::marks::Marks;
use crate::formats::parsing::skips::Skip;
use crate::formats::parsing::{ReadJob, memory};
use crate::formats::shapes::collector::{Collector, Ring};
use crate::formats::shapes::degrees::{self, Evidence};
use crate::formats::shapes::manhattan::FillRule;
use crate::formats::shapes::planes::{self, Values};

/// Real files nest no deeper, so that they need no pass to find their depth.
const USUAL_DEPTH: usize = 6;
const OTHER_GEOMETRIES: [&str; 4] = ["Point", "MultiPoint", "LineString", "MultiLineString"];
const POLYGON_HOLDERS: [&str; 5] = [
    "FeatureCollection",
    "Feature",
    "GeometryCollection",
    "MultiPolygon",
    "Polygon",
];

pub fn is_type(name: &str) -> bool {
    POLYGON_HOLDERS.contains(&name) || OTHER_GEOMETRIES.contains(&name)
}

/// The members of every kind of object.
#[derive(Deserialize)]
#[serde(expecting = "a GeoJSON object")]
struct Object<'t> {
    #[serde(rename = "type", borrow)]
    kind: Cow<'t, str>,
    #[serde(borrow, alias = "geometries")]
    features: Option<&'t RawValue>,
    #[serde(borrow)]
    geometry: Option<&'t RawValue>,
    #[serde(borrow)]
    coordinates: Option<&'t RawValue>,
    #[serde(borrow)]
    properties: Option<&'t RawValue>,
    #[serde(borrow)]
    rectunion: Option<&'t RawValue>,
}

/// An object yet to be read, with what it inherits from its feature.
#[derive(Clone, Copy)]
struct Pending<'t> {
    value: &'t RawValue,
    depth: usize,
    layer: Option<&'t RawValue>,
    name: Option<&'t RawValue>,
}

struct Reader<'t> {
    source: Source<'t>,
    collector: Collector,
    stack: Vec<Pending<'t>>,
    /// The names of the features' properties.
    keys: BTreeSet<String>,
    /// Those of them that may tell a feature's plane.
    planes: BTreeMap<String, Values<'t>>,
    is_our_own: bool,
    is_depth_checked: bool,
}

pub fn read<'t>(
    source: Source<'t>,
    values: &[&'t RawValue],
    job: &mut ReadJob<'_>,
) -> Result<Drawing, Error> {
    let root = |&value| Pending {
        value,
        depth: 1,
        layer: None,
        name: None,
    };
    let mut reader = Reader {
        source,
        collector: Collector::new(job),
        stack: values.iter().rev().map(root).collect(),
        keys: BTreeSet::new(),
        planes: BTreeMap::new(),
        is_our_own: false,
        is_depth_checked: false,
    };
    while let Some(pending) = reader.stack.pop() {
        (reader.visit(pending, job)).map_err(|error| source.locate(error, pending.value))?;
    }
    if let Some(by) = job
        .options
        .by
        .as_ref()
        .filter(|&by| !reader.keys.contains(by))
    {
        return Err(Error::not_found(
            "property",
            by,
            &Vec::from_iter(reader.keys),
        ));
    }
    let used = [job.options.by.as_deref().unwrap_or("layer"), "name"];
    let unused = Vec::from_iter(
        reader
            .keys
            .iter()
            .filter(|key| !used.contains(&key.as_str())),
    );
    if !unused.is_empty() {
        job.unread
            .push(format!("the properties {}", listed(&unused)));
    }
    let drawing = reader.collector.finish(job)?;
    let varying = reader.planes.iter().filter(|(_, values)| values.vary);
    if let Some((key, _)) = varying.min_by_key(|(key, _)| *key != used[0]) {
        planes::note(key, (key != used[0]).then(|| key.clone()), &drawing, job);
    }
    if !reader.is_our_own {
        degrees::note(&drawing, Evidence::Strong, job);
    }
    Ok(drawing)
}

impl<'t> Reader<'t> {
    fn visit(&mut self, mut pending: Pending<'t>, job: &mut ReadJob<'_>) -> Result<(), Error> {
        job.progress.reach(self.source.offset(pending.value))?;
        job.limits().check_nesting(pending.depth)?;
        if pending.depth > USUAL_DEPTH && !std::mem::replace(&mut self.is_depth_checked, true) {
            scan::check_nesting(self.source.text, job.limits())?;
        }
        let object: Object<'t> = self.source.parse(pending.value)?;
        if let Some(metadata) = object.rectunion {
            Metadata::apply(metadata.get(), &mut self.collector, job);
            self.is_our_own = true;
        }
        let lacks = |member| Error::invalid(format!("expected {member} in a {}", object.kind));
        let coordinates = || object.coordinates.ok_or_else(|| lacks("coordinates"));
        pending.depth += 1;
        match &*object.kind {
            "FeatureCollection" | "GeometryCollection" => {
                let members = object
                    .features
                    .ok_or_else(|| lacks("an array of members"))?;
                let members = self.source.list(Some(members))?.into_iter().rev();
                memory::reserve(&mut self.stack, members.len())?;
                self.stack
                    .extend(members.map(|value| Pending { value, ..pending }));
            }
            "Feature" => {
                let marks = self.read_properties(object.properties, &mut pending, job)?;
                if !job.admits(marks, || 1.0) {
                    return Ok(());
                }
                match object.geometry {
                    Some(value) => self.stack.push(Pending { value, ..pending }),
                    None => job.skip(
                        &self.layer(pending),
                        "features without a geometry",
                        Skip::NOWHERE,
                    ),
                }
            }
            "Polygon" => self.polygon(coordinates()?, pending)?,
            "MultiPolygon" => {
                for polygon in self.source.list(Some(coordinates()?))? {
                    job.progress.reach(self.source.offset(polygon))?;
                    self.polygon(polygon, pending)?;
                }
            }
            other if OTHER_GEOMETRIES.contains(&other) => {
                let skip = object.coordinates.map_or(Skip::NOWHERE, extent_of);
                job.skip(&self.layer(pending), "points and lines", skip)
            }
            other => return Err(Error::expected("a GeoJSON type", other)),
        }
        Ok(())
    }

    fn read_properties(
        &mut self,
        properties: Option<&'t RawValue>,
        pending: &mut Pending<'t>,
        job: &ReadJob<'_>,
    ) -> Result<Marks, Error> {
        // PHP writes an empty object as an empty array.
        let Some(properties) = properties.filter(|value| value.get().starts_with('{')) else {
            return Ok(Marks::default());
        };
        let properties = self.source.parse::<super::Object<'t>>(properties)?;
        pending.layer = properties.get(job.options.by.as_deref().unwrap_or("layer"));
        pending.name = properties.get("name");
        let marks = properties.marks();
        for (key, value) in properties.into_members() {
            // Features mostly have the same keys, so a name is judged only once.
            if !self.keys.contains(&key) && planes::is_named_by(&key) {
                self.planes.insert(key.clone(), Values::default());
            }
            if let (Some(values), Some(value)) = (self.planes.get_mut(&key), value) {
                values.observe(value.get());
            }
            self.keys.insert(key);
        }
        Ok(marks)
    }

    fn layer(&self, owner: Pending<'t>) -> Cow<'t, str> {
        (owner.layer).map_or(DEFAULT_LAYER.into(), |name| self.source.text(name))
    }

    fn polygon(&mut self, coordinates: &'t RawValue, owner: Pending<'t>) -> Result<(), Error> {
        let source = self.source;
        let point = |&Position(x, y): &Position<'t>| Ok([source.number(x)?, source.number(y)?]);
        let rings: Vec<Vec<Position<'t>>> = source.parse(coordinates)?;
        let rings = rings.iter().map(|ring| ring.iter().map(point).collect());
        let rings: Vec<Ring> = rings.collect::<Result<_, Error>>()?;
        let layer = self.layer(owner);
        self.collector.select_layer(&layer);
        self.collector
            .polygon(&rings, FillRule::EvenOdd, &source.text_of(owner.name))
    }
}

/// The box around the positions in arrays of any depth. Each position is an innermost array.
fn extent_of(coordinates: &RawValue) -> Skip {
    let innermost = (coordinates.get().split('[')).filter_map(|rest| Some(rest.split_once(']')?.0));
    Skip::around(innermost.filter_map(|position| {
        let mut numbers = position.split(',').map(|number| number.trim().parse().ok());
        Some([numbers.next()??, numbers.next()??])
    }))
}

/// The x and y of a position, without any height.
struct Position<'t>(&'t RawValue, &'t RawValue);

impl<'t> Deserialize<'t> for Position<'t> {
    fn deserialize<D: de::Deserializer<'t>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(PositionVisitor)
    }
}

struct PositionVisitor;

impl<'t> Visitor<'t> for PositionVisitor {
    type Value = Position<'t>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a position of at least two numbers")
    }

    fn visit_seq<A: SeqAccess<'t>>(self, mut items: A) -> Result<Position<'t>, A::Error> {
        let mut next = |found| {
            let item = items.next_element()?;
            item.ok_or_else(|| de::Error::invalid_length(found, &self))
        };
        let position = Position(next(0)?, next(1)?);
        while items.next_element::<IgnoredAny>()?.is_some() {}
        Ok(position)
    }
}
