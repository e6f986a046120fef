//! A reader's remedies, as buttons that set the dialog's controls.

use egui::Ui;
use rectunion::formats::{Message, ReadOption, ReadOptions, Remedy};

use super::columns;

/// Whether the dialog has a control for one of its remedies.
pub fn has_control(message: &Message) -> bool {
    use ReadOption::*;
    message.remedies().any(|remedy| {
        matches!(
            remedy.option(),
            Columns
                | By
                | PageBy
                | Paths
                | DecimalMark
                | Encoding
                | Sheet
                | SkipMissing
                | SkipBackground
                | PageUnits
                | MinScore
                | SkipMarked
        )
    })
}

/// Offers those that would change the options. Returns the one that was clicked, which is set.
pub fn offer<'r>(
    ui: &mut Ui,
    remedies: &'r [Remedy],
    options: &mut ReadOptions,
) -> Option<&'r Remedy> {
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        for remedy in remedies {
            if let (Some(label), Some(changed)) = (label(remedy), remedy.applied_to(options))
                && ui.button(label).clicked()
            {
                *options = changed;
                clicked = Some(remedy);
            }
        }
    });
    clicked
}

fn label(remedy: &Remedy) -> Option<String> {
    Some(match (remedy.option(), remedy.value()) {
        (ReadOption::Columns, Some(list)) => format!("Try {}", columns::describe(list)),
        (ReadOption::By, Some(key)) => format!("Make layers by {key}"),
        (ReadOption::PageBy, Some(key)) => format!("Make pages by {key}"),
        (ReadOption::DecimalMark, Some(mark)) => format!("Try a decimal {mark}"),
        (ReadOption::MinScore, Some(score)) => format!("Leave out scores below {score}"),
        (ReadOption::SkipMarked, _) => "Leave out the marked boxes".to_owned(),
        (ReadOption::Paths, _) => "Count the paths".to_owned(),
        (ReadOption::SkipMissing, _) => "Leave out the missing cells".to_owned(),
        (ReadOption::SkipBackground, _) => "Leave out the background".to_owned(),
        (ReadOption::PageUnits, _) => "Use the page's unit".to_owned(),
        _ => return None,
    })
}
