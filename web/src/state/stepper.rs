//! The place in the history of observations, and what follows from it.

use std::rc::Rc;

use forewarn_core::Time;
use forewarn_worker::{Move, Promise};

use super::action::{CanvasAction, File, LogSource, Spot, StepperAction};
use super::log::{self, Log};
use super::outbox::Outbox;
use super::play::observed;
use crate::document::Document;
use crate::document::edit::Edit;
use crate::drawing::funnel::Funnel;
use crate::work::answers::Answers;

#[derive(Clone, Default)]
pub struct Stepper {
    /// How many observations of the history have been taken.
    cursor: usize,
    /// The log that the history came from, and which of its cases that is.
    log: Option<(Rc<Log>, usize)>,
    /// The `(i, j)` whose alarm is shown.
    chosen_alarm: Option<Promise>,
}

/// The stepper, with all that it takes to read it.
#[derive(Clone, Copy)]
pub struct Stepping<'a> {
    pub stepper: &'a Stepper,
    pub history: &'a [String],
    pub answers: &'a Answers,
    pub is_playing: bool,
}

impl Stepper {
    pub(super) fn at(cursor: usize) -> Self {
        Self { cursor, ..Self::default() }
    }

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn log(&self) -> Option<&Log> {
        self.log.as_ref().map(|(log, _)| &**log)
    }

    pub fn case(&self) -> usize {
        self.log.as_ref().map_or(0, |(_, case)| *case)
    }

    pub fn chosen_alarm(&self) -> Option<Promise> {
        self.chosen_alarm
    }

    pub(super) fn update(&mut self, action: StepperAction, document: &Document, answers: &Answers, out: &mut Outbox) {
        let history = &document.observations[..];
        let taken = Stepping { stepper: self, history, answers, is_playing: false }.taken();
        match action {
            StepperAction::Observe(event) => {
                if history.get(taken) == Some(&event) {
                    self.cursor = taken + 1;
                } else {
                    self.replace_history([&history[..taken], &[event]].concat(), out);
                }
                out.send(Spot::Nothing);
                out.send(CanvasAction::Deselect);
            }
            StepperAction::GoTo(cursor) => self.cursor = cursor,
            StepperAction::Load(events) => self.replace_history(events, out),
            StepperAction::Type(text) => {
                let file = File { name: "The typed sequence".to_owned(), bytes: Rc::new(text.into_bytes()) };
                self.read(LogSource { file, kept: taken }, false, document, out);
            }
            StepperAction::OpenLog(file) => self.read(LogSource { file, kept: 0 }, false, document, out),
            StepperAction::SkipUnknown(source) => self.read(source, true, document, out),
            StepperAction::ChooseCase(case) => {
                if let Some((log, _)) = self.log.clone().filter(|(log, _)| case < log.case_names().len()) {
                    self.show_case(log, case, history, out);
                }
            }
            StepperAction::ChooseAlarm(alarm) => self.chosen_alarm = alarm,
        }
    }

    pub(super) fn forget_alarm(&mut self) {
        self.chosen_alarm = None;
    }

    fn replace_history(&mut self, events: Vec<String>, out: &mut Outbox) {
        (self.cursor, self.log) = (events.len(), None);
        out.send(Edit::Observations(events));
    }

    fn read(&mut self, source: LogSource, skip_unknown: bool, document: &Document, out: &mut Outbox) {
        let (log, notices) = log::read(source, skip_unknown, document.model());
        if let Some(log) = log {
            self.show_case(Rc::new(log), 0, &document.observations, out);
        }
        for notice in notices {
            out.send(notice);
        }
    }

    fn show_case(&mut self, log: Rc<Log>, case: usize, history: &[String], out: &mut Outbox) {
        self.replace_history([&history[..log.kept().min(history.len())], log.events(case)].concat(), out);
        self.log = Some((log, case));
    }
}

impl<'a> Stepping<'a> {
    /// How many observations have been taken. An edit can make the later ones impossible.
    pub fn taken(self) -> usize {
        let blocked = self.answers.trace().ok().filter(|trace| trace.blocked.is_some());
        self.stepper.cursor.min(self.history.len()).min(blocked.map_or(usize::MAX, |trace| trace.steps.len()))
    }

    /// Why the history cannot be followed to its end.
    pub fn obstacle(self) -> Option<String> {
        let trace = self.answers.trace().ok()?;
        let (cause, step) = (trace.blocked.as_ref()?, trace.steps.len());
        let line = self.stepper.log.as_ref().and_then(|(log, case)| log.place(*case, step));
        Some(format!("{}: {cause}.", line.unwrap_or_else(|| format!("Step {}", step + 1))))
    }

    /// The `(i, j)` whose alarm is shown: the chosen one or, while playing, the earliest that holds.
    pub fn alarm(self) -> Option<Promise> {
        let earliest = || {
            let rows = self.answers.summary().map_or(&[][..], |summary| &summary.bounds);
            let sure = rows.iter().rfind(|row| row.j != Time::Infinite);
            sure.copied().unwrap_or(Promise { i: 0, j: Time::Finite(1) })
        };
        self.stepper.chosen_alarm.or_else(|| self.is_playing.then(earliest))
    }

    pub fn funnel(self) -> Option<Funnel<'a>> {
        let trace = self.answers.trace().ok()?;
        let taken = self.history.iter().zip(&trace.steps).take(trace.cursor);
        let observed = taken.filter_map(|(event, interval)| Some((Some(event.as_str()), (*interval)?)));
        let steps: Vec<_> = [(None, trace.start)].into_iter().chain(observed).collect();
        let alarm_at = self.alarm().and_then(|chosen| {
            steps.iter().position(|(_, at)| at.min.finite().is_some_and(|min| min >= chosen.i) && at.max <= chosen.j)
        });
        Some(Funnel {
            steps,
            measure: &trace.measure,
            moments: trace.moments.as_deref(),
            fault_at: self.fault_time(),
            alarm_at,
            risks: self.answers.risk().ok().map(|risk| &risk.curve[..]),
        })
    }

    /// The played run, as long as the stepper shows just what it produces.
    pub fn true_run(self) -> Option<&'a [Move]> {
        let moves = &self.answers.play().ok()?.moves;
        observed(moves).eq(&self.history[..self.taken()]).then_some(moves)
    }

    /// After how many observations the true run met the fault.
    fn fault_time(self) -> Option<usize> {
        let moves = self.true_run()?;
        Some(observed(&moves[..=moves.iter().position(|step| step.to.faulty)?]).count())
    }
}
