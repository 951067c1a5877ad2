//! Models outside the paper's assumptions.

use super::{FIGURE_1, analysis, check, model, plant};
use crate::Distance::Infinite;
use crate::ProblemKind::*;
use crate::{Budget, Error, Machine, Plant, Predictor, StateId};

#[test]
fn a_silent_fault_can_have_an_alarm_but_no_lead() {
    let model = "A a B, B f X, A b A, X c X";
    check(model, "∞", true);
    assert!(!analysis(model).report().predictable);
    assert_eq!(analysis(model).diagnose(&Budget::default()).unwrap().delay, Some(1));
}

#[test]
fn a_healthy_dead_end_or_silent_cycle_means_the_fault_may_never_come() {
    check("A a B, B a C!", "1 2", true);
    check("A a B, B a C!, B b D", "∞ ∞", false);
    check("A a B, B a C!, B t B", "∞ ∞", false);
}

#[test]
fn with_no_fault_everything_holds() {
    let report = analysis("A a A").report();
    assert_eq!((report.min_distance, report.max_lead, report.predictable), (Infinite, Infinite, true));
    assert_eq!(report.verdict, "No fault can occur.");
}

#[test]
fn a_pattern_watches_without_blocking_or_causing() {
    check("A over B, B over A, A run A; ?P over Q, Q over R!, Q reset P", "1 ∞", true);
}

#[test]
fn an_excluded_automaton_blocks_nothing() {
    let mut model = model("A a B!; X b Y, Y a Y, X c X");
    model.automata[1].excluded = true;
    model.automata[1].states[0].initial = false;
    assert_eq!(Plant::new(&model, &Budget::default()).unwrap().state_count(), 2);
}

#[test]
fn problems_are_found_and_placed() {
    for (model, kinds) in [
        (FIGURE_1, &[][..]),
        ("A a A", &[NoFault]),
        ("A a A, B! a B", &[UnreachableFault, Unreachable]),
        ("A! a B, B a B", &[FaultyAtStart, LeavesFault]),
        ("A a B, A f C", &[DeadEnd, DeadEnd]),
        ("A t B, B u A, A a C!, C a C", &[SilentCycle]),
    ] {
        assert_eq!(plant(model).problems().iter().map(|problem| problem.kind).collect::<Vec<_>>(), kinds, "{model}");
    }
    assert_eq!(plant("A a B, A a C!, C a C").problems()[0].places, [(0, StateId::new(1))]);
}

#[test]
fn an_unfinished_model_is_an_error_and_no_panic() {
    let error = |model| Plant::new(model, &Budget::default()).err().unwrap();
    let (mut no_start, mut dangling, mut empty) = (model("A a B"), model("A a B"), model("A a B"));
    no_start.automata[0].states[0].initial = false;
    dangling.automata[0].states.pop();
    empty.automata.clear();
    assert_eq!(error(&no_start), Error::NoInitialState { automaton: "G0".into() });
    assert!(matches!(error(&dangling), Error::Inconsistent(_)));
    assert_eq!(error(&empty), Error::NoAutomaton);
}

#[test]
fn a_rejected_observation_says_what_could_have_come_and_changes_nothing() {
    let mut predictor = Predictor::new(&plant(FIGURE_1));
    predictor.observe("a").unwrap();
    let messages = ["a", "x", "t"].map(|event| predictor.observe(event).unwrap_err().to_string());
    assert_eq!(messages[0], "`a` cannot be observed here; only `b`, `c` and `d` could have come");
    assert_eq!(messages[1], "the model has no event `x`; only `b`, `c` and `d` could have come");
    assert_eq!(messages[2], "`t` is unobservable");
    assert_eq!(predictor.observe("d").unwrap().to_string(), "[1, 2]");
}

#[test]
fn part_of_the_machine_starts_at_the_current_belief() {
    let mut predictor = Predictor::new(&plant(FIGURE_1));
    predictor.observe("a").unwrap();
    let (part, whole) = Machine::around(&predictor, 3, &Budget::default()).unwrap();
    assert_eq!((part.states.len(), whole, &part.states[0].belief), (3, false, &predictor.belief()));
    assert!(part.states.iter().flat_map(|state| &state.next).all(|(_, to)| to.index() < 3));
}

#[test]
fn each_kind_of_fault_gets_its_own_model() {
    assert_eq!(model("A f B").split_by_fault().count(), 0);
    let mut model = model("A f B, A x C, A y D, A a E!");
    for event in &mut model.events[1..3] {
        (event.fault, event.fault_type) = (true, Some("leak".into()));
    }
    let kinds = model.split_by_fault().map(|(name, model)| {
        format!("{name} {} {}", model.events.iter().filter(|event| event.fault).count(), model.has_faulty_state())
    });
    assert_eq!(kinds.collect::<Vec<_>>(), ["f 1 false", "leak 2 false", "faulty states 0 true"]);
}
