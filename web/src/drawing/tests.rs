use forewarn_core::{Bound, Distance, Interval, Model};
use kurbo::{ParamCurve, Point};

use super::funnel::Funnel;
use super::scene::Scene;
use super::shapes::{NodeLook, picture};
use super::svg::Picture;
use super::{placement, staircase, tikz};
use crate::document::text;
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
    let interval = Interval { min: Distance::Finite(1), max: Distance::Infinite };
    let funnel = Funnel { steps: HOSTILE.map(|name| (Some(name), interval)).into(), fault_at: None, alarm_at: None };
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
    let rows = [Bound { i: 1, j: Distance::Finite(2) }, Bound { i: 2, j: Distance::Infinite }];
    assert_eq!(texts(&staircase::staircase(&rows, None))[2..].join(" "), "1 2 3 ∞ 1 × 2 ✓ ✓ 2 × × ∞");
}

#[test]
fn a_crowded_foreign_drawing_is_spread_and_a_piled_one_dropped() {
    let spread = |gap: f64| {
        let mut automaton = text::read("A a B", &blank(), 0).unwrap().automata.remove(0);
        placement::arrange(&mut automaton, &[0.0, gap].map(|x| forewarn_core::Point { x, y: 0.0 }));
        placement::spread(&mut automaton);
        automaton.states[1].position.map(|at| at.x)
    };
    assert_eq!([200.0, 53.0, 0.0].map(spread), [Some(200.0), Some(106.0), None]);
}
