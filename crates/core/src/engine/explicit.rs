//! The engine that lists the plant.

use std::sync::{Arc, OnceLock};

use super::interface::{DrawnState, Engine, EngineChoice, Estimator};
use crate::memory::bytes;
use crate::plant::distances::distance;
use crate::{
    Analysis, Budget, Count, Diagnosis, Distance, Error, EventId, Interval, Place, Plant, PlantStateId, PossibleValues,
    Predictor, Problem, Property, Rejection, Relation, StateId, TimeInterval, TimeSummary, Witness,
};

pub(crate) struct Explicit {
    plant: Plant,
    /// Quadratic at worst, so it waits for a question that needs it.
    analysis: OnceLock<Analysis>,
    time_summary: OnceLock<TimeSummary>,
    relation: OnceLock<Relation>,
}

impl Explicit {
    pub fn new(plant: Plant) -> Self {
        Self { plant, analysis: OnceLock::new(), time_summary: OnceLock::new(), relation: OnceLock::new() }
    }

    fn analysis(&self, budget: &Budget) -> Result<&Analysis, Error> {
        if let Some(analysis) = self.analysis.get() {
            return Ok(analysis);
        }
        let analysis = Analysis::new(&self.plant, budget)?;
        Ok(self.analysis.get_or_init(|| analysis))
    }

    fn analysis_bytes(&self) -> u64 {
        self.analysis.get().map_or(0, Analysis::bytes)
    }
}

impl Engine for Explicit {
    fn kind(&self) -> EngineChoice {
        EngineChoice::Explicit
    }

    fn order(&self) -> Option<Arc<[usize]>> {
        None
    }

    fn min_distance(&self, _: &Budget) -> Result<Distance, Error> {
        Ok(distance(self.plant.initial_dmin()))
    }

    fn size(&self, _: &Budget) -> Result<(Count, Count), Error> {
        Ok((self.plant.state_count().into(), self.plant.transition_count().into()))
    }

    fn bounds(&self, budget: &Budget) -> Result<&[Distance], Error> {
        Ok(self.analysis(budget)?.bounds())
    }

    fn lead(&self, budget: &Budget) -> Result<Distance, Error> {
        Ok(self.analysis(budget)?.lead())
    }

    fn alarm_before_fault(&self, budget: &Budget) -> Result<bool, Error> {
        Ok(self.analysis(budget)?.alarm_before_fault())
    }

    fn refute(&self, property: Property, budget: &Budget) -> Result<Option<Witness>, Error> {
        self.analysis(budget)?.refute(property, budget)
    }

    fn diagnose(&self, budget: &Budget) -> Result<Diagnosis, Error> {
        self.analysis(budget)?.diagnose(budget)
    }

    fn diagnosis_delay(&self, budget: &Budget) -> Result<Option<u32>, Error> {
        self.analysis(budget)?.diagnosis_delay(budget)
    }

    fn problems(&self, budget: &Budget) -> Result<Vec<Problem>, Error> {
        budget.afford(self.bytes() + self.plant.graph().search_bytes())?;
        Ok(self.plant.problems())
    }

    fn drawn_states(&self, budget: &Budget) -> Result<Vec<DrawnState>, Error> {
        project(&self.plant, self.plant.graph().nodes(), &budget.beside(self.analysis_bytes()))
    }

    fn look_alikes(&self, automaton: usize, state: StateId, budget: &Budget) -> Result<Vec<StateId>, Error> {
        let plant = &self.plant;
        let Some(component) = plant.states.components.iter().find(|own| own.automaton == automaton) else {
            return Ok(Vec::new());
        };
        let relation = match self.relation.get() {
            Some(relation) => relation,
            None => {
                let relation = Relation::new(plant, &budget.beside(self.analysis_bytes()))?;
                self.relation.get_or_init(|| relation)
            }
        };
        let (part, mut is_alike) = (|id: u32| plant.states.part(id, component), vec![false; component.name_ends.len()]);
        for id in plant.graph().nodes().filter(|&id| part(id) == state) {
            relation.look_alikes(PlantStateId(id)).for_each(|other| is_alike[part(other.0).index()] = true);
        }
        Ok((0..is_alike.len()).filter(|&at| is_alike[at]).map(StateId::new).collect())
    }

    fn time_report(&self, budget: &Budget) -> Result<TimeSummary, Error> {
        if let Some(summary) = self.time_summary.get() {
            return Ok(summary.clone());
        }
        self.plant.times()?;
        let summary = self.analysis(budget)?.time_report(budget)?;
        Ok(self.time_summary.get_or_init(|| summary).clone())
    }

    fn time_drawn_states(&self, budget: &Budget) -> Result<Vec<Option<TimeInterval>>, Error> {
        project_in_time(&self.plant, self.plant.graph().nodes(), &budget.beside(self.analysis_bytes()))
    }

    fn estimator(&self, budget: &Budget) -> Result<Box<dyn Estimator>, Error> {
        // A mark for each state, and two beliefs that may hold them all.
        budget.afford(self.bytes() + 20 * self.plant.state_count() as u64)?;
        Ok(Box::new(Predictor::new(&self.plant)))
    }

