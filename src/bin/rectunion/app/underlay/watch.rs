//! Noticing that the picture's file has been replaced.

use std::time::SystemTime;

use egui::{Context, Event};
use rectunion::document::PictureSource;

use crate::app::origin::Origin;

/// While the window is in use, the file is looked at this often.
const INTERVAL_SECONDS: f64 = 2.0;

/// When a picture's file was last changed. `None` if it has no file, or that has gone.
pub type Stamp = Option<SystemTime>;

pub fn stamp(source: &PictureSource) -> Stamp {
    match source {
        PictureSource::File(path) => Origin::file(path, false).stamp,
        _ => None,
    }
}

/// The source that was last looked at, what was seen, and when.
#[derive(Default)]
pub struct Watch(Option<(PictureSource, Stamp, f64)>);

impl Watch {
    /// Looks again now and then, and when the window comes to the front. It asks for no frames.
    pub fn stamp(&mut self, ctx: &Context, source: &PictureSource) -> Stamp {
        let gains_focus = ctx.input(|input| input.events.contains(&Event::WindowFocused(true)));
        let now = ctx.time();
        self.0.take_if(|(seen, _, time)| {
            gains_focus || seen != source || now - *time > INTERVAL_SECONDS
        });
        self.0
            .get_or_insert_with(|| (source.clone(), stamp(source), now))
            .1
    }
}

pub fn notice(name: &str, before: Option<[f64; 2]>, now: [f64; 2]) -> String {
    let resized = before
        .filter(|&it| it != now)
        .map(|[old_width, old_height]| {
            let [width, height] = now;
            format!(
                " Its size was {old_width:.0} × {old_height:.0}, and is {width:.0} × {height:.0}."
            )
        });
    format!(
        "The picture {name} has changed on disk, and the new one is shown.{} Check its scale, and \
         that the rectangles still fit it.",
        resized.unwrap_or_default()
    )
}
