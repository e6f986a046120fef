//! Painting a plan. Each character stands for the point at its middle.

use ratatui::buffer::Buffer;
use ratatui::layout::{self, Constraint, Layout, Position};
use ratatui::style::{Color, Stylize};
use ratatui::symbols::merge::MergeStrategy;
use ratatui::widgets::Widget;
use rectunion::Rect;

use crate::plan::{Plan, ROW, depth};

const HELP: &str = "Right-drag draws. Left button selects, moves. d delete, u undo, r redo, q quit";
/// More than fit on a screen. A view that is more crowded gets no outline.
const MAX_EDGES: usize = 100_000;

impl Widget for &Plan {
    fn render(self, area: layout::Rect, buffer: &mut Buffer) {
        let [floor, readout, help] =
            Layout::vertical([Constraint::Fill(1), 1.into(), 1.into()]).areas(area);
        // A little larger than the floor, so that edges are cut off out of sight.
        let view = Rect::new(
            -1,
            -ROW,
            floor.right().into(),
            i64::from(floor.bottom()) * ROW,
        )
        .expect("a terminal is smaller than the plane");
        self.paint_rooms(view, floor, buffer);
        self.paint_outline(view, floor, buffer);

        let area = self.grid.area(self.union.area());
        let perimeter = self.grid.length(self.union.perimeter());
        let selected = self.selection.len();
        format!("area {area} m², perimeter {perimeter} m, {selected} selected")
            .bold()
            .render(readout, buffer);
        HELP.dim().render(help, buffer);
    }
}

impl Plan {
    fn paint_rooms(&self, view: Rect, floor: layout::Rect, buffer: &mut Buffer) {
        for cell in self.band.into_iter().flat_map(|band| cells(band, floor)) {
            buffer[cell].set_bg(Color::DarkGray);
        }
        let mut rooms = Vec::from_iter(self.union.overlapping(view));
        rooms.sort_by_key(depth);
        for (id, rect) in rooms.into_iter().rev() {
            let fill = if self.selection.contains(&id) {
                '░'
            } else {
                ' '
            };
            for cell in cells(rect, floor) {
                buffer[cell].set_char(fill).set_bg(self.colors[&id]);
            }
        }
    }

    fn paint_outline(&self, view: Rect, floor: layout::Rect, buffer: &mut Buffer) {
        for edge in self.union.boundary_in(view, MAX_EDGES).unwrap_or_default() {
            let ([x0, y0], [x1, y1]) = (edge.start(), edge.end());
            let line = Rect::new(x0, y0, x1, y1).expect("an edge lies in the view");
            // An edge's two ends are half lines, which merge into corners.
            let [first, middle, last] = if y0 == y1 {
                ["╶", "─", "╴"]
            } else {
                ["╷", "│", "╵"]
            };
            for cell in cells(line, floor) {
                let symbol = match [i64::from(cell.x), i64::from(cell.y) * ROW] {
                    point if point == [line.x0(), line.y0()] => first,
                    point if point == [line.x1(), line.y1()] => last,
                    _ => middle,
                };
                let cell = &mut buffer[cell];
                // A line would not replace the fill.
                if matches!(cell.symbol(), "░" | " ") {
                    cell.set_symbol(symbol);
                } else {
                    cell.merge_symbol(symbol, MergeStrategy::Exact);
                }
            }
        }
    }
}

/// The characters of the floor that lie in a rectangle or on its edges.
fn cells(rect: Rect, floor: layout::Rect) -> impl Iterator<Item = Position> {
    let on_screen = |at: i64| u16::try_from(at).ok();
    let rows = (rect.y0() / ROW..=rect.y1() / ROW).filter_map(on_screen);
    let columns = (rect.x0()..=rect.x1()).filter_map(on_screen);
    rows.flat_map(move |y| columns.clone().map(move |x| Position::new(x, y)))
        .filter(move |&cell| floor.contains(cell))
}
