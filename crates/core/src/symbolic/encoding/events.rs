//! One event's relation between plant states, and the states in which its expressions fail.

use std::collections::BTreeMap;

use super::footprint::{Footprint, Participant};
use super::slots::{Layout, Slot};
use super::table::{Column, Table};
use super::terms::{Cases, Terms, When};
use crate::diagram::{Forest, Mask, Outcome, Relation, Set};
use crate::problems::Failure;
use crate::rules::Rules;
use crate::rules::term::{Action, Term};
use crate::{Model, Site};

pub(super) struct Compiled {
    /// `None` if the event can never happen.
    pub relation: Option<Relation>,
    /// Whether it can lead from a healthy state to a faulty one, and to a healthy one.
    pub can_fail: bool,
    pub can_spare: bool,
    pub hazards: Hazards,
}

/// Where a move is left out because an expression fails, as short forms of plant states.
pub(crate) struct Hazards {
    pub mask: Mask,
    pub failures: Vec<(Site, Failure, Set)>,
}

struct Compiler<'a> {
    table: &'a Table<'a>,
    terms: Terms<'a>,
    rules: &'a Rules,
    /// Those of guards and conditions, which count unless something plainly blocks the event.
    guard_failures: Vec<(Site, Failure, Set)>,
    /// Those of updates, which count only where the event is allowed.
    update_failures: Vec<(Site, Failure, Set)>,
}

/// What the updates of one move have done so far.
struct Effect {
    site: Site,
    /// Where no update has failed, with the values that they give.
    tuples: Set,
    /// Where each variable is assigned.
    assigned: BTreeMap<Slot, Set>,
}

/// Where an automaton, or all of them, can take the event.
struct Offer {
    /// No guard is false, though one may fail.
    unblocked: Set,
    /// The guards hold.
    allowed: Set,
    /// With the states and values that follow.
    moves: Set,
}

pub(super) fn compile(
    forest: &Forest,
    layout: &Layout,
    (model, rules): (&Model, &Rules),
    footprint: &Footprint,
) -> Outcome<Compiled> {
    let values = footprint.read.iter().map(|&slot| Column::Before(slot));
    let values = values.chain(footprint.written.iter().map(|&slot| Column::After(slot)));
    let flags = footprint.participants.iter().flat_map(flags);
    let table = &Table::new(forest, layout, values.chain(flags))?;
    let (guard_failures, update_failures) = Default::default();
    let mut compiler = Compiler { table, terms: Terms::new(table, rules), rules, guard_failures, update_failures };

    let offer = compiler.meet(footprint)?;
    let mut failures = Vec::new();
    for (own, scope) in [(&compiler.guard_failures, &offer.unblocked), (&compiler.update_failures, &offer.allowed)] {
        for (site, failure, set) in own {
            failures.push((*site, *failure, forest.intersection(set, scope)?));
        }
    }
    let moves = compiler.keep_unassigned(offer.moves, footprint)?;
    let (moves, failing) = compiler.enter(moves, model, footprint, &mut failures)?;
    let (fault, sparing) = (layout.slots.fault(), forest.difference(&moves, &failing)?);
    let marked = forest.union(
        &forest.intersection(&failing, &table.changing(fault, vec![(0, 1), (1, 1)])?)?,
        &forest.intersection(&sparing, &table.unchanged(fault)?)?,
    )?;
    failures.retain(|(_, _, set)| !set.is_empty());
    for (_, _, set) in &mut failures {
        *set = table.sources(set)?;
    }
    Ok(Compiled {
        relation: table.relation(&marked)?,
        can_fail: !failing.is_empty(),
        can_spare: !sparing.is_empty(),
        hazards: Hazards { mask: table.mask_in_plant(), failures },
    })
}

fn flags<'a>(own: &'a Participant) -> impl Iterator<Item = Column> + 'a {
    own.assigned.iter().map(|&slot| Column::Assigned(slot, own.automaton))
}

fn note(site: Site, cases: &Cases, failures: &mut Vec<(Site, Failure, Set)>) {
    failures.extend(cases.undefined().map(|(cause, set)| (site, cause.into(), set.clone())));
}

