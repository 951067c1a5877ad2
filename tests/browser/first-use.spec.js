// What someone who is new to the page must be able to see.
import { expect, model, test } from "./app.js";

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 } });

  test("the drawing and the verdict are on the first screen", async ({ app }) => {
    for (const example of ["Figure 1", "Production line"]) {
      await app.example(example);
      await expect(app.canvas).toBeInViewport({ ratio: 0.99 });
      await expect(app.verdict).toBeInViewport({ ratio: 0.99 });
    }
  });

  test("a witness comes into view, and plays with the drawing in sight", async ({ app, page }) => {
    await app.click(/^Why not \d/);
    await expect(page.getByTestId("witness")).toBeInViewport({ ratio: 0.99 });
    await app.click("Play both runs");
    await expect(app.canvas.locator(".token.faulty-run")).toBeInViewport();
    await page.locator(".runs tbody tr").last().click();
    await expect(app.canvas).toBeInViewport({ ratio: 0.99 });
  });
});

test("Next says how many events lie past two rows, and unfolds", async ({ app, page }) => {
  const more = page.locator(".stepper").getByRole("button", { name: /^\d+ more$/ });
  await expect(more).toHaveCount(0);
  const steps = Array.from({ length: 30 }, (_, at) => ["ok", `event${at}`, "dead"]);
  await app.open(model("many", [steps], { faulty: ["dead"] }));
  await expect(more).toBeVisible();
  const hidden = () =>
    page.locator(".options").evaluate((list) => {
      const below = (button) => button.getBoundingClientRect().bottom > list.getBoundingClientRect().bottom;
      return [...list.children].filter(below).length;
    });
  await expect.poll(async () => (await more.textContent()) === `${await hidden()} more`).toBe(true);
  await more.click();
  await expect.poll(hidden).toBe(0);
  await app.click("Fewer");
  await expect(more).toBeVisible();
});

test("a pasted log can be seen before it is read", async ({ app, page }) => {
  const box = page.getByLabel("Type or paste observations");
  await box.click();
  await page.keyboard.insertText("a\nd\nc\n");
  await expect.poll(() => box.evaluate((area) => area.scrollHeight <= area.clientHeight + 1)).toBe(true);
  await app.click("Read 3 lines");
  await app.expectPrediction(1, 1);
  await expect(box).toHaveValue("");
  await expect(box).toHaveAttribute("rows", "1");
});
