//! What all annotation formats share: from images, labels and shapes to layers of rectangles.

use std::collections::{BTreeMap, HashSet};

use crate::document::{Drawing, YAxis};
use crate::formats::import::DEFAULT_LAYER;
use crate::formats::parsing::marks::Marks;
use crate::formats::parsing::pictures::image_size;
use crate::formats::parsing::skips::{self, Skip};
use crate::formats::parsing::{ReadJob, page_key};
use crate::formats::shapes::collector::{Collector, Ring};
use crate::formats::shapes::form::{Form, area, is_placeholder, is_reversed};
use crate::formats::shapes::fractions::is_fraction;
use crate::formats::shapes::manhattan::FillRule;
use crate::formats::{Error, Message, ReadOption};
use crate::geometry::{Coord, Decimal};

pub const NOT_A_BOX: &str = "points, lines, masks and other shapes that are not boxes";
/// Angles that went through radians miss a right angle by far less than this many degrees.
const ANGLE_NOISE: f64 = 1e-6;

/// What the layers stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layers {
    Images,
    Labels,
}

impl Layers {
    /// What `--by` asks for, or else the format's `usual`.
    pub fn requested(usual: Self, job: &ReadJob<'_>) -> Result<Self, Error> {
        if let Some(by) = job.options.page_by.as_ref().filter(|by| !names_images(by)) {
            return Err(Error::not_found("key for pages", by, &["image"]));
        }
        let Some(by) = &job.options.by else {
            return Ok(usual);
        };
        match &*by.to_lowercase() {
            _ if names_images(by) => Ok(Self::Images),
            "label" | "class" | "class_name" | "category" | "category_id" => Ok(Self::Labels),
            _ => Err(Error::not_found("key for layers", by, &["image", "label"])),
        }
    }
}

fn names_images(key: &str) -> bool {
    let keys = ["image", "image_id", "file", "filename", "frame", "task"];
    keys.iter().any(|it| it.eq_ignore_ascii_case(key))
}

/// The point that a box is rotated about.
#[derive(Clone, Copy)]
pub enum Pivot {
    Centre,
    FirstCorner,
}

pub enum Shape {
    Box(Form, [Decimal; 4]),
    /// An upright box, turned clockwise on the screen.
    Rotated {
        corners: [Decimal; 4],
        degrees: f64,
        pivot: Pivot,
    },
    Polygon(Ring),
    /// One that is no box, and lies within the bounding box of these points.
    Around(Ring),
    /// One that may lie anywhere, with the reason for skipping it.
    Other(&'static str),
}

impl Shape {
    /// The area of its upright box.
    fn extent(&self) -> f64 {
        match self {
            Self::Box(form, numbers) => area(form.corners(*numbers)),
            Self::Rotated { corners, .. } => area(*corners),
            Self::Polygon(ring) | Self::Around(ring) => {
                let ends = |axis: usize| ring.iter().map(move |point| point[axis]);
                let hull = [ends(0).min(), ends(1).min(), ends(0).max(), ends(1).max()];
                area(hull.map(Option::unwrap_or_default))
            }
            Self::Other(_) => 0.0,
        }
    }
}

pub struct Boxes {
    collector: Collector,
    layers: Layers,
    /// Whether each image is a page with a layer for each label. `layers` is then `Images`.
    has_labels_on_pages: bool,
    /// Whether a rectangle on an image's layer is named by its label.
    pub has_names: bool,
    image: String,
    /// The images that have shapes, where layers are labels.
    overlaid: HashSet<String>,
    /// The picture of the only such image.
    picture: Option<String>,
    current_picture: Option<String>,
    /// By the image's name.
    sizes: BTreeMap<String, [u32; 2]>,
}

impl Boxes {
    pub fn new(layers: Layers, job: &ReadJob<'_>) -> Self {
        let mut collector = Collector::new(job);
        collector.settings.unit = Some("px".to_owned());
        collector.settings.y_axis = YAxis::Down;
        let has_pages = job.options.page_by.is_some();
        Self {
            collector,
            layers: if has_pages { Layers::Images } else { layers },
            has_labels_on_pages: has_pages && layers == Layers::Labels,
            has_names: true,
            image: DEFAULT_LAYER.to_owned(),
            overlaid: HashSet::new(),
            picture: None,
            current_picture: None,
            sizes: BTreeMap::new(),
        }
    }

