//! The window's light and dark looks, which take their paper and accent from the canvas's.

use egui::{
    Button, Color32, CornerRadius, FontId, Margin, RichText, Shadow, Stroke, TextStyle, Theme, Ui,
    vec2,
};
use rectunion::canvas::Style;

pub fn install(ctx: &egui::Context) {
    for theme in [Theme::Light, Theme::Dark] {
        ctx.style_mut_of(theme, |style| {
            shape(style);
            paint(&mut style.visuals, theme);
        });
    }
    ctx.options_mut(|options| options.fallback_theme = Theme::Light);
}

pub fn accent(ui: &Ui) -> Color32 {
    ui.visuals().hyperlink_color
}

/// The button that Enter presses.
pub fn main_button(ui: &Ui, text: &str) -> Button<'static> {
    Button::new(RichText::new(text).color(ui.visuals().extreme_bg_color)).fill(accent(ui))
}

fn shape(style: &mut egui::Style) {
    for (kind, size) in [
        (TextStyle::Body, 13.5),
        (TextStyle::Button, 13.5),
        (TextStyle::Small, 12.5),
        (TextStyle::Heading, 19.0),
    ] {
        style.text_styles.insert(kind, FontId::proportional(size));
    }
    style.spacing.item_spacing = vec2(8.0, 6.0);
    style.spacing.button_padding = vec2(10.0, 4.0);
    style.spacing.interact_size.y = 24.0;
    style.spacing.menu_margin = Margin::same(6);
    style.interaction.selectable_labels = false;
}

fn paint(visuals: &mut egui::Visuals, theme: Theme) {
    let hex = |rgb: u32| Color32::from_rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8);
    let (canvas, [panel, raised, control, hover, line, text, weak]) = match theme {
        Theme::Light => (
            Style::LIGHT,
            [
                0xffffff, 0xffffff, 0xeff1f5, 0xe3e6ed, 0xdde0e7, 0x1c2230, 0x39414f,
            ],
        ),
        Theme::Dark => (
            Style::DARK,
            [
                0x1a1d24, 0x22262f, 0x2c313c, 0x383e4c, 0x313643, 0xd9dde6, 0xb8bfcc,
            ],
        ),
    };
    visuals.panel_fill = hex(panel);
    visuals.window_fill = hex(raised);
    visuals.window_stroke = Stroke::new(1.0, hex(line));
    visuals.extreme_bg_color = canvas.background;
    visuals.faint_bg_color = hex(control);
    visuals.weak_text_color = Some(hex(weak));
    // The one bundled face is a light one, and too thin to read unless its edges are filled in.
    visuals.text_options.color_transfer_function =
        egui::epaint::FontColorTransferFunction::Gamma(0.6);
    visuals.hyperlink_color = canvas.selection;
    visuals.selection.bg_fill = hex(panel).lerp_to_gamma(canvas.selection, 0.2);
    visuals.selection.stroke = Stroke::new(1.0, canvas.selection);
    visuals.window_corner_radius = CornerRadius::same(12);
    visuals.menu_corner_radius = CornerRadius::same(9);
    visuals.popup_shadow = Shadow {
        offset: [0, 3],
        blur: 12,
        spread: 0,
        color: Color32::from_black_alpha(if theme == Theme::Dark { 90 } else { 24 }),
    };
    visuals.window_shadow = visuals.popup_shadow;
    // A blinking cursor would wake an idle window twice a second.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke.color = canvas.selection;
    let widgets = &mut visuals.widgets;
    for (widget, fill, ink) in [
        (&mut widgets.noninteractive, panel, hex(text)),
        (&mut widgets.inactive, control, hex(text)),
        (&mut widgets.hovered, hover, canvas.text),
        (&mut widgets.active, hover, canvas.text),
        (&mut widgets.open, control, canvas.text),
    ] {
        (widget.bg_fill, widget.weak_bg_fill) = (hex(fill), hex(fill));
        widget.bg_stroke = Stroke::new(1.0, hex(line));
        widget.fg_stroke.color = ink;
        widget.corner_radius = CornerRadius::same(6);
        widget.expansion = 0.0;
    }
    widgets.active.bg_stroke.color = canvas.selection;
}
