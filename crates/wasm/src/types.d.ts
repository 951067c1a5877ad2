/** A number of observations; `null` is infinity. */
export type Distance = number | null;

/** The fault comes no sooner than `min` observations from now, and no later than `max`. */
export interface Interval {
  min: Distance;
  max: Distance;
}

/** The text or bytes of a file in any known format, or a parsed JSON model. */
export type ModelSource = string | Uint8Array | ArrayBuffer | ModelFile;
export type ModelFormat = "json" | "fsm" | "gen" | "xml" | "wmod" | "jff" | "dot" | "csv" | "tsv";
export type PredictorFormat = "json" | "dot" | "c" | "rs";

export interface ModelFile {
  format: "forewarn";
  version: 1;
  name?: string;
  description?: string;
  events?: ModelEvent[];
  automata: ModelAutomaton[];
}

export interface ModelEvent {
  name: string;
  observable?: boolean;
  fault?: boolean;
  fault_type?: string;
  cost?: number;
  sensable?: boolean;
  controllable?: boolean;
}

export interface ModelAutomaton {
  name?: string;
  pattern?: boolean;
  excluded?: boolean;
  alphabet?: string[];
  states: ModelState[];
  transitions: Array<[from: string, event: string, to: string]>;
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

export type Goal = { lead: number } | "alarm" | "diagnosable";
export type Property = Goal | { interval: { i: number; j: Distance } };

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

export interface Witness {
  property: Property;
  observation: string[];
  prediction: Interval;
  faulty: Run;
  healthy: Run | null;
  explanation: string;
}

export interface Diagnosis {
  diagnosable: boolean;
  delay: number | null;
  verdict: string;
  witness: Witness | null;
}

export interface SensorChoice {
  feasible: boolean;
  observe: string[];
  cost: number | null;
  optimal: boolean;
  added: string[];
  unneeded: string[];
  sets_tried: number;
  verdict: string;
  witness: Witness | null;
}

export interface Converted {
  text: string;
  losses: string[];
  /** A second file that belongs with the first, such as a libFAUDES failure map. */
  companion: [suffix: string, text: string] | null;
}
