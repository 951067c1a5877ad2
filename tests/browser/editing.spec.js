import { expect, FIGURE_1, test } from "./app.js";

test("Figure 1 is drawn with the keyboard alone", async ({ app }) => {
  await app.button("New").focus();
  await app.press("Enter", "n", "Enter");
  const grow = async (direction, event) => {
    await app.press(`Control+Arrow${direction}`);
    await app.enter(event);
  };
  const connect = async (from, to, event) => {
    await app.press(...from.map((way) => `Arrow${way}`), "t", ...to.map((way) => `Arrow${way}`), "Enter");
    await app.enter(event);
  };
  await grow("Right", "a");
  await connect(["Up"], ["Left"], "b");
  await grow("Down", "t");
  await app.press("u");
  await grow("Right", "a");
  await connect(["Down"], ["Left"], "c");
  await app.press("ArrowRight", "ArrowUp");
  await grow("Right", "d");
  await grow("Down", "c");
  await connect(["Left"], ["Right"], "d");
  await grow("Right", "a");
  await connect(["Right"], [], "a");
  await app.press("ArrowRight", "f");
  await app.expectBounds([2, "inf", "inf"]);
  expect(await app.transitions()).toEqual(FIGURE_1);
});

test("clicking away from a label, or Escape, keeps the transition", async ({ app, page }) => {
  await app.drag(app.rim("E"), app.at("G"));
  await page.keyboard.type("x");
  await app.clickAt(app.spot(20, 20));
  await app.drag(app.rim("C"), app.at("B"));
  await page.keyboard.type("y");
  await app.press("Escape");
  await app.drag(app.rim("G"), app.at("E"));
  await page.keyboard.type("z");
  await app.verdict.click();
  expect(await app.transitions()).toEqual([...FIGURE_1, "E x G", "C a B", "G z E"].sort());
});

test("a slow double-click counts if the system says so", async ({ app }) => {
  await app.clickAt(app.spot(60, 60), { clickCount: 2, delay: 600 });
  await app.enter("slow");
  await app.expectStates([..."ABCDEFG", "slow"]);
});

test("keys that come before a name's input has the focus are typing, not commands", async ({ app, page }) => {
  await page.evaluate(() => Object.assign(HTMLInputElement.prototype, { focus() {} }) && null);
  await app.clickAt(app.at("A"), { clickCount: 2 });
  await app.enter("infe");
  await app.expectStates(["infe", ..."BCDEFG"]);
  await app.expectBounds([2, "inf", "inf"]);
});

test("known events are offered, and a comma makes two", async ({ app, page }) => {
  await app.drag(app.rim("E"), app.at("G"));
  await page.keyboard.type("new, ");
  await page.locator(".offers").getByText("d").click();
  expect(await app.transitions()).toEqual([...FIGURE_1, "E new G", "E d G"].sort());
});

test("Backspace deletes the selection, except while typing", async ({ app }) => {
  await app.clickAt(app.at("G"), { clickCount: 2 });
  await app.press("End", "x", "y", "Backspace", "Enter");
  await app.page.getByLabel("Title").click();
  await app.press("Backspace");
  await app.expectStates([..."ABCDEF", "Gx"]);
  await app.clickAt(app.at("Gx"));
  await app.press("Backspace");
  await app.expectStates([..."ABCDEF"]);
});

for (const [layout, key, code] of [
  ["Cyrillic", "я", "KeyZ"],
  ["QWERTZ", "z", "KeyY"],
]) {
  for (const [modifier, modifiers] of [
    ["Ctrl", 2],
    ["Cmd", 4],
  ]) {
    test(`${modifier}+Z undoes on a ${layout} layout`, async ({ app, page }) => {
      await app.clickAt(app.at("G"));
      await app.press("Delete");
      await app.expectStates([..."ABCDEF"]);
      const devtools = await page.context().newCDPSession(page);
      for (const type of ["rawKeyDown", "keyUp"])
        await devtools.send("Input.dispatchKeyEvent", { type, key, code, modifiers });
      await app.expectStates([..."ABCDEFG"]);
    });
  }
}

test("a drag snaps, is one undo step, and starts no analysis", async ({ app, page }) => {
  await app.clickAt(app.at("G"));
  await app.settled();
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    window.posted = 0;
    Worker.prototype.postMessage = function (message) {
      window.posted += 1;
      post.call(this, message);
    };
  });
  const [start, level] = [await app.at("G"), await app.at("E")];
  await app.drag(start, { x: start.x - 3, y: level.y + 5 });
  expect((await app.saved()).automata[0].states[6]).toMatchObject({ x: 560, y: 80 });
  expect(await page.evaluate(() => window.posted)).toBe(0);
  await app.click("Undo");
  await expect(app.button("Undo")).toBeDisabled();
  expect(await app.at("G")).toEqual(start);
  await app.click("Redo");
  expect((await app.at("G")).y).toBe(level.y);
});

test("a box selection is copied into another document", async ({ app, page }) => {
  const [a, b] = [await app.at("A"), await app.at("B")];
  await page.keyboard.down("Shift");
  await app.drag({ x: a.x - 60, y: a.y - 60 }, b);
  await page.keyboard.up("Shift");
  await app.expectMarked(".selected", ["A", "B"]);
  await app.press("Control+c");
  await app.click("New");
  await app.press("Control+v", "Control+v");
  expect(await app.transitions()).toEqual(["A a B", "A2 a B2", "B b A", "B2 b A2"]);
});

