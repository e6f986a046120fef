//! Icons, painted as strokes so that they need no font and are sharp at any scale.

use egui::{
    Color32, Painter, Pos2, Response, Role, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, vec2,
};

pub const BUTTON: f32 = 24.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    Plus,
    Minus,
    Up,
    Down,
    Left,
    Right,
    Warning,
    Close,
    Bin,
    Copy,
    Fit,
    Undo,
    Redo,
    Shown,
    Hidden,
    Locked,
    Unlocked,
}

type Line = &'static [(f32, f32)];

impl Icon {
    /// A frameless button, which `name` explains to the pointer and to screen readers.
    pub fn button(self, ui: &mut Ui, name: &str) -> Response {
        self.button_of_size(ui, name, BUTTON)
    }

    pub fn button_of_size(self, ui: &mut Ui, name: &str, side: f32) -> Response {
        let (area, response) = ui.allocate_exact_size(Vec2::splat(side), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, ui.is_enabled(), name));
        let visuals = ui.style().interact(&response);
        let ink = if response.hovered() || response.has_focus() {
            ui.painter().rect_filled(area, 6.0, visuals.weak_bg_fill);
            visuals.text_color()
        } else if matches!(self, Self::Unlocked | Self::Hidden) {
            ui.visuals().weak_text_color().gamma_multiply(0.55)
        } else {
            ui.visuals().weak_text_color()
        };
        self.paint(ui.painter(), area.center(), ink);
        response.on_hover_text(name)
    }

    pub fn paint(self, painter: &Painter, centre: Pos2, ink: Color32) {
        let stroke = Stroke::new(1.3, ink);
        for line in self.lines() {
            let points = line.iter().map(|&(x, y)| centre + vec2(x, y));
            painter.add(Shape::line(points.collect(), stroke));
        }
        if self == Self::Shown {
            painter.circle_filled(centre, 2.2, ink);
        }
        if self == Self::Locked {
            painter.rect_filled(
                egui::Rect::from_center_size(centre + vec2(0.0, 2.5), vec2(9.0, 7.0)),
                0.0,
                ink,
            );
        }
    }

    #[rustfmt::skip]
    fn lines(self) -> &'static [Line] {
        const BAR: Line = &[(-5.0, 0.0), (5.0, 0.0)];
        const BODY: Line = &[(0.0, -1.0), (4.5, -1.0), (4.5, 6.0), (-4.5, 6.0), (-4.5, -1.0), (0.0, -1.0)];
        const UPPER_LID: Line = &[(-7.0, 0.0), (-4.6, -3.0), (-1.7, -4.4), (1.7, -4.4), (4.6, -3.0), (7.0, 0.0)];
        const LOWER_LID: Line = &[(-7.0, 0.0), (-4.6, 3.0), (-1.7, 4.4), (1.7, 4.4), (4.6, 3.0), (7.0, 0.0)];
        match self {
            Self::Plus => &[BAR, &[(0.0, -5.0), (0.0, 5.0)]],
            Self::Minus => &[BAR],
            Self::Up => &[&[(-4.5, 2.5), (0.0, -2.5), (4.5, 2.5)]],
            Self::Down => &[&[(-4.5, -2.5), (0.0, 2.5), (4.5, -2.5)]],
            Self::Left => &[&[(2.5, -4.5), (-2.5, 0.0), (2.5, 4.5)]],
            Self::Right => &[&[(-2.5, -4.5), (2.5, 0.0), (-2.5, 4.5)]],
            Self::Warning => &[
                &[(0.0, 5.0), (-6.0, 5.0), (0.0, -5.5), (6.0, 5.0), (0.0, 5.0)],
                &[(0.0, -1.5), (0.0, 1.3)], &[(0.0, 2.3), (0.0, 3.6)],
            ],
            Self::Close => &[&[(-4.0, -4.0), (4.0, 4.0)], &[(-4.0, 4.0), (4.0, -4.0)]],
            Self::Bin => &[
                &[(-6.0, -3.5), (6.0, -3.5)],
                &[(-2.0, -3.5), (-2.0, -6.0), (2.0, -6.0), (2.0, -3.5)],
                &[(-4.5, -3.5), (-3.8, 6.0), (3.8, 6.0), (4.5, -3.5)],
            ],
            Self::Copy => &[
                &[(0.0, -2.5), (5.5, -2.5), (5.5, 6.5), (-2.5, 6.5), (-2.5, -2.5), (0.0, -2.5)],
                &[(-5.5, 3.5), (-5.5, -5.5), (2.5, -5.5)],
            ],
            Self::Fit => &[
                &[(-5.5, -2.0), (-5.5, -5.5), (-2.0, -5.5)], &[(2.0, -5.5), (5.5, -5.5), (5.5, -2.0)],
                &[(5.5, 2.0), (5.5, 5.5), (2.0, 5.5)], &[(-2.0, 5.5), (-5.5, 5.5), (-5.5, 2.0)],
            ],
            Self::Undo => &[
                &[(-2.5, -5.5), (-6.0, -2.0), (-2.5, 1.5)],
                &[(-6.0, -2.0), (2.0, -2.0), (4.5, -1.0), (5.7, 1.5), (4.5, 4.0), (2.0, 5.0), (-1.0, 5.0)],
            ],
            Self::Redo => &[
                &[(2.5, -5.5), (6.0, -2.0), (2.5, 1.5)],
                &[(6.0, -2.0), (-2.0, -2.0), (-4.5, -1.0), (-5.7, 1.5), (-4.5, 4.0), (-2.0, 5.0), (1.0, 5.0)],
            ],
            Self::Shown => &[UPPER_LID, LOWER_LID],
            Self::Hidden => &[UPPER_LID, LOWER_LID, &[(-5.5, 5.5), (5.5, -5.5)]],
            Self::Locked => &[BODY, &[(-2.7, -1.0), (-2.7, -4.2), (-1.3, -6.0), (1.3, -6.0), (2.7, -4.2), (2.7, -1.0)]],
            Self::Unlocked => &[BODY, &[(-2.7, -1.0), (-2.7, -4.7), (-1.3, -6.5), (1.3, -6.5), (2.7, -4.7)]],
        }
    }
}
