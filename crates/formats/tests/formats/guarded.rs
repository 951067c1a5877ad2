//! Random networks with variables, guards and constraints.

use forewarn_core::{Clause, Constraint, ConstraintKind, Definition, Domain, EventId, Model, Variable};

use crate::random::Random;
use crate::support::load;

const GUARDS: &[&str] = &[
    "",
    "",
    "n < top",
    "on",
    "not on or n = -1",
    "on => high",
    "on <=> Y.y",
    "mode != \"half open\"",
    "X.p and n > 0",
    "abs(n) mod 2 = 1",
    "if on then n > 0 elif high then false else true end",
    "on = (n div 2 = 0)",
];
const UPDATES: &[&str] = &[
    "",
    "",
    "n := n + 1",
    "n := max(-n, n - 2), on := not on",
    "n := any",
    "on := high or Y.z",
    "mode := any",
    "mode := if on then shut else \"half open\" end",
    "if on then n := 0 elif high then on := true end",
    "if n > 0 then if on then n := n * 2 end else mode := shut end, on := false",
];

pub fn network() -> Model {
    let table = "automaton,from,event,to,initial\nX,p,a,q,1\nX,p,a,p,1\nX,q,b,p,0\nX,q,c,q,0\n\
                 Y,y,a,z,1\nY,y,b,y,1\nY,z,a,y,0\nY,z,b,y,0\n";
    let mut model = load(table).model;
    model.variables = vec![
        Variable::new("n", Domain::Integer { min: -1, max: 3 }),
        Variable::new("on", Domain::Boolean),
        Variable::new("mode", Domain::Enumeration(vec!["shut".into(), "half open".into()])),
    ];
    model.variables[1].initial = vec!["true".into()];
    model.definitions = vec![Definition::new("top", "2"), Definition::new("high", "n >= top")];
    model
}

pub fn random_network(random: &mut Random) -> Model {
    let mut model = network();
    for automaton in &mut model.automata {
        for &transition in &automaton.transitions {
            for _ in 0..random.below(3) {
                automaton.clauses.push(Clause::new(transition, *random.pick(GUARDS), *random.pick(UPDATES)));
            }
        }
    }
    match random.below(4) {
        0 => model.automata[1].monitors.push(EventId::new(random.below(3))),
        1 => model.automata[1].pattern = true,
        _ => {}
    }
    if random.one_in(2) {
        let event = EventId::new(random.below(3));
        model.constraints.push(Constraint::new(ConstraintKind::Needs(event), *random.pick(&GUARDS[2..])));
    }
    if random.one_in(2) {
        model.constraints.push(Constraint::new(ConstraintKind::Initial, "not high"));
    }
    model
}
