//! Stepping through a witness, whose two runs are aligned by observation.

use std::ops::Range;

use forewarn_core::{Property, Run, Witness};
use gloo_timers::callback::Interval;

use super::{Page, View};

const STEP_MS: u32 = 900;

pub struct Inquiry {
    pub property: Property,
    /// One of several faults, or any.
    pub fault: Option<String>,
    /// After how many observations the canvas shows the runs; `None` for their ends.
    pub row: Option<usize>,
    pub playing: Option<Interval>,
}

/// For each count of observations, the steps of the run from that observation up to the next.
pub fn rows(run: &Run) -> Vec<Range<usize>> {
    let starts: Vec<usize> =
        [0].into_iter().chain((0..run.steps.len()).filter(|&at| run.steps[at].observable)).collect();
    starts.iter().zip(starts[1..].iter().chain([&run.steps.len()])).map(|(&start, &end)| start..end).collect()
}

pub fn runs(witness: &Witness) -> [Option<&Run>; 2] {
    [Some(&witness.faulty), witness.healthy.as_ref()]
}

pub fn last_row(witness: &Witness) -> usize {
    runs(witness)
        .into_iter()
        .flatten()
        .map(|run| run.steps.iter().filter(|step| step.observable).count())
        .max()
        .unwrap_or(0)
}

impl Page {
    pub fn ask_why(&mut self, property: Property, fault: Option<String>) {
        self.show(View::Witness);
        self.study.witness = Some(Inquiry { property, fault, row: None, playing: None });
        self.editor.selection = Default::default();
    }

    /// The witness on the canvas, and the row that it has reached.
    pub fn shown_witness(&self) -> Option<(&Witness, usize)> {
        let witness = self.answers.witness().ok().flatten()?;
        let row = self.study.witness.as_ref().and_then(|inquiry| inquiry.row);
        Some((witness, row.unwrap_or(usize::MAX).min(last_row(witness))))
    }

    pub fn show_witness_row(&mut self, row: usize) {
        self.pause();
        self.move_witness(row);
    }

    fn move_witness(&mut self, row: usize) {
        self.study.witness.iter_mut().for_each(|inquiry| inquiry.row = Some(row));
        if self.editor.is_huge() {
            let names = self.run_marks().into_iter().filter_map(|marks| marks.here);
            let states = names.filter_map(|name| self.editor.document.automaton().find_state(name)).collect();
            self.editor.look_at(states);
        }
    }

    pub fn toggle_witness_play(&mut self) {
        let Some((row, last)) = self.shown_witness().map(|(witness, row)| (row, last_row(witness))) else { return };
        let timer = self.every(STEP_MS, |page| match page.shown_witness() {
            Some((witness, row)) if row < last_row(witness) => page.move_witness(row + 1),
            _ => page.pause(),
        });
        if let Some(inquiry) = &mut self.study.witness
            && inquiry.playing.take().is_none()
        {
            inquiry.playing = Some(timer);
            self.move_witness(if row == last { 0 } else { row });
        }
    }
}
