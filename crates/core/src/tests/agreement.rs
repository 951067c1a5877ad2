//! Every strategy against the brute-force checker.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::brute_force::BruteForce;
use super::random::{Dice, sloped_model, small_model};
use super::{STRATEGIES, forcing, seeded};
use crate::Distance::Finite;
use crate::budget::Strategy;
use crate::{Analysis, Budget, Machine, Plant, Predictor, Relation};

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn verdicts_agree(seed: u64) {
        let model = small_model(seed);
        let checker = BruteForce::new(&model);
        let plant = Plant::new(&model, &Budget::default()).unwrap();
        let id = |state| checker.find(&plant.place(state));
        prop_assert_eq!(plant.state_count(), checker.states.len());
        for state in plant.states() {
            prop_assert_eq!(plant.interval(state), checker.distances[id(state)]);
        }
        let pairs_of = |belief: &BTreeSet<usize>| {
            belief.iter().flat_map(|&p| belief.iter().map(move |&q| (p, q))).collect::<Vec<_>>()
        };
        let pairs: BTreeSet<_> = checker.beliefs.iter().flat_map(|(belief, _)| pairs_of(belief)).collect();
        let (bounds, alarm) = (checker.bounds(), checker.alarm());
        let delay = checker.predictable(0, Finite(0)).then(|| checker.delay());

        for budget in STRATEGIES.map(forcing) {
            let analysis = Analysis::new(&plant, &budget).unwrap();
            let found = (analysis.bounds(), analysis.alarm_before_fault());
            prop_assert_eq!(found, (&bounds[..], alarm), "{:?}", budget.strategy);
            prop_assert_eq!(analysis.diagnosis_delay(&budget).unwrap(), delay, "{:?}", budget.strategy);
            prop_assert_eq!(analysis.diagnose(&budget).unwrap().delay, delay, "{:?}", budget.strategy);
            let relation = Relation::new(&plant, &budget).unwrap();
            let found = plant.states().into_iter().flat_map(|p| relation.look_alikes(p).map(move |q| (p, q)));
            prop_assert_eq!(&found.map(|(p, q)| (id(p), id(q))).collect::<BTreeSet<_>>(), &pairs);
            prop_assert_eq!(relation.pair_count() as usize, pairs.iter().filter(|(p, q)| p <= q).count());
        }
    }

    #[test]
    fn predictors_agree(seed: u64) {
        let model = small_model(seed);
        let checker = BruteForce::new(&model);
        let plant = Plant::new(&model, &Budget::default()).unwrap();
        let machine = Machine::new(&plant, &Budget::default()).unwrap();
        prop_assert_eq!(machine.states.len(), checker.beliefs.len());
        let mut machines = [(machine.minimised(), 0), (machine, 0)];
        let (mut predictor, mut belief) = (Predictor::new(&plant), checker.beliefs[0].0.clone());
        let dice = &mut Dice(seed);
        for _ in 0..40 {
            let states: BTreeSet<_> =
                predictor.belief().iter().map(|&state| checker.find(&plant.place(state))).collect();
            prop_assert_eq!((&states, predictor.prediction()), (&belief, checker.prediction(&belief)));
            let event = dice.below(model.events.len());
            let (name, next) = (&model.events[event].name, checker.after(&belief, |e| e == event));
            let expected = (!next.is_empty()).then(|| checker.prediction(&next));
            let option = predictor.options().into_iter().find(|(e, _)| e.index() == event);
            prop_assert_eq!(option.map(|option| option.1), expected);
            prop_assert_eq!(predictor.observe(name).ok(), expected);
            for (machine, at) in &mut machines {
                let step = machine.states[*at].next.iter().find(|(e, _)| machine.events[*e as usize] == *name);
                *at = step.map_or(*at, |(_, to)| to.index());
                prop_assert_eq!(step.map(|_| machine.states[*at].interval), expected);
            }
            belief = if next.is_empty() { belief } else { next };
        }
    }

    #[test]
    fn a_minimised_machine_has_one_state_for_each_behaviour(seed: u64) {
        let plant = Plant::new(&small_model(seed), &Budget::default()).unwrap();
        let machine = Machine::new(&plant, &Budget::default()).unwrap();
        let mut classes = vec![0; machine.states.len()];
        for _ in 0..=machine.states.len() {
            let keys = machine.states.iter().map(|s| {
                (s.interval, s.next.iter().map(|(e, to)| (*e, classes[to.index()])).collect())
            });
            let keys: Vec<(_, Vec<_>)> = keys.collect();
            classes = keys.iter().map(|key| keys.iter().position(|other| other == key).unwrap()).collect();
        }
        prop_assert_eq!(machine.minimised().states.len(), classes.iter().collect::<BTreeSet<_>>().len());
    }

    #[test]
    fn the_product_as_one_automaton_has_the_same_answers(seed: u64) {
        let model = small_model(seed);
        let [before, after] = [model.product(&Budget::default()).unwrap(), model].map(|model| {
            let plant = Plant::new(&model, &Budget::default()).unwrap();
            let report = Analysis::new(&plant, &Budget::default()).unwrap().report();
            (report.bounds, report.alarm_before_fault, report.plant_states, report.plant_transitions)
        });
        prop_assert_eq!(before, after);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Rows of several words, full batches, and rows that change from lists to bits.
    #[test]
    fn engines_agree_on_larger_models(seed: u64, core in 40..260usize, slope in 5..90usize) {
        let plant = Plant::new(&sloped_model(&mut Dice(seed), core, slope), &Budget::default()).unwrap();
        let graph = plant.graph();
        let initial = &plant.states.initial;
        let mut open: Vec<_> = initial.iter().flat_map(|&p| initial.iter().map(move |&q| (p, q))).collect();
        let mut pairs = rustc_hash::FxHashSet::default();
        while let Some(pair) = open.pop() {
            if pairs.insert(pair) {
                crate::graph::twin_moves((graph, graph), pair, |_, next| open.push(next));
            }
        }
        let mut answers = Vec::new();
        for budget in STRATEGIES.into_iter().filter(|&strategy| strategy != Strategy::Beliefs).map(forcing) {
            let relation = Relation::new(&plant, &budget).unwrap();
            let found = plant.states().into_iter().flat_map(|p| relation.look_alikes(p).map(move |q| (p.0, q.0)));
            prop_assert!(found.collect::<rustc_hash::FxHashSet<_>>() == pairs, "{:?}", budget.strategy);
            answers.push(Analysis::new(&plant, &budget).unwrap().report());
        }
        prop_assert!(answers.windows(2).all(|pair| pair[0] == pair[1]));
    }
}

#[test]
fn the_generator_yields_every_kind_of_system() {
    let mut counts = [0; 6];
    for model in (0..1000).map(small_model) {
        let checker = BruteForce::new(&model);
        let lead = checker.bounds().iter().filter(|bound| bound.finite().is_some()).count();
        let (alarm, fails) = (checker.alarm(), checker.states.iter().any(|state| state.1));
        let kinds =
            [lead == 1, lead > 1, fails && lead == 0 && alarm, !alarm, !checker.predictable(0, Finite(0)), !fails];
        counts.iter_mut().zip(kinds).for_each(|(count, kind)| *count += usize::from(kind));
    }
    assert!(counts.iter().all(|&count| count >= 30), "{counts:?}");
}
