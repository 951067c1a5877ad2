//! `analyze` and `diagnose`: a verdict for any fault, and one for each kind where there are several.

use std::io::{self, Write};

use forewarn_core::{Budget, Diagnosis, Distance, Solver, Summary, TimeDiagnosis, TimeSummary};
use serde::Serialize;

use super::time::{self, Question, WithTime};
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

const REPORT: (Question<Summary>, Question<TimeSummary>) = (Solver::report, Solver::time_report);
const DIAGNOSE: (Question<Diagnosis>, Question<TimeDiagnosis>) = (Solver::diagnose, Solver::time_diagnose);

/// The verdict for any fault, and the budget for each kind's own.
fn for_any_fault<T, U>(
    job: &Job,
    solver: Solver,
    questions: (Question<T>, Question<U>),
) -> Result<(WithTime<T, U>, Budget), Failure> {
    let verdict = time::ask(&job.model, &solver, &job.budget, questions).map_err(|error| job.failure(error))?;
    Ok((verdict, solver.for_similar_models(&job.budget)))
}

/// A verdict for each kind of fault. Each solver is gone before the next is made.
fn by_fault<T, U>(
    job: &Job,
    budget: &Budget,
    held_at_start: u64,
    questions: (Question<T>, Question<U>),
) -> Result<Vec<ForFault<WithTime<T, U>>>, Failure> {
    let mut verdicts = Vec::new();
    for (fault, model) in job.model.split_by_fault() {
        // The budget knows nothing of this copy of the model, or of the verdicts so far.
        let budget = budget.beside(heap::in_use().saturating_sub(held_at_start));
        let verdict = Solver::new(&model, &budget).and_then(|solver| time::ask(&model, &solver, &budget, questions));
        verdicts.push(ForFault { fault, verdict: verdict.map_err(|error| job.failure(error))? });
    }
    Ok(verdicts)
}

pub fn analyze(job: &Job, output: &mut Output) -> Outcome {
    let held_at_start = heap::in_use();
    let solver = Solver::new(&job.model, &job.budget).map_err(|error| job.failure(error))?;
    let (WithTime { untimed: mut report, time }, similar) = for_any_fault(job, solver, REPORT)?;
    job.warn(report.warnings.iter(), output);
    report.warnings.splice(..0, job.file_warnings.iter().cloned());
    if job.json {
        let by_fault = by_fault(job, &similar, held_at_start, REPORT)?;
        output.json(&Verdicts { any: WithTime { untimed: report, time }, by_fault })?;
        return Ok(true);
    }

    if let Some(summary) = time.filter(|_| report.max_lead != Distance::Infinite) {
        time::show_summary(&summary, output)?;
        output.line("")?;
        output.line(&format!("In observations: {}", report.verdict))?;
    } else {
        output.line(&report.verdict)?;
    }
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
    // On a large plant each kind of fault takes a while, and the main verdict need not wait.
    output.flush()?;
    let by_fault = by_fault(job, &similar, held_at_start, REPORT)?;
    if !by_fault.is_empty() {
        let mut rows = Vec::new();
        for ForFault { fault, verdict: WithTime { untimed, time } } in by_fault {
            if let Some(time) = time {
                let (lead, alarm) = (time.max_lead.to_string(), yes_or_no(time.alarm_before_fault));
                rows.push([format!("{fault}, in time"), lead, alarm, time.verdict]);
            }
            rows.push([fault, untimed.max_lead.to_string(), yes_or_no(untimed.alarm_before_fault), untimed.verdict]);
        }
        output.line("")?;
        output.table(["fault", "lead", "alarm", ""], &rows)?;
    }
    Ok(true)
}

pub fn diagnose(job: &Job, output: &mut Output) -> Outcome {
    let held_at_start = heap::in_use();
    let (any, similar) = for_any_fault(job, solver::prepare(job, output)?, DIAGNOSE)?;
    if job.json {
        output.json(&Verdicts { any, by_fault: by_fault(job, &similar, held_at_start, DIAGNOSE)? })?;
        return Ok(true);
    }
    show_diagnosis(job, "", &any, output)?;
    output.flush()?;
    for each in by_fault(job, &similar, held_at_start, DIAGNOSE)? {
        output.line("")?;
        show_diagnosis(job, &format!(" for {}", each.fault), &each.verdict, output)?;
    }
    let WithTime { untimed, time } = &any;
    witness::note_waiting(time.as_ref().map_or(&untimed.witness, |time| &time.witness), &job.model, "", output)?;
    Ok(true)
}

fn show_diagnosis(
    job: &Job,
    scope: &str,
    WithTime { untimed, time }: &WithTime<Diagnosis, TimeDiagnosis>,
    output: &mut Output,
) -> io::Result<()> {
    output.line(&format!("Diagnosable{scope}: {}. {}", yes_or_no(untimed.diagnosable), untimed.verdict))?;
    if let Some(reason) = &untimed.witness {
        witness::show(reason, None, &job.model, output)?;
    }
    if let Some(time) = time {
        output.line(&format!("Diagnosable in time{scope}: {}. {}", yes_or_no(time.diagnosable), time.verdict))?;
        if let Some(reason) = &time.witness {
            witness::show(reason, None, &job.model, output)?;
        }
    }
    Ok(())
}
