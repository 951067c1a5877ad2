//! The npm package's `Analysis` and `convert`. `types.d.ts` describes the values that they pass.

use forewarn_core::{
    Budget, Chance, EngineChoice, Error, Machine, Model, Plant, Property, Relation, Solver, choose_sensors,
};
use forewarn_formats::{ErrorKind, Format, PredictorFormat, ReadOptions, write_or_compose, write_predictor};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::predictor::{MOST_PLACES, Predictor};
use crate::values::{explain, explain_reading, from_js, model_files, optional, to_js, unknown_format};
use crate::{alarms, fit};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "AnalysisOptions")]
    pub type JsAnalysisOptions;
    #[wasm_bindgen(typescript_type = "PredictorOptions")]
    pub type JsPredictorOptions;
    #[wasm_bindgen(typescript_type = "FitOptions")]
    pub type JsFitOptions;
}

#[derive(Default, Deserialize)]
struct AnalysisOptions {
    fault_condition: Option<String>,
    engine: Option<EngineChoice>,
    max_states: Option<usize>,
    max_memory: Option<f64>,
    max_beliefs: Option<usize>,
    max_sensor_sets: Option<usize>,
}

#[derive(Default, Deserialize)]
struct PredictorOptions {
    horizon: Option<u32>,
}

/// A result in observations, with the same in time for a model that has durations.
#[derive(Serialize)]
struct WithTime<A, B> {
    #[serde(flatten)]
    in_observations: A,
    #[serde(skip_serializing_if = "Option::is_none")]
    time: Option<B>,
}

/// A model and its verdicts. Bad input and passed limits throw an `Error` that names the cause.
#[wasm_bindgen]
pub struct Analysis {
    model: Model,
    file_warnings: Vec<String>,
    budget: Budget,
    solver: Solver,
    /// For the horizon that was last asked for.
    chance: Option<Chance>,
}

