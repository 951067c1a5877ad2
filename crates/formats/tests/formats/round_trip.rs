use forewarn_core::{Analysis, Budget, Distance, Model, Plant};
use forewarn_formats::{Format, ReadOptions, read, write, write_json, write_or_compose};

use crate::guarded::random_network;
use crate::plants::shape;
use crate::random::{NAMES, Random, cases};
use crate::support::*;

fn verdicts(model: &Model) -> (Vec<Distance>, Distance, bool, Option<u32>) {
    let budget = Budget::default();
    let analysis = Analysis::new(&Plant::new(model, &budget).unwrap(), &budget).unwrap();
    let delay = analysis.diagnose(&budget).unwrap().delay;
    (analysis.bounds().to_vec(), analysis.lead(), analysis.alarm_before_fault(), delay)
}

#[test]
fn json_gives_back_the_very_model() {
    for seed in 0..cases(500) {
        for model in [Random(seed).model(), Random(seed).model_with_time_and_chance()] {
            assert_eq!(load(write_json(&model)).model, model, "seed {seed}");
        }
    }
}

/// Where the format has no place for the fault, a stand-in carries it, as a user would choose it again.
fn through(model: &Model, format: Format) -> Model {
    let written = write_or_compose(model, format, &Budget::default()).unwrap();
    let mut files = vec![("m", written.text.as_bytes())];
    files.extend(written.companion.as_ref().map(|(name, text)| (&name[..], text.as_bytes())));
    let loaded = read(&files, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}\n{}", written.text));
    assert_eq!(loaded.format, format);
    let mut back = loaded.model;
    match format {
        Format::Fsm | Format::Ides => {
            back.events.iter_mut().for_each(|event| event.fault = event.controllable == Some(false))
        }
        Format::SupremicaXml | Format::Wmod => {
            back.automata.iter_mut().flat_map(|a| &mut a.states).for_each(|state| state.faulty = state.forbidden);
        }
        _ => {}
    }
    back
}

/// The model with only the kind of fault that [`through`] can bring back.
fn fitted(mut model: Model, format: Format) -> Model {
    match format {
        Format::Fsm | Format::Gen | Format::Ides => {
            model.automata.iter_mut().flat_map(|a| &mut a.states).for_each(|state| state.faulty = false);
            model.events[0].fault = true;
            model.events.iter_mut().for_each(|event| event.controllable = Some(!event.fault));
        }
        Format::SupremicaXml | Format::Wmod => model.events.iter_mut().for_each(|event| event.fault = false),
        _ => {}
    }
    model
}

#[test]
fn every_format_keeps_the_analysis() {
    for &format in Format::ALL {
        let mut leads = Vec::new();
        for seed in 0..cases(400) {
            let model = if seed % 4 == 0 { Random(seed).model_with_time_and_chance() } else { Random(seed).model() };
            let model = fitted(model, format);
            let included = || model.automata.iter().filter(|automaton| !automaton.excluded);
            let starts = || included().map(|a| a.states.iter().filter(|state| state.initial));
            let has_several_starts = starts().any(|states| states.count() > 1);
            if format == Format::Jflap && has_several_starts && starts().flatten().any(|state| state.faulty) {
                let losses = write_or_compose(&model, format, &Budget::default()).unwrap().losses;
                assert!(losses.iter().any(|loss| loss.starts_with("No run starts faulty")), "seed {seed}");
                continue;
            }
            let (expected, mut back) = (verdicts(&model), through(&model, format));
            // The event that leads to several initial states is uncontrollable too.
            let is_new =
                |name: &str| format != Format::Cif && name.starts_with("begin") && model.find_event(name).is_none();
            back.events.iter_mut().for_each(|event| event.fault &= !is_new(&event.name));
            assert_eq!(verdicts(&back), expected, "{format:?}, seed {seed}\n{}", write_json(&model));
            leads.push(expected.1);
        }
        assert!(leads.contains(&Distance::Finite(0)) && leads.contains(&Distance::Finite(1)), "{format:?}");
    }
}

