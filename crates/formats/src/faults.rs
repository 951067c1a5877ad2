//! Guesses which events and states are the fault, for the user to confirm.

use forewarn_core::{EventId, Model, StateId};

/// Candidates for the fault. They are suggestions: nothing is marked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LikelyFaults {
    /// Events with a name such as `f1` or `valve_failure`.
    pub events: Vec<EventId>,
    /// States that are forbidden or have a name such as `broken`, each with the index of its automaton.
    pub states: Vec<(usize, StateId)>,
}

/// The events and states that look like a fault, in the model's order. Excluded automata are passed over.
///
/// ```
/// use forewarn_core::Model;
///
/// let mut model = Model::new("Valve");
/// let events = ["open", "sigma_f1", "default", "pumpFailure", "clear_fault"].map(|name| model.ensure_event(name));
/// assert_eq!(forewarn_formats::likely_faults(&model).events, [events[1], events[3]]);
/// ```
pub fn likely_faults(model: &Model) -> LikelyFaults {
    let events = model.events.iter().enumerate().filter(|(_, event)| {
        let words = words(&event.name);
        names_a_fault(&words) || is_fault_symbol(&words, event.observable)
    });
    let automata = model.automata.iter().enumerate().filter(|(_, automaton)| !automaton.excluded);
    let states = automata.flat_map(|(index, automaton)| {
        let states = automaton.states.iter().enumerate();
        let likely = states.filter(|(_, state)| state.forbidden || names_a_fault(&words(&state.name)));
        likely.map(move |(state, _)| (index, StateId::new(state)))
    });
    LikelyFaults { events: events.map(|(index, _)| EventId::new(index)).collect(), states: states.collect() }
}

fn names_a_fault(words: &[String]) -> bool {
    const STEMS: &[&str] = &["fault", "fail", "broke", "error", "defect", "crash", "fehler", "falha", "panne"];
    const WHOLE: &[&str] = &["err", "break", "breaks", "breakdown", "bad", "dead", "stuck", "unsafe", "forbidden"];
    const OPPOSITES: &[&str] =
        &["no", "non", "not", "free", "safe", "clear", "reset", "repair", "fix", "recover", "ack"];
    let is_fault = |word: &String| WHOLE.contains(&word.as_str()) || STEMS.iter().any(|stem| word.starts_with(stem));
    words.iter().any(is_fault) && !words.iter().any(|word| OPPOSITES.contains(&word.as_str()))
}

/// The textbook symbols: `f`, `f1`, `sigma_f1`, `e_d`, and `f_valve` if it is unobservable.
fn is_fault_symbol(words: &[String], observable: bool) -> bool {
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    match words[..] {
        ["f" | "σf"] | ["sigma" | "σ" | "e", "f"] | ["e", "d"] => true,
        ["f", ..] | [.., "f"] | ["ed" | "ef" | "sf"] => !observable,
        _ => false,
    }
}

/// The runs of letters in lower case, split also where camel case starts a word.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for c in name.chars() {
        match words.last_mut() {
            _ if !c.is_alphabetic() => {}
            Some(word) if previous.is_alphabetic() && !(previous.is_lowercase() && c.is_uppercase()) => {
                word.extend(c.to_lowercase());
            }
            _ => words.push(c.to_lowercase().collect()),
        }
        previous = c;
    }
    words
}
