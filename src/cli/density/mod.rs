//! `rectunion density`.

mod heat_map;
mod legend;
mod lengths;
mod limits;
mod page;
mod tiles;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::Args;
use rectunion::batch::Windows;
use rectunion::document::{Drawing, Settings};
use rectunion::geometry::{Coord, Decimal};
use rectunion::{Grid, Rect};

use super::choice::{self, Choice, RegionFlags};
use super::failure::Failure;
use super::fraction::Fraction;
use super::options::DrawingFlags;
use super::subject::{Rule, Subject};
use super::terminal::{printable, with_spinner};
use super::window::Window;
use super::{grids, input};
use crate::page::PageFile;
use lengths::Lengths;
use limits::Limits;

/// Print the covered area and fraction of each of many stepped windows, as CSV
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion density chip.gds --layer 8/0 --size 800 --step 400 --bounds-layer 39/4 --min 0.25
  rectunion density chip.gds --layer 8/0 --size 20 -o metal1.png > metal1.csv
  rectunion density boxes.csv --bounds 0,0,640,480")]
pub struct Density {
    /// The rectangles, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    layout: Layout,
    #[command(flatten)]
    limits: Limits,
    /// Also draw a heat map, as a .svg, .png or .pdf file
    #[arg(short, long, value_name = "OUT")]
    output: Option<PageFile>,
    #[command(flatten)]
    region: RegionFlags,
    #[command(flatten)]
    flags: DrawingFlags,
}

// Where the windows lie.
#[derive(Args)]
struct Layout {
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
    /// What the windows step across [default: the bounding box of what is measured]
    #[arg(
        long,
        alias = "window",
        value_name = "X0,Y0,X1,Y1",
        allow_hyphen_values = true
    )]
    bounds: Option<Window>,
    /// Step across this layer's bounding box; it counts as covered only if --layer names it
    #[arg(
        long,
        value_name = "LAYER",
        allow_negative_numbers = true,
        conflicts_with = "bounds"
    )]
    bounds_layer: Option<String>,
}

/// The windows, and what was measured in them.
struct Survey<'a> {
    settings: &'a Settings,
    windows: Windows,
    areas: Vec<u128>,
}

impl Density {
    pub fn run(self) -> Result<(), Failure> {
        self.limits.check_order()?;
        let aside = self.layout.bounds_layer.as_ref();
        let (import, choice) = self.region.read(&self.file, self.flags.into(), aside)?;
        let name = input::name(&self.file);
        let mut drawing = import.drawing;
        self.layout.make_room(&mut drawing)?;
        let drawing = choice.prepare(&drawing)?;
        let survey = with_spinner("Measuring", || self.layout.survey(&drawing, &choice));
        let survey = survey.map_err(|cause| Failure::Data(format!("{name}: {cause}")))?;

        if let Some(file) = &self.output {
            let source = self.file.file_name().unwrap_or_default().to_string_lossy();
            let source = if input::is_standard(&self.file) {
                &name
            } else {
                &*source
            };
            let title = format!("Density of {} in {}", choice.describe(), printable(source));
            let caption = self.layout.describe(&drawing.settings);
            let page = heat_map::draw(&survey, &self.limits, [title, caption]);
            if let Some(notice) = file.save(&[page])? {
                super::terminal::warn(&name, notice);
            }
        }
        let written = survey.write_csv(&mut BufWriter::new(io::stdout().lock()));
        // A reader that has stopped listening does not make the check pass.
        self.limits.check(&survey)?;
        Ok(written?)
    }
}

impl Layout {
    fn make_room(&self, drawing: &mut Drawing) -> Result<(), rectunion::Error> {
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

    fn survey<'a>(&self, drawing: &'a Drawing, choice: &Choice) -> Result<Survey<'a>, String> {
        let settings = &drawing.settings;
        let subject = choice.subject(drawing);
        let bounds = self.bounds(drawing, &subject)?;
        let size = self
            .size
            .map_or([u64::MAX; 2], |size| size.on(settings.grid));
        let step = self.step.map_or(size, |step| step.on(settings.grid));
        let windows = Windows::new(bounds, size, step)
            .map_err(|error| format!("{error}; take a longer --step or --size"))?;
        let areas = subject.areas_in(&windows);
        Ok(Survey {
            settings,
            windows,
            areas,
        })
    }

    fn bounds(&self, drawing: &Drawing, subject: &Subject<'_>) -> Result<Rect, String> {
        match (self.bounds, &self.bounds_layer) {
            (Some(bounds), _) => {
                let bounds = bounds.on(drawing.settings.grid).ok();
                (bounds.filter(|bounds| !bounds.is_empty()))
                    .ok_or_else(|| "--bounds has no area".to_owned())
            }
            (None, Some(name)) => {
                let layer = choice::layers(drawing, Some(std::slice::from_ref(name)));
                let bounds = Subject::new([layer, Vec::new()], Rule::UNION).bounds();
                bounds.ok_or_else(|| {
                    format!(
                        "the layer \"{}\" covers nothing, so it has no bounds",
                        printable(name)
                    )
                })
            }
            (None, None) => {
                let cause = "nothing is covered, so there are no bounds; --bounds gives them";
                subject.bounds().ok_or_else(|| cause.to_owned())
            }
        }
    }

    fn describe(&self, settings: &Settings) -> String {
        let unit = unit_suffix(settings);
        match self.size {
            Some(size) => format!(
                "Windows of {size}{unit}, in steps of {}{unit}.",
                self.step.unwrap_or(size)
            ),
            None => "One window.".to_owned(),
        }
    }
}

impl Survey<'_> {
    /// Each window with its density, in the order of the areas.
    fn densities(&self) -> impl Iterator<Item = (Rect, Fraction)> {
        let pairs = self.windows.iter().zip(&self.areas);
        pairs.filter_map(|(window, &area)| Some((window, Fraction::new(area, window.area())?)))
    }

    fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        let grid = self.settings.grid;
        writeln!(out, "x0,y0,x1,y1,area,density")?;
        for ((window, density), &area) in self.densities().zip(&self.areas) {
            writeln!(
                out,
                "{},{},{density}",
                corners(window, grid),
                grid.area(area)
            )?;
        }
        out.flush()
    }
}

fn corners(window: Rect, grid: Grid) -> String {
    let [x0, y0, x1, y1] = <[Coord; 4]>::from(window).map(|at| grid.position(at));
    format!("{x0},{y0},{x1},{y1}")
}

fn unit_suffix(settings: &Settings) -> String {
    settings
        .unit
        .as_ref()
        .map_or_else(String::new, |unit| format!(" {}", printable(unit)))
}
