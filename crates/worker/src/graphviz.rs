//! Graphviz as `boot.js` provides it: a separate module, fetched when a worker first has a graph to lay out.

use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = loadGraphviz)]
    fn load_graphviz(on_progress: &Closure<dyn Fn()>) -> Promise;
}

pub(crate) struct Module {
    dot: Function,
    report: fn(&str),
}

impl Module {
    /// `None` if it cannot be had, as when the network is down. `report` hears of each stage of the work.
    pub async fn load(report: fn(&str)) -> Option<Self> {
        let on_progress = Closure::<dyn Fn()>::new(move || report("Loading Graphviz"));
        let dot = JsFuture::from(load_graphviz(&on_progress)).await.ok()?;
        Some(Self { dot: dot.dyn_into().ok()?, report })
    }
}

impl forewarn_layout::Graphviz for Module {
    fn plain(&self, graph: &str) -> Option<String> {
        (self.report)("Laying out");
        self.dot.call1(&JsValue::NULL, &graph.into()).ok()?.as_string()
    }
}
