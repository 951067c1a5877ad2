//! The observer's belief, as a set.

use super::Analysis;
use super::distances::{Hull, Measure};
use crate::diagram::{Outcome, Set};
use crate::{Count, EventId, Interval, Place, PossibleValues, TimeInterval};

#[derive(Clone)]
pub(crate) struct Belief {
    pub states: Set,
    pub prediction: Interval,
    /// `None` if no event has a duration.
    pub time: Option<TimeInterval>,
}

impl Analysis<'_> {
    pub fn first_belief(self) -> Outcome<Belief> {
        self.believe(&self.plant.initial)
    }

    /// `None` if the event cannot come.
    pub fn observe(self, belief: &Belief, event: EventId) -> Outcome<Option<Belief>> {
        let Some(seen) = self.sensors.seen.list.iter().find(|own| own.event == event) else { return Ok(None) };
        let entered = self.forest().image(&belief.states, seen.relation, &Set::any())?;
        (!entered.is_empty()).then(|| self.believe(&entered)).transpose()
    }

    /// Each event that can come next, with its prediction.
    pub fn options<T: From<Hull>>(self, belief: &Belief, measure: Measure) -> Outcome<Vec<(EventId, T)>> {
        let (gauge, mut options) = (self.gauge(measure)?, Vec::new());
        for seen in &self.sensors.seen.list {
            // A silent move only narrows a state's interval, so the closure would change nothing.
            let entered = self.forest().image(&belief.states, seen.relation, &Set::any())?;
            if !entered.is_empty() {
                options.push((seen.event, gauge.hull(&entered)?.into()));
            }
        }
        Ok(options)
    }

    pub(super) fn closed(self, entered: &Set) -> Outcome<Set> {
        self.forest().closure(entered, &self.silent().forward, &Set::any())
    }

    fn believe(self, entered: &Set) -> Outcome<Belief> {
        let time = self.plant.model.has_durations().then(|| self.gauge(Measure::Time)?.hull(entered)).transpose()?;
        let prediction = self.observations().hull(entered)?.into();
        Ok(Belief { states: self.closed(entered)?, prediction, time: time.map(Hull::into) })
    }

    pub fn count(self, states: &Set) -> Outcome<Count> {
        self.forest().count(states).map(Count)
    }

    pub fn values(self, states: &Set) -> Outcome<Vec<PossibleValues>> {
        let (layout, by_level) = (&self.plant.layout, self.forest().values(states)?);
        let possible = self.plant.model.variables.iter().zip(layout.slots.first_variable..).map(|(variable, slot)| {
            let indices = layout.entry(&by_level, slot).map_or(&[0][..], Vec::as_slice);
            let numbers: Vec<i32> = indices.iter().map(|&index| variable.domain.number(index)).collect();
            PossibleValues::new(&variable.name, &variable.domain, &numbers)
        });
        Ok(possible.collect())
    }

    /// The first states in the model's order, which is not that of the levels.
    pub fn places(self, states: &Set, most: usize) -> Outcome<Vec<Place>> {
        let (forest, layout) = (self.forest(), &self.plant.layout);
        forest.afford(self.plant.place_bytes(self.count(states)?.approximate().min(most as f64) as usize))?;
        let (mut places, mut open) = (Vec::new(), vec![states.clone()]);
        while let Some(set) = open.pop().filter(|_| places.len() < most) {
            let values = forest.values(&set)?;
            let mut levels = (0..layout.slots.counts.len()).filter_map(|slot| layout.level(slot));
            match levels.find(|&level| values[level as usize - 1].len() > 1) {
                None => places.push(self.plant.place(&values.concat())),
                Some(level) => {
                    let least = forest.singleton(&values[level as usize - 1][..1])?;
                    let first = forest.restriction(&set, &forest.mask([level]), &least)?;
                    open.extend([forest.difference(&set, &first)?, first]);
                }
            }
        }
        Ok(places)
    }
}
