//! Turns clauses into the guards and actions of edges.

use std::collections::{BTreeMap, BTreeSet};

use forewarn_core::{Automaton, EventId, Model, Update};

use super::expressions::Translator;
use super::lowering::clauses_by_transition;
use super::markup::{binary, identifier, joined, list, unary};
use crate::descriptor::Obstacle;
use crate::text::{listed, quoted};

/// The most edges for the conditional updates of one clause.
const MAX_CASES: usize = 1024;

/// What one edge checks and does, as markup.
#[derive(Clone, Default)]
pub(super) struct Case {
    guards: Vec<String>,
    actions: Vec<String>,
    assigned: BTreeSet<usize>,
}

/// The edges for each transition of an automaton.
pub(super) type Cases = Vec<Vec<Case>>;

impl Case {
    pub fn markup(&self) -> String {
        let guard = if self.guards.is_empty() { String::new() } else { joined("&", &self.guards) };
        list("GuardActionBlock", &(list("Guards", &guard) + &list("Actions", &self.actions.concat())))
    }

    fn assign(&mut self, variable: usize, translator: &Translator<'_>, value: Option<&str>) {
        let name = identifier(&translator.variables[variable]);
        match value {
            Some(value) => self.actions.push(binary("=", &name, value)),
            None => self.guards.push(binary("==", &unary("'", &name), &unary("'", &name))),
        }
        self.assigned.insert(variable);
    }

    fn bytes(&self) -> usize {
        self.guards.iter().chain(&self.actions).map(String::len).sum()
    }
}

/// Those of each automaton.
pub(super) fn cases(
    model: &Model,
    translator: &mut Translator<'_>,
    losses: &mut Vec<String>,
) -> Result<Vec<Cases>, Obstacle> {
    let mut all: Vec<_> =
        model.automata.iter().map(|automaton| of_automaton(automaton, translator)).collect::<Result<_, _>>()?;
    let may_jump = prevent_jumps(model, translator, &mut all);
    if let Some(names) = listed(may_jump.iter().map(|&variable| translator.variables[variable].as_str())) {
        losses.push(format!("Supremica may let these variables jump on edges that do not assign them: {names}."));
    }
    Ok(all)
}

fn of_automaton(automaton: &Automaton, translator: &mut Translator<'_>) -> Result<Cases, Obstacle> {
    let (clauses, mut all) = (clauses_by_transition(automaton), Cases::new());
    for transition in &automaton.transitions {
        let mut cases = Vec::new();
        for clause in clauses.get(transition).into_iter().flatten() {
            let updates =
                Update::parse(&clause.update).map_err(|_| format!("the update {}", quoted(&clause.update)))?;
            let start = Case { guards: translator.condition(&clause.guard)?.into_iter().collect(), ..Case::default() };
            cases.extend(after(vec![start], &updates, translator)?);
        }
        all.push(if cases.is_empty() { vec![Case::default()] } else { cases });
    }
    Ok(all)
}

/// Adds updates to each case. A conditional update makes a case for each of its branches.
fn after(mut cases: Vec<Case>, updates: &[Update], translator: &mut Translator<'_>) -> Result<Vec<Case>, Obstacle> {
    for update in updates {
        let (variable, value) = match update {
            Update::Assign { variable, value } => (variable, Some(translator.expression(value)?)),
            Update::Any { variable } => (variable, None),
            Update::If { branches, otherwise } => {
                let mut taken = Vec::new();
                for (condition, updates) in branches {
                    let condition = translator.expression(condition)?;
                    translator.count(cases.iter().map(|case| case.bytes() + 2 * condition.len()).sum())?;
                    let mut chosen = cases.clone();
                    for (chosen, passed) in chosen.iter_mut().zip(&mut cases) {
                        chosen.guards.push(condition.clone());
                        passed.guards.push(unary("!", &condition));
                    }
                    taken.extend(after(chosen, updates, translator)?);
                }
                taken.extend(after(cases, otherwise, translator)?);
                if taken.len() > MAX_CASES {
                    return Err(format!("an update with more than {MAX_CASES} cases"));
                }
                cases = taken;
                continue;
            }
            other => return Err(format!("the update {}", quoted(&other.to_string()))),
        };
        let variable = translator.variable(variable)?;
        translator.count(value.as_ref().map_or(0, String::len).saturating_mul(cases.len()))?;
        for case in &mut cases {
            case.assign(variable, translator, value.as_deref());
        }
    }
    Ok(cases)
}

/// Adds `x = x` where an event assigns `x` only on other edges of the automaton. That would contradict a second
/// automaton that assigns it with the same event, so such variables are returned instead.
fn prevent_jumps(model: &Model, translator: &Translator<'_>, all: &mut [Cases]) -> BTreeSet<usize> {
    let mut writers: BTreeMap<EventId, BTreeMap<usize, BTreeSet<usize>>> = BTreeMap::new();
    for (index, (automaton, cases)) in model.automata.iter().zip(&*all).enumerate() {
        for (transition, cases) in automaton.transitions.iter().zip(cases) {
            for &variable in cases.iter().flat_map(|case| &case.assigned) {
                writers.entry(transition.event).or_default().entry(variable).or_default().insert(index);
            }
        }
    }
    let mut may_jump = BTreeSet::new();
    for (index, (automaton, cases)) in model.automata.iter().zip(all).enumerate() {
        for (transition, cases) in automaton.transitions.iter().zip(cases) {
            let of_event = writers.get(&transition.event).into_iter().flatten();
            for (&variable, writers) in of_event.filter(|(_, writers)| writers.contains(&index)) {
                for case in cases.iter_mut().filter(|case| !case.assigned.contains(&variable)) {
                    if writers.len() == 1 {
                        case.assign(variable, translator, Some(&identifier(&translator.variables[variable])));
                    } else {
                        may_jump.insert(variable);
                    }
                }
            }
        }
    }
    may_jump
}
