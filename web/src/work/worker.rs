//! The page's account of one worker: its queue, and for how long it has been busy or silent.

use std::collections::VecDeque;
use std::rc::Rc;

use forewarn_core::Model;
use forewarn_worker::{Answer, Packed, Query, Request};

pub type Outcome = Result<Answer, String>;

/// What a worker is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// The stepper and the distances need only the plant, so they do not queue behind a search of pairs.
    Plant,
    Pairs,
    /// Files and layout, which an edit does not cancel.
    Files,
    /// The risk and the played run need a list of the plant, which the sure interval must not wait for.
    Chance,
    /// An analysis for each kind of fault.
    Faults,
    /// These need the whole twin plant, which can take long or fill the memory when the verdict does not.
    LookAlikes,
}

impl Role {
    /// In the order of their numbers.
    pub const ALL: [Self; 6] = [Self::Plant, Self::Pairs, Self::Files, Self::Chance, Self::Faults, Self::LookAlikes];

    pub(super) fn of(question: &Query) -> Self {
        match question {
            Query::Size | Query::Trace { .. } | Query::Cases(_) | Query::Distances(_) | Query::Values(_) => Self::Plant,
            Query::Play { .. } | Query::Risk { .. } | Query::Odds { .. } => Self::Chance,
            Query::FaultsAlone(_) => Self::Faults,
            Query::LookAlikes { .. } | Query::DrawnRelation(_) => Self::LookAlikes,
            _ => Self::Pairs,
        }
    }
}

/// A stopped worker's last messages can still arrive, so its successor has another id.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WorkerId {
    pub role: Role,
    /// Whether it runs the module that answers every query, which must first be fetched.
    pub is_full: bool,
    generation: u32,
}

/// For the runtime, which starts a worker with its first message.
pub enum Order {
    Post(WorkerId, Request),
    Terminate(WorkerId),
}

pub struct Job<Task> {
    pub query: Query,
    pub model: Rc<Model>,
    /// What to do with the answer. `None` for a view's question, whose answer is simply kept.
    pub task: Option<Task>,
}

pub(super) struct Worker<Task> {
    pub id: WorkerId,
    loaded: Option<Rc<Model>>,
    pub jobs: VecDeque<Job<Task>>,
    pub busy_ms: u32,
    pub silent_ms: u32,
    /// The stage of the first job and how much of it is done, once the worker has taken it up.
    pub progress: Option<(String, f64)>,
}

impl<Task> Worker<Task> {
    pub fn new(role: Role) -> Self {
        let id = WorkerId { role, is_full: role == Role::Files, generation: 0 };
        Self { id, loaded: None, jobs: VecDeque::new(), busy_ms: 0, silent_ms: 0, progress: None }
    }

    pub fn is_busy(&self) -> bool {
        !self.jobs.is_empty()
    }

    pub fn has_loaded(&self, model: &Rc<Model>) -> bool {
        self.loaded.as_ref().is_some_and(|loaded| Rc::ptr_eq(loaded, model))
    }

    /// Only for an idle worker.
    pub fn replace_by_full(&mut self, orders: &mut Vec<Order>) {
        self.terminate(orders);
        self.id.is_full = true;
    }

    pub fn assign(&mut self, job: Job<Task>, orders: &mut Vec<Order>) {
        if !self.is_busy() {
            (self.busy_ms, self.silent_ms) = (0, 0);
        }
        if !self.has_loaded(&job.model) {
            orders.push(Order::Post(self.id, Request::Load(Packed(job.model.clone()))));
            self.loaded = Some(job.model.clone());
        }
        orders.push(Order::Post(self.id, Request::Ask(job.query.clone())));
        self.jobs.push_back(job);
    }

    /// Returns the jobs that it leaves undone.
    pub fn terminate(&mut self, orders: &mut Vec<Order>) -> VecDeque<Job<Task>> {
        orders.push(Order::Terminate(self.id));
        // The full module may be what failed, and the verdict does not need it.
        self.id = WorkerId { is_full: self.id.role == Role::Files, generation: self.id.generation + 1, ..self.id };
        (self.loaded, self.progress) = (None, None);
        std::mem::take(&mut self.jobs)
    }
}
