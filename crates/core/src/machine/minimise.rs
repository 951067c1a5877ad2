//! Hopcroft's minimisation for a partial machine, in O(m log² n).

use rustc_hash::FxHashMap;

use super::{Machine, MachineState};
use crate::BeliefId;

/// States in blocks. A block is a range of `states`, whose marked members are moved to its front.
struct Partition {
    states: Vec<usize>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

struct Block {
    range: std::ops::Range<usize>,
    marked: usize,
}

impl Machine {
    /// The smallest machine that gives the same predictions and refuses the same observations.
    /// A merged state holds the union of the beliefs.
    #[must_use]
    pub fn minimised(&self) -> Self {
        let block_of = self.equivalence();
        let mut ids = FxHashMap::default();
        for &block in &block_of {
            let next = BeliefId::new(ids.len());
            ids.entry(block).or_insert(next);
        }
        let mut states: Vec<MachineState> = Vec::new();
        for (state, block) in self.states.iter().zip(&block_of) {
            if let Some(merged) = states.get_mut(ids[block].index()) {
                merged.belief.extend_from_slice(&state.belief);
            } else {
                let next = state.next.iter().map(|&(event, target)| (event, ids[&block_of[target.index()]])).collect();
                states.push(MachineState { belief: state.belief.clone(), next, ..*state });
            }
        }
        for state in &mut states {
            state.belief.sort_unstable();
            state.belief.dedup();
        }
        Self {
            events: self.events.clone(),
            states,
            plant_states: self.plant_states.clone(),
            time_unit: self.time_unit.clone(),
        }
    }

    fn equivalence(&self) -> Vec<usize> {
        let mut incoming = vec![Vec::new(); self.states.len()];
        for (source, state) in self.states.iter().enumerate() {
            state.next.iter().for_each(|&(event, target)| incoming[target.index()].push((event, source)));
        }
        let mut partition = Partition::by_key(self.states.len(), |state| {
            let MachineState { interval, time, .. } = self.states[state];
            (interval.min, interval.max, time.map(|time| (time.min, time.max)))
        });
        // Every block serves once as a splitter. A split numbers its smaller half last, so that half is yet to serve.
        let mut splitter = 0;
        while let Some(block) = partition.blocks.get(splitter) {
            let members = &partition.states[block.range.clone()];
            let mut moves: Vec<(u32, usize)> = members.iter().flat_map(|&state| &incoming[state]).copied().collect();
            moves.sort_unstable();
            for sources in moves.chunk_by(|a, b| a.0 == b.0) {
                partition.split(sources.iter().map(|&(_, source)| source));
            }
            splitter += 1;
        }
        partition.block_of
    }
}

impl Partition {
    fn by_key<K: Ord>(count: usize, key: impl Fn(usize) -> K) -> Self {
        let mut states: Vec<usize> = (0..count).collect();
        states.sort_unstable_by_key(|&state| key(state));
        let (mut position, mut block_of, mut blocks) = (vec![0; count], vec![0; count], Vec::new());
        let mut start = 0;
        for members in states.chunk_by(|&a, &b| key(a) == key(b)) {
            for (at, &state) in (start..).zip(members) {
                (position[state], block_of[state]) = (at, blocks.len());
            }
            blocks.push(Block { range: start..start + members.len(), marked: 0 });
            start += members.len();
        }
        Self { states, position, block_of, blocks }
    }

    /// Separates these distinct states from the rest of their blocks.
    fn split(&mut self, states: impl Iterator<Item = usize>) {
        let mut touched = Vec::new();
        for state in states {
            let block = &mut self.blocks[self.block_of[state]];
            if block.marked == 0 {
                touched.push(self.block_of[state]);
            }
            let (from, to) = (self.position[state], block.range.start + block.marked);
            block.marked += 1;
            self.states.swap(from, to);
            self.position[self.states[from]] = from;
            self.position[state] = to;
        }
        for index in touched {
            let block = &mut self.blocks[index];
            let middle = block.range.start + std::mem::take(&mut block.marked);
            let (front, back) = (block.range.start..middle, middle..block.range.end);
            let (smaller, larger) = if front.len() < back.len() { (front, back) } else { (back, front) };
            if !smaller.is_empty() {
                block.range = larger;
                self.states[smaller.clone()].iter().for_each(|&state| self.block_of[state] = self.blocks.len());
                self.blocks.push(Block { range: smaller, marked: 0 });
            }
        }
    }
}
