//! Reads text, and shows a model in a form that a test can spell out.

use forewarn_core::{Automaton, Event, Model, State, Transition};
use forewarn_formats::{Error, Loaded, LogOptions, LogReader, ReadOptions, read};

pub const EVERY_FIELD: &str = include_str!("fixtures/version-1.json");
pub const VERSION_2: &str = include_str!("fixtures/version-2.json");
pub const VARIABLES: &str = include_str!("fixtures/version-2-variables.json");

/// The file is called `m`, so that only its content can tell its format.
pub fn try_load(bytes: impl AsRef<[u8]>) -> Result<Loaded, Error> {
    read(&[("m", bytes.as_ref())], &ReadOptions::default())
}

#[track_caller]
pub fn load(bytes: impl AsRef<[u8]>) -> Loaded {
    try_load(&bytes).unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes.as_ref())))
}

/// Loads the text, and checks its transitions and that there is no warning.
#[track_caller]
pub fn check(text: &str, expected: &str) -> Model {
    let loaded = load(text);
    assert_eq!((moves(&loaded.model).as_str(), loaded.warnings), (expected, Vec::new()));
    loaded.model
}

/// As [`check`], for text that gets one warning, which starts so.
#[track_caller]
pub fn warned(text: &str, expected: &str, warning: &str) -> Model {
    let loaded = load(text);
    assert_eq!(moves(&loaded.model), expected);
    assert!(matches!(&loaded.warnings[..], [only] if only.starts_with(warning)), "{:?}", loaded.warnings);
    loaded.model
}

/// Checks how the refusal starts.
#[track_caller]
pub fn refused(bytes: impl AsRef<[u8]>, expected: &str) {
    let message = try_load(bytes).expect_err("the file was read").to_string();
    assert!(message.starts_with(expected), "{message}");
}

/// `"A a B, B b A; P a Q"` for two automata.
pub fn moves(model: &Model) -> String {
    let of = |automaton: &Automaton| {
        let state = |id: forewarn_core::StateId| &automaton.states[id.index()].name;
        let show = |t: &Transition| format!("{} {} {}", state(t.from), model.events[t.event.index()].name, state(t.to));
        automaton.transitions.iter().map(show).collect::<Vec<_>>().join(", ")
    };
    model.automata.iter().map(of).collect::<Vec<_>>().join("; ")
}

pub fn states(model: &Model, test: fn(&State) -> bool) -> Vec<&str> {
    model.automata.iter().flat_map(|a| &a.states).filter(|state| test(state)).map(|state| &state.name[..]).collect()
}

pub fn events(model: &Model, test: fn(&Event) -> bool) -> Vec<&str> {
    model.events.iter().filter(|event| test(event)).map(|event| &event.name[..]).collect()
}

pub fn initial(model: &Model) -> Vec<&str> {
    states(model, |state| state.initial)
}

pub fn hidden(model: &Model) -> Vec<&str> {
    events(model, |event| !event.observable)
}

pub fn blocked(model: &Model) -> Vec<&str> {
    model.automata.iter().flat_map(|a| &a.alphabet).map(|event| &model.events[event.index()].name[..]).collect()
}

/// A reader for a model with the events that the tests of logs use.
pub fn log_reader<R: std::io::BufRead>(input: R, column: Option<&str>) -> LogReader<R> {
    let mut options = LogOptions::default();
    options.column = column.map(String::from);
    LogReader::new(input, "log", ["run", "stop", "usé", "valve open", "x,y"].map(String::from), &options)
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

pub fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}
