//! Tables whose rows lie on several planes, such as the floors of a building or the bins of a packing.

use std::num::NonZeroUsize;

use super::columns::argument;
use super::header::Title;
use super::records::Record;
use crate::batch::Region;
use crate::document::Drawing;
use crate::formats::error::quoted;
use crate::formats::reading::Job;
use crate::formats::{Message, ReadOption};

/// A title names planes if it is one of these, and then one of [`ENDINGS`].
const SUBJECTS: [&str; 16] = [
    "floor",
    "storey",
    "story",
    "level",
    "etage",
    "geschoss",
    "deck",
    "elevation",
    "z",
    "bin",
    "sheet",
    "board",
    "plate",
    "pallet",
    "container",
    "atlas",
];
const ENDINGS: [&str; 10] = [
    "", "id", "name", "no", "nr", "num", "number", "index", "idx", "level",
];
const TWICE: NonZeroUsize = NonZeroUsize::MIN.saturating_add(1);

/// The columns that may tell a row's plane.
pub struct PlaneColumns<'t>(Vec<Column<'t>>);

#[derive(Clone, Copy)]
struct Column<'t> {
    index: usize,
    first_value: Option<&'t str>,
    varies: bool,
}

impl<'t> Column<'t> {
    fn observe(&mut self, value: &'t str) {
        self.varies |= *self.first_value.get_or_insert(value) != value;
    }
}

impl<'t> PlaneColumns<'t> {
    pub fn find(titles: &[Title]) -> Self {
        let names_planes = |&index: &usize| {
            let mut endings = (SUBJECTS.iter()).filter_map(|it| titles[index].key.strip_prefix(it));
            endings.any(|ending| ENDINGS.contains(&ending))
        };
        let column = |index| Column {
            index,
            first_value: None,
            varies: false,
        };
        Self((0..titles.len()).filter(names_planes).map(column).collect())
    }

    /// One for later rows.
    pub fn fork(&self) -> Self {
        Self(self.0.clone())
    }

    pub fn append(&mut self, later: Self) {
        for (column, later) in self.0.iter_mut().zip(later.0) {
            column.varies |= later.varies;
            later
                .first_value
                .into_iter()
                .for_each(|it| column.observe(it));
        }
    }

    #[inline]
    pub fn observe(&mut self, record: &Record<'t>) {
        for column in &mut self.0 {
            column.observe(record.field(column.index).raw);
        }
    }

    /// A `Floor` may as well be a room's finish. It only matters if rows overlap.
    pub fn report(
        self,
        titles: &[Title],
        layer_column: Option<usize>,
        drawing: &Drawing,
        job: &mut Job<'_>,
    ) {
        let varying = self.0.iter().filter(|it| it.varies).map(|it| it.index);
        let Some(index) = varying.min_by_key(|&index| Some(index) != layer_column) else {
            return;
        };
        let layers: Vec<_> = drawing.layers.iter().map(|it| &it.rects[..]).collect();
        // Images that are overlaid explain an overlap, and have their own notice.
        if job.layers_are_images
            || job.image_column.is_some()
            || Region::of_layers(&layers).at_depth(TWICE).measure().area() == 0
        {
            return;
        }
        let title = quoted(&titles[index].text);
        job.notice(if Some(index) == layer_column {
            Message::new(format!(
                "the total lays the layers of {title} over each other on one plane, so it is not \
                 their sum"
            ))
        } else {
            let cause = format!(
                "the rows differ in the column {title}, but are laid over each other on one plane"
            );
            let remedy = ReadOption::By.with(argument(titles, index));
            Message::new(cause).remedy("; ", remedy, " measures each")
        });
    }
}
