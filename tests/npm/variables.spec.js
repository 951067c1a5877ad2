// Models with variables, and other tools' files, through the package in Node.
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "./installed.js";

const packageIn = (project) => createRequire(join(project, "usage.js"))("forewarn");

const TANK = `plant tank:
  event fill, drain;
  disc int[0..3] level = 0;
  location on:
    initial;
    edge fill when level < 3 do level := level + 1;
    edge drain when level > 0 do level := level - 1;
end
`;
const OVERFLOW = { fault_condition: "tank.level = 3" };

test("a condition names the fault of a CIF file, and a witness has the values", ({ project }) => {
  const analysis = new (packageIn(project).Analysis)(TANK, OVERFLOW);
  expect(analysis.report()).toMatchObject({ min_distance: 3, predictable: false });
  const { faulty } = analysis.refute({ lead: 1 });
  expect(faulty.start.values).toEqual(["0"]);
  expect(faulty.steps.find((step) => step.to.faulty).to.values).toEqual(["3"]);
});

test("a mistake in the condition is named", ({ project }) => {
  const { Analysis } = packageIn(project);
  expect(() => new Analysis(TANK, { fault_condition: "tank.depth = 3" })).toThrow(/fault condition.*depth/);
});

test("a Map opens a file with its imports", ({ project }) => {
  const { Analysis } = packageIn(project);
  const files = new Map([
    ["line.cif", 'import "tank.cif";\nrequirement tank.fill needs tank.level < 2;\n'],
    ["tank.cif", Buffer.from(TANK)],
  ]);
  expect(new Analysis(files).report().plant_states).toBe(3);
  expect(() => new Analysis(files.get("line.cif"))).toThrow(/tank\.cif/);
});

test("conversion keeps the variables where the format has them, and else lists their loss", ({ project }) => {
  const { Analysis, convert } = packageIn(project);
  for (const format of ["json", "cif", "wmod"]) {
    expect(new Analysis(convert(TANK, format).text, OVERFLOW).report().min_distance, format).toBe(3);
  }
  const { text, losses } = convert(TANK, "xmd");
  expect(losses[0]).toContain("tank.level");
  expect(new Analysis(text).report()).toMatchObject({ plant_states: 4, plant_transitions: 6 });
});
