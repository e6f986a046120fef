//! The cut-out and measuring tools, typing in place, and the keyboard alone.

use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;
use rectunion::canvas::Tool;

use super::rig::Rig;

fn rig(rects: &[[i64; 4]]) -> Rig {
    let mut rig = Rig::new(rects);
    rig.host().canvas.options_mut().take_off_tools = true;
    rig.host().canvas.options_mut().typing = true;
    rig.click([195, 5]);
    rig
}

impl Rig {
    fn tap(&mut self, key: Key) -> &mut Self {
        self.key(Modifiers::NONE, key)
    }

    /// Each letter comes with its key, and all in one frame.
    fn write(&mut self, text: &str) -> &mut Self {
        for letter in text.chars().map(String::from) {
            let keys = Key::from_name(&letter).into_iter().flat_map(|key| {
                [true, false].map(|pressed| Event::Key {
                    key,
                    physical_key: None,
                    pressed,
                    repeat: false,
                    modifiers: Modifiers::NONE,
                })
            });
            self.harness
                .input_mut()
                .events
                .extend(keys.chain([Event::Text(letter)]));
        }
        self.step()
    }

    fn enter(&mut self, text: &str) -> &mut Self {
        self.write(text).tap(Key::Enter).step()
    }

    fn names(&mut self) -> Vec<String> {
        let layers = self.host().document.scene().to_drawing().layers;
        layers
            .into_iter()
            .flat_map(|it| it.names.into_values())
            .collect()
    }

    fn says(&self, text: &str) -> bool {
        self.harness
            .query_all_by_label_contains(text)
            .next()
            .is_some()
    }
}

#[test]
fn one_drag_cuts_a_hole_and_every_frame_of_it_has_the_net_figures() {
    let mut rig = rig(&[[0, 0, 100, 100]]);
    rig.tap(Key::C)
        .press([10, 10])
        .hover([20, 20])
        .hover([30, 20]);
    rig.wait_until(|rig| rig.says("Net area  ·  gross 10,000 9,800 (−200)"));
    assert!(rig.says("Net perimeter  ·  gross 400 460 (+60)"));
    rig.release().drag([50, 50], [110, 60]);
    assert_eq!(rig.host().document.measure().unwrap().area(), 9_300);
    assert_eq!(rig.host().document.scene().layers().len(), 2);

    // The rectangle tool goes on drawing rooms.
    rig.tap(Key::R).drag([120, 0], [130, 10]);
    assert_eq!(rig.host().document.measure().unwrap().area(), 9_400);
    for _ in 0..3 {
        rig.key(Modifiers::COMMAND, Key::Z);
    }
    assert_eq!(rig.host().document.scene().layers().len(), 1);
    rig.tap(Key::C)
        .press([10, 10])
        .hover([30, 20])
        .tap(Key::Escape)
        .release();
    assert_eq!(rig.host().document.scene().layers().len(), 1);
}

#[test]
fn another_tool_ends_the_moment_just_after_a_drag_and_a_locked_layer_is_not_bypassed() {
    let mut rig = rig(&[[0, 0, 100, 100]]);
    rig.tap(Key::C)
        .drag([10, 10], [30, 20])
        .tap(Key::R)
        .enter("5x5");
    assert_eq!(rig.rects()[1..], [[30, 15, 35, 20], [10, 10, 30, 20]]);
    let document = &mut rig.host().document;
    let layer = document.scene().top_layer();
    let mut style = document.scene().layer(layer).unwrap().clone();
    style.locked = true;
    document.set_layer(layer, style).unwrap();
    assert!(
        rig.tap(Key::C)
            .drag([50, 50], [60, 60])
            .says("“Cut-outs” is locked")
    );
    assert_eq!(rig.rects().len(), 3);
}

#[test]
fn a_size_typed_after_or_during_a_drag_keeps_the_corner_where_that_began() {
    let mut rig = rig(&[]);
    rig.tap(Key::R)
        .drag([100, 100], [60, 120])
        .enter("30x45 Main hall, corner");
    assert_eq!(rig.rects(), [[70, 100, 100, 145]]);
    rig.press([10, 50])
        .hover([30, 30])
        .enter("20 x 10+5")
        .release();
    assert_eq!(rig.rects()[1], [10, 35, 30, 50]);
    assert_eq!(rig.names(), ["Main hall, corner"]);
    assert_eq!(rig.host().canvas.tool(), Tool::Rectangle);
}

#[test]
fn a_size_that_will_not_do_stays_in_its_field_with_the_reason() {
    let mut rig = rig(&[[0, 0, 10, 10]]);
    rig.click([5, 5]).enter("12");
    assert!(rig.says("type a width and a height") && rig.host().canvas.is_typing());
    assert!(rig.enter(" x 0").says("more than zero"));
    rig.tap(Key::Escape);
    assert!(!rig.host().canvas.is_typing());
    assert_eq!(rig.rects(), [[0, 0, 10, 10]]);
}

