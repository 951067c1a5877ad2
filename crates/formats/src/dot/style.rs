//! How Graphviz draws a node or an edge, as far as that tells what it means.

use super::attributes::{Attributes, Key, Store, Value};
use super::drawn;
use crate::text::{folded, is_any, number};

/// The attributes of one node or edge.
#[derive(Clone, Copy)]
pub(super) struct Style<'g> {
    pub store: &'g Store<'g>,
    pub attributes: Attributes,
}

/// What is drawn at one end of an edge.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tip {
    Bare,
    Arrow,
    /// A dot, box, diamond or bar, which points nowhere.
    Ornament,
}

impl<'g> Style<'g> {
    pub fn get(self, key: Key) -> Option<&'g str> {
        self.store.get(self.attributes, key)
    }

    pub fn has(self, style: &str) -> bool {
        self.get(Key::Style).is_some_and(|styles| styles.to_ascii_lowercase().contains(style))
    }

    pub fn is_invisible(self) -> bool {
        self.has("invis")
    }

    pub fn has_shape(self, shapes: &[&str]) -> bool {
        self.get(Key::Shape).is_some_and(|shape| is_any(shape, shapes))
    }

    pub fn is_red(self) -> bool {
        const REDS: &[&str] = &["red", "red1", "red2", "red3", "darkred", "crimson", "firebrick", "#ff0000", "#f00"];
        let mut colors = [Key::Color, Key::FillColor, Key::FontColor].into_iter().filter_map(|key| self.get(key));
        colors.any(|color| is_any(color, REDS))
    }

    /// The attribute that names an edge's events.
    pub fn label(self) -> Option<(Key, &'g Value<'g>)> {
        [Key::Event, Key::Label, Key::XLabel, Key::TailLabel, Key::HeadLabel].into_iter().find_map(|key| {
            let value = self.store.value(self.attributes, key)?;
            let is_blank = if key == Key::Event { value.text.trim_start().is_empty() } else { drawn::is_blank(value) };
            (!is_blank).then_some((key, value))
        })
    }

    /// The tips at an edge's tail and head. `dir` says which ends have one, and `arrowtail` alone draws nothing.
    pub fn tips(self) -> [Tip; 2] {
        let is_clear = self.get(Key::Color).is_some_and(|color| is_any(color, &["transparent", "invis", "none"]));
        if is_clear || self.get(Key::ArrowSize).and_then(number).is_some_and(|size| size <= 0.0) {
            return [Tip::Bare; 2];
        }
        let tip = |key| self.get(key).map_or(Tip::Arrow, tip_named);
        match self.get(Key::Dir) {
            Some("none") => [Tip::Bare; 2],
            Some("back") => [tip(Key::ArrowTail), Tip::Bare],
            Some("both") => [tip(Key::ArrowTail), tip(Key::ArrowHead)],
            _ => [Tip::Bare, tip(Key::ArrowHead)],
        }
    }

    /// The ends of each arrow that an edge with these ends shows: none, one or two.
    pub fn arrows(self, [tail, head]: [usize; 2]) -> impl Iterator<Item = [usize; 2]> {
        let [at_tail, at_head] = if self.is_invisible() { [Tip::Bare; 2] } else { self.tips() };
        let forward = (at_head != Tip::Bare).then_some([tail, head]);
        forward.into_iter().chain((at_tail != Tip::Bare).then_some([head, tail]))
    }
}

/// A name is up to four shapes, each after its modifiers. Graphviz draws nothing from the first that it does not know.
fn tip_named(mut name: &str) -> Tip {
    // `open` and `empty` are a modifier and the rest.
    const ARROWS: [&str; 8] = ["normal", "vee", "inv", "crow", "curve", "icurve", "pen", "mpty"];
    const ORNAMENTS: [&str; 4] = ["dot", "box", "diamond", "tee"];
    let mut tip = Tip::Bare;
    for _ in 0..4 {
        name = name.strip_prefix("half").unwrap_or(name).trim_start_matches(['o', 'e', 'l', 'r']);
        if ARROWS.iter().any(|shape| name.starts_with(shape)) {
            return Tip::Arrow;
        }
        if let Some(rest) = ORNAMENTS.iter().find_map(|shape| name.strip_prefix(shape)) {
            (tip, name) = (Tip::Ornament, rest);
        } else if let Some(rest) = name.strip_prefix("none") {
            name = rest;
        }
    }
    tip
}

/// Whether a subgraph with this name or title explains the drawing.
pub(super) fn says_legend(title: &str) -> bool {
    let title = folded(title);
    let title = title.strip_prefix("cluster").unwrap_or(&title).trim_matches(|c: char| c.is_ascii_digit());
    ["legend", "legende", "légende", "legenda", "leyenda"].contains(&title)
}
