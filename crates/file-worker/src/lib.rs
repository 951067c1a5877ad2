//! A second WebAssembly module with every file format. The first verdict needs none of them, so it loads on demand.

use forewarn_worker::{Session, message_handler};
use wasm_bindgen::prelude::*;

/// Returns the function that takes the data of each message.
#[wasm_bindgen]
pub fn start_worker() -> JsValue {
    Closure::<dyn FnMut(JsValue)>::new(message_handler(Session::new)).into_js_value()
}
