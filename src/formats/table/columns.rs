//! Finds the [`Columns`] that the caller asks for among those of a table.

use super::box_cells;
use super::header::{self, Geometry, Title, names_images};
use super::records::Records;
use crate::formats::error::quoted;
use crate::formats::shapes::form::Form;
use crate::formats::{Columns, Error, ErrorKind, Message, ReadOption, ReadOptions, RowKind};

/// The role of a column of polygons.
const POLYGONS: &str = "wkt";

/// The columns that were asked for, as found in one table.
#[derive(Clone)]
pub(super) struct Choice {
    pub geometry: Geometry,
    pub layer: Option<usize>,
    pub name: Option<usize>,
    /// The column that `--columns` gives each of its names to.
    pub named: Vec<(String, usize)>,
}

impl Choice {
    /// The column that `--columns` names as the image's.
    pub fn image(&self) -> Option<usize> {
        let mut named = self.named.iter();
        let found = named.find(|(name, _)| names_images(&Title::new(name)));
        found.map(|&(_, column)| column)
    }
}

impl From<Geometry> for Choice {
    fn from(geometry: Geometry) -> Self {
        Self {
            geometry,
            layer: None,
            name: None,
            named: Vec::new(),
        }
    }
}

impl Columns {
    /// The choice, if it names columns and these titles have them all.
    pub(super) fn by_name(&self, kind: RowKind, titles: &[Title]) -> Result<Option<Choice>, Error> {
        if self.sources.iter().all(|source| number(source).is_some()) {
            return Ok(None);
        }
        let found: Option<Vec<_>> = (self.sources.iter())
            .map(|source| find_column(titles, source))
            .collect();
        found.map(|found| self.choose(kind, &found)).transpose()
    }

    /// The choice, if it needs no header.
    pub(super) fn by_position(&self, kind: RowKind) -> Result<Option<Choice>, Error> {
        let numbered: Option<Vec<_>> = self.sources.iter().map(|source| number(source)).collect();
        let is_header = self.is_plain() && self.recognise(kind)?.is_some();
        let found = numbered.or_else(|| is_header.then(|| (0..self.roles.len()).collect()));
        found.map(|found| self.choose(kind, &found)).transpose()
    }

    /// The first column that is named and not among these titles.
    pub(super) fn missing(&self, titles: &[Title]) -> &str {
        let mut sources = self.sources.iter();
        let missing = sources.find(|source| find_column(titles, source).is_none());
        missing.map_or("", String::as_str)
    }

    /// What a box's four numbers mean, if they are all in one column.
    pub(in crate::formats) fn box_form(&self) -> Option<Form> {
        let geometry = self.recognise(RowKind::Rect).ok()??;
        geometry.is_one_cell.then_some(geometry.form)
    }

    pub(super) fn has_polygons(&self) -> bool {
        !self.is_plain() && header::position(&self.titles(), POLYGONS).is_some()
    }

    /// The choice of one that [has polygons](Self::has_polygons).
    pub(super) fn of_polygons(&self, titles: &[Title]) -> Result<Choice, Error> {
        let column = |source: &String| {
            find_column(titles, source).ok_or_else(|| header::not_found(source, titles))
        };
        let found: Vec<_> = self.sources.iter().map(column).collect::<Result<_, _>>()?;
        Ok(self.with_columns(
            Geometry::corners(header::position(&self.titles(), POLYGONS)),
            &found,
        ))
    }

    /// Which of the roles are the coordinates.
    fn recognise(&self, kind: RowKind) -> Result<Option<Geometry>, Error> {
        let titles = self.titles();
        let in_one_cell = |(role, form)| {
            Some(Geometry::in_one_cell(
                header::position(&titles, role)?,
                form,
            ))
        };
        let one_cell = box_cells::ROLES
            .into_iter()
            .find_map(in_one_cell)
            .filter(|_| kind == RowKind::Rect);
        Ok(header::recognise(kind, &titles)?.or(one_cell))
    }

    fn is_plain(&self) -> bool {
        self.roles == self.sources
    }

    fn titles(&self) -> Vec<Title> {
        self.roles.iter().map(|role| Title::new(role)).collect()
    }

