//! The twin plant, the predictor machine and the product, as small graphs that are still to be laid out.

use std::collections::VecDeque;

use forewarn_core::{
    Automaton, Budget, Error, EventId, Interval, Machine, Model, Plant, PlantStateId, Point, Relation, Transition,
    TwinSize,
};

use crate::cache::Cache;
use crate::look_alikes::joint;
use crate::protocol::{Diagram, DiagramLink, DiagramNode};
use crate::stepping::follow;

/// A graph larger than this cannot be read, so only this much of it is drawn.
const MOST_NODES: usize = 48;
const MOST_LINKS: usize = 240;
const MOST_PLACES: usize = 40;
const LONGEST_LABEL: usize = 26;

/// The nodes nearest to the roots in observations, each with how it is reached, and the links among them.
struct Explored<N> {
    nodes: Vec<(N, Vec<String>)>,
    links: Vec<DiagramLink>,
}

/// An event's name, whether it is observable, and where it leads.
type Successor<'a, N> = (&'a str, bool, N);

fn explore<'a, N: Copy + PartialEq>(
    roots: impl Iterator<Item = N>,
    next: impl Fn(N) -> Vec<Successor<'a, N>>,
) -> Explored<N> {
    let mut nodes: Vec<(N, Vec<String>)> = Vec::new();
    let mut open: VecDeque<(N, Vec<String>)> = roots.take(MOST_NODES).map(|root| (root, Vec::new())).collect();
    while let Some((node, path)) = open.pop_front().filter(|_| nodes.len() < MOST_NODES) {
        if nodes.iter().any(|(known, _)| *known == node) {
            continue;
        }
        for (event, observable, target) in next(node).into_iter().take(MOST_LINKS) {
            match observable {
                true => open.push_back((target, [&path[..], &[event.to_owned()]].concat())),
                false => open.push_front((target, path.clone())),
            }
        }
        nodes.push((node, path));
    }
    let mut links = Vec::new();
    for (from, &(node, _)) in nodes.iter().enumerate() {
        for (event, _, target) in next(node) {
            let to = nodes.iter().position(|(known, _)| *known == target);
            links.extend(to.map(|to| DiagramLink { from, to, event: event.to_owned() }));
        }
    }
    links.sort();
    links.dedup();
    Explored { nodes, links }
}

fn node(plant: &Plant, states: &[PlantStateId], separator: &str, interval: Interval, path: Vec<String>) -> DiagramNode {
    let places: Vec<_> = states.iter().take(MOST_PLACES).map(|&state| plant.place(state)).collect();
    let mixed = places.iter().any(|place| !place.faulty);
    let mut label = String::new();
    for (shown, place) in places.iter().enumerate() {
        if shown > 0 && states.len() > 2 && label.len() + place.name.len() > LONGEST_LABEL {
            label += &format!(" +{}", states.len() - shown);
            break;
        }
        let mark = if place.faulty && mixed { "↯" } else { "" };
        label += &format!("{}{}{mark}", if shown > 0 { separator } else { "" }, place.name);
    }
    DiagramNode {
        label,
        interval,
        position: Point::default(),
        initial: false,
        current: false,
        sets_bound: false,
        places,
        path,
    }
}

fn diagram(nodes: Vec<DiagramNode>, links: Vec<DiagramLink>, total: Option<u64>) -> Diagram {
    Diagram { nodes, links, total, ..Diagram::default() }
}

/// Each pair is drawn once, not once in each order.
pub(crate) fn twin(cache: &Cache) -> Result<Diagram, Error> {
    let plant = cache.plant()?;
    let unordered = |p: PlantStateId, q: PlantStateId| (p.min(q), p.max(q));
    let roots: Vec<_> = plant.initial_states().take(MOST_NODES).collect();
    let pairs = roots.iter().flat_map(|&p| roots.iter().filter(move |&&q| p <= q).map(move |&q| (p, q)));
    let explored = explore(pairs, |(p, q)| {
        let named = |(event, [p, q]): (EventId, [PlantStateId; 2])| {
            (plant.event_name(event), plant.is_observable(event), unordered(p, q))
        };
        plant.twin_transitions(p, q, 4 * MOST_LINKS).into_iter().map(named).collect()
    });
    let mut nodes = Vec::new();
    for ((p, q), path) in explored.nodes {
        let (interval, sets_bound) = joint(cache, p, q)?;
        let initial = roots.contains(&p) && roots.contains(&q);
        nodes.push(DiagramNode { initial, sets_bound, ..node(plant, &[p, q], " ~ ", interval, path) });
    }
    Ok(diagram(nodes, explored.links, Some(cache.relation()?.pair_count())))
}

