import { readFileSync } from "node:fs";
import { App, expect, file, model, test } from "./app.js";

const small = model("small", [[["x", "go", "y"]]], { faulty: ["y"] });

async function rename(app, from, to) {
  await app.clickAt(app.at(from), { clickCount: 2 });
  await app.enter(to);
  await expect(app.state(to)).toBeVisible();
}

async function documents(app) {
  await app.click("Documents");
  const titles = await app.page.getByRole("list", { name: "Your documents" }).locator(".item > span").allTextContents();
  await app.click("Documents");
  return titles;
}

async function link(app) {
  await app.click("Share");
  const address = await app.page.getByLabel("Link").inputValue();
  await app.click("Share");
  return address;
}

test("work survives a reload, and nothing that opens overwrites it", async ({ app, page }) => {
  expect(await documents(app)).toEqual([]);
  await app.observe("a");
  await rename(app, "A", "mine");
  await app.fill("Title", "My work");
  await page.reload();
  await app.expectPrediction(2, "inf");
  await app.click("New");
  await app.example("Figure 1");
  await rename(app, "B", "other");
  await app.open(small);
  await app.expectStates(["x", "y"]);
  expect(await documents(app)).toEqual(["small", "Figure 1", "My work"]);
  await app.choose("Documents", "My work");
  await app.expectStates(["mine", ..."BCDEFG"]);

  await app.click("Documents", "Delete small", "Documents");
  await page.locator(".notice").getByText("Undo").click();
  expect(await documents(app)).toContain("small");
});

test("a link opens in a second tab with its observations, and leaves the first tab's work whole", async ({
  app,
  context,
}) => {
  await app.observe("a", "d");
  const address = await link(app);
  await rename(app, "A", "first");
  const second = await new App(await context.newPage()).start(address);
  await second.expectPrediction(1, 2);
  await rename(second, "A", "second");
  await second.page.reload();
  await expect(second.state("second")).toBeVisible();
  await app.page.reload();
  await expect(app.state("first")).toBeVisible();
  expect(await documents(app)).toHaveLength(2);
});

test("a stale tab never overwrites newer edits", async ({ app, context }) => {
  await rename(app, "A", "shared");
  const stale = await new App(await context.newPage()).start();
  await rename(app, "B", "newer");
  await rename(stale, "C", "stale");
  await expect(stale.page.locator(".notice")).toContainText("works on a copy");
  await Promise.all([app.page.reload(), stale.page.reload()]);
  await app.expectStates(["shared", "newer", ..."CDEFG"]);
  await stale.expectStates(["shared", "B", "stale", ..."DEFG"]);
});

test("a cut-off link gets a clear message, and the open work stays", async ({ app, page }) => {
  await rename(app, "A", "mine");
  await page.goto((await link(app)).slice(0, -40));
  for (const _ of ["as it is pasted", "and on loading"]) {
    await expect(app.alert).toContainText("This link is cut off");
    await expect(app.state("mine")).toBeVisible();
    await page.reload();
  }
});

const storages = {
  full: () => {
    for (let size = 1 << 22, key = 0; size >= 1; ) {
      try {
        localStorage.setItem(`${key++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  },
  off: () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
};

for (const [condition, arrange] of Object.entries(storages)) {
  test(`if storage is ${condition}, the page says so, offers the download and keeps the work`, async ({ page }) => {
    await page.addInitScript(arrange);
    const app = await new App(page).start();
    await rename(app, "A", "mine");
    await expect(app.alert).toContainText(`storage is ${condition}`);
    const download = page.waitForEvent("download");
    await app.click("Download it");
    expect((await download).suggestedFilename()).toBe("figure-1.json");
    await app.click("New");
    await app.choose("Documents", "Figure 1");
    await expect(app.state("mine")).toBeVisible();
  });
}

test("a version 1 document opens, and one that cannot be read is kept", async ({ app, page, context }) => {
  const stored = {
    "forewarn:document:old": `{"version":1,"name":"small","saved":5.0,"observations":["go"]}\n${small.buffer}`,
    "forewarn:document:future": '{"version":99}\nwho knows',
  };
  await page.evaluate((stored) => Object.assign(localStorage, stored) && null, stored);
  await (await new App(await context.newPage()).start()).expectPrediction(0, 0);
  await app.choose("Documents", "Cannot be read; kept as it is");
  await expect(app.alert).toContainText("newer version");
  await rename(app, "A", "mine");
  expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(stored);
});

test("a saved file opens as it was", async ({ app }) => {
  await app.example("Production line");
  const saved = await app.download("Forewarn JSON");
  await app.click("New");
  await app.open(file("line.json", saved));
  await expect(app.state("sharp")).toBeVisible();
  expect(await app.saved()).toEqual(JSON.parse(saved));
});

test("typing that has not reached the model is not lost", async ({ app, page }) => {
  await app.choose("More", "Text");
  await page.getByLabel("The automaton as text").fill("C x D\nD y");
  await app.clickAt(app.at("G"));
  await app.press("Delete");
  const download = page.waitForEvent("download");
  await app.click("Download it");
  expect(readFileSync(await (await download).path(), "utf8")).toBe("C x D\nD y");

  await page.getByLabel("Title").click();
  await app.press("End", "x");
  await page.reload();
  await expect(page.getByLabel("Title")).toHaveValue("Figure 1x");
});
