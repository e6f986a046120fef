//! How far a circular arc reaches.

/// The points of the arc through three points that lie furthest left, right, down and up, where
/// those are not its ends. An arc that ends where it starts is a circle.
pub fn extremes([start, middle, end]: [[f64; 2]; 3]) -> impl Iterator<Item = [f64; 2]> {
    // Measuring from the start keeps the digits of a small arc far from the origin.
    let [[mx, my], [ex, ey]] = [middle, end].map(|[x, y]| [x - start[0], y - start[1]]);
    let side_of_chord = move |[x, y]: [f64; 2]| x * ey - y * ex;
    let bulge = side_of_chord([mx, my]);
    let is_circle = start == end;
    let [cx, cy] = if is_circle {
        [mx / 2.0, my / 2.0]
    } else {
        let [m, e] = [mx * mx + my * my, ex * ex + ey * ey];
        [m * ey - e * my, e * mx - m * ex].map(|it| it / (2.0 * bulge))
    };
    let r = cx.hypot(cy);
    // Three points in a line have no centre, and no point passes this.
    let is_on_arc = move |&point: &[f64; 2]| is_circle || side_of_chord(point) * bulge > 0.0;
    ([[cx - r, cy], [cx + r, cy], [cx, cy - r], [cx, cy + r]].into_iter())
        .filter(is_on_arc)
        .map(move |[x, y]| [x + start[0], y + start[1]])
}
