import AxeBuilder from "@axe-core/playwright";
import { expect, file, test } from "./app.js";

/** From `ok`, `run` stays with probability 0.6 and wears with 0.2, and `rest` has the other 0.2. */
function pump(weight = 3) {
  const states = [{ name: "ok", initial: true }, { name: "worn" }, { name: "dead", faulty: true }];
  const transitions = ["ok run ok", "ok run worn", "ok rest ok", "worn stop dead", "dead stop dead"];
  const automaton = {
    name: "pump",
    states,
    transitions: transitions.map((step) => step.split(" ")),
    weights: [["ok", "run", "ok", weight]],
  };
  return file("pump.json", JSON.stringify({ format: "forewarn", version: 2, name: "Pump", automata: [automaton] }));
}

async function openPump(app, weight) {
  await app.open(pump(weight));
  await app.expectStates(["ok", "worn", "dead"]);
  await app.settled();
}

async function fit(app, ...logs) {
  const choosing = app.page.waitForEvent("filechooser");
  await app.click("Open logs");
  await (await choosing).setFiles(logs);
}

test("the stepper, the funnel and the canvas show the risk of a model with weights", async ({ app, page }) => {
  await openPump(app);
  await app.observe("run");
  await app.fill("Horizon", "2");
  await expect(page.getByTestId("risk")).toHaveText("40% within 2 observations");
  await expect(page.getByTestId("funnel").locator(".risk .value")).toHaveText("40%");
  await expect(app.state("ok").locator(".likelihood")).toHaveText("75%");
  await expect(app.state("worn").locator(".likelihood")).toHaveText("25%");
  const [likely, unlikely] = await app.canvas
    .locator(".glow")
    .evaluateAll((all) => all.map((one) => +one.style.opacity));
  expect(likely).toBeGreaterThan(unlikely);
  await expect(page.getByText("equally likely")).toHaveCount(0);
  await app.fill("Horizon", "1000");
  await expect(page.getByTestId("risk")).toContainText("over 99%");
  await app.observe("stop");
  await expect(page.getByTestId("risk")).toContainText("100%");
});

test("a model with no weights shows no chance until it is asked for", async ({ app, page }) => {
  const offer = app.button("What can an alarm still do?");
  await expect(offer).toHaveCount(0);
  await app.example("Production line");
  await expect(page.locator(".risk-line, .risk, .likelihood")).toHaveCount(0);
  await offer.click();
  await expect(page.locator(".risk-line")).toContainText("all moves are taken as equally likely");
  await expect(page.getByTestId("alarms")).toContainText("Simulated with seed 1");
  await app.click("Hide the risk");
  await expect(page.locator(".risk-line, .risk, .likelihood")).toHaveCount(0);
});

test("in a funnel in time, the risk has an axis of its own", async ({ app, page }) => {
  await app.example("Aircraft hydraulic pump");
  await app.choose("More", "Chance");
  await expect(page.getByTestId("funnel").locator(".risk")).toContainText(/\+5observations$/);
});

test("play shows the odds and draws by weight", async ({ app, page }) => {
  await openPump(app, 1e9);
  await app.choose("More", "Play");
  await expect(app.button("Take run to ok")).toContainText(">99%");
  await expect(app.button("Take run to worn")).toContainText("<1%");
  const taken = page.getByTestId("true-run").locator(".odds");
  for (let moves = 1; moves <= 8; moves++) {
    await app.click("One random move");
    await expect(taken).toHaveText(Array(moves).fill(">99%"));
  }
});

test("the bearing has no sure warning but a useful alarm, in the page and the report", async ({ app, page }) => {
  await app.example("Worn bearing");
  await expect(app.verdict).toContainText("no sure warning");
  await app.choose("More", "Chance");
  const alarms = page.getByTestId("alarms");
  await expect(alarms.locator("tr.best")).toContainText("±");
  const [headline, table] = [await alarms.locator(".lede").textContent(), await alarms.locator("tbody").textContent()];
  expect(Number(headline.match(/announced (\d+)%/)[1])).toBeGreaterThan(60);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await app.fill("Seed", "2");
  await expect(alarms.locator("tbody")).not.toHaveText(table);
  await app.fill("Seed", "1");
  await expect(alarms.locator("tbody")).toHaveText(table);
  expect(`${await app.download("Report")}`).toContain(headline);
  await app.fill("Least lead", "7");
  await expect(alarms).toContainText("at least 7 observations ahead");
  await expect(page.getByTestId("risk")).toContainText("within 7 observations");
});

test("fitting is one undo step, and a log that does not fit changes nothing", async ({ app, page }) => {
  await openPump(app);
  const before = await app.saved();
  await app.choose("More", "Chance");
  await page.getByText("Fit the weights to logs").click();
  const cases = file("cases.csv", "case,event\nA,run\nB,rest\nA,stop\nB,rest\nB,rest\nB,run\nB,stop\n");
  await fit(app, cases, file("bad.txt", "run\nstop\nrest\n"));
  await expect(app.alert).toContainText("The weights are unchanged. bad.txt, line 3:");
  expect(await app.saved()).toEqual(before);

  const risk = await page.getByTestId("risk").textContent();
  await fit(app, cases, file("calm.txt", "rest\n".repeat(50)));
  await expect(app.alert).toHaveCount(0);
  await expect(page.locator(".notice")).toContainText(
    /57 observations in 3 runs.*From ok, rest to ok: 9\d%, up from 20%/,
  );
  await expect(page.getByTestId("risk")).not.toHaveText(risk);
  await app.click("Dismiss", /^Undo/);
  await expect(page.getByTestId("risk")).toHaveText(risk);
  expect(await app.saved()).toEqual(before);
});
