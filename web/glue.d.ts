/** What boot.js uses of the glue that wasm-bindgen puts before it. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
  start_page(root: Element, newWorker: (isFull: boolean) => Worker): void;
  start_worker(): (data: unknown) => void;
};

declare function importScripts(address: string): void;

/** What boot.js uses of Viz.js, once a worker has imported it. */
declare const Viz: {
  instance(): Promise<{ renderString(graph: string, options: { format: "plain" }): string }>;
};
