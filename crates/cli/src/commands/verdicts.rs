//! `analyze` and `diagnose`: a verdict for any fault, and one for each kind where there are several.

use forewarn_core::{Budget, Distance, Error, Solver, Summary};
use serde::Serialize;

use super::{counted, solver, witness, yes_or_no};
use crate::failure::{Failure, Outcome};
use crate::heap;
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

type Judge<T> = fn(&Solver, &Budget) -> Result<T, Error>;

/// A verdict for each kind of fault. Each solver is gone before the next is made.
fn by_fault<T>(job: &Job, held_at_start: u64, judge: Judge<T>) -> Result<Vec<ForFault<T>>, Failure> {
    let mut verdicts = Vec::new();
    for (fault, model) in job.model.split_by_fault() {
        // The job's budget knows nothing of this copy of the model, or of the verdicts so far.
        let budget = job.budget.beside(heap::in_use().saturating_sub(held_at_start));
        let verdict = Solver::new(&model, &budget).and_then(|solver| judge(&solver, &budget));
        verdicts.push(ForFault { fault, verdict: verdict.map_err(|error| job.failure(error))? });
    }
    Ok(verdicts)
}

pub fn analyze(job: &Job, output: &mut Output) -> Outcome {
    let held_at_start = heap::in_use();
    let report = Solver::new(&job.model, &job.budget).and_then(|solver| solver.report(&job.budget));
    let mut report = report.map_err(|error| job.failure(error))?;
    job.warn(report.warnings.iter(), output);
    report.warnings.splice(..0, job.file_warnings.iter().cloned());
    let by_fault = by_fault(job, held_at_start, Solver::report)?;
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
        let row = |ForFault { fault, verdict }: ForFault<Summary>| {
            [fault, verdict.max_lead.to_string(), yes_or_no(verdict.alarm_before_fault), verdict.verdict]
        };
        output.line("")?;
        output.table(["fault", "lead", "alarm", ""], &by_fault.into_iter().map(row).collect::<Vec<_>>())?;
    }
    Ok(true)
}

pub fn diagnose(job: &Job, output: &mut Output) -> Outcome {
    let held_at_start = heap::in_use();
    let any = solver::prepare(job, output)?.diagnose(&job.budget).map_err(|error| job.failure(error))?;
    let verdicts = Verdicts { any, by_fault: by_fault(job, held_at_start, Solver::diagnose)? };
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
            witness::show(reason, &job.model, output)?;
        }
    }
    Ok(true)
}
