//! A GDSII file's cells, with their shapes cut into rectangles but not yet placed.
//!
//! Rectangles are in half database units, so that a path of odd width is exact.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use super::path;
use super::placement::{Orientation, Reference};
use super::records::{self as kind, Record, Records};
use crate::Rect;
use crate::formats::Error;
use crate::formats::error::quoted;
use crate::formats::parsing::skips::Skip;
use crate::formats::parsing::{ReadJob, memory};
use crate::formats::shapes::manhattan::{self, FillRule};
use crate::geometry::Coord;

/// A layer number and a datatype.
pub type LayerKey = (u16, u16);

pub fn layer_name((layer, datatype): LayerKey) -> String {
    format!("{layer}/{datatype}")
}

#[derive(Default)]
pub struct Library {
    pub metres_per_unit: f64,
    pub cells: Vec<Cell>,
    by_name: HashMap<String, usize>,
    /// The rectangles in all cells, each counted once.
    stored: u64,
}

#[derive(Default)]
pub struct Cell {
    pub name: String,
    /// False for one that is only referred to.
    pub is_defined: bool,
    pub layers: BTreeMap<LayerKey, Shapes>,
    pub references: Vec<Reference>,
    /// Whether a path's width is not to be magnified with the cell.
    pub has_absolute_width: bool,
    /// How many it has of what covers nothing.
    pub labels: u64,
    pub nodes: u64,
    pub properties: u64,
}

/// What one cell has on one layer.
#[derive(Default)]
pub struct Shapes {
    pub rects: Vec<Rect>,
    /// The places in `rects` of each element that is not just one rectangle.
    compounds: Vec<Range<usize>>,
    /// The other elements, in half units too, each with the reason for skipping it.
    pub skipped: Vec<(&'static str, Skip)>,
}

impl Shapes {
    /// The rectangles of each element that was not skipped.
    pub fn elements(&self) -> impl Iterator<Item = &[Rect]> {
        let (mut next, mut compounds) = (0, self.compounds.iter().peekable());
        std::iter::from_fn(move || {
            let compound = compounds.next_if(|places| places.start == next);
            let places = compound.cloned().unwrap_or(next..next + 1);
            next = places.end;
            self.rects.get(places)
        })
    }
}

/// The records between the start of an element and its end.
#[derive(Default)]
struct Element {
    layer: Option<u16>,
    datatype: u16,
    points: Vec<[Coord; 2]>,
    width: Coord,
    path_type: u16,
    extensions: [Coord; 2],
    cell: Option<String>,
    orientation: Orientation,
    repeats: Option<[u16; 2]>,
    properties: u64,
}

impl Library {
    pub fn parse(bytes: &[u8], job: &ReadJob<'_>) -> Result<Self, Error> {
        let mut records = Records::new(bytes);
        let mut library = Self::default();
        loop {
            let record = records.next()?;
            match record.kind {
                kind::UNITS => library.metres_per_unit = record.real(1)?,
                kind::BGNSTR => library.parse_cell(&mut records, job)?,
                kind::ENDLIB if library.metres_per_unit > 0.0 => return Ok(library),
                kind::ENDLIB => return Err(record.expected("positive UNITS before the end")),
                other if is_structural(other) => return Err(record.expected("a cell")),
                _ => {}
            }
        }
    }

    /// The layers that any of these cells uses.
    pub fn layers(&self, cells: &[usize]) -> BTreeSet<LayerKey> {
        let keys = cells.iter().flat_map(|&at| self.cells[at].layers.keys());
        keys.copied().collect()
    }

    fn index_of(&mut self, name: String) -> usize {
        *self.by_name.entry(name).or_insert_with_key(|name| {
            let name = name.clone();
            self.cells.push(Cell {
                name,
                ..Cell::default()
            });
            self.cells.len() - 1
        })
    }

    fn parse_cell(&mut self, records: &mut Records<'_>, job: &ReadJob<'_>) -> Result<(), Error> {
        let name = records.next()?;
        if name.kind != kind::STRNAME {
            return Err(name.expected("the cell's name"));
        }
        let index = self.index_of(name.name());
        if std::mem::replace(&mut self.cells[index].is_defined, true) {
            let name = quoted(&self.cells[index].name);
            return Err(Error::invalid(format!("two cells are named {name}")));
        }
        loop {
            let start = records.next()?;
            job.progress.reach(start.offset as u64)?;
            let mut properties = 0;
            let mut element = || Element::parse(records).inspect(|it| properties = it.properties);
            match start.kind {
                kind::ENDSTR => return Ok(()),
                kind::BOUNDARY | kind::BOX | kind::PATH => {
                    self.stored += self.cells[index].add_shape(start, element()?)?;
                    job.limits().check_rects(self.stored)?;
                }
                kind::SREF | kind::AREF => {
                    let reference = self.reference(start, element()?)?;
                    memory::push(&mut self.cells[index].references, reference)?;
                }
                kind::TEXT | kind::NODE => drop(element()?),
                other if is_structural(other) => return Err(start.expected("an element")),
                _ => {}
            }
            let cell = &mut self.cells[index];
            cell.labels += u64::from(start.kind == kind::TEXT);
            cell.nodes += u64::from(start.kind == kind::NODE);
            cell.properties += properties;
        }
    }

