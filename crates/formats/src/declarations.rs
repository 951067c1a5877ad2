//! Joins the variables, definitions and fault conditions of several files. Like events, they are shared by name.

use std::mem::take;

use forewarn_core::{Domain, Model, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{Error, Result};
use crate::text::quoted;

/// What a name stands for. A variable or a definition has its index in the network.
#[derive(Clone, Copy)]
enum Meaning {
    Variable(usize),
    Definition(usize),
    Literal,
}

/// The names that the files so far have declared, each with the first file that has it.
#[derive(Default)]
pub(crate) struct Declarations<'a> {
    known: FxHashMap<String, (Meaning, &'a str)>,
}

impl<'a> Declarations<'a> {
    /// Moves a file's declarations to the network. A clash within one file stays, for the analysis to report.
    pub fn take(&mut self, file: &'a str, model: &mut Model, network: &mut Model) -> Result<()> {
        let clash = |name: &str, first_file: &str, how: &str| {
            Error::in_file(file, format!("{} {how} in {first_file}; make them agree, or rename one", quoted(name)))
        };
        let mut new = Vec::new();
        for variable in take(&mut model.variables) {
            for literal in literals(&variable) {
                match self.known.get(literal) {
                    Some((Meaning::Literal, _)) => {}
                    Some((_, first_file)) => return Err(clash(literal, first_file, "is a value here, but not")),
                    None => new.push((literal.clone(), Meaning::Literal)),
                }
            }
            match self.known.get(&variable.name) {
                Some(&(Meaning::Variable(index), first_file)) => {
                    merge(&mut network.variables[index], &variable)
                        .map_err(|how| clash(&variable.name, first_file, how))?;
                }
                Some((_, first_file)) => return Err(clash(&variable.name, first_file, "is a variable here, but not")),
                None => {
                    new.push((variable.name.clone(), Meaning::Variable(network.variables.len())));
                    network.variables.push(variable);
                }
            }
        }
        for definition in take(&mut model.definitions) {
            match self.known.get(&definition.name) {
                Some(&(Meaning::Definition(index), _))
                    if network.definitions[index].expression.trim() == definition.expression.trim() => {}
                Some((_, first_file)) => return Err(clash(&definition.name, first_file, "stands for something else")),
                None => {
                    new.push((definition.name.clone(), Meaning::Definition(network.definitions.len())));
                    network.definitions.push(definition);
                }
            }
        }
        // A variable or a definition hides a literal of its name.
        new.sort_by_key(|(_, meaning)| !matches!(meaning, Meaning::Literal));
        self.known.extend(new.into_iter().map(|(name, meaning)| (name, (meaning, file))));
        network.fault_condition = either(take(&mut network.fault_condition), take(&mut model.fault_condition));
        Ok(())
    }
}

fn literals(variable: &Variable) -> &[String] {
    if let Domain::Enumeration(literals) = &variable.domain { literals } else { &[] }
}

/// Merges a second declaration into the first. A file that lists no initial value leaves that to the other.
fn merge(kept: &mut Variable, other: &Variable) -> Result<(), &'static str> {
    let is_same_set = |a: &[String], b: &[String]| FxHashSet::from_iter(a) == FxHashSet::from_iter(b);
    let is_same_domain = match (&kept.domain, &other.domain) {
        (Domain::Enumeration(first), Domain::Enumeration(second)) => is_same_set(first, second),
        (first, second) => first == second,
    };
    if !is_same_domain {
        return Err("has other values");
    }
    if kept.initial.is_empty() {
        kept.initial.clone_from(&other.initial);
    }
    if other.initial.is_empty() || is_same_set(&kept.initial, &other.initial) {
        Ok(())
    } else {
        Err("starts with other values")
    }
}

/// A condition that holds if one of these does.
fn either(first: String, second: String) -> String {
    if first.trim().is_empty() {
        second
    } else if second.trim().is_empty() || first == second {
        first
    } else {
        format!("({first}) or ({second})")
    }
}
