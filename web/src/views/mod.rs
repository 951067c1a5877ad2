//! The components. They read contexts and send actions, and keep only what no other part of the page needs.

pub mod app;
mod canvas;
mod chance;
mod fault_picker;
mod graph;
mod header;
mod help;
mod kit;
mod overlays;
mod panel;
mod plant_only;
mod stage;
mod stepper;
mod variables;
