//! Seeded scenes and edit scripts, shared by the tests and the benchmarks.
#![allow(dead_code, unused_imports, reason = "each user takes a part")]

mod scenes;
mod sequences;

use fastrand::Rng;
use rectunion::Rect;

pub use scenes::{MORE_SCENES, SCENES, scene};
pub use sequences::{SEQUENCES, sequence};

/// The side of the square that scenes fill.
const SIDE: i64 = 1_000_000_000;

pub const MODES: [&str; 3] = ["nudge", "churn", "drag"];

/// Ids count from 0 in the order of the scene's rectangles, then of the `Add`s.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Add(Rect),
    Set(usize, Rect),
    Delete(usize),
}

fn rect(x0: i64, y0: i64, x1: i64, y1: i64) -> Rect {
    Rect::new(x0, y0, x1, y1).unwrap()
}

fn shifted(it: Rect, dx: i64, dy: i64) -> Rect {
    it.translated(dx, dy).unwrap()
}

/// Covers any scene.
fn lid() -> Rect {
    rect(-SIDE, -SIDE, 2 * SIDE, 2 * SIDE)
}

/// Swaps x and y.
fn turned(it: Rect) -> Rect {
    rect(it.y0(), it.x0(), it.y1(), it.x1())
}

/// An endless edit script for a scene.
pub fn edits(mode: &str, scene: &[Rect], seed: u64) -> Box<dyn Iterator<Item = Step>> {
    let mut rng = Rng::with_seed(seed);
    let mut rects = scene.to_vec();
    let n = rects.len();
    match mode {
        // A random rectangle moves by up to half its shorter side.
        "nudge" => Box::new(std::iter::repeat_with(move || {
            let id = rng.usize(0..n);
            rects[id] = jitter(rects[id], &mut rng);
            Step::Set(id, rects[id])
        })),
        // Deletes and inserts in turn. An insert lands beside a rectangle of the scene.
        "churn" => {
            let mut alive: Vec<usize> = (0..n).collect();
            Box::new((0..).map(move |k| {
                if k % 2 == 0 {
                    return Step::Delete(alive.swap_remove(rng.usize(0..n)));
                }
                alive.push(n + k / 2);
                Step::Add(jitter(rects[rng.usize(0..n)], &mut rng))
            }))
        }
        // A new rectangle, a quarter of the scene's area, circles once in 500 steps.
        "drag" => {
            let all = rects.into_iter().reduce(Rect::hull).unwrap();
            let (x, y) = (all.x0(), all.y0());
            let (w, h) = (all.width() as i64, all.height() as i64);
            let centred = rect(x + w / 4, y + h / 4, x + 3 * w / 4, y + 3 * h / 4);
            Box::new((0..).map(move |k| {
                let (sin, cos) = (std::f64::consts::TAU * f64::from(k) / 500.0).sin_cos();
                let (dx, dy) = (w as f64 / 5.0 * cos, h as f64 / 5.0 * sin);
                let moved = centred.translated(dx as i64, dy as i64).unwrap();
                if k == 0 {
                    Step::Add(moved)
                } else {
                    Step::Set(n, moved)
                }
            }))
        }
        _ => panic!("no edit mode is called {mode}"),
    }
}

fn jitter(rect: Rect, rng: &mut Rng) -> Rect {
    let reach = (rect.width().min(rect.height()) as i64 / 2).max(1);
    rect.translated(rng.i64(-reach..=reach), rng.i64(-reach..=reach))
        .unwrap()
}
