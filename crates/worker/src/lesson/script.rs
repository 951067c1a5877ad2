//! A lesson as it is written: it names plant states, and marks the drawn states that they consist of.

use std::collections::{BTreeMap, BTreeSet};

use forewarn_core::{Distance, EventId, Model, Naming, Plant, PlantStateId};

use super::algorithms::{self, Pair};
use super::steps::{DrawnState, Lesson, LessonPhase, LessonStep, MOST_ARCS};

pub(super) struct Script<'a> {
    naming: Naming,
    pub plant: &'a Plant,
    pub phase: LessonPhase,
    /// The states of a large network have long names, so its steps light them instead.
    pub is_network: bool,
    hulls: BTreeMap<DrawnState, Hull>,
    /// The drawn states whose caption the next step changes.
    changed: BTreeSet<DrawnState>,
    steps: Vec<LessonStep>,
}

/// What is known so far of the healthy plant states behind a drawn state.
#[derive(Default)]
struct Hull {
    healthy_count: usize,
    min: Option<Distance>,
    max: Option<Distance>,
    /// How many of them have their `dmax`.
    settled_count: usize,
}

impl Hull {
    fn caption(&self) -> String {
        if self.healthy_count == 0 {
            return "[0, 0]".to_owned();
        }
        let end = |known: Option<Distance>| known.map_or_else(|| "?".to_owned(), |distance| distance.to_string());
        format!("[{}, {}]", end(self.min), end(self.max.filter(|_| self.settled_count == self.healthy_count)))
    }
}

impl<'a> Script<'a> {
    pub fn new(model: &Model, plant: &'a Plant) -> Self {
        let mut hulls = BTreeMap::<DrawnState, Hull>::new();
        for state in algorithms::states(plant) {
            for part in plant.parts(state) {
                hulls.entry(part).or_default().healthy_count += usize::from(!plant.is_faulty(state));
            }
        }
        let changed = hulls.keys().copied().collect();
        let is_network = model.automata.iter().filter(|automaton| !automaton.excluded).count() > 1;
        Self {
            naming: Naming::new(model),
            is_network,
            plant,
            phase: LessonPhase::Dmin,
            hulls,
            changed,
            steps: Vec::new(),
        }
    }

    pub fn finish(self, cut_short: Option<String>) -> Lesson {
        Lesson { steps: self.steps, cut_short }
    }

    /// Notes a healthy state's `dmin` or `dmax`, whichever the phase computes. Each `dmin` is no less than the last.
    pub fn settle(&mut self, state: PlantStateId, distance: Distance) {
        for part in self.plant.parts(state) {
            let hull = self.hulls.entry(part).or_default();
            if self.phase == LessonPhase::Dmin {
                hull.min.get_or_insert(distance);
            } else {
                hull.max = hull.max.max(Some(distance));
                hull.settled_count += 1;
            }
            self.changed.insert(part);
        }
    }

    /// Adds a step that lights these states.
    pub fn say(&mut self, sentence: String, states: impl IntoIterator<Item = PlantStateId>) -> &mut LessonStep {
        let lit: BTreeSet<DrawnState> = states.into_iter().flat_map(|state| self.plant.parts(state)).collect();
        let captions = std::mem::take(&mut self.changed).into_iter().map(|part| (part, self.hulls[&part].caption()));
        let (phase, captions, lit) = (self.phase, captions.collect(), lit.into_iter().collect());
        self.steps.push(LessonStep { phase, sentence, captions, lit, ..LessonStep::default() });
        self.steps.last_mut().expect("a step was just added")
    }

    /// Adds a step that lights these pairs, with an arc in each automaton in which a pair differs.
    pub fn say_of_pairs(&mut self, sentence: String, pairs: &[Pair]) -> &mut LessonStep {
        let plant = self.plant;
        let parts = pairs.iter().flat_map(|&(p, q)| plant.parts(p).zip(plant.parts(q)));
        let arcs: BTreeSet<_> =
            parts.filter(|(p, q)| p != q).map(|((automaton, p), (_, q))| (automaton, p.min(q), p.max(q))).collect();
        let states: BTreeSet<_> = pairs.iter().flat_map(|&(p, q)| [p, q]).collect();
        let step = self.say(sentence, states);
        step.arcs = arcs.into_iter().take(MOST_ARCS).collect();
        step
    }

    pub fn event(&self, event: EventId) -> String {
        quoted(self.plant.event_name(event))
    }

    pub fn state(&self, state: PlantStateId) -> String {
        quoted(&self.naming.name(&self.plant.place(state), &[]))
    }

    pub fn pair(&self, (p, q): Pair) -> String {
        let (p, q) = (p.min(q), p.max(q));
        let other = if p == q && self.is_network { "itself".to_owned() } else { self.state(q) };
        format!("{} ~ {other}", self.state(p))
    }
}

/// A backtick in a name would end the quotation.
fn quoted(name: &str) -> String {
    format!("`{}`", name.replace('`', "ˋ"))
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
