//! The parts of a plant state, and the level of the diagrams that each has.

use crate::rules::Rules;
use crate::{Error, Model};

/// Arithmetic goes through a variable's values one by one.
const MOST_VALUES: u64 = 1 << 16;

/// Operations recurse once for each level of a pair of states, and the stack must hold that. A browser's is small.
const MOST_LEVELS: usize = if cfg!(target_arch = "wasm32") { 500 } else { 1000 };

/// An automaton by its index in the model; then each variable; then the fault bit.
pub(crate) type Slot = usize;

#[derive(Clone)]
pub(crate) struct Slots {
    /// Each one's number of values. An automaton that is left out has one.
    pub counts: Vec<u32>,
    pub first_variable: Slot,
}

/// An order of the slots that have several values. The fault bit is on top.
pub(crate) struct Layout {
    pub slots: Slots,
    /// From the bottom up.
    pub order: Vec<Slot>,
    levels: Vec<Option<u32>>,
}

impl Slots {
    pub fn new(model: &Model, rules: &Rules) -> Result<Self, Error> {
        if let Some(wide) = rules.variables.iter().position(|values| values.count > MOST_VALUES) {
            let name = &model.variables[wide].name;
            return Err(Error::NotSymbolic(format!("`{name}` has more than {MOST_VALUES} values")));
        }
        let states = model.automata.iter().map(|own| if own.excluded { 1 } else { own.states.len() as u32 });
        let counts = states.chain(rules.variables.iter().map(|values| values.count as u32)).chain([2]).collect();
        let slots = Self { counts, first_variable: model.automata.len() };
        if slots.varying().count() > MOST_LEVELS {
            return Err(Error::NotSymbolic(format!("it has more than {MOST_LEVELS} automata and variables")));
        }
        Ok(slots)
    }

    pub fn fault(&self) -> Slot {
        self.counts.len() - 1
    }

    /// Whether this is an order of those with several values.
    pub fn are_all_in(&self, order: &[Slot]) -> bool {
        order.len() == self.varying().count() && self.varying().all(|slot| order.contains(&slot))
    }

    /// Those with several values, but for the fault bit.
    pub fn varying(&self) -> impl Iterator<Item = Slot> {
        (0..self.fault()).filter(|&slot| self.counts[slot] > 1)
    }
}

impl Layout {
    pub fn new(slots: Slots, mut order: Vec<Slot>) -> Self {
        order.push(slots.fault());
        let mut levels = vec![None; slots.counts.len()];
        for (level, &slot) in (1..).zip(&order) {
            levels[slot] = Some(level);
        }
        Self { slots, order, levels }
    }

    pub fn height(&self) -> u32 {
        self.order.len() as u32
    }

    /// `None` for a slot with one value.
    pub fn level(&self, slot: Slot) -> Option<u32> {
        self.levels[slot]
    }

    /// A slot's entry in a list by level.
    pub fn entry<'a, T>(&self, by_level: &'a [T], slot: Slot) -> Option<&'a T> {
        by_level.get(self.level(slot)? as usize - 1)
    }
}
