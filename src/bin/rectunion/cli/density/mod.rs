//! `rectunion density`.

mod heat_map;
mod layout;
mod legend;
mod lengths;
mod limits;
mod page;
mod range;
mod survey;
mod tiles;

use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use clap::Args;
use rectunion::Rect;
use rectunion::document::{Drawing, Layer, Settings};

use super::choice::{Choice, RegionFlags};
use super::failure::Failure;
use super::input;
use super::options::DrawingFlags;
use super::originals::Originals;
use super::skipped::{self, SkippedFlag};
use super::terminal::{printable, warn, with_spinner};
use crate::print::PageFile;
use crate::region::Rule;
use layout::{Layout, bounds_of_layer};
use limits::Limits;
use range::Range;
use survey::Survey;

/// Print the covered area and fraction of each of many stepped windows, as CSV
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion density chip.gds --layer 8/0 --size 800 --step 400 --last-window shift --bounds-layer 39/4 --min 0.25
  rectunion density chip.gds --layer 8/0 --size 20 -o metal1.png > metal1.csv
  rectunion density boxes.csv --bounds 0,0,640,480 --json")]
pub struct Density {
    /// The rectangles, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    layout: Layout,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    skipped: SkippedFlag,
    /// Print one JSON object, which also counts the skipped shapes that reach each window
    #[arg(long)]
    json: bool,
    /// Also draw a heat map, as a .svg, .png or .pdf file
    #[arg(short, long, value_name = "OUT")]
    output: Option<PageFile>,
    #[command(flatten)]
    region: RegionFlags,
    #[command(flatten)]
    flags: DrawingFlags,
}

impl Density {
    pub fn run(self) -> Result<(), Failure> {
        self.limits.check_order()?;
        let aside = self.layout.bounds_layer.as_slice();
        let (mut import, choice) = self.region.read(&self.file, self.flags.into(), aside)?;
        let name = input::name(&self.file);
        self.layout.make_room(&mut import.drawing)?;
        let drawing = &import.drawing;
        let prepared = choice.prepare(drawing)?;
        let layers = choice.layers_of(drawing);
        let survey = with_spinner("Measuring", || {
            let region = choice.subject(&prepared);
            let windows = self.layout.windows(&prepared, &region)?;
            let (settings, overlaid) = (&drawing.settings, import.images_overlaid);
            Ok(Survey::new(settings, windows, &region, &layers, overlaid))
        });
        let survey = survey.map_err(|cause: String| Failure::Data(format!("{name}: {cause}")))?;
        if let Some(extent) = survey.incompleteness() {
            warn(&name, format!("the densities are incomplete: {extent}"));
        }

        if let Some(file) = &self.output {
            let source = input::name(Path::new(self.file.file_name().unwrap_or_default()));
            let title = format!("Density of {} in {}", choice.describe(), printable(&source));
            let caption = self.layout.describe(&drawing.settings);
            let page = heat_map::draw(&survey, &self.limits, [title, caption]);
            let originals = Originals::of(&self.file, &import);
            if let Some(notice) = originals.keep_while(file.path(), || Ok(file.save(&[page])?))? {
                warn(&name, notice);
            }
        }
        let mut out = BufWriter::new(io::stdout().lock());
        let written = match self.json {
            true => survey.write_json(&mut out),
            false => survey.write_csv(&mut out),
        };
        let check = Check {
            limits: &self.limits,
            layout: &self.layout,
            choice: &choice,
            survey: &survey,
        };
        let faults = match check.cause(&name, drawing, layers) {
            Some(cause) if self.limits.are_given() && !self.skipped.allow_skipped => {
                with_spinner("Checking", || check.faults_despite(cause, drawing))?
            }
            _ => self.limits.faults(&survey, None).certain,
        };
        // A reader that has stopped listening does not make the check pass.
        if !faults.is_empty() {
            return Err(Failure::Limit(faults.join("\n")));
        }
        Ok(written?)
    }
}

/// Holds a survey to its limits, whatever the skipped shapes are.
struct Check<'a> {
    limits: &'a Limits,
    layout: &'a Layout,
    choice: &'a Choice,
    survey: &'a Survey<'a>,
}

impl Check<'_> {
    /// What the region's `layers` and the layer of the bounds lack, if that may cover something.
    fn cause<'d>(
        &self,
        file: &str,
        drawing: &'d Drawing,
        mut layers: Vec<&'d Layer>,
    ) -> Option<String> {
        let is_aside = |it: &&Layer| Some(&it.style.name) == self.layout.bounds_layer.as_ref();
        layers.retain(|layer| !is_aside(layer));
        layers.extend(drawing.layers.iter().filter(is_aside));
        skipped::cause(file, drawing, layers)
    }

    fn faults_despite(&self, cause: String, drawing: &Drawing) -> Result<Vec<String>, Failure> {
        let depth = match self.choice.rule {
            Rule::Depth(depth) => depth.get(),
            Rule::Op(_) => 1,
        };
        let [least, most] = skipped::extremes(drawing, depth);
        let [least, most] = [self.choice.prepare(&least)?, self.choice.prepare(&most)?];
        let range = Range::new(self.choice, [&least, &most]);
        let areas = range.areas(&self.survey.windows);
        let mut faults = self.limits.faults(self.survey, Some(&areas));
        let bounds = match (self.layout.bounds, &self.layout.bounds_layer) {
            (Some(_), _) => [None; 2],
            (None, Some(name)) => [&least, &most].map(|it| bounds_of_layer(it, name)),
            (None, None) => range.bounds(),
        };
        faults.possible.extend(self.doubt_on(bounds));
        if !faults.possible.is_empty() {
            (faults.possible).push(format!("{cause}; {}", skipped::REMEDY));
        }
        Ok([faults.certain, faults.possible].concat())
    }

    /// Other bounds would have other windows, which have not been checked.
    fn doubt_on(&self, [least, most]: [Option<Rect>; 2]) -> Option<String> {
        let reach = match most.filter(|_| least != most)? {
            Rect::EVERYTHING => String::new(),
            most => format!(", which may reach to {}", self.survey.corners(most)),
        };
        Some(format!(
            "the bounds depend on skipped shapes{reach}; --bounds gives them"
        ))
    }
}

fn unit_suffix(settings: &Settings) -> String {
    settings
        .unit
        .as_ref()
        .map_or_else(String::new, |unit| format!(" {}", printable(unit)))
}
