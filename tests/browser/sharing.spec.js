import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { App, expect, file, root, test } from "./app.js";

test("from a file, Share gives a copy of the page that a colleague can open", async ({ page, browser }, info) => {
  const app = await new App(page).start(pathToFileURL(join(root, "dist/forewarn.html")).href);
  await app.observe("a", "d");
  await app.fill("Title", '"</script><b>Mine');
  await app.click("Share");
  await expect(page.getByLabel("Link")).toHaveCount(0);
  const download = page.waitForEvent("download");
  await app.click("Download a copy to send");
  const copy = info.outputPath("copy.html");
  await (await download).saveAs(copy);
  expect(readFileSync(copy, "utf8")).not.toContain(root);

  const colleague = await new App(await browser.newPage()).start(pathToFileURL(copy).href);
  await colleague.expectPrediction(1, 2);
  await expect(colleague.page.getByLabel("Title")).toHaveValue('"</script><b>Mine');
  await colleague.click("Documents");
  await expect(colleague.page.getByTestId("storage")).toContainText("Firefox ties it to this file's path");
  await colleague.page.close();
});

test("other tools' formats load only when a file is opened, and a failed fetch can be tried again", async ({
  page,
  context,
}) => {
  let fetches = 0;
  await context.route(/full\.wasm/, (route) => (++fetches === 1 ? route.abort() : route.continue()));
  const app = await new App(page).start();
  await app.example("Production line");
  expect(fetches).toBe(0);
  const table = file("pump.csv", "from,event,to\nok,fail,dead\n");
  await app.open(table);
  await expect(app.alert).toContainText("of a connection");
  await app.open(table);
  await app.expectStates(["ok", "dead"]);
});

test("the first saved edit asks for persistent storage, and Documents says what clears it", async ({ page }) => {
  await page.addInitScript(() => {
    window.asked = 0;
    navigator.storage.persist = async () => ++window.asked > 0;
  });
  const app = await new App(page).start();
  await app.click("Documents");
  await expect(page.getByTestId("storage")).toContainText(/disk is nearly full.*Safari deletes it after a week/);
  expect(await page.evaluate(() => window.asked)).toBe(0);
  await app.fill("Title", "Mine");
  await app.click("Documents");
  await expect(page.getByTestId("storage")).toContainText("site data deletes it. Safari");
  expect(await page.evaluate(() => window.asked)).toBe(1);
});

test("a log with cases has a prediction for each, and unknown events can be skipped", async ({ app, page }) => {
  const log = "machine,time,event\nM1,08:00,a\nM2,08:01,a\nM2,08:02,beep\nM2,08:03,d\nM1,07:00,b\n";
  await page.getByTestId("log").setInputFiles(file("shift.csv", log));
  await app.expectPrediction(3, "inf");
  await expect(page.getByLabel("Notices")).toContainText("shift.csv:6: time goes back");
  const cases = page.getByLabel("Case", { exact: true });
  await expect(cases.locator("option")).toHaveText(["M1 · fault in 3 to ∞", "M2 · does not fit the model"]);
  await app.click("Skip unknown events");
  await expect(cases.locator("option")).toHaveText(["M2 · fault in 1 to 2", "M1 · fault in 3 to ∞"]);
  await cases.focus();
  await app.press("ArrowUp");
  await app.expectPrediction(1, 2);
});
