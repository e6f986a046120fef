//! From a file's numbers and polygons to rectangles on a grid, for every reader alike.

pub mod arc;
pub mod collector;
pub mod degrees;
pub mod form;
pub mod fractions;
pub mod manhattan;
pub mod numbers;
pub mod planes;
