//! Gathers the shapes of a text format, in the file's own numbers, and makes a drawing of them.

use std::collections::{BTreeSet, HashMap};

use super::manhattan::{self, FillRule};
use super::numbers::Numbers;
use crate::Rect;
use crate::document::{Color, Drawing, Layer, LayerStyle, Settings};
use crate::formats::import::DEFAULT_LAYER;
use crate::formats::parsing::skips::Skip;
use crate::formats::parsing::{ReadJob, memory};
use crate::formats::{Error, Limits};
use crate::geometry::{Coord, Decimal};

pub fn default_layer() -> Layer {
    let style = LayerStyle::new(DEFAULT_LAYER, Color::for_layer(0));
    Layer::new(style, Vec::new())
}

pub type Ring = Vec<[Decimal; 2]>;

/// `shapes` accounts for all of `numbers`, in order. An odd polygon is followed by a spare point.
pub struct Collector {
    /// Its grid is the coarsest allowed, until [`Self::finish`] fits one.
    pub settings: Settings,
    limits: Limits,
    layers: Vec<Layer>,
    by_name: HashMap<String, usize>,
    /// The layer that new shapes go to.
    current: Option<usize>,
    numbers: Numbers,
    shapes: Vec<Shapes>,
    count: u64,
    /// Layers that lost a shape before they had one. If they get none, they come last.
    with_losses: BTreeSet<String>,
}

/// Consecutive shapes that share a layer and a name.
struct Shapes {
    layer: usize,
    name: Option<Box<str>>,
    kind: Kind,
}

enum Kind {
    Rects {
        count: usize,
    },
    Polygon {
        ring_sizes: Box<[usize]>,
        rule: FillRule,
    },
}

impl Collector {
    pub fn new(job: &ReadJob<'_>) -> Self {
        Self {
            settings: Settings::default(),
            limits: *job.limits(),
            layers: Vec::new(),
            by_name: HashMap::new(),
            current: None,
            numbers: Numbers::default(),
            shapes: Vec::new(),
            count: 0,
            with_losses: BTreeSet::new(),
        }
    }

    /// Sends the next shapes to this layer, which is made if it is new.
    pub fn select_layer(&mut self, name: &str) -> &mut LayerStyle {
        let index = self.layer_index(name);
        self.current = Some(index);
        &mut self.layers[index].style
    }

    fn layer_index(&mut self, name: &str) -> usize {
        let same = self
            .current
            .filter(|&at| self.layers[at].style.name == name);
        if let Some(index) = same.or_else(|| self.by_name.get(name).copied()) {
            return index;
        }
        let index = self.layers.len();
        let style = LayerStyle::new(name, Color::for_layer(index));
        self.layers.push(Layer::new(style, Vec::new()));
        self.by_name.insert(name.to_owned(), index);
        index
    }

    /// Adds a rectangle by two opposite corners. An empty name is no name.
    #[inline(always)]
    pub fn rect(&mut self, corners: &[Decimal; 4], name: &str) -> Result<(), Error> {
        let layer = self.admit()?;
        self.numbers.push(corners)?;
        self.push(layer, name, Kind::Rects { count: 1 })
    }

    /// Adds what the rings enclose. Each of its rectangles gets the name.
    pub fn polygon(&mut self, rings: &[Ring], rule: FillRule, name: &str) -> Result<(), Error> {
        let layer = self.admit()?;
        let mut points = rings.iter().flatten().copied();
        while let Some([x0, y0]) = points.next() {
            let [x1, y1] = points.next().unwrap_or_default();
            self.numbers.push(&[x0, y0, x1, y1])?;
        }
        let ring_sizes = rings.iter().map(Vec::len).collect();
        self.push(layer, name, Kind::Polygon { ring_sizes, rule })
    }

    /// Counts a shape that is left out. Its layer is in the drawing even if nothing else is on it.
    pub fn skip(
        &mut self,
        layer: &str,
        reason: &'static str,
        skip: Skip,
        job: &mut ReadJob<'_>,
    ) -> Result<(), Error> {
        if !self.by_name.contains_key(layer) && !self.with_losses.contains(layer) {
            self.with_losses.insert(layer.to_owned());
        }
        job.skips.add(Some(layer), reason, skip);
        job.skips.check()
    }

