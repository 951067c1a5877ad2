//! libFAUDES: generators (`.gen`) in their token, XML and obsolete forms, and failure-type maps.

pub(crate) mod failure_map;
mod read;
mod tokens;
mod write;

pub(crate) use read::{is_root, read};
pub(crate) use tokens::first_tag;
pub(crate) use write::TARGET;
