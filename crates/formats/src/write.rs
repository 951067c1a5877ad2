//! Fits a model to what a format can hold, keeping its meaning or saying what is lost, and hands it to the writer.

use forewarn_core::{Automaton, Budget, Event, EventId, Model, State, StateId, Transition};
use rustc_hash::FxHashSet;

use crate::builder::remove_repeats;
use crate::error::{Error, ErrorKind, Result};
use crate::faudes::{self, failure_map};
use crate::losses::{Feature, Usage, usage};
use crate::names::{Namer, legalise};
use crate::text::{listed, quoted};
use crate::xml::{jflap, supremica, wmod};
use crate::{Format, dot, fsm, table, write_json};

/// A model as the text of a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The file.
    pub text: String,
    /// A sentence for each thing that this model loses in this format.
    pub losses: Vec<String>,
    /// A second file, as the end of its name and its text: `failures.txt` for the failure map of a `.gen`.
    pub companion: Option<(String, String)>,
}

/// What a format holds, and how it is written.
pub(crate) struct Target {
    pub holds_networks: bool,
    pub holds_patterns: bool,
    pub drops: &'static [Feature],
    /// The nearest name that the format allows. It must still be legal with `_2` after it.
    pub legal_name: fn(&str) -> String,
    /// Gets a model that fits, with exactly one automaton unless the format holds networks.
    pub write: fn(&mut Model, &mut Vec<String>) -> String,
}

/// Writes a model, which need not have a fault or an initial state.
///
/// # Errors
/// If the format holds one automaton and the model is a network, [`Error::needs_single_automaton`] is true: write the
/// product instead. A model with an id that names nothing is refused.
///
/// ```
/// use forewarn_core::{Automaton, Model};
/// use forewarn_formats::{Format, write};
///
/// let mut model = Model::new("Line");
/// model.automata = vec![Automaton::new("press"), Automaton::new("belt")];
/// assert!(write(&model, Format::Wmod)?.text.contains("belt"));
/// assert!(write(&model, Format::Fsm).unwrap_err().needs_single_automaton());
/// # Ok::<(), forewarn_formats::Error>(())
/// ```
pub fn write(model: &Model, format: Format) -> Result<Written, Error> {
    model.automata.iter().try_for_each(|automaton| check_ids(automaton, model.events.len()))?;
    let target = match format {
        Format::Json => return Ok(Written { text: write_json(model), ..Written::default() }),
        Format::Fsm => fsm::TARGET,
        Format::Gen => faudes::TARGET,
        Format::SupremicaXml => supremica::TARGET,
        Format::Wmod => wmod::TARGET,
        Format::Jflap => jflap::TARGET,
        Format::Dot => dot::TARGET,
        Format::Csv => table::CSV,
        Format::Tsv => table::TSV,
    };
    let included = || model.automata.iter().filter(|automaton| !automaton.excluded);
    if !target.holds_networks && (included().count() > 1 || included().any(|automaton| automaton.pattern)) {
        let cause = format!("a {} file holds one plain automaton; write the model's product instead", format.name());
        return Err(Error::new(cause).of_kind(ErrorKind::NeedsSingleAutomaton));
    }

    let mut losses = Vec::new();
    let excluded = model.automata.iter().filter(|automaton| automaton.excluded);
    if let Some(names) = listed(excluded.map(|automaton| automaton.name.as_str())) {
        losses.push(format!("Automata that are left out of the analysis are not written: {names}."));
    }
    let mut model = model.clone();
    model.automata.retain(|automaton| !automaton.excluded);
    if model.automata.is_empty() && !target.holds_networks {
        model.automata.push(Automaton::new(&model.name));
    }
    for state in model.automata.iter_mut().flat_map(|automaton| &mut automaton.states) {
        state.position = state.position.filter(|point| point.x.is_finite() && point.y.is_finite());
    }
    if !target.holds_patterns {
        complete_patterns(&mut model, &mut losses);
    }
    losses.extend(target.drops.iter().filter_map(|feature| feature.loss(&model)));
    rename(&mut model, &target, &mut losses);

    let text = (target.write)(&mut model, &mut losses);
    let map = if format == Format::Gen { failure_map::write(&model) } else { None };
    Ok(Written { text, losses, companion: map.map(|map| ("failures.txt".into(), map)) })
}

/// As [`write()`], but a format that cannot hold the network gets its product, and the first loss says so.
///
/// # Errors
/// As [`write()`], or if the product cannot be built within the budget.
///
/// ```
/// use forewarn_core::Budget;
/// use forewarn_formats::{Format, ReadOptions, read, write_or_compose};
///
/// let table = b"from,event,to,initial\nidle,go,busy,yes\n";
/// let model = read(&[("press.csv", table), ("belt.csv", table)], &ReadOptions::default())?.model;
/// assert!(write_or_compose(&model, Format::Fsm, &Budget::default())?.text.contains("idle|idle"));
/// # Ok::<(), forewarn_formats::Error>(())
/// ```
pub fn write_or_compose(model: &Model, format: Format, budget: &Budget) -> Result<Written, Error> {
    match write(model, format) {
        Err(error) if error.needs_single_automaton() => {
            let mut product = model.product(budget).map_err(no_product)?;
            // Where only events are faults they still say it all, and no faulty state is lost.
            if !model.automata.iter().flat_map(|automaton| &automaton.states).any(|state| state.faulty) {
                product.automata[0].states.iter_mut().for_each(|state| state.faulty = false);
            }
            let mut written = write(&product, format)?;
            written.losses.insert(0, "The format cannot hold this network, so the file has its product.".to_owned());
            Ok(written)
        }
        written => written,
    }
}

