use std::rc::Rc;

use forewarn_core::{Budget, Model};
use forewarn_formats::{ReadOptions, read};
use forewarn_worker::{Answer, Findings, Query, Session};

use super::write;
use crate::examples::EXAMPLES;

/// The pump can wear unseen, and then dies at its next run. The lamp takes no part in that.
const NETWORK: &str = r#"{"name": "Rig", "events": [{"name": "wear", "observable": false}], "automata": [
    {"name": "Lamp", "states": [{"name": "lit", "initial": true}], "transitions": [["lit", "run", "lit"]]},
    {"name": "Pump", "states": [{"name": "ok", "initial": true}, {"name": "worn"}, {"name": "dead", "faulty": true}],
     "transitions": [["ok", "run", "ok"], ["ok", "wear", "worn"], ["worn", "run", "dead"],
        ["dead", "run", "dead"]]}]}"#;

fn model(json: &str) -> Model {
    read(&[("model.json", json.as_bytes())], &ReadOptions::default()).unwrap().model
}

fn findings(model: &Model, budget: Budget) -> Findings {
    let mut session = Session::new(budget);
    session.load(Rc::new(model.clone()));
    let Ok(Answer::Findings(findings)) = session.answer(Query::Findings) else { panic!("no findings") };
    *findings
}

fn report(model: &Model) -> String {
    write(model, &findings(model, Budget::default()))
}

/// The text of each element of a section that has this tag, or this class.
fn texts(report: &str, section: &str, kind: &str) -> Vec<String> {
    let body = &report[report.find("<body").unwrap()..report.rfind("</html>").unwrap()];
    let body = roxmltree::Document::parse(body).unwrap();
    let section = body.descendants().find(|node| node.attribute("id") == Some(section));
    let nodes = section.iter().flat_map(roxmltree::Node::descendants);
    let matching = nodes.filter(|node| node.has_tag_name(kind) || node.attribute("class") == Some(kind));
    matching.map(|node| node.descendants().filter(|n| n.is_text()).filter_map(|n| n.text()).collect()).collect()
}

#[test]
fn figure_1_has_its_verdict_bounds_and_witness() {
    let report = report(&EXAMPLES[0].model());
    assert_eq!(texts(&report, "verdict", "yes"), ["1", "Yes", "Yes"]);
    assert_eq!(texts(&report, "bounds", "th")[3..], ["1", "2 to 3"]);
    assert_eq!(texts(&report, "bounds", "b"), ["2", "∞"]);
    assert_eq!(texts(&report, "witnesses", "h3"), ["Why not a lead of 2?"]);
    assert!(!texts(&report, "witnesses", "trail faulty-run").is_empty());
    assert!(!texts(&report, "witnesses", "trail healthy-run").is_empty());
    assert!(!report.contains("var(--") && !report.contains("class=\"missing\""));
}

#[test]
fn a_network_draws_every_automaton_and_its_runs_name_only_what_moves() {
    let report = report(&model(NETWORK));
    assert_eq!(texts(&report, "model", "b"), ["Lamp", "Pump"]);
    assert_eq!(texts(&report, "model", "interval"), ["[1, ∞]", "[1, ∞]", "[1, 1]", "[0, 0]"]);
    assert!(texts(&report, "witnesses", "figcaption").iter().all(|caption| caption.starts_with("Pump")));
    assert!(texts(&report, "witnesses", "place").contains(&"Pump: worn".to_owned()));
    assert!(texts(&report, "witnesses", "td").iter().all(|cell| !cell.contains('|') && !cell.contains("Lamp")));
    assert_eq!(texts(&report, "sensors", "chip"), ["wear"; 3]);
}

#[test]
fn a_part_that_fails_says_so_and_the_rest_still_comes() {
    let model = model(NETWORK);
    let mut partial = findings(&model, Budget::default());
    partial.diagnosis = Err("Out of memory.".into());
    let report = write(&model, &partial);
    assert_eq!(texts(&report, "verdict", "missing"), ["This report lacks diagnosability. Out of memory."]);
    assert_eq!(texts(&report, "verdict", "dt"), ["Lead", "Alarm"]);

    let mut tight = Budget::default();
    tight.max_states = 1;
    let report = write(&model, &findings(&model, tight));
    for section in ["verdict", "model", "bounds", "problems"] {
        assert!(!texts(&report, section, "missing").is_empty(), "{section}");
    }
    assert_eq!(texts(&report, "model", "name"), ["lit", "ok", "worn", "dead"]);
    assert!(texts(&report, "model", "state unreachable").is_empty());
}

#[test]
fn with_no_fault_marked_the_report_gives_no_verdict_of_safety() {
    let report = report(&model(&NETWORK.replace(r#", "faulty": true"#, "")));
    assert_eq!(texts(&report, "verdict", "p"), ["Nothing is marked as the fault, so nothing was predicted."]);
    assert!(texts(&report, "model", "interval").is_empty());
}

#[test]
fn a_blank_model_and_a_huge_one_have_reports() {
    assert!(!texts(&report(&crate::examples::blank()), "verdict", "missing").is_empty());
    let steps: Vec<String> = (0..600).map(|at| format!(r#"["s{at}", "a", "s{}"]"#, at + 1)).collect();
    let states = (1..600).map(|at| format!(r#"{{"name": "s{at}"}},"#)).collect::<String>();
    let report = report(&model(&format!(
        r#"{{"automata": [{{"name": "G", "transitions": [{}],
            "states": [{{"name": "s0", "initial": true}}, {states} {{"name": "s600", "faulty": true}}]}}]}}"#,
        steps.join(",")
    )));
    assert!(texts(&report, "model", "figcaption")[0].ends_with("of them drawn"));
    assert_eq!(texts(&report, "bounds", "p")[1], "Of 600 leads, the staircase shows 12 and the table 200.");
}
