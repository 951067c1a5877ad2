// Starts the page or, in a worker, the analysis. It follows the wasm-bindgen glue in one script, which may be inline.
if (typeof document === "undefined") {
  self.onmessage = ({ data: { module, graphviz } }) => {
    Object.assign(self, { loadGraphviz: (/** @type {() => void} */ onProgress) => startDot(graphviz, onProgress) });
    wasm_bindgen.initSync({ module });
    const handle = wasm_bindgen.start_worker();
    self.onmessage = ({ data }) => handle(data);
  };
} else {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const root = /** @type {HTMLElement} */ (document.getElementById("app"));
  const source = script.src || URL.createObjectURL(new Blob([script.text], { type: "text/javascript" }));
  const graphviz = script.dataset.graphviz
    ? new URL(script.dataset.graphviz, document.baseURI).href
    : new Blob([document.getElementById("graphviz")?.textContent ?? ""]);
  const start = async () => {
    const response = await fetch(/** @type {string} */ (script.dataset.wasm));
    const module = await WebAssembly.compile(await response.arrayBuffer());
    await wasm_bindgen({ module_or_path: module });
    wasm_bindgen.start_page(root, () => {
      const worker = new Worker(source);
      worker.postMessage({ module, graphviz });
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

/**
 * Loads Graphviz in a worker, and returns `dot -Tplain` as a function.
 * @param {string | Blob} source The script's address or, in the one-file page, the script.
 * @param {() => void} onProgress Called as parts arrive, so that a slow network is not taken for a dead worker.
 */
async function startDot(source, onProgress) {
  const response = typeof source === "string" ? await fetch(source) : new Response(source);
  if (!response.ok || !response.body) throw new Error(`Graphviz could not be fetched: ${response.status}`);
  const reader = response.body.getReader();
  const parts = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    onProgress();
  }
  const address = URL.createObjectURL(new Blob(parts, { type: "text/javascript" }));
  importScripts(address);
  URL.revokeObjectURL(address);
  const viz = await Viz.instance();
  return (/** @type {string} */ graph) => viz.renderString(graph, { format: "plain" });
}