#[test]
fn the_first_typed_unit_becomes_the_documents_and_the_precision_follows() {
    let mut rig = rig(&[]);
    rig.tap(Key::R)
        .drag([0, 0], [50, 50])
        .enter("12'-6 1/2\" x 10 Den");
    assert_eq!(rig.rects(), [[0, 0, 1_505, 1_200]]);
    assert!(rig.host().document.scene().settings().is_feet_and_inches());
    assert_eq!(rig.readout()[0], "Area ≈ 125.42 ft²");
    // It is one step.
    assert_eq!(
        rig.key(Modifiers::COMMAND, Key::Z).rects(),
        [[0, 0, 50, 50]]
    );
    assert_eq!(rig.host().document.scene().settings().unit, None);
}

#[test]
fn enter_f2_and_a_double_click_rename_in_place() {
    let mut rig = rig(&[[0, 0, 100, 100]]);
    rig.click([50, 50]).tap(Key::Enter).enter("2 x 4 wall");
    assert_eq!(rig.names(), ["2 x 4 wall"]);
    rig.tap(Key::F2).write("Never").tap(Key::Escape);
    assert_eq!(rig.names(), ["2 x 4 wall"]);
    rig.harness.run_steps(60);
    rig.click([50, 50])
        .click([50, 50])
        .write("Hall")
        .click([150, 140]);
    assert_eq!(rig.names(), ["Hall"]);
    assert_eq!(rig.rects(), [[0, 0, 100, 100]]);
}

#[test]
fn rooms_are_made_selected_and_sized_by_keyboard_alone() {
    let mut rig = rig(&[]);
    rig.send(Event::PointerGone)
        .tap(Key::R)
        .enter("40x30 A")
        .enter("20x30 B");
    let [x, _, _, top] = rig.rects()[0];
    assert_eq!(
        rig.rects(),
        [[x, top - 30, x + 40, top], [x + 40, top - 30, x + 60, top]]
    );
    rig.tap(Key::V)
        .tap(Key::N)
        .enter("40x10")
        .key(Modifiers::SHIFT, Key::N)
        .enter("5x5 C");
    assert_eq!(
        rig.rects(),
        [[x, top - 10, x + 40, top], [x + 40, top - 5, x + 45, top]]
    );
    assert_eq!(rig.names(), ["A", "C"]);
}

#[test]
fn a_line_is_measured_by_a_drag_or_two_clicks_and_edits_nothing() {
    let mut rig = rig(&[[0, 0, 30, 40]]);
    rig.host().canvas.options_mut().snap = true;
    rig.tap(Key::M).drag([1, 1], [29, 41]);
    assert_eq!(
        rig.host().canvas.measured(),
        Some([[0.0, 0.0], [30.0, 40.0]])
    );
    assert!(rig.harness.query_by_label("50").is_some());
    assert_eq!(
        rig.click([100, 100])
            .hover([120, 100])
            .host()
            .canvas
            .measured(),
        None
    );
    rig.hold(Modifiers::SHIFT).click([110, 130]);
    let [from, to] = rig.host().canvas.measured().unwrap();
    assert!(from[0] == to[0] && (to[1] - from[1] - 30.0).abs() < 0.5);
    assert_eq!(rig.rects(), [[0, 0, 30, 40]]);
    assert_eq!(
        rig.hold(Modifiers::NONE)
            .tap(Key::Escape)
            .host()
            .canvas
            .measured(),
        None
    );
}

#[test]
fn a_paste_in_place_ignores_the_pointer() {
    let mut rig = rig(&[[10, 10, 30, 30]]);
    rig.click([20, 20]).send(Event::Copy).hover([150, 100]);
    let text = "x0\ty0\tx1\ty1\n10\t10\t30\t30\n";
    rig.hold(Modifiers::COMMAND | Modifiers::SHIFT)
        .send(Event::Paste(text.into()));
    assert_eq!(rig.rects(), [[10, 10, 30, 30]; 2]);
    rig.hold(Modifiers::COMMAND).send(Event::Paste(text.into()));
    assert!(rig.rects()[2][0] > 100);
}

#[test]
fn a_host_that_has_not_asked_for_them_keeps_these_keys() {
    let mut rig = Rig::new(&[[0, 0, 100, 100]]);
    rig.click([50, 50])
        .click([50, 50])
        .tap(Key::C)
        .tap(Key::M)
        .tap(Key::F2)
        .enter("4x3");
    assert_eq!(rig.host().canvas.tool(), Tool::Select);
    assert_eq!(rig.rects(), [[0, 0, 100, 100]]);
    assert!(!rig.host().canvas.is_typing() && !rig.says("Cut-out"));
}
