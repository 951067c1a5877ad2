//! The names that could finish what is being typed.

use forewarn_core::{Domain, Expression, Model};

use super::{label, text};

const MOST_OFFERED: usize = 8;

/// What kind of text is being typed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Typing {
    Expression,
    /// One event's name, with no quotes.
    Event,
    Label,
    /// The text pane's.
    Lines,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Completions {
    /// The offset of the begun word, which each of the words would replace.
    pub start: usize,
    pub words: Vec<String>,
}

/// `before` is the text up to the caret.
pub fn complete(model: &Model, typing: Typing, before: &str) -> Completions {
    // With one more letter, a keyword that nothing follows yet already begins its clause.
    let probe = format!("{before}x");
    let mask = label::masked(before);
    let after_last = |is_separator: fn(char) -> bool| mask.trim_end_matches(|c| !is_separator(c)).len();
    let events = || model.events.iter().map(|event| event.name.as_str());
    match typing {
        Typing::Expression => in_expression(model, before),
        Typing::Event => fitting(before, 0, events().map(str::to_owned)),
        Typing::Label if label::parts(&probe).last().is_some_and(|(_, clause)| clause.is_some()) => {
            in_expression(model, before)
        }
        Typing::Label => {
            let start = before.len() - before[after_last(|c| matches!(c, ',' | ';'))..].trim_start().len();
            let (found, word) = (fitting(before, start, events().map(label::quote_event)), after_last(|c| c == ' '));
            let follows_event = found.words.is_empty() && word > start;
            if follows_event { fitting(before, word, ["when ", "do "].map(String::from).into_iter()) } else { found }
        }
        Typing::Lines => {
            let start = before.rfind('\n').map_or(0, |at| at + 1);
            let found = in_line(model, &before[start..]);
            Completions { start: start + found.start, ..found }
        }
    }
}

fn in_line(model: &Model, line: &str) -> Completions {
    let mask = label::masked(line);
    if text::clause_start(&format!("{mask}x")).is_some() {
        return in_expression(model, line);
    }
    let settled = mask.trim_end_matches(|c: char| !c.is_whitespace());
    if settled.split_whitespace().count() != 1 || settled.contains([':', '#']) {
        return Completions::default();
    }
    fitting(line, settled.len(), model.events.iter().map(|event| text::word(&event.name)))
}

fn in_expression(model: &Model, before: &str) -> Completions {
    let start = label::masked(before).trim_end_matches(|c| label::is_name_letter(c) || c == '"').len();
    let variables = model.variables.iter().map(|variable| Expression::name(&variable.name));
    let definitions = model.definitions.iter().map(|definition| Expression::name(&definition.name));
    let literals = model.variables.iter().flat_map(|variable| match &variable.domain {
        Domain::Enumeration(literals) => &literals[..],
        _ => &[],
    });
    let literals = literals.map(|literal| Expression::name(literal));
    let states = model.automata.iter().filter(|automaton| !automaton.excluded).flat_map(|automaton| {
        let owner = Expression::name(&automaton.name);
        automaton.states.iter().map(move |state| format!("{owner}.{}", Expression::name(&state.name)))
    });
    let truths = ["true", "false"].map(String::from);
    fitting(before, start, variables.chain(definitions).chain(literals).chain(states).chain(truths))
}

/// A word fits if it, or a piece of it after a dot, begins like the begun one. A finished word needs no offer.
fn fitting(before: &str, start: usize, known: impl Iterator<Item = String>) -> Completions {
    let bare = |word: &str| word.replace('"', "").to_lowercase();
    let (begun, mut words) = (bare(&before[start..]), Vec::new());
    let is_number = begun.starts_with(|c: char| c.is_ascii_digit());
    let piece = format!(".{begun}");
    for word in known {
        if word == before[start..] {
            return Completions::default();
        }
        let has_room = words.len() < MOST_OFFERED && !words.contains(&word);
        if has_room && (bare(&word).starts_with(&begun) || !is_number && bare(&word).contains(&piece)) {
            words.push(word);
        }
    }
    Completions { start, words }
}

#[cfg(test)]
mod tests {
    use forewarn_core::Variable;

    use super::*;
    use crate::examples::blank;

    #[test]
    fn each_place_is_offered_its_own_kind_of_name() {
        let mut model = text::read("idle fill \"half full\"", &blank(), 0).unwrap();
        model.variables.push(Variable::new("flow", Domain::Enumeration(vec!["fast".into(), "slow".into()])));
        let cases = [
            (Typing::Label, "a, f", "a, fill"),
            (Typing::Label, "fill w", "fill when "),
            (Typing::Label, "fill when f", "fill when flow"),
            (Typing::Label, "fill when x; f", "fill when x; fill"),
            (Typing::Label, "fill do flow := s", "fill do flow := slow"),
            (Typing::Expression, "not G.h", "not G.\"half full\""),
            (Typing::Expression, "(id", "(G.idle"),
            (Typing::Lines, "泵 a b\nidle f", "泵 a b\nidle fill"),
            (Typing::Lines, "idle fill idle when f", "idle fill idle when flow"),
        ];
        for (typing, before, completed) in cases {
            let found = complete(&model, typing, before);
            assert_eq!(format!("{}{}", &before[..found.start], found.words[0]), completed);
        }
        assert!(complete(&model, Typing::Lines, "idle fill f").words.is_empty());
    }
}
