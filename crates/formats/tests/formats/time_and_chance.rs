//! Durations and weights in the model file, in `.fsm`, and as losses elsewhere.

use forewarn_core::{Model, StateId, Transition};
use forewarn_formats::{Error, Format, Loaded, ReadOptions, read, write, write_json};

use crate::random::{Random, cases};
use crate::support::*;

const MOVES: &str = "ok run ok, ok wear worn, worn run worn, worn run dead, dead rest dead";

/// `"A a B 0.5"` for each weighted transition.
fn weights(model: &Model) -> Vec<String> {
    let mut shown = Vec::new();
    for automaton in &model.automata {
        for (step, weight) in &automaton.weights {
            let [from, to] = [step.from, step.to].map(|state| &automaton.states[state.index()].name);
            shown.push(format!("{from} {} {to} {weight:?}", model.events[step.event.index()].name));
        }
    }
    shown
}

fn join(first: &str, second: &str) -> Result<Loaded, Error> {
    read(&[("one", first.as_bytes()), ("two", second.as_bytes())], &ReadOptions::default())
}

#[test]
fn every_field_of_version_2_is_read_and_written() {
    let model = check(VERSION_2, MOVES);
    assert_eq!(model.time_unit, "minutes");
    let events: Vec<_> = model.events.iter().map(|event| (event.duration, event.weight)).collect();
    assert_eq!(events, [(15, 4.0), (0, 2.5e-9), (u32::MAX, 1.0)]);
    assert_eq!(weights(&model), ["worn run dead 0.25", "ok run ok 3.0"]);
    assert!(write_json(&model).lines().eq(VERSION_2.lines()));
}

#[test]
fn each_field_alone_needs_version_2() {
    let edits: [fn(&mut Model); 4] = [
        |model| model.time_unit = "days".into(),
        |model| model.events[0].duration = 1,
        |model| model.events[0].weight = 2.0,
        |model| model.automata[0].weights = vec![(model.automata[0].transitions[0], 2.0)],
    ];
    for edit in edits {
        let mut model = load(EVERY_FIELD).model;
        edit(&mut model);
        let text = write_json(&model);
        assert!(text.contains("\"version\": 2,") && load(&text).model == model, "{text}");
    }
}

#[test]
fn a_weight_that_says_nothing_is_not_written() {
    let mut model = load(EVERY_FIELD).model;
    let steps = model.automata[0].transitions.clone();
    let gone = Transition { to: StateId::new(2), ..steps[0] };
    model.automata[0].weights = vec![(gone, 2.0), (steps[0], 1.0), (steps[1], f64::NAN), (steps[2], 0.0)];
    model.events[0].weight = f64::INFINITY;
    assert!(write_json(&model).lines().eq(EVERY_FIELD.lines()));
}

#[test]
fn a_file_that_understates_its_version_is_read_with_a_warning() {
    for (version, place) in [("\"version\": 1,", "m:3:3"), ("", "m")] {
        let warning = format!("{place}: this model needs \"version\": 2; without it, older releases");
        let model = warned(&VERSION_2.replace("\"version\": 2,", version), MOVES, &warning);
        assert_eq!(model, load(VERSION_2).model);
    }
}

#[test]
fn weights_may_come_before_their_transitions() {
    let text = r#"{"version": 2, "automata": [{"weights": [["A", "t", "A", 2]],
        "states": [{"name": "A"}], "transitions": [["A", "t", "A"]]}]}"#;
    assert_eq!(weights(&check(text, "A t A")), ["A t A 2.0"]);
}

