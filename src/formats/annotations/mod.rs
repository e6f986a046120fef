//! Labelled boxes on images, as annotation tools save them.
//!
//! Each reader only finds images, labels and numbers, and hands them to [`Boxes`].

pub mod boxes;
pub mod class_names;
pub mod coco;
mod coco_convention;
mod cvat;
pub mod label_studio;
pub mod labelme;
pub mod voc;
pub mod yolo;
mod yolo_line;

use std::path::Path;

use super::parsing::pictures::stem;
use super::parsing::xml::Xml;
use super::parsing::{ReadJob, foreign};
use super::{Error, Format, Message, ReadOption};
use crate::document::Drawing;
use boxes::{Boxes, Layers};
use class_names::ClassNames;

pub fn read_xml(
    xml: &Xml<'_>,
    name: &str,
    job: &mut ReadJob<'_>,
) -> Result<(Format, Drawing), Error> {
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

pub fn read_yolo(
    text: &str,
    name: &str,
    job: &mut ReadJob<'_>,
) -> Result<(Format, Drawing), Error> {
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
    job: &mut ReadJob<'_>,
    read: impl FnOnce(&mut Boxes, &mut ReadJob<'_>) -> Result<(), Error>,
) -> Result<(Format, Drawing), Error> {
    let mut boxes = Boxes::new(Layers::requested(Layers::Labels, job)?, job);
    boxes.select_image(&stem(Path::new(name)));
    read(&mut boxes, job)?;
    Ok((format, boxes.finish(job)?))
}
