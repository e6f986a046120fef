//! What was measured in each window, as CSV and as JSON.

use std::io::{self, Write};

use rectunion::Rect;
use rectunion::document::{Layer, Settings};
use rectunion::geometry::Coord;
use serde_json::Value;

use crate::density_windows::Windows;
use crate::fraction::Fraction;
use crate::region::ChosenRegion;
use crate::sources::skipped_in;

pub struct Survey<'a> {
    pub settings: &'a Settings,
    pub windows: Windows,
    pub areas: Vec<u128>,
    /// How many shapes the region's layers lack, wherever those lie.
    pub skipped: u64,
    /// How many of them may reach each window. Empty if there are none.
    reaching: Vec<u64>,
    pub images_overlaid: bool,
}

/// One window of a survey.
pub struct Row {
    pub window: Rect,
    pub area: u128,
    pub density: Fraction,
    pub skipped: u64,
}

impl<'a> Survey<'a> {
    /// `layers` are those that the region is made of.
    pub fn new(
        settings: &'a Settings,
        windows: Windows,
        region: &ChosenRegion<'_>,
        layers: &[&Layer],
        images_overlaid: bool,
    ) -> Self {
        let skipped = skipped_in(layers.iter().copied());
        let mut reaching = Vec::new();
        if skipped > 0 {
            let all = layers.iter().flat_map(|layer| &layer.style.skipped);
            reaching = windows.counts_of(all.clone().flat_map(|it| it.boxes(settings.grid)));
            let unplaced = all.map(|it| it.unplaced()).fold(0, u64::saturating_add);
            for count in &mut reaching {
                *count = count.saturating_add(unplaced);
            }
        }
        Self {
            settings,
            areas: windows.areas_of(region),
            windows,
            skipped,
            reaching,
            images_overlaid,
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row> {
        let pairs = self.windows.iter().zip(&self.areas).enumerate();
        pairs.filter_map(|(index, (window, &area))| {
            Some(Row {
                window,
                area,
                density: Fraction::new(area, window.area())?,
                skipped: self.reaching.get(index).copied().unwrap_or(0),
            })
        })
    }

    /// Says how far the figures are incomplete, if they are.
    pub fn incompleteness(&self) -> Option<String> {
        let reached = self.reaching.iter().filter(|&&count| count > 0).count();
        let (skipped, all) = (self.skipped, self.windows.len());
        (skipped > 0)
            .then(|| format!("{skipped} skipped, which may reach {reached} of {all} windows"))
    }

    /// As `x0,y0,x1,y1`.
    pub fn corners(&self, window: Rect) -> String {
        let [x0, y0, x1, y1] = <[Coord; 4]>::from(window).map(|at| self.settings.grid.position(at));
        format!("{x0},{y0},{x1},{y1}")
    }

    pub fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "x0,y0,x1,y1,area,density")?;
        for row in self.rows() {
            let area = self.settings.grid.area(row.area);
            writeln!(out, "{},{area},{}", self.corners(row.window), row.density)?;
        }
        out.flush()
    }

    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let grid = self.settings.grid;
        write!(out, r#"{{"windows": ["#)?;
        for (index, row) in self.rows().enumerate() {
            let comma = if index == 0 { "" } else { ", " };
            let [x0, y0, x1, y1] = <[Coord; 4]>::from(row.window).map(|at| grid.position(at));
            let (area, density, skipped) = (grid.area(row.area), row.density, row.skipped);
            write!(
                out,
                r#"{comma}{{"x0": {x0}, "y0": {y0}, "x1": {x1}, "y1": {y1}, "area": {area}, "density": {density}, "skipped": {skipped}}}"#
            )?;
        }
        let (unit, skipped) = (Value::from(self.settings.unit.as_deref()), self.skipped);
        write!(out, r#"], "unit": {unit}, "skipped": {skipped}"#)?;
        if self.images_overlaid {
            write!(out, r#", "images_overlaid": true"#)?;
        }
        writeln!(out, "}}")?;
        out.flush()
    }
}
