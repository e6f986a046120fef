//! Mouse events and keys in, screens out.

use ratatui::buffer::Buffer;
use ratatui::crossterm::event::MouseButton::{self, Left, Right};
use ratatui::crossterm::event::MouseEventKind::{self, Down, Drag, Up};
use ratatui::crossterm::event::{KeyCode, KeyModifiers, MouseEvent};
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::widgets::Widget;

use crate::plan::Plan;

const TWO_ROOMS: [&str; 6] = [
    "",
    " ┌────┐",
    " │    └──┐",
    " └──┐    │",
    "    └────┘",
    "area 0.36 m², perimeter 2.8 m, 0 selected",
];

fn send(plan: &mut Plan, kind: MouseEventKind, (column, row): (u16, u16)) {
    let modifiers = KeyModifiers::NONE;
    let mouse = MouseEvent {
        kind,
        column,
        row,
        modifiers,
    };
    plan.on_mouse(mouse).unwrap();
}

fn drag(plan: &mut Plan, button: MouseButton, from: (u16, u16), to: (u16, u16)) {
    send(plan, Down(button), from);
    send(plan, Drag(button), (20, 3));
    send(plan, Drag(button), to);
    send(plan, Up(button), to);
}

fn type_keys(plan: &mut Plan, keys: &str) {
    for key in keys.chars() {
        plan.on_key(KeyCode::Char(key)).unwrap();
    }
}

fn two_rooms() -> Plan {
    let mut plan = Plan::new().unwrap();
    drag(&mut plan, Right, (1, 1), (6, 3));
    drag(&mut plan, Right, (9, 4), (4, 2));
    plan
}

fn painted(plan: &Plan) -> Buffer {
    let mut buffer = Buffer::empty(Rect::new(0, 0, 44, 7));
    plan.render(buffer.area, &mut buffer);
    buffer
}

/// The lines above the help.
fn screen(plan: &Plan) -> Vec<String> {
    let buffer = painted(plan);
    let line = |y| String::from_iter((0..44).map(|x| buffer[(x, y)].symbol()));
    (0..6).map(|y| line(y).trim_end().to_owned()).collect()
}

#[test]
fn a_click_selects_one_room_and_a_drag_moves_it() {
    let plan = &mut two_rooms();
    assert_eq!(screen(plan), TWO_ROOMS);
    drag(plan, Left, (8, 3), (10, 2));
    assert_eq!(
        screen(plan),
        [
            "",
            " ┌─────────┐",
            " │     ░░░░│",
            " └─────────┘",
            "",
            "area 0.4 m², perimeter 2.8 m, 1 selected",
        ]
    );
}

#[test]
fn a_rubber_band_selects_a_group_which_may_leave_the_screen() {
    let plan = &mut two_rooms();
    drag(plan, Left, (0, 0), (8, 4));
    assert_eq!(plan.selection.len(), 1);
    drag(plan, Left, (0, 0), (9, 4));
    drag(plan, Left, (8, 3), (5, 1));
    assert_eq!(
        screen(plan),
        [
            "░░░└──┐",
            "─┐░░░░│",
            " └────┘",
            "",
            "",
            "area 0.36 m², perimeter 2.8 m, 2 selected",
        ]
    );
}

#[test]
fn each_gesture_is_one_step_to_undo_and_colours_come_back() {
    let plan = &mut two_rooms();
    drag(plan, Left, (8, 3), (30, 2));
    type_keys(plan, "d");
    // Neither a click nor a room with no area is a step.
    drag(plan, Left, (40, 0), (40, 0));
    drag(plan, Right, (30, 0), (35, 0));
    type_keys(plan, "uu");
    assert_eq!(screen(plan), TWO_ROOMS);
    assert_eq!(painted(plan)[(8, 3)].bg, Color::Green);
    type_keys(plan, "uuu");
    assert!(plan.union.is_empty());
    type_keys(plan, "rr");
    assert_eq!(screen(plan), TWO_ROOMS);

    drag(plan, Right, (20, 0), (21, 1));
    type_keys(plan, "r");
    assert_eq!(screen(plan)[5], "area 0.38 m², perimeter 3.4 m, 0 selected");
}

#[test]
fn an_undo_during_a_drag_ends_it() {
    let plan = &mut two_rooms();
    send(plan, Down(Right), (20, 0));
    send(plan, Drag(Right), (25, 2));
    type_keys(plan, "u");
    send(plan, Drag(Right), (26, 3));
    send(plan, Up(Right), (26, 3));
    assert_eq!(screen(plan), TWO_ROOMS);
}
