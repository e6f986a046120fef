//! A sparse view, drawn afresh in each frame as quads on whole pixels.

use egui::{Color32, Mesh, Painter, Stroke, Vec2};

use super::spec::{Spec, opaque};

use crate::canvas::view::View;
use crate::document::{RoomId, Scene, Shape};
use crate::{Rect, batch};

/// Beyond these a mesh would be slow to make or to draw, and tiles take over.
const MAX_EDGES: u64 = 4_000;
const MAX_OVERLAPS: usize = 3_000;
const MAX_ADDED_PIECES: usize = 3_000;
const MAX_OVERDRAW: f32 = 16.0;
/// With more edges than this in view, the outline is drawn thin.
const MAX_BOLD_EDGES: usize = 1_200;

pub struct Sketch {
    /// From the bottom up.
    pieces: Vec<Piece>,
    cut_outs: Vec<(Rect, Color32)>,
    openings: Vec<(Rect, Color32)>,
    /// The border of each room, which has no seams between its rectangles.
    rooms: Vec<(Color32, Vec<egui::Rect>)>,
    edges: Vec<egui::Rect>,
    overlaps: Vec<Rect>,
}

/// What the cut-outs leave of a rectangle, or a part of that.
struct Piece {
    rect: Rect,
    whole: Rect,
    color: Color32,
    has_border: bool,
}

/// The shapes in view from the bottom up, unless there are too many.
pub fn shapes_in_view<'a>(scene: &'a Scene, spec: &Spec, most: usize) -> Option<Vec<&'a Shape>> {
    let mut shapes: Vec<_> = scene.touching(spec.view.window()).take(most + 1).collect();
    if shapes.len() > most {
        return None;
    }
    shapes.retain(|shape| spec.filter.includes(shape));
    shapes.sort_unstable_by_key(|shape| scene.height(shape));
    Some(shapes)
}

impl Sketch {
    /// `None` if the view is too crowded.
    pub fn new(spec: &Spec, shapes: &[&Shape]) -> Option<Self> {
        let view = &spec.view;
        let painted: f32 = (shapes.iter())
            .map(|shape| view.screen_rect(shape.rect).area())
            .sum();
        if shapes.len() > 64 && painted > MAX_OVERDRAW * view.frame.area() {
            return None;
        }
        let mut solids = Vec::new();
        let (mut cut_outs, mut openings, mut in_rooms) = (Vec::new(), Vec::new(), Vec::new());
        let color_of = |shape: &Shape| {
            Some(opaque(
                spec.look.color_of(shape, spec.scene.layer(shape.layer)?),
            ))
        };
        for &shape in shapes {
            let (style, color) = (spec.scene.layer(shape.layer)?, color_of(shape)?);
            // The edges that clipping makes lie outside the frame.
            let Some(rect) = shape.rect.intersection(view.window()) else {
                continue;
            };
            if style.cut_out {
                cut_outs.push((rect, color));
            } else if style.opening {
                openings.push((rect, color));
            } else {
                solids.push((rect, color, shape.room.is_none()));
                in_rooms.extend(shape.room.map(|_| shape));
            }
        }
        let rooms = edges_of_rooms(in_rooms, view).into_iter();
        let rooms = rooms
            .filter_map(|(shape, edges)| Some((color_of(shape)?, edges)))
            .collect();
        let holes: Vec<_> = cut_outs.iter().map(|&(rect, _)| rect).collect();
        let pieces = solids.iter().flat_map(|&(whole, color, has_border)| {
            let pieces = whole.pieces_outside(holes.iter().copied());
            pieces.map(move |rect| Piece {
                rect,
                whole,
                color,
                has_border,
            })
        });
        let most = solids.len() + MAX_ADDED_PIECES;
        let pieces: Vec<_> = pieces.take(most).collect();
        if pieces.len() == most {
            return None;
        }
        let mut rects: Vec<_> = pieces.iter().map(|piece| piece.rect).collect();
        let edges = match spec.look.outline {
            Some(_) => edges_of(&rects, view)?,
            None => Vec::new(),
        };
        let overlaps = match spec.look.overlap {
            Some(_) => overlaps(&mut rects)?,
            None => Vec::new(),
        };
        Some(Self {
            pieces,
            cut_outs,
            openings,
            rooms,
            edges,
            overlaps,
        })
    }

