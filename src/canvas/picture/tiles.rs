//! The cache of tiles.
//!
//! All tiles on a sheet show one spec, at exactly the screen's resolution. Panning adds tiles, an
//! edit replaces those that it touches, and anything else makes a new sheet. Until that is ready
//! the old one is stretched into place. One batch is under way at a time, and is shown all at once.

use std::collections::HashMap;
use std::fmt;
use std::task::Poll;

use egui::{Color32, ColorImage, Painter, TextureHandle, TextureOptions, pos2};

use super::raster::Rasteriser;
use super::spec::{Filter, Look, Place, Spec, TILE};
use crate::background::{Cancel, Job};
use crate::canvas::view::View;
use crate::document::Scene;

/// Past this many edited rectangles, redrawing every tile is quicker than finding those touched.
const MAX_TRACED: usize = 10_000;

#[derive(Debug, Default)]
pub struct Tiles {
    sheet: Option<Sheet>,
    job: Option<Job<Batch>>,
    /// Whether the job only prepares tiles outside the frame, and so may be dropped.
    is_spare_time: bool,
}

struct Sheet {
    /// `None` once the document has changed too much for any tile to be kept. An old scene is as
    /// large as what has changed.
    scene: Option<Scene>,
    view: View,
    look: Look,
    filter: Filter,
    grain: f64,
    /// An empty tile has no texture.
    tiles: HashMap<Place, Option<TextureHandle>>,
}

#[derive(Debug)]
struct Batch {
    spec: Spec,
    grain: f64,
    /// The tiles of the present sheet that are still right.
    kept: Vec<Place>,
    made: Vec<(Place, Option<ColorImage>)>,
}

/// The sheet that a batch adds to.
struct Base {
    scene: Scene,
    grain: f64,
    places: Vec<Place>,
}

impl Tiles {
    pub fn shown(&self) -> Option<&Filter> {
        self.sheet.as_ref().map(|sheet| &sheet.filter)
    }

    /// Takes up finished tiles, and starts on those that `wanted` still lacks.
    pub fn refresh(&mut self, ctx: &egui::Context, wanted: &Spec) {
        if let Some(Poll::Ready(batch)) = self.job.as_ref().map(Job::poll) {
            self.job = None;
            if let Some(batch) = batch {
                self.accept(ctx, batch);
            }
        }
        if let Some(sheet) = &mut self.sheet {
            (sheet.scene).take_if(|old| wanted.scene.changes_since(old).nth(MAX_TRACED).is_some());
        }
        if self.job.is_some() && !self.is_spare_time {
            return;
        }
        let mut spec = wanted.clone();
        let mut places = places_in(&spec.view, [0.0; 2], 0);
        let mut base = None;
        let mut is_spare_time = false;
        if let Some(sheet) = &self.sheet
            && let Some(scene) = sheet
                .scene
                .as_ref()
                .filter(|it| it.has_header_of(&wanted.scene))
            && let Some(shift) = sheet.shift_to(wanted)
            && let Some(refiltered) = sheet.filter.differences(&wanted.filter)
        {
            let has_all = |places: &[Place]| places.iter().all(|it| sheet.tiles.contains_key(it));
            places = places_in(&wanted.view, shift, 0);
            let is_right =
                scene.revision() == wanted.scene.revision() && sheet.filter == wanted.filter;
            if is_right && has_all(&places) {
                places = places_in(&wanted.view, shift, 1);
                is_spare_time = true;
                if self.job.is_some() || has_all(&places) {
                    return;
                }
            }
            let mut near = places_in(&wanted.view, shift, 2);
            spec.view = sheet.view;
            let is_refiltered = |place| refiltered.iter().any(|&it| spec.reach(place).touches(it));
            near.retain(|&place| sheet.tiles.contains_key(&place) && !is_refiltered(place));
            base = Some(Base {
                scene: scene.clone(),
                grain: sheet.grain,
                places: near,
            });
        }
        self.is_spare_time = is_spare_time;
        self.job = Some(Job::start(
            "tiles",
            crate::canvas::waker(ctx),
            move |cancel| make(spec, base, places, cancel),
        ));
    }

