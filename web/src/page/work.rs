//! Keeps the workers busy with what the views need now, and with nothing else.

use std::rc::Rc;

use forewarn_core::Model;
use forewarn_worker::{Packed, Query, Reply};
use gloo_timers::callback::Interval;
use yew::Callback;

use super::lane::{Heard, Job, Lane, Outcome};
use super::{Action, Page, View};
use crate::document::mean_the_same;

/// The stepper and the distances need only the plant, so they do not queue behind a search of pairs.
const PLANT: usize = 0;
const PAIRS: usize = 1;
/// Files and layout, which an edit does not cancel.
const ERRANDS: usize = 2;

const TICK_MS: u32 = 50;
/// Work that takes longer shows its progress in place of the old answer, and is dropped once it is not wanted.
const SLOW_MS: u32 = 200;

pub const CANCELLED: &str = "Cancelled.";

pub struct Work {
    lanes: [Lane; 3],
    /// The model as it was when its meaning last changed.
    analysed: Rc<Model>,
    compared: Option<u64>,
    ticker: Option<Interval>,
}

impl Work {
    pub(super) fn new(dispatch: &Callback<Action>, new_worker: &js_sys::Function) -> Self {
        let lanes = [PLANT, PAIRS, ERRANDS].map(|lane| {
            Lane::new(
                new_worker.clone(),
                dispatch.reform(move |heard| -> Action { Box::new(move |page| page.hear(lane, heard)) }),
            )
        });
        Self { lanes, analysed: Rc::default(), compared: None, ticker: None }
    }

    /// For another document.
    pub(super) fn reset(&mut self) {
        (self.analysed, self.compared) = (Rc::default(), None);
    }

    pub fn is_busy(&self) -> bool {
        self.lanes.iter().any(|lane| !lane.jobs.is_empty())
    }

    /// What the slow work is doing, and how much of that is done.
    pub fn progress(&self) -> Option<(&str, f64)> {
        let lane = self.lanes.iter().rev().find(|lane| !lane.jobs.is_empty() && lane.busy_ms >= SLOW_MS)?;
        let doing = match lane.jobs[0].query {
            Query::Read { .. } => "Reading",
            Query::Layout(_) => "Laying out",
            Query::Write(_) | Query::WritePredictor(_) => "Writing",
            Query::Sensors { .. } => "Choosing sensors",
            _ => "Analysing",
        };
        Some(
            lane.progress
                .as_ref()
                .filter(|(stage, _)| !stage.is_empty())
                .map_or((doing, 0.0), |(stage, done)| (stage, *done)),
        )
    }
}

impl Page {
    fn wanted(&self) -> Vec<Query> {
        let (editor, study) = (&self.editor, &self.study);
        let (automaton, history) = (editor.document.tab(), &editor.document.observations);
        let seen = || Packed(Rc::new(history[..study.cursor.min(history.len())].to_vec()));
        let for_view = match self.view {
            View::LookAlikes => {
                let matrix = Query::Matrix { row: study.scroll.0, column: study.scroll.1 };
                [matrix].into_iter().chain(study.pair.map(|(p, q)| Query::Confusion(p, q))).collect()
            }
            View::Witness => study
                .witness
                .iter()
                .map(|asked| Query::Witness { property: asked.property, fault: asked.fault.clone() })
                .collect(),
            View::Play => vec![Query::Play { choices: Packed(study.play.choices.clone()) }],
            View::Sensors => vec![Query::Sensors { goal: self.goal(), keep: !study.replace_sensors }],
            View::Predictor => vec![Query::Machine { events: seen() }],
            View::Twin => [Query::Twin].into_iter().chain(study.branches.map(Query::Figure3)).collect(),
            View::Product => vec![Query::Product { events: seen() }],
            View::Bounds | View::Events | View::Problems | View::Text => Vec::new(),
        };
        let always = [
            Query::Trace { events: Packed(history.clone()), cursor: study.cursor },
            Query::Distances { automaton, states: Packed(editor.scene.nodes.iter().map(|node| node.id).collect()) },
            Query::Summary,
        ];
        let look_alikes = editor.selection.only_state().map(|state| Query::LookAlikes { automaton, state });
        always.into_iter().chain(for_view).chain(look_alikes).chain([Query::Diagnosability]).collect()
    }

    pub fn goal(&self) -> forewarn_core::Property {
        self.study.goal.unwrap_or(forewarn_core::Property::Lead(1))
    }

