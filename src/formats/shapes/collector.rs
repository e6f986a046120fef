//! Gathers the shapes of a text format, in the file's own numbers, and makes a drawing of them.

use std::collections::{BTreeSet, HashMap};

use super::manhattan::{self, FillRule};
use super::numbers::Numbers;
use crate::Rect;
use crate::document::{Color, Drawing, Layer, LayerStyle, Settings};
use crate::formats::reading::memory::Allowance;
use crate::formats::reading::skips::Skip;
use crate::formats::reading::{Job, memory};
use crate::formats::{Error, Limits};
use crate::geometry::{Coord, Decimal};

/// The layer of rectangles for which the file names none.
pub const DEFAULT_LAYER: &str = "default";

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
    allowance: Allowance,
    /// How many of the layers the allowance has been charged for.
    charged_layers: usize,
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
    pub fn new(job: &Job<'_>) -> Self {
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
            allowance: Allowance::new(),
            charged_layers: 0,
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
        job: &mut Job<'_>,
    ) -> Result<(), Error> {
        if !self.by_name.contains_key(layer) && !self.with_losses.contains(layer) {
            self.allowance.take(layer, 3)?;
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
        if self.layers.len() > self.charged_layers {
            self.charge_layers()?;
        }
        Ok(self.current.unwrap_or_default())
    }

    /// A column of distinct values makes a layer of each row. This also makes room for the next.
    #[cold]
    fn charge_layers(&mut self) -> Result<(), Error> {
        for layer in &self.layers[self.charged_layers..] {
            self.allowance.take(&layer.style.name, 2)?;
        }
        self.charged_layers = self.layers.len();
        memory::reserve(&mut self.layers, 1)?;
        self.by_name.try_reserve(1).map_err(|_| memory::exhausted())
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
        self.allowance.take(name, 1)?;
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
            self.charge_layers()?;
        }
        self.current = later.current.map(|layer| layers[layer]).or(self.current);
        for Shapes { layer, name, kind } in later.shapes {
            self.push(layers[layer], name.as_deref().unwrap_or_default(), kind)?;
        }
        self.with_losses.extend(later.with_losses);
        self.numbers.append(later.numbers)
    }

    /// Polygons are judged on the grid, so that noise in their last digits slants no edge.
    pub fn finish(mut self, job: &mut Job<'_>) -> Result<Drawing, Error> {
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
                self.allowance.take(&name, rects.len() - first)?;
                names.extend((first..rects.len()).map(|index| (index, name.to_string())));
            }
        }
        Ok(Drawing::new(self.settings, self.layers))
    }
}
