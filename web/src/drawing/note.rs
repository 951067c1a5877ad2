//! A user's note on the canvas.

use forewarn_layout::metrics::{LINE_HEIGHT, text_width};
use kurbo::{Rect, Size};

use super::parts::located;
use super::svg::{Element, class_list};

const FONT_SIZE: f64 = 13.0;
const WIDEST: f64 = 230.0;
const PADDING: f64 = 9.0;

#[derive(Clone, Debug, PartialEq)]
pub struct NoteBox {
    pub lines: Vec<String>,
    pub rect: Rect,
}

impl NoteBox {
    pub(super) fn new(note: &forewarn_core::Note) -> Self {
        let width = |text: &str| FONT_SIZE * text_width(text);
        let mut lines: Vec<String> = Vec::new();
        for word in note.text.split_whitespace() {
            match lines.last_mut() {
                Some(line) if width(line) + width(" ") + width(word) <= WIDEST => *line += &format!(" {word}"),
                _ => lines.push(word.to_owned()),
            }
        }
        let widest = lines.iter().map(|line| width(line)).fold(30.0, f64::max);
        let size = Size::new(widest + 2.0 * PADDING, LINE_HEIGHT * lines.len().max(1) as f64 + 2.0 * PADDING);
        Self { lines, rect: Rect::from_center_size(located(note.position), size) }
    }

    pub fn shape(&self, is_selected: bool) -> Element {
        let line = |(row, text): (usize, &String)| {
            let baseline = self.rect.y0 + PADDING + LINE_HEIGHT * row as f64 + FONT_SIZE;
            Element::label("", (self.rect.x0 + PADDING, baseline)).text(text)
        };
        Element::new("g", &class_list(&[("note", true), ("selected", is_selected)]))
            .with([Element::rect("", self.rect, 4.0)])
            .with(self.lines.iter().enumerate().map(line))
    }
}