test("an arrow is bent, and its ends are moved", async ({ app }) => {
  const [b, e] = [await app.at("B"), await app.at("E")];
  const middle = { x: (b.x + e.x) / 2, y: b.y };
  await app.drag(middle, { x: middle.x, y: middle.y - 60 });
  expect((await app.saved()).automata[0].bends).toHaveLength(1);
  await app.drag(app.centre(app.canvas.locator("circle.handle").last()), app.at("G"));
  await app.drag(app.centre(app.canvas.locator("circle.handle").first()), app.at("E"));
  expect(await app.transitions()).toEqual(FIGURE_1.map((line) => line.replace("B d E", "E d G")).sort());
});

test("the canvas pans, zooms, fits and lays out", async ({ app, page }) => {
  const start = await app.at("D");
  await app.drag(app.spot(20, 20), app.spot(120, 60));
  expect((await app.at("D")).x).toBeCloseTo(start.x + 100, 0);
  await page.mouse.wheel(0, 30);
  await expect.poll(async () => (await app.at("D")).y).toBeCloseTo(start.y + 40 - 30, 0);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, 200);
  await page.keyboard.up("Control");
  await expect.poll(async () => (await app.at("D")).radius).toBeLessThan(start.radius * 0.8);
  await app.press("0");
  expect(await app.at("D")).toEqual(start);
  await app.press("l");
  await expect(app.button("Undo")).toBeEnabled();
  const [a, c, d] = [await app.at("A"), await app.at("C"), await app.at("D")];
  expect(a.x < c.x && c.x < d.x).toBe(true);
});

test("the right-click menu and the shortcut sheet", async ({ app, page }) => {
  await app.clickAt(app.at("F"), { button: "right" });
  await page.locator(".menu").getByText("Faulty").click();
  await app.expectMarked(".faulty", ["F", "G"]);
  await app.press("?");
  await expect(page.getByRole("dialog")).toContainText("Add a connected state");
  await app.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("the text and the canvas follow each other, and an error stays on its line", async ({ app, page }) => {
  await app.choose("More", "Text");
  const text = page.getByLabel("The automaton as text");
  await text.click();
  await app.press("Control+End");
  await page.keyboard.type("G fix");
  await expect(page.locator('.wrong[data-line="14"]')).toContainText("A target state must follow");
  await app.expectStates([..."ABCDEFG"]);
  await page.keyboard.type("ed \\sigma_1");
  await expect(app.state("\\sigma_1").locator(".name")).toHaveText(/^σ1/);
  await expect(app.state("\\sigma_1").locator(".sub")).toHaveText("1");
  await app.clickAt(app.at("C"));
  await app.press("Delete");
  await expect(text).not.toHaveValue(/C/);
  await app.press("Control+z", "Control+z");
  await app.expectStates([..."ABCDEFG"]);
});

test("a new name shows in every view and in the history", async ({ app, page }) => {
  await app.observe("a", "d");
  await app.clickAt(app.at("E"), { clickCount: 2 });
  await app.enter("worn");
  await app.click("Events");
  await app.fill("Name of a", "tick");
  await expect(page.getByTestId("history")).toHaveText("tickd");
  await expect(page.getByTestId("funnel")).toContainText("tick");
  await expect(page.locator(".whereabouts .place")).toHaveText(["worn", "F"]);
  await expect(app.button("Observe tick")).toBeVisible();
  await app.click("Look-alikes ~");
  await expect(app.button("worn ~ F: [1, 2]")).toBeVisible();
  for (const view of ["Predictor", "Twin plant", "Product"]) {
    await app.choose("More", view);
    await expect(app.view).toContainText(/tick.*worn/);
  }
  await app.click("Undo");
  await expect(page.getByTestId("history")).toHaveText("ad");
  await app.expectPrediction(1, 2);
});

test.describe("by touch, on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });

  test("states and a transition are drawn, named and marked, and a pinch zooms", async ({ app, page }) => {
    const devtools = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      devtools.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(({ x, y }, id) => ({ x, y, id })) });
    const tap = async (place) => page.touchscreen.tap((await place).x, (await place).y);
    await app.button("New").tap();
    for (const [name, x] of [
      ["bad", 280],
      ["ok", 80],
    ]) {
      const spot = await app.spot(x, 160);
      await Promise.all([touch("touchStart", spot), touch("touchEnd"), touch("touchStart", spot), touch("touchEnd")]);
      await app.enter(name);
    }
    await app.button("Initial").tap();
    await touch("touchStart", await app.centre(app.canvas.locator(".connect")));
    await touch("touchMove", await app.spot(200, 170));
    await touch("touchMove", await app.at("bad"));
    await touch("touchEnd");
    await app.press("Enter");
    await tap(app.centre(app.label("a")));
    await app.enter("wear");
    await tap(app.at("bad"));
    await app.button("Initial").tap();
    await app.button("Faulty").tap();
    await app.button("Observe wear").tap();
    await app.expectPrediction(0, 0);

    const before = await app.at("ok");
    await touch("touchStart", await app.spot(150, 40), await app.spot(200, 40));
    await touch("touchMove", await app.spot(125, 40), await app.spot(225, 40));
    await touch("touchEnd");
    await expect.poll(async () => (await app.at("ok")).radius / before.radius).toBeCloseTo(2, 1);
  });
});

test("an arrow's bar does not cover its states", async ({ app, page }) => {
  await app.clickAt(app.centre(app.label("t")));
  const bar = await page.getByRole("group", { name: "Selection" }).boundingBox();
  const { y, radius } = await app.at("A");
  expect(bar.y + bar.height).toBeLessThan(y - radius);
});
