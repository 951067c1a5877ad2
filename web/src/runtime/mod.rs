//! Joins the state to the browser: window events and workers' replies go in as actions, and effects come out.

pub mod browser;
mod downloads;
mod listeners;
mod printing;
mod store;
mod workers;

pub use downloads::EMBEDDED_LINK;
pub use printing::PRINTED;
pub use store::Store;
