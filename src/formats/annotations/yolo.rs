//! YOLO labels: a line for each object, with its class and then fractions of the image's size.

use std::path::{Path, PathBuf};

use super::boxes::{Boxes, Shape};
use super::class_names::ClassNames;
use super::yolo_line::{self, Object};
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::marks::Marks;
use crate::formats::parsing::pictures::PICTURE_EXTENSIONS;
use crate::formats::shapes::fractions::{could_be_box, is_box_in_image, is_fraction};
use crate::formats::table::records::{Record, Records, Separator};
use crate::formats::{Error, Message, ReadOption};
use crate::geometry::Decimal;

/// How many lines decide whether a text is YOLO.
const PREVIEW_ROWS: usize = 200;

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

fn first_rows(text: &str) -> impl Iterator<Item = Record<'_>> {
    let rows = Records::new(text, Separator::Blanks)
        .ahead()
        .take(PREVIEW_ROWS);
    rows.filter(|row| !row.looks_like_comment())
}

/// Whether the first lines that are more than a box are all tracked boxes.
fn has_tracks(text: &str) -> bool {
    let lines = first_rows(text).filter_map(|row| Some(parse(&row).ok()?.1));
    lines
        .filter(|it| it.len() > 5)
        .all(|it| yolo_line::may_be_tracked(&it))
}

fn mostly_fits(text: &str, fits: impl Fn(&Shape) -> bool) -> bool {
    let (mut count, mut fitting, mut has_fraction) = (0, 0, false);
    for row in first_rows(text) {
        count += 1;
        if let Ok((_, numbers)) = parse(&row) {
            fitting +=
                usize::from(yolo_line::object(&numbers, true).is_some_and(|it| fits(&it.shape)));
            has_fraction |= numbers.iter().take(4).any(|number| number.decimals() > 0);
        }
    }
    has_fraction && 2 * fitting > count
}

pub fn read(
    text: &str,
    classes: &ClassNames,
    boxes: &mut Boxes,
    job: &mut ReadJob<'_>,
) -> Result<(), Error> {
    boxes.clear_unit();
    let unit = Message::new(
        "read as YOLO labels (class, centre, size): figures are fractions of the image, and a \
         perimeter mixes its width and height",
    );
    job.notice(unit.about_whole_file());
    // DOS programs end a file with Ctrl-Z.
    let mut records = Records::new(text.trim_end_matches('\x1a'), Separator::Blanks);
    let (mut row, has_tracks) = (Record::default(), has_tracks(text));
    let mut doubts = Doubts::default();
    while records.read(&mut row)? {
        job.progress.reach(records.offset() as u64)?;
        if !row.looks_like_comment() {
            add(&row, has_tracks, &mut doubts, classes, boxes, job)
                .map_err(|error| error.on_line(row.line))?;
        }
    }
    doubts.report(job);
    Ok(())
}

fn add(
    row: &Record<'_>,
    has_tracks: bool,
    doubts: &mut Doubts,
    classes: &ClassNames,
    boxes: &mut Boxes,
    job: &mut ReadJob<'_>,
) -> Result<(), Error> {
    let (class, numbers) = parse(row)?;
    let Object { shape, confidence } =
        yolo_line::object(&numbers, has_tracks).ok_or_else(|| {
            Error::invalid(format!(
                "expected a class and 4 numbers, found {} fields",
                row.fields.len()
            ))
        })?;
    doubts.observe(&numbers, &shape);
    if !is_in_image(&shape) {
        job.notice("some shapes reach outside the image, and count whole");
    }
    let label = classes.label(class.to_string(), job);
    boxes.add(&label, shape, Marks::scored(confidence), job)
}

/// The other readings that all lines of a file allow so far. Each is `None` until a line bears on it.
#[derive(Default)]
struct Doubts {
    confidence_is_second: Option<bool>,
    has_key_points: Option<bool>,
    /// How many numbers the first polygon has. Every object has as many key points as the next.
    polygon_numbers: Option<usize>,
}

impl Doubts {
    fn observe(&mut self, numbers: &[Decimal], shape: &Shape) {
        if let [_, x, y, width, height] = *numbers {
            *self.confidence_is_second.get_or_insert(true) &= could_be_box([x, y, width, height]);
        } else if let Shape::Polygon(ring) = shape {
            let is_upright = |[a, b]: &[[Decimal; 2]; 2]| a[0] == b[0] || a[1] == b[1];
            *self.has_key_points.get_or_insert(true) &=
                *self.polygon_numbers.get_or_insert(numbers.len()) == numbers.len()
                    && !ring.array_windows().all(is_upright)
                    && yolo_line::may_be_key_points(ring);
        }
    }

    fn report(self, job: &mut ReadJob<'_>) {
        if let Some(may_be_second) = self.confidence_is_second {
            let mut notice = Message::new("the sixth number of a line was taken for a confidence");
            if job.options.min_score.is_none() {
                notice = notice.text(", and ignored");
            }
            if may_be_second {
                let columns = ReadOption::Columns.with("score=2,cx=3,cy=4,w=5,h=6");
                notice = notice.remedy("; if that comes second, give ", columns, "");
            }
            job.notice(notice);
        }
        if self.has_key_points == Some(true) {
            let cause = "the long lines were read as polygons, but may be boxes with key points";
            let columns = ReadOption::Columns.with("cx=2,cy=3,w=4,h=5");
            job.notice(Message::new(cause).remedy("; ", columns, " reads the boxes"));
        }
    }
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

fn is_in_image(shape: &Shape) -> bool {
    match shape {
        Shape::Box(form, numbers) => is_box_in_image(*form, *numbers),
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
    let extensions =
        [str::to_lowercase, str::to_uppercase].map(|case| PICTURE_EXTENSIONS.map(case));
    let extensions = extensions.as_flattened();
    let mut candidates =
        (places.iter()).flat_map(|place| extensions.iter().map(|it| place.with_extension(it)));
    candidates
        .find(|path| path.is_file())?
        .to_str()
        .map(str::to_owned)
}
