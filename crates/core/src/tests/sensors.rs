//! The sensor search against trying every subset.

use proptest::prelude::*;

use super::random::{Dice, small_model};
use super::{FIGURE_1, model, seeded};
use crate::{Analysis, Budget, Model, Plant, Property, choose_sensors};

fn holds(model: &Model, goal: Property, observed: impl Fn(usize) -> bool) -> bool {
    let (mut model, budget) = (model.clone(), Budget::default());
    model.events.iter_mut().enumerate().for_each(|(at, event)| event.observable = observed(at));
    Analysis::new(&Plant::new(&model, &budget).unwrap(), &budget).unwrap().refute(goal, &budget).unwrap().is_none()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_choice_is_the_cheapest(seed: u64, keep: bool, goal in 0..5usize) {
        let goal = [Property::Lead(1), Property::Lead(2), Property::Lead(3), Property::Alarm, Property::Diagnosable][goal];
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
        let solutions: Vec<usize> = (0..1 << events.len()).filter(allowed).filter(|&set| holds(&model, goal, |at| has(set, at))).collect();

        let choice = choose_sensors(&model, goal, keep, &Budget::default()).unwrap();
        prop_assert_eq!(choice.cost, solutions.iter().map(|&set| cost(set)).reduce(f64::min));
        prop_assert_eq!((choice.optimal, choice.feasible, choice.witness.is_none()), (true, !solutions.is_empty(), !solutions.is_empty()));
        if choice.feasible {
            prop_assert!(solutions.contains(&choice.observe.iter().map(|name| 1 << model.find_event(name).unwrap().index()).sum()));
            let needed = |at: usize| choice.observe.contains(&events[at].name) && !choice.unneeded.contains(&events[at].name);
            prop_assert!(holds(&model, goal, needed));
        }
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
