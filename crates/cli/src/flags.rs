//! The flags that change a model after it is read.

use forewarn_core::{Automaton, Event, Model, StateId};
use wildmatch::WildMatch;

use crate::args::Input;
use crate::patterns::{Selection, is_pattern, winner};

pub fn apply(input: &Input, mut model: Model) -> Result<Model, String> {
    if input.plant_only {
        leave_out_roles(&mut model);
    }
    for name in &input.exclude {
        let at = model.automata.iter().position(|automaton| automaton.name == *name);
        let at = at.ok_or_else(|| unknown("--exclude", "automaton", name, model.automata.iter().map(|a| &a.name)))?;
        model.automata[at].excluded = true;
    }
    set_visibility(&mut model, &input.visibility.0)?;
    let faults = input.fault_event.iter().map(|name| ("--fault-event", name.as_str(), true));
    set(&mut model, faults, |event| &mut event.fault)?;
    for name in &input.fault_state {
        for (at, state) in states(&model, "--fault-state", name)? {
            model.automata[at].states[state.index()].faulty = true;
        }
    }
    if let Some(condition) = &input.fault_when {
        set_fault_condition(&mut model, condition)?;
    }
    set(&mut model, settings("--duration", "EVENT=N", &input.duration, duration)?, |event| &mut event.duration)?;
    set(&mut model, settings("--weight", "EVENT=W", &input.weight, weight)?, |event| &mut event.weight)?;
    if let Some(unit) = &input.time_unit {
        model.time_unit = unit.trim().to_owned();
    }
    start_in(&mut model, &input.initial_state)?;
    match &input.only_fault {
        Some(name) => only_fault(model, name),
        None => Ok(model),
    }
}

fn leave_out_roles(model: &mut Model) {
    for automaton in &mut model.automata {
        automaton.excluded |= automaton.role.is_some();
    }
    for constraint in &mut model.constraints {
        constraint.excluded |= constraint.role.is_some();
    }
}

fn set_fault_condition(model: &mut Model, condition: &str) -> Result<(), String> {
    if condition.trim().is_empty() {
        return Err("--fault-when: write a condition, such as 'level > 8'".into());
    }
    model.fault_condition = condition.trim().to_owned();
    Ok(())
}

fn set_visibility(model: &mut Model, given: &[(String, bool)]) -> Result<(), String> {
    if let Some((name, _)) = given.iter().find(|(name, observable)| given.contains(&(name.clone(), !observable))) {
        return Err(format!("`{name}` is given to both --hide and --observe"));
    }
    let flag = |observable| if observable { "--observe" } else { "--hide" };
    let settings = given.iter().map(|(name, observable)| (flag(*observable), name.as_str(), *observable));
    set(model, settings, |event| &mut event.observable)
}

/// A flag, the event or pattern that it is given, and the value for those events.
type Setting<'a, T> = (&'a str, &'a str, T);

fn set<'a, T: Copy>(
    model: &mut Model,
    settings: impl IntoIterator<Item = Setting<'a, T>>,
    field: fn(&mut Event) -> &mut T,
) -> Result<(), String> {
    let names = model.events.iter().map(|event| &event.name);
    let mut selections = Vec::new();
    for (flag, argument, value) in settings {
        let selection = Selection::new(argument, names.clone());
        if selection.members.is_empty() {
            return Err(unknown(flag, &sought("event", argument), argument, names));
        }
        selections.push((selection, value));
    }
    for (index, event) in model.events.iter_mut().enumerate() {
        if let Some(value) = winner(&selections, index) {
            *field(event) = value;
        }
    }
    Ok(())
}

fn sought(what: &str, argument: &str) -> String {
    if is_pattern(argument) { format!("{what} that matches") } else { what.into() }
}

/// The event and the value of each `EVENT=VALUE`. The event's name may itself hold a `=`.
fn settings<'a, T: PartialEq>(
    flag: &'a str,
    form: &str,
    arguments: &'a [String],
    parse: fn(&str) -> Result<T, String>,
) -> Result<Vec<Setting<'a, T>>, String> {
    let mut settings: Vec<Setting<'a, T>> = Vec::new();
    for argument in arguments {
        let (name, text) = argument.rsplit_once('=').ok_or_else(|| format!("{flag} {argument}: write {form}"))?;
        let value = parse(text.trim()).map_err(|cause| format!("{flag} {argument}: {cause}"))?;
        if settings.iter().any(|(_, other, earlier)| *other == name && *earlier != value) {
            return Err(format!("{flag}: `{name}` is given two different values"));
        }
        settings.push((flag, name, value));
    }
    Ok(settings)
}

fn duration(text: &str) -> Result<u32, String> {
    match text.parse::<f64>() {
        Ok(value) if value > f64::from(u32::MAX) => {
            Err(format!("a duration is at most {}; choose a larger unit of time", u32::MAX))
        }
        Ok(value) if value >= 0.0 && value.fract() == 0.0 => Ok(value as u32),
        Ok(value) if value > 0.0 => Err("a duration is a whole number; choose a smaller unit of time".into()),
        _ => Err("a duration is a whole number, 0 or more".into()),
    }
}

