//! What the names in a module stand for.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::BTreeMap;
use std::iter::successors;
use std::rc::Rc;

use forewarn_core::{Domain, EventId, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

use super::term::{Term, Value};
use crate::error::{ErrorKind, Result};
use crate::xml::element::Element;

pub(super) const ACCEPTING: &str = ":accepting";
pub(super) const FORBIDDEN: &str = ":forbidden";

/// The work that loops and instances may add to that of reading the file once: about one step for an element.
const MAX_STEPS: usize = 10_000_000;
/// A text counts as one more step for each so many bytes.
const BYTES_PER_STEP: usize = 16;

/// The names of the whole network, each with the instances that it lies in: `R[1].x`.
#[derive(Default)]
pub(super) struct Names<'a> {
    /// Events and their aliases, in order, so that those of an array lie together.
    pub labels: BTreeMap<String, Vec<Label<'a>>>,
    pub variables: Vec<Variable>,
    pub variable_ids: FxHashMap<String, usize>,
    /// `None` for a name that several components have.
    pub automata: FxHashMap<String, Option<Element<'a>>>,
    pub literals: FxHashSet<&'a str>,
    pub instances: FxHashSet<String>,
    /// The constants of the outermost module that guards and actions read.
    pub definitions: RefCell<BTreeMap<String, String>>,
    pub file_bytes: usize,
    pub steps: Cell<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Label<'a> {
    Event(EventId),
    Proposition(&'a str),
}

/// One use of a module.
pub(super) struct Instance<'a> {
    /// What its names start with: nothing, or such as `R[1].`.
    pub prefix: String,
    pub constants: FxHashMap<&'a str, Constant<'a>>,
}

/// It is evaluated when it is first read, unless a parameter has been bound to it.
pub(super) struct Constant<'a> {
    pub declaration: Element<'a>,
    pub meaning: OnceCell<Meaning>,
}

#[derive(Clone)]
pub(super) enum Meaning {
    Term(Term),
    Range(Rc<Domain>),
}

/// A place in an instance, inside its loops.
#[derive(Clone)]
pub(super) struct Scope<'a> {
    pub instance: Rc<Instance<'a>>,
    innermost: Option<Rc<Index<'a>>>,
}

struct Index<'a> {
    name: &'a str,
    value: Value,
    outer: Option<Rc<Index<'a>>>,
}

impl Names<'_> {
    /// Counts the work of one element that makes so many bytes of text.
    pub fn spend(&self, bytes: usize, element: Element<'_>) -> Result<()> {
        self.steps.set(self.steps.get().saturating_add(1 + bytes / BYTES_PER_STEP));
        if self.steps.get() > MAX_STEPS.saturating_add(self.file_bytes) {
            let cause = format!("unfolding the module takes more than the limit of {MAX_STEPS} steps");
            return Err(element.error(cause).of_kind(ErrorKind::TooManyStates));
        }
        Ok(())
    }

    /// As [`spend`](Self::spend), for bytes that stay in memory.
    pub fn keep(&self, bytes: usize, element: Element<'_>) -> Result<()> {
        element.source().charge(bytes, element.at())?;
        self.spend(bytes, element)
    }
}

impl<'a> Scope<'a> {
    pub fn of(instance: Rc<Instance<'a>>) -> Self {
        Self { instance, innermost: None }
    }

    pub fn with(&self, name: &'a str, value: Value) -> Self {
        let index = Index { name, value, outer: self.innermost.clone() };
        Self { instance: self.instance.clone(), innermost: Some(Rc::new(index)) }
    }

    pub fn index(&self, name: &str) -> Option<&Value> {
        let mut indexes = successors(self.innermost.as_deref(), |index| index.outer.as_deref());
        indexes.find(|index| index.name == name).map(|index| &index.value)
    }

    pub fn full_name(&self, name: &str) -> String {
        [&self.instance.prefix, name].concat()
    }
}

pub(super) fn values(domain: &Domain) -> Box<dyn Iterator<Item = Value> + '_> {
    match domain {
        Domain::Integer { min, max } => Box::new((*min..=*max).map(|number| Value::Number(number.into()))),
        Domain::Enumeration(names) => Box::new(names.iter().cloned().map(Value::Literal)),
        _ => Box::new([0, 1].into_iter().map(Value::Number)),
    }
}
