//! What a caller decides about reading.

const MEGABYTE: u64 = 1 << 20;

/// Limits and choices for reading.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The size of one file: 256 MB.
    pub max_bytes: u64,
    /// The nesting of brackets or elements: 256.
    pub max_depth: usize,
    /// The states of all automata together: 5 million.
    pub max_states: usize,
    /// The bytes of memory that reading may hold, the files' own included: no limit.
    pub max_memory: u64,
    /// The encoding of files without a byte-order mark, such as `windows-1250`, in place of a declaration or guess.
    pub encoding: Option<String>,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self { max_bytes: 256 * MEGABYTE, max_depth: 256, max_states: 5_000_000, max_memory: u64::MAX, encoding: None }
    }
}

/// A limit for a message, in the `unit` of 2²⁰ bytes if that is exact.
pub(crate) fn size(bytes: u64, unit: &str) -> String {
    if bytes.is_multiple_of(MEGABYTE) { format!("{} {unit}", bytes / MEGABYTE) } else { format!("{bytes} bytes") }
}
