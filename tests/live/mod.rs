//! The live structures through their public interface.

mod batches;
mod finding;
mod handles;
mod intervals;
mod pairs;
mod queries;
mod scenes;
mod undo;

use rectunion::Rect;

fn rect(x0: i64, y0: i64, x1: i64, y1: i64) -> Rect {
    Rect::new(x0, y0, x1, y1).unwrap()
}
