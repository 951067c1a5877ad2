//! Multi-valued decision diagrams: sets of tuples that share their parts, and relations between tuples.
//!
//! Every path has a node at every level, and levels count from 1 at the bottom. So a node needs no level of its own,
//! and one forest serves tuples of any length. Operations recurse once for each level.

mod cache;
mod forest;
mod masks;
mod nodes;
mod reading;
mod relations;
mod saturation;
mod sets;
mod system;

pub(crate) use forest::{Forest, Set};
pub(crate) use masks::Mask;
pub(crate) use relations::Relation;
pub(crate) use system::System;

/// One tuple. The value of level `n` is at index `n - 1`.
pub(crate) type Tuple = Vec<u32>;

/// Why an operation was given up. The forest stays whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    OutOfMemory,
    Cancelled,
    /// The work of a [`Forest::attempt`] is spent.
    Tired,
    /// Something that the theory promises was not found.
    Bug,
}

pub(crate) type Outcome<T> = Result<T, Halt>;
