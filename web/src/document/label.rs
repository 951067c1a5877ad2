//! An arrow's label as it is typed: `a, b; fill when level < 9 do level := level + 1`.

use std::ops::Range;

use forewarn_core::{Clause, Model, Transition};

use super::edits::{self, Link};
use super::names;

/// One way along an arrow. Its guard and update may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    pub event: String,
    pub guard: String,
    pub update: String,
}

/// Where a guard and an update stand in a text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spans {
    pub guard: Range<usize>,
    pub update: Range<usize>,
}

impl Entry {
    pub fn plain(event: impl Into<String>) -> Self {
        Self { event: event.into(), ..Self::default() }
    }

    pub fn is_plain(&self) -> bool {
        self.guard.is_empty() && self.update.is_empty()
    }
}

pub fn is_keyword(word: &str) -> bool {
    matches!(word, "when" | "do")
}

pub fn is_name_letter(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.')
}

/// The text with `_` for each byte between quotes, so that a search skips quoted names and its offsets still hold.
pub fn masked(text: &str) -> String {
    let (mut mask, mut is_quoted, mut is_escaped) = (String::new(), false, false);
    for c in text.chars() {
        if is_quoted && (is_escaped || c != '"') {
            is_escaped = !is_escaped && c == '\\';
            mask += &"_".repeat(c.len_utf8());
        } else {
            is_quoted = c == '"' && !is_quoted && !mask.ends_with(char::is_alphanumeric);
            mask.push(c);
        }
    }
    mask
}

/// Each `when` and `do` that stands as a word of its own.
fn keywords(mask: &str) -> Vec<Range<usize>> {
    let found = mask.match_indices("when").chain(mask.match_indices("do")).map(|(at, word)| at..at + word.len());
    let stands_alone = |word: &Range<usize>| {
        !mask[..word.start].ends_with(is_name_letter) && !mask[word.end..].starts_with(is_name_letter)
    };
    let mut words: Vec<_> = found.filter(stands_alone).collect();
    words.sort_by_key(|word| word.start);
    words
}

/// The places where a clause could begin: at a keyword between an event and some more text.
pub fn clause_starts(mask: &str) -> impl Iterator<Item = usize> {
    let begins = |word: &Range<usize>| {
        let (before, after) = (&mask[..word.start], &mask[word.end..]);
        before.ends_with(char::is_whitespace)
            && before.trim_end().ends_with(|c| c != ',')
            && after.starts_with(|c: char| c.is_whitespace() || matches!(c, '(' | '!' | '"'))
            && after.trim_start().starts_with(|c| c != ',')
    };
    keywords(mask).into_iter().filter(begins).map(|word| word.start)
}

/// The parts of the clause that fills `clause`, which begins at a keyword.
pub fn spans(mask: &str, clause: Range<usize>) -> Spans {
    let (start, text) = (clause.start, &mask[clause.clone()]);
    let update = keywords(text).into_iter().find(|word| &text[word.clone()] == "do");
    let guard_end = update.as_ref().map_or(clause.end, |word| start + word.start);
    Spans {
        guard: (start + "when".len()).min(guard_end)..guard_end,
        update: update.map_or(clause.end, |word| start + word.end)..clause.end,
    }
}

/// Each part between semicolons: where its events stand, and its clause. A label with no clause is all one part.
pub fn parts(label: &str) -> Vec<(Range<usize>, Option<Spans>)> {
    let (mask, mut start) = (masked(label), 0);
    let mut parts: Vec<(Range<usize>, Option<Spans>)> = Vec::new();
    for part in mask.split(';') {
        let (end, clause_start) = (start + part.len(), clause_starts(part).next());
        let is_expression = part[..clause_start.unwrap_or(part.len())].contains('=');
        match (parts.last_mut(), clause_start) {
            // In `do x := 1; y := 2` the semicolon is a slip, and must not make an event of the assignment.
            (Some((events, Some(clause))), _) if is_expression => *clause = spans(&mask, events.end..end),
            (_, Some(at)) => parts.push((start..start + at, Some(spans(&mask, start + at..end)))),
            (_, None) => parts.push((start..end, None)),
        }
        start = end + 1;
    }
    if parts.iter().any(|(_, clause)| clause.is_some()) { parts } else { vec![(0..label.len(), None)] }
}

pub fn has_clause(label: &str) -> bool {
    parts(label).iter().any(|(_, clause)| clause.is_some())
}

/// A guard or an update is taken as it is, even with an error, so that it can be put right later.
pub fn read(label: &str) -> Result<Vec<Entry>, String> {
    let mut entries = Vec::new();
    for (events, clause) in parts(label) {
        let Spans { guard, update } = clause.unwrap_or_default();
        let (guard, update) = (label[guard].trim(), label[update].trim());
        let events = names::split_events(&label[events])
            .map_err(|cause| if has_clause(label) { format!("{cause} You typed: {label}") } else { cause })?;
        entries.extend(events.into_iter().map(|event| Entry { event, guard: guard.into(), update: update.into() }));
    }
    Ok(entries)
}

