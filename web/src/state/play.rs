//! Playing the system: a true run, picked or random, whose observable events drive the stepper.

use forewarn_worker::{Move, Packed, Query};

use super::action::{PlayAction, Spot, StepperAction};
use super::chance::drawn;
use super::outbox::Outbox;
use crate::work::answers::{Answers, Missing};

#[derive(Clone, Default)]
pub struct Play {
    /// An index among the options at each point.
    choices: Vec<usize>,
    seed: u32,
    is_walking: bool,
    /// Whether the user has begun this run. Until then the stepper keeps its history.
    is_driving: bool,
}

impl Play {
    pub fn choice_count(&self) -> usize {
        self.choices.len()
    }

    pub fn seed(&self) -> u32 {
        self.seed
    }

    pub fn is_walking(&self) -> bool {
        self.is_walking
    }

    pub(super) fn choices(&self) -> &[usize] {
        &self.choices
    }

    pub(super) fn query(&self) -> Query {
        Query::Play { choices: Packed(self.choices.clone()) }
    }

    pub(super) fn update(&mut self, action: PlayAction, answers: &Answers, out: &mut Outbox) {
        match action {
            PlayAction::Choose(option) => {
                self.choose(option, answers);
                out.send(Spot::Nothing);
            }
            PlayAction::RandomMove => self.move_at_random(answers),
            PlayAction::Rewind(kept) => {
                self.choices.truncate(kept);
                (self.is_walking, self.is_driving) = (false, true);
                if kept == 0 {
                    out.send(StepperAction::Load(Vec::new()));
                }
            }
            PlayAction::Reseed(seed) => {
                self.seed = seed;
                out.send(PlayAction::Rewind(0));
            }
            PlayAction::ToggleWalk if !self.is_walking => {
                self.is_walking = true;
                self.move_at_random(answers);
            }
            PlayAction::ToggleWalk | PlayAction::Pause => self.is_walking = false,
        }
    }

    pub(super) fn forget_run(&mut self) {
        *self = Self { seed: self.seed, ..Self::default() };
    }

    /// Shows the stepper what the run has produced. A walk pauses at the fault.
    pub(super) fn follow_run(&mut self, answers: &Answers, out: &mut Outbox) {
        let Some(play) = answers.play().ok().filter(|_| self.is_driving) else { return };
        if play.moves.iter().position(|step| step.to.faulty).is_some_and(|fault| fault + 1 == play.moves.len()) {
            self.is_walking = false;
        }
        out.send(StepperAction::Load(observed(&play.moves).cloned().collect()));
    }

    fn choose(&mut self, option: usize, answers: &Answers) {
        if answers.is_fresh(&self.query()) {
            self.choices.push(option);
            self.is_driving = true;
        }
    }

    /// The choice depends only on the seed and the step, so a walk can be repeated. There are odds only while chance
    /// is shown.
    fn move_at_random(&mut self, answers: &Answers) {
        match answers.play().map(|play| play.option_count as u32) {
            Ok(0) => self.is_walking = false,
            Ok(count) => {
                let mut random = fastrand::Rng::with_seed(u64::from(self.seed) << 32 | self.choices.len() as u64);
                match answers.odds() {
                    Ok(odds) => self.choose(drawn(&odds.options, random.f64()), answers),
                    Err(Missing::Pending) => self.choose(random.u32(..count) as usize, answers),
                    Err(Missing::Failed(_)) => self.is_walking = false,
                }
            }
            Err(_) => {}
        }
    }
}

pub(super) fn observed(moves: &[Move]) -> impl Iterator<Item = &String> {
    moves.iter().filter(|step| step.observable).filter_map(|step| step.event.as_ref())
}
