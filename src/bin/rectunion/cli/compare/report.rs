//! The figures of `compare`, for people and for programs.

use std::io::{self, Write};

use num_bigint::BigUint;
use rectunion::{Census, Grid, Op};
use serde_json::Value;

use crate::cli::columns;
use crate::cli::terminal::printable;
use crate::fraction::Fraction;
use crate::sources::IMAGES_OVERLAID;

/// Each part's operation, its key in JSON and its name in text.
const PARTS: [(Op, &str, &str); 4] = [
    (Op::And, "both", "both"),
    (Op::AMinusB, "only_a", "only A"),
    (Op::BMinusA, "only_b", "only B"),
    (Op::Or, "either", "either"),
];

pub struct Comparison {
    pub total: Census,
    pub layers: Vec<LayerComparison>,
}

#[derive(Clone)]
pub struct LayerComparison {
    pub name: String,
    pub presence: Presence,
    pub census: Census,
    /// How many shapes it lacks in each file.
    pub skipped: [u64; 2],
}

pub struct Report<'a> {
    pub comparison: &'a Comparison,
    /// Each with its name, if the files have pages.
    pub pages: Option<Vec<(String, &'a Comparison)>>,
    pub grid: Grid,
    pub unit: Option<String>,
    /// How many shapes each file lost.
    pub skipped: [u64; 2],
    pub images_overlaid: bool,
}

/// Which files have a layer of some name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Both,
    OnlyA,
    OnlyB,
}

fn iou(census: &Census) -> Option<Fraction> {
    Fraction::new(
        census.measure(Op::And).area(),
        census.measure(Op::Or).area(),
    )
}

fn shown(iou: Option<Fraction>, otherwise: &str) -> String {
    iou.map_or_else(|| otherwise.to_owned(), |iou| iou.to_string())
}

/// What follows the figures of files or layers that lost shapes.
fn mark(skipped: [u64; 2]) -> Option<String> {
    let sides = skipped
        .into_iter()
        .zip(["A", "B"])
        .filter(|&(count, _)| count > 0);
    let sides: Vec<_> = sides
        .map(|(count, side)| format!("{count} in {side}"))
        .collect();
    (!sides.is_empty()).then(|| format!("incomplete: skipped {}", sides.join(" and ")))
}

impl Comparison {
    /// The area of an operation if each layer lay in a plane of its own, as images do.
    pub fn summed(&self, op: Op) -> BigUint {
        let areas = self.layers.iter().map(|it| it.census.measure(op).area());
        areas.sum()
    }

    fn skipped(&self) -> [u64; 2] {
        [0, 1].map(|side| {
            self.layers
                .iter()
                .map(|it| it.skipped[side])
                .fold(0, u64::saturating_add)
        })
    }

    pub fn iou_by_layer(&self) -> Option<Fraction> {
        Fraction::new(self.summed(Op::And), self.summed(Op::Or))
    }

    pub fn layers_in(&self, presence: Presence) -> impl Iterator<Item = &LayerComparison> {
        self.layers
            .iter()
            .filter(move |layer| layer.presence == presence)
    }
}

