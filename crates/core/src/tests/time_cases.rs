//! Time on small models: its words, its extremes, and automata that wait.

use super::model;
use crate::Time::{Finite, Infinite};
use crate::{Budget, Error, Machine, Model, Property, Solver, TimeInterval, Waiting};

fn timed(text: &str, durations: &[(&str, u32)]) -> Model {
    let mut model = model(text);
    for &(name, duration) in durations {
        let event = model.find_event(name).unwrap();
        model.events[event.index()].duration = duration;
    }
    model.time_unit = "minutes".to_owned();
    model
}

fn solver(model: &Model) -> Solver {
    Solver::new(model, &Budget::default()).unwrap()
}

fn waiting(model: &Model, property: Property) -> Option<Waiting> {
    solver(model).refute(property, &Budget::default()).unwrap().unwrap().waiting(model)
}

#[test]
fn the_verdict_and_the_witness_speak_in_the_unit() {
    let model = timed("A r A, A w B, B a C!, B b C", &[("r", 1), ("a", 30), ("b", 45)]);
    let (solver, budget) = (solver(&model), Budget::default());
    let verdict = solver.time_report(&budget).unwrap().verdict;
    assert_eq!(verdict, "Every fault is announced at least 30 minutes ahead, and then comes within 45.");
    let reason = |property| solver.refute(property, &budget).unwrap().unwrap().explanation;
    assert_eq!(
        reason(Property::IntervalInTime { i: 30, j: Finite(44) }),
        "After `w`, two runs look the same: one fails with its next event, the other fails only 45 minutes from now."
    );
    assert_eq!(
        reason(Property::LeadInTime(31)),
        "At the start, the fault can come in 30 minutes, too soon for a warning 31 minutes ahead."
    );
    let after = solver.time_prediction_after(&["w".to_owned()], &budget).unwrap();
    assert_eq!(after.in_words("minutes"), "Fault in 30 to 45 minutes");
}

#[test]
fn units_agree_with_their_number() {
    for (unit, one, two) in [
        ("minutes", "1 minute", "2 minutes"),
        ("flight hour", "1 flight hour", "2 flight hours"),
        ("batches", "1 batch", "2 batches"),
        ("ms", "1 ms", "2 ms"),
        ("µs", "1 µs", "2 µs"),
        ("min", "1 min", "2 min"),
        (" ", "1 time unit", "2 time units"),
    ] {
        assert_eq!([1, 2].map(|count| Finite(count).in_words(unit)), [one, two]);
    }
    assert_eq!(TimeInterval { min: Finite(1), max: Infinite }.in_words("days"), "Fault in 1 day or more, or never");
}

#[test]
fn the_largest_durations_add_up() {
    let model = timed("A a A, A w B, B a C, C a D, D a E!", &[("a", u32::MAX)]);
    let report = solver(&model).time_report(&Budget::default()).unwrap();
    let corners: Vec<_> = report.bounds.iter().map(|corner| (corner.i, corner.j)).collect();
    assert_eq!(corners, [1, 2, 3].map(|steps| steps * u64::from(u32::MAX)).map(|time| (time, Finite(time))));
}

#[test]
fn a_question_in_time_needs_durations() {
    let (solver, budget) = (solver(&model("A a B!")), Budget::default());
    assert!(matches!(solver.time_report(&budget), Err(Error::Inconsistent(_))));
    assert!(matches!(solver.time_diagnose(&budget), Err(Error::Inconsistent(_))));
    assert!(matches!(solver.refute(Property::LeadInTime(1), &budget), Err(Error::Inconsistent(_))));
    assert_eq!(solver.stepper(&budget).unwrap().time_prediction(), None);
    let plant = solver.plant(&budget).unwrap();
    assert_eq!(Machine::in_time(plant, &budget), Machine::new(plant, &budget));
}

#[test]
fn the_machine_keeps_apart_what_time_tells_apart() {
    // After `a` and after `b` the observations to come are the same, but not the time.
    let model = timed("A a B, A b C, B t C, C c D!", &[("t", 5), ("c", 1)]);
    let (solver, mut budget) = (solver(&model), Budget::default());
    let plant = solver.plant(&budget).unwrap();
    let size = |machine: Result<Machine, Error>| machine.unwrap().minimised().states.len();
    assert_eq!((size(Machine::new(plant, &budget)), size(Machine::in_time(plant, &budget))), (3, 4));
    let predictor = crate::Predictor::new(plant);
    for (count, is_whole) in [(2, false), (4, true)] {
        let (near, flag) = Machine::around_in_time(&predictor, count, &budget).unwrap();
        assert_eq!((near.states.len(), near.states[0].time, flag), (count, predictor.time_prediction(), is_whole));
    }
    budget.max_beliefs = 3;
    assert_eq!(Machine::in_time(plant, &budget), Err(Error::TooManyBeliefs { limit: 3 }));
}

#[test]
fn a_lamp_that_blinks_while_the_pump_waits_is_named() {
    let mut model = model("A r A, A w B, B t C, C a D!; L blink L");
    let found = waiting(&model, Property::Lead(1)).unwrap();
    let names: Vec<_> = found.events.iter().map(|event| model.events[event.index()].name.as_str()).collect();
    assert_eq!((found.automaton, names), (0, vec!["r", "w", "a"]));
    assert!(found.explanation.starts_with("This only shows `G1` looping while `G0` waits."));
    found.events.iter().for_each(|event| model.events[event.index()].duration = 1);
    assert_eq!(solver(&model).time_report(&Budget::default()).unwrap().max_lead, Finite(1));

    let hidden_fault = super::model("A r A, A f B, B d B; L blink L");
    assert_eq!(waiting(&hidden_fault, Property::Diagnosable).unwrap().automaton, 0);
    let timed_lamp = timed("A w B, B a C!; L blink L", &[("blink", 1), ("a", 1)]);
    assert_eq!(waiting(&timed_lamp, Property::LeadInTime(1)).unwrap().automaton, 0);
}

#[test]
fn other_witnesses_name_nobody() {
    // The failing automaton loops itself; is beyond any fault; fails too soon.
    assert_eq!(waiting(&model("A r A, A a B!"), Property::Lead(1)), None);
    assert_eq!(waiting(&model("A w Z, A w B, B a C!; L blink M, M a M, M blink M"), Property::Lead(1)), None);
    assert_eq!(waiting(&model("A a B!; L blink L"), Property::Lead(2)), None);
}
