import { readFileSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { expect, file, root, test } from "./app.js";

const AIRCRAFT = "Aircraft hydraulic pump";

function expectCorners(page, corners) {
  const rows = page.getByTestId("bounds").locator("[data-i]");
  const read = () => rows.evaluateAll((all) => all.map((row) => `${row.dataset.i}:${row.dataset.j}`));
  return expect.poll(read).toEqual(corners);
}

/** The aircraft example with other durations. */
function aircraft(duration) {
  const model = JSON.parse(readFileSync(join(root, "web/examples/aircraft.json")));
  for (const event of model.events) event.duration = duration(event);
  return file("pump.json", JSON.stringify(model));
}

test("one switch turns the verdict, the states, the bounds and the stepper", async ({ app, page }) => {
  await expect(page.getByRole("group", { name: "Count in" })).toHaveCount(0);
  await app.example(AIRCRAFT);
  await expect(app.verdict).toContainText("at least 30 minutes ahead, and then comes within 45");
  await expect(page.locator("[data-fact=Lead] b")).toHaveText("30 minutes");
  await expect(app.state("shaking")).toContainText("[30, 45]");
  await expectCorners(page, ["10:10", "20:30", "30:45", "35:inf"]);
  await expect(app.button("Observe vibration")).toContainText("in 30 to 45");
  await app.observe("vibration");
  await expect(page.getByTestId("prediction")).toHaveText("Fault in 30 to 45 minutes");
  await expect(page.getByTestId("funnel").locator(".unit")).toHaveText("minutes");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await app.click("observations");
  await expect(app.verdict).toContainText("4 observations ahead, and then comes within 6");
  await expect(app.state("shaking")).toContainText("[4, 6]");
  await app.expectBounds([1, 2, 4, 6, "inf"]);
  await app.expectPrediction(4, 6);
  expect((await app.saved()).events[0].duration).toBe(10);
  await app.click("minutes");
  await app.expectPrediction(30, 45);
  await app.click("Look-alikes ~");
  await expect(page.getByTestId("measure-note")).toHaveText("This view counts observations, not minutes.");
});

test("a witness in time shows the time that has passed, and leads to sensors", async ({ app, page }) => {
  await app.example(AIRCRAFT);
  await app.click("Why not more?");
  await expect(app.view).toContainText("Against a lead of 31 minutes");
  await expect(app.view.locator("tbody td:nth-child(2) .elapsed").last()).toHaveText("at 35 minutes");
  await app.click("Which sensors would help?");
  await expect(page.getByLabel("Wanted lead")).toHaveValue("31");
  await app.fill("Wanted lead", "30");
  await expect(page.getByTestId("sensors")).toContainText("The present sensors are enough.");
});

test("a lamp that only blinks is explained, and one undoable click counts time without it", async ({ app, page }) => {
  await app.open(join(root, "tests/cases/aircraft-with-lamp.json"));
  await expect(app.verdict).toContainText("no sure warning");
  await app.click("Why not 1?");
  await expect(page.getByTestId("waiting")).toContainText("lamp looping while pump waits");
  await app.click("Count time in the events of pump");
  await expect(app.verdict).toContainText("at least 4 pump events ahead, and then comes within 6");
  await app.click("Undo");
  await expect(app.verdict).toContainText("no sure warning");
  await expect(page.getByRole("group", { name: "Count in" })).toHaveCount(0);
});

test("durations of a thousand million give the same few corners", async ({ app, page }) => {
  await app.open(aircraft((event) => (event.duration ?? 0) * 1e8));
  await expectCorners(page, [
    "1000000000:1000000000",
    "2000000000:3000000000",
    "3000000000:4500000000",
    "3500000000:inf",
  ]);
  await app.observe("vibration");
  await app.expectPrediction(3e9, 4.5e9);
  await page.locator('[data-cell="3000000000,3000000000"]').click();
  await expect(page.getByTestId("witness")).toContainText("minutes");
});

test("if a hidden event takes time, the funnel counts from each observation", async ({ app, page }) => {
  await app.open(aircraft((event) => event.duration ?? 7));
  await app.observe("report", "vibration");
  const funnel = page.getByTestId("funnel");
  await expect(funnel.locator(".tick.end")).toHaveText("wait");
  await expect(funnel.locator(".now")).toHaveCount(3);
  const places = await funnel.locator(".now").evaluateAll((all) => all.map((dot) => dot.getAttribute("cx")));
  expect(new Set(places).size).toBe(1);
});

test("the report, the drawing and the predictor are exported in the chosen measure", async ({ app }) => {
  const text = async (item) => (await app.download(item)).toString();
  await app.example(AIRCRAFT);
  expect(await text("Report")).toContain("Fault in 30 to 45 minutes");
  expect(await text("Drawing as TikZ")).toContain("$[30,45]$");
  // The table holds each time plus 1, and keeps 0 for ∞.
  expect(await text("Predictor as C99")).toMatch(/_latest_time\[[^;]*\b46\b/);
  expect(await text("Predictor as Rust (no_std)")).toContain('"minutes"');
  await app.click("observations");
  await app.settled();
  expect(await text("Report")).toContain("4 observations ahead");
  expect(await text("Drawing as TikZ")).toContain("$[4,6]$");
  expect(await text("Predictor as C99")).not.toContain("_latest_time");
});
