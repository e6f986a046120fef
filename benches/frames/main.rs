//! The UI thread's time a frame while a user pans, zooms and drags, and through edits of the whole
//! drawing, as Markdown tables.
//!
//! `cargo bench --bench frames -- [--file DRAWING] [history] [gestures] [drags] [everything]`
//!
//! The words choose tables, and the default is all of them.
//!
//! A frame is the canvas and its readout, through to tessellation, at 1280 × 800. Frames come sixty
//! times a second while the canvas's own threads run beside them. Nothing is rasterised by a GPU.

mod bulk;
mod gestures;
mod window;
#[path = "../../tests/common/workloads/mod.rs"]
mod workloads;

use std::error::Error;
use std::time::Duration;

use egui::{Event, PointerButton, Pos2, Vec2};
use rectunion::document::{Color, Document, Drawing, Layer, LayerStyle, Settings, Shape};
use rectunion::formats::{self, Progress, ReadOptions};
use rectunion::geometry::MAX_COORD;
use rectunion::{Rect, RectId};

use gestures::{FRAMES, circle, line};
use window::{Window, middle};

const BULK: usize = 100_000;
const TABLES: [&str; 4] = ["history", "gestures", "drags", "everything"];

fn main() -> Result<(), Box<dyn Error>> {
    let is_named = |table: &str| std::env::args().any(|word| word == table);
    let is_wanted = |table| is_named(table) || !TABLES.into_iter().any(is_named);
    // First, since a document that is being freed in the background would offset its growth.
    if is_wanted("history") {
        bulk::history()?;
    }
    let file = std::env::args().skip_while(|word| word != "--file").nth(1);
    let drawing = match &file {
        Some(path) => formats::read(path, &ReadOptions::default(), &Progress::new())?.drawing,
        None => {
            let rects = workloads::scene("scatter", 1_000_000, 1);
            let layer = Layer::new(LayerStyle::new("scatter", Color::for_layer(0)), rects);
            Drawing::new(Settings::default(), vec![layer])
        }
    };
    let bounds = drawing
        .rects()
        .reduce(Rect::hull)
        .ok_or("the drawing is empty")?;
    let mut window = Window::new(Document::from_drawing(drawing)?);
    let name = file.as_deref().unwrap_or("scatter");
    println!("\n{name}: {} rectangles", window.document.scene().len());
    if is_wanted("gestures") {
        time_gestures(&mut window, bounds)?;
    }
    if is_wanted("drags") {
        follow_drags(&mut window, bounds)?;
    }
    if is_wanted("everything") {
        window.look_at(bounds)?;
        bulk::edit_everything(&mut window);
    }
    Ok(())
}

fn time_gestures(window: &mut Window, bounds: Rect) -> Result<(), Box<dyn Error>> {
    println!("\n| gesture | zoom | mean ms | p50 ms | p99 ms | max ms |");
    println!("| --- | --- | ---: | ---: | ---: | ---: |");

    let central = nearest_to_middle(window, bounds, 1)[0];
    for zoom in [0.005, 1.0, 8.0, 64.0, 512.0] {
        let view = magnified(bounds, zoom, window.rect_of(central))?;
        let zoom = format!("{zoom}×");
        window.look_at(view)?;
        report(
            "pan",
            &zoom,
            drag(window, PointerButton::Middle, Window::MIDDLE, circle),
        );
        window.look_at(view)?;
        report("zoom", &zoom, zoom_to_and_fro(window));
        window.look_at(view)?;
        report("drag one", &zoom, drag_selection(window, &[central])?);
    }
    window.look_at(bounds)?;
    let marquee = drag(window, PointerButton::Primary, Window::CORNER, line);
    report(
        &format!("select {}", window.canvas.selection().len()),
        "1×",
        marquee,
    );
    let many = nearest_to_middle(window, bounds, BULK);
    window.look_at(bounds)?;
    report(
        &format!("drag {}", many.len()),
        "1×",
        drag_selection(window, &many)?,
    );
    Ok(())
}

fn follow_drags(window: &mut Window, bounds: Rect) -> Result<(), Box<dyn Error>> {
    let many = nearest_to_middle(window, bounds, BULK);
    println!(
        "\n| dragged | frames: layers and selection current | all current | new figures a second |"
    );
    println!("| --- | ---: | ---: | ---: |");
    let largest = (window.document.scene().visible()).max_by_key(|shape| shape.rect().area());
    let largest = Vec::from_iter(largest.map(Shape::id));
    for (name, ids) in [
        ("one", &many[..1]),
        ("1,000", &many[..many.len().min(1_000)]),
        ("100,000", &many),
        ("the largest", &largest),
    ] {
        window.look_at(bounds)?;
        bulk::follow_drag(window, name, ids)?;
    }
    Ok(())
}

fn drag(
    window: &mut Window,
    button: PointerButton,
    from: Pos2,
    path: fn(usize) -> Vec2,
) -> Vec<Duration> {
    let events = gestures::drag(button, from, path).into_iter();
    let mut times: Vec<_> = events.map(|event| window.frame(Some(event))).collect();
    times.extend(window.run_while(|window| window.canvas.is_busy()));
    times
}

fn zoom_to_and_fro(window: &mut Window) -> Vec<Duration> {
    let factor = |frame| {
        if (frame + 25) / 50 % 2 == 0 {
            1.04
        } else {
            1.0 / 1.04
        }
    };
    window.frame(Some(Event::PointerMoved(Window::MIDDLE)));
    (0..FRAMES)
        .map(|frame| window.frame(Some(Event::Zoom(factor(frame)))))
        .collect()
}

fn drag_selection(window: &mut Window, ids: &[RectId]) -> Result<Vec<Duration>, Box<dyn Error>> {
    let from = window.select(ids);
    let before = window.rect_of(ids[0]);
    let times = drag(window, PointerButton::Primary, from, circle);
    if window.rect_of(ids[0]) == before {
        return Err("the drag moved nothing".into());
    }
    window.document.undo()?;
    window.canvas.select(&window.document, []);
    Ok(times)
}

fn nearest_to_middle(window: &Window, bounds: Rect, count: usize) -> Vec<RectId> {
    let [x, y] = middle(bounds);
    let mut shapes: Vec<_> = window.document.scene().visible().collect();
    shapes.sort_by_cached_key(|shape| {
        let corners = <[i64; 4]>::from(shape.rect());
        corners
            .into_iter()
            .zip([x, y, x, y])
            .map(|(at, middle)| at.abs_diff(middle))
            .max()
    });
    shapes.into_iter().take(count).map(Shape::id).collect()
}

fn magnified(bounds: Rect, zoom: f64, about: Rect) -> Result<Rect, rectunion::Error> {
    let [x, y] = middle(about);
    let [across, up] = [bounds.width(), bounds.height()].map(|side| side as f64 / zoom / 2.0);
    let end = |middle: i64, by: f64| {
        middle
            .saturating_add(by as i64)
            .clamp(-MAX_COORD, MAX_COORD)
    };
    Rect::new(end(x, -across), end(y, -up), end(x, across), end(y, up))
}

fn report(gesture: &str, zoom: &str, mut times: Vec<Duration>) {
    times.sort();
    let mean = times.iter().sum::<Duration>() / times.len() as u32;
    let percentile = |percent: usize| times[(times.len() * percent).div_ceil(100) - 1];
    let [mean, p50, p99, max] =
        [mean, percentile(50), percentile(99), percentile(100)].map(|it| it.as_secs_f64() * 1e3);
    println!("| {gesture} | {zoom} | {mean:.2} | {p50:.2} | {p99:.2} | {max:.2} |");
}
