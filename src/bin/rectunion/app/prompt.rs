//! The questions that an edit needs answered first.

use egui::{TextEdit, Ui};
use rectunion::document::Scene;
use rectunion::formats::Length;

use super::edit::{DocumentEdit, SettingsChange};
use super::modal::{self, Answer, buttons, heading};
use super::text::count;
use super::underlay::Scaling;
use super::units::{Numbers, Unit};

pub enum Prompt {
    Unit(Unit),
    Scale(ScalePrompt),
}

pub struct ScalePrompt {
    scaling: Scaling,
    typed: String,
    refusal: Option<String>,
}

impl Prompt {
    /// Asks for the length of the scaling.
    pub fn scale(scaling: Scaling) -> Self {
        Self::Scale(ScalePrompt {
            scaling,
            typed: String::new(),
            refusal: None,
        })
    }

    /// Once it is answered, returns the edit, which is none if it was cancelled.
    pub fn show(&mut self, ctx: &egui::Context, scene: &Scene) -> Option<Option<DocumentEdit>> {
        modal::show(ctx, |ui| match self {
            Self::Unit(unit) => ask_unit(ui, unit, scene),
            Self::Scale(prompt) => prompt.ask(ui, scene),
        })
    }
}

fn ask_unit(ui: &mut Ui, unit: &Unit, scene: &Scene) -> Option<Option<DocumentEdit>> {
    let present = scene.settings();
    let (new, _) = unit.applied_to(present);
    let [from, to] = [present, &new].map(|it| it.unit.as_deref().unwrap_or_default());
    heading(ui, &format!("Change the unit to {}?", new.unit_name()));
    ui.label("Convert keeps every size, and changes the numbers.");
    ui.label(format!(
        "Relabel keeps the numbers, so that 1 {from} becomes 1 {to}."
    ));
    let choices = [
        ("Convert", Answer::Accept),
        ("Relabel", Answer::Decline),
        ("Cancel", Answer::Cancel),
    ];
    let numbers = match buttons(ui, &choices)? {
        Answer::Accept => Numbers::Convert,
        Answer::Decline => Numbers::Keep,
        _ => return Some(None),
    };
    Some(Some(DocumentEdit::ChangeSettings(SettingsChange::Unit(
        unit.clone(),
        numbers,
    ))))
}

impl ScalePrompt {
    fn ask(&mut self, ui: &mut Ui, scene: &Scene) -> Option<Option<DocumentEdit>> {
        heading(ui, "How long is that line?");
        let field = TextEdit::singleline(&mut self.typed).hint_text("23'-6\"   7.2 m   350 cm");
        let field = ui.add(
            field
                .margin(6)
                .return_key(None)
                .desired_width(f32::INFINITY),
        );
        self.refusal.take_if(|_| field.changed());
        if ui.memory(|memory| memory.focused().is_none()) {
            field.request_focus();
        }
        field.accessible_name("Known length");
        if let Some(refusal) = &self.refusal {
            ui.colored_label(ui.visuals().error_fg_color, refusal);
        }
        if !scene.is_empty() {
            let text = format!(
                "Scale the rectangles ({}) with the picture",
                count(scene.len())
            );
            ui.checkbox(&mut self.scaling.takes_rects, text);
        }
        if buttons(
            ui,
            &[
                ("Set the scale", Answer::Accept),
                ("Cancel", Answer::Cancel),
            ],
        )? != Answer::Accept
        {
            return Some(None);
        }
        let scaling = Length::parse(&self.typed, scene.settings()).and_then(|length| {
            let scaling = Scaling {
                length,
                ..self.scaling
            };
            scaling.factor(scene.settings()).map(|_| scaling)
        });
        self.refusal = scaling.as_ref().err().map(ToString::to_string);
        ui.ctx().request_repaint();
        Some(Some(DocumentEdit::SetScale(scaling.ok()?)))
    }
}
