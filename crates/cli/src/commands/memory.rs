//! Shares `--max-memory` among the program, the model and the work.

use std::io::{self, IsTerminal};

use forewarn_core::Error;

use crate::args::MEGABYTE;
use crate::heap;
use crate::input::Job;
use crate::output::inert;

/// The program's code and stack.
const PROGRAM_BYTES: u64 = 5 * MEGABYTE;

/// Holds the rest of the command to the limit, and leaves the job a budget of what the model has not taken.
pub fn confined(mut job: Job) -> Job {
    let limit = job.max_memory;
    // The heap has the true size of the model, in place of the estimate from reading it.
    job.budget.max_memory = limit;
    // No process fits in a few MiB. A limit that small still leaves room for a small model.
    let program = PROGRAM_BYTES.min(limit / 4);
    let over_spinner = if io::stderr().is_terminal() { "\r" } else { "" };
    let refusal = job.failure(Error::OutOfMemory { limit }).0;
    heap::limit(limit - program, format!("{over_spinner}error: {}\n", inert(&refusal)));
    // With a margin, a search meets its own limit first, and can still turn to another method.
    job.budget = job.budget.beside(program + heap::in_use() + limit / 32);
    job
}
