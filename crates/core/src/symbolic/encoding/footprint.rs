//! What each event involves: who takes part, which conditions it can change, and the slots that it reads and writes.

use std::collections::BTreeSet;

use super::slots::{Slot, Slots};
use crate::rules::Rules;
use crate::rules::network::{Move, Network};
use crate::rules::term::{Action, Term};
use crate::{ConstraintKind, EventId, Model, Operator, Site};

pub(super) struct Footprint<'a> {
    pub event: EventId,
    pub participants: Vec<Participant<'a>>,
    pub needs: Vec<(Site, &'a Term)>,
    /// The parts of the invariants, and of the fault condition, that read a slot which the event writes.
    pub invariants: Vec<(Site, &'a Term)>,
    pub faults: Vec<&'a Term>,
    /// The written slots count as read.
    pub read: BTreeSet<Slot>,
    pub written: BTreeSet<Slot>,
}

pub(super) struct Participant<'a> {
    pub automaton: usize,
    /// False for a pattern or a monitor.
    pub blocks: bool,
    /// Each with the state that it leaves.
    pub moves: Vec<(u32, Move<'a>)>,
    /// The variables that some move of it assigns.
    pub assigned: BTreeSet<Slot>,
}

/// The slots that a term reads, and whether it has a value everywhere.
#[derive(Clone, Default)]
struct Support {
    slots: BTreeSet<Slot>,
    can_fail: bool,
}

struct Survey<'a> {
    rules: &'a Rules,
    slots: &'a Slots,
    definitions: Vec<Option<Support>>,
}

/// One for each event that the automata's alphabets allow.
pub(super) fn footprints<'a>(model: &Model, rules: &'a Rules, slots: &'a Slots) -> Vec<Footprint<'a>> {
    let network = Network::new(model, rules);
    let mut survey = Survey { rules, slots, definitions: vec![None; rules.definitions.len()] };
    let (mut invariants, mut faults) = (Vec::new(), Vec::new());
    for (at, term) in
        rules.constraints.iter().filter(|(at, _)| model.constraints[*at].kind == ConstraintKind::Invariant)
    {
        survey.split(Site::Constraint(*at), term, true, &mut invariants);
    }
    if let Some(term) = &rules.fault {
        survey.split(Site::FaultCondition, term, false, &mut faults);
    }

    let mut footprints = Vec::new();
    for (at, participants) in participants(&network).into_iter().enumerate() {
        let (event, meeting) = (EventId::new(at), &network.events[at]);
        let is_caused = !meeting.blockers.is_empty() || network.unblockable.iter().any(|label| label.event() == event);
        if !is_caused || participants.iter().any(|own| own.blocks && own.moves.is_empty()) {
            continue;
        }
        let mut footprint = survey.footprint(event, participants, &meeting.needs);
        for (parts, is_invariant) in [(&invariants, true), (&faults, false)] {
            for (site, term, read) in parts.iter().filter(|(_, _, read)| !read.is_disjoint(&footprint.written)) {
                footprint.read.extend(read);
                if is_invariant { footprint.invariants.push((*site, term)) } else { footprint.faults.push(term) }
            }
        }
        let enters_fault = footprint.participants.iter().flat_map(|own| &own.moves).any(|(_, taken)| taken.faulty);
        if model.events[at].fault || enters_fault || !footprint.faults.is_empty() {
            footprint.written.insert(slots.fault());
        }
        footprint.read.extend(&footprint.written);
        footprint.read.retain(|&slot| slots.counts[slot] > 1);
        footprints.push(footprint);
    }
    footprints
}

fn participants<'a>(network: &Network<'a>) -> Vec<Vec<Participant<'a>>> {
    let mut by_event = Vec::new();
    for meeting in &network.events {
        let roles =
            meeting.blockers.iter().map(|&at| (at, true)).chain(meeting.followers.iter().map(|&at| (at, false)));
        let idle =
            |(automaton, blocks)| Participant { automaton, blocks, moves: Vec::new(), assigned: BTreeSet::new() };
        let mut participants: Vec<Participant> = roles.map(idle).collect();
        participants.sort_by_key(|own| own.automaton);
        by_event.push(participants);
    }
    for (automaton, part) in network.parts.iter().enumerate() {
        for (from, edge) in part.graph.all_edges() {
            let participants = &mut by_event[edge.label.event().index()];
            let at = participants.partition_point(|own| own.automaton < automaton);
            participants[at].moves.push((from, part.moves[edge.target as usize]));
        }
    }
    by_event
}

