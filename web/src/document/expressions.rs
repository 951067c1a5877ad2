//! What the texts of a model mention, and where they are wrong.

use std::collections::BTreeSet;

use forewarn_core::{Automaton, Expression, ExpressionError, Model, Scope, Site, Update};

use super::label::{self, Spans};

/// The names in some texts. One that cannot be parsed has none.
#[derive(Default)]
pub struct Mentions {
    /// The assigned ones too.
    pub names: BTreeSet<String>,
    pub assigned: BTreeSet<String>,
}

/// An error in a typed text.
#[derive(Clone, Debug, PartialEq)]
pub struct Flaw {
    /// In bytes.
    pub offset: usize,
    pub cause: String,
}

impl Mentions {
    pub fn of_automaton(automaton: &Automaton) -> Self {
        let mut mentions = Self::default();
        mentions.add_automaton(automaton);
        mentions
    }

    pub fn of_model(model: &Model) -> Self {
        let mut mentions = Self::default();
        for automaton in &model.automata {
            mentions.add_automaton(automaton);
        }
        let conditions = model.constraints.iter().map(|constraint| &constraint.condition);
        let definitions = model.definitions.iter().map(|definition| &definition.expression);
        for text in conditions.chain(definitions).chain([&model.fault_condition]) {
            mentions.add_text(text);
        }
        mentions
    }

    pub fn of_site(model: &Model, site: Site) -> Self {
        let mut mentions = Self::default();
        match site {
            Site::Update { .. } => mentions.add_update_text(text_at(model, site)),
            _ => mentions.add_text(text_at(model, site)),
        }
        mentions
    }

    pub fn add_text(&mut self, text: &str) {
        if let Ok(expression) = Expression::parse(text) {
            self.add(&expression);
        }
    }

    /// Adds what the mentioned definitions mention, and so on.
    pub fn follow_definitions(&mut self, model: &Model) {
        let mut waiting: Vec<_> = model.definitions.iter().collect();
        while let Some(at) = waiting.iter().position(|definition| self.names.contains(&definition.name)) {
            self.add_text(&waiting.swap_remove(at).expression);
        }
    }

    fn add_automaton(&mut self, automaton: &Automaton) {
        for clause in &automaton.clauses {
            self.add_text(&clause.guard);
            self.add_update_text(&clause.update);
        }
    }

    fn add_update_text(&mut self, text: &str) {
        self.add_updates(&Update::parse(text).unwrap_or_default());
    }

    fn add_updates(&mut self, updates: &[Update]) {
        for update in updates {
            if let Update::Assign { variable, .. } | Update::Any { variable } = update {
                self.names.insert(variable.clone());
                self.assigned.insert(variable.clone());
            }
            match update {
                Update::Assign { value, .. } => self.add(value),
                Update::If { branches, otherwise } => {
                    for (condition, updates) in branches {
                        self.add(condition);
                        self.add_updates(updates);
                    }
                    self.add_updates(otherwise);
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, expression: &Expression) {
        match expression {
            Expression::Name(name) => _ = self.names.insert(name.clone()),
            Expression::Not(inner) | Expression::Negate(inner) | Expression::Abs(inner) => self.add(inner),
            Expression::And(terms) | Expression::Or(terms) => terms.iter().for_each(|term| self.add(term)),
            Expression::Binary(_, left, right) => {
                self.add(left);
                self.add(right);
            }
            Expression::If { branches, otherwise } => {
                for (condition, value) in branches {
                    self.add(condition);
                    self.add(value);
                }
                self.add(otherwise);
            }
            _ => {}
        }
    }
}

/// Empty for a variable, which has no expression.
pub fn text_at(model: &Model, site: Site) -> &str {
    match site {
        Site::Guard { automaton, clause } => &model.automata[automaton].clauses[clause].guard,
        Site::Update { automaton, clause } => &model.automata[automaton].clauses[clause].update,
        Site::Constraint(index) => &model.constraints[index].condition,
        Site::Definition(index) => &model.definitions[index].expression,
        Site::FaultCondition => &model.fault_condition,
        _ => "",
    }
}

/// The first error of the clause that stands in `text`.
pub fn clause_flaw(scope: &Scope, text: &str, Spans { guard, update }: Spans) -> Option<Flaw> {
    let flaw = |start: usize, error: ExpressionError| Flaw { offset: start + error.offset, cause: error.cause };
    let in_guard = scope.check_condition(&text[guard.clone()]).err().map(|error| flaw(guard.start, error));
    in_guard.or_else(|| scope.check_update(&text[update.clone()]).err().map(|error| flaw(update.start, error)))
}

pub fn label_flaw(model: &Model, label: &str) -> Option<Flaw> {
    let clauses: Vec<Spans> = label::parts(label).into_iter().filter_map(|(_, clause)| clause).collect();
    let scope = (!clauses.is_empty()).then(|| Scope::new(model))?;
    clauses.into_iter().find_map(|clause| clause_flaw(&scope, label, clause))
}

/// The text before the offset, the word or sign there, and the rest.
pub fn split_at_word(text: &str, offset: usize) -> [&str; 3] {
    let (before, rest) = text.split_at_checked(offset).unwrap_or((text, ""));
    let word = rest.find(|c| !label::is_name_letter(c)).unwrap_or(rest.len());
    let (word, after) = rest.split_at(word.max(rest.chars().next().map_or(0, char::len_utf8)));
    [before, word, after]
}
