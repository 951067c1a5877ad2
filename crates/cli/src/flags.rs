//! The flags that change a model after it is read.

use forewarn_core::{Automaton, Event, Model, StateId};

use crate::args::Input;

pub fn apply(input: &Input, mut model: Model) -> Result<Model, String> {
    if let Some(name) = input.hide.iter().find(|name| input.observe.contains(name)) {
        return Err(format!("`{name}` is given to both --hide and --observe"));
    }
    for name in &input.exclude {
        let at = model.automata.iter().position(|automaton| automaton.name == *name);
        let at = at.ok_or_else(|| unknown("--exclude", "automaton", name, model.automata.iter().map(|a| &a.name)))?;
        model.automata[at].excluded = true;
    }
    input.hide.iter().try_for_each(|name| event(&mut model, "--hide", name).map(|e| e.observable = false))?;
    input.observe.iter().try_for_each(|name| event(&mut model, "--observe", name).map(|e| e.observable = true))?;
    input.fault_event.iter().try_for_each(|name| event(&mut model, "--fault-event", name).map(|e| e.fault = true))?;
    for name in &input.fault_state {
        let (at, state) = state(&model, "--fault-state", name)?;
        model.automata[at].states[state.index()].faulty = true;
    }
    for (name, value) in settings("--duration", "EVENT=N", &input.duration, duration)? {
        event(&mut model, "--duration", name)?.duration = value;
    }
    for (name, value) in settings("--weight", "EVENT=W", &input.weight, weight)? {
        event(&mut model, "--weight", name)?.weight = value;
    }
    if let Some(unit) = &input.time_unit {
        model.time_unit = unit.trim().to_owned();
    }
    start_in(&mut model, &input.initial_state)?;
    match &input.only_fault {
        Some(name) => only_fault(model, name),
        None => Ok(model),
    }
}

fn event<'a>(model: &'a mut Model, flag: &str, name: &str) -> Result<&'a mut Event, String> {
    let id =
        model.find_event(name).ok_or_else(|| unknown(flag, "event", name, model.events.iter().map(|e| &e.name)))?;
    Ok(&mut model.events[id.index()])
}

/// The event and the value of each `EVENT=VALUE`. The event's name may itself hold a `=`.
fn settings<'a, T: PartialEq>(
    flag: &str,
    form: &str,
    arguments: &'a [String],
    parse: fn(&str) -> Result<T, String>,
) -> Result<Vec<(&'a str, T)>, String> {
    let mut settings: Vec<(&str, T)> = Vec::new();
    for argument in arguments {
        let (name, text) = argument.rsplit_once('=').ok_or_else(|| format!("{flag} {argument}: write {form}"))?;
        let value = parse(text.trim()).map_err(|cause| format!("{flag} {argument}: {cause}"))?;
        if settings.iter().any(|(other, earlier)| *other == name && *earlier != value) {
            return Err(format!("{flag}: `{name}` is given two different values"));
        }
        settings.push((name, value));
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

/// The state that `STATE` or `AUTOMATON:STATE` names, with the index of its automaton.
fn state(model: &Model, flag: &str, name: &str) -> Result<(usize, StateId), String> {
    let included = || model.automata.iter().enumerate().filter(|(_, automaton)| !automaton.excluded);
    let mut found: Vec<_> = included().filter_map(|(at, automaton)| Some((at, automaton.find_state(name)?))).collect();
    if found.is_empty() {
        let qualified = |(at, automaton): (usize, &Automaton)| {
            Some((at, automaton.find_state(name.strip_prefix(&automaton.name)?.strip_prefix(':')?)?))
        };
        found.extend(included().filter_map(qualified));
    }
    match found[..] {
        [] => Err(unknown(flag, "state", name, included().flat_map(|(_, a)| &a.states).map(|q| &q.name))),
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
