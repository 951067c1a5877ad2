// The page as a user sees it. Every act is a real pointer or key event.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";

export { expect };
export const root = join(import.meta.dirname, "../..");

export class App {
  constructor(page) {
    this.page = page;
    this.canvas = page.getByTestId("canvas");
    this.verdict = page.getByTestId("verdict");
    this.view = page.getByTestId("view");
    this.alert = page.getByRole("alert");
  }

  async start(address = "./") {
    await this.page.goto(address);
    await this.settled();
    return this;
  }

  settled() {
    return expect(this.page.locator('[data-busy="false"]')).toBeVisible();
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" });
  }

  async click(...names) {
    for (const name of names) await this.button(name).click();
  }

  async choose(menu, item) {
    await this.click(menu);
    await this.page.locator(".menu").getByText(item, { exact: true }).first().click();
    await this.settled();
  }

  example(title) {
    return this.choose("Examples", title);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async enter(text) {
    await this.page.keyboard.type(text);
    await this.press("Enter");
  }

  async fill(label, text) {
    await this.page.getByLabel(label, { exact: true }).click();
    await this.press("Control+a");
    await this.enter(text);
  }

  state(name) {
    return this.canvas.locator(`[data-state=${JSON.stringify(name)}]`);
  }

  label(text) {
    return this.canvas.locator(".events", { hasText: new RegExp(`^↯?${text}$`) }).first();
  }

  async centre(locator) {
    await locator.waitFor();
    const box = await locator.boundingBox();
    if (!box) return this.centre(locator); // It was redrawn just now.
    return { x: box.x + box.width / 2, y: box.y + box.height / 2, radius: box.width / 2 };
  }

  at(name) {
    return this.centre(this.state(name).locator(".body"));
  }

  async rim(name) {
    const { x, y, radius } = await this.at(name);
    return { x: x - radius + 1, y };
  }

  async spot(x, y) {
    const box = await this.canvas.boundingBox();
    return { x: box.x + x, y: box.y + y };
  }

  async clickAt(place, options) {
    const { x, y } = await place;
    await this.page.mouse.click(x, y, options);
  }

  async drag(from, to) {
    const [start, end] = [await from, await to];
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 5 });
    await this.page.mouse.up();
  }

  async observe(...events) {
    for (const event of events) await this.click(`Observe ${event}`);
  }

  async open(...files) {
    await this.page.getByTestId("open").setInputFiles(files);
  }

  async download(item) {
    const waiting = this.page.waitForEvent("download");
    await this.choose("Export", item);
    return readFileSync(await (await waiting).path());
  }

  async saved() {
    return JSON.parse(await this.download("Forewarn JSON"));
  }

  async transitions() {
    return (await this.saved()).automata[0].transitions.map((step) => step.join(" ")).sort();
  }

  expectStates(names) {
    const drawn = () => this.canvas.locator("[data-state]").evaluateAll((all) => all.map((one) => one.dataset.state));
    return expect.poll(drawn).toEqual(names);
  }

  expectBounds(bounds) {
    const rows = this.page.getByTestId("bounds").locator("[data-i]");
    const read = () => rows.evaluateAll((all) => all.map((row) => `${row.dataset.i}:${row.dataset.j}`));
    return expect.poll(read).toEqual(bounds.map((j, at) => `${at + 1}:${j}`));
  }

  expectPrediction(min, max) {
    const read = () => this.page.getByTestId("prediction").evaluate(({ dataset }) => [dataset.min, dataset.max]);
    return expect.poll(read).toEqual([`${min}`, `${max}`]);
  }

  expectMarked(selector, names) {
    const marked = this.canvas.locator(`[data-state]${selector}`);
    return expect.poll(() => marked.evaluateAll((all) => all.map((one) => one.dataset.state))).toEqual(names);
  }
}

export const test = base.extend({
  // Every test also shows that the page throws nothing and asks nothing of another site.
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (request.url().startsWith("http") && !request.url().startsWith(baseURL)) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
  app: async ({ page }, use) => use(await new App(page).start()),
});

export function file(name, text) {
  return { name, mimeType: "application/octet-stream", buffer: Buffer.from(text) };
}

/** A model file of these automata, each a list of `[from, event, to]` whose first state is initial. */
export function model(name, automata, { faulty = [], events = [] } = {}) {
  const automaton = (transitions, index) => {
    const names = [...new Set(transitions.flatMap(([from, , to]) => [from, to]))];
    const states = names.map((name, at) => ({ name, initial: at === 0, faulty: faulty.includes(name) }));
    return { name: `M${index}`, states, transitions };
  };
  const content = { format: "forewarn", version: 1, name, events, automata: automata.map(automaton) };
  return file(`${name}.json`, JSON.stringify(content));
}

/** The path of one of other people's files. The test is skipped if no folder is named and ../shared has none. */
export function shared(name) {
  const folder = process.env.FOREWARN_SHARED ?? join(root, "../shared");
  const absent = process.env.FOREWARN_SHARED === undefined && !existsSync(join(folder, "corpus"));
  if (absent) console.log(`skipped, as there is no ../shared/${name}: ${test.info().title}`);
  test.skip(absent, "needs other people's files, in FOREWARN_SHARED or ../shared");
  const path = join(folder, name);
  expect(existsSync(path), `${path} exists`).toBe(true);
  return path;
}

export const FIGURE_1 = "A a B,A t C,B b A,B d E,C a D,D c C,D d F,E c F,F a G,G a G".split(",");
