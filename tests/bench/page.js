// Benchmarks of the page in Chromium. `cargo xtask bench page` runs this with the build folder as its argument.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { App, file, model, root } from "../browser/app.js";
import { launchOptions } from "../launch.js";

const target = process.argv[2];
const browser = await chromium.launch(launchOptions);
const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];
const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
const report = (work, figure, bar, isMet) =>
  console.log(`| ${work} | ${figure} | ${bar}: ${isMet ? "met" : "MISSED"} |`);

/** Runs in each worker: tells the page how long it spent on each message, without the waits on either side. */
function timeMessages() {
  if (typeof document !== "undefined") return;
  const handle = Object.getOwnPropertyDescriptor(self, "onmessage").set;
  const timed = (handler) => (event) => {
    const start = performance.now();
    handler(event);
    const name = typeof event.data.Ask === "string" ? event.data.Ask : Object.keys(event.data.Ask ?? event.data)[0];
    postMessage({ timed: name, spent: performance.now() - start });
  };
  Object.defineProperty(self, "onmessage", { set: (handler) => handle.call(self, timed(handler)) });
}

/** Runs in the page: collects those times for each worker, and keeps them from the page itself. */
function collectTimes() {
  window.logs = [];
  window.Worker = class extends Worker {
    constructor(source) {
      super(source);
      const log = [];
      window.logs.push(log);
      this.addEventListener("message", (event) => {
        if (event.data?.spent === undefined) return;
        event.stopImmediatePropagation();
        log.push(event.data);
      });
    }
  };
}

async function start() {
  const page = await browser.newPage({ viewport: { width: 1360, height: 820 } });
  for (const script of ["forewarn.js", "full.js"]) {
    const body = `(${timeMessages})();\n${readFileSync(join(root, "dist", script))}`;
    await page.route(`**/${script}*`, (route) => route.fulfill({ body, contentType: "text/javascript" }));
  }
  await page.addInitScript(collectTimes);
  return new App(page).start(process.env.FOREWARN_URL);
}

const takeLogs = (page) => page.evaluate(() => window.logs.map((log) => log.splice(0)));

async function besideNative(name) {
  const path = join(target, "bench", `${name}.json`);
  const [app, native, worker] = [await start(), [], []];
  for (let run = 0; run < 5; run++) {
    const before = performance.now();
    const { verdict } = JSON.parse(
      execFileSync(join(target, "release/forewarn"), ["analyze", "--json", path], { stdio: "pipe" }),
    );
    native.push(performance.now() - before);

    await takeLogs(app.page);
    await app.open(path);
    const hasAnswered = () => window.logs.flat().some(({ timed }) => timed === "Summary");
    await app.page.waitForFunction(hasAnswered, null, { polling: 200 });
    await app.page.locator('[data-busy="false"]').waitFor({ timeout: 120_000 });
    const logs = await takeLogs(app.page);
    const analysing = logs.find((log) => log.some(({ timed }) => timed === "Summary"));
    // A worker that is still loading gets each message twice, and only stores it the first time.
    const spent = (log, name) => log.findLast(({ timed }) => timed === name).spent;
    worker.push(spent(logs.flat(), "Read") + spent(analysing, "Load") + spent(analysing, "Summary"));
    if ((await app.verdict.textContent()) !== verdict) throw new Error(`the page's verdict on ${name} differs`);
  }
  const ratio = median(worker) / median(native);
  const figure = `${ms(median(worker))} (first ${ms(worker[0])}); native ${ms(median(native))}; ${ratio.toFixed(1)}×`;
  report(`Reading and analysing ${name} in the workers`, figure, "2× native", ratio <= 2);
  await app.page.close();
}

/** 200 states on a grid, with 600 transitions to states near and far. */
function drawing() {
  const states = Array.from({ length: 200 }, (_, k) => ({
    name: `s${k}`,
    x: 160 * (k % 20),
    y: 160 * Math.floor(k / 20),
  }));
  states[0].initial = true;
  states[199].faulty = true;
  const steps = (k) => [
    ["a", k + 1],
    ["b", k + 20],
    [k % 9 ? "c" : "t", k % 4 ? k + 22 : k * 7 + 3],
  ];
  const transitions = states.flatMap(({ name }, k) => steps(k).map(([event, to]) => [name, event, `s${to % 200}`]));
  const events = [{ name: "t", observable: false }];
  return file(
    "grid.json",
    JSON.stringify({ format: "forewarn", version: 1, events, automata: [{ states, transitions }] }),
  );
}

/** Frames a second while the pointer circles round a point. */
async function frameRate(app, x, y) {
  await app.page.evaluate(() => {
    window.times = [];
    const count = (time) => window.times.push(time) && requestAnimationFrame(count);
    requestAnimationFrame(count);
  });
  const moves = [];
  for (let step = 0; step < 400; step++) {
    moves.push(app.page.mouse.move(x + 150 * Math.sin(step / 15), y + 100 * Math.sin(step / 11)));
    await new Promise((resolve) => setTimeout(resolve, 12));
  }
  await Promise.all(moves);
  const times = await app.page.evaluate(() => window.times);
  return (1000 * (times.length - 1)) / (times.at(-1) - times[0]);
}

