//! A sparse view, drawn afresh in each frame as quads on whole pixels.

use egui::{Color32, FontId, Mesh, Painter, Vec2, vec2};

use super::raster::Spec;
use crate::document::{Color, Shape};
use crate::{Rect, batch};

/// Beyond these a mesh would be slow to make or to draw, and tiles take over.
const MAX_EDGES: u64 = 4_000;
const MAX_OVERLAPS: usize = 3_000;
const MAX_OVERDRAW: f32 = 16.0;
/// With more edges than this in view, the outline is drawn thin.
const MAX_BOLD_EDGES: usize = 1_200;

pub struct Sketch<'a> {
    /// From the bottom up.
    shapes: Vec<&'a Shape>,
    edges: Vec<egui::Rect>,
    overlaps: Vec<Rect>,
}

impl<'a> Sketch<'a> {
    /// `None` if the view is too crowded.
    pub fn new(spec: &'a Spec, max_shapes: usize) -> Option<Self> {
        let (scene, view, window) = (&spec.scene, &spec.view, spec.view.window());
        let mut shapes: Vec<_> = scene.touching(window).take(max_shapes + 1).collect();
        if shapes.len() > max_shapes {
            return None;
        }
        shapes.retain(|shape| spec.filter.includes(shape));
        let painted: f32 = (shapes.iter())
            .map(|shape| view.screen_rect(shape.rect).area())
            .sum();
        if shapes.len() > 64 && painted > MAX_OVERDRAW * view.frame.area() {
            return None;
        }
        shapes.sort_unstable_by_key(|shape| scene.height(shape));
        // The edges that clipping makes lie outside the frame.
        let mut rects: Vec<_> = (shapes.iter())
            .filter_map(|shape| shape.rect.intersection(window))
            .collect();
        let mut edges = Vec::new();
        if spec.look.outline.is_some() {
            for polygon in batch::outline(&rects, MAX_EDGES).ok()? {
                for corners in polygon.rings().map(batch::Ring::vertices) {
                    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
                    edges.extend(
                        sides.map(|(&a, &b)| egui::Rect::from_two_pos(view.pos(a), view.pos(b))),
                    );
                }
            }
        }
        let overlaps = match spec.look.overlap {
            Some(_) => overlaps(&mut rects)?,
            None => Vec::new(),
        };
        Some(Self {
            shapes,
            edges,
            overlaps,
        })
    }

    pub fn paint(&self, painter: &Painter, spec: &Spec, name_color: Option<Color32>) {
        let (view, look, hair) = (&spec.view, &spec.look, spec.view.thickness(1.0));
        let visible_area = |rect| {
            let area = view.screen_rect(rect);
            egui::Rect::from_min_size(area.min, area.size().max(Vec2::splat(hair)))
        };
        let mut mesh = Mesh::default();
        for shape in &self.shapes {
            let Color([r, g, b]) =
                (spec.scene.layer(shape.layer)).map_or(Color([0; 3]), |it| it.color);
            let (area, color) = (visible_area(shape.rect), Color32::from_rgb(r, g, b));
            if area.size().min_elem() <= 3.0 * hair {
                mesh.add_colored_rect(area, color.gamma_multiply(0.8));
            } else {
                mesh.add_colored_rect(area, color.gamma_multiply(look.fill_opacity));
                add_frame(&mut mesh, area, hair, color.gamma_multiply(0.55));
            }
        }
        for &overlap in &self.overlaps {
            mesh.add_colored_rect(visible_area(overlap), look.overlap.unwrap_or_default());
        }
        let is_bold = self.edges.len() <= MAX_BOLD_EDGES;
        let (before, after) = (if is_bold { hair } else { 0.0 }, hair);
        for edge in &self.edges {
            let line = egui::Rect::from_min_max(
                edge.min - Vec2::splat(before),
                edge.max + Vec2::splat(after),
            );
            mesh.add_colored_rect(line, look.outline.unwrap_or_default());
        }
        painter.add(mesh);
        if let Some(color) = name_color {
            self.paint_names(painter, spec, color);
        }
    }

    /// Each name with its rectangle's area, as far as they fit and hide no name above them.
    fn paint_names(&self, painter: &Painter, spec: &Spec, color: Color32) {
        let mut taken = Vec::<egui::Rect>::new();
        for (shape, name) in self
            .shapes
            .iter()
            .rev()
            .filter_map(|&it| Some((it, it.name()?)))
        {
            let room = (spec.view.screen_rect(shape.rect))
                .intersect(spec.view.frame)
                .shrink(3.0);
            if room.width() < 16.0 || room.height() < 14.0 {
                continue;
            }
            let area = spec.scene.settings().format_area(shape.rect.area());
            let lines = [
                (name.to_owned(), 13.0, color),
                (area, 11.0, color.gamma_multiply(0.7)),
            ];
            let mut size = Vec2::ZERO;
            let fitting = lines.into_iter().map_while(|(text, points, color)| {
                let galley = painter.layout_no_wrap(text, FontId::proportional(points), color);
                let grown = vec2(size.x.max(galley.size().x), size.y + galley.size().y);
                (grown.x <= room.width() && grown.y <= room.height()).then(|| size = grown)?;
                Some(galley)
            });
            let galleys: Vec<_> = fitting.collect();
            let label = egui::Rect::from_center_size(room.center(), size);
            if galleys.is_empty() || taken.iter().any(|other| other.intersects(label)) {
                continue;
            }
            taken.push(label);
            let mut top = label.center_top();
            for galley in galleys {
                let size = galley.size();
                painter.galley(top - vec2(size.x / 2.0, 0.0), galley, color);
                top.y += size.y;
            }
        }
    }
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