    pub fn paint(&self, painter: &Painter, spec: &Spec) {
        let view = &spec.view;
        let look = &spec.look;
        let hair = view.thickness(1.0);
        let visible_area = |rect| {
            let area = view.screen_rect(rect);
            egui::Rect::from_min_size(area.min, area.size().max(Vec2::splat(hair)))
        };
        // A faint border is lost on a photograph.
        let is_on_picture = spec.scene.settings().shows_underlay();
        let (border, border_opacity) = if is_on_picture {
            (2.0 * hair, 1.0)
        } else {
            (hair, 0.55)
        };
        let mut mesh = Mesh::default();
        for &Piece {
            rect,
            whole,
            color,
            has_border,
        } in &self.pieces
        {
            let area = visible_area(rect);
            let whole = visible_area(whole);
            if !has_border {
                mesh.add_colored_rect(area, color.gamma_multiply(look.fill_opacity));
            } else if whole.size().min_elem() <= 3.0 * hair {
                mesh.add_colored_rect(area, color.gamma_multiply(0.8));
            } else {
                mesh.add_colored_rect(area, color.gamma_multiply(look.fill_opacity));
                // A piece has a border only where the whole has.
                let inner = area.intersect(whole.shrink(border.min(whole.size().min_elem() / 2.0)));
                add_between(&mut mesh, area, inner, color.gamma_multiply(border_opacity));
            }
        }
        for (color, edges) in &self.rooms {
            for edge in edges {
                mesh.add_colored_rect(
                    edge.expand(0.75 * border),
                    color.gamma_multiply(border_opacity),
                );
            }
        }
        for &overlap in &self.overlaps {
            mesh.add_colored_rect(visible_area(overlap), look.overlap.unwrap_or_default());
        }
        for &(rect, color) in &self.cut_outs {
            add_frame(
                &mut mesh,
                visible_area(rect),
                hair,
                color.gamma_multiply(0.7),
            );
        }
        let is_bold = self.edges.len() <= MAX_BOLD_EDGES;
        let before = if is_bold { hair } else { 0.0 };
        for edge in &self.edges {
            let line = egui::Rect::from_min_max(
                edge.min - Vec2::splat(before),
                edge.max + Vec2::splat(hair),
            );
            mesh.add_colored_rect(line, look.outline.unwrap_or_default());
        }
        for &(rect, color) in &self.openings {
            let area = visible_area(rect).expand(hair);
            mesh.add_colored_rect(area, color.gamma_multiply(0.55));
            add_frame(&mut mesh, area, hair, color);
        }
        // A cross is how plans mark a hole.
        for &(rect, color) in &self.cut_outs {
            let area = view.screen_rect(rect);
            let stroke = Stroke::new(1.0, color.gamma_multiply(0.45));
            painter.line_segment([area.left_top(), area.right_bottom()], stroke);
            painter.line_segment([area.left_bottom(), area.right_top()], stroke);
        }
        painter.add(mesh);
    }
}

/// The sides of a union on screen, unless they are too many.
fn edges_of(rects: &[Rect], view: &View) -> Option<Vec<egui::Rect>> {
    let mut edges = Vec::new();
    for polygon in batch::outline(rects, MAX_EDGES).ok()? {
        for corners in polygon.rings().map(batch::Ring::vertices) {
            let sides = corners.iter().zip(corners.iter().cycle().skip(1));
            edges.extend(sides.map(|(&a, &b)| egui::Rect::from_two_pos(view.pos(a), view.pos(b))));
        }
    }
    Some(edges)
}

/// One shape of each room that these are in, and the sides of what they make of it.
pub fn edges_of_rooms<'a>(
    mut shapes: Vec<&'a Shape>,
    view: &View,
) -> Vec<(&'a Shape, Vec<egui::Rect>)> {
    let key = |shape: &Shape| (shape.layer, shape.room.map(RoomId::number));
    shapes.sort_by_key(|it| key(it));
    let rooms = shapes.chunk_by(|a, b| key(a) == key(b)).map(|room| {
        let rects = Vec::from_iter(room.iter().map(|it| it.rect));
        (room[0], edges_of(&rects, view).unwrap_or_default())
    });
    rooms.collect()
}

/// Frames each shape over a comparison, whose colours show only where the groups are.
pub fn paint_frames(painter: &Painter, spec: &Spec, shapes: &[&Shape]) {
    let Some((groups, colors)) = &spec.look.compared else {
        return;
    };
    let mut mesh = Mesh::default();
    for shape in shapes {
        let own = || {
            Some(opaque(
                spec.look.color_of(shape, spec.scene.layer(shape.layer)?),
            ))
        };
        let (color, points) = match groups.set_of(shape.layer) {
            Some(set) => (colors[set as usize], 2.0),
            None => (own().unwrap_or_default().gamma_multiply(0.6), 1.0),
        };
        add_frame(
            &mut mesh,
            spec.view.screen_rect(shape.rect),
            spec.view.thickness(points),
            color,
        );
    }
    painter.add(mesh);
}

/// The common part of each pair, or `None` if there are too many.
fn overlaps(rects: &mut [Rect]) -> Option<Vec<Rect>> {
    rects.sort_unstable_by_key(|rect| rect.x0);
    let pairs = rects.iter().enumerate().flat_map(|(at, rect)| {
        (rects[at + 1..].iter())
            .take_while(|other| other.x0 < rect.x1)
            .filter_map(|other| rect.intersection(*other))
    });
    let overlaps: Vec<_> = pairs
        .filter(|it| !it.is_empty())
        .take(MAX_OVERLAPS + 1)
        .collect();
    (overlaps.len() <= MAX_OVERLAPS).then_some(overlaps)
}

/// Adds a border of this thickness just inside `area`.
pub fn add_frame(mesh: &mut Mesh, area: egui::Rect, thickness: f32, color: Color32) {
    let inner = area.shrink2(Vec2::splat(thickness).min(area.size() / 2.0));
    add_between(mesh, area, inner, color);
}

/// Adds what lies in `area` and outside `inner`.
fn add_between(mesh: &mut Mesh, area: egui::Rect, inner: egui::Rect, color: Color32) {
    let first = mesh.vertices.len() as u32;
    for rect in [area, inner] {
        for corner in [
            rect.left_top(),
            rect.right_top(),
            rect.right_bottom(),
            rect.left_bottom(),
        ] {
            mesh.colored_vertex(corner, color);
        }
    }
    for side in 0..4 {
        let (from, to) = (first + side, first + (side + 1) % 4);
        mesh.add_triangle(from, to, to + 4);
        mesh.add_triangle(from, to + 4, from + 4);
    }
}
