//! Keeps a spreadsheet from running a name as a formula. An apostrophe before it marks it as text.

use std::borrow::Cow;

/// Apostrophes are passed over, so that a name that has its own comes back with them.
fn looks_like_formula(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

pub(super) fn guard(text: &str) -> Cow<'_, str> {
    if looks_like_formula(text) { format!("'{text}").into() } else { text.into() }
}

pub(super) fn unguard(text: &mut Cow<'_, str>) {
    if text.starts_with('\'') && looks_like_formula(text) {
        text.to_mut().remove(0);
    }
}
