//! The page's questions, and the worker's answers. A worker keeps one [`Session`] and hands it each message.

mod cache;
mod diagrams;
mod files;
mod look_alikes;
mod protocol;
mod refusal;
mod session;
mod stepping;
mod verdicts;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use forewarn_core::Budget;
use js_sys::Date;
use wasm_bindgen::prelude::*;

pub use diagrams::figure_3;
pub use protocol::*;
pub use session::Session;

/// A 32-bit module has less memory to give than a process.
const MAX_MEMORY: u64 = 1 << 30;
const PROGRESS_EVERY_MS: u64 = 100;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post_message(message: &JsValue);
}

/// The handler of a worker's messages. It posts progress and answers to the page.
pub fn message_handler() -> impl FnMut(JsValue) {
    let mut budget = Budget::default();
    budget.max_memory = MAX_MEMORY;
    let last_told = AtomicU64::new(0);
    budget.on_progress(move |progress| {
        let now = Date::now() as u64;
        if now.abs_diff(last_told.load(Ordering::Relaxed)) >= PROGRESS_EVERY_MS {
            last_told.store(now, Ordering::Relaxed);
            post(&Reply::Progress { stage: progress.stage.to_owned(), done: progress.done as f64 });
        }
        ControlFlow::Continue(())
    });
    let mut session = Session::new(budget);
    move |message| {
        // A sign of life, by which the page tells slow work from a dead worker.
        post(&Reply::Progress { stage: String::new(), done: 0.0 });
        // A message that cannot be read throws, which the page sees as a dead worker.
        match serde_wasm_bindgen::from_value(message).expect_throw("unreadable request") {
            Request::Load(Packed(model)) => session.load(model),
            Request::Ask(query) => post(&Reply::Answer(session.answer(query).map(|answer| Packed(Box::new(answer))))),
        }
    }
}

fn post(reply: &Reply) {
    post_message(&serde_wasm_bindgen::to_value(reply).expect_throw("unwritable reply"));
}
