//! Writes flat GDSII: one cell, with a boundary for each rectangle.

use std::collections::BTreeSet;
use std::io::Write;

use super::library::{LayerKey, layer_name};
use super::records::{self as kind, HEADER_BYTES};
use crate::document::{Drawing, YAxis};
use crate::formats::error::quoted;
use crate::formats::output::Output;
use crate::formats::{Error, Message, Progress, ReadOption};
use crate::geometry::{Coord, Decimal};

const VERSION: u16 = 600;
/// Modified and accessed on 1 January 1970, so that one drawing always gives the same bytes.
const DATES: [u16; 12] = [1970, 1, 1, 0, 0, 0, 1970, 1, 1, 0, 0, 0];
/// How many renumbered layers a notice lists.
const MAX_LISTED: usize = 20;

/// What follows a record's type.
#[derive(Clone, Copy)]
enum DataType {
    Nothing = 0,
    Shorts = 2,
    Longs = 3,
    Reals = 5,
    Text = 6,
}

pub fn write(writer: &mut dyn Write, drawing: &Drawing, progress: &Progress) -> Result<(), Error> {
    let unit = DatabaseUnit::for_drawing(drawing)?;
    let keys = layer_keys(drawing)?;
    let mut out = Output::new(
        writer,
        drawing.settings.grid,
        drawing.rects().count(),
        progress,
    );
    let dates = DATES.map(u16::to_be_bytes);
    let micrometres = unit.micrometres.to_f64();
    let metres = unit.micrometres.times(Decimal::new(1, 6)).to_f64();
    let units = [micrometres, metres].map(real);
    record(
        &mut out,
        kind::HEADER,
        DataType::Shorts,
        &VERSION.to_be_bytes(),
    );
    record(
        &mut out,
        kind::BGNLIB,
        DataType::Shorts,
        dates.as_flattened(),
    );
    record(&mut out, kind::LIBNAME, DataType::Text, b"LIB\0");
    record(&mut out, kind::UNITS, DataType::Reals, units.as_flattened());
    record(
        &mut out,
        kind::BGNSTR,
        DataType::Shorts,
        dates.as_flattened(),
    );
    record(&mut out, kind::STRNAME, DataType::Text, b"TOP\0");
    for (layer, (number, datatype)) in drawing.layers.iter().zip(keys) {
        for &rect in &layer.rects {
            let [x0, y0, x1, y1] = <[Coord; 4]>::from(rect).map(|coord| unit.position(coord));
            let points = [x0, y0, x1, y0, x1, y1, x0, y1, x0, y0].map(i32::to_be_bytes);
            record(&mut out, kind::BOUNDARY, DataType::Nothing, &[]);
            record(
                &mut out,
                kind::LAYER,
                DataType::Shorts,
                &number.to_be_bytes(),
            );
            record(
                &mut out,
                kind::DATATYPE,
                DataType::Shorts,
                &datatype.to_be_bytes(),
            );
            record(&mut out, kind::XY, DataType::Longs, points.as_flattened());
            record(&mut out, kind::ENDEL, DataType::Nothing, &[]);
            out.advance()?;
        }
    }
    record(&mut out, kind::ENDSTR, DataType::Nothing, &[]);
    record(&mut out, kind::ENDLIB, DataType::Nothing, &[]);
    out.finish()
}

/// What a layout tool will show otherwise than the drawing has it.
pub fn notices(drawing: &Drawing) -> Vec<String> {
    let mut notices = Vec::new();
    let keys = layer_keys(drawing).unwrap_or_default();
    let mut taken = BTreeSet::new();
    let mut renumbered = Vec::new();
    for (layer, key) in drawing.layers.iter().zip(keys) {
        let (old, new) = (&layer.style.name, layer_name(key));
        if !taken.insert(key) {
            renumbered.push(format!("{} is merged into {new}", quoted(old)));
        } else if *old != new {
            renumbered.push(format!("{} is {new}", quoted(old)));
        }
    }
    if !renumbered.is_empty() {
        let shown = renumbered[..renumbered.len().min(MAX_LISTED)].join(", ");
        let more = if renumbered.len() > MAX_LISTED {
            ", and so on"
        } else {
            ""
        };
        notices.push(format!("GDSII layers are numbers: {shown}{more}"));
    }
    match drawing
        .settings
        .unit
        .as_deref()
        .map(|unit| (unit, micrometres_in(unit)))
    {
        Some((_, Some(size))) if size == 1.into() => {}
        Some((unit, Some(size))) => notices.push(format!("GDSII is in µm: 1 {unit} is {size} µm")),
        _ => notices.push("GDSII is in µm: one unit of the drawing is written as 1 µm".to_owned()),
    }
    if drawing.settings.y_axis == YAxis::Down {
        notices.push("y points up in GDSII, so the drawing will show upside down".to_owned());
    }
    if drawing.layers.iter().any(|layer| !layer.names.is_empty()) {
        notices.push("GDSII does not keep the rectangles' names".to_owned());
    }
    notices
}

