//! The answers in time, by every method, against the brute-force checker.

use proptest::prelude::*;

use super::random::{Dice, small_model};
use super::time_brute_force::TimedBruteForce;
use super::{every_method, seeded, symbolic};
use crate::Time::{Finite, Infinite};
use crate::{
    Budget, CasePredictors, Ending, Machine, Model, Plant, Property, Run, Solver, Time, Witness, choose_sensors,
};

/// No finite time of these models is as long.
const LONG: Time = Finite(10_000);

pub fn timed_model(seed: u64) -> Model {
    let (mut model, dice) = (small_model(seed), &mut Dice(!seed));
    for event in &mut model.events {
        event.duration = [0, 0, 1, 2, 5][dice.below(5)];
    }
    model.events[dice.below(7)].duration += 1;
    model
}

fn checker(model: &Model) -> TimedBruteForce {
    TimedBruteForce::new(model, &Plant::new(model, &Budget::default()).unwrap())
}

fn holds(checker: &TimedBruteForce, property: Property) -> bool {
    match property {
        Property::IntervalInTime { i, j } => checker.predictable(i, j),
        Property::LeadInTime(i) => checker.predictable(i, LONG),
        Property::AlarmInTime => checker.alarm(),
        _ => checker.diagnosable(),
    }
}

/// Checks that the plant has the run, and gives its states and the duration of each step.
fn replay(checker: &TimedBruteForce, model: &Model, run: &Run) -> (Vec<usize>, Vec<u64>) {
    let find = |place| checker.places.iter().position(|known| known == place).unwrap();
    let (mut states, mut durations) = (vec![find(&run.start)], Vec::new());
    assert!(checker.initial.contains(&states[0]));
    for (at, step) in run.steps.iter().enumerate() {
        let (event, to) = (model.find_event(&step.event).unwrap().index(), find(&step.to));
        durations.push(checker.moves[states[at]].iter().find(|m| m.event == event && m.to == to).unwrap().duration);
        states.push(to);
    }
    let last = states[run.steps.len()];
    assert_eq!(run.loop_from.map(|from| states[from]), (run.ending == Ending::Loop).then_some(last));
    assert!(run.ending != Ending::DeadEnd || checker.moves[last].is_empty());
    (states, durations)
}

fn seen(run: &Run, steps: std::ops::Range<usize>) -> Vec<String> {
    run.steps[steps].iter().filter(|step| step.observable).map(|step| step.event.clone()).collect()
}

