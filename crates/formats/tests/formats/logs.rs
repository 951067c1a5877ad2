use std::io::{self, BufReader, Read};

use crate::support::{latin1, log_reader, utf16};

/// The events with `|` between them, and then any error.
fn events(bytes: impl AsRef<[u8]>, column: Option<&str>) -> String {
    let entries = log_reader(bytes.as_ref(), column);
    entries.map(|entry| entry.map_or_else(|error| error.to_string(), |entry| entry.event)).collect::<Vec<_>>().join("|")
}

const EXPECTED: &str = "run|valve open|usé|stop";
pub const FORMS: &[&str] = &[
    "run\nvalve open\nusé\nstop\n",
    "run valve open usé\tstop",
    "run, valve open,usé;stop,\n",
    "\"run\" \"valve open\"\n'usé' stop\n",
    "event\nrun\nvalve open\nusé\nstop\n",
    "# shift 2\nrun\nvalve open\n# lunch\nusé\nstop\n",
    "time,event\n0.5,run\n1.5,valve open\n2,usé\n3,stop\n",
    "Shift report\n\nTIME;Event;Note\n8:00;run;\n8:01;valve open;\"two\nlines\"\n;;\n8:02;usé;stop\n8:03;stop;\n",
    "Event name\tWhen\nrun\t1\nvalve open\t2\nusé\t3\nstop\t4\n",
    "when,what\n1,run\n2,valve open\n3,usé\n4,stop\n",
    "2024-01-02T08:00:00Z,run,1.5\n2024-01-02T08:00:01Z,valve open,2\n8:01,usé,3\n8:02,stop,4\n",
    "2024-01-02 08:00:00 run\n2024-01-02 08:00:01 valve open\n[08:01] usé\nJan 2 08:02:00 stop\n",
    "run 08:00\nvalve open 08:01\nusé 08:02\nstop 08:03\n",
    "case,activity,time\nA,run,8:00\nB,valve open,8:01\nA,usé,8:02\nB,stop,8:03\n",
    "<log>\n<trace><event><string key='concept:name' value='run'/></event>\n\
     <event><string key='concept:name' value='valve open'/></event></trace>\n\
     <trace><event><string key='concept:name' value='usé'/></event>\n\
     <event><string key='concept:name' value='st&#111;p'/></event></trace>\n</log>\n",
    "Shift report\nrun\nvalve open\nusé\nstop\n",
];

#[test]
fn every_form_in_every_way_of_saving() {
    for form in &FORMS[..FORMS.len() - 1] {
        let marked = format!("\u{FEFF}{}", form.replace('\n', "\r\n"));
        for bytes in [
            form.as_bytes().to_vec(),
            form.replace('\n', "\r").into_bytes(),
            format!("\n{}", form.replace('\n', " \n\n")).into_bytes(),
            form.replace('é', "e\u{301}").into_bytes(),
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(form, u16::to_le_bytes),
            latin1(form),
        ] {
            assert_eq!(events(&bytes, None), EXPECTED, "{:?}", String::from_utf8_lossy(&bytes));
        }
    }
}

#[test]
fn what_may_be_a_wrong_event_is_never_dropped() {
    assert_eq!(events(FORMS[FORMS.len() - 1], None), format!("Shift|report|{EXPECTED}"));
    assert_eq!(events("rnu\nstop\n", None), "rnu|stop");
    assert_eq!(events("M1,run\nM1,stop\n", Some("2")), "run|stop");
    assert_eq!(events("run 7 stop", None), "run|7|stop");
    assert_eq!(events("time,event\n1,RUN\n", None), "RUN");
}

#[test]
fn a_name_may_hold_a_comma() {
    assert_eq!(events("run,x,y,stop", None), "run|x,y|stop");
    assert_eq!(events("time,event,note\n1,\"x,y\",\n2,x,y,late\n", None), "x,y|x,y");
}

#[test]
fn lines_are_counted_as_an_editor_does() {
    let lines: Vec<u64> =
        log_reader(&b"run\r\n\r\nrun stop\rstop"[..], None).map(|entry| entry.unwrap().line).collect();
    assert_eq!(lines, [1, 3, 3, 4]);
}

#[test]
fn an_ambiguous_table_asks_for_the_column() {
    let table = "at,asked,done\n8:00,run,stop\n";
    assert_eq!(events(table, None), "log:2: more than one column could hold the events");
    assert_eq!([Some("Done"), Some("2")].map(|column| events(table, column)), ["stop", "run"]);
    assert!(events(table, Some("what")).starts_with("log:2: no header up to here has the column \"what\""));
    assert!(events("run,stop\n", Some("3")).starts_with("log:1: this row has no column 3"));
}

#[test]
fn a_line_is_answered_before_the_next_is_asked_for() {
    struct NotYet;
    impl Read for NotYet {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the reader waited for more")
        }
    }
    for start in ["run\n", "run\r", "run\r\n", "time,event\n1,run\n", "08:00 run\n", "8:00,run\n", "rnu\n"] {
        let first = log_reader(BufReader::new(start.as_bytes().chain(NotYet)), None).next();
        assert_eq!(first.unwrap().unwrap().event.len(), 3, "{start:?}");
    }
}

#[test]
fn a_line_may_be_longer_than_what_is_held() {
    let line = "run valve open x,y ".repeat(20_000);
    assert_eq!(events(line, None), "|run|valve open|x,y".repeat(20_000)[1..]);
}

#[test]
fn endless_input_without_a_separator_is_refused() {
    let error = log_reader(BufReader::new(io::repeat(b'x')), None).next().unwrap().unwrap_err();
    assert!(error.to_string().starts_with("log:1: more than 65536 bytes without a separator"));
    assert_eq!(events("time,event\n1,\"run\n", None), "log:2: this quote is never closed");
}
