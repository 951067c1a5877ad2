//! One model, with each result computed when it is first needed.

use std::cell::OnceCell;
use std::rc::Rc;

use forewarn_core::{Analysis, Budget, Error, Machine, Model, Plant, Property, Relation, Witness, choose_sensors};

use super::protocol::{Answer, FaultVerdict, Hindsight, Query};
use super::{diagrams, files, look_alikes, stepping};

pub struct Session {
    pub(super) model: Rc<Model>,
    pub(super) budget: Budget,
    plant: OnceCell<Result<Plant, Error>>,
    analysis: OnceCell<Result<Analysis, Error>>,
    relation: OnceCell<Result<Relation, Error>>,
    machine: OnceCell<Result<Machine, Error>>,
}

/// A message for the user.
pub(super) struct Refusal(pub String);

pub(super) type Outcome<T> = Result<T, Refusal>;

impl Session {
    pub fn new(budget: Budget) -> Self {
        let (plant, analysis, relation, machine) = Default::default();
        Self { model: Rc::default(), budget, plant, analysis, relation, machine }
    }

    pub fn load(&mut self, model: Rc<Model>) {
        *self = Self { model, ..Self::new(self.budget.clone()) };
    }

    pub fn answer(&self, query: Query) -> Result<Answer, String> {
        self.dispatch(query).map_err(|refusal| refusal.0)
    }

    fn dispatch(&self, query: Query) -> Outcome<Answer> {
        Ok(match query {
            Query::Summary => Answer::Summary(self.analysis()?.report()),
            Query::Hindsight => Answer::Hindsight(self.hindsight()?),
            Query::Distances { automaton, states } => {
                Answer::Distances(stepping::distances(self, automaton, &states.0)?)
            }
            Query::Trace { events, cursor } => Answer::Trace(stepping::trace(self, &events.0, cursor)?),
            Query::Play { choices } => Answer::Play(stepping::play(self.plant()?, &choices.0)),
            Query::LookAlikes { automaton, state } => {
                Answer::LookAlikes(look_alikes::of_drawn_state(self, automaton, state)?)
            }
            Query::Matrix { row, column } => Answer::Matrix(look_alikes::matrix(self, row, column)?),
            Query::Confusion(p, q) => Answer::Confusion(look_alikes::confusion(self, p, q)?),
            Query::Witness { property, fault } => Answer::Witness(self.witness(property, fault)?),
            Query::Twin => Answer::Twin(self.relation()?.twin_size(), diagrams::twin(self)?),
            Query::Figure3(n) => Answer::Figure3(diagrams::figure_3_sizes(n, &self.budget)?),
            Query::Machine { events } => Answer::Diagram(diagrams::machine(self, &events.0)?),
            Query::Product { events } => Answer::Diagram(diagrams::product(self, &events.0)?),
            Query::Sensors { goal, keep } => Answer::Sensors(choose_sensors(&self.model, goal, keep, &self.budget)?),
            Query::Read { files, join } => Answer::Read(files::read(&self.model, &files, join)?),
            Query::Layout(sketch) => Answer::Layout(sketch.0.layout()),
            Query::Write(format) => Answer::Written(files::write(self, format)?),
            Query::WritePredictor(format) => Answer::Written(files::write_predictor(self, format)?),
        })
    }

    pub(super) fn plant(&self) -> Result<&Plant, Error> {
        cached(&self.plant, || Plant::new(&self.model, &self.budget))
    }

    pub(super) fn analysis(&self) -> Result<&Analysis, Error> {
        cached(&self.analysis, || Analysis::new(self.plant()?, &self.budget))
    }

    pub(super) fn relation(&self) -> Result<&Relation, Error> {
        cached(&self.relation, || Relation::new(self.plant()?, &self.budget))
    }

    pub(super) fn machine(&self) -> Result<&Machine, Error> {
        cached(&self.machine, || Machine::new(self.plant()?, &self.budget))
    }

    fn analysis_of(&self, model: &Model) -> Result<Analysis, Error> {
        Analysis::new(&Plant::new(model, &self.budget)?, &self.budget)
    }

    fn hindsight(&self) -> Result<Hindsight, Error> {
        let judge = |(fault, model): (String, Model)| {
            let analysis = self.analysis_of(&model)?;
            let delay = analysis.diagnosis_delay(&self.budget)?;
            Ok(FaultVerdict { fault, lead: analysis.lead(), alarm: analysis.alarm_before_fault(), delay })
        };
        let delay = self.analysis()?.diagnosis_delay(&self.budget)?;
        Ok(Hindsight { delay, by_fault: self.model.split_by_fault().map(judge).collect::<Result<_, Error>>()? })
    }

    fn witness(&self, property: Property, fault: Option<String>) -> Outcome<Option<Witness>> {
        let Some(fault) = fault else { return Ok(self.analysis()?.refute(property, &self.budget)?) };
        let found = self.model.split_by_fault().find(|(name, _)| *name == fault);
        let (_, model) = found.ok_or_else(|| Refusal(format!("`{fault}` is no longer one of several faults.")))?;
        Ok(self.analysis_of(&model)?.refute(property, &self.budget)?)
    }
}

fn cached<T>(cell: &OnceCell<Result<T, Error>>, compute: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    cell.get_or_init(compute).as_ref().map_err(Error::clone)
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let advice = match error {
            Error::TooManyStates { .. } => " Leave an automaton out, or use the command line with --max-states.",
            Error::TooManyBeliefs { .. } => " The command line can go further, with --max-beliefs.",
            Error::OutOfMemory { .. } => " The command line can go further, with --max-memory.",
            _ => "",
        };
        let mut message = format!("{error}.{advice}");
        message[..1].make_ascii_uppercase();
        Self(message)
    }
}

impl From<forewarn_formats::Error> for Refusal {
    fn from(error: forewarn_formats::Error) -> Self {
        Self(error.to_string())
    }
}
