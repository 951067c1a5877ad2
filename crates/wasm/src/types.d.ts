/** A number of observations; `null` is infinity. */
export type Distance = number | null;

/** The fault comes no sooner than `min` observations from now, and no later than `max`. */
export interface Interval {
  min: Distance;
  max: Distance;
}

/** A length of time in the model's unit; `null` is infinity. */
export type Time = number | null;

/** The fault comes no sooner than `min` after the last observation, and no later than `max`. */
export interface TimeInterval {
  min: Time;
  max: Time;
}

/** The text or bytes of a file in any known format, or a parsed JSON model. */
export type FileSource = string | Uint8Array | ArrayBuffer | ModelFile<GuardedRow>;
/** One file, or several by name: a network, or a model with the files that it imports. */
export type ModelSource = FileSource | ReadonlyMap<string, FileSource>;
export type ModelFormat = "json" | "fsm" | "gen" | "xml" | "wmod" | "jff" | "dot" | "csv" | "tsv" | "xmd" | "cif";
export type PredictorFormat = "json" | "dot" | "c" | "rs";

export type PlainRow = [from: string, event: string, to: string];
export type GuardedRow = [from: string, event: string, to: string, clause?: ModelClause];

/** A model whose transitions have clauses is a `ModelFile<GuardedRow>`. */
export interface ModelFile<Row = PlainRow> {
  format: "forewarn";
  /** 2 for a model with durations, weights, a unit of time, variables or expressions. */
  version: 1 | 2;
  name?: string;
  description?: string;
  time_unit?: string;
  events?: ModelEvent[];
  automata: ModelAutomaton<Row>[];
  variables?: ModelVariable[];
  definitions?: Array<{ name: string; expression: string }>;
  constraints?: ModelConstraint[];
  /** Reaching a state in which it holds is a fault: `"level > 8"`. */
  fault_condition?: string;
}

/** Without `initial`, it can start with any of its values. */
export type ModelVariable =
  | { name: string; min: number; max: number; initial?: number | number[] }
  | { name: string; type: "boolean"; initial?: boolean | boolean[] }
  | { name: string; values: string[]; initial?: string | string[] };

/** A guard such as `"level < 9"`, and an update such as `"level := level + 1"`. */
export interface ModelClause {
  when?: string;
  do?: string;
}

export type ModelConstraint = ({ event: string; needs: string } | { invariant: string } | { initial: string }) & {
  role?: string;
  excluded?: boolean;
};

export interface ModelEvent {
  name: string;
  observable?: boolean;
  fault?: boolean;
  fault_type?: string;
  cost?: number;
  sensable?: boolean;
  controllable?: boolean;
  /** A whole number, 0 by default. */
  duration?: number;
  /** Greater than 0, and 1 by default. */
  weight?: number;
}

export interface ModelAutomaton<Row = PlainRow> {
  name?: string;
  pattern?: boolean;
  excluded?: boolean;
  alphabet?: string[];
  /** Events that it has but never blocks. */
  monitors?: string[];
  states: ModelState[];
  /** Each row is one way to move. */
  transitions: Row[];
  /** For transitions that are listed without theirs. */
  clauses?: Array<[from: string, event: string, to: string, clause: ModelClause]>;
  weights?: Array<[from: string, event: string, to: string, weight: number]>;
}

export interface ModelState {
  name: string;
  initial?: boolean;
  faulty?: boolean;
  marked?: boolean;
  forbidden?: boolean;
  x?: number;
  y?: number;
}

export interface Limits {
  max_states?: number;
  /** In bytes. */
  max_memory?: number;
  max_beliefs?: number;
  max_sensor_sets?: number;
}

export interface AnalysisOptions extends Limits {
  /** Replaces the model's own fault condition. */
  fault_condition?: string;
  /** Lists the plant's states, or holds them as sets. By default the model's structure decides. */
  engine?: "auto" | "explicit" | "symbolic";
}

export type Goal = { lead: number } | "alarm" | "diagnosable";
export type Property = Goal | { interval: { i: number; j: Distance } };

/** These need a model with durations. */
export type PropertyInTime =
  { lead_in_time: number } | { interval_in_time: { i: number; j: Time } } | "alarm_in_time" | "diagnosable_in_time";

/** A question in time has its witness in time, and one in observations never does. */
export type Counted<P> = P extends PropertyInTime ? PropertyInTime : Property;

export interface Analysis {
  refute<P extends Property | PropertyInTime>(property: P): Witness<Counted<P>> | null;
  sensors<G extends Goal | PropertyInTime>(goal: G, keep?: boolean | null): SensorChoice<Counted<G>>;
}

