//! A witness as text.

use std::io;

use forewarn_core::{Ending, Model, Naming, Run, Witness};

use crate::output::Output;

pub fn show(witness: &Witness, model: &Model, output: &mut Output) -> io::Result<()> {
    let naming = Naming::new(model);
    let observation =
        if witness.observation.is_empty() { "(nothing)".to_owned() } else { witness.observation.join(" ") };
    output.line(&format!("  {}", witness.explanation))?;
    output.line(&format!("  observed  {observation}, which predicts {}", witness.prediction))?;
    output.line(&format!("  faulty    {}", path(&witness.faulty, &naming)))?;
    if let Some(run) = &witness.healthy {
        output.line(&format!("  healthy   {}", path(run, &naming)))?;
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