fn check_witness(checker: &TimedBruteForce, model: &Model, witness: &Witness) {
    let faulty = &witness.faulty;
    let (states, durations) = replay(checker, model, faulty);
    let last = states[durations.len()];
    assert!(checker.places[last].faulty);
    assert_eq!(seen(faulty, 0..faulty.shared), witness.observation);
    let (i, j) = match witness.property {
        Property::IntervalInTime { i, j } => (Some(i), j),
        Property::LeadInTime(i) => (Some(i), LONG),
        _ => (None, LONG),
    };
    let is_diagnosis = witness.property == Property::DiagnosableInTime;
    let too_soon = i.map_or(faulty.start.faulty, |i| durations.iter().sum::<u64>() < i);
    if too_soon && !is_diagnosis {
        return;
    }
    let healthy = witness.healthy.as_ref().unwrap();
    let (other_states, other_durations) = replay(checker, model, healthy);
    let other_last = other_states[other_durations.len()];
    assert!(!checker.places[other_last].faulty);
    assert_eq!(seen(healthy, 0..healthy.shared), witness.observation);
    if is_diagnosis {
        let cycle = |run: &Run| seen(run, run.loop_from.unwrap_or(run.steps.len())..run.steps.len());
        assert_eq!(seen(faulty, 0..faulty.steps.len()), seen(healthy, 0..healthy.steps.len()));
        assert_eq!(cycle(faulty), cycle(healthy));
        assert!(faulty.loop_from.map_or(!checker.can_pass(last), |from| durations[from..].iter().sum::<u64>() > 0));
        return;
    }

    // Any later moment of the faulty run leaves less than `i`, and any earlier one allows more than `j`.
    let next_moment = (faulty.shared..durations.len()).find(|&at| faulty.steps[at].observable);
    match i {
        Some(i) => assert!(next_moment.is_none_or(|at| durations[at + 1..].iter().sum::<u64>() < i)),
        None => assert_eq!(durations.len(), faulty.shared + 1),
    }
    let is_late = match healthy.ending {
        Ending::Healthy => {
            let failing = checker.moves[other_last].iter().filter(|m| checker.places[m.to].faulty);
            let before: u64 = other_durations[healthy.shared..].iter().sum();
            Finite(before + failing.map(|m| m.duration).max().unwrap()) > j
        }
        _ => {
            let takes_time = healthy.loop_from.is_some_and(|from| other_durations[from..].iter().sum::<u64>() > 0);
            j != Infinite && (takes_time || checker.intervals[other_last].min == Infinite)
        }
    };
    assert!(is_late, "{witness:?}");
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn verdicts_and_witnesses_agree(seed: u64) {
        let model = timed_model(seed);
        let checker = checker(&model);
        let soonest = checker.prediction(&checker.initial).min;
        let report = Solver::new(&model, &Budget::default()).unwrap().time_report(&Budget::default()).unwrap();
        prop_assert_eq!((report.min_distance, report.alarm_before_fault), (soonest, checker.alarm()));
        prop_assert_eq!(report.bounds.last().map_or(0, |corner| corner.i), soonest.finite().unwrap_or(0));
        prop_assert!(report.bounds.is_sorted_by(|a, b| a.i < b.i && a.j < b.j));

        // Each stair holds at its far end, and no lower `j` does at its near end.
        let mut expected = vec![(Property::AlarmInTime, checker.alarm())];
        expected.push((Property::DiagnosableInTime, checker.diagnosable()));
        let mut from = 1;
        for corner in &report.bounds {
            let lower = corner.j.finite().map_or(LONG, |j| Finite(j - 1));
            expected.push((Property::IntervalInTime { i: corner.i, j: corner.j }, true));
            expected.push((Property::IntervalInTime { i: from, j: lower }, false));
            from = corner.i + 1;
        }
        expected.push((Property::IntervalInTime { i: from, j: Infinite }, soonest == Infinite));
        if let Finite(lead) = report.max_lead {
            expected.extend((lead > 0).then_some((Property::LeadInTime(lead), true)));
            expected.push((Property::LeadInTime(lead + 1), false));
        }
        for &(property, answer) in &expected {
            prop_assert_eq!(holds(&checker, property), answer, "{}", property);
        }
        for budget in every_method() {
            let solver = Solver::new(&model, &budget).unwrap();
            prop_assert_eq!(&solver.time_report(&budget).unwrap(), &report, "{:?}", budget.strategy);
            for &(property, answer) in &expected {
                let witness = solver.refute(property, &budget).unwrap();
                prop_assert_eq!(witness.is_none(), answer, "{} {:?}", property, budget.strategy);
                if let Some(witness) = witness {
                    check_witness(&checker, &model, &witness);
                }
            }
        }
    }

    #[test]
    fn predictors_agree(seed: u64, on_sets: bool) {
        let (model, budget) = (timed_model(seed), if on_sets { symbolic() } else { Budget::default() });
        let (checker, solver) = (checker(&model), Solver::new(&model, &budget).unwrap());
        let plant = solver.plant(&budget).unwrap();
        for state in plant.states() {
            prop_assert_eq!(plant.time_interval(state), Some(checker.intervals[state.index()]));
        }
        let (drawn, hulls) = (solver.drawn_states(&budget).unwrap(), solver.time_drawn_states(&budget).unwrap());
        prop_assert_eq!(drawn.len(), hulls.len());
        for (drawn, hull) in drawn.iter().zip(hulls) {
            let has_it = |&state: &_| plant.parts(state).any(|part| part == (drawn.automaton, drawn.state));
            let own = plant.states().into_iter().filter(|&state| !plant.is_faulty(state)).filter(has_it);
            prop_assert_eq!(hull, own.map(|state| checker.intervals[state.index()]).reduce(|a, b| a.hull(b)));
        }

        let machine = Machine::in_time(plant, &budget).unwrap();
        let mut machines = [(machine.minimised(), 0), (machine, 0)];
        let (mut stepper, mut cases) = (solver.stepper(&budget).unwrap(), CasePredictors::new(plant));
        let (mut entered, dice) = (checker.initial.clone(), &mut Dice(seed));
        for _ in 0..25 {
            let prediction = Some(checker.prediction(&entered));
            prop_assert_eq!((stepper.time_prediction(), cases.time_prediction(1)), (prediction, prediction));
            prop_assert_eq!(cases.time_prediction(0), Some(checker.prediction(&checker.initial)));
            for (machine, at) in &machines {
                let state = &machine.states[*at];
                prop_assert_eq!((state.time, state.interval), (prediction, stepper.prediction()));
            }
            let options = stepper.time_options(&budget).unwrap();
            prop_assert_eq!(options.len(), stepper.options(&budget).unwrap().len());
            if options.is_empty() {
                break;
            }
            let (event, promised) = options[dice.below(options.len())];
            let name = plant.event_name(event);
            entered = checker.enter(&entered, event.index());
            prop_assert_eq!(promised, checker.prediction(&entered));
            stepper.observe(name, &budget).unwrap().unwrap();
            cases.observe(1, name).unwrap();
            for (machine, at) in &mut machines {
                let next = machine.states[*at].next.iter().find(|next| machine.events[next.0 as usize] == name);
                *at = next.unwrap().1.index();
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn sensors_are_the_cheapest(seed: u64, i in 1..4u64, slack in 0..8u64) {
        let model = timed_model(seed);
        let candidates: Vec<usize> = (0..model.events.len()).filter(|&e| !model.events[e].fault).collect();
        let observing = |is_seen: &dyn Fn(usize) -> bool| {
            let mut model = model.clone();
            model.events.iter_mut().enumerate().for_each(|(e, event)| event.observable = is_seen(e));
            checker(&model)
        };
        let mut sets: Vec<u32> = (0..1 << candidates.len()).collect();
        sets.sort_by_key(|set| set.count_ones());
        let goals = [Property::LeadInTime(i), Property::IntervalInTime { i, j: Finite(i + slack) }];
        for goal in goals.into_iter().chain([Property::AlarmInTime, Property::DiagnosableInTime]) {
            let has = |set: u32, e| candidates.iter().position(|&c| c == e).is_some_and(|at| set >> at & 1 == 1);
            let least = sets.iter().find(|&&set| holds(&observing(&|e| has(set, e)), goal));
            let choice = choose_sensors(&model, goal, false, &Budget::default()).unwrap();
            prop_assert_eq!(choice.cost, least.map(|set| f64::from(set.count_ones())), "{}", goal);
            prop_assert_eq!(choose_sensors(&model, goal, false, &symbolic()).unwrap().cost, choice.cost);
            let chosen = observing(&|e| choice.observe.contains(&model.events[e].name));
            prop_assert_eq!(holds(&chosen, goal), choice.feasible);
        }
    }
}
