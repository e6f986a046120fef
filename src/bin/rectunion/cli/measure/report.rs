//! The figures of `measure`, for people and for programs.

use std::collections::HashMap;
use std::io::{self, Write};

use rectunion::document::{Drawing, LayerStyle, PagedDrawing, Settings, Totals};
use rectunion::formats::{Import, Loss};
use rectunion::{Error, Measure};
use serde_json::Value;

use super::plane::Plane;
use crate::cli::columns;
use crate::cli::terminal::printable;
use crate::sources::{IMAGES_OVERLAID, skipped_in};

/// Some rectangles and their figures.
#[derive(Clone, Default)]
struct Count {
    rects: usize,
    totals: Totals,
}

impl Count {
    fn of(rects: usize, measure: Measure) -> Self {
        Self {
            rects,
            totals: Totals::new(measure, 0),
        }
    }

    fn add(&mut self, other: &Self) {
        self.rects += other.rects;
        self.totals += &other.totals;
    }
}

/// The whole file, or one of its pages.
#[derive(Default)]
struct Section<'a> {
    total: Count,
    /// The total before the cut-outs, if there are any.
    gross: Option<Count>,
    skipped: u64,
    lacks_scale: bool,
    layers: Vec<Row<'a>>,
}

struct Row<'a> {
    style: &'a LayerStyle,
    count: Count,
    loss: Loss,
}

pub struct Report<'a> {
    import: &'a Import,
    whole: Section<'a>,
    pages: Option<Vec<(&'a str, Section<'a>)>>,
}

impl<'a> Section<'a> {
    /// `styles` are those of the drawing's layers.
    fn new(drawing: &Drawing, plane: Plane, styles: impl Iterator<Item = &'a LayerStyle>) -> Self {
        let rects = plane.layers.iter().map(|it| it.0).sum();
        let rows = styles.zip(&drawing.layers).zip(plane.layers).map(
            |((style, layer), (rects, measure))| {
                let mut loss = Loss::default();
                loss.count = layer.style.skipped_count();
                Row {
                    style,
                    count: Count::of(rects, measure),
                    loss,
                }
            },
        );
        Self {
            total: Count {
                rects,
                totals: plane.total,
            },
            gross: plane.gross.map(|it| Count::of(rects, it)),
            skipped: skipped_in(&drawing.layers),
            lacks_scale: drawing.settings.lacks_scale() && rects > 0,
            layers: rows.collect(),
        }
    }

    /// The reader also knows the areas that were lost, and the shapes that are on no layer.
    fn with_losses_of(mut self, import: &Import) -> Self {
        let losses = import.skipped_by_layer();
        for row in &mut self.layers {
            row.loss = losses.get(&*row.style.name).copied().unwrap_or_default();
        }
        Self {
            skipped: import.skipped_count(),
            ..self
        }
    }
}

impl<'a> Report<'a> {
    pub fn new(import: &'a Import, plane: Plane) -> Self {
        let styles = import.drawing.layers.iter().map(|it| &it.style);
        let whole = Section::new(&import.drawing, plane, styles).with_losses_of(import);
        Self {
            import,
            whole,
            pages: None,
        }
    }

