//! Laying a picture under boxes whose file states another size for it.
//!
//! The boxes stay as the file has them, so their figures are those of the commands.

use egui::Context;
use rectunion::document::{PictureSource, Underlay, YAxis};

use crate::app::underlay::Decoded;
use crate::picture;

/// The picture of an image, in its place under the boxes.
pub struct Fitted {
    pub underlay: Underlay,
    /// `None` if it cannot be decoded.
    pub decoded: Option<Decoded>,
    pub notices: Vec<String>,
}

impl Fitted {
    /// `stated` is the size in pixels that the annotations give.
    pub fn load(ctx: &Context, source: PictureSource, stated: Option<[u32; 2]>) -> Self {
        let mut fitted = Self {
            decoded: Decoded::load(ctx, source.clone(), 1).ok(),
            underlay: Underlay::new(source, YAxis::Down),
            notices: Vec::new(),
        };
        if let Some((stated, size)) = stated.zip(fitted.size()) {
            fitted.fit(ctx, size, stated.map(f64::from));
        }
        fitted
    }

    /// Among the boxes.
    pub fn size(&self) -> Option<[f64; 2]> {
        let size = self.decoded.as_ref()?.size();
        Some(self.underlay.to_drawing(size))
    }

    fn fit(&mut self, ctx: &Context, mut size: [f64; 2], stated: [f64; 2]) {
        let turned = [size[1], size[0]];
        if scale(size, stated).is_none() && scale(turned, stated).is_some() && self.turn_back(ctx) {
            size = turned;
            self.notices.push(
                "The picture is shown as it is stored, not turned as its camera noted, since the \
                 boxes were drawn that way"
                    .to_owned(),
            );
        }
        if size == stated {
            return;
        }
        let remedy = match scale(size, stated).and_then(|it| format!("{it:.9}").parse().ok()) {
            Some(scale) => {
                self.underlay.scale = scale;
                "It is scaled to that size"
            }
            None => "It may be cropped, stretched or another one, so the boxes may not fit it",
        };
        let [size, stated] = [size, stated].map(|[width, height]| format!("{width} × {height}"));
        self.notices.push(format!(
            "The picture has {size} pixels, but the annotations state {stated}. {remedy}"
        ));
    }

    /// Ignores a camera's note that it is to be turned, as some annotation tools do. False if it
    /// has none. The document then holds the changed copy, so that it opens the same way again.
    fn turn_back(&mut self, ctx: &Context) -> bool {
        let PictureSource::File(path) = &self.underlay.source else {
            return false;
        };
        let bytes = picture::read(path).ok().and_then(picture::without_turn);
        let load =
            |bytes: Vec<u8>| Decoded::load(ctx, PictureSource::Embedded(bytes.into()), 1).ok();
        let Some(decoded) = bytes.and_then(load) else {
            return false;
        };
        self.underlay.source = decoded.source().clone();
        self.decoded = Some(decoded);
        true
    }
}

/// What makes one size the other, if they have one shape but for rounding to whole pixels.
fn scale(from: [f64; 2], to: [f64; 2]) -> Option<f64> {
    let [long, short] = if from[0] >= from[1] { [0, 1] } else { [1, 0] };
    let scale = to[long] / from[long];
    ((from[short] * scale - to[short]).abs() <= scale.max(1.0)).then_some(scale)
}
