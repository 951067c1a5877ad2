//! Choices for reading a log.

/// Choices for reading a log.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogOptions {
    /// The column of a table that holds the events: its heading, or its number from 1. In XES, an attribute's key.
    pub column: Option<String>,
    /// The encoding of a log without a byte-order mark, such as `windows-1250`, in place of a guess.
    pub encoding: Option<String>,
    /// What tells the cases apart.
    pub case_column: CaseColumn,
    /// Whether to leave out, and count, the events that the model does not have.
    pub skip_unknown: bool,
}

/// What tells a log's cases apart.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CaseColumn {
    /// A column with a usual heading, such as `case` or `machine`, if there is one. In XES, the trace.
    #[default]
    Automatic,
    /// Nothing: the whole log is one run.
    None,
    /// The column with this heading, or this number from 1. In XES, the key of an event's or a trace's attribute.
    Chosen(String),
}
