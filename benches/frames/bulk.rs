//! Edits of a whole drawing, the figures during drags, and what the history takes.

use std::error::Error;
use std::time::{Duration, Instant};

use egui::{Event, Key, Modifiers, PointerButton};
use peak_alloc::PeakAlloc;
use rectunion::document::{Color, Document, Drawing, Layer, LayerStyle, Settings, Shape};
use rectunion::{Rect, RectId};

use crate::gestures::{self, FRAMES, circle};
use crate::window::Window;
use crate::workloads;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn megabytes(bytes: usize) -> f64 {
    bytes as f64 / 1e6
}

fn key(modifiers: Modifiers, key: Key) -> Event {
    Event::Key {
        key,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers,
    }
}

pub fn edit_everything(window: &mut Window) {
    println!("\n| edit of everything | worst frame ms | busy s | figures s | peak heap MB |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    let undo = key(Modifiers::COMMAND, Key::Z);
    let nudge = key(Modifiers::NONE, Key::ArrowRight);
    let press = |event: &Event| vec![event.clone()];
    report(window, "Ctrl+A", vec![key(Modifiers::COMMAND, Key::A)]);
    report(window, "nudge", press(&nudge));
    report(window, "nudge again", press(&nudge));
    report(window, "undo", press(&undo));
    report(window, "Delete", vec![key(Modifiers::NONE, Key::Delete)]);
    report(window, "undo that", press(&undo));
    report(window, "copy", vec![Event::Copy]);
    report(
        window,
        "drag and drop",
        gestures::drag(PointerButton::Primary, Window::MIDDLE, circle),
    );
    let top = window.document.scene().top_layer();
    for (name, only) in [("show one layer", Some(top)), ("show all", None)] {
        window.edit(move |draft| {
            (draft.document).show_layers(|it| only.is_none_or(|only| only == it))
        });
        report(window, name, Vec::new());
    }
    let steps = std::iter::from_fn(|| window.document.undo().ok().filter(|&it| it)).count();
    let forgotten = window.document.forgotten_steps();
    println!("\nSteps left to undo: {steps}. Forgotten: {forgotten}.");
}

/// Times count from the last event.
fn report(window: &mut Window, edit: &str, events: Vec<Event>) {
    HEAP.reset_peak_usage();
    let mut times: Vec<_> = events
        .into_iter()
        .map(|it| window.frame(Some(it)))
        .collect();
    let started = Instant::now();
    times.extend(window.run_while(|window| window.canvas.is_busy()));
    let busy = started.elapsed().as_secs_f64();
    times.extend(window.run_while(|window| !window.has_current_figures()));
    let figures = started.elapsed().as_secs_f64();
    // The tiles come last.
    times.extend((0..60).map(|_| window.frame(None)));
    let worst = times.into_iter().max().unwrap_or_default().as_secs_f64() * 1e3;
    let peak = megabytes(HEAP.peak_usage());
    println!("| {edit} | {worst:.0} | {busy:.2} | {figures:.2} | {peak:.0} |");
}

/// How closely the figures follow a drag of these rectangles.
pub fn follow_drag(window: &mut Window, name: &str, ids: &[RectId]) -> Result<(), Box<dyn Error>> {
    let from = window.select(ids);
    // The picture is whole before a user takes hold of anything in it.
    (0..FRAMES).for_each(|_| _ = window.frame(None));
    let mut current = 0;
    let mut current_layers = 0;
    let mut changes = 0;
    let mut last = window.shown_figures();
    let started = Instant::now();
    let events = gestures::drag(PointerButton::Primary, from, circle);
    let frames = events.len();
    for event in events {
        window.frame(Some(event));
        current += usize::from(window.has_current_figures());
        current_layers += usize::from(window.has_current_layers());
        let shown = window.shown_figures();
        changes += usize::from(shown != last);
        last = shown;
    }
    let rate = changes as f64 / started.elapsed().as_secs_f64();
    println!("| {name} | {current_layers} of {frames} | {current} | {rate:.0} |");
    window.run_while(|window| window.canvas.is_busy());
    window.document.undo()?;
    Ok(())
}

fn scatter(count: usize) -> Result<Document, rectunion::Error> {
    let rects = workloads::scene("scatter", count, 1);
    let layer = Layer::new(LayerStyle::new("scatter", Color::for_layer(0)), rects);
    let document = Document::from_drawing(Drawing::new(Settings::default(), vec![layer]))?;
    document.measure()?;
    Ok(document)
}

pub fn history() -> Result<(), Box<dyn Error>> {
    println!("\n| case | result |\n| --- | ---: |");
    let mut document = scatter(100_000)?;
    let ids: Vec<_> = (document
        .scene()
        .iter()
        .step_by(166)
        .take(600)
        .map(Shape::id))
    .collect();
    report_growth(
        "120 nudges of 600 among 100,000",
        &mut document,
        |document| {
            (0..120).try_for_each(|_| {
                let scene = document.scene().clone();
                let shapes = ids.iter().filter_map(|&id| scene.get(id));
                let moved = shapes.map(|it| Ok((it.id(), it.rect().translated(1, 0)?)));
                document.set_all(moved.collect::<Result<Vec<(RectId, Rect)>, rectunion::Error>>()?)
            })
        },
    )?;
    let rects = workloads::scene("scatter", 10_000, 2);
    report_growth("10,000 single inserts", &mut Document::new()?, |document| {
        let layer = document.scene().top_layer();
        (rects.iter()).try_for_each(|&rect| document.insert(layer, rect).map(drop))
    })?;
    for count in [0, 500_000] {
        let mut window = Window::new(scatter(count)?);
        window.frame(None);
        let scene = window.document.scene().clone();
        window.document.remove(scene.iter().map(Shape::id))?;
        window.run_while(|window| !window.has_current_figures());
        let frames = (0..FRAMES).map(|_| window.frame(Some(Event::PointerMoved(Window::MIDDLE))));
        let mean = frames.sum::<Duration>().as_secs_f64() * 1e3 / FRAMES as f64;
        println!("| a frame after deleting all of {count} | {mean:.2} ms |");
    }
    Ok(())
}

fn report_growth(
    case: &str,
    document: &mut Document,
    edit: impl FnOnce(&mut Document) -> Result<(), rectunion::Error>,
) -> Result<(), rectunion::Error> {
    let before = HEAP.current_usage();
    edit(document)?;
    document.measure()?;
    let growth = megabytes(HEAP.current_usage()) - megabytes(before);
    println!("| {case} | {growth:+.1} MB |");
    Ok(())
}
