//! Every witness replays on the model, refutes what it says, and is as short as can be.

use proptest::prelude::*;

use super::brute_force::BruteForce;
use super::random::small_model;
use super::{FIGURE_1, analysis, every_method, seeded};
use crate::Distance::{self, Finite, Infinite};
use crate::{Budget, Ending, Model, Plant, Property, Run, Solver, Step, Witness};

fn seen(steps: &[Step]) -> Vec<String> {
    steps.iter().filter(|step| step.observable).map(|step| step.event.clone()).collect()
}

/// Replays the run, checks its ending, and gives its states.
fn replay(checker: &BruteForce, run: &Run, observation: &[String]) -> Vec<usize> {
    let mut states = vec![checker.find(&run.start)];
    assert!(checker.initial.contains(&states[0]));
    for (at, step) in run.steps.iter().enumerate() {
        let event = checker.model.find_event(&step.event).unwrap().index();
        assert_eq!(step.observable, checker.model.events[event].observable);
        states.push(checker.find(&step.to));
        assert!(checker.moves[states[at]].contains(&(event, states[at + 1])));
    }
    assert_eq!(seen(&run.steps[..run.shared]), observation);
    let last = states[run.steps.len()];
    assert_eq!(run.loop_from.is_some(), run.ending == Ending::Loop);
    assert!(match run.ending {
        Ending::Fault => checker.faulty(last),
        Ending::Healthy => !checker.faulty(last),
        Ending::DeadEnd => checker.moves[last].is_empty(),
        Ending::Loop => run.loop_from.is_some_and(|from| from < run.steps.len() && states[from] == last),
    });
    states
}

fn check_against_predictability(checker: &BruteForce, witness: &Witness, i: u32, j: Distance) {
    let faulty = replay(checker, &witness.faulty, &witness.observation);
    assert_eq!(witness.faulty.ending, Ending::Fault);
    let waited = |run: &Run| seen(&run.steps[run.shared..]).len() as u32;
    if let Some(run) = &witness.healthy {
        assert!(replay(checker, run, &witness.observation).iter().all(|&state| !checker.faulty(state)));
        assert_eq!(
            witness.prediction.max,
            if run.ending == Ending::Healthy { Finite(waited(run) + 1) } else { Infinite }
        );
    }
    let alarm = witness.property == Property::Alarm;
    if alarm && checker.faulty(faulty[0]) || !alarm && checker.prediction(&checker.beliefs[0].0).min < Finite(i) {
        assert!(witness.observation.is_empty() && waited(&witness.faulty) < i);
        return;
    }
    assert!(witness.healthy.is_some() && witness.prediction.max > j);
    if alarm {
        assert!(checker.about_to_fail(faulty[witness.faulty.shared]) && faulty.len() == witness.faulty.shared + 2);
    } else {
        assert!(Finite(waited(&witness.faulty)) == witness.prediction.min && witness.prediction.min <= Finite(i));
    }
    let refutes = checker.beliefs.iter().filter(|(belief, _)| {
        let prediction = checker.prediction(belief);
        let near =
            if alarm { belief.iter().any(|&state| checker.about_to_fail(state)) } else { prediction.min <= Finite(i) };
        near && prediction.max > j
    });
    assert_eq!(Some(witness.observation.len()), refutes.map(|(_, length)| *length).min());
}

fn check_against_diagnosability(checker: &BruteForce, witness: &Witness, j: Distance) {
    let (faulty, healthy) = (&witness.faulty, witness.healthy.as_ref().unwrap());
    assert!(checker.faulty(replay(checker, faulty, &witness.observation)[faulty.shared]));
    assert!(matches!(faulty.ending, Ending::Loop | Ending::DeadEnd));
    assert!(replay(checker, healthy, &witness.observation).iter().all(|&state| checker.distances[state].max > j));
    let halves = |run: &Run| {
        let (stem, cycle) = run.steps.split_at(run.loop_from.unwrap_or(run.steps.len()));
        (seen(stem), seen(cycle))
    };
    assert_eq!(halves(faulty), halves(healthy));
    assert_eq!(Some(witness.observation.len()), checker.shortest_undiagnosed(j));
}

