use proptest::prelude::*;

use super::brute_force::BruteForce;
use super::{assert_close, chance, plant_of, random_model, risk_after, weighed};
use crate::tests::random::{Dice, link};
use crate::tests::{model, seeded};
use crate::{Budget, Chance, Distance, Error, Model, PlantStateId, Predictor, State, risk_in_words};

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_filter_agrees_with_brute_force_and_the_predictor(seed: u64) {
        let model = random_model(seed);
        let (brute_force, product) = (BruteForce::new(&model), model.product(&Budget::default()).unwrap());
        let log = brute_force.simulate(&mut Dice(seed), 12);
        let (mut filter, mut predictor) = (chance(&model, 6).filter(), Predictor::new(&plant_of(&model)));
        for seen in 0..=log.len() {
            let (risk, interval) = (filter.risk(), predictor.prediction());
            assert_close(&risk, &brute_force.risk(&log[..seen], 6), 1e-10);
            assert_close(&risk, &risk_after(&product, 6, &log[..seen]), 1e-12);
            prop_assert!(risk.is_sorted());
            for (within, &risk) in (0..).map(Distance::Finite).zip(&risk) {
                prop_assert_eq!(risk == 0.0, within < interval.min);
                prop_assert!(risk == 1.0 || within < interval.max);
            }
            let masses = brute_force.after(&log[..seen]).0;
            for drawn in filter.drawn_states() {
                let all = || brute_force.states.iter().zip(&masses);
                let there = || all().filter(|(q, _)| q.0[drawn.automaton] == drawn.state);
                let sum = |faulty: bool| there().filter(|(q, _)| q.1 == faulty).map(|(_, mass)| mass).sum();
                assert_close(&[drawn.healthy, drawn.faulty], &[sum(false), sum(true)], 1e-10);
            }
            assert_close(&[filter.states().iter().map(|entry| entry.1).sum()], &[1.0], 1e-12);
            for event in ["a", "b", "t", "warn", "f", "other"] {
                prop_assert_eq!(filter.clone().observe(event), predictor.clone().observe(event).map(drop));
            }
            if let Some(event) = log.get(seen) {
                filter.observe(event).unwrap();
                predictor.observe(event).unwrap();
            }
        }
    }
}

#[test]
fn a_move_gets_its_share_of_the_weight() {
    let mut model = weighed("A a A, A b A; P a P", &[2.0, 1.0, 3.0]);
    model.events[1].weight = 2.0;
    assert_eq!(chance(&model, 0).moves(PlantStateId::new(0)), [0.75, 0.25]);
}

#[test]
fn a_silent_cycle_may_never_be_left() {
    assert_close(&risk_after(&model("A t B, B u C, C t B, A f X"), 2, &[]), &[0.5; 3], 1e-15);
}

#[test]
fn a_cycle_that_is_hardly_ever_left_keeps_its_digits() {
    let model = weighed("A t B, B t A, A f X, B a A", &[1e300, 1e300, 1e-300, 3e-300]);
    assert_close(&risk_after(&model, 1, &["a"]), &[0.25, 0.4375], 1e-14);
}

#[test]
fn the_least_likely_observation_is_followed() {
    let mut model = weighed("A a A, A b B, B a X!", &[1e300, 1e-300]);
    (model.events[0].weight, model.events[1].weight) = (1e300, 5e-324);
    assert_eq!(risk_after(&model, 2, &[]), [0.0, 0.0, f64::MIN_POSITIVE]);
    assert_eq!(risk_after(&model, 1, &["b"]), [0.0, 1.0]);
}

#[test]
fn a_hypothesis_comes_back_after_a_million_lost_observations() {
    let mut filter = chance(&weighed("S t A, S t B, A a A, B a B, B b C, C a X!", &[1.0, 1.0, 1.0, 0.1]), 1).filter();
    filter.observe("a").unwrap();
    let bytes = filter.bytes();
    (0..1_000_000).for_each(|_| filter.observe("a").unwrap());
    assert_eq!(filter.bytes(), bytes);
    filter.observe("b").unwrap();
    assert_eq!(filter.risk(), [0.0, 1.0]);
}

