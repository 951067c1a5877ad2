//! Gives states their places: in a file that has none, beside a drawing, or round a focus in a huge automaton.

use std::collections::BTreeSet;

use forewarn_core::{Automaton, Model, StateId};
use forewarn_layout::metrics::{NODE_HEIGHT, node_width};
use forewarn_layout::{Edge, Layout, Sketch};
use kurbo::{Point, Vec2};

use super::clauses;
use super::parts::{bundles, located};

const MOST_DRAWN_STATES: usize = 500;
const MOST_DRAWN_TRANSITIONS: usize = 3000;
const NEIGHBOURHOOD: usize = 12;
pub const SPACING: f64 = 160.0;

pub fn stored(point: Point) -> forewarn_core::Point {
    forewarn_core::Point { x: point.x.round(), y: point.y.round() }
}

pub fn position(automaton: &Automaton, state: StateId) -> Option<Point> {
    automaton.states[state.index()].position.map(located)
}

pub fn all_states(automaton: &Automaton) -> impl Iterator<Item = StateId> + Clone + use<> {
    (0..automaton.states.len()).map(StateId::new)
}

/// Whether the canvas shows only a neighbourhood.
pub fn is_huge(automaton: &Automaton) -> bool {
    let count = automaton.states.len();
    count > MOST_DRAWN_STATES || count > NEIGHBOURHOOD && automaton.transitions.len() > MOST_DRAWN_TRANSITIONS
}

/// The graph among the given states, which are in order.
pub fn sketch(model: &Model, tab: usize, states: &[StateId]) -> Sketch {
    let automaton = &model.automata[tab];
    let index = |state: StateId| states.binary_search(&state).ok();
    let edges = bundles(model, tab, index).into_iter().map(|((from, to), bundle)| {
        let (_, size) = clauses::measure(&bundle.events);
        Edge { from, to, label_width: size.width, label_height: size.height }
    });
    Sketch {
        widths: states.iter().map(|state| node_width(&automaton.states[state.index()].name)).collect(),
        heights: Vec::new(),
        edges: edges.collect(),
        roots: (0..states.len()).filter(|&at| automaton.states[states[at].index()].initial).collect(),
        downwards: false,
    }
}

pub fn whole_sketch(model: &Model, tab: usize) -> Sketch {
    sketch(model, tab, &all_states(&model.automata[tab]).collect::<Vec<_>>())
}

/// Replaces the whole drawing.
pub fn arrange(automaton: &mut Automaton, layout: &Layout) {
    for (state, &position) in automaton.states.iter_mut().zip(&layout.positions) {
        state.position = Some(position);
    }
    (automaton.bends, automaton.routes) = (layout.bends.clone(), layout.routes.clone());
}

/// Places every state that lacks a place.
pub fn complete(model: &mut Model, tab: usize) {
    if model.automata[tab].states.iter().all(|state| state.position.is_none()) {
        let points = whole_sketch(model, tab).plain_layers();
        arrange(&mut model.automata[tab], &points.into());
    }
    place_newcomers(&mut model.automata[tab]);
}

/// Puts each state with no place beside one that leads to it.
fn place_newcomers(automaton: &mut Automaton) {
    for state in all_states(automaton) {
        if position(automaton, state).is_none() {
            let sources = automaton.transitions.iter().filter(|t| t.to == state).map(|t| t.from);
            let anchor = sources.chain(all_states(automaton)).find_map(|other| position(automaton, other));
            let spot = free_spot(automaton, anchor.unwrap_or_default() + (SPACING, 0.0), Vec2::new(0.0, 120.0));
            automaton.states[state.index()].position = Some(stored(spot));
        }
    }
}

/// `wanted`, or the nearest multiple of `step` from it where no state is.
pub fn free_spot(automaton: &Automaton, wanted: Point, step: Vec2) -> Point {
    let others: Vec<Point> = all_states(automaton).filter_map(|state| position(automaton, state)).collect();
    let mut spots = (0..).flat_map(|count| [count, -count]).map(|count| wanted + step * f64::from(count));
    spots.find(|spot| others.iter().all(|other| other.distance(*spot) > 90.0)).unwrap_or(wanted)
}

