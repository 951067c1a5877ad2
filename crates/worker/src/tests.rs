use std::cell::Cell;
use std::rc::Rc;

use forewarn_core::{Budget, Model, PlantStateId, Property, StateId, Time, TimeInterval};
use forewarn_formats::{Format, ReadOptions};
use forewarn_layout::Graphviz;

use crate::{Answer, Detection, Diagram, Packed, Query, Session, figure_3};

/// `wear` is silent, so `ok` and `worn` look alike; `rattle` tells them apart, one `run` before the fault.
const PUMP: &str = r#"{"events": [{"name": "wear", "observable": false}], "automata": [{"name": "pump",
    "states": [{"name": "ok", "initial": true}, {"name": "worn"}, {"name": "loose"}, {"name": "dead", "faulty": true}],
    "transitions": [["ok", "run", "ok"], ["ok", "wear", "worn"], ["worn", "rattle", "loose"],
        ["loose", "run", "dead"], ["dead", "run", "dead"]]}]}"#;

fn session_on(model: Model, budget: Budget) -> Session {
    let mut session = Session::new(budget);
    session.load(Rc::new(model));
    session
}

fn pump_model() -> Model {
    forewarn_formats::read(&[("pump.json", PUMP.as_bytes())], &ReadOptions::default()).unwrap().model
}

fn pump() -> Session {
    session_on(pump_model(), Budget::default())
}

/// The answer as the page gets it, after packing.
fn ask(session: &Session, query: Query) -> Answer {
    postcard::from_bytes(&postcard::to_allocvec(&session.answer(query).unwrap()).unwrap()).unwrap()
}

fn events(names: &[&str]) -> Packed<Rc<Vec<String>>> {
    Packed(Rc::new(names.iter().map(|&name| name.to_owned()).collect()))
}

fn exactly(count: u64) -> TimeInterval {
    TimeInterval { min: Time::Finite(count), max: Time::Finite(count) }
}

fn product(session: &Session, seen: &[&str]) -> Rc<Diagram> {
    let Answer::Diagram(diagram) = ask(session, Query::Product { events: events(seen), unfolded: Packed(Vec::new()) })
    else {
        panic!()
    };
    diagram
}

#[test]
fn loading_a_model_forgets_the_results_of_the_last() {
    let delay = |session: &Session| match ask(session, Query::Diagnosability) {
        Answer::Diagnosability(answer) => answer.detection,
        other => panic!("{other:?}"),
    };
    let mut session = pump();
    assert_eq!(delay(&session), Detection::Within(0));
    let mut deaf = pump_model();
    let rattle = deaf.find_event("rattle").unwrap();
    deaf.events[rattle.index()].observable = false;
    session.load(Rc::new(deaf));
    assert_eq!(delay(&session), Detection::Never);
}

#[test]
fn a_trace_skips_silent_events_stops_at_an_impossible_one_and_predicts_at_the_cursor() {
    let query = Query::Trace { events: events(&["wear", "rattle", "run", "rattle", "run"]), cursor: 2 };
    let Answer::Trace(trace) = ask(&pump(), query) else { panic!() };
    assert_eq!(trace.steps, [None, Some(exactly(1)), Some(exactly(0))]);
    assert!(trace.blocked.unwrap().contains("rattle"));
    assert_eq!((trace.cursor, trace.prediction, trace.belief_size), (2, exactly(1), 1.into()));
    assert_eq!(trace.believed[0][0].name, "loose");
}

#[test]
fn a_kept_stepper_answers_as_a_fresh_one_however_the_history_changes() {
    let (kept, mut random, mut history) = (pump(), fastrand::Rng::with_seed(1), Vec::new());
    for _ in 0..400 {
        match random.u8(..10) {
            0 => history.truncate(random.usize(..=history.len())),
            1 => history.push("rattle"),
            2 => history.push("wear"),
            _ => history.extend(std::iter::repeat_n("run", random.usize(1..9))),
        }
        let query = Query::Trace { events: events(&history), cursor: random.usize(..history.len() + 2) };
        assert_eq!(format!("{:?}", ask(&kept, query.clone())), format!("{:?}", ask(&pump(), query)));
    }
}

#[test]
fn a_plant_too_large_to_list_refuses_only_what_needs_a_list() {
    let switch = |k| {
        format!(
            r#"{{"name": "s{k}", "states": [{{"name": "off", "initial": true}}, {{"name": "on"}}],
            "transitions": [["off", "up{k}", "on"], ["on", "down{k}", "off"]]}}"#
        )
    };
    let switches: Vec<String> = (0..40).map(switch).collect();
    let text = PUMP.replace("]]}]}", &format!("]]}}, {}]}}", switches.join(",")));
    let model = forewarn_formats::read(&[("pump.json", text.as_bytes())], &ReadOptions::default()).unwrap().model;
    let session = session_on(model, Budget::default());
    for query in [Query::Lesson, Query::KeyPairs(None), Query::Risk { events: events(&[]), horizon: 5 }] {
        assert!(query.needs_list());
        assert!(session.answer(query).unwrap_err().contains("about 4.4\u{a0}×\u{a0}10¹² states are too many to list"));
    }
    let Answer::Trace(trace) = ask(&session, Query::Trace { events: events(&["up3", "rattle"]), cursor: 2 }) else {
        panic!()
    };
    assert_eq!((trace.prediction.min, &trace.believed[4][0].name[..]), (Time::Finite(1), "on"));
    let Answer::DrawnRelation(relation) = ask(&session, Query::DrawnRelation(0)) else { panic!() };
    assert_eq!(relation.rows[0], ("ok".to_owned(), vec!["worn".to_owned()]));
    let Answer::Findings(findings) = ask(&session, Query::Findings) else { panic!() };
    assert_eq!((findings.size.unwrap().states.exact(), findings.summary.is_ok()), (Some(1 << 42), true));
}

