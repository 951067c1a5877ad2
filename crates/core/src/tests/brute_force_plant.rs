//! A model's starts and moves, straight from the manual. It shares only the parser with the crate.

use std::collections::{BTreeMap, BTreeSet};

use crate::{ConstraintKind, Domain, Expression, Model, Operator, Place, Update};

/// The index of each automaton's state, then of each variable's value, and whether a fault has happened.
pub type State = (Vec<usize>, bool);

/// New indices by their position in a state. `None` stands for any.
type Changes = Vec<(usize, Option<usize>)>;

#[derive(Clone, PartialEq)]
enum Value {
    Number(i64),
    Literal(String),
}

fn values(domain: &Domain) -> Vec<(String, Value)> {
    match domain {
        Domain::Boolean => vec![("false".into(), Value::Number(0)), ("true".into(), Value::Number(1))],
        Domain::Integer { min, max } => (*min..=*max).map(|n| (n.to_string(), Value::Number(n.into()))).collect(),
        Domain::Enumeration(names) => names.iter().map(|name| (name.clone(), Value::Literal(name.clone()))).collect(),
    }
}

pub fn state_of(model: &Model, place: &Place) -> State {
    let parts = model.automata.iter().zip(&place.parts).map(|(a, name)| a.find_state(name).unwrap().index());
    let index = |(variable, text): (&crate::Variable, &String)| {
        values(&variable.domain).iter().position(|value| value.0 == *text).unwrap()
    };
    (parts.chain(model.variables.iter().zip(&place.values).map(index)).collect(), place.faulty)
}

struct Moment<'a> {
    model: &'a Model,
    tuple: &'a [usize],
}

impl Moment<'_> {
    fn holds(&self, text: &str) -> Option<bool> {
        Some(text.is_empty() || self.number(&Expression::parse(text).unwrap())? != 0)
    }

    fn number(&self, expression: &Expression) -> Option<i64> {
        let Value::Number(number) = self.value(expression)? else { panic!("{expression} is a literal") };
        Some(number)
    }

    fn named(&self, name: &str) -> Option<Value> {
        let model = self.model;
        if let Some(at) = model.variables.iter().position(|variable| variable.name == name) {
            return Some(values(&model.variables[at].domain).remove(self.tuple[model.automata.len() + at]).1);
        }
        if let Some(definition) = model.definitions.iter().find(|definition| definition.name == name) {
            return self.value(&Expression::parse(&definition.expression).unwrap());
        }
        let Some((automaton, state)) = name.split_once('.') else { return Some(Value::Literal(name.into())) };
        let at = model.automata.iter().position(|own| own.name == automaton).unwrap();
        Some(Value::Number((model.automata[at].states[self.tuple[at]].name == state).into()))
    }

    fn value(&self, expression: &Expression) -> Option<Value> {
        let first = |terms: &[Expression], wanted: i64| {
            terms.iter().map(|term| self.number(term)).find(|&number| number != Some(1 - wanted))
        };
        Some(Value::Number(match expression {
            Expression::Boolean(truth) => (*truth).into(),
            Expression::Integer(number) => *number,
            Expression::Name(name) => return self.named(name),
            Expression::Not(inner) => 1 - self.number(inner)?,
            Expression::Negate(inner) => self.number(inner)?.checked_neg()?,
            Expression::Abs(inner) => self.number(inner)?.checked_abs()?,
            Expression::And(terms) => first(terms, 0).unwrap_or(Some(1))?,
            Expression::Or(terms) => first(terms, 1).unwrap_or(Some(0))?,
            Expression::Binary(operator, left, right) => self.binary(*operator, left, right)?,
            Expression::If { branches, otherwise } => return self.value(self.branch(branches, &**otherwise)?),
        }))
    }

    fn branch<'b, T>(&self, branches: &'b [(Expression, T)], otherwise: &'b T) -> Option<&'b T> {
        for (condition, branch) in branches {
            if self.number(condition)? == 1 {
                return Some(branch);
            }
        }
        Some(otherwise)
    }

    fn binary(&self, operator: Operator, left: &Expression, right: &Expression) -> Option<i64> {
        match operator {
            Operator::Equal | Operator::Iff => return Some((self.value(left)? == self.value(right)?).into()),
            Operator::NotEqual => return Some((self.value(left)? != self.value(right)?).into()),
            Operator::Implies => return if self.number(left)? == 0 { Some(1) } else { self.number(right) },
            _ => {}
        }
        let (a, b) = (self.number(left)?, self.number(right)?);
        match operator {
            Operator::Less => Some((a < b).into()),
            Operator::LessOrEqual => Some((a <= b).into()),
            Operator::Greater => Some((a > b).into()),
            Operator::GreaterOrEqual => Some((a >= b).into()),
            Operator::Add => a.checked_add(b),
            Operator::Subtract => a.checked_sub(b),
            Operator::Multiply => a.checked_mul(b),
            Operator::Divide => a.checked_div(b),
            Operator::Modulo => a.checked_rem(b),
            Operator::Min => Some(a.min(b)),
            _ => Some(a.max(b)),
        }
    }

    fn changes(&self, updates: &[Update]) -> Option<Changes> {
        let position = |name: &str| self.model.variables.iter().position(|variable| variable.name == name).unwrap();
        let (mut changes, first) = (Vec::new(), self.model.automata.len());
        for update in updates {
            match update {
                Update::Any { variable } => changes.push((first + position(variable), None)),
                Update::Assign { variable, value } => {
                    let (at, value) = (position(variable), self.value(value)?);
                    let index = values(&self.model.variables[at].domain).iter().position(|own| own.1 == value)?;
                    changes.push((first + at, Some(index)));
                }
                Update::If { branches, otherwise } => changes.extend(self.changes(self.branch(branches, otherwise)?)?),
            }
        }
        assigned(&changes).map(|_| changes)
    }

    /// What the automaton can do on the event.
    fn ways(&self, at: usize, event: usize) -> Vec<Changes> {
        let (automaton, mut ways) = (&self.model.automata[at], Vec::new());
        for &t in automaton.transitions.iter().filter(|t| (t.from.index(), t.event.index()) == (self.tuple[at], event))
        {
            let clauses: Vec<_> = automaton.clauses.iter().filter(|clause| clause.transition == t).collect();
            let texts = clauses.iter().map(|clause| (clause.guard.as_str(), clause.update.as_str()));
            for (guard, update) in texts.chain(clauses.is_empty().then_some(("", ""))) {
                let updates = (self.holds(guard) == Some(true)).then(|| Update::parse(update).unwrap());
                let changes = updates.and_then(|updates| self.changes(&updates));
                ways.extend(changes.map(|changes| [changes, vec![(at, Some(t.to.index()))]].concat()));
            }
        }
        ways
    }

    fn meets(&self, kind: ConstraintKind) -> bool {
        let mut constraints = self.model.constraints.iter().filter(|constraint| constraint.kind == kind);
        constraints.all(|constraint| self.holds(&constraint.condition) == Some(true))
    }
}

