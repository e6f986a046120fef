//! Area and perimeter by counting unit cells.

use std::collections::HashSet;

use rectunion::document::{Document, Figures, Scene, Shape};
use rectunion::{Measure, Op, Rect, Set};

pub type Cells = HashSet<(i64, i64)>;

pub fn cells(rects: impl IntoIterator<Item = Rect>) -> Cells {
    (rects.into_iter())
        .flat_map(|r| (r.x0()..r.x1()).flat_map(move |x| (r.y0()..r.y1()).map(move |y| (x, y))))
        .collect()
}

pub fn measure_of(cells: &Cells) -> Measure {
    let sides = (cells.iter()).flat_map(|&(x, y)| [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]);
    let open_sides = sides.filter(|cell| !cells.contains(cell));
    Measure::new(cells.len() as u128, open_sides.count() as u128)
}

/// Each of the window's cells has its two low sides.
fn measure_in(covered: &Cells, window: Rect) -> Measure {
    let inside = cells([window]);
    let sides = inside
        .iter()
        .flat_map(|&(x, y)| [[(x, y), (x - 1, y)], [(x, y), (x, y - 1)]]);
    let boundary = sides.filter(|[a, b]| covered.contains(a) != covered.contains(b));
    Measure::new((&inside & covered).len() as u128, boundary.count() as u128)
}

pub fn counted(rects: impl IntoIterator<Item = Rect>) -> Measure {
    measure_of(&cells(rects))
}

/// The visible shapes that are cut-outs, or those that are not.
pub fn visible(scene: &Scene, cut_out: bool) -> impl Iterator<Item = &Shape> {
    (scene.visible()).filter(move |it| scene.layer(it.layer()).unwrap().cut_out == cut_out)
}

#[track_caller]
pub fn assert_figures_of(document: &Document, figures: &Figures) {
    let scene = document.scene();
    let rects = |cut_out| visible(scene, cut_out).map(Shape::rect);
    let gross = cells(rects(false));
    let net = &gross - &cells(rects(true));
    let sum: u128 = rects(false).map(Rect::area).sum();
    assert!(figures.is_current());
    assert_eq!(figures.visible().measure(), Some(measure_of(&net)));
    assert_eq!(figures.gross().measure(), Some(measure_of(&gross)));
    assert_eq!(figures.summed_area(), Some(sum.into()));
    assert_eq!(figures.overlap(), Some((sum - gross.len() as u128).into()));
    for (layer, _) in scene.layers() {
        let shapes = || scene.iter().filter(|shape| shape.layer() == layer);
        assert_eq!(
            figures.layer(layer).measure(),
            Some(counted(shapes().map(Shape::rect)))
        );
        assert_eq!(scene.layer_len(layer), shapes().count());
    }
    if let Some((window, figure)) = figures.in_window() {
        let expected = measure_in(&net, window);
        assert_eq!(
            (figure.measure(), figure.is_current()),
            (Some(expected), true)
        );
    }
    if let Some(groups) = document.watched_groups() {
        let [a, b] = Set::BOTH.map(|set| {
            let own = scene
                .iter()
                .filter(|it| groups.set_of(it.layer()) == Some(set));
            cells(own.map(Shape::rect))
        });
        let census = figures.comparison().census().unwrap();
        for (op, cells) in [
            (Op::And, &a & &b),
            (Op::AMinusB, &a - &b),
            (Op::BMinusA, &b - &a),
            (Op::Or, &a | &b),
        ] {
            assert_eq!(census.measure(op), measure_of(&cells), "{op:?}");
        }
    }
}
