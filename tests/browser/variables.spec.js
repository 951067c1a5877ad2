import { readdirSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { expect, file, model, shared, test } from "./app.js";

const TANK = "Overflowing tank";
const FILL = "fill when level < 9 do level := level + 1";

const now = (page, name) => page.locator(`[data-now=${name}]`);
const field = (page, label) => page.getByLabel(label, { exact: true });
const labelInput = (page) => field(page, "Events, separated by commas");

async function openLabel(app, event) {
  await app.clickAt(app.centre(app.label(event)), { clickCount: 2 });
  await expect(labelInput(app.page)).toBeFocused();
}

test("the tank's level narrows with the observations, and shows in every view", async ({ app, page }) => {
  await expect(app.button("Variables")).toHaveCount(0);
  await app.example(TANK);
  await expect(app.canvas.locator(".clause", { hasText: "when level < 9" })).toBeVisible();
  await app.click("Variables");
  await expect(now(page, "level")).toHaveText(/^0(\.\.|, )1$/);
  await app.observe(...Array(7).fill("fill"));
  await expect(now(page, "level")).toHaveText(/^7(\.\.|, )8$/);
  await app.expectPrediction(1, 2);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await app.click("Why not 2?");
  await expect(app.view).toContainText("level = 7");
  for (const view of ["Play", "Product", "Twin plant"]) {
    await app.choose("More", view);
    await expect(app.view).toContainText("level = ");
  }
  expect(String(await app.download("Report"))).toMatch(/<th[^>]*>level<\/th><td>0\.\.9<\/td>.*level &gt; 8/s);
});

test("a guard typed before its variable is kept, and the verdict leads on", async ({ app, page }) => {
  await app.open(model("Plain", [[["A", "a", "A"]]], { faulty: [] }));
  await app.click("Later");
  await openLabel(app, "a");
  await page.keyboard.type(FILL);
  await expect(page.locator(".name-box mark")).toHaveText("level");
  await app.press("Enter");
  await expect(app.verdict).toContainText("guard of fill");
  await page.reload();
  await app.click("Show the place");
  await expect(labelInput(page)).toHaveValue(FILL);
  await app.press("Escape");

  await app.click("Add the variable level", "Choose the fault");
  await page.locator(".picker").getByLabel("A fault when").click();
  await page.keyboard.type("le");
  await app.press("Tab");
  await app.enter(" > 2");
  await app.expectPrediction(3, 3);
});

test("names are completed on an arrow and in the text, where an error has its place", async ({ app, page }) => {
  await app.example(TANK);
  await openLabel(app, "stick");
  for (const begun of ["st", " w", "valve.f", " and fu"]) {
    await page.keyboard.type(begun);
    await expect(page.locator(".name-box .flaw")).toHaveCount(0);
    await app.press("Tab");
  }
  await expect(labelInput(page)).toHaveValue("stick when valve.filling and full");
  await app.press("Enter");

  await app.choose("More", "Text");
  const text = field(page, "The automaton as text");
  await expect(text).toHaveValue(/filling stick stuck when valve.filling and full\n$/);
  await text.click();
  await app.press("Control+End");
  await page.keyboard.type("stuck free filling when le");
  await app.press("Tab");
  await page.keyboard.type(" < lo");
  await expect(page.locator(".text-pane mark")).toHaveText("lo");
  await expect(page.getByTestId("text-error")).toContainText("Line 10");
  await expect(app.canvas.locator(".clause", { hasText: "when level < lo" })).toBeVisible();
});

test("the view adds, renames and deletes, and expressions follow", async ({ app, page }) => {
  await app.example(TANK);
  await app.click("Variables");
  await app.fill("Name of level", "depth");
  await expect(field(page, "A fault when")).toHaveValue("depth > 8");
  await expect(app.canvas.locator(".clause", { hasText: "when depth < 9" })).toBeVisible();

  await app.click("Add a variable");
  await expect(field(page, "Name of x")).toBeFocused();
  await app.enter("mode");
  await app.fill("Values of mode", "slow, fast");
  await app.fill("Start of mode", "any");
  await expect(now(page, "mode")).toHaveText("slow, fast");
  await app.fill("Start of mode", "off");
  await expect(app.alert).toContainText("cannot start at “off”");

  await app.click("Add a condition on an event");
  await app.fill("Condition 1", "mode = fast");
  await app.observe("fill");
  await expect(now(page, "mode")).toHaveText("fast");
  await app.click("Delete mode", "Bounds", "Show the place");
  await expect(field(page, "Condition 1")).toBeFocused();
  await app.click("Delete condition 1");
  await app.expectPrediction(7, "inf");
});

test("of 500 conditions a page is shown, with the wrong one and any that is sought", async ({ app, page }) => {
  const constraints = Array.from({ length: 500 }, (_, at) => ({ event: "a", needs: `n != ${at + 10}` }));
  constraints[321].needs = "n +";
  const automata = [{ name: "G", states: [{ name: "A", initial: true }], transitions: [["A", "a", "A"]] }];
  const variables = [{ name: "n", min: 0, max: 1, initial: 0 }];
  const content = { format: "forewarn", version: 2, variables, fault_condition: "n = 1", automata, constraints };
  await app.open(file("many.json", JSON.stringify(content)));
  await app.click("Show the place");
  await expect(field(page, "Condition 322")).toBeFocused();
  await expect(app.view.locator("li")).toHaveCount(11);
  await app.fill("Condition 322", "true");
  await app.click("Next rows");
  await expect(app.view).toContainText("11–20 of 500");
  await app.fill("Find a variable or condition", "!= 444");
  await expect(app.view.locator("li")).toHaveCount(1);
  await expect(field(page, "Condition 435")).toHaveValue("n != 444");
});

test("guards survive renaming, undo, the clipboard, a reload and a link", async ({ app, page }) => {
  await app.example(TANK);
  const guarded = async () => (await app.saved()).automata[0].transitions.filter((step) => step.length > 3);
  await openLabel(app, "stick");
  await app.enter("stick when valve.filling");
  await app.clickAt(app.at("filling"), { clickCount: 2 });
  await app.enter("rising");
  const renamed = await guarded();
  expect(renamed).toHaveLength(7);
  expect(renamed).toContainEqual(["rising", "stick", "stuck", { when: "valve.rising" }]);

  await app.clickAt(app.at("stuck"));
  await app.press("Delete");
  await app.expectStates(["rising", "draining"]);
  await app.click("Undo");
  await page.reload();
  expect(await guarded()).toEqual(renamed);

  await app.click("Share");
  const address = await page.getByLabel("Link").inputValue();
  await app.click("Share");
  await app.clickAt(app.at("stuck"));
  await app.press("Control+c", "Control+v");
  await app.expectStates(["rising", "draining", "stuck", "stuck2"]);
  expect(await guarded()).toContainEqual(["stuck2", "spill", "stuck2", { when: "level = 9" }]);

  await page.goto("about:blank");
  await app.start(address);
  expect(await guarded()).toEqual(renamed);
});

test("the tank goes into every export, and comes back from a Supremica module", async ({ app, page }) => {
  await app.example(TANK);
  for (const item of ["Drawing as SVG", "Drawing as TikZ"]) {
    expect(String(await app.download(item))).toContain("level := level + 1");
  }
  for (const item of ["UMDES/DESUMA", "libFAUDES", "JFLAP", "IDES", "CSV table", "Predictor as C99"]) {
    expect(String(await app.download(item))).toContain("drain");
  }
  const module = await app.download("Supremica module");
  await app.example("Figure 1");
  await app.open(file("tank.wmod", module));
  await expect(page.locator(".clause", { hasText: "when level < 9" })).toBeVisible();
});

test("the bridge opens, and its arrows leave out their own group", async ({ app, page }) => {
  const folder = shared("plants/industrial/bridge");
  await app.open(...readdirSync(folder).map((name) => join(folder, name)));
  await expect(page.getByRole("heading", { name: "80 automata" })).toBeVisible();
  await page.locator(".strip").getByTitle("LTS.presigns.ps1.A").click();
  await expect(app.canvas.locator('[data-automaton="LTS.presigns.ps1.A"] .events')).toHaveText(["…c_on", "…c_off"]);
});
