//! The sensor search against trying every subset.

use proptest::prelude::*;

use super::random::{Dice, small_model};
use super::{FIGURE_1, model, seeded};
use crate::{Analysis, Budget, Error, Model, Plant, Property, choose_sensors};

const GOALS: [Property; 5] =
    [Property::Lead(1), Property::Lead(2), Property::Lead(3), Property::Alarm, Property::Diagnosable];

fn holds(model: &Model, goal: Property, observed: impl Fn(usize) -> bool) -> bool {
    let (mut model, budget) = (model.clone(), Budget::default());
    model.events.iter_mut().enumerate().for_each(|(at, event)| event.observable = observed(at));
    Analysis::new(&Plant::new(&model, &budget).unwrap(), &budget).unwrap().refute(goal, &budget).unwrap().is_none()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_choice_is_the_cheapest(seed: u64, keep: bool, goal in 0..5usize) {
        let goal = GOALS[goal];
        let (mut model, dice) = (small_model(seed), &mut Dice(!seed));
        for event in &mut model.events {
            (event.cost, event.sensable) = (dice.below(7) as f64 / 2.0, dice.percent(92));
            event.observable &= dice.percent(50);
        }
        let events = &model.events;
        let has = |set: usize, event: usize| set >> event & 1 == 1;
        let allowed = |&set: &usize| events.iter().enumerate().all(|(at, event)| match keep && event.observable {
            true => has(set, at),
            false => !has(set, at) || event.sensable && !event.fault,
        });
        let cost = |set| (0..events.len()).filter(|&at| has(set, at)).map(|at| events[at].cost).sum::<f64>();
        let solutions: Vec<usize> =
            (0..1 << events.len()).filter(allowed).filter(|&set| holds(&model, goal, |at| has(set, at))).collect();

        let choice = choose_sensors(&model, goal, keep, &Budget::default()).unwrap();
        prop_assert_eq!(choice.cost, solutions.iter().map(|&set| cost(set)).reduce(f64::min));
        let feasible = !solutions.is_empty();
        prop_assert_eq!((choice.optimal, choice.feasible, choice.witness.is_none()), (true, feasible, feasible));
        if choice.feasible {
            let chosen = choice.observe.iter().map(|name| 1 << model.find_event(name).unwrap().index()).sum();
            prop_assert!(solutions.contains(&chosen));
            let needed = |at: usize| has(chosen, at) && !choice.unneeded.contains(&events[at].name);
            prop_assert!(holds(&model, goal, needed));
        }
    }

    /// Each size outweighs any sum of the smaller ones, so costs compare as their sums size by size.
    #[test]
    fn the_choice_is_the_cheapest_whatever_the_sizes_of_the_costs(seed: u64, goal in 0..5usize) {
        const EXPONENTS: [i32; 6] = [300, 18, 0, -3, -30, -310];
        let (goal, mut model, dice) = (GOALS[goal], small_model(seed), &mut Dice(!seed));
        let costs: Vec<(usize, usize)> = model.events.iter().map(|_| (dice.below(10), dice.below(6))).collect();
        for (event, &(digit, size)) in model.events.iter_mut().zip(&costs) {
            event.cost = format!("{digit}e{}", EXPONENTS[size]).parse()?;
        }
        let has = |set: usize, event: usize| set >> event & 1 == 1;
        let cost = |set: usize| {
            let mut sums = [0; 6];
            for (_, &(digit, size)) in costs.iter().enumerate().filter(|&(at, _)| has(set, at)) {
                sums[size] += digit;
            }
            sums
        };
        let allowed = |&set: &usize| (0..costs.len()).all(|at| !has(set, at) || !model.events[at].fault);
        let solutions = (0..1 << costs.len()).filter(allowed).filter(|&set| holds(&model, goal, |at| has(set, at)));

        let choice = choose_sensors(&model, goal, false, &Budget::default())?;
        let chosen = choice.observe.iter().map(|name| 1 << model.find_event(name).unwrap().index()).sum();
        prop_assert_eq!((choice.feasible.then(|| cost(chosen)), choice.optimal), (solutions.map(cost).min(), true));
    }
}

#[test]
fn a_spent_budget_still_gives_a_set_that_works() {
    let (model, mut budget) = (model(FIGURE_1), Budget::default());
    let best = choose_sensors(&model, Property::Lead(1), false, &budget).unwrap();
    assert_eq!(
        (best.observe, best.unneeded),
        (vec!["a".to_owned(), "d".to_owned()], vec!["b".to_owned(), "c".to_owned()])
    );
    budget.max_sensor_sets = 2;
    let hasty = choose_sensors(&model, Property::Lead(1), false, &budget).unwrap();
    assert!(hasty.feasible && !hasty.optimal);
    assert!(holds(&model, Property::Lead(1), |at| hasty.observe.contains(&model.events[at].name)));
}

fn priced(text: &str, costs: &[(&str, f64)]) -> Model {
    let mut model = model(text);
    for event in &mut model.events {
        let cost = costs.iter().find(|(name, _)| *name == event.name);
        (event.sensable, event.cost) = (cost.is_some(), cost.map_or(1.0, |&(_, cost)| cost));
    }
    model
}

#[test]
fn a_huge_cost_elsewhere_hides_no_difference() {
    let text = "a run a, a cheap b, b dear c, c f d, d run d";
    let mut model = priced(text, &[("dear", 400.0), ("cheap", 1.0), ("f", 1e18)]);
    model.events[1].observable = false;
    let choice = choose_sensors(&model, Property::Alarm, false, &Budget::default()).unwrap();
    assert_eq!((choice.observe, choice.cost, choice.optimal), (vec!["cheap".to_owned()], Some(1.0), true));
}

#[test]
fn the_total_is_rounded_once() {
    let total = |first: f64, second: f64| {
        let model = priced("a run a, a x b, a y b, b f d, d run d", &[("x", first), ("y", second)]);
        choose_sensors(&model, Property::Alarm, false, &Budget::default()).map(|choice| choice.cost.unwrap())
    };
    assert_eq!(total(0.1, 0.2), Ok(0.3));
    assert_eq!(total(1e15, 1.0), Ok(1_000_000_000_000_001.0));
    assert_eq!(total(5e-324, -0.0), Ok(5e-324));
    assert!(matches!(total(f64::MAX, f64::MAX), Err(Error::Inconsistent(_))));
}
