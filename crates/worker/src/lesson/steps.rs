//! A lesson as it crosses to the page: what each step changes, and the picture after any of them.

use std::collections::{BTreeMap, BTreeSet};

use forewarn_core::{Bound, StateId};
use serde::{Deserialize, Serialize};

/// More arcs than this hide the drawing.
pub(super) const MOST_ARCS: usize = 24;

/// An automaton's index, and one of its states.
pub type DrawnState = (usize, StateId);
/// An automaton's index, and two of its states.
pub type DrawnPair = (usize, StateId, StateId);

/// The algorithms, in the order in which they run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum LessonPhase {
    #[default]
    Dmin,
    Dmax,
    Twin,
    Bounds,
}

/// The computation of the bounds, step by step.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Lesson {
    pub steps: Vec<LessonStep>,
    /// Why there are no steps, or none for the last phases.
    pub cut_short: Option<String>,
}

/// One sentence, and what it changes.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct LessonStep {
    pub phase: LessonPhase,
    /// Names stand in backticks.
    pub sentence: String,
    pub captions: Vec<(DrawnState, String)>,
    pub lit: Vec<DrawnState>,
    pub arcs: Vec<DrawnPair>,
    /// The name of the one pair that the step finds.
    pub found: Option<String>,
    /// The rows of the table that it sets or tests.
    pub rows: Vec<Bound>,
}

/// How things stand after a step.
#[derive(Debug, Default)]
pub struct LessonFrame<'a> {
    pub captions: BTreeMap<DrawnState, &'a str>,
    pub lit: &'a [DrawnState],
    pub arcs: Vec<DrawnPair>,
    pub table: Vec<Bound>,
}

impl Lesson {
    /// The index of the phase's first step, if the lesson gets that far.
    pub fn start_of(&self, phase: LessonPhase) -> Option<usize> {
        self.steps.iter().position(|step| step.phase == phase)
    }

    /// The steps up to and with this one; all of them if it is past the end.
    pub fn until(&self, step: usize) -> &[LessonStep] {
        &self.steps[..self.steps.len().min(step.saturating_add(1))]
    }

    /// Replays the steps up to and with this one.
    pub fn frame(&self, step: usize) -> LessonFrame<'_> {
        let taken = self.until(step);
        let Some(latest) = taken.last() else { return LessonFrame::default() };
        let captions = taken.iter().flat_map(|step| &step.captions).map(|(state, text)| (*state, text.as_str()));
        let table: BTreeMap<u32, Bound> = taken.iter().flat_map(|step| &step.rows).map(|row| (row.i, *row)).collect();
        // The twin plant's arcs pile up for as long as they can be told apart.
        let grown: BTreeSet<DrawnPair> = taken.iter().flat_map(|step| &step.arcs).copied().collect();
        let piles_up = latest.phase == LessonPhase::Twin && grown.len() <= MOST_ARCS;
        LessonFrame {
            captions: captions.collect(),
            lit: &latest.lit,
            arcs: if piles_up { grown.into_iter().collect() } else { latest.arcs.clone() },
            table: table.into_values().collect(),
        }
    }
}
