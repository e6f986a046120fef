//! Painting a picture of any size: a sharp patch for the view, and a small copy of the whole for
//! wherever that patch has yet to reach.

use std::sync::Arc;

use egui::emath::GuiRounding;
use egui::{Color32, ColorImage, Context, Painter, TextureHandle, TextureOptions, pos2};
use rectunion::canvas::Projection;
use rectunion::document::Underlay;

use super::Decoded;
use crate::app::derived::Derived;
use crate::picture::{Picture, Region};

/// With half as much again, it still fits the smallest texture that OpenGL allows.
const OVERVIEW_SIDE: f64 = 1_360.0;
/// How far the patch reaches beyond the view, as a share of that.
const MARGIN: f32 = 0.15;
/// A patch is made once the view has stood still for this long.
const REST_SECONDS: f64 = 0.06;

pub struct Texture {
    region: Region,
    handle: TextureHandle,
}

/// A region, and the screen's pixels to each of the picture's pixels or points.
type Wish = (Region, f64);

#[derive(Default)]
pub struct Textures {
    patch: Derived<Wish, Option<Texture>>,
    /// What is in view, and since when.
    view: Option<(Wish, f64)>,
}

pub fn overview(ctx: &Context, picture: &Picture) -> Option<Texture> {
    let [width, height] = picture.whole().size();
    Texture::of(
        ctx,
        picture,
        (picture.whole(), OVERVIEW_SIDE / width.max(height)),
    )
}

impl Textures {
    pub fn paint(
        &mut self,
        painter: &Painter,
        projection: &Projection,
        underlay: &Underlay,
        decoded: &Decoded,
    ) {
        let ctx = painter.ctx();
        let frame = projection.frame();
        let region_of = |area: egui::Rect| {
            let [near, far] =
                [area.min, area.max].map(|it| underlay.to_picture(projection.to_drawing(it)));
            Region::between(near, far)
        };
        let Some(seen) = region_of(frame).intersection(decoded.picture.whole()) else {
            return;
        };
        let density =
            f64::from(frame.width() * ctx.pixels_per_point()) / region_of(frame).size()[0];
        self.patch.poll();
        let is_sharp = self.patch.key().is_some_and(|&(region, made_for)| {
            region.intersection(seen) == Some(seen) && (made_for / density - 1.0).abs() < 0.01
        });
        if !is_sharp && self.has_rested(ctx, (seen, density)) {
            let wish = (region_of(frame.expand2(frame.size() * MARGIN)), density);
            let picture = Arc::clone(&decoded.picture);
            let uploader = ctx.clone();
            self.patch
                .request(ctx, wish, move || Texture::of(&uploader, &picture, wish));
        }

        let paint = |texture: &Texture, clip: egui::Rect| {
            texture.paint(&painter.with_clip_rect(clip), projection, underlay, seen)
        };
        let patch = self.patch.value().and_then(Option::as_ref);
        match patch.and_then(|patch| paint(patch, frame)) {
            None => drop(paint(&decoded.overview, frame)),
            // They are translucent, so they must not overlap.
            Some(done) => {
                let middle = frame.with_min_y(done.top()).with_max_y(done.bottom());
                let around = [
                    frame.with_max_y(done.top()),
                    frame.with_min_y(done.bottom()),
                    middle.with_max_x(done.left()),
                    middle.with_min_x(done.right()),
                ];
                for band in around.into_iter().filter(egui::Rect::is_positive) {
                    paint(&decoded.overview, band);
                }
            }
        }
    }

    fn has_rested(&mut self, ctx: &Context, view: Wish) -> bool {
        self.view.take_if(|(old, _)| *old != view);
        let (_, since) = *self.view.get_or_insert((view, ctx.time()));
        let left = since + REST_SECONDS - ctx.time();
        if left > 0.0 {
            ctx.request_repaint_after_secs(left as f32);
        }
        left <= 0.0
    }
}

impl Texture {
    fn of(ctx: &Context, picture: &Picture, (region, density): Wish) -> Option<Self> {
        // A raster may come with half as many pixels again.
        let most = ctx.input(|input| input.max_texture_side) as f64 / 1.51;
        let [width, height] = region.intersection(picture.whole())?.size();
        let patch = picture.render(region, density.min(most / width.max(height)))?;
        let size = <[u32; 2]>::from(patch.pixels.dimensions()).map(|side| side as usize);
        let image = ColorImage::from_rgba_unmultiplied(size, &patch.pixels);
        Some(Self {
            region: patch.region,
            handle: ctx.load_texture("underlay", image, TextureOptions::LINEAR),
        })
    }

    /// Paints its part of `seen`, and returns where that is on screen.
    fn paint(
        &self,
        painter: &Painter,
        projection: &Projection,
        underlay: &Underlay,
        seen: Region,
    ) -> Option<egui::Rect> {
        let part = self.region.intersection(seen)?;
        let on_screen = |point| {
            let pos = projection.to_screen(underlay.to_drawing(point));
            pos.round_to_pixels(painter.pixels_per_point())
        };
        let in_texture = |point: [f64; 2]| {
            let share = |it: usize| (point[it] - self.region.min[it]) / self.region.size()[it];
            pos2(share(0) as f32, share(1) as f32)
        };
        let area = egui::Rect::from_min_max(on_screen(part.min), on_screen(part.max));
        let uv = egui::Rect::from_min_max(in_texture(part.min), in_texture(part.max));
        let tint = Color32::WHITE.gamma_multiply(f32::from(underlay.opacity) / 100.0);
        painter.image(self.handle.id(), area, uv, tint);
        Some(egui::Rect::from_two_pos(area.min, area.max))
    }
}
