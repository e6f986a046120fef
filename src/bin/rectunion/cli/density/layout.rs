//! The flags that lay the windows out.

use clap::Args;
use rectunion::Rect;
use rectunion::document::{Drawing, Settings};
use rectunion::geometry::Decimal;

use super::lengths::Lengths;
use super::unit_suffix;
use crate::cli::terminal::printable;
use crate::cli::window::Window;
use crate::cli::{choice, grids};
use crate::density_windows::{LastWindow, Windows};
use crate::region::{ChosenRegion, Rule};

#[derive(Args)]
pub struct Layout {
    /// The size of a window [default: one window, the bounds]
    #[arg(long, value_name = "W[,H]", allow_hyphen_values = true)]
    size: Option<Lengths>,
    /// The distance from one window to the next [default: the size]
    #[arg(
        long,
        value_name = "S[,T]",
        allow_hyphen_values = true,
        requires = "size"
    )]
    step: Option<Lengths>,
    /// What to do with the last window of a row or column, if it reaches past the bounds
    #[arg(long, value_name = "HOW", default_value = "clip")]
    last_window: LastWindow,
    /// What the windows step across [default: the bounding box of what is measured]
    #[arg(
        long,
        alias = "window",
        value_name = "X0,Y0,X1,Y1",
        allow_hyphen_values = true
    )]
    pub bounds: Option<Window>,
    /// Step across this layer's bounding box; it counts as covered only if --layer names it
    #[arg(
        long,
        value_name = "LAYER",
        allow_negative_numbers = true,
        conflicts_with = "bounds"
    )]
    pub bounds_layer: Option<String>,
}

impl Layout {
    pub fn make_room(&self, drawing: &mut Drawing) -> Result<(), rectunion::Error> {
        let flags: [(&str, &[Decimal]); 3] = [
            ("--size", self.size.as_ref().map_or(&[], |size| &size.0)),
            ("--step", self.step.as_ref().map_or(&[], |step| &step.0)),
            (
                "--bounds",
                self.bounds.as_ref().map_or(&[], |bounds| &bounds.0),
            ),
        ];
        grids::make_room(drawing, &flags)
    }

    pub fn windows(&self, drawing: &Drawing, region: &ChosenRegion<'_>) -> Result<Windows, String> {
        let grid = drawing.settings.grid;
        let size = self.size.map_or([u64::MAX; 2], |size| size.on(grid));
        let step = self.step.map_or(size, |step| step.on(grid));
        Windows::new(self.bounds(drawing, region)?, size, step, self.last_window)
            .map_err(|error| format!("{error}; take a longer --step or --size"))
    }

    fn bounds(&self, drawing: &Drawing, region: &ChosenRegion<'_>) -> Result<Rect, String> {
        match (self.bounds, &self.bounds_layer) {
            (Some(bounds), _) => {
                let bounds = bounds.on(drawing.settings.grid).ok();
                (bounds.filter(|bounds| !bounds.is_empty()))
                    .ok_or_else(|| "--bounds has no area".to_owned())
            }
            (None, Some(name)) => bounds_of_layer(drawing, name).ok_or_else(|| {
                format!(
                    "the layer \"{}\" covers nothing, so it has no bounds; --bounds gives them",
                    printable(name)
                )
            }),
            (None, None) => {
                let cause = "nothing is covered, so there are no bounds; --bounds gives them";
                region.bounds().ok_or_else(|| cause.to_owned())
            }
        }
    }

    pub fn describe(&self, settings: &Settings) -> String {
        let Some(size) = self.size else {
            return "One window.".to_owned();
        };
        let (step, unit) = (self.step.unwrap_or(size), unit_suffix(settings));
        let last = match self.last_window {
            LastWindow::Clip => "",
            LastWindow::Shift => " The last ones end at the bounds.",
        };
        format!("Windows of {size}{unit}, in steps of {step}{unit}.{last}")
    }
}

pub fn bounds_of_layer(drawing: &Drawing, name: &String) -> Option<Rect> {
    let layer = choice::layers(drawing, Some(std::slice::from_ref(name)));
    ChosenRegion::new([layer, Vec::new()], Rule::UNION).bounds()
}
