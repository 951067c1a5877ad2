use proptest::prelude::*;

use super::brute_force::BruteForce;
use super::{assert_close, chance, plant_of, random_model, risk_after, weighed};
use crate::tests::random::Dice;
use crate::tests::{model, seeded};
use crate::{Budget, Error, Fit, Fitter, Model, PlantStateId, Rejection};

fn fitter(model: &Model, logs: &[Vec<&str>]) -> Fitter {
    let budget = Budget::default();
    let mut fitter = Fitter::new(model, &plant_of(model), &budget).unwrap();
    for (case, log) in logs.iter().enumerate() {
        log.iter().for_each(|event| fitter.observe(case, event, &budget).unwrap().unwrap());
    }
    fitter
}

fn fit(model: &Model, logs: &[Vec<&str>]) -> Fit {
    fitter(model, logs).fit(Fitter::ROUNDS, &Budget::default()).unwrap()
}

fn log_likelihood(model: &Model, logs: &[Vec<&str>]) -> f64 {
    let brute_force = BruteForce::new(model);
    logs.iter().map(|log| brute_force.after(log).1).sum()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_likelihood_by_brute_force_never_falls(seed: u64) {
        let (model, mut dice) = (random_model(seed), Dice(seed));
        let brute_force = BruteForce::new(&model);
        let logs: Vec<_> = (0..6).map(|_| brute_force.simulate(&mut dice, 15)).collect();
        prop_assume!(logs.iter().any(|log| !log.is_empty()));
        let (fitter, mut before) = (fitter(&model, &logs), log_likelihood(&model, &logs));
        for rounds in [0, 1, 2, 3, 8] {
            let fit = fitter.fit(rounds, &Budget::default()).unwrap();
            let after = log_likelihood(&fit.model, &logs);
            assert_close(&[after], &fit.log_likelihoods[fit.log_likelihoods.len() - 1..], 1e-7);
            prop_assert!(after >= before - 1e-7 && fit.log_likelihoods.is_sorted());
            before = after;
        }
    }
}

#[track_caller]
fn assert_recovered(text: &str, weights: &[f64], probes: &[&[&str]]) {
    let (truth, mut dice) = (weighed(text, weights), Dice(3));
    let brute_force = BruteForce::new(&truth);
    // A log must not end for a reason that depends on hidden moves.
    let logs: Vec<_> = (0..2000).map(|_| brute_force.simulate(&mut dice, 200)[..16].to_vec()).collect();
    let fit = fit(&model(text), &logs);
    assert!(fit.converged && log_likelihood(&fit.model, &logs) >= log_likelihood(&truth, &logs));
    for probe in probes {
        let expected = risk_after(&truth, 5, probe);
        assert_close(&risk_after(&fit.model, 5, probe), &expected, 0.03);
        assert!((risk_after(&model(text), 5, probe)[5] - expected[5]).abs() > 0.1, "equal weights would pass");
    }
}

#[test]
fn risks_are_recovered_through_hidden_wear_and_a_silent_cycle() {
    let text = "A a A, A b A, A t B, B a B, B b B, B u C, C u B, C c B, B f X, X d X";
    assert_recovered(text, &[16.0, 2.0, 2.0, 2.0, 8.0, 4.0, 1.0, 1.0, 1.0], &[&[], &["a", "a"], &["b", "b"], &["c"]]);
}

#[test]
fn risks_are_recovered_in_a_network() {
    let text = "A a A, A t B, A s A, B b B, B s B, B f X, X d X; P c Q, Q s P, Q e Q";
    let weights = [8.0, 1.0, 1.0, 6.0, 3.0, 0.5, 1.0, 2.0, 2.0, 0.5];
    assert_recovered(text, &weights, &[&["a"], &["c", "s"], &["b", "c"]]);
}

#[test]
fn seen_moves_get_their_frequency_and_an_unseen_one_a_little() {
    let mut model = model("A a A, A b A, A c B, B a B, B b B");
    model.events[0].weight = 1e-200;
    let fit = fit(&model, &[["a", "a", "a", "b"].repeat(250)]);
    let chance = chance(&fit.model, 0);
    let moves = chance.moves(PlantStateId::new(0));
    assert_close(&moves, &[0.75, 0.25, 0.0], 1e-4);
    assert!(moves[2] > 1e-6 && fit.converged);
    assert_eq!((fit.cases, fit.observations), (1, 1000));
}

#[test]
fn a_rejected_event_adds_nothing() {
    let (mut fitter, budget) = (fitter(&model("A a B, B b A"), &[]), Budget::default());
    assert!(matches!(fitter.observe(0, "b", &budget), Ok(Err(Rejection::Impossible { .. }))));
    assert!(fitter.fit(1, &budget).unwrap_err().to_string().contains("no observation"));
}

#[test]
fn a_long_log_needs_little_more_than_its_events() {
    let model = model("A a A, A t B, B b B, B u A");
    let (fitter, mut budget) = (fitter(&model, &[["a", "a", "b", "a"].repeat(50_000)]), Budget::default());
    budget.max_memory = 2 << 20;
    let fit = fitter.fit(1, &budget).unwrap();
    assert!(fit.log_likelihoods[0].is_finite() && fit.log_likelihoods[1] > fit.log_likelihoods[0]);
    budget.max_memory = 1 << 19;
    assert!(matches!(fitter.fit(1, &budget), Err(Error::OutOfMemory { .. })));
}
