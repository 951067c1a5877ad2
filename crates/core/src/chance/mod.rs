//! How likely the fault is: the plant as a hidden Markov chain.

mod alarms;
mod chain;
mod components;
mod cycle;
mod expectation;
mod filter;
mod fit;
mod maximisation;
mod risks;

pub use alarms::{AlarmCurve, AlarmPoint, AlarmTrial, Share};
pub use filter::{DrawnChance, RiskFilter, risk_in_words};
pub use fit::{Fit, Fitter};
pub use risks::Chance;
