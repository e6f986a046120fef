//! The columns that may tell which plane a row lies on.

use super::columns::argument;
use super::header::Title;
use super::records::Record;
use crate::document::Drawing;
use crate::formats::parsing::ReadJob;
use crate::formats::shapes::planes::{self, Values};

#[derive(Clone)]
pub struct PlaneColumns<'t>(Vec<(usize, Values<'t>)>);

impl<'t> PlaneColumns<'t> {
    /// None, if the planes have been told apart as pages.
    pub fn find(titles: &[Title], job: &ReadJob<'_>) -> Self {
        let is_open = job.options.page_by.is_none();
        let columns =
            (0..titles.len()).filter(|&it| is_open && planes::is_named_by(&titles[it].key));
        Self(columns.map(|it| (it, Values::default())).collect())
    }

    pub fn append(&mut self, later: Self) {
        for ((_, values), (_, later)) in self.0.iter_mut().zip(later.0) {
            values.append(later);
        }
    }

    #[inline]
    pub fn observe(&mut self, record: &Record<'t>) {
        for (column, values) in &mut self.0 {
            values.observe(record.field(*column).raw);
        }
    }

    pub fn report(
        self,
        titles: &[Title],
        layer_column: Option<usize>,
        drawing: &Drawing,
        job: &mut ReadJob<'_>,
    ) {
        let varying = self.0.iter().filter(|it| it.1.vary).map(|it| it.0);
        if let Some(column) = varying.min_by_key(|&it| Some(it) != layer_column) {
            let by = (Some(column) != layer_column).then(|| argument(titles, column));
            planes::note(&titles[column].text, by, drawing, job);
        }
    }
}
