//! Dotted names, such as `bridge.barrier1.c_open`, in little room. Their end says the most.

use forewarn_core::{Automaton, Model};

use super::rich;
use crate::document::label::{is_name_letter, masked};

/// The start of an automaton's name, up to a dot, that its drawing writes as `…`. Empty if nothing is left out.
#[derive(Default)]
pub(super) struct Group(String);

impl Group {
    /// The innermost one that holds any of its events.
    pub fn of(model: &Model, automaton: &Automaton) -> Self {
        if !model.has_expressions() {
            return Self::default();
        }
        let own = format!("{}.", automaton.name);
        let events = || automaton.transitions.iter().map(|t| &model.events[t.event.index()].name);
        let mut groups = own.rmatch_indices('.').map(|(dot, _)| &own[..=dot]);
        Self(groups.find(|group| events().any(|event| event.starts_with(group))).unwrap_or_default().to_owned())
    }

    pub fn event(&self, name: &str, most: usize) -> String {
        match name.strip_prefix(&self.0).filter(|rest| !self.0.is_empty() && !rest.is_empty()) {
            Some(rest) => shortened(&format!("…{rest}"), most),
            None => shortened(name, most),
        }
    }

    pub fn expression(&self, text: &str) -> String {
        if self.0.is_empty() {
            return text.to_owned();
        }
        let (mask, mut shown, mut end) = (masked(text), String::new(), 0);
        for (at, group) in mask.match_indices(&self.0).filter(|(at, _)| !mask[..*at].ends_with(is_name_letter)) {
            if let Some(before) = text.get(end..at) {
                shown.extend([before, "…"]);
                end = at + group.len();
            }
        }
        shown + &text[end..]
    }
}

/// The name without as many of its first pieces as must go, and then without its end.
pub(super) fn shortened(name: &str, most: usize) -> String {
    let tails = name.match_indices('.').map(|(dot, _)| &name[dot + 1..]);
    let tails: Vec<&str> = tails.filter(|tail| tail.starts_with(char::is_alphabetic)).collect();
    match tails.iter().find(|tail| tail.chars().count() < most).or(tails.last()) {
        Some(tail) if name.chars().count() > most => rich::shortened(&format!("…{tail}"), most),
        _ => rich::shortened(name, most),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::text;
    use crate::examples::blank;

    #[test]
    fn a_drawing_leaves_out_its_own_group_and_keeps_the_end_of_a_name() {
        let mut model = text::read("off signs.s1.c_on on when true\non signs.stop off", &blank(), 0).unwrap();
        model.automata[0].name = "signs.s1.A".into();
        let group = Group::of(&model, &model.automata[0]);
        let events = ["signs.s1.c_on", "signs.stop", "signs.s10.c_on"].map(|name| group.event(name, 12));
        assert_eq!(events, ["…c_on", "signs.stop", "…s10.c_on"]);
        assert_eq!(group.expression("signs.s1.S.on or x.signs.s1.on"), "…S.on or x.signs.s1.on");
        assert_eq!(shortened("pressure above 2.5", 8), "pressure…");
        assert_eq!(shortened("barriers.button_close", 9), "…button_c…");

        model.automata[0].clauses.clear();
        assert_eq!(Group::of(&model, &model.automata[0]).event("signs.s1.c_on", 40), "signs.s1.c_on");
    }
}
