//! Character references, which XML, libFAUDES and Graphviz share.

use std::borrow::Cow;

/// Text for an element, or for an attribute in double quotes.
pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Resolves the five XML entities and numeric references, and leaves any other `&` alone.
pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('&') else { return text.into() };
    let mut out = first.to_owned();
    for piece in rest.split('&') {
        let (c, after) =
            piece.split_once(';').and_then(|(name, after)| Some((character(name)?, after))).unwrap_or(('&', piece));
        out.push(c);
        out.push_str(after);
    }
    out.into()
}

/// The character of a reference, given without its `&` and `;`.
pub(super) fn character(entity: &str) -> Option<char> {
    match entity {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => {
            let number = entity.strip_prefix('#')?;
            let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |digits| (digits, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)
        }
    }
}