#[wasm_bindgen]
impl Analysis {
    /// Reads a model in any known format, and prepares the engine that suits it.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "ModelSource")] model: &JsValue,
        options: Option<JsAnalysisOptions>,
    ) -> Result<Analysis, JsError> {
        let options: AnalysisOptions = optional(options, "the limits or options")?;
        let mut budget = crate::default_budget();
        budget.engine = options.engine.unwrap_or_default();
        budget.max_states = options.max_states.unwrap_or(budget.max_states);
        budget.max_memory = options.max_memory.map_or(budget.max_memory, |bytes| bytes as u64);
        budget.max_beliefs = options.max_beliefs.unwrap_or(budget.max_beliefs);
        budget.max_sensor_sets = options.max_sensor_sets.unwrap_or(budget.max_sensor_sets);
        let mut loaded = read(&model_files(model)?, &budget).map_err(explain_reading)?;
        if let Some(condition) = options.fault_condition {
            loaded.model.fault_condition = condition;
        }
        let solver = Solver::new(&loaded.model, &budget).map_err(explain)?;
        Ok(Self { model: loaded.model, file_warnings: loaded.warnings, budget, solver, chance: None })
    }

    /// The lead, the alarm and the table of bounds.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&self) -> Result<JsValue, JsError> {
        let mut report = self.solver.report(&self.budget).map_err(explain)?;
        report.warnings.splice(..0, self.file_warnings.iter().cloned());
        let time = self.model.has_durations().then(|| self.solver.time_report(&self.budget));
        to_js(&WithTime { in_observations: report, time: time.transpose().map_err(explain)? })
    }

    /// Each state's distances, and the pairs of states that can look alike.
    #[wasm_bindgen(unchecked_return_type = "Relation")]
    pub fn relation(&self) -> Result<JsValue, JsError> {
        to_js(&Relation::new(self.plant()?, &self.budget).map_err(explain)?)
    }

    /// Each state of the plant with its interval in time. Empty if no event has a duration.
    #[wasm_bindgen(js_name = timeIntervals, unchecked_return_type = "Array<[Place, TimeInterval]>")]
    pub fn time_intervals(&self) -> Result<JsValue, JsError> {
        let plant = self.plant()?;
        let placed = |state| plant.time_interval(state).map(|interval| (plant.place(state), interval));
        to_js(&plant.states().into_iter().filter_map(placed).collect::<Vec<_>>())
    }

    /// `null` if the property holds, and otherwise a witness against it.
    #[wasm_bindgen(unchecked_return_type = "Witness | null")]
    pub fn refute(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Property")] property: JsValue,
    ) -> Result<JsValue, JsError> {
        let property: Property = from_js(property, "the property")?;
        to_js(&self.solver.refute(property, &self.budget).map_err(explain)?)
    }

    /// Whether the witness against a property only shows other automata looping while the failing one waits.
    #[wasm_bindgen(unchecked_return_type = "Waiting | null")]
    pub fn waiting(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Property | PropertyInTime")] property: JsValue,
    ) -> Result<JsValue, JsError> {
        #[derive(Serialize)]
        struct Waiting<'a> {
            automaton: &'a str,
            events: Vec<&'a str>,
            explanation: String,
        }
        let witness = self.solver.refute(from_js(property, "the property")?, &self.budget).map_err(explain)?;
        let waiting = witness.and_then(|witness| witness.waiting(&self.model)).map(|waiting| Waiting {
            automaton: &self.model.automata[waiting.automaton].name,
            events: waiting.events.iter().map(|event| self.model.events[event.index()].name.as_str()).collect(),
            explanation: waiting.explanation,
        });
        to_js(&waiting)
    }

    /// Whether every fault is known after it happens, and how soon.
    #[wasm_bindgen(unchecked_return_type = "Diagnosis")]
    pub fn diagnose(&self) -> Result<JsValue, JsError> {
        let diagnosis = self.solver.diagnose(&self.budget).map_err(explain)?;
        let time = self.model.has_durations().then(|| self.solver.time_diagnose(&self.budget));
        to_js(&WithTime { in_observations: diagnosis, time: time.transpose().map_err(explain)? })
    }

    /// The cheapest events to observe for a goal. With `keep`, the present sensors stay.
    #[wasm_bindgen(unchecked_return_type = "SensorChoice")]
    pub fn sensors(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Goal")] goal: JsValue,
        keep: Option<bool>,
    ) -> Result<JsValue, JsError> {
        let goal = from_js(goal, "the goal")?;
        to_js(&choose_sensors(&self.model, goal, keep.unwrap_or(false), &self.budget).map_err(explain)?)
    }

    /// A predictor that has seen nothing yet. With a horizon, it also follows the risk.
    pub fn predictor(&mut self, options: Option<JsPredictorOptions>) -> Result<Predictor, JsError> {
        // As a callback, this may be handed an index or the like, which is no options.
        let options: PredictorOptions = optional(options.filter(|options| options.is_object()), "the options")?;
        let chance = options.horizon.map(|horizon| self.chance(horizon)).transpose()?;
        let risk = chance.map(|chance| self.plant().map(|plant| (plant.clone(), chance.filter()))).transpose()?;
        let can_list = self.solver.size(&self.budget).map_err(explain)?.0 <= self.budget.max_states.into();
        let stepper = self.solver.stepper(&self.budget).map_err(explain)?;
        Ok(Predictor::new(&self.model, stepper, risk, if can_list { usize::MAX } else { MOST_PLACES }, &self.budget))
    }

    /// For each threshold on the risk, the share of faults announced in time and of false alarms, by simulation.
    #[wasm_bindgen(unchecked_return_type = "AlarmCurve")]
    pub fn alarms(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "AlarmOptions")] options: JsValue,
    ) -> Result<JsValue, JsError> {
        let options: alarms::Options = from_js(options, "the options")?;
        let chance = self.chance(options.horizon)?;
        to_js(&chance.alarms(&options.trial(), &self.budget).map_err(explain)?)
    }

    /// Estimates the weights from a log, and gives the model with them. This analysis does not change.
    #[wasm_bindgen(unchecked_return_type = "Fit")]
    pub fn fit(
        &self,
        #[wasm_bindgen(unchecked_param_type = "LogSource")] log: JsValue,
        options: Option<JsFitOptions>,
    ) -> Result<JsValue, JsError> {
        fit::fit(&self.model, self.plant()?, log, optional(options, "the options")?, &self.budget)
    }

    /// The minimised predictor as the text of a file.
    #[wasm_bindgen(js_name = exportPredictor)]
    pub fn export_predictor(
        &self,
        #[wasm_bindgen(unchecked_param_type = "PredictorFormat")] format: &str,
    ) -> Result<String, JsError> {
        let format = PredictorFormat::from_extension(format).ok_or_else(|| unknown_format(format))?;
        let machine = Machine::in_time(self.plant()?, &self.budget).map_err(explain)?;
        Ok(write_predictor(&machine.minimised(), &self.model.name, format)?)
    }

    fn plant(&self) -> Result<&Plant, JsError> {
        self.solver.plant(&self.budget).map_err(|error| match (&error, self.solver.size(&self.budget)) {
            (Error::TooManyStates { limit }, Ok((states, _))) => JsError::new(&format!(
                "this needs a list of the plant's states, and there are {states}; max_states raises the limit of \
                 {limit}. report, refute, diagnose, sensors and a predictor with no horizon need no list"
            )),
            _ => explain(error),
        })
    }

    fn chance(&mut self, horizon: u32) -> Result<Chance, JsError> {
        let chance = match self.chance.take().filter(|chance| chance.horizon() == horizon) {
            Some(chance) => chance,
            None => Chance::new(&self.model, self.plant()?, horizon, &self.budget).map_err(explain)?,
        };
        Ok(self.chance.insert(chance).clone())
    }
}

/// Writes a model in another format. Converting to `"json"` gives a model in which to mark the fault.
#[wasm_bindgen(unchecked_return_type = "Converted")]
pub fn convert(
    #[wasm_bindgen(unchecked_param_type = "ModelSource")] model: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ModelFormat")] format: &str,
) -> Result<JsValue, JsError> {
    #[derive(Serialize)]
    struct Converted {
        text: String,
        losses: Vec<String>,
        companion: Option<(String, String)>,
    }
    let format = Format::from_extension(format).ok_or_else(|| unknown_format(format))?;
    let budget = crate::default_budget();
    let model = read(&model_files(model)?, &budget)?.model;
    // With no room for states, this only succeeds where the format needs no product.
    let mut unlisted = budget.clone();
    unlisted.max_states = 0;
    let written = match write_or_compose(&model, format, &unlisted) {
        Err(error) if error.kind() == ErrorKind::TooManyStates => {
            let size = Solver::new(&model, &budget).and_then(|solver| solver.size(&budget));
            if let Some((states, _)) = size.ok().filter(|size| size.0 > budget.max_states.into()) {
                let instead = "json, cif and wmod hold the network itself";
                let cause = format!("the format needs the product, whose {states} states are too many; {instead}");
                return Err(JsError::new(&cause));
            }
            write_or_compose(&model, format, &budget)?
        }
        written => written?,
    };
    to_js(&Converted { text: written.text, losses: written.losses, companion: written.companion })
}

fn read(files: &[(String, Vec<u8>)], budget: &Budget) -> Result<forewarn_formats::Loaded, forewarn_formats::Error> {
    let mut options = ReadOptions::default();
    options.max_states = budget.max_states;
    options.max_memory = budget.max_memory;
    let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
    forewarn_formats::read(&files, &options)
}
