//! The reachable synchronous product, by breadth-first search, in time linear in the result.

use super::guarded::{self, Explored};
use super::states::{Component, States};
use super::store::{Field, Store};
use super::stored::Stored;
use crate::graph::{Edge, Graph, Label, PRELOADED, by_label};
use crate::memory::bytes;
use crate::rules::Rules;
use crate::{Automaton, Budget, Error, Model, Naming};

/// One event can lead to any number of states. Past so many words of keys, it gets its own look at the budget.
const MOST_UNMETERED_WORDS: usize = 1024;

/// An event's list of participants.
const PARTICIPANTS_BYTES: u64 = 72;

/// An automaton made ready for composing.
struct Part {
    graph: Graph,
    field: Field,
    pattern: bool,
    faulty: Vec<bool>,
    initial: Vec<Edge>,
}

struct Composer<'a> {
    model: &'a Model,
    budget: &'a Budget,
    parts: Vec<Part>,
    /// For each event, the parts that know it, patterns last. The first one proposes it.
    participants: Vec<Vec<usize>>,
    fault: Field,
    key_words: usize,
}

pub(super) fn compose(model: &Model, budget: &Budget) -> Result<(States, Graph), Error> {
    let included: Vec<(usize, &Automaton)> = model.automata.iter().enumerate().filter(|(_, a)| !a.excluded).collect();
    model.validate()?;

    let automata = || included.iter().map(|&(_, automaton)| automaton);
    let name_bytes = States::measure_names(model);
    let ready = match model.has_expressions() {
        true => Rules::bytes(model),
        false => automata().map(Part::bytes).sum::<u64>() + PARTICIPANTS_BYTES * model.events.len() as u64,
    };
    let budget = &budget.beside(ready);
    budget.afford(name_bytes)?;
    let rules = model.has_expressions().then(|| Rules::new(model)).transpose()?;
    let counts = rules.iter().flat_map(|rules| &rules.variables).map(|values| values.count);
    let sizes = automata().map(|automaton| automaton.states.len() as u64).chain(counts).chain([2]);
    let (mut store, fields) = Store::new(sizes, budget.available() / 8);
    let fault = fields[fields.len() - 1];
    let Explored { initial, graph, problems, idle } = if let Some(rules) = &rules {
        guarded::explore(model, rules, &fields, &mut store, budget)?
    } else {
        let composer = Composer {
            model,
            budget,
            parts: automata().zip(&fields).map(|(automaton, &field)| Part::new(model, automaton, field)).collect(),
            participants: participants(model, &automata().collect::<Vec<_>>()),
            fault,
            key_words: store.words,
        };
        composer.check_size_lower_bound()?;
        let (initial, graph) = composer.explore(&mut store)?;
        Explored { initial, graph, problems: Vec::new(), idle: Vec::new() }
    };
    let (key_words, keys) = (store.words, store.into_keys());
    budget.afford(bytes(&keys) + graph.bytes() + graph.len() as u64 + name_bytes)?;

    let states = States {
        event_names: model.events.iter().map(|event| event.name.clone()).collect(),
        components: included
            .iter()
            .zip(&fields)
            .map(|(&(at, automaton), &field)| component(at, automaton, field))
            .collect(),
        variables: model.variables.iter().zip(&fields[included.len()..]).map(|(v, &at)| Stored::new(v, at)).collect(),
        naming: Naming::new(model),
        initial,
        faulty: keys.chunks(key_words).map(|key| fault.get(key) == 1).collect(),
        fault_is_marked: model.has_fault(),
        model_problems: problems,
        idle,
        key_words,
        keys,
        name_bytes,
        times: None,
    };
    Ok((states, graph))
}

fn participants(model: &Model, automata: &[&Automaton]) -> Vec<Vec<usize>> {
    let mut participants = vec![Vec::new(); model.events.len()];
    for patterns in [false, true] {
        for (part, automaton) in automata.iter().enumerate().filter(|(_, automaton)| automaton.pattern == patterns) {
            for event in automaton.transitions.iter().map(|t| t.event).chain(automaton.alphabet.iter().copied()) {
                if participants[event.index()].last() != Some(&part) {
                    participants[event.index()].push(part);
                }
            }
        }
    }
    participants
}

fn component(index: usize, automaton: &Automaton, field: Field) -> Component {
    let mut names = String::with_capacity(automaton.states.iter().map(|state| state.name.len()).sum());
    let append = |state: &crate::State| {
        names.push_str(&state.name);
        names.len()
    };
    let name_ends = automaton.states.iter().map(append).collect();
    Component { automaton: index, field, names, name_ends }
}

impl Part {
    fn bytes(automaton: &Automaton) -> u64 {
        9 * automaton.states.len() as u64 + 8 * automaton.transitions.len() as u64
    }

    fn new(model: &Model, automaton: &Automaton, field: Field) -> Self {
        let edges = automaton.transitions.iter().map(|t| {
            (t.from.0, Edge { label: Label::new(t.event, model.events[t.event.index()].observable), target: t.to.0 })
        });
        let initial = (0..).zip(&automaton.states).filter(|(_, state)| state.initial);
        Self {
            graph: Graph::from_edges(automaton.states.len(), edges),
            field,
            pattern: automaton.pattern,
            faulty: automaton.states.iter().map(|state| state.faulty).collect(),
            initial: initial.map(|(target, _)| Edge { target, ..Edge::default() }).collect(),
        }
    }
}

