//! An interval, a lead or the alarm in time, as the pairs that rule it out.

use crate::analysis::{Found, search};
use crate::beliefs::Beliefs;
use crate::graph::Edge;
use crate::pairs::Scope;
use crate::plant::times::{FOR_EVER, Times};
use crate::{Budget, Error, Plant, Property, Time};

/// It fails when a state with a [last chance](Self::last_chance) looks like one that [is late](Self::is_late).
pub(crate) struct Goal<'a> {
    pub plant: &'a Plant,
    pub times: &'a Times,
    /// `None` for the alarm.
    pub lead: Option<u64>,
    /// The longest wait allowed.
    tolerance: u64,
}

/// The warning that is left after a healthy state's transition, if that is an observation or the fault.
///
/// Other silent moves need no look: the state after one has every look-alike of the state before it.
#[inline]
pub(super) fn warning_after(plant: &Plant, times: &Times, edge: &Edge) -> u64 {
    if edge.label.observable() || !plant.healthy(edge.target) { times.tmin(edge.target) } else { FOR_EVER }
}

impl<'a> Goal<'a> {
    pub fn new(plant: &'a Plant, property: Property) -> Result<Self, Error> {
        property.check(plant.states.times.is_some())?;
        let (lead, tolerance) = match property {
            Property::IntervalInTime { i, j: Time::Finite(j) } => (Some(i), j.min(FOR_EVER - 1)),
            Property::IntervalInTime { i, j: Time::Infinite } => (Some(i), FOR_EVER),
            Property::LeadInTime(i) => (Some(i), FOR_EVER - 1),
            _ => (None, FOR_EVER - 1),
        };
        Ok(Self { plant, times: plant.times()?, lead, tolerance })
    }

    /// Whether the fault can come too soon for any warning.
    pub fn is_lost_at_start(&self) -> bool {
        match self.lead {
            Some(lead) => self.times.earliest(&self.plant.states.initial) < lead,
            None => self.plant.starts_faulty(),
        }
    }

    /// A transition after which a warning comes too late.
    pub fn last_chance(&self, state: u32) -> Option<Edge> {
        let Some(lead) = self.lead else { return self.plant.step_into_fault(state) };
        let edges = if self.plant.healthy(state) { self.plant.graph().edges(state) } else { &[] };
        let warning = |edge: &Edge| warning_after(self.plant, self.times, edge);
        edges.iter().copied().min_by_key(warning).filter(|edge| warning(edge) < lead)
    }

    /// Whether the fault can come too late after a warning in this state, or never.
    pub fn is_late(&self, state: u32) -> bool {
        self.times.tmax(state) > self.tolerance
    }

    /// Decides it, from all the plant's beliefs if they are known.
    pub fn holds(&self, beliefs: Option<&Beliefs>, budget: &Budget) -> Result<bool, Error> {
        if self.is_lost_at_start() {
            return Ok(false);
        }
        let decisive = |state| self.last_chance(state).is_some();
        let all_safe = |beliefs: &Beliefs| {
            let mut all = beliefs.graph.nodes().map(|belief| beliefs.members(belief));
            !all.any(|belief| belief.iter().any(|&q| self.is_late(q)) && belief.iter().any(|&p| decisive(p)))
        };
        if let Some(beliefs) = beliefs {
            return Ok(all_safe(beliefs));
        }
        let scope = Scope {
            first: &|state| self.plant.healthy(state) && self.times.tmin(state) != FOR_EVER,
            second: &|state| self.is_late(state),
            decisive: &decisive,
            spoiling: &|state| self.is_late(state),
        };
        Ok(match search(self.plant, &scope, budget)? {
            Found::Beliefs(beliefs) => all_safe(&beliefs),
            Found::Pairs(rows) => !(0..).zip(&rows).any(|(p, row)| decisive(p) && row.iter().next().is_some()),
        })
    }
}
