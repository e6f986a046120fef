//! The figures of `measure`, for people and for programs.

use std::io::{self, Write};

use rectunion::Measure;
use rectunion::formats::{Import, Loss};
use rectunion::geometry::Amount;
use serde_json::Value;

use crate::cli::columns;
use crate::cli::terminal::printable;
use crate::sources::IMAGES_OVERLAID;

/// The count of rectangles, the area and the perimeter.
type Figures = [String; 3];

pub struct Report<'a> {
    unit: Option<&'a str>,
    skipped: u64,
    total: Figures,
    /// The total before the cut-outs, if there are any.
    gross: Option<Figures>,
    /// The total's area and perimeter once more, if the drawing is in feet and inches.
    in_feet: Option<[String; 2]>,
    layers: Vec<Row<'a>>,
    /// The layers' figures added up, if they are images. The total lays those over each other.
    sum: Option<Figures>,
    images_overlaid: bool,
}

struct Row<'a> {
    name: &'a str,
    figures: Figures,
    loss: Loss,
    is_cut_out: bool,
}

impl<'a> Report<'a> {
    pub fn new(
        import: &'a Import,
        total: Measure,
        gross: Option<Measure>,
        layers: &[Measure],
    ) -> Self {
        let drawing = &import.drawing;
        let grid = drawing.settings.grid;
        let figures = |count: usize, measure: Measure| {
            let (area, perimeter) = (grid.area(measure.area()), grid.length(measure.perimeter()));
            [count.to_string(), area.to_string(), perimeter.to_string()]
        };
        let count = drawing.layers.iter().map(|layer| layer.rects.len()).sum();
        let sum = |figure: fn(&Measure) -> u128, power| {
            let steps = layers.iter().map(figure).map(Amount::from).sum();
            grid.figure(steps, power).to_string()
        };
        let losses = import.skipped_by_layer();
        let rows = drawing
            .layers
            .iter()
            .zip(layers)
            .map(|(layer, &measure)| Row {
                name: &layer.style.name,
                figures: figures(layer.rects.len(), measure),
                loss: losses.get(&*layer.style.name).copied().unwrap_or_default(),
                is_cut_out: layer.style.cut_out,
            });
        Self {
            unit: drawing.settings.unit.as_deref(),
            skipped: import.skipped_count(),
            total: figures(count, total),
            gross: gross.map(|gross| figures(count, gross)),
            in_feet: drawing.settings.is_feet_and_inches().then(|| {
                let area = drawing.settings.format_area(total.area());
                [area, drawing.settings.format_length(total.perimeter())]
            }),
            layers: rows.collect(),
            images_overlaid: import.images_overlaid,
            sum: (import.layers_are_images && layers.len() > 1).then(|| {
                let area = sum(|measure| measure.area(), 2);
                let perimeter = sum(|measure| measure.perimeter(), 1);
                [count.to_string(), area, perimeter]
            }),
        }
    }

    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let members = |[rects, area, perimeter]: &Figures| {
            format!(r#""rects": {rects}, "area": {area}, "perimeter": {perimeter}"#)
        };
        let (total, unit, skipped) = (members(&self.total), Value::from(self.unit), self.skipped);
        write!(
            out,
            r#"{{{total}, "unit": {unit}, "skipped": {skipped}, "layers": ["#
        )?;
        for (index, row) in self.layers.iter().enumerate() {
            let comma = if index == 0 { "" } else { ", " };
            let name = Value::from(row.name);
            let figures = members(&row.figures);
            let skipped = row.loss.count;
            write!(
                out,
                r#"{comma}{{"name": {name}, {figures}, "skipped": {skipped}"#
            )?;
            if let Some(area) = row.loss.area {
                write!(out, r#", "skipped_area": {area}"#)?;
            }
            if row.is_cut_out {
                write!(out, r#", "cut_out": true"#)?;
            }
            write!(out, "}}")?;
        }
        write!(out, "]")?;
        if let Some([_, area, perimeter]) = &self.gross {
            write!(
                out,
                r#", "gross": {{"area": {area}, "perimeter": {perimeter}}}"#
            )?;
        }
        if let Some(sum) = &self.sum {
            write!(out, r#", "sum": {{{}}}"#, members(sum))?;
        }
        if self.images_overlaid {
            write!(out, r#", "images_overlaid": true"#)?;
        }
        writeln!(out, "}}")
    }

    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let [rects, area, perimeter] = &self.total;
        let unit = |power| {
            let unit = self.unit.map(|unit| format!(" {}{power}", printable(unit)));
            unit.unwrap_or_default()
        };
        let square = unit("²");
        let length = unit("");
        writeln!(out, "rectangles  {rects}")?;
        if self.skipped > 0 {
            writeln!(out, "skipped     {}", self.skipped)?;
        }
        writeln!(out, "area        {area}{square}")?;
        writeln!(out, "perimeter   {perimeter}{length}")?;
        if let Some([area, perimeter]) = &self.in_feet {
            writeln!(out, "in feet     area {area}, perimeter {perimeter}")?;
        }
        if let Some([_, area, perimeter]) = &self.gross {
            writeln!(
                out,
                "gross       area {area}{square}, perimeter {perimeter}{length}"
            )?;
        }
        if self.layers.len() > 1 {
            writeln!(out)?;
            self.write_layers(out)?;
        }
        if let Some([_, area, perimeter]) = &self.sum {
            let count = self.layers.len();
            writeln!(
                out,
                "\nsum of the {count} images: area {area}{square}, perimeter {perimeter}{length}"
            )?;
        }
        if self.images_overlaid {
            writeln!(out, "\n{IMAGES_OVERLAID}")?;
        }
        Ok(())
    }

    fn write_layers(&self, out: &mut impl Write) -> io::Result<()> {
        let mut rows = vec![["layer", "rectangles", "area", "perimeter"].map(String::from)];
        for row in &self.layers {
            let [rects, area, perimeter] = row.figures.clone();
            rows.push([printable(row.name), rects, area, perimeter]);
        }
        let marks = self.layers.iter().map(|row| {
            let kind = if row.is_cut_out { "  cut out" } else { "" };
            kind.to_owned() + &mark(row.loss)
        });
        let marks = [String::new()].into_iter().chain(marks);
        for (line, mark) in columns::aligned(&rows).zip(marks) {
            writeln!(out, "{line}{mark}")?;
        }
        Ok(())
    }
}

/// What follows the row of a layer that lost shapes.
fn mark(Loss { count, area, .. }: Loss) -> String {
    match (count, area) {
        (0, _) => String::new(),
        (_, None) => format!("  incomplete: skipped {count}"),
        (_, Some(area)) => format!("  incomplete: skipped {count}, area {area}"),
    }
}
