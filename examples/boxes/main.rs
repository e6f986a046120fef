//! A real host for the canvas: boxes on a picture, kept inside it and coloured by its own data.
//!
//! `cargo run --example boxes`. `examples/web` runs the same in a browser.

mod app;
mod host;
mod slide;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut app = app::App::new()?;
    eframe::run_ui_native("Boxes", Default::default(), move |ui, _| app.show(ui))?;
    Ok(())
}

#[cfg(test)]
mod tests;