fn record(out: &mut Output<'_>, kind: u8, data_type: DataType, data: &[u8]) {
    let [high, low] = ((HEADER_BYTES + data.len()) as u16).to_be_bytes();
    out.bytes(&[high, low, kind, data_type as u8]).bytes(data);
}

/// A positive number as a power of 16 in excess 64, and a fraction of 56 bits.
fn real(mut number: f64) -> [u8; 8] {
    let mut exponent = 64;
    while number >= 1.0 {
        number /= 16.0;
        exponent += 1;
    }
    while number < 1.0 / 16.0 {
        number *= 16.0;
        exponent -= 1;
    }
    let mut bytes = ((number * 2_f64.powi(56)) as u64).to_be_bytes();
    bytes[0] = exponent;
    bytes
}

/// Layers keep the numbers in their names, and the others get the lowest that are free.
fn layer_keys(drawing: &Drawing) -> Result<Vec<LayerKey>, Error> {
    let own: Vec<_> = drawing
        .layers
        .iter()
        .map(|it| it.style.gdsii_numbers())
        .collect();
    let numbers: BTreeSet<_> = own.iter().flatten().map(|&(number, _)| number).collect();
    let mut free = (1..=u16::MAX).filter(|number| !numbers.contains(number));
    let keys = own
        .into_iter()
        .map(|key| key.or_else(|| Some((free.next()?, 0))));
    (keys.collect::<Option<_>>())
        .ok_or_else(|| Error::unsupported("there are more layers than GDSII has numbers for"))
}

fn micrometres_in(unit: &str) -> Option<Decimal> {
    Some(match unit {
        "nm" => Decimal::new(1, 3),
        "um" | "µm" | "μm" | "microns" => 1.into(),
        "mil" => Decimal::new(254, 1),
        "mm" => 1_000.into(),
        "cm" => 10_000.into(),
        "in" | "inches" => 25_400.into(),
        "ft" | "feet" => 304_800.into(),
        "m" | "metres" | "meters" => 1_000_000.into(),
        "km" => 1_000_000_000.into(),
        _ => return None,
    })
}

/// A unit in which every coordinate is a whole number of 32 bits.
struct DatabaseUnit {
    micrometres: Decimal,
    /// A coordinate is divided by this, and then multiplied by `factor`.
    divisor: Coord,
    factor: Coord,
}

impl DatabaseUnit {
    /// The customary nanometre if it will do, else the grid's step, else the coarsest possible.
    fn for_drawing(drawing: &Drawing) -> Result<Self, Error> {
        let settings = &drawing.settings;
        let size = settings.unit.as_deref().and_then(micrometres_in);
        let step = size.unwrap_or(1.into()).times(settings.grid.position(1));
        let coords = || drawing.rects().flat_map(<[Coord; 4]>::from);
        let (least, most) =
            coords().fold((0, 0), |(least, most), at| (at.min(least), at.max(most)));
        let fits = |unit: &Self| {
            let is_long = |coord: Coord| {
                let scaled = (coord / unit.divisor).checked_mul(unit.factor);
                scaled.is_some_and(|scaled| i32::try_from(scaled).is_ok())
            };
            is_long(least) && is_long(most) && unit.micrometres.short_parts().is_some()
        };
        let nanometre = match step.times(1_000.into()).short_parts() {
            Some((factor, 0)) => Some(Self {
                micrometres: Decimal::new(1, 3),
                divisor: 1,
                factor,
            }),
            _ => None,
        };
        let of_steps = |divisor: Coord| Self {
            micrometres: step.times(divisor.into()),
            divisor,
            factor: 1,
        };
        // Readers round a stored unit, so it gets no digits but those of a power of 2 or 5.
        let coarsest = || of_steps(coords().fold(10_i64.pow(18), greatest_common_divisor));
        let has_few_digits = |unit: &Self| {
            format!("{:.11e}", unit.micrometres.to_f64()).parse() == Ok(unit.micrometres)
        };
        (nanometre.filter(fits))
            .or_else(|| Some(of_steps(1)).filter(fits))
            .or_else(|| Some(coarsest()).filter(fits).filter(has_few_digits))
            .ok_or_else(|| {
                let cause =
                    "GDSII coordinates have 32 bits, about nine digits, and these need more";
                Error::unsupported(Message::new(cause).remedy(
                    "; ",
                    ReadOption::Decimals,
                    " rounds them",
                ))
            })
    }

    fn position(&self, coord: Coord) -> i32 {
        (coord / self.divisor * self.factor) as i32
    }
}

fn greatest_common_divisor(mut a: Coord, mut b: Coord) -> Coord {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a.abs()
}
