//! The expectation step: how often each move was taken, given the observations.

use super::chain::{Chain, Masses};
use crate::memory::{block, bytes};
use crate::wide::Wide;
use crate::{Budget, Error, EventId};

pub(super) struct Expectation {
    /// By the number of the move.
    pub counts: Vec<Wide>,
    pub likelihood: Wide,
}

/// The forward-backward algorithm.
struct Pass<'a> {
    chain: &'a Chain,
    counts: Vec<Wide>,
    /// By state, the probability of the observations from the present one on, and of those after it. Only the states
    /// that are visited then have a meaning.
    from_now: Vec<Wide>,
    from_next: Vec<Wide>,
}

/// Each run comes with the number of times that it was seen, and must be possible.
pub(super) fn expect(
    chain: &Chain,
    runs: &[(&[EventId], usize)],
    budget: &Budget,
    report: impl Fn() -> Result<(), Error>,
) -> Result<Expectation, Error> {
    let (states, moves) = (chain.plant.state_count(), chain.plant.transition_count());
    let budget = budget.beside(chain.bytes() + chain.step_bytes() + ((2 * states + moves) * size_of::<Wide>()) as u64);
    budget.afford(1)?;
    let zeros = |count| vec![Wide::ZERO; count];
    let mut pass = Pass { chain, counts: zeros(moves), from_now: zeros(states), from_next: zeros(states) };
    let mut likelihood = Wide::ONE;
    for &(run, times) in runs {
        let probability = pass.count(run, times, &budget, &report)?;
        likelihood = (0..times).fold(likelihood, |product, _| product * probability);
    }
    Ok(Expectation { counts: pass.counts, likelihood })
}

impl Pass<'_> {
    /// Gives the run's probability. The way forward keeps only the start of each stretch, and the way back works out
    /// one stretch at a time again, so memory grows with the square root of the run.
    fn count(
        &mut self,
        run: &[EventId],
        times: usize,
        budget: &Budget,
        report: impl Fn() -> Result<(), Error>,
    ) -> Result<Wide, Error> {
        let chain = self.chain;
        let cost = |masses: &Masses| block(bytes(masses) as usize) + 2 * size_of::<Masses>() as u64;
        let stretches = run.chunks(run.len().isqrt().max(1));
        let (mut starts, mut held) = (Vec::new(), 0);
        let (mut entered, mut probability) = (chain.start(), Wide::ONE);
        for stretch in stretches.clone() {
            report()?;
            held += cost(&entered);
            budget.afford(held)?;
            starts.push(entered.clone());
            for &event in stretch {
                let (next, share) = chain.enter(&chain.visits(&entered), event);
                (entered, probability) = (next, probability * share);
            }
        }
        for (state, _) in entered {
            self.from_next[state as usize] = Wide::ONE;
        }
        for (stretch, mut entered) in stretches.zip(starts).rev() {
            report()?;
            let (mut steps, mut held) = (Vec::with_capacity(stretch.len()), held);
            for &event in stretch {
                let visits = chain.visits(&entered);
                held += cost(&visits);
                budget.afford(held)?;
                entered = chain.enter(&visits, event).0;
                steps.push((visits, event));
            }
            for (visits, event) in steps.iter().rev() {
                self.step_back(visits, *event, Wide::new(times as f64));
            }
        }
        Ok(probability)
    }

    /// Counts one observation, and the silent moves before it.
    fn step_back(&mut self, visits: &Masses, event: EventId, times: Wide) {
        let Self { chain, counts, from_now, from_next } = self;
        let shown = |state: u32| -> Wide {
            chain.showing(state, event).map(|step| step.probability * from_next[step.edge.target as usize]).sum()
        };
        for members in visits.chunk_by(|a, b| chain.component(a.0) == chain.component(b.0)).rev() {
            chain.gather(chain.component(members[0].0), from_now, shown);
        }
        let scale = times / visits.iter().map(|&(state, mass)| mass * shown(state)).sum();
        for &(state, mass) in visits {
            let mass = mass * scale;
            for step in chain.silent(state) {
                counts[step.number] += mass * step.probability * from_now[step.edge.target as usize];
            }
            for step in chain.showing(state, event) {
                counts[step.number] += mass * step.probability * from_next[step.edge.target as usize];
            }
        }
        std::mem::swap(from_now, from_next);
    }
}
