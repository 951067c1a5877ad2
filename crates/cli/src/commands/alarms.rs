//! `alarms`: what an alarm on the risk can do where no warning is sure.

use forewarn_core::{AlarmPoint, AlarmTrial, Share};

use super::{counted, listing, risk};
use crate::args::Trial;
use crate::failure::{Failure, Outcome};
use crate::input::Job;
use crate::output::Output;

pub fn alarms(job: &Job, flags: &Trial, output: &mut Output) -> Outcome {
    let Trial { horizon, lead, .. } = *flags;
    if lead > horizon {
        return Err(Failure(format!("--lead {lead} needs a --horizon of at least {lead}, and it is {horizon}")));
    }
    let mut trial = AlarmTrial::default();
    (trial.lead, trial.runs, trial.length, trial.seed) = (lead, flags.runs, flags.length, flags.seed);
    if !flags.threshold.is_empty() {
        trial.thresholds.clone_from(&flags.threshold);
    }
    let chance = risk::chance(job, &listing::plant(job, &listing::ALARMS, output)?, horizon, output)?;
    let curve = chance.alarms(&trial, &job.budget).map_err(|error| job.failure(error))?;
    if job.json {
        output.json(&curve)?;
        return Ok(true);
    }
    let [horizon, lead, length] = [horizon, lead, curve.length].map(|count| counted(count, "observation"));
    let runs = counted(curve.runs, "simulated run");
    output.line(&format!("A fault came within {length} in {} of {runs} (seed {}).", curve.faults, curve.seed))?;
    output.line(&format!("The alarm rings when the risk within {horizon} reaches the threshold."))?;
    let row = |point: &AlarmPoint| [point.threshold.to_string(), percent(point.announced), percent(point.false_alarms)];
    output
        .table(["threshold", "faults announced", "false alarms"], &curve.points.iter().map(row).collect::<Vec<_>>())?;
    output.line(&format!("Announced: at least {lead} ahead. False: no fault within {horizon}. ±: standard error."))?;
    Ok(true)
}

fn percent(share: Share) -> String {
    match share.value.zip(share.error) {
        Some((value, error)) => format!("{:5.1}% ± {:.1} of {}", 100.0 * value, 100.0 * error, share.of),
        None => "     -".to_owned(),
    }
}
