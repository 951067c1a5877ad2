//! The options of `Analysis.alarms`.

use forewarn_core::AlarmTrial;
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Options {
    pub horizon: u32,
    lead: Option<u32>,
    runs: Option<u32>,
    length: Option<u32>,
    seed: Option<u64>,
    thresholds: Option<Vec<f64>>,
}

impl Options {
    pub fn trial(self) -> AlarmTrial {
        let mut trial = AlarmTrial::default();
        trial.lead = self.lead.unwrap_or(trial.lead);
        trial.runs = self.runs.unwrap_or(trial.runs);
        trial.length = self.length.unwrap_or(trial.length);
        trial.seed = self.seed.unwrap_or(trial.seed);
        if let Some(thresholds) = self.thresholds {
            trial.thresholds = thresholds;
        }
        trial
    }
}
