import { App, expect, model, test } from "./app.js";

const frame = (app, name) => app.canvas.locator(`[data-automaton=${JSON.stringify(name)}]`);
const stateIn = (app, automaton, state) => app.centre(frame(app, automaton).locator(`[data-state="${state}"] .body`));
const title = (app, name) => frame(app, name).locator(".frame-title");
const order = async (app) => (await app.saved()).automata.map(({ name }) => name);

async function rename(app, name) {
  await app.click("Automaton options");
  await app.fill("Name of the automaton", name);
  await app.press("Escape");
}

async function type(app, text) {
  await app.page.getByLabel("The automaton as text").fill(text);
  await app.settled();
}

const ring = (count) =>
  model(
    "ring",
    Array.from({ length: count }, (_, k) => [
      [k ? `wait${k}` : "hold0", k ? `pass${k}` : "pass1", k ? `hold${k}` : "wait0"],
      k ? [`hold${k}`, `pass${(k + 1) % count}`, `wait${k}`] : ["wait0", "pass0", "hold0"],
    ]),
    { faulty: [`hold${count - 1}`] },
  );

test("two pumps, a valve and a pattern are built from nothing", async ({ app, page }) => {
  await app.click("New");
  await app.clickAt(app.spot(200, 200), { clickCount: 2 });
  await app.enter("off");
  await app.drag(app.rim("off"), app.spot(420, 200));
  await app.enter("start");
  await app.drag(app.rim("A"), app.at("off"));
  await app.enter("close");
  await rename(app, "pump");
  await app.choose("Automaton options", "Duplicate it");
  await page.getByRole("group", { name: "Shared events" }).getByRole("button", { name: "close" }).click();
  await app.click("Make the copy");
  await expect(frame(app, "pump2").locator(".events")).toHaveText(["start2", "close"]);

  await app.choose("Automaton options", "Add an automaton");
  await rename(app, "valve");
  await app.clickAt(app.centre(frame(app, "valve").locator(".frame > rect")), { clickCount: 2 });
  await app.enter("open");
  await app.press("t", "Enter");
  await app.enter("close");
  await app.choose("Automaton options", "Add a fault pattern");
  await expect(frame(app, "pattern").locator(".events")).toHaveText(["close", "close"]);
  await app.expectBounds([1, 2, 3, 4, 5, 6]);
  expect(await order(app)).toEqual(["pump", "pump2", "valve", "pattern"]);
});

test("every automaton is edited in place, and nothing moves when another is taken up", async ({ app }) => {
  await app.open(ring(3));
  await app.expectMarked(".believed", ["wait1", "wait2", "hold0"]);
  await app.settled();
  const [before, other] = [await app.at("hold0"), await app.at("hold1")];
  await app.clickAt(other, { clickCount: 2 });
  expect((await app.at("hold0")).x).toBeCloseTo(before.x, 0);
  expect((await app.at("hold1")).y).toBeCloseTo(other.y, 0);
  await app.enter("busy");
  expect((await app.saved()).automata[1].states.map(({ name }) => name)).toEqual(["wait1", "busy"]);
});

test("an event and a witness are lit in all the automata at once", async ({ app, page }) => {
  await app.open(ring(3));
  await app.expectBounds([1, 2]);
  await app.settled();
  const { x, y } = await app.centre(frame(app, "M1").locator(".events", { hasText: "pass2" }));
  await page.mouse.move(x, y);
  await expect(app.canvas.locator(".arrow.lit .events")).toHaveText(["pass2", "pass2"]);
  await expect(page.locator(".tab.lit > span")).toHaveText(["M1", "M2"]);
  await app.click("Why not 3?");
  await expect(app.canvas.locator(".token.faulty-run")).toHaveCount(3);
});

test("a hundred automata have an outline, fold, and are searched", async ({ app, page }) => {
  await app.open(ring(100));
  await expect(page.locator(".tab")).toHaveCount(100);
  await app.settled();
  await app.choose("Automaton options", "Fold all");
  await expect(app.canvas.locator("[data-state]")).toHaveCount(0);
  await app.press("/");
  await app.enter("HOLD77");
  await app.expectMarked(".selected", ["hold77"]);
  await expect(app.state("hold77")).toBeInViewport();
  expect((await app.at("hold77")).radius).toBeGreaterThan(18);
  await app.press("o");
  await expect(frame(app, "M77").locator(".summary")).toHaveText("2 states · wait77");
  await app.click("Find");
  await app.enter("pass40");
  await expect(page.locator(".tab.lit > span")).toHaveText(["M39", "M40"]);
  await app.click("M99 wait99");
  await expect(app.state("hold99")).toBeInViewport();
  expect(await app.canvas.locator(".frame").count()).toBeLessThan(100);
});

test("a frame is dragged by its title to another place, and a picture has them all", async ({ app }) => {
  await app.open(ring(3));
  await app.expectBounds([1, 2]);
  await app.settled();
  await app.drag(app.centre(title(app, "M0")), stateIn(app, "M2", "wait2"));
  expect(await order(app)).toEqual(["M1", "M2", "M0"]);
  expect(`${await app.download("Drawing as SVG")}`.match(/class="frame-title"/g)).toHaveLength(3);
});

test("states are aligned and spaced evenly", async ({ app }) => {
  await app.clickAt(app.at("A"));
  await app.page.keyboard.down("Shift");
  for (const name of "DG") await app.clickAt(app.at(name));
  await app.page.keyboard.up("Shift");
  await app.click("Space evenly", "Align in a row");
  const { states } = (await app.saved()).automata[0];
  const [a, d, g] = [..."ADG"].map((name) => states.find((state) => state.name === name));
  expect([d.y, g.y, 2 * d.x]).toEqual([a.y, a.y, a.x + g.x]);
});

test("a note is typed, moved, kept and deleted, and stays text", async ({ app, page }) => {
  await app.click("Add a note");
  await app.enter("<b>Check</b> the seal");
  const note = app.canvas.locator(".note");
  await app.drag(app.centre(note), app.spot(120, 60));
  await page.reload();
  await expect(note).toHaveText("<b>Check</b> the seal");
  expect(`${await app.download("Drawing as SVG")}`).toContain("&lt;b&gt;Check");
  await app.clickAt(app.centre(note));
  await app.press("Delete");
  await expect(note).toHaveCount(0);
});

test("a cyclic model has no badge on each state, and a model with no fault no intervals", async ({ app }) => {
  await app.choose("More", "Text");
  await type(app, "initial: A\nA a B\nB b A\nB f A");
  await expect(app.canvas.locator(".interval")).toHaveCount(0);
  await type(app, "initial: A\nfault: f\nunobservable: f\nA a B\nB b A\nB f A");
  await expect(app.canvas.locator(".interval")).toHaveCount(2);
  await expect(app.canvas.locator(".badge")).toHaveCount(0);
  await app.observe("a");
  await app.expectMarked(":has(.badge)", ["A"]);
});

test("where the page scrolls, the canvas lets it, and a finger gets its own hint", async ({ browser }) => {
  const page = await browser.newPage({ viewport: { width: 680, height: 410 }, hasTouch: true, isMobile: true });
  const app = await new App(page).start(process.env.FOREWARN_URL);
  await app.canvas.hover();
  const before = await page.evaluate(() => scrollY);
  await page.mouse.wheel(0, 60);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(before);
  await app.click("New", "Add a state");
  await app.press("Enter");
  await expect(page.getByText("Tap a state, then drag its +")).toBeVisible();
  await page.close();
});
