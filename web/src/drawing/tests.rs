use forewarn_core::{Model, Route, StateId, Time, TimeInterval};
use forewarn_worker::{Measure, Promise};
use kurbo::{Point, Vec2};

use super::funnel::Funnel;
use super::scene::Scene;
use super::shapes::{NodeLook, picture};
use super::svg::Picture;
use super::{placement, staircase, tikz};
use crate::document::edits::{self, Selection};
use crate::document::{clipboard, text};
use crate::examples::{EXAMPLES, blank};

const HOSTILE: [&str; 6] = ["<b>x</b>", "a\"b", "50%_{", "é", "泵", "]]>&amp;"];

fn scene(lines: &str, places: &[(f64, f64)]) -> Scene {
    scene_of(&text::read(lines, &blank(), 0).unwrap(), 0, places.iter().map(|&place| place.into()))
}

fn scene_of(model: &Model, tab: usize, places: impl Iterator<Item = Point>) -> Scene {
    Scene::of_automaton(model, tab, &placement::all_states(&model.automata[tab]).zip(places).collect::<Vec<_>>())
}

/// No label covers a state, another label or an arrow, and no arrow crosses a state.
fn assert_legible(scene: &Scene) {
    for (at, arrow) in scene.arrows.iter().enumerate() {
        assert_eq!(arrow.label_lines().1, 0, "events are left out");
        let others =
            scene.nodes.iter().map(|node| node.rect().inset(-6.0)).chain(scene.arrows[..at].iter().map(|a| a.label));
        others.for_each(|other| assert_eq!(other.intersect(arrow.label).area(), 0.0, "{:?} is covered", arrow.events));
        for point in (1..50).map(|step| arrow.curve.eval(f64::from(step) / 50.0)) {
            assert!(scene.nodes.iter().all(|node| node.distance(point) > -0.5), "{:?} crosses a state", arrow.events);
            assert!(
                scene.arrows.iter().all(|other| !other.label.contains(point)),
                "{:?} crosses a label",
                arrow.events
            );
        }
    }
}

#[test]
fn many_events_on_a_loop_and_both_ways_stay_legible() {
    let lines = "A start,stop,reset,overload,tick A\nA open,close,purge B\nB fill,drain,vent A\nB a,b,c,d,e B";
    for degrees in (0..360).step_by(15) {
        let far = super::routing::direction(f64::from(degrees)) * 200.0;
        assert_legible(&scene(lines, &[(0.0, 0.0), (far.x, far.y)]));
    }
}

#[test]
fn an_arrow_bends_round_a_state_in_its_way() {
    let scene = scene("A a B\nB a C\nA b C\nC b A", &[(0.0, 0.0), (160.0, 0.0), (320.0, 0.0)]);
    assert_legible(&scene);
    assert_eq!(scene.arrows[0].bend, 0.0);
}

#[test]
fn the_examples_are_legible() {
    for model in EXAMPLES.iter().map(|example| example.model()) {
        for (tab, automaton) in model.automata.iter().enumerate() {
            let places = placement::all_states(automaton).map(|state| placement::position(automaton, state).unwrap());
            assert_legible(&scene_of(&model, tab, places));
        }
    }
}

#[test]
fn states_on_top_of_each_other_give_finite_shapes() {
    let file = picture("", &scene("A a B\nB a A\nA b A", &[(5.0, 5.0); 2]), |_| NodeLook::default()).to_file();
    assert!(!file.contains("NaN") && !file.contains("inf"), "{file}");
}

fn hostile_scene() -> Scene {
    let quoted = HOSTILE.map(|name| serde_json::to_string(name).unwrap());
    let lines: String = quoted.iter().map(|name| format!("{name} {name} {name}\n")).collect();
    scene(&lines, &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0].map(|at| (at * 200.0, 0.0)))
}

fn texts(picture: &Picture) -> Vec<String> {
    let file = picture.to_file();
    assert!(!file.contains("var("), "a CSS variable is left in the file");
    let document = roxmltree::Document::parse(&file).unwrap();
    let labels = document.descendants().filter(|node| node.has_tag_name("text"));
    labels
        .map(|label| label.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect())
        .collect()
}

#[test]
fn names_stay_text_in_svg() {
    assert_eq!(texts(&picture("<&\u{1}>", &hostile_scene(), |_| NodeLook::default())), [HOSTILE, HOSTILE].concat());
    let interval = TimeInterval { min: Time::Finite(1), max: Time::Infinite };
    let funnel = Funnel {
        steps: HOSTILE.map(|name| (Some(name), interval)).into(),
        measure: &Measure::Observations,
        moments: None,
        risks: None,
        fault_at: None,
        alarm_at: None,
    };
    assert!(texts(&funnel.picture(1, 10)).ends_with(&HOSTILE.map(String::from)));
}

#[test]
fn names_stay_text_in_tikz() {
    let file = tikz::write(&hostile_scene(), |_| NodeLook::default());
    let expected =
        [r"\ensuremath{<}b\ensuremath{>}x", r"a\texttt{\char34}b", r"50\%\_\{", "{é}", r"\fwchar{6CF5}{泵}", r"\&amp;"];
    expected.iter().for_each(|text| assert_eq!(file.matches(text).count(), 2, "{text} in {file}"));
}

