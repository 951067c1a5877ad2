//! The cheapest sensors for a goal, by implicit hitting sets.
//!
//! A goal only gains from more sensors. So a failing set, grown until any further sensor would succeed, leaves a
//! *core* outside it: every solution has one of those sensors. The cheapest set that hits all the cores so far is a
//! lower bound. If it succeeds it is optimal, and if not it yields a new core. Exponential at worst, hence the budget.

mod costs;
mod hitting;
mod trial;
mod trials;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::memory::block;
use crate::order::sort_by_rank;
use crate::words::some_names;
use crate::{Budget, Error, Model, Property, Witness};
use costs::Costs;
use trial::Counterexample;
use trials::Trials;

/// Branch-and-bound steps allowed for each set that the budget allows; they take about as long as trying one.
const STEPS_PER_SET: u64 = 10_000;

/// The answer to "which events should be observed?". Its serde form is the output of `forewarn sensors --json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SensorChoice {
    /// Whether any set reaches the goal.
    pub feasible: bool,
    /// The events to observe; all others are hidden. Empty if no set can work.
    pub observe: Vec<String>,
    /// The cost of all of `observe`; `None` if no set can work.
    pub cost: Option<f64>,
    /// False if the budget ran out, so that a cheaper set may exist.
    pub optimal: bool,
    /// The events of `observe` that are not observed at present.
    pub added: Vec<String>,
    /// The events observed at present that the goal does not need.
    pub unneeded: Vec<String>,
    /// How many sets were analysed.
    pub sets_tried: usize,
    /// The answer in plain words.
    pub verdict: String,
    /// If no set can work, the witness that remains with every candidate observed.
    pub witness: Option<Witness>,
}

struct Search<'a> {
    model: &'a Model,
    trials: Trials,
    goal: Property,
    budget: &'a Budget,
    /// The events that may be chosen, cheapest first. A set is a flag for each event of the model.
    candidates: Vec<usize>,
    held: Vec<bool>,
    costs: Costs,
    /// Numbers in the order of the events' weights.
    ranks: Vec<u128>,
    best: Vec<bool>,
    successes: Vec<Vec<bool>>,
    sets_tried: usize,
    /// What the successes and the cores take.
    learnt_bytes: u64,
}

enum Stop {
    Budget,
    Failed(Error),
}

/// Finds the cheapest set of events to observe for a [`Property::Lead`], the alarm or diagnosability.
///
/// Fault events and those that are not `sensable` are never chosen. With `keep`, every present sensor stays.
/// Among sets of equal cost, the one with the fewest new sensors wins. When [`Budget::max_sensor_sets`] is spent,
/// or the progress callback breaks, the best set so far is given. An interval in observations is refused as a
/// goal, since another sensor changes its unit. Any property in time will do.
pub fn choose_sensors(model: &Model, goal: Property, keep: bool, budget: &Budget) -> Result<SensorChoice, Error> {
    if let Property::Interval { .. } = goal {
        return Err(Error::Inconsistent("sensors are chosen for a lead, the alarm or diagnosability".to_owned()));
    }
    let events = &model.events;
    let held: Vec<bool> = events.iter().map(|event| keep && event.observable).collect();
    let costs = Costs::new(events, |e| held[e] || events[e].sensable && !events[e].fault)?;
    let ranks = costs.ranks();
    let mut candidates: Vec<usize> =
        (0..events.len()).filter(|&e| events[e].sensable && !events[e].fault && !held[e]).collect();
    sort_by_rank(&mut candidates, |event| ranks[event]);
    let mut best = held.clone();
    candidates.iter().for_each(|&event| best[event] = true);

    let trials = Trials::new(model, budget)?;
    goal.check(model.has_durations())?;
    let wanted = goal.in_words(&model.time_unit);
    let mut choice = SensorChoice {
        feasible: trials.holds(&best, goal, budget)?,
        observe: Vec::new(),
        cost: None,
        optimal: true,
        added: Vec::new(),
        unneeded: Vec::new(),
        sets_tried: 1,
        verdict: format!("No choice of sensors gives {wanted}."),
        witness: None,
    };
    if !choice.feasible {
        choice.witness = trials.witness(&best, goal, budget)?;
        return Ok(choice);
    }

    let mut search = Search {
        model,
        trials,
        goal,
        budget,
        candidates,
        held,
        costs,
        ranks,
        best,
        successes: Vec::new(),
        sets_tried: 1,
        learnt_bytes: 0,
    };
    let outcome = search.optimise();
    let (needed, _) = search.pruned(search.best.clone(), |event| keep && events[event].observable);
    if let Err(Stop::Failed(error)) = outcome {
        return Err(error);
    }
    let names = |wanted: &dyn Fn(usize) -> bool| {
        (0..events.len()).filter(|&e| wanted(e)).map(|e| events[e].name.clone()).collect()
    };
    let cost = search.costs.total(&search.best)?;
    choice.observe = names(&|event| search.best[event]);
    choice.added = names(&|event| search.best[event] && !events[event].observable);
    choice.unneeded = names(&|event| !needed[event] && events[event].observable);
    choice.verdict = match choice.observe.len() {
        0 => format!("No sensor is needed for {wanted}."),
        count => {
            let (names, cost) = (some_names(&choice.observe, 12, count), costs::in_words(cost));
            format!("For {wanted}, observe {names}, at a cost of {cost}.")
        }
    };
    Ok(SensorChoice { cost: Some(cost), optimal: outcome.is_ok(), sets_tried: search.sets_tried, ..choice })
}

