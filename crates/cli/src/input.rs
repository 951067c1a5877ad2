//! From files and flags to a model.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use forewarn_core::{Analysis, Budget, Error, Event, Model, Plant};
use forewarn_formats::{ReadOptions, likely_faults};

use crate::args::Input;
use crate::failure::Failure;
use crate::output::Output;

const MEGABYTE: u64 = 1 << 20;

/// A model, and how to work on it.
pub struct Job {
    pub model: Model,
    pub budget: Budget,
    pub json: bool,
    pub encoding: Option<String>,
    pub file_warnings: Vec<String>,
    source: String,
}

impl Input {
    pub fn load(self, output: &Output) -> Result<Job, Failure> {
        let mut options = ReadOptions::default();
        options.max_bytes = self.max_file_size.map_or(options.max_bytes, |size| size.saturating_mul(MEGABYTE));
        (options.max_depth, options.max_states) = (self.max_depth, self.max_states);
        options.encoding.clone_from(&self.encoding);

        let names: Vec<String> = self.files.iter().map(|path| path.display().to_string()).collect();
        let contents = self.files.iter().map(|path| read(path, options.max_bytes)).collect::<Result<Vec<_>, _>>()?;
        let files: Vec<(&str, &[u8])> =
            names.iter().zip(&contents).map(|(name, bytes)| (&name[..], &bytes[..])).collect();
        let loaded = forewarn_formats::read(&files, &options)?;
        loaded.warnings.iter().for_each(|warning| output.note("warning", warning));

        let source = names.join(", ");
        let model = self.apply_flags(loaded.model).map_err(|cause| Failure(format!("{source}: {cause}")))?;
        let mut budget = Budget::default();
        (budget.max_states, budget.max_memory) = (self.max_states, self.max_memory.saturating_mul(MEGABYTE));
        output.watch(&mut budget);
        Ok(Job { model, budget, json: self.json, encoding: self.encoding, file_warnings: loaded.warnings, source })
    }

    fn apply_flags(&self, mut model: Model) -> Result<Model, String> {
        if let Some(name) = self.hide.iter().find(|name| self.observe.contains(name)) {
            return Err(format!("`{name}` is given to both --hide and --observe"));
        }
        for name in &self.exclude {
            let at = model.automata.iter().position(|automaton| automaton.name == *name);
            let at =
                at.ok_or_else(|| unknown("--exclude", "automaton", name, model.automata.iter().map(|a| &a.name)))?;
            model.automata[at].excluded = true;
        }
        self.hide.iter().try_for_each(|name| event(&mut model, "--hide", name).map(|e| e.observable = false))?;
        self.observe.iter().try_for_each(|name| event(&mut model, "--observe", name).map(|e| e.observable = true))?;
        self.fault_event
            .iter()
            .try_for_each(|name| event(&mut model, "--fault-event", name).map(|e| e.fault = true))?;
        self.fault_state.iter().try_for_each(|name| mark_faulty(&mut model, name))?;
        match &self.only_fault {
            Some(name) => only_fault(model, name),
            None => Ok(model),
        }
    }
}

impl Job {
    /// Names the files, and the flag that raises a limit.
    pub fn failure(&self, error: Error) -> Failure {
        let advice = match error {
            Error::TooManyStates { .. } => "; --max-states raises the limit",
            Error::TooManyBeliefs { .. } => "; --max-beliefs raises the limit, and `forewarn predict` needs no machine",
            Error::OutOfMemory { .. } => "; --max-memory raises the limit",
            _ => "",
        };
        Failure(format!("{}: {error}{advice}", self.source))
    }

    /// The plant, after a warning for each of its problems.
    pub fn plant(&self, output: &Output) -> Result<Plant, Failure> {
        let plant = self.plant_of(&self.model)?;
        self.warn(plant.problems().iter().map(|problem| &problem.message), output);
        Ok(plant)
    }

    pub fn plant_of(&self, model: &Model) -> Result<Plant, Failure> {
        Plant::new(model, &self.budget).map_err(|error| self.failure(error))
    }

