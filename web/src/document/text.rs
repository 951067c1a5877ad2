//! One automaton as text: a `from event to` a line, perhaps with a clause after it, and lists such as `initial: A`.

use forewarn_core::{Automaton, Clause, Event, EventId, Model, Scope, State, StateId, Transition};

use super::edits;
use super::expressions::{Flaw, clause_flaw};
use super::label::{self, Spans};
use super::names::{Word, quote, split};

const LISTS: [&str; 7] = ["initial:", "faulty:", "unobservable:", "fault:", "blocks:", "monitors:", "states:"];

#[derive(Clone, Debug, PartialEq)]
pub struct LineError {
    /// From 1.
    pub line: usize,
    pub message: String,
}

/// A name as the text spells it.
pub fn word(name: &str) -> String {
    quote(name, |c| c.is_whitespace() || matches!(c, ',' | '#' | ':'))
}

pub fn write(model: &Model, tab: usize) -> String {
    let automaton = &model.automata[tab];
    let state = |state: StateId| word(&automaton.states[state.index()].name);
    let event = |event: EventId| word(&model.events[event.index()].name);
    let (clauses, mut transitions) = (edits::clauses_by_transition(automaton), String::new());
    for t in &automaton.transitions {
        let Some(own) = clauses.get(t) else {
            transitions += &format!("{} {} {}\n", state(t.from), event(t.event), state(t.to));
            continue;
        };
        let [from, to] = [t.from, t.to].map(|state| &automaton.states[state.index()].name);
        let head = [from, &model.events[t.event.index()].name, to].map(|name| word_before_clause(name)).join(" ");
        for clause in own {
            transitions += &format!("{head}{}\n", label::write_clause(&clause.guard, &clause.update));
        }
    }

    let states = |wanted: &dyn Fn(StateId, &State) -> bool| -> Vec<String> {
        let ids = (0..automaton.states.len()).map(StateId::new);
        ids.filter(|&id| wanted(id, &automaton.states[id.index()])).map(state).collect()
    };
    let own = own_events(model, tab);
    let events = |wanted: fn(&Event) -> bool| -> Vec<String> {
        (0..own.len()).filter(|&id| own[id] && wanted(&model.events[id])).map(EventId::new).map(event).collect()
    };
    let mut joined = vec![false; automaton.states.len()];
    automaton.transitions.iter().flat_map(|t| [t.from, t.to]).for_each(|end| joined[end.index()] = true);
    let lists = [
        states(&|_, state| state.initial),
        states(&|_, state| state.faulty),
        events(|event| !event.observable),
        events(|event| event.fault),
        automaton.alphabet.iter().copied().map(event).collect(),
        automaton.monitors.iter().copied().map(event).collect(),
        states(&|id, state| !joined[id.index()] && !state.initial && !state.faulty),
    ];
    let lists = LISTS.iter().zip(lists).filter(|(_, names)| !names.is_empty());
    lists.map(|(key, names)| format!("{key} {}\n", names.join(" "))).collect::<String>() + &transitions
}

fn word_before_clause(name: &str) -> String {
    if label::is_keyword(name) || name.contains('"') { quote(name, |_| true) } else { word(name) }
}

/// Where the clause of a masked line begins.
pub fn clause_start(mask: &str) -> Option<usize> {
    label::clause_starts(mask).find(|&at| mask[..at].split_whitespace().count() >= 2)
}

/// A line without its clause, and where that stands: after the target, or as on an arrow, after the event.
fn without_clause(line: &str) -> (String, Option<Spans>) {
    let mask = label::masked(line.trim_end());
    let Some(start) = clause_start(&mask) else { return (line.to_owned(), None) };
    let has_target = match mask[..start].split_whitespace().collect::<Vec<_>>()[..] {
        [_, .., event, last] => !event.ends_with(',') && !last.starts_with(','),
        _ => false,
    };
    let end = if has_target { mask.len() } else { mask.trim_end_matches(|c: char| !c.is_whitespace()).len() };
    if end <= start || label::is_keyword(mask[start..end].trim_end()) {
        return (line.to_owned(), None);
    }
    (format!("{}{}", &line[..start], &line[end..]), Some(label::spans(&mask, start..end)))
}

fn as_list(line: &str) -> Option<(&'static str, &str)> {
    let (key, names) = line.split_once(':')?;
    let known = LISTS.iter().find(|known| known.trim_end_matches(':').eq_ignore_ascii_case(key.trim()))?;
    Some((*known, names))
}

fn numbered_lines(text: &str) -> impl Iterator<Item = (&str, usize)> {
    text.lines().zip(1..).filter(|(text, _)| !text.trim_start().starts_with('#'))
}

/// The errors in guards and updates, each with its line's number. They do not keep the text from being read.
pub fn flaws(text: &str, model: &Model) -> Vec<(usize, Flaw)> {
    let scope = std::cell::LazyCell::new(|| Scope::new(model));
    let lines = numbered_lines(text).filter(|(line, _)| as_list(line).is_none());
    let clauses = lines.filter_map(|(line, number)| Some((number, line, without_clause(line).1?)));
    clauses.filter_map(|(number, line, clause)| Some((number, clause_flaw(&scope, line, clause)?))).collect()
}

/// For each event, whether this automaton has it. The text speaks only of those.
fn own_events(model: &Model, tab: usize) -> Vec<bool> {
    let (automaton, mut own) = (&model.automata[tab], vec![false; model.events.len()]);
    automaton
        .transitions
        .iter()
        .map(|t| &t.event)
        .chain(&automaton.alphabet)
        .chain(&automaton.monitors)
        .for_each(|event| own[event.index()] = true);
    own
}

