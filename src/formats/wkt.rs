//! Polygons as well-known text.

use super::Error;
use super::error::offset_in;
use super::import::DEFAULT_LAYER;
use super::output::{Output, closed};
use super::parsing::skips::Skip;
use super::parsing::{ReadJob, memory};
use super::shapes::arc;
use super::shapes::collector::{Collector, Ring};
use super::shapes::degrees::{self, Evidence};
use super::shapes::manhattan::FillRule;
use crate::batch::Polygon;
use crate::document::Drawing;
use crate::geometry::Decimal;

const KEYWORDS: [(&str, Geometry); 15] = [
    ("POLYGON", Geometry::Polygon),
    ("CURVEPOLYGON", Geometry::Polygon),
    ("TRIANGLE", Geometry::Polygon),
    ("MULTIPOLYGON", Geometry::MultiPolygon),
    ("MULTISURFACE", Geometry::MultiPolygon),
    ("POLYHEDRALSURFACE", Geometry::MultiPolygon),
    ("TIN", Geometry::MultiPolygon),
    ("GEOMETRYCOLLECTION", Geometry::Collection),
    ("POINT", Geometry::Other),
    ("MULTIPOINT", Geometry::Other),
    ("LINESTRING", Geometry::Line),
    ("CIRCULARSTRING", Geometry::Arcs),
    ("COMPOUNDCURVE", Geometry::JoinedLines),
    ("MULTILINESTRING", Geometry::Other),
    ("MULTICURVE", Geometry::Other),
];
/// What says that points have a height, a measure or both. It may be joined to the keyword.
const MORE_AXES: [&str; 3] = ["Z", "M", "ZM"];

/// A table's first title may be `Point (id)`.
pub(super) fn recognises(start: &str) -> bool {
    let mut tokens = Tokens::new(start, start);
    if tokens.keyword().is_none() {
        return false;
    }
    let is_open = tokens.accept("(");
    tokens.accept("EMPTY")
        || is_open
            && (tokens.accept("(") || tokens.number().is_some() || tokens.keyword().is_some())
}

/// Whether other cells follow the geometry on the first line, as in a table without a header.
pub(super) fn starts_row(start: &str) -> bool {
    let line = start.split(['\n', '\r']).next().unwrap_or_default();
    // A tab between two geometries is just a blank.
    let is_cell = |(_, rest): (_, &str)| {
        rest.trim_start().starts_with(|it| !",)".contains(it)) && !recognises(rest)
    };
    line.contains(");") || line.contains(")|") || line.split_once(")\t").is_some_and(is_cell)
}

/// Whether it starts with a geometry that can have an area.
pub(super) fn may_have_area(start: &str) -> bool {
    use Geometry::{Collection, MultiPolygon, Polygon};
    let geometry = Tokens::new(start, start).keyword();
    matches!(geometry, Some(Polygon | MultiPolygon | Collection))
}

/// Reads any number of geometries, one after another.
pub(super) fn read(text: &str, job: &mut ReadJob<'_>) -> Result<Drawing, Error> {
    let mut collector = Collector::new(job);
    collect(text, text, DEFAULT_LAYER, "", &mut collector, job)?;
    let drawing = collector.finish(job)?;
    degrees::note(&drawing, evidence_of_degrees(text), job);
    Ok(drawing)
}

/// 4326 is the number of longitude and latitude on WGS 84.
pub(super) fn evidence_of_degrees(text: &str) -> Evidence {
    if text.contains("SRID=4326;") {
        Evidence::Strong
    } else {
        Evidence::Weak
    }
}

