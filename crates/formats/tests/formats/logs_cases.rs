use forewarn_formats::{CaseColumn, ErrorKind, LogOptions, LogReader};

const EVENTS: [&str; 6] = ["run", "stop", "x,y", "žár", "load+start", "a&b"];

pub fn reader<'a>(log: &'a [u8], options: &LogOptions) -> LogReader<&'a [u8]> {
    LogReader::new(log, "log", EVENTS.map(String::from), options)
}

/// Each `case/event` or error, with blanks between them, and the warnings.
pub fn read(log: impl AsRef<[u8]>, options: &LogOptions) -> (String, Vec<String>) {
    let mut reader = reader(log.as_ref(), options);
    let entries = reader.by_ref().map(|entry| match entry {
        Ok(entry) => entry.case.map(|case| case.name + "/").unwrap_or_default() + &entry.event,
        Err(error) => error.to_string(),
    });
    (entries.collect::<Vec<_>>().join(" "), reader.finish())
}

pub fn with_cases(case_column: CaseColumn) -> LogOptions {
    let mut options = LogOptions::default();
    options.case_column = case_column;
    options
}

fn skipping() -> LogOptions {
    let mut options = LogOptions::default();
    options.skip_unknown = true;
    options
}

#[test]
fn every_usual_heading_in_every_layout() {
    let headings = "case|Case ID|CaseID|case_id|case:concept:name|trace|Machine|machine_name|unit|Asset No.|device|run|\
                    Run ID|serial|Serial number";
    for heading in headings.split('|') {
        for layout in [
            "#,event\nA,run\nB,run\nA,stop\n",
            "Event;#\nrun;A\nrun;B\nstop;A\n",
            "Shift report\n\ntime\t#\tActivity\n8:00\tA\trun\n7:00\tB\trun\n8:01\tA\tstop\n",
            "#,signal\nA,run\nB,run\n#,signal\nA,stop\n",
            "#,time,signal\nA,8:00,run\nB,8:00,run\nA,8:01,stop\n",
        ] {
            let log = layout.replace('#', heading);
            assert_eq!(read(&log, &LogOptions::default()), ("A/run B/run A/stop".into(), vec![]), "{log}");
            assert_eq!(read(&log, &with_cases(CaseColumn::None)).0, "run run stop", "{log}");
        }
    }
}

#[test]
fn awkward_tables() {
    for (log, expected) in [
        ("time case event\n2024-01-02 08:00 A run\n2024-01-02 08:01 B stop\n", "A/run B/stop"),
        ("event,case\nx,y,A\nrun,B\n", "A/x,y B/run"),
        ("case,event\nrun,\nstop,run\n", "stop/run"),
        ("case,signal\n1,rnu\n2,run\n", "1/rnu 2/run"),
        ("case,activity\n1,rnu\n", "1/rnu"),
        ("case,activity\n", ""),
        ("case,activity,note\n1,run,\"two\nlines\"\n2,stop,\n", "1/run 2/stop"),
        ("case,event\nMü\u{A0}1,run\n\x1B[32mMu\u{308} 1\x1B[0m\u{200B},stop\n", "Mü 1/run Mü 1/stop"),
        ("machine,case,event\nM,1,run\n", "1/run"),
        ("run,rnu\nrun,stop\n", "run rnu run stop"),
    ] {
        assert_eq!(read(log, &LogOptions::default()), (expected.into(), vec![]), "{log}");
    }
}

#[test]
fn a_chosen_column_is_used_or_missed_aloud() {
    let chosen = |column: &str| with_cases(CaseColumn::Chosen(column.into()));
    assert_eq!(read("case,Line,event\n1,A,run\n", &chosen("line")).0, "A/run");
    assert_eq!(read("line,what\nA,run\n", &chosen("line")).0, "A/run");
    assert_eq!(read("A,run\nB,stop\n", &chosen("1")).0, "A/run B/stop");
    for (log, column) in [("case,event\n1,run\n", "line"), ("run\n", "2"), ("case,event\n1,run\n", "event")] {
        let error = reader(log.as_bytes(), &chosen(column)).next().unwrap().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::CaseColumn, "{error}");
    }
}

#[test]
fn doubts_about_the_cases_are_told() {
    let (events, warnings) = read("run,machine,event\n1,M,run\n1,,stop\n2,,run\n", &LogOptions::default());
    assert_eq!(events, "M/run /stop /run");
    let expected = [
        "log:1: the cases are taken from the column \"machine\", but \"run\" could hold them",
        "log:3: this event has no case; all such events are read as one more case",
    ];
    assert_eq!(warnings, expected);
}

#[test]
fn unknown_events_are_marked_or_skipped_and_counted() {
    let log = b"case,event\nA,ping\nB,run\nA,door\nA,ping\nA,stop\n";
    let known: Vec<_> = reader(log, &LogOptions::default()).map(|entry| entry.unwrap().is_known).collect();
    assert_eq!(known, [false, true, false, false, true]);

    let mut reader = reader(log, &skipping());
    assert_eq!(reader.by_ref().map(|entry| entry.unwrap().case.unwrap().index).collect::<Vec<_>>(), [0, 1]);
    assert_eq!(*reader.skipped(), [("door".into(), 1), ("ping".into(), 2)].into());
    assert_eq!(reader.finish(), ["log: skipped 3 events that the model does not have: \"ping\" (2), \"door\" (1)"]);
}

#[test]
fn endless_unknown_names_are_counted_in_bounded_memory() {
    let log: String = (0..3000).map(|n| format!("e{n}\n")).collect();
    let mut reader = reader(log.as_bytes(), &skipping());
    assert_eq!((reader.by_ref().count(), reader.skipped().len()), (0, 1000));
    assert!(reader.finish()[0].ends_with("others (2980)"));
}
