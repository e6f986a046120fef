//! Panning, zooming, and precision far from the origin.

use egui::{
    Event, Key, Modifiers, MouseWheelSource, MouseWheelUnit, PointerButton, TouchPhase, Vec2, vec2,
};
use egui_kittest::kittest::Queryable;
use rectunion::canvas::Tool;
use rectunion::geometry::MAX_COORD;
use rectunion::{Grid, Rect};

use super::rig::{Rig, rect};

const BOX: [i64; 4] = [40, 40, 80, 60];

fn wheel(rig: &mut Rig, modifiers: Modifiers) {
    rig.hold(modifiers).send(Event::MouseWheel {
        unit: MouseWheelUnit::Point,
        delta: vec2(0.0, 60.0),
        phase: TouchPhase::Move,
        source: MouseWheelSource::Wheel,
        modifiers,
    });
    rig.harness.run_steps(30);
}

fn box_width(rig: &Rig) -> f32 {
    rig.at([80, 0]).x - rig.at([40, 0]).x
}

#[test]
fn every_way_to_pan_moves_the_picture_and_no_rectangle() {
    fn drag_with(rig: &mut Rig, button: PointerButton) {
        let to = rig.at([50, 50]) + vec2(30.0, 20.0);
        rig.button(button, true)
            .send(Event::PointerMoved(to))
            .button(button, false);
    }
    type Pan = fn(&mut Rig);
    let ways: [(Pan, Vec2); 5] = [
        (|rig| wheel(rig, Modifiers::NONE), vec2(0.0, 60.0)),
        (|rig| wheel(rig, Modifiers::SHIFT), vec2(60.0, 0.0)),
        (
            |rig| drag_with(rig, PointerButton::Middle),
            vec2(30.0, 20.0),
        ),
        (
            |rig| {
                rig.harness.key_down(Key::Space);
                drag_with(rig, PointerButton::Primary);
            },
            vec2(30.0, 20.0),
        ),
        (
            |rig| {
                rig.host().canvas.set_tool(Tool::Hand);
                drag_with(rig, PointerButton::Primary);
            },
            vec2(30.0, 20.0),
        ),
    ];
    for (pan, expected) in ways {
        let mut rig = Rig::new(&[BOX]);
        let before = rig.hover([50, 50]).at([0, 0]);
        pan(&mut rig);
        assert!(
            (rig.at([0, 0]) - before - expected).length() < 0.1,
            "{expected}"
        );
        assert_eq!(rig.rects(), [BOX]);
    }
}

#[test]
fn the_wheel_and_a_pinch_zoom_about_the_pointer() {
    let mut rig = Rig::new(&[BOX]);
    let (fixed, width) = (rig.hover([50, 50]).at([50, 50]), box_width(&rig));
    rig.send(Event::Zoom(2.0));
    assert!((box_width(&rig) - 2.0 * width).abs() < 0.01);
    wheel(&mut rig, Modifiers::COMMAND);
    assert!(box_width(&rig) > 2.2 * width);
    assert!(rig.at([50, 50]).distance(fixed) < 0.01);
}

#[test]
fn keys_zoom_the_canvas_and_not_egui() {
    let mut rig = Rig::new(&[BOX, [1_000, 1_000, 1_010, 1_010]]);
    let width = box_width(rig.click([50, 50]));
    assert!(box_width(rig.key(Modifiers::COMMAND, Key::Equals)) > 1.2 * width);
    assert!((box_width(rig.key(Modifiers::COMMAND, Key::Minus)) - width).abs() < 0.01);
    assert_eq!(rig.harness.ctx.zoom_factor(), 1.0);
    assert!(box_width(rig.key(Modifiers::SHIFT, Key::Num2)) > 500.0);
    rig.send(Event::Key {
        key: Key::Exclamationmark,
        physical_key: Some(Key::Num1),
        pressed: true,
        repeat: false,
        modifiers: Modifiers::SHIFT,
    });
    let window = rig.harness.ctx.content_rect();
    assert!(window.contains(rig.at([40, 40])) && window.contains(rig.at([1_010, 1_010])));
}

