//! Forewarn's page. One module serves the page and its workers; `boot.js` starts the right half.

mod app;
mod browser;
mod document;
mod drawing;
mod editor;
mod examples;
mod keeping;
mod page;
mod views;

use wasm_bindgen::prelude::*;

/// `new_worker` returns a worker that runs this same module.
#[wasm_bindgen]
pub fn start_page(root: web_sys::Element, new_worker: js_sys::Function) {
    yew::Renderer::<app::App>::with_root_and_props(root, app::Props { new_worker }).render();
}

/// Returns the function that takes the data of each message.
#[wasm_bindgen]
pub fn start_worker() -> JsValue {
    Closure::<dyn FnMut(JsValue)>::new(forewarn_worker::message_handler()).into_js_value()
}
