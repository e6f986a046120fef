//! The drawings that are built into the binary.

use rectunion::document::{Color, Drawing, Layer, LayerStyle, Settings};
use rectunion::formats::{self, Progress, ReadOptions};
use rectunion::{Grid, Rect};

pub type Error = Box<dyn std::error::Error + Send + Sync>;

const FLOOR_PLAN: &[u8] = include_bytes!("../../../../assets/floor-plan.rects");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sample {
    FloorPlan,
    Trellis,
    Million,
}

impl Sample {
    pub const ALL: [Self; 3] = [Self::FloorPlan, Self::Trellis, Self::Million];

    pub fn name(self) -> &'static str {
        match self {
            Self::FloorPlan => "Floor plan",
            Self::Trellis => "Trellis",
            Self::Million => "A million",
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Self::FloorPlan => "Rooms round a court",
            Self::Trellis => "48 slats, 529 holes",
            Self::Million => "Ripples in halftone",
        }
    }

    pub fn drawing(self) -> Result<Drawing, Error> {
        Ok(match self {
            Self::FloorPlan => {
                let (options, progress) = (ReadOptions::default(), Progress::new());
                formats::read_from(FLOOR_PLAN, self.name(), &options, &progress)?.drawing
            }
            Self::Trellis => trellis(24)?,
            Self::Million => ripples(1_000)?,
        })
    }

    /// The same drawing with few enough rectangles for a thumbnail.
    pub fn miniature(self) -> Result<Drawing, Error> {
        Ok(match self {
            Self::FloorPlan => self.drawing()?,
            Self::Trellis => trellis(6)?,
            Self::Million => ripples(14)?,
        })
    }
}

fn trellis(slats: i64) -> Result<Drawing, rectunion::Error> {
    let (mut uprights, mut rails, length) = (Vec::new(), Vec::new(), slats * 100 + 40);
    for start in (0..slats).map(|slat| slat * 100 + 50) {
        uprights.push(Rect::new(start, 0, start + 40, length)?);
        rails.push(Rect::new(0, start, length, start + 40)?);
    }
    Ok(assemble(
        "mm",
        Grid::default(),
        [("Uprights", 2, uprights), ("Rails", 1, rails)],
    ))
}

/// A square of cells, each as large as two interfering waves are high there. The largest overlap.
fn ripples(side: i64) -> Result<Drawing, rectunion::Error> {
    let mut bands = [const { Vec::new() }; 3];
    let waves = (side as f64 / 8.0).min(9.0);
    for (column, row) in (0..side).flat_map(|row| (0..side).map(move |column| (column, row))) {
        let [x, y] = [column, row].map(|at| at as f64 / side as f64);
        let wave = |from_x: f64, from_y: f64| {
            ((x - from_x).hypot(y - from_y) * waves * std::f64::consts::TAU).cos()
        };
        let height = (wave(0.3, 0.35) + wave(0.72, 0.62) + 2.0) / 4.0;
        let [wide, tall] = [46.0, 36.0].map(|range| 12 + (height * range) as i64);
        let (x, y) = (column * 100, row * 100);
        bands[((height * 3.0) as usize).min(2)].push(Rect::new(
            x - wide,
            y - tall,
            x + wide,
            y + tall,
        )?);
    }
    let [troughs, slopes, crests] = bands;
    let layers = [
        ("Troughs", 4, troughs),
        ("Slopes", 0, slopes),
        ("Crests", 3, crests),
    ];
    Ok(assemble("mm", Grid::new(2)?, layers))
}

/// Each layer is its name, its place in the palette and its rectangles.
fn assemble<const N: usize>(
    unit: &str,
    grid: Grid,
    layers: [(&str, usize, Vec<Rect>); N],
) -> Drawing {
    let mut settings = Settings::default();
    (settings.unit, settings.grid) = (Some(unit.to_owned()), grid);
    let layer =
        |(name, hue, rects)| Layer::new(LayerStyle::new(name, Color::for_layer(hue)), rects);
    Drawing::new(settings, layers.map(layer).into())
}
