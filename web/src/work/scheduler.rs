//! Keeps the workers busy with what the views need now, and with nothing else.

use std::rc::Rc;

use forewarn_core::Model;
use forewarn_worker::{Measure, Query, Reply, Session};

use super::answers::Answers;
use super::worker::{Job, Order, Outcome, Role, Worker, WorkerId};
use crate::document::mean_the_same;
use crate::shared::Shared;

pub const TICK_MS: u32 = 50;
/// Work that takes longer shows its progress in place of the old answer, and is dropped once it is not wanted.
pub(super) const SLOW_MS: u32 = 200;
/// Stopping a worker loses its plant, which is worth this wait if only the question has changed.
pub(super) const UNWANTED_MS: u32 = 1000;
/// How long a worker may be silent before it has taken up a job, and after.
pub(super) const PATIENCE_MS: (u32, u32) = (8_000, 90_000);
/// The order in which slow workers get to show their progress.
const MOST_AWAITED: [Role; 6] = [Role::Files, Role::Pairs, Role::Plant, Role::Chance, Role::LookAlikes, Role::Faults];

pub enum WorkAction {
    Heard(WorkerId, Reply),
    Died(WorkerId),
    /// Time is counted in ticks, so that a sleeping computer does not make a worker look dead.
    Tick,
    Cancel,
    /// Asks again what has failed.
    Retry,
}

/// What has come of a job.
pub enum Finished<Task> {
    /// The answer is among the [`Answers`].
    Question(Query),
    Task {
        task: Task,
        model: Rc<Model>,
        outcome: Box<Outcome>,
    },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Activity {
    pub is_busy: bool,
    /// What the slow work is doing, and how much of that is done.
    pub progress: Option<(String, f64)>,
}

pub struct Scheduler<Task> {
    workers: [Worker<Task>; Role::ALL.len()],
    answers: Shared<Answers>,
    /// The model as it was when its meaning last changed.
    meant: Rc<Model>,
    /// What the workers are asked about: that model, with or without its durations.
    analysed: Rc<Model>,
    /// The latest model that was found to mean the same.
    compared: Rc<Model>,
    orders: Vec<Order>,
    /// Whether the full module has been seen to work, and not seen to fail since.
    has_full_module: bool,
}

impl<Task> Default for Scheduler<Task> {
    fn default() -> Self {
        let workers = Role::ALL.map(Worker::new);
        let (answers, meant, analysed, compared, orders) = Default::default();
        Self { workers, answers, meant, analysed, compared, orders, has_full_module: false }
    }
}

impl<Task> Scheduler<Task> {
    pub fn answers(&self) -> &Shared<Answers> {
        &self.answers
    }

    pub fn activity(&self) -> Activity {
        let is_slow = |worker: &&Worker<Task>| worker.is_busy() && worker.busy_ms >= SLOW_MS;
        let slow = MOST_AWAITED.iter().map(|&role| &self.workers[role as usize]).find(is_slow);
        let progress = slow.map(|worker| match (&worker.progress, doing(&worker.jobs[0].query)) {
            (Some((stage, done)), None) if !stage.is_empty() => (stage.clone(), *done),
            (Some((stage, done)), Some(doing)) if !stage.is_empty() => (format!("{doing}, {stage}"), *done),
            (_, doing) => (doing.unwrap_or("Analysing").to_owned(), 0.0),
        });
        Activity { is_busy: self.workers.iter().any(Worker::is_busy), progress }
    }

    /// Whether the fresh answers are about this model.
    pub fn is_about(&self, model: &Model) -> bool {
        mean_the_same(&self.analysed, model)
    }

    pub fn take_orders(&mut self) -> Vec<Order> {
        std::mem::take(&mut self.orders)
    }

    /// For another document, of which not even a stale answer may show.
    pub fn forget_answers(&mut self) {
        (self.answers, self.meant, self.analysed, self.compared) = Default::default();
    }

    /// Returns whether the model's meaning has changed, and not just its drawing.
    pub fn follow_model(&mut self, model: &Rc<Model>) -> bool {
        let has_changed = !Rc::ptr_eq(&self.compared, model) && !mean_the_same(&self.meant, model);
        self.compared = model.clone();
        if has_changed {
            (self.meant, self.analysed) = (model.clone(), model.clone());
            self.answers.outdate();
        }
        has_changed
    }

    /// Has the questions about the followed model answered in this measure.
    pub fn follow_measure(&mut self, measure: &Measure) {
        if self.analysed.has_durations() != measure.is_time() {
            self.analysed = measured(&self.meant, measure);
            self.answers.outdate();
        }
    }

