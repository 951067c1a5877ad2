//! The bounds, the alarm, and whether a goal of prediction holds.

use super::Analysis;
use super::distances::{Gauge, Measure, distance};
use super::twin::Pairs;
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
        let mut limit = soonest;
        if 0 < soonest && soonest < FOR_EVER {
            for warning in gauge.nearest().changes(self.forest(), soonest - 1)? {
                match self.latest(gauge, &self.critical(gauge, Some(warning + 1))?)? {
                    FOR_EVER => {
                        limit = warning;
                        break;
                    }
                    latest => steps.push((warning, latest)),
                }
            }
        }
        let alarm = self.holds(Property::AlarmInTime)?;
        Ok(TimeSummary::new(time(soonest), corners(steps, limit, soonest), alarm, &self.plant.model.time_unit))
    }

    pub fn holds(self, property: Property) -> Outcome<bool> {
        match property.into() {
            _ if self.plant.faulty.is_empty() => Ok(true),
            Demand::Diagnosis(measure, tolerance) => self.is_diagnosable(measure, tolerance),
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
        gauge.greatest(&self.twin()?.look_alikes(self.forest(), Pairs::Healthy, states)?)
    }
}
