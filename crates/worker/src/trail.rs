//! The observations that were last followed, with steppers along the way, so that one more costs one step.

use std::collections::VecDeque;

use forewarn_core::{Budget, Error, Rejection, Stepper, TimeInterval};

use crate::measure::widened;

const MOST_KEPT: usize = 24;

pub(crate) struct Trail {
    pub start: Stepper,
    events: Vec<String>,
    /// The prediction after each of the events; `None` for an unobservable one.
    steps: Vec<Option<TimeInterval>>,
    /// Each with the number of events that it has taken. The oldest is first.
    kept: VecDeque<(usize, Stepper)>,
}

pub(crate) fn prediction(stepper: &Stepper) -> TimeInterval {
    stepper.time_prediction().unwrap_or_else(|| widened(stepper.prediction()))
}

impl Trail {
    pub fn new(start: Stepper) -> Self {
        Self { start, events: Vec::new(), steps: Vec::new(), kept: VecDeque::new() }
    }

    /// The prediction after each event that can be followed, and why the next cannot.
    pub fn follow(
        &mut self,
        events: &[String],
        budget: &Budget,
    ) -> Result<(&[Option<TimeInterval>], Option<Rejection>), Error> {
        let shared = self.events.iter().zip(events).take_while(|(known, event)| known == event).count();
        if shared == events.len() {
            return Ok((&self.steps[..shared], None));
        }
        self.events.truncate(shared);
        self.steps.truncate(shared);
        self.kept.retain(|&(taken, _)| taken <= shared);
        let mut stepper = self.after(shared, budget)?;
        for event in &events[shared..] {
            self.steps.push(match stepper.observe(event, budget)? {
                Ok(_) => Some(prediction(&stepper)),
                Err(Rejection::Unobservable { .. }) => None,
                Err(rejection) => {
                    self.keep(self.steps.len(), &stepper);
                    return Ok((&self.steps, Some(rejection)));
                }
            });
            self.events.push(event.clone());
            self.keep_on_the_way(self.steps.len(), events.len(), &stepper);
        }
        Ok((&self.steps, None))
    }

    /// The stepper after so many of the events that were followed.
    pub fn after(&mut self, count: usize, budget: &Budget) -> Result<Stepper, Error> {
        let nearest = self.kept.iter().filter(|(taken, _)| *taken <= count).max_by_key(|(taken, _)| *taken);
        let (from, mut stepper) = nearest.cloned().unwrap_or_else(|| (0, self.start.clone()));
        for at in from..count {
            // It was followed before, so it can only be refused as unobservable.
            _ = stepper.observe(&self.events[at], budget)?;
            self.keep_on_the_way(at + 1, count, &stepper);
        }
        Ok(stepper)
    }

    /// They lie closer together near the goal, from which the user may step back.
    fn keep_on_the_way(&mut self, taken: usize, goal: usize, stepper: &Stepper) {
        if (goal - taken + 1).is_power_of_two() {
            self.keep(taken, stepper);
        }
    }

    fn keep(&mut self, taken: usize, stepper: &Stepper) {
        self.kept.retain(|&(other, _)| other != taken);
        if self.kept.len() == MOST_KEPT {
            self.kept.pop_front();
        }
        self.kept.push_back((taken, stepper.clone()));
    }
}
