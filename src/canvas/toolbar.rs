//! The buttons that float on the canvas: the tools, and the way back from empty paper.

use egui::{
    Align2, Button, Color32, FontId, Id, Painter, Pos2, Rect, Role, Sense, Shape, Stroke,
    StrokeKind, Ui, UiBuilder, Vec2, WidgetInfo, vec2,
};

use super::camera::Camera;
use super::request::Request;
use super::{Action, Keys, Options, Tool};
use crate::document::Scene;

const BUTTON: f32 = 36.0;
const PADDING: f32 = 4.0;
const TOOLS: [(Tool, &str); 7] = [
    (Tool::Select, "Select"),
    (Tool::Hand, "Hand"),
    (Tool::Rectangle, "Rectangle"),
    (Tool::Room, "Room"),
    (Tool::CutOut, "Cut-out"),
    (Tool::Opening, "Opening"),
    (Tool::Measure, "Measure"),
];

pub fn name_of(tool: Tool) -> &'static str {
    TOOLS.iter().find(|it| it.0 == tool).map_or("", |it| it.1)
}

pub struct Toolbar {
    tools: Vec<(Tool, &'static str)>,
    area: Option<Rect>,
    /// Present while there are visible rectangles, and none of them is in view.
    way_back: Option<Rect>,
}

impl Toolbar {
    /// `is_idle` says that no gesture is under way.
    pub fn new(options: &Options, camera: &Camera, scene: &Scene, is_idle: bool) -> Self {
        let view = &camera.view;
        let mut tools = TOOLS.to_vec();
        tools.retain(|(tool, ..)| !options.read_only || !tool.adds());
        tools.retain(|(tool, ..)| tool.is_offered(options));
        let below = |top: Pos2, size| Align2::CENTER_TOP.anchor_size(top + vec2(0.0, 10.0), size);
        let size = vec2(tools.len() as f32, 1.0) * (BUTTON + PADDING) + Vec2::splat(PADDING);
        let area = Some(below(view.frame.center_top(), size))
            .filter(|&area| options.toolbar && view.frame.contains_rect(area));
        let is_lost = |_: &Rect| {
            is_idle
                && scene.visible_bounds().or(camera.extent).is_some()
                && camera.extent.is_none_or(|it| !it.touches(view.window()))
                && scene.touching(view.enclosing(view.frame)).next().is_none()
        };
        let way_back =
            (area.filter(is_lost)).map(|it| below(it.center_bottom(), vec2(160.0, 30.0)));
        Self {
            tools,
            area,
            way_back,
        }
    }

    pub fn has_pointer(&self, ui: &Ui) -> bool {
        (self.area.into_iter().chain(self.way_back)).any(|area| ui.rect_contains_pointer(area))
    }

    pub fn show(
        &self,
        ui: &mut Ui,
        canvas: Id,
        chosen: Tool,
        accent: Color32,
        keys: &Keys,
    ) -> Option<Request> {
        let clicked = self.show_tools(ui, self.area?, canvas, chosen, accent, keys);
        let goes_back = self.way_back.is_some_and(|area| {
            let ui = &mut ui.new_child(UiBuilder::new().max_rect(area));
            ui.put(area, Button::new("Back to the drawing")).clicked()
        });
        (clicked.map(Request::Tool)).or(goes_back.then_some(Request::Action(Action::FitAll)))
    }