pub(crate) fn machine(cache: &Cache, events: &[String]) -> Result<Diagram, Error> {
    let plant = cache.plant()?;
    let (predictor, observed) = follow(plant, events);
    let whole = match cache.machine() {
        Err(Error::TooManyBeliefs { .. } | Error::OutOfMemory { .. }) => None,
        whole => Some(whole?),
    };
    let part;
    let (machine, prefix) = match whole.filter(|whole| whole.states.len() <= MOST_NODES) {
        Some(whole) => (whole, Vec::new()),
        None => {
            part = Machine::around(&predictor, MOST_NODES / 2, &cache.budget)?.0;
            (&part, observed)
        }
    };
    let explored = explore([0].into_iter(), |at| {
        machine.states[at]
            .next
            .iter()
            .map(|&(event, to)| (&machine.events[event as usize][..], true, to.index()))
            .collect()
    });
    let belief = predictor.belief();
    let nodes = explored.nodes.into_iter().map(|(at, path)| {
        let state = &machine.states[at];
        let node = node(plant, &state.belief, ", ", state.interval, [&prefix[..], &path].concat());
        DiagramNode { initial: at == 0 && prefix.is_empty(), current: state.belief == belief, ..node }
    });
    Ok(diagram(nodes.collect(), explored.links, whole.map(|whole| whole.states.len() as u64)))
}

pub(crate) fn product(cache: &Cache, events: &[String]) -> Result<Diagram, Error> {
    let plant = cache.plant()?;
    let (predictor, mut prefix) = follow(plant, events);
    let belief = predictor.belief();
    let roots: Vec<_> = if plant.state_count() <= MOST_NODES {
        prefix.clear();
        plant.initial_states().collect()
    } else {
        belief.iter().take(MOST_NODES / 4).copied().collect()
    };
    let explored = explore(roots.into_iter(), |state| {
        plant.transitions(state).map(|(event, to)| (plant.event_name(event), plant.is_observable(event), to)).collect()
    });
    let nodes = explored.nodes.into_iter().map(|(state, path)| DiagramNode {
        initial: plant.initial_states().any(|initial| initial == state),
        current: belief.contains(&state),
        ..node(plant, &[state], "", plant.interval(state), [&prefix[..], &path].concat())
    });
    Ok(diagram(nodes.collect(), explored.links, Some(plant.state_count() as u64)))
}

/// The paper's Figure 3a with `n` branches or, if `reduced`, its ε-reduction.
pub fn figure_3(n: usize, reduced: bool) -> Model {
    let mut model = Model::new(if reduced { "Figure 3b" } else { "Figure 3a" });
    let mut automaton = Automaton::new("G");
    let mut link = |from: &str, event: &str, to: &str| {
        let (from, event, to) = (automaton.ensure_state(from), model.ensure_event(event), automaton.ensure_state(to));
        automaton.transitions.push(Transition { from, event, to });
    };
    (1..=n).for_each(|k| link("A", "a", &format!("B_{k}")));
    for k in 1..=n {
        let (b, d) = (format!("B_{k}"), format!("D_{k}"));
        if reduced {
            (1..=n).for_each(|other| link(&b, "a", &format!("D_{other}")));
        } else {
            link(&b, "t", "C");
            link("C", "a", &d);
        }
        link(&d, "a", &d);
    }
    if let Some(first) = automaton.states.first_mut() {
        first.initial = true;
    }
    model.events.iter_mut().for_each(|event| event.observable = event.name != "t");
    model.automata.push(automaton);
    model
}

pub(crate) fn figure_3_sizes(n: usize, budget: &Budget) -> Result<[TwinSize; 2], Error> {
    let size = |reduced| Ok(Relation::new(&Plant::new(&figure_3(n, reduced), budget)?, budget)?.twin_size());
    Ok([size(false)?, size(true)?])
}
