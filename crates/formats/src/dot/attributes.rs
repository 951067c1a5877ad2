//! The attributes that matter to an automaton. Each value and each set of them is stored once, so a node or an edge
//! holds one number however many defaults it inherits.

use std::borrow::Cow;
use std::cell::Cell;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::error::Result;
use crate::memory::{Meter, in_list, in_table, on_heap};
use crate::source::Source;

macro_rules! keys {
    ($($key:ident $name:literal)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(super) enum Key { $($key),* }

        const KEYS: &[(Key, &str)] = &[$((Key::$key, $name)),*];
    };
}

keys! {
    Label "label" XLabel "xlabel" HeadLabel "headlabel" TailLabel "taillabel"
    Style "style" Shape "shape" Peripheries "peripheries" Pos "pos" Root "root"
    Color "color" FillColor "fillcolor" FontColor "fontcolor"
    Dir "dir" ArrowHead "arrowhead" ArrowTail "arrowtail" ArrowSize "arrowsize"
    Automaton "automaton" Pattern "pattern" Role "role"
    State "state" Initial "initial" Faulty "faulty" Marked "marked" Forbidden "forbidden"
    Event "event" Observable "observable" Fault "fault" FaultType "fault_type"
    Cost "cost" Sensable "sensable" Controllable "controllable"
}

impl Key {
    pub fn named(name: &str) -> Option<Self> {
        KEYS.iter().find(|(_, known)| known.eq_ignore_ascii_case(name)).map(|&(key, _)| key)
    }

    pub fn name(self) -> &'static str {
        KEYS[self as usize].1
    }

    pub fn is_label(self) -> bool {
        matches!(self, Self::Label | Self::XLabel | Self::HeadLabel | Self::TailLabel)
    }
}

/// An identifier as the file has it.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Value<'a> {
    pub text: Cow<'a, str>,
    /// Whether it stands between `<` and `>`.
    pub is_html: bool,
}

/// The same number means the same value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ValueId(u32);

pub(super) type Assignment = (Key, ValueId);

/// A set of assignments in a [`Store`]. The default is the empty one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Attributes(u32);

/// Looking at a value of up to this length counts as no effort.
const SHORT: usize = 100;

/// An entry of an index map: its place in the list with its hash, and in the table.
pub(super) const fn in_index<T>() -> usize {
    in_list::<(T, usize)>() + in_table::<usize>()
}

/// What a text holds besides the file's own.
#[expect(clippy::ptr_arg, reason = "the variant matters")]
pub(super) fn owned_bytes(text: &Cow<'_, str>) -> usize {
    match text {
        Cow::Borrowed(_) => 0,
        Cow::Owned(text) => on_heap(text.capacity()),
    }
}

/// It counts its memory, and leaves the check to its caller's next charge.
pub(super) struct Store<'a> {
    meter: &'a Meter,
    values: IndexSet<Value<'a>, FxBuildHasher>,
    /// Each is sorted by key.
    sets: IndexSet<Box<[Assignment]>, FxBuildHasher>,
    merged: Vec<Assignment>,
    /// The bytes of long values that have been looked at.
    effort: Cell<u64>,
}

impl<'a> Store<'a> {
    pub fn new(meter: &'a Meter) -> Self {
        let sets = IndexSet::from_iter([Box::default()]);
        Self { meter, values: IndexSet::default(), sets, merged: Vec::new(), effort: Cell::new(0) }
    }

    pub fn intern(&mut self, value: Value<'a>) -> ValueId {
        let bytes = in_index::<Value<'_>>() + owned_bytes(&value.text);
        let (index, is_new) = self.values.insert_full(value);
        if is_new {
            self.meter.count(bytes);
        }
        ValueId(index as u32)
    }

    /// `base`, with these assignments made in turn.
    pub fn assign(&mut self, base: Attributes, assignments: &[Assignment]) -> Attributes {
        if assignments.is_empty() {
            return base;
        }
        self.merged.clear();
        self.merged.extend_from_slice(&self.sets[base.0 as usize]);
        for &assignment in assignments {
            match self.merged.binary_search_by_key(&assignment.0, |&(key, _)| key) {
                Ok(index) => self.merged[index] = assignment,
                Err(index) => self.merged.insert(index, assignment),
            }
        }
        let index = self.sets.get_index_of(&self.merged[..]).unwrap_or_else(|| {
            self.meter.count(in_index::<Box<[Assignment]>>() + on_heap(size_of_val(&self.merged[..])));
            self.sets.insert_full(self.merged[..].into()).0
        });
        Attributes(index as u32)
    }

    /// `base`, with all that `top` assigns.
    pub fn overlay(&mut self, base: Attributes, top: Attributes) -> Attributes {
        let assignments = self.sets[top.0 as usize].clone();
        self.assign(base, &assignments)
    }

    pub fn id(&self, attributes: Attributes, key: Key) -> Option<ValueId> {
        self.sets[attributes.0 as usize].iter().find(|(known, _)| *known == key).map(|&(_, value)| value)
    }

    pub fn value(&self, attributes: Attributes, key: Key) -> Option<&Value<'a>> {
        let value = &self.values[self.id(attributes, key)?.0 as usize];
        self.spend(value.text.len());
        Some(value)
    }

    /// The text of a value. An empty one undoes a default, so it counts as none.
    pub fn get(&self, attributes: Attributes, key: Key) -> Option<&str> {
        self.value(attributes, key).map(|value| &*value.text).filter(|text| !text.is_empty())
    }

    /// Counts the handling of a text of this length.
    pub fn spend(&self, length: usize) {
        self.effort.set(self.effort.get().saturating_add(length.saturating_sub(SHORT) as u64));
    }

    /// One long value can apply to every node or edge, so a short file could take any time and memory.
    pub fn check_effort(&self, source: &Source<'_>, at: usize) -> Result<()> {
        if self.effort.get() > (32 << 20) + 16 * source.text.len() as u64 {
            return Err(source.error(at, "a very long attribute applies to too many nodes or edges"));
        }
        Ok(())
    }
}
