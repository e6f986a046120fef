//! YOLO labels: a line for each object, with its class and then fractions of the image's size.

use std::path::{Path, PathBuf};

use super::PICTURE_EXTENSIONS;
use super::boxes::{Boxes, Shape};
use crate::formats::reading::Job;
use crate::formats::shapes::form::Form;
use crate::formats::table::records::{Record, Records, Separator};
use crate::formats::{Error, Message};
use crate::geometry::Decimal;

/// How many lines decide whether a text is YOLO.
const PREVIEW_ROWS: usize = 200;
/// How far tools let a box stick out of its image.
const OVERHANG: f64 = 0.05;

/// Whether most of the first lines are a class and a shape within the image. A table with a whole
/// number before its corners, or a confidence before its box, seldom passes for that.
pub fn recognises(text: &str) -> bool {
    mostly_fits(text, is_in_image)
}

/// As [`recognises`], where labels are expected, so that a box may reach far outside its image.
pub fn is_plausible(text: &str) -> bool {
    mostly_fits(text, |shape| match shape {
        Shape::Box(_, numbers) => numbers.iter().all(is_fraction),
        other => is_in_image(other),
    })
}

fn mostly_fits(text: &str, fits: impl Fn(&Shape) -> bool) -> bool {
    let rows = Records::new(text, Separator::Blanks)
        .ahead()
        .take(PREVIEW_ROWS);
    let (mut count, mut fitting, mut has_fraction) = (0, 0, false);
    for row in rows.filter(|row| !row.looks_like_comment()) {
        count += 1;
        if let Ok((_, numbers)) = parse(&row) {
            fitting += usize::from(shape(&numbers).is_some_and(|shape| fits(&shape)));
            has_fraction |= numbers.iter().take(4).any(|number| number.decimals() > 0);
        }
    }
    has_fraction && 2 * fitting > count
}

pub fn read(text: &str, boxes: &mut Boxes, job: &mut Job<'_>) -> Result<(), Error> {
    boxes.clear_unit();
    let unit = Message::new(
        "read as YOLO labels (class, centre, size): figures are fractions of the image, and a \
         perimeter mixes its width and height",
    );
    job.notice(unit.about_whole_file());
    // DOS programs end a file with Ctrl-Z.
    let mut records = Records::new(text.trim_end_matches('\x1a'), Separator::Blanks);
    let mut row = Record::default();
    while records.read(&mut row)? {
        job.progress.reach(records.offset() as u64)?;
        if !row.looks_like_comment() {
            add(&row, boxes, job).map_err(|error| error.on_line(row.line))?;
        }
    }
    Ok(())
}

fn add(row: &Record<'_>, boxes: &mut Boxes, job: &mut Job<'_>) -> Result<(), Error> {
    let (class, numbers) = parse(row)?;
    let shape = shape(&numbers).ok_or_else(|| {
        Error::invalid(format!(
            "expected a class and 4 numbers, found {} fields",
            row.fields.len()
        ))
    })?;
    if numbers.len() == 5 {
        job.notice("the sixth number of a line was taken for a confidence, and ignored");
    }
    if !is_in_image(&shape) {
        job.notice("some shapes reach outside the image, and count whole");
    }
    boxes.add(&class.to_string(), shape, job)
}

/// The class, and the numbers after it.
fn parse(row: &Record<'_>) -> Result<(Decimal, Vec<Decimal>), Error> {
    let number = |column: usize| {
        let text = row.field(column).raw;
        // Tools that print in the user's locale write a decimal comma.
        let number =
            Decimal::parse(text).or_else(|| Decimal::parse_short(text.as_bytes(), Some(b',')));
        number.ok_or_else(|| Error::expected("a number", text).in_column(column + 1))
    };
    let class = number(0)?;
    if class.decimals() > 0 || class.signum() < 0 {
        return Err(Error::expected("the number of a class", row.field(0).raw).in_column(1));
    }
    Ok((
        class,
        (1..row.fields.len())
            .map(number)
            .collect::<Result<_, _>>()?,
    ))
}

/// A box may be followed by a confidence and a track's number, or by key points that are each x, y
/// and a visibility. More numbers than that are a polygon's, and perhaps its confidence.
fn shape(numbers: &[Decimal]) -> Option<Shape> {
    let (&first, rest) = numbers.split_first_chunk()?;
    let is_visibility = |number: &Decimal| [0, 1, 2].map(Decimal::from).contains(number);
    let (key_points, spare) = rest.as_chunks::<3>();
    let has_key_points = spare.is_empty()
        && key_points.iter().all(|[_, _, flag]| is_visibility(flag))
        // A polygon along the image's edges has zeros and ones there too.
        && (rest.len() % 2 == 1 || key_points.iter().any(|[_, _, flag]| *flag == 2.into()));
    let is_tracked = matches!(rest, [_, track] if *track > 1.into());
    if rest.len() < 2 || has_key_points || is_tracked {
        return Some(Shape::Box(Form::CentreAndSize, first));
    }
    Some(Shape::Polygon(numbers.as_chunks().0.to_vec()))
}

fn is_fraction(number: &Decimal) -> bool {
    // Dividing is far quicker than the exact conversion, and as good here.
    let (mantissa, decimals) = number.parts();
    (-OVERHANG..=1.0 + OVERHANG).contains(&(mantissa as f64 / 10_f64.powi(decimals)))
}

/// Whether four numbers could be the centre and size of a box in its image.
pub fn could_be_box(numbers: [Decimal; 4]) -> bool {
    numbers.iter().any(|number| number.decimals() > 0)
        && is_in_image(&Shape::Box(Form::CentreAndSize, numbers))
}

fn is_in_image(shape: &Shape) -> bool {
    match shape {
        Shape::Box(form, numbers) => numbers
            .iter()
            .chain(&form.corners(*numbers))
            .all(is_fraction),
        Shape::Polygon(ring) => ring.as_flattened().iter().all(is_fraction),
        Shape::Rotated { .. } | Shape::Around(_) | Shape::Other(_) => false,
    }
}

/// The picture of the same name beside the file, or where `images` stands for `labels` in its path.
pub fn find_image(labels: &Path) -> Option<String> {
    let labels = std::path::absolute(labels).ok()?;
    let mut parts: Vec<_> = labels.iter().collect();
    if let Some(folder) = parts.iter().rposition(|part| *part == "labels") {
        parts[folder] = "images".as_ref();
    }
    let places = [labels.clone(), PathBuf::from_iter(parts)];
    let mut candidates = (places.iter())
        .flat_map(|place| PICTURE_EXTENSIONS.map(|extension| place.with_extension(extension)));
    candidates
        .find(|path| path.is_file())?
        .to_str()
        .map(str::to_owned)
}
