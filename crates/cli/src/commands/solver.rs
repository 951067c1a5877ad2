//! The start of each command that asks for a verdict.

use forewarn_core::Solver;

use crate::failure::Failure;
use crate::input::Job;
use crate::output::Output;

/// The solver of the job's model, after a warning for each of its problems.
pub fn prepare(job: &Job, output: &Output) -> Result<Solver, Failure> {
    let solver = Solver::new(&job.model, &job.budget).map_err(|error| job.failure(error))?;
    let problems = solver.problems(&job.budget).map_err(|error| job.failure(error))?;
    job.warn(problems.iter().map(|problem| &problem.message), output);
    Ok(solver)
}
