// The other tests of these answers run native code. This one runs the optimised WebAssembly that users get.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, file, root, test } from "./app.js";

const PARTS = 4;

for (let part = 0; part < PARTS; part++) {
  test(`the page gives the reference answers, part ${part + 1}`, async ({ app, page }) => {
    const lines = readFileSync(join(root, "tests/cases/expected.jsonl"), "utf8").trim().split("\n");
    expect(lines).toHaveLength(300);
    for (let index = part; index < lines.length; index += PARTS) {
      const { model, analyze, diagnosable } = JSON.parse(lines[index]);
      await app.open(file("case.json", JSON.stringify({ ...model, name: `case ${index}` })));
      await page.waitForFunction(
        (name) =>
          document.querySelector(".title input").value === name && document.querySelector('[data-busy="false"]'),
        `case ${index}`,
      );
      const shown = await page.evaluate(() => ({
        bounds: [...document.querySelectorAll("[data-i]")].map((row) => row.dataset.j),
        facts: [...document.querySelectorAll("[data-fact] b")].map((fact) => fact.textContent),
      }));
      const facts = [
        `${analyze.max_lead}`,
        ...[analyze.alarm_before_fault, diagnosable].map((holds) => (holds ? "Yes" : "No")),
      ];
      expect(shown, `line ${index + 1}`).toEqual({
        bounds: analyze.bounds.map(({ j }) => `${j ?? "inf"}`),
        facts: analyze.max_lead === null ? [] : facts,
      });
    }
  });
}
