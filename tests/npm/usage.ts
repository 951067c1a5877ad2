import {
  Analysis,
  convert,
  type GuardedRow,
  type Interval,
  type ModelFile,
  type Property,
  type PropertyInTime,
} from "forewarn";

const pump: ModelFile = {
  format: "forewarn",
  version: 1,
  automata: [
    {
      states: [{ name: "ok", initial: true }, { name: "worn" }, { name: "dead", faulty: true }],
      transitions: [
        ["ok", "run", "ok"],
        ["ok", "rattle", "worn"],
        ["worn", "run", "dead"],
        ["dead", "run", "dead"],
      ],
    },
  ],
};

const analysis = new Analysis(pump);
const predictor = analysis.predictor();
const steps: Interval[] = [predictor.prediction(), predictor.observe("rattle"), predictor.observe("run")];

let refused = "";
try {
  predictor.observe("rattle");
} catch (error) {
  refused = `${error}`;
}

// @ts-expect-error The types are real: a report has no such field.
analysis.report().no_such_field;

const timed = new Analysis({
  ...pump,
  version: 2,
  time_unit: "minutes",
  events: [
    { name: "run", duration: 15, weight: 3 },
    { name: "rattle", duration: 1 },
  ],
});
const watcher = timed.predictor({ horizon: 2 });
const risk: number[] = watcher.risk();
watcher.observe("rattle");

// A witness has the kind of property that was asked for.
const inObservations: Property | undefined = timed.refute({ lead: 2 })?.property;
const inTime: PropertyInTime | undefined = timed.refute({ lead_in_time: 16 })?.property;
const fitted: ModelFile<GuardedRow> = timed.fit([["run", "rattle", "run"]]).model;

const tank: ModelFile<GuardedRow> = {
  format: "forewarn",
  version: 2,
  variables: [{ name: "level", min: 0, max: 3, initial: 0 }],
  constraints: [{ event: "fill", needs: "level < 3" }],
  fault_condition: "level = 3",
  automata: [
    { states: [{ name: "on", initial: true }], transitions: [["on", "fill", "on", { do: "level := level + 1" }]] },
  ],
};
const levels = new Analysis(new Map([["tank.json", tank]]), { fault_condition: "level = 2", engine: "symbolic" });

console.log(
  JSON.stringify({
    bounds: analysis.report().bounds.map((bound) => bound.j),
    steps: steps.map(({ min, max }) => [min, max]),
    refused,
    witness: analysis.refute({ lead: 2 })?.observation,
    diagnosable: analysis.diagnose().diagnosable,
    sensors: analysis.sensors({ lead: 1 }).observe.sort(),
    pairs: analysis.relation().pairs.length,
    fsm: convert(pump, "fsm").text,
    code: analysis.exportPredictor("c"),
    time: [timed.report().time?.max_lead, watcher.timePrediction()?.max],
    properties: [inObservations, inTime],
    timeSensors: timed.sensors({ lead_in_time: 15 }).feasible,
    risk,
    announced: timed.alarms({ horizon: 2, thresholds: [1] }).points[0].announced.value,
    fitted: fitted.time_unit,
    distances: [new Analysis(tank), levels].map((each) => each.report().min_distance),
  }),
);
