use std::collections::BTreeMap;

use forewarn_core::{Analysis, Automaton, Budget, Distance, EventId, Interval, Model, Plant, Relation};
use forewarn_core::{State, StateId, Transition};

use super::{LIMITS, LessonPhase, Limits, algorithms, lesson, within};

/// Arrows lead mostly forwards, towards the fault, since noise is hardly ever predictable.
fn random_model(seed: u64) -> Model {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut model = Model::new("random");
    for (at, name) in ["a", "b", "c", "t", "f"].into_iter().enumerate() {
        model.ensure_event(name);
        model.events[at].observable = at < 3 || random.u8(..4) == 0;
    }
    model.events[4].fault = random.u8(..4) == 0;
    for index in 0..[1, 1, 2, 4][random.usize(..4)] {
        let size = if index == 0 { random.usize(3..9) } else { 2 };
        let mut automaton = Automaton::new(format!("M{index}"));
        automaton.states = (0..size).map(|state| State::new(format!("q{state}"))).collect();
        automaton.pattern = index > 0 && random.bool();
        automaton.states[size - 1].faulty = index == 0;
        for from in 0..size {
            automaton.states[from].initial = from == 0 || random.u8(..20) == 0;
            for _ in 0..random.usize(1..3) {
                let to = if random.u8(..6) == 0 { random.usize(..size) } else { from + random.usize(1..3) };
                let (from, to) = (StateId::new(from), StateId::new(to.min(size - 1)));
                automaton.transitions.push(Transition { from, event: EventId::new(random.usize(..5)), to });
            }
        }
        model.automata.push(automaton);
    }
    model
}

fn figure_1() -> (Model, Plant) {
    let file = include_bytes!("../../../../web/examples/figure-1.json");
    let model = forewarn_formats::read(&[("figure.json", &file[..])], &Default::default()).unwrap().model;
    let plant = Plant::new(&model, &Budget::default()).unwrap();
    (model, plant)
}

#[test]
fn the_steps_end_at_the_distances_pairs_and_bounds_of_the_analysis() {
    let (budget, mut predictable, mut networks) = (Budget::default(), 0, 0);
    for seed in 0..1500 {
        let model = random_model(seed);
        let plant = Plant::new(&model, &budget).unwrap();
        let (faulty, healthy): (Vec<_>, Vec<_>) = algorithms::states(&plant).partition(|&at| plant.is_faulty(at));
        let intervals = algorithms::intervals(&plant, &algorithms::dmin(&plant), &algorithms::dmax(&plant));
        assert!(algorithms::states(&plant).map(|at| plant.interval(at)).eq(intervals), "seed {seed}");

        let relation = Relation::new(&plant, &budget).unwrap();
        let all = healthy.iter().flat_map(|&p| healthy.iter().map(move |&q| (p, q)));
        let twin = algorithms::twin(&plant, usize::MAX).unwrap();
        let mut pairs: Vec<_> = twin.iter().map(|found| found.pair).map(|(p, q)| (p.min(q), p.max(q))).collect();
        pairs.sort_unstable();
        assert!(all.filter(|&(p, q)| p <= q && relation.contains(p, q)).eq(pairs), "seed {seed}");

        if faulty.is_empty() {
            assert!(lesson(&model, &plant).steps.is_empty(), "seed {seed}");
            continue;
        }
        let mut hulls = BTreeMap::<_, Interval>::new();
        for &state in &healthy {
            for part in plant.parts(state) {
                let hull = hulls.entry(part).or_insert(plant.interval(state));
                *hull = hull.hull(plant.interval(state));
            }
        }
        for &state in &faulty {
            for part in plant.parts(state) {
                hulls.entry(part).or_insert(plant.interval(state));
            }
        }
        let report = Analysis::new(&plant, &budget).unwrap().report();
        for one_by_one in [0, usize::MAX] {
            let lesson = within(&Limits { one_by_one, ..LIMITS }, &model, &plant);
            let end = lesson.frame(usize::MAX);
            let captions = end.captions.iter().map(|(part, text)| (*part, (*text).to_owned()));
            assert!(hulls.iter().map(|(part, hull)| (*part, hull.to_string())).eq(captions), "seed {seed}");
            assert_eq!(end.table, report.bounds, "seed {seed}");
            let conclusion = &lesson.steps.last().unwrap().sentence;
            assert!(conclusion.ends_with(&format!("the lead is {}.", report.max_lead)), "seed {seed}");
        }
        predictable += usize::from(report.max_lead > Distance::Finite(0));
        networks += usize::from(model.automata.len() > 1 && !report.bounds.is_empty());
    }
    assert!(predictable > 50 && networks > 50, "{predictable} predictable models and {networks} networks");
}

#[test]
fn figure_1_is_told_as_in_the_paper() {
    let (model, plant) = figure_1();
    let lesson = lesson(&model, &plant);
    let captions = |step| lesson.frame(step).captions.into_values().collect::<Vec<_>>().join(" ");
    assert_eq!(captions(1), "[?, ?] [?, ?] [?, ?] [?, ?] [?, ?] [1, ?] [0, 0]");
    let bounds = lesson.start_of(LessonPhase::Bounds).unwrap();
    let arcs: Vec<_> = lesson.frame(bounds - 1).arcs.iter().map(|(_, p, q)| (p.index(), q.index())).collect();
    assert_eq!(arcs, [(0, 2), (1, 3), (4, 5)]);
    let raise = "For `E` ~ `F` a prediction must cover [1, 2]. That raises p[1] from 1 to 2.";
    assert!(lesson.steps.iter().any(|step| step.sentence == raise));
}

#[test]
fn a_plant_that_is_too_large_says_where_the_steps_end() {
    let (model, plant) = figure_1();
    let none = within(&Limits { states: 6, ..LIMITS }, &model, &plant);
    assert!(none.frame(0).captions.is_empty() && none.cut_short.unwrap().starts_with("The plant has 7 states"));
    let half = within(&Limits { twin_moves: 5, ..LIMITS }, &model, &plant);
    assert_eq!(half.steps.last().unwrap().phase, LessonPhase::Dmax);
    assert!(half.cut_short.unwrap().starts_with("The twin plant is too large"));
}