pub fn check_every_property(model: &Model) {
    let checker = BruteForce::new(model);
    let any_finite = Finite(checker.states.len() as u32);
    let mut cases = vec![(Property::Alarm, 1, any_finite), (Property::Diagnosable, 0, Finite(0))];
    for i in 0..5 {
        let waits = [0, 1, 2, 3, 5].map(Finite).into_iter().chain([Infinite]);
        cases.extend(waits.map(|j| (Property::Interval { i, j }, i, j)));
        cases.push((Property::Lead(i + 1), i + 1, any_finite));
    }
    let solvers: Vec<_> = every_method().map(|budget| (Solver::new(model, &budget).unwrap(), budget)).collect();
    for (property, i, j) in cases {
        let holds = if property == Property::Alarm { checker.alarm() } else { checker.predictable(i, j) };
        for (solver, budget) in &solvers {
            let witness = solver.refute(property, budget).unwrap();
            assert_eq!(witness.is_none(), holds, "{property} {:?} {:?}", budget.engine, budget.strategy);
            match witness {
                Some(witness) if i == 0 => check_against_diagnosability(&checker, &witness, j),
                Some(witness) => check_against_predictability(&checker, &witness, i, j),
                None => {}
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_property_holds_or_has_a_sound_shortest_witness(seed: u64) {
        check_every_property(&small_model(seed));
    }

    #[test]
    fn a_confusion_is_a_shortest_way_to_both_states(seed: u64) {
        let model = small_model(seed);
        let checker = BruteForce::new(&model);
        let plant = Plant::new(&model, &Budget::default()).unwrap();
        for (p, q) in plant.states().into_iter().flat_map(|p| plant.states().into_iter().map(move |q| (p, q))) {
            let both = [p, q].map(|state| checker.find(&plant.place(state))).into();
            let holding_both = checker.beliefs.iter().filter(|(belief, _)| belief.is_superset(&both));
            let shortest = holding_both.map(|(_, length)| *length).min();
            let observation = plant.confusion(p, q, &Budget::default()).unwrap();
            prop_assert_eq!(observation.as_ref().map(Vec::len), shortest);
            if let Some(observation) = observation {
                let step = |belief, name: &String| checker.after(&belief, |event| model.events[event].name == *name);
                prop_assert!(observation.iter().fold(checker.beliefs[0].0.clone(), step).is_superset(&both));
            }
        }
    }
}

#[test]
fn each_kind_of_witness_has_its_sentence() {
    let interval = |i, j| Property::Interval { i, j: Finite(j) };
    for (model, property, sentence) in [
        (
            FIGURE_1,
            Property::Lead(2),
            "After `a`, two runs look the same: one fails in 2 observations, the other stays healthy for ever.",
        ),
        (
            FIGURE_1,
            interval(1, 1),
            "After `a` `d`, two runs look the same: one fails in 1 observation, \
             the other is still healthy after 1 observation.",
        ),
        (
            FIGURE_1,
            Property::Lead(4),
            "At the start, the fault can come in 3 observations, too soon for a warning 4 observations ahead.",
        ),
        (
            FIGURE_1,
            interval(2, 1),
            "After `a`, the fault is at least 2 observations away, so it cannot also come within 1.",
        ),
        (
            "A a B, B f C, B b D",
            Property::Alarm,
            "After `a`, two runs look the same: one fails with its next event, the other stops without a fault.",
        ),
        ("A! a A", Property::Alarm, "The system can start faulty, before anything is observed."),
        (
            "A a A, A f B, B a B",
            Property::Diagnosable,
            "At the start, one run is faulty and goes on for ever, showing nothing that a healthy run would not show.",
        ),
    ] {
        assert_eq!(analysis(model).refute(property, &Budget::default()).unwrap().unwrap().explanation, sentence);
    }
}
