//! Playing the system: a true run, picked or random, whose observable events drive the stepper.

use forewarn_worker::{Move, Packed, Query};
use gloo_timers::callback::Interval;

use super::Page;

const STEP_MS: u32 = 700;

#[derive(Default)]
pub struct Run {
    /// An index among the options at each point.
    pub choices: Vec<usize>,
    pub seed: u32,
    pub walking: Option<Interval>,
    /// Whether the user has begun this run. Until then the stepper keeps its history.
    is_driving: bool,
}

impl Run {
    pub(super) fn forget(&mut self) {
        *self = Self { seed: self.seed, ..Self::default() };
    }
}

impl Page {
    pub fn choose_move(&mut self, option: usize) {
        if self.answers.is_fresh(&Query::Play { choices: Packed(self.study.play.choices.clone()) }) {
            self.study.play.choices.push(option);
            self.study.play.is_driving = true;
        }
    }

    /// Keeps so many of the choices.
    pub fn rewind_run(&mut self, kept: usize) {
        let run = &mut self.study.play;
        run.choices.truncate(kept);
        (run.walking, run.is_driving) = (None, true);
        if kept == 0 {
            self.load_observations(Vec::new());
        }
    }

    pub fn toggle_walk(&mut self) {
        if self.study.play.walking.take().is_none() {
            self.study.play.walking = Some(self.every(STEP_MS, Self::random_move));
            self.random_move();
        }
    }

    /// The choice depends only on the seed and the step, so a walk can be repeated.
    pub fn random_move(&mut self) {
        let run = &mut self.study.play;
        match self.answers.play().map(|play| play.option_count as u32) {
            Ok(0) => run.walking = None,
            Ok(count) => {
                let choice =
                    fastrand::Rng::with_seed(u64::from(run.seed) << 32 | run.choices.len() as u64).u32(..count);
                self.choose_move(choice as usize);
            }
            Err(_) => {}
        }
    }

    pub(super) fn pause(&mut self) {
        self.study.play.walking = None;
        self.study.witness.iter_mut().for_each(|inquiry| inquiry.playing = None);
    }

    pub(super) fn follow_run(&mut self) {
        let Some(play) = self.answers.play().ok().filter(|_| self.study.play.is_driving) else { return };
        if play.moves.iter().position(|step| step.to.faulty).is_some_and(|fault| fault + 1 == play.moves.len()) {
            self.study.play.walking = None;
        }
        self.load_observations(observed(&play.moves).cloned().collect());
    }

    /// The true run, as long as the stepper shows just what it produces.
    pub fn true_run(&self) -> Option<&[Move]> {
        let moves = &self.answers.play().ok()?.moves;
        observed(moves).eq(&self.editor.document.observations[..self.steps_taken()]).then_some(moves)
    }

    /// After how many observations the true run met the fault.
    pub(super) fn fault_time(&self) -> Option<usize> {
        let moves = self.true_run()?;
        Some(observed(&moves[..=moves.iter().position(|step| step.to.faulty)?]).count())
    }
}

fn observed(moves: &[Move]) -> impl Iterator<Item = &String> {
    moves.iter().filter(|step| step.observable).filter_map(|step| step.event.as_ref())
}
