//! Fitting the weights to logs, and finding what that has changed.

use forewarn_core::{Chance, Error, Fit, Fitter, Model, Naming, Rejection};
use forewarn_formats::{LogOptions, LogReader};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::cache::Cache;
use crate::refusal::{Outcome, Refusal};

const MOST_SHIFTS: usize = 3;
/// A smaller change would not show in whole per cent.
const LEAST_SHIFT: f64 = 0.01;

#[derive(Debug, Serialize, Deserialize)]
pub struct Fitted {
    pub fit: Fit,
    /// The largest first.
    pub shifts: Vec<Shift>,
    pub warnings: Vec<String>,
}

/// A move of the plant that the logs have made more likely.
#[derive(Debug, Serialize, Deserialize)]
pub struct Shift {
    pub from: String,
    pub event: String,
    pub to: String,
    pub before: f64,
    pub after: f64,
}

/// Each case of each log is a run from the start.
pub(crate) fn fit(cache: &Cache, logs: &[(String, ByteBuf)], skip_unknown: bool) -> Outcome<Fitted> {
    let (model, budget) = (&*cache.model, &cache.budget);
    let mut fitter = Fitter::new(model, cache.plant()?, budget)?;
    let mut options = LogOptions::default();
    options.skip_unknown = skip_unknown;
    let (mut cases, mut warnings) = (0, Vec::new());
    for (name, bytes) in logs {
        let mut reader =
            LogReader::new(&bytes[..], name, model.events.iter().map(|event| event.name.clone()), &options);
        let (first_case, mut observed, mut hidden) = (cases, 0_u64, 0_u64);
        for entry in reader.by_ref() {
            let entry = entry?;
            let case = first_case + entry.case.map_or(0, |case| case.index);
            cases = cases.max(case + 1);
            match fitter.observe(case, &entry.event, budget)? {
                Ok(()) => observed += 1,
                Err(Rejection::Unobservable { .. }) => hidden += 1,
                Err(rejection) => return Err(Refusal::Words(format!("{name}, line {}: {rejection}.", entry.line))),
            }
        }
        if observed == 0 {
            return Err(Refusal::Words(format!("{name} has no event that the model can observe.")));
        }
        warnings.extend(reader.finish());
        if hidden > 0 {
            warnings.push(format!("{name}: unobservable events were skipped, {hidden} in all"));
        }
    }
    let fit = fitter.fit(Fitter::ROUNDS, budget)?;
    drop(fitter);
    Ok(Fitted { shifts: shifts(cache, &fit.model)?, fit, warnings })
}

fn shifts(cache: &Cache, fitted: &Model) -> Result<Vec<Shift>, Error> {
    let plant = cache.plant()?;
    let (old, new) =
        (Chance::new(&cache.model, plant, 0, &cache.budget)?, Chance::new(fitted, plant, 0, &cache.budget)?);
    let mut gains = Vec::new();
    for state in plant.states() {
        let odds = old.moves(state).into_iter().zip(new.moves(state));
        for (step, (before, after)) in plant.transitions(state).zip(odds) {
            if after - before >= LEAST_SHIFT {
                let place = gains.partition_point(|&(_, _, was, is): &(_, _, f64, f64)| is - was >= after - before);
                gains.insert(place, (state, step, before, after));
                gains.truncate(MOST_SHIFTS);
            }
        }
    }
    let naming = Naming::new(fitted);
    let named = gains.into_iter().map(|(state, (event, to), before, after)| {
        let (from, to) = (plant.place(state), plant.place(to));
        let event = plant.event_name(event).to_owned();
        Shift { from: naming.name(&from, &[]), event, to: naming.after(&from, &to), before, after }
    });
    Ok(named.collect())
}