    pub fn paint(&self, painter: &Painter, view: &View) {
        let Some(sheet) = &self.sheet else { return };
        let drawn = &sheet.view;
        let edge = |axis: usize, count: i32| {
            let (from, to) = (&drawn.axes[axis], &view.axes[axis]);
            let points = f64::from(count) * TILE as f64 / f64::from(drawn.pixels_per_point);
            view.round(to.screen_of(from.centre) + (points - from.middle) * (to.scale / from.scale))
                as f32
        };
        let whole = egui::Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        for (&[column, row], texture) in &sheet.tiles {
            let [min, max] = [0, 1].map(|far| pos2(edge(0, column + far), edge(1, row + far)));
            let area = egui::Rect::from_two_pos(min, max);
            if let Some(texture) = texture
                && area.intersects(view.frame)
                && area.width() < 1e6
            {
                painter.image(texture.id(), egui::Rect { min, max }, whole, Color32::WHITE);
            }
        }
    }

    fn accept(&mut self, ctx: &egui::Context, batch: Batch) {
        let mut tiles = self
            .sheet
            .take()
            .map(|sheet| sheet.tiles)
            .unwrap_or_default();
        tiles.retain(|place, _| batch.kept.contains(place));
        let upload = |image| ctx.load_texture("canvas tile", image, TextureOptions::NEAREST);
        tiles.extend((batch.made.into_iter()).map(|(place, image)| (place, image.map(upload))));
        self.sheet = Some(Sheet {
            scene: Some(batch.spec.scene),
            view: batch.spec.view,
            look: batch.spec.look,
            filter: batch.spec.filter,
            grain: batch.grain,
            tiles,
        });
    }
}

impl Sheet {
    /// The whole pixels by which the sheet has been panned, if it can serve `wanted` at all.
    fn shift_to(&self, wanted: &Spec) -> Option<[f64; 2]> {
        let density = wanted.view.pixels_per_point;
        let [x, y] = [0, 1].map(|axis| {
            let from = &self.view.axes[axis];
            let to = &wanted.view.axes[axis];
            let shift = (to.screen_of(from.centre) - from.middle) * f64::from(density);
            let is_aligned = from.scale == to.scale && (shift - shift.round()).abs() < 0.01;
            (is_aligned && shift.abs() < 1e6).then_some(shift.round())
        });
        let is_alike = self.view.pixels_per_point == density && self.look == wanted.look;
        is_alike.then_some([x?, y?])
    }
}

impl fmt::Debug for Sheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Sheet of {} tiles", self.tiles.len())
    }
}

/// The tiles that fill the frame once panned by `shift` pixels, and `rings` more around them.
fn places_in(view: &View, shift: [f64; 2], rings: i32) -> Vec<Place> {
    let [columns, rows] = [0, 1].map(|axis| {
        let [first, last] = [view.frame.min[axis], view.frame.max[axis]].map(|points| {
            ((f64::from(points * view.pixels_per_point) - shift[axis]) / TILE as f64).floor() as i32
        });
        first - rings..=last + rings
    });
    rows.flat_map(|row| columns.clone().map(move |column| [column, row]))
        .collect()
}

fn make(spec: Spec, base: Option<Base>, mut places: Vec<Place>, cancel: &Cancel) -> Batch {
    let (grain, kept) = match base {
        Some(base) => (base.grain, untouched(&spec, &base.scene, base.places)),
        None => (spec.grain(), Vec::new()),
    };
    places.retain(|place| !kept.contains(place));
    let render = |places: &[Place]| -> Vec<_> {
        let mut rasteriser = Rasteriser::new(&spec, grain);
        (places.iter().take_while(|_| !cancel.is_requested()))
            .map(|&place| (place, rasteriser.render(place)))
            .collect()
    };
    // One core is left for the UI thread.
    let cores = std::thread::available_parallelism().map_or(1, |cores| cores.get());
    let share = places.len().div_ceil((cores - 1).clamp(1, 8)).max(1);
    let made = if places.len() <= share {
        render(&places)
    } else {
        crate::parallel::map(places.chunks(share).collect(), render).concat()
    };
    Batch {
        spec,
        grain,
        kept,
        made,
    }
}

/// Those of the tiles that no edit since `older` has fallen in.
fn untouched(spec: &Spec, older: &Scene, places: Vec<Place>) -> Vec<Place> {
    let mut tiles: Vec<_> = places
        .into_iter()
        .map(|place| (place, spec.reach(place)))
        .collect();
    for change in spec.scene.changes_since(older) {
        for shape in [older, &spec.scene]
            .into_iter()
            .filter_map(|scene| scene.get(change.id()))
        {
            tiles.retain(|(_, reach)| !reach.touches(shape.rect));
        }
    }
    tiles.into_iter().map(|(place, _)| place).collect()
}