    /// Counts one more shape, and gives its layer.
    #[inline(always)]
    fn admit(&mut self) -> Result<usize, Error> {
        self.count += 1;
        self.limits.check_rects(self.count)?;
        if self.current.is_none() {
            self.select_layer(DEFAULT_LAYER);
        }
        Ok(self.current.unwrap_or_default())
    }

    #[inline(always)]
    fn push(&mut self, layer: usize, name: &str, kind: Kind) -> Result<(), Error> {
        if let (Some(last), Kind::Rects { count: more }) = (self.shapes.last_mut(), &kind)
            && let Kind::Rects { count } = &mut last.kind
            && last.layer == layer
            && last.name.is_none()
            && name.is_empty()
        {
            *count += more;
            return Ok(());
        }
        let name = (!name.is_empty()).then(|| name.into());
        memory::push(&mut self.shapes, Shapes { layer, name, kind })
    }

    /// As [`memory::expect`].
    pub fn expect(&mut self, times: f64) {
        self.numbers.expect(times);
    }

    /// Takes over the layers and shapes of a collector that was given what follows.
    pub fn append(&mut self, later: Self) -> Result<(), Error> {
        self.count += later.count;
        self.limits.check_rects(self.count)?;
        let mut layers = Vec::with_capacity(later.layers.len());
        for layer in &later.layers {
            layers.push(self.layer_index(&layer.style.name));
        }
        self.current = later.current.map(|layer| layers[layer]).or(self.current);
        for Shapes { layer, name, kind } in later.shapes {
            self.push(layers[layer], name.as_deref().unwrap_or_default(), kind)?;
        }
        self.with_losses.extend(later.with_losses);
        self.numbers.append(later.numbers)
    }

    /// Polygons are judged on the grid, so that noise in their last digits slants no edge.
    pub fn finish(mut self, job: &mut ReadJob<'_>) -> Result<Drawing, Error> {
        let mut name_bytes = 0;
        for name in std::mem::take(&mut self.with_losses) {
            self.layer_index(&name);
        }
        let (grid, coords) = self.numbers.snap(self.settings.grid, job)?;
        self.settings.grid = grid;
        let rect = |[x0, y0, x1, y1]: [Coord; 4]| Rect::new(x0, y0, x1, y1).map_err(Error::invalid);
        if let [only] = &self.shapes[..]
            && let (None, Kind::Rects { .. }) = (&only.name, &only.kind)
        {
            // Collecting reuses the memory.
            self.layers[only.layer].rects =
                coords.into_iter().map(rect).collect::<Result<_, _>>()?;
            return Ok(Drawing::new(self.settings, self.layers));
        }

        let mut points = coords.as_flattened().as_chunks::<2>().0;
        let mut take = |count: usize| points.split_off(..count).unwrap_or_default();
        let step = grid.position(1).to_f64();
        let position = |coord| grid.position(coord).to_f64();
        let mut total = 0;
        for Shapes { layer, name, kind } in self.shapes {
            job.progress.check()?;
            let Layer {
                style,
                rects,
                names,
                ..
            } = &mut self.layers[layer];
            let first = rects.len();
            let mut add = |rect| {
                memory::push(rects, rect)?;
                total += 1;
                self.limits.check_rects(total)
            };
            match kind {
                Kind::Rects { count } => {
                    for &[[x0, y0], [x1, y1]] in take(2 * count).as_chunks().0 {
                        add(rect([x0, y0, x1, y1])?)?;
                    }
                }
                Kind::Polygon { ring_sizes, rule } => {
                    let rings: Vec<_> = ring_sizes.iter().map(|&size| take(size)).collect();
                    take(ring_sizes.iter().sum::<usize>() % 2);
                    if rings.iter().all(|ring| manhattan::is_manhattan(ring)) {
                        manhattan::cut(&rings, rule, add)?;
                    } else {
                        let points = rings.iter().copied().flatten();
                        let skip = Skip::around(points.map(|point| point.map(position)))
                            .with_area(manhattan::area(&rings, rule) * step * step);
                        job.skip(&style.name, manhattan::SLANTED, skip);
                    }
                }
            }
            if let Some(name) = name {
                // Every piece of a polygon gets a copy of its name.
                name_bytes += name.len() as u64 * (rects.len() - first) as u64;
                self.limits.check_bytes(name_bytes)?;
                names.extend((first..rects.len()).map(|index| (index, name.to_string())));
            }
        }
        Ok(Drawing::new(self.settings, self.layers))
    }
}
