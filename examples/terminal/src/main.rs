//! Live area and perimeter in a terminal: draw, select and drag rectangles with the mouse, and undo.

mod paint;
mod plan;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::io::stdout;

use ratatui::DefaultTerminal;
use ratatui::crossterm::event::{
    self, DisableMouseCapture, EnableMouseCapture, Event, KeyCode, KeyEvent, KeyModifiers,
};
use ratatui::crossterm::execute;

use plan::Plan;

fn main() -> Result<(), Box<dyn Error>> {
    let mut terminal = ratatui::try_init()?;
    let outcome = run(&mut terminal);
    ratatui::restore();
    execute!(stdout(), DisableMouseCapture)?;
    outcome
}

fn run(terminal: &mut DefaultTerminal) -> Result<(), Box<dyn Error>> {
    execute!(stdout(), EnableMouseCapture)?;
    let mut plan = Plan::new()?;
    loop {
        terminal.draw(|frame| frame.render_widget(&plan, frame.area()))?;
        match event::read()? {
            Event::Mouse(mouse) => plan.on_mouse(mouse)?,
            Event::Key(key) if quits(key) => return Ok(()),
            Event::Key(key) if key.is_press() => plan.on_key(key.code)?,
            _ => {}
        }
    }
}

fn quits(key: KeyEvent) -> bool {
    let interrupts = key.code == KeyCode::Char('c') && key.modifiers == KeyModifiers::CONTROL;
    interrupts || matches!(key.code, KeyCode::Char('q') | KeyCode::Esc)
}
