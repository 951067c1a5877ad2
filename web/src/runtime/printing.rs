//! On paper, pictures of the automata stand in for the canvas. They exist only while the page is being printed.

use super::browser;
use crate::state::snapshot::Snapshot;

/// The id of the element that holds them, which the components leave empty.
pub const PRINTED: &str = "printed";

/// The browser lays the pages out as soon as its event is handled, so this cannot wait for a component to draw.
pub(super) fn prepare(snapshot: &Snapshot) {
    if let Some(holder) = browser::element(PRINTED) {
        holder.set_inner_html(&crate::state::exports::printed(snapshot).markup());
    }
}

pub(super) fn clear() {
    if let Some(holder) = browser::element(PRINTED) {
        holder.set_text_content(None);
    }
}
