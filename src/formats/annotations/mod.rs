//! Labelled boxes on images, as annotation tools save them.
//!
//! Each reader only finds images, labels and numbers, and hands them to [`Boxes`].

mod boxes;
mod class_names;
pub mod coco;
mod coco_convention;
mod cvat;
mod folder;
pub mod label_studio;
pub mod labelme;
mod voc;
pub mod yolo;
mod yolo_line;

use std::path::Path;

pub use folder::read as read_folder;

use super::reading::xml::Xml;
use super::reading::{Job, foreign};
use super::{Error, Format, Message, ReadOption};
use crate::document::Drawing;
use boxes::{Boxes, Layers};
use class_names::ClassNames;

const PICTURE_EXTENSIONS: [&str; 10] = [
    "jpg", "jpeg", "png", "bmp", "webp", "tif", "tiff", "gif", "ppm", "dcm",
];

pub fn read_xml(xml: &Xml<'_>, name: &str, job: &mut Job<'_>) -> Result<(Format, Drawing), Error> {
    if voc::recognises(xml) {
        read_one(Format::Voc, name, job, |boxes, job| {
            voc::read(xml, boxes, job)
        })
    } else if cvat::recognises(xml) {
        Ok((Format::Cvat, cvat::read(xml, job)?))
    } else {
        Err(foreign::xml(xml.root().tag_name().name()))
    }
}

pub fn read_yolo(text: &str, name: &str, job: &mut Job<'_>) -> Result<(Format, Drawing), Error> {
    let labels = read_one(Format::Yolo, name, job, |boxes, job| {
        let classes = ClassNames::for_labels(job.path, job);
        yolo::read(text, &classes, boxes, job)
    })?;
    job.notice(
        Message::new("if the file is a table and not YOLO labels")
            .remedy(", name its columns with ", ReadOption::Columns, "")
            .plainly(", say what its columns hold"),
    );
    Ok(labels)
}

/// Reads the file `name`, which holds one image.
fn read_one(
    format: Format,
    name: &str,
    job: &mut Job<'_>,
    read: impl FnOnce(&mut Boxes, &mut Job<'_>) -> Result<(), Error>,
) -> Result<(Format, Drawing), Error> {
    let mut boxes = Boxes::new(Layers::requested(Layers::Labels, job)?, job);
    boxes.select_image(&stem(Path::new(name)));
    read(&mut boxes, job)?;
    Ok((format, boxes.finish(job)?))
}

/// The file's name without its extension, which it shares with its picture.
pub fn stem(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    name.rsplit_once('.')
        .map_or(name, |(stem, _)| stem)
        .to_owned()
}

/// Whether it ends as the name of a picture's file does.
pub fn is_picture_name(name: &str) -> bool {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    (PICTURE_EXTENSIONS.iter()).any(|known| known.eq_ignore_ascii_case(extension))
}

/// An image's width and height in pixels. A tool that does not know them writes 0, or 1.
pub fn image_size(sides: [&str; 2]) -> Option<[u32; 2]> {
    let [width, height] = sides.map(|side| {
        let side: f64 = side.trim().parse().ok()?;
        (side > 1.0 && side.fract() == 0.0 && side <= u32::MAX.into()).then_some(side as u32)
    });
    Some([width?, height?])
}