async function editing() {
  const app = await start();
  await app.open(drawing());
  await app.state("s110").locator(".interval").waitFor();
  await app.clickAt(app.at("s110"));
  await app.settled();
  const delays = [];
  for (let edit = 0; edit < 21; edit++) {
    await app.page.evaluate(() => {
      const panel = document.querySelector("[data-busy]");
      window.delay = new Promise((resolve) => {
        addEventListener(
          "keydown",
          ({ timeStamp }) => {
            const painted = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
            new MutationObserver(
              (_, watch) => panel.dataset.busy === "false" && [watch.disconnect(), painted()],
            ).observe(panel, { attributes: true });
          },
          { once: true },
        );
      });
    });
    await app.press("f");
    delays.push(await app.page.evaluate(() => window.delay));
    await app.page.waitForTimeout(100);
  }
  report(
    "From an edit to fresh views, 200 states",
    `${ms(median(delays))} (worst ${ms(Math.max(...delays))})`,
    "50 ms",
    median(delays) <= 50,
  );

  const { x, y } = await app.at("s110");
  await app.page.mouse.move(x, y);
  await app.page.mouse.down();
  await takeLogs(app.page);
  const rate = await frameRate(app, x, y);
  await app.page.mouse.up();
  const asked = (await takeLogs(app.page)).flat().length;
  report(
    "Dragging among 200 states and 600 transitions",
    `${rate.toFixed(1)} frames a second; ${asked} analyses`,
    "60, none",
    rate >= 59 && asked === 0,
  );
  await app.page.close();
}

/** A hundred small automata, panned across at a zoom that shows them all, and at one that can be read. */
async function network() {
  const app = await start();
  const ring = Array.from({ length: 100 }, (_, k) => [
    ["waits", `pass${k}`, "holds"],
    ["holds", `work${k}`, "done"],
    ["done", `pass${(k + 1) % 100}`, "waits"],
  ]);
  await app.open(model("ring", ring, { faulty: ["done"] }));
  await app.page.locator(".tab").nth(99).waitFor();
  await app.page.locator('[data-busy="false"]').waitFor({ timeout: 120_000 });
  for (const [view, key] of [
    ["all in view", "0"],
    ["close up", "]"],
  ]) {
    await app.canvas.focus();
    await app.press(key);
    const { x, y } = await app.spot(300, 300);
    await app.page.mouse.move(x, y);
    await app.page.mouse.down({ button: "middle" });
    const rate = await frameRate(app, x, y);
    await app.page.mouse.up({ button: "middle" });
    report(`Panning across 100 automata, ${view}`, `${rate.toFixed(1)} frames a second`, "50", rate >= 50);
  }
  await app.page.close();
}

/** From opening a plant that is too large to list until its answers show, and then one observation. */
async function industrial(name) {
  const path = join(target, "bench", `${name}.json`);
  if (!existsSync(path)) return console.log(`| Opening ${name} | not measured: no shared folder | |`);
  const app = await start();
  const { page } = app;
  const before = performance.now();
  const since = () => performance.now() - before;
  await app.open(path);
  // Until the plant is drawn, the answers are those of the page's first example.
  await page
    .locator(".tab")
    .nth(JSON.parse(readFileSync(path)).automata.length - 1)
    .waitFor({ timeout: 300_000 });
  const answered = (fact) =>
    page.locator(`[data-fact=${fact}] b`, { hasText: /^(Yes|No|Unknown)$/ }).textContent({ timeout: 300_000 });
  const [alarm, toVerdict] = [await answered("Alarm"), since()];
  const [diagnosable, toDiagnosis] = [await answered("Diagnosable"), since()];
  report(
    `From opening ${name} to its verdict, and to diagnosability`,
    `${ms(toVerdict)}; ${ms(toDiagnosis)} (alarm: ${alarm}, diagnosable: ${diagnosable})`,
    "10 s",
    toDiagnosis <= 10_000 && ![alarm, diagnosable].includes("Unknown"),
  );

  await page.locator('[data-busy="false"]').waitFor({ timeout: 600_000 });
  if ((await answered("Alarm")) !== alarm || (await answered("Diagnosable")) !== diagnosable) {
    throw new Error(`the first answers on ${name} were about another model`);
  }
  const option = app.button(/^Observe /).first();
  await option.waitFor({ timeout: 120_000 });
  await page.evaluate(() => {
    const panel = document.querySelector("[data-busy]");
    window.delay = new Promise((resolve) => {
      const watch = ({ timeStamp }) => {
        const painted = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        const idle = (_, self) => panel.dataset.busy === "false" && [self.disconnect(), painted()];
        new MutationObserver(idle).observe(panel, { attributeFilter: ["data-busy"] });
      };
      addEventListener("click", watch, { once: true, capture: true });
    });
  });
  await option.click();
  const delay = await page.evaluate(() => window.delay);
  report(`One observation on ${name}`, ms(delay), "100 ms", delay <= 100);
  await page.close();
}

console.log("| Work | Figure | Bar |\n|---|---|---|");
const sizes = ["index.html", "forewarn.js", "forewarn.wasm"].map(
  (name) => gzipSync(readFileSync(join(root, "dist", name))).length,
);
const kilobytes = sizes.reduce((sum, size) => sum + size) / 1000;
report("First load", `${kilobytes.toFixed(0)} KB gzipped`, "1,000 KB", kilobytes <= 1000);
await editing();
await network();
for (const name of ["fog-5000", "factory-7", "fan-2000", "sparse-100000", "factory-9"]) await besideNative(name);
for (const name of ["bridge", "themepark", "lock", "festo"]) await industrial(name);
await browser.close();
