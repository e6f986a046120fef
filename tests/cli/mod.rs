//! The binary, run as scripts run it.
#![cfg(feature = "cli")]

mod compare;
mod density;
mod drawings;
mod numbers;
mod originals;
mod pages;
mod pieces;
mod replay;
mod report;
mod sets;
mod skipped;
mod storeys;
mod support;
mod usage;
