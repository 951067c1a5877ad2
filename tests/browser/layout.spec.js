import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { App, expect, model, root, test } from "./app.js";

const STEPS = "A a B,B b C,C c D,D d E,A skip D,E back A,B jump E,C stay C".split(",").map((step) => step.split(" "));
const UNDRAWN = model("undrawn", [STEPS], { faulty: ["E"] });

const routed = async (app) => ((await app.saved()).automata[0].routes ?? []).map(([from, to]) => from + to).sort();
const ALL_ROUTED = ["AB", "AD", "BC", "BE", "CD", "DE", "EA"];

async function openUndrawn(app) {
  await app.open(UNDRAWN);
  await expect(app.label("skip")).toBeVisible();
  await app.settled();
}

test("Graphviz is fetched for a file with no drawing, and not for an example", async ({ page, context }) => {
  const fetched = [];
  context.on("request", (request) => request.url().includes("graphviz.js") && fetched.push(request.url()));
  const app = await new App(page).start();
  await app.example("Figure 2b");
  await app.expectBounds([2, 3, "inf"]);
  expect(fetched).toEqual([]);
  await openUndrawn(app);
  expect(await routed(app)).toEqual(ALL_ROUTED);
  expect(fetched).toHaveLength(1);
});

test("with Graphviz out of reach a file is still laid out, and the next layout tries again", async ({
  app,
  context,
}) => {
  await context.route(/graphviz\.js/, (route) => route.abort());
  await openUndrawn(app);
  expect(await routed(app)).toEqual([]);
  expect((await app.at("B")).x).toBeGreaterThan((await app.at("A")).x);
  await context.unrouteAll();
  await app.click("Lay out automatically");
  await expect.poll(() => routed(app)).toEqual(ALL_ROUTED);
});

test("the one-file page lays out offline, and carries Graphviz's notice", async ({ page, context }, info) => {
  copyFileSync(join(root, "dist/forewarn.html"), info.outputPath("alone.html"));
  await context.setOffline(true);
  const app = await new App(page).start(pathToFileURL(info.outputPath("alone.html")).href);
  await openUndrawn(app);
  expect(await routed(app)).toEqual(ALL_ROUTED);
  const notice = readFileSync(join(root, "dist/graphviz-notice.txt"), "utf8");
  expect(notice).toMatch(/Eclipse Public License[\s\S]*graphviz-[\d.]+tar/);
  expect(readFileSync(info.outputPath("alone.html"), "utf8").includes(notice)).toBe(true);
});

test("routes outlast a drag and a reload, and a bend replaces one", async ({ app, page }) => {
  await openUndrawn(app);
  const before = await app.at("D");
  await app.drag(before, { x: before.x + 10, y: before.y + 30 });
  await app.clickAt(app.centre(app.label("skip")));
  await app.press("b");
  const left = ALL_ROUTED.filter((ends) => ends !== "AD");
  expect(await routed(app)).toEqual(left);
  await page.reload();
  await app.settled();
  expect(await routed(app)).toEqual(left);
});
