//! The bounds, the alarm, and whether a goal of prediction holds.

use super::Analysis;
use super::distances::{Gauge, Measure, distance};
use super::stairs::Stairs;
use super::turns::first_to_finish;
use super::twin::{Found, Pairs, Quest, SLACK};
use crate::diagram::{Outcome, Set};
use crate::plant::times::{FOR_EVER, time};
use crate::time::corners;
use crate::{Distance, Property, TimeSummary};

/// An interval, a lead or the alarm.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub measure: Measure,
    /// `None` for the alarm.
    pub lead: Option<u64>,
    /// The longest wait allowed.
    pub tolerance: u64,
}

/// What a property asks for.
pub(super) enum Demand {
    Prediction(Goal),
    /// Each faulty run gets a prediction within this tolerance, sooner or later.
    Diagnosis(Measure, u64),
}

impl From<Property> for Demand {
    fn from(property: Property) -> Self {
        let measure = if property.is_in_time() { Measure::Time } else { Measure::Observations };
        let tolerance = |j: crate::Time| j.finite().map_or(FOR_EVER, |j| j.min(FOR_EVER - 1));
        let (lead, tolerance) = match property.in_time() {
            Property::DiagnosableInTime => return Self::Diagnosis(measure, 0),
            Property::IntervalInTime { i: 0, j } => return Self::Diagnosis(measure, tolerance(j)),
            Property::IntervalInTime { i, j } => (Some(i), tolerance(j)),
            Property::LeadInTime(i) => (Some(i), FOR_EVER - 1),
            _ => (None, FOR_EVER - 1),
        };
        Self::Prediction(Goal { measure, lead, tolerance })
    }
}

impl Analysis<'_> {
    pub fn min_distance(self) -> Outcome<Distance> {
        self.observations().soonest().map(distance)
    }

    pub fn bounds(self) -> Outcome<Vec<Distance>> {
        let (gauge, mut latest) = (self.observations(), 0);
        let rows = self.min_distance()?.finite().unwrap_or(0);
        let mut row = |lead: u32| {
            if latest != FOR_EVER {
                latest = self.latest(gauge, &self.critical(gauge, Some(lead.into()))?)?;
            }
            Ok(distance(latest))
        };
        (1..=rows).map(&mut row).collect()
    }

    pub fn time_report(self) -> Outcome<TimeSummary> {
        let gauge = self.gauge(Measure::Time)?;
        let (soonest, mut steps) = (gauge.soonest()?, Vec::new());
        let (mut limit, mut next) = (soonest, (soonest != FOR_EVER).then_some(0));
        while let Some(warning) = next.filter(|&warning| warning < limit) {
            match self.latest(gauge, &self.critical(gauge, Some(warning + 1))?)? {
                FOR_EVER => limit = warning,
                latest => steps.push((warning, latest)),
            }
            next = gauge.nearest().next_change(self.forest(), warning)?;
        }
        let alarm = self.holds(Property::AlarmInTime)?;
        Ok(TimeSummary::new(time(soonest), corners(steps, limit, soonest), alarm, &self.plant.model.time_unit))
    }

    pub fn holds(self, property: Property) -> Outcome<bool> {
        match property.into() {
            _ if self.plant.faulty.is_empty() => Ok(true),
            Demand::Diagnosis(measure, tolerance) => Ok(self.delay(measure, tolerance)?.is_some()),
            Demand::Prediction(Goal { lead: Some(0), .. }) => Ok(true),
            Demand::Prediction(goal) if self.is_lost_at_start(goal)? => Ok(false),
            Demand::Prediction(Goal { tolerance: FOR_EVER, .. }) => Ok(true),
            Demand::Prediction(goal) => {
                let gauge = self.gauge(goal.measure)?;
                Ok(self.latest(gauge, &self.critical(gauge, goal.lead)?)? <= goal.tolerance)
            }
        }
    }

    /// Whether the fault can come too soon for any warning.
    pub(super) fn is_lost_at_start(self, goal: Goal) -> Outcome<bool> {
        match goal.lead {
            Some(lead) => Ok(self.gauge(goal.measure)?.soonest()? < lead),
            None => self.plant.starts_faulty(),
        }
    }

    /// The healthy states by which a warning with this lead, of 1 or more, must have come.
    pub(super) fn critical(self, gauge: Gauge, lead: Option<u64>) -> Outcome<Set> {
        let (forest, plant) = (self.forest(), self.plant);
        match (lead, gauge.measure()) {
            (None, _) => plant.about_to_fail(),
            (Some(lead), Measure::Observations) => {
                forest.intersection(&gauge.nearest().at(forest, lead)?, &plant.healthy)
            }
            (Some(lead), Measure::Time) => {
                let too_near = gauge.nearest().at(forest, lead - 1)?;
                forest.union(
                    &forest.step(&too_near, &self.sensors.seen.backward, &plant.healthy)?,
                    &plant.about_to_fail()?,
                )
            }
        }
    }

    /// The greatest distance of a state that looks like one of these healthy ones.
    fn latest(self, gauge: Gauge, states: &Set) -> Outcome<u64> {
        // Each state looks like itself, which settles most real cases with no twin plant.
        let own = gauge.greatest(states)?;
        if own == FOR_EVER || states.is_empty() {
            return Ok(own);
        }
        let (forest, twin) = (self.forest(), self.twin()?);
        let sure = || gauge.greatest(&twin.look_alikes(forest, Pairs::Healthy, states)?);
        if twin.has_found(Pairs::Healthy) {
            return sure();
        }
        first_to_finish(forest, || self.squeezed(gauge, states, own), sure)
    }

    /// The same, if a part of the plant gives a limit on it that a short search then shows to be met.
    fn squeezed(self, gauge: Gauge, states: &Set, own: u64) -> Outcome<Option<u64>> {
        let (mut limit, mut refuted) = (FOR_EVER, None);
        for abstraction in self.abstractions()?.iter().map(Some).chain([None]) {
            if let Some(abstraction) = abstraction {
                limit = gauge.greatest(&abstraction.look_alikes(self.plant, states)?)?;
            }
            if limit == own
                || refuted.replace(limit) != Some(limit) && self.confusion(gauge, states, limit - 1, SLACK)?.is_some()
            {
                return Ok(Some(limit));
            }
        }
        Ok(None)
    }

    /// The fewest observations on a healthy way to these states.
    pub(super) fn towards(self, states: &Set) -> Stairs {
        Stairs::nearest(&self.observations().distances.clock, states.clone(), self.plant.healthy.clone())
    }

    /// A shortest way to a pair of a critical state and a late one, within a slack of the shortest way to the first.
    pub(super) fn confusion(self, gauge: Gauge, critical: &Set, tolerance: u64, slack: u64) -> Outcome<Option<Found>> {
        let (forest, twin) = (self.forest(), self.twin()?);
        let quest = Quest {
            pairs: Pairs::Healthy,
            guide: &self.towards(critical),
            second: &gauge.late(tolerance)?,
            goal: &|pairs| forest.restriction(pairs, &twin.first, critical),
        };
        twin.search(self.plant, &quest, slack)
    }
}
