//! What a layer lacks of its file: the shapes that a reader skipped, and where they lie.
//!
//! Their boxes are floats in the drawing's unit, so that no change of precision has to follow them.
//! They are rounded outwards when they are put on a grid.

use std::fmt;
use std::sync::Arc;

use crate::geometry::{Coord, MAX_COORD};
use crate::{Grid, Rect};

/// What a few operations on a float can make of it, as a share of its size.
const NOISE: f64 = 8.0 * f64::EPSILON;

/// The shapes that were left out of one layer for one reason. A clone shares their boxes.
///
/// It prints as one line, which [`Self::parse`] reads.
///
/// ```
/// use rectunion::document::SkippedShapes;
/// use rectunion::{Grid, Rect};
///
/// let skipped = SkippedShapes::parse("2 circles; anywhere 1; in 0 0 1.5 1.5").unwrap();
/// assert_eq!((skipped.count(), skipped.reason(), skipped.unplaced()), (2, "circles", 1));
/// assert!(skipped.boxes(Grid::new(0)?).eq([Rect::new(0, 0, 2, 2)?]));
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SkippedShapes {
    reason: String,
    count: u64,
    unplaced: u64,
    is_cut_out: bool,
    extents: Arc<Extents>,
}

/// Every number is finite.
#[derive(Debug, PartialEq)]
struct Extents {
    area: Option<f64>,
    boxes: Vec<[f64; 4]>,
}

// With this, `Arc` finds two clones equal without looking at their boxes.
impl Eq for Extents {}

impl SkippedShapes {
    /// `boxes` are each a low corner and a high one. One that is not finite counts as unplaced.
    pub(crate) fn new(
        reason: &str,
        count: u64,
        unplaced: u64,
        area: Option<f64>,
        mut boxes: Vec<[f64; 4]>,
    ) -> Self {
        let given = boxes.len();
        boxes.retain(|sides| sides.iter().all(|side| side.is_finite()));
        let area = area.filter(|area| area.is_finite());
        Self {
            reason: reason.replace(|it: char| it == ';' || it.is_control(), ","),
            count,
            unplaced: unplaced.saturating_add((given - boxes.len()) as u64),
            is_cut_out: false,
            extents: Arc::new(Extents { area, boxes }),
        }
    }

    /// Reads what it prints as.
    pub fn parse(line: &str) -> Option<Self> {
        let mut parts = line.split(';').map(str::trim);
        let (count, reason) = parts.next()?.split_once(' ')?;
        let (mut unplaced, mut area, mut boxes) = (0, None, Vec::new());
        let mut is_cut_out = false;
        for part in parts {
            match part.split_once(' ')? {
                ("cut", "out") => is_cut_out = true,
                ("area", number) => area = Some(number.parse().ok()?),
                ("anywhere", number) => unplaced = number.parse().ok()?,
                ("in", sides) => {
                    let sides = sides.split_ascii_whitespace().map(|it| it.parse().ok());
                    let sides: [f64; 4] = sides.collect::<Option<Vec<_>>>()?.try_into().ok()?;
                    boxes.push((sides[0] <= sides[2] && sides[1] <= sides[3]).then_some(sides)?);
                }
                _ => return None,
            }
        }
        let count: u64 = count.parse().ok()?;
        (count.checked_sub(unplaced)? >= boxes.len() as u64).then(|| Self {
            is_cut_out,
            ..Self::new(reason, count, unplaced, area, boxes)
        })
    }

    /// What they were, such as `polygons with slanted edges`.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// How many there were. Those that have no box and are not unplaced cover nothing, such as a
    /// row without coordinates.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// How many may lie anywhere, since the file does not tell where.
    pub fn unplaced(&self) -> u64 {
        self.unplaced
    }

    /// Whether they were in a cut-out that has been applied to the layer, so that they may take area
    /// from it rather than add any.
    pub fn is_cut_out(&self) -> bool {
        self.is_cut_out
    }

