//! Seeded models with awkward names.

use forewarn_core::{
    Automaton, Bend, Clause, Constraint, ConstraintKind, Definition, Domain, EventId, Model, Point, StateId,
    Transition, Variable,
};

/// Markup, quotes, delimiters, and words that mean something in one of the formats.
#[rustfmt::skip]
pub const NAMES: &[&str] = &[
    "a", "b", "A", "<b>x</b>", "a\"b", "50%_{", "é", "e\u{301}", "泵", "3,5", "a;b", "a b", "a_b", " a", "a\tb",
    "a\nb", "", "1", "2", "-1", "0x3", "1.5", "+o+", "%x", "#", "# x", "a#1", "'", "\"", "\"a\"", ",", ";", "|", "\\",
    "a\\", "a\\n", "\\\"", "&", "&amp;", "&#65;", "]]>", "<!ENTITY", "-->", "*/", "//", "??/", "{{p}}", "(x)", "{",
    "[0-9]", "=1+1", "a/x", "ε", "ε_2", "eps", "λ", "EVENTS", "EMPTY_TRACE", "uo", "start", "__start", "begin",
    "node", "from", "event", "to", "true", "Self", "int", "new", ":accepting", "a: b", "x.gen", "\u{FEFF}",
    "\u{202E}x", "\u{2028}", "a\u{A0}b", "\0",
];

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    pub fn model(&mut self) -> Model {
        let mut model = Model::new(*self.pick(NAMES));
        model.description = self.pick(NAMES).to_string();
        for _ in 0..2 + self.below(4) {
            let id = model.ensure_event(self.pick::<&str>(NAMES));
            let event = &mut model.events[id.index()];
            (event.observable, event.fault, event.sensable) = (!self.one_in(4), self.one_in(8), !self.one_in(8));
            event.fault_type = (event.fault && self.one_in(2)).then(|| self.pick(NAMES).to_string());
            event.cost = *self.pick(&[1.0, 1.0, 0.0, 0.1 + 0.2, 1e21]);
            event.controllable = *self.pick(&[None, Some(true), Some(false)]);
        }
        for index in 0..*self.pick(&[1, 1, 2, 3]) {
            let mut automaton = self.automaton(model.events.len());
            (automaton.pattern, automaton.excluded) = (index > 0 && self.one_in(3), index > 0 && self.one_in(6));
            model.automata.push(automaton);
        }
        model
    }

    pub fn model_with_time_and_chance(&mut self) -> Model {
        const WEIGHTS: &[f64] = &[0.5, 3.0, 0.1 + 0.2, 1e-9, 1e21, 1e-300, f64::MAX];
        let mut model = self.model();
        model.time_unit = self.pick(NAMES).to_string();
        for event in &mut model.events {
            event.duration = *self.pick(&[0, 0, 1, 30, u32::MAX]);
            event.weight = if self.one_in(3) { *self.pick(WEIGHTS) } else { 1.0 };
        }
        for automaton in &mut model.automata {
            for &transition in automaton.transitions.iter().rev() {
                automaton.weights.extend(self.one_in(3).then(|| (transition, *self.pick(WEIGHTS))));
            }
        }
        model
    }

    /// A model whose variables and expressions are any text at all.
    pub fn half_typed_model(&mut self) -> Model {
        let mut model = self.model();
        for _ in 0..self.below(4) {
            let bounds = [i32::MIN, -1, 0, 7, i32::MAX];
            let integer = Domain::Integer { min: *self.pick(&bounds), max: *self.pick(&bounds) };
            let domains = [Domain::Boolean, integer, Domain::Enumeration(self.names())];
            let mut variable = Variable::new(*self.pick(NAMES), self.pick(&domains).clone());
            variable.initial = self.names();
            model.variables.push(variable);
        }
        for name in self.names() {
            model.definitions.push(Definition::new(name, *self.pick(NAMES)));
        }
        for condition in self.names() {
            let needs = ConstraintKind::Needs(EventId::new(self.below(model.events.len())));
            let kind = *self.pick(&[needs, ConstraintKind::Invariant, ConstraintKind::Initial]);
            let mut constraint = Constraint::new(kind, condition);
            (constraint.role, constraint.excluded) = (self.names().pop(), self.one_in(3));
            model.constraints.push(constraint);
        }
        model.fault_condition = self.names().concat();
        for automaton in &mut model.automata {
            for guard in self.names() {
                automaton.clauses.push(Clause::new(*self.pick(&automaton.transitions), guard, self.names().concat()));
            }
            automaton.monitors.extend(self.one_in(3).then(|| EventId::new(self.below(model.events.len()))));
        }
        model
    }

    fn names(&mut self) -> Vec<String> {
        (0..self.below(4)).map(|_| self.pick(NAMES).to_string()).collect()
    }

    fn automaton(&mut self, events: usize) -> Automaton {
        let mut automaton = Automaton::new(*self.pick(NAMES));
        automaton.role = self.one_in(6).then(|| "supervisor".into());
        for index in 0..2 + self.below(6) {
            let id = automaton.ensure_state(self.pick::<&str>(NAMES));
            let state = &mut automaton.states[id.index()];
            state.initial |= index == 0 || self.one_in(12);
            (state.faulty, state.marked) = (index > 2 && self.one_in(3), self.one_in(3));
            state.position = self.one_in(2).then(|| Point { x: self.below(900) as f64 / 7.0, y: -1e-9 });
        }
        let count = automaton.states.len();
        // A chain through the states puts the fault at some distance, and so gives a table to compare.
        for from in 0..count + self.below(count) {
            let to = if from + 1 < count { from + 1 } else { self.below(count) };
            let (from, to) = (StateId::new(from % count), StateId::new(to));
            let transition = Transition { from, event: EventId::new(self.below(events)), to };
            if !automaton.transitions.contains(&transition) {
                automaton.transitions.push(transition);
                automaton.bends.extend(self.one_in(9).then_some(Bend { from, to, amount: -0.1 }));
            }
        }
        automaton.alphabet.extend(self.one_in(4).then(|| EventId::new(self.below(events))));
        automaton
    }
}

/// How many cases to run: `usual`, or as many as `FOREWARN_CASES` says.
pub fn cases(usual: u64) -> u64 {
    std::env::var("FOREWARN_CASES").map_or(usual, |cases| cases.parse().unwrap())
}
