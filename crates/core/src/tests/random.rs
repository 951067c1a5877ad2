//! Random models. Most are a healthy core above a slope towards the fault, since noise is hardly ever predictable.

use crate::{Automaton, EventId, Model, State, StateId, Transition};

pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }
}

const WARNING: usize = 5;
const FAULT: usize = 6;

pub fn small_model(seed: u64) -> Model {
    let dice = &mut Dice(seed);
    let (core, slope) = (1 + dice.below(4), dice.below(6));
    let mut model = sloped_model(dice, core, slope);
    for _ in 0..2 {
        if dice.percent(15) {
            let mut other = blank(&format!("H{}", model.automata.len()), 1 + dice.below(3));
            other.pattern = dice.percent(40);
            let size = other.states.len();
            for _ in 0..2 + dice.below(5) {
                link(&mut other, dice.below(size), dice.below(5), dice.below(size));
            }
            other.states[size - 1].faulty = size > 1 && dice.percent(30);
            other.alphabet.extend(dice.percent(20).then(|| EventId::new(dice.below(5))));
            model.automata.insert(dice.below(model.automata.len() + 1), other);
        }
    }
    model
}

pub fn sloped_model(dice: &mut Dice, core: usize, slope: usize) -> Model {
    let mut model = Model::new("random");
    for name in ["a", "b", "c", "t", "u", "warn", "f"] {
        model.ensure_event(name);
    }
    model.events[3].observable = false;
    model.events[4].observable = dice.percent(40);
    model.events[WARNING].observable = dice.percent(85);
    model.events[FAULT].observable = dice.percent(25);
    model.events[FAULT].fault = dice.percent(50);

    let (last, size) = (core + slope, core + slope + 2);
    let mut automaton = blank("G", size);
    automaton.states[last].faulty = !model.events[FAULT].fault && dice.percent(95);
    for state in 0..core {
        link(&mut automaton, state, dice.below(3), (state + 1) % core);
        for _ in 0..dice.below(3) {
            link(&mut automaton, state, dice.below(5), dice.below(core));
        }
    }
    let entry = if slope == 0 { FAULT } else { WARNING };
    link(&mut automaton, dice.below(core), entry, core);
    for state in core..last {
        for target in [state + 1, (state + 1 + dice.below(3)).min(last)] {
            let faults = target == last && model.events[FAULT].fault;
            link(&mut automaton, state, if faults { FAULT } else { dice.below(5) }, target);
        }
    }
    for _ in 0..dice.below(4) {
        link(&mut automaton, last + dice.below(2), dice.below(4), last + dice.below(2));
    }
    for _ in 0..[0, 0, 1, 2, 6][dice.below(5)] {
        link(&mut automaton, dice.below(size), dice.below(7), dice.below(size));
    }
    automaton.states[dice.below(size)].initial |= dice.percent(15);
    model.automata.push(automaton);
    model
}

fn blank(name: &str, size: usize) -> Automaton {
    let mut automaton = Automaton::new(name);
    automaton.states = (0..size).map(|state| State::new(format!("q{state}"))).collect();
    automaton.states[0].initial = true;
    automaton
}

pub fn link(automaton: &mut Automaton, from: usize, event: usize, to: usize) {
    automaton.transitions.push(Transition {
        from: StateId::new(from),
        event: EventId::new(event),
        to: StateId::new(to),
    });
}
