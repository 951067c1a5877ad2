//! A witness in one plain sentence.

use super::{Ending, Witness};
use crate::plant::times::FOR_EVER;
use crate::words::observations;
use crate::{Distance, Property, Time};

/// The times that a sentence needs beside its witness.
pub(crate) struct Timing<'a> {
    pub unit: &'a str,
    /// The lead, if the fault can come sooner than that after the start.
    pub too_soon_for: Option<u64>,
    /// The faulty run's time to the fault after its last chance of a warning.
    pub left: u64,
    /// The other run's `tmax`.
    pub latest: u64,
}

pub(super) fn explain(witness: &Witness) -> String {
    let when = opening(&witness.observation);
    let soonest = match witness.prediction.min {
        Distance::Finite(0) => "before the next observation".to_owned(),
        min => format!("in {}", observations(min.finite().unwrap_or_default())),
    };
    let healthy = match (witness.healthy.as_ref().map(|run| run.ending), witness.prediction.max) {
        (Some(Ending::DeadEnd), _) => "stops without a fault".to_owned(),
        (_, Distance::Finite(max)) => format!("is still healthy after {}", observations(max.saturating_sub(1))),
        (_, Distance::Infinite) => "stays healthy for ever".to_owned(),
    };
    match witness.property {
        Property::Diagnosable | Property::DiagnosableInTime | Property::Interval { i: 0, .. } => {
            let how = match (witness.faulty.ending, witness.healthy.as_ref().map(|run| run.ending)) {
                (Ending::DeadEnd, _) => "then stops",
                (Ending::Fault, _) => "can then take no more time",
                (_, Some(Ending::Loop)) => "goes on for ever",
                _ => "goes on for ever in silence",
            };
            format!("{when} one run is faulty and {how}, showing nothing that a healthy run would not show.")
        }
        _ if witness.faulty.start.faulty => "The system can start faulty, before anything is observed.".to_owned(),
        Property::Interval { i, .. } | Property::Lead(i) if witness.prediction.min < Distance::Finite(i) => {
            format!("{when} the fault can come {soonest}, too soon for a warning {} ahead.", observations(i))
        }
        Property::Interval { i, j } if j < Distance::Finite(i) => {
            format!("{when} the fault is at least {} away, so it cannot also come within {j}.", observations(i))
        }
        Property::Alarm => {
            format!("{when} two runs look the same: one fails with its next event, the other {healthy}.")
        }
        _ => {
            format!("{when} two runs look the same: one fails {soonest}, the other {healthy}.")
        }
    }
}

pub(super) fn explain_in_time(witness: &Witness, &Timing { unit, too_soon_for, left, latest }: &Timing) -> String {
    let when = opening(&witness.observation);
    let words = |count: u64| Time::Finite(count).in_words(unit);
    if witness.faulty.start.faulty {
        return "The system can start faulty, before anything is observed.".to_owned();
    }
    if let Some(lead) = too_soon_for {
        let soonest = if left == 0 { "at once".to_owned() } else { format!("in {}", words(left)) };
        return format!("{when} the fault can come {soonest}, too soon for a warning {} ahead.", words(lead));
    }
    let fails = match (witness.faulty.steps.len() - witness.faulty.shared, left) {
        (1, _) => "with its next event".to_owned(),
        (_, 0) => "no time after its next observation".to_owned(),
        _ => format!("{} after its next observation", words(left)),
    };
    let healthy = match witness.healthy.as_ref().map(|run| run.ending) {
        Some(Ending::DeadEnd) => "stops without a fault".to_owned(),
        _ if latest == FOR_EVER => "stays healthy for ever".to_owned(),
        _ => format!("fails only {} from now", words(latest)),
    };
    format!("{when} two runs look the same: one fails {fails}, the other {healthy}.")
}

fn opening(observation: &[String]) -> String {
    match observation.len() {
        0 => "At the start,".to_owned(),
        1..=8 => format!("After `{}`,", observation.join("` `")),
        count => format!("After {count} observations,"),
    }
}
