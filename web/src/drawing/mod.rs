//! From models and answers to pictures: geometry, SVG and TikZ. The page and its exports draw from the same shapes.

pub mod funnel;
mod labels;
pub mod placement;
pub mod rich;
pub mod routing;
pub mod scene;
pub mod shapes;
pub mod staircase;
pub mod svg;
#[cfg(test)]
mod tests;
pub mod tikz;

pub use labels::LINE_HEIGHT;
