//! A model as diagrams: an order of its slots, a relation for each event, and the reachable states.

mod events;
mod footprint;
mod order;
mod slots;
mod start;
mod table;
mod terms;

pub(crate) use events::Hazards;
pub(crate) use slots::Layout;

use super::moves::{Move, Moves, Side};
use super::refusal;
use crate::diagram::{Forest, Halt, Outcome, Set};
use crate::problems::Failures;
use crate::rules::Rules;
use crate::{Budget, Error, EventId, Model};
use footprint::Footprint;
use slots::Slots;

/// The steps for each share in the first round of the race, and how they grow.
const FIRST_ROUND: u64 = 1 << 15;
const GROWTH: u64 = 2;

/// The plant, as sets of states.
pub(crate) struct Encoding {
    pub forest: Forest,
    pub layout: Layout,
    pub moves: Moves,
    pub initial: Set,
    pub reachable: Set,
    /// The events that can lead from a healthy state to a faulty one, and whether each can also spare it.
    pub faults: Vec<(EventId, bool)>,
    pub hazards: Vec<Hazards>,
    pub failures_at_start: Failures,
    /// The name of each literal's number.
    pub literals: Vec<String>,
}

/// The plant, unless no order finds its states within so many steps.
pub(crate) fn encode(model: &Model, most_steps: u64, budget: &Budget) -> Result<Option<Encoding>, Error> {
    model.validate()?;
    let rules = &Rules::new(model)?;
    let slots = &Slots::new(model, rules)?;
    let budget = &budget.beside(Rules::bytes(model) + 2 * crate::rules::network::Network::bytes(model));
    budget.afford(1)?;
    let footprints = footprint::footprints(model, rules, slots);
    let orders = match budget.order.as_deref().filter(|order| slots.are_all_in(order)) {
        Some(order) => vec![order::Candidate { order: order.to_vec(), share: 1 }],
        None => order::candidates(slots, &footprints),
    };
    let entrants = orders.into_iter().map(|order::Candidate { order, share }| Entrant {
        forest: Forest::new(budget),
        layout: Layout::new(slots.clone(), order),
        share,
        plant: None,
    });
    let source = Source { model, rules, footprints: &footprints };
    let winner = race(entrants.collect(), &source, most_steps, budget).map_err(|halt| refusal(halt, budget))?;
    match winner {
        Some(plant) if plant.initial.is_empty() => {
            Err(plant.failures_at_start.first_error(model).unwrap_or(Error::NoStart))
        }
        winner => Ok(winner),
    }
}

struct Source<'a> {
    model: &'a Model,
    rules: &'a Rules,
    footprints: &'a [Footprint<'a>],
}

/// One order, and how far it has come.
struct Entrant {
    forest: Forest,
    layout: Layout,
    share: u64,
    plant: Option<Unexplored>,
}

struct Unexplored {
    moves: Moves,
    initial: Set,
    faults: Vec<(EventId, bool)>,
    hazards: Vec<Hazards>,
    failures_at_start: Failures,
}

/// No measure of an order foretells its cost, so the orders take turns, and the first to find all states wins.
fn race(mut entrants: Vec<Entrant>, source: &Source, most_steps: u64, budget: &Budget) -> Outcome<Option<Encoding>> {
    let (mut turn, mut spent) = (FIRST_ROUND, 0);
    while spent < most_steps {
        let mut at = 0;
        while at < entrants.len() && spent < most_steps {
            let others: u64 = entrants.iter().map(|own| own.forest.bytes()).sum::<u64>() - entrants[at].forest.bytes();
            entrants[at].forest.spend(&budget.beside(others));
            let steps = turn.saturating_mul(entrants[at].share).min(most_steps - spent);
            match entrants[at].advance(source, steps) {
                Ok(Some(reachable)) => return Ok(entrants.swap_remove(at).finish(reachable, source.rules)),
                Ok(None) => (at, spent) = (at + 1, spent + steps),
                // The least promising order makes room for the others.
                Err(Halt::OutOfMemory) if entrants.len() > 1 => _ = entrants.pop(),
                Err(halt) => return Err(halt),
            }
        }
        turn = turn.saturating_mul(GROWTH);
    }
    Ok(None)
}

impl Entrant {
    /// The reachable states, if so many steps find them.
    fn advance(&mut self, source: &Source, steps: u64) -> Outcome<Option<Set>> {
        let Self { forest, layout, plant, .. } = self;
        forest.attempt(steps, || {
            let plant = match plant {
                Some(plant) => plant,
                None => plant.insert(source.compile(forest, layout)?),
            };
            forest.closure(&plant.initial, &plant.moves.forward, &Set::any())
        })
    }

    fn finish(self, reachable: Set, rules: &Rules) -> Option<Encoding> {
        let Unexplored { moves, initial, faults, hazards, failures_at_start } = self.plant?;
        let (forest, layout, literals) = (self.forest, self.layout, rules.literals.clone());
        Some(Encoding { forest, layout, moves, initial, reachable, faults, hazards, failures_at_start, literals })
    }
}

impl Source<'_> {
    fn compile(&self, forest: &Forest, layout: &Layout) -> Outcome<Unexplored> {
        let (mut moves, mut faults, mut hazards) = (Vec::new(), Vec::new(), Vec::new());
        for footprint in self.footprints {
            let (event, compiled) =
                (footprint.event, events::compile(forest, layout, (self.model, self.rules), footprint)?);
            moves.extend(compiled.relation.map(|relation| Move { event, side: Side::Both, relation }));
            faults.extend(compiled.can_fail.then_some((event, compiled.can_spare)));
            hazards.extend(Some(compiled.hazards).filter(|own| !own.failures.is_empty()));
        }
        let (initial, failures_at_start) = start::initial(forest, layout, self.model, self.rules)?;
        Ok(Unexplored {
            moves: Moves::new(forest, moves, &[layout.height()])?,
            initial,
            faults,
            hazards,
            failures_at_start,
        })
    }
}
