//! The twin plant, the predictor machine and the product, as graphs that are still to be laid out.

mod figure_3;
mod graph;
mod labels;
mod part;
#[cfg(test)]
mod tests;
mod walks;
pub(crate) mod wire;

use forewarn_core::{Error, Interval, Point, Property, Witness};

use crate::cache::Cache;
use crate::look_alikes::joint;
use crate::stepping::follow;
pub use figure_3::figure_3;
pub(crate) use figure_3::figure_3_sizes;
use graph::{Graph, Kind, States, key};
use labels::Namer;
use part::Part;
use walks::Walk;
use wire::{Diagram, DiagramNode, NodeKey, Strand};

const MOST_PLACES: usize = 40;

/// What a graph opens on.
#[derive(Default)]
struct Explanation {
    walks: Vec<Walk>,
    refuted: Option<Property>,
    /// The node at which that property is lost.
    spoiler: Option<States>,
    /// The node to look at first, if not that one.
    focus: Option<States>,
}

/// Each pair is drawn once, not once in each order.
pub(crate) fn twin(cache: &Cache, unfolded: &[NodeKey]) -> Result<Diagram, Error> {
    let plant = cache.plant()?;
    let mut explanation = Explanation::default();
    if let Some(witness) = witness(cache)? {
        explanation.walks.extend(walks::of_pairs(plant, witness));
        explanation.spoiler = explanation.walks.first().map(|walk| walk.end().clone());
        explanation.refuted = Some(witness.property);
    }
    for property in walks::tightened_bounds(cache.bounds()?) {
        let witness = affordable(cache.solver()?.refute(property, &cache.budget))?.flatten();
        explanation.walks.extend(witness.and_then(|witness| walks::of_pairs(plant, &witness)));
    }
    let mut diagram = draw(cache, Kind::Twin, &explanation, unfolded, |states, node| {
        node.sets_bound = joint(cache, states[0], states[1])?.1 && node.interval.max.finite().is_some();
        Ok(())
    })?;
    diagram.total = Some(cache.relation()?.pair_count());
    Ok(diagram)
}

pub(crate) fn machine(cache: &Cache, events: &[String], unfolded: &[NodeKey]) -> Result<Diagram, Error> {
    let plant = cache.plant()?;
    let mut explanation = Explanation::default();
    if let Some(witness) = witness(cache)? {
        let walk = walks::of_beliefs(plant, &witness.observation, Some(Strand::Reason));
        (explanation.spoiler, explanation.refuted) = (Some(walk.end().clone()), Some(witness.property));
        explanation.walks.push(walk);
    }
    let stepped = walks::of_beliefs(plant, &follow(plant, events).1, None);
    let belief = stepped.end().clone();
    explanation.focus = (!stepped.observation.is_empty()).then(|| belief.clone());
    explanation.walks.push(stepped);
    let mut diagram = draw(cache, Kind::Predictor, &explanation, unfolded, |states, node| {
        node.current = *states == belief;
        Ok(())
    })?;
    diagram.total = affordable(cache.machine())?.map(|machine| machine.states.len() as u64);
    Ok(diagram)
}

pub(crate) fn product(cache: &Cache, events: &[String], unfolded: &[NodeKey]) -> Result<Diagram, Error> {
    let plant = cache.plant()?;
    let mut explanation = Explanation::default();
    if let Some(witness) = witness(cache)? {
        explanation.walks.extend(walks::of_run(plant, &witness.faulty, Strand::FaultyRun));
        explanation.focus = explanation.walks.first().map(|walk| walk.end().clone());
        let healthy = witness.healthy.as_ref();
        explanation.walks.extend(healthy.and_then(|run| walks::of_run(plant, run, Strand::HealthyRun)));
        explanation.refuted = Some(witness.property);
    }
    let belief = follow(plant, events).0.belief();
    let mut diagram = draw(cache, Kind::Product, &explanation, unfolded, |states, node| {
        node.current = belief.contains(&states[0]);
        Ok(())
    })?;
    diagram.total = Some(plant.state_count() as u64);
    Ok(diagram)
}

/// The witness behind the verdict. A graph can still be drawn if that is past the budget.
fn witness(cache: &Cache) -> Result<Option<&Witness>, Error> {
    Ok(affordable(cache.first_witness())?.and_then(Option::as_ref))
}

fn affordable<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(Error::TooManyBeliefs { .. } | Error::OutOfMemory { .. }) => Ok(None),
        result => result.map(Some),
    }
}

/// `mark` adds to each node what only its kind of graph knows.
fn draw(
    cache: &Cache,
    kind: Kind,
    explanation: &Explanation,
    unfolded: &[NodeKey],
    mark: impl Fn(&States, &mut DiagramNode) -> Result<(), Error>,
) -> Result<Diagram, Error> {
    let plant = cache.plant()?;
    let graph = Graph { plant, kind };
    let whole = Part::whole(graph);
    let is_small = whole.is_some();
    let mut part = whole.unwrap_or_else(|| Part::along(graph, &explanation.walks));
    part.unfold(unfolded);

    let (namer, roots) = (Namer::new(&cache.model, graph), graph.roots());
    let mut nodes = Vec::new();
    for shown in &part.nodes {
        let states = &shown.states;
        let name = namer.name(states, shown.parent.map(|parent| &part.nodes[parent].states[..]));
        let intervals = states.iter().map(|&state| plant.interval(state));
        let Some(interval) = intervals.reduce(Interval::hull) else { return Ok(Diagram::default()) };
        let mut node = DiagramNode {
            key: key(states),
            label: name.label,
            lines: name.lines,
            whereabouts: name.whereabouts,
            interval,
            position: Point::default(),
            width: 0.0,
            height: 0.0,
            initial: shown.parent.is_none() || roots.contains(states),
            faulty: states.iter().all(|&state| plant.is_faulty(state)),
            current: false,
            sets_bound: false,
            spoils: explanation.spoiler.as_ref() == Some(states),
            hidden: part.hidden_successors(shown),
            places: states.iter().take(MOST_PLACES).map(|&state| plant.place(state)).collect(),
            path: shown.path.clone(),
        };
        mark(states, &mut node)?;
        nodes.push(node);
    }
    let focus = explanation.focus.as_ref().or(explanation.spoiler.as_ref());
    Ok(Diagram {
        nodes,
        links: part.links(&explanation.walks),
        is_small,
        is_full: part.is_full(),
        refuted: explanation.refuted,
        focus: focus.and_then(|states| part.index(states)).unwrap_or(0),
        ..Diagram::default()
    })
}
