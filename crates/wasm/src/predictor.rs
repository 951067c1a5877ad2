//! The npm package's `Predictor`.

use forewarn_core::{Budget, EventId, Model, Plant, RiskFilter, Stepper};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::values::{explain, to_js};

/// How much of a belief is given unasked, in a plant that is too large to list.
pub const MOST_PLACES: usize = 100;

/// The optimal predictor, stepped online.
#[wasm_bindgen]
pub struct Predictor {
    stepper: Stepper,
    events: Vec<String>,
    risk: Option<(Plant, RiskFilter)>,
    most_places: usize,
    budget: Budget,
}

impl Predictor {
    pub(crate) fn new(
        model: &Model,
        stepper: Stepper,
        risk: Option<(Plant, RiskFilter)>,
        most_places: usize,
        budget: &Budget,
    ) -> Self {
        let events = model.events.iter().map(|event| event.name.clone()).collect();
        Self { stepper, events, risk, most_places, budget: budget.clone() }
    }

    fn followed(&self) -> Result<&(Plant, RiskFilter), JsError> {
        let cause = "this predictor follows no probabilities; make it with a horizon, as in predictor({ horizon: 5 })";
        self.risk.as_ref().ok_or_else(|| JsError::new(cause))
    }

    fn named<T: Serialize>(&self, options: Vec<(EventId, T)>) -> Result<JsValue, JsError> {
        to_js(&options.iter().map(|(event, interval)| (&self.events[event.index()], interval)).collect::<Vec<_>>())
    }
}

#[wasm_bindgen]
impl Predictor {
    /// When the fault can come, counted from now.
    #[wasm_bindgen(unchecked_return_type = "Interval")]
    pub fn prediction(&self) -> Result<JsValue, JsError> {
        to_js(&self.stepper.prediction())
    }

    /// Takes one observation and gives the new prediction. If it is unknown, unobservable or impossible, this
    /// throws and nothing changes.
    #[wasm_bindgen(unchecked_return_type = "Interval")]
    pub fn observe(&mut self, event: &str) -> Result<JsValue, JsError> {
        let prediction = self.stepper.observe(event, &self.budget).map_err(explain)??;
        if let Some((_, filter)) = &mut self.risk {
            filter.observe(event)?;
        }
        to_js(&prediction)
    }

    /// The states that the system can be in, or the first `most`. In a plant too large to list, `most` is 100 unless
    /// given.
    #[wasm_bindgen(unchecked_return_type = "Place[]")]
    pub fn belief(&self, most: Option<f64>) -> Result<JsValue, JsError> {
        let most = most.map_or(self.most_places, |most| most as usize);
        to_js(&self.stepper.places(most, &self.budget).map_err(explain)?)
    }

    /// The number of states that the system can be in: exact below 2⁵³, and approximate beyond.
    #[wasm_bindgen(js_name = beliefSize)]
    pub fn belief_size(&self) -> Result<f64, JsError> {
        Ok(self.stepper.belief_size(&self.budget).map_err(explain)?.approximate())
    }

    /// Each observation that can come next, with the prediction that it would give.
    #[wasm_bindgen(unchecked_return_type = "Array<[string, Interval]>")]
    pub fn options(&self) -> Result<JsValue, JsError> {
        self.named(self.stepper.options(&self.budget).map_err(explain)?)
    }

    /// When the fault can come in time, counted from the last observation. `null` if no event has a duration.
    #[wasm_bindgen(js_name = timePrediction, unchecked_return_type = "TimeInterval | null")]
    pub fn time_prediction(&self) -> Result<JsValue, JsError> {
        to_js(&self.stepper.time_prediction())
    }

    /// As `options`, with the predictions in time. Empty if no event has a duration.
    #[wasm_bindgen(js_name = timeOptions, unchecked_return_type = "Array<[string, TimeInterval]>")]
    pub fn time_options(&self) -> Result<JsValue, JsError> {
        self.named(self.stepper.time_options(&self.budget).map_err(explain)?)
    }

    /// For each `k` up to the horizon, the probability that the fault has happened or comes within `k` observations.
    #[wasm_bindgen(unchecked_return_type = "number[]")]
    pub fn risk(&self) -> Result<JsValue, JsError> {
        to_js(&self.followed()?.1.risk())
    }

    /// The states that the last observation can have entered, each with its probability, the likeliest first.
    #[wasm_bindgen(unchecked_return_type = "Array<[Place, number]>")]
    pub fn probabilities(&self) -> Result<JsValue, JsError> {
        let (plant, filter) = self.followed()?;
        let placed = |(state, probability)| (plant.place(state), probability);
        to_js(&filter.states().into_iter().map(placed).collect::<Vec<_>>())
    }
}