    pub fn of_pages(
        import: &'a Import,
        paged: &'a PagedDrawing,
        measure: impl Fn(&Drawing) -> Result<Plane, Error>,
    ) -> Result<Self, Error> {
        let mut whole = Section::default();
        let mut layers = HashMap::<_, Count>::new();
        let mut pages = Vec::new();
        for (index, page) in paged.pages.iter().enumerate() {
            let (drawing, ids) = paged.filled(index);
            let styles = ids.iter().filter_map(|&it| paged.layer(it));
            let section = Section::new(&drawing, measure(&drawing)?, styles);
            whole.total.add(&section.total);
            whole.lacks_scale |= section.lacks_scale;
            section
                .gross
                .iter()
                .for_each(|it| whole.gross.get_or_insert_default().add(it));
            for (&id, row) in ids.iter().zip(&section.layers) {
                layers.entry(id).or_default().add(&row.count);
            }
            pages.push((&*page.name, section));
        }
        whole.layers.extend(paged.layers().map(|(id, style)| Row {
            style,
            count: layers.remove(&id).unwrap_or_default(),
            loss: Loss::default(),
        }));
        Ok(Self {
            import,
            whole: whole.with_losses_of(import),
            pages: Some(pages),
        })
    }

    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{{")?;
        self.write_members(out, &self.whole)?;
        if let Some(sum) = self.sum_of_images() {
            write!(out, r#", "sum": {{{}}}"#, self.members(&sum))?;
        }
        if self.import.images_overlaid {
            write!(out, r#", "images_overlaid": true"#)?;
        }
        if let Some(pages) = &self.pages {
            write!(out, r#", "pages": ["#)?;
            for (index, (name, page)) in pages.iter().enumerate() {
                let comma = if index == 0 { "" } else { ", " };
                write!(out, r#"{comma}{{"name": {}, "#, Value::from(*name))?;
                self.write_members(out, page)?;
                write!(out, "}}")?;
            }
            write!(out, "]")?;
        }
        writeln!(out, "}}")
    }

    fn write_members(&self, out: &mut impl Write, section: &Section<'_>) -> io::Result<()> {
        let (total, skipped) = (self.members(&section.total), section.skipped);
        let unit = Value::from(self.settings().unit.as_deref());
        write!(
            out,
            r#"{total}, "unit": {unit}, "skipped": {skipped}, "layers": ["#
        )?;
        for (index, row) in section.layers.iter().enumerate() {
            let comma = if index == 0 { "" } else { ", " };
            let name = Value::from(&*row.style.name);
            let (figures, skipped) = (self.members(&row.count), row.loss.count);
            write!(
                out,
                r#"{comma}{{"name": {name}, {figures}, "skipped": {skipped}"#
            )?;
            if let Some(area) = row.loss.area {
                write!(out, r#", "skipped_area": {area}"#)?;
            }
            if row.style.cut_out {
                write!(out, r#", "cut_out": true"#)?;
            } else if row.style.opening {
                write!(out, r#", "opening": true"#)?;
            }
            write!(out, "}}")?;
        }
        write!(out, "]")?;
        if let Some([_, area, perimeter]) = section.gross.as_ref().map(|it| self.figures(it)) {
            write!(
                out,
                r#", "gross": {{"area": {area}, "perimeter": {perimeter}}}"#
            )?;
        }
        if self.import.drawing.has_openings() {
            let openings = self.settings().grid.length(section.total.totals.openings);
            write!(out, r#", "openings": {openings}"#)?;
        }
        if section.lacks_scale {
            write!(out, r#", "not_to_scale": true"#)?;
        }
        Ok(())
    }

    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let (settings, whole) = (self.settings(), &self.whole);
        let [rects, area, perimeter] = self.figures(&whole.total);
        let [square, length] = ["²", ""].map(|power| {
            let unit = settings
                .unit
                .as_ref()
                .map(|unit| format!(" {}{power}", printable(unit)));
            unit.unwrap_or_default()
        });
        writeln!(out, "rectangles  {rects}")?;
        if whole.skipped > 0 {
            writeln!(out, "skipped     {}", whole.skipped)?;
        }
        writeln!(out, "area        {area}{square}")?;
        writeln!(out, "perimeter   {perimeter}{length}")?;
        let totals = &whole.total.totals;
        if self.import.drawing.has_openings() {
            let openings = settings.grid.length(totals.openings);
            writeln!(out, "openings    {openings}{length}")?;
        }
        if settings.is_feet_and_inches() {
            let area = settings.format_area(totals.area.clone());
            let perimeter = settings.format_length(totals.perimeter);
            writeln!(out, "in feet     area {area}, perimeter {perimeter}")?;
        }
        if let Some([_, area, perimeter]) = whole.gross.as_ref().map(|it| self.figures(it)) {
            writeln!(
                out,
                "gross       area {area}{square}, perimeter {perimeter}{length}"
            )?;
        }
        if whole.layers.len() > 1 {
            let rows = whole
                .layers
                .iter()
                .map(|row| (&*row.style.name, &row.count, mark_of_layer(row)));
            self.write_table(out, "layer", rows)?;
        }
        if let Some(pages) = &self.pages {
            let rows = pages
                .iter()
                .map(|(name, page)| (*name, &page.total, mark_of_page(page)));
            self.write_table(out, "page", rows)?;
        }
        if let Some([_, area, perimeter]) = self.sum_of_images().map(|it| self.figures(&it)) {
            let count = whole.layers.len();
            writeln!(
                out,
                "\nsum of the {count} images: area {area}{square}, perimeter {perimeter}{length}"
            )?;
        }
        if self.import.images_overlaid {
            writeln!(out, "\n{IMAGES_OVERLAID}")?;
        }
        Ok(())
    }

    /// Each row is a name, its figures, and what follows them.
    fn write_table<'r>(
        &self,
        out: &mut impl Write,
        title: &str,
        rows: impl Iterator<Item = (&'r str, &'r Count, String)>,
    ) -> io::Result<()> {
        let titles = [title, "rectangles", "area", "perimeter"].map(String::from);
        let mut table = vec![(titles, String::new())];
        for (name, count, mark) in rows {
            let [rects, area, perimeter] = self.figures(count);
            table.push(([printable(name), rects, area, perimeter], mark));
        }
        writeln!(out)?;
        columns::write(out, &table)
    }

    /// The layers' figures added up, if they are images. The total lays those over each other.
    fn sum_of_images(&self) -> Option<Count> {
        (self.import.layers_are_images && self.whole.layers.len() > 1).then(|| {
            let mut sum = Count::default();
            self.whole.layers.iter().for_each(|row| sum.add(&row.count));
            sum
        })
    }

    fn settings(&self) -> &Settings {
        &self.import.drawing.settings
    }

    fn figures(&self, Count { rects, totals }: &Count) -> [String; 3] {
        let grid = self.settings().grid;
        let area = grid.figure(totals.area.clone(), 2);
        [
            rects.to_string(),
            area.to_string(),
            grid.length(totals.perimeter).to_string(),
        ]
    }

    fn members(&self, count: &Count) -> String {
        let [rects, area, perimeter] = self.figures(count);
        format!(r#""rects": {rects}, "area": {area}, "perimeter": {perimeter}"#)
    }
}

fn mark_of_layer(row: &Row<'_>) -> String {
    let kind = match (row.style.cut_out, row.style.opening) {
        (true, _) => "  cut out",
        (_, true) => "  openings",
        _ => "",
    };
    match (row.loss.count, row.loss.area) {
        (0, _) => kind.to_owned(),
        (count, None) => format!("{kind}  incomplete: skipped {count}"),
        (count, Some(area)) => format!("{kind}  incomplete: skipped {count}, area {area}"),
    }
}

fn mark_of_page(page: &Section<'_>) -> String {
    let scale = if page.lacks_scale {
        "  not to scale"
    } else {
        ""
    };
    match page.skipped {
        0 => scale.to_owned(),
        count => format!("{scale}  incomplete: skipped {count}"),
    }
}