#[test]
fn the_staircase_shades_from_the_bound_on() {
    let rows = [Promise { i: 1, j: Time::Finite(2) }, Promise { i: 2, j: Time::Infinite }];
    assert_eq!(
        texts(&staircase::staircase(&rows, None, &Measure::Observations))[2..].join(" "),
        "1 2 3 ∞ 1 × 2 ✓ ✓ 2 × × ∞"
    );
}

#[test]
fn a_crowded_foreign_drawing_is_spread_and_a_piled_one_dropped() {
    let spread = |line: &str, gap: f64| {
        let (mut model, places) = (text::read(line, &blank(), 0).unwrap(), [0.0, gap]);
        let places = places.map(|x| forewarn_core::Point { x, y: 0.0 });
        placement::arrange(&mut model.automata[0], &places.to_vec().into());
        placement::spread(&mut model, 0);
        model.automata[0].states[1].position.map(|at| at.x)
    };
    assert!(spread("A a B when level < 9 do level := level + 1", 120.0) > Some(240.0));
    assert_eq!([200.0, 53.0, 0.0].map(|gap| spread("A a B", gap)), [Some(200.0), Some(106.0), None]);
}

fn over() -> edits::Link {
    (StateId::new(0), StateId::new(2))
}

/// Three states in a row, and an arrow routed from the first over the second to the third.
fn routed() -> Model {
    let at = |(x, y)| forewarn_core::Point { x, y };
    let spline = [(20., -20.), (60., -60.), (120., -90.), (200., -90.), (280., -90.), (340., -60.), (380., -20.)];
    let mut route = Route::new(over().0, over().1, [(0.0, 0.0), (400.0, 0.0)].map(at), spline.map(at).into());
    route.label = Some(at((230.0, -110.0)));
    let positions = [(0.0, 0.0), (200.0, 0.0), (400.0, 0.0)].map(at).into();
    let mut model = text::read("A a B\nB a C\nA over C", &blank(), 0).unwrap();
    let layout = forewarn_layout::Layout { positions, routes: vec![route], bends: Vec::new() };
    placement::arrange(&mut model.automata[0], &layout);
    model
}

fn drawn(model: &Model) -> Scene {
    let automaton = &model.automata[0];
    scene_of(model, 0, placement::all_states(automaton).map(|state| placement::position(automaton, state).unwrap()))
}

fn assert_attached(scene: &Scene) {
    for arrow in &scene.arrows {
        for (state, end) in [(arrow.link.0, arrow.curve.start()), (arrow.link.1, arrow.curve.end())] {
            assert!(scene.node(state).unwrap().distance(end).abs() < 0.5, "{arrow:?} is loose");
        }
    }
}

#[test]
fn a_route_is_drawn_and_exported_with_its_label() {
    let scene = drawn(&routed());
    let arrow = scene.arrow(over()).unwrap();
    assert!(arrow.curve.eval(0.5).distance(Point::new(200.0, -90.0)) < 1.0);
    assert!(arrow.label.center().distance(Point::new(230.0, -110.0)) < 0.01);
    assert!(picture("", &scene, |_| NodeLook::default()).to_file().contains("200 -90C"));
    assert_eq!(tikz::write(&scene, |_| NodeLook::default()).matches("controls").count(), 4);
}

#[test]
fn a_route_follows_a_dragged_state_and_gives_way_when_it_is_far() {
    for degrees in (0..360).step_by(30) {
        for (reach, curves) in [(60.0, 2), (300.0, 1)] {
            let end = Point::new(400.0, 0.0) + super::routing::direction(f64::from(degrees)) * reach;
            let scene = scene_of(&routed(), 0, [Point::ZERO, Point::new(200.0, 0.0), end].into_iter());
            assert_eq!(scene.arrow(over()).unwrap().curve.curves().len(), curves);
            assert_attached(&scene);
        }
    }
}

#[test]
fn a_route_meets_the_rim_of_a_renamed_state() {
    let mut model = routed();
    model.automata[0].states[2].name = "a much longer name".into();
    assert_attached(&drawn(&model));
}

#[test]
fn bending_or_straightening_an_arrow_drops_its_route() {
    for amount in [Some(-70.0), None] {
        let mut model = routed();
        edits::set_bend(&mut model.automata[0], over(), amount);
        assert_eq!(model.automata[0].routes, []);
    }
}

#[test]
fn a_route_survives_deleting_another_state_and_pasting_but_not_its_arrow() {
    let mut model = routed();
    edits::delete(&mut model, 0, &Selection { states: [StateId::new(1)].into(), ..Selection::default() });
    let both = Selection { states: [0, 1].map(StateId::new).into(), ..Selection::default() };
    let part = clipboard::copy(&model, 0, &both);
    clipboard::paste(&mut model, 0, &part, forewarn_core::Point { x: 0.0, y: 500.0 });
    let scene = drawn(&model);
    let [original, copy] = &scene.arrows[..] else { panic!() };
    assert_eq!(original.curve.curves().len(), 2);
    assert!((copy.curve.eval(0.3) - original.curve.eval(0.3) - Vec2::new(0.0, 500.0)).length() < 0.1);

    edits::delete(&mut model, 0, &Selection { links: [original.link].into(), ..Selection::default() });
    assert_eq!(model.automata[0].routes.len(), 1);
}