    /// For coordinates that are not pixels.
    pub fn clear_unit(&mut self) {
        self.collector.settings.unit = None;
    }

    /// The next shapes are on this image.
    pub fn select_image(&mut self, name: &str) {
        name.clone_into(&mut self.image);
        self.current_picture = None;
        if self.has_labels_on_pages {
            self.collector.select_layer(&page_key::join(name, ""));
        } else if self.layers == Layers::Images {
            self.collector.select_layer(name);
        }
    }

    /// Keeps the file name of the selected image.
    pub fn set_picture(&mut self, file: &str, job: &mut ReadJob<'_>) {
        if file.is_empty() {
            return;
        }
        match self.layers {
            Layers::Images => drop(job.images.insert(self.image.clone(), file.to_owned())),
            Layers::Labels => self.current_picture = Some(file.to_owned()),
        }
    }

    /// Keeps the width and height that the file states for the selected image.
    pub fn set_size(&mut self, sides: [&str; 2], job: &ReadJob<'_>) {
        if job.options.for_display
            && let Some(size) = image_size(sides)
        {
            self.sizes.insert(self.image.clone(), size);
        }
    }

    pub fn add(
        &mut self,
        label: &str,
        shape: Shape,
        marks: Marks,
        job: &mut ReadJob<'_>,
    ) -> Result<(), Error> {
        let of_label = if label.is_empty() {
            DEFAULT_LAYER
        } else {
            label
        };
        let key = self
            .has_labels_on_pages
            .then(|| page_key::join(&self.image, of_label));
        let (layer, name) = match (&key, self.layers) {
            (Some(key), _) => (&**key, ""),
            (None, Layers::Images) => (&*self.image, if self.has_names { label } else { "" }),
            (None, Layers::Labels) => (of_label, ""),
        };
        if self.layers == Layers::Labels && !self.overlaid.contains(&self.image) {
            self.overlaid.insert(self.image.clone());
            self.picture = self.current_picture.clone();
        }
        let collector = &mut self.collector;
        collector.select_layer(layer);
        if !job.admits(marks, || shape.extent()) {
            return Ok(());
        }
        match shape {
            Shape::Box(
                form @ (Form::CornerAndSize | Form::CentreAndSize),
                numbers @ [_, _, width, height],
            ) if width.signum() < 0 || height.signum() < 0 => {
                let skip = match is_placeholder(numbers) {
                    true => Skip::NOWHERE,
                    false => around(form.corners(numbers).as_chunks().0),
                };
                job.skip(layer, "boxes with a negative size", skip);
            }
            Shape::Box(form, numbers) => {
                if form == Form::Corners && is_reversed(numbers) {
                    job.notice("boxes whose high corner is below their low one were turned round");
                }
                collector.rect(&form.corners(numbers), name)?;
            }
            Shape::Rotated {
                corners,
                degrees,
                pivot,
            } => match turned(corners, degrees, pivot) {
                Some(corners) => collector.rect(&corners, name)?,
                None => {
                    let skip = tilted(corners, degrees, pivot);
                    collector.skip(layer, "rotated boxes", skip, job)?;
                }
            },
            Shape::Polygon(ring) if ring.len() < 3 => job.skip(layer, NOT_A_BOX, around(&ring)),
            Shape::Polygon(ring) => collector.polygon(&[ring], FillRule::EvenOdd, name)?,
            Shape::Around(points) => job.skip(layer, NOT_A_BOX, around(&points)),
            Shape::Other(reason) => job.skip(layer, reason, Skip::ANYWHERE),
        }
        Ok(())
    }

