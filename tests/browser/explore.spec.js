import { expect, FIGURE_1, test } from "./app.js";

test("opens on Figure 1, already analysed", async ({ app }) => {
  await expect(app.verdict).toHaveText(
    "Every fault is announced at least 1 observation ahead, and then comes within 2.",
  );
  await app.expectBounds([2, "inf", "inf"]);
  await expect(app.canvas.locator(".interval")).toHaveText([
    "[3, ∞]",
    "[3, ∞]",
    "[3, ∞]",
    "[2, ∞]",
    "[2, 2]",
    "[1, 1]",
    "[0, 0]",
  ]);
  await app.expectMarked(".believed", ["A", "C"]);
});

test("Figure 1 is drawn with the mouse, analysed and stepped", async ({ app }) => {
  await app.click("New");
  const places = {
    A: [160, 140],
    B: [320, 140],
    C: [160, 300],
    D: [320, 300],
    E: [480, 140],
    F: [480, 300],
    G: [640, 300],
  };
  for (const [name, [x, y]] of Object.entries(places)) {
    await app.clickAt(app.spot(x, y), { clickCount: 2 });
    await app.enter(name);
  }
  for (const [from, event, to] of FIGURE_1.map((line) => line.split(" "))) {
    await app.drag(app.rim(from), app.at(to));
    await app.enter(event);
    if (event === "t") await app.click("Unobservable");
    await app.press("Escape");
  }
  await app.clickAt(app.at("G"));
  await app.click("Faulty");

  await app.expectBounds([2, "inf", "inf"]);
  for (const [event, min, max] of [
    ["a", 2, "inf"],
    ["d", 1, 2],
    ["c", 1, 1],
    ["a", 0, 0],
  ]) {
    await app.observe(event);
    await app.expectPrediction(min, max);
  }
  await app.click("Events");
  await app.page.getByRole("switch", { name: "t is observable" }).click();
  await app.expectBounds([1, "inf", "inf", "inf"]);
  await expect(app.verdict).toContainText("comes within 1");
  await expect(app.canvas.locator(".arrow.unobservable")).toHaveCount(0);
  await expect(app.page.getByTestId("funnel").locator(".step")).toHaveCount(5);
});

test("every example opens with a verdict and something to try", async ({ app, page }) => {
  const verdicts = {
    "Figure 2a": "1 observation ahead, and then comes within 1",
    "Figure 2b": "2 observations ahead, and then comes within 3",
    "Figure 3a": "Which fault should be predicted?",
    "Aircraft hydraulic pump": "30 minutes ahead, and then comes within 45",
    "Slipping belt": "it can then come before the next observation",
    "Production line": "no sure warning",
    "Two overloads": "2 observations ahead, and then comes within 2",
  };
  for (const [title, verdict] of Object.entries(verdicts)) {
    await app.example(title);
    await expect(app.verdict).toContainText(verdict);
    if (title !== "Figure 3a") await expect(page.locator("[data-fact=Diagnosable] b")).toHaveText("Yes");
    await expect(page.locator(".description")).toContainText(/Observe|Click|Open/);
  }
});

test("the matrix, the arcs and the stepper are linked", async ({ app }) => {
  await app.clickAt(app.at("E"));
  await expect(app.canvas.locator("[data-look-alike]")).toHaveAttribute("data-look-alike", "F");
  await app.click("Look-alikes ~", "All pairs");
  await expect(app.view.locator("tr.lit th")).toHaveText("E");
  await expect(app.button("E ~ F: [1, 2]")).toHaveClass(/ringed/);
  await app.button("B ~ D: [2, ∞]").hover();
  await app.expectMarked(".lit", ["B", "D"]);
  await app.click("E ~ F: [1, 2]");
  await expect(app.page.getByTestId("history")).toHaveText("ad");
  await app.expectMarked(".believed", ["E", "F"]);
});

test("the history goes back and forward, keeps an impossible observation, and is replayed after an edit", async ({
  app,
  page,
}) => {
  await app.fill("Type or paste observations", "a, d b");
  const note = page.getByTestId("stepper-note");
  await expect(note).toHaveText(/Step 3: b cannot be observed here.*a.*c/);
  await app.expectPrediction(1, 2);
  await app.click("Back");
  await app.expectPrediction(2, "inf");
  await app.click("Forward");
  await app.drag(app.rim("E"), app.at("G"));
  await app.enter("b");
  await expect(note).toBeEmpty();
  await app.click("Forward");
  await app.expectPrediction(0, 0);
  await app.click("Reset");
  await app.expectPrediction(3, "inf");
});

test("problems point at their place and offer a fix", async ({ app }) => {
  await app.drag(app.rim("E"), app.spot(820, 80));
  await app.enter("x");
  await app.click(/^Problems/);
  await expect(app.view).toContainText("Dead end at H");
  await app.click("Show");
  await app.expectMarked(".selected", ["H"]);
  await app.click("Add an observable loop");
  await expect(app.view).toContainText("Nothing is odd");

  await app.clickAt(app.at("A"));
  await app.click("Initial");
  await expect(app.verdict).toContainText("has no initial state");
  await app.click("Make A initial");
  await app.expectPrediction(3, "inf");
});
