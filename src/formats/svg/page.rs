//! The page: how large a user unit is on it, and which shapes are its background.

use svgtypes::Length;

use super::affine::{Affine, Point};
use super::context::{aspect_ratio, view_box};
use super::css::{Element, Property};
use super::units::Unit;
use crate::formats::error::counted;
use crate::formats::parsing::ReadJob;
use crate::formats::{Message, ReadOption};
use crate::geometry::Decimal;

/// A background covers this much of the page's width and of its height. One that was drawn by hand,
/// or is inset by its stroke, misses a little.
const LEAST_COVER: f64 = 0.98;

/// The size that the root gives to the page.
pub struct Page {
    pub unit: Unit,
    size: Point,
    /// From user units to the page's unit, measured from its top left corner.
    pub transform: Affine,
}

impl Page {
    /// `None` if it leaves its size to the viewer.
    pub fn of(root: &Element<'_>) -> Option<Self> {
        let sides = [Property::Width, Property::Height].map(|side| {
            let Length { number, unit } = root.get(side)?.to_ascii_lowercase().parse().ok()?;
            let number = Decimal::try_from(number).ok()?;
            Some((number, Unit::of(unit)?)).filter(|_| number.signum() > 0)
        });
        let (_, unit) = sides[0].or(sides[1])?;
        let [width, height] = sides.map(|side| side.map(|(number, own)| own.convert(number, unit)));
        let Some(view_box) = view_box(root) else {
            return Some(Self {
                unit,
                size: [width?, height?],
                transform: Affine::scale([Unit::PIXEL.convert(1.into(), unit); 2]),
            });
        };
        // A side that is not given follows from the other.
        let [_, [across, down]] = view_box;
        let size = [
            width.or_else(|| height?.times(across).divided_by(down))?,
            height.or_else(|| width?.times(down).divided_by(across))?,
        ];
        Some(Self {
            unit,
            size,
            transform: Affine::view(view_box, size, aspect_ratio(root))?,
        })
    }

    /// Says that figures in user units are not in the unit that the page was drawn in.
    pub fn note_unit(&self, job: &mut ReadJob<'_>) {
        if self.unit == Unit::PIXEL {
            return;
        }
        let symbol = self.unit.symbol;
        let [width, height] = self.size.map(to_six_digits);
        let [across, down] = self.transform.scales().map(to_six_digits);
        let step = if across == down {
            across.to_string()
        } else {
            format!("{across} by {down}")
        };
        let cause = Message::new(format!(
            "the page is {width} by {height} {symbol}, and the figures are in user units of {step} \
             {symbol}"
        ));
        job.notice(cause.remedy(
            "; ",
            ReadOption::PageUnits,
            &format!(" gives them in {symbol}"),
        ));
    }
}

fn to_six_digits(number: Decimal) -> Decimal {
    format!("{:.5e}", number.to_f64()).parse().unwrap_or(number)
}

/// Finds the rectangles that cover the whole page.
pub struct Backgrounds {
    /// Two opposite corners, if the file tells.
    page: Option<[Point; 2]>,
    are_left_out: bool,
    count: u64,
}

impl Backgrounds {
    pub fn new(page: Option<[Point; 2]>, job: &ReadJob<'_>) -> Self {
        Self {
            page,
            are_left_out: job.options.skip_background,
            count: 0,
        }
    }

    /// Whether the rectangle with these opposite corners is to be left out.
    pub fn excludes(&mut self, corners: [Point; 2]) -> bool {
        let Some(page) = self.page else {
            return false;
        };
        let covers = |axis: usize| {
            let [(low, high), (page_low, page_high)] =
                [corners, page].map(|[a, b]| (a[axis].min(b[axis]), a[axis].max(b[axis])));
            let covered = high.min(page_high) - low.max(page_low);
            covered.signum() > 0
                && covered.to_f64() >= LEAST_COVER * (page_high - page_low).to_f64()
        };
        let is_background = covers(0) && covers(1);
        self.count += u64::from(is_background);
        is_background && self.are_left_out
    }

    pub fn report(&self, job: &mut ReadJob<'_>) {
        let subject = counted(self.count, "rectangle");
        match (self.count, self.are_left_out) {
            (0, false) => {}
            (0, true) => job.notice(
                Message::about(ReadOption::SkipBackground, " found", "there is")
                    .text(" no rectangle over the whole page"),
            ),
            (_, true) => job.notice(format!(
                "left out the background: {subject} over the whole page"
            )),
            (_, false) => job.notice(
                Message::new(format!("the figures include {subject} over the whole page")).remedy(
                    "; ",
                    ReadOption::SkipBackground,
                    " leaves out such a background",
                ),
            ),
        }
    }
}
