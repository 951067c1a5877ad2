//! The symbolic engine against the explicit one, which the other tests hold to brute force.

use std::ops::ControlFlow;

use proptest::prelude::*;

use super::random::{Dice, link, small_model};
use super::random_guarded::guarded_model;
use super::time_agreement::timed_model;
use super::{model, seeded, symbolic};
use crate::Distance::{Finite, Infinite};
use crate::{
    Automaton, Budget, Domain, EngineChoice, Error, Model, ProblemKind, Property, Solver, State, StateId, Variable,
    choose_sensors,
};

/// A small model beside a few automata that share events with it and with each other.
fn network(seed: u64) -> Model {
    let (mut model, dice) =
        (if seed.is_multiple_of(2) { small_model(seed) } else { timed_model(seed) }, &mut Dice(!seed));
    for at in 0..4 {
        let (mut part, size) = (Automaton::new(format!("N{at}")), 2 + dice.below(2));
        part.states = (0..size).map(|state| State::new(format!("n{state}"))).collect();
        part.states[0].initial = true;
        for state in 0..size {
            let event = if dice.percent(15) { "a".to_owned() } else { format!("e{}", at + dice.below(3)) };
            let event = model.ensure_event(&event).index();
            model.events[event].observable &= dice.percent(75);
            link(&mut part, state, event, (state + 1) % size);
        }
        model.automata.push(part);
    }
    model
}

