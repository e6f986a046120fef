//! The import options besides the columns, for each kind of file.

use egui::{DragValue, TextEdit, Ui};
use rectunion::formats::{DecimalMark, Preview, ReadOptions};

use crate::app::widgets::drop_down;

/// Each with its label in the Encoding Standard.
const ENCODINGS: [(&str, &str); 14] = [
    ("UTF-8", "utf-8"),
    ("UTF-16", "utf-16le"),
    ("Western", "windows-1252"),
    ("Central European", "windows-1250"),
    ("Cyrillic", "windows-1251"),
    ("Greek", "windows-1253"),
    ("Turkish", "windows-1254"),
    ("Hebrew", "windows-1255"),
    ("Arabic", "windows-1256"),
    ("Baltic", "windows-1257"),
    ("Japanese", "shift_jis"),
    ("Chinese, simplified", "gb18030"),
    ("Chinese, traditional", "big5"),
    ("Korean", "euc-kr"),
];

const BOX_FORMS: [(&str, &str); 3] = [
    ("A corner and a size", "xywh=bbox"),
    ("Two corners", "corners=bbox"),
    ("A centre and a size", "cxcywh=bbox"),
];

pub fn show(ui: &mut Ui, preview: &Preview, options: &mut ReadOptions) {
    let encodings = ENCODINGS.map(|(name, label)| (name.to_owned(), label.to_owned()));
    match preview {
        Preview::Table { sheets, .. } => {
            let marks = [
                ("Point: 1,234.5", DecimalMark::Point),
                ("Comma: 1.234,5", DecimalMark::Comma),
            ];
            choose(
                ui,
                "Decimal mark",
                &mut options.decimal_mark,
                &marks.map(|(name, it)| (name.to_owned(), it)),
            );
            if sheets.is_empty() {
                choose(ui, "Encoding", &mut options.encoding, &encodings);
            } else {
                let sheets: Vec<_> = sheets.iter().map(|it| (it.clone(), it.clone())).collect();
                choose(ui, "Sheet", &mut options.sheet, &sheets);
            }
            show_marks(ui, options);
        }
        Preview::Svg => {
            ui.checkbox(
                &mut options.paths,
                "Count paths and polygons whose edges are all upright or level",
            );
            ui.checkbox(
                &mut options.skip_background,
                "Leave out rectangles over the whole page",
            );
            ui.checkbox(
                &mut options.page_units,
                "Measure in the unit of the page's width",
            );
        }
        Preview::Gdsii => {
            ui.checkbox(
                &mut options.skip_missing,
                "Leave out cells that are not in the file",
            );
        }
        _ => {
            let mut by = options.by.clone().unwrap_or_default();
            captioned(ui, "Layers by", |ui| {
                let field = TextEdit::singleline(&mut by).hint_text("image, label or a property");
                ui.add(field.margin(4)).accessible_name("Layers by");
            });
            options.by = Some(by).filter(|it| !it.is_empty());
            let forms = BOX_FORMS
                .iter()
                .filter_map(|(name, list)| Some(((*name).to_owned(), list.parse().ok()?)));
            choose(
                ui,
                "COCO's boxes",
                &mut options.columns,
                &Vec::from_iter(forms),
            );
            show_marks(ui, options);
            choose(ui, "Encoding", &mut options.encoding, &encodings);
        }
    }
}

fn show_marks(ui: &mut Ui, options: &mut ReadOptions) {
    let before = options.min_score.map_or(0.0, |it| it.to_f64());
    let mut score = before;
    captioned(ui, "Least score", |ui| {
        let field = DragValue::new(&mut score).speed(0.01).max_decimals(3);
        ui.add(field.range(0.0..=f64::MAX).clamp_existing_to_range(false))
            .accessible_name("Least score");
        ui.checkbox(
            &mut options.skip_marked,
            "Leave out boxes marked as crowd, difficult or ignore",
        );
    });
    if score != before {
        options.min_score = score.to_string().parse().ok().filter(|_| score > 0.0);
    }
}

fn choose<T: Clone + PartialEq>(
    ui: &mut Ui,
    name: &str,
    chosen: &mut Option<T>,
    choices: &[(String, T)],
) {
    const AUTOMATIC: &str = "Automatic";
    let present = choices.iter().find(|(_, it)| Some(it) == chosen.as_ref());
    let list = drop_down(name, present.map_or(AUTOMATIC, |(text, _)| text), 200.0);
    captioned(ui, name, |ui| {
        let list = list.show_ui(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.selectable_value(chosen, None, AUTOMATIC);
            for (text, value) in choices {
                ui.selectable_value(chosen, Some(value.clone()), text);
            }
        });
        list.response.accessible_name(name);
    });
}

fn captioned(ui: &mut Ui, caption: &str, control: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        let width = ui.weak(format!("{caption}:")).rect.width();
        ui.add_space((96.0 - width).max(0.0));
        control(ui);
    });
}