#[test]
fn a_trace_in_time_has_moments_only_while_no_hidden_event_takes_time() {
    let trace = |durations: [(&str, u32); 2]| {
        let mut model = pump_model();
        for (name, duration) in durations {
            let event = model.find_event(name).unwrap();
            model.events[event.index()].duration = duration;
        }
        let query = Query::Trace { events: events(&["run", "wear", "rattle"]), cursor: 3 };
        let Answer::Trace(trace) = ask(&session_on(model, Budget::default()), query) else { panic!() };
        (trace.moments, trace.prediction, trace.has_happened)
    };
    assert_eq!(trace([("run", 10), ("rattle", 3)]), (Some(vec![0, 10, 13]), exactly(10), false));
    assert_eq!(trace([("run", 0), ("wear", 3)]), (None, exactly(0), false));
}

#[test]
fn distances_leave_out_states_that_an_edit_has_removed() {
    let query = Query::Distances(Packed(vec![[2, 3, 9].map(StateId::new).into()]));
    let Answer::Distances(facts) = ask(&pump(), query) else { panic!() };
    let facts: Vec<_> = facts[0].iter().map(|facts| (&facts.name[..], facts.healthy, facts.faulty)).collect();
    assert_eq!(facts, [("loose", Some(exactly(1)), false), ("dead", None, true)]);
}

#[test]
fn playing_follows_the_choices_until_one_is_gone() {
    let play = |choices: Vec<usize>| match ask(&pump(), Query::Play { choices: Packed(choices) }) {
        Answer::Play(play) => play,
        other => panic!("{other:?}"),
    };
    let wear = play(Vec::new()).options.iter().position(|option| !option.observable).unwrap();
    let visited: Vec<_> = play(vec![wear, 0, 7, 0]).moves.into_iter().map(|step| step.to.name).collect();
    assert_eq!(visited, ["ok", "worn", "loose"]);
}

#[test]
fn look_alikes_are_named_and_a_state_that_is_gone_has_no_confusion() {
    let session = pump();
    let query = Query::LookAlikes { automaton: 0, state: StateId::new(0) };
    assert!(matches!(ask(&session, query), Answer::LookAlikes(names) if names == ["worn"]));
    let query = Query::Confusion(PlantStateId::new(0), PlantStateId::new(99));
    assert!(matches!(ask(&session, query), Answer::Confusion(None)));
}

#[test]
fn a_witness_for_a_fault_that_is_gone_is_refused() {
    let query = Query::Witness { property: Property::Lead(1), fault: Some("leak".into()) };
    assert_eq!(pump().answer(query).unwrap_err(), "`leak` is no longer one of several faults.");
}

#[test]
fn a_limit_is_explained_with_no_command_line_flag() {
    let mut budget = Budget::default();
    budget.max_states = 2;
    let mut network = pump_model();
    network.automata.push(network.automata[0].clone());
    network.automata[1].name = "spare".into();
    let message = session_on(network, budget).answer(Query::Summary).unwrap_err();
    assert!(message.contains("Leave an automaton out") && !message.contains("--"), "{message}");
}

#[test]
fn a_written_file_joins_the_loaded_model() {
    let mut other = figure_3(2, false);
    other.name = "other".into();
    let Answer::Written(written) = ask(&session_on(other, Budget::default()), Query::Write(Format::Json)) else {
        panic!()
    };
    let files = vec![("other.json".to_owned(), written.files[0].1.clone().into_bytes().into())];
    let Answer::Read(opened) = ask(&pump(), Query::Read { files, join: true }) else { panic!() };
    let names: Vec<_> = opened.model.automata.iter().map(|automaton| &automaton.name[..]).collect();
    assert_eq!((opened.joined, &opened.model.name[..], &names[..]), (true, "pump", &["pump", "G"][..]));
}

#[test]
fn a_derived_graph_marks_the_belief_and_knows_the_way_to_each_node() {
    let diagram = product(&pump(), &["rattle"]);
    let current: Vec<_> = diagram.nodes.iter().filter(|node| node.current).collect();
    assert_eq!((current.len(), &current[0].label[..]), (1, "loose"));
    assert_eq!((&current[0].path[..], diagram.total), (&["rattle".to_owned()][..], Some(4)));
}

/// Puts four nodes in a column, and counts its runs.
struct Column(Rc<Cell<usize>>);

impl Graphviz for Column {
    fn plain(&self, _: &str) -> Option<String> {
        self.0.set(self.0.get() + 1);
        Some("graph 1 1 4\nnode 0 1 4\nnode 1 1 3\nnode 2 1 2\nnode 3 1 1\n".to_owned())
    }
}

#[test]
fn only_layouts_want_graphviz_and_a_step_does_not_run_it_again() {
    let mut session = pump();
    let twin = Query::Twin { unfolded: Packed(Vec::new()) };
    assert!(session.lacks_graphviz_for(&twin) && !session.lacks_graphviz_for(&Query::Summary));
    let runs = Rc::new(Cell::new(0));
    session.set_graphviz(Box::new(Column(runs.clone())));
    assert!(!session.lacks_graphviz_for(&twin));

    assert_eq!(product(&session, &[]).nodes[3].position.y, 216.0);
    let runs_before = runs.get();
    assert_eq!(product(&session, &["rattle"]).nodes[3].position.y, 216.0);
    assert_eq!(runs.get(), runs_before);
}