    /// The same shapes for a layer that theirs has been taken from. Those that may have added area
    /// may now take it, and the other way round.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self {
            is_cut_out: !self.is_cut_out,
            ..self.clone()
        }
    }

    /// The same shapes, for a layer that they may change outside their boxes too.
    #[must_use]
    pub fn anywhere(&self) -> Self {
        let unplaced = (self.unplaced).saturating_add(self.extents.boxes.len() as u64);
        Self {
            is_cut_out: self.is_cut_out,
            ..Self::new(
                &self.reason,
                self.count,
                unplaced,
                self.extents.area,
                Vec::new(),
            )
        }
    }

    pub(super) fn as_cut_out(&self) -> Self {
        Self {
            is_cut_out: true,
            ..self.clone()
        }
    }

    /// For each whose place is known, a rectangle of the drawing's grid that holds all of it.
    pub fn boxes(&self, grid: Grid) -> impl ExactSizeIterator<Item = Rect> {
        let steps_per_unit = 10_f64.powi(grid.decimals() as i32);
        (self.extents.boxes.iter()).map(move |sides| {
            let [x0, y0, x1, y1] = sides.map(|side| side * steps_per_unit);
            let [[x0, x1], [y0, y1]] = [[x0, x1], [y0, y1]].map(rounded_outwards);
            Rect { x0, y0, x1, y1 }
        })
    }

    /// The sum of those of their areas that are known.
    #[cfg(feature = "formats")]
    pub(crate) fn area(&self) -> Option<f64> {
        self.extents.area
    }

    /// The same shapes once their x and y have been multiplied by these.
    #[must_use]
    pub fn scaled(&self, [across, up]: [f64; 2]) -> Self {
        let scaled = |&[x0, y0, x1, y1]: &[f64; 4]| {
            let [x0, y0, x1, y1] = [x0 * across, y0 * up, x1 * across, y1 * up];
            [x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1)]
        };
        let area = (self.extents.area).map(|area| area * (across * up).abs());
        let boxes = self.extents.boxes.iter().map(scaled).collect();
        Self {
            is_cut_out: self.is_cut_out,
            ..Self::new(&self.reason, self.count, self.unplaced, area, boxes)
        }
    }
}

/// A side that misses a step only by a float's noise is on it, or a box that abuts a window would
/// reach into it. Where the noise is a good part of a step, it widens the box instead.
fn rounded_outwards(sides: [f64; 2]) -> [Coord; 2] {
    let limit = MAX_COORD as f64;
    let [low, high] = sides.map(|side| side.clamp(-limit, limit));
    let noise = low.abs().max(high.abs()) * NOISE;
    let inwards = if noise < 0.1 { noise } else { -noise };
    [(low + inwards).floor(), (high - inwards).ceil()]
        .map(|side| (side as Coord).clamp(-MAX_COORD, MAX_COORD))
}

impl fmt::Display for SkippedShapes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.count, self.reason)?;
        if self.is_cut_out {
            write!(f, "; cut out")?;
        }
        if let Some(area) = self.extents.area {
            write!(f, "; area {area}")?;
        }
        if self.unplaced > 0 {
            write!(f, "; anywhere {}", self.unplaced)?;
        }
        let mut boxes = self.extents.boxes.iter();
        boxes.try_for_each(|[x0, y0, x1, y1]| write!(f, "; in {x0} {y0} {x1} {y1}"))
    }
}

/// Each is its line of text. A binary format may tell fields apart only by their order, and could not
/// read what it stored before there was this one. So there it is a unit, which takes no bytes.
#[cfg(feature = "serde")]
pub(super) mod as_lines {
    use serde::{Deserialize, Deserializer, Serializer, de};

    use super::SkippedShapes;

    pub fn serialize<S: Serializer>(all: &[SkippedShapes], to: S) -> Result<S::Ok, S::Error> {
        if !to.is_human_readable() {
            return to.serialize_unit();
        }
        to.collect_seq(all.iter().map(ToString::to_string))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<SkippedShapes>, D::Error> {
        if !from.is_human_readable() {
            return <()>::deserialize(from).map(|()| Vec::new());
        }
        let lines = Vec::<String>::deserialize(from)?;
        let all: Option<_> = lines.iter().map(|it| SkippedShapes::parse(it)).collect();
        all.ok_or_else(|| de::Error::custom("expected a count of skipped shapes and their boxes"))
    }
}