/// Adds the polygons in `part`, a slice of `text`, to one layer and under one name.
pub(super) fn collect(
    text: &str,
    part: &str,
    layer: &str,
    name: &str,
    collector: &mut Collector,
    job: &mut ReadJob<'_>,
) -> Result<(), Error> {
    let mut tokens = Tokens::new(text, part);
    collector.select_layer(layer);
    let mut polygon = |tokens: &mut Tokens<'_>, job: &mut ReadJob<'_>| {
        let start = tokens.rest;
        job.progress.reach(offset_in(text, start) as u64)?;
        let (rings, bulges): (Vec<_>, Vec<_>) = tokens.list(Tokens::line)?.into_iter().unzip();
        if bulges.iter().any(Option::is_some) {
            let corners = rings.iter().flatten().map(|it| it.map(Decimal::to_f64));
            let skip = Skip::around(corners.chain(bulges.into_iter().flatten().flatten()));
            job.skip(layer, "polygons with curved edges", skip);
            return Ok(());
        }
        (collector.polygon(&rings, FillRule::EvenOdd, name)).map_err(|error| error.at(text, start))
    };
    let mut open_collections = 0;
    while !tokens.rest.is_empty() || open_collections > 0 {
        let geometry = tokens.keyword();
        match geometry.ok_or_else(|| tokens.expected("POLYGON or MULTIPOLYGON"))? {
            Geometry::Polygon => polygon(&mut tokens, job)?,
            Geometry::MultiPolygon => {
                tokens.list(|tokens| match tokens.keyword() {
                    None | Some(Geometry::Polygon) => polygon(tokens, job),
                    Some(_) => Err(tokens.expected("a polygon")),
                })?;
            }
            Geometry::Collection if tokens.accept("EMPTY") => {}
            Geometry::Collection => {
                tokens.require("(")?;
                open_collections += 1;
                job.limits().check_nesting(open_collections)?;
                continue;
            }
            _ => {
                job.skip(layer, "points and lines", tokens.pass_brackets()?);
            }
        }
        while open_collections > 0 && tokens.accept(")") {
            open_collections -= 1;
        }
        if open_collections > 0 {
            tokens.require(",")?;
        }
    }
    Ok(())
}

/// Writes one `MULTIPOLYGON`, on one line.
pub(super) fn write_outline(out: &mut Output<'_>, polygons: &[Polygon]) -> Result<(), Error> {
    if polygons.is_empty() {
        out.text("MULTIPOLYGON EMPTY\n");
        return Ok(());
    }
    out.text("MULTIPOLYGON (");
    for (index, polygon) in polygons.iter().enumerate() {
        out.between(index, ", ").text("(");
        for (index, ring) in polygon.rings().enumerate() {
            out.between(index, ", ").text("(");
            for (index, vertex) in closed(ring.vertices()).enumerate() {
                out.between(index, ", ").numbers(vertex, " ");
            }
            out.text(")").advance()?;
        }
        out.text(")");
    }
    out.text(")\n");
    Ok(())
}

#[derive(Clone, Copy)]
enum Geometry {
    Polygon,
    MultiPolygon,
    Collection,
    Line,
    Arcs,
    JoinedLines,
    /// Points, and lines that cannot be a ring.
    Other,
}

/// The points of a line. If it has arcs, also the points at which they reach furthest.
type Line = (Ring, Option<Vec<[f64; 2]>>);

/// What is left of `text`. It never starts with a blank.
struct Tokens<'t> {
    text: &'t str,
    rest: &'t str,
}

impl<'t> Tokens<'t> {
    fn new(text: &'t str, part: &'t str) -> Self {
        let rest = part.trim_start();
        Self { text, rest }
    }

