//! How much room text and states take, in CSS pixels unless said otherwise.

use crate::rich;

/// The height of every state, and the width of a round one.
pub const NODE_HEIGHT: f64 = 56.0;
/// A name with more characters is cut short in a drawing.
pub const LONGEST_NAME: usize = 40;

const NODE_FONT_SIZE: f64 = 15.0;
const NODE_PADDING: f64 = 12.0;

/// An estimate that errs on the wide side, in ems.
pub fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | 'I' | ' ' | ',' | '.' | '|' | ':' | '\'' | '(' | ')' | '[' | ']' => 0.38,
        'm' | 'w' | 'M' | 'W' | '%' | '∞' => 0.92,
        'A'..='Z' => 0.72,
        '\u{2e80}'.. => 1.05,
        _ => 0.62,
    };
    text.chars().map(width).sum()
}

/// The width of a name as it is shown, with its subscripts and Greek letters, in ems.
pub fn name_width(name: &str) -> f64 {
    if !name.contains(['_', '\\']) {
        return text_width(name);
    }
    rich::spans(name).iter().map(|span| text_width(&span.text) * if span.subscript { 0.75 } else { 1.0 }).sum()
}

/// A state is a circle, or a pill if its name needs the room.
pub fn node_width(name: &str) -> f64 {
    (NODE_FONT_SIZE * name_width(&rich::shortened(name, LONGEST_NAME)) + 2.0 * NODE_PADDING).max(NODE_HEIGHT).round()
}
