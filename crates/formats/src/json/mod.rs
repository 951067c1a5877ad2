//! Forewarn's own model file.

mod cursor;
mod read;
mod write;

pub(crate) use read::read;
pub use write::write_json;
pub(crate) use write::{list, string};

const FORMAT: &str = "forewarn";
const VERSION: u32 = 1;
