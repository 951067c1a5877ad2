//! What the drawn text of a label says.

use crate::text::{self, is_any, number};

pub(super) const CLOCKS_IGNORED: &str =
    "clocks are ignored: without its guards, resets and invariants the model may allow more runs than its file";

/// The events of a label: one for each line, and for each comma outside brackets.
pub(super) fn events(label: &str) -> impl Iterator<Item = &str> {
    label.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).flat_map(|line| {
        let pieces = move || split_at_commas(line).map(str::trim).filter(|piece| !piece.is_empty());
        let has_output = |piece: &str| without_clocks(piece).unwrap_or(piece).contains('/');
        // In `a/x,y` the comma separates outputs, and `,` alone is an event.
        let is_whole = pieces().next().is_none() || pieces().any(has_output) && !pieces().all(has_output);
        is_whole.then_some(line).into_iter().chain(pieces().take_while(move |_| !is_whole))
    })
}

/// The inputs and the output of a Mealy label in HTML: `a | b`, a line break, `x`.
pub(super) fn mealy_parts(label: &str) -> Option<(impl Iterator<Item = &str>, &str)> {
    let (inputs, output) = label.split_once('\n')?;
    let is_mealy = !inputs.trim().is_empty() && !output.contains('\n');
    is_mealy.then(|| (inputs.split('|').map(str::trim).filter(|input| !input.is_empty()), output.trim()))
}

/// The event of `event;guard;reset(clock)`, as Linux's runtime verification writes it. `None` for any other label.
pub(super) fn without_clocks(label: &str) -> Option<&str> {
    let (event, constraints) = label.split_once(';')?;
    let mut constraints = constraints.split(';').map(str::trim).filter(|part| !part.is_empty()).peekable();
    let is_reset = |part: &str| part.strip_prefix("reset").is_some_and(|rest| rest.trim_start().starts_with('('));
    let is_timed = constraints.peek().is_some() && constraints.all(|part| is_reset(part) || is_guard(part));
    is_timed.then(|| event.trim_end())
}

pub(super) fn is_guard(text: &str) -> bool {
    text == "true" || text.contains(['<', '>', '≤', '≥', '≠']) || text.contains("==") || text.contains("!=")
}

/// Whether the label looks like `input/output` or `event:probability`.
pub(super) fn is_compound(event: &str) -> bool {
    event.contains('/') || event.rsplit_once(':').is_some_and(|(_, tail)| number(tail).is_some())
}

pub(super) fn says_start(label: &str) -> bool {
    is_any(label.trim(), &["start", "init", "initial"])
}

/// The usual ways to write the empty word, and those that only drawings have.
pub(super) fn is_empty_word(label: &str) -> bool {
    const LOOK_ALIKES: &[&str] = &["Ɛ", "ɛ", "ℇ", "𝛆", "𝜀", "𝜺", "𝝴", "𝞮", "𝛜", "𝜖", "𝝐", "𝞊", "𝟄", "𝜆"];
    // LaTeX puts it between dollars, and OpenFst between angle brackets.
    let between = |open, close| label.strip_prefix(open)?.strip_suffix(close);
    let label = between('$', '$').or(between('<', '>')).unwrap_or(label);
    text::is_empty_word(label) || LOOK_ALIKES.contains(&label)
}

/// Whether some authors mean a silent move by this, and others an ordinary event.
pub(super) fn may_be_silent(label: &str) -> bool {
    is_any(label, &["$", "tau", "$tau$", "τ", "𝜏", "lambda", "Λ", "∈", "∊", "є", "Є", "ԑ"]) || is_empty_word(label)
}

/// Whether a label of just this name is read as this one event, with nothing to remark.
pub(super) fn is_plain(name: &str) -> bool {
    let has_syntax = name.contains([',', '\\', '&']) || is_compound(name) || without_clocks(name).is_some();
    !has_syntax && !may_be_silent(name) && !says_start(name)
}

fn split_at_commas(line: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    line.split(move |c| {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == ',' && depth == 0
    })
}
