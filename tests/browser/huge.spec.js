// Plants that are too large to list.
import { expect, file, model, shared, test } from "./app.js";

const switches = (count) =>
  Array.from({ length: count }, (_, k) => [
    [`off${k}`, `up${k}`, `on${k}`],
    [`on${k}`, `down${k}`, `off${k}`],
  ]);

/** A pump of four states beside so many switches. It wears unseen, rattles, and then bursts or cracks. */
function plant(switchCount, more = []) {
  const pump = ["ok wear worn", "worn rattle loose", "loose burst dead", "loose crack dead", "dead clank dead"];
  const faults = ["burst", "crack"].map((name) => ({ name, observable: false, fault: true }));
  const events = [{ name: "wear", observable: false }, ...faults, ...more];
  return model("works", [pump.map((line) => line.split(" ")), ...switches(switchCount)], { events });
}

const fact = (page, title) => page.locator(`[data-fact="${title}"]`);

test("100 automata get a verdict, a witness on the canvas, a stepper and a report", async ({ app, page }) => {
  await app.open(plant(99));
  await expect(page.getByTestId("plant-size")).toHaveText("The plant has about 2.5 × 10³⁰ states.");
  await expect(app.verdict).toHaveText("A fault can come with no sure warning.");
  await expect(fact(page, "Diagnosable")).toContainText("No");
  await expect(page.locator('[data-fault="crack"] td')).toHaveText(["0", "No", "No"]);
  await expect(app.state("ok")).toContainText("[1, ∞]");

  await app.expectPrediction(1, "inf");
  await app.observe("rattle");
  await app.expectPrediction(0, "inf");
  await app.fill("Type or paste observations", "up0 clank");
  await expect(page.getByTestId("prediction")).toHaveText("The fault has happened");
  await expect(app.state("dead")).toHaveClass(/believed/);
  await app.click("Back");
  await expect(app.state("loose")).toHaveClass(/believed/);
  await expect(app.state("on0")).toHaveClass(/believed/);

  await fact(page, "Diagnosable").getByRole("button", { name: "Why not?" }).click();
  await expect(app.state("dead").locator(".faulty-run")).toBeVisible();
  await expect(app.state("loose").locator(".healthy-run")).toBeVisible();
  await app.view.locator(".runs tbody tr").first().click();
  await expect(app.state("worn").locator(".faulty-run")).toBeVisible();

  const report = String(await app.download("Report"));
  expect(report).toContain("A fault can come with no sure warning.");
  expect(report).toContain("10³⁰ states");
  expect(report).not.toContain('class="missing"');
  await expect(app.alert).toHaveCount(0);
});

test("what needs a list says so in its place, and look-alikes are given by automaton", async ({ app, page }) => {
  await app.open(plant(40, [{ name: "rattle", weight: 2 }]));
  await expect(page.getByTestId("no-risk")).toContainText("10¹² states are too many to list");
  for (const view of ["How is this computed?", "Play", "Chance", "Predictor", "Twin plant", "Product"]) {
    await app.choose("More", view);
    await expect(page.getByTestId("unlisted")).toContainText("10¹² states are too many to list");
  }
  await app.click("Look-alikes ~");
  const others = page.getByTestId("drawn-relation").locator("td");
  await expect(others).toHaveText(["worn", "ok", "dead", "loose"]);
  await page.getByLabel("Automaton to compare").selectOption("M1");
  await expect(others).toHaveText(["no other", "no other"]);
  await app.observe("rattle");
  await app.expectPrediction(0, "inf");
  await expect(app.alert).toHaveCount(0);
  await expect(app.button("Try again")).toHaveCount(0);
});

test("a plant that is held as sets is listed for the views that need it", async ({ app, page }) => {
  await app.open(plant(13));
  await expect(page.getByTestId("plant-size")).toHaveText("The plant has 32,768 states.");
  await app.choose("More", "Product");
  await expect(page.getByTestId("size")).toHaveText("32,768 reachable states.");
});

test("many faults of a large plant are analysed alone on request", async ({ app, page }) => {
  const names = ["f0", "f1", "f2", "f3", "f4", "f5"];
  const part = [["new", "start", "used"], ...names.map((name) => ["used", name, "broken"])];
  const events = names.map((name) => ({ name, fault: true, observable: name === "f5" }));
  await app.open(model("faults", [part, ...switches(30)], { events }));
  await app.click("Analyse each of the 6 faults alone");
  await expect(page.locator('[data-fault="f0"] td')).toHaveText(["0", "No", "No"]);
  await expect(page.locator('[data-fault="f5"] td')).toHaveText(["0", "No", "Yes"]);
});

test("the longest chain of automata that the page takes does not overflow a worker's stack", async ({ app, page }) => {
  const automata = Array.from({ length: 500 }, (_, k) => ({
    name: `cell${k}`,
    states: [
      { name: "empty", initial: true },
      { name: "full", faulty: k === 2 },
    ],
    transitions: [
      ["empty", `pass${k}`, "full"],
      ["full", `pass${k + 1}`, "empty"],
    ],
  }));
  await app.open(file("chain.json", JSON.stringify({ format: "forewarn", version: 1, automata })));
  await expect(page.getByTestId("plant-size")).toContainText("10¹⁵⁰ states", { timeout: 60_000 });
  await expect(fact(page, "Diagnosable")).toContainText("Yes", { timeout: 60_000 });
  await app.observe("pass0");
  await app.expectPrediction(2, 3);
});

test("the bridge, with its faults hidden, is judged, stepped and reported", async ({ app, page }) => {
  test.setTimeout(400_000);
  const patiently = { timeout: 120_000 };
  await app.open(...["plant", "requirements"].map((name) => shared(`plants/industrial/bridge/${name}.cif`)));
  await page.getByLabel("Find an event or state").fill("FTC.D.f*");
  await app.click("Mark all 21 events", "Hide them", "Done");
  await expect(app.verdict).toHaveText("A fault can come with no sure warning.", patiently);
  await expect(fact(page, "Diagnosable")).toContainText("No", patiently);
  await fact(page, "Diagnosable").getByRole("button", { name: "Why not?" }).click();
  await expect(app.canvas.locator(".token.faulty-run")).toHaveCount(80, patiently);
  await expect(app.canvas.locator(".trail.faulty-run").first()).toBeAttached();

  await app.click("Bounds");
  await expect(page.getByLabel("Stepper")).toContainText("one of 2,097,152 states", patiently);
  await app.fill("Type or paste observations", "LTS.button_on.u_pushed");
  await expect(page.getByRole("button", { name: "LTS.button_on pushed" })).toBeVisible(patiently);
  const saving = page.waitForEvent("download", patiently);
  await app.click("Export");
  await page.locator(".menu").getByText("Report", { exact: true }).click();
  const report = await (await saving).createReadStream();
  expect((await report.toArray()).join("")).toContain("A fault can come with no sure warning.");
  await expect(app.alert).toHaveCount(0);
});
