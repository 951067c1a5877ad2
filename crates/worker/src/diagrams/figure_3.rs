//! The paper's Figure 3, at any size.

use forewarn_core::{Automaton, Budget, Error, Model, Plant, Relation, Transition, TwinSize};

/// The paper's Figure 3a with `n` branches or, if `reduced`, its ε-reduction.
pub fn figure_3(n: usize, reduced: bool) -> Model {
    let mut model = Model::new(if reduced { "Figure 3b" } else { "Figure 3a" });
    let mut automaton = Automaton::new("G");
    let mut link = |from: &str, event: &str, to: &str| {
        let (from, event, to) = (automaton.ensure_state(from), model.ensure_event(event), automaton.ensure_state(to));
        automaton.transitions.push(Transition { from, event, to });
    };
    (1..=n).for_each(|k| link("A", "a", &format!("B_{k}")));
    for k in 1..=n {
        let (b, d) = (format!("B_{k}"), format!("D_{k}"));
        if reduced {
            (1..=n).for_each(|other| link(&b, "a", &format!("D_{other}")));
        } else {
            link(&b, "t", "C");
            link("C", "a", &d);
        }
        link(&d, "a", &d);
    }
    if let Some(first) = automaton.states.first_mut() {
        first.initial = true;
    }
    model.events.iter_mut().for_each(|event| event.observable = event.name != "t");
    model.automata.push(automaton);
    model
}

pub(crate) fn figure_3_sizes(n: usize, budget: &Budget) -> Result<[TwinSize; 2], Error> {
    let size = |reduced| Ok(Relation::new(&Plant::new(&figure_3(n, reduced), budget)?, budget)?.twin_size());
    Ok([size(false)?, size(true)?])
}
