//! The problems that show in the plant's sets of states.

use super::Analysis;
use super::lasso::LassoSearch;
use crate::diagram::{Outcome, Set, Tuple};
use crate::problems::{self, Failures, MOST_NAMED_STATES, Oddity};
use crate::words::some_of_many;
use crate::{Naming, Problem, StateId};

impl Analysis<'_> {
    pub fn problems(self) -> Outcome<Vec<Problem>> {
        let (forest, plant, model) = (self.forest(), self.plant, &self.plant.model);
        let mut in_model = self.failures()?.problems(model, &plant.literals);
        let reached = plant.parts(&plant.reachable)?.into_iter().zip(&model.automata).map(|(parts, automaton)| {
            (0..automaton.states.len() as u32).map(|state| parts.binary_search(&state).is_ok()).collect()
        });
        in_model.extend(problems::in_model(model, &reached.collect::<Vec<_>>()));

        let mut oddities = Vec::new();
        oddities.extend(self.some_of(Oddity::FaultyAtStart, &forest.intersection(&plant.initial, &plant.faulty)?)?);
        for (faulty, states) in [(false, &plant.healthy), (true, &plant.faulty)] {
            oddities
                .extend(self.some_of(Oddity::DeadEnd { faulty }, &forest.intersection(states, plant.dead_ends()?)?)?);
        }
        for (faulty, states) in [(false, &plant.healthy), (true, &plant.faulty)] {
            // Sets show that there are such cycles, but not how many states lie on them. So one state is named.
            let endless = self.silent().endless(forest, states)?;
            if !endless.is_empty() {
                let (cycle, _) = LassoSearch::new(self.walker(), self.silent(), &|_| true)?.component(endless)?;
                oddities.push(self.naming(Oddity::SilentCycle { faulty }, &[self.walker().pick(&cycle)?], 1.0));
            }
        }
        Ok(problems::in_order(in_model, plant.faulty.is_empty().then(|| model.has_fault()), oddities))
    }

    fn failures(self) -> Outcome<Failures> {
        let (forest, mut failures) = (self.forest(), self.plant.failures_at_start.clone());
        for hazards in &self.plant.hazards {
            let reached = forest.projection(&self.plant.reachable, &hazards.mask)?;
            for (site, failure, states) in &hazards.failures {
                if forest.meets(states, &reached)? {
                    failures.note(*site, *failure);
                }
            }
        }
        Ok(failures)
    }

    fn some_of(self, oddity: Oddity, states: &Set) -> Outcome<Option<Problem>> {
        let (forest, mut rest, mut named) = (self.forest(), states.clone(), Vec::new());
        while named.len() < MOST_NAMED_STATES && !rest.is_empty() {
            let state = self.walker().pick(&rest)?;
            rest = forest.difference(&rest, &forest.singleton(&state)?)?;
            named.push(state);
        }
        Ok(if named.is_empty() { None } else { Some(self.naming(oddity, &named, forest.count(states)?)) })
    }

    fn naming(self, oddity: Oddity, states: &[Tuple], total: f64) -> Problem {
        let (plant, naming) = (self.plant, Naming::new(&self.plant.model));
        let names = states.iter().map(|state| naming.in_a_sentence(&plant.place(state))).collect();
        let places = states.iter().flat_map(|state| plant.included().map(|at| (at, StateId(plant.value(state, at)))));
        oddity.problem(&some_of_many(names, total), places)
    }
}