    pub(super) fn ask_workers(&mut self) {
        let revision = Some(self.editor.document.revision());
        if std::mem::replace(&mut self.work.compared, revision) != revision
            && !mean_the_same(&self.work.analysed, self.model())
        {
            self.work.analysed = self.model().clone();
            self.answers.outdate();
            // These name plant states and transitions by number.
            self.study.pair = None;
            self.study.play.forget();
        }
        let wanted = self.wanted();
        self.answers.keep_topics(&wanted);
        for index in [PLANT, PAIRS] {
            let (lane, analysed) = (&mut self.work.lanes[index], &self.work.analysed);
            let is_slow = !lane.jobs.is_empty() && lane.busy_ms >= SLOW_MS;
            if is_slow {
                self.answers.keep_fresh(&wanted);
            }
            // Stopping a worker loses its plant, which is worth a short wait if only the question has changed.
            let is_stale = |job: &Job| {
                !Rc::ptr_eq(&job.model, analysed) || lane.busy_ms >= 5 * SLOW_MS && !wanted.contains(&job.query)
            };
            if is_slow && lane.jobs.front().is_some_and(is_stale) {
                lane.stop();
            }
            if lane.jobs.is_empty() {
                let missing = wanted.iter().filter(|query| lane_of(query) == index && !self.answers.is_fresh(query));
                missing.for_each(|query| lane.ask(question(query.clone(), analysed.clone())));
            }
        }
        self.work.ticker =
            self.work.is_busy().then(|| self.work.ticker.take().unwrap_or_else(|| self.every(TICK_MS, Self::tick)));
    }

    pub(super) fn errand(&mut self, query: Query, model: Rc<Model>, then: impl FnOnce(&mut Self, Outcome) + 'static) {
        self.work.lanes[ERRANDS].ask(Job { query, model, then: Box::new(then) });
    }

    fn hear(&mut self, index: usize, (generation, reply): Heard) {
        let lane = &mut self.work.lanes[index];
        if !lane.is_current(generation) {
            return;
        }
        lane.silent_ms = 0;
        match reply {
            Some(Reply::Progress { stage, done }) => (lane.progress, self.unchanged) = (Some((stage, done)), true),
            Some(Reply::Answer(outcome)) => {
                lane.progress = None;
                let job = lane.jobs.pop_front();
                // One drawing does for all the answers: after the last, or at the next tick.
                self.unchanged = index != ERRANDS && self.work.is_busy();
                if let Some(job) = job {
                    (job.then)(self, outcome.map(|answer| *answer.0));
                }
            }
            None => self.fail(index, "The background worker stopped unexpectedly, perhaps for lack of memory."),
        }
    }

    /// Time is counted in ticks, so that a sleeping computer does not make a worker look dead.
    fn tick(&mut self) {
        for index in 0..self.work.lanes.len() {
            let lane = &mut self.work.lanes[index];
            let patience_ms = match lane.jobs.front().map(|job| &job.query) {
                None => continue,
                Some(Query::Layout(_)) => 8_000,
                Some(_) if lane.progress.is_none() => 8_000,
                Some(_) => 90_000,
            };
            (lane.busy_ms, lane.silent_ms) = (lane.busy_ms + TICK_MS, lane.silent_ms + TICK_MS);
            if lane.silent_ms > patience_ms {
                self.fail(index, "The background worker stopped answering.");
            }
        }
    }

    fn fail(&mut self, index: usize, message: &str) {
        self.work.lanes[index].stop().into_iter().for_each(|job| (job.then)(self, Err(message.to_owned())));
    }

    pub fn cancel(&mut self) {
        for index in [PLANT, PAIRS, ERRANDS] {
            if !self.work.lanes[index].jobs.is_empty() {
                self.fail(index, CANCELLED);
            }
        }
    }
}

fn lane_of(query: &Query) -> usize {
    match query {
        Query::Trace { .. } | Query::Distances { .. } | Query::Play { .. } | Query::Product { .. } => PLANT,
        _ => PAIRS,
    }
}

fn question(query: Query, model: Rc<Model>) -> Job {
    let (asked, about) = (query.clone(), model.clone());
    let then = move |page: &mut Page, outcome: Outcome| {
        if !Rc::ptr_eq(&about, &page.work.analysed) {
            return;
        }
        let follow_up: fn(&mut Page) = match asked {
            Query::Trace { .. } => Page::follow_belief,
            Query::Confusion(..) => Page::load_confusion,
            Query::Play { .. } => Page::follow_run,
            _ => |_| {},
        };
        page.answers.store(asked, outcome);
        follow_up(page);
    };
    Job { query, model, then: Box::new(then) }
}
