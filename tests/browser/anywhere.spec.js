import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { App, expect, model, root, test } from "./app.js";

const TABS = ["Look-alikes ~", "Events", /^Problems/];
const MORE = ["Witness", "How is this computed?", "Play", "Sensors", "Predictor", "Twin plant", "Product", "Text"];

async function inEveryView(app, check) {
  await check("Bounds");
  for (const view of [...TABS, ...MORE]) {
    if (view === "Witness") await app.click(/^Why not \d/);
    else if (MORE.includes(view)) await app.choose("More", view);
    else await app.click(view);
    await app.settled();
    await check(view);
  }
}

test("the single file works alone and offline, worker included", async ({ page, context }, info) => {
  copyFileSync(join(root, "dist/forewarn.html"), info.outputPath("alone.html"));
  await context.setOffline(true);
  const app = await new App(page).start(pathToFileURL(info.outputPath("alone.html")).href);
  await app.expectBounds([2, "inf", "inf"]);
  await app.observe("a");
  await app.expectPrediction(2, "inf");
  expect(page.workers().length).toBeGreaterThan(0);
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in any view, in ${colorScheme}`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    const check = async (view) => {
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect
        .soft(
          serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          `${view}`,
        )
        .toEqual([]);
    };
    await app.observe("a", "d");
    await app.clickAt(app.at("E"));
    await inEveryView(app, check);
    await app.open(model("faultless", [[["x", "fail", "y"]]]));
    await app.click("Later", "Choose the fault");
    for (const menu of ["Documents", "Export", "Help and shortcuts"]) {
      await app.click(menu);
      await check(menu);
    }
  });
}

test("the verdict and the prediction are live regions that stay in place", async ({ app, page }) => {
  const regions = await page
    .locator("[role=status]:is([data-testid=verdict], [data-testid=prediction])")
    .elementHandles();
  await app.example("Figure 2b");
  await app.observe("a");
  const heard = () =>
    Promise.all(regions.map((region) => region.evaluate((node) => node.isConnected && node.textContent)));
  await expect.poll(heard).toEqual([expect.stringContaining("comes within 3"), "Fault in 2 to 3 observations"]);
});

test("the theme follows the system until it is chosen", async ({ app, page }) => {
  await app.click("Dark theme");
  await page.reload();
  await expect(app.button("Light theme")).toBeVisible();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 22, 28)");
});

test("no view overflows a screen 390 pixels wide", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await app.example("Production line");
  await inEveryView(app, async (view) =>
    expect(await page.evaluate(() => document.documentElement.scrollWidth), `${view}`).toBe(390),
  );
});

test("odd names stay text in every view and export", async ({ app, page }) => {
  const names = ["<b>x</b>", 'a"b', "50%_{", "é", "泵"];
  const steps = names.map((name, at) => [name, name, names[Math.min(at + 1, 4)]]);
  await app.open(model("<i>odd</i>", [[[names[0], names[4], names[0]], ...steps]], { faulty: [names[4]] }));
  await expect(app.canvas.locator(".name")).toHaveText(names);
  await app.observe(...names.slice(0, 3));
  await inEveryView(app, () => expect(page.locator("b:text-is('x'), i:text-is('odd')")).toHaveCount(0));

  const texts = async (item) =>
    page.evaluate(
      (svg) =>
        [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map(
          (text) => text.textContent,
        ),
      `${await app.download(item)}`,
    );
  expect(await texts("Drawing as SVG")).toEqual(expect.arrayContaining(names));
  expect(await texts("Funnel as SVG")).toEqual(expect.arrayContaining(names.slice(0, 3)));
  expect(await texts("Bounds as SVG")).toContain("comes within j");
  expect(`${await app.download("Drawing as TikZ")}`).toContain("50\\%\\_\\{");
  const png = await app.download("Drawing as PNG");
  expect([`${png.subarray(1, 4)}`, png.readUInt32BE(16) > 1500]).toEqual(["PNG", true]);
  expect((await app.saved()).automata[0].states.map((state) => state.name)).toEqual(names);
});
