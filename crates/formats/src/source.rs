//! A decoded file, which turns byte offsets into the places of errors and warnings.

use std::cell::RefCell;
use std::fmt::Display;

use crate::ReadOptions;
use crate::error::{Error, Result};

/// Finding a place takes a pass over the text, so the number of warnings is bounded.
const MAX_WARNINGS: usize = 100;

pub(crate) struct Source<'a> {
    pub file: &'a str,
    pub text: &'a str,
    pub options: &'a ReadOptions,
    warnings: RefCell<Vec<(usize, String)>>,
}

impl<'a> Source<'a> {
    pub fn new(file: &'a str, text: &'a str, options: &'a ReadOptions) -> Self {
        Self { file, text, options, warnings: RefCell::default() }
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
        Error::new(self.placed(at, &cause))
    }

    /// Records a warning, once for each wording.
    pub fn warn(&self, at: usize, cause: impl Into<String>) {
        let mut warnings = self.warnings.borrow_mut();
        let cause = cause.into();
        if warnings.len() <= MAX_WARNINGS && warnings.iter().all(|(_, earlier)| *earlier != cause) {
            let is_last = warnings.len() == MAX_WARNINGS;
            warnings.push((at, if is_last { "further warnings are left out".into() } else { cause }));
        }
    }

    pub fn take_warnings(&self) -> Vec<String> {
        self.warnings.take().iter().map(|(at, cause)| self.placed(*at, cause)).collect()
    }

    pub fn check_depth(&self, depth: usize, at: usize) -> Result<()> {
        let limit = self.options.max_depth;
        if depth > limit {
            return Err(self.error(at, format!("nesting deeper than the limit of {limit}; --max-depth raises it")));
        }
        Ok(())
    }

    pub fn check_states(&self, count: usize, at: usize) -> Result<()> {
        let limit = self.options.max_states.min(u32::MAX as usize);
        if count > limit {
            return Err(self.error(at, format!("more states than the limit of {limit}; --max-states raises it")));
        }
        Ok(())
    }

    fn placed(&self, at: usize, cause: &dyn Display) -> String {
        let before = &self.text.as_bytes()[..at.min(self.text.len())];
        let line_start = before.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map_or(0, |end| end + 1);
        let column = 1 + before[line_start..].iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        format!("{}:{}:{column}: {cause}", self.file, line_after(before))
    }
}

/// The number of the line on which these bytes end.
pub(crate) fn line_after(bytes: &[u8]) -> u64 {
    let ends_line = |&(at, &byte): &(usize, &u8)| byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    1 + bytes.iter().enumerate().filter(ends_line).count() as u64
}
