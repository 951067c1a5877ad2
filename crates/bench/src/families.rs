//! The benchmark models. `FOREWARN_SEED` varies the random ones.

use std::collections::HashMap;

use fastrand::Rng;
use forewarn_core::{Automaton, Model, State, StateId, Transition};

pub const FOR_THE_PAGE: [fn() -> Model; 5] =
    [|| fog(5000), || factory(7), || fan(2000), || sparse(100_000), || factory(9)];

/// Builds a model from named transitions. The first state of each automaton is initial.
pub struct Builder {
    model: Model,
    states: HashMap<String, StateId>,
}

impl Builder {
    pub fn new(family: &str, size: usize) -> Self {
        let mut builder = Self { model: Model::new(format!("{family}-{size}")), states: HashMap::new() };
        builder.begin(family);
        builder
    }

    fn begin(&mut self, name: &str) {
        self.states.clear();
        self.model.automata.retain(|automaton| !automaton.states.is_empty());
        self.model.automata.push(Automaton::new(name));
    }

    pub fn step(&mut self, from: impl ToString, event: impl AsRef<str>, to: impl ToString) {
        let (event, last) = (self.model.ensure_event(event.as_ref()), self.model.automata.len() - 1);
        let automaton = &mut self.model.automata[last];
        let [from, to] = [from.to_string(), to.to_string()].map(|name| {
            *self.states.entry(name).or_insert_with_key(|name| {
                let mut state = State::new(name);
                state.initial = automaton.states.is_empty();
                automaton.states.push(state);
                StateId::new(automaton.states.len() - 1)
            })
        });
        automaton.transitions.push(Transition { from, event, to });
    }

    /// `fault` names an event, which is hidden too, or else a state of the last automaton.
    pub fn finish(mut self, is_hidden: impl Fn(&str) -> bool, fault: &str) -> Model {
        for event in &mut self.model.events {
            event.fault = event.name == fault;
            event.observable = !event.fault && !is_hidden(&event.name);
        }
        if let Some((automaton, state)) = self.model.automata.last_mut().zip(self.states.get(fault)) {
            automaton.states[state.index()].faulty = true;
        }
        self.model
    }
}

pub fn rng() -> Rng {
    Rng::with_seed(std::env::var("FOREWARN_SEED").ok().and_then(|seed| seed.parse().ok()).unwrap_or(1))
}

fn distinct(rng: &mut Rng, count: usize, below: usize) -> Vec<usize> {
    let mut all: Vec<usize> = (0..below).collect();
    rng.shuffle(&mut all);
    all.truncate(count);
    all
}

/// A fully observable slope: the table has `n` rows, and every search is `n` deep.
pub fn line(n: usize) -> Model {
    let mut model = Builder::new("line", n);
    model.step("s0", "idle", "s0");
    (0..=n).for_each(|k| model.step(format!("s{k}"), "wear", format!("s{}", n.min(k + 1))));
    model.finish(|_| false, &format!("s{n}"))
}

/// The paper's Figure 3a, then a short slope.
pub fn fan(n: usize) -> Model {
    let mut model = Builder::new("fan", n);
    for (b, d) in (0..n).map(|k| (format!("B{k}"), format!("D{k}"))) {
        model.step("A", "a", &b);
        model.step(&b, "t", "C");
        model.step("C", "a", &d);
        model.step(&d, "a", &d);
    }
    for (from, event, to) in [("D0", "d", "E"), ("E", "a", "F"), ("F", "a", "G"), ("G", "a", "G")] {
        model.step(from, event, to);
    }
    model.finish(|event| event == "t", "G")
}

/// A random core in which most pairs look alike, above a slope of `n / 4` states.
pub fn fog(n: usize) -> Model {
    const EVENTS: [&str; 4] = ["a", "b", "c", "d"];
    let (mut model, mut rng, width) = (Builder::new("fog", n), rng(), (n / 40).max(2));
    let (core, slope) = (|k: usize| format!("c{k}"), |level: usize, k: usize| format!("w{level}_{k}"));
    for k in 0..n {
        model.step(core(k), "a", core((k + 1) % n));
        for event in &EVENTS[1..] {
            if rng.f64() < 0.7 {
                model.step(core(k), event, core(rng.usize(..n)));
            }
        }
        if k + 1 < n && rng.f64() < 0.1 {
            model.step(core(k), "t", core(rng.usize(k + 1..n)));
        }
        if k + 1 == n || rng.f64() < 0.05 {
            model.step(core(k), "warn", slope(0, rng.usize(..width)));
        }
    }
    for (level, k) in (0..9).flat_map(|level| (0..width).map(move |k| (level, k))) {
        for event in distinct(&mut rng, 2, 4) {
            let lower = (level + [1, 1, 2][rng.usize(..3)]).min(9);
            model.step(slope(level, k), EVENTS[event], slope(lower, rng.usize(..width)));
        }
    }
    (0..width).for_each(|k| model.step(slope(9, k), "fail", "broken"));
    model.step("broken", "stop", "broken");
    model.finish(|event| event == "t", "fail")
}

/// A large plant with good sensors, in which few states look alike.
pub fn sparse(n: usize) -> Model {
    let (mut model, mut rng, core) = (Builder::new("sparse", n), rng(), |k: usize| format!("c{k}"));
    for k in 0..n {
        model.step(core(k), "tick", core((k + 1) % n));
        for event in distinct(&mut rng, 2, 64) {
            model.step(core(k), format!("e{event}"), core(rng.usize(..n)));
        }
        if k % 50 == 7 {
            model.step(core(k), "t", format!("h{k}"));
            model.step(format!("h{k}"), "tick", format!("g{k}"));
            model.step(format!("g{k}"), "check", core(rng.usize(..n)));
        }
        if k % 500 == 9 {
            model.step(core(k), "warn", format!("w{}", rng.usize(..3)));
        }
    }
    (0..12).for_each(|k| model.step(format!("w{k}"), "tick", format!("w{}", k + 1)));
    model.step("w12", "fail", "broken");
    model.step("broken", "stop", "broken");
    model.finish(|event| event == "t", "fail")
}

