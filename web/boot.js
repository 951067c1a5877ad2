// Starts the page or, in a worker, the analysis. It follows the wasm-bindgen glue in one script, which may be inline.
if (typeof document === "undefined") {
  self.onmessage = async ({ data: { module, graphviz } }) => {
    Object.assign(self, { loadGraphviz: (/** @type {() => void} */ onProgress) => startDot(graphviz, onProgress) });
    /** @type {unknown[]} */
    const early = [];
    self.onmessage = ({ data }) => early.push(data);
    const showLife = () => postMessage({ Progress: { stage: "Loading", done: 0 } });
    try {
      const compiled = module instanceof WebAssembly.Module ? module : await compile(await load(module, showLife));
      wasm_bindgen.initSync({ module: compiled });
    } catch {
      // The page takes any message that it cannot read for the worker's end.
      return postMessage(null);
    }
    const handle = wasm_bindgen.start_worker();
    self.onmessage = ({ data }) => handle(data);
    for (const data of early) self.dispatchEvent(new MessageEvent("message", { data }));
  };
} else {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const root = /** @type {HTMLElement} */ (document.getElementById("app"));
  const address = (/** @type {string} */ relative) => new URL(relative, document.baseURI).href;
  const inline = (/** @type {string} */ id) => document.getElementById(id)?.textContent ?? "";
  const scriptOf = (/** @type {string} */ text) => URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  const source = script.src || scriptOf(script.text);
  const graphviz = script.dataset.graphviz ? address(script.dataset.graphviz) : new Blob([inline("graphviz")]);
  const full = () => ({
    source: script.dataset.full ?? scriptOf(inline("full")),
    module: script.dataset.fullWasm ? address(script.dataset.fullWasm) : inline("full-wasm"),
  });
  const start = async () => {
    const module = await compile(await fetch(/** @type {string} */ (script.dataset.wasm)));
    await wasm_bindgen({ module_or_path: module });
    wasm_bindgen.start_page(root, (isFull) => {
      const code = isFull ? full() : { source, module };
      const worker = new Worker(code.source);
      worker.postMessage({ module: code.module, graphviz });
      return worker;
    });
  };
  addEventListener("error", ({ error }) => {
    if (error instanceof WebAssembly.RuntimeError)
      root.textContent = "Forewarn has stopped. Reload to go on from the last saved edit.";
  });
  start().catch((error) => {
    root.textContent = `Forewarn could not start: ${error}. From a folder, open forewarn.html instead of index.html.`;
  });
}

/** @param {Response | Blob} source */
async function compile(source) {
  return WebAssembly.compile(await source.arrayBuffer());
}

/**
 * @param {string | Blob} source An address or, in the one-file page, perhaps the content.
 * @param {() => void} onProgress Called as parts arrive, so that a slow network is not taken for a dead worker.
 */
async function load(source, onProgress) {
  const response = typeof source === "string" ? await fetch(source) : new Response(source);
  if (!response.ok || !response.body) throw new Error(`A part of the page could not be fetched: ${response.status}`);
  const reader = response.body.getReader();
  const parts = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    onProgress();
  }
  return new Blob(parts, { type: "text/javascript" });
}

/**
 * Loads Graphviz in a worker, and returns `dot -Tplain` as a function.
 * @param {string | Blob} source
 * @param {() => void} onProgress
 */
async function startDot(source, onProgress) {
  const address = URL.createObjectURL(await load(source, onProgress));
  importScripts(address);
  URL.revokeObjectURL(address);
  const viz = await Viz.instance();
  return (/** @type {string} */ graph) => viz.renderString(graph, { format: "plain" });
}
