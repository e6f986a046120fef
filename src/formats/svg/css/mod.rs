//! The part of CSS that moves, sizes or hides a rectangle.
//!
//! This is no browser. Whatever could change the picture and is not applied becomes a doubt,
//! and so a notice.

mod cascade;
mod doubt;
mod doubts;
mod property;
mod selectors;
mod sheet;
mod syntax;

pub use cascade::{Element, Styles};
pub use property::Property;
pub use syntax::without_comments;