fn no_product(error: forewarn_core::Error) -> Error {
    let kind = match error {
        forewarn_core::Error::TooManyStates { .. } => ErrorKind::TooManyStates,
        forewarn_core::Error::OutOfMemory { .. } => ErrorKind::OutOfMemory,
        _ => ErrorKind::Invalid,
    };
    Error::new(format!("the format needs the network's product, but {error}")).of_kind(kind)
}

fn check_ids(automaton: &Automaton, event_count: usize) -> Result<()> {
    let mut states = automaton.transitions.iter().flat_map(|transition| [transition.from, transition.to]);
    let mut events = automaton.transitions.iter().map(|transition| &transition.event).chain(&automaton.alphabet);
    if states.all(|state| state.index() < automaton.states.len()) && events.all(|event| event.index() < event_count) {
        return Ok(());
    }
    Err(Error::new(format!("automaton {} refers to a state or event that does not exist", quoted(&automaton.name))))
}

/// Turns each pattern into an ordinary automaton that does the same: loops keep it from blocking an event, and it
/// loses the events that only it has, which it would otherwise cause.
fn complete_patterns(model: &mut Model, losses: &mut Vec<String>) {
    let in_plant = usage(model, |automaton| !automaton.pattern);
    let patterns = model.automata.iter().filter(|automaton| automaton.pattern);
    if let Some(names) = listed(patterns.map(|automaton| automaton.name.as_str())) {
        losses.push(format!("Patterns become ordinary automata, with loops that keep their meaning: {names}."));
    }
    for pattern in model.automata.iter_mut().filter(|automaton| automaton.pattern) {
        pattern.pattern = false;
        pattern.alphabet.clear();
        pattern.transitions.retain(|transition| in_plant[transition.event.index()] != Usage::Unused);
        let handled: FxHashSet<_> = pattern.transitions.iter().map(|step| (step.from, step.event)).collect();
        for event in full_alphabet(pattern) {
            let idle = (0..pattern.states.len()).map(StateId::new).filter(|&state| !handled.contains(&(state, event)));
            pattern.transitions.extend(idle.map(|state| Transition { from: state, event, to: state }));
        }
    }
}

fn rename(model: &mut Model, target: &Target, losses: &mut Vec<String>) {
    let mut changes = legalise(model.events.iter_mut().map(|event| &mut event.name), target.legal_name);
    for automaton in &mut model.automata {
        changes.extend(legalise(automaton.states.iter_mut().map(|state| &mut state.name), target.legal_name));
    }
    if target.holds_networks {
        changes.extend(legalise(model.automata.iter_mut().map(|automaton| &mut automaton.name), target.legal_name));
    }
    if let Some((old, new)) = changes.first() {
        let others = listed(changes[1..].iter().map(|(old, _)| old.as_str()));
        let others = others.map(|names| format!(", and likewise {names}")).unwrap_or_default();
        losses.push(format!("Names change to fit the format: {} becomes {}{others}.", quoted(old), quoted(new)));
    }
}

/// Replaces several initial states of the only automaton by a new one, and returns the silent event that leads to them.
pub(crate) fn single_initial_state(model: &mut Model, losses: &mut Vec<String>) -> Option<EventId> {
    let automaton = &mut model.automata[0];
    let initial: Vec<usize> = (0..automaton.states.len()).filter(|&state| automaton.states[state].initial).collect();
    if initial.len() < 2 {
        return None;
    }
    let mut start =
        State::new(Namer::avoiding(automaton.states.iter().map(|state| state.name.as_str())).claim("start"));
    let mut begin = Event::new(Namer::avoiding(model.events.iter().map(|event| event.name.as_str())).claim("begin"));
    (start.initial, begin.observable) = (true, false);
    let name = quoted(&start.name);
    losses
        .push(format!("The format has one initial state, so a new state {name} leads silently to the initial states."));
    if initial.iter().any(|&state| automaton.states[state].faulty) {
        losses
            .push("No run starts faulty any more, which can change whether there is an alarm before the fault.".into());
    }

    let (from, event) = (StateId::new(automaton.states.len()), EventId::new(model.events.len()));
    for state in initial {
        automaton.states[state].initial = false;
        automaton.transitions.push(Transition { from, event, to: StateId::new(state) });
    }
    automaton.states.push(start);
    model.events.push(begin);
    Some(event)
}

/// The events on the automaton's transitions and those that it blocks, in the model's order.
pub(crate) fn full_alphabet(automaton: &Automaton) -> Vec<EventId> {
    let mut events: Vec<_> = automaton.transitions.iter().map(|transition| transition.event).collect();
    events.extend(&automaton.alphabet);
    remove_repeats(&mut events);
    events.sort_unstable();
    events
}

/// For a format that must say: a supervisor can hardly prevent a fault or what it cannot see.
pub(crate) fn is_controllable(event: &Event) -> bool {
    event.controllable.unwrap_or(event.observable && !event.fault)
}
