//! One automaton as a captioned picture that fits the paper.

use std::borrow::Cow;

use forewarn_core::{Model, StateId};

use super::html::{name, tag, text};
use crate::drawing::placement;
use crate::drawing::scene::{Arrow, Node, Scene};
use crate::drawing::shapes::{self, ArrowLook, NodeLook};
use crate::drawing::svg::{Element, Picture, rounded};
use crate::state::witness::RunMarks;
use crate::words::{count, counted};

/// The drawing's type is then as large as the text's.
const SCALE: f64 = 0.8;
/// On a screen a drawing scrolls, and shrinks no further.
const LEAST_SCALE: f64 = 0.5;

/// A huge automaton shows the states round `runs`, or else round its start.
pub fn figure(model: &Model, index: usize, look: impl Fn(&Node) -> NodeLook, runs: &[RunMarks; 2]) -> Element {
    let automaton = &model.automata[index];
    let scene = scene(model, index, runs);
    let mut notes = vec![counted(automaton.states.len() as u64, "state")];
    if scene.nodes.len() < automaton.states.len() {
        notes.push(format!("{} of them drawn", count(scene.nodes.len())));
    }
    notes.extend(automaton.pattern.then(|| "a fault pattern".to_owned()));
    notes.extend(automaton.excluded.then(|| "left out of the analysis".to_owned()));
    let caption = tag("figcaption", "", [name("b", "", &automaton.name), text("span", "", notes.join(", "))]);

    let arrows = scene.arrows.iter().map(|arrow| {
        let runs = runs.each_ref().map(|marks| is_taken(arrow, &scene, marks));
        shapes::arrow(arrow, ArrowLook { runs, ..ArrowLook::default() })
    });
    let states = scene.nodes.iter().map(|node| {
        let runs = runs.each_ref().map(|marks| marks.here == Some(node.name.as_str()));
        shapes::state(node, NodeLook { runs, ..look(node) })
    });
    let parts = arrows.chain(scene.nodes.iter().filter_map(shapes::entry)).chain(states).collect();
    let picture = Picture { title: automaton.name.clone(), frame: scene.bounds(), parts };
    let width = |scale: f64| rounded(picture.frame.width() * scale);
    let size = format!("width: {}px; min-width: {}px", width(SCALE), width(LEAST_SCALE));
    let drawing = tag("div", "", [picture.element().set("role", "img").set("style", size)]).set("tabindex", 0);
    tag("figure", "", [caption, drawing])
}

fn scene(model: &Model, index: usize, runs: &[RunMarks; 2]) -> Scene {
    let automaton = &model.automata[index];
    if placement::is_huge(automaton) {
        let ends = runs.iter().filter_map(|marks| automaton.find_state(marks.here?));
        let mut focus: Vec<StateId> = ends.collect();
        if focus.is_empty() {
            focus.push(StateId::new(automaton.states.iter().position(|state| state.initial).unwrap_or(0)));
        }
        return Scene::of_automaton(model, index, &placement::neighbourhood(model, index, &focus));
    }
    let mut model = Cow::Borrowed(model);
    if automaton.states.iter().any(|state| state.position.is_none()) {
        placement::complete(model.to_mut(), index);
    }
    let automaton = &model.automata[index];
    let placed = |state| Some((state, placement::position(automaton, state)?));
    Scene::of_automaton(&model, index, &placement::all_states(automaton).filter_map(placed).collect::<Vec<_>>())
}

fn is_taken(arrow: &Arrow, scene: &Scene, marks: &RunMarks) -> bool {
    let name = |state| scene.node(state).map_or("", |node| node.name.as_str());
    arrow.events.iter().any(|event| marks.taken.contains(&[name(arrow.link.0), &event.name, name(arrow.link.1)]))
}
