//! The sheet of keys and gestures.

use egui::{Align, Grid, Layout, RichText, ScrollArea, Ui};

use super::modal::{self, Answer};

/// What the two columns need side by side.
const WIDTH: f32 = 820.0;

type Section = (&'static str, &'static [(&'static str, &'static str)]);

const COLUMNS: [[Section; 3]; 2] = [
    [
        (
            "Tools",
            &[
                ("Select, hand", "V, H"),
                ("Rectangle, room by its corners", "R, L"),
                ("Cut-out, opening", "C, O"),
                ("Measure", "M"),
                ("Schedule", "Ctrl+L"),
                ("Next, previous page", "D, A"),
            ],
        ),
        (
            "View",
            &[
                ("Pan", "Wheel, Space+drag, middle drag"),
                ("Pan sideways", "Shift+wheel"),
                ("Zoom", "Ctrl+wheel, pinch, Ctrl +, Ctrl −"),
                ("Fit all", "Shift+1"),
                ("Fit the selection", "Shift+2"),
            ],
        ),
        (
            "Select",
            &[
                ("One", "Click"),
                ("Add or drop one", "Shift+click"),
                ("The one underneath", "Alt+click, right click"),
                ("All inside a box", "Drag from a gap, Shift+drag"),
                ("The next, the previous", "N, Shift+N"),
                ("All, all that is connected", "Ctrl+A, Ctrl+Shift+A"),
                ("None", "Esc"),
            ],
        ),
    ],
    [
        (
            "While dragging",
            &[
                ("Square, one axis, same ratio", "Shift"),
                ("From the centre", "Alt"),
                ("Invert snapping", "Ctrl"),
                ("Cancel", "Esc"),
            ],
        ),
        (
            "Edit",
            &[
                ("Size and name", "Type 4 x 3 Kitchen"),
                ("Rename", "Enter, F2, double click"),
                ("Join into a room, split it", "Ctrl+G, Ctrl+Shift+G"),
                ("Nudge one step, ten", "Arrows, Shift+arrows"),
                ("Duplicate", "Ctrl+D, Alt+drag"),
                ("Cut, copy, paste", "Ctrl+X, Ctrl+C, Ctrl+V"),
                ("Paste in place", "Ctrl+Shift+V"),
                ("Delete", "Delete, Backspace"),
                ("To the front, the back", "Page Up, Page Down"),
                ("Undo", "Ctrl+Z"),
                ("Redo", "Ctrl+Shift+Z, Ctrl+Y"),
            ],
        ),
        (
            "Files",
            &[
                ("New, open, import", "Ctrl+N, Ctrl+O, Ctrl+I"),
                ("Save, save as", "Ctrl+S, Ctrl+Shift+S"),
                ("Export a report", "Ctrl+P"),
                ("Export, the outline", "Ctrl+E, Ctrl+Shift+E"),
            ],
        ),
    ],
];

/// Returns whether the user has closed it.
pub fn show(ctx: &egui::Context) -> bool {
    modal::show(ctx, |ui| {
        modal::heading(ui, "Keys and gestures");
        sheet(ui);
        modal::buttons(ui, &[("Close", Answer::Accept)]).is_some()
    })
}

fn sheet(ui: &mut Ui) {
    let room = modal::room(ui.ctx());
    let command = if ui.ctx().os().is_mac() {
        "Cmd"
    } else {
        "Ctrl"
    };
    ui.set_width(room.x.min(WIDTH));
    ui.spacing_mut().interact_size.y = 18.0;
    ScrollArea::both()
        .max_height(room.y)
        .min_scrolled_height(room.y)
        .show(ui, |ui| {
            let layout = match room.x < WIDTH {
                true => Layout::top_down(Align::Min),
                false => Layout::left_to_right(Align::Min),
            };
            ui.with_layout(layout, |ui| {
                for (at, sections) in COLUMNS.iter().enumerate() {
                    Grid::new(("help", at)).spacing([20.0, 6.0]).show(ui, |ui| {
                        for (title, rows) in sections {
                            ui.label(RichText::new(*title).color(super::theme::accent(ui)));
                            ui.end_row();
                            for (what, how) in *rows {
                                ui.label(*what);
                                ui.weak(how.replace("Ctrl", command));
                                ui.end_row();
                            }
                            ui.end_row();
                        }
                    });
                    ui.add_space(24.0);
                }
            });
        });
}
