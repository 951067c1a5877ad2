//! The ways in which one event can happen in one state.

use super::effects::Effects;
use super::layout::Keyed;
use crate::graph::Label;
use crate::problems::Failure;
use crate::rules::Rules;
use crate::rules::evaluate::Evaluator;
use crate::rules::network::{Move, Network};
use crate::rules::term::Action;
use crate::{Budget, Error, Model, Site};

pub(super) struct Firing<'a> {
    model: &'a Model,
    network: &'a Network<'a>,
    pub evaluator: Evaluator<'a>,
    /// The moves whose guards hold, grouped by automaton.
    enabled: Vec<(usize, Move<'a>)>,
    own: Effects,
    spare: Effects,
    /// What the event can do.
    pub effects: Effects,
    /// What went wrong, where no guard or condition stood in the way.
    pub failures: Vec<(Site, Failure)>,
    /// The followers that stay although they have a loop on the event, since none of its clauses can be taken.
    pub idle: Vec<usize>,
}

impl<'a> Firing<'a> {
    pub fn new(model: &'a Model, rules: &'a Rules, network: &'a Network<'a>, words: usize) -> Self {
        Self {
            model,
            network,
            evaluator: Evaluator::new(&rules.definitions),
            enabled: Vec::new(),
            own: Effects::new(words),
            spare: Effects::new(words),
            effects: Effects::new(words),
            failures: Vec::new(),
            idle: Vec::new(),
        }
    }

    pub fn bytes(&self) -> u64 {
        self.own.bytes() + self.spare.bytes() + self.effects.bytes()
    }

    /// Fills the public lists. `held` is the memory that the search holds beside.
    pub fn fire(&mut self, source: &Keyed<'_>, label: Label, budget: &Budget, held: u64) -> Result<(), Error> {
        self.effects.clear();
        self.failures.clear();
        self.idle.clear();
        let Some(is_allowed) = self.guards(source, label) else {
            self.failures.clear();
            return Ok(());
        };
        if !is_allowed {
            return Ok(());
        }
        self.effects.push();
        if self.model.events[label.event().index()].fault {
            self.effects.set(source.layout.fault, 1);
        }
        let (meeting, mut next) = (&self.network.events[label.event().index()], 0);
        for (position, &automaton) in meeting.blockers.iter().chain(&meeting.followers).enumerate() {
            self.own.clear();
            while let Some(&(_, taken)) = self.enabled.get(next).filter(|(owner, _)| *owner == automaton) {
                self.take(source, automaton, taken);
                next += 1;
            }
            if self.own.is_empty() && position >= meeting.blockers.len() {
                let state = source.layout.fields[automaton].get(source.key);
                if self.network.parts[automaton].moves(state, label).any(|unused| unused.to.0 == state) {
                    self.idle.push(automaton);
                }
                continue;
            }
            if self.own.len() > 1 {
                budget.afford(self.effects.combined_bytes(&self.own).saturating_add(held + self.bytes()))?;
            }
            self.spare.combine(&self.effects, &self.own);
            std::mem::swap(&mut self.spare, &mut self.effects);
        }
        Ok(())
    }

    /// Lists the enabled moves. `None` if the event is plainly blocked, and false if only a failure blocks it.
    fn guards(&mut self, source: &Keyed<'_>, label: Label) -> Option<bool> {
        let (meeting, mut is_allowed) = (&self.network.events[label.event().index()], true);
        self.enabled.clear();
        for &automaton in &meeting.blockers {
            let (enabled, failures) = (self.enabled.len(), self.failures.len());
            self.enable(source, label, automaton);
            if self.enabled.len() == enabled {
                if self.failures.len() == failures {
                    return None;
                }
                is_allowed = false;
            }
        }
        for &(site, term) in &meeting.needs {
            match self.evaluator.holds(term, source) {
                Ok(true) => {}
                Ok(false) => return None,
                Err(cause) => {
                    self.failures.push((site, cause.into()));
                    is_allowed = false;
                }
            }
        }
        for &automaton in &meeting.followers {
            self.enable(source, label, automaton);
        }
        Some(is_allowed)
    }

    #[inline]
    fn enable(&mut self, source: &Keyed<'_>, label: Label, automaton: usize) {
        for candidate in self.network.parts[automaton].moves(source.layout.fields[automaton].get(source.key), label) {
            if let Some(rule) = candidate.rule {
                match self.evaluator.holds(&rule.guard, source) {
                    Ok(true) => {}
                    Ok(false) => continue,
                    Err(cause) => {
                        self.failures.push((Site::Guard { automaton, clause: rule.clause }, cause.into()));
                        continue;
                    }
                }
            }
            self.enabled.push((automaton, candidate));
        }
    }

    /// Adds the move's effect to the automaton's own, unless its update disables it.
    #[inline]
    fn take(&mut self, source: &Keyed<'_>, automaton: usize, taken: Move<'_>) {
        self.own.push();
        self.own.set(source.layout.fields[automaton], taken.to.0);
        if taken.faulty {
            self.own.set(source.layout.fault, 1);
        }
        let Some(rule) = taken.rule else { return };
        let outcome = self.perform(source, &rule.actions);
        if let Err(failure) = outcome {
            self.failures.push((Site::Update { automaton, clause: rule.clause }, failure));
        }
        if !matches!(outcome, Ok(true)) {
            self.own.pop();
        }
    }

    /// False if two assignments disagree.
    fn perform(&mut self, source: &Keyed<'_>, actions: &[Action]) -> Result<bool, Failure> {
        let mut agree = true;
        for action in actions {
            match action {
                &Action::Any(variable) => self.own.free(source.layout.variable(variable)),
                &Action::Assign(variable, ref term) => {
                    let value = self.evaluator.value(term, source)?;
                    let index = source.layout.values[variable].index(value);
                    let index = index.ok_or(Failure::OutOfRange { variable, value })?;
                    agree &= self.own.set(source.layout.variable(variable), index);
                }
                Action::If(branches, otherwise) => {
                    let mut chosen = otherwise;
                    for (condition, actions) in branches {
                        if self.evaluator.holds(condition, source)? {
                            chosen = actions;
                            break;
                        }
                    }
                    agree &= self.perform(source, chosen)?;
                }
            }
        }
        Ok(agree)
    }
}