#[test]
fn hypotheses_that_have_both_lost_keep_their_ratio() {
    let text = "S t A, S t B, S t C, A a A, B a B, C a C, B b X!, C b Y";
    let log = [vec!["a"; 5000], vec!["b"]].concat();
    let model = weighed(text, &[1.0, 1.0, 3.0, 1.0, 1.0, 1.0, 9.0, 9.0]);
    assert_close(&risk_after(&model, 0, &log), &[0.25], 1e-12);
}

/// One silent component in which every state fails, or shows `a`, in the ratio 1 to 3.
fn tangle(size: usize, chords: usize, exit: f64) -> Model {
    let (mut model, mut dice) = (model("X f X, X a X, X t X"), Dice(7));
    (model.events[0].weight, model.events[1].weight) = (exit, 3.0 * exit);
    let automaton = &mut model.automata[0];
    automaton.states.extend((1..size).map(|state| State::new(format!("q{state}"))));
    for state in 0..size {
        link(automaton, state, 0, 0);
        link(automaton, state, 1, state);
        link(automaton, state, 2, (state + 1) % size);
        (0..chords).for_each(|_| link(automaton, state, 2, dice.below(size)));
    }
    model
}

#[test]
fn large_silent_components_are_summed() {
    // A ring; a tangle that is iterated; and one that is left too slowly for that.
    for model in [tangle(20_000, 0, 1e-200), tangle(1500, 4, 0.5), tangle(400, 6, 1e-30)] {
        assert_close(&risk_after(&model, 1, &[]), &[0.25, 0.4375], 1e-12);
        let mut filter = chance(&model, 0).filter();
        filter.observe("a").unwrap();
        let healthy: f64 = filter.drawn_states().iter().map(|drawn| drawn.healthy).sum();
        assert_close(&[healthy], &[0.75], 1e-11);
    }
}

#[test]
fn bad_weights_are_errors() {
    let refusal = |model: &Model| Chance::new(model, &plant_of(model), 1, &Budget::default()).unwrap_err().to_string();
    for bad in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(refusal(&weighed("A a B", &[bad])).contains("transition `A` -a-> `B` of `G0` has the weight"));
        let mut model = model("A a B");
        model.events[0].weight = bad;
        assert!(refusal(&model).contains("event `a` has the weight"));
    }
    assert!(refusal(&weighed("A a B, A a B", &[2.0, 3.0])).contains("two weights"));
}

#[test]
fn the_tables_keep_to_the_budget() {
    let (model, mut budget) = (tangle(1000, 0, 1.0), Budget::default());
    budget.max_memory = 4 << 20;
    let build = |horizon| Chance::new(&model, &plant_of(&model), horizon, &budget);
    assert!(build(10).unwrap().bytes() < 4 << 20);
    assert!(matches!(build(1000), Err(Error::OutOfMemory { .. })));
    assert!(matches!(build(u32::MAX), Err(Error::Inconsistent(_))));
}

#[test]
fn a_product_rescales_weights_that_would_overflow() {
    let model = weighed("A a X!, A b A; P a P, P b P", &[1e300, 3e300, 1e300, 1e300]);
    assert_close(&risk_after(&model.product(&Budget::default()).unwrap(), 1, &[]), &[0.0, 0.25], 1e-15);
    let apart = weighed("A a X!, A b A; P a P, P b P", &[1e300, 1e-300, 1e300, 1e-300]);
    assert!(apart.product(&Budget::default()).unwrap_err().to_string().contains("too far apart"));
}

#[test]
fn words_never_round_to_certainty() {
    assert_eq!(risk_in_words(0.68, 5), "68% within 5 observations");
    assert_eq!(risk_in_words(1e-9, 1), "under 1% within 1 observation");
    assert_eq!(risk_in_words(0.999, 2), "over 99% within 2 observations");
    assert_eq!(risk_in_words(1.0, 0), "100% before the next observation");
}
