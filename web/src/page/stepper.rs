//! The history of observations, and the place in it.

use std::rc::Rc;

use forewarn_core::{Bound, Distance, PlantStateId};
use forewarn_formats::{LogOptions, LogReader};
use web_sys::File;

use super::{Page, View};
use crate::browser;
use crate::drawing::funnel::Funnel;

/// Where the end of the history came from, so that an impossible event can name its line.
pub struct LogPlace {
    name: String,
    first: usize,
    lines: Vec<u64>,
}

impl Page {
    /// How many observations have been taken. An edit can make the later ones impossible.
    pub fn steps_taken(&self) -> usize {
        let possible = self.answers.trace().ok().filter(|trace| trace.blocked.is_some()).map(|trace| trace.steps.len());
        self.study.cursor.min(self.editor.document.observations.len()).min(possible.unwrap_or(usize::MAX))
    }

    pub fn observe(&mut self, event: &str) {
        let taken = self.steps_taken();
        if self.editor.document.observations.get(taken).is_some_and(|next| next == event) {
            self.study.cursor = taken + 1;
        } else {
            self.continue_with(taken, vec![event.to_owned()]);
        }
    }

    pub fn load_observations(&mut self, events: Vec<String>) {
        self.continue_with(0, events);
    }

    fn continue_with(&mut self, kept: usize, events: Vec<String>) {
        let history = Rc::make_mut(&mut self.editor.document.observations);
        history.truncate(kept);
        history.extend(events);
        (self.study.cursor, self.study.log) = (history.len(), None);
    }

    /// Goes on from the present step with typed or pasted events.
    pub fn type_observations(&mut self, text: &str) {
        self.read_log("The typed sequence", text.as_bytes(), self.steps_taken());
        self.study.log.take_if(|_| !text.contains('\n'));
    }

    pub fn open_log(&mut self, file: File) {
        self.after(async move { browser::read_file(&file).await }, |page, contents| match contents {
            Ok((name, bytes)) => page.read_log(&name, &bytes, 0),
            Err(message) => page.warn(message),
        });
    }

    fn read_log(&mut self, name: &str, bytes: &[u8], first: usize) {
        let events = self.model().events.iter().map(|event| event.name.clone());
        let entries = LogReader::new(bytes, name, events, &LogOptions::default())
            .map(|entry| entry.map(|entry| (entry.line, entry.event)));
        match entries.collect::<Result<(Vec<_>, Vec<_>), _>>() {
            Ok((lines, _)) if lines.is_empty() => self.warn(format!("{name} has no events.")),
            Ok((lines, events)) => {
                self.continue_with(first, events);
                self.study.log = Some(LogPlace { name: name.to_owned(), first, lines });
            }
            Err(error) => self.warn(error.to_string()),
        }
    }

    /// Why the history cannot be followed to its end.
    pub fn obstacle(&self) -> Option<String> {
        let trace = self.answers.trace().ok()?;
        let line = |log: &LogPlace| {
            Some(format!("{}, line {}", log.name, log.lines.get(trace.steps.len().checked_sub(log.first)?)?))
        };
        let place = self.study.log.as_ref().and_then(line).unwrap_or_else(|| format!("Step {}", trace.steps.len() + 1));
        Some(format!("{place}: {}.", trace.blocked.as_ref()?))
    }

    /// The `(i, j)` whose alarm is shown: the chosen one or, while playing, the earliest that holds.
    pub fn alarm(&self) -> Option<Bound> {
        let earliest = || {
            let rows = self.answers.summary().map_or(&[][..], |summary| &summary.bounds);
            rows.iter()
                .rfind(|row| row.j != Distance::Infinite)
                .copied()
                .unwrap_or(Bound { i: 0, j: Distance::Finite(1) })
        };
        self.study.chosen.or_else(|| (self.view == View::Play).then(earliest))
    }

    pub fn funnel(&self) -> Option<Funnel<'_>> {
        let trace = self.answers.trace().ok()?;
        let taken = self.editor.document.observations.iter().zip(&trace.steps).take(trace.cursor);
        let observed = taken.filter_map(|(event, interval)| Some((Some(event.as_str()), (*interval)?)));
        let steps: Vec<_> = [(None, trace.start)].into_iter().chain(observed).collect();
        let alarm_at = self.alarm().and_then(|chosen| {
            steps.iter().position(|(_, at)| at.min.finite().is_some_and(|min| min >= chosen.i) && at.max <= chosen.j)
        });
        Some(Funnel { steps, fault_at: self.fault_time(), alarm_at })
    }

    /// In a huge automaton, moves the view to the belief.
    pub fn follow_belief(&mut self) {
        let Ok(trace) = self.answers.trace() else { return };
        let believed = trace.believed.get(self.editor.document.tab()).filter(|_| self.editor.is_huge());
        let automaton = self.editor.document.automaton();
        let states =
            believed.into_iter().flatten().take(10).filter_map(|facts| automaton.find_state(&facts.name)).collect();
        if self.editor.selection.is_empty() {
            self.editor.look_at(states);
        }
    }

    /// Takes the stepper to a shortest observation that confuses the two.
    pub fn choose_pair(&mut self, pair: (PlantStateId, PlantStateId)) {
        if self.study.pair.replace(pair) == Some(pair) {
            self.load_confusion();
        }
    }

    pub(super) fn load_confusion(&mut self) {
        if let Ok(Some(events)) = self.answers.confusion() {
            self.load_observations(events.to_vec());
        }
    }
}
