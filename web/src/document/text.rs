//! One automaton as text: a `from event to` a line, and lists such as `initial: A`.

use forewarn_core::{Automaton, Event, EventId, Model, State, StateId, Transition};

use super::edits;
use super::names::{Word, quote, split};

const LISTS: [&str; 6] = ["initial:", "faulty:", "unobservable:", "fault:", "blocks:", "states:"];

#[derive(Clone, Debug, PartialEq)]
pub struct LineError {
    /// From 1.
    pub line: usize,
    pub message: String,
}

pub fn write(model: &Model, tab: usize) -> String {
    let automaton = &model.automata[tab];
    let word = |name: &str| quote(name, |c| c.is_whitespace() || matches!(c, ',' | '#' | ':'));
    let state = |state: StateId| word(&automaton.states[state.index()].name);
    let event = |event: EventId| word(&model.events[event.index()].name);
    let line = |t: &Transition| format!("{} {} {}\n", state(t.from), event(t.event), state(t.to));
    let transitions: String = automaton.transitions.iter().map(line).collect();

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
        states(&|id, state| !joined[id.index()] && !state.initial && !state.faulty),
    ];
    let lists = LISTS.iter().zip(lists).filter(|(_, names)| !names.is_empty());
    lists.map(|(key, names)| format!("{key} {}\n", names.join(" "))).collect::<String>() + &transitions
}

/// For each event, whether this automaton has it. The text speaks only of those.
fn own_events(model: &Model, tab: usize) -> Vec<bool> {
    let (automaton, mut own) = (&model.automata[tab], vec![false; model.events.len()]);
    automaton
        .transitions
        .iter()
        .map(|t| &t.event)
        .chain(&automaton.alphabet)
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
    automaton.states.iter_mut().for_each(|state| (state.initial, state.faulty) = (false, false));

    let mut reader = Reader { model, tab, mentioned: Vec::new() };
    let lines = text.lines().zip(1..).filter(|(text, _)| !text.trim_start().starts_with('#'));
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
        let list = line.split_once(':').and_then(|(key, names)| {
            let known = LISTS.iter().find(|known| known.trim_end_matches(':').eq_ignore_ascii_case(key.trim()))?;
            Some((*known, names))
        });
        if let Some((key, names)) = list {
            split(names, |c| c.is_whitespace() || c == ',')?.iter().for_each(|name| self.list(key, &name.text));
            return Ok(());
        }
        match &split(line, char::is_whitespace)?[..] {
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
                    let event = self.model.ensure_event(event);
                    self.model.automata[self.tab].transitions.push(Transition { from, event, to });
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
        let (event, alphabet) = (&mut self.model.events[id.index()], &mut self.model.automata[self.tab].alphabet);
        event.observable &= key != "unobservable:";
        event.fault |= key == "fault:";
        alphabet.extend((key == "blocks:" && !alphabet.contains(&id)).then_some(id));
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
