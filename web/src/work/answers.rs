//! The latest answer on each topic. Just after an edit it may be stale, which keeps the views from flickering.

use std::rc::Rc;

use forewarn_core::{SensorChoice, TimeInterval, TwinSize, Witness};
use forewarn_worker::{Answer, Diagnosability, Diagram, Matrix, Play, Query, StateFacts, Trace, Verdicts};
use forewarn_worker::{DrawnRelation, FaultAlone, Size};

use super::worker::{Outcome, Role};

#[derive(Clone, Default)]
pub struct Answers {
    entries: Vec<Entry>,
}

#[derive(Clone)]
struct Entry {
    query: Query,
    /// False once the model has changed.
    is_current: bool,
    outcome: Rc<Outcome>,
}

/// Why there is no answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Missing<'a> {
    Pending,
    Failed(&'a str),
}

macro_rules! topics {
    ($($name:ident: $query:pat, $answer:pat => $value:expr, $type:ty;)*) => {$(
        pub fn $name(&self) -> Result<$type, Missing<'_>> {
            match self.entries.iter().find(|entry| matches!(entry.query, $query)).map(|entry| &*entry.outcome) {
                Some(Ok($answer)) => Ok($value),
                Some(Err(message)) => Err(Missing::Failed(message)),
                _ => Err(Missing::Pending),
            }
        }
    )*};
}

impl Answers {
    topics! {
        size: Query::Size, Answer::Size(size) => *size, Size;
        drawn_relation: Query::DrawnRelation(_), Answer::DrawnRelation(relation) => relation, &DrawnRelation;
        summary: Query::Summary, Answer::Summary(summary) => summary, &Verdicts;
        diagnosability: Query::Diagnosability, Answer::Diagnosability(found) => found, &Diagnosability;
        lesson: Query::Lesson, Answer::Lesson(lesson) => lesson, &forewarn_worker::Lesson;
        distances: Query::Distances(_), Answer::Distances(facts) => facts, &[Vec<StateFacts>];
        trace: Query::Trace { .. }, Answer::Trace(trace) => trace, &Trace;
        cases: Query::Cases(_), Answer::Cases(outlooks) => outlooks, &[Option<TimeInterval>];
        look_alikes: Query::LookAlikes { .. }, Answer::LookAlikes(names) => names, &[String];
        key_pairs: Query::KeyPairs(_), Answer::KeyPairs(found) => found, &forewarn_worker::KeyPairs;
        matrix: Query::Matrix { .. }, Answer::Matrix(matrix) => matrix, &Matrix;
        confusion: Query::Confusion(..), Answer::Confusion(events) => events.as_deref(), Option<&[String]>;
        witness: Query::Witness { .. }, Answer::Witness(witness) => witness.as_ref(), Option<&Witness>;
        twin: Query::Twin { .. }, Answer::Twin(size, diagram) => (*size, diagram), (TwinSize, &Rc<Diagram>);
        figure_3: Query::Figure3(_), Answer::Figure3(sizes) => *sizes, [TwinSize; 2];
        machine: Query::Machine { .. }, Answer::Diagram(diagram) => diagram, &Rc<Diagram>;
        product: Query::Product { .. }, Answer::Diagram(diagram) => diagram, &Rc<Diagram>;
        play: Query::Play { .. }, Answer::Play(play) => play, &Play;
        risk: Query::Risk { .. }, Answer::Risk(risk) => risk, &forewarn_worker::Risk;
        odds: Query::Odds { .. }, Answer::Odds(odds) => odds, &forewarn_worker::Odds;
        alarms: Query::Alarms(_), Answer::Alarms(curve) => curve, &forewarn_core::AlarmCurve;
        values: Query::Values(_), Answer::Values(values) => values, &[forewarn_core::PossibleValues];
        sensors: Query::Sensors { .. }, Answer::Sensors(choice) => choice, &SensorChoice;
    }

    /// The plant's size, if it is known to be too large for the views that need a list.
    pub fn unlisted(&self) -> Option<Size> {
        self.size().ok().filter(|size| !size.can_be_listed)
    }

    /// For one of the [`faults`](Diagnosability::faults), given with its index.
    pub fn fault_alone(&self, index: usize, fault: &str) -> Result<&FaultAlone, Missing<'_>> {
        let found = self.entries.iter().find_map(|entry| match (&entry.query, &*entry.outcome) {
            (Query::FaultsAlone(which), Err(message)) if which.contains(&index) => Some(Err(message)),
            (_, Ok(Answer::FaultsAlone(rows))) => rows.iter().find(|row| row.0 == fault).map(|row| row.1.as_ref()),
            _ => None,
        });
        found.ok_or(Missing::Pending)?.map_err(|message| Missing::Failed(message))
    }

    /// Each fault's verdicts alone, as far as they are known for the present model.
    pub fn faults_alone(&self) -> impl Iterator<Item = (&String, &FaultAlone)> {
        let rows = self.entries.iter().flat_map(|entry| match &*entry.outcome {
            Ok(Answer::FaultsAlone(rows)) if entry.is_current => &rows[..],
            _ => &[],
        });
        rows.filter_map(|(fault, verdict)| Some((fault, verdict.as_ref().ok()?)))
    }

    pub fn is_fresh(&self, query: &Query) -> bool {
        self.entries.iter().any(|entry| entry.is_current && entry.query == *query)
    }

    pub(super) fn store(&mut self, query: Query, outcome: Outcome) {
        self.entries.retain(|entry| !same_topic(&entry.query, &query));
        self.entries.push(Entry { query, is_current: true, outcome: Rc::new(outcome) });
    }

    pub(super) fn outdate(&mut self) {
        for entry in &mut self.entries {
            entry.is_current = false;
        }
    }

    pub(super) fn has_other_topics(&self, wanted: &[Query]) -> bool {
        !self.entries.iter().all(|entry| entry.is_on_topic(wanted))
    }

    pub(super) fn has_stale(&self, role: Role, wanted: &[Query]) -> bool {
        self.entries.iter().any(|entry| entry.is_stale(role, wanted))
    }

    pub(super) fn keep_topics(&mut self, wanted: &[Query]) {
        self.entries.retain(|entry| entry.is_on_topic(wanted));
    }

    /// Of one worker's answers. Another's stand, so that the stepper does not flicker beside slow work.
    pub(super) fn keep_fresh(&mut self, role: Role, wanted: &[Query]) {
        self.entries.retain(|entry| !entry.is_stale(role, wanted));
    }

    /// So that they are asked again.
    pub(super) fn forget_failures(&mut self) {
        self.entries.retain(|entry| entry.outcome.is_ok());
    }
}

impl Entry {
    fn is_on_topic(&self, wanted: &[Query]) -> bool {
        wanted.iter().any(|query| same_topic(query, &self.query))
    }

    fn is_stale(&self, role: Role, wanted: &[Query]) -> bool {
        Role::of(&self.query) == role && !(self.is_current && wanted.contains(&self.query))
    }
}

fn same_topic(a: &Query, b: &Query) -> bool {
    match (a, b) {
        (Query::FaultsAlone(a), Query::FaultsAlone(b)) => a.start == b.start,
        _ => std::mem::discriminant(a) == std::mem::discriminant(b),
    }
}