#[test]
fn bad_durations_and_weights_are_refused_with_their_place() {
    let entry = r#"["ok", "run", "ok", 3]"#;
    for (old, new, message) in [
        ("15", "-1", r#"m:7:34: a duration is 0 or more, not "-1""#),
        ("15", "1.5", r#"m:7:34: a duration is a whole number, not "1.5""#),
        ("15", "4294967296", "m:7:34: a duration is at most 4294967295"),
        ("15", "\"15\"", "m:7:34: expected a finite number"),
        (": 4 ", ": 0 ", r#"m:7:48: a weight is greater than 0, not "0""#),
        (": 4 ", ": 1e999 ", "m:7:48: expected a finite number"),
        ("0.25", "-2", r#"m:27:33: a weight is greater than 0, not "-2""#),
        (entry, r#"["ok", "run", "dead", 1]"#, r#"m:28:9: this weight is for ["ok", "run", "dead"], but there is no"#),
        (entry, r#"["ok", "fly", "ok", 3]"#, r#"m:28:16: unknown event "fly""#),
        (entry, r#"["ok", "run", "no", 3]"#, r#"m:28:23: unknown state "no""#),
        (entry, r#"["worn", "run", "dead", 3]"#, "m:28:9: duplicate weight"),
        (entry, r#"["ok", "run", "ok"]"#, "m:28:9: a transition's weight is [from, event, to, weight]"),
        (": 2,", ": 1.5,", "m:3:3: there is no version 1.5"),
    ] {
        refused(VERSION_2.replace(old, new), message);
    }
}

#[test]
fn the_reference_models_open_without_a_warning() {
    for line in include_str!("../../../../tests/cases/time-and-chance.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let loaded = load(case["model"].to_string());
        assert_eq!(loaded.warnings, [""; 0]);
        assert_eq!(load(write_json(&loaded.model)).model, loaded.model);
    }
}

#[test]
fn joined_files_share_durations_and_keep_their_weights() {
    let loaded = join("from,event,to\nx,rest,y\ny,run,x", VERSION_2).unwrap();
    let run = &loaded.model.events[1];
    assert_eq!((run.duration, run.weight, &loaded.model.time_unit[..]), (15, 4.0, "minutes"));
    assert_eq!(weights(&loaded.model), ["worn run dead 0.25", "ok run ok 3.0"]);
    assert!(!loaded.warnings.concat().contains("differs"), "{:?}", loaded.warnings);

    let loaded = join(VERSION_2, &VERSION_2.replace("15", "16").replace(": 4 ", ": 5 ")).unwrap();
    assert_eq!((loaded.model.events[0].duration, loaded.model.events[0].weight), (15, 4.0));
    let clash = |what| format!("two: event \"run\" differs from the one in one; the first {what} is kept");
    assert_eq!(loaded.warnings, [clash("duration"), clash("weight")]);
}

#[test]
fn durations_in_two_units_are_not_joined() {
    let error = join(VERSION_2, &VERSION_2.replace("minutes", "hours")).unwrap_err().to_string();
    assert!(error.starts_with(r#"two: its durations are in "hours", but those of one are in "minutes""#), "{error}");

    let only_a_unit = r#"{"version": 2, "time_unit": "hours", "automata": []}"#;
    let loaded = join(only_a_unit, VERSION_2).unwrap();
    assert_eq!(loaded.model.time_unit, "minutes");
    assert_eq!(loaded.warnings, [r#"one: time is counted in "minutes", as in two, not in "hours""#]);

    let loaded = join(VERSION_2, &VERSION_2.replace("minutes", "")).unwrap();
    assert_eq!(loaded.warnings, [r#"two: its durations have no unit, and are read in "minutes", as in one"#]);
}

#[test]
fn probabilities_load_as_weights_and_are_written_back() {
    let text = "2\n\nA\t0\t2\na\tA\tc\to\t0.7\nb\tB\tuc\tuo\t0.3\n\nB\t0\t1\na\tB\tc\to\t1\n";
    let model = check(text, "A a A, A b B, B a B");
    assert_eq!(weights(&model), ["A a A 0.7", "A b B 0.3"]);
    let written = write(&model, Format::Fsm).unwrap();
    assert_eq!((&written.text[..], written.losses.len()), (text, 0));
    assert_eq!(weights(&check("1\nA 0 3\na A o 0.25\nb A o 0.5\na A o 0.25", "A a A, A b A"))[0], "A a A 0.5");
}

#[test]
fn doubtful_probabilities_get_a_warning() {
    for (second, warning, expected) in [
        ("0.5", r#"m:3:3: the probabilities from state "A" do not add up to 1"#, &["A b A 0.5"][..]),
        ("0", "m:4:3: a probability of 0 or less is read as 1e-12", &["A b A 1e-12"]),
        ("", "m:4:3: this transition has no probability", &[]),
    ] {
        let model = warned(&format!("1\nA 0 2\na A c o 1\nb A c o {second}"), "A a A, A b A", warning);
        assert_eq!(weights(&model), expected);
    }
}

/// The logarithm of each transition's probability, in the order of an `.fsm` file whose first state is initial.
fn log_probabilities(model: &Model) -> Vec<f64> {
    let automaton = &model.automata[0];
    let weight = |step: &Transition| {
        let own = automaton.weights.iter().find(|(other, _)| other == step).map_or(1.0, |(_, weight)| *weight);
        own.ln() + model.events[step.event.index()].weight.ln()
    };
    let mut steps = automaton.transitions.clone();
    steps.sort_by_key(|step| step.from);
    let rivals = |step: Transition| steps.iter().filter(move |other| other.from == step.from);
    steps
        .iter()
        .map(|step| -rivals(*step).map(|other| (weight(other) - weight(step)).exp()).sum::<f64>().ln())
        .collect()
}

#[test]
fn an_fsm_file_keeps_the_probability_of_every_move() {
    for seed in 0..cases(400) {
        let mut model = Random(seed).model_with_time_and_chance();
        model.automata.truncate(1);
        for state in &mut model.automata[0].states[1..] {
            state.initial = false;
        }
        let back = load(write(&model, Format::Fsm).unwrap().text).model;
        let (expected, found) = (log_probabilities(&model), log_probabilities(&back));
        assert_eq!(expected.len(), found.len());
        for (expected, found) in expected.into_iter().zip(found) {
            assert!((expected.max(f64::MIN_POSITIVE.ln()) - found).abs() < 1e-9, "seed {seed}: {expected}, {found}");
        }
    }
}

#[test]
fn other_formats_list_the_loss() {
    let model = load(VERSION_2).model;
    let all = [
        r#"Durations are lost: "run", "rest"."#,
        "The unit of time is lost.",
        r#"The weights of events are lost: "run", "wear"."#,
        "The weights of transitions are lost.",
    ];
    for &format in Format::ALL {
        let losses = write(&model, format).unwrap().losses;
        let listed: Vec<&str> = all.into_iter().filter(|loss| losses.iter().any(|found| found == loss)).collect();
        let expected = match format {
            Format::Json => &[],
            Format::Fsm => &all[..2],
            _ => &all[..],
        };
        assert_eq!(listed, expected, "{format:?}: {losses:?}");
        assert_eq!(losses.concat().contains("Weights become the probabilities"), format == Format::Fsm);
    }
}
