//! The classes of the npm package. `types.d.ts` describes the values that they pass.

use forewarn_core::{Budget, Error, Interval, Machine, Model, Plant, Property, Relation, choose_sensors};
use forewarn_formats::{ErrorKind, Format, PredictorFormat, ReadOptions, write_predictor};
use js_sys::{ArrayBuffer, JSON, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "Limits")]
    pub type JsLimits;
}

#[derive(Default, Deserialize)]
struct Limits {
    max_states: Option<usize>,
    max_memory: Option<f64>,
    max_beliefs: Option<usize>,
    max_sensor_sets: Option<usize>,
}

/// A model and its verdicts. Bad input and passed limits throw an `Error` that names the cause.
#[wasm_bindgen]
pub struct Analysis {
    model: Model,
    file_warnings: Vec<String>,
    budget: Budget,
    plant: Plant,
    analysis: Option<forewarn_core::Analysis>,
}

/// The optimal predictor, stepped online.
#[wasm_bindgen]
pub struct Predictor {
    plant: Plant,
    predictor: forewarn_core::Predictor,
}

#[wasm_bindgen]
impl Analysis {
    /// Reads a model in any known format and composes its plant.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "ModelSource")] model: &JsValue,
        limits: Option<JsLimits>,
    ) -> Result<Analysis, JsError> {
        let limits: Limits = limits.map_or(Ok(Limits::default()), |limits| from_js(limits.into(), "the limits"))?;
        let mut budget = crate::default_budget();
        budget.max_states = limits.max_states.unwrap_or(budget.max_states);
        budget.max_memory = limits.max_memory.map_or(budget.max_memory, |bytes| bytes as u64);
        budget.max_beliefs = limits.max_beliefs.unwrap_or(budget.max_beliefs);
        budget.max_sensor_sets = limits.max_sensor_sets.unwrap_or(budget.max_sensor_sets);
        let loaded = read(&bytes_of(model)?, &budget).map_err(explain_reading)?;
        let plant = Plant::new(&loaded.model, &budget).map_err(explain)?;
        Ok(Self { model: loaded.model, file_warnings: loaded.warnings, budget, plant, analysis: None })
    }

    /// The lead, the alarm and the table of bounds.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&mut self) -> Result<JsValue, JsError> {
        let mut report = self.analysed()?.0.report();
        report.warnings.splice(..0, self.file_warnings.iter().cloned());
        to_js(&report)
    }

    /// Each state's distances, and the pairs of states that can look alike.
    #[wasm_bindgen(unchecked_return_type = "Relation")]
    pub fn relation(&self) -> Result<JsValue, JsError> {
        to_js(&Relation::new(&self.plant, &self.budget).map_err(explain)?)
    }

    /// `null` if the property holds, and otherwise a witness against it.
    #[wasm_bindgen(unchecked_return_type = "Witness | null")]
    pub fn refute(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Property")] property: JsValue,
    ) -> Result<JsValue, JsError> {
        let property: Property = from_js(property, "the property")?;
        let (analysis, budget) = self.analysed()?;
        to_js(&analysis.refute(property, budget).map_err(explain)?)
    }

    /// Whether every fault is known after it happens, and how soon.
    #[wasm_bindgen(unchecked_return_type = "Diagnosis")]
    pub fn diagnose(&mut self) -> Result<JsValue, JsError> {
        let (analysis, budget) = self.analysed()?;
        to_js(&analysis.diagnose(budget).map_err(explain)?)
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

    /// A predictor that has seen nothing yet.
    pub fn predictor(&self) -> Predictor {
        Predictor { plant: self.plant.clone(), predictor: forewarn_core::Predictor::new(&self.plant) }
    }

    /// The minimised predictor as the text of a file.
    #[wasm_bindgen(js_name = exportPredictor)]
    pub fn export_predictor(
        &self,
        #[wasm_bindgen(unchecked_param_type = "PredictorFormat")] format: &str,
    ) -> Result<String, JsError> {
        let format = PredictorFormat::from_extension(format).ok_or_else(|| unknown_format(format))?;
        let machine = Machine::new(&self.plant, &self.budget).map_err(explain)?;
        Ok(write_predictor(&machine.minimised(), &self.model.name, format)?)
    }

    fn analysed(&mut self) -> Result<(&forewarn_core::Analysis, &Budget), JsError> {
        let analysis = self.analysis.take().map_or_else(|| forewarn_core::Analysis::new(&self.plant, &self.budget), Ok);
        Ok((self.analysis.insert(analysis.map_err(explain)?), &self.budget))
    }
}

