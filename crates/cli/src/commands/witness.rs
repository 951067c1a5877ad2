//! A witness as text.

use std::io::{self, Write};

use forewarn_core::{Ending, Model, Naming, Run, TimeInterval, Witness};

use super::time;
use crate::output::Output;

/// `time` is the prediction in time, for a witness in time.
pub fn show(witness: &Witness, time: Option<TimeInterval>, model: &Model, output: &mut Output) -> io::Result<()> {
    let naming = Naming::new(model);
    let observation =
        if witness.observation.is_empty() { "(nothing)".to_owned() } else { witness.observation.join(" ") };
    output.line(&format!("  {}", witness.explanation))?;
    let prediction = match time {
        Some(time) => format!("{time} in time"),
        None if witness.property.is_in_time() => format!("{} in observations", witness.prediction),
        None => witness.prediction.to_string(),
    };
    output.line(&format!("  observed  {observation}, which predicts {prediction}"))?;
    output.line(&format!("  faulty    {}", path(&witness.faulty, &naming)))?;
    if let Some(run) = &witness.healthy {
        output.line(&format!("  healthy   {}", path(run, &naming)))?;
    }
    Ok(())
}

/// Says so if a witness only shows other automata looping, with the flags that help. `extra` ends their list.
pub fn note_waiting<'a>(
    witnesses: impl IntoIterator<Item = &'a Witness>,
    model: &Model,
    extra: &str,
    output: &mut Output,
) -> io::Result<()> {
    let found = witnesses.into_iter().find_map(|witness| Some((witness, witness.waiting(model)?)));
    let Some((witness, waiting)) = found else { return Ok(()) };
    let mut flags = time::flags(&waiting, model);
    flags.extend((!witness.property.is_in_time() && !extra.is_empty()).then(|| extra.to_owned()));
    if !flags.is_empty() {
        // So that the note comes after the witness on a terminal.
        output.flush()?;
        output.note("note", &format!("{} To do so, add {}", waiting.explanation, flags.join(" ")));
    }
    Ok(())
}

/// `A -(t)-> C { -a-> D -c-> C } for ever`, with unobservable events in brackets.
fn path(run: &Run, naming: &Naming) -> String {
    let mut text = naming.name(&run.start, &[]);
    let mut before = &run.start;
    for (at, step) in run.steps.iter().enumerate() {
        let open = if run.loop_from == Some(at) { " {" } else { "" };
        let event = if step.observable { step.event.clone() } else { format!("({})", step.event) };
        let mark = if step.to.faulty && !before.faulty { " [fault]" } else { "" };
        text += &format!("{open} -{event}-> {}{mark}", naming.after(before, &step.to));
        before = &step.to;
    }
    text + match run.ending {
        Ending::Loop => " } for ever",
        Ending::DeadEnd => ", where it stops",
        Ending::Fault | Ending::Healthy => "",
    }
}
