//! One worker and its queue. The worker starts when it is first needed, and can be stopped at any moment.

use std::collections::VecDeque;
use std::rc::Rc;

use forewarn_core::Model;
use forewarn_worker::{Answer, Packed, Query, Reply, Request};
use gloo_events::EventListener;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use super::Page;

pub type Outcome = Result<Answer, String>;

type Then = Box<dyn FnOnce(&mut Page, Outcome)>;

pub struct Job {
    pub query: Query,
    pub model: Rc<Model>,
    pub then: Then,
}

/// What a worker said, or `None` if it has died, and which of the lane's workers that was.
pub type Heard = (u32, Option<Reply>);

pub struct Lane {
    new_worker: js_sys::Function,
    listen: Callback<Heard>,
    running: Option<Running>,
    generation: u32,
    pub jobs: VecDeque<Job>,
    /// For how long the lane has been busy, and silent.
    pub busy_ms: u32,
    pub silent_ms: u32,
    /// The stage of the first job and how much of it is done, once the worker has taken it up.
    pub progress: Option<(String, f64)>,
}

struct Running {
    worker: Worker,
    loaded: Option<Rc<Model>>,
    _listeners: [EventListener; 3],
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Lane {
    pub fn new(new_worker: js_sys::Function, listen: Callback<Heard>) -> Self {
        Self {
            new_worker,
            listen,
            running: None,
            generation: 0,
            jobs: VecDeque::new(),
            busy_ms: 0,
            silent_ms: 0,
            progress: None,
        }
    }

    pub fn ask(&mut self, job: Job) {
        if self.jobs.is_empty() {
            (self.busy_ms, self.silent_ms) = (0, 0);
        }
        if self.send(&job).is_err() {
            self.listen.emit((self.generation, None));
        }
        self.jobs.push_back(job);
    }

    fn send(&mut self, job: &Job) -> Result<(), JsValue> {
        let running = match self.running.take() {
            Some(running) => running,
            None => self.start()?,
        };
        let running = self.running.insert(running);
        let post = |request: Request| running.worker.post_message(&serde_wasm_bindgen::to_value(&request)?);
        if !running.loaded.as_ref().is_some_and(|loaded| Rc::ptr_eq(loaded, &job.model)) {
            post(Request::Load(Packed(job.model.clone())))?;
            running.loaded = Some(job.model.clone());
        }
        post(Request::Ask(job.query.clone()))
    }

    fn start(&self) -> Result<Running, JsValue> {
        let worker: Worker = self.new_worker.call0(&JsValue::NULL)?.unchecked_into();
        let listeners = ["message", "messageerror", "error"].map(|kind| {
            let (listen, generation) = (self.listen.clone(), self.generation);
            EventListener::new(&worker, kind, move |event| {
                let data = (kind == "message").then(|| event.unchecked_ref::<MessageEvent>().data());
                listen.emit((generation, data.and_then(|data| serde_wasm_bindgen::from_value(data).ok())));
            })
        });
        Ok(Running { worker, loaded: None, _listeners: listeners })
    }

    pub fn is_current(&self, generation: u32) -> bool {
        generation == self.generation
    }

    /// Ends the worker, and returns the jobs that it leaves undone.
    pub fn stop(&mut self) -> VecDeque<Job> {
        (self.running, self.progress, self.generation) = (None, None, self.generation + 1);
        std::mem::take(&mut self.jobs)
    }
}
