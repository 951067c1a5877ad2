//! The observer's belief, as a set.

use super::Analysis;
use super::distances::{Hull, Measure};
use crate::diagram::{Outcome, Relation, Set};
use crate::plant::times::FOR_EVER;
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
        // A silent move only narrows a state's interval, so the closure would change nothing.
        let (forest, gauge, states) = (self.forest(), self.gauge(measure)?, &belief.states);
        let relations: Vec<Relation> = self.sensors.seen.list.iter().map(|own| own.relation).collect();
        let leading = |bound: &Set| forest.leading(states, &relations, bound);
        let (mut open, mut least) = (leading(self.plant.can_fail()?)?, vec![FOR_EVER; relations.len()]);
        let mut stair = Some(gauge.least(states)?.saturating_sub(gauge.distances.clock.highest_cost()));
        while let Some(distance) = stair.filter(|_| open.contains(&true)) {
            for (at, leads) in leading(&gauge.nearest().at(forest, distance)?)?.into_iter().enumerate() {
                if leads && std::mem::take(&mut open[at]) {
                    least[at] = distance;
                }
            }
            stair = if open.contains(&true) { gauge.nearest().next_change(forest, distance)? } else { None };
        }
        let (possible, endless) = (leading(&Set::any())?, leading(&gauge.late(FOR_EVER - 1)?)?);
        let option = |at: usize| {
            let entered = || forest.image(states, relations[at], &Set::any());
            let greatest = if endless[at] { FOR_EVER } else { gauge.greatest(&entered()?)? };
            Ok((self.sensors.seen.list[at].event, Hull(least[at], greatest).into()))
        };
        (0..relations.len()).filter(|&at| possible[at]).map(option).collect()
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
                    let first = forest.restriction(&set, &self.plant.single_levels[level as usize - 1], &least)?;
                    open.extend([forest.difference(&set, &first)?, first]);
                }
            }
        }
        Ok(places)
    }
}
