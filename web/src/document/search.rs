//! Finding automata, states and events by a part of their names.

use forewarn_core::{Model, StateId};

#[derive(Clone, Debug, PartialEq)]
pub enum Found {
    Automaton(usize),
    Event(String),
    State(usize, StateId),
}

/// Whole names first, then beginnings, then any part. Letter case does not matter.
pub fn search(model: &Model, typed: &str, most: usize) -> Vec<Found> {
    let wanted = typed.trim().to_lowercase();
    if wanted.is_empty() {
        return Vec::new();
    }
    let mut ranks: [Vec<Found>; 3] = Default::default();
    let mut offer = |name: &str, found: &dyn Fn() -> Found| {
        let name = name.to_lowercase();
        let rank = match name.find(&wanted) {
            Some(_) if name == wanted => 0,
            Some(0) => 1,
            Some(_) => 2,
            None => return,
        };
        if ranks[rank].len() < most {
            ranks[rank].push(found());
        }
    };
    for (index, automaton) in model.automata.iter().enumerate() {
        offer(&automaton.name, &|| Found::Automaton(index));
    }
    for event in &model.events {
        offer(&event.name, &|| Found::Event(event.name.clone()));
    }
    for (index, automaton) in model.automata.iter().enumerate() {
        for (id, state) in automaton.states.iter().enumerate() {
            offer(&state.name, &|| Found::State(index, StateId::new(id)));
        }
    }
    ranks.into_iter().flatten().take(most).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::text;
    use crate::examples::blank;

    #[test]
    fn the_best_match_comes_first() {
        let model = text::read("stopping gap Stop\nStop nonstop Stop", &blank(), 0).unwrap();
        let state = |id| Found::State(0, StateId::new(id));
        assert_eq!(search(&model, " stop", 9), [state(1), state(0), Found::Event("nonstop".into())]);
        assert_eq!(search(&model, "g", 2), [Found::Automaton(0), Found::Event("gap".into())]);
    }
}
