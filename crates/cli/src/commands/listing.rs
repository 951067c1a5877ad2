//! The start of each command that needs a list of the plant's states.

use forewarn_core::{EngineChoice, Error, Plant, Solver};

use crate::failure::Failure;
use crate::input::Job;
use crate::output::Output;

/// Work that needs the list, and what a user can do where there is none.
pub struct Need {
    work: &'static str,
    instead: &'static str,
}

pub const RELATION: Need =
    Need { work: "`relation`", instead: "`check` shows two runs that look alike, and `analyze` the bounds" };
pub const PREDICTOR: Need = Need { work: "`predictor`", instead: "`predict` gives the same predictions" };
pub const RISK: Need = Need { work: "the risk", instead: "`predict` without --horizon gives the intervals" };
pub const ALARMS: Need = Need { work: "`alarms`", instead: "`analyze` says whether there is a sure alarm" };
pub const FIT: Need = Need { work: "`fit`", instead: "`predict` checks a log against the model" };
pub const PRODUCT: Need =
    Need { work: "writing the product", instead: "a .json, .cif or .wmod file holds the network itself" };

/// The plant, after a warning for each of its problems.
pub fn plant(job: &Job, need: &Need, output: &Output) -> Result<Plant, Failure> {
    let plant = match survey(job, need)? {
        Some(plant) => plant,
        None => Plant::new(&job.model, &job.budget).map_err(|error| job.failure(error))?,
    };
    job.warn(plant.problems().iter().map(|problem| &problem.message), output);
    Ok(plant)
}

/// Refuses a plant that is too large without listing it. Gives the list if counting has made one.
pub fn survey(job: &Job, need: &Need) -> Result<Option<Plant>, Failure> {
    let (budget, limit) = (&job.budget, job.budget.max_states);
    let counted = Solver::new(&job.model, budget).and_then(|solver| Ok((solver.size(budget)?.0, solver)));
    match counted {
        Ok((states, _)) if states > limit.into() => Err(Failure(format!(
            "{}: {} needs a list of the plant's states, and there are {states}; --max-states raises the limit of \
             {limit}. With no list, {}",
            job.source, need.work, need.instead
        ))),
        Ok((_, solver)) if solver.engine() == EngineChoice::Explicit => Ok(solver.plant(budget).ok().cloned()),
        // The sets go before the list comes, which leaves it all of the memory.
        Ok(_) | Err(Error::NotSymbolic(_)) => Ok(None),
        Err(error) => Err(job.failure(error)),
    }
}
