// Starts the page or, in a worker, the analysis. It follows the wasm-bindgen glue in one script, which may be inline.
if (typeof document === "undefined") {
  self.onmessage = ({ data: module }) => {
    wasm_bindgen.initSync({ module });
    const handle = wasm_bindgen.start_worker();
    self.onmessage = ({ data }) => handle(data);
  };
} else {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const root = /** @type {HTMLElement} */ (document.getElementById("app"));
  const source = script.src || URL.createObjectURL(new Blob([script.text], { type: "text/javascript" }));
  const start = async () => {
    const response = await fetch(/** @type {string} */ (script.dataset.wasm));
    const module = await WebAssembly.compile(await response.arrayBuffer());
    await wasm_bindgen({ module_or_path: module });
    wasm_bindgen.start_page(root, () => {
      const worker = new Worker(source);
      worker.postMessage(module);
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