    pub fn analyse(&self, plant: &Plant) -> Result<Analysis, Failure> {
        Analysis::new(plant, &self.budget).map_err(|error| self.failure(error))
    }

    pub fn warn<'a>(&self, warnings: impl Iterator<Item = &'a String>, output: &Output) {
        warnings.for_each(|warning| output.note("warning", warning));
        if self.model.has_fault() {
            return;
        }
        let (model, likely) = (&self.model, likely_faults(&self.model));
        let events = likely.events.iter().map(|event| format!("--fault-event {}", model.events[event.index()].name));
        let states =
            likely.states.iter().map(|&(at, q)| format!("--fault-state {}", model.automata[at].states[q.index()].name));
        match events.chain(states).take(6).collect::<Vec<_>>().join(", ").as_str() {
            "" => output.note("note", "mark the fault with --fault-event or --fault-state"),
            flags => output.note("note", &format!("likely faults: {flags}")),
        }
    }
}

/// Reads no more than is needed to see that a file is too large.
fn read(path: &Path, limit: u64) -> Result<Vec<u8>, Failure> {
    let file = File::open(path).map_err(|error| Failure::at(path, error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    if size > limit {
        let cause = format!("the file is larger than the limit of {} MB; --max-file-size raises it", limit / MEGABYTE);
        return Err(Failure::at(path, cause));
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    file.take(limit.saturating_add(1)).read_to_end(&mut bytes).map_err(|error| Failure::at(path, error))?;
    Ok(bytes)
}

fn event<'a>(model: &'a mut Model, flag: &str, name: &str) -> Result<&'a mut Event, String> {
    let id =
        model.find_event(name).ok_or_else(|| unknown(flag, "event", name, model.events.iter().map(|e| &e.name)))?;
    Ok(&mut model.events[id.index()])
}

fn mark_faulty(model: &mut Model, name: &str) -> Result<(), String> {
    let included = || model.automata.iter().enumerate().filter(|(_, automaton)| !automaton.excluded);
    let mut found: Vec<_> = included().filter_map(|(at, automaton)| Some((at, automaton.find_state(name)?))).collect();
    if found.is_empty() {
        let qualified = |(at, automaton): (usize, &forewarn_core::Automaton)| {
            Some((at, automaton.find_state(name.strip_prefix(&automaton.name)?.strip_prefix(':')?)?))
        };
        found.extend(included().filter_map(qualified));
    }
    match found[..] {
        [] => Err(unknown("--fault-state", "state", name, included().flat_map(|(_, a)| &a.states).map(|q| &q.name))),
        [(at, state)] => {
            model.automata[at].states[state.index()].faulty = true;
            Ok(())
        }
        _ => {
            let choices: Vec<_> =
                found.iter().map(|&(at, _)| format!("`{}:{name}`", model.automata[at].name)).collect();
            Err(format!("--fault-state: several automata have a state `{name}`; write {}", choices.join(" or ")))
        }
    }
}

fn only_fault(mut model: Model, name: &str) -> Result<Model, String> {
    let chosen = |event: &Event| event.fault && (event.name == name || event.fault_type.as_deref() == Some(name));
    if !model.events.iter().any(chosen) {
        let kinds = model.events.iter().filter(|e| e.fault).map(|e| e.fault_type.as_ref().unwrap_or(&e.name));
        return Err(unknown("--only-fault", "fault", name, kinds));
    }
    model.events.iter_mut().for_each(|event| event.fault = chosen(event));
    model.automata.iter_mut().flat_map(|automaton| &mut automaton.states).for_each(|state| state.faulty = false);
    Ok(model)
}

fn unknown<'a>(flag: &str, what: &str, name: &str, known: impl Iterator<Item = &'a String>) -> String {
    let mut known: Vec<String> = known.take(13).map(|name| format!("`{name}`")).collect();
    if let Some(last) = known.get_mut(12) {
        *last = "…".to_owned();
    }
    let known = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
    format!("{flag}: the model has no {what} `{name}`; it has {known}")
}
