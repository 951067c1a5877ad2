//! Whether the page speaks of chance and how far ahead, and fitting the weights to logs.

use std::rc::Rc;

use forewarn_core::Model;
use forewarn_worker::{Answer, Fitted, Packed, Query, Simulation};

use super::action::{ChanceAction, Notice, PanelAction, Task, TaskOrder, View};
use super::outbox::Outbox;
use crate::document::{Document, mean_the_same};
use crate::words::{counted, percent};
use crate::work::worker::Outcome;

/// More points than this would not show in the curve.
const LONGEST_HORIZON: u32 = 1000;

#[derive(Clone, Copy, Default)]
pub struct ChanceSettings {
    is_asked_for: bool,
    simulation: Simulation,
    skips_unknown: bool,
}

impl ChanceSettings {
    pub fn is_shown(self, model: &Model) -> bool {
        self.is_asked_for || model.has_weights()
    }

    pub fn simulation(self) -> Simulation {
        self.simulation
    }

    pub fn skips_unknown(self) -> bool {
        self.skips_unknown
    }

    pub(super) fn ask_for(&mut self) {
        self.is_asked_for = true;
    }

    pub(super) fn update(&mut self, action: ChanceAction, document: &Document, out: &mut Outbox) {
        let simulation = &mut self.simulation;
        match action {
            ChanceAction::Hide => {
                self.is_asked_for = false;
                out.send(PanelAction::Show(View::Bounds));
            }
            // An alarm cannot look less far ahead than its lead, so each pushes the other.
            ChanceAction::Horizon(horizon) => {
                simulation.horizon = horizon.clamp(1, LONGEST_HORIZON);
                simulation.lead = simulation.lead.min(simulation.horizon);
            }
            ChanceAction::Lead(lead) => {
                simulation.lead = lead.clamp(1, LONGEST_HORIZON);
                simulation.horizon = simulation.horizon.max(simulation.lead);
            }
            ChanceAction::Runs(runs) => simulation.runs = runs,
            ChanceAction::Length(length) => simulation.length = length,
            ChanceAction::Seed(seed) => simulation.seed = seed,
            ChanceAction::ToggleSkipUnknown => self.skips_unknown ^= true,
            ChanceAction::Fit(files) => {
                let logs = files.into_iter().map(|file| (file.name, Rc::unwrap_or_clone(file.bytes).into())).collect();
                let query = Query::Fit { logs, skip_unknown: self.skips_unknown };
                out.send(TaskOrder { task: Task::Fit, query, model: document.model().clone() });
            }
        }
    }

    /// The risk after the events seen and, while the system is played, the odds of its moves.
    pub(super) fn queries(self, seen: Packed<Rc<Vec<String>>>, choices: Option<&[usize]>) -> Vec<Query> {
        let horizon = self.simulation.horizon;
        let odds = choices.map(|choices| Query::Odds { choices: Packed(choices.to_vec()), horizon });
        [Query::Risk { events: seen, horizon }].into_iter().chain(odds).collect()
    }
}

/// Only the weights are taken, so what was drawn in the meantime stands. `base` is the model that was fitted.
pub(super) fn take_fit(outcome: Outcome, base: &Model, document: &mut Document, out: &mut Outbox) {
    let Ok(Answer::Fitted(fitted)) = outcome else {
        let cause = outcome.err().unwrap_or_default();
        return out.send(Notice::error(format!("The weights are unchanged. {cause}")));
    };
    if !mean_the_same(base, document.model()) {
        return out.send(Notice::error("The model changed during the fit, so its weights are unchanged."));
    }
    out.send(lesson(&fitted));
    let source = fitted.fit.model;
    document.edit(|model, _| {
        for (event, fitted) in model.events.iter_mut().zip(source.events) {
            event.weight = fitted.weight;
        }
        for (automaton, fitted) in model.automata.iter_mut().zip(source.automata) {
            automaton.weights = fitted.weights;
        }
    });
}

/// What was learnt.
fn lesson(Fitted { fit, shifts, warnings }: &Fitted) -> Notice {
    let typical =
        |log_likelihood: Option<&f64>| percent(log_likelihood.map_or(0.0, |sum| (sum / fit.observations as f64).exp()));
    let text = format!(
        "Fitted the weights to {} in {}. A typical observation had a probability of {}, and now has {}.",
        counted(fit.observations, "observation"),
        counted(fit.cases as u64, "run"),
        typical(fit.log_likelihoods.first()),
        typical(fit.log_likelihoods.last()),
    );
    let shifts = shifts.iter().map(|shift| {
        let (before, after) = (percent(shift.before), percent(shift.after));
        format!("From {}, {} to {}: {after}, up from {before}.", shift.from, shift.event, shift.to)
    });
    let unsettled = (!fit.converged).then(|| "The weights were still moving. Fit again to go on from here.".to_owned());
    Notice::lasting(text).listing(shifts.chain(unsettled).chain(warnings.iter().cloned()).collect())
}

/// The option on which `point`, from 0 to 1, falls if the probabilities are laid end to end.
pub(super) fn drawn(probabilities: &[f64], mut point: f64) -> usize {
    let is_reached = |probability: &f64| {
        point -= probability;
        point < 0.0
    };
    probabilities.iter().position(is_reached).unwrap_or(probabilities.len().saturating_sub(1))
}

#[cfg(test)]
mod tests {
    use super::drawn;

    #[test]
    fn each_option_is_drawn_as_often_as_its_probability_says() {
        let mut counts = [0; 3];
        for step in 0..100 {
            counts[drawn(&[0.7, 0.05, 0.25], (f64::from(step) + 0.5) / 100.0)] += 1;
        }
        assert_eq!(counts, [70, 5, 25]);
        assert_eq!(drawn(&[0.5, 0.499], 0.9999), 1);
    }
}