#[test]
fn a_format_without_variables_gets_the_product() {
    use Format::*;
    for format in [Fsm, Gen, SupremicaXml, Jflap, Dot, Csv, Tsv, Ides] {
        for seed in 0..cases(40) {
            let mut model = random_network(&mut Random(seed));
            // Some formats have one initial state.
            (model.variables[0].initial, model.variables[2].initial) = (vec!["0".into()], vec!["shut".into()]);
            model.events[1].observable = false;
            let keeps_faulty_states = !matches!(format, Fsm | Gen | Ides);
            model.fault_condition = if keeps_faulty_states { "high and X.q".into() } else { String::new() };
            let losses = write_or_compose(&model, format, &Budget::default()).unwrap().losses;
            assert!(
                losses[0].ends_with("the product, in which they are unfolded: \"n\", \"on\", \"mode\"."),
                "{losses:?}"
            );
            let mut back = through(&model, format);
            back.events.iter_mut().for_each(|event| event.fault = false);
            assert_eq!(shape(&back), shape(&model), "{format:?}, seed {seed}");
        }
    }
}

#[test]
fn a_fault_condition_that_a_product_cannot_keep_is_a_listed_loss() {
    let model = load(VARIABLES).model;
    for format in [Format::Fsm, Format::Gen, Format::Ides] {
        let losses = write_or_compose(&model, format, &Budget::default()).unwrap().losses;
        assert!(losses.iter().any(|loss| loss.starts_with("Faulty states are no longer")), "{format:?}: {losses:?}");
    }
}

#[test]
fn a_name_comes_back_or_its_change_is_reported() {
    for (&format, name) in Format::ALL.iter().flat_map(|format| NAMES.iter().map(move |name| (format, name))) {
        let mut model = load("digraph { start -> p; p -> q [label=go] }").model;
        (model.events[0].name, model.automata[0].states[0].name) = (name.to_string(), name.to_string());
        let written = write(&model, format).unwrap();
        let back = load(&written.text).model;
        let is_reported = written.losses.iter().any(|loss| loss.starts_with("Names change"));
        assert_eq!(moves(&back) != moves(&model), is_reported, "{format:?}: {name:?} in\n{}", written.text);
        assert_eq!((hidden(&back).len(), initial(&back).len(), states(&back, |_| true).len()), (0, 1, 2));
        let must_stay = ["<b>x</b>", "a\"b", "50%_{", "é", "泵"].contains(name);
        assert!(
            !(must_stay && is_reported) || matches!(format, Format::Fsm | Format::Gen | Format::Cif),
            "{format:?}: {name}"
        );
    }
}

#[test]
fn an_unfinished_model_can_be_written() {
    for text in [r#"{"automata": []}"#, r#"{"automata": [{}]}"#, r#"{"automata": [{"states": [{"name": "A"}]}]}"#] {
        let model = load(text).model;
        for &format in Format::ALL {
            let back = load(write(&model, format).unwrap().text).model;
            assert_eq!(states(&back, |_| true), states(&model, |_| true), "{format:?}");
        }
    }
}

#[test]
fn losses_are_named() {
    let model = load(EVERY_FIELD).model;
    let all = ["left out", "Fault events", "Faulty states", "Sensor costs", "positions", "arrows", "description"];
    for (format, kept) in [
        (Format::Json, &all[..]),
        (Format::Fsm, &[]),
        (Format::Gen, &["Fault events"]),
        (Format::SupremicaXml, &[]),
        (Format::Wmod, &["positions", "description"]),
        (Format::Jflap, &["Fault events", "Faulty states", "positions"]),
        (Format::Ides, &["positions", "description"]),
        (Format::Cif, &["Fault events", "Faulty states"]),
        (Format::Dot, &all[1..5]),
        (Format::Csv, &all[1..5]),
    ] {
        let losses = write(&model, format).unwrap().losses.join(" ");
        assert_eq!(all.into_iter().filter(|what| !losses.contains(what)).collect::<Vec<_>>(), kept, "{format:?}");
    }
}

#[test]
fn a_product_loses_no_fault_that_events_carry() {
    let model = load("automaton,from,event,to,initial,fault\nP,p,f,q,1,1\nX,x,a,x,1,0").model;
    let written = write_or_compose(&model, Format::Gen, &Budget::default()).unwrap();
    assert!(written.companion.is_some() && !written.losses.concat().contains("Fault"), "{:?}", written.losses);
}
