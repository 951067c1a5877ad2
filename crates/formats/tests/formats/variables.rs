//! Variables, clauses and constraints in the model file, and in several files at once.

use forewarn_core::{Clause, Constraint, ConstraintKind, Definition, Domain, EventId, Model, Variable};
use forewarn_formats::{Error, Format, ReadOptions, read, write, write_json};

use crate::random::{Random, cases};
use crate::support::*;

fn clauses(model: &Model, automaton: usize) -> Vec<(&str, &str, &str)> {
    let clauses = model.automata[automaton].clauses.iter();
    clauses.map(|c| (&model.events[c.transition.event.index()].name[..], &c.guard[..], &c.update[..])).collect()
}

fn with_transitions(rest: &str) -> String {
    let states = r#""states": [{"name": "p", "initial": true}, {"name": "q"}]"#;
    format!("{{\"version\": 2, \"automata\": [{{{states}, \"transitions\":\n{rest}}}]}}")
}

fn joined(first: &str, second: &str) -> Result<Model, Error> {
    Ok(read(&[("a", first.as_bytes()), ("b", second.as_bytes())], &ReadOptions::default())?.model)
}

#[test]
fn the_stored_file_opens_whole_and_is_written_again() {
    let loaded = load(VARIABLES);
    let model = loaded.model;
    assert_eq!(loaded.warnings, [""; 0]);
    assert_eq!(model.variables[0].domain, Domain::Integer { min: 0, max: 3 });
    assert_eq!(model.variables[1].domain, Domain::Boolean);
    let initial: Vec<String> = model.variables.iter().map(|variable| variable.initial.join(" ")).collect();
    assert_eq!(initial, ["0", "false", "slow fast", ""]);
    assert_eq!(model.definitions, [Definition::new("full", "level >= 2")]);
    assert_eq!(model.constraints[0], Constraint::new(ConstraintKind::Needs(EventId::new(2)), "level = 0"));
    assert_eq!(clauses(&model, 0)[2], ("drain", "mode = fast", "level := 0"));
    assert_eq!(clauses(&model, 1), [("drain", "", ""), ("fill", "valve.ok", "")]);
    assert_eq!((model.automata[0].transitions.len(), &model.automata[1].monitors[..]), (4, &[EventId::new(0)][..]));
    assert_eq!(write_json(&model), VARIABLES);
}

#[test]
fn a_half_typed_model_comes_back_whole() {
    for seed in 0..cases(500) {
        let model = Random(seed).half_typed_model();
        assert_eq!(load(write_json(&model)).model, model, "seed {seed}");
    }
}

#[test]
fn each_part_alone_needs_version_2_and_no_format_drops_it() {
    let edits: [fn(&mut Model); 6] = [
        |model| model.variables.push(Variable::new("x", Domain::Boolean)),
        |model| model.definitions.push(Definition::new("x", "1")),
        |model| model.constraints.push(Constraint::new(ConstraintKind::Invariant, "true")),
        |model| model.fault_condition = "true".into(),
        |model| model.automata[0].monitors.push(EventId::new(0)),
        |model| model.automata[0].clauses = vec![Clause::new(model.automata[0].transitions[0], "false", "")],
    ];
    for edit in edits {
        let mut model = load("digraph { start -> p; p -> q [label=go] }").model;
        edit(&mut model);
        let text = write_json(&model);
        let older = text.replace("\"version\": 2", "\"version\": 1");
        assert_eq!(warned(&older, "p go q", "m:3:3: this model needs \"version\": 2; without it"), model);
        for format in [Format::Fsm, Format::Gen, Format::SupremicaXml, Format::Jflap, Format::Dot, Format::Csv] {
            assert!(write(&model, format).unwrap_err().needs_single_automaton(), "{format:?}");
        }
    }
}

