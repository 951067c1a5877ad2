//! The open model with its observations, and undo. Plain Rust: nothing here knows the browser.

pub mod clipboard;
pub mod completion;
mod duplication;
pub mod edit;
pub mod edits;
pub mod expressions;
pub mod filter;
pub mod fixes;
pub mod label;
pub mod names;
pub mod network;
mod numbers;
pub mod search;
#[cfg(test)]
mod tests;
pub mod text;
pub mod variables;

use std::rc::Rc;

use forewarn_core::{Automaton, EventId, Model};

/// Undo keeps whole models, so it forgets its oldest steps once they hold this many states and transitions.
const MOST_REMEMBERED: usize = 4_000_000;

#[derive(Clone)]
pub struct Document {
    model: Rc<Model>,
    /// The automaton on the canvas.
    tab: usize,
    pub observations: Rc<Vec<String>>,
    undo: Vec<Step>,
    redo: Vec<Step>,
    open: Option<Transaction>,
    transactions: u64,
}

/// Edits that follow each other in one transaction are one undo step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transaction(u64);

#[derive(Clone)]
struct Step {
    model: Rc<Model>,
    tab: usize,
    /// An event's name before and after this step.
    renamed: Option<[String; 2]>,
}

impl Document {
    pub fn new(mut model: Rc<Model>, observations: Rc<Vec<String>>) -> Self {
        if model.automata.is_empty() {
            Rc::make_mut(&mut model).automata.push(Automaton::new("G"));
        }
        let (undo, redo) = Default::default();
        Self { model, tab: 0, observations, undo, redo, open: None, transactions: 0 }
    }

    /// Whoever keeps a copy can tell by [`Rc::ptr_eq`] whether the model has changed.
    pub fn model(&self) -> &Rc<Model> {
        &self.model
    }

    pub fn tab(&self) -> usize {
        self.tab.min(self.model.automata.len() - 1)
    }

    pub fn show_tab(&mut self, tab: usize) {
        self.tab = tab;
    }

    pub fn automaton(&self) -> &Automaton {
        &self.model.automata[self.tab()]
    }

    pub fn begin(&mut self) -> Transaction {
        self.transactions += 1;
        Transaction(self.transactions)
    }

    /// One undo step, unless nothing changes. `change` also gets the index of the automaton on the canvas.
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Model, usize) -> T) -> T {
        let transaction = self.begin();
        self.edit_in(transaction, change)
    }

    pub fn edit_in<T>(&mut self, transaction: Transaction, change: impl FnOnce(&mut Model, usize) -> T) -> T {
        let tab = self.tab();
        let before = (self.open != Some(transaction)).then(|| self.model.clone());
        let result = change(Rc::make_mut(&mut self.model), tab);
        self.record(transaction, before, tab);
        result
    }

    fn record(&mut self, transaction: Transaction, before: Option<Rc<Model>>, tab: usize) {
        if let Some(model) = before {
            if model == self.model {
                self.model = model;
                return;
            }
            self.undo.push(Step { model, tab, renamed: None });
            let surplus = self.undo.len().saturating_sub((MOST_REMEMBERED / (size(&self.model) + 1)).max(3));
            self.undo.drain(..surplus);
            self.redo.clear();
            self.open = Some(transaction);
        }
    }

    /// A change that is part of opening the model, and so cannot be undone.
    pub fn prepare(&mut self, change: impl FnOnce(&mut Model)) {
        change(Rc::make_mut(&mut self.model));
    }

    /// Changes the title in the past and the future too, so that undo does not bring the old one back.
    fn retitle(&mut self, title: &str) {
        let old = self.model.name.clone();
        let steps = self.undo.iter_mut().chain(&mut self.redo).map(|step| &mut step.model);
        for model in steps.chain([&mut self.model]).filter(|model| model.name == old) {
            title.clone_into(&mut Rc::make_mut(model).name);
        }
    }

    /// Takes back an unfinished transaction, leaving nothing to redo.
    pub fn roll_back(&mut self, transaction: Transaction) {
        if self.open == Some(transaction) {
            self.undo();
            self.redo.clear();
        }
    }

    pub fn rename_event(&mut self, event: EventId, name: &str) -> Result<(), String> {
        let old = self.model.events.get(event.index()).ok_or("That event is gone.")?.name.clone();
        let name = names::checked(name, &old, "an event", |name| self.model.find_event(name).is_some())?;
        if name != old {
            self.edit(|model, _| model.events[event.index()].name.clone_from(&name));
            let renamed = [old, name];
            self.swap_in_observations(&renamed);
            if let Some(step) = self.undo.last_mut() {
                step.renamed = Some(renamed);
            }
        }
        Ok(())
    }

    /// A swap, unlike a replacement, undoes itself.
    fn swap_in_observations(&mut self, names: &[String; 2]) {
        for event in Rc::make_mut(&mut self.observations) {
            if let Some(at) = names.iter().position(|name| name == event) {
                event.clone_from(&names[1 - at]);
            }
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn undo(&mut self) {
        let reverse = self.undo.pop().map(|step| self.restore(step));
        self.redo.extend(reverse);
    }

    pub fn redo(&mut self) {
        let reverse = self.redo.pop().map(|step| self.restore(step));
        self.undo.extend(reverse);
    }

    fn restore(&mut self, mut step: Step) -> Step {
        std::mem::swap(&mut self.model, &mut step.model);
        if let Some(names) = &step.renamed {
            self.swap_in_observations(names);
        }
        (self.tab, self.open) = (step.tab, None);
        step
    }
}

/// States and transitions together.
pub fn size(model: &Model) -> usize {
    model.automata.iter().map(|automaton| automaton.states.len() + automaton.transitions.len()).sum()
}

/// Whether two models differ only in their drawing and title, so that one analysis serves both.
pub fn mean_the_same(a: &Model, b: &Model) -> bool {
    let same = |(a, b): (&Automaton, &Automaton)| {
        let mut states = a.states.iter().zip(&b.states);
        (&a.name, a.pattern, a.excluded, a.states.len()) == (&b.name, b.pattern, b.excluded, b.states.len())
            && (&a.alphabet, &a.transitions, &a.weights) == (&b.alphabet, &b.transitions, &b.weights)
            && (&a.clauses, &a.monitors) == (&b.clauses, &b.monitors)
            && states.all(|(p, q)| (&p.name, p.initial, p.faulty) == (&q.name, q.initial, q.faulty))
    };
    (&a.events, &a.time_unit) == (&b.events, &b.time_unit)
        && (&a.variables, &a.definitions) == (&b.variables, &b.definitions)
        && (&a.constraints, &a.fault_condition) == (&b.constraints, &b.fault_condition)
        && a.automata.len() == b.automata.len()
        && a.automata.iter().zip(&b.automata).all(same)
}
