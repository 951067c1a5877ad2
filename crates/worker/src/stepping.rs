//! Answers for the canvas, the stepper and playing the system.

use std::collections::HashMap;

use forewarn_core::{Budget, Distance, DrawnState, Error, EventId, Model, Plant, PlantStateId, PossibleValues};
use forewarn_core::{Predictor, Rejection, Solver, StateId, TimeInterval};

use crate::cache::Cache;
use crate::measure::{Measure, widened};
use crate::protocol::{Believed, Move, Play, StateFacts, Trace};
use crate::trail::prediction;

/// More states than a canvas ever draws at once.
pub(crate) const MOST_BELIEVED: usize = 600;
const MOST_LISTED: usize = 8;
const MOST_OPTIONS: usize = 60;

/// A drawn state that some run reaches, with its healthy interval in the model's measure.
pub(crate) type Reached = (DrawnState, Option<TimeInterval>);

/// In the model's order.
pub(crate) fn drawn_states(solver: &Solver, measure: &Measure, budget: &Budget) -> Result<Vec<Reached>, Error> {
    let states = solver.drawn_states(budget)?.into_iter();
    Ok(match measure {
        Measure::Observations => states.map(|drawn| (drawn, drawn.healthy.map(widened))).collect(),
        Measure::Time(_) => states.zip(solver.time_drawn_states(budget)?).collect(),
    })
}

pub(crate) fn distances(cache: &Cache, shown: &[Vec<StateId>]) -> Result<Vec<Vec<StateFacts>>, Error> {
    let reached = cache.drawn_states()?;
    let of_automaton = |(index, states): (usize, &Vec<StateId>)| {
        let named = |&state: &StateId| {
            let name = cache.model.automata.get(index)?.states.get(state.index())?.name.clone();
            let at = reached.binary_search_by_key(&(index, state), |(drawn, _)| (drawn.automaton, drawn.state));
            let (healthy, faulty) = at.map_or((None, false), |at| (reached[at].1, reached[at].0.faulty));
            Some(StateFacts { name, healthy, faulty })
        };
        states.iter().filter_map(named).collect()
    };
    Ok(shown.iter().enumerate().map(of_automaton).collect())
}

/// The predictor after as many of the events as can be followed, and those of them that were observed.
pub(crate) fn follow(plant: &Plant, events: &[String]) -> (Predictor, Vec<String>) {
    let (mut predictor, mut observed) = (Predictor::new(plant), Vec::new());
    for event in events {
        match predictor.observe(event) {
            Ok(_) => observed.push(event.clone()),
            Err(Rejection::Unobservable { .. }) => {}
            Err(_) => break,
        }
    }
    (predictor, observed)
}

fn moments<'a>(model: &Model, observed: impl Iterator<Item = &'a str>) -> Option<Vec<u64>> {
    if !model.has_durations() {
        return Some((0..=observed.count() as u64).collect());
    }
    if model.events.iter().any(|event| !event.observable && event.duration > 0) {
        return None;
    }
    let durations: HashMap<&str, u32> = model.events.iter().map(|event| (&event.name[..], event.duration)).collect();
    let mut moments = vec![0];
    for event in observed {
        moments.push(moments[moments.len() - 1] + u64::from(durations[event]));
    }
    Some(moments)
}

/// The prediction at the end of each case that the model can produce.
pub(crate) fn ends(cache: &Cache, cases: &[Vec<String>]) -> Result<Vec<Option<TimeInterval>>, Error> {
    let trail = cache.trail()?.borrow();
    let end = |events: &Vec<String>| {
        let mut stepper = trail.start.clone();
        for event in events {
            if !matches!(stepper.observe(event, &cache.budget)?, Ok(_) | Err(Rejection::Unobservable { .. })) {
                return Ok(None);
            }
        }
        Ok(Some(prediction(&stepper)))
    };
    cases.iter().map(end).collect()
}

/// What each variable may hold after as many of the events as can be followed.
pub(crate) fn values(cache: &Cache, events: &[String]) -> Result<Vec<PossibleValues>, Error> {
    let (mut trail, budget) = (cache.trail()?.borrow_mut(), &cache.budget);
    let followed = trail.follow(events, budget)?.0.len();
    trail.after(followed, budget)?.values(budget)
}

pub(crate) fn trace(cache: &Cache, events: &[String], cursor: usize) -> Result<Trace, Error> {
    let (mut trail, model, budget) = (cache.trail()?.borrow_mut(), &cache.model, &cache.budget);
    let (steps, blocked) = trail.follow(events, budget)?;
    let (steps, cursor) = (steps.to_vec(), cursor.min(steps.len()));
    let stepper = trail.after(cursor, budget)?;

    let mut believed = vec![Vec::new(); model.automata.len()];
    for DrawnState { automaton, state, faulty, .. } in stepper.belief(budget)? {
        if believed[automaton].len() < MOST_BELIEVED {
            believed[automaton]
                .push(Believed { name: model.automata[automaton].states[state.index()].name.clone(), faulty });
        }
    }
    let measure = Measure::of(model);
    let options = match measure {
        Measure::Observations => {
            stepper.options(budget)?.into_iter().map(|(event, next)| (event, widened(next))).collect()
        }
        Measure::Time(_) => stepper.time_options(budget)?,
    };
    let observed = events.iter().zip(&steps).filter(|(_, step)| step.is_some()).map(|(event, _)| event.as_str());
    Ok(Trace {
        moments: moments(model, observed),
        has_happened: stepper.prediction().max == Distance::Finite(0),
        measure,
        start: prediction(&trail.start),
        cursor,
        steps,
        blocked: blocked.map(|rejection| rejection.to_string()),
        prediction: prediction(&stepper),
        options: options.into_iter().map(|(event, next)| (model.events[event.index()].name.clone(), next)).collect(),
        believed,
        belief: stepper.places(MOST_LISTED, budget)?,
        belief_size: stepper.belief_size(budget)?,
    })
}

pub(crate) fn play(plant: &Plant, choices: &[usize]) -> Play {
    let named = |&(event, to): &(Option<EventId>, PlantStateId)| Move {
        event: event.map(|event| plant.event_name(event).to_owned()),
        observable: event.is_some_and(|event| plant.is_observable(event)),
        to: plant.place(to),
    };
    let mut options: Vec<_> = plant.initial_states().map(|state| (None, state)).collect();
    let only_start = (options.len() == 1).then_some(&0);
    let mut moves = Vec::new();
    for &choice in only_start.into_iter().chain(choices) {
        let Some(&taken) = options.get(choice) else { break };
        moves.push(named(&taken));
        options = plant.transitions(taken.1).map(|(event, to)| (Some(event), to)).collect();
    }
    Play { moves, option_count: options.len(), options: options.iter().take(MOST_OPTIONS).map(named).collect() }
}
