//! Results to standard output; notes and progress to standard error.

use std::borrow::Cow;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use forewarn_core::Budget;
use indicatif::{HumanCount, ProgressBar};
use serde::Serialize;

pub struct Output {
    stdout: BufWriter<StdoutLock<'static>>,
    spinner: Option<ProgressBar>,
    closed: bool,
}

impl Output {
    pub fn new() -> Self {
        let spinner = io::stderr().is_terminal().then(ProgressBar::new_spinner);
        Self { stdout: BufWriter::with_capacity(1 << 16, io::stdout().lock()), spinner, closed: false }
    }

    /// On a terminal, shows the progress of work that lasts long enough to be noticed.
    pub fn watch(&self, budget: &mut Budget) {
        let Some(spinner) = self.spinner.clone() else { return };
        let start = Instant::now();
        budget.on_progress(move |progress| {
            if start.elapsed() > Duration::from_millis(300) {
                if spinner.is_finished() {
                    spinner.reset();
                }
                spinner.set_message(format!("{} {}", HumanCount(progress.done), progress.stage));
                spinner.tick();
            }
            ControlFlow::Continue(())
        });
    }

    /// Whether the reader has gone, as `head` does. The exit status still tells the verdict.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    pub fn line(&mut self, text: &str) -> io::Result<()> {
        writeln!(self, "{}", inert(text))
    }

    pub fn json(&mut self, value: &impl Serialize) -> io::Result<()> {
        serde_json::to_writer(&mut *self, value)?;
        writeln!(self)
    }

    /// Columns aligned to the left, two spaces apart.
    pub fn table<const N: usize>(&mut self, header: [&str; N], rows: &[[String; N]]) -> io::Result<()> {
        let header = header.map(String::from);
        let rows = || std::iter::once(&header).chain(rows);
        let widths: [usize; N] = std::array::from_fn(|at| rows().map(|row| row[at].chars().count()).max().unwrap_or(0));
        for row in rows() {
            let cells = row.iter().zip(widths).map(|(cell, width)| format!("  {cell:0$}", width.min(60)));
            self.line(cells.collect::<String>().trim_end())?;
        }
        Ok(())
    }

    pub fn note(&self, kind: &str, text: &str) {
        self.clear_spinner();
        // With standard error gone, there is nowhere left to say so.
        let _ = writeln!(io::stderr(), "{kind}: {}", inert(text));
    }

    fn clear_spinner(&self) {
        if let Some(spinner) = self.spinner.as_ref().filter(|spinner| !spinner.is_finished()) {
            spinner.finish_and_clear();
        }
    }

    fn tolerate_closing<T>(&mut self, result: io::Result<T>, otherwise: T) -> io::Result<T> {
        self.closed |= result.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
        if self.closed { Ok(otherwise) } else { result }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.stdout.buffer().is_empty() {
            self.clear_spinner();
        }
        let written = if self.closed { Ok(0) } else { self.stdout.write(bytes) };
        self.tolerate_closing(written, bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.clear_spinner();
        let flushed = self.stdout.flush();
        self.tolerate_closing(flushed, ())
    }
}

/// Names come from files, so their control characters must not reach the terminal.
pub fn inert(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    text.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() }).collect()
}
