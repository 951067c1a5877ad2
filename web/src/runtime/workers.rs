//! The browser's workers, started and stopped as the scheduler orders.

use gloo_events::EventListener;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use crate::work::scheduler::WorkAction;
use crate::work::worker::{Order, WorkerId};

pub struct Workers {
    new_worker: js_sys::Function,
    running: Vec<Running>,
}

struct Running {
    id: WorkerId,
    worker: Worker,
    _listeners: [EventListener; 3],
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Workers {
    pub fn new(new_worker: js_sys::Function) -> Self {
        Self { new_worker, running: Vec::new() }
    }

    /// The error is the worker that could not be reached.
    pub fn carry_out(&mut self, order: Order, listen: &Callback<WorkAction>) -> Result<(), WorkerId> {
        match order {
            Order::Terminate(id) => self.running.retain(|running| running.id != id),
            Order::Post(id, request) => {
                let message = serde_wasm_bindgen::to_value(&request).map_err(|_| id)?;
                self.worker(id, listen).and_then(|worker| worker.post_message(&message)).map_err(|_| id)?;
            }
        }
        Ok(())
    }

    fn worker(&mut self, id: WorkerId, listen: &Callback<WorkAction>) -> Result<Worker, JsValue> {
        if let Some(running) = self.running.iter().find(|running| running.id == id) {
            return Ok(running.worker.clone());
        }
        let worker: Worker = self.new_worker.call1(&JsValue::NULL, &id.is_full.into())?.unchecked_into();
        let listeners = ["message", "messageerror", "error"].map(|kind| {
            let listen = listen.clone();
            EventListener::new(&worker, kind, move |event| {
                let data = (kind == "message").then(|| event.unchecked_ref::<MessageEvent>().data());
                let reply = data.and_then(|data| serde_wasm_bindgen::from_value(data).ok());
                listen.emit(reply.map_or(WorkAction::Died(id), |reply| WorkAction::Heard(id, reply)));
            })
        });
        self.running.push(Running { id, worker: worker.clone(), _listeners: listeners });
        Ok(worker)
    }
}