/// Other tools draw smaller states, so their drawing is enlarged until ours have room. One with states on top of each
/// other is dropped.
pub fn spread(model: &mut Model, tab: usize) {
    let automaton = &model.automata[tab];
    if is_huge(automaton) {
        return;
    }
    let placed =
        |state: StateId| Some((position(automaton, state)?, node_width(&automaton.states[state.index()].name)));
    let places: Vec<_> = all_states(automaton).filter_map(placed).collect();
    let needed = |a: &(Point, f64), b: &(Point, f64)| {
        let gap = a.0 - b.0;
        ((f64::midpoint(a.1, b.1) + 50.0) / gap.x.abs()).min((NODE_HEIGHT + 40.0) / gap.y.abs())
    };
    let pairs = places.iter().enumerate().flat_map(|(at, a)| places[..at].iter().map(move |b| needed(a, b)));
    let scale = pairs.fold(room_for_clauses(model, tab), f64::max);
    if scale > 1.0 {
        let scaled = |at: forewarn_core::Point| stored(Point::new(at.x * scale.min(3.0), at.y * scale.min(3.0)));
        model.automata[tab]
            .states
            .iter_mut()
            .for_each(|state| state.position = state.position.filter(|_| scale < 50.0).map(scaled));
    }
}

/// The scale, from 1 to 3, at which each label with a clause fits between its arrow's ends.
fn room_for_clauses(model: &Model, tab: usize) -> f64 {
    let automaton = &model.automata[tab];
    let arrows = bundles(model, tab, |state| Some(state.index())).into_iter();
    let guarded = arrows.filter(|((from, to), own)| from != to && own.events.iter().any(|own| !own.clauses.is_empty()));
    let needed = guarded.filter_map(|((from, to), bundle)| {
        let gap = position(automaton, StateId::new(from))? - position(automaton, StateId::new(to))?;
        let (_, size) = clauses::measure(&bundle.events);
        Some(((size.width + 2.0 * NODE_HEIGHT) / gap.x.abs()).min((size.height + 2.0 * NODE_HEIGHT) / gap.y.abs()))
    });
    needed.fold(1.0, f64::max).min(3.0)
}

/// The states that the canvas shows, with their places. Those of a huge automaton lie round `focus`, or its start.
pub fn shown(model: &Model, tab: usize, focus: &[StateId]) -> Vec<(StateId, Point)> {
    let automaton = &model.automata[tab];
    if !is_huge(automaton) {
        return all_states(automaton).map(|state| (state, position(automaton, state).unwrap_or_default())).collect();
    }
    let start = all_states(automaton).find(|state| automaton.states[state.index()].initial).unwrap_or(StateId::new(0));
    neighbourhood(model, tab, if focus.is_empty() { std::slice::from_ref(&start) } else { focus })
}

/// The states nearest to the focus, in order and laid out.
pub fn neighbourhood(model: &Model, tab: usize, focus: &[StateId]) -> Vec<(StateId, Point)> {
    let automaton = &model.automata[tab];
    let mut shown: BTreeSet<StateId> = focus.iter().copied().take(NEIGHBOURHOOD / 2).collect();
    let roots = shown.clone();
    for forwards in [true, true, true, true, false] {
        let known = shown.clone();
        let ends = automaton.transitions.iter().map(|t| if forwards { (t.from, t.to) } else { (t.to, t.from) });
        for (_, far) in ends.filter(|(near, _)| if forwards { known.contains(near) } else { roots.contains(near) }) {
            if shown.len() < NEIGHBOURHOOD {
                shown.insert(far);
            }
        }
    }
    let states: Vec<StateId> = shown.into_iter().collect();
    let roots = (0..states.len()).filter(|&at| roots.contains(&states[at])).collect();
    let points = Sketch { roots, downwards: true, ..sketch(model, tab, &states) }.layers();
    states.into_iter().zip(points).map(|(state, at)| (state, Point::new(at.x, at.y))).collect()
}
