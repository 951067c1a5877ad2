use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use serde_json::json;

use crate::support::{BINARY, Desk, Ran};

const PREDICT: &str = "predict one.json --json";

#[test]
fn one_line_for_the_start_and_one_for_each_observation() {
    let desk = Desk::new();
    let expected = json!([
        {"step": 0, "event": null, "min": 3, "max": null},
        {"step": 1, "event": "a", "min": 2, "max": null},
        {"step": 2, "event": "d", "min": 1, "max": 2},
        {"step": 3, "event": "c", "min": 1, "max": 1},
        {"step": 4, "event": "a", "min": 0, "max": 0},
    ]);
    for log in ["a\nd\nc\na\n", "a d c a", "a,d, c\r\na", "\u{FEFF}Time;Event\n8:00;a\n8:01;d\n8:02;c\n8:03;a\n"] {
        assert_eq!(desk.feed(PREDICT, log).json_lines(0), expected, "{log}");
    }
    desk.write("log.csv", "asked,done\nb,a\nb,d\nb,c\nb,a\n");
    assert_eq!(desk.run(&format!("{PREDICT} --log log.csv --column done")).json_lines(0), expected);
    assert!(desk.feed("predict one.json", "a d").text(0).ends_with("[1, 2]     Fault in 1 to 2 observations\n"));
}

#[test]
fn a_log_can_have_its_own_encoding() {
    let desk = Desk::new();
    desk.write("m.json", desk.read("one.json").replace("\"a\"", "\"ж\""));
    desk.write("log.txt", b"\xE6\n");
    let ran = desk.run("predict m.json --json --log log.txt --log-encoding windows-1251");
    assert_eq!(ran.json_lines(0)[1]["event"], "ж");
}

#[test]
fn a_live_pipe_is_answered_line_by_line() {
    let desk = Desk::new();
    let mut child = desk.command(BINARY, PREDICT).spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, answers) = mpsc::channel();
    thread::spawn(move || BufReader::new(output).lines().try_for_each(|line| sender.send(line.unwrap())));
    // The deadline only turns a deadlock into a failure.
    let answer = || answers.recv_timeout(Duration::from_secs(120)).unwrap();
    assert!(answer().contains("\"step\":0"));
    for event in ["a", "d", "c", "a"] {
        writeln!(input, "{event}").unwrap();
        assert!(answer().contains(&format!("\"event\":\"{event}\"")));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn an_unobservable_event_is_skipped_with_one_note() {
    let desk = Desk::new();
    let ran = desk.feed(PREDICT, "a\nb\nt\na\nt\n");
    assert_eq!(ran.json_lines(0), desk.feed(PREDICT, "a b a").json_lines(0));
    assert_eq!(ran.err, "note: standard input, line 3: `t` is unobservable, so it is skipped here and below\n");
}

#[test]
fn a_wrong_event_names_its_line_and_what_could_have_come() {
    for (event, cause, advice) in [
        ("a", "`a` cannot be observed here", ""),
        ("z", "the model has no event `z`", "; --skip-unknown skips such events"),
    ] {
        let ran = Desk::new().feed(PREDICT, &format!("a\n\n{event}\nb\n"));
        assert_eq!(ran.text(1).lines().count(), 2);
        let expected = "only `b`, `c` and `d` could have come";
        assert_eq!(ran.err, format!("error: standard input, line 3: {cause}; {expected}{advice}\n"));
    }
}

#[test]
fn an_empty_or_unreadable_log_says_so() {
    let desk = Desk::new();
    let ran = desk.feed(PREDICT, "time,event\n8:00,\n");
    assert_eq!((ran.text(0).lines().count(), &ran.err[..]), (1, "note: standard input has no observation\n"));
    desk.run("predict one.json --log absent.txt").refused("absent.txt: ");
    let ran = desk.feed(PREDICT, "8:00,a,b\n");
    assert!(ran.status == Some(2) && ran.err.contains("--column"), "{ran:?}");
}

#[test]
fn a_reader_that_has_gone_changes_no_exit_status() {
    let desk = Desk::new();
    for (arguments, status) in
        [("relation one.json", 0), ("check one.json --lead 2", 1), ("predictor one.json", 0), ("completions bash", 0)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = desk.command(BINARY, arguments).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(status), &[][..]), "{arguments}");
    }
}

#[test]
fn following_stops_when_the_reader_has_gone() {
    let desk = Desk::new();
    let mut child = desk.command(BINARY, PREDICT).spawn().unwrap();
    drop(child.stdout.take());
    let mut input = child.stdin.take().unwrap();
    assert!((0..1_000_000).any(|_| input.write_all(b"a b\n").is_err()));
    assert!(child.wait().unwrap().success());
}

const KNOCK: &str = "predict knock.csv --json --log log";

