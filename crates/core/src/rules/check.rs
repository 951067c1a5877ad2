//! Every text of a model, typed once.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::names::Meaning;
use super::scope::Scope;
use super::term::{Action, Term};
use super::typing::{Blame, Flaw};
use super::values::Values;
use crate::{ConstraintKind, Error, ExpressionError, Model, Site};

/// What is wrong with one text of a model.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SiteError {
    /// Which text.
    pub site: Site,
    /// Where in it, in bytes from its start.
    pub offset: usize,
    /// Why.
    pub cause: String,
}

/// A model's expressions in their typed form. Whatever is left out of the analysis is left out here.
#[derive(Default)]
pub(crate) struct Rules {
    pub variables: Vec<Values>,
    /// One that reads an automaton that is left out is used by nothing, and holds a placeholder.
    pub definitions: Vec<Term>,
    /// For each automaton of the model.
    pub clauses: Vec<Vec<Rule>>,
    /// Each with its index in the model.
    pub constraints: Vec<(usize, Term)>,
    pub fault: Option<Term>,
    /// The name of each literal's number.
    pub literals: Vec<String>,
}

/// A typed clause.
pub(crate) struct Rule {
    /// Its index among the automaton's.
    pub clause: usize,
    pub guard: Term,
    pub actions: Vec<Action>,
}

#[derive(Default)]
struct Errors(Vec<SiteError>);

impl Model {
    /// The first error of each variable, definition, guard, update, constraint and of the fault condition.
    ///
    /// Automata and constraints that are left out are not checked, nor is a clause that has outlived its transition.
    /// An error in a definition is given there, and not again where the definition is used.
    pub fn check_expressions(&self) -> Vec<SiteError> {
        compile(self).1
    }
}

impl Rules {
    pub fn new(model: &Model) -> Result<Self, Error> {
        let (rules, errors) = compile(model);
        match errors.into_iter().next() {
            Some(SiteError { site, offset, cause }) => Err(Error::at(site, model, offset, cause)),
            None => Ok(rules),
        }
    }

    /// About what a model's rules take.
    pub fn bytes(model: &Model) -> u64 {
        let clauses = model.automata.iter().filter(|automaton| !automaton.excluded).flat_map(|a| &a.clauses);
        let lengths = clauses
            .map(|clause| clause.guard.len() + clause.update.len())
            .chain(model.definitions.iter().map(|definition| definition.expression.len()))
            .chain(model.constraints.iter().map(|constraint| constraint.condition.len()))
            .chain([model.fault_condition.len()]);
        lengths.map(|length| 256 + 24 * length as u64).sum::<u64>() + 256 * model.variables.len() as u64
    }
}

/// The rules mean nothing if there are errors.
fn compile(model: &Model) -> (Rules, Vec<SiteError>) {
    let (mut rules, mut errors, scope) = (Rules::default(), Errors::default(), Scope::new(model));
    let own_name = |name: &str, meaning: Meaning| match scope.resolve(name) == Some(meaning) {
        true => Ok(()),
        false => Err(in_whole(format!("another variable or definition is called `{name}`"))),
    };
    for (at, variable) in model.variables.iter().enumerate() {
        let values = own_name(&variable.name, Meaning::Variable(at))
            .and_then(|()| Values::new(variable, &scope.names).map_err(in_whole));
        rules.variables.push(errors.note(Site::Variable(at), values).unwrap_or_default());
    }
    for (at, (definition, typed)) in model.definitions.iter().zip(scope.definitions.iter().flatten()).enumerate() {
        let term = own_name(&definition.name, Meaning::Definition(at)).and_then(|()| match typed {
            Ok(typed) => Ok(typed.term.clone()),
            Err(flaw) if flaw.blame == Blame::Exclusion => Ok(Term::TRUE),
            Err(flaw) => Err(flaw.clone()),
        });
        rules.definitions.push(errors.note(Site::Definition(at), term).unwrap_or(Term::TRUE));
    }
    rules.clauses = (0..model.automata.len()).map(|automaton| clauses(&scope, automaton, &mut errors)).collect();
    for (at, constraint) in model.constraints.iter().enumerate().filter(|(_, constraint)| !constraint.excluded) {
        let term = match constraint.kind {
            ConstraintKind::Needs(event) if event.index() >= model.events.len() => {
                Err(in_whole("the model does not have its event".to_owned()))
            }
            _ => scope.condition(&constraint.condition),
        };
        rules.constraints.extend(errors.note(Site::Constraint(at), term).map(|term| (at, term)));
    }
    if model.has_fault_condition() {
        rules.fault = errors.note(Site::FaultCondition, scope.condition(&model.fault_condition));
    }
    rules.literals = vec![String::new(); scope.names.literals.len()];
    for (&literal, &number) in &scope.names.literals {
        rules.literals[number as usize] = literal.to_owned();
    }
    (rules, errors.0)
}

fn clauses(scope: &Scope<'_>, automaton: usize, errors: &mut Errors) -> Vec<Rule> {
    let owner = &scope.names.model.automata[automaton];
    if owner.excluded || owner.clauses.is_empty() {
        return Vec::new();
    }
    let transitions: FxHashSet<_> = owner.transitions.iter().collect();
    let mut rules = Vec::new();
    for (clause, texts) in owner.clauses.iter().enumerate().filter(|(_, c)| transitions.contains(&c.transition)) {
        let guard = errors.note(Site::Guard { automaton, clause }, scope.condition(&texts.guard));
        let actions = errors.note(Site::Update { automaton, clause }, scope.actions(&texts.update));
        rules.extend(guard.zip(actions).map(|(guard, actions)| Rule { clause, guard, actions }));
    }
    rules
}

fn in_whole(cause: String) -> Flaw {
    ExpressionError::new(0, cause).into()
}

impl Errors {
    fn note<T>(&mut self, site: Site, outcome: Result<T, Flaw>) -> Option<T> {
        if let Err(Flaw { error, blame: Blame::Text | Blame::Exclusion }) = &outcome {
            self.0.push(SiteError { site, offset: error.offset, cause: error.cause.clone() });
        }
        outcome.ok()
    }
}
