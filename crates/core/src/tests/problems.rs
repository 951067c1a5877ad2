//! Events that a pattern waits for in vain.

use super::model;
use crate::ProblemKind::{self, MisspeltEvent, UnknownEvent, Unreachable, UnreachableFault};
use crate::{Budget, Model, Plant, Problem, StateId};

fn problems(model: &Model) -> Vec<Problem> {
    Plant::new(model, &Budget::default()).unwrap().problems()
}

fn kinds(model: &Model) -> Vec<ProblemKind> {
    problems(model).iter().map(|problem| problem.kind).collect()
}

#[test]
fn a_misspelt_event_is_named_with_the_nearest() {
    for written in ["tirp", "TRIP", "trp", "tripped", "trïp"] {
        let model = model(&format!("on run on, on trip on; ?none trip one, one {written} two, two run three!"));
        assert_eq!(kinds(&model), [MisspeltEvent, UnreachableFault]);
        let problem = problems(&model).remove(0);
        let cause = format!("waits for `{written}`, an event that no automaton has");
        assert!(problem.message.contains(&cause) && problem.message.ends_with("Did you mean `trip`?"), "{problem:?}");
        assert_eq!(problem.places, [(1, StateId::new(1))]);
        assert_eq!(problem.renaming(&model), model.find_event(written).zip(model.find_event("trip")));
    }
}

#[test]
fn it_is_found_when_the_fault_has_another_way_or_two_patterns_share_it() {
    assert_eq!(kinds(&model("on run on, on trip on; ?A trip B!, A rnu B")), [MisspeltEvent]);
    assert_eq!(kinds(&model("on trip on; ?A tirp B!; ?A tirp B!")), [MisspeltEvent, UnreachableFault]);
}

#[test]
fn no_name_is_suggested_where_none_is_close_or_the_event_exists() {
    let far = model("on run on; ?A overheat B!");
    assert_eq!((kinds(&far), problems(&far)[0].renaming(&far)), (vec![UnknownEvent, UnreachableFault], None));

    let mut left_out = model("on run1 on; on run2 on; ?A run2 B!");
    left_out.automata[1].excluded = true;
    assert_eq!(kinds(&left_out), [UnknownEvent, UnreachableFault]);
    assert!(problems(&left_out)[0].message.contains("`run2`, which never occurs while `G1` is left out"));
}

#[test]
fn a_state_that_is_unreachable_for_another_reason_still_shows() {
    let found = problems(&model("on trip on; ?A tirp B!, C trip A"));
    assert_eq!((found[2].kind, &found[2].places[..]), (Unreachable, &[(1, StateId::new(2))][..]));
}

#[test]
fn an_unused_fault_event_is_a_problem_only_beside_a_close_name() {
    for (name, expected) in [("tirp", &[MisspeltEvent, UnreachableFault][..]), ("overheat", &[UnreachableFault])] {
        let mut model = model("on trip on");
        let event = model.ensure_event(name);
        model.events[event.index()].fault = true;
        assert_eq!(kinds(&model), expected);
    }
}