fn weight(text: &str) -> Result<f64, String> {
    let weight = text.parse().ok().filter(|weight: &f64| weight.is_finite() && *weight > 0.0);
    weight.ok_or_else(|| "a weight is a finite number greater than 0, such as 0.5".into())
}

fn start_in(model: &mut Model, names: &[String]) -> Result<(), String> {
    let chosen = names.iter().map(|name| state(model, "--initial-state", name)).collect::<Result<Vec<_>, _>>()?;
    for &(at, _) in &chosen {
        for (index, state) in model.automata[at].states.iter_mut().enumerate() {
            state.initial = chosen.contains(&(at, StateId::new(index)));
        }
    }
    Ok(())
}

/// The state of this name, or else all that match it as a pattern.
fn states(model: &Model, flag: &str, argument: &str) -> Result<Vec<(usize, StateId)>, String> {
    if !is_pattern(argument) || !called(model, argument).is_empty() {
        return Ok(vec![state(model, flag, argument)?]);
    }
    let pattern = WildMatch::new(argument);
    let mut found = Vec::new();
    for (at, automaton) in included(model) {
        for (index, state) in automaton.states.iter().enumerate() {
            // Without the colon, `pump*` would take every state of the automaton `pump`.
            let in_full = || argument.contains(':') && pattern.matches(&format!("{}:{}", automaton.name, state.name));
            if pattern.matches(&state.name) || in_full() {
                found.push((at, StateId::new(index)));
            }
        }
    }
    if found.is_empty() {
        return Err(unknown(flag, &sought("state", argument), argument, state_names(model)));
    }
    Ok(found)
}

fn included(model: &Model) -> impl Iterator<Item = (usize, &Automaton)> {
    model.automata.iter().enumerate().filter(|(_, automaton)| !automaton.excluded)
}

fn state_names(model: &Model) -> impl Iterator<Item = &String> {
    included(model).flat_map(|(_, automaton)| &automaton.states).map(|state| &state.name)
}

/// The states that `STATE` or `AUTOMATON:STATE` names, each with the index of its automaton.
fn called(model: &Model, name: &str) -> Vec<(usize, StateId)> {
    let mut found: Vec<_> =
        included(model).filter_map(|(at, automaton)| Some((at, automaton.find_state(name)?))).collect();
    if found.is_empty() {
        let qualified = |(at, automaton): (usize, &Automaton)| {
            Some((at, automaton.find_state(name.strip_prefix(&automaton.name)?.strip_prefix(':')?)?))
        };
        found.extend(included(model).filter_map(qualified));
    }
    found
}

/// The only state of this name.
fn state(model: &Model, flag: &str, name: &str) -> Result<(usize, StateId), String> {
    let found = called(model, name);
    match found[..] {
        [] => Err(unknown(flag, "state", name, state_names(model))),
        [only] => Ok(only),
        _ => {
            let choices: Vec<_> =
                found.iter().map(|&(at, _)| format!("`{}:{name}`", model.automata[at].name)).collect();
            Err(format!("{flag}: several automata have a state `{name}`; write {}", choices.join(" or ")))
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
    model.fault_condition.clear();
    Ok(model)
}

fn unknown<'a>(flag: &str, what: &str, name: &str, known: impl Iterator<Item = &'a String>) -> String {
    format!("{flag}: the model has no {what} `{name}`; it has {}", listed(known).as_deref().unwrap_or("none"))
}

/// The first few names, for a message; `None` if there is none.
pub fn listed<'a>(mut names: impl Iterator<Item = &'a String>) -> Option<String> {
    let mut shown: Vec<String> = names.by_ref().take(12).map(|name| format!("`{name}`")).collect();
    shown.extend(names.next().map(|_| "…".to_owned()));
    (!shown.is_empty()).then(|| shown.join(", "))
}

#[cfg(test)]
mod tests {
    use clap::Parser;
    use forewarn_core::{Constraint, ConstraintKind};

    use super::*;
    use crate::args::{Cli, Command};

    fn applied(flags: &[&str]) -> Result<Model, String> {
        let mut model = Model::new("Tank");
        let fault = model.ensure_event("leak");
        model.events[fault.index()].fault = true;
        model.fault_condition = "level = 0".into();
        model.constraints = vec![Constraint::new(ConstraintKind::Invariant, "level < 9"); 2];
        model.constraints[1].role = Some("specification".into());
        let Command::Analyze(input) = Cli::parse_from(["forewarn", "analyze", "m"].iter().chain(flags)).command else {
            panic!("another command")
        };
        apply(&input, model)
    }

    #[test]
    fn the_fault_condition_is_replaced_or_dropped() {
        assert_eq!(applied(&["--fault-when", " level > 8"]).unwrap().fault_condition, "level > 8");
        assert_eq!(applied(&["--only-fault", "leak"]).unwrap().fault_condition, "");
        assert!(applied(&["--fault-when", " "]).unwrap_err().contains("write a condition"));
    }

    #[test]
    fn the_plant_keeps_its_own_constraints() {
        let constraints = applied(&["--plant-only"]).unwrap().constraints;
        assert_eq!([constraints[0].excluded, constraints[1].excluded], [false, true]);
    }
}
