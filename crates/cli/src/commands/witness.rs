//! A witness as text.

use std::io::{self, Write};

use forewarn_core::{Ending, Model, Naming, Run, Step, TimeInterval, Witness};

use super::time;
use crate::output::Output;

/// A network's run that is longer than this gets a line for each step.
const WIDTH: usize = 120;
/// The column in which a run starts.
const MARGIN: usize = 12;
/// On its own line, a state is named by at most this many parts.
const MOST_PARTS: usize = 8;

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
    let observed = format!("{observation}, which predicts {prediction}");
    let is_network = witness.faulty.start.parts.len() + witness.faulty.start.values.len() > 1;
    if is_network && MARGIN + observed.chars().count() > WIDTH {
        let predicts = format!("which predicts {prediction}");
        let mut lines = wrapped(String::new(), witness.observation.iter().cloned(), "");
        lines.push(predicts);
        block("observed", &lines, output)?;
    } else {
        block("observed", &[observed], output)?;
    }
    for (heading, run) in [("faulty", Some(&witness.faulty)), ("healthy", witness.healthy.as_ref())] {
        let Some(run) = run else { continue };
        let path = path(run, &naming);
        let is_long = is_network && MARGIN + path.chars().count() > WIDTH;
        block(heading, &if is_long { steps(run, &naming) } else { vec![path] }, output)?;
    }
    Ok(())
}

fn block(heading: &str, lines: &[String], output: &mut Output) -> io::Result<()> {
    let headings = std::iter::once(heading).chain(std::iter::repeat(""));
    headings.zip(lines).try_for_each(|(heading, line)| output.line(&format!("  {heading:0$}{line}", MARGIN - 2)))
}

/// `line` and then the items, broken between items. Further lines start with `indent`.
fn wrapped(mut line: String, items: impl Iterator<Item = String>, indent: &str) -> Vec<String> {
    let mut lines = Vec::new();
    for item in items {
        if line.is_empty() {
            line = item;
        } else if MARGIN + line.chars().count() + 1 + item.chars().count() > WIDTH {
            lines.push(std::mem::replace(&mut line, format!("{indent}{item}")));
        } else {
            line += &format!(" {item}");
        }
    }
    lines.push(line);
    lines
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
        let mark = if step.to.faulty && !before.faulty { " [fault]" } else { "" };
        text += &format!("{open} {} {}{mark}", arrow(step), naming.after(before, &step.to));
        before = &step.to;
    }
    text + match run.ending {
        Ending::Loop => " } for ever",
        Ending::DeadEnd => ", where it stops",
        Ending::Fault | Ending::Healthy => "",
    }
}

/// The same with a line for each step, and the loop indented.
fn steps(run: &Run, naming: &Naming) -> Vec<String> {
    let start = naming.parts(&run.start, &[]);
    let mut lines = match start.is_empty() {
        true => vec![naming.name(&run.start, &[])],
        false => wrapped(String::new(), listed(start).into_iter(), "    "),
    };
    let (mut before, mut indent) = (&run.start, "");
    for (at, step) in run.steps.iter().enumerate() {
        if run.loop_from == Some(at) {
            lines.push("{".to_owned());
            indent = "  ";
        }
        let has_moved = (&before.parts, &before.values) != (&step.to.parts, &step.to.values);
        let changes = if has_moved { listed(naming.parts(&step.to, &[before])) } else { Vec::new() };
        let mark = (step.to.faulty && !before.faulty).then(|| "[fault]".to_owned());
        let same = (!has_moved).then(|| naming.after(before, &step.to));
        let items = changes.into_iter().chain(same).chain(mark);
        lines.extend(wrapped(format!("{indent}{}", arrow(step)), items, &format!("{indent}    ")));
        before = &step.to;
    }
    match run.ending {
        Ending::Loop => lines.push("} for ever".to_owned()),
        Ending::DeadEnd => lines.push("where it stops".to_owned()),
        Ending::Fault | Ending::Healthy => {}
    }
    lines
}

/// The first parts of a name, with their commas.
fn listed(parts: Vec<(&str, &str)>) -> Vec<String> {
    let comma = |at: usize| if at + 1 < parts.len() { "," } else { "" };
    let shown =
        parts.iter().take(MOST_PARTS).enumerate().map(|(at, (label, value))| [label, value, comma(at)].concat());
    let more = (parts.len() > MOST_PARTS).then(|| format!("and {} more (--json has all)", parts.len() - MOST_PARTS));
    shown.chain(more).collect()
}

fn arrow(step: &Step) -> String {
    if step.observable { format!("-{}->", step.event) } else { format!("-({})->", step.event) }
}