export interface Report {
  /** `null` if no fault can occur. */
  min_distance: Distance;
  bounds: Array<{ i: number; j: Distance }>;
  /** `null` if no fault can occur. */
  max_lead: Distance;
  predictable: boolean;
  alarm_before_fault: boolean;
  verdict: string;
  plant_states: number;
  plant_transitions: number;
  warnings: string[];
  problems: Array<{ kind: string; message: string; places: Array<[automaton: number, state: number]> }>;
  /** Only for a model with durations. */
  time?: TimeReport;
}

export interface TimeReport {
  /** `null` if no fault can occur. */
  min_distance: Time;
  /** The corners of the staircase: the largest `i` for each `j`. */
  bounds: Array<{ i: number; j: Time }>;
  /** `null` if no fault can occur. */
  max_lead: Time;
  predictable: boolean;
  alarm_before_fault: boolean;
  unit: string;
  verdict: string;
}

export interface Relation {
  states: Array<{ name: string; faulty: boolean; dmin: Distance; dmax: Distance }>;
  /** Each related pair once, as indices of `states`. */
  pairs: Array<[number, number]>;
}

/** A state of the plant. */
export interface Place {
  name: string;
  faulty: boolean;
  parts: string[];
  /** The value of each variable, in a model that has any. */
  values?: string[];
}

export interface Run {
  start: Place;
  steps: Array<{ event: string; observable: boolean; to: Place }>;
  /** How many of the steps produce the witness's observation. */
  shared: number;
  ending: "fault" | "healthy" | "dead_end" | "loop";
  /** For a loop, the index of the first step that is repeated. */
  loop_from: number | null;
}

export interface Witness<P = Property> {
  property: P;
  observation: string[];
  /** In observations, whatever the property. */
  prediction: Interval;
  faulty: Run;
  healthy: Run | null;
  explanation: string;
}

export interface Waiting {
  /** The automaton that waits. */
  automaton: string;
  /** To count time in its events, give these a duration of 1, and the others none. */
  events: string[];
  explanation: string;
}

export interface Diagnosis {
  diagnosable: boolean;
  delay: number | null;
  verdict: string;
  witness: Witness | null;
  /** Only for a model with durations. */
  time?: TimeDiagnosis;
}

export interface TimeDiagnosis {
  diagnosable: boolean;
  verdict: string;
  witness: Witness<PropertyInTime> | null;
}

export interface SensorChoice<P = Property> {
  feasible: boolean;
  observe: string[];
  cost: number | null;
  optimal: boolean;
  added: string[];
  unneeded: string[];
  sets_tried: number;
  verdict: string;
  witness: Witness<P> | null;
}

export interface PredictorOptions {
  /** How many observations ahead `risk()` looks. */
  horizon?: number;
}

/** An alarm rings when the risk within `horizon` observations reaches its threshold. */
export interface AlarmOptions {
  horizon: number;
  /** How many observations ahead a fault must be announced: 1 by default, and at most the horizon. */
  lead?: number;
  /** 2000 by default. */
  runs?: number;
  /** The observations watched in each run, 200 by default. */
  length?: number;
  seed?: number;
  /** 0.05, 0.1, … 1 by default. */
  thresholds?: number[];
}

export interface AlarmCurve {
  horizon: number;
  lead: number;
  runs: number;
  length: number;
  seed: number;
  /** The runs that had a fault. */
  faults: number;
  points: AlarmPoint[];
}

export interface AlarmPoint {
  threshold: number;
  /** Of the runs with a fault, those in which the alarm rang at least `lead` observations before it. */
  announced: Share;
  /** Of the runs in which the alarm rang, those with no fault within `horizon` observations of it. */
  false_alarms: Share;
}

export interface Share {
  count: number;
  of: number;
  /** `null` if `of` is 0. */
  value: number | null;
  /** The standard error. */
  error: number | null;
}

/** The text or bytes of a log in any known form, or a list of runs, each a list of observed events. */
export type LogSource = string | Uint8Array | ArrayBuffer | ReadonlyArray<readonly string[]>;

export interface FitOptions {
  /** The most rounds of expectation-maximisation. */
  rounds?: number;
  /** Leaves out the events that the model does not have. */
  skip_unknown?: boolean;
  /** The column with the events: its heading, or its number from 1 as text. */
  column?: string;
  /** The column that tells the runs apart, or `false` if the whole log is one run. */
  case_column?: string | false;
  encoding?: string;
}

export interface Fit {
  /** The model with the estimated weights. */
  model: ModelFile<GuardedRow>;
  cases: number;
  observations: number;
  /** The natural logarithm of the log's likelihood, from before the first round to after the last. */
  log_likelihoods: number[];
  converged: boolean;
  warnings: string[];
}

export interface Converted {
  text: string;
  losses: string[];
  /** A second file that belongs with the first, such as a libFAUDES failure map. */
  companion: [suffix: string, text: string] | null;
}
