import AxeBuilder from "@axe-core/playwright";
import { expect, model, test } from "./app.js";

const silent = { events: [{ name: "t", observable: false }], faulty: ["dead"] };
const pump = [
  ["ok", "run", "ok"],
  ["ok", "t", "worn"],
  ["worn", "rattle", "loose"],
  ["loose", "run", "dead"],
];
const valve = [
  ["shut", "run", "open"],
  ["open", "run", "shut"],
];

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('[data-testid="view"]').analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test("it opens on the pairs that set the bounds, and a click loads one", async ({ app, page }) => {
  await app.click("Look-alikes ~");
  await expect(app.view.getByRole("listitem")).toHaveText([
    /p\[1\] = 2After adStateE~FFault in21$/,
    /p\[2\] = ∞After aStateB~DFault in3\+ or never2\+ or neverA single state sets it too/,
  ]);
  await app.click("E ~ F: [1, 2]");
  await expect(page.getByTestId("history")).toHaveText("ad");
  await app.expectMarked(".believed", ["E", "F"]);
});

test("clicks on the overview end on the only pair of a large matrix", async ({ app, page }) => {
  const slope = Array.from({ length: 200 }, (_, k) => [`s${k}`, "wear", `s${k + 1}`]);
  await app.open(model("line", [[...slope, ["s200", "wear", "dead"], ["s20", "t", "twin"]]], silent));
  await expect(app.verdict).toContainText("observations ahead");
  await app.click("Look-alikes ~", "All pairs");
  await expect(app.view).toContainText("All 203 states");
  await expectAccessible(page);
  const picture = app.view.getByRole("img", { name: "Where the pairs lie" });
  const { width } = await picture.boundingBox();
  await picture.click({ position: { x: width * 0.9, y: width * 0.1 } });
  await expect(app.view).toContainText("Rows 8–33Columns 178–203");
  await picture.click();
  await app.click("s20 ~ twin: [181, ∞]");
  await expect(app.view.getByRole("status")).toContainText("can be in s20 or in twin");
  await app.press("0");
  await expect(app.view).toContainText("All 203 states");
});

test("a network's pairs are named by what differs, and shown on one automaton", async ({ app, page }) => {
  await app.open(model("two", [pump, valve], silent));
  await expect(page.locator(".whereabouts .place")).toHaveText(["M0: ok", "M0: worn"]);
  await expect(page.locator(".whereabouts .place").last()).toHaveAttribute("title", "M0: worn, M1: shut");
  await app.click("Look-alikes ~");
  await expect(app.button("M0: ok ~ M0: worn: [2, ∞]")).toContainText("One of 2 such pairs");
  await app.click("All pairs");
  await app.view.getByText("The states behind the numbers").click();
  await expect(app.view.getByRole("definition").nth(3)).toHaveText("M0: worn, M1: open");
  await expect(app.view).not.toContainText("|");
  await expectAccessible(page);
  await app.click("By automaton", "ok ~ worn");
  await expect(app.view.getByRole("status")).toContainText("At the start the system can be in M0: ok or in M0: worn");
  await page.getByLabel("Automaton to compare").selectOption("M1");
  await expect(app.view).toContainText("No two of these states look alike.");
  await expectAccessible(page);
});
