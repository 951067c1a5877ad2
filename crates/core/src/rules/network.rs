//! The automata made ready for composing: their moves by state and event, and who takes part in each event.

use crate::graph::{Edge, Graph, Label};

use super::term::Term;
use super::{Rule, Rules};
use crate::order::sort_by_rank;
use crate::{Automaton, ConstraintKind, EventId, Model, Site, StateId};

pub(crate) struct Network<'a> {
    /// One for each automaton of the model. One that is left out has no move.
    pub parts: Vec<Part<'a>>,
    pub events: Vec<Meeting<'a>>,
    /// The events that automata have only as monitors, so that none proposes them.
    pub unblockable: Vec<Label>,
}

pub(crate) struct Part<'a> {
    /// An edge's target is an index in `moves`.
    pub graph: Graph,
    pub moves: Vec<Move<'a>>,
}

/// A clause, or a transition that has none.
#[derive(Clone, Copy)]
pub(crate) struct Move<'a> {
    pub to: StateId,
    pub faulty: bool,
    pub rule: Option<&'a Rule>,
}

/// What one event needs.
#[derive(Clone, Default)]
pub(crate) struct Meeting<'a> {
    /// The automata that must move. The first one proposes the event.
    pub blockers: Vec<usize>,
    /// Patterns and monitors, which move if they can.
    pub followers: Vec<usize>,
    pub needs: Vec<(Site, &'a Term)>,
}

impl<'a> Network<'a> {
    pub fn new(model: &Model, rules: &'a Rules) -> Self {
        let label = |event: EventId| Label::new(event, model.events[event.index()].observable);
        let mut events = vec![Meeting::default(); model.events.len()];
        for (at, automaton) in model.automata.iter().enumerate().filter(|(_, automaton)| !automaton.excluded) {
            let monitored = automaton.monitors.iter().map(|&event| (event, true));
            let had = automaton.transitions.iter().map(|t| t.event).chain(automaton.alphabet.iter().copied());
            for (event, follows) in monitored.chain(had.map(|event| (event, automaton.pattern))) {
                let Meeting { blockers, followers, .. } = &mut events[event.index()];
                if blockers.last() != Some(&at) && followers.last() != Some(&at) {
                    if follows { followers.push(at) } else { blockers.push(at) }
                }
            }
        }
        for (at, term) in &rules.constraints {
            if let ConstraintKind::Needs(event) = model.constraints[*at].kind {
                events[event.index()].needs.push((Site::Constraint(*at), term));
            }
        }
        let is_unblockable = |&event: &usize| {
            events[event].blockers.is_empty() && events[event].followers.iter().any(|&at| !model.automata[at].pattern)
        };
        let unblockable = (0..events.len()).filter(is_unblockable).map(EventId::new).map(label).collect();
        let parts = model.automata.iter().zip(&rules.clauses).map(|(a, rules)| Part::new(a, rules, label)).collect();
        Self { parts, events, unblockable }
    }

    /// About the most that making it takes.
    pub fn bytes(model: &Model) -> u64 {
        let own = |a: &Automaton| 8 * a.states.len() + 80 * (a.transitions.len() + a.clauses.len());
        let included = model.automata.iter().filter(|automaton| !automaton.excluded);
        included.map(|automaton| own(automaton) as u64).sum::<u64>() + 168 * model.events.len() as u64
    }
}

impl<'a> Part<'a> {
    fn new(automaton: &Automaton, rules: &'a [Rule], label: impl Fn(EventId) -> Label) -> Self {
        if automaton.excluded {
            return Self { graph: Graph::from_edges(1, std::iter::empty()), moves: Vec::new() };
        }
        let mut ways: Vec<_> =
            rules.iter().map(|rule| (automaton.clauses[rule.clause].transition, Some(rule))).collect();
        sort_by_rank(&mut ways, |(t, _)| u128::from(t.from.0) << 64 | u128::from(t.event.0) << 32 | u128::from(t.to.0));
        let mut plain = automaton.transitions.clone();
        plain.retain(|transition| ways.binary_search_by_key(transition, |way| way.0).is_err());
        ways.extend(plain.into_iter().map(|transition| (transition, None)));
        let edges = ways.iter().zip(0..).map(|((t, _), target)| (t.from.0, Edge { label: label(t.event), target }));
        let moves =
            ways.iter().map(|&(t, rule)| Move { to: t.to, faulty: automaton.states[t.to.index()].faulty, rule });
        Self { graph: Graph::from_edges(automaton.states.len(), edges), moves: moves.collect() }
    }

    #[inline]
    pub fn moves(&self, state: u32, label: Label) -> impl Iterator<Item = Move<'a>> {
        self.graph.labelled(state, label).iter().map(|edge| self.moves[edge.target as usize])
    }
}