impl Compiler<'_> {
    fn meet(&mut self, footprint: &Footprint) -> Outcome<Offer> {
        let (forest, all) = (self.table.forest, &self.table.all);
        let mut offers = footprint.participants.iter().map(|own| self.offer(own)).collect::<Outcome<Vec<_>>>()?;
        for &(site, term) in &footprint.needs {
            let cases = self.terms.cases(term, When::Before)?;
            note(site, &cases, &mut self.guard_failures);
            let unblocked = forest.difference(all, &cases.having(0))?;
            offers.push(Offer { unblocked, allowed: cases.having(1), moves: cases.having(1) });
        }
        let mut whole = Offer { unblocked: all.clone(), allowed: all.clone(), moves: all.clone() };
        let is_hazardous = !self.guard_failures.is_empty() || !self.update_failures.is_empty();
        for offer in offers {
            whole.moves = forest.intersection(&whole.moves, &offer.moves)?;
            if is_hazardous {
                whole.unblocked = forest.intersection(&whole.unblocked, &offer.unblocked)?;
                whole.allowed = forest.intersection(&whole.allowed, &offer.allowed)?;
            }
        }
        Ok(whole)
    }

    fn offer(&mut self, own: &Participant) -> Outcome<Offer> {
        let (table, forest, automaton) = (self.table, self.table.forest, own.automaton);
        let assigning_nothing = |set: Set| flags(own).try_fold(set, |set, flag| table.with(&set, flag, 0));
        let plain = own.moves.iter().filter(|(_, taken)| taken.rule.is_none());
        let plain = table.changing(automaton, plain.map(|(from, taken)| (*from, taken.to.0)).collect())?;
        let ready = forest.difference(&table.all, &table.elsewhere(&plain)?)?;
        let (mut unblocked, mut allowed, mut moves) =
            (vec![ready.clone()], vec![ready], vec![assigning_nothing(plain)?]);
        for (from, to, rule) in own.moves.iter().filter_map(|(from, taken)| Some((*from, taken.to.0, taken.rule?))) {
            let (here, clause) = (table.with(&table.all, Column::Before(automaton), from)?, rule.clause);
            let guard = self.terms.cases_in(&here, &rule.guard, When::Before)?;
            note(Site::Guard { automaton, clause }, &guard, &mut self.guard_failures);
            unblocked.push(forest.difference(&here, &guard.having(0))?);
            allowed.push(guard.having(1));

            let site = Site::Update { automaton, clause };
            let mut effect = Effect { site, tuples: guard.having(1), assigned: BTreeMap::new() };
            self.perform(&rule.actions, &mut guard.having(1), &mut effect)?;
            let mut tuples = table.with(&effect.tuples, Column::After(automaton), to)?;
            for &slot in &own.assigned {
                let (flag, assigned) = (Column::Assigned(slot, automaton), effect.assigned.remove(&slot));
                let assigned = forest.intersection(&tuples, &assigned.unwrap_or_else(Set::empty))?;
                let kept = table.with(&forest.difference(&tuples, &assigned)?, flag, 0)?;
                tuples = forest.union(&table.with(&assigned, flag, 1)?, &kept)?;
            }
            moves.push(tuples);
        }
        let moves = forest.union_of(moves)?;
        if own.blocks {
            return Ok(Offer { unblocked: forest.union_of(unblocked)?, allowed: forest.union_of(allowed)?, moves });
        }
        let stays = assigning_nothing(forest.intersection(&table.elsewhere(&moves)?, &table.unchanged(automaton)?)?)?;
        Ok(Offer { unblocked: table.all.clone(), allowed: table.all.clone(), moves: forest.union(&moves, &stays)? })
    }

    /// `here` has the states in which these actions are done, and loses those in which one fails.
    fn perform(&mut self, actions: &[Action], here: &mut Set, effect: &mut Effect) -> Outcome<()> {
        let (forest, first_variable) = (self.table.forest, self.table.layout.slots.first_variable);
        for action in actions {
            match action {
                Action::Assign(variable, _) | Action::Any(variable) => {
                    if let Action::Assign(_, term) = action {
                        self.assign(*variable, term, here, effect)?;
                    }
                    let assigned = effect.assigned.entry(first_variable + variable).or_insert_with(Set::empty);
                    *assigned = forest.union(assigned, here)?;
                }
                Action::If(branches, otherwise) => {
                    let (mut open, mut done) = (here.clone(), Vec::new());
                    let branches = branches.iter().map(|(condition, actions)| (condition, actions));
                    for (condition, actions) in branches.chain([(&Term::TRUE, otherwise)]) {
                        let cases = self.terms.cases_in(&open, condition, When::Before)?;
                        note(effect.site, &cases, &mut self.update_failures);
                        for (_, failed) in cases.undefined() {
                            effect.tuples = forest.difference(&effect.tuples, failed)?;
                        }
                        let mut chosen = cases.having(1);
                        self.perform(actions, &mut chosen, effect)?;
                        done.push(chosen);
                        open = cases.having(0);
                    }
                    *here = forest.union_of(done)?;
                }
            }
        }
        Ok(())
    }

    fn assign(&mut self, variable: usize, term: &Term, here: &mut Set, effect: &mut Effect) -> Outcome<()> {
        let (table, forest) = (self.table, self.table.forest);
        let column = Column::After(table.layout.slots.first_variable + variable);
        let (mut valid, mut given) = (Vec::new(), vec![forest.difference(&table.all, here)?]);
        for (value, set) in self.terms.cases_in(here, term, When::Before)?.0 {
            let index =
                |value| self.rules.variables[variable].index(value).ok_or(Failure::OutOfRange { variable, value });
            match value.map_err(Failure::from).and_then(index) {
                Ok(index) => {
                    given.push(table.with(&set, column, index)?);
                    valid.push(set);
                }
                Err(failure) => self.update_failures.push((effect.site, failure, set)),
            }
        }
        *here = forest.union_of(valid)?;
        effect.tuples = forest.intersection(&effect.tuples, &forest.union_of(given)?)?;
        Ok(())
    }

    /// A variable that no automaton assigns keeps its value.
    fn keep_unassigned(&self, mut moves: Set, footprint: &Footprint) -> Outcome<Set> {
        let (table, forest, slots) = (self.table, self.table.forest, &self.table.layout.slots);
        for &slot in footprint.written.range(slots.first_variable..slots.fault()) {
            let writers = footprint.participants.iter().filter(|own| own.assigned.contains(&slot));
            let mut flags = writers.map(|own| Column::Assigned(slot, own.automaton));
            let unassigned = flags.try_fold(moves.clone(), |set, flag| table.with(&set, flag, 0))?;
            moves = forest.difference(&moves, &forest.difference(&unassigned, &table.unchanged(slot)?)?)?;
        }
        Ok(moves)
    }

    /// The moves whose targets meet the invariants, and those of them that are a fault.
    fn enter(
        &mut self,
        moves: Set,
        model: &Model,
        footprint: &Footprint,
        failures: &mut Vec<(Site, Failure, Set)>,
    ) -> Outcome<(Set, Set)> {
        let (table, forest) = (self.table, self.table.forest);
        let (mut unbroken, mut failed, mut failing) = (moves, Vec::new(), Vec::new());
        for &(site, term) in &footprint.invariants {
            let cases = self.terms.cases(term, When::After)?;
            note(site, &cases, &mut failed);
            unbroken = forest.difference(&unbroken, &cases.having(0))?;
        }
        for term in &footprint.faults {
            let cases = self.terms.cases(term, When::After)?;
            note(Site::FaultCondition, &cases, &mut failed);
            failing.push(cases.having(1));
        }
        for (site, failure, set) in failed {
            failures.push((site, failure, forest.intersection(&set, &unbroken)?));
            unbroken = forest.difference(&unbroken, &set)?;
        }
        for own in &footprint.participants {
            // A move out of a faulty state has had its fault already.
            let states = &model.automata[own.automaton].states;
            let entering = own.moves.iter().filter(|(from, taken)| taken.faulty && !states[*from as usize].faulty);
            failing.push(table.changing(own.automaton, entering.map(|(from, taken)| (*from, taken.to.0)).collect())?);
        }
        failing.extend(model.events[footprint.event.index()].fault.then(|| table.all.clone()));
        let failing = forest.intersection(&unbroken, &forest.union_of(failing)?)?;
        Ok((unbroken, failing))
    }
}