/// `None` if two assignments disagree.
fn assigned(changes: &Changes) -> Option<BTreeMap<usize, usize>> {
    let pairs: BTreeSet<(usize, usize)> = changes.iter().filter_map(|&(at, index)| Some((at, index?))).collect();
    Some(pairs.iter().copied().collect::<BTreeMap<_, _>>()).filter(|map| map.len() == pairs.len())
}

fn mixes<T: Clone>(choices: &[Vec<T>]) -> Vec<Vec<T>> {
    let mut mixes = vec![Vec::new()];
    for choice in choices {
        mixes = mixes
            .iter()
            .flat_map(|mix| choice.iter().map(move |one| [mix.clone(), vec![one.clone()]].concat()))
            .collect();
    }
    mixes
}

fn enter(model: &Model, tuple: Vec<usize>, fault: bool) -> Option<State> {
    let moment = Moment { model, tuple: &tuple };
    let by_condition = model.has_fault_condition() && moment.holds(&model.fault_condition)?;
    let by_state = model.automata.iter().zip(&tuple).any(|(automaton, &state)| automaton.states[state].faulty);
    moment.meets(ConstraintKind::Invariant).then_some((tuple, fault || by_condition || by_state))
}

pub fn starts(model: &Model) -> Vec<State> {
    let states = model.automata.iter().map(|a| (0..a.states.len()).filter(|&s| a.states[s].initial).collect());
    let indices = model.variables.iter().map(|variable| {
        let all = values(&variable.domain);
        (0..all.len()).filter(|&at| variable.initial.is_empty() || variable.initial.contains(&all[at].0)).collect()
    });
    let tuples = mixes(&states.chain(indices).collect::<Vec<_>>()).into_iter();
    let allowed = tuples.filter(|tuple| Moment { model, tuple }.meets(ConstraintKind::Initial));
    allowed.filter_map(|tuple| enter(model, tuple, false)).collect()
}

/// The states, starts first, and each one's events and targets.
pub fn explore(model: &Model) -> (Vec<State>, Vec<Vec<(usize, usize)>>) {
    let (mut states, mut moves) = (starts(model), Vec::new());
    let mut ids: BTreeMap<State, usize> = states.iter().cloned().zip(0..).collect();
    while let Some(state) = states.get(moves.len()).cloned() {
        let mut own = Vec::new();
        for event in 0..model.events.len() {
            for to in successors(model, &state, event) {
                let id = ids.entry(to.clone()).or_insert_with(|| {
                    states.push(to);
                    states.len() - 1
                });
                own.push((event, *id));
            }
        }
        moves.push(own);
    }
    (states, moves)
}

fn successors(model: &Model, (tuple, fault): &State, event: usize) -> BTreeSet<State> {
    let (moment, id) = (Moment { model, tuple }, crate::EventId::new(event));
    let (mut caused, mut choices) = (false, Vec::new());
    for (at, automaton) in model.automata.iter().enumerate() {
        let monitors = automaton.monitors.contains(&id);
        let has = automaton.transitions.iter().any(|t| t.event == id) || automaton.alphabet.contains(&id);
        caused |= !automaton.pattern && (has || monitors);
        let ways = moment.ways(at, event);
        let blocks = has && !automaton.pattern && !monitors;
        choices.push(if ways.is_empty() && !blocks { vec![Vec::new()] } else { ways });
    }
    let mut found = BTreeSet::new();
    if !caused || !moment.meets(ConstraintKind::Needs(id)) {
        return found;
    }
    for changes in mixes(&choices).into_iter().map(|mix| mix.concat()) {
        let Some(assigned) = assigned(&changes) else { continue };
        let indices = (0..tuple.len()).map(|at| match assigned.get(&at) {
            Some(&index) => vec![index],
            None if changes.contains(&(at, None)) => {
                (0..values(&model.variables[at - model.automata.len()].domain).len()).collect()
            }
            None => vec![tuple[at]],
        });
        let targets = mixes(&indices.collect::<Vec<_>>()).into_iter();
        found.extend(targets.filter_map(|target| enter(model, target, fault | model.events[event].fault)));
    }
    found
}
