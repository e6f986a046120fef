//! Every pixel of a tile, against counting the rectangles over it.

use egui::Color32;

use super::raster::Rasteriser;
use super::spec::{BAND, DrawnAs, Filter, Look, Spec, TILE};
use crate::canvas::view::View;
use crate::document::{Color, Document, Drawing, Layer, LayerStyle, YAxis};
use crate::{Rect, Set};

type Pixel = (i64, i64);

/// A green layer under a blue one.
fn drawing(has_cut_out: bool) -> Drawing {
    let mut random = fastrand::Rng::with_seed(2);
    let mut layers = [[0, 255, 0], [0, 0, 255]].map(|color| {
        let rects = [(); 30].map(|()| {
            let [x, y] = [(); 2].map(|()| random.i64(-40..260));
            Rect::new(x, y, x + random.i64(0..70), y + random.i64(0..70)).unwrap()
        });
        Layer::new(LayerStyle::new("", Color(color)), rects.into())
    });
    layers[1].style.cut_out = has_cut_out;
    Drawing::new(Default::default(), layers.into())
}

fn depth(layer: &Layer, (x, y): Pixel) -> usize {
    let covers = |it: &&Rect| (it.x0..it.x1).contains(&x) && (it.y0..it.y1).contains(&y);
    layer.rects.iter().filter(covers).count()
}

fn around((x, y): Pixel, by: i64) -> [Pixel; 4] {
    [(x - by, y), (x + by, y), (x, y - by), (x, y + by)]
}

/// Whether the layer covers the pixel, and not all of those this far from it.
fn is_near_edge(layer: &Layer, pixel: Pixel, by: i64) -> bool {
    depth(layer, pixel) > 0 && around(pixel, by).map(|it| depth(layer, it)).contains(&0)
}

/// One pixel a step, with the origin in the tile's corner.
fn tile(
    drawing: &Drawing,
    change: impl FnOnce(&mut Spec),
) -> impl Iterator<Item = (Pixel, Color32)> {
    let mut view = View::default();
    view.place(egui::Rect::ZERO, 1.0, YAxis::Down);
    let mut spec = Spec {
        scene: Document::from_drawing(drawing.clone())
            .unwrap()
            .scene()
            .clone(),
        view,
        look: Look {
            colors: Default::default(),
            fill_opacity: 0.4,
            outline: Some(Color32::BLACK),
            overlap: Some(Color32::RED),
            tint: None,
            drawn_as: DrawnAs::Fills,
            compared: None,
        },
        filter: Filter::All,
    };
    change(&mut spec);
    let image = Rasteriser::new(&spec, 20.0).render([0, 0]).unwrap();
    (0..)
        .map(|at| (at % TILE as i64, at / TILE as i64))
        .zip(image.pixels)
}

#[test]
fn fills_show_the_cover_the_outline_the_overlap_and_the_holes() {
    for has_cut_out in [false, true] {
        let drawing = drawing(has_cut_out);
        let [lower, upper] = [0, 1].map(|at| &drawing.layers[at]);
        let net = |pixel| match depth(upper, pixel) {
            1.. if has_cut_out => 0,
            above => above + depth(lower, pixel),
        };
        for (pixel, color) in tile(&drawing, |_| {}) {
            match net(pixel) {
                0 if is_near_edge(upper, pixel, 1) => assert!(color.r() > 2 * color.b()),
                0 => assert_eq!(color, Color32::TRANSPARENT),
                _ if around(pixel, 1).map(net).contains(&0) => assert_eq!(color, Color32::BLACK),
                1 => assert_eq!(color.a(), 102),
                _ => assert_eq!(color, Color32::RED),
            }
        }
    }
}

#[test]
fn a_comparison_colours_each_group_alone_and_both() {
    let mut drawing = drawing(false);
    // They count although they are hidden.
    drawing
        .layers
        .iter_mut()
        .for_each(|layer| layer.style.visible = false);
    let compare = |spec: &mut Spec| {
        let groups = spec.scene.layers().map(|it| it.0).zip(Set::BOTH).collect();
        spec.look.compared = Some((groups, [Color32::GREEN, Color32::BLUE, Color32::RED]));
    };
    for (pixel, color) in tile(&drawing, compare) {
        if !drawing
            .layers
            .iter()
            .any(|layer| is_near_edge(layer, pixel, 1))
        {
            let [a, b] = [0, 1].map(|at| depth(&drawing.layers[at], pixel) > 0);
            let lit = [color.r(), color.g(), color.b()].map(|it| it > 0);
            assert_eq!(lit, [a && b, a && !b, b && !a]);
        }
    }
}

#[test]
fn borders_keep_each_layers_own_colour_and_leave_the_inside_clear() {
    let drawing = drawing(false);
    let [lower, upper] = [0, 1].map(|at| &drawing.layers[at]);
    for (pixel, color) in tile(&drawing, |spec| spec.look.drawn_as = DrawnAs::Borders(None)) {
        let expected = if is_near_edge(upper, pixel, 1) {
            Color32::BLUE
        } else if is_near_edge(lower, pixel, 1) {
            Color32::GREEN
        } else if is_near_edge(upper, pixel, BAND as i64) {
            Color32::BLUE.gamma_multiply(0.25)
        } else if is_near_edge(lower, pixel, BAND as i64) {
            Color32::GREEN.gamma_multiply(0.25)
        } else {
            Color32::TRANSPARENT
        };
        assert_eq!(color, expected);
    }
}

#[test]
fn a_selection_is_a_thin_wash_however_deep_it_is() {
    let drawing = drawing(false);
    let cover = |pixel| {
        drawing
            .layers
            .iter()
            .map(|it| depth(it, pixel))
            .sum::<usize>()
    };
    for (pixel, color) in tile(&drawing, |spec| spec.look.tint = Some(Color32::BLUE)) {
        if cover(pixel) > 0 && !around(pixel, 1).map(cover).contains(&0) {
            assert_eq!(color.a(), 56);
        }
    }
}

#[test]
fn a_hosts_colour_is_drawn_as_the_layers_would_be() {
    struct Green;
    impl crate::canvas::Host for Green {
        fn color(&self, _: &crate::document::Shape) -> Option<Color32> {
            Some(Color32::GREEN)
        }
    }
    let mut green = drawing(false);
    (green.layers.iter_mut()).for_each(|layer| layer.style.color = Color([0, 255, 0]));
    let plain = drawing(false);
    let hosted = tile(&plain, |spec| {
        let mut colors = super::colors::HostColors::default();
        colors.follow(&Green, [&spec.scene; 2], None);
        spec.look.colors = colors.shown;
    });
    assert!(hosted.eq(tile(&green, |_| {})));
}
