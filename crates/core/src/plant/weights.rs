//! What the plant's moves weigh: the one place that knows which transitions make a move.

use crate::graph::Edge;
use crate::memory::bytes;
use crate::wide::Wide;
use crate::{Automaton, Budget, Error, Model, Plant, Transition};

/// A model's weights, checked and ready to look up.
#[derive(Clone)]
pub(crate) struct Weights {
    pub events: Vec<f64>,
    /// For each automaton that takes part, in the plant's order: transitions that it has, sorted, each once.
    pub components: Vec<Vec<(Transition, f64)>>,
}

impl Weights {
    /// Lists the transitions that have a weight.
    pub fn given(model: &Model, plant: &Plant, budget: &Budget) -> Result<Self, Error> {
        Self::new(model, plant, None, budget)
    }

    /// Lists every transition.
    pub fn complete(model: &Model, plant: &Plant, budget: &Budget) -> Result<Self, Error> {
        Self::new(model, plant, Some(1.0), budget)
    }

    fn new(model: &Model, plant: &Plant, otherwise: Option<f64>, budget: &Budget) -> Result<Self, Error> {
        let components = &plant.states.components;
        let automata: Vec<_> = components.iter().filter_map(|part| model.automata.get(part.automaton)).collect();
        if automata.len() != components.len() || model.events.len() != plant.states.event_names.len() {
            return Err(Error::Inconsistent("the plant comes from another model".to_owned()));
        }
        if let Some(event) = model.events.iter().find(|event| !is_weight(event.weight)) {
            return Err(bad_weight(&format!("event `{}`", event.name), event.weight));
        }
        let entries = |automaton: &&Automaton| match automaton.weights.len() {
            0 if otherwise.is_none() => 0,
            given => 2 * given + 2 * automaton.transitions.len(),
        };
        budget.afford(automata.iter().map(entries).sum::<usize>() as u64 * size_of::<(Transition, f64)>() as u64)?;
        Ok(Self {
            events: model.events.iter().map(|event| event.weight).collect(),
            components: automata.iter().map(|a| list(model, a, otherwise)).collect::<Result<_, _>>()?,
        })
    }

    /// Where a component's list has the transition by which it takes part in a move.
    pub fn maker(&self, plant: &Plant, component: usize, source: u32, edge: Edge) -> Option<usize> {
        let listed = &self.components[component];
        if listed.is_empty() {
            return None;
        }
        let [from, to] = [source, edge.target].map(|q| plant.states.part(q, &plant.states.components[component]));
        let automaton = plant.states.components[component].automaton as u32;
        if from == to && plant.states.idle.binary_search(&(source, edge.label.event(), automaton)).is_ok() {
            return None;
        }
        listed.binary_search_by_key(&Transition { from, event: edge.label.event(), to }, |entry| entry.0).ok()
    }

    /// The product of the weights of the transitions that make a move.
    pub fn of_makers(&self, plant: &Plant, source: u32, edge: Edge) -> Wide {
        let weight = |at: usize| Some(Wide::new(self.components[at][self.maker(plant, at, source, edge)?].1));
        (0..self.components.len()).filter_map(weight).fold(Wide::ONE, |product, weight| product * weight)
    }

    /// Appends the probability of each move from a state.
    pub fn push_probabilities(&self, plant: &Plant, source: u32, probabilities: &mut Vec<Wide>) {
        let first = probabilities.len();
        for &edge in plant.graph().edges(source) {
            probabilities
                .push(Wide::new(self.events[edge.label.event().index()]) * self.of_makers(plant, source, edge));
        }
        let total: Wide = probabilities[first..].iter().copied().sum();
        for probability in &mut probabilities[first..] {
            *probability = *probability / total;
        }
    }

    /// One number for each move from a state, to stand for all the transitions that make it.
    pub fn merged(&self, plant: &Plant, source: u32) -> Result<Vec<f64>, Error> {
        let wide: Vec<_> =
            plant.graph().edges(source).iter().map(|&edge| self.of_makers(plant, source, edge)).collect();
        let in_units_of = |unit: Wide| {
            let narrow: Vec<f64> = wide.iter().map(|&weight| (weight / unit).narrow()).collect();
            narrow.iter().all(|weight| weight.is_normal()).then_some(narrow)
        };
        // Only the ratios within a state have a meaning.
        let middle =
            || Some((wide.iter().copied().reduce(Wide::min)? * wide.iter().copied().reduce(Wide::max)?).sqrt());
        in_units_of(Wide::ONE).or_else(|| in_units_of(middle()?)).ok_or_else(|| {
            let state = plant.state_name(crate::PlantStateId(source));
            Error::Inconsistent(format!("the weights of the moves from `{state}` are too far apart for one automaton"))
        })
    }

    pub fn bytes(&self) -> u64 {
        bytes(&self.events) + self.components.iter().map(bytes).sum::<u64>()
    }
}

/// A weight that has outlived its transition weighs on nothing.
fn list(model: &Model, automaton: &Automaton, otherwise: Option<f64>) -> Result<Vec<(Transition, f64)>, Error> {
    if automaton.weights.is_empty() && otherwise.is_none() {
        return Ok(Vec::new());
    }
    let describe = |transition: Transition| {
        let [from, to] = [transition.from, transition.to]
            .map(|state| automaton.states.get(state.index()).map_or("?", |state| &state.name));
        let event = model.events.get(transition.event.index()).map_or("?", |event| &event.name);
        format!("transition `{from}` -{event}-> `{to}` of `{}`", automaton.name)
    };
    if let Some(&(transition, weight)) = automaton.weights.iter().find(|(_, weight)| !is_weight(*weight)) {
        return Err(bad_weight(&describe(transition), weight));
    }
    let mut given = automaton.weights.clone();
    given.sort_unstable_by_key(|entry| entry.0);
    if let Some(pair) = given.windows(2).find(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1) {
        return Err(Error::Inconsistent(format!("{} has two weights", describe(pair[0].0))));
    }
    let weighed = |&transition: &Transition| {
        let found = given.binary_search_by_key(&transition, |entry| entry.0).ok();
        Some((transition, found.map(|at| given[at].1).or(otherwise)?))
    };
    let mut listed: Vec<_> = automaton.transitions.iter().filter_map(weighed).collect();
    listed.sort_unstable_by_key(|entry| entry.0);
    listed.dedup_by_key(|entry| entry.0);
    listed.shrink_to_fit();
    Ok(listed)
}

fn is_weight(weight: f64) -> bool {
    weight.is_finite() && weight > 0.0
}

fn bad_weight(owner: &str, weight: f64) -> Error {
    Error::Inconsistent(format!("{owner} has the weight {weight:?}, but a weight must be finite and positive"))
}
