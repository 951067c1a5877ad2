//! The entry that starts from a model, and leaves the choice of engine to the crate.

mod in_time;

use std::fmt;

use crate::engine::{self, DrawnState, Engine, EngineChoice, Estimator};
use crate::summary::Findings;
use crate::{
    Bound, Budget, Count, Diagnosis, Distance, Error, EventId, Interval, Model, Place, Plant, PossibleValues, Problem,
    Property, Rejection, StateId, Summary, Witness,
};

/// Answers questions about a model. Only [`plant`](Self::plant) needs a list of the plant's states.
///
/// Work is done when a question first needs it, and kept. A question that fails can be asked again with a larger
/// budget. See the [crate's example](crate).
pub struct Solver {
    engine: Box<dyn Engine>,
}

/// The optimal predictor of a [`Solver`], stepped online. A clone goes on from the same belief.
pub struct Stepper {
    estimator: Box<dyn Estimator>,
}

impl Solver {
    /// Checks the model, and prepares an engine that suits it.
    pub fn new(model: &Model, budget: &Budget) -> Result<Self, Error> {
        Ok(Self { engine: engine::choose(model, budget)? })
    }

    /// The engine that answers. It is never [`EngineChoice::Auto`].
    pub fn engine(&self) -> EngineChoice {
        self.engine.kind()
    }

    /// The budget for models like this one, such as those of [`Model::split_by_fault`]. It changes no verdict, but
    /// saves them the search for a good way to hold their states.
    pub fn for_similar_models(&self, budget: &Budget) -> Budget {
        let mut budget = budget.clone();
        budget.order = self.engine.order();
        budget
    }

    /// The number of the plant's states, and of its transitions.
    pub fn size(&self, budget: &Budget) -> Result<(Count, Count), Error> {
        self.engine.size(budget)
    }

    /// `p[1]`, `p[2]`, … up to the fewest observations before a fault: the least `j` for which the model is
    /// `(i, j)`-predictable. Empty if no fault can occur, or one can before any observation.
    pub fn bounds(&self, budget: &Budget) -> Result<&[Distance], Error> {
        self.engine.bounds(budget)
    }

    /// The largest `i` with a finite `p[i]`, or 0. Infinite if no fault can occur.
    pub fn lead(&self, budget: &Budget) -> Result<Distance, Error> {
        self.engine.lead(budget)
    }

    /// Whether the observer always knows that the fault is certain before it happens.
    pub fn alarm_before_fault(&self, budget: &Budget) -> Result<bool, Error> {
        self.engine.alarm_before_fault(budget)
    }

    /// The verdicts, the plant's size and the model's problems.
    pub fn report(&self, budget: &Budget) -> Result<Summary, Error> {
        let problems = self.problems(budget)?;
        let bounds = self.bounds(budget)?;
        budget.afford(self.engine.bytes() + bounds.len() as u64 * size_of::<Bound>() as u64)?;
        let (states, transitions) = self.engine.size(budget)?;
        let (lead, alarm) = (self.lead(budget)?, self.alarm_before_fault(budget)?);
        let min_distance = self.engine.min_distance(budget)?;
        Ok(Summary::new(Findings { min_distance, bounds, lead, alarm, states, transitions, problems }))
    }

    /// `None` if the property holds, and otherwise a witness against it.
    pub fn refute(&self, property: Property, budget: &Budget) -> Result<Option<Witness>, Error> {
        self.engine.refute(property, budget)
    }

    /// Decides diagnosability, with the worst delay or a witness.
    pub fn diagnose(&self, budget: &Budget) -> Result<Diagnosis, Error> {
        self.engine.diagnose(budget)
    }

    /// The most observations from a fault until it is known; `None` if the model is not diagnosable. With no witness
    /// to find, a "no" can come much sooner than from [`diagnose`](Self::diagnose).
    pub fn diagnosis_delay(&self, budget: &Budget) -> Result<Option<u32>, Error> {
        self.engine.diagnosis_delay(budget)
    }

    /// What is odd about the model.
    pub fn problems(&self, budget: &Budget) -> Result<Vec<Problem>, Error> {
        self.engine.problems(budget)
    }

    /// Each state of an automaton that some run reaches, with its interval, in the model's order.
    pub fn drawn_states(&self, budget: &Budget) -> Result<Vec<DrawnState>, Error> {
        self.engine.drawn_states(budget)
    }

    /// The states of one automaton that can look like this one, in order. They include itself, if a run reaches it.
    pub fn look_alikes(&self, automaton: usize, state: StateId, budget: &Budget) -> Result<Vec<StateId>, Error> {
        self.engine.look_alikes(automaton, state, budget)
    }

    /// The optimal predictor before any observation.
    pub fn stepper(&self, budget: &Budget) -> Result<Stepper, Error> {
        Ok(Stepper { estimator: self.engine.estimator(budget)? })
    }

    /// The listed plant, for a [`Relation`](crate::Relation) or a [`Machine`](crate::Machine). This may fail, as with
    /// [`Error::TooManyStates`], for a model whose other questions all have answers.
    pub fn plant(&self, budget: &Budget) -> Result<&Plant, Error> {
        self.engine.plant(budget)
    }
}

impl Stepper {
    /// When the fault can come, counted from now.
    pub fn prediction(&self) -> Interval {
        self.estimator.prediction()
    }

    /// Takes one observation. The inner result is the model's answer: the new prediction, or why the event cannot be
    /// observed. After either kind of error the stepper is where it was.
    pub fn observe(&mut self, event: &str, budget: &Budget) -> Result<Result<Interval, Rejection>, Error> {
        self.estimator.observe(event, budget)
    }

    /// Each observation that can come next, with the prediction that it would give.
    pub fn options(&self, budget: &Budget) -> Result<Vec<(EventId, Interval)>, Error> {
        self.estimator.options(budget)
    }

    /// The states that each automaton can be in, in the model's order.
    pub fn belief(&self, budget: &Budget) -> Result<Vec<DrawnState>, Error> {
        self.estimator.belief(budget)
    }

    /// The values that each variable can have, in the model's order.
    pub fn values(&self, budget: &Budget) -> Result<Vec<PossibleValues>, Error> {
        self.estimator.values(budget)
    }

    /// The number of plant states that the system can be in.
    pub fn belief_size(&self, budget: &Budget) -> Result<Count, Error> {
        self.estimator.belief_size(budget)
    }

    /// The first `most` of those states.
    pub fn places(&self, most: usize, budget: &Budget) -> Result<Vec<Place>, Error> {
        self.estimator.places(most, budget)
    }
}

/// The explicit engine on this plant. A program that makes its solvers only so has none of the symbolic engine's code.
impl From<Plant> for Solver {
    fn from(plant: Plant) -> Self {
        Self { engine: Box::new(engine::Explicit::new(plant)) }
    }
}

impl Clone for Stepper {
    fn clone(&self) -> Self {
        Self { estimator: self.estimator.duplicate() }
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").finish_non_exhaustive()
    }
}

impl fmt::Debug for Stepper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stepper").field("prediction", &self.prediction()).finish_non_exhaustive()
    }
}
