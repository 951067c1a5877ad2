//! Answers for the canvas, the stepper and playing the system.

use std::collections::HashMap;

use forewarn_core::{
    Distance, Error, EventId, Model, Plant, PlantStateId, Predictor, Rejection, StateId, TimeInterval,
};

use crate::cache::Cache;
use crate::measure::{Measure, widened};
use crate::protocol::{Move, Play, StateFacts, Trace};

/// More states than a canvas ever draws at once.
pub(crate) const MOST_BELIEVED: usize = 600;
const MOST_LISTED: usize = 8;
const MOST_OPTIONS: usize = 60;

/// For each automaton and each of its states, what the given plant states say of it. Names are left empty.
fn gather(cache: &Cache, states: impl Iterator<Item = PlantStateId>) -> Result<Vec<Vec<StateFacts>>, Error> {
    let plant = cache.plant()?;
    let mut facts: Vec<_> = cache.model.automata.iter().map(|a| vec![StateFacts::default(); a.states.len()]).collect();
    for state in states {
        let interval = plant.time_interval(state).unwrap_or_else(|| widened(plant.interval(state)));
        for (automaton, part) in plant.parts(state) {
            let facts = &mut facts[automaton][part.index()];
            match plant.is_faulty(state) {
                true => facts.faulty = true,
                false => facts.healthy = Some(facts.healthy.map_or(interval, |known| known.hull(interval))),
            }
        }
    }
    Ok(facts)
}

pub(crate) fn distances(cache: &Cache, shown: &[Vec<StateId>]) -> Result<Vec<Vec<StateFacts>>, Error> {
    let facts = gather(cache, (0..cache.plant()?.state_count()).map(PlantStateId::new))?;
    let of_automaton = |(index, states): (usize, &Vec<StateId>)| {
        let named = |state: &StateId| {
            let name = cache.model.automata.get(index)?.states.get(state.index())?.name.clone();
            Some(StateFacts { name, ..facts[index][state.index()].clone() })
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

fn prediction(predictor: &Predictor) -> TimeInterval {
    predictor.time_prediction().unwrap_or_else(|| widened(predictor.prediction()))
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

pub(crate) fn ends(plant: &Plant, cases: &[Vec<String>]) -> Vec<Option<TimeInterval>> {
    let start = Predictor::new(plant);
    let end = |events: &Vec<String>| {
        let mut predictor = start.clone();
        let fits = |event: &String| matches!(predictor.observe(event), Ok(_) | Err(Rejection::Unobservable { .. }));
        events.iter().all(fits).then(|| prediction(&predictor))
    };
    cases.iter().map(end).collect()
}

pub(crate) fn trace(cache: &Cache, events: &[String], cursor: usize) -> Result<Trace, Error> {
    let plant = cache.plant()?;
    let mut predictor = Predictor::new(plant);
    let start = prediction(&predictor);
    let (mut steps, mut blocked, mut at_cursor) = (Vec::new(), None, None);
    for event in events {
        if steps.len() == cursor {
            at_cursor = Some(predictor.clone());
        }
        match predictor.observe(event) {
            Ok(_) => steps.push(Some(prediction(&predictor))),
            Err(Rejection::Unobservable { .. }) => steps.push(None),
            Err(rejection) => {
                blocked = Some(rejection.to_string());
                break;
            }
        }
    }

    let predictor = at_cursor.unwrap_or(predictor);
    let belief = predictor.belief();
    let believed =
        gather(cache, belief.iter().copied())?.into_iter().zip(&cache.model.automata).map(|(facts, automaton)| {
            let believed =
                facts.into_iter().zip(&automaton.states).filter(|(facts, _)| facts.faulty || facts.healthy.is_some());
            believed
                .take(MOST_BELIEVED)
                .map(|(facts, state)| StateFacts { name: state.name.clone(), ..facts })
                .collect()
        });
    let measure = Measure::of(&cache.model);
    let options = match measure {
        Measure::Observations => predictor.options().into_iter().map(|(event, next)| (event, widened(next))).collect(),
        Measure::Time(_) => predictor.time_options(),
    };
    let observed = events.iter().zip(&steps).filter(|(_, step)| step.is_some()).map(|(event, _)| event.as_str());
    Ok(Trace {
        moments: moments(&cache.model, observed),
        has_happened: predictor.prediction().max == Distance::Finite(0),
        measure,
        start,
        cursor: cursor.min(steps.len()),
        steps,
        blocked,
        prediction: prediction(&predictor),
        options: options.into_iter().map(|(event, next)| (plant.event_name(event).to_owned(), next)).collect(),
        believed: believed.collect(),
        belief: belief.iter().take(MOST_LISTED).map(|&state| plant.place(state)).collect(),
        belief_size: belief.len(),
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
