//! COCO files whose boxes are not a corner and a size in pixels, although they do not say so.
//!
//! Each check ends at the first box that speaks against it, so a proper file costs next to nothing.

use crate::formats::parsing::ReadJob;
use crate::formats::shapes::form::{Form, area};
use crate::formats::shapes::fractions::is_fraction;
use crate::formats::{Message, ReadOption};
use crate::geometry::Decimal;

/// How far tools let a box stick out of its image, as a share of its side.
const OVERHANG: f64 = 0.02;
/// Among so many proper boxes, some are narrower than their distance from the image's edge.
const TELLING_COUNT: usize = 20;

/// A `bbox` of four numbers, with what the file has to check it against.
pub struct Sample {
    pub numbers: [Decimal; 4],
    pub area: Option<f64>,
    pub image_size: Option<[Decimal; 2]>,
}

#[derive(Clone, Copy)]
pub struct Convention {
    pub form: Form,
    are_fractions: bool,
}

impl Convention {
    /// `samples` goes through the file's boxes, and gives `None` for one that states its own form.
    pub fn find<I: Iterator<Item = Option<Sample>>>(
        samples: impl Fn() -> I,
        job: &mut ReadJob<'_>,
    ) -> Self {
        let is_fraction =
            |it: &Sample| it.image_size.is_some() && it.numbers.iter().all(is_fraction);
        let has_decimals = |it: Sample| it.numbers.iter().any(|number| number.decimals() > 0);
        let mut convention = Self {
            form: Form::CornerAndSize,
            are_fractions: samples().all(|it| it.as_ref().is_some_and(is_fraction))
                && samples().flatten().any(has_decimals),
        };
        if convention.are_fractions {
            job.notice(
                "every bbox is in fractions of its image, and was multiplied by the image's size",
            );
        }
        if let Some(form) = job.options.box_form() {
            return Self { form, ..convention };
        }
        for (form, role) in [(Form::Corners, "corners"), (Form::CentreAndSize, "cxcywh")] {
            let Some(evidence) = convention.evidence(form, samples()) else {
                continue;
            };
            let remedy = |role| ReadOption::Columns.with(format!("{role}=bbox"));
            if evidence.has_stated_areas() {
                convention.form = form;
                let cause = format!(
                    "every bbox was read as {form}, since only that gives the area beside it"
                );
                job.notice(Message::new(cause).remedy(
                    "; ",
                    remedy("xywh"),
                    " reads a corner and a size",
                ));
                break;
            }
            if let Some(reason) = evidence.doubt(form) {
                let cause = format!("every bbox was read as a corner and a size, but {reason}");
                job.notice(Message::new(cause).remedy("; if so, give ", remedy(role), ""));
                break;
            }
        }
        convention
    }

    pub fn in_pixels(
        self,
        numbers: [Decimal; 4],
        image_size: Option<[Decimal; 2]>,
    ) -> [Decimal; 4] {
        match image_size.filter(|_| self.are_fractions) {
            Some(size) => std::array::from_fn(|at| numbers[at].times(size[at % 2])),
            None => numbers,
        }
    }

    /// `None` if some box cannot have this form.
    fn evidence(
        self,
        form: Form,
        samples: impl Iterator<Item = Option<Sample>>,
    ) -> Option<Evidence> {
        let mut evidence = Evidence::default();
        for sample in samples {
            let sample = sample?;
            let numbers = self.in_pixels(sample.numbers, sample.image_size);
            let [x0, y0, x1, y1] = form.corners(numbers).map(Decimal::to_f64);
            if x1 < x0 || y1 < y0 || form == Form::CentreAndSize && x0.min(y0) < -1.0 {
                return None;
            }
            evidence.count += 1;
            evidence.off_origin += usize::from(x0 > 0.0 || y0 > 0.0);
            evidence.has_image_sizes |= sample.image_size.is_some();
            evidence
                .as_usual
                .add(Form::CornerAndSize.corners(numbers), &sample);
            evidence.as_other.add(form.corners(numbers), &sample);
        }
        Some(evidence)
    }
}

/// How well the boxes fit COCO's own form, and another.
#[derive(Default)]
struct Evidence {
    count: usize,
    /// At the origin, corners and sizes are the same numbers.
    off_origin: usize,
    has_image_sizes: bool,
    as_usual: Fit,
    as_other: Fit,
}

/// How many boxes leave their image, and how many have the `area` that is stated beside them.
#[derive(Default)]
struct Fit {
    outside: usize,
    with_stated_area: usize,
}

impl Fit {
    fn add(&mut self, corners: [Decimal; 4], sample: &Sample) {
        let exceeds = |end: Decimal, side: Decimal| end.to_f64() > (1.0 + OVERHANG) * side.to_f64();
        let is_outside = |[width, height]: [Decimal; 2]| {
            exceeds(corners[2], width) || exceeds(corners[3], height)
        };
        self.outside += usize::from(sample.image_size.is_some_and(is_outside));
        // Tools round an area to a whole number, or to the digits of a short float.
        let is_stated = |stated: f64| (area(corners) - stated).abs() <= 0.5 + 1e-4 * stated;
        self.with_stated_area +=
            usize::from(sample.area.is_some_and(|it| it > 1.0 && is_stated(it)));
    }
}

impl Evidence {
    fn has_stated_areas(&self) -> bool {
        self.as_other.with_stated_area == self.count && self.as_usual.with_stated_area < self.count
    }

    fn doubt(&self, form: Form) -> Option<String> {
        let (outside, count) = (self.as_usual.outside, self.count);
        if 4 * outside > count && 4 * self.as_other.outside <= outside {
            return Some(format!(
                "{outside} of the {count} then leave their image, so they may be {form}"
            ));
        }
        let is_unchecked = !self.has_image_sizes && self.as_usual.with_stated_area == 0;
        (form == Form::Corners && is_unchecked && self.off_origin >= TELLING_COUNT)
            .then(|| format!("in all {count} the size exceeds the position, so they may be {form}"))
    }
}