#[wasm_bindgen]
impl Predictor {
    /// When the fault can come, counted from now.
    #[wasm_bindgen(unchecked_return_type = "Interval")]
    pub fn prediction(&self) -> Result<JsValue, JsError> {
        to_js(&self.predictor.prediction())
    }

    /// Takes one observation and gives the new prediction. If it is unknown, unobservable or impossible, this
    /// throws and nothing changes.
    #[wasm_bindgen(unchecked_return_type = "Interval")]
    pub fn observe(&mut self, event: &str) -> Result<JsValue, JsError> {
        to_js(&self.predictor.observe(event)?)
    }

    /// The states that the system can be in.
    #[wasm_bindgen(unchecked_return_type = "Place[]")]
    pub fn belief(&self) -> Result<JsValue, JsError> {
        to_js(&self.predictor.belief().into_iter().map(|state| self.plant.place(state)).collect::<Vec<_>>())
    }

    /// Each observation that can come next, with the prediction that it would give.
    #[wasm_bindgen(unchecked_return_type = "Array<[string, Interval]>")]
    pub fn options(&self) -> Result<JsValue, JsError> {
        let named = |(event, interval)| (self.plant.event_name(event), interval);
        to_js(&self.predictor.options().into_iter().map(named).collect::<Vec<(&str, Interval)>>())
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
    let written = forewarn_formats::write_or_compose(&read(&bytes_of(model)?, &budget)?.model, format, &budget)?;
    to_js(&Converted { text: written.text, losses: written.losses, companion: written.companion })
}

fn bytes_of(source: &JsValue) -> Result<Vec<u8>, JsError> {
    if let Some(bytes) = source.dyn_ref::<Uint8Array>() {
        return Ok(bytes.to_vec());
    }
    if source.is_instance_of::<ArrayBuffer>() {
        return Ok(Uint8Array::new(source).to_vec());
    }
    let text = source.as_string().or_else(|| JSON::stringify(source).ok()?.as_string());
    text.map(String::into_bytes)
        .ok_or_else(|| JsError::new("a model is a string, a Uint8Array, an ArrayBuffer or a plain object"))
}

fn read(bytes: &[u8], budget: &Budget) -> Result<forewarn_formats::Loaded, forewarn_formats::Error> {
    let mut options = ReadOptions::default();
    options.max_states = budget.max_states;
    options.max_memory = budget.max_memory;
    forewarn_formats::read(&[("model", bytes)], &options)
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn from_js<T: serde::de::DeserializeOwned>(value: JsValue, what: &str) -> Result<T, JsError> {
    serde_wasm_bindgen::from_value(value).map_err(|error| JsError::new(&format!("cannot read {what}: {error}")))
}

fn unknown_format(format: &str) -> JsError {
    JsError::new(&format!("`{format}` is not a known format"))
}

fn explain(error: Error) -> JsError {
    let advice = match error {
        Error::TooManyStates { .. } => "; max_states raises the limit",
        Error::TooManyBeliefs { .. } => "; max_beliefs raises the limit",
        Error::OutOfMemory { .. } => "; max_memory raises the limit",
        _ => "",
    };
    JsError::new(&format!("{error}{advice}"))
}

fn explain_reading(error: forewarn_formats::Error) -> JsError {
    let advice = match error.kind() {
        ErrorKind::TooManyStates => "; max_states raises the limit",
        ErrorKind::OutOfMemory => "; max_memory raises the limit",
        _ => "",
    };
    JsError::new(&format!("{error}{advice}"))
}
