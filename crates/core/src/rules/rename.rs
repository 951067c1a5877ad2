//! A new name for something, in every text that refers to it.

use super::names::{Meaning, Names};
use crate::language::tokens::{Lexer, Token};
use crate::{Expression, Model, StateId};

impl Model {
    /// Renames a variable, in every expression too. The rest of each text stays as it was written.
    ///
    /// Like the other renamings, it does not check that the name is free, and does nothing for an index out of range.
    pub fn rename_variable(&mut self, variable: usize, name: &str) {
        self.rewrite(|_, meaning| (meaning == Meaning::Variable(variable)).then(|| name.to_owned()));
        if let Some(variable) = self.variables.get_mut(variable) {
            variable.name = name.to_owned();
        }
    }

    /// Renames a definition, in every expression too.
    pub fn rename_definition(&mut self, definition: usize, name: &str) {
        self.rewrite(|_, meaning| (meaning == Meaning::Definition(definition)).then(|| name.to_owned()));
        if let Some(definition) = self.definitions.get_mut(definition) {
            definition.name = name.to_owned();
        }
    }

    /// Renames an automaton, in every expression that reads its state too.
    pub fn rename_automaton(&mut self, automaton: usize, name: &str) {
        self.rewrite(|model, meaning| match meaning {
            Meaning::State { automaton: owner, state } if owner == automaton => {
                Some(format!("{name}.{}", model.automata[owner].states[state.index()].name))
            }
            _ => None,
        });
        if let Some(automaton) = self.automata.get_mut(automaton) {
            automaton.name = name.to_owned();
        }
    }

    /// Renames a state, in every expression too.
    pub fn rename_state(&mut self, automaton: usize, state: StateId, name: &str) {
        self.rewrite(|model, meaning| {
            (meaning == Meaning::State { automaton, state })
                .then(|| format!("{}.{name}", model.automata[automaton].name))
        });
        if let Some(state) = self.automata.get_mut(automaton).and_then(|owner| owner.states.get_mut(state.index())) {
            state.name = name.to_owned();
        }
    }

    fn rewrite(&mut self, new_name: impl Fn(&Model, Meaning) -> Option<String>) {
        // The texts are taken out, since the names borrow the model.
        let texts: Vec<String> = self.texts().map(std::mem::take).collect();
        let names = Names::new(self);
        let new_name = |name: &str| new_name(self, names.resolve(name)?);
        let texts: Vec<String> = texts.iter().map(|text| rewritten(text, new_name)).collect();
        for (place, text) in self.texts().zip(texts) {
            *place = text;
        }
    }

    fn texts(&mut self) -> impl Iterator<Item = &mut String> {
        let clauses = self.automata.iter_mut().flat_map(|automaton| &mut automaton.clauses);
        clauses
            .flat_map(|clause| [&mut clause.guard, &mut clause.update])
            .chain(self.definitions.iter_mut().map(|definition| &mut definition.expression))
            .chain(self.constraints.iter_mut().map(|constraint| &mut constraint.condition))
            .chain([&mut self.fault_condition])
    }
}

/// It goes by tokens, so it works in a text that does not parse.
fn rewritten(text: &str, new_name: impl Fn(&str) -> Option<String>) -> String {
    let (mut lexer, mut result, mut copied) = (Lexer::new(text), String::new(), 0);
    loop {
        match lexer.token() {
            Ok(Token::End) => return result + &text[copied..],
            Ok(Token::Name(name)) => {
                if let Some(name) = new_name(&name) {
                    result += &text[copied..lexer.start];
                    // A quoted name needed no space beside a keyword, but a plain name does.
                    if result.ends_with(char::is_alphanumeric) {
                        result.push(' ');
                    }
                    result += &Expression::name(&name);
                    if text[lexer.end..].starts_with(char::is_alphanumeric) {
                        result.push(' ');
                    }
                    copied = lexer.end;
                }
            }
            _ => {}
        }
    }
}
