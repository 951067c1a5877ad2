//! Hands each query to the module that answers it.

use std::rc::Rc;

use forewarn_core::{Budget, Domain, Error, Model, Plant, Solver, choose_sensors};
use forewarn_layout::Graphviz;

use crate::arranger::Arranger;
use crate::cache::Cache;
use crate::lesson::lesson;
use crate::measure::Measure;
use crate::protocol::{Answer, Query};
use crate::refusal::{Outcome, Refusal};
use crate::{chance, diagrams, files, key_pairs, look_alikes, matrix, stepping, verdicts};

/// Each mix of states and values can be healthy or faulty, and a plant of twice this size is still listed.
const MOST_BASIC_MIXES: f64 = 10_000.0;

/// Answers queries about the model that was last loaded.
pub struct Session {
    cache: Cache,
    arranger: Arranger,
    /// A pointer, so that a module which never sets it has none of that code.
    others: Option<fn(&Self, Query) -> Outcome<Answer>>,
}

impl Session {
    /// A session on an empty model.
    pub fn new(budget: Budget) -> Self {
        let cache = Cache::new(Rc::default(), budget, Solver::new);
        Self { cache, arranger: Arranger::default(), others: Some(Self::dispatch_others) }
    }

    /// One that answers only what the first screen asks, and only for a model that [suits it](Self::basic_suits).
    pub fn basic(budget: Budget) -> Self {
        let cache = Cache::new(Rc::default(), budget, |model, budget| Plant::new(model, budget).map(Solver::from));
        Self { cache, arranger: Arranger::default(), others: None }
    }

    /// Whether the model's plant is one that would be listed in any case.
    pub fn basic_suits(model: &Model) -> bool {
        let states = model.automata.iter().filter(|own| !own.excluded).map(|own| own.states.len() as f64);
        let values = model.variables.iter().map(|variable| match &variable.domain {
            Domain::Boolean => 2.0,
            Domain::Integer { min, max } => f64::from(*max) - f64::from(*min) + 1.0,
            Domain::Enumeration(literals) => literals.len() as f64,
            _ => f64::INFINITY,
        });
        let sizes = states.chain(values);
        sizes.clone().count() <= 1 || sizes.product::<f64>() <= MOST_BASIC_MIXES
    }

    /// Forgets every result about the model before.
    pub fn load(&mut self, model: Rc<Model>) {
        self.cache = Cache::new(model, self.cache.budget.clone(), self.cache.new_solver);
    }

    /// Whether the answer would be drawn better after [`Self::set_graphviz`].
    pub fn lacks_graphviz_for(&self, query: &Query) -> bool {
        let lays_out = match query {
            Query::Layout(sketches) => sketches.0.iter().any(|sketch| sketch.suits_graphviz()),
            Query::Twin { .. } | Query::Machine { .. } | Query::Product { .. } => true,
            _ => false,
        };
        lays_out && !self.arranger.has_graphviz()
    }

    /// Lays graphs out with Graphviz from now on.
    pub fn set_graphviz(&mut self, graphviz: Box<dyn Graphviz>) {
        self.arranger = Arranger::with(graphviz);
    }

    /// The answer, or a message for the user.
    pub fn answer(&self, query: Query) -> Result<Answer, String> {
        self.dispatch(query).map_err(|refusal| {
            let is_too_large = matches!(refusal, Refusal::Core(Error::TooManyStates { .. }));
            match is_too_large.then(|| self.cache.size()) {
                Some(Ok(size)) if !size.can_be_listed => size.too_large_for("This"),
                _ => refusal.in_words(),
            }
        })
    }

