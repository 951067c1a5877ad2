//! The worker's side of the message port.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use forewarn_core::Budget;
use js_sys::Date;
use wasm_bindgen::prelude::*;

use crate::cache::MAX_MEMORY;
use crate::protocol::{Packed, Reply, Request};
use crate::session::Session;
use crate::{allowance, graphviz};

const PROGRESS_EVERY_MS: u64 = 100;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post_message(message: &JsValue);
}

struct Worker {
    session: Session,
    /// While Graphviz loads, the request that wants it and those that came after.
    waiting: VecDeque<Request>,
}

/// The handler of a worker's messages. It posts progress and answers to the page.
pub fn message_handler(session: fn(Budget) -> Session) -> impl FnMut(JsValue) {
    let worker = Rc::new(RefCell::new(Worker { session: session(budget()), waiting: VecDeque::new() }));
    move |message| {
        // A sign of life, by which the page tells slow work from a dead worker.
        post_progress("", 0.0);
        // A message that cannot be read throws, which the page sees as a dead worker.
        let request = serde_wasm_bindgen::from_value(message).expect_throw("unreadable request");
        let mut own = worker.borrow_mut();
        if !own.waiting.is_empty() {
            own.waiting.push_back(request);
        } else if matches!(&request, Request::Ask(query) if own.session.lacks_graphviz_for(query)) {
            own.waiting.push_back(request);
            load_graphviz(worker.clone());
        } else {
            own.serve(request);
        }
    }
}

/// If loading fails the waiting requests do without, and the next that wants Graphviz tries again.
fn load_graphviz(worker: Rc<RefCell<Worker>>) {
    wasm_bindgen_futures::spawn_local(async move {
        let module = graphviz::Module::load(|stage| post_progress(stage, 0.0)).await;
        // From a timer, so that a panic reaches the page as the worker's error and is not lost in a promise.
        let resume = move || {
            let mut worker = worker.borrow_mut();
            if let Some(module) = module {
                worker.session.set_graphviz(Box::new(module));
            }
            while let Some(request) = worker.waiting.pop_front() {
                worker.serve(request);
            }
        };
        gloo_timers::callback::Timeout::new(0, resume).forget();
    });
}

impl Worker {
    fn serve(&mut self, request: Request) {
        match request {
            Request::Load(Packed(model)) => self.session.load(model),
            Request::Ask(query) => {
                post(&Reply::Answer(self.session.answer(query).map(|answer| Packed(Box::new(answer)))));
            }
        }
    }
}

fn budget() -> Budget {
    let mut budget = Budget::default();
    budget.max_memory = MAX_MEMORY;
    let last_told = AtomicU64::new(0);
    budget.on_progress(move |progress| {
        let now = Date::now() as u64;
        if now.abs_diff(last_told.load(Ordering::Relaxed)) >= PROGRESS_EVERY_MS {
            last_told.store(now, Ordering::Relaxed);
            post_progress(progress.stage, progress.done as f64);
        }
        allowance::note_time(now);
        if allowance::is_spent() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    budget
}

fn post_progress(stage: &str, done: f64) {
    post(&Reply::Progress { stage: stage.to_owned(), done });
}

fn post(reply: &Reply) {
    post_message(&serde_wasm_bindgen::to_value(reply).expect_throw("unwritable reply"));
}
