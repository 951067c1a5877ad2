import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { expect, model, test } from "./app.js";

/** Exports the report and opens it from the disk. Returns all that it then asks for. */
async function openReport(app) {
  const path = test.info().outputPath("report.html");
  writeFileSync(path, await app.download("Report"));
  await app.page.goto("about:blank");
  const requests = [];
  app.page.on("request", (request) => requests.push(request.url()));
  await app.page.goto(pathToFileURL(path).href);
  return requests;
}

/** For each picture, whether all of it lies within the page's width. */
function fitting(page) {
  return page
    .locator("figure svg")
    .evaluateAll((all) =>
      all.map((svg) => svg.getBoundingClientRect()).map((box) => box.width > 0 && box.right <= innerWidth),
    );
}

test("the report stands alone, with the page's verdict and every automaton", async ({ app, page }) => {
  await app.example("Production line");
  const verdict = await app.verdict.textContent();
  const names = (await app.saved()).automata.map(({ name }) => name);
  expect(await openReport(app)).toEqual([page.url()]);
  await expect(page.locator(".headline")).toHaveText(verdict);
  await expect(page.locator("h2")).toHaveText(["Verdict", "Model", "Bounds", "Witnesses", "Sensors", "Problems"]);
  await expect(page.locator("#model figcaption b")).toHaveText(names);
  await expect(page.locator("#model figure:has(.interval)")).toHaveCount(names.length);
  await expect(page.locator("#witnesses .trail.faulty-run").first()).toHaveCSS("stroke", "rgb(194, 47, 58)");
  await expect(page.locator("script, .missing")).toHaveCount(0);
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await page.setViewportSize({ width: 390, height: 800 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("odd names stay text in the report and on paper", async ({ app, page }) => {
  const names = ["<img src=x>", "</style><u>", 'a"b&amp;'];
  const steps = names.map((name, at) => [name, name, names[Math.min(at + 1, 2)]]);
  await app.open(model("<u>odd", [[[names[0], names[2], names[0]], ...steps]], { faulty: [names[2]] }));
  await expect(app.canvas.locator(".name")).toHaveText(names);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator("#printed .name")).toHaveText(names);
  await expect(page.locator("img, u")).toHaveCount(0);
  await openReport(app);
  await expect(page).toHaveTitle("<u>odd");
  await expect(page.locator("#model .name")).toHaveText(names);
  await expect(page.locator("img, u")).toHaveCount(0);
});

test("the printed page has every automaton whole and light, and editing has none of that", async ({ app, page }) => {
  await app.example("Production line");
  await app.click("Dark theme");
  const { automata } = await app.saved();
  const pictures = page.locator("#printed figure");
  await page.evaluate(() =>
    addEventListener("beforeprint", () => {
      window.printedCount = document.querySelectorAll("#printed figure").length;
    }),
  );
  await page.pdf();
  expect(await page.evaluate(() => window.printedCount)).toBe(automata.length);
  await expect(pictures).toHaveCount(0);

  await page.setViewportSize({ width: 670, height: 1000 });
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(await fitting(page)).toEqual(automata.map(() => true));
  await expect(page.locator("#printed figure:has(.interval)")).toHaveCount(automata.length);
  await expect(app.canvas).toBeHidden();
  await expect(app.verdict).toBeVisible();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
});