impl Search<'_> {
    fn optimise(&mut self) -> Result<(), Stop> {
        // A good set first, in case the budget runs out.
        let held = self.held.clone();
        let (pruned, outcome) = self.pruned(self.best.clone(), |event| !held[event]);
        self.best = pruned;
        outcome?;

        let mut cores: Vec<Vec<usize>> = Vec::new();
        let mut steps = (self.budget.max_sensor_sets as u64).saturating_mul(STEPS_PER_SET);
        let mut floor = BigUint::ZERO;
        loop {
            let range = &floor..&self.weight(&self.best);
            let lighter = hitting::lightest(&cores, &self.costs.weights, &self.ranks, range, &mut steps);
            let Some(hitting) = lighter.map_err(|_| Stop::Budget)? else { return Ok(()) };
            floor = self.weight(&hitting);
            let mut set: Vec<bool> = hitting.iter().zip(&self.held).map(|(hit, held)| hit | held).collect();
            // Cores that share no sensor raise the bound fastest, so collect several before solving again.
            while !self.succeeds(&set)? {
                let core = self.core_outside(set.clone())?;
                core.iter().for_each(|&event| set[event] = true);
                self.learnt_bytes += 2 * block(size_of_val(&core[..]));
                cores.push(core);
            }
        }
    }

    fn weight(&self, set: &[bool]) -> BigUint {
        self.candidates.iter().filter(|&&event| set[event]).map(|&event| &self.costs.weights[event]).sum()
    }

    fn trial_budget(&self) -> Budget {
        self.trials.among_many(self.budget).beside(self.learnt_bytes)
    }

    /// Drops from a successful set each optional sensor that it can spare, dearest first, as far as the budget goes.
    fn pruned(&mut self, mut set: Vec<bool>, optional: impl Fn(usize) -> bool) -> (Vec<bool>, Result<(), Stop>) {
        let mut events: Vec<usize> = (0..set.len()).filter(|&event| set[event] && optional(event)).collect();
        sort_by_rank(&mut events, |event| u128::MAX - self.ranks[event]);
        for event in events {
            set[event] = false;
            let outcome = self.succeeds(&set);
            set[event] = !matches!(outcome, Ok(true));
            if let Err(stop) = outcome {
                return (set, Err(stop));
            }
        }
        (set, Ok(()))
    }

    fn succeeds(&mut self, set: &[bool]) -> Result<bool, Stop> {
        let covers = |small: &[bool]| small.iter().zip(set).all(|(small, large)| small <= large);
        let succeeds = self.successes.iter().any(|known| covers(known)) || {
            if self.sets_tried >= self.budget.max_sensor_sets
                || self.budget.report("sensor sets", self.sets_tried).is_err()
            {
                return Err(Stop::Budget);
            }
            self.sets_tried += 1;
            let holds = self.trials.holds(set, self.goal, &self.trial_budget())?;
            if holds {
                self.learnt_bytes += 2 * block(set.len());
                self.successes.push(set.to_vec());
            }
            holds
        };
        if succeeds && covers(&self.held) && self.weight(set) < self.weight(&self.best) {
            self.best = set.to_vec();
        }
        Ok(succeeds)
    }

    /// Grows a failing set until it is maximal. Its witness shows many sensors to be useless with no analysis.
    fn core_outside(&mut self, mut set: Vec<bool>) -> Result<Vec<usize>, Stop> {
        if let Some(witness) = self.trials.cheap_witness(&set, self.goal, &self.trial_budget())? {
            let counterexample = Counterexample::new(self.model, &witness);
            for &event in &self.candidates {
                if !std::mem::replace(&mut set[event], true) {
                    set[event] = counterexample.stands(&set);
                }
            }
        }
        for event in self.candidates.clone() {
            if !std::mem::replace(&mut set[event], true) {
                set[event] = !self.succeeds(&set)?;
            }
        }
        Ok(self.candidates.iter().copied().filter(|&event| !set[event]).collect())
    }
}

impl From<Error> for Stop {
    /// A set that is too hard to analyse ends the search, but not the best set so far.
    fn from(error: Error) -> Self {
        if let Error::OutOfMemory { .. } | Error::Cancelled = error { Self::Budget } else { Self::Failed(error) }
    }
}
