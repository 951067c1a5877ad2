//! Tells a caller that can open files which others a file needs.

use crate::cif;
use crate::files::Files;
use crate::options::ReadOptions;
use crate::source::Source;
use crate::xml::wmod;

/// Finding a place takes a pass over the text.
const MAX_IMPORTS: usize = 1000;

/// A file that another one needs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Import {
    /// As it is written, but with `/` between folders. It is relative to the file that imports it.
    pub path: String,
    /// Where it is written, from 1.
    pub line: u64,
    /// In characters, from 1.
    pub column: u64,
}

/// The files that a CIF file imports, or that a Supremica module has instances of. [`read`](crate::read()) must be
/// given them too. A file of any other format has none. At most 1,000 are listed.
///
/// ```
/// use forewarn_formats::{ReadOptions, imports};
///
/// let found = imports(b"import \"parts/pump.cif\";", &ReadOptions::default());
/// assert_eq!((found[0].path.as_str(), found[0].line, found[0].column), ("parts/pump.cif", 1, 8));
/// ```
pub fn imports(bytes: &[u8], options: &ReadOptions) -> Vec<Import> {
    let Ok(files) = Files::decode(&[("", bytes)], options) else { return Vec::new() };
    let source = Source::new(&files.list[0], &files);
    let import = |(path, at)| {
        let place = source.error(at, "");
        Import { path, line: place.line().unwrap_or(1), column: place.column().unwrap_or(1) }
    };
    cif::needed_files(&source).chain(wmod::needed_files(&source)).take(MAX_IMPORTS).map(import).collect()
}
