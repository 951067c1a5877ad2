import { Analysis, convert, type Interval, type ModelFile } from "forewarn";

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
  }),
);
