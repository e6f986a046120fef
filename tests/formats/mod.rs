//! Every format, on small files made here.
#![cfg(feature = "formats")]

mod advice;
mod annotations;
mod conventions;
mod css;
mod data_sets;
mod documents;
mod folders;
mod foreign;
mod gdsii;
mod gdsii_builder;
mod gdsii_writing;
mod json;
#[cfg(feature = "parallel")]
mod large_tables;
mod lengths;
mod losses;
mod marks;
mod mutations;
mod pages;
mod polygons;
mod round_trips;
mod saving;
mod streams;
mod support;
mod svg;
mod svg_pages;
mod table_cells;
mod table_doubts;
mod table_meanings;
mod tables;
mod units;
mod workbook_builder;
mod workbooks;
