//! The guards and updates of transitions, each as `{"when": …, "do": …}`.

use forewarn_core::{Automaton, Clause, Transition};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cursor::Cursor;
use super::entries::{entry, shown};
use super::fields::fields;
use super::string::string;
use super::variables::text;
use crate::builder::{Builder, Draft};
use crate::error::Result;
use crate::memory::{in_list, in_table};
use crate::source::Source;

pub(super) const SHAPE: &str =
    "a transition is [from, event, to], or with a clause [from, event, to, {\"when\": guard, \"do\": update}]";

/// A clause without its transition.
#[derive(Default)]
pub(super) struct Texts {
    guard: String,
    update: String,
}

pub(super) fn read(cursor: &mut Cursor<'_>) -> Result<Texts> {
    cursor.source.charge(in_list::<(usize, Texts)>() + in_list::<Clause>(), cursor.offset())?;
    let mut texts = Texts::default();
    fields(cursor, &["when", "do"], "a clause", |cursor, field| {
        match field {
            "when" => texts.guard = text(cursor)?,
            _ => texts.update = text(cursor)?,
        }
        Ok(())
    })?;
    Ok(texts)
}

/// The clauses in a list of transitions, each with the index of its row.
#[derive(Default)]
pub(super) struct Listed(Vec<(usize, Texts)>);

impl Listed {
    pub fn add(&mut self, row: usize, texts: Texts) {
        self.0.push((row, texts));
    }

    /// Gives them to the automaton, which still has a transition for each row.
    pub fn attach(self, automaton: &mut Automaton, source: &Source<'_>, at: usize) -> Result<()> {
        if self.0.is_empty() {
            return Ok(());
        }
        source.charge(automaton.transitions.len() * in_table::<(Transition, usize)>(), at)?;
        let guarded: FxHashSet<Transition> = self.0.iter().map(|&(row, _)| automaton.transitions[row]).collect();
        let mut rows = self.0.into_iter().peekable();
        let mut bare = FxHashSet::default();
        for (row, &transition) in automaton.transitions.iter().enumerate() {
            if let Some((_, texts)) = rows.next_if(|&(next, _)| next == row) {
                automaton.clauses.push(Clause::new(transition, texts.guard, texts.update));
            } else if guarded.contains(&transition) && bare.insert(transition) {
                // Each row is a way to move, so another row's guard must not hold this one back.
                automaton.clauses.push(Clause::new(transition, "", ""));
            }
        }
        let first_rows = first_rows(automaton);
        automaton.clauses.sort_by_key(|clause| first_rows[&clause.transition]);
        Ok(())
    }
}

/// Reads an automaton's `clauses`, once it has all its transitions.
pub(super) fn read_list(cursor: &mut Cursor<'_>, builder: &Builder<'_>, draft: &mut Draft<'_>) -> Result<()> {
    let source = cursor.source;
    source.charge(draft.automaton.transitions.len() * in_table::<(Transition, usize)>(), cursor.offset())?;
    let existing = first_rows(&draft.automaton);
    cursor.array(|cursor| {
        let at = cursor.offset();
        let shape = "a clause is [from, event, to, {\"when\": guard, \"do\": update}]";
        let (transition, texts) = entry(cursor, builder, draft, shape, read)?;
        if !existing.contains_key(&transition) {
            let transition = shown(transition, builder, draft);
            return Err(source.error(at, format!("this clause is for {transition}, but there is no such transition")));
        }
        draft.automaton.clauses.push(Clause::new(transition, texts.guard, texts.update));
        Ok(())
    })
}

/// The clauses to write in the rows of their transitions, and those to write in a list of their own. They all go in
/// that list if the rows would change their order.
pub(super) fn arrange(automaton: &Automaton) -> (Vec<&Clause>, Vec<&Clause>) {
    if automaton.clauses.is_empty() {
        return Default::default();
    }
    let first_rows = first_rows(automaton);
    let clauses: Vec<&Clause> =
        automaton.clauses.iter().filter(|clause| first_rows.contains_key(&clause.transition)).collect();
    // The bare row of a repeated transition would be read as one more way to move.
    let has_repeats = first_rows.len() < automaton.transitions.len();
    if !has_repeats && clauses.is_sorted_by_key(|clause| first_rows[&clause.transition]) {
        (clauses, Vec::new())
    } else {
        (Vec::new(), clauses)
    }
}

pub(super) fn write(clause: &Clause) -> String {
    let fields = [("when", &clause.guard), ("do", &clause.update)].into_iter().filter(|(_, text)| !text.is_empty());
    let fields: Vec<String> = fields.map(|(field, text)| format!("\"{field}\": {}", string(text))).collect();
    if fields.is_empty() { "{}".into() } else { format!("{{ {} }}", fields.join(", ")) }
}

fn first_rows(automaton: &Automaton) -> FxHashMap<Transition, usize> {
    automaton.transitions.iter().enumerate().rev().map(|(row, &transition)| (transition, row)).collect()
}