    fn show_tools(
        &self,
        ui: &Ui,
        area: Rect,
        canvas: Id,
        chosen: Tool,
        accent: Color32,
        keys: &Keys,
    ) -> Option<Tool> {
        let painter = ui.painter();
        let visuals = ui.visuals();
        let mut clicked = None;
        painter.add(visuals.popup_shadow.as_shape(area, 10.0));
        painter.rect(
            area,
            10.0,
            visuals.window_fill,
            visuals.window_stroke,
            StrokeKind::Inside,
        );
        for (at, &(tool, name)) in self.tools.iter().enumerate() {
            let corner = area.min + vec2(PADDING + at as f32 * (BUTTON + PADDING), PADDING);
            let button = Rect::from_min_size(corner, Vec2::splat(BUTTON));
            let response = ui.interact(button, canvas.with(name), Sense::click());
            if response.clicked() {
                clicked = Some(tool);
            }
            let is_chosen = chosen == tool;
            response.widget_info(|| WidgetInfo::selected(Role::RadioButton, true, is_chosen, name));
            if is_chosen {
                painter.rect_filled(button, 7.0, accent.gamma_multiply(0.2));
            } else if response.hovered() || response.has_focus() {
                painter.rect_filled(button, 7.0, visuals.widgets.hovered.weak_bg_fill);
            }
            let ink = if is_chosen {
                accent
            } else {
                visuals.text_color()
            };
            paint_icon(painter, tool, button.center() - Vec2::splat(1.0), ink);
            let Some(shortcut) = keys.shortcut(tool) else {
                response.on_hover_text(name);
                continue;
            };
            let key = ui.ctx().format_shortcut(&shortcut);
            if key.chars().count() == 1 {
                let corner = button.max - vec2(3.0, 1.0);
                let font = FontId::proportional(9.0);
                let faint = visuals.weak_text_color();
                painter.text(corner, Align2::RIGHT_BOTTOM, &key, font, faint);
            }
            response.on_hover_text(format!("{name} ({key})"));
        }
        clicked
    }
}

fn paint_icon(painter: &Painter, tool: Tool, centre: Pos2, ink: Color32) {
    #[rustfmt::skip]
    let outline: &[(f32, f32)] = match tool {
        Tool::Select => &[(-6.0, -7.0), (7.0, -1.5), (1.5, 0.5), (-0.5, 6.5)],
        Tool::Rectangle => &[(-7.5, -5.5), (7.5, -5.5), (7.5, 5.5), (-7.5, 5.5)],
        Tool::CutOut => &[(-7.5, -5.5), (0.5, -5.5), (0.5, 0.0), (7.5, 0.0), (7.5, 5.5), (-7.5, 5.5)],
        Tool::Room => &[(-7.0, -7.0), (0.0, -7.0), (0.0, 0.0), (7.0, 0.0), (7.0, 7.0), (-7.0, 7.0)],
        Tool::Opening => &[(-5.0, 5.5), (-5.0, -6.5), (-0.5, -5.5), (3.3, -3.0), (5.6, 1.0), (6.3, 5.5)],
        Tool::Measure => &[(-8.5, -3.5), (8.5, -3.5), (8.5, 3.5), (-8.5, 3.5)],
        Tool::Hand => &[
            (-2.0, 8.0), (-4.5, 6.0), (-8.0, 0.5), (-7.3, -0.9), (-5.8, -0.7), (-4.0, 1.2),
            (-4.0, -5.8), (-2.7, -6.9), (-1.3, -5.8), (-1.3, -7.2), (0.1, -8.3), (1.5, -7.2),
            (1.5, -6.0), (2.9, -7.1), (4.3, -6.0), (4.3, -3.8), (5.7, -4.9), (7.0, -3.8),
            (7.0, 3.0), (6.0, 6.2), (3.5, 8.0),
        ],
    };
    let stroke = Stroke::new(1.3, ink);
    let points: Vec<_> = outline.iter().map(|&(x, y)| centre + vec2(x, y)).collect();
    if tool == Tool::Hand {
        // Separate strokes, because mitred joins would spike between the fingers.
        for (from, to) in points.iter().zip(points.iter().cycle().skip(1)) {
            painter.line_segment([*from, *to], stroke);
        }
    } else {
        painter.add(Shape::closed_line(points, stroke));
    }
    if tool == Tool::Room {
        for &(x, y) in outline {
            painter.circle_filled(centre + vec2(x, y), 1.9, ink);
        }
    }
    #[rustfmt::skip]
    let details: &[[f32; 4]] = match tool {
        Tool::Hand => &[[-1.3, -5.8, -1.3, -0.5], [1.5, -6.0, 1.5, -0.5], [4.3, -3.8, 4.3, -0.5]],
        Tool::CutOut => &[[3.5, -5.5, 8.0, -5.5], [7.5, -5.5, 7.5, -2.5]],
        Tool::Measure => &[[-4.0, -3.5, -4.0, -0.5], [0.0, -3.5, 0.0, 1.0], [4.0, -3.5, 4.0, -0.5]],
        Tool::Opening => &[[-9.0, 5.5, -5.0, 5.5], [6.3, 5.5, 9.5, 5.5]],
        Tool::Select | Tool::Rectangle | Tool::Room => &[],
    };
    for &[x0, y0, x1, y1] in details {
        painter.line_segment([centre + vec2(x0, y0), centre + vec2(x1, y1)], stroke);
    }
}
