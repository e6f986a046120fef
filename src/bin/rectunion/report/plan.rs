//! The picture on a report: the underlay, each room with its border, and their labels.

use std::collections::HashMap;
use std::fmt::Write;

use rectunion::Rect;
use rectunion::background::Job;
use rectunion::batch::{self, DEFAULT_MAX_EDGES};
use rectunion::document::{
    Drawing, Layer, LayerId, Line, LineKind, PagedDrawing, RoomKey, Settings, Underlay,
};

use super::frame::Frame;
use super::label::Label;
use super::svg::{RULE, Svg};
use super::{Error, MARGIN, MAX_ROWS, WIDTH, pixels, scale_bar};
use crate::picture::{self, Picture, Region};

/// More rectangles than this are drawn as pixels.
const MAX_DRAWN: usize = 20_000;
/// So are rectangles that would take more work to paint one by one than filling the plan this often.
const MAX_COATS: f64 = 200.0;
/// A border is as much work to paint as a filled strip of this width, in points.
const BORDER_WORK: f64 = 20.0;
const PIXELS_PER_POINT: f64 = 4.0;

/// Returns the top of what follows it. Tells of an underlay that cannot be drawn.
pub fn draw(
    svg: &mut Svg,
    paged: &PagedDrawing,
    page: usize,
    lines: &[Line],
    top: f64,
    notices: &mut Vec<String>,
) -> Result<f64, Error> {
    let (drawing, ids) = &paged.filled(page);
    let settings = &drawing.settings;
    let bounds = drawing.rects().reduce(Rect::hull).unwrap_or_default();
    let frame = Frame::around(bounds, top, settings);
    svg.add(format_args!(r#"<clipPath id="plan{page}">"#));
    svg.rect(frame.corner, frame.size, "");
    svg.add(format_args!(
        r#"</clipPath><g clip-path="url(#plan{page})" stroke-linejoin="miter">"#
    ));
    if let Some(underlay) = settings.underlay.as_ref().filter(|it| it.visible) {
        let name = picture::name_of(&underlay.source);
        match draw_underlay(svg, underlay, frame) {
            Ok(gaps) => {
                notices.extend(gaps.iter().map(|it| format!("in the picture {name}, {it}")))
            }
            Err(error) => notices.push(format!("the picture {name} is left out, since {error}")),
        }
    }
    let net = drawing.with_cut_outs_applied()?;
    let layers = shown_layers(drawing, &net);
    let is_crowded = net.rects().nth(MAX_DRAWN).is_some();
    if is_crowded || coats(&layers, frame) > MAX_COATS {
        let pixels = pixels::of(&net.layers, frame, PIXELS_PER_POINT);
        svg.image(&pixels, frame.corner, frame.far_corner(), 1.0);
    } else {
        draw_rooms(svg, &layers, drawing.has_cut_outs(), frame)?;
    }
    if !is_crowded {
        draw_labels(svg, ids.iter().copied().zip(layers), lines, settings, frame);
    }
    svg.add(format_args!("</g>"));
    let border = format!(r#"fill="none" stroke="{RULE}" stroke-width="0.5""#);
    svg.rect(frame.corner, frame.size, &border);
    let bottom = top + frame.size[1];
    if !settings.lacks_scale() {
        scale_bar::draw(svg, [MARGIN, bottom + 10.0], frame.scales[0], settings);
    }
    Ok(bottom + 30.0)
}

/// Returns what the picture lacks.
fn draw_underlay(
    svg: &mut Svg,
    underlay: &Underlay,
    frame: Frame,
) -> Result<Vec<String>, picture::Error> {
    let [near, far] =
        [frame.corner, frame.far_corner()].map(|it| underlay.to_picture(frame.to_drawing(it)));
    let region = Region::between(near, far);
    let density = PIXELS_PER_POINT * frame.size[0] / region.size()[0];
    let Underlay { source, page, .. } = underlay.clone();
    // As a job, so that a decoder that fails on a strange file takes nothing else with it.
    let render = move |_: &_| {
        Picture::load(&source, page).map(|it| (it.render(region, density), it.gaps().to_vec()))
    };
    let rendered = Job::start("picture", || {}, render).wait();
    let (patch, gaps) = rendered.unwrap_or(Err(picture::Error::Stopped))?;
    if let Some(patch) = patch {
        let [from, to] =
            [patch.region.min, patch.region.max].map(|it| frame.to_page(underlay.to_drawing(it)));
        svg.image(&patch.pixels, from, to, f64::from(underlay.opacity) / 100.0);
    }
    Ok(gaps)
}

/// Each layer of a drawing: a solid one as it is in `net`, and any other as it is.
fn shown_layers<'a>(drawing: &'a Drawing, net: &'a Drawing) -> Vec<&'a Layer> {
    let mut net_layers = net.layers.iter();
    let shown = |layer: &'a Layer| match layer.style.is_solid() {
        true => net_layers.next(),
        false => Some(layer),
    };
    drawing.layers.iter().map_while(shown).collect()
}

/// The work of painting each rectangle with its border, for us or for a viewer, in fills of the plan.
fn coats(layers: &[&Layer], frame: Frame) -> f64 {
    let work = |&rect: &Rect| {
        let [width, height] = frame.place_rect(rect).size();
        width * height + BORDER_WORK * 2.0 * (width + height)
    };
    let rects = layers.iter().flat_map(|layer| &layer.rects);
    // A flat plan is no more work than a tall one.
    rects.map(work).sum::<f64>() / (WIDTH * WIDTH)
}

fn draw_rooms(
    svg: &mut Svg,
    layers: &[&Layer],
    has_cut_outs: bool,
    frame: Frame,
) -> Result<(), Error> {
    for layer in layers {
        open_layer(svg, layer);
        for (room, rects) in layer.rects_by_room() {
            // Those that are in no room and have no name each keep their own border.
            let joined = if room == RoomKey::default() && !has_cut_outs {
                1
            } else {
                rects.len()
            };
            for group in rects.chunks(joined) {
                draw_outline(svg, group, frame)?;
            }
        }
        svg.add(format_args!("</g>"));
    }
    Ok(())
}

fn draw_labels<'a>(
    svg: &mut Svg,
    layers: impl Iterator<Item = (LayerId, &'a Layer)>,
    lines: &[Line],
    settings: &Settings,
    frame: Frame,
) {
    // The largest piece of each room.
    let mut largest = HashMap::new();
    for (id, layer) in layers {
        for (room, rects) in layer.rects_by_room() {
            let piece = rects.into_iter().max_by_key(|it| it.area());
            largest.extend(piece.map(|it| ((Some(id), room.number, room.name), it)));
        }
    }
    let mut taken = Vec::new();
    let rooms = (1..)
        .zip(lines.iter().filter(|it| it.kind == LineKind::Room))
        .take(MAX_ROWS);
    for (number, room) in rooms.filter(|(_, it)| !it.name.is_empty()) {
        if let Some(&piece) = largest.get(&(room.layer, room.room, &*room.name)) {
            let label = Label::of(room, number, settings, frame.place_rect(piece), &taken);
            taken.extend(label.map(|label| label.draw(svg)));
        }
    }
}

fn open_layer(svg: &mut Svg, layer: &Layer) {
    let color = layer.style.color;
    let fill = if layer.style.cut_out {
        r#"fill="none" stroke-dasharray="3 2""#.to_owned()
    } else if layer.style.opening {
        format!(r#"fill="{color}" fill-opacity="0.6""#)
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
