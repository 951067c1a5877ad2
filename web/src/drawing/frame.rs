//! The frame round one automaton of a network, with its title.

use forewarn_core::Automaton;
use forewarn_layout::metrics::text_width;
use kurbo::Rect;

use super::svg::{Element, class_list, rounded};
use super::{dotted, rich};

/// A title keeps its size on the screen for as long as the gap above its frame allows.
const TITLE_PX: f64 = 13.0;
const LARGEST_TITLE: f64 = 42.0;

#[derive(Clone, Default, PartialEq)]
pub struct FrameLook {
    pub is_edited: bool,
    pub is_lit: bool,
    /// For a folded frame, what stands in it.
    pub summary: Option<String>,
}

pub fn title_size(zoom: f64) -> f64 {
    (TITLE_PX / zoom).min(LARGEST_TITLE)
}

/// `zoom` is that of the canvas, or `None` for a picture, in which nothing folds.
pub fn frame(automaton: &Automaton, rect: Rect, look: &FrameLook, zoom: Option<f64>) -> Element {
    let size = zoom.map_or(15.0, title_size);
    let class = class_list(&[
        ("frame", true),
        ("edited", look.is_edited),
        ("lit", look.is_lit),
        ("pattern", automaton.pattern),
    ]);
    let kind = match (automaton.excluded, automaton.pattern) {
        (true, _) => "  left out",
        (_, true) => "  pattern",
        _ => "",
    };
    let (indent, baseline) = (if zoom.is_some() { 1.3 * size } else { 0.0 }, rect.y0 - 0.5 * size);
    let name = fitted(&automaton.name, (rect.width() - indent) / size - text_width(kind), dotted::shortened);
    let title = Element::label("frame-title", (rect.x0 + indent, baseline)).set("font-size", rounded(size));
    let chevron = zoom.map(|_| {
        let path = if look.summary.is_some() { "M5 -8l4 4l-4 4" } else { "M3 -6l4 4l4 -4" };
        let transform = format!("translate({} {}) scale({:.2})", rounded(rect.x0), rounded(baseline), size / TITLE_PX);
        Element::path("chevron", path.to_owned()).set("transform", transform)
    });
    let summary = look.summary.as_ref().map(|summary| {
        Element::label("summary", rect.center() + (0.0, 5.0)).text(fitted(
            summary,
            rect.width() / 14.0 - 1.0,
            rich::shortened,
        ))
    });
    Element::new("g", &class)
        .with([Element::rect("", rect, 12.0)])
        .with([title.text(name).with([Element::new("tspan", "").text(kind)])])
        .with(chevron)
        .with(summary)
}

/// As much of the text as fits in so many ems.
fn fitted(text: &str, room: f64, shortened: fn(&str, usize) -> String) -> String {
    let lengths = (3..=text.chars().count().min(80)).rev();
    let mut candidates = lengths.map(|length| shortened(text, length));
    candidates.find(|shown| text_width(shown) <= room).unwrap_or_else(|| shortened(text, 3))
}
