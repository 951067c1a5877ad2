//! How much room text and states take, in CSS pixels unless said otherwise.

use crate::rich;

/// The height of every state, and the width of a round one.
pub const NODE_HEIGHT: f64 = 56.0;
/// A name with more characters is cut short in a drawing.
pub const LONGEST_NAME: usize = 40;
/// The height of a line of an arrow's label.
pub const LINE_HEIGHT: f64 = 18.0;

const LABEL_FONT_SIZE: f64 = 14.0;
const LONGEST_LINE: f64 = 130.0;
const MOST_LINES: usize = 6;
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

/// An arrow's events, wrapped into lines.
#[derive(Debug)]
pub struct WrappedLabel {
    /// How many events stand on each line. Any others are only counted.
    pub lines: Vec<usize>,
    pub width: f64,
    pub height: f64,
}

/// Takes each event's name, and whether it is a fault and so has a sign before it.
pub fn wrap_label<'a>(events: impl IntoIterator<Item = (&'a str, bool)>) -> WrappedLabel {
    let mut lines: Vec<(usize, f64)> = Vec::new();
    for (name, fault) in events {
        let width =
            LABEL_FONT_SIZE * (name_width(&rich::shortened(name, LONGEST_NAME)) + if fault { 1.3 } else { 0.5 });
        let is_full = lines.len() == MOST_LINES;
        match lines.last_mut() {
            Some((count, line)) if *line + width <= LONGEST_LINE => (*count, *line) = (*count + 1, *line + width),
            Some((_, line)) if is_full => {
                *line += 2.5 * LABEL_FONT_SIZE;
                break;
            }
            _ => lines.push((1, width)),
        }
    }
    WrappedLabel {
        width: lines.iter().map(|line| line.1).fold(0.0, f64::max),
        height: LINE_HEIGHT * lines.len() as f64,
        lines: lines.iter().map(|line| line.0).collect(),
    }
}
