//! `relation`: distances and look-alikes.

use forewarn_core::{Naming, Place, PlantStateId, Relation};

use super::{counted, listing};
use crate::failure::Outcome;
use crate::input::Job;
use crate::output::Output;

const MOST_ROWS: usize = 1000;
const MOST_NAMES: usize = 12;

pub fn relation(job: &Job, count: bool, output: &mut Output) -> Outcome {
    let plant = listing::plant(job, &listing::RELATION, output)?;
    let relation = Relation::new(&plant, &job.budget).map_err(|error| job.failure(error))?;
    if count {
        output.json(&relation.pair_count())?;
    } else if job.json {
        output.json(&relation)?;
    } else {
        let naming = Naming::new(&job.model);
        let marked = |name: String, place: &Place| name + if place.faulty { " (faulty)" } else { "" };
        let row = |&state: &PlantStateId| {
            let place = plant.place(state);
            let name = |other: PlantStateId| {
                let other = plant.place(other);
                marked(naming.after(&place, &other), &other)
            };
            let mut others = relation.look_alikes(state).filter(|&other| other != state);
            let mut names: Vec<String> = others.by_ref().take(MOST_NAMES).map(name).collect();
            let more = others.count();
            if more > 0 {
                names.push(format!("{more} more"));
            }
            let interval = plant.interval(state);
            let alike = names.join(if place.parts.len() > 1 { "; " } else { "  " });
            [marked(naming.name(&place, &[]), &place), interval.min.to_string(), interval.max.to_string(), alike]
        };
        let rows: Vec<_> = plant.states().iter().take(MOST_ROWS).map(row).collect();
        output.table(["state", "dmin", "dmax", "looks like"], &rows)?;
        if plant.state_count() > MOST_ROWS {
            output.line("  … (--json has every state)")?;
        }
        output.line("")?;
        let (states, pairs) = (counted(plant.state_count(), "state"), counted(relation.pair_count(), "related pair"));
        output.line(&format!("{states} and {pairs}, q ~ q included."))?;
    }
    Ok(true)
}
