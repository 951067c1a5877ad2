//! XES (IEEE 1849), the logs of process mining: each trace is a case.

mod tags;

use std::io::BufRead;

use self::tags::{Element, Tag, Tags};
use super::lines::{Line, Lines};
use super::options::{CaseColumn, LogOptions};
use super::row::{Findings, Problem, Row};
use crate::text::quoted;

const NAME: &str = "concept:name";
const DEEPEST: usize = 256;
const LONGEST_ELEMENT_NAME: usize = 256;
/// A trace's name may follow its events. They wait for it, until they take so many bytes.
const MOST_WAITING_BYTES: usize = 1 << 20;

/// Whether a log with this first line is XML.
pub(super) fn is_opening(text: &str) -> bool {
    let Some(tag) = text.trim_start().strip_prefix('<') else { return false };
    let name = tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next().unwrap_or_default();
    let name = name.to_ascii_lowercase();
    name.starts_with("!--") || name.ends_with(":log") || ["?xml", "!doctype", "log"].contains(&name.as_str())
}

#[derive(Clone, Copy)]
enum Scope {
    Log,
    Trace,
    Event,
    EventDefaults,
    /// An attribute, or anything else whose content says nothing of the event or trace around it.
    Other,
}

#[derive(Default)]
struct Attributes {
    name: Option<String>,
    case: Option<String>,
    time: Option<String>,
    lifecycle: Option<String>,
}

#[derive(Default)]
struct Trace {
    name: Option<String>,
    waiting: Vec<Row>,
    waiting_bytes: usize,
}

pub(super) struct XesReader<R> {
    tags: Tags<R>,
    event_key: String,
    cases: CaseColumn,
    open: Vec<Scope>,
    defaults: Attributes,
    event: Attributes,
    event_line: u64,
    trace: Trace,
    trace_number: u64,
}

impl<R: BufRead> XesReader<R> {
    pub fn new(first: Line, lines: Lines<R>, options: &LogOptions) -> Self {
        Self {
            tags: Tags::new(first, lines),
            event_key: options.column.as_deref().unwrap_or(NAME).trim().to_owned(),
            cases: options.case_column.clone(),
            open: Vec::new(),
            defaults: Attributes::default(),
            event: Attributes::default(),
            event_line: 0,
            trace: Trace::default(),
            trace_number: 0,
        }
    }

    /// Reads one tag, and says whether there was one.
    pub fn advance(&mut self, found: &mut Findings) -> Result<bool, Problem> {
        let (tag, line) = self.tags.next()?;
        match tag {
            Tag::Open(element) => {
                if self.open.len() == DEEPEST || element.name.len() > LONGEST_ELEMENT_NAME {
                    return Err(Problem::new(
                        line,
                        "this element is nested too deep, or its name is too long, for XES".into(),
                    ));
                }
                let scope = self.enter(element, line)?;
                self.open.push(scope);
            }
            Tag::Close => match self.open.pop() {
                Some(Scope::Event) => self.end_event(found)?,
                Some(Scope::Trace) => self.release_trace(found)?,
                _ => {}
            },
            Tag::End if self.open.is_empty() => return Ok(false),
            Tag::End => return Err(Problem::new(line, "the log is cut short: it ends before </log>".into())),
        }
        Ok(true)
    }

    fn enter(&mut self, element: Element, line: u64) -> Result<Scope, Problem> {
        Ok(match (self.open.last().copied(), element.name.as_str()) {
            (None, "log") => {
                self.defaults = Attributes::default();
                Scope::Log
            }
            (None, name) => {
                return Err(Problem::new(
                    line,
                    format!("this XML is not an XES log: its root is {}, not \"log\"", quoted(name)),
                ));
            }
            (Some(Scope::Log), "trace") => {
                self.trace = Trace::default();
                self.trace_number += 1;
                Scope::Trace
            }
            (Some(Scope::Log | Scope::Trace), "event") => {
                (self.event, self.event_line) = (Attributes::default(), line);
                Scope::Event
            }
            (Some(_), name @ ("trace" | "event")) => {
                return Err(Problem::new(line, format!("XES does not allow <{name}> here")));
            }
            (Some(Scope::Log), "global") if element.scope.as_deref() != Some("trace") => Scope::EventDefaults,
            (Some(scope), _) => {
                if let (Some(key), Some(value)) = (element.key, element.value) {
                    self.set_attribute(scope, &key, value);
                }
                Scope::Other
            }
        })
    }

    fn set_attribute(&mut self, scope: Scope, key: &str, value: String) {
        let (trace_key, case_key) = match &self.cases {
            CaseColumn::Chosen(chosen) => (chosen.strip_prefix("case:").unwrap_or(chosen), chosen.as_str()),
            _ => (NAME, "case:concept:name"),
        };
        let attributes = match scope {
            Scope::Event => &mut self.event,
            Scope::EventDefaults => &mut self.defaults,
            Scope::Trace if key == trace_key && !value.is_empty() => {
                self.trace.name.get_or_insert(value);
                return;
            }
            _ => return,
        };
        let field = match key {
            _ if key == self.event_key => &mut attributes.name,
            _ if key == case_key => &mut attributes.case,
            "time:timestamp" => &mut attributes.time,
            "lifecycle:transition" => &mut attributes.lifecycle,
            _ => return,
        };
        *field = Some(value);
    }

    fn end_event(&mut self, found: &mut Findings) -> Result<(), Problem> {
        let Attributes { name, case, time, lifecycle } = std::mem::take(&mut self.event);
        let line = self.event_line;
        let Some(event) = name.or_else(|| self.defaults.name.clone()) else {
            let cause = format!("this event has no attribute {} to name it", quoted(&self.event_key));
            return Err(Problem::of_event_column(line, cause));
        };
        // A default time is a placeholder, and says nothing of the order.
        let lifecycle = lifecycle.or_else(|| self.defaults.lifecycle.clone());
        let row = Row { line, event, case, trace: None, time, lifecycle };
        let is_in_trace = matches!(self.open.last(), Some(Scope::Trace));
        match &self.cases {
            CaseColumn::None => found.rows.push_back(Row { case: None, ..row }),
            CaseColumn::Chosen(key) if !is_in_trace && row.case.is_none() => return Err(no_case(key, line)),
            _ if !is_in_trace => found.rows.push_back(row),
            _ => {
                let texts = [&row.case, &row.time, &row.lifecycle].into_iter().flatten().map(String::len);
                self.trace.waiting_bytes += size_of::<Row>() + row.event.len() + texts.sum::<usize>();
                self.trace.waiting.push(row);
                if self.trace.name.is_some() || self.trace.waiting_bytes > MOST_WAITING_BYTES {
                    self.release_trace(found)?;
                }
            }
        }
        Ok(())
    }

    /// Gives the events that wait their case, and passes them on.
    fn release_trace(&mut self, found: &mut Findings) -> Result<(), Problem> {
        for mut row in self.trace.waiting.drain(..) {
            if let CaseColumn::Chosen(key) = &self.cases {
                row.case = Some(row.case.or_else(|| self.trace.name.clone()).ok_or_else(|| no_case(key, row.line))?);
            } else {
                let name = self.trace.name.get_or_insert_with(|| format!("trace {}", self.trace_number));
                (row.case, row.trace) = (Some(name.clone()), Some(self.trace_number));
            }
            found.rows.push_back(row);
        }
        Ok(())
    }
}

fn no_case(key: &str, line: u64) -> Problem {
    let cause = format!("neither this event nor its trace has {}, the attribute chosen for the cases", quoted(key));
    Problem::of_case_column(line, cause)
}
