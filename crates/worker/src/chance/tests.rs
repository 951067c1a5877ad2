use std::rc::Rc;

use forewarn_core::Budget;
use forewarn_formats::ReadOptions;

use super::*;
use crate::{Answer, Packed, Query, Session};

/// From `ok`, `run` stays with probability 0.6 and wears with 0.2, and `rest` has the other 0.2.
fn pump() -> Cache {
    let text = r#"{"automata": [{"name": "pump",
        "states": [{"name": "ok", "initial": true}, {"name": "worn"}, {"name": "dead", "faulty": true}],
        "transitions": [["ok", "run", "ok"], ["ok", "run", "worn"], ["ok", "rest", "ok"], ["worn", "stop", "dead"],
            ["dead", "stop", "dead"]]}]}"#;
    let mut model = forewarn_formats::read(&[("pump.json", text.as_bytes())], &ReadOptions::default()).unwrap().model;
    let pump = &mut model.automata[0];
    let run = model.events.iter().position(|event| event.name == "run").unwrap();
    let stays = pump.transitions.iter().find(|step| step.from == step.to && step.event.index() == run).unwrap();
    pump.weights.push((*stays, 3.0));
    Cache::new(Rc::new(model), Budget::default(), forewarn_core::Solver::new)
}

fn assert_near(found: impl IntoIterator<Item = f64>, expected: &[f64]) {
    let found: Vec<f64> = found.into_iter().collect();
    let is_near = found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9);
    assert!(is_near, "{found:?} is not {expected:?}");
}

fn fit_to(logs: &[(&str, &str)], skip_unknown: bool) -> Result<Fitted, String> {
    let logs: Vec<_> = logs.iter().map(|&(name, text)| (name.to_owned(), text.as_bytes().to_vec().into())).collect();
    fit(&pump(), &logs, skip_unknown).map_err(|refusal| refusal.in_words())
}

#[test]
fn the_risk_stops_at_an_impossible_observation_and_follows_the_horizon() {
    let (cache, events) = (pump(), ["run", "jump", "rest"].map(String::from));
    let found = risk(&cache, &events, 2).unwrap();
    assert_near(found.curve, &[0.0, 0.25, 0.4]);
    assert_eq!(found.entered[0].iter().map(|(name, _)| name).collect::<Vec<_>>(), ["ok", "worn"]);
    assert_near(found.entered[0].iter().map(|state| state.1), &[0.75, 0.25]);
    assert_near(risk(&cache, &events, 1).unwrap().curve, &[0.0, 0.25]);
}

#[test]
fn the_odds_are_in_the_order_of_the_played_options() {
    let cache = pump();
    let options = crate::stepping::play(cache.plant().unwrap(), &[]).options;
    let stays = options.iter().position(|step| step.event.as_deref() == Some("run") && step.to.name == "ok").unwrap();
    let found = odds(&cache, &[stays], 1).unwrap();
    assert_near(found.taken, &[1.0, 0.6]);
    assert_near([found.options[stays], found.options.iter().sum()], &[0.6, 1.0]);
}

#[test]
fn each_case_of_each_log_is_a_run_of_its_own() {
    // Joined to the run before it, any of these would be impossible.
    let table = "case,event\nA,run\nB,rest\nA,stop\nB,rest\nB,rest\nB,rest\nB,run\nB,stop\n";
    let fitted = fit_to(&[("a.csv", table), ("b.txt", "rest\nrest\n")], false).unwrap();
    assert_eq!((fitted.fit.cases, fitted.fit.observations), (3, 10));
    let shift = &fitted.shifts[0];
    assert_eq!((&shift.from[..], &shift.event[..]), ("ok", "rest"));
    assert!((shift.after - 0.75).abs() < 0.1, "{shift:?}");
}

#[test]
fn a_log_that_does_not_fit_names_its_line() {
    let refusal = fit_to(&[("a.txt", "run\n"), ("b.txt", "run\nstop\nrest\n")], false).unwrap_err();
    assert!(refusal.starts_with("b.txt, line 3: `rest`"), "{refusal}");
    let odd = [("c.txt", "run\njump\nrun\n")];
    assert!(fit_to(&odd, false).unwrap_err().starts_with("c.txt, line 2:"));
    assert_eq!(fit_to(&odd, true).unwrap().fit.observations, 2);
    assert_eq!(fit_to(&[("d.txt", "")], false).unwrap_err(), "d.txt has no event that the model can observe.");
}

#[test]
fn the_alarms_cross_to_the_page_and_depend_on_the_seed_alone() {
    let mut session = Session::new(Budget::default());
    session.load(pump().model);
    let curve = |seed| {
        let simulation = Simulation { horizon: 1, runs: 200, seed, ..Simulation::default() };
        let bytes = postcard::to_allocvec(&Packed(session.answer(Query::Alarms(simulation)).unwrap())).unwrap();
        let Packed(Answer::Alarms(curve)) = postcard::from_bytes(&bytes).unwrap() else { panic!() };
        curve.points
    };
    assert_eq!(curve(1), curve(1));
    assert_ne!(curve(1), curve(2));
    // Each fault follows a `run`, after which the risk is at least a quarter.
    assert_eq!(curve(1)[0].announced.value, Some(1.0));
}
