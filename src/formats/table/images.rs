//! Tables that hold the boxes of several images, frames or pages.

use std::collections::HashMap;

use super::columns::argument;
use super::header::{Title, names_images};
use super::layout::Layout;
use super::records::{Record, Records};
use crate::document::Drawing;
use crate::formats::error::quoted;
use crate::formats::parsing::pictures::is_picture_name;
use crate::formats::parsing::{ReadJob, memory};
use crate::formats::{Error, Message, ReadOption};

/// The first column of a tracking table with no header, whose rows are a frame, an object, a box
/// and three or four more numbers, as in the MOT benchmarks.
pub fn frame_column(layout: &Layout<'_>) -> Option<usize> {
    let first_row = layout.records.ahead().next()?;
    let is_whole = |column| first_row.field(column).raw.parse::<i64>().is_ok();
    let is_tracking = layout.titles.is_empty()
        && layout.choice.geometry.columns == [2, 3, 4, 5]
        && (9..=10).contains(&first_row.fields.len())
        && is_whole(0)
        && is_whole(1);
    is_tracking.then_some(0)
}

/// The columns that may tell a row's image, with the likeliest first.
pub struct ImageColumns<'t> {
    columns: Vec<Column<'t>>,
    layer_column: Option<usize>,
    /// Whether the layer column is among them.
    has_image_layers: bool,
}

struct Column<'t> {
    index: usize,
    /// What a message calls it, and what `--by` does.
    shown: String,
    argument: String,
    first_value: Option<&'t str>,
    /// Its first value in each layer, where layers are images.
    first_in_layer: HashMap<&'t str, &'t str>,
    /// Whether it differs between rows, or where layers are images, between those of one layer.
    varies: bool,
}

impl<'t> ImageColumns<'t> {
    /// `rows` stands before the data, and `given` is a column that `--columns` has as the image's.
    pub fn find(
        titles: &[Title],
        rows: &Records<'t>,
        given: Option<usize>,
        layer_column: Option<usize>,
    ) -> Self {
        let first_row = rows.ahead().next().unwrap_or_default();
        let pictures = first_row.filled().filter(|(_, cell)| is_picture_name(cell));
        let named = (0..titles.len()).filter(|&index| names_images(&titles[index]));
        let column = |index: usize| Column {
            index,
            shown: (titles.get(index))
                .map_or_else(|| (index + 1).to_string(), |title| quoted(&title.text)),
            argument: argument(titles, index),
            first_value: None,
            first_in_layer: HashMap::new(),
            varies: false,
        };
        let indices = given
            .into_iter()
            .chain(pictures.map(|(index, _)| index))
            .chain(named);
        let columns: Vec<_> = indices.map(column).collect();
        Self {
            has_image_layers: columns
                .iter()
                .any(|column| Some(column.index) == layer_column),
            columns,
            layer_column,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    /// One for later rows, which has seen none.
    pub fn fork(&self) -> Self {
        let unseen = |column: &Column<'t>| Column {
            shown: String::new(),
            argument: String::new(),
            first_value: None,
            first_in_layer: HashMap::new(),
            ..*column
        };
        Self {
            columns: self.columns.iter().map(unseen).collect(),
            ..*self
        }
    }

    pub fn append(&mut self, later: Self) -> Result<(), Error> {
        let both = self.columns.iter_mut().zip(later.columns);
        for (column, later) in both.filter(|(column, _)| !column.varies) {
            column.varies = later.varies;
            if let Some(value) = later.first_value {
                column.varies |= *column.first_value.get_or_insert(value) != value;
            }
            let firsts = &mut column.first_in_layer;
            (firsts.try_reserve(later.first_in_layer.len())).map_err(|_| memory::exhausted())?;
            for (layer, value) in later.first_in_layer {
                column.varies |= *firsts.entry(layer).or_insert(value) != value;
            }
        }
        Ok(())
    }

    #[inline]
    pub fn observe(&mut self, record: &Record<'t>) -> Result<(), Error> {
        let image_layer = self.layer_column.filter(|_| self.has_image_layers);
        let is_open =
            |column: &&mut Column<'t>| !column.varies && Some(column.index) != image_layer;
        for column in self.columns.iter_mut().filter(is_open) {
            let value = record.field(column.index).raw;
            let first = if let Some(layer) = image_layer {
                let firsts = &mut column.first_in_layer;
                firsts.try_reserve(1).map_err(|_| memory::exhausted())?;
                firsts.entry(record.field(layer).raw).or_insert(value)
            } else {
                column.first_value.get_or_insert(value)
            };
            column.varies = *first != value;
        }
        Ok(())
    }

    pub fn report(self, drawing: &Drawing, job: &mut ReadJob<'_>) {
        let names = drawing.layers.iter().map(|layer| &layer.style.name);
        let varying = self.columns.iter().find(|column| column.varies);
        job.images_overlaid = varying.is_some();
        if self.has_image_layers {
            if let Some(Column { shown, .. }) = varying {
                let cause = Message::new(format!(
                    "the column {shown} names several images within one layer, which are overlaid \
                     there"
                ));
                job.notice(cause.remedy(
                    "; to measure each, give ",
                    ReadOption::By,
                    " a column that joins the two",
                ));
            }
            job.layers_are_images = true;
            let pictures = names.filter(|name| is_picture_name(name));
            job.images = pictures.map(|name| (name.clone(), name.clone())).collect();
        } else if let Some(Column {
            shown, argument, ..
        }) = varying
        {
            let cause = Message::new(format!(
                "the column {shown} names several images, which are overlaid on one plane"
            ));
            job.notice(cause.remedy("; ", ReadOption::By.with(argument), " measures each"));
            job.image_column = Some(argument.clone());
        } else if let Some(picture) = (self.columns.iter())
            .find_map(|column| column.first_value.filter(|value| is_picture_name(value)))
        {
            job.images = names
                .map(|name| (name.clone(), picture.to_owned()))
                .collect();
        }
    }
}
