// Plants that are too large to list, through the package in Node.
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "./installed.js";

const packageIn = (project) => createRequire(join(project, "usage.js"))("forewarn");

/** Valves that open unseen, and a bearing that fails two turns after its rattle has shut them all. */
function valves(count) {
  const automaton = (name, rows) => {
    const transitions = rows.map((row) => row.split(" "));
    const names = [...new Set(transitions.flatMap(([from, , to]) => [from, to]))];
    return { name, transitions, states: names.map((name, at) => ({ name, initial: !at, faulty: name === "dead" })) };
  };
  const numbers = Array.from({ length: count }, (_, k) => k);
  const valve = (k) =>
    automaton(`valve${k}`, [`shut open${k} open`, `open close${k} shut`, "shut rattle off", "open rattle off"]);
  return {
    format: "forewarn",
    version: 2,
    events: [{ name: "turn", duration: 5 }, ...numbers.map((k) => ({ name: `open${k}`, observable: false }))],
    automata: [
      automaton("bearing", ["good rattle worn", "worn turn hot", "hot turn dead", "dead turn dead"]),
      ...numbers.map(valve),
    ],
  };
}

test("a plant of 2^100 states has its verdicts", ({ project }) => {
  const analysis = new (packageIn(project).Analysis)(valves(100));
  const report = analysis.report();
  expect(report).toMatchObject({ min_distance: 3, max_lead: 2, time: { max_lead: 10 } });
  expect(report.plant_states / 2 ** 100).toBeCloseTo(1, 9);
  expect(analysis.diagnose().diagnosable).toBe(true);
  expect(analysis.refute({ lead: 3 }).observation).toEqual([]);
  expect(analysis.sensors("alarm")).toMatchObject({ feasible: true, cost: 1 });
});

test("its predictor counts the belief, and lists a part of it", ({ project }) => {
  const predictor = new (packageIn(project).Analysis)(valves(100)).predictor();
  expect(predictor.beliefSize()).toBe(2 ** 100);
  expect([predictor.belief().length, predictor.belief(3).length]).toEqual([100, 3]);
  expect(predictor.options()).toContainEqual(["rattle", { min: 2, max: 2 }]);
  expect(() => predictor.observe("turn")).toThrow(/`turn` cannot be observed here/);
  expect(predictor.observe("rattle")).toEqual({ min: 2, max: 2 });
  expect(predictor.timePrediction()).toEqual({ min: 10, max: 10 });
  expect([predictor.beliefSize(), predictor.belief()[0].parts[0]]).toEqual([1, "worn"]);
});

test("what needs a list says so, and the rest still works", ({ project }) => {
  const { Analysis, convert } = packageIn(project);
  const analysis = new Analysis(valves(100));
  for (const work of [
    () => analysis.relation(),
    () => analysis.timeIntervals(),
    () => analysis.predictor({ horizon: 2 }),
    () => analysis.alarms({ horizon: 2 }),
    () => analysis.fit([["rattle"]]),
    () => analysis.exportPredictor("c"),
  ]) {
    expect(work).toThrow(/needs a list of the plant's states, and there are about 1.27e30; max_states/);
  }
  expect(() => convert(valves(100), "fsm")).toThrow(/about 1.27e30 states are too many/);
  expect(analysis.report().max_lead).toBe(2);
});

test("counts on both sides of 2^53 are numbers", ({ project }) => {
  for (const count of [52, 53, 54]) {
    const model = valves(count);
    model.automata[0].transitions = [];
    model.automata[0].alphabet = ["rattle"];
    expect(new (packageIn(project).Analysis)(model).report().plant_states).toBe(2 ** count);
  }
});

test("either engine can be asked for, and gives the whole belief of a plant that can be listed", ({ project }) => {
  const { Analysis } = packageIn(project);
  const [explicit, symbolic] = ["explicit", "symbolic"].map((engine) => new Analysis(valves(8), { engine }));
  expect(symbolic.report()).toEqual(explicit.report());
  expect(symbolic.relation()).toEqual(explicit.relation());
  expect(explicit.predictor().belief()).toHaveLength(256);
  expect(symbolic.predictor().belief()).toEqual(explicit.predictor().belief());
  expect(() => new Analysis(valves(100), { engine: "explicit" })).toThrow(/more than 5000000 states/);
  expect(() => new Analysis(valves(2), { engine: "quick" })).toThrow(/`quick`.*symbolic/);
});
