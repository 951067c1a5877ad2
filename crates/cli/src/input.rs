//! From files and flags to a model.

use std::path::PathBuf;

use forewarn_core::{Budget, EngineChoice, Error, Model};
use forewarn_formats::{ReadOptions, likely_faults};

use crate::args::{Input, MEGABYTE};
use crate::failure::Failure;
use crate::files::read_model;
use crate::output::Output;
use crate::{flags, heap};

/// A model, and how to work on it.
pub struct Job {
    pub model: Model,
    pub budget: Budget,
    pub json: bool,
    pub encoding: Option<String>,
    pub file_warnings: Vec<String>,
    pub files: Vec<PathBuf>,
    /// The files that the user named, for messages.
    pub source: String,
    /// The limit as the user gave it, before the model took its share.
    pub max_memory: u64,
}

impl Input {
    pub fn load(self, output: &Output) -> Result<Job, Failure> {
        let mut options = ReadOptions::default();
        options.max_bytes = self.max_file_size.saturating_mul(MEGABYTE);
        (options.max_depth, options.max_states) = (self.max_depth, self.max_states);
        options.max_memory = self.max_memory.saturating_mul(MEGABYTE);
        options.encoding.clone_from(&self.encoding);
        if options.max_memory < Budget::default().max_memory {
            heap::return_freed_blocks();
        }

        let names: Vec<String> = self.files.iter().map(|path| path.display().to_string()).collect();
        let (loaded, files) = read_model(&self.files, self.allow_outside_imports, &options)?;
        for warning in &loaded.warnings {
            output.note("warning", warning);
        }
        if loaded.encoding_was_guessed {
            output.note("note", "--encoding overrides the guess");
        }

        let source = names.join(", ");
        let model = flags::apply(&self, loaded.model).map_err(|cause| Failure(format!("{source}: {cause}")))?;
        let mut budget = Budget::default();
        (budget.max_states, budget.engine) = (self.max_states, self.engine.into());
        // The model stays in memory. Whole MiB keep the figures in messages round.
        budget.max_memory = options.max_memory.saturating_sub(loaded.memory / MEGABYTE * MEGABYTE);
        output.watch(&mut budget);
        Ok(Job {
            model,
            budget,
            json: self.json,
            encoding: self.encoding,
            file_warnings: loaded.warnings,
            files,
            source,
            max_memory: options.max_memory,
        })
    }
}

impl Job {
    /// Names the files, and the flag that helps.
    pub fn failure(&self, error: Error) -> Failure {
        let error = match error {
            Error::OutOfMemory { .. } => Error::OutOfMemory { limit: self.max_memory },
            other => other,
        };
        let advice = match error {
            Error::TooManyStates { .. } if self.budget.engine == EngineChoice::Explicit => {
                "; --max-states raises the limit, and without --engine explicit a verdict needs no list of states"
            }
            Error::TooManyStates { .. } => "; --max-states raises the limit",
            Error::NotSymbolic(_) if self.budget.engine == EngineChoice::Symbolic => "; try it without --engine",
            Error::TooManyBeliefs { .. } => "; --max-beliefs raises the limit, and `forewarn predict` needs no machine",
            Error::OutOfMemory { .. } => "; --max-memory raises the limit",
            Error::NoInitialState { .. } => "; --initial-state chooses one",
            _ => "",
        };
        Failure(format!("{}: {error}{advice}", self.source))
    }

    pub fn warn<'a>(&self, warnings: impl Iterator<Item = &'a String>, output: &Output) {
        for warning in warnings {
            output.note("warning", warning);
        }
        if self.model.has_fault() {
            return;
        }
        let (model, likely) = (&self.model, likely_faults(&self.model));
        let events = likely.events.iter().map(|event| format!("--fault-event {}", model.events[event.index()].name));
        let states =
            likely.states.iter().map(|&(at, q)| format!("--fault-state {}", model.automata[at].states[q.index()].name));
        match events.chain(states).take(6).collect::<Vec<_>>().join(", ").as_str() {
            "" => {
                let hidden = model.events.iter().filter(|event| !event.observable).map(|event| &event.name);
                let hint = flags::listed(hidden).map(|names| format!("; the unobservable events are {names}"));
                output.note(
                    "note",
                    &format!("mark the fault with --fault-event or --fault-state{}", hint.unwrap_or_default()),
                );
            }
            flags => output.note("note", &format!("likely faults: {flags}")),
        }
    }
}