    fn reference(&mut self, start: Record<'_>, element: Element) -> Result<Reference, Error> {
        let name = element
            .cell
            .ok_or_else(|| start.expected("a cell's name in this reference"))?;
        if element.orientation.magnification <= 0.0 {
            return Err(start.expected("a positive magnification"));
        }
        let (points, repeats) = match (start.kind, &element.points[..], element.repeats) {
            (kind::SREF, &[origin], _) => ([origin; 3], [1, 1]),
            (kind::SREF, ..) => return Err(start.expected("one point in this reference")),
            (_, &[origin, across, up], Some(repeats)) if !repeats.contains(&0) => {
                ([origin, across, up], repeats)
            }
            _ => return Err(start.expected("columns, rows and three points in this array")),
        };
        Ok(Reference::new(
            self.index_of(name),
            element.orientation,
            points,
            repeats,
        ))
    }
}

impl Cell {
    /// Gives the number of rectangles added.
    fn add_shape(&mut self, start: Record<'_>, mut element: Element) -> Result<u64, Error> {
        let layer = element.layer.filter(|_| !element.points.is_empty());
        let layer = layer.ok_or_else(|| start.expected("a layer and points in this element"))?;
        let shapes = self.layers.entry((layer, element.datatype)).or_default();
        element
            .points
            .as_flattened_mut()
            .iter_mut()
            .for_each(|coord| *coord *= 2);
        let before = shapes.rects.len();
        let mut fill = |ring: &[[Coord; 2]]| {
            let add = |rect| memory::push(&mut shapes.rects, rect);
            manhattan::cut(&[ring], FillRule::NonZero, add).map(|()| None)
        };
        let (points, half_width) = (&element.points[..], element.width.abs());
        let outline = |extensions| path::outline(points, half_width, extensions);
        let obstacle = match (start.kind, element.path_type) {
            (kind::PATH, _) if !path::is_manhattan(points) => Some("paths with slanted segments"),
            (kind::PATH, 0) => fill(&outline([0, 0]))?,
            (kind::PATH, 1) => Some("paths with round ends"),
            (kind::PATH, 2) => fill(&outline([half_width; 2]))?,
            (kind::PATH, 4) => fill(&outline(element.extensions.map(|length| 2 * length)))?,
            (kind::PATH, _) => return Err(start.expected("a path type of 0, 1, 2 or 4")),
            _ if !manhattan::is_manhattan(points) => Some(manhattan::SLANTED),
            _ => fill(points)?,
        };
        let added = before..shapes.rects.len();
        if let Some(reason) = obstacle {
            let skip = element.as_skip(start.kind == kind::PATH);
            memory::push(&mut shapes.skipped, (reason, skip))?;
        } else if added.len() != 1 {
            memory::push(&mut shapes.compounds, added)?;
        }
        self.has_absolute_width |= element.width < 0;
        Ok((shapes.rects.len() - before) as u64)
    }
}

impl Element {
    /// In half units, as the points are by now.
    fn as_skip(&self, is_path: bool) -> Skip {
        let points = &self.points[..];
        if !is_path {
            return Skip::around(points.iter().map(|point| point.map(|coord| coord as f64)))
                .with_area(manhattan::area(&[points], FillRule::NonZero));
        }
        let half_width = self.width.abs();
        let extensions = match self.path_type {
            1 | 2 => [half_width; 2],
            4 => self.extensions.map(|length| 2 * length.max(0)),
            _ => [0; 2],
        };
        Skip::around(path::extremes(points, half_width, extensions)).with_area(self.path_area())
    }

    /// In half units too. A mitred joint gains outside what it loses inside.
    fn path_area(&self) -> f64 {
        let radius = self.width.abs() as f64;
        let leg = |[a, b]: &[[Coord; 2]; 2]| ((b[0] - a[0]) as f64).hypot((b[1] - a[1]) as f64);
        let length: f64 = self.points.array_windows().map(leg).sum();
        let ends = match self.path_type {
            1 => std::f64::consts::FRAC_PI_2 * radius,
            2 => 2.0 * radius,
            4 => 2.0 * (self.extensions[0] + self.extensions[1]) as f64,
            _ => 0.0,
        };
        (length + ends).max(0.0) * 2.0 * radius
    }

    fn parse(records: &mut Records<'_>) -> Result<Self, Error> {
        let mut element = Self::default();
        loop {
            let record = records.next()?;
            match record.kind {
                kind::ENDEL => return Ok(element),
                kind::LAYER => element.layer = Some(record.short(0)?),
                kind::DATATYPE | kind::BOXTYPE => element.datatype = record.short(0)?,
                // Some tools spread a large polygon over several records.
                kind::XY => element.points.extend(record.points()?),
                kind::WIDTH => element.width = record.long()?,
                kind::PATHTYPE => element.path_type = record.short(0)?,
                kind::BGNEXTN => element.extensions[0] = record.long()?,
                kind::ENDEXTN => element.extensions[1] = record.long()?,
                kind::SNAME => element.cell = Some(record.name()),
                kind::STRANS => element.orientation.flags = record.short(0)?,
                kind::MAG => element.orientation.magnification = record.real(0)?,
                kind::ANGLE => element.orientation.degrees = record.real(0)?,
                kind::PROPATTR => element.properties += 1,
                kind::COLROW => element.repeats = Some([record.short(0)?, record.short(1)?]),
                other if is_structural(other) => {
                    return Err(record.expected("the end of the element"));
                }
                _ => {}
            }
        }
    }
}

/// Whether the record starts or ends something. One out of place means that shapes would be lost.
fn is_structural(record: u8) -> bool {
    matches!(
        record,
        kind::ENDLIB..=kind::TEXT | kind::XY | kind::ENDEL | kind::NODE | kind::BOX
    )
}