    fn bytes(&self) -> u64 {
        self.plant.bytes() + self.analysis_bytes()
    }

    fn plant(&self, _: &Budget) -> Result<&Plant, Error> {
        Ok(&self.plant)
    }
}

impl Estimator for Predictor {
    fn prediction(&self) -> Interval {
        Predictor::prediction(self)
    }

    fn observe(&mut self, event: &str, _: &Budget) -> Result<Result<Interval, Rejection>, Error> {
        Ok(Predictor::observe(self, event))
    }

    fn options(&self, _: &Budget) -> Result<Vec<(EventId, Interval)>, Error> {
        Ok(Predictor::options(self))
    }

    fn time_prediction(&self) -> Option<TimeInterval> {
        Predictor::time_prediction(self)
    }

    fn time_options(&self, _: &Budget) -> Result<Vec<(EventId, TimeInterval)>, Error> {
        Ok(Predictor::time_options(self))
    }

    fn belief(&self, budget: &Budget) -> Result<Vec<DrawnState>, Error> {
        project(&self.plant, self.belief.iter().copied(), budget)
    }

    fn time_belief(&self, budget: &Budget) -> Result<Vec<Option<TimeInterval>>, Error> {
        project_in_time(&self.plant, self.belief.iter().copied(), budget)
    }

    fn belief_size(&self, _: &Budget) -> Result<Count, Error> {
        Ok(self.belief.len().into())
    }

    fn places(&self, most: usize, budget: &Budget) -> Result<Vec<Place>, Error> {
        let mut belief = Predictor::belief(self);
        belief.truncate(most);
        let places = belief.iter().map(|state| size_of::<Place>() as u64 + self.plant.place_bytes(state.0));
        budget.afford(self.plant.bytes() + places.sum::<u64>())?;
        Ok(belief.iter().map(|&state| self.plant.place(state)).collect())
    }

    fn values(&self, budget: &Budget) -> Result<Vec<PossibleValues>, Error> {
        let (states, mut possible) = (&self.plant.states, Vec::new());
        let mut held = self.plant.bytes();
        for variable in &states.variables {
            budget.afford(held + 20 * self.belief.len() as u64)?;
            let mut numbers: Vec<i32> = self.belief.iter().map(|&state| variable.number(states.key(state))).collect();
            numbers.sort_unstable();
            numbers.dedup();
            let values = PossibleValues::new(&variable.name, &variable.domain, &numbers);
            held += bytes(&values.ranges);
            possible.push(values);
        }
        Ok(possible)
    }

    fn duplicate(&self) -> Box<dyn Estimator> {
        Box::new(self.clone())
    }
}

/// What these plant states say of the automata's states.
fn project(plant: &Plant, states: impl Iterator<Item = u32>, budget: &Budget) -> Result<Vec<DrawnState>, Error> {
    let components = &plant.states.components;
    let count: usize = components.iter().map(|component| component.name_ends.len()).sum();
    budget.afford(plant.bytes() + count as u64 * size_of::<DrawnState>() as u64)?;
    let (mut drawn, mut starts) = (Vec::with_capacity(count), Vec::new());
    for component in components {
        starts.push(drawn.len());
        let unseen = |state| DrawnState { automaton: component.automaton, state, healthy: None, faulty: false };
        drawn.extend((0..component.name_ends.len()).map(StateId::new).map(unseen));
    }
    for state in states.map(PlantStateId) {
        let interval = plant.interval(state);
        for (start, (_, part)) in starts.iter().zip(plant.parts(state)) {
            let drawn = &mut drawn[start + part.index()];
            if plant.is_faulty(state) {
                drawn.faulty = true;
            } else {
                drawn.healthy = Some(drawn.healthy.map_or(interval, |known| known.hull(interval)));
            }
        }
    }
    drawn.retain(|drawn| drawn.faulty || drawn.healthy.is_some());
    Ok(drawn)
}

/// For each state that [`project`] gives, the hull in time of the healthy ones among these that have it.
fn project_in_time(
    plant: &Plant,
    states: impl Iterator<Item = u32> + Clone,
    budget: &Budget,
) -> Result<Vec<Option<TimeInterval>>, Error> {
    let (times, drawn) = (plant.times()?, project(plant, states.clone(), budget)?);
    let components = &plant.states.components;
    let count: usize = components.iter().map(|component| component.name_ends.len()).sum();
    budget.afford(plant.bytes() + (count * (size_of::<DrawnState>() + 2 * size_of::<TimeInterval>())) as u64)?;
    let mut hulls = Vec::with_capacity(drawn.len());
    for component in components {
        let mut own: Vec<Option<TimeInterval>> = vec![None; component.name_ends.len()];
        for state in states.clone().filter(|&state| plant.healthy(state)) {
            let (hull, interval) = (&mut own[plant.states.part(state, component).index()], times.hull(&[state]));
            *hull = Some(hull.map_or(interval, |known| known.hull(interval)));
        }
        let reached = drawn.iter().filter(|drawn| drawn.automaton == component.automaton);
        hulls.extend(reached.map(|drawn| own[drawn.state.index()]));
    }
    Ok(hulls)
}
