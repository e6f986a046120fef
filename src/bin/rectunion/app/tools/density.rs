//! The windows of the density map and their limits, as the `density` command takes them.

use rectunion::document::{LayerId, Scene, Shape};
use rectunion::formats::Length;
use rectunion::geometry::{Coord, Decimal};
use rectunion::{Error, Grid, Op, Rect};

use crate::density_windows::{LastWindow, Windows, part_overlaps};
use crate::fraction::Fraction;
use crate::region::{ChosenRegion, Rule};

/// How many windows are listed.
const MAX_LISTED: usize = 6;

/// Lengths are in the drawing's unit.
#[derive(Clone, Default, PartialEq)]
pub struct Layout {
    /// Without one, the windows follow the zoom.
    pub size: Option<[Decimal; 2]>,
    pub step: Option<[Decimal; 2]>,
    pub bounds: Bounds,
    pub shifts_last: bool,
    /// The least density that is allowed, and the greatest.
    pub limits: [Option<Fraction>; 2],
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Bounds {
    #[default]
    Covered,
    Layer(LayerId),
    Corners([Decimal; 4]),
}

/// What has been typed. An empty text clears its setting.
pub enum LayoutChange {
    Size(String),
    Step(String),
    Bounds(String),
    ShiftsLast(bool),
    /// With 0 for the least, and 1 for the greatest.
    Limit(usize, String),
}

/// A layout on a grid, in one state of the view.
#[derive(Clone, PartialEq)]
pub struct Plan {
    pub layout: Layout,
    /// While the windows follow the zoom, their side and those that are near the view.
    pub by_zoom: Option<(Coord, Rect)>,
}

pub struct Survey {
    pub windows: Windows,
    pub densities: Vec<f64>,
    /// The part of each column, and of each row, that is nearer to it than to those that overlap it.
    pub patches: [Vec<[Coord; 2]>; 2],
    pub breaks_limits: Vec<bool>,
    pub broken: usize,
    /// Those furthest outside the limits, or without any the emptiest and the fullest.
    pub worst: Vec<(Rect, Fraction)>,
}

impl Layout {
    pub fn change(&mut self, change: LayoutChange, scene: &Scene) -> Result<(), Error> {
        let typed = |text: &str| Some(text.trim().to_owned()).filter(|it| !it.is_empty());
        match change {
            LayoutChange::Size(text) => {
                self.size = typed(&text).map(|it| lengths(&it, scene)).transpose()?
            }
            LayoutChange::Step(text) => {
                self.step = typed(&text).map(|it| lengths(&it, scene)).transpose()?
            }
            LayoutChange::Bounds(text) => {
                self.bounds = typed(&text).map_or(Ok(Bounds::Covered), |it| bounds(&it, scene))?
            }
            LayoutChange::ShiftsLast(is_on) => self.shifts_last = is_on,
            LayoutChange::Limit(end, text) => {
                let mut limits = self.limits.clone();
                limits[end] = typed(&text)
                    .map(|it| it.parse())
                    .transpose()
                    .map_err(refusal)?;
                if let [Some(least), Some(most)] = &limits
                    && least > most
                {
                    return Err(refusal("the least density is more than the greatest"));
                }
                self.limits = limits;
            }
        }
        Ok(())
    }

    /// Keeps its lengths through a conversion of the unit.
    pub fn convert(&mut self, factor: f64) {
        let corners = match &mut self.bounds {
            Bounds::Corners(corners) => &mut corners[..],
            _ => &mut [],
        };
        for length in self
            .size
            .iter_mut()
            .chain(&mut self.step)
            .flatten()
            .chain(corners)
        {
            *length = format!("{:.14e}", length.to_f64() * factor)
                .parse()
                .unwrap_or(*length);
        }
    }

    pub fn has_limits(&self) -> bool {
        self.limits.iter().any(Option::is_some)
    }

    /// By how much a density is outside the limits, if it is.
    fn excess(&self, density: &Fraction) -> Option<f64> {
        let [least, most] = &self.limits;
        let broken =
            (least.as_ref().filter(|it| density < it)).or(most.as_ref().filter(|it| density > it));
        broken.map(|limit| (limit.to_f64() - density.to_f64()).abs())
    }
}

impl Survey {
    /// Of the visible layers. The error says why there are no windows.
    pub fn of(scene: &Scene, Plan { layout, by_zoom }: &Plan) -> Result<Self, String> {
        let (mut solid, mut holes) = (Vec::new(), Vec::new());
        for shape in scene.touching(by_zoom.map_or(Rect::EVERYTHING, |(_, near)| near)) {
            match scene.layer(shape.layer()) {
                Some(style) if style.cut_out => holes.push(shape.rect()),
                Some(style) if style.is_solid() => solid.push(shape.rect()),
                _ => {}
            }
        }
        let rule = if holes.is_empty() {
            Rule::UNION
        } else {
            Rule::Op(Op::AMinusB)
        };
        let region = ChosenRegion::new([vec![&solid], vec![&holes]], rule);
        let windows = match *by_zoom {
            Some((side, near)) => Windows::new(
                near,
                [side.unsigned_abs(); 2],
                [side.unsigned_abs(); 2],
                LastWindow::Clip,
            ),
            None => {
                let bounds = layout
                    .bounds
                    .in_scene(scene)
                    .unwrap_or_else(|| region.bounds());
                let steps = |lengths: Option<[Decimal; 2]>| {
                    Some(lengths?.map(|it| steps_of(it, scene.settings().grid)))
                };
                let size = steps(layout.size).unwrap_or([u64::MAX; 2]);
                let last = if layout.shifts_last {
                    LastWindow::Shift
                } else {
                    LastWindow::Clip
                };
                Windows::new(
                    bounds.ok_or("the bounds have no area")?,
                    size,
                    steps(layout.step).unwrap_or(size),
                    last,
                )
            }
        };
        let windows = windows.map_err(|error| error.to_string())?;
        Ok(Self::judge(windows.areas_of(&region), windows, layout))
    }

