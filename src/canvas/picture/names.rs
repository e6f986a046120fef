//! The names in a sparse view, each with its area, or the host's labels in their place.

use std::collections::HashSet;
use std::iter::{once, repeat};

use egui::{Color32, FontId, Painter, Vec2, vec2};

use super::spec::Spec;
use crate::canvas::{Host, Options};
use crate::document::{Scene, Shape};
use crate::{Op, Rect, batch};

/// A room of more rectangles, or with more cut-outs, is named without its area.
const MAX_PARTS: usize = 64;
/// More neighbours than this are not searched for the rest of a room.
const MAX_NEIGHBOURS: usize = 1_000;
const LEAST_ROOM: Vec2 = vec2(22.0, 20.0);

#[derive(Clone, Copy)]
pub struct Ink {
    pub text: Color32,
    /// What lies behind a name, to keep it readable on a picture.
    pub ground: Option<Color32>,
}

/// Paints each name as far as it fits and hides no name above it. `shapes` are from the bottom up.
pub fn paint(
    painter: &Painter,
    spec: &Spec,
    shapes: &[&Shape],
    ink: Ink,
    options: &Options,
    host: &dyn Host,
) {
    let shown = |rect| spec.view.screen_rect(rect).intersect(spec.view.frame);
    let mut taken = Vec::<egui::Rect>::new();
    let mut named = HashSet::new();
    for &shape in shapes.iter().rev() {
        let has_room = (shown(shape.rect).size() - LEAST_ROOM).min_elem() >= 0.0;
        let own = has_room.then(|| host.label(shape)).flatten();
        let name = shape
            .name()
            .filter(|_| has_room && !named.contains(&shape.id));
        let (mut lines, room) = match (&own, name) {
            (Some(label), _) => (label.lines().map(str::to_owned).collect(), None),
            (None, Some(name)) => (vec![name.to_owned()], Room::of(&spec.scene, shape)),
            (None, None) => continue,
        };
        named.extend(room.iter().flat_map(|room| &room.shapes).map(|it| it.id));
        let pieces = room.iter().flat_map(Room::pieces).map(shown);
        let largest = pieces
            .filter(egui::Rect::is_positive)
            .max_by(|a, b| a.area().total_cmp(&b.area()));
        let place = largest.unwrap_or(shown(shape.rect)).shrink(3.0);
        let settings = spec.scene.settings();
        let has_area = !settings.lacks_scale()
            && spec
                .scene
                .layer(shape.layer)
                .is_some_and(|it| !it.is_opening());
        lines.extend(
            room.filter(|_| has_area)
                .map(|room| options.format_area(settings, room.area())),
        );
        let fonts = once((13.0, ink.text)).chain(repeat((12.0, ink.text.gamma_multiply(0.9))));
        let mut size = Vec2::ZERO;
        let fitting = lines
            .into_iter()
            .zip(fonts)
            .map_while(|(text, (points, color))| {
                let galley = painter.layout_no_wrap(text, FontId::proportional(points), color);
                let grown = vec2(size.x.max(galley.size().x), size.y + galley.size().y);
                (grown.x <= place.width() && grown.y <= place.height()).then(|| size = grown)?;
                Some(galley)
            });
        let galleys: Vec<_> = fitting.collect();
        let label = egui::Rect::from_center_size(place.center(), size);
        if galleys.is_empty() || taken.iter().any(|other| other.intersects(label)) {
            continue;
        }
        taken.push(label);
        if let Some(ground) = ink.ground {
            painter.rect_filled(label.expand2(vec2(3.0, 1.0)), 3.0, ground);
        }
        let mut top = label.center_top();
        for galley in galleys {
            let size = galley.size();
            painter.galley(top - vec2(size.x / 2.0, 0.0), galley, ink.text);
            top.y += size.y;
        }
    }
}

/// Rectangles of one name, room and layer that hang together, and the cut-outs that reach them.
struct Room<'a> {
    shapes: Vec<&'a Shape>,
    holes: Vec<Rect>,
}

impl<'a> Room<'a> {
    /// `None` if it is too large to find within a frame.
    fn of(scene: &'a Scene, first: &'a Shape) -> Option<Self> {
        // Boxes on a picture that share a label are still separate things.
        let joins = first.room.is_some() || !scene.settings().is_in_pixels();
        let is_cut = !scene.layer(first.layer)?.cut_out;
        let mut shapes = vec![first];
        let mut holes = Vec::new();
        for at in 0.. {
            let Some(rect) = shapes.get(at).map(|shape| shape.rect) else {
                break;
            };
            let neighbours = scene.touching_on(first.layer, rect).take(MAX_NEIGHBOURS);
            for other in neighbours.take_while(|_| joins) {
                if (&other.name, other.room) == (&first.name, first.room)
                    && shapes.iter().all(|it| it.id != other.id)
                {
                    shapes.push(other);
                }
            }
            let cut_outs = scene.cut_outs_touching(rect).take_while(|_| is_cut);
            holes.extend(cut_outs.take(MAX_PARTS + 1).map(Shape::rect));
            if shapes.len().max(holes.len()) > MAX_PARTS {
                return None;
            }
        }
        Some(Self { shapes, holes })
    }

    fn area(&self) -> u128 {
        let rects: Vec<_> = self.shapes.iter().map(|shape| shape.rect).collect();
        batch::census([&rects, &self.holes])
            .measure(Op::AMinusB)
            .area()
    }

    fn pieces(&self) -> impl Iterator<Item = Rect> {
        (self.shapes.iter()).flat_map(|it| it.rect.pieces_outside(self.holes.iter().copied()))
    }
}
