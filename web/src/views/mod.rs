//! Functions from the page's state to HTML. They draw and send actions, and keep nothing.

mod bounds;
pub mod canvas;
mod canvas_controls;
mod diagrams;
mod events;
mod fault_picker;
pub mod header;
mod icons;
pub mod listeners;
mod look_alikes;
mod name_box;
pub mod overlays;
pub mod panel;
mod play;
mod problems;
mod sensors;
pub mod stage;
pub mod stepper;
mod text;
mod verdict;
mod widgets;
mod window;
mod witness;
