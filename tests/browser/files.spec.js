import { writeFileSync } from "node:fs";
import { expect, file, model, shared, test } from "./app.js";

const pump = file(
  "pump.fsm",
  "3\r\n\r\nok\t1\t2\r\nrun\tok\tc\to\r\nnoise\tworn\tuc\to\r\n\r\nworn\t0\t1\r\nfail\tdead\tuc\tuo\r\n\r\ndead\t0\t1\r\nstop\tdead\tuc\to\r\n",
);
const belt = file("belt.csv", "From;Event;To;Initial\nstill;run;moving;yes\nmoving;rest;still;\n");
const fact = (page, name) => page.locator(`[data-fact=${name}] b`);
const pick = (page, group, name) =>
  page.getByRole("group", { name: group, exact: true }).getByRole("button", { name, exact: true }).click();

test("a foreign file is laid out, and its fault is suggested but not assumed", async ({ app, page }) => {
  await app.open(pump);
  await expect(app.verdict).toHaveText("Choose the fault, and its verdict appears here.");
  await app.settled();
  const places = [await app.at("ok"), await app.at("worn"), await app.at("dead")].map((place) => place.x);
  expect(places).toEqual([...new Set(places)].sort((a, b) => a - b));
  await pick(page, "Likely events", "fail");
  await expect(fact(page, "Alarm")).toHaveText("Yes");
  await app.click("Done");
  await expect(page.getByText("Which events or states")).toHaveCount(0);
});

test("two files in a row open, and the same one twice", async ({ app, page }) => {
  for (const [chosen, states] of [
    [pump, ["ok", "worn", "dead"]],
    [belt, ["still", "moving"]],
    [belt, ["still", "moving"]],
  ]) {
    const chooser = page.waitForEvent("filechooser");
    await app.click("Open");
    await (await chooser).setFiles(chosen);
    await app.expectStates(states);
    await app.settled();
    await app.clickAt(app.at(states[1]));
    await app.press("Delete");
    await expect(app.state(states[1])).toHaveCount(0);
    await expect(page.getByTestId("open")).toHaveValue("");
  }
});

test("bad input names the file, the place and the cause, and leaves the model as it was", async ({ app }) => {
  const refusals = [
    [file("bad.fsm", "1\n\nA\t0\t1\na\tB\tc\to\n"), /bad.fsm:4:.*"B"/],
    [file("new.json", '{"format": "forewarn", "version": 7}'), /new.json.*version 7/],
    [
      file("huge.gen", "<Generator> <States> <Consecutive> 1 4000000000 </Consecutive> </States> </Generator>"),
      /huge.gen:1.*limit/,
    ],
    [file("deep.dot", `digraph ${"{".repeat(100_000)}`), /deep.dot:1.*256/],
  ];
  for (const [bad, message] of refusals) {
    await app.open(bad);
    await expect(app.alert.last()).toContainText(message);
    await app.expectBounds([2, "inf", "inf"]);
  }
});

test("a declared code page is decoded", async ({ app }) => {
  const head = '<?xml version="1.0" encoding="GBK"?><structure><type>fa</type><automaton><state id="0" name="';
  await app.open(
    file("pump.jff", [
      ...Buffer.from(head),
      0xb1,
      0xc3,
      ...Buffer.from('"><initial/></state></automaton></structure>'),
    ]),
  );
  await app.expectStates(["泵"]);
});

test("a dropped file opens", async ({ app, page }, info) => {
  const path = info.outputPath("no-extension");
  writeFileSync(path, pump.buffer);
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await devtools.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  await app.expectStates(["ok", "worn", "dead"]);
});

test("several files are one network, whose parts can be left out, and whose product is shown", async ({
  app,
  page,
}) => {
  await app.open(pump, belt);
  await app.observe("run");
  await expect(page.locator(".tab .belief")).toHaveText(["ok", "moving"]);
  await app.click("belt moving");
  await app.expectMarked(".believed", ["ok", "moving"]);
  await app.choose("More", "Product");
  await expect(page.getByTestId("size")).toHaveText("6 reachable states.");
  await app.choose("Automaton options", "Leave it out");
  await expect(page.getByTestId("size")).toHaveText("3 reachable states.");
  await page.getByTestId("join").setInputFiles(belt);
  await expect(page.locator(".tab")).toHaveCount(3);
});

test("a fault pattern can be typed over its template", async ({ app, page }) => {
  await app.open(
    model("cycle", [
      [
        ["p", "a", "q"],
        ["q", "b", "p"],
      ],
    ]),
  );
  await app.click("Later");
  await app.choose("Automaton options", "Add a fault pattern");
  await app.choose("More", "Text");
  await page.getByLabel("The automaton as text").click();
  await app.press("Control+a");
  await page.keyboard.type("initial: none\nnone b one\none b two\nfaulty: two");
  await app.expectBounds([1, 2, 3, 4]);
});

test("an export to another format says what it loses", async ({ app, page }) => {
  expect(`${await app.download("UMDES/DESUMA")}`).toMatch(/^7\n/);
  await expect(page.locator(".notice")).toContainText(/fault.*"G"/i);
});

test("a log is read from a column, and an impossible event names its line", async ({ app, page }) => {
  await page.getByTestId("log").setInputFiles(file("shift.csv", "time,event\n08:00,t\n08:01,a\n08:02,d\n08:03,b\n"));
  await app.expectPrediction(1, 2);
  await expect(page.getByTestId("stepper-note")).toContainText(
    /shift.csv, line 5: b cannot be observed.*t are skipped/,
  );
});

test("real files give the known answers", async ({ app, page }) => {
  await app.open(shared("corpus/fsm/mdesops__prob_3-28_H.fsm"));
  await page.getByLabel("Find an event or state").fill("3,5");
  await pick(page, "States", "3,5");
  await app.expectBounds([1, 2, 3, 4, 5, "inf"]);

  await app.open(shared("corpus/fsm/mdesops__G_t.fsm"));
  await pick(page, "Events", "v");
  await expect(fact(page, "Lead")).toHaveText("0");
  await expect(fact(page, "Alarm")).toHaveText("Yes");

  await app.open(shared("corpus/gen/faudes__diag_system_4.gen"));
  await expect(app.verdict).toHaveText("Choose the fault, and its verdict appears here.");
  await app.open(shared("corpus/gen/faudes__diag_failure_typemap_4.txt"));
  await expect(page.locator("[data-fault=F1] td").last()).toHaveText("No");
  await expect(page.locator("[data-fault=F2] td").last()).toHaveText("Yes");
});
