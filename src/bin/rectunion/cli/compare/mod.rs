//! `rectunion compare`.

mod images;
mod limits;
mod pages;
mod planes;
mod report;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::Args;

use rectunion::formats::{Columns, Format, Import};

use super::failure::Failure;
use super::options::DrawingFlags;
use super::terminal::{printable, warn, with_spinner};
use super::{grids, input, units};
use crate::sources::skipped_in;
use limits::Limits;
use report::{Comparison, Presence, Report};

/// Print what two files both cover, what only one does, and their intersection over union
#[derive(Args)]
#[command(after_help = "\
Examples:
  rectunion compare truth.json predicted.json --min-iou-by-layer 0.5
  rectunion compare truth.json predicted.json --page-by image
  rectunion compare before.gds after.gds --layer 8/0 --json")]
pub struct Compare {
    /// The first file, or - for standard input
    a: PathBuf,
    /// The second file, or - for standard input
    b: PathBuf,
    /// Print one JSON object, with exact decimal areas and perimeters
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
    /// Takes the place of --by for the second file
    #[arg(long, value_name = "COLUMN")]
    by_b: Option<String>,
    /// Takes the place of --columns for the second file
    #[arg(long, value_name = "LIST")]
    columns_b: Option<Columns>,
    #[command(flatten)]
    flags: DrawingFlags,
}

impl Compare {
    pub fn run(self) -> Result<(), Failure> {
        input::check_apart(&self.a, &self.b)?;
        let names = [input::name(&self.a), input::name(&self.b)];
        let mut options = self.flags.with_pages();
        // One file may lack a page, so they are chosen once both are read.
        let chosen_pages = std::mem::take(&mut options.pages);
        options.optional_layers = options.layers.clone();
        let a = input::drawing_to_measure(&self.a, &options)?;
        // A layer that neither file has is a mistake.
        options.optional_layers.retain(|name| a.layer(name).is_ok());
        options.by = self.by_b.or(options.by);
        options.columns = self.columns_b.or(options.columns);
        let mut imports = [a, input::drawing_to_measure(&self.b, &options)?];

        let unit = units::shared(&names, imports.each_ref().map(unit_of))?;
        let unit = unit.filter(|unit| unit != FRACTIONS);
        if images::match_by_picture(&mut imports) {
            let message = "its images were matched with the other file's by their pictures' names";
            warn(&names[1], message);
        }
        let has_images = (imports.iter())
            .any(|import| import.layers_are_images && import.drawing.layers.len() > 1);
        if has_images && self.limits.min_iou.is_some() && self.limits.min_iou_by_layer.is_none() {
            let message =
                "--min-iou checks the images overlaid; --min-iou-by-layer keeps them apart";
            warn(&names[0], message);
        }
        let mut skipped = imports.each_ref().map(Import::skipped_count);
        let images_overlaid = imports.iter().any(|import| import.images_overlaid);
        share_grid(&names, &mut imports)?;
        let grid = imports[0].drawing.settings.grid;
        let pages::Paired {
            names: page_names,
            planes,
        } = pages::paired(&names, imports, &chosen_pages)?;
        if !chosen_pages.is_empty() {
            skipped = [0, 1].map(|side| skipped_in(planes.iter().flat_map(|it| &it[side].layers)));
        }
        let each = with_spinner("Comparing", || {
            planes
                .iter()
                .map(planes::compare)
                .collect::<Result<Vec<_>, _>>()
        })?;
        let comparison = &planes::sum(&each)?;
        warn_if_no_layer_is_shared(&names, comparison);

        let report = Report {
            comparison,
            pages: page_names.map(|names| names.into_iter().zip(&each).collect()),
            grid,
            unit,
            skipped,
            images_overlaid,
        };
        let mut out = BufWriter::new(io::stdout().lock());
        let written = if self.json {
            report.write_json(&mut out)
        } else {
            report.write_text(&mut out)
        };
        let written = written.and_then(|()| out.flush());
        // A reader that has stopped listening does not make the check pass.
        with_spinner("Checking", || {
            self.limits.check(&names, &planes, comparison)
        })?;
        Ok(written?)
    }
}

/// What YOLO's numbers are in. It is no unit of length, but it is unlike every one.
const FRACTIONS: &str = "fractions of the image";

fn unit_of(import: &Import) -> Option<&str> {
    if import.format == Format::Yolo {
        return Some(FRACTIONS);
    }
    import.drawing.settings.unit.as_deref()
}

fn warn_if_no_layer_is_shared(files: &[String; 2], comparison: &Comparison) {
    let first = |presence| {
        Some(printable(
            comparison.layers_in(presence).next()?.name.as_str(),
        ))
    };
    // Two files of one layer each are compared whole, whatever those are called.
    if comparison.layers.len() > 2
        && first(Presence::Both).is_none()
        && let (Some(in_a), Some(in_b)) = (first(Presence::OnlyA), first(Presence::OnlyB))
    {
        let message = format!(
            "its layers are named like \"{in_b}\" and the other file's like \"{in_a}\", so none are \
             compared one by one; --by and --by-b choose what makes the layers"
        );
        warn(&files[1], message);
    }
}

/// Moves the coarser drawing to the grid of the finer.
fn share_grid(names: &[String; 2], imports: &mut [Import; 2]) -> Result<(), Failure> {
    let [a, b] = imports
        .each_ref()
        .map(|it| it.drawing.settings.grid.decimals());
    let decimals = a.max(b);
    for (name, Import { drawing, pages, .. }) in names.iter().zip(imports) {
        grids::refine(drawing, decimals)?;
        if let Some(paged) = pages {
            paged.rescale(1.into(), drawing.settings.grid)?;
        }
        let most = drawing.settings.grid.decimals();
        if most < decimals {
            return Err(Failure::Data(format!(
                "{name}: its coordinates are too large for the other file's {decimals} decimals; \
                 --decimals {most} rounds both files"
            )));
        }
    }
    Ok(())
}