/// `n` machines in a row with one-slot buffers. The last one's bearing wears out.
pub fn factory(n: usize) -> Model {
    let mut model = Builder::new("factory", n);
    for k in 0..n {
        model.begin(&format!("machine{k}"));
        model.step("idle", format!("start{k}"), "busy");
        model.step("busy", format!("done{k}"), "idle");
    }
    for k in 1..n {
        model.begin(&format!("buffer{}", k - 1));
        model.step("empty", format!("done{}", k - 1), "full");
        model.step("full", format!("start{k}"), "empty");
    }
    let unsensed: Vec<String> = (0..n - 1).step_by(2).map(|k| format!("done{k}")).collect();
    with_bearing(model, &format!("done{}", n - 1), |event| {
        event.starts_with("start") || unsensed.iter().any(|name| name == event)
    })
}

/// A closed conveyor of `n` stations, listed in random order. Every third starts loaded, and the first has the bearing.
pub fn ring(n: usize) -> Model {
    let mut model = Builder::new("ring", n);
    for k in distinct(&mut rng(), n, n) {
        model.begin(&format!("station{k}"));
        let stages = ["empty", "loaded", "done"];
        let events = [format!("pass{}", (k + n - 1) % n), format!("work{k}"), format!("pass{k}")];
        for at in (0..3).map(|at| (at + usize::from(k % 3 == 0)) % 3) {
            model.step(stages[at], &events[at], stages[(at + 1) % 3]);
        }
    }
    with_bearing(model, "work0", |event| event.starts_with("pass") || is_odd(event, "work"))
}

/// `n` pumps with valves, of which about half may run at once. The first has the bearing.
pub fn pumps(n: usize) -> Model {
    let mut model = Builder::new("pumps", n);
    model.begin("power");
    for (load, k) in (0..=n / 2).flat_map(|load| (0..n).map(move |k| (load, k))) {
        model.step(load, format!("on{k}"), load + 1);
        model.step(load + 1, format!("off{k}"), load);
    }
    for k in 0..n {
        let [on, off, stroke, open, close] = ["on", "off", "stroke", "open", "close"].map(|verb| format!("{verb}{k}"));
        model.begin(&format!("pump{k}"));
        model.step("idle", &on, "running");
        model.step("running", stroke, "running");
        model.step("running", off, "idle");
        model.step("idle", &close, "idle");
        model.begin(&format!("valve{k}"));
        model.step("shut", open, "open");
        model.step("open", on, "open");
        model.step("open", close, "shut");
    }
    with_bearing(model, "stroke0", |event| {
        event.starts_with("open") || event.starts_with("close") || is_odd(event, "off")
    })
}

/// The pumps, with time counted in the strokes of the first.
pub fn timed_pumps(n: usize) -> Model {
    let mut model = pumps(n);
    let stroke = model.ensure_event("stroke0");
    model.events[stroke.index()].duration = 1;
    (model.name, model.time_unit) = (format!("timed_pumps-{n}"), "strokes".into());
    model
}

fn is_odd(event: &str, verb: &str) -> bool {
    event.strip_prefix(verb).and_then(|number| number.parse::<usize>().ok()).is_some_and(|number| number % 2 == 1)
}

/// Adds a bearing that cracks unseen, rattles, and seizes three turns later.
fn with_bearing(mut model: Builder, turn: &str, is_hidden: impl Fn(&str) -> bool) -> Model {
    model.begin("bearing");
    for state in ["good", "cracked"] {
        model.step(state, turn, state);
    }
    let decline = ["good", "cracked", "worn1", "worn2", "worn3", "worn4", "seized", "seized"];
    for (states, event) in decline.windows(2).zip(["crack", "rattle", turn, turn, turn, "seize", "stop"]) {
        model.step(states[0], event, states[1]);
    }
    model.finish(|event| event == "crack" || is_hidden(event), "seize")
}

/// A plant of 1,000 states with 30 hidden events at various costs: a random core, and ten slopes that leave it. The
/// slopes use all the events and the core only `routine` of them, so the rest are symptoms.
pub fn unsensed(routine: usize) -> Model {
    const CORE: usize = 919;
    let (mut model, mut rng) = (Builder::new("routine", routine), rng());
    for k in 0..CORE {
        for (at, event) in distinct(&mut rng, 3, routine).into_iter().enumerate() {
            let to = match at {
                0 => format!("c{}", (k + 1) % CORE),
                1 if k % 92 == 50 => format!("w{}_0", k / 92),
                _ => format!("c{}", rng.usize(..CORE)),
            };
            model.step(format!("c{k}"), format!("e{event}"), to);
        }
    }
    for slope in 0..10 {
        (0..7).for_each(|k| {
            model.step(format!("w{slope}_{k}"), format!("e{}", rng.usize(..30)), format!("w{slope}_{}", k + 1))
        });
        model.step(format!("w{slope}_7"), "fail", "broken");
    }
    model.step("broken", "e0", "broken");
    let mut model = model.finish(|_| true, "fail");
    model.events.iter_mut().for_each(|event| event.cost = f64::from(rng.u32(1..10)));
    model
}
