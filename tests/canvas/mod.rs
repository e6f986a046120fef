//! The canvas, driven through egui's events as a user would drive it, with no display.
#![cfg(feature = "egui")]

mod bulk;
mod busy;
mod editing;
mod embedding;
mod figures;
mod hooks;
mod hosts;
mod keys;
mod pasting;
mod rig;
mod rooms;
mod selecting;
mod take_off;
mod viewing;
