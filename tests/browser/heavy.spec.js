import { App, expect, file, model, test } from "./app.js";

/** A binary counter whose last bit is the fault: neither a list nor sets can count that far. */
function counter(bits) {
  const bit = (k) => [
    [`off${k}`, `set${k}`, `on${k}`],
    ...Array.from({ length: bits - k - 1 }, (_, above) => [`on${k}`, `set${k + above + 1}`, `off${k}`]),
  ];
  return model(
    "heavy",
    Array.from({ length: bits }, (_, k) => bit(k)),
    { faulty: [`on${bits - 1}`] },
  );
}

test("a saved model too heavy to analyse leaves the page working after a reload", async ({ app, page }) => {
  await app.open(counter(30));
  await expect(app.state("off0")).toBeVisible();
  await page.reload();
  await expect(page.getByLabel("Progress")).toBeVisible();
  await app.clickAt(app.at("off0"), { clickCount: 2 });
  await app.enter("edited");
  await expect(app.state("edited")).toBeVisible();
  await app.click("Cancel");
  await expect(app.verdict).toHaveText("Cancelled.");
  await app.click("Try again");
  await expect(page.getByLabel("Progress")).toBeVisible();
  await app.example("Figure 2b");
  await app.expectBounds([2, 3, "inf"]);
});

test("a plant that neither engine can hold gets a message", async ({ app }) => {
  const automata = [
    { name: "M", states: [{ name: "s", initial: true }], transitions: [["s", "tick", "s", { do: "n := n + 1" }]] },
  ];
  const variables = [{ name: "n", min: 0, max: 2_000_000_000, initial: 0 }];
  await app.open(file("long.json", JSON.stringify({ format: "forewarn", version: 2, variables, automata })));
  await expect(app.verdict).toContainText(/more than.*Leave an automaton out|working memory/, { timeout: 60_000 });
});

test("a file of 100,000 states opens to its verdict, bounds and stepper, and only what is in view is drawn", async ({
  app,
  page,
}) => {
  const slope = Array.from({ length: 100_000 }, (_, k) => [`s${k}`, "wear", `s${k + 1}`]);
  await app.open(model("line", [[["s0", "idle", "s0"], ...slope]], { faulty: ["s100000"] }));
  await expect(app.verdict).toContainText("99999 observations ahead");
  await app.observe("wear");
  await app.expectPrediction(99_999, 99_999);
  await app.expectMarked(".believed", ["s1"]);
  await app.fill("Go to state", "s70000");
  await expect(app.state("s70001")).toContainText("[29999, 29999]");

  await page.getByRole("group", { name: "Bounds", exact: true }).focus();
  await app.press("End");
  await expect(page.locator('[data-i="100000"]')).toHaveAttribute("data-j", "inf");
  await app.click("Look-alikes ~");
  await expect(app.view).toContainText("No two states look alike.");
  await app.click("All pairs");
  await page.getByRole("group", { name: "Look-alikes", exact: true }).focus();
  await app.press("+", "+", "+", "+", "+", "End");
  await expect(app.view.locator("tbody th").last()).toContainText("s100000");
  expect(await page.locator("*").count()).toBeLessThan(1500);
});

/** Makes workers meet `window.fate` when they are asked anything whose name is in `window.fatal`. */
function sabotage() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    const asked = typeof message.Ask === "string" ? message.Ask : Object.keys(message.Ask ?? {})[0];
    if (asked === undefined || asked !== window.fatal) post.call(this, message);
    else if (window.fate === "crash") post.call(this, "not a request");
    else this.terminate();
  };
}

for (const fate of ["crash", "vanish"]) {
  test(`workers that ${fate} give a message, and editing goes on`, async ({ context }) => {
    const page = await context.newPage();
    await page.addInitScript(sabotage);
    const app = await new App(page).start();
    await page.evaluate((fate) => Object.assign(window, { fate, fatal: "Layout" }) && null, fate);
    await app.click("Lay out automatically");
    await expect(app.alert).toContainText("The layout failed", { timeout: 30_000 });

    await page.evaluate(() => Object.assign(window, { fatal: "Summary" }) && null);
    await app.clickAt(app.at("F"));
    await app.press("f");
    await expect(app.verdict).toContainText("worker stopped", { timeout: 30_000 });
    await app.settled();
    await page.evaluate(() => Object.assign(window, { fatal: null }) && null);
    await app.press("f");
    await app.expectBounds([2, "inf", "inf"]);
  });
}
