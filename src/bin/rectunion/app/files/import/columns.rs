//! A table's first rows, with a choice above each column of what it holds.

use std::collections::BTreeMap;

use egui::{Grid, Label, RichText, ScrollArea, Ui};
use rectunion::formats::{ReadOption, ReadOptions, Remedy};

use crate::app::widgets::drop_down;

const LAYER: &str = "layer";
const PAGE: &str = "page";
const NAME: &str = "name";
const SCORE: &str = "score";
/// The roles that are no coordinates.
const EXTRAS: [&str; 4] = [LAYER, PAGE, NAME, SCORE];
/// Each as the readers call it, and as the user does.
const ROLES: [(&str, &str); 16] = [
    ("x0", "x"),
    ("y0", "y"),
    ("x1", "far x"),
    ("y1", "far y"),
    ("w", "width"),
    ("h", "height"),
    ("cx", "centre x"),
    ("cy", "centre y"),
    ("xywh", "box: x, y, width, height"),
    ("corners", "box: two corners"),
    ("cxcywh", "box: centre and size"),
    ("wkt", "polygon as WKT"),
    (LAYER, "layer or image"),
    (PAGE, "page or storey"),
    (NAME, "name"),
    (SCORE, "score"),
];
const COLUMN_WIDTH: f32 = 92.0;
const MAX_COLUMNS: usize = 200;
const MAX_CHARACTERS: usize = 60;

/// The column that has each role, from 0.
#[derive(Default)]
pub struct Roles(BTreeMap<&'static str, usize>);

impl Roles {
    pub fn show(&mut self, ui: &mut Ui, rows: &[Vec<String>], options: &mut ReadOptions) {
        let width = rows
            .iter()
            .map(Vec::len)
            .max()
            .unwrap_or(0)
            .min(MAX_COLUMNS);
        let before = self.0.clone();
        let grid = Grid::new("rows")
            .striped(true)
            .spacing([6.0, 2.0])
            .min_row_height(16.0);
        let grid = grid.min_col_width(COLUMN_WIDTH).max_col_width(COLUMN_WIDTH);
        ScrollArea::horizontal().show(ui, |ui| {
            grid.show(ui, |ui| {
                (0..width).for_each(|column| self.choose(ui, column));
                ui.end_row();
                for row in rows {
                    for cell in row.iter().take(width) {
                        let start: String = cell.chars().take(MAX_CHARACTERS).collect();
                        ui.add(Label::new(RichText::new(start).small()).truncate());
                    }
                    ui.end_row();
                }
            });
            ui.add_space(10.0);
        });
        if self.0 != before {
            self.write(options);
        }
    }

    /// Shows a remedy that has been set in the options, as if the user had chosen its columns.
    pub fn follow(&mut self, remedy: &Remedy, rows: &[Vec<String>], options: &mut ReadOptions) {
        let mut roles = self.0.clone();
        let chosen = match (remedy.option(), remedy.value()) {
            (ReadOption::By, Some(source)) => vec![(LAYER, source.to_owned())],
            (ReadOption::PageBy, Some(source)) => vec![(PAGE, source.to_owned())],
            (ReadOption::Columns, Some(list)) => {
                roles.retain(|role, _| EXTRAS.contains(role));
                items(list)
                    .map(|((role, _), source)| (role, source))
                    .collect()
            }
            _ => return,
        };
        for (role, source) in chosen {
            let by_number = source
                .parse::<usize>()
                .ok()
                .and_then(|it| it.checked_sub(1));
            let by_title =
                || (rows.iter()).find_map(|row| row.iter().position(|it| it.trim() == source));
            // A header below the rows on show is known only to the reader.
            let Some(column) = by_number.or_else(by_title) else {
                return;
            };
            roles.retain(|_, &mut other| other != column);
            roles.insert(role, column);
        }
        self.0 = roles;
        self.write(options);
    }

    fn choose(&mut self, ui: &mut Ui, column: usize) {
        let present = ROLES
            .into_iter()
            .find(|(role, _)| self.0.get(role) == Some(&column));
        let mut chosen = present;
        let name = format!("Column {}", column + 1);
        let list = drop_down(&name, present.map_or("–", |(_, role)| role), COLUMN_WIDTH).show_ui(
            ui,
            |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                ui.selectable_value(&mut chosen, None, "nothing to read");
                for role in ROLES {
                    ui.selectable_value(&mut chosen, Some(role), role.1);
                }
            },
        );
        list.response.accessible_name(name);
        if chosen != present {
            self.0.retain(|_, &mut other| other != column);
            self.0.extend(chosen.map(|(role, _)| (role, column)));
        }
    }

    /// Until a coordinate is chosen, the reader goes on finding them by itself.
    fn write(&self, options: &mut ReadOptions) {
        let number = |column: &usize| (column + 1).to_string();
        let has_coordinates = self.0.keys().any(|role| !EXTRAS.contains(role));
        let items: Vec<_> = self
            .0
            .iter()
            .filter(|(role, _)| **role != PAGE)
            .map(|(role, it)| format!("{role}={}", number(it)))
            .collect();
        options.columns = items.join(",").parse().ok().filter(|_| has_coordinates);
        options.page_by = self.0.get(PAGE).map(number);
        options.by = self.0.get(LAYER).filter(|_| !has_coordinates).map(number);
    }
}

/// The roles in a reader's list of columns, each with its column's title or number.
fn items(list: &str) -> impl Iterator<Item = ((&'static str, &'static str), String)> {
    list.split(',').zip(1_usize..).filter_map(|(item, number)| {
        let (role, source) = match item.split_once('=') {
            Some((role, source)) => (role, source.to_owned()),
            None => (item, number.to_string()),
        };
        let known = ROLES
            .into_iter()
            .find(|&(own, shown)| own == role || shown == role)?;
        Some((known, source))
    })
}

/// A reader's list of columns in the dialog's words, as in `x in 2, y in 3`.
pub fn describe(list: &str) -> String {
    let items = items(list).map(|((_, role), source)| format!("{role} in {source}"));
    Vec::from_iter(items).join(", ")
}
