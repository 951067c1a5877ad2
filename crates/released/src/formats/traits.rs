//! Types, and the traits that they implement.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io::BufRead;

use forewarn_formats::{
    Error, Format, LikelyFaults, Loaded, LogEntry, LogOptions, LogReader, PredictorFormat, ReadOptions, Written,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::assertions::{AutoTraits, implements};

implements!(Error: Clone, Debug, Display, Eq, PartialEq, std::error::Error, AutoTraits);
implements!(LikelyFaults: Clone, Debug, Default, Eq, PartialEq, AutoTraits);
implements!(Format: Clone, Copy, Debug, DeserializeOwned, Eq, Hash, PartialEq, Serialize, AutoTraits);
implements!(LogEntry: Clone, Debug, Eq, PartialEq, AutoTraits);
implements!(LogOptions: Clone, Debug, Default, Eq, PartialEq, AutoTraits);
implements!(LogReader<&'static [u8]>: AutoTraits);
implements!(PredictorFormat: Clone, Copy, Debug, DeserializeOwned, Eq, Hash, PartialEq, Serialize, AutoTraits);
implements!(Loaded: Clone, Debug, PartialEq, AutoTraits);
implements!(ReadOptions: Clone, Debug, Default, Eq, PartialEq, AutoTraits);
implements!(Written: Clone, Debug, Default, Eq, PartialEq, AutoTraits);

fn log_reader_iterates<R: BufRead>(reader: LogReader<R>) -> impl Iterator<Item = Result<LogEntry, Error>> {
    reader
}