impl Composer<'_> {
    fn check_states(&self, count: usize) -> Result<(), Error> {
        self.budget.check_states(count as u64)
    }

    /// Each part can reach some states by events that nobody else can block, and every mix of those is reachable.
    fn check_size_lower_bound(&self) -> Result<(), Error> {
        if self.parts.len() == 1 {
            return Ok(());
        }
        let private = |edge: &&Edge| {
            self.participants[edge.label.event().index()].get(1).is_none_or(|&other| self.parts[other].pattern)
        };
        let mut least = 1usize;
        for part in self.parts.iter().filter(|part| !part.pattern) {
            let mut seen = vec![false; part.graph.len()];
            let mut open: Vec<&Edge> = part.initial.iter().collect();
            while let Some(edge) = open.pop() {
                if !std::mem::replace(&mut seen[edge.target as usize], true) {
                    open.extend(part.graph.edges(edge.target).iter().filter(private));
                }
            }
            least = least.saturating_mul(seen.iter().filter(|&&seen| seen).count());
        }
        self.check_states(least)
    }

    fn explore(&self, store: &mut Store) -> Result<(Vec<u32>, Graph), Error> {
        let mut keys = vec![0; self.key_words];
        for part in &self.parts {
            self.advance(&mut keys, part, &part.initial)?;
        }
        // Each initial state gets a copy of its key, an id and a slot, in collections that double.
        self.budget.afford(3 * bytes(&keys) + 24 * (keys.len() / self.key_words) as u64)?;
        let initial = keys.chunks(self.key_words).map(|key| store.intern(key)).collect();

        let mut graph = Graph::new();
        let mut source = vec![0; self.key_words];
        while graph.len() < store.len() {
            self.check_states(store.len())?;
            self.budget.afford(store.bytes() + graph.growing_bytes() + bytes(&keys))?;
            if graph.len() % 32_768 == 32_767 {
                self.budget.report("plant states", store.len())?;
            }
            if graph.len().is_multiple_of(PRELOADED) {
                self.preload(store, graph.len());
            }
            source.copy_from_slice(store.key(graph.len()));
            for (index, part) in self.parts.iter().enumerate().filter(|(_, part)| !part.pattern) {
                for proposal in by_label(part.graph.edges(part.field.get(&source))) {
                    if self.fire(&source, index, proposal, &mut keys)? {
                        if keys.len() > MOST_UNMETERED_WORDS {
                            let coming = 3 * (bytes(&keys) + 8 * keys.len() as u64);
                            self.budget.afford(store.bytes() + graph.growing_bytes() + coming)?;
                        }
                        for key in keys.chunks(self.key_words) {
                            graph.push_edge(proposal[0].label, store.intern(key));
                        }
                    }
                }
            }
            graph.finish_node();
        }
        graph.shrink();
        Ok((initial, graph))
    }

    /// Only a lone automaton can be large enough, and its targets' keys plain enough, to gain from this.
    fn preload(&self, store: &Store, first: usize) {
        if let [part] = &self.parts[..] {
            let coming = (first..store.len().min(first + PRELOADED)).map(|id| part.field.get(store.key(id)));
            part.graph.preload(coming.clone());
            store.preload(coming.flat_map(|state| part.graph.edges(state)).map(|edge| {
                let mut key = [0];
                part.field.set(&mut key, edge.target);
                key[0]
            }));
        }
    }

    /// Puts in `keys` the states that an event leads to. False if it is blocked, or is another part's to propose.
    #[inline]
    fn fire(&self, source: &[u64], proposer: usize, proposal: &[Edge], keys: &mut Vec<u64>) -> Result<bool, Error> {
        let label = proposal[0].label;
        let participants = &self.participants[label.event().index()];
        let others = || participants[1..].iter().map(|&other| &self.parts[other]);
        let can_move = |part: &Part| !part.graph.labelled(part.field.get(source), label).is_empty();
        if participants[0] != proposer || !others().all(|part| part.pattern || can_move(part)) {
            return Ok(false);
        }
        keys.clear();
        source.iter().for_each(|&word| keys.push(word));
        if self.model.events[label.event().index()].fault {
            self.fault.set(keys, 1);
        }
        self.advance(keys, &self.parts[proposer], proposal)?;
        for part in others() {
            self.advance(keys, part, part.graph.labelled(part.field.get(source), label))?;
        }
        Ok(true)
    }

    /// Replaces each key by one for each of the part's moves. With no move, the part stays.
    #[inline]
    fn advance(&self, keys: &mut Vec<u64>, part: &Part, moves: &[Edge]) -> Result<(), Error> {
        let before = keys.len();
        if moves.len() > 1 {
            self.check_states((before / self.key_words).saturating_mul(moves.len()))?;
            self.budget.afford(8 * before as u64 * moves.len() as u64)?;
            (1..moves.len()).for_each(|_| keys.extend_from_within(..before));
        }
        for (copy, edge) in moves.iter().enumerate() {
            for key in keys[copy * before..][..before].chunks_mut(self.key_words) {
                part.field.set(key, edge.target);
                if part.faulty[edge.target as usize] {
                    self.fault.set(key, 1);
                }
            }
        }
        Ok(())
    }
}
