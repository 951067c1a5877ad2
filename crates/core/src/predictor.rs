//! The optimal predictor, stepped online. An observation costs time linear in the belief and its transitions.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::beliefs::close;
use crate::graph::Label;
use crate::marks::Marks;
use crate::words::some_names;
use crate::{EventId, Interval, Plant, PlantStateId, TimeInterval};

/// Follows observations and gives the tightest interval that is always right. Its memory does not grow with them.
#[derive(Clone)]
pub struct Predictor {
    pub(crate) plant: Plant,
    pub(crate) belief: Vec<u32>,
    /// Kept, since it comes from the states entered before silent moves.
    time: Option<TimeInterval>,
    events: Arc<FxHashMap<String, EventId>>,
    marks: Marks,
}

/// Why an observation left the predictor where it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// The model has the event, but no sensor for it. A reader of logs can skip it.
    #[error("`{event}` is unobservable")]
    Unobservable {
        /// The name given.
        event: String,
    },
    /// The model has no such event.
    #[error("the model has no event `{event}`; {}", could_have_come(expected))]
    Unknown {
        /// The name given.
        event: String,
        /// What could have come.
        expected: Vec<String>,
    },
    /// The model cannot produce the event now.
    #[error("`{event}` cannot be observed here; {}", could_have_come(expected))]
    Impossible {
        /// The name given.
        event: String,
        /// What could have come.
        expected: Vec<String>,
    },
}

fn could_have_come(expected: &[String]) -> String {
    match expected.len() {
        0 => "nothing more could have been observed".to_owned(),
        count => format!("only {} could have come", some_names(expected, 20, count)),
    }
}

impl fmt::Debug for Predictor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Predictor").field("prediction", &self.prediction()).finish_non_exhaustive()
    }
}

impl Predictor {
    /// The predictor before any observation.
    pub fn new(plant: &Plant) -> Self {
        let events = plant.states.event_names.iter().cloned().zip((0..).map(EventId)).collect();
        let mut marks = Marks::new(plant.state_count());
        let mut belief = plant.states.initial.clone();
        close(plant.graph(), &mut marks, &mut belief);
        Self {
            plant: plant.clone(),
            belief,
            time: plant.time_hull(&plant.states.initial),
            events: Arc::new(events),
            marks,
        }
    }

    /// When the fault can come, counted from now.
    pub fn prediction(&self) -> Interval {
        self.plant.hull(&self.belief)
    }

    /// When the fault can come in time, counted from the last observation; `None` if no event has a duration.
    pub fn time_prediction(&self) -> Option<TimeInterval> {
        self.time
    }

    /// The same events as [`options`](Self::options), with their predictions in time. Empty without durations.
    pub fn time_options(&self) -> Vec<(EventId, TimeInterval)> {
        let options = self.plant.time_options(self.belief.iter().copied());
        (0..).map(EventId).zip(options).filter_map(|(event, interval)| Some((event, interval?))).collect()
    }

    /// The states that the system can be in.
    pub fn belief(&self) -> Vec<PlantStateId> {
        let mut belief: Vec<_> = self.belief.iter().map(|&state| PlantStateId(state)).collect();
        self.plant.sort(&mut belief);
        belief
    }

    /// Each observation that can come next, with the prediction that it would give.
    pub fn options(&self) -> Vec<(EventId, Interval)> {
        // A silent move only narrows a state's interval, so the closure would change nothing.
        let mut options: Vec<Option<Interval>> = vec![None; self.plant.states.event_names.len()];
        for edge in self.belief.iter().flat_map(|&state| self.plant.graph().observable(state)) {
            let (option, interval) = (&mut options[edge.label.event().index()], self.plant.hull(&[edge.target]));
            *option = Some(option.map_or(interval, |known| known.hull(interval)));
        }
        (0..).map(EventId).zip(options).filter_map(|(event, interval)| Some((event, interval?))).collect()
    }

    /// Takes one observation and gives the new prediction.
    pub fn observe(&mut self, event: &str) -> Result<Interval, Rejection> {
        let Some(&id) = self.events.get(event) else {
            return Err(Rejection::Unknown { event: event.to_owned(), expected: self.expected() });
        };
        if !self.plant.is_observable(id) {
            return Err(Rejection::Unobservable { event: event.to_owned() });
        }
        let graph = self.plant.graph();
        let moves = self.belief.iter().flat_map(|&state| graph.labelled(state, Label::new(id, true)));
        let mut next: Vec<u32> = moves.map(|edge| edge.target).collect();
        if next.is_empty() {
            return Err(Rejection::Impossible { event: event.to_owned(), expected: self.expected() });
        }
        self.time = self.plant.time_hull(&next);
        close(graph, &mut self.marks, &mut next);
        self.belief = next;
        Ok(self.prediction())
    }

    fn expected(&self) -> Vec<String> {
        self.options().iter().map(|&(event, _)| self.plant.event_name(event).to_owned()).collect()
    }
}
