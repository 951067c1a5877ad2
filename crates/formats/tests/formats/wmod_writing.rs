//! A model with variables comes back from a module as the same plant.

use forewarn_core::{Budget, Constraint, ConstraintKind, Definition};
use forewarn_formats::{Format, write, write_or_compose};

use crate::guarded::{network, random_network};
use crate::plants::{behaviour, shape};
use crate::random::{Random, cases};
use crate::support::*;

#[test]
fn a_round_trip_gives_the_same_plant() {
    for seed in 0..cases(300) {
        let model = random_network(&mut Random(seed));
        let written = write(&model, Format::Wmod).unwrap();
        let back = load(&written.text);
        assert_eq!(behaviour(&back.model, 2), behaviour(&model, 2), "seed {seed}");
        let may_jump = |notes: &[String]| notes.iter().any(|note| note.contains("jump"));
        assert!(may_jump(&written.losses) || !may_jump(&back.warnings), "seed {seed}");
    }
}

#[test]
fn what_is_left_out_is_not_written() {
    let mut model = network();
    model.definitions.extend([Definition::new("watched", "Y.z"), Definition::new("unwatched", "not watched")]);
    model.constraints.push(Constraint::new(ConstraintKind::Invariant, "watched"));
    (model.automata[1].excluded, model.constraints[0].excluded) = (true, true);
    let written = write(&model, Format::Wmod).unwrap();
    assert!(written.losses[2].ends_with("are not written: \"unwatched\", \"watched\"."), "{:?}", written.losses);
    assert_eq!(shape(&load(written.text).model), shape(&model));
}

#[test]
fn what_changes_is_listed() {
    let mut model = network();
    (model.fault_condition, model.variables[2].name) = ("high".into(), "a".into());
    assert_eq!(
        write(&model, Format::Wmod).unwrap().losses,
        [
            "The fault condition is lost: \"high\".",
            "Boolean variables hold 0 and 1: \"on\".",
            "Definitions are written out where they are read: \"high\".",
            "Names change to fit the format: \"a\" becomes \"a_2\"."
        ]
    );
}

#[test]
fn a_constraint_that_no_module_holds_gives_the_product() {
    for (kind, what) in [(ConstraintKind::Invariant, "invariant"), (ConstraintKind::Initial, "initial condition")] {
        let mut model = network();
        model.constraints.push(Constraint::new(kind, "X.p and not high"));
        assert!(write(&model, Format::Wmod).unwrap_err().needs_single_automaton());
        let written = write_or_compose(&model, Format::Wmod, &Budget::default()).unwrap();
        assert!(written.losses[0].starts_with(&format!("The format cannot hold the {what} \"X.p and not high\"")));
        assert_eq!(shape(&load(written.text).model), shape(&model));
    }
}