    pub fn finish(self, job: &mut ReadJob<'_>) -> Result<Drawing, Error> {
        let mut drawing = self.collector.finish(job)?;
        if drawing.settings.unit.is_some() && are_fractions(&drawing) {
            drawing.settings.unit = None;
            let cause = "every box lies between 0 and 1, so the figures are fractions of the image and \
                         not pixels";
            job.notice(Message::new(cause).about_whole_file());
        }
        job.layers_are_images = self.layers == Layers::Images;
        job.images_overlaid = self.overlaid.len() > 1;
        (job.unread).push("whatever the annotations hold besides their boxes".to_owned());
        if job.layers_are_images {
            job.image_sizes = self.sizes;
        } else if let [image] = Vec::from_iter(&self.overlaid)[..]
            && let Some(&size) = self.sizes.get(image)
        {
            let names = drawing.layers.iter().map(|layer| layer.style.name.clone());
            job.image_sizes = names.map(|name| (name, size)).collect();
        }
        if job.images_overlaid {
            let count = self.overlaid.len();
            let cause = Message::new(format!(
                "the boxes of {count} images are overlaid on one plane"
            ));
            job.notice(cause.remedy("; without ", ReadOption::By, ", each image is a layer"));
        } else if let Some(picture) = self.picture {
            let names = drawing.layers.iter().map(|layer| layer.style.name.clone());
            job.images = names.map(|name| (name, picture.clone())).collect();
        }
        Ok(drawing)
    }
}

fn around(points: &[[Decimal; 2]]) -> Skip {
    Skip::around(points.iter().map(|point| point.map(Decimal::to_f64)))
}

/// Where a box lies that is turned by any angle.
fn tilted(corners: [Decimal; 4], degrees: f64, pivot: Pivot) -> Skip {
    let sides @ [x0, y0, x1, y1] = corners.map(Decimal::to_f64);
    let [px, py] = match pivot {
        Pivot::Centre => [x0.midpoint(x1), y0.midpoint(y1)],
        Pivot::FirstCorner => [x0, y0],
    };
    let (sin, cos) = degrees.to_radians().sin_cos();
    let turn = |[x, y]: [f64; 2]| {
        let [right, down] = [x - px, y - py];
        [px + right * cos - down * sin, py + right * sin + down * cos]
    };
    Skip::around(skips::corners(sides).map(turn)).with_area(((x1 - x0) * (y1 - y0)).abs())
}

fn are_fractions(drawing: &Drawing) -> bool {
    let grid = drawing.settings.grid;
    let mut numbers = drawing
        .rects()
        .flat_map(<[Coord; 4]>::from)
        .map(|it| grid.position(it));
    grid.decimals() > 0 && drawing.rects().next().is_some() && numbers.all(|it| is_fraction(&it))
}

/// `None` unless the angle is a whole number of right angles.
fn turned([x0, y0, x1, y1]: [Decimal; 4], degrees: f64, pivot: Pivot) -> Option<[Decimal; 4]> {
    let turns = (degrees / 90.0).round();
    let is_right = (degrees - 90.0 * turns).abs() < ANGLE_NOISE;
    let (pivot_x, pivot_y) = match pivot {
        Pivot::Centre => ((x0 + x1).halved(), (y0 + y1).halved()),
        Pivot::FirstCorner => (x0, y0),
    };
    let turn = |x: Decimal, y: Decimal| {
        let (mut right, mut down) = (x - pivot_x, y - pivot_y);
        for _ in 0..turns.rem_euclid(4.0) as u8 {
            (right, down) = (-down, right);
        }
        [pivot_x + right, pivot_y + down]
    };
    let ([x0, y0], [x1, y1]) = (turn(x0, y0), turn(x1, y1));
    is_right.then_some([x0, y0, x1, y1])
}
