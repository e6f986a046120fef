//! Setting a picture's scale.

use rectunion::canvas::Draft;
use rectunion::document::{Settings, Underlay};
use rectunion::formats::Length;
use rectunion::geometry::Decimal;
use rectunion::{Error, Grid};

/// A step of the precision may be this many of a scan's pixels long, or of a PDF's points. The
/// lines of a PDF are exact, and a trace of them should be too.
const COARSEST_STEP: [f64; 2] = [3.0, 0.1];
const POINTS_PER_INCH: f64 = 72.0;

/// The usual scales of drawings, each with the length that an inch on paper stands for.
pub const PAPER_SCALES: [(&str, &str); 17] = [
    ("1:20", "0.508 m"),
    ("1:25", "0.635 m"),
    ("1:50", "1.27 m"),
    ("1:100", "2.54 m"),
    ("1:200", "5.08 m"),
    ("1:500", "12.7 m"),
    ("1/16\" = 1'", "16'"),
    ("3/32\" = 1'", "128 in"),
    ("1/8\" = 1'", "8'"),
    ("3/16\" = 1'", "64 in"),
    ("1/4\" = 1'", "4'"),
    ("3/8\" = 1'", "32 in"),
    ("1/2\" = 1'", "2'"),
    ("3/4\" = 1'", "16 in"),
    ("1\" = 1'", "1'"),
    ("1\" = 10'", "10'"),
    ("1\" = 20'", "20'"),
];

/// That a line on the picture has a certain length.
#[derive(Clone, Copy)]
pub struct Scaling {
    /// In the drawing's present unit.
    pub ends: [[f64; 2]; 2],
    pub length: Length,
    /// Whether the rectangles stay on the picture, or else keep their sizes.
    pub takes_rects: bool,
    pub is_pdf: bool,
}

impl Scaling {
    /// The ends of an inch on the paper of a PDF.
    pub fn inch_on(underlay: &Underlay) -> [[f64; 2]; 2] {
        [0.0, POINTS_PER_INCH].map(|x| underlay.to_drawing([x, 0.0]))
    }

    /// The new unit, and what positions on the picture are multiplied by.
    pub fn factor(&self, present: &Settings) -> Result<(Settings, Decimal), Error> {
        let mut settings = present.clone();
        if !settings.has_known_unit() {
            self.length.lend_unit(&mut settings);
        }
        let [[x0, y0], [x1, y1]] = self.ends;
        let factor = self.length.value(&settings)?.to_f64() / (x1 - x0).hypot(y1 - y0);
        if !(1e-15..1e15).contains(&factor) {
            let cause = if factor > 0.0 {
                "no picture has such a scale"
            } else {
                "the length must be more than zero"
            };
            return Err(Error::BadLength(cause.to_owned()));
        }
        Ok((settings, decimal(factor)))
    }

    pub fn apply(&self, draft: &mut Draft<'_>) -> Result<(), Error> {
        let scene = draft.document.scene().clone();
        let (mut settings, factor) = self.factor(scene.settings())?;
        let Some(before) = &scene.settings().underlay else {
            return Ok(());
        };
        let mut underlay = before.scaled(factor);
        underlay.scale = decimal(underlay.scale.to_f64());
        underlay.origin = underlay.origin.map(|at| decimal(at.to_f64()));
        let mut factor_of_rects = factor;
        if self.takes_rects || scene.is_empty() {
            let decimals =
                -(COARSEST_STEP[usize::from(self.is_pdf)] * underlay.scale.to_f64()).log10();
            settings.grid = settings
                .usual_grid()
                .max(Grid::new(decimals.ceil() as u32)?);
            // The other pages have the same grid, and must not be rounded.
            if scene.pages().len() > 1 && scene.settings().has_known_unit() {
                settings.grid = settings.grid.max(scene.settings().grid);
            }
        } else {
            // The first mark stays where it is among the rectangles.
            let mark = self.ends[0].map(|at| decimal(at * (1.0 - factor.to_f64())));
            underlay.origin = [0, 1].map(|axis| underlay.origin[axis] + mark[axis]);
            factor_of_rects = Decimal::from(1);
        }
        settings.underlay = Some(underlay);
        settings.scale_is_unknown = false;
        draft.document.rescale(factor_of_rects, settings)?;
        draft.say(
            "The scale is set. Check a known length with M. Then trace with R, or with L by corners.",
        );
        Ok(())
    }
}

/// Twelve digits are more than a pointer can mark, and leave out the noise of floats.
pub(super) fn decimal(number: f64) -> Decimal {
    format!("{number:.11e}").parse().unwrap_or_default()
}
