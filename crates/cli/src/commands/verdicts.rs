//! `analyze` and `diagnose`: a verdict for any fault, and one for each kind where there are several.

use forewarn_core::{Distance, Plant};
use serde::Serialize;

use super::{counted, witness, yes_or_no};
use crate::failure::{Failure, Outcome};
use crate::input::Job;
use crate::output::Output;

/// Of a longer table, this many rows show at each end and at the lead.
const ROWS_AT_AN_END: usize = 12;

#[derive(Serialize)]
struct Verdicts<T> {
    #[serde(flatten)]
    any: T,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    by_fault: Vec<ForFault<T>>,
}

#[derive(Serialize)]
struct ForFault<T> {
    fault: String,
    #[serde(flatten)]
    verdict: T,
}

fn by_fault<T>(job: &Job, judge: impl Fn(&Plant) -> Result<T, Failure>) -> Result<Vec<ForFault<T>>, Failure> {
    let judge = |(fault, model)| Ok(ForFault { fault, verdict: judge(&job.plant_of(&model)?)? });
    job.model.split_by_fault().map(judge).collect()
}

pub fn analyze(job: &Job, output: &mut Output) -> Outcome {
    let judge = |plant: &Plant| Ok(job.analyse(plant)?.report());
    let mut report = judge(&job.plant_of(&job.model)?)?;
    job.warn(report.warnings.iter(), output);
    report.warnings.splice(..0, job.file_warnings.iter().cloned());
    let by_fault = by_fault(job, judge)?;
    if job.json {
        output.json(&Verdicts { any: report, by_fault })?;
        return Ok(true);
    }

    output.line(&report.verdict)?;
    let Distance::Finite(lead) = report.max_lead else { return Ok(true) };
    output.line(&format!("Lead: {lead}. Alarm before the fault: {}.", yes_or_no(report.alarm_before_fault)))?;
    let size = [counted(report.plant_states, "state"), counted(report.plant_transitions, "transition")];
    output.line(&format!("The plant has {}.", size.join(" and ")))?;
    let mut rows: Vec<[String; 2]> = Vec::new();
    for bound in &report.bounds {
        let landmarks = [0, lead as usize, report.bounds.len()];
        if landmarks.iter().any(|landmark| landmark.abs_diff(bound.i as usize) <= ROWS_AT_AN_END) {
            rows.push([bound.i.to_string(), bound.j.to_string()]);
        } else if rows.last().is_some_and(|row| row[0] != "…") {
            rows.push(["…".to_owned(), "(--json has every row)".to_owned()]);
        }
    }
    if !rows.is_empty() {
        output.line("")?;
        output.line("After a warning at least i observations ahead, the fault comes within p[i]:")?;
        output.table(["i", "p[i]"], &rows)?;
    }
    if !by_fault.is_empty() {
        let row = |ForFault { fault, verdict }: ForFault<forewarn_core::Report>| {
            [fault, verdict.max_lead.to_string(), yes_or_no(verdict.alarm_before_fault), verdict.verdict]
        };
        output.line("")?;
        output.table(["fault", "lead", "alarm", ""], &by_fault.into_iter().map(row).collect::<Vec<_>>())?;
    }
    Ok(true)
}

pub fn diagnose(job: &Job, output: &mut Output) -> Outcome {
    let judge = |plant: &Plant| job.analyse(plant)?.diagnose(&job.budget).map_err(|error| job.failure(error));
    let verdicts = Verdicts { any: judge(&job.plant(output)?)?, by_fault: by_fault(job, judge)? };
    if job.json {
        output.json(&verdicts)?;
        return Ok(true);
    }
    let each = verdicts.by_fault.iter().map(|each| (format!(" for {}", each.fault), &each.verdict));
    for (scope, diagnosis) in std::iter::once((String::new(), &verdicts.any)).chain(each) {
        if !scope.is_empty() {
            output.line("")?;
        }
        output.line(&format!("Diagnosable{scope}: {}. {}", yes_or_no(diagnosis.diagnosable), diagnosis.verdict))?;
        if let Some(reason) = &diagnosis.witness {
            witness::show(reason, output)?;
        }
    }
    Ok(true)
}
