//! Stepping through a witness, whose two runs are aligned by observation.

use std::ops::Range;

use forewarn_core::{Model, Property, Run, Witness};
use forewarn_worker::{Measure, Query};
use rustc_hash::{FxHashMap, FxHashSet};

use super::action::WitnessAction;
use super::highlight::part_in;

#[derive(Clone, PartialEq)]
pub struct Inquiry {
    pub property: Property,
    /// One of several faults, or any.
    pub fault: Option<String>,
    /// After how many observations the canvas shows the runs; `None` for their ends.
    pub(super) row: Option<usize>,
    pub is_playing: bool,
}

/// Where one run of a witness has been in one automaton.
#[derive(Default)]
pub struct RunMarks<'a> {
    pub here: Option<&'a str>,
    /// The source, event and target of each transition.
    pub taken: FxHashSet<[&'a str; 3]>,
}

impl Inquiry {
    pub fn row_of(&self, witness: &Witness) -> usize {
        self.row.unwrap_or(usize::MAX).min(last_row(witness))
    }

    pub(super) fn query(&self) -> Query {
        Query::Witness { property: self.property, fault: self.fault.clone() }
    }

    pub(super) fn update(&mut self, action: WitnessAction, last: usize) {
        let row = self.row.unwrap_or(last).min(last);
        let (row, is_playing) = match action {
            WitnessAction::ShowRow(row) => (row, false),
            WitnessAction::TogglePlay if self.is_playing => (row, false),
            WitnessAction::TogglePlay => (if row == last { 0 } else { row }, true),
            WitnessAction::Advance => ((row + 1).min(last), row < last),
        };
        (self.row, self.is_playing) = (Some(row), is_playing);
    }
}

impl<'a> RunMarks<'a> {
    /// Of the faulty run and the healthy one, up to a row.
    pub fn of(witness: &'a Witness, row: usize, model: &Model, automaton: usize) -> [Self; 2] {
        runs(witness).map(|run| {
            let Some(run) = run else { return Self::default() };
            let mut marks = Self { here: part_in(model, automaton, &run.start), ..Self::default() };
            for step in &run.steps[..rows(run).get(row).map_or(run.steps.len(), |steps| steps.end)] {
                let to = part_in(model, automaton, &step.to);
                marks.taken.extend(marks.here.zip(to).map(|(from, to)| [from, &step.event, to]));
                marks.here = to;
            }
            marks
        })
    }
}

/// For each count of observations, the steps of the run from that observation up to the next.
pub fn rows(run: &Run) -> Vec<Range<usize>> {
    let observed = (0..run.steps.len()).filter(|&at| run.steps[at].observable);
    let cuts: Vec<usize> = [0].into_iter().chain(observed).chain([run.steps.len()]).collect();
    cuts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// For each step of a run that takes time, the time that has then passed since the start, in words. Empty unless the
/// witness is in time.
pub fn elapsed(model: &Model, witness: &Witness, run: &Run) -> FxHashMap<usize, String> {
    let mut elapsed = FxHashMap::default();
    if witness.property.is_in_time() {
        let durations: FxHashMap<&str, u32> = model.events.iter().map(|own| (&own.name[..], own.duration)).collect();
        let (measure, mut now) = (Measure::Time(model.time_unit.clone()), 0);
        for (at, step) in run.steps.iter().enumerate() {
            if let Some(&duration @ 1..) = durations.get(&step.event[..]) {
                now += u64::from(duration);
                elapsed.insert(at, format!("at {}", measure.amount(now)));
            }
        }
    }
    elapsed
}

pub fn runs(witness: &Witness) -> [Option<&Run>; 2] {
    [Some(&witness.faulty), witness.healthy.as_ref()]
}

pub fn last_row(witness: &Witness) -> usize {
    let observed = |run: &Run| run.steps.iter().filter(|step| step.observable).count();
    runs(witness).into_iter().flatten().map(observed).max().unwrap_or(0)
}
