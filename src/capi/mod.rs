//! The C interface. cbindgen writes `include/rectunion.h` from this module, comments included, so
//! the comments on exported items speak C.
//!
//! Pointers to one value arrive as `Option`s of references, which have a C pointer's layout. So the
//! compiler sees to it that each is checked for null, and only arrays and freeing need `unsafe`
//! blocks. An argument that may overlap another, where either is written, stays a raw pointer. Every
//! function checks all its arguments before it changes anything.

#![allow(unsafe_code)]

// First, because the header follows this order.
mod lifetime;

mod inserts;

mod edits;
mod names;
mod object;
mod pointer;
mod queries;
mod regions;
mod status;
mod values;

mod outline;

mod batches;
mod bytes;
mod density;
mod finding;
mod list;
mod previews;
mod shapes;
mod undo;
