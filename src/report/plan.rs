//! The picture on a report: the underlay, each room with its border, and their labels.

use std::collections::HashMap;
use std::fmt::Write;

use image::RgbaImage;
use rectunion::Rect;
use rectunion::background::Job;
use rectunion::batch::{self, DEFAULT_MAX_EDGES};
use rectunion::document::{Drawing, Layer, Underlay};
use resvg::tiny_skia::{self, Pixmap};

use super::frame::Frame;
use super::label::Label;
use super::svg::{RULE, Svg};
use super::{Error, MARGIN, MAX_ROWS, Report, scale_bar};
use crate::picture::{self, Picture, Region};

/// More rectangles than this are drawn as pixels.
const MAX_DRAWN: usize = 20_000;
const PIXELS_PER_POINT: f64 = 4.0;

/// Returns the top of what follows it. Tells of an underlay that cannot be drawn.
pub fn draw(
    svg: &mut Svg,
    report: &Report<'_>,
    top: f64,
    notices: &mut Vec<String>,
) -> Result<f64, Error> {
    let settings = &report.drawing.settings;
    let bounds = report
        .drawing
        .rects()
        .reduce(Rect::hull)
        .unwrap_or_default();
    let frame = Frame::around(bounds, top, settings);
    svg.add(format_args!(r#"<clipPath id="plan">"#));
    svg.rect(frame.corner, frame.size, "");
    svg.add(format_args!(
        r#"</clipPath><g clip-path="url(#plan)" stroke-linejoin="miter">"#
    ));
    if let Some(underlay) = settings.underlay.as_ref().filter(|it| it.visible)
        && let Err(error) = draw_underlay(svg, underlay, frame)
    {
        let name = picture::name_of(&underlay.source);
        notices.push(format!("the picture {name} is left out, since {error}"));
    }
    let net = report.drawing.with_cut_outs_applied()?;
    if net.rects().nth(MAX_DRAWN).is_some() {
        draw_as_pixels(svg, &net, frame);
    } else {
        draw_rooms(svg, report, &net, frame)?;
    }
    svg.add(format_args!("</g>"));
    let border = format!(r#"fill="none" stroke="{RULE}" stroke-width="0.5""#);
    svg.rect(frame.corner, frame.size, &border);
    let bottom = top + frame.size[1];
    scale_bar::draw(svg, [MARGIN, bottom + 10.0], frame.scales[0], settings);
    Ok(bottom + 30.0)
}

fn draw_underlay(svg: &mut Svg, underlay: &Underlay, frame: Frame) -> Result<(), picture::Error> {
    let [near, far] =
        [frame.corner, frame.far_corner()].map(|it| underlay.to_picture(frame.to_drawing(it)));
    let region = Region::between(near, far);
    let density = PIXELS_PER_POINT * frame.size[0] / region.size()[0];
    let Underlay { source, page, .. } = underlay.clone();
    // As a job, so that a decoder that fails on a strange file takes nothing else with it.
    let render = move |_: &_| Picture::load(&source, page).map(|it| it.render(region, density));
    let patch = Job::start("picture", || {}, render).wait();
    if let Some(patch) = patch.unwrap_or(Err(picture::Error::Stopped))? {
        let [from, to] =
            [patch.region.min, patch.region.max].map(|it| frame.to_page(underlay.to_drawing(it)));
        svg.image(&patch.pixels, from, to, f64::from(underlay.opacity) / 100.0);
    }
    Ok(())
}

fn draw_as_pixels(svg: &mut Svg, drawing: &Drawing, frame: Frame) {
    let [width, height] = frame
        .size
        .map(|side| (side * PIXELS_PER_POINT).ceil() as u32);
    let Some(mut pixmap) = Pixmap::new(width, height) else {
        return;
    };
    for layer in &drawing.layers {
        let [red, green, blue] = layer.style.color.0;
        let mut paint = tiny_skia::Paint::default();
        paint.set_color_rgba8(red, green, blue, 170);
        for &rect in &layer.rects {
            let Region { min, max } = frame.place_rect(rect);
            let pixel = |at: [f64; 2]| {
                [0, 1].map(|it| ((at[it] - frame.corner[it]) * PIXELS_PER_POINT) as f32)
            };
            let [[left, top], [right, bottom]] = [min, max].map(pixel);
            if let Some(area) = tiny_skia::Rect::from_ltrb(left, top, right, bottom) {
                pixmap.fill_rect(area, &paint, tiny_skia::Transform::identity(), None);
            }
        }
    }
    if let Some(pixels) = RgbaImage::from_raw(width, height, pixmap.take_demultiplied()) {
        svg.image(&pixels, frame.corner, frame.far_corner(), 1.0);
    }
}

/// `net` is the drawing with its cut-outs applied.
fn draw_rooms(
    svg: &mut Svg,
    report: &Report<'_>,
    net: &Drawing,
    frame: Frame,
) -> Result<(), Error> {
    let mut net_layers = net.layers.iter();
    // The largest piece of each room, by its layer and its name.
    let mut largest = HashMap::new();
    for (index, layer) in report.drawing.layers.iter().enumerate() {
        let layer = if layer.style.cut_out {
            Some(layer)
        } else {
            net_layers.next()
        };
        let Some(layer) = layer else { continue };
        open_layer(svg, layer);
        for (name, rects) in layer.rects_by_name() {
            // Without a name they are no room, and each keeps its own border.
            let joined = if name.is_empty() && !report.drawing.has_cut_outs() {
                1
            } else {
                rects.len()
            };
            for group in rects.chunks(joined) {
                draw_outline(svg, group, frame)?;
            }
            largest.extend(
                rects
                    .into_iter()
                    .max_by_key(|it| it.area())
                    .map(|it| ((index, name), it)),
            );
        }
        svg.add(format_args!("</g>"));
    }
    let mut taken = Vec::new();
    for (number, room) in (1..).zip(&report.schedule.rooms).take(MAX_ROWS) {
        if let Some(&piece) = largest
            .get(&(room.layer, &*room.name))
            .filter(|_| !room.name.is_empty())
        {
            let label = Label::of(
                room,
                number,
                &report.drawing.settings,
                frame.place_rect(piece),
                &taken,
            );
            taken.extend(label.map(|label| label.draw(svg)));
        }
    }
    Ok(())
}

fn open_layer(svg: &mut Svg, layer: &Layer) {
    let color = layer.style.color;
    let fill = if layer.style.cut_out {
        r#"fill="none" stroke-dasharray="3 2""#.to_owned()
    } else {
        format!(r#"fill="{color}" fill-opacity="0.22" fill-rule="evenodd""#)
    };
    svg.add(format_args!(
        r#"<g stroke="{color}" stroke-width="1" {fill}>"#
    ));
}

fn draw_outline(svg: &mut Svg, rects: &[Rect], frame: Frame) -> Result<(), Error> {
    let mut path = String::new();
    for polygon in batch::outline(rects, DEFAULT_MAX_EDGES)? {
        for ring in polygon.rings() {
            path.push('M');
            for [x, y] in ring.vertices().iter().map(|&it| frame.place(it)) {
                // Writing to a string cannot fail.
                let _ = write!(path, "{x:.2} {y:.2} ");
            }
            path.push('Z');
        }
    }
    svg.add(format_args!(r#"<path d="{path}"/>"#));
    Ok(())
}
