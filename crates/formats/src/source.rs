//! A decoded file, which turns byte offsets into the places of errors and warnings.

use std::cell::RefCell;
use std::fmt::Display;

use crate::error::{Error, ErrorKind, Result};
use crate::files::{File, Files};
use crate::memory::Meter;
use crate::options::ReadOptions;
use crate::text::{is_digits, line_after, number, quoted};

/// Finding a place takes a pass over the text, so the number of warnings is bounded.
const MAX_WARNINGS: usize = 100;

pub(crate) struct Source<'a> {
    pub file: &'a str,
    pub text: &'a str,
    pub options: &'a ReadOptions,
    files: &'a Files<'a>,
    imported: &'a [usize],
    warnings: RefCell<Vec<(Option<usize>, String)>>,
}

impl<'a> Source<'a> {
    pub fn new(file: &'a File<'a>, files: &'a Files<'a>) -> Self {
        let (text, options, imported) = (file.text(), files.options, &file.imported[..]);
        Self { file: file.name, text, options, files, imported, warnings: RefCell::default() }
    }

    /// The other files of its CIF specification.
    pub fn imported(&self) -> impl Iterator<Item = Self> {
        self.imported.iter().map(|&index| Self::new(&self.files.list[index], self.files))
    }

    /// The file that this one refers to by `path`, if it was opened with it. A page knows no folders, so the
    /// file whose path ends most like this one is meant.
    pub fn beside(&self, path: &str) -> Option<Self> {
        const SLASHES: [char; 2] = ['/', '\\'];
        let likeness = |file: &File<'_>| {
            file.name.rsplit(SLASHES).zip(path.rsplit(SLASHES)).take_while(|(one, other)| one == other).count()
        };
        let others = self.files.list.iter().filter(|file| file.name != self.file && likeness(file) > 0);
        others.max_by_key(|file| likeness(file)).map(|file| Self::new(file, self.files))
    }

    /// The other files that were opened with this one.
    pub fn others(&self) -> impl Iterator<Item = Self> {
        self.files.list.iter().filter(|file| file.name != self.file).map(|file| Self::new(file, self.files))
    }

    /// The file's name without folders and extension.
    pub fn stem(&self) -> &'a str {
        let name = self.file.rsplit(['/', '\\']).next().unwrap_or(self.file);
        name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(name)
    }

    /// Where a slice of the text starts.
    pub fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr())
    }

    pub fn error(&self, at: usize, cause: impl Display) -> Error {
        let before = &self.text.as_bytes()[..at.min(self.text.len())];
        let line_start = before.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map_or(0, |end| end + 1);
        let column = 1 + before[line_start..].iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        Error::at(self.file, line_after(before), column as u64, cause)
    }

    /// Records a warning, once for each wording.
    pub fn warn(&self, at: usize, cause: impl Into<String>) {
        self.record(Some(at), cause.into());
    }

    /// Records a warning that has no one place.
    pub fn warn_of_file(&self, cause: String) {
        self.record(None, cause);
    }

    fn record(&self, at: Option<usize>, cause: String) {
        let mut warnings = self.warnings.borrow_mut();
        if warnings.len() <= MAX_WARNINGS && warnings.iter().all(|(_, earlier)| *earlier != cause) {
            let is_last = warnings.len() == MAX_WARNINGS;
            warnings.push((at, if is_last { "further warnings are left out".into() } else { cause }));
        }
    }

    pub fn take_warnings(&self) -> Vec<String> {
        let with_place = |(at, cause): (Option<usize>, String)| match at {
            Some(at) => self.error(at, cause).to_string(),
            None => format!("{}: {cause}", self.file),
        };
        self.warnings.take().into_iter().map(with_place).collect()
    }

    /// A number as people type it. One whose separator could also mark thousands gets a warning.
    pub fn number(&self, text: &str, at: usize) -> Option<f64> {
        let value = number(text)?;
        let (whole, fraction) = text.split_once([',', '.']).unwrap_or_default();
        let could_be_grouped = fraction.len() == 3 && is_digits(fraction) && (1.0..1000.0).contains(&value.abs());
        // Programs write a point, and no zero at the end.
        if could_be_grouped && (text[whole.len()..].starts_with(',') || fraction.ends_with('0')) {
            self.warn(at, format!("{} is read as {value}; write thousands without a separator", quoted(text)));
        }
        Some(value)
    }

    pub fn check_depth(&self, depth: usize, at: usize) -> Result<()> {
        let limit = self.options.max_depth;
        if depth > limit {
            let cause = format!("nesting deeper than the limit of {limit}");
            return Err(self.error(at, cause).of_kind(ErrorKind::TooDeep));
        }
        Ok(())
    }

    pub fn check_states(&self, count: usize, at: usize) -> Result<()> {
        let limit = self.options.max_states.min(u32::MAX as usize);
        if count.saturating_add(self.files.state_count.get()) > limit {
            let cause = format!("more states than the limit of {limit}");
            return Err(self.error(at, cause).of_kind(ErrorKind::TooManyStates));
        }
        Ok(())
    }

    /// Counts memory that the reader is about to take, as [`memory`](crate::memory) estimates it, and refuses the file
    /// past the limit. It is all released when the file has been read. The builder charges for the model.
    #[inline]
    pub fn charge(&self, bytes: usize, at: usize) -> Result<()> {
        self.files.meter.charge(bytes).map_err(|cause| self.error(at, cause).of_kind(ErrorKind::OutOfMemory))
    }

    /// For what is counted where no error can be returned, or released early.
    pub fn meter(&self) -> &Meter {
        &self.files.meter
    }
}
