use forewarn_core::{Bend, Point, StateId};
use forewarn_formats::write_json;

use crate::support::*;

/// A model with the states A and B.
fn model(events: &str, transitions: &str) -> String {
    let states = r#"[{"name": "A", "initial": true}, {"name": "B"}]"#;
    format!("{{\"events\": [{events}],\n\"automata\": [{{\"states\": {states}, \"transitions\": [\n{transitions}]}}]}}")
}

#[test]
fn every_field_of_version_1_is_read_and_written() {
    let model = check(EVERY_FIELD, "ok run ok, ok rattle worn, worn wear dead, dead run dead; ");
    assert_eq!((&model.name[..], model.description.lines().count()), ("Pump", 2));
    let [run, rattle, wear, flush] = &model.events[..] else { panic!() };
    assert_eq!([run, rattle, flush].map(|event| event.controllable), [Some(true), Some(false), None]);
    assert_eq!((rattle.cost, flush.cost, flush.observable, flush.sensable, flush.fault), (2.5, 1.0, true, true, false));
    assert_eq!(
        (wear.observable, wear.fault, wear.fault_type.as_deref(), wear.sensable),
        (false, true, Some("F1"), false)
    );
    let [pump, watch] = &model.automata[..] else { panic!() };
    assert_eq!((pump.pattern, pump.excluded, pump.role.as_deref()), (false, false, None));
    assert_eq!((watch.pattern, watch.excluded, watch.role.as_deref()), (true, true, Some("specification")));
    assert_eq!((initial(&model), blocked(&model)), (vec!["ok", "calm"], vec!["flush"]));
    assert_eq!((states(&model, |s| s.marked), states(&model, |s| s.faulty && s.forbidden)), (vec!["ok"], vec!["dead"]));
    assert_eq!(pump.states[0].position, Some(Point { x: 80.0, y: -120.5 }));
    assert_eq!(pump.bends[1], Bend { from: StateId::new(0), to: StateId::new(1), amount: -12.5 });
    assert_eq!(write_json(&model).lines().collect::<Vec<_>>(), EVERY_FIELD.lines().collect::<Vec<_>>());
}

#[test]
fn notes_are_kept_in_version_1_and_are_a_loss_elsewhere() {
    let text = r#"{"automata": [{"notes": [{"text": "a \"seal\"", "x": 3, "y": -4.5}],
        "states": [{"name": "A", "initial": true}], "transitions": [["A", "t", "A"]]}]}"#;
    let model = check(text, "A t A");
    assert_eq!(model.automata[0].notes, [forewarn_core::Note::new("a \"seal\"", Point { x: 3.0, y: -4.5 })]);
    assert!(write_json(&model).contains("\"version\": 1,") && check(&write_json(&model), "A t A") == model);
    let losses = forewarn_formats::write(&model, forewarn_formats::Format::Fsm).unwrap().losses;
    assert!(losses.contains(&"The notes in the drawing are lost.".to_owned()));
}

#[test]
fn fields_come_in_any_order() {
    let text = r#"{"automata": [{"transitions": [["A", "t", "A"]], "states": [{"initial": true, "name": "A"}]}],
        "events": [{"observable": false, "name": "t"}], "version": 1}"#;
    assert_eq!(hidden(&check(text, "A t A")), ["t"]);
}

