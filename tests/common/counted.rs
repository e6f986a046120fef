//! Area and perimeter by counting unit cells.

use std::collections::HashSet;

use rectunion::document::{Figures, Scene, Shape};
use rectunion::{Measure, Rect};

pub fn counted(rects: impl IntoIterator<Item = Rect>) -> Measure {
    let cells: HashSet<_> = (rects.into_iter())
        .flat_map(|r| (r.x0()..r.x1()).flat_map(move |x| (r.y0()..r.y1()).map(move |y| (x, y))))
        .collect();
    let sides = (cells.iter()).flat_map(|&(x, y)| [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]);
    let open_sides = sides.filter(|cell| !cells.contains(cell));
    Measure::new(cells.len() as u128, open_sides.count() as u128)
}

#[track_caller]
pub fn assert_figures_of(scene: &Scene, figures: &Figures) {
    let visible = || scene.visible().map(Shape::rect);
    let union = counted(visible());
    let sum: u128 = visible().map(Rect::area).sum();
    assert!(figures.is_current());
    assert_eq!(figures.visible().measure(), Some(union));
    assert_eq!(figures.summed_area(), Some(sum.into()));
    assert_eq!(figures.overlap(), Some((sum - union.area()).into()));
    for (layer, _) in scene.layers() {
        let shapes = || scene.iter().filter(|shape| shape.layer() == layer);
        assert_eq!(
            figures.layer(layer).measure(),
            Some(counted(shapes().map(Shape::rect)))
        );
        assert_eq!(scene.layer_len(layer), shapes().count());
    }
}
