import { expect, file, test } from "./app.js";

/** 500 events on one state, and a requirement that blocks the faults. */
function plant() {
  const names = Array.from({ length: 250 }, (_, k) => [`FTC.f${k}`, `pump${k}.u_on`]).flat();
  const states = [{ name: "on", initial: true }];
  const automata = [
    { name: "plant", states, transitions: names.map((name) => ["on", name, "on"]) },
    { name: "rule", role: "specification", states, alphabet: names.filter((name) => name.startsWith("FTC")) },
  ];
  return file("plant.json", JSON.stringify({ format: "forewarn", version: 1, automata }));
}

test("hundreds of events are marked by pattern or by ticks, and requirements left out at once", async ({
  app,
  page,
}) => {
  await app.open(plant());
  await page.getByLabel("Find an event or state").fill("FTC.f?");
  await app.click("Mark all 10 events", "Done", "Events");
  await expect(app.verdict).toHaveText("No fault can occur.");
  await page.getByRole("switch", { name: "Plant only" }).click();
  await expect(app.verdict).toContainText("no sure warning");

  await page.getByLabel("Filter the events").fill("ftc.*");
  await expect(app.view).toContainText("250 listed");
  await app.click("Hide");
  await page.getByLabel("Filter the events").fill("pump1");
  await page.getByLabel("Tick pump1.u_on").check();
  await page.getByLabel("Tick pump11.u_on").check();
  await app.click("Hide");
  const hidden = async () => (await app.saved()).events.filter((event) => event.observable === false);
  expect(await hidden()).toHaveLength(252);
  await app.click("Undo");
  expect(await hidden()).toHaveLength(250);

  await app.click("Untick all");
  await page.getByLabel("Filter the events").fill("FTC.f?");
  await page.getByLabel("Tick FTC.f7").click();
  await page.getByLabel("Tick FTC.f2").click({ modifiers: ["Shift"] });
  await expect(app.view).toContainText("6 ticked");
  await app.click("Observe");
  expect(await hidden()).toHaveLength(244);
});