/// `base` with one automaton as the text has it. What the text cannot say, such as positions, is kept by name.
pub fn read(text: &str, base: &Model, tab: usize) -> Result<Model, Vec<LineError>> {
    let mut model = base.clone();
    for (event, _) in model.events.iter_mut().zip(own_events(base, tab)).filter(|(_, own)| *own) {
        (event.observable, event.fault) = (true, false);
    }
    let automaton = &mut model.automata[tab];
    automaton.transitions.clear();
    automaton.alphabet.clear();
    automaton.monitors.clear();
    automaton.clauses.clear();
    automaton.states.iter_mut().for_each(|state| (state.initial, state.faulty) = (false, false));

    let mut reader = Reader { model, tab, mentioned: Vec::new() };
    let lines = numbered_lines(text);
    let errors = lines.filter_map(|(text, line)| reader.take(text).err().map(|message| LineError { line, message }));
    let errors: Vec<_> = errors.collect();
    if !errors.is_empty() {
        return Err(errors);
    }
    let Reader { mut model, mentioned, .. } = reader;
    let automaton = &mut model.automata[tab];
    if let Some(first) = mentioned.first().filter(|_| base.automata[tab].states.is_empty() && !has_initial(automaton)) {
        automaton.states[first.index()].initial = true;
    }
    edits::keep_states(automaton, |state| mentioned.contains(&state));
    edits::tidy(&mut model, tab);
    Ok(model)
}

fn has_initial(automaton: &Automaton) -> bool {
    automaton.states.iter().any(|state| state.initial)
}

struct Reader {
    model: Model,
    tab: usize,
    mentioned: Vec<StateId>,
}

impl Reader {
    fn take(&mut self, line: &str) -> Result<(), String> {
        if let Some((key, names)) = as_list(line) {
            split(names, |c| c.is_whitespace() || c == ',')?.iter().for_each(|name| self.list(key, &name.text));
            return Ok(());
        }
        let (head, clause) = without_clause(line);
        let Spans { guard, update } = clause.unwrap_or_default();
        let (guard, update) = (line[guard].trim(), line[update].trim());
        match &split(&head, char::is_whitespace)?[..] {
            [] => Ok(()),
            [key, ..] if !key.quoted && key.text.ends_with(':') => {
                Err(format!("“{}” is no list. The lists are {}", key.text, LISTS.join(" ")))
            }
            [_] => Err("An event and a target state must follow: from event to.".to_owned()),
            [_, _] => Err("A target state must follow: from event to.".to_owned()),
            [from, events @ .., to] => {
                let events = comma_separated(events)?;
                let (from, to) = (self.state(&from.text), self.state(&to.text));
                for event in events {
                    let transition = Transition { from, event: self.model.ensure_event(event), to };
                    self.model.automata[self.tab].transitions.push(transition);
                    self.model.automata[self.tab].clauses.push(Clause::new(transition, guard, update));
                }
                Ok(())
            }
        }
    }

    fn list(&mut self, key: &str, name: &str) {
        if matches!(key, "initial:" | "faulty:" | "states:") {
            let state = self.state(name);
            let state = &mut self.model.automata[self.tab].states[state.index()];
            state.initial |= key == "initial:";
            state.faulty |= key == "faulty:";
            return;
        }
        let id = self.model.ensure_event(name);
        let (event, Automaton { alphabet, monitors, .. }) =
            (&mut self.model.events[id.index()], &mut self.model.automata[self.tab]);
        event.observable &= key != "unobservable:";
        event.fault |= key == "fault:";
        alphabet.extend((key == "blocks:" && !alphabet.contains(&id)).then_some(id));
        monitors.extend((key == "monitors:" && !monitors.contains(&id)).then_some(id));
    }

    fn state(&mut self, name: &str) -> StateId {
        let state = self.model.automata[self.tab].ensure_state(name);
        self.mentioned.push(state);
        state
    }
}

fn comma_separated(words: &[Word]) -> Result<Vec<&str>, String> {
    let has_comma = |pair: &[Word]| {
        !pair[0].quoted && pair[0].text.ends_with(',') || !pair[1].quoted && pair[1].text.starts_with(',')
    };
    if !words.windows(2).all(has_comma) {
        return Err("Too many words. Put commas between events, and quotes round a name with spaces.".to_owned());
    }
    let parts = words.iter().flat_map(|word| word.text.split(|c| c == ',' && !word.quoted));
    let events: Vec<_> = parts.filter(|event| !event.is_empty()).collect();
    if events.is_empty() { Err("The event is missing: from event to.".to_owned()) } else { Ok(events) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::examples::{EXAMPLES, blank};

    #[test]
    fn every_example_reads_back_unchanged() {
        for model in EXAMPLES.iter().map(|example| example.model()) {
            for tab in 0..model.automata.len() {
                assert_eq!(read(&write(&model, tab), &model, tab).unwrap(), model);
            }
        }
    }

    #[test]
    fn typed_lines_make_a_model() {
        let model = read("# pump\nok run, \"a b\" 3,5\n\n3,5 f bad\nFault: f\nunobservable: f", &blank(), 0).unwrap();
        let expected = "initial: ok\nunobservable: f\nfault: f\nok run \"3,5\"\nok \"a b\" \"3,5\"\n\"3,5\" f bad\n";
        assert_eq!(write(&model, 0), expected);
    }

    #[test]
    fn each_error_has_its_line() {
        let errors = read("A a B\nA a\nA a b B\nfinal: A\nA \"a B\nA , B", &blank(), 0).unwrap_err();
        let starts: Vec<_> = errors.iter().map(|error| (error.line, &error.message[..8])).collect();
        assert_eq!(starts, [(2, "A target"), (3, "Too many"), (4, "“final"), (5, "A name i"), (6, "The even")]);
    }
}
