import AxeBuilder from "@axe-core/playwright";
import { expect, model, test } from "./app.js";

const HOW = "How is this computed?";
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true };
const faultless = model("faultless", [[["x", "fail", "y"]], [["u", "go", "u"]]]);

test("a term explains itself to the pointer and to the keyboard", async ({ app, page }) => {
  const tip = page.getByRole("tooltip");
  await app.button("Alarm").hover();
  await expect(tip).toContainText("most papers call “predictable” or “prognosable”");
  await app.verdict.hover();
  await expect(tip).toHaveCount(0);

  await app.button("Lead").focus();
  await app.press("Enter");
  await expect(tip).toContainText("How many observations ahead");
  await app.press("Escape");
  await expect(tip).toHaveCount(0);
  await app.press("Enter", "Tab");
  await expect(tip).toHaveCount(0);
});

test("with no fault marked, the page asks for one beside the drawing and gives no verdict", async ({ app, page }) => {
  await app.open(faultless);
  const picker = await page.getByRole("region", { name: /^Which events/ }).boundingBox();
  const canvas = await app.canvas.boundingBox();
  expect(picker.x).toBeGreaterThanOrEqual(canvas.x + canvas.width);
  await app.click("Later");
  await app.settled();
  await expect(app.verdict).toHaveText("Which fault should be predicted?");
  await expect(app.button("Observe fail")).toBeVisible();
  expect(await page.getByRole("region", { name: "Stepper" }).innerText()).not.toMatch(/∞|never|No fault/);
});

test("a fault that no run reaches is still a verdict", async ({ app }) => {
  const steps = [
    ["x", "a", "x"],
    ["y", "a", "y"],
  ];
  await app.open(model("safe", [steps], { faulty: ["y"] }));
  await expect(app.verdict).toHaveText("No fault can occur.");
});

test("a bound of ∞ is not coloured as one that holds", async ({ app, page }) => {
  await app.expectBounds([2, "inf", "inf"]);
  await expect(page.locator('[data-cell="2,∞"] rect')).toHaveCSS("fill", "rgb(255, 255, 255)");
  await expect(page.locator('[data-cell="2,∞"]')).toHaveAccessibleName(/no sure warning/);
});

test("the algorithms are stepped on the drawing, and end at the bounds", async ({ app, page }) => {
  const told = page.getByTestId("lesson-step");
  const table = () => page.locator("[data-bound]").evaluateAll((all) => all.map((row) => row.dataset.bound));
  await app.click(HOW);
  await expect(app.state("F")).toContainText("[?, ?]");
  await app.click("Next step");
  await expect(told).toContainText("dmin = 0 + 1 = 1");
  await expect(app.state("F")).toContainText("[1, ?]");
  await app.click("Previous step");
  await expect(app.state("F")).toContainText("[?, ?]");

  await app.click("p[i]");
  await expect.poll(table).toEqual(["1", "2", "3"]);
  await app.click("Previous step");
  await expect(app.canvas.locator(".look-alike")).toHaveCount(3);
  expect((await new AxeBuilder({ page }).setLegacyMode().include(".panel").analyze()).violations).toEqual([]);

  await page.getByRole("slider", { name: "Step" }).focus();
  await app.press("End", "ArrowLeft", "ArrowLeft");
  await app.click("Play");
  await expect(told).toContainText("so the lead is 1.");
  await expect(app.button("Play")).toBeVisible();
  expect(await table()).toEqual(["2", "inf", "inf"]);

  await app.click("dmin", "Bounds");
  await expect(app.state("F")).toContainText("[1, 1]");
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a tap opens a term within the screen, and a tap elsewhere closes it", async ({ app, page }) => {
    for (const word of ["Diagnosable", "Belief", "Funnel"]) {
      await app.button(word).scrollIntoViewIfNeeded();
      await app.button(word).tap();
      await expect(page.getByRole("tooltip")).toBeInViewport({ ratio: 1 });
      await page.touchscreen.tap(2, 2);
      await expect(page.getByRole("tooltip")).toHaveCount(0);
    }
  });

  test("a step is seen with its drawing, and the fault picker at once", async ({ app, page }) => {
    await app.click(HOW);
    await expect(page.getByTestId("lesson-step")).toBeInViewport({ ratio: 0.99 });
    await expect(app.state("G")).toBeInViewport({ ratio: 1 });
    await app.open(faultless);
    await expect(app.button("fail")).toBeInViewport({ ratio: 1 });
  });
});
