//! Forewarn for JavaScript: the npm package's classes. It holds no mathematics.

mod alarms;
mod fit;
mod npm;
mod predictor;
mod values;

use forewarn_core::Budget;

/// A 32-bit module has less memory to give than a process.
fn default_budget() -> Budget {
    let mut budget = Budget::default();
    budget.max_memory = 1 << 30;
    budget
}
