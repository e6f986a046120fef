//! A text field that shows a value of the document, and yields a text once typing has ended.

use egui::text::{CCursor, CCursorRange};
use egui::{Id, Key, Margin, TextEdit, Ui};

pub struct Field<'a> {
    pub id: Id,
    /// For screen readers, and shown while the field is empty.
    pub name: &'a str,
    pub value: &'a str,
    pub width: f32,
}

impl Field<'_> {
    /// Enter, Tab or a press elsewhere ends the typing, and Esc abandons it.
    pub fn show(self, ui: &mut Ui) -> Option<String> {
        let typed: Option<String> = ui.data_mut(|data| data.remove_temp(self.id));
        let was_typing = typed.is_some();
        let mut text = typed.unwrap_or_else(|| self.value.to_owned());
        let field = TextEdit::singleline(&mut text)
            .id(self.id)
            .hint_text(self.name.to_owned());
        let mut output = field
            .margin(Margin::symmetric(6, 4))
            .desired_width(self.width)
            .show(ui);
        let response = output.response.response.clone().accessible_name(self.name);
        // A press on the canvas may change the selection in this very frame, so it cannot wait.
        if response.has_focus()
            && ui.input(|input| input.pointer.any_pressed())
            && !response.contains_pointer()
        {
            response.surrender_focus();
        }
        if !ui.memory(|memory| memory.has_focus(self.id)) {
            let is_abandoned = ui.input(|input| input.key_pressed(Key::Escape));
            return (was_typing && !is_abandoned && text != self.value).then_some(text);
        }
        if !was_typing {
            let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
            output.state.cursor.set_char_range(Some(all));
            output.state.store(ui.ctx(), self.id);
            ui.ctx().request_repaint();
        }
        ui.data_mut(|data| data.insert_temp(self.id, text));
        None
    }
}
