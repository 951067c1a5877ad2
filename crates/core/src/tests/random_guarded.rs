//! Random models with variables, clauses, monitors and conditions.

use super::random::{Dice, small_model};
use crate::{Clause, Constraint, ConstraintKind, Definition, Domain, EventId, Model, Variable};

/// It may have no start.
pub fn guarded_model(seed: u64) -> Model {
    let (mut model, dice) = (small_model(seed), &mut Dice(!seed));
    let mode = Domain::Enumeration(["off", "low", "high"].map(String::from).into());
    for (name, domain, start) in [
        ("n", Domain::Integer { min: -1, max: 1 + dice.below(2) as i32 }, "0"),
        ("flag", Domain::Boolean, "false"),
        ("mode", mode, "low"),
    ] {
        let mut variable = Variable::new(name, domain);
        variable.initial.extend(dice.percent(92).then(|| start.to_owned()));
        model.variables.push(variable);
    }
    let states = model.automata.iter().flat_map(|a| a.states.iter().map(move |s| format!("{}.{}", a.name, s.name)));
    let mut texts = Texts { dice, states: states.collect(), has_definition: false };
    model.definitions.push(Definition::new("sum", texts.number(1)));
    texts.has_definition = true;

    for automaton in &mut model.automata {
        for &transition in &automaton.transitions {
            for _ in 0..[0, 0, 0, 0, 0, 1, 1, 2][texts.dice.below(8)] {
                let guard = if texts.dice.percent(50) { texts.truth(2) } else { String::new() };
                let update = if texts.dice.percent(70) { texts.update(1) } else { String::new() };
                automaton.clauses.push(Clause::new(transition, guard, update));
            }
        }
        automaton.monitors.extend(texts.dice.percent(15).then(|| EventId::new(texts.dice.below(5))));
    }
    for kind in
        [ConstraintKind::Needs(EventId::new(texts.dice.below(7))), ConstraintKind::Invariant, ConstraintKind::Initial]
    {
        if texts.dice.percent(15) {
            model.constraints.push(Constraint::new(kind, format!("{} or {}", texts.truth(1), texts.truth(1))));
        }
    }
    if texts.dice.percent(25) {
        model.fault_condition = format!("{} and {}", texts.truth(1), texts.truth(1));
    }
    model
}

struct Texts<'a> {
    dice: &'a mut Dice,
    states: Vec<String>,
    has_definition: bool,
}

impl Texts<'_> {
    fn one_of(&mut self, words: &str) -> String {
        let words: Vec<&str> = words.split(' ').collect();
        words[self.dice.below(words.len())].to_owned()
    }

    fn number(&mut self, depth: usize) -> String {
        match self.dice.below(if depth == 0 { 3 } else { 9 }) {
            0 => self.one_of("0 1 1 2 3 (-1) (-2) 0 1 2 9223372036854775807"),
            1 if self.has_definition => "sum".to_owned(),
            1 | 2 => "n".to_owned(),
            3 => format!("{}({}, {})", self.one_of("min max"), self.number(depth - 1), self.number(depth - 1)),
            4 => format!("{}({})", self.one_of("abs -"), self.number(depth - 1)),
            5 => format!("(if {} then {} else {} end)", self.truth(0), self.number(depth - 1), self.number(depth - 1)),
            _ => {
                format!("({} {} {})", self.number(depth - 1), self.one_of("+ + - - * div mod"), self.number(depth - 1))
            }
        }
    }

    fn truth(&mut self, depth: usize) -> String {
        match self.dice.below(if depth == 0 { 3 } else { 8 }) {
            0 => "flag".to_owned(),
            1 => format!("(mode {} {})", self.one_of("= !="), self.one_of("off low high")),
            2 => self.states[self.dice.below(self.states.len())].clone(),
            3 => format!("(not {})", self.truth(depth - 1)),
            4 | 5 => {
                format!("({} {} {})", self.truth(depth - 1), self.one_of("and or or => <=>"), self.truth(depth - 1))
            }
            _ => format!("({} {} {})", self.number(depth), self.one_of("= != < <= > >="), self.number(depth - 1)),
        }
    }

    fn update(&mut self, depth: usize) -> String {
        match self.dice.below(if depth == 0 { 6 } else { 8 }) {
            0 => format!("n := n {} 1", self.one_of("+ + -")),
            1 | 2 => format!("n := {}", self.number(2)),
            3 => format!("flag := {}", self.truth(1)),
            4 => format!("mode := {}", self.one_of("off low high")),
            5 => format!("{} := any", self.one_of("n flag mode")),
            6 => format!("flag := not flag, n := {}", self.number(1)),
            _ => format!("if {} then {} else {} end", self.truth(1), self.update(0), self.update(0)),
        }
    }
}
