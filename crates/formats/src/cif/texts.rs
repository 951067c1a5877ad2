//! The files of one specification, which turn a token into the place of an error or a warning.

use std::cell::Cell;
use std::fmt::Display;

use crate::error::{Error, ErrorKind, Result};
use crate::options::size;
use crate::source::Source;

pub(super) struct Texts<'a> {
    main: &'a Source<'a>,
    imported: Vec<Source<'a>>,
    /// The bytes that the instances have been expanded to.
    expanded: Cell<u64>,
}

impl<'a> Texts<'a> {
    pub fn new(main: &'a Source<'a>) -> Self {
        Self { main, imported: main.imported().collect(), expanded: Cell::new(0) }
    }

    pub fn sources(&self) -> impl Iterator<Item = &Source<'a>> {
        self.imported.iter().chain([self.main])
    }

    fn place(&self, token: &str) -> (&Source<'a>, usize) {
        let holds = |source: &&Source<'a>| source.text.as_bytes().as_ptr_range().contains(&token.as_ptr());
        let source = self.imported.iter().find(holds).unwrap_or(self.main);
        (source, source.offset_of(token))
    }

    /// Where the builder's errors on limits point. For a token of another file, that is the start.
    pub fn offset_in_main(&self, token: &str) -> usize {
        let (source, at) = self.place(token);
        if std::ptr::eq(source, self.main) { at } else { 0 }
    }

    pub fn error(&self, token: &str, cause: impl Display) -> Error {
        let (source, at) = self.place(token);
        source.error(at, cause)
    }

    pub fn warn(&self, token: &str, cause: &str) {
        match self.place(token) {
            (source, at) if std::ptr::eq(source, self.main) => source.warn(at, cause),
            (source, at) => self.main.warn_of_file(format!("in {}", source.error(at, cause))),
        }
    }

    pub fn check_depth(&self, depth: usize, token: &str) -> Result<()> {
        let (source, at) = self.place(token);
        check_depth(source, depth, at)
    }

    /// Counts what is made of the text. A short file can stand for a vast model, so the limit on a file's size holds
    /// for this too.
    pub fn charge(&self, bytes: usize, token: &str) -> Result<()> {
        self.expanded.set(self.expanded.get().saturating_add(bytes as u64));
        let limit = self.main.options.max_bytes.max(1 << 20);
        if self.expanded.get() > limit {
            let cause = format!("written out, the model is larger than the limit of {}", size(limit, "MB"));
            return Err(self.error(token, cause).of_kind(ErrorKind::FileTooLarge));
        }
        let (source, at) = self.place(token);
        source.charge(bytes, at)
    }
}

/// The reader recurses, so it has a limit of its own that no option raises.
pub(super) fn check_depth(source: &Source<'_>, depth: usize, at: usize) -> Result<()> {
    const DEEPEST: usize = 256;
    source.check_depth(depth, at)?;
    if depth > DEEPEST { Err(source.error(at, format!("CIF is read only to a depth of {DEEPEST}"))) } else { Ok(()) }
}

/// The cause for a part of CIF that is not finite and discrete.
pub(super) fn unsupported(what: impl Display) -> String {
    format!("{what} not supported; only the finite, discrete part of CIF is read")
}
