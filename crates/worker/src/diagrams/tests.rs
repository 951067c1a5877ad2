use std::collections::BTreeSet;
use std::rc::Rc;

use forewarn_core::{Budget, Distance};
use forewarn_formats::ReadOptions;

use super::wire::Phrase;
use super::*;

fn cache_of(automata: &[String]) -> Cache {
    let events = r#"[{"name": "wear", "observable": false}]"#;
    let json = format!(r#"{{"events": {events}, "automata": [{}]}}"#, automata.join(","));
    let model = forewarn_formats::read(&[("m.json", json.as_bytes())], &ReadOptions::default()).unwrap().model;
    Cache::new(Rc::new(model), Budget::default(), forewarn_core::Solver::new)
}

/// `wear` is silent, and `rattle` comes one `run` before the fault.
fn pump() -> String {
    r#"{"name": "pump", "states": [{"name": "ok", "initial": true}, {"name": "worn"}, {"name": "loose"},
        {"name": "dead", "faulty": true}], "transitions": [["ok", "run", "ok"], ["ok", "wear", "worn"],
        ["worn", "rattle", "loose"], ["loose", "run", "dead"], ["dead", "run", "dead"]]}"#
        .to_owned()
}

/// The pump beside ten lamps, which have nothing to do with its fault.
fn factory() -> Cache {
    let lamp = |k| {
        format!(
            r#"{{"name": "lamp{k}", "states": [{{"name": "off", "initial": true}}, {{"name": "on"}}],
            "transitions": [["off", "switch{k}", "on"]]}}"#
        )
    };
    cache_of(&[pump()].into_iter().chain((0..10).map(lamp)).collect::<Vec<_>>())
}

fn strand(diagram: &Diagram, strand: Strand) -> BTreeSet<&str> {
    diagram.links.iter().filter(|link| link.strand == Some(strand)).map(|link| &link.event[..]).collect()
}

#[test]
fn a_small_graph_is_whole() {
    let cache = cache_of(&[pump()]);
    for diagram in [twin(&cache, &[]), machine(&cache, &[], &[]), product(&cache, &[], &[])] {
        let diagram = diagram.unwrap();
        assert_eq!((diagram.is_small, Some(diagram.nodes.len() as u64)), (true, diagram.total));
        assert!(diagram.nodes.iter().all(|node| node.hidden == 0 && node.lines.is_empty()));
    }
}

#[test]
fn a_large_twin_plant_opens_on_the_pairs_behind_the_verdict() {
    let diagram = twin(&factory(), &[]).unwrap();
    assert_eq!((diagram.is_small, diagram.refuted), (false, Some(Property::Lead(2))));
    let spoiler = &diagram.nodes[diagram.focus];
    assert!(spoiler.spoils);
    // The pump may wear at once, or never.
    assert_eq!(spoiler.label, "the initial state");
    assert!(diagram.nodes.iter().any(|node| node.label == "pump: ok ~ worn"));
    assert_eq!(spoiler.interval, Interval { min: Distance::Finite(2), max: Distance::Infinite });
    let setters: Vec<_> = diagram.nodes.iter().filter(|node| node.sets_bound).collect();
    assert_eq!((setters.len(), setters[0].interval.max), (1, Distance::Finite(11)));
    assert_eq!(setters[0].path, ["rattle"]);
}

#[test]
fn a_large_product_opens_on_the_two_runs() {
    let diagram = product(&factory(), &[], &[]).unwrap();
    assert_eq!(strand(&diagram, Strand::FaultyRun), ["wear", "rattle", "run"].into());
    assert!(strand(&diagram, Strand::HealthyRun).contains("run"));
    assert_eq!((&diagram.nodes[diagram.focus].label[..], diagram.total), ("pump: dead", Some(4096)));
}

#[test]
fn each_click_adds_successors_and_keeps_what_was_shown() {
    let cache = factory();
    let before = product(&cache, &[], &[]).unwrap();
    let (at, node) = (before.focus, &before.nodes[before.focus]);
    let [once, twice] = [1, 2].map(|clicks| product(&cache, &[], &vec![node.key; clicks]).unwrap());
    assert_eq!([&before, &once, &twice].map(|diagram| diagram.nodes[at].hidden), [10, 2, 0]);
    assert!(before.nodes.iter().zip(&twice.nodes).all(|(old, new)| (old.key, &old.label) == (new.key, &new.label)));
    let added = &twice.nodes[before.nodes.len()];
    assert_eq!(added.lines, [[Phrase::Part { automaton: "lamp0: ".into(), states: "on".into() }]]);
    assert_eq!(added.whereabouts.len(), 11);
    assert_eq!(added.path, ["rattle", "run", "switch0"]);
}

#[test]
fn the_predictor_shows_the_present_belief_and_leaves_out_the_middle_of_a_long_way_there() {
    let steps: Vec<_> = (0..100).map(|k| format!(r#"["s{k}", "a", "s{}"]"#, k + 1)).collect();
    let states: Vec<_> = (0..=100).map(|k| format!(r#"{{"name": "s{k}", "initial": {}}}"#, k == 0)).collect();
    let chain = format!(r#"{{"name": "G", "states": [{}], "transitions": [{}]}}"#, states.join(","), steps.join(","));
    let diagram = machine(&cache_of(&[chain]), &vec!["a".to_owned(); 60], &[]).unwrap();
    let present = &diagram.nodes[diagram.focus];
    assert_eq!((present.current, &present.label[..], present.path.len()), (true, "s60", 60));
    let gaps: Vec<_> = diagram.links.iter().filter(|link| link.is_gap).map(|link| &link.event[..]).collect();
    assert_eq!((diagram.nodes.len(), gaps), (24, vec!["38 steps"]));
}
