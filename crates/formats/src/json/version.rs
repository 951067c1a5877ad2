//! The versions of the model file.

use forewarn_core::Model;

use crate::weights;

pub(super) const FIRST: u32 = 1;
pub(super) const NEWEST: u32 = 2;

/// The lowest version whose readers all understand the model. An older release then refuses what it would misread.
pub(super) fn needed_by(model: &Model) -> u32 {
    let has_time = model.has_durations() || !model.time_unit.is_empty();
    if has_time || weights::any(model) || model.has_expressions() { 2 } else { FIRST }
}
