//! Edits of a model with variables.

use std::collections::BTreeSet;

use forewarn_core::{Constraint, ConstraintKind, Domain, Model, Point, Site, StateId, Variable};

use super::edits::{self, Selection};
use super::variables::{VariableEdit, apply, domain_text, start_text};
use super::{clipboard, duplication, mean_the_same, text};
use crate::examples::{blank, tank};

fn need(model: &mut Model, event: &str, condition: &str) {
    let kind = ConstraintKind::Needs(model.ensure_event(event));
    model.constraints.push(Constraint::new(kind, condition));
}

#[test]
fn a_clause_stands_after_the_target_or_after_the_event() {
    let lines = "A a B when x < 9 do x := 1, y := 2\nA b, c do x := 0 \"C 1\"\nA do when\nA a B\nmonitors: a";
    let model = text::read(lines, &blank(), 0).unwrap();
    let expected = "initial: A\nmonitors: a\nA a B when x < 9 do x := 1, y := 2\nA a B\n\
        A b \"C 1\" do x := 0\nA c \"C 1\" do x := 0\nA do when\n";
    assert_eq!(text::write(&model, 0), expected);
    assert_eq!(text::write(&text::read(expected, &model, 0).unwrap(), 0), expected);
}

#[test]
fn a_wrong_guard_is_kept_and_has_its_place() {
    let lines = "A a A when level > 0\nA b A when level > 0 do level := levl";
    let model = text::read(lines, &tank(), 0).unwrap();
    let places: Vec<_> = text::flaws(lines, &model).into_iter().map(|(line, flaw)| (line, flaw.offset)).collect();
    assert_eq!((places, &model.automata[0].clauses[1].update[..]), (vec![(2, 33)], "level := levl"));
}

#[test]
fn a_free_transition_stays_free_when_it_merges_with_a_guarded_one() {
    let mut model = text::read("A a B when false\nA a C", &blank(), 0).unwrap();
    let [a, b, c] = [0, 1, 2].map(StateId::new);
    edits::reattach(&mut model, 0, (a, c), (a, b));
    assert!(text::write(&model, 0).ends_with("A a B when false\nA a B\n"));
}

#[test]
fn a_condition_follows_its_event_and_goes_with_it() {
    let mut model = tank();
    need(&mut model, "fill", "true");
    need(&mut model, "spill", "full");
    edits::keep_events(&mut model, |event| event != 0);
    let kinds: Vec<_> = model.constraints.iter().map(|constraint| constraint.kind).collect();
    assert_eq!(kinds, [ConstraintKind::Needs(model.find_event("spill").unwrap())]);
    assert_eq!(model.automata[0].clauses.len(), 4);
}

#[test]
fn a_copy_gets_its_own_of_what_the_original_alone_assigns() {
    let mut model = tank();
    need(&mut model, "stick", "valve.filling");
    duplication::duplicate(&mut model, 0, &BTreeSet::new());
    assert!(text::write(&model, 1).contains("filling fill2 filling when not full2 do level2 := level2 + 1\n"));
    assert_eq!(model.definitions[1].expression, "level2 >= 6");
    assert_eq!(model.fault_condition, "level > 8 or level2 > 8");
    let stick = ConstraintKind::Needs(model.find_event("stick2").unwrap());
    assert_eq!(model.constraints[1], Constraint::new(stick, "valve2.filling"));
    assert_eq!(model.check_expressions(), []);

    model.automata[1].clauses[0].update = "level := 0".into();
    duplication::duplicate(&mut model, 0, &BTreeSet::new());
    assert_eq!((model.variables.len(), &model.automata[2].clauses[0].update[..]), (2, "level := level + 1"));
}

#[test]
fn a_pasted_part_brings_what_it_mentions() {
    let [filling, draining] = [0, 1].map(StateId::new);
    let part = clipboard::copy(&tank(), 0, &Selection::of_link((filling, draining)));
    let mut model = blank();
    for _ in 0..2 {
        clipboard::paste(&mut model, 0, &part, Point::default());
    }
    assert!(text::write(&model, 0).ends_with("filling2 close draining2 when full\n"));
    assert_eq!((model.variables, model.definitions), (tank().variables, tank().definitions));
}

#[test]
fn values_and_starts_are_typed_and_a_bad_one_changes_nothing() {
    let mut model = tank();
    let cases = [("1 .. 4", "1..4", "1"), ("true, false", "bool", "false"), ("any,b", "any, b", "\"any\"")];
    for (typed, values, start) in cases {
        apply(&mut model, VariableEdit::Domain(0, typed.into())).unwrap();
        assert_eq!([domain_text(&model.variables[0].domain), start_text(&model.variables[0])], [values, start]);
    }
    assert!(!mean_the_same(&model, &tank()));
    let mut model = tank();
    let domains = ["9..0", "0..9999999999", "", "7", "1, 2", "a, a", "full, b"];
    let others = [VariableEdit::Start(0, "10".into()), VariableEdit::Rename(Site::Variable(0), "full".into())];
    for edit in domains.map(|typed| VariableEdit::Domain(0, typed.into())).into_iter().chain(others) {
        assert!(apply(&mut model, edit.clone()).is_err(), "{edit:?}");
    }
    assert_eq!(model, tank());
}

#[test]
fn a_state_cannot_take_a_name_that_a_guard_would_read_as_a_variable() {
    let mut model = tank();
    need(&mut model, "stick", "valve.filling");
    for name in ["valve.jammed", "tap.filling"] {
        model.variables.push(Variable::new(name, Domain::Boolean));
    }
    let before = model.clone();
    assert!(edits::rename_state(&mut model, 0, StateId::new(0), "jammed").is_err());
    assert!(edits::rename_automaton(&mut model, 0, "tap").is_err());
    assert_eq!(model, before);
}
