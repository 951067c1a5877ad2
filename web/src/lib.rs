//! Forewarn's page. One module serves the page and its workers; `boot.js` starts the right half.

mod document;
mod drawing;
mod editor;
mod examples;
mod runtime;
mod shared;
mod state;
mod storage;
mod views;
mod words;
mod work;

use wasm_bindgen::prelude::*;

use views::app::{App, AppProps};

/// `new_worker` returns a worker that runs this same module or, given `true`, the full one.
#[wasm_bindgen]
pub fn start_page(root: web_sys::Element, new_worker: js_sys::Function) {
    let store = runtime::Store::start(new_worker, root.get_attribute(runtime::EMBEDDED_LINK));
    yew::Renderer::<App>::with_root_and_props(root, AppProps { store }).render();
}

/// Returns the function that takes the data of each message.
#[wasm_bindgen]
pub fn start_worker() -> JsValue {
    Closure::<dyn FnMut(JsValue)>::new(forewarn_worker::message_handler(forewarn_worker::Session::basic))
        .into_js_value()
}