    fn judge(areas: Vec<u128>, windows: Windows, layout: &Layout) -> Self {
        let measured = Vec::from_iter(windows.iter().zip(areas));
        let exact = |&(window, area): &(Rect, u128)| Fraction::new(area, window.area());
        let densities = Vec::from_iter(
            measured
                .iter()
                .map(|(it, area)| *area as f64 / it.area() as f64),
        );
        let excess = |it| {
            layout
                .has_limits()
                .then(|| layout.excess(&exact(it)?))
                .flatten()
        };
        let excesses = Vec::from_iter(measured.iter().map(excess));
        let mut order = Vec::from_iter(
            (0..measured.len()).filter(|&at| !layout.has_limits() || excesses[at].is_some()),
        );
        let rank = |at: usize| excesses[at].map_or(densities[at], |it| -it);
        order.sort_by(|&a, &b| rank(a).total_cmp(&rank(b)));
        if !layout.has_limits() && order.len() > MAX_LISTED {
            order.drain(MAX_LISTED / 2..order.len() - MAX_LISTED / 2);
        }
        let worst = order
            .iter()
            .take(MAX_LISTED)
            .filter_map(|&at| Some((measured[at].0, exact(&measured[at])?)));
        let mut patches = windows.extents.clone();
        patches.iter_mut().for_each(|it| part_overlaps(it));
        Self {
            worst: worst.collect(),
            broken: excesses.iter().flatten().count(),
            breaks_limits: excesses.iter().map(Option::is_some).collect(),
            windows,
            densities,
            patches,
        }
    }
}

impl Bounds {
    /// `None` for those of what is covered. The inner one is `None` if they have no area.
    pub fn in_scene(self, scene: &Scene) -> Option<Option<Rect>> {
        let rect = match self {
            Self::Covered => return None,
            Self::Layer(layer) => scene
                .on_layer(layer)
                .map(Shape::rect)
                .filter(|it| !it.is_empty())
                .reduce(Rect::hull),
            Self::Corners([x0, y0, x1, y1]) => scene.settings().grid.rect(x0, y0, x1, y1).ok(),
        };
        Some(rect.filter(|it| !it.is_empty()))
    }
}

fn steps_of(length: Decimal, grid: Grid) -> u64 {
    grid.snap(length)
        .map_or(u64::MAX, |it| it.unsigned_abs().max(1))
}

/// One length for both axes, or `W x H`.
fn lengths(text: &str, scene: &Scene) -> Result<[Decimal; 2], Error> {
    let settings = scene.settings();
    let [width, height] = match Length::parse_size(text, settings) {
        Ok((size, "")) => size,
        _ => [Length::parse(text, settings)?; 2],
    };
    let lengths = [on_grid(width, scene)?, on_grid(height, scene)?];
    match lengths.iter().all(|&it| it > Decimal::default()) {
        true => Ok(lengths),
        false => Err(super::no_size()),
    }
}

/// A layer's name, or four numbers between commas.
fn bounds(text: &str, scene: &Scene) -> Result<Bounds, Error> {
    if let Some((layer, _)) = scene.layers().find(|(_, style)| style.name == text) {
        return Ok(Bounds::Layer(layer));
    }
    let sides: [&str; 4] = Vec::from_iter(text.split(','))
        .try_into()
        .map_err(|_| refusal("type a layer's name, or the corners as x0, y0, x1, y1"))?;
    let [x0, y0, x1, y1] = sides.map(|side| on_grid(Length::parse(side, scene.settings())?, scene));
    Ok(Bounds::Corners([x0?, y0?, x1?, y1?]))
}

/// A rounded length would give other windows than the command's.
fn on_grid(length: Length, scene: &Scene) -> Result<Decimal, Error> {
    let settings = scene.settings();
    let value = length.value(settings)?;
    if settings.grid.position(settings.grid.snap(value)?) != value {
        return Err(refusal(&format!(
            "{value} is finer than the document's precision of {}",
            settings.format_length(1)
        )));
    }
    Ok(value)
}

fn refusal(cause: &str) -> Error {
    Error::BadLength(cause.to_owned())
}