#[test]
fn single_steps_can_be_drawn_far_from_the_origin() {
    for far in [1_000_000_000_000, MAX_COORD - 30, -MAX_COORD] {
        let mut rig = Rig::new(&[]);
        rig.host()
            .canvas
            .look_at(rect([far, far, far + 20, far + 20]));
        rig.host().canvas.set_tool(Tool::Rectangle);
        rig.step().drag([far + 3, far + 4], [far + 4, far + 9]);
        assert_eq!(rig.rects(), [[far + 3, far + 4, far + 4, far + 9]]);
        assert_eq!(rig.readout(), ["Area 5 (+5)", "Perimeter 12 (+12)"]);
        let step = |at| rig.at([at + 1, far]).x - rig.at([at, far]).x;
        assert!((far..far + 20).all(|at| (step(at) - step(far)).abs() < 0.001));
    }
}

/// Overflow would panic here, since tests are built with its checks.
#[test]
fn wild_gestures_at_the_coordinate_limits_keep_the_figures_exact() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut rig = Rig::new(&[
        Rect::EVERYTHING.into(),
        [0, 0, MAX_COORD, 5],
        [-MAX_COORD, -9, -9, MAX_COORD],
    ]);
    rig.host().canvas.options_mut().snap = true;
    rig.host().canvas.options_mut().overlaps = true;
    rig.click([1, 1]).key(Modifiers::SHIFT, Key::Num1);
    for _ in 0..250 {
        let modifiers = [
            Modifiers::NONE,
            Modifiers::SHIFT,
            Modifiers::ALT,
            Modifiers::COMMAND,
        ][random.usize(..4)];
        let keys = [
            Key::R,
            Key::V,
            Key::V,
            Key::ArrowLeft,
            Key::Num1,
            Key::Num2,
            Key::D,
            Key::A,
        ];
        rig.key(modifiers, keys[random.usize(..keys.len())])
            .hold(modifiers);
        let corner = rig
            .host()
            .canvas
            .selection()
            .bounds()
            .map(|it| [it.x1(), it.y0()]);
        let mut anywhere = || egui::pos2(random.f32() * 800.0, random.f32() * 660.0);
        let (from, to) = (anywhere(), anywhere());
        let from = corner
            .filter(|_| random.bool())
            .map_or(from, |corner| rig.at(corner));
        rig.send(Event::PointerMoved(from))
            .button(PointerButton::Primary, true);
        rig.send(Event::Zoom([1.0, 1.0, 1e-9, 1e9][random.usize(..4)]));
        rig.send(Event::PointerMoved(to))
            .release()
            .hold(Modifiers::NONE);
        let rects: Vec<_> = rig.rects().into_iter().map(rect).collect();
        assert_eq!(
            rig.host().document.measure().unwrap(),
            rectunion::batch::measure(&rects)
        );
    }
}

#[test]
fn another_precision_leaves_the_picture_where_it_is() {
    let mut rig = Rig::new(&[BOX]);
    let before = rig.at([80, 60]);
    let document = &mut rig.host().document;
    let mut settings = document.scene().settings().clone();
    (settings.grid, settings.unit) = (Grid::new(2).unwrap(), Some("m".into()));
    document.set_settings(settings).unwrap();
    assert_eq!(rig.readout(), ["Area 800 m²", "Perimeter 120 m"]);
    assert!(rig.at([8_000, 6_000]).distance(before) < 0.01);
}

#[test]
fn an_idle_canvas_asks_for_no_frames() {
    let mut rig = Rig::new(&[BOX]);
    rig.drag([50, 50], [60, 60]).readout();
    rig.harness.run_steps(100);
    assert!(!rig.harness.ctx.has_requested_repaint());
}

#[test]
fn a_button_leads_back_from_empty_paper() {
    let mut rig = Rig::new(&[BOX]);
    assert!(rig.harness.query_by_label("Back to the drawing").is_none());
    rig.click([50, 50])
        .host()
        .canvas
        .look_at(rect([900, 900, 990, 990]));
    rig.step()
        .harness
        .get_by_label("Back to the drawing")
        .click();
    let middle = rig.step().step().at([60, 50]);
    assert!(rig.harness.ctx.content_rect().contains(middle));
    assert_eq!(rig.host().canvas.point_at(middle), [60, 50]);
    assert_eq!(rig.selected(), rig.ids);
}
