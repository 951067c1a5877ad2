//! Functions, methods and constants.

use std::io::BufRead;

use forewarn_core::{Budget, Machine, Model};
use forewarn_formats::{
    Error, Format, LikelyFaults, Loaded, LogOptions, LogReader, PredictorFormat, ReadOptions, Written,
    apply_failure_map, likely_faults, read, write, write_json, write_or_compose, write_predictor,
};

const _: fn(&Error) -> bool = Error::needs_single_automaton;

const _: &[Format] = Format::ALL;
const _: fn(&str) -> Option<Format> = Format::from_extension;
const _: fn(Format) -> &'static str = Format::extension;
const _: fn(Format) -> &'static str = Format::name;

fn log_reader_new<R: BufRead>(
    input: R,
    name: &str,
    events: impl IntoIterator<Item = String>,
    options: &LogOptions,
) -> LogReader<R> {
    LogReader::new(input, name, events, options)
}

const _: &[PredictorFormat] = PredictorFormat::ALL;
const _: fn(&str) -> Option<PredictorFormat> = PredictorFormat::from_extension;
const _: fn(PredictorFormat) -> &'static str = PredictorFormat::extension;
const _: fn(PredictorFormat) -> &'static str = PredictorFormat::name;

const _: fn(&Model) -> LikelyFaults = likely_faults;
const _: fn(&Model) -> String = write_json;
const _: fn(&Machine, &str, PredictorFormat) -> Result<String, Error> = write_predictor;
const _: fn(&mut Model, &str, &[u8], &ReadOptions) -> Result<bool, Error> = apply_failure_map;
const _: fn(&[(&str, &[u8])], &ReadOptions) -> Result<Loaded, Error> = read;
const _: fn(&Model, Format) -> Result<Written, Error> = write;
const _: fn(&Model, Format, &Budget) -> Result<Written, Error> = write_or_compose;
