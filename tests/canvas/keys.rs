//! The keyboard and the clipboard.

use egui::{Event, Key, Modifiers, OutputCommand};
use rectunion::canvas::Tool;
use rectunion::document::{Color, LayerStyle, YAxis};

use super::rig::{Rig, rect};

const BOX: [i64; 4] = [40, 40, 80, 60];

fn selected_box() -> Rig {
    let mut rig = Rig::new(&[BOX]);
    rig.click([50, 50]);
    rig
}

fn copied(rig: &mut Rig, event: Event) -> String {
    match &rig.send(event).harness.output().platform_output.commands[..] {
        [OutputCommand::CopyText(text)] => text.clone(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn letters_choose_tools() {
    let mut rig = selected_box();
    for (key, tool) in [
        (Key::R, Tool::Rectangle),
        (Key::V, Tool::Select),
        (Key::H, Tool::Hand),
        (Key::Escape, Tool::Select),
    ] {
        assert_eq!(rig.key(Modifiers::NONE, key).host().canvas.tool(), tool);
    }
}

#[test]
fn arrows_nudge_the_way_they_point_on_screen() {
    let mut rig = selected_box();
    rig.key(Modifiers::NONE, Key::ArrowRight)
        .key(Modifiers::SHIFT, Key::ArrowUp);
    assert_eq!(rig.rects(), [[41, 50, 81, 70]]);
    let document = &mut rig.host().document;
    let mut settings = document.scene().settings().clone();
    settings.y_axis = YAxis::Down;
    document.set_settings(settings).unwrap();
    rig.key(Modifiers::NONE, Key::ArrowUp)
        .key(Modifiers::SHIFT, Key::ArrowLeft);
    assert_eq!(rig.rects(), [[31, 49, 71, 69]]);
}

#[test]
fn duplicate_delete_undo_and_redo_keep_handles() {
    let mut rig = selected_box();
    assert_eq!(
        rig.key(Modifiers::COMMAND, Key::D).rects(),
        [BOX, [45, 35, 85, 55]]
    );
    let copy = rig.selected();
    assert_ne!(copy, rig.ids);
    assert_eq!(
        rig.key(Modifiers::NONE, Key::PageDown).rects(),
        [[45, 35, 85, 55], BOX]
    );
    assert_eq!(rig.key(Modifiers::NONE, Key::Backspace).rects(), [BOX]);
    assert_eq!(rig.key(Modifiers::COMMAND, Key::Z).selected(), copy);
    assert_eq!(rig.readout(), ["Area 1,075", "Perimeter 140"]);
    assert_eq!(
        rig.key(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z)
            .rects(),
        [BOX]
    );
}

#[test]
fn a_cut_is_pasted_under_the_pointer_with_its_name() {
    let mut rig = selected_box();
    let id = rig.ids[0];
    rig.host().document.rename(id, "Hall").unwrap();
    let text = copied(&mut rig, Event::Cut);
    assert_eq!(text, "x0\ty0\tx1\ty1\n40\t40\t80\t60\n");
    assert!(rig.rects().is_empty());
    rig.hover([121, 99]).send(Event::Paste(text));
    assert_eq!(rig.rects(), [[100, 90, 140, 110]]);
    let pasted = rig.selected()[0];
    assert_eq!(
        rig.host().document.scene().get(pasted).unwrap().name(),
        Some("Hall")
    );
}

#[test]
fn a_cut_from_several_layers_is_pasted_onto_them() {
    let mut rig = selected_box();
    let document = &mut rig.host().document;
    let upper = document
        .add_layer(LayerStyle::new("Upper", Color::for_layer(1)))
        .unwrap();
    document.insert(upper, rect([0, 0, 10, 10])).unwrap();
    let text = copied(rig.step().key(Modifiers::COMMAND, Key::A), Event::Cut);
    assert!(rig.rects().is_empty());
    rig.send(Event::Paste(text));
    let drawing = rig.host().document.scene().to_drawing();
    assert!(
        drawing
            .layers
            .iter()
            .map(|layer| layer.rects.len())
            .eq([1, 1])
    );
}

#[test]
fn the_repeats_of_an_arrow_within_one_frame_are_one_edit() {
    let mut rig = selected_box();
    let arrow = Event::Key {
        key: Key::ArrowRight,
        physical_key: None,
        pressed: true,
        repeat: true,
        modifiers: Modifiers::NONE,
    };
    rig.step().harness.input_mut().events.extend(vec![arrow; 7]);
    assert_eq!(rig.step().rects(), [[47, 40, 87, 60]]);
    assert_eq!(rig.key(Modifiers::COMMAND, Key::Z).rects(), [BOX]);
}
