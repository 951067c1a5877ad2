import { readFileSync } from "node:fs";
import { expect, model, shared, test } from "./app.js";

const pump = [
  ["ok", "run", "ok"],
  ["ok", "wear", "worn"],
  ["worn", "rattle", "loose"],
  ["loose", "run", "dead"],
  ["dead", "run", "dead"],
];
const lamps = Array.from({ length: 6 }, (_, k) => [["off", `switch${k}`, "on"]]);
const factory = model("factory", [pump, ...lamps], { faulty: ["dead"], events: [{ name: "wear", observable: false }] });

const surface = (page) => page.getByTestId("graph");
const nodes = (page) => surface(page).locator(".state .body");

async function expectAllInView(page) {
  const outside = () =>
    surface(page).evaluate((pane) => {
      const room = pane.getBoundingClientRect();
      const boxes = [...pane.querySelectorAll(".body")].map((node) => node.getBoundingClientRect());
      return boxes.filter(
        (b) => b.left < room.left || b.right > room.right || b.top < room.top || b.bottom > room.bottom,
      ).length;
    });
  await expect(nodes(page).first()).toBeVisible();
  await expect.poll(outside).toBe(0);
}

async function openFactory(app, view) {
  await app.open(factory);
  await expect(app.state("loose")).toBeVisible();
  await app.choose("More", view);
}

test("a small graph opens whole, and pans, zooms, fits and fills the window", async ({ app, page }) => {
  await app.example("Figure 3a");
  await app.choose("More", "Twin plant");
  await expect(nodes(page)).toHaveCount(17);
  await expectAllInView(page);
  const where = () => app.centre(nodes(page).last());
  const start = await where();
  const expectMoved = (x, y) =>
    expect.poll(() => where().then((at) => Math.hypot(at.x - start.x - x, at.y - start.y - y))).toBeLessThan(1.5);

  await app.drag(start, { x: start.x - 50, y: start.y - 40 });
  await expectMoved(-50, -40);
  await expect(page.getByTestId("history")).toHaveText("");
  await page.mouse.wheel(0, 30);
  await expectMoved(-50, -70);
  await app.press("ArrowLeft");
  await expectMoved(10, -70);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect.poll(async () => (await where()).radius).toBeGreaterThan(start.radius * 1.2);
  await app.press("0");
  await expectMoved(0, 0);

  await app.click("Fill the window");
  await expect.poll(async () => (await surface(page).boundingBox()).width).toBe(page.viewportSize().width);
  await expectAllInView(page);
  await app.press("Escape");
  await expectMoved(0, 0);
});

test("a click unfolds a node in place, and there is a way back", async ({ app, page }) => {
  await openFactory(app, "Product");
  const dead = app.button("M0: dead: [0, 0]");
  const [before, count] = [await app.centre(dead.locator(".body")), await nodes(page).count()];
  await expect(app.button("Unfold M0: dead: 6 hidden")).toBeVisible();
  await dead.click();
  await expect(nodes(page)).toHaveCount(count + 6);
  const after = await app.centre(dead.locator(".body"));
  expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(120);
  expect(after.radius).toBeCloseTo(before.radius, 0);
  await app.click("Take the stepper here");
  await app.expectPrediction(0, 0);
  await app.click("Fold M0: dead");
  await expect(nodes(page)).toHaveCount(count);
  await app.button("Unfold M0: dead: 6 hidden").focus();
  await app.press("Enter");
  await expect(nodes(page)).toHaveCount(count + 6);
  await app.press("Backspace");
  await expect(nodes(page)).toHaveCount(count);
});

test("what is shown exports as a picture", async ({ app, page }) => {
  const download = async (format) => {
    const waiting = page.waitForEvent("download");
    await app.click(format);
    return readFileSync(await (await waiting).path());
  };
  await app.choose("More", "Predictor");
  expect(`${await download("TikZ")}`).toContain("\\fwstate{E, F}{$[1,2]$}");
  await openFactory(app, "Twin plant");
  expect(`${await download("SVG")}`).toContain("M0: </tspan>ok ~ worn");
  expect((await download("PNG")).subarray(1, 4).toString()).toBe("PNG");
});

test("a real network's nodes name their automata", async ({ app, page }) => {
  await app.open(shared("corpus/wmod/tiagopossato__MesaGiratoriaModular.wmod"));
  await page.getByLabel("Find an event or state").fill("b3");
  await page.locator(".picker").getByRole("button", { name: "b3", exact: true }).click();
  for (const view of ["Twin plant", "Predictor", "Product"]) {
    await app.choose("More", view);
    await expect(surface(page).locator(".owner").first()).toBeAttached();
    await expect(surface(page)).not.toContainText(/[|…]/);
  }
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 844 } });

  test("two fingers zoom, and a tap unfolds", async ({ app, page, context }) => {
    await openFactory(app, "Product");
    await app.button("Fill the window").tap();
    await expectAllInView(page);
    const [{ radius }, count] = [await app.centre(nodes(page).first()), await nodes(page).count()];
    const session = await context.newCDPSession(page);
    const touch = (type, xs) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x, id) => ({ x, y: 400, id })) });
    await touch("touchStart", [100, 300]);
    await touch("touchMove", [120, 280]);
    await touch("touchEnd", []);
    await expect.poll(async () => (await app.centre(nodes(page).first())).radius).toBeCloseTo(radius * 0.8, 0);
    await app.button("M0: dead: [0, 0]").tap();
    await expect(nodes(page)).toHaveCount(count + 6);
  });
});
