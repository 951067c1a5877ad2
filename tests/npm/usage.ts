import { Analysis, convert, type Interval, type ModelFile, type Property, type PropertyInTime } from "forewarn";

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
const fitted: ModelFile = timed.fit([["run", "rattle", "run"]]).model;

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
  }),
);
