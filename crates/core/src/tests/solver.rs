//! The solver against the listed plant.

use proptest::prelude::*;

use super::random::{Dice, small_model};
use super::{FIGURE_1, model, seeded};
use crate::{
    Analysis, Budget, Count, Distance, DrawnState, Error, Interval, Model, Plant, PlantStateId, Predictor, Property,
    Solver, StateId,
};

fn drawn(model: &Model, plant: &Plant, states: &[PlantStateId]) -> Vec<DrawnState> {
    let mut drawn = Vec::new();
    for (automaton, drawing) in model.automata.iter().enumerate() {
        for state in (0..drawing.states.len()).map(StateId::new) {
            let behind = states.iter().filter(|&&id| plant.parts(id).any(|part| part == (automaton, state)));
            let (faulty, healthy): (Vec<PlantStateId>, Vec<_>) = behind.partition(|&&id| plant.is_faulty(id));
            let healthy = healthy.iter().map(|&id| plant.interval(id)).reduce(Interval::hull);
            if healthy.is_some() || !faulty.is_empty() {
                drawn.push(DrawnState { automaton, state, healthy, faulty: !faulty.is_empty() });
            }
        }
    }
    drawn
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn it_answers_as_the_analysis_does(seed: u64) {
        let (model, budget) = (small_model(seed), &Budget::default());
        let (solver, plant) = (Solver::new(&model, budget)?, Plant::new(&model, budget)?);
        let analysis = Analysis::new(&plant, budget)?;
        prop_assert_eq!(serde_json::to_string(&solver.report(budget)?)?, serde_json::to_string(&analysis.report())?);
        prop_assert_eq!(solver.diagnose(budget)?, analysis.diagnose(budget)?);
        for property in [Property::Alarm, Property::Lead(2), Property::Interval { i: 1, j: Distance::Finite(2) }] {
            prop_assert_eq!(solver.refute(property, budget)?, analysis.refute(property, budget)?);
        }
        prop_assert_eq!(solver.drawn_states(budget)?, drawn(&model, &plant, &plant.states()));
    }

    #[test]
    fn it_steps_as_the_predictor_does(seed: u64) {
        let (model, budget, dice) = (small_model(seed), &Budget::default(), &mut Dice(!seed));
        let solver = Solver::new(&model, budget)?;
        let plant = solver.plant(budget)?;
        let (mut stepper, mut predictor) = (solver.stepper(budget)?, Predictor::new(plant));
        for _ in 0..12 {
            let event = &model.events[dice.below(model.events.len())].name;
            stepper = stepper.clone();
            prop_assert_eq!(stepper.observe(event, budget)?, predictor.observe(event));
            prop_assert_eq!(stepper.options(budget)?, predictor.options());
            let belief = predictor.belief();
            prop_assert_eq!(stepper.belief(budget)?, drawn(&model, plant, &belief));
            prop_assert_eq!(stepper.belief_size(budget)?, belief.len().into());
            prop_assert_eq!(stepper.places(1, budget)?, [plant.place(belief[0])]);
        }
    }
}

#[test]
fn a_refused_question_can_be_asked_again() {
    let budget = Budget::default();
    let solver = Solver::new(&model(FIGURE_1), &budget).unwrap();
    assert_eq!(solver.lead(&budget.beside(budget.max_memory)), Err(Error::OutOfMemory { limit: budget.max_memory }));
    assert_eq!(solver.lead(&budget), Ok(Distance::Finite(1)));
}

#[test]
fn a_count_is_a_json_number_of_any_size() {
    for (count, json, words) in [(Count::from(7), "7", "7"), (Count(1.5e40), "1.5e40", "about 1.50e40")] {
        assert_eq!(serde_json::to_string(&count).unwrap().replace('+', ""), json);
        assert_eq!((serde_json::from_str::<Count>(json).unwrap(), count.to_string().as_str()), (count, words));
    }
}
