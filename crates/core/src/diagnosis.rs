//! Diagnosability: its verdict, delay and witness.

use serde::{Deserialize, Serialize};

use crate::plant::distances::NEVER;
use crate::verifier::Extent;
use crate::words::observations;
use crate::{Analysis, Budget, Error, Property, Witness};

/// Whether every fault is known for certain after it happens.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The answer.
    pub diagnosable: bool,
    /// If so, the most observations from a fault until it is known.
    pub delay: Option<u32>,
    /// The verdict in plain words.
    pub verdict: String,
    /// If not, two runs that show it.
    pub witness: Option<Witness>,
}

impl Diagnosis {
    pub(crate) fn new(can_fail: bool, delay: Option<u32>, witness: Option<Witness>) -> Self {
        let verdict = match delay {
            _ if !can_fail => "No fault can occur.".to_owned(),
            Some(0) => "Every fault is known as soon as it happens.".to_owned(),
            Some(delay) => format!("Every fault is known within {} after it happens.", observations(delay)),
            None => "A fault can stay unnoticed for ever.".to_owned(),
        };
        Self { diagnosable: delay.is_some(), delay, verdict, witness }
    }
}

impl Analysis {
    /// The most observations from a fault until it is known; `None` if the plant is not diagnosable. With no witness
    /// to find, a "no" can come much sooner than from [`diagnose`](Self::diagnose).
    pub fn diagnosis_delay(&self, budget: &Budget) -> Result<Option<u32>, Error> {
        Ok(self.verifier(0, Extent::Delay, &budget.beside(self.bytes()))?.1.delay())
    }

    /// Decides diagnosability, with the worst delay or a witness.
    pub fn diagnose(&self, budget: &Budget) -> Result<Diagnosis, Error> {
        let budget = &budget.beside(self.bytes());
        let (second_side, verifier) = self.verifier(0, Extent::All, budget)?;
        let witness =
            Witness::against_diagnosability(&self.plant, Property::Diagnosable, 0, &second_side, &verifier, budget)?;
        Ok(Diagnosis::new(self.plant.initial_dmin() != NEVER, verifier.delay(), witness))
    }
}