/// A machine that fails after two knocks in a row, and a log of it.
fn knocking(log: &str) -> Desk {
    let desk = Desk::new();
    desk.write("knock.csv", include_str!("fixtures/knock.csv"));
    desk.write("log", log);
    desk
}

#[test]
fn two_healthy_machines_are_not_one_that_fails() {
    let desk = knocking(include_str!("fixtures/log-two-cases.csv"));
    let expected = json!([
        {"step": 0, "event": null, "min": 2, "max": null},
        {"case": "A", "step": 1, "event": "knock", "min": 1, "max": null},
        {"case": "B", "step": 1, "event": "knock", "min": 1, "max": null},
        {"case": "A", "step": 2, "event": "tick", "min": 2, "max": null},
        {"case": "B", "step": 2, "event": "tick", "min": 2, "max": null},
    ]);
    let ran = desk.run(KNOCK);
    assert_eq!(ran.json_lines(0), expected);
    assert!(ran.err.starts_with("note: log: the column `case:concept:name` holds the cases"), "{ran:?}");
    assert_eq!(desk.run(&format!("{KNOCK} --case-column 1")).json_lines(0), expected);
    assert!(desk.run("predict knock.csv --log log").text(0).ends_with("  (case B)\n"));
    let as_one = desk.run(&format!("{KNOCK} --no-cases")).json_lines(0);
    assert_eq!(as_one[4], json!({"step": 4, "event": "tick", "min": 0, "max": 0}));
    let ran = desk.run(&format!("{KNOCK} --case-column line"));
    assert!(ran.status == Some(2) && ran.err.contains("--case-column"), "{ran:?}");
}

#[test]
fn an_impossible_event_ends_only_its_case() {
    let ran = Desk::new().feed(PREDICT, "case,event\nA,b\nB,a\nA,a\nB,d\n");
    let lines = ran.json_lines(1);
    assert_eq!(lines.as_array().unwrap().len(), 3);
    assert_eq!(lines[2], json!({"case": "B", "step": 2, "event": "d", "min": 1, "max": 2}));
    assert!(ran.err.contains("line 2, case `A`: `b` cannot be observed here") && ran.err.ends_with("1 of 2\n"));
}

#[test]
fn time_that_goes_back_is_told_with_its_line() {
    let ran = knocking(include_str!("fixtures/log-out-of-order.csv")).run(KNOCK);
    assert_eq!(ran.text(0).lines().count(), 4);
    assert!(ran.err.starts_with("warning: log:4: time goes back"), "{ran:?}");
}

#[test]
fn a_file_that_runs_newest_first_says_so_although_its_first_event_is_impossible() {
    let ran = knocking("time,event\n3,c\n2,d\n1,a\n").run("predict one.json --log log");
    assert!(ran.status == Some(1) && ran.err.contains("the log runs newest first"), "{ran:?}");
}

#[test]
fn xes_is_read_and_its_unknown_event_can_be_skipped() {
    let desk = knocking(include_str!("fixtures/log.xes"));
    let ran = desk.run(KNOCK);
    assert!(ran.status == Some(1) && ran.err.contains("line 4, case `trace 1`: the model has no event `load part`"));
    let ran = desk.run(&format!("{KNOCK} --skip-unknown"));
    assert_eq!(ran.text(0).lines().count(), 1);
    assert!(ran.err.starts_with("warning: log: skipped 1 event that the model does not have: \"load part\" (1)\n"));
    desk.write("knock.csv", desk.read("knock.csv").replace("knock", "load part"));
    let expected = json!({"case": "trace 1", "step": 1, "event": "load part", "min": 1, "max": null});
    assert_eq!(desk.run(KNOCK).json_lines(0)[1], expected);
}

#[test]
fn cases_share_their_beliefs_and_count_against_the_memory_limit() {
    // After `a`, any of 2,000 states is possible: 8 KB a case, unless they share it.
    let fan: String = (0..2000).map(|n| format!("start,a,q{n},yes\n")).collect();
    let run = |cases: usize| -> Ran {
        let desk = knocking(&(0..cases).fold("case,event\n".to_owned(), |log, n| log + &format!("{n},a\n")));
        desk.write("fan.csv", format!("from,event,to,initial\n{fan}"));
        desk.run("predict fan.csv --log log --max-memory 8")
    };
    assert_eq!(run(2000).text(0).lines().count(), 2001);

    let long_names = (0..3000).fold("case,event\n".to_owned(), |log, n| log + &format!("{n:01000},tick\n"));
    let ran = knocking(&long_names).run(&format!("{KNOCK} --max-memory 2"));
    assert_eq!(ran.status, Some(2));
    assert!(ran.err.contains("cases need more than 2 MiB of working memory; --max-memory raises the limit"));
}
