//! Packs a machine into arrays that answer an observation in constant time.
//!
//! The rows of the transition table are mostly gaps, so they are laid over each other. A state's row starts at
//! `row[state]`, and the slot `row[state] + event` is its own exactly if `owner[slot]` is that event, since no two
//! different rows start at the same place. Packing takes O(transitions × events) at worst.

use forewarn_core::{BeliefId, Distance, Machine, Time};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::text::put;

/// How far back from the end a row looks for gaps.
const WINDOW: usize = 256;

pub(super) struct Table {
    pub name: &'static str,
    pub purpose: &'static str,
    pub values: Vec<u64>,
}

impl Table {
    /// The bits of the smallest unsigned type that holds every value.
    pub fn bits(&self) -> u32 {
        match self.values.iter().max() {
            None | Some(..=0xFF) => 8,
            Some(..=0xFFFF) => 16,
            Some(..=0xFFFF_FFFF) => 32,
            Some(_) => 64,
        }
    }

    /// The values as indented lines.
    pub fn lines(&self) -> String {
        let mut out = String::new();
        for line in self.values.chunks(16) {
            out += "   ";
            for value in line {
                put!(out, " {value},");
            }
            out.push('\n');
        }
        out
    }
}

/// Whether the machine also predicts in time.
pub(super) fn has_time(machine: &Machine) -> bool {
    machine.states.iter().all(|state| state.time.is_some())
}

/// No table is empty, which C would not allow.
pub(super) fn pack(machine: &Machine) -> Vec<Table> {
    let no_event = machine.events.len();
    let (mut events, mut targets) = (vec![no_event], vec![0]);
    let mut placed: FxHashMap<&[(u32, BeliefId)], usize> = FxHashMap::default();
    let mut starts = FxHashSet::default();
    let mut furthest: usize = 0;
    let mut place = |row: &[(u32, BeliefId)]| {
        let is_free = |slot: usize| events.get(slot).is_none_or(|&event| event == no_event);
        let mut start = furthest.saturating_sub(WINDOW);
        while starts.contains(&start) || !row.iter().all(|&(event, _)| is_free(start + event as usize)) {
            start += 1;
        }
        starts.insert(start);
        furthest = furthest.max(start);
        events.resize(events.len().max(start + no_event), no_event);
        targets.resize(events.len(), 0);
        for &(event, to) in row {
            (events[start + event as usize], targets[start + event as usize]) = (event as usize, to.index());
        }
        start
    };
    let rows: Vec<usize> =
        machine.states.iter().map(|state| *placed.entry(&state.next).or_insert_with(|| place(&state.next))).collect();

    let shifted = |distance: Distance| distance.finite().map_or(0, |count| u64::from(count.wrapping_add(1)));
    let (mins, maxes) =
        machine.states.iter().map(|state| (shifted(state.interval.min), shifted(state.interval.max))).unzip();
    let widened = |values: Vec<usize>| values.into_iter().map(|value| value as u64).collect();
    let [rows, events, targets] = [rows, events, targets].map(widened);
    let mut tables = vec![
        Table { name: "row", purpose: "For each state, its first slot. Rows overlap in their gaps.", values: rows },
        Table { name: "owner", purpose: "For each slot, the event that it serves.", values: events },
        Table { name: "target", purpose: "For each slot, the next state.", values: targets },
        Table { name: "earliest", purpose: "For each state, the minimum plus 1, or 0 for infinity.", values: mins },
        Table { name: "latest", purpose: "For each state, the maximum plus 1, or 0 for infinity.", values: maxes },
    ];
    if has_time(machine) {
        let shifted = |time: Time| time.finite().map_or(0, |count| count.wrapping_add(1));
        let times = machine.states.iter().filter_map(|state| state.time);
        let (mins, maxes) = times.map(|time| (shifted(time.min), shifted(time.max))).unzip();
        tables.push(Table { name: "earliest_time", purpose: "The minimum in time, in the same way.", values: mins });
        tables.push(Table { name: "latest_time", purpose: "The maximum in time, in the same way.", values: maxes });
    }
    tables
}

/// A template with each `{{key}}` filled in. What is filled in is never searched for keys.
pub(super) fn fill(template: &str, values: &[(&str, &str)]) -> String {
    let mut pieces = template.split("{{");
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for (key, text) in pieces.filter_map(|piece| piece.split_once("}}")) {
        out.extend(values.iter().filter(|(name, _)| *name == key).map(|(_, value)| *value));
        out += text;
    }
    out
}
