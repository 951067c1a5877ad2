//! What the label of an edge says.

use crate::text::{is_any, number};
use crate::xml::unescape;

/// An identifier or attribute as a name: a doubled backslash is one.
pub(super) fn plain(text: &str) -> String {
    text.replace("\\\\", "\\")
}

/// The text of an HTML label, with a line for each `<br/>` and table row.
pub(super) fn without_markup(markup: &str) -> String {
    let mut out = String::new();
    for (index, piece) in markup.split('<').enumerate() {
        let (tag, text) = piece.split_once('>').filter(|_| index > 0).unwrap_or(("", piece));
        if is_any(tag.split(['/', ' ']).next().unwrap_or(tag), &["br", "tr"]) {
            out.push('\n');
        }
        out += &text.replace(['\n', '\r'], " ");
    }
    out.trim().into()
}

/// The events of a label: one for each line, and for each comma outside brackets.
pub(super) fn events(label: &str) -> Vec<String> {
    let mut events = Vec::new();
    for line in lines(label).split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()) {
        let pieces: Vec<&str> = split_at_commas(line).map(str::trim).filter(|piece| !piece.is_empty()).collect();
        // In `a/x,y` the comma separates outputs, and `,` alone is an event.
        let is_whole = pieces.is_empty() || line.contains('/') && !pieces.iter().all(|piece| piece.contains('/'));
        events.extend(if is_whole { vec![line] } else { pieces }.into_iter().map(|event| unescape(event).into_owned()));
    }
    events
}

/// Whether the label looks like `input/output` or `event:probability`.
pub(super) fn is_compound(event: &str) -> bool {
    event.contains('/') || event.rsplit_once(':').is_some_and(|(_, tail)| number(tail).is_some())
}

/// The label with real line ends. `\l` and `\r` end lines only in a label that ends so: libFAUDES leaves the
/// backslashes of `belt\left` unescaped.
fn lines(label: &str) -> String {
    let is_justified = label.ends_with("\\l") || label.ends_with("\\r");
    let piece = |piece: &str| {
        let piece = piece.replace("\\n", "\n");
        if is_justified { piece.replace("\\l", "\n").replace("\\r", "\n") } else { piece }
    };
    label.split("\\\\").map(piece).collect::<Vec<_>>().join("\\")
}

fn split_at_commas(line: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    line.split(move |c| {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == ',' && depth == 0
    })
}