    fn peek(&self) -> &'t str {
        let is_break = |byte: u8| byte.is_ascii_whitespace() || b"(),;".contains(&byte);
        let length = self.rest.bytes().position(is_break);
        &self.rest[..length.map_or(self.rest.len(), |length| length.max(1))]
    }

    fn next(&mut self) -> &'t str {
        let token = self.peek();
        self.rest = self.rest[token.len()..].trim_ascii_start();
        token
    }

    fn accept(&mut self, token: &str) -> bool {
        let found = self.peek().eq_ignore_ascii_case(token);
        if found {
            self.next();
        }
        found
    }

    fn expected(&self, what: &str) -> Error {
        Error::expected(what, self.peek()).at(self.text, self.rest)
    }

    fn require(&mut self, token: &str) -> Result<(), Error> {
        match self.accept(token) {
            true => Ok(()),
            false => Err(self.expected(&format!("{token:?}"))),
        }
    }

    fn keyword(&mut self) -> Option<Geometry> {
        if self
            .rest
            .get(..5)
            .is_some_and(|start| start.eq_ignore_ascii_case("SRID="))
        {
            self.next();
            self.accept(";");
        }
        let token = self.peek();
        let is_axes = |word: &str| MORE_AXES.iter().any(|axes| axes.eq_ignore_ascii_case(word));
        let (_, geometry) = KEYWORDS.into_iter().find(|(word, _)| {
            (token.split_at_checked(word.len())).is_some_and(|(start, rest)| {
                start.eq_ignore_ascii_case(word) && (rest.is_empty() || is_axes(rest))
            })
        })?;
        self.next();
        if is_axes(self.peek()) {
            self.next();
        }
        Some(geometry)
    }

    /// A ring of a polygon.
    fn line(&mut self) -> Result<Line, Error> {
        match self.keyword() {
            Some(Geometry::JoinedLines) => {
                let parts = self.list(|tokens| {
                    let geometry = tokens.keyword();
                    tokens.simple_line(geometry)
                })?;
                let (parts, bulges): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
                let bulges: Vec<_> = bulges.into_iter().flatten().collect();
                Ok((
                    parts.concat(),
                    (!bulges.is_empty()).then(|| bulges.concat()),
                ))
            }
            geometry => self.simple_line(geometry),
        }
    }

    fn simple_line(&mut self, geometry: Option<Geometry>) -> Result<Line, Error> {
        match geometry {
            None | Some(Geometry::Line) => Ok((self.list(Self::point)?, None)),
            Some(Geometry::Arcs) => {
                let points = self.list(Self::point)?;
                let arcs = points.array_windows().step_by(2);
                let arcs = arcs.map(|arc| arc.map(|point| point.map(Decimal::to_f64)));
                let bulges = arcs.flat_map(arc::extremes).collect();
                Ok((points, Some(bulges)))
            }
            Some(_) => Err(self.expected("a ring")),
        }
    }

    /// Moves past the coordinates of a geometry that has no area, and gives the box around them.
    fn pass_brackets(&mut self) -> Result<Skip, Error> {
        let mut skip = Skip::NOWHERE;
        if self.accept("EMPTY") {
            return Ok(skip);
        }
        self.require("(")?;
        let mut depth = 1_usize;
        while depth > 0 {
            if self.accept("(") {
                depth += 1;
            } else if self.accept(")") {
                depth -= 1;
            } else if let Some(x) = self.number() {
                let y = self.number().unwrap_or_default();
                while self.number().is_some() {}
                skip = skip.reaching([x, y].map(Decimal::to_f64));
            } else if !self.accept(",") && !self.accept("EMPTY") && self.keyword().is_none() {
                return Err(self.expected("a number or \")\""));
            }
        }
        Ok(skip)
    }

    fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut items = Vec::new();
        if self.accept("EMPTY") {
            return Ok(items);
        }
        self.require("(")?;
        loop {
            memory::push(&mut items, item(self)?)?;
            if self.accept(")") {
                return Ok(items);
            }
            if !self.accept(",") {
                return Err(self.expected("\",\" or \")\""));
            }
        }
    }

    /// Drops a height and a measure.
    fn point(&mut self) -> Result<[Decimal; 2], Error> {
        let mut required = || self.number().ok_or_else(|| self.expected("a number"));
        let point = [required()?, required()?];
        let _dropped = self.number().and_then(|_| self.number());
        Ok(point)
    }

    fn number(&mut self) -> Option<Decimal> {
        let number = Decimal::parse(self.peek())?;
        self.next();
        Some(number)
    }
}
