//! The npm package's `Predictor`.

use forewarn_core::{Interval, Plant, RiskFilter, TimeInterval};
use wasm_bindgen::prelude::*;

use crate::values::to_js;

/// The optimal predictor, stepped online.
#[wasm_bindgen]
pub struct Predictor {
    plant: Plant,
    predictor: forewarn_core::Predictor,
    filter: Option<RiskFilter>,
}

impl Predictor {
    pub(crate) fn new(plant: &Plant, filter: Option<RiskFilter>) -> Self {
        Self { plant: plant.clone(), predictor: forewarn_core::Predictor::new(plant), filter }
    }

    fn filter(&self) -> Result<&RiskFilter, JsError> {
        let cause = "this predictor follows no probabilities; make it with a horizon, as in predictor({ horizon: 5 })";
        self.filter.as_ref().ok_or_else(|| JsError::new(cause))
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
        let prediction = self.predictor.observe(event)?;
        if let Some(filter) = &mut self.filter {
            filter.observe(event)?;
        }
        to_js(&prediction)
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

    /// When the fault can come in time, counted from the last observation. `null` if no event has a duration.
    #[wasm_bindgen(js_name = timePrediction, unchecked_return_type = "TimeInterval | null")]
    pub fn time_prediction(&self) -> Result<JsValue, JsError> {
        to_js(&self.predictor.time_prediction())
    }

    /// As `options`, with the predictions in time. Empty if no event has a duration.
    #[wasm_bindgen(js_name = timeOptions, unchecked_return_type = "Array<[string, TimeInterval]>")]
    pub fn time_options(&self) -> Result<JsValue, JsError> {
        let named = |(event, interval)| (self.plant.event_name(event), interval);
        to_js(&self.predictor.time_options().into_iter().map(named).collect::<Vec<(&str, TimeInterval)>>())
    }

    /// For each `k` up to the horizon, the probability that the fault has happened or comes within `k` observations.
    #[wasm_bindgen(unchecked_return_type = "number[]")]
    pub fn risk(&self) -> Result<JsValue, JsError> {
        to_js(&self.filter()?.risk())
    }

    /// The states that the last observation can have entered, each with its probability, the likeliest first.
    #[wasm_bindgen(unchecked_return_type = "Array<[Place, number]>")]
    pub fn probabilities(&self) -> Result<JsValue, JsError> {
        let placed = |(state, probability)| (self.plant.place(state), probability);
        to_js(&self.filter()?.states().into_iter().map(placed).collect::<Vec<_>>())
    }
}