#[test]
fn each_row_is_a_way_to_move() {
    let rows = r#"[["p", "a", "q", {"when": "x"}], ["q", "b", "p", {"do": "y"}], ["p", "a", "q"], ["p", "c", "q"]]"#;
    let model = check(&with_transitions(rows), "p a q, q b p, p c q");
    assert_eq!(clauses(&model, 0), [("a", "x", ""), ("a", "", ""), ("b", "", "y")]);

    let many: Vec<String> = (0..300).map(|n| format!(r#"["p", "e{n}", "q", {{"when": "e{n}"}}]"#)).collect();
    let model = load(with_transitions(&format!("[{}]", many.join(",")))).model;
    assert_eq!(clauses(&model, 0).iter().filter(|(event, guard, _)| event == guard).count(), 300);
}

#[test]
fn a_stale_clause_or_a_repeated_transition_changes_no_guard() {
    let model = load(with_transitions(r#"[["p", "a", "q", {"when": "x"}], ["q", "a", "p", {"when": "y"}]]"#)).model;
    let mut edited = model.clone();
    edited.automata[0].transitions[1] = edited.automata[0].transitions[0];
    assert_eq!(clauses(&load(write_json(&edited)).model, 0), [("a", "x", "")]);
}

#[test]
fn a_wrong_shape_is_refused_at_its_place() {
    for (field, expected) in [
        (r#""variables": [{"min": 0, "max": 1}]"#, "m:2:15: this variable has no \"name\""),
        (r#""variables": [{"name": "x", "max": 1}]"#, "m:2:15: variable \"x\" needs either \"min\" and \"max\""),
        (r#""variables": [{"name": "x", "type": "real"}]"#, "m:2:15: variable \"x\" needs either"),
        (r#""variables": [{"name": "x", "min": 0.5}]"#, "m:2:36: a bound is a whole number"),
        (r#""variables": [{"name": "x", "max": 2147483648}]"#, "m:2:36: a bound is a whole number"),
        (r#""definitions": [{"name": "x"}]"#, "m:2:17: a definition needs"),
        (r#""constraints": [{"needs": "x"}]"#, "m:2:17: a constraint has either"),
        (r#""constraints": [{"invariant": "x", "initial": "y"}]"#, "m:2:17: a constraint has either"),
    ] {
        refused(format!("{{\"automata\": [],\n{field}}}"), expected);
    }
    refused(with_transitions(r#"[["p", "a", "q", "x > 1"]]"#), "m:2:2: a transition is [from, event, to], or with");
    refused(with_transitions(r#"[["p", "a", "q", {"when": 1}]]"#), "m:2:27: expected text");
    let stray = r#"[["p", "a", "q"]], "clauses": [["q", "a", "p", {}]]"#;
    refused(with_transitions(stray), "m:2:32: this clause is for [\"q\", \"a\", \"p\"], but there is no such");
    warned(&with_transitions(r#"[["p", "a", "q", {"guard": "x"}]]"#), "p a q", "m:2:19: unknown field \"guard\"");
}

#[test]
fn joined_files_keep_their_events_and_share_variables() {
    let first = r#"{"events": [{"name": "stick"}, {"name": "other"}], "automata": [], "fault_condition": "stuck",
        "variables": [{"name": "level", "min": 0, "max": 3}, {"name": "stuck", "type": "boolean", "initial": false}],
        "definitions": [{"name": "full", "expression": "level >= 2"}]}"#;
    let (alone, model) = (load(VARIABLES).model, joined(first, VARIABLES).unwrap());
    assert_eq!((&model.variables, &model.definitions), (&alone.variables, &alone.definitions));
    assert_eq!((clauses(&model, 0), clauses(&model, 1)), (clauses(&alone, 0), clauses(&alone, 1)));
    assert_eq!(model.automata[1].monitors, [model.find_event("fill").unwrap()]);
    assert_eq!(model.constraints[0].kind, ConstraintKind::Needs(EventId::new(0)));
    assert_eq!(model.fault_condition, "(stuck) or (level > 2)");
}

#[test]
fn declarations_that_clash_are_refused() {
    for (field, expected) in [
        (r#""variables": [{"name": "level", "min": 0, "max": 4}]"#, "\"level\" has other values in a;"),
        (r#""variables": [{"name": "stuck", "type": "bool", "initial": true}]"#, "\"stuck\" starts with other values"),
        (r#""variables": [{"name": "full", "type": "bool"}]"#, "\"full\" is a variable here, but not in a;"),
        (r#""variables": [{"name": "fast", "type": "bool"}]"#, "\"fast\" is a variable here, but not in a;"),
        (r#""variables": [{"name": "x", "values": ["level"]}]"#, "\"level\" is a value here, but not in a;"),
        (r#""definitions": [{"name": "full", "expression": true}]"#, "\"full\" stands for something else in a;"),
    ] {
        let error = joined(VARIABLES, &format!("{{\"automata\": [], {field}}}")).unwrap_err();
        assert!(error.file() == Some("b") && error.cause().starts_with(expected), "{error}");
    }
}