    /// Asks those of the questions that have no fresh answer, and drops work that is no longer wanted.
    pub fn ask(&mut self, wanted: &[Query]) {
        if self.answers.has_other_topics(wanted) {
            self.answers.keep_topics(wanted);
        }
        for role in Role::ALL.into_iter().filter(|&role| role != Role::Files) {
            let worker = &mut self.workers[role as usize];
            if let Some(job) = worker.jobs.front().filter(|_| worker.busy_ms >= SLOW_MS) {
                if self.answers.has_stale(role, wanted) {
                    self.answers.keep_fresh(role, wanted);
                }
                // One twin plant serves every question about look-alikes.
                let is_served =
                    |query: &Query| *query == job.query || role == Role::LookAlikes && Role::of(query) == role;
                let is_unwanted = worker.busy_ms >= UNWANTED_MS && !wanted.iter().any(is_served);
                if is_unwanted || !Rc::ptr_eq(&job.model, &self.analysed) {
                    worker.terminate(&mut self.orders);
                }
            }
            if worker.is_busy() {
                continue;
            }
            let is_missing = |query: &&Query| Role::of(query) == role && !self.answers.is_fresh(query);
            let mut missing: Vec<&Query> = wanted.iter().filter(is_missing).collect();
            if !worker.id.is_full && !missing.is_empty() {
                // Changing workers loses the plant, so it is best done before one is built.
                let is_free = self.has_full_module && !worker.has_loaded(&self.analysed);
                if is_free || !Session::basic_suits(&self.analysed) || !missing.iter().any(|query| query.is_basic()) {
                    worker.replace_by_full(&mut self.orders);
                } else {
                    missing.retain(|query| query.is_basic());
                }
            }
            for query in missing {
                worker.assign(Job { query: query.clone(), model: self.analysed.clone(), task: None }, &mut self.orders);
            }
        }
    }

    /// Starts a job that edits do not cancel.
    pub fn start(&mut self, task: Task, query: Query, model: Rc<Model>) {
        self.workers[Role::Files as usize].assign(Job { query, model, task: Some(task) }, &mut self.orders);
    }

    pub fn update(&mut self, action: WorkAction) -> Vec<Finished<Task>> {
        let ended = match action {
            WorkAction::Heard(id, _) | WorkAction::Died(id) if self.workers[id.role as usize].id != id => Vec::new(),
            WorkAction::Heard(id, reply) => self.hear(id.role, reply).into_iter().collect(),
            WorkAction::Died(id) if id.is_full => {
                self.has_full_module = false;
                let message = "The background worker stopped, perhaps for lack of memory or of a connection.";
                self.give_up(|worker| worker.id == id, message)
            }
            WorkAction::Died(id) => self.give_up(
                |worker| worker.id == id,
                "The background worker stopped unexpectedly, perhaps for lack of memory.",
            ),
            WorkAction::Tick => {
                for worker in self.workers.iter_mut().filter(|worker| worker.is_busy()) {
                    worker.busy_ms += TICK_MS;
                    worker.silent_ms += TICK_MS;
                }
                self.give_up(has_fallen_silent, "The background worker stopped answering.")
            }
            WorkAction::Cancel => self.give_up(Worker::is_busy, "Cancelled."),
            WorkAction::Retry => {
                self.answers.forget_failures();
                Vec::new()
            }
        };
        ended.into_iter().filter_map(|(job, outcome)| self.finish(job, outcome)).collect()
    }

    fn hear(&mut self, role: Role, reply: Reply) -> Option<(Job<Task>, Outcome)> {
        let worker = &mut self.workers[role as usize];
        worker.silent_ms = 0;
        match reply {
            Reply::Progress { stage, done } => {
                worker.progress = Some((stage, done));
                None
            }
            Reply::Answer(outcome) => {
                worker.progress = None;
                self.has_full_module |= worker.id.is_full;
                Some((worker.jobs.pop_front()?, outcome.map(|answer| *answer.0)))
            }
        }
    }

    fn give_up(&mut self, which: impl Fn(&Worker<Task>) -> bool, message: &str) -> Vec<(Job<Task>, Outcome)> {
        let chosen = self.workers.iter_mut().filter(|worker| which(worker));
        let undone = chosen.flat_map(|worker| worker.terminate(&mut self.orders));
        undone.map(|job| (job, Err(message.to_owned()))).collect()
    }

    fn finish(&mut self, Job { query, model, task }: Job<Task>, outcome: Outcome) -> Option<Finished<Task>> {
        match task {
            Some(task) => Some(Finished::Task { task, model, outcome: Box::new(outcome) }),
            None if Rc::ptr_eq(&model, &self.analysed) => {
                self.answers.store(query.clone(), outcome);
                Some(Finished::Question(query))
            }
            None => None,
        }
    }
}

/// The model to ask about for answers in this measure. A worker answers in time whenever there are durations.
pub fn measured(model: &Rc<Model>, measure: &Measure) -> Rc<Model> {
    let mut model = model.clone();
    if model.has_durations() && !measure.is_time() {
        for event in &mut Rc::make_mut(&mut model).events {
            event.duration = 0;
        }
    }
    model
}

fn has_fallen_silent<Task>(worker: &Worker<Task>) -> bool {
    let Some(job) = worker.jobs.front() else { return false };
    let is_under_way = worker.progress.is_some() && !matches!(job.query, Query::Layout(_));
    worker.silent_ms > if is_under_way { PATIENCE_MS.1 } else { PATIENCE_MS.0 }
}

fn doing(query: &Query) -> Option<&'static str> {
    Some(match query {
        Query::Read { .. } => "Reading",
        Query::Layout(_) => "Laying out",
        Query::Write(_) | Query::WritePredictor(_) => "Writing",
        Query::Findings => "Writing the report",
        Query::Sensors { .. } => "Choosing sensors",
        Query::Alarms(_) => "Simulating",
        Query::Fit { .. } => "Fitting the weights",
        Query::FaultsAlone(_) => "Each fault alone",
        Query::LookAlikes { .. } | Query::DrawnRelation(_) => "Finding look-alikes",
        _ => return None,
    })
}
