//! A second WebAssembly module that answers every query. The first verdict does without it, so it loads on demand.

use forewarn_worker::{Session, message_handler};
use wasm_bindgen::prelude::*;

/// Returns the function that takes the data of each message.
#[wasm_bindgen]
pub fn start_worker() -> JsValue {
    Closure::<dyn FnMut(JsValue)>::new(message_handler(Session::new)).into_js_value()
}