impl<'a> Survey<'a> {
    fn footprint(
        &mut self,
        event: EventId,
        mut participants: Vec<Participant<'a>>,
        needs: &[(Site, &'a Term)],
    ) -> Footprint<'a> {
        let (mut read, mut written) = (Support::default(), BTreeSet::new());
        // Supervisors often list a loop in every state, which ties them to nothing.
        participants.retain(|own| {
            let only_loops = own.moves.iter().all(|(from, taken)| *from == taken.to.0 && taken.rule.is_none());
            let states: BTreeSet<u32> = own.moves.iter().map(|(from, _)| *from).collect();
            !only_loops || own.blocks && states.len() < self.slots.counts[own.automaton] as usize
        });
        for own in &mut participants {
            read.slots.insert(own.automaton);
            for (from, taken) in &own.moves {
                written.extend((*from != taken.to.0).then_some(own.automaton));
                if let Some(rule) = taken.rule {
                    self.term(&rule.guard, &mut read);
                    self.actions(&rule.actions, &mut read, &mut own.assigned);
                }
            }
            written.extend(&own.assigned);
        }
        needs.iter().for_each(|(_, term)| self.term(term, &mut read));
        let (needs, invariants, faults) = (needs.to_vec(), Vec::new(), Vec::new());
        Footprint { event, participants, needs, invariants, faults, read: read.slots, written }
    }

    /// Lists the operands of a conjunction, or else of a disjunction, unless their order decides what fails.
    fn split(&mut self, site: Site, term: &'a Term, by_and: bool, parts: &mut Vec<(Site, &'a Term, BTreeSet<Slot>)>) {
        let mut support = Support::default();
        self.term(term, &mut support);
        match term {
            Term::And(terms) | Term::Or(terms) if by_and == matches!(term, Term::And(_)) && !support.can_fail => {
                terms.iter().for_each(|term| self.split(site, term, by_and, parts));
            }
            _ => parts.push((site, term, support.slots)),
        }
    }

    fn actions(&mut self, actions: &[Action], read: &mut Support, assigned: &mut BTreeSet<Slot>) {
        for action in actions {
            match action {
                Action::Any(variable) => _ = assigned.insert(self.slots.first_variable + variable),
                Action::Assign(variable, term) => {
                    assigned.insert(self.slots.first_variable + variable);
                    self.term(term, read);
                }
                Action::If(branches, otherwise) => {
                    for (condition, actions) in branches {
                        self.term(condition, read);
                        self.actions(actions, read, assigned);
                    }
                    self.actions(otherwise, read, assigned);
                }
            }
        }
    }

    fn term(&mut self, term: &Term, support: &mut Support) {
        match term {
            Term::Constant(_) => {}
            Term::Variable(variable) => _ = support.slots.insert(self.slots.first_variable + variable),
            Term::InState(automaton, _) => _ = support.slots.insert(*automaton),
            &Term::Definition(at) => {
                let own = self.definitions[at].take().unwrap_or_else(|| {
                    let mut own = Support::default();
                    self.term(&self.rules.definitions[at], &mut own);
                    own
                });
                support.slots.extend(&own.slots);
                support.can_fail |= own.can_fail;
                self.definitions[at] = Some(own);
            }
            Term::Not(inner) | Term::Abs(inner) => {
                support.can_fail |= matches!(term, Term::Abs(_));
                self.term(inner, support);
            }
            Term::And(terms) | Term::Or(terms) => terms.iter().for_each(|term| self.term(term, support)),
            Term::Binary(operator, operands) => {
                use Operator::{Add, Divide, Modulo, Multiply, Subtract};
                support.can_fail |= matches!(operator, Add | Subtract | Multiply | Divide | Modulo);
                operands.iter().for_each(|term| self.term(term, support));
            }
            Term::If(branches, otherwise) => {
                let terms = branches.iter().flat_map(|(condition, value)| [condition, value]);
                terms.chain([&**otherwise]).for_each(|term| self.term(term, support));
            }
        }
    }
}
