import { expect, model, test } from "./app.js";

test("a failing cell opens its witness, which plays on the canvas", async ({ app, page }) => {
  await app.button(/^\(1, 1\) fails/).click();
  await expect(page.getByTestId("witness")).toHaveText(
    "After a d, two runs look the same: one fails in 1 observation, the other is still healthy after 1 observation.",
  );
  await app.expectMarked(":has(.faulty-run)", ["G"]);
  await app.click("Previous observation");
  await app.expectMarked(":has(.faulty-run)", ["F"]);
  await app.expectMarked(":has(.healthy-run)", ["E"]);
  await expect(app.canvas.locator(".trail.faulty-run")).toHaveCount(3);
  await expect(app.canvas.locator(".trail.healthy-run")).toHaveCount(2);
  await app.click("Play both runs");
  await app.expectMarked(":has(.faulty-run)", ["G"]);
});

test("a missing alarm and non-diagnosability have witnesses", async ({ app, page }) => {
  const transitions = [
    ["ok", "a", "ok"],
    ["ok", "f", "bad"],
    ["bad", "a", "bad"],
  ];
  await app.open(model("silent", [transitions], { events: [{ name: "f", observable: false, fault: true }] }));
  await page.locator("[data-fact=Alarm]").getByText("Why not?").click();
  await expect(page.getByTestId("witness")).toContainText(
    "one fails with its next event, the other stays healthy for ever",
  );
  await page.locator("[data-fact=Diagnosable]").getByText("Why not?").click();
  await expect(page.getByTestId("witness")).toContainText("one run is faulty and goes on for ever");
  await expect(app.view.getByText("repeats from ↻ for ever")).toHaveCount(2);
});

test("the twin plant is linked to the canvas, and Figure 3 is measured", async ({ app, page }) => {
  await app.choose("More", "Twin plant");
  await expect(app.button("E ~ F: [1, 2]").locator(".ring")).toHaveCount(1);
  await app.button("B ~ D: [2, ∞]").hover();
  await app.expectMarked(".lit", ["B", "D"]);
  await app.example("Figure 3a");
  await expect(page.getByTestId("size")).toHaveText("26 states and 51 transitions.");
  await page.getByLabel("n", { exact: true }).focus();
  await app.press("ArrowRight");
  await expect(page.getByTestId("figure-3").locator("td")).toHaveText(["42", "88", "33", "288"]);
});

test("the predictor machine shows the stepper's place, and a click goes there", async ({ app, page }) => {
  await app.choose("More", "Predictor");
  await expect(page.getByTestId("size")).toHaveText("7 states.");
  await expect(app.button("A, C: [3, ∞]")).toHaveAttribute("aria-current", "true");
  await app.click("E, F: [1, 2]");
  await app.expectPrediction(1, 2);
  await expect(app.button("E, F: [1, 2]")).toHaveAttribute("aria-current", "true");
});

test("past its budget, the predictor shows the part round the belief", async ({ app, page }) => {
  const memory = Array.from({ length: 18 }, (_, k) =>
    ["a", "b"].map((event) => [`s${k + 1}`, event, `s${k + 2}`]),
  ).flat();
  await app.open(
    model("memory", [[["s0", "a", "s0"], ["s0", "b", "s0"], ["s0", "a", "s1"], ...memory, ["s19", "c", "x"]]], {
      faulty: ["x"],
    }),
  );
  await expect(app.state("s0")).toBeVisible();
  await app.choose("More", "Predictor");
  await expect(page.getByTestId("size")).toContainText("too many states to build");
  await app.observe("a");
  await expect(app.view.locator("[aria-current]")).toHaveAttribute("aria-label", /^s0, s1:/);
});

test("playing the system shows the truth, the alarm and where the fault fell", async ({ app, page }) => {
  await app.choose("More", "Play");
  await app.click("Take t to C", "Take a to D");
  await app.expectMarked(":has(.truth)", ["D"]);
  await app.expectMarked(".believed", ["B", "D"]);
  await expect(page.getByTestId("alarm")).toHaveText("The alarm has not fired.");
  await app.click("Take d to F", "Take a to G");
  await expect(page.getByTestId("alarm")).toHaveText(
    "The alarm fired after 2 observations, and the fault fell after 3 observations.",
  );
  await expect(page.getByTestId("funnel")).toContainText(/alarm.*fault/);
  await app.fill("Alarm's longest wait", "1");
  await expect(page.getByTestId("alarm")).toContainText("this alarm has not fired");
});

test("a random walk pauses, and its seed repeats it", async ({ app, page }) => {
  await app.example("Production line");
  await app.choose("More", "Play");
  const moves = page.getByTestId("true-run").locator(".move");
  const walk = async () => {
    await app.fill("Seed", "7");
    await app.click("Start again", "Random walk");
    await expect(moves.nth(4)).toBeVisible();
    await app.click("Pause");
    return (await moves.allTextContents()).slice(0, 5);
  };
  expect(await walk()).toEqual(await walk());
});

test("the advised sensor is applied in one undoable click, and the predictor is exported", async ({ app, page }) => {
  await app.example("Production line");
  await app.click("Why not 1?", "Which sensors would help?");
  await expect(page.locator("[data-list=Add]")).toHaveText("burr");
  await expect(page.locator('[data-list="Present, not needed"]')).toContainText("feed");
  await expect(page.getByTestId("sensors")).toContainText("counted in observations of the new set");
  await app.click("Apply");
  await expect(app.verdict).toContainText("Every fault is announced at least");
  expect(`${await app.download("Predictor as C99")}`).toContain("burr");
  expect(`${await app.download("Predictor as Rust (no_std)")}`).toContain("no_std");
  await app.click("Undo");
  await expect(app.verdict).toContainText("no sure warning");
  await page.getByRole("switch", { name: "burr can have a sensor" }).click();
  await expect(page.getByTestId("sensors")).toContainText(/No choice of sensors.*two runs look the same/);
});

test("a network's witness names what each step changes", async ({ app }) => {
  await app.example("Production line");
  await app.click("Why not 1?");
  const firstMoves = app.view.locator("tbody td").first().locator(".place");
  await expect(firstMoves).toHaveText(["the initial state", "die: chipped", "die: burred", "feeder: loaded"]);
});