#[test]
fn comments_and_a_last_comma_are_harmless() {
    check(&format!("// Pump\n{} # end", model("/* none */", r#"["A", "a", "B"],"#)), "A a B");
}

#[test]
fn a_misspelt_field_is_named() {
    let text = model(r#"{"name": "a", "observeable": false}"#, "");
    let warning = r#"m:1:27: unknown field "observeable" of an event is ignored; did you mean "observable"?"#;
    assert!(hidden(&warned(&text, "", warning)).is_empty());
    for (field, owner) in [("description", "the model"), ("bends", "an automaton"), ("marked", "a state")] {
        let warnings = load(EVERY_FIELD.replace(field, &format!("{field}s"))).warnings;
        assert!(warnings[0].contains(&format!("\"{field}s\" of {owner}")), "{warnings:?}");
    }
}

#[test]
fn a_field_in_capitals_is_read() {
    let text = model(r#"{"name": "a", "Observable": FALSE}"#, "");
    assert_eq!(hidden(&warned(&text, "", r#"m:1:27: field "Observable" is read as "observable""#)), ["a"]);
}

#[test]
fn an_unlisted_event_that_looks_like_a_listed_one_is_named() {
    let text = model(r#"{"name": "wear", "observable": false}"#, r#"["A", "Wear", "B"]"#);
    warned(&text, "A Wear B", r#"m: the events "wear" and "Wear" look alike"#);
}

#[test]
fn a_newer_version_is_refused_whatever_its_shape() {
    refused(EVERY_FIELD.replace("\"version\": 1", "\"version\": 3"), "m:3:3: version 3 is newer than version 2");
    refused(r#"{"automata": 7, "version": 3}"#, "m:1:17: version 3 is newer");
}

#[test]
fn refusals_have_a_place_and_a_cause() {
    refused(model("", r#"["A", "a", "C"]"#), r#"m:3:12: unknown state "C""#);
    refused(model("", r#"["A", "a"]"#), "m:3:1: a transition is [from, event, to]");
    refused(model("", r#"["A", 7, "B"]"#), r#"m:3:7: expected text in double quotes, found "7""#);
    refused(model(r#"{"name": "a"}, {"name": "a"}"#, ""), r#"m:1:28: duplicate event "a""#);
    refused(model(r#"{"name": "a", "cost": -1}"#, ""), "m:1:35: negative cost");
    refused(model(r#"{"name": "a", "fault": "no"}"#, ""), "m:1:36: expected true or false");
    refused(model(r#"{"name": "a", "name": "b"}"#, ""), r#"m:1:27: duplicate field "name""#);
    refused(model("", "").replace("\"B\"", "\"A\""), r#"m:2:58: duplicate state "A""#);
    refused(r#"{"automata": ["#, "m:1:15: expected a value, found the end of the file");
    refused(r#"{"format": "forewarn-predictor"}"#, "m:1:2: this is not a Forewarn model: its format is");
    refused(r#"{"nodes": []}"#, "m: this is not a Forewarn model");
    refused("[1, 2]", "m: this is not a Forewarn model");
}

#[test]
fn names_of_every_length_stay_distinct_and_a_repeated_transition_counts_once() {
    let names: Vec<String> = (0..20).flat_map(|n| ["x".repeat(n), "x".repeat(n) + "\\u0000"]).collect();
    let states: Vec<String> = names.iter().map(|name| format!(r#"{{"name": "{name}"}}"#)).collect();
    let steps: Vec<String> = names.iter().rev().map(|name| format!(r#"["{name}", "a", ""]"#)).collect();
    let (states, steps) = (states.join(","), steps.join(","));
    let model = load(format!(r#"{{"automata": [{{"states": [{states}], "transitions": [{steps}, {steps}]}}]}}"#)).model;
    assert!(model.automata[0].transitions.iter().map(|step| step.from.index()).eq((0..40).rev()));
}

fn with_route(route: &str) -> String {
    model("", r#"["A", "a", "B"]"#).replace("\"states\"", &format!("\"routes\": [{route}], \"states\""))
}

#[test]
fn a_route_is_read_and_written_in_version_1() {
    for label in ["", ", [50,-9.5]"] {
        let route = format!(r#"["A", "B", [0,0, 100,0], [28,0, 40,5, 60,5, 72,0]{label}]"#);
        let model = load(with_route(&route)).model;
        let read = &model.automata[0].routes[0];
        assert_eq!((read.to, read.centres[1].x, read.spline[1]), (StateId::new(1), 100.0, Point { x: 40.0, y: 5.0 }));
        assert_eq!(read.label, (!label.is_empty()).then_some(Point { x: 50.0, y: -9.5 }));
        let written = write_json(&model);
        assert!(written.contains(&route) && written.contains("\"version\": 1"), "{written}");
    }
}

#[test]
fn a_misshapen_route_is_refused_with_its_place() {
    for (route, cause) in [
        (r#"["A", "B"]"#, "a route is"),
        (r#"["A", "B", [0,0], [1,1, 2,2, 3,3, 4,4]]"#, "a route is"),
        (r#"["A", "B", [0,0, 9,9], [1,1, 2,2, 3,3]]"#, "a route is"),
        (r#"["A", "B", [0,0, 9,9], [1,1, 2,2, 3,3, 4,4], [5]]"#, "a route is"),
        (r#"["A", "Z", [0,0, 9,9], [1,1, 2,2, 3,3, 4,4]]"#, "\"Z\""),
    ] {
        let text = with_route(route);
        let error = forewarn_formats::read(&[("m", text.as_bytes())], &Default::default()).unwrap_err().to_string();
        assert!(error.starts_with("m:2:") && error.contains(cause), "{route}: {error}");
    }
}
