//! From models and answers to pictures: geometry, SVG and TikZ. The page and its exports draw from the same shapes.

pub mod alarms;
mod clauses;
pub mod diagram;
mod dotted;
pub mod frame;
pub mod funnel;
mod labels;
pub mod note;
pub mod packing;
mod parts;
pub mod placement;
pub mod rich;
pub mod risk;
pub mod routing;
pub mod scene;
pub mod shapes;
pub mod spline;
pub mod staircase;
mod stretching;
pub mod svg;
#[cfg(test)]
mod tests;
pub mod tikz;
mod vectors;

pub use forewarn_layout::metrics::LINE_HEIGHT;