fn compare(model: &Model, dice: &mut Dice) -> Result<(), TestCaseError> {
    let budget = &Budget::default();
    let (listed, sets) = match (Solver::new(model, budget), Solver::new(model, &symbolic())) {
        (Ok(listed), Ok(sets)) => (listed, sets),
        (listed, sets) => {
            let kind = |solver: Result<Solver, Error>| solver.err().as_ref().map(std::mem::discriminant);
            prop_assert_eq!(kind(listed), kind(sets));
            return Ok(());
        }
    };
    prop_assert_eq!((listed.engine(), sets.engine()), (EngineChoice::Explicit, EngineChoice::Symbolic));
    macro_rules! same {
        ($pair:expr, |$own:ident| $question:expr) => {
            let [expected, found] = $pair.map(|$own| $question);
            prop_assert_eq!(found, expected, "{}", stringify!($question));
        };
    }
    let both = [&listed, &sets];
    // Where several states would do, each engine may name others.
    same!(both, |solver| solver.report(budget).map(|mut report| {
        let kinds: Vec<ProblemKind> = report.problems.drain(..).map(|problem| problem.kind).collect();
        report.warnings.clear();
        (report, kinds)
    }));
    same!(both, |solver| solver.diagnosis_delay(budget));
    same!(both, |solver| solver.diagnose(budget).map(|found| (found.delay, found.verdict)));
    same!(both, |solver| solver.drawn_states(budget));
    same!(both, |solver| solver.time_report(budget));
    same!(both, |solver| solver.time_drawn_states(budget));
    let interval = Property::Interval { i: dice.below(3) as u32, j: Finite(dice.below(6) as u32) };
    for property in [Property::Alarm, Property::Lead(1), Property::Lead(3), interval, Property::Diagnosable] {
        for property in [property, property.in_time()] {
            same!(both, |solver| solver.refute(property, budget).map(|found| Some(found?.observation.len())));
        }
    }
    for (automaton, own) in model.automata.iter().enumerate() {
        let state = StateId::new(dice.below(own.states.len()));
        same!(both, |solver| solver.look_alikes(automaton, state, budget));
    }

    let mut steppers = [listed.stepper(budget)?, sets.stepper(budget)?];
    for _ in 0..10 {
        let both = steppers.each_ref();
        same!(both, |stepper| (stepper.prediction(), stepper.time_prediction()));
        same!(both, |stepper| (stepper.options(budget), stepper.time_options(budget)));
        same!(both, |stepper| (stepper.belief(budget), stepper.time_belief(budget), stepper.values(budget)));
        same!(both, |stepper| (stepper.belief_size(budget), stepper.places(3, budget)));
        let event = model.events.get(dice.below(model.events.len() + 1)).map_or("none", |event| &event.name);
        same!(steppers.each_mut(), |stepper| stepper.observe(event, budget));
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn small_models_agree(seed: u64) {
        compare(&small_model(seed), &mut Dice(seed))?;
    }

    #[test]
    fn networks_agree(seed: u64) {
        compare(&network(seed), &mut Dice(seed))?;
    }

    #[test]
    fn models_with_variables_agree(seed: u64, duration in 0..3u32) {
        let mut model = guarded_model(seed);
        model.events[seed as usize % 7].duration = duration;
        compare(&model, &mut Dice(seed))?;
    }

    #[test]
    fn sensors_cost_the_same(seed: u64, goal in 0..3usize) {
        let (model, goal) = (small_model(seed), [Property::Lead(2), Property::Alarm, Property::Diagnosable][goal]);
        let [listed, sets] = [Budget::default(), symbolic()].map(|budget| choose_sensors(&model, goal, false, &budget));
        prop_assert_eq!(sets.map(|own| (own.cost, own.optimal)), listed.map(|own| (own.cost, own.optimal)));
    }
}

/// A bearing that wears as the last of a row of lamps blinks.
fn lamps(count: usize) -> Model {
    let lamp = |at: usize| format!("; off on{at} lit, lit off{at} off");
    model(&format!("A on0 A, A rattle B, B on0 C, C f D, D on0 D{}", (0..count).map(lamp).collect::<String>()))
}

#[test]
fn a_plant_too_large_to_list_gets_its_answers() {
    let (mut model, budget) = (lamps(140), &Budget::default());
    model.events[0].duration = 7;
    let solver = Solver::new(&model, budget).unwrap();
    let report = solver.report(budget).unwrap();
    assert_eq!((solver.engine(), report.plant_states.approximate()), (EngineChoice::Symbolic, 2f64.powi(142)));
    assert_eq!((report.min_distance, report.max_lead), (Finite(2), Finite(0)));
    assert!(solver.time_report(budget).unwrap().alarm_before_fault);
    assert_eq!(solver.diagnose(budget).unwrap().witness.unwrap().observation, ["rattle", "on0"]);
    assert_eq!(solver.plant(budget).err(), Some(Error::TooManyStates { limit: budget.max_states }));
    let mut stepper = solver.stepper(budget).unwrap();
    assert_eq!(stepper.observe("rattle", budget).unwrap().map(|next| (next.min, next.max)), Ok((Finite(1), Infinite)));
}

#[test]
fn a_lowered_limit_refuses_a_plant_unless_sets_are_asked_for() {
    let mut budget = Budget::default();
    budget.max_states = 1000;
    assert_eq!(Solver::new(&lamps(30), &budget).err(), Some(Error::TooManyStates { limit: 1000 }));
    budget.engine = EngineChoice::Symbolic;
    assert_eq!(Solver::new(&lamps(30), &budget).unwrap().lead(&budget), Ok(Finite(0)));
}

#[test]
fn a_long_log_stays_within_a_small_budget() {
    let (mut budget, dice, mut is_lit) = (symbolic(), &mut Dice(1), [false; 60]);
    budget.max_memory = 2 << 20;
    let mut stepper = Solver::new(&lamps(is_lit.len()), &budget).unwrap().stepper(&budget).unwrap();
    for _ in 0..20_000 {
        let lamp = dice.below(is_lit.len());
        let event = format!("{}{lamp}", if is_lit[lamp] { "off" } else { "on" });
        is_lit[lamp] ^= true;
        let soonest = 2 + u32::from(is_lit[0]);
        assert_eq!(stepper.observe(&event, &budget).unwrap().unwrap().min, Finite(soonest));
    }
}

#[test]
fn work_can_be_cancelled_or_refused_and_then_done() {
    let (mut cancelling, budget) = (symbolic(), &symbolic());
    cancelling.on_progress(|_| ControlFlow::Break(()));
    let solver = Solver::new(&lamps(300), budget).unwrap();
    assert_eq!(solver.refute(Property::Lead(1), &cancelling).err(), Some(Error::Cancelled));
    let starved = budget.beside(budget.max_memory - 1000);
    assert_eq!(solver.diagnose(&starved).err(), Some(Error::OutOfMemory { limit: budget.max_memory }));
    assert_eq!(solver.refute(Property::Lead(1), budget).unwrap().unwrap().observation, ["rattle"]);
}

#[test]
fn a_variable_too_wide_for_sets_is_named() {
    let mut model = model("A a A");
    model.variables.push(Variable::new("count", Domain::Integer { min: 0, max: 1 << 20 }));
    let refusal = Solver::new(&model, &symbolic()).unwrap_err().to_string();
    assert_eq!(refusal, "the symbolic engine cannot take this model: `count` has more than 65536 values");
}
