//! What a host may do to a canvas and its document at an awkward moment.

use std::time::Duration;

use egui::{Key, Modifiers, RawInput, ViewportId};
use rectunion::canvas::Canvas;
use rectunion::document::{Color, Document, Drawing, Layer, LayerStyle, Settings};

use super::rig::{Host, Rig, rect};

const BOX: [i64; 4] = [40, 40, 80, 60];

fn opened(boxes: &[[i64; 4]]) -> Document {
    let layer = |rects| Layer::new(LayerStyle::new("layer", Color::for_layer(0)), rects);
    let layers = vec![
        layer(boxes.iter().copied().map(rect).collect()),
        layer(Vec::new()),
    ];
    Document::from_drawing(Drawing::new(Settings::default(), layers)).unwrap()
}

#[test]
fn edits_and_measures_inside_eguis_lock_do_not_deadlock() {
    let mut rig = Rig::new(&[BOX]);
    let ctx = rig.harness.ctx.clone();
    let id = rig.ids[0];
    let document = &mut rig.host().document;
    ctx.input(|_| {
        for width in 1..5 {
            document.set(id, rect([0, 0, width, 1])).unwrap();
            assert_eq!(document.measure().unwrap().area(), width as u128);
        }
    });
}

#[test]
fn new_figures_wake_the_viewport_that_shows_the_canvas() {
    let ctx = egui::Context::default();
    let viewport = ViewportId::from_hash_of("deferred");
    let mut document = opened(&[BOX]);
    let mut canvas = Canvas::new();
    let (sender, woken) = crossbeam_channel::unbounded();
    ctx.set_request_repaint_callback(move |info| _ = sender.send(info.viewport_id));
    document.figures(Duration::MAX).unwrap();
    // egui does not call again while a repaint is due, so the frames go on until none is.
    let comes_to_rest = (0..10_000).any(|_| {
        woken.try_iter().for_each(drop);
        let mut input = RawInput {
            viewport_id: viewport,
            ..RawInput::default()
        };
        input.viewports.insert(viewport, Default::default());
        let mut output = ctx.run_ui(input, |ui| drop(canvas.show(ui, &mut document)));
        output.textures_delta.clear();
        woken.is_empty() && output.viewport_output[&viewport].repaint_delay == Duration::MAX
    });
    assert!(comes_to_rest);
    document
        .insert(document.scene().top_layer(), rect(BOX))
        .unwrap();
    assert_eq!(woken.recv_timeout(Duration::from_secs(60)), Ok(viewport));
}

#[test]
fn a_hosts_groups_during_a_drag_leave_it_one_step() {
    let mut rig = Rig::new(&[BOX]);
    rig.press([50, 50]);
    for x in 55..95 {
        rig.hover([x, 50]).host().document.begin_group();
        rig.host().document.end_group();
    }
    assert_eq!(rig.release().rects(), [[84, 40, 124, 60]]);
    assert_eq!(rig.key(Modifiers::COMMAND, Key::Z).rects(), [BOX]);
}

#[test]
fn a_document_swapped_out_during_a_drag_can_still_undo() {
    let mut rig = Rig::new(&[]);
    rig.host().document = opened(&[BOX]);
    rig.step().press([50, 50]).hover([60, 50]);
    let mut first = std::mem::replace(&mut rig.host().document, opened(&[BOX]));
    assert_eq!(rig.hover([70, 50]).release().rects(), [BOX]);
    assert!(first.can_undo());
    let layer = first.scene().top_layer();
    first.insert(layer, rect([0, 0, 1, 1])).unwrap();
    assert!(first.undo().unwrap() && first.undo().unwrap() && !first.can_undo());
    assert!(first.scene().to_drawing().rects().eq([rect(BOX)]));
}

#[test]
fn what_the_host_asks_for_just_after_a_swap_is_kept() {
    let mut rig = Rig::new(&[BOX]);
    let Host {
        document, canvas, ..
    } = rig.host();
    *document = opened(&[BOX]);
    let shape = document.scene().iter().next().unwrap().clone();
    canvas.look_at(rect([1_000, 1_000, 1_200, 1_150]));
    canvas.set_layer(shape.layer());
    canvas.select(document, [shape.id()]);
    assert_eq!(rig.step().selected(), [shape.id()]);
    assert!(rig.at([1_100, 1_075]).distance(egui::pos2(410.0, 340.0)) < 20.0);
    let Host {
        document, canvas, ..
    } = rig.host();
    assert_eq!(canvas.layer(document), shape.layer());
}

#[test]
fn read_only_set_during_a_drag_takes_it_back() {
    let mut rig = Rig::new(&[BOX]);
    rig.press([50, 50]).hover([60, 50]);
    rig.host().canvas.options_mut().read_only = true;
    assert_eq!(rig.hover([70, 50]).release().rects(), [BOX]);
}

/// Runs itself again in a process whose threads cannot get a stack.
#[test]
#[cfg(target_os = "linux")]
fn a_document_and_its_canvas_work_without_threads() {
    if std::thread::Builder::new().spawn(|| {}).is_ok() {
        let output = std::process::Command::new(std::env::current_exe().unwrap())
            .arg("work_without_threads")
            .env("RUST_MIN_STACK", (1_u64 << 60).to_string())
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        return assert!(report.contains("1 passed"), "{output:?}");
    }
    let squares: Vec<_> = (0..60_000)
        .map(|at| [at % 300, at / 300, at % 300 + 1, at / 300 + 1])
        .collect();
    let mut rig = Rig::new(&squares);
    rig.click([50, 50]).key(Modifiers::COMMAND, Key::A);
    rig.hold(Modifiers::ALT).press([50, 50]).hover([60, 50]);
    let figures = ["Area 62,000 (+2,000)", "Perimeter 1,020 (+20)"];
    assert_eq!(rig.readout(), figures);
    assert_eq!(rig.release().readout(), figures);
    assert_eq!(rig.host().document.measure().unwrap().area(), 62_000);
}