    /// `found` is the table's column for each role.
    fn choose(&self, kind: RowKind, found: &[usize]) -> Result<Choice, Error> {
        let in_order = self.is_plain() && kind.takes(found.len());
        let geometry = self
            .recognise(kind)?
            .or_else(|| in_order.then(|| Geometry::corners(0..found.len())))
            .ok_or_else(|| {
                let (what, given) = (kind.expectation(), quoted(&self.roles.join(",")));
                let message = Message::new("expected ")
                    .remedy("", ReadOption::Columns, " to give")
                    .plainly("the chosen columns to be")
                    .text(format!(" {what}, found {given}"));
                Error::new(ErrorKind::Invalid, message)
            })?;
        Ok(self.with_columns(geometry, found))
    }

    /// Turns positions among the roles into the table's columns.
    fn with_columns(&self, mut geometry: Geometry, found: &[usize]) -> Choice {
        let titles = self.titles();
        for column in &mut geometry.columns {
            *column = found[*column];
        }
        let column = |role| header::position(&titles, role).map(|index| found[index]);
        Choice {
            geometry,
            layer: column("layer"),
            name: column("name"),
            named: (self.roles.iter().cloned().zip(found.iter().copied())).collect(),
        }
    }
}

/// A column by its exact title, else by its number, else by its title in any spelling.
pub(super) fn find_column(titles: &[Title], wanted: &str) -> Option<usize> {
    let key = Title::new(wanted).key;
    (titles.iter().position(|title| title.text == wanted))
        .or_else(|| number(wanted))
        .or_else(|| header::position(titles, &key).filter(|_| !key.is_empty()))
}

/// The column that `--by` names, by a title or as `--columns` has `named` it. Without `--by` it is
/// the `given` one, or else the one titled `layer`.
pub(super) fn layer_column(
    titles: &[Title],
    rows: &Records<'_>,
    given: Option<usize>,
    named: &[(String, usize)],
    options: &ReadOptions,
) -> Result<Option<usize>, Error> {
    match &options.by {
        Some(by) => column_named(by, titles, rows, named).map(Some),
        None => Ok(given.or_else(|| header::position(titles, "layer"))),
    }
}

/// The column that `--page-by` names, likewise.
pub(super) fn page_column(
    titles: &[Title],
    rows: &Records<'_>,
    named: &[(String, usize)],
    options: &ReadOptions,
) -> Result<Option<usize>, Error> {
    let by = options.page_by.as_ref();
    by.map(|by| column_named(by, titles, rows, named))
        .transpose()
}

fn column_named(
    by: &str,
    titles: &[Title],
    rows: &Records<'_>,
    named: &[(String, usize)],
) -> Result<usize, Error> {
    let first_row = rows.ahead().next();
    let width = first_row.map_or(usize::MAX, |row| row.fields.len().max(titles.len()));
    let by_role = || Some(named.iter().find(|(name, _)| name == by)?.1);
    let found = find_column(titles, by).or_else(by_role);
    let found = found.filter(|&column| column < width);
    found.ok_or_else(|| header::not_found(by, titles))
}

/// The column that names the rectangles. A room's is no name where it makes the layers.
pub(super) fn name_column(titles: &[Title], layer_column: Option<usize>) -> Option<usize> {
    const ROOMS: [&str; 6] = ["roomname", "room", "spacename", "space", "raumname", "raum"];
    let mut rooms = ROOMS.iter().filter_map(|key| header::position(titles, key));
    header::position(titles, "name").or_else(|| rooms.find(|&it| Some(it) != layer_column))
}

/// The roles of a rectangle's numbers with their columns, as `--columns` takes them.
pub(super) fn arguments(titles: &[Title], form: Form, columns: &[usize]) -> String {
    let pairs = form.roles().into_iter().zip(columns);
    let pairs = pairs.map(|(role, &column)| format!("{role}={}", argument(titles, column)));
    Vec::from_iter(pairs).join(",")
}

/// What to type for a column: its title if a shell takes that as it is, and else its number.
pub(super) fn argument(titles: &[Title], column: usize) -> String {
    let is_plain = |text: &&str| {
        text.starts_with(char::is_alphabetic)
            && text
                .chars()
                .all(|letter| letter.is_alphanumeric() || "_-.".contains(letter))
            && find_column(titles, text) == Some(column)
    };
    let title = titles.get(column).map(|title| title.text.as_str());
    title
        .filter(is_plain)
        .map_or_else(|| (column + 1).to_string(), str::to_owned)
}

/// Users count columns from 1.
fn number(source: &str) -> Option<usize> {
    usize::from(source.parse::<u16>().ok()?).checked_sub(1)
}

impl ReadOptions {
    /// What `columns` says of a box's four numbers in one place.
    pub(in crate::formats) fn box_form(&self) -> Option<Form> {
        self.columns.as_ref()?.box_form()
    }
}
