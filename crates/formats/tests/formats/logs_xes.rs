use std::io::{self, BufReader, Read, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use forewarn_formats::{CaseColumn, LogOptions};

use crate::logs_cases::{read, with_cases};
use crate::support::log_reader;

fn attribute(key: &str, value: &str) -> String {
    format!("<string key=\"{key}\" value=\"{value}\"/>")
}

fn name(value: &str) -> String {
    attribute("concept:name", value)
}

fn event(value: &str, more: &str) -> String {
    format!("<event>{more}{}</event>\n", name(value))
}

fn events(log: impl AsRef<[u8]>) -> String {
    read(log, &LogOptions::default()).0
}

#[test]
fn each_trace_is_a_case_whatever_its_name() {
    let (a, late, run) = (name("A"), name("late"), event("run", ""));
    let log = format!(
        "<log>{}<trace>{a}{run}{run}</trace><trace>{a}{run}</trace><trace/><trace>{run}</trace>\
         <trace>{run}{late}</trace></log>",
        name("the log")
    );
    assert_eq!(events(&log), "A/run A/run A (trace 2)/run trace 4/run late/run");
    assert_eq!(read(&log, &with_cases(CaseColumn::None)).0, "run run run run run");
}

#[test]
fn globals_are_defaults_and_nested_attributes_are_not_the_events() {
    let log = r#"<?xml version="1.0"?><!-- <event> -->
        <x:log xmlns:x="http://www.xes-standard.org/">
        <x:global scope="event"><x:string key="concept:name" value="stop"/></x:global>
        <x:global scope="trace"><x:string key="concept:name" value="__INVALID__"/></x:global>
        <x:trace><x:list key="parts"><x:string key="concept:name" value="bolt"/></x:list>
          <x:event><x:string value="a&amp;b" key="concept:name"><x:string key="concept:name" value="no"/></x:string>
            <x:container key="c"><x:string key="concept:name" value="no"/></x:container></x:event>
          <x:event/>
        </x:trace></x:log>"#;
    assert_eq!(events(log), "trace 1/a&b trace 1/stop");
}

#[test]
fn an_activity_counts_once_unless_the_model_has_its_transitions() {
    let steps = [("run", "start"), ("run", "COMPLETE"), ("load", "START"), ("stop", "In Progress")];
    let body = steps.map(|(name, step)| event(name, &attribute("lifecycle:transition", step))).concat();
    let rows = steps.map(|(name, step)| format!("A,{name},{step}\n")).concat();
    let warning = "log: skipped 1 event whose lifecycle:transition is not \"complete\": \"run+start\" (1)";
    for log in [
        format!("<log><trace>{}{body}</trace></log>", name("A")),
        format!("case:concept:name,concept:name,lifecycle:transition\n{rows}"),
    ] {
        assert_eq!(read(log, &LogOptions::default()), ("A/run A/load+start A/stop".into(), vec![warning.into()]));
    }
}

#[test]
fn other_attributes_can_be_chosen() {
    let more = attribute("org:resource", "M1") + &attribute("signal", "stop");
    let log = format!("<log><trace>{}{}</trace></log>", attribute("site", "north"), event("run", &more));
    let chosen = |key: &str| with_cases(CaseColumn::Chosen(key.into()));
    assert_eq!(read(&log, &chosen("org:resource")).0, "M1/run");
    assert!(read(&log, &chosen("line")).0.starts_with("log:1: neither this event nor its trace has \"line\""));
    let mut options = chosen("site");
    options.column = Some("signal".into());
    assert_eq!(read(&log, &options).0, "north/stop");
}

#[test]
fn time_that_goes_back_names_the_line() {
    let at = |time| event("run", &attribute("time:timestamp", &format!("2021-02-03T{time}:00.000+01:00")));
    let log = format!("<log>\n<trace>\n{}</trace><trace>{}{}</trace></log>", at("11:00"), at("10:00"), at("09:00"));
    let warnings = read(log, &LogOptions::default()).1;
    assert!(matches!(&warnings[..], [only] if only.starts_with("log:5: time goes back in case \"trace 2\"")));
}

#[test]
fn a_declared_encoding_and_gzip() {
    let mut log = b"<?xml version='1.0' encoding='ISO-8859-2'?><log><trace><event>".to_vec();
    log.extend(b"<string key='concept:name' value='\xBE\xE1r'/></event></trace></log>");
    assert_eq!(events(&log), "trace 1/žár");
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(&log).unwrap();
    let packed = encoder.finish().unwrap();
    assert_eq!(events(&packed), "trace 1/žár");
    assert!(events(&packed[..packed.len() / 2]).contains("damaged gzip data"));
}

#[test]
fn a_log_on_one_long_line() {
    let log = format!("<log><trace>{}{}</trace></log>", name("A"), event("run", "").trim().repeat(5000));
    assert_eq!(events(log), ["A/run"; 5000].join(" "));
}

#[test]
fn bad_xes_names_its_line_and_cause() {
    for (log, expected) in [
        ("<?xml version='1.0'?>\n<Automata/>".to_owned(), "log:2: this XML is not an XES log"),
        ("<log>\n<trace>\n".into(), "log:2: the log is cut short"),
        ("<log>\n<trace></log>".into(), "log:2: this is not well-formed XML"),
        ("<log>\n<trace>\n<event/></trace></log>".into(), "log:3: this event has no attribute \"concept:name\""),
        (format!("<log>\n{}</log>", event("&e;", "")), "log:2: this is not well-formed XML"),
        ("<!DOCTYPE log [<!ENTITY e 'x'>]><log/>".into(), "log:1: XML entity declarations"),
        (format!("<log>{}", "<list>".repeat(300)), "log:1: this element is nested too deep"),
    ] {
        assert!(events(&log).starts_with(expected), "{log}: {}", events(&log));
    }
    let endless = BufReader::new(b"<log><!--".chain(io::repeat(b' ')));
    assert!(log_reader(endless, None).next().unwrap().unwrap_err().to_string().contains("runs on for more than"));
}
