import { expect, test } from "./app.js";

test("durations and weights are typed, checked, and make the file version 2", async ({ app, page }) => {
  await app.click("Events");
  await expect(page.getByLabel("Duration of a")).toHaveCount(0);
  await app.click("Add durations or weights");
  for (const [typed, cause] of [
    ["1.5", "whole number"],
    ["-2", "cannot be negative"],
  ]) {
    await app.fill("Duration of a", typed);
    await expect(app.alert.last()).toContainText(cause);
  }
  expect((await app.saved()).version).toBe(1);

  await app.fill("Duration of a", "15");
  await app.fill("Unit of time", "minutes");
  await app.fill("Weight of b", "0.25");
  await app.clickAt(app.centre(app.label("b")));
  await app.fill("Weight of this b", "3");
  await page.reload();
  const saved = await app.saved();
  expect(saved).toMatchObject({ version: 2, time_unit: "minutes", automata: [{ weights: [["B", "b", "A", 3]] }] });
  expect(saved.events).toEqual(
    expect.arrayContaining([
      { name: "a", duration: 15 },
      { name: "b", weight: 0.25 },
    ]),
  );
});
