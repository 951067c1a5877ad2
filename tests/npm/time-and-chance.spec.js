// Durations and weights through the package, in Node.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "./installed.js";

const packageIn = (project) => createRequire(join(project, "usage.js"))("forewarn");
const reference = (name) => readFileSync(join(import.meta.dirname, "../cases", name), "utf8");

/** Each `run` breaks it with probability `1 / (1 + weight)`, and nothing warns of that. */
const brittle = (weight) => ({
  format: "forewarn",
  version: 2,
  events: [{ name: "run" }, { name: "stop" }, { name: "creak", observable: false }],
  automata: [
    {
      states: [
        { name: "ok", initial: true },
        { name: "broken", faulty: true },
      ],
      transitions: [
        ["ok", "run", "ok"],
        ["ok", "run", "broken"],
        ["broken", "stop", "broken"],
      ],
      weights: [["ok", "run", "ok", weight]],
    },
  ],
});

test("the reference cases agree in time and in risk", ({ project }) => {
  const { Analysis } = packageIn(project);
  const cases = reference("time-and-chance.jsonl").trim().split("\n");
  expect(cases).toHaveLength(200);
  for (const { model, time, predict } of cases.map((line) => JSON.parse(line))) {
    const analysis = new Analysis(model);
    const { min_distance, max_lead, bounds } = analysis.report().time;
    const { diagnosable } = analysis.diagnose().time;
    expect({ min_distance, max_lead, bounds, diagnosable }, model.name).toEqual(time);

    const predictor = analysis.predictor({ horizon: predict[0].risk.length - 1 });
    const steps = predict.map(({ event }) => {
      if (event !== null) predictor.observe(event);
      return { time: predictor.timePrediction(), risk: predictor.risk() };
    });
    const expected = predict.map(({ time, risk }) => ({ time, risk: risk.map((value) => expect.closeTo(value, 9)) }));
    expect(steps, model.name).toEqual(expected);
  }
});

test("a model with neither gets no new field", ({ project }) => {
  const analysis = new (packageIn(project).Analysis)(reference("aircraft-with-lamp.json"));
  const fields = (value) => Object.keys(value).join(" ");
  expect(fields(analysis.report())).toBe(
    "min_distance bounds max_lead predictable alarm_before_fault verdict " +
      "plant_states plant_transitions warnings problems",
  );
  expect(fields(analysis.diagnose())).toBe("diagnosable delay verdict witness");
  const predictor = analysis.predictor();
  expect(fields(predictor.observe("report"))).toBe("min max");
  expect([predictor.timePrediction(), predictor.timeOptions(), analysis.timeIntervals()]).toEqual([null, [], []]);
  expect(() => predictor.risk()).toThrow(/horizon/);
  expect(() => analysis.refute({ lead_in_time: 1 })).toThrow(/duration/);
});

test("counting time in the events of the automaton that waits brings its lead back", ({ project }) => {
  const { Analysis } = packageIn(project);
  const model = JSON.parse(reference("aircraft-with-lamp.json"));
  const waiting = new Analysis(model).waiting({ lead: 1 });
  expect(waiting.automaton).toBe("pump");
  for (const event of model.events) event.duration = Number(waiting.events.includes(event.name));

  const analysis = new Analysis({ ...model, version: 2, time_unit: "strokes" });
  expect(analysis.report()).toMatchObject({ max_lead: 0, time: { max_lead: 4, unit: "strokes" } });
  expect(analysis.refute({ interval_in_time: { i: 4, j: 6 } })).toBeNull();
  expect(analysis.refute({ interval_in_time: { i: 4, j: 5 } }).explanation).toContain("strokes");
  expect(analysis.sensors({ lead_in_time: 4 }).observe).toContain("vibration");
  const starved = analysis.timeIntervals().find(([place]) => place.parts[0] === "starved");
  expect(starved[1]).toEqual({ min: 1, max: 1 });
  expect(new Map(analysis.predictor().timeOptions()).get("vibration")).toEqual({ min: 4, max: 6 });
});

test("a refused observation leaves the probabilities as they were", ({ project }) => {
  const predictor = new (packageIn(project).Analysis)(brittle(3)).predictor({ horizon: 1 });
  expect(() => predictor.observe("stop")).toThrow(/cannot be observed/);
  predictor.observe("run");
  expect(predictor.probabilities().map(([place, probability]) => [place.name, probability])).toEqual([
    ["ok", expect.closeTo(0.75, 9)],
    ["broken", expect.closeTo(0.25, 9)],
  ]);
});

test("an alarm trades announced faults against false alarms, and a seed repeats it", ({ project }) => {
  const analysis = new (packageIn(project).Analysis)(brittle(3));
  const options = { horizon: 1, runs: 4000, seed: 7, thresholds: [0.2, 0.9] };
  const curve = analysis.alarms(options);
  const [eager, reluctant] = curve.points;
  // The eager alarm rings at the start, and the first `run` breaks one in four.
  expect(eager.announced.value).toBe(1);
  expect(Math.abs(eager.false_alarms.value - 0.75)).toBeLessThan(4 * eager.false_alarms.error);
  expect([reluctant.announced.value, reluctant.false_alarms.value]).toEqual([0, null]);
  expect(analysis.alarms(options)).toEqual(curve);
  expect(analysis.alarms({ ...options, seed: 8 }).points).not.toEqual(curve.points);
  expect(() => analysis.alarms({})).toThrow(/horizon/);
});

test("fit learns the weights from runs or from a file, and names the place of a bad event", ({ project }) => {
  const { Analysis } = packageIn(project);
  const analysis = new Analysis(brittle(1));
  const runs = Array.from({ length: 100 }, () => [...Array(10).fill("run"), "stop"]);
  const fit = analysis.fit(runs);
  expect(fit).toMatchObject({ cases: 100, observations: 1100, converged: true, warnings: [] });
  expect(fit.log_likelihoods.at(-1)).toBeGreaterThan(fit.log_likelihoods[0]);
  expect(new Analysis(fit.model).predictor({ horizon: 1 }).risk()[1]).toBeCloseTo(0.1, 2);

  const rows = runs.flatMap((run, machine) => run.map((event) => `M${machine},${event}`));
  const table = ["machine,event", ...rows].join("\n");
  expect(analysis.fit(table)).toEqual(fit);
  expect(analysis.fit(Buffer.from(table))).toEqual(fit);
  expect(() => analysis.fit(table, { case_column: false })).toThrow(/line 13: `run` cannot be observed/);

  expect(analysis.fit([["run", "creak", "creak"]]).warnings).toEqual([expect.stringContaining("log[0][1]: `creak`")]);
  expect(() => analysis.fit([["run"], ["run", "fly"]])).toThrow(/log\[1\]\[1\].*skip_unknown/);
  expect(analysis.fit([["run", "fly"]], { skip_unknown: true }).observations).toBe(1);
  expect(() => analysis.fit(["run"])).toThrow(/a run is a list/);
});