/// Deleting all of a guard leaves `fill when`, which means the event `fill` and not a new one.
pub fn drop_bare_keywords(model: &Model, entries: &mut [Entry]) {
    for entry in entries.iter_mut().filter(|entry| model.has_expressions() && model.find_event(&entry.event).is_none())
    {
        if let Some((event, last)) = entry.event.rsplit_once(' ')
            && is_keyword(last)
            && model.find_event(event.trim_end()).is_some()
        {
            entry.event = event.trim_end().to_owned();
        }
    }
}

pub fn write(entries: &[Entry]) -> String {
    let plain = names::join_events(entries.iter().map(|entry| entry.event.as_str()));
    if entries.iter().all(Entry::is_plain) && !has_clause(&plain) {
        return plain;
    }
    let mut label = String::new();
    for (at, entry) in entries.iter().enumerate() {
        if at > 0 {
            label += if entry.is_plain() && entries[at - 1].is_plain() { ", " } else { "; " };
        }
        label += &(quote_event(&entry.event) + &write_clause(&entry.guard, &entry.update));
    }
    label
}

/// For a label that has clauses.
pub fn quote_event(name: &str) -> String {
    let has_keyword = !keywords(name).is_empty();
    names::quote(name, |c| matches!(c, ',' | ';' | '"' | '=') || has_keyword && c.is_whitespace())
}

/// With a space before each keyword.
pub fn write_clause(guard: &str, update: &str) -> String {
    let parts = [("when", guard), ("do", update)].into_iter().filter(|(_, text)| !text.trim().is_empty());
    parts.map(|(keyword, text)| format!(" {keyword} {}", on_one_line(text))).collect()
}

pub fn on_one_line(text: &str) -> String {
    text.lines().map(str::trim).collect::<Vec<_>>().join(" ")
}

pub fn entries_on(model: &Model, tab: usize, link: Link) -> Vec<Entry> {
    let (automaton, mut entries) = (&model.automata[tab], Vec::new());
    let clauses = edits::clauses_by_transition(automaton);
    for transition in automaton.transitions.iter().filter(|t| (t.from, t.to) == link) {
        let event = &model.events[transition.event.index()].name;
        match clauses.get(transition) {
            Some(own) => entries.extend(own.iter().map(|clause| Entry {
                event: event.clone(),
                guard: on_one_line(&clause.guard),
                update: on_one_line(&clause.update),
            })),
            None => entries.push(Entry::plain(event)),
        }
    }
    entries
}

/// Makes the arrow carry exactly these entries.
pub fn set_entries(model: &mut Model, tab: usize, link: Link, entries: &[Entry]) {
    if entries_on(model, tab, link) == entries {
        return;
    }
    let automaton = &mut model.automata[tab];
    automaton.transitions.retain(|t| (t.from, t.to) != link);
    automaton.clauses.retain(|clause| (clause.transition.from, clause.transition.to) != link);
    for entry in entries {
        let transition = Transition { from: link.0, event: model.ensure_event(&entry.event), to: link.1 };
        model.automata[tab].transitions.push(transition);
        model.automata[tab].clauses.push(Clause::new(transition, &entry.guard, &entry.update));
    }
    edits::tidy(model, tab);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entry(event: &str, guard: &str, update: &str) -> Entry {
        Entry { event: event.into(), guard: guard.into(), update: update.into() }
    }

    #[test]
    fn a_label_with_no_clause_is_a_list_of_events() {
        for label in ["do", "a, do, b", "do it", "when", "things to do", "undo now", "a;b", "\"a when b\"", "a do-it"] {
            let events: Vec<_> = names::split_events(label).unwrap().into_iter().map(Entry::plain).collect();
            assert_eq!(read(label).unwrap(), events, "{label}");
        }
    }

    #[test]
    fn a_clause_belongs_to_the_events_before_it() {
        let entries = read("a; b, do when \"to do\" < 9 do x := 1, y := 2; c do x := any").unwrap();
        let shared = |event| entry(event, "\"to do\" < 9", "x := 1, y := 2");
        assert_eq!(entries, [Entry::plain("a"), shared("b"), shared("do"), entry("c", "", "x := any")]);
    }

    #[test]
    fn a_slip_in_a_clause_makes_no_new_event() {
        let entries = read("a when ok do x := 1; y := 2; b").unwrap();
        assert_eq!(entries, [entry("a", "ok", "x := 1; y := 2"), Entry::plain("b")]);

        let mut entries = read("fill when , things to do").unwrap();
        drop_bare_keywords(&crate::examples::tank(), &mut entries);
        assert_eq!(entries, ["fill", "things to do"].map(Entry::plain));
    }

    #[test]
    fn any_event_reads_back_beside_any_other() {
        let names = ["a", "do", "when", "what to do now", "a;b", "a \"b", "a\"b", "x,y", "x=1", "泵 when 泵", "to do"];
        for (first, second) in names.into_iter().flat_map(|first| names.map(|second| (first, second))) {
            for guard in ["", "G.do"] {
                let entries = [Entry::plain(first), entry(second, guard, ""), Entry::plain("to do it")];
                assert_eq!(read(&write(&entries)).unwrap(), entries);
                assert_eq!(read(&write(&entries[..2])).unwrap(), entries[..2]);
            }
        }
    }
}
