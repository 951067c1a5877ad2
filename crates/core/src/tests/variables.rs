//! Plants with variables, against the brute-force checker and against values worked out from the manual.

use std::collections::BTreeMap;

use proptest::prelude::*;

use super::brute_force::BruteForce;
use super::brute_force_plant::{explore, starts, state_of};
use super::random_guarded::guarded_model;
use super::witnesses::check_every_property;
use super::{model, seeded};
use crate::Distance::{Finite, Infinite};
use crate::{Analysis, Budget, Clause, Domain, Error, Model, Plant, ProblemKind, Property, Solver, Variable};

/// Beyond so many states the checker of verdicts is too slow, and only the plants are compared.
const MOST_CHECKED: usize = 30;

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort();
    items
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_plant_and_its_verdicts_agree(seed: u64) {
        let (model, budget) = (guarded_model(seed), &Budget::default());
        prop_assert_eq!(model.check_expressions(), []);
        if starts(&model).is_empty() {
            let refusal = Plant::new(&model, budget).unwrap_err();
            prop_assert!(matches!(refusal, Error::NoStart | Error::Expression { .. }), "{refusal}");
            return Ok(());
        }
        let ((states, moves), plant) = (explore(&model), Plant::new(&model, budget)?);
        let ids: BTreeMap<_, _> = states.into_iter().zip(0..).collect();
        let id = |state| ids[&state_of(&model, &plant.place(state))];
        prop_assert_eq!(plant.state_count(), ids.len());
        prop_assert_eq!(sorted(plant.initial_states().map(id)), sorted(0..starts(&model).len()));
        for state in plant.states() {
            let found = plant.transitions(state).map(|(event, to)| (event.index(), id(to)));
            prop_assert_eq!(sorted(found), sorted(moves[id(state)].iter().copied()));
        }
        if plant.state_count() > MOST_CHECKED {
            return Ok(());
        }
        let (checker, analysis) = (BruteForce::new(&model), Analysis::new(&plant, budget)?);
        prop_assert_eq!((analysis.bounds(), analysis.alarm_before_fault()), (&checker.bounds()[..], checker.alarm()));
        check_every_property(&model);
        let product = Plant::new(&model.product(budget)?, budget)?;
        prop_assert_eq!(product.transition_count(), plant.transition_count());
        prop_assert_eq!(Analysis::new(&product, budget)?.bounds().to_vec(), analysis.bounds());
    }
}

#[test]
fn the_generator_yields_every_kind_of_failure() {
    let mut counts = [0; 4];
    let plants = (0..400).filter_map(|seed| Plant::new(&guarded_model(seed), &Budget::default()).ok());
    for plant in plants {
        let has = |kind| plant.problems().iter().any(|problem| problem.kind == kind);
        let lead = Analysis::new(&plant, &Budget::default()).unwrap().lead();
        let predictable = Finite(0) < lead && lead < Infinite;
        let kinds = [has(ProblemKind::OutOfRange), has(ProblemKind::Arithmetic), predictable, plant.state_count() > 20];
        counts.iter_mut().zip(kinds).for_each(|(count, kind)| *count += usize::from(kind));
    }
    assert!(counts.iter().all(|&count| count >= 10), "{counts:?}");
}

/// One state with a loop on `fill`, and a level from 0 to 4 that starts at 0.
fn tank(guard: &str, update: &str, fault: &str) -> Model {
    let mut model = model("A fill A");
    let mut level = Variable::new("level", Domain::Integer { min: 0, max: 4 });
    level.initial.push("0".to_owned());
    model.variables.push(level);
    let tank = &mut model.automata[0];
    tank.clauses.push(Clause::new(tank.transitions[0], guard, update));
    model.fault_condition = fault.to_owned();
    model
}

#[test]
fn a_fault_can_be_a_condition() {
    let budget = &Budget::default();
    let solver = Solver::new(&tank("level < 4", "level := level + 1", "level > 2"), budget).unwrap();
    assert_eq!(solver.bounds(budget).unwrap(), [1, 2, 3].map(Finite));
    let witness = solver.refute(Property::Lead(4), budget).unwrap().unwrap();
    assert_eq!(witness.faulty.steps.last().unwrap().to.name, "A|level=3");
    let mut stepper = solver.stepper(budget).unwrap();
    stepper.observe("fill", budget).unwrap().unwrap();
    assert_eq!(stepper.values(budget).unwrap()[0].text, "1");
}

#[test]
fn a_move_that_fails_is_left_out_with_a_message() {
    for (guard, update, cause) in [
        ("", "level := level + 3", "the update of `fill` from `A` in `G0` would set `level` to 6, outside 0..4"),
        ("4 div level > 0", "", "the guard of `fill` from `A` in `G0` divides by zero"),
        ("", "level := 9223372036854775807 + 1 + level", "the update of `fill` from `A` in `G0` overflows 64 bits"),
    ] {
        let plant = Plant::new(&tank(guard, update, "level = 4"), &Budget::default()).unwrap();
        assert_eq!(plant.problems()[0].message, format!("In some state, {cause}, so that move is left out."));
    }
}
