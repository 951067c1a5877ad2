//! The witness against a property.

use super::Analysis;
use super::bounds::{Demand, Goal};
use super::diagnosis::Undiagnosed;
use super::distances::{Gauge, Measure};
use super::lasso::{Lasso, LassoSearch};
use super::moves::{Move, Moves, Side};
use super::paths::{Layer, Path};
use super::twin::{ANY_SLACK, half};
use crate::diagram::{Halt, Outcome, Set, Tuple};
use crate::plant::times::FOR_EVER;
use crate::witness::Timing;
use crate::{Ending, EventId, Property, Run, Step, Witness};

/// How a run goes on from a state of the belief.
struct Suffix {
    path: Path,
    ending: Ending,
    loop_from: Option<usize>,
}

/// An observation sequence, and the states after each part of it.
struct History {
    events: Vec<Moves>,
    layers: Vec<Layer>,
}

impl From<Lasso> for Suffix {
    fn from(Lasso { path, loop_from }: Lasso) -> Self {
        Self { path, ending: if loop_from.is_some() { Ending::Loop } else { Ending::DeadEnd }, loop_from }
    }
}

impl History {
    fn last(&self) -> &Layer {
        &self.layers[self.events.len()]
    }
}

impl Analysis<'_> {
    pub fn refute(self, property: Property) -> Outcome<Option<Witness>> {
        match property.into() {
            Demand::Diagnosis(measure, tolerance) => {
                self.undiagnosed(measure, tolerance)?.map(|found| self.against_diagnosis(property, found)).transpose()
            }
            Demand::Prediction(_) if self.holds(property)? => Ok(None),
            Demand::Prediction(goal) => self.against_prediction(property, goal).map(Some),
        }
    }

    fn against_prediction(self, property: Property, goal: Goal) -> Outcome<Witness> {
        let (forest, gauge, is_lost) = (self.forest(), self.gauge(goal.measure)?, self.is_lost_at_start(goal)?);
        let observation = if is_lost { Vec::new() } else { self.confusing_observation(gauge, goal)? };
        let history = self.history(&observation)?;
        let (path, left) = self.failing(gauge, goal, history.last(), is_lost)?;
        let faulty = self.run(&history, Suffix { path, ending: Ending::Fault, loop_from: None })?;

        // Time counts from the observation, so the late run starts in a state that the observation entered.
        let entered = forest.intersection(&history.last().entered, &self.plant.healthy)?;
        let latest = gauge.greatest(&entered)?;
        let healthy = (!entered.is_empty()).then(|| self.run(&history, self.lingering(gauge, &entered, latest)?));
        let prediction = self.observations().hull(&history.last().closed)?.into();
        let witness = Witness::new(property, self.names(&observation), prediction, faulty, healthy.transpose()?);
        let (unit, too_soon_for) = (&self.plant.model.time_unit, goal.lead.filter(|_| is_lost));
        Ok(if property.is_in_time() { witness.timed(&Timing { unit, too_soon_for, left, latest }) } else { witness })
    }

    /// A shortest sequence after which one run is critical, and another is late.
    fn confusing_observation(self, gauge: Gauge, goal: Goal) -> Outcome<Vec<EventId>> {
        let (forest, twin, critical) = (self.forest(), self.twin()?, self.critical(gauge, goal.lead)?);
        // No sequence is shorter than the way to a critical state, so one that is itself late and as near will do.
        let both = forest.intersection(&critical, &gauge.late(goal.tolerance)?)?;
        let (to_any, to_late) = (self.towards(&critical), self.towards(&both));
        let fewest = to_any.first(forest, |stair| forest.meets(&self.plant.initial, stair))?.ok_or(Halt::Bug)?;
        let starts = forest.intersection(&self.plant.initial, &to_late.at(forest, fewest)?)?;
        if !starts.is_empty() {
            let steps = to_late.descent(self.walker(), self.walker().pick(&starts)?, fewest, &both)?.steps.into_iter();
            return Ok(steps.map(|step| step.0.event).filter(|event| self.sensors.observable[event.index()]).collect());
        }
        let found = self.confusion(gauge, &critical, goal.tolerance, ANY_SLACK)?.ok_or(Halt::Bug)?;
        Ok(observed(&twin.trace(forest, &found, twin.walker(forest).pick(&found.goal)?)?))
    }

    fn history(self, observation: &[EventId]) -> Outcome<History> {
        let forest = self.forest();
        let layer = |entered: Set| Ok(Layer { closed: self.closed(&entered)?, entered });
        let mut history = History { events: Vec::new(), layers: vec![layer(self.plant.initial.clone())?] };
        for &event in observation {
            let moves = self.sensors.seen.only(forest, |own| own.event == event)?;
            history.layers.push(layer(forest.step(&history.last().closed, &moves.forward, &Set::any())?)?);
            history.events.push(moves);
        }
        Ok(history)
    }

    /// The way from a state of the belief to the fault, and its cost after the last chance of a warning.
    fn failing(self, gauge: Gauge, goal: Goal, belief: &Layer, is_lost: bool) -> Outcome<(Path, u64)> {
        let (forest, plant, walker) = (self.forest(), self.plant, self.walker());
        let soonest = |states: &Set| {
            let (least, faulty) = (gauge.least(states)?, forest.intersection(states, &plant.faulty)?);
            let nearest = forest.intersection(states, &gauge.nearest().at(forest, least)?)?;
            let start = walker.pick(if faulty.is_empty() { &nearest } else { &faulty })?;
            Ok((gauge.nearest().descent(walker, start, least, &plant.faulty)?, least))
        };
        if is_lost || goal.lead.is_some() && goal.measure == Measure::Observations {
            return soonest(&belief.entered);
        }
        let healthy = forest.intersection(&belief.closed, &plant.healthy)?;
        let (moves, entered) = match forest.step(&healthy, &plant.moves.forward, &plant.faulty)? {
            failed if failed.is_empty() => {
                (&self.sensors.seen, forest.step(&healthy, &self.sensors.seen.forward, &Set::any())?)
            }
            failed => (&plant.moves, failed),
        };
        let (rest, left) = soonest(&entered)?;
        let mut path =
            Path::at(walker.pick(&forest.step(&forest.singleton(&rest.start)?, &moves.backward, &healthy)?)?);
        path.steps.push((moves.between(forest, &path.start, &rest.start)?, rest.start));
        path.steps.extend(rest.steps);
        Ok((path, left))
    }

    /// The way from one of these states that stays healthy longest.
    fn lingering(self, gauge: Gauge, states: &Set, latest: u64) -> Outcome<Suffix> {
        let (forest, plant, walker) = (self.forest(), self.plant, self.walker());
        if latest == FOR_EVER {
            return self.never_failing(gauge, states).map(Suffix::from);
        }
        let (stairs, cost) = (gauge.farthest()?, latest - gauge.offset());
        let start = walker.pick(&forest.intersection(states, &stairs.reaching(forest, cost)?)?)?;
        let is_timed = gauge.measure() == Measure::Time;
        let mut path = stairs.descent(walker, start, cost, if is_timed { &plant.faulty } else { &plant.healthy })?;
        path.steps.truncate(path.steps.len() - usize::from(is_timed));
        Ok(Suffix { path, ending: Ending::Healthy, loop_from: None })
    }

    fn never_failing(self, gauge: Gauge, states: &Set) -> Outcome<Lasso> {
        let (forest, plant, walker) = (self.forest(), self.plant, self.walker());
        let late = gauge.late(FOR_EVER - 1)?;
        let start = forest.singleton(&walker.pick(&forest.intersection(states, &late)?)?)?;
        let any_loop = |start: &Set| {
            let search = LassoSearch::new(walker, &plant.moves, &|_| true)?;
            search.find(start, &late, &|states| forest.intersection(states, plant.dead_ends()?))?.ok_or(Halt::Bug)
        };
        if gauge.measure() == Measure::Observations {
            return any_loop(&start);
        }
        // A loop that takes no time will do only where no fault can follow.
        let takes_time = |own: &Move| plant.duration(own.event) > 0;
        let search = LassoSearch::new(walker, &plant.moves, &takes_time)?;
        let mut lasso =
            search.find(&start, &late, &|states| forest.difference(states, plant.can_fail()?))?.ok_or(Halt::Bug)?;
        if lasso.loop_from.is_none() {
            let rest = any_loop(&forest.singleton(lasso.path.end())?)?;
            lasso.loop_from = rest.loop_from.map(|from| lasso.path.steps.len() + from);
            lasso.path.steps.extend(rest.path.steps);
        }
        Ok(lasso)
    }

    fn against_diagnosis(self, property: Property, Undiagnosed { prefix, lasso }: Undiagnosed) -> Outcome<Witness> {
        let forest = self.forest();
        let run = |side: Side| {
            let moves = |step: &&(Move, Tuple)| [side, Side::Both].contains(&step.0.side);
            let own = |path: &Path| Path {
                start: half(&path.start, side),
                steps: path.steps.iter().filter(moves).map(|(own, pair)| (*own, half(pair, side))).collect(),
            };
            let path = own(&lasso.path);
            let loop_from = lasso.loop_from.map(|from| lasso.path.steps[..from].iter().filter(moves).count());
            let loop_from = loop_from.filter(|&from| from < path.steps.len());
            let ending = match (loop_from, side) {
                (Some(_), _) => Ending::Loop,
                (None, Side::Second) => Ending::Healthy,
                _ if forest.meets(&forest.singleton(path.end())?, self.plant.dead_ends()?)? => Ending::DeadEnd,
                // Only time has stopped.
                _ => Ending::Fault,
            };
            self.named(own(&prefix), Suffix { path, ending, loop_from })
        };
        let observation = observed(&prefix);
        let prediction = self.observations().hull(&self.history(&observation)?.last().closed)?.into();
        Ok(Witness::new(property, self.names(&observation), prediction, run(Side::First)?, Some(run(Side::Second)?)))
    }

    fn run(self, history: &History, suffix: Suffix) -> Outcome<Run> {
        let entering = |layer: usize| &history.events[layer - 1];
        self.named(self.walker().trace(&history.layers, self.silent(), entering, suffix.path.start.clone())?, suffix)
    }

    fn named(self, prefix: Path, Suffix { path, ending, loop_from }: Suffix) -> Outcome<Run> {
        let (plant, shared) = (self.plant, prefix.steps.len());
        self.forest().afford(plant.place_bytes(2 * (shared + path.steps.len())))?;
        let step = |(own, state): &(Move, Tuple)| Step {
            event: plant.model.events[own.event.index()].name.clone(),
            observable: self.sensors.observable[own.event.index()],
            to: plant.place(state),
        };
        let steps = prefix.steps.iter().chain(&path.steps).map(step).collect();
        Ok(Run {
            start: plant.place(&prefix.start),
            steps,
            shared,
            ending,
            loop_from: loop_from.map(|from| shared + from),
        })
    }

    fn names(self, events: &[EventId]) -> Vec<String> {
        events.iter().map(|event| self.plant.model.events[event.index()].name.clone()).collect()
    }
}

/// The observations of a path of pairs.
fn observed(path: &Path) -> Vec<EventId> {
    path.steps.iter().filter(|step| step.0.side == Side::Both).map(|step| step.0.event).collect()
}