    fn dispatch(&self, query: Query) -> Outcome<Answer> {
        let cache = &self.cache;
        Ok(match query {
            Query::Size => Answer::Size(cache.size()?),
            Query::Summary => {
                Answer::Summary(verdicts::summary(cache.solver()?, Measure::of(&cache.model), &cache.budget)?)
            }
            Query::Diagnosability => Answer::Diagnosability(verdicts::diagnosability(cache)?),
            Query::FaultsAlone(which) => Answer::FaultsAlone(verdicts::faults_alone(cache, which)),
            Query::Cases(cases) => Answer::Cases(stepping::ends(cache, &cases.0)?),
            Query::Values(events) => Answer::Values(stepping::values(cache, &events.0)?),
            Query::DrawnRelation(automaton) => Answer::DrawnRelation(look_alikes::of_automaton(cache, automaton)?),
            Query::Distances(states) => Answer::Distances(stepping::distances(cache, &states.0)?),
            Query::Trace { events, cursor } => Answer::Trace(stepping::trace(cache, &events.0, cursor)?),
            Query::LookAlikes { automaton, state } => {
                Answer::LookAlikes(look_alikes::of_drawn_state(cache, automaton, state)?)
            }
            Query::Witness { property, fault } => Answer::Witness(verdicts::witness(cache, property, fault)?),
            other => self.others.ok_or_else(files::not_here)?(self, other)?,
        })
    }

    fn dispatch_others(&self, query: Query) -> Outcome<Answer> {
        let cache = &self.cache;
        let arranged = |diagram| Rc::new(self.arranger.arranged(diagram, &cache.model));
        Ok(match query {
            Query::Lesson => Answer::Lesson(lesson(&cache.model, cache.plant()?)),
            Query::Play { choices } => Answer::Play(stepping::play(cache.plant()?, &choices.0)),
            Query::Risk { events, horizon } => Answer::Risk(chance::risk(cache, &events.0, horizon)?),
            Query::Odds { choices, horizon } => Answer::Odds(chance::odds(cache, &choices.0, horizon)?),
            Query::Alarms(simulation) => Answer::Alarms(chance::alarms(cache, simulation)?),
            Query::KeyPairs(up_to) => Answer::KeyPairs(key_pairs::key_pairs(cache, up_to)?),
            Query::Matrix { automaton, zoom } => Answer::Matrix(matrix::matrix(cache, automaton, zoom)?),
            Query::Confusion(p, q) => Answer::Confusion(look_alikes::confusion(cache, p, q)?),
            Query::Twin { unfolded } => {
                Answer::Twin(cache.relation()?.twin_size(), arranged(diagrams::twin(cache, &unfolded.0)?))
            }
            Query::Figure3(n) => Answer::Figure3(diagrams::figure_3_sizes(n, &cache.budget)?),
            Query::Machine { events, unfolded } => {
                Answer::Diagram(arranged(diagrams::machine(cache, &events.0, &unfolded.0)?))
            }
            Query::Product { events, unfolded } => {
                Answer::Diagram(arranged(diagrams::product(cache, &events.0, &unfolded.0)?))
            }
            Query::Sensors { goal, keep } => Answer::Sensors(choose_sensors(&cache.model, goal, keep, &cache.budget)?),
            Query::Layout(sketches) => Answer::Layout(sketches.0.iter().map(|own| self.arranger.layout(own)).collect()),
            other => files::answer(cache, other)?,
        })
    }
}

impl Query {
    /// Whether [`Session::basic`] answers it.
    pub fn is_basic(&self) -> bool {
        matches!(
            self,
            Self::Size
                | Self::Summary
                | Self::FaultsAlone(_)
                | Self::Cases(_)
                | Self::Values(_)
                | Self::DrawnRelation(_)
                | Self::Diagnosability
                | Self::Distances(_)
                | Self::Trace { .. }
                | Self::LookAlikes { .. }
                | Self::Witness { .. }
        )
    }

    /// Whether the answer needs a list of the plant's states.
    pub fn needs_list(&self) -> bool {
        matches!(
            self,
            Self::Lesson
                | Self::KeyPairs(_)
                | Self::Matrix { .. }
                | Self::Confusion(..)
                | Self::Twin { .. }
                | Self::Machine { .. }
                | Self::Product { .. }
                | Self::Play { .. }
                | Self::Risk { .. }
                | Self::Odds { .. }
                | Self::Alarms(_)
                | Self::Fit { .. }
                | Self::WritePredictor(_)
        )
    }
}

impl std::fmt::Debug for Session {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Session").field("model", &self.cache.model.name).finish_non_exhaustive()
    }
}