impl Report<'_> {
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{{")?;
        self.write_members(out, self.comparison, self.skipped)?;
        if self.images_overlaid {
            write!(out, r#", "images_overlaid": true"#)?;
        }
        if let Some(pages) = &self.pages {
            write!(out, r#", "pages": ["#)?;
            for (index, (name, page)) in pages.iter().enumerate() {
                let comma = if index == 0 { "" } else { ", " };
                write!(out, r#"{comma}{{"name": {}, "#, Value::from(&**name))?;
                self.write_members(out, page, page.skipped())?;
                write!(out, "}}")?;
            }
            write!(out, "]")?;
        }
        writeln!(out, "}}")
    }

    fn write_members(
        &self,
        out: &mut impl Write,
        comparison: &Comparison,
        lost: [u64; 2],
    ) -> io::Result<()> {
        let skipped = |[a, b]: [u64; 2]| format!(r#""skipped_a": {a}, "skipped_b": {b}"#);
        let total = self.members(&comparison.total);
        let unit = Value::from(self.unit.as_deref());
        write!(out, r#"{total}, "unit": {unit}, "layers": ["#)?;
        for (index, layer) in comparison.layers_in(Presence::Both).enumerate() {
            let comma = if index == 0 { "" } else { ", " };
            let name = Value::from(&*layer.name);
            let (figures, skipped) = (self.members(&layer.census), skipped(layer.skipped));
            write!(out, r#"{comma}{{"name": {name}, {figures}, {skipped}}}"#)?;
        }
        let [only_a, only_b] = [Presence::OnlyA, Presence::OnlyB]
            .map(|presence| Value::from_iter(comparison.layers_in(presence).map(|it| &*it.name)));
        let by_layer = shown(comparison.iou_by_layer(), "null");
        write!(
            out,
            r#"], "layers_only_a": {only_a}, "layers_only_b": {only_b}, "iou_by_layer": {by_layer}"#
        )?;
        let unmatched = comparison.layers.iter().filter_map(|it| self.unmatched(it));
        let unmatched = Vec::from_iter(unmatched).join(", ");
        write!(out, r#", {}, "unmatched": [{unmatched}]"#, skipped(lost))
    }

    /// The JSON of a layer that one file lacks.
    fn unmatched(&self, layer: &LayerComparison) -> Option<String> {
        let (side, skipped) = match layer.presence {
            Presence::Both => return None,
            Presence::OnlyA => ("a", layer.skipped[0]),
            Presence::OnlyB => ("b", layer.skipped[1]),
        };
        let name = Value::from(&*layer.name);
        let [area, perimeter] = self.figures(&layer.census, Op::Or);
        Some(format!(
            r#"{{"name": {name}, "side": "{side}", "area": {area}, "perimeter": {perimeter}, "skipped": {skipped}}}"#
        ))
    }

    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let comparison = self.comparison;
        let heading = |name: &str, power: &str| match &self.unit {
            Some(unit) => format!("{name} ({}{power})", printable(unit)),
            None => name.to_owned(),
        };
        let titles = [
            String::new(),
            heading("area", "²"),
            heading("perimeter", ""),
        ];
        let mut rows = vec![(titles, String::new())];
        for (op, _, name) in PARTS {
            let [area, perimeter] = self.figures(&comparison.total, op);
            rows.push(([name.to_owned(), area, perimeter], String::new()));
        }
        columns::write(out, &rows)?;
        let total = shown(iou(&comparison.total), "none, as neither covers anything");
        writeln!(out, "\nintersection over union  {total}")?;
        if comparison.layers.len() > 1 && comparison.layers_in(Presence::Both).next().is_some() {
            let by_layer = shown(comparison.iou_by_layer(), "none");
            writeln!(out, "layer by layer           {by_layer}\n")?;
            let rows = (comparison.layers.iter()).map(|it| (&*it.name, &it.census, it.skipped));
            self.write_table(out, "layer", rows)?;
        }
        if let Some(pages) = &self.pages {
            writeln!(out)?;
            let rows = (pages.iter()).map(|(name, it)| (&**name, &it.total, it.skipped()));
            self.write_table(out, "page", rows)?;
        }
        if let Some(mark) = mark(self.skipped) {
            writeln!(out, "\n{mark}")?;
        }
        if self.images_overlaid {
            writeln!(out, "\n{IMAGES_OVERLAID}")?;
        }
        Ok(())
    }

    /// Each row is a name, its figures, and what it lacks in each file.
    fn write_table<'r>(
        &self,
        out: &mut impl Write,
        title: &str,
        parts: impl Iterator<Item = (&'r str, &'r Census, [u64; 2])>,
    ) -> io::Result<()> {
        let [both, only_a, only_b, either] = PARTS.map(|(.., name)| name);
        let titles = [title, both, only_a, only_b, either, "IoU"].map(String::from);
        let mut rows = vec![(titles, String::new())];
        for (name, census, skipped) in parts {
            let area = |op| self.grid.area(census.measure(op).area()).to_string();
            let [both, only_a, only_b, either] = PARTS.map(|(op, ..)| area(op));
            let ratio = shown(iou(census), "-");
            let cells = [printable(name), both, only_a, only_b, either, ratio];
            let remark = mark(skipped).map_or(String::new(), |it| format!("  {it}"));
            rows.push((cells, remark));
        }
        columns::write(out, &rows)
    }

    fn members(&self, census: &Census) -> String {
        let parts = PARTS.map(|(op, key, _)| {
            let [area, perimeter] = self.figures(census, op);
            format!(r#""{key}": {{"area": {area}, "perimeter": {perimeter}}}"#)
        });
        format!(
            r#"{}, "iou": {}"#,
            parts.join(", "),
            shown(iou(census), "null")
        )
    }

    fn figures(&self, census: &Census, op: Op) -> [String; 2] {
        let measure = census.measure(op);
        [
            self.grid.area(measure.area()),
            self.grid.length(measure.perimeter()),
        ]
        .map(|figure| figure.to_string())
    }
}
